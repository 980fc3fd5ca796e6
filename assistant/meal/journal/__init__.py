"""What has happened in a meal: its events, the state that they add up to, and their stored form."""
