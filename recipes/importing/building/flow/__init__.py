"""Cooking the actions through in thought, which gives each its vessels, heat, times and order."""
