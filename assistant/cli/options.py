"""The arguments that several commands share, and the Choice that they make."""

from __future__ import annotations

import math
from collections.abc import Sequence
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from recipes import limits
from recipes.errors import InputError

if TYPE_CHECKING:
    from assistant.talk.choice import Choice


class Goal(StrEnum):
    HOT = "hot"
    FASTEST = "fastest"


class Units(StrEnum):
    METRIC = "metric"
    US = "us"


def _dish_ids(incomplete: str) -> list[str]:
    """What the shell offers for a MENU. Where none fits, it offers files."""
    from assistant.home.folders import Home
    from recipes.library import Library

    library = Library(Home.current().recipes)
    ids = [entry.id for entry in library.search()] + [menu.id for menu in library.menus()]
    return [one for one in ids if one.startswith(incomplete)]


MenuArgument = Annotated[
    list[str] | None,
    typer.Argument(
        metavar="MENU",
        help="Library ids, ready menus, recipe files or folders.",
        show_default=False,
        autocompletion=_dish_ids,
    ),
]
KitchenOption = Annotated[
    Path | None, typer.Option("--kitchen", metavar="FILE", help="A kitchen file to use in place of yours.")
]
GoalOption = Annotated[
    Goal, typer.Option("--goal", case_sensitive=False, help="Serve every dish hot, or just finish soonest.")
]
TimeLimitOption = Annotated[
    float | None, typer.Option("--time-limit", metavar="SECONDS", help="How long to search. Usually 2.")
]
UsersOption = Annotated[
    list[str] | None, typer.Option("--user", metavar="NAME", help="Who cooks. Repeat it for each cook.")
]
ServesOption = Annotated[
    int | None,
    typer.Option("--serves", min=1, max=limits.SERVINGS, metavar="N", help="Scale every dish to N servings."),
]
UnitsOption = Annotated[
    Units | None, typer.Option("--units", case_sensitive=False, help="Convert the amounts to these units.")
]
WashLaterOption = Annotated[
    bool, typer.Option("--wash-later", help="Before dinner, wash only what is needed again.")
]
ServeAtOption = Annotated[
    str | None, typer.Option("--serve-at", metavar="TIME", help="When to eat, such as 19:00.")
]
ResumeOption = Annotated[bool, typer.Option("--resume", help="Continue the unfinished meal.")]
JsonOption = Annotated[bool, typer.Option("--json", help="Print JSON and nothing else.")]


def make_choice(
    menu: Sequence[str] | None,
    *,
    kitchen: Path | None = None,
    goal: Goal = Goal.HOT,
    time_limit: float | None = None,
    users: Sequence[str] | None = None,
    serves: int | None = None,
    units: Units | None = None,
    wash_later: bool = False,
    serve_at: str | None = None,
) -> Choice:
    """What these arguments choose. Its `request` reads the files."""
    from assistant.planning.dinner_time import parse_dinner_time
    from assistant.planning.request import DEFAULT_TIME_LIMIT
    from assistant.talk.choice import Choice

    if time_limit is not None and not 0 < time_limit < math.inf:
        raise InputError(f"--time-limit cannot be {time_limit:g}", "Give seconds above 0, such as 0.5.")
    return Choice(
        dishes=tuple(menu or ()),
        users=tuple(name.strip() for name in users or ()),
        serves=serves,
        serve_at=None if serve_at is None else parse_dinner_time(serve_at),
        wash_later=wash_later,
        goal="hot" if goal is Goal.HOT else "fastest",
        kitchen=kitchen,
        units=units or "",
        time_limit=time_limit or DEFAULT_TIME_LIMIT,
    )
