"""Answers to questions: from the meal where it knows, and from our own tables where they do."""
