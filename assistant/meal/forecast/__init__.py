"""What is still to come: the problem that remains, and when each action will start."""
