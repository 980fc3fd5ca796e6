"""What a meal shows and announces, worked out from its facts and its forecast."""
