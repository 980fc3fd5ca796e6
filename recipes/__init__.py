"""What can be cooked, and with what. Knows no schedule and no sound."""
