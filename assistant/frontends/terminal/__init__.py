"""The full-screen app. It draws the conversation and its meal, and holds no cooking logic."""
