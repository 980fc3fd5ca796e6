"""The arguments that several commands share, and the Choice that they make."""

from __future__ import annotations

import math
import sys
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
    CALM = "calm"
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
    Goal | None,
    typer.Option(
        "--goal",
        case_sensitive=False,
        help="Cook calmly, serve every dish hot and be done soonest, or just be done soonest.",
        show_default="calm; hot with --json",
    ),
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
AwayOption = Annotated[
    list[str] | None,
    typer.Option("--away", metavar="FROM-TO", help="When nobody cooks: 22:00-08:00. Repeatable."),
]
ArrivesOption = Annotated[
    list[str] | None,
    typer.Option("--arrives", metavar="NAME=TIME", help="A cook who comes later: Sam=18:00."),
]
LeavesOption = Annotated[
    list[str] | None, typer.Option("--leaves", metavar="NAME=TIME", help="A cook who must go: Sam=18:30.")
]
ChildOption = Annotated[
    list[str] | None,
    typer.Option("--child", metavar="NAME", help="A cook who is given no blade and no heat."),
]
CourseGapOption = Annotated[
    str | None,
    typer.Option("--course-gap", metavar="TIME", help="From one course to the next. Usually 15m-45m."),
]
ResumeOption = Annotated[bool, typer.Option("--resume", help="Continue the unfinished meal.")]
JsonOption = Annotated[bool, typer.Option("--json", help="Print JSON and nothing else.")]


def make_choice(
    menu: Sequence[str] | None,
    *,
    kitchen: Path | None = None,
    goal: Goal | None = None,
    time_limit: float | None = None,
    users: Sequence[str] | None = None,
    serves: int | None = None,
    units: Units | None = None,
    wash_later: bool = False,
    serve_at: str | None = None,
    away: Sequence[str] | None = None,
    arrives: Sequence[str] | None = None,
    leaves: Sequence[str] | None = None,
    children: Sequence[str] | None = None,
    course_gap: str | None = None,
    as_json: bool = False,
) -> Choice:
    """What these arguments choose. Its `request` reads the files.

    A program, which asks for JSON, gets the goal `hot` unless it names another, and has no night to spare.
    """
    from assistant.planning import occasion
    from assistant.planning.dinner_time import parse_dinner_time
    from assistant.planning.request import DEFAULT_TIME_LIMIT
    from assistant.talk.choice import Choice

    if time_limit is not None and not 0 < time_limit < math.inf:
        raise InputError(f"--time-limit cannot be {time_limit:g}", "Give seconds above 0, such as 0.5.")
    if away and serve_at is None:
        raise InputError("--away goes with --serve-at", 'Say when to eat, as in --serve-at "tomorrow 18:00".')
    dinner = None if serve_at is None else parse_dinner_time(serve_at)
    return Choice(
        dishes=tuple(menu or ()) if as_json else _with_needed(menu or ()),
        users=tuple(name.strip() for name in users or ()),
        serves=serves,
        serve_at=dinner,
        wash_later=wash_later,
        goal=(goal or (Goal.HOT if as_json else Goal.CALM)).value,
        kitchen=kitchen,
        units=units or "",
        time_limit=time_limit or DEFAULT_TIME_LIMIT,
        occasion=occasion.Occasion(
            away=tuple(map(occasion.parse_away, away or ())),
            spare_nights=not as_json,
            terms=occasion.parse_terms(arrives or (), leaves or (), children or (), dinner),
            course_gap=occasion.USUAL_GAP if course_gap is None else occasion.parse_course_gap(course_gap),
        ),
    )


def _with_needed(menu: Sequence[str]) -> tuple[str, ...]:
    """At a terminal, offer the dishes that these need. Elsewhere, loading the menu names the first."""
    if not (menu and sys.stdin.isatty() and sys.stderr.isatty()):
        return tuple(menu)
    from assistant.frontends.output import harmless
    from assistant.home.folders import Home
    from assistant.planning.menu import needed_beside

    needed = needed_beside(menu, Home.current())
    titles = harmless(", ".join(recipe.title for _, recipe in needed))
    if needed and typer.confirm(f"This menu also needs: {titles}. Add that?", default=True, err=True):
        return (*menu, *(name for name, _ in needed))
    return tuple(menu)
