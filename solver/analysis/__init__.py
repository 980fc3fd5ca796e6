"""What can be read off a problem or a plan with no search."""
