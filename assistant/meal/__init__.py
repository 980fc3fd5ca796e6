"""A meal under way: commands in, notices out. It has no screen, no sound, no words and no clock."""

from assistant.meal.clock import WallClock
from assistant.meal.interface.view import View
from assistant.meal.kitchen_timers import KitchenTimers
from assistant.meal.meal import Meal
from assistant.meal.record import Unfinished, find_unfinished

__all__ = ["KitchenTimers", "Meal", "Unfinished", "View", "WallClock", "find_unfinished"]
