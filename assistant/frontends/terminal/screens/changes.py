"""The menus that change a meal under way: its timers, its dishes and its tools."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from textual.widget import Widget

from assistant.frontends.terminal.messages import Meant, Open
from assistant.frontends.terminal.screens.dialogs import Choice, Pick, confirm
from assistant.frontends.terminal.screens.forms import Field, Form
from assistant.frontends.wording.times import countdown
from assistant.home.folders import Home
from assistant.meal.interface.view import TimerView, View
from assistant.talk.intent import Intent, Kind
from recipes.errors import InputError, quoted
from recipes.lexicon.durations import parse_duration
from recipes.library import Library
from recipes.recipe import kind_of

_QUICK_MINUTES = (1, 3, 5, 10)
_MOST_DISHES = 30


@dataclass(frozen=True, slots=True)
class MealMenus:
    """Each line of a menu ends in an intent, which the page passes up."""

    page: Widget
    home: Home
    meal: View

    def intent(self, kind: Kind, **details: Any) -> Callable[[], object]:
        return partial(self.page.post_message, Meant(Intent(kind, **details)))

    def open(self, dialog: type[Pick] | type[Form], title: str, *arguments: Any) -> None:
        self.page.app.push_screen(dialog(title, *arguments))


@dataclass(frozen=True, slots=True)
class MealChanges(MealMenus):
    def offer_timers(self) -> None:
        """The running timers, to change, and new ones."""
        timers = {timer.id: timer for timer in (*self.meal.timers, *self.meal.waits)}
        choices: list[Choice] = [
            (f"{timer.label}, {countdown(timer.left)} left…", partial(self._offer_timer, timer))
            for timer in timers.values()
        ]
        choices += [
            (f"New timer: {n} min", self.intent(Kind.TIMER_SET, seconds=60 * n)) for n in _QUICK_MINUTES
        ]
        fields = [Field("How long", example="12 min"), Field("Name", example="eggs")]
        choices.append(
            ("New timer: another length…", partial(self.open, Form, "A new timer", fields, self._set))
        )
        self.open(Pick, "Timers", choices)

    def offer_others(self, first: Sequence[Choice]) -> None:
        """These, and everything that has no key of its own."""
        abandon = confirm(
            "Give up this meal?", "Yes, give it up", self.intent(Kind.ABANDON), "It cannot be resumed."
        )
        search = [Field("Which dish", example="part of its name")]
        pages = {
            "plan": "The whole plan",
            "shopping": "Shopping list",
            "phones": "Phones",
            "settings": "Settings",
            "profile": "Your pace",
        }
        choices: list[Choice] = [
            *first,
            ("Add a dish…", partial(self.open, Form, "Add a dish", search, self._offer_dishes)),
            ("Drop a dish…", self._offer_drops),
            ("A tool is out of use, or back…", self._offer_tools),
            *((label, partial(self.page.post_message, Open(page))) for page, label in pages.items()),
            ("Give up this meal…", partial(self.page.app.push_screen, abandon)),
        ]
        self.open(Pick, "Other things", choices)

    def _offer_timer(self, timer: TimerView) -> None:
        intent = partial(self.intent, timer=timer.id)
        choices: list[Choice] = [
            ("1 minute more", intent(Kind.TIMER_CHANGE, seconds=60)),
            ("5 minutes more", intent(Kind.TIMER_CHANGE, seconds=300)),
            ("1 minute less", intent(Kind.TIMER_CHANGE, seconds=-60)),
            ("Let it run on", intent(Kind.TIMER_RESUME))
            if timer.paused
            else ("Pause it", intent(Kind.TIMER_PAUSE)),
            *[("The food is ready now", intent(Kind.FOOD_READY))] * (timer.step is not None),
            ("Cancel it", intent(Kind.TIMER_CANCEL)),
        ]
        self.open(Pick, timer.label, choices)

    def _set(self, length: str, name: str) -> None:
        seconds = parse_duration(f"{length} min" if length.isdecimal() else length)
        self.intent(Kind.TIMER_SET, seconds=seconds, subject=name)()

    def _offer_dishes(self, words: str) -> None:
        cooking = {recipe.id for recipe in self.meal.request.menu.recipes}
        found = [entry for entry in Library(self.home.recipes).search(words) if entry.id not in cooking]
        if not found:
            raise InputError(f"no other dish fits {quoted(words)}", "Try another word.")
        choices = [
            (entry.title, self.intent(Kind.DISH_ADD, subject=entry.id)) for entry in found[:_MOST_DISHES]
        ]
        self.page.app.call_later(self.open, Pick, "Add a dish", choices)

    def _offer_drops(self) -> None:
        recipes = self.meal.request.menu.recipes
        self.open(
            Pick, "Drop a dish", [(r.title, self.intent(Kind.DISH_DROP, subject=r.id)) for r in recipes]
        )

    def _offer_tools(self) -> None:
        steps = [step for recipe in self.meal.request.menu.recipes for step in recipe.steps]
        used = sorted({kind_of(tool) for step in steps for tool in step.tools})
        out = dict.fromkeys(kind for kind, _ in self.meal.out_of_use)
        choices = [(f"The {kind} is back", self.intent(Kind.TOOL_BACK, subject=kind)) for kind in out]
        choices += [(f"One {kind} is out of use", self.intent(Kind.TOOL_OUT, subject=kind)) for kind in used]
        self.open(Pick, "Tools", choices)
