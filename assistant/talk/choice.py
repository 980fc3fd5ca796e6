"""The choice that is made before a meal, by keys and by words alike."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

from assistant.home.folders import Home
from assistant.home.settings import load_settings
from assistant.planning.menu import load_menu
from assistant.planning.occasion import Occasion
from assistant.planning.request import DEFAULT_TIME_LIMIT, MealRequest
from solver import Goal


@dataclass(frozen=True, slots=True)
class Choice:
    dishes: tuple[str, ...] = ()
    """Library ids, or anything else that `load_menu` takes."""
    users: tuple[str, ...] = ()
    serves: int | None = None
    serve_at: datetime | None = None
    wash_later: bool = False
    goal: Goal = "hot"
    kitchen: Path | None = None
    units: str = ""
    time_limit: float = DEFAULT_TIME_LIMIT
    occasion: Occasion = field(default_factory=lambda: Occasion(spare_nights=True))

    def request(self, home: Home) -> MealRequest:
        """The request for this choice. The user's settings fill in what it leaves open."""
        settings = load_settings(home)
        units = self.units or settings.units
        menu = load_menu(self.dishes, home, kitchen_file=self.kitchen, serves=self.serves, units=units)
        users = self.users or tuple(filter(None, [settings.user]))
        return MealRequest(
            menu, users, self.goal, self.wash_later, self.serve_at, self.time_limit, self.occasion
        )
