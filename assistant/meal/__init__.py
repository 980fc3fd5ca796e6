"""A meal under way: commands in, notices out. It has no screen, no sound, no words and no clock."""

from assistant.meal.clock import WallClock
from assistant.meal.kitchen_timers import KitchenTimers
from assistant.meal.meal import Meal
from assistant.meal.unfinished import Unfinished, find_unfinished
from assistant.meal.view import View

__all__ = ["KitchenTimers", "Meal", "Unfinished", "View", "WallClock", "find_unfinished"]
