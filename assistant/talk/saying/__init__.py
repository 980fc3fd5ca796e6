"""Amounts, actions and notices in the words that a person would use."""
