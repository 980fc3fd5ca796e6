"""What each intent does: to the choice before a meal, to the meal, and to the timers."""
