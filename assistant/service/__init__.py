"""The one loop that drives a meal: the clock, the conversation, the voice, and whoever is watching."""
