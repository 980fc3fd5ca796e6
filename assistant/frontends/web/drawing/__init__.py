"""Drawn pictures for the dishes that have no photograph."""
