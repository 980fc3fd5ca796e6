"""`cookalong print`: the plan by the clock, for the fridge door."""

from __future__ import annotations

import time
from pathlib import Path
from typing import Annotated

import typer

from assistant.cli import options
from assistant.frontends.output import say
from recipes.errors import InputError

EXAMPLE = "cookalong print sunday-roast --serve-at 13:00 --user Sam --user Ada --to plan.html"
_COLUMNS = 80


def command(
    menu: options.MenuArgument = None,
    to: Annotated[
        Path | None,
        typer.Option("--to", metavar="FILE", help="Write a page (.html) to print from a browser."),
    ] = None,
    kitchen: options.KitchenOption = None,
    goal: options.GoalOption = None,
    time_limit: options.TimeLimitOption = None,
    users: options.UsersOption = None,
    serves: options.ServesOption = None,
    units: options.UnitsOption = None,
    wash_later: options.WashLaterOption = False,
    serve_at: options.ServeAtOption = None,
    away: options.AwayOption = None,
    arrives: options.ArrivesOption = None,
    leaves: options.LeavesOption = None,
    child: options.ChildOption = None,
    course_gap: options.CourseGapOption = None,
) -> None:
    """Print the plan by the clock, with a column for each cook."""
    from importlib.resources import files

    from assistant.cli.searching import propose_live
    from assistant.cookbook.remembered import recall
    from assistant.frontends.agenda import Agenda
    from assistant.frontends.sheet import sheet_html, sheet_text
    from assistant.home.folders import Home
    from assistant.service.usual import with_usual
    from recipes.files.textfile import write_atomically

    if to and to.suffix.casefold() not in (".html", ".htm"):
        raise InputError(
            "--to writes a web page", "End its name in .html. Plain text needs no --to.", file=to
        )
    home = Home.current()
    choice = options.make_choice(
        menu, kitchen=kitchen, goal=goal, time_limit=time_limit, users=users, serves=serves, units=units,
        wash_later=wash_later, serve_at=serve_at, away=away, arrives=arrives, leaves=leaves, children=child,
        course_gap=course_gap,
    )  # fmt: skip
    agenda = Agenda.of_plan(propose_live(with_usual(choice, home).request(home), home, None), time.time())
    notes = recall(home).notes
    if not to:
        say(sheet_text(agenda, notes, max(_COLUMNS, 24 * len(agenda.cooks))))
        return
    style = files("assistant.frontends.web").joinpath("static/css/sheet.css").read_text(encoding="utf-8")
    write_atomically(to, sheet_html(agenda, notes, style))
    say(f"Wrote {to}. Open it in a browser, and print it.")
