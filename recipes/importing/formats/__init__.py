"""Recipes in other formats, each read into the same plain draft."""
