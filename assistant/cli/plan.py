"""`cookalong plan`."""

from __future__ import annotations

from typing import Annotated

import typer

from assistant.cli import options
from assistant.frontends.output import print_json
from recipes.errors import InputError, did_you_mean, quoted
from solver.paper import METHODS

EXAMPLE = "cookalong plan miso-soup potato-salad --serves 4"

MethodOption = Annotated[
    str | None,
    typer.Option("--method", metavar="NAME", help=f"Use one of the paper's methods: {', '.join(METHODS)}."),
]


def command(
    menu: options.MenuArgument = None,
    kitchen: options.KitchenOption = None,
    goal: options.GoalOption = None,
    time_limit: options.TimeLimitOption = None,
    user: options.UsersOption = None,
    serves: options.ServesOption = None,
    units: options.UnitsOption = None,
    wash_later: options.WashLaterOption = False,
    serve_at: options.ServeAtOption = None,
    away: options.AwayOption = None,
    arrives: options.ArrivesOption = None,
    leaves: options.LeavesOption = None,
    child: options.ChildOption = None,
    course_gap: options.CourseGapOption = None,
    method: MethodOption = None,
    json: options.JsonOption = False,
) -> None:
    """Plan some dishes together, washing-up included."""
    from assistant.cli.searching import propose_live
    from assistant.home.folders import Home
    from assistant.planning.plan_json import plan_json

    method = method and method.casefold().replace("/", "-")
    if method and method not in METHODS:
        cure = did_you_mean(method, METHODS) or f"Use one of: {', '.join(METHODS)}."
        raise InputError(f"there is no method {quoted(method)}", cure)
    home = Home.current()
    choice = options.make_choice(
        menu,
        kitchen=kitchen,
        goal=goal or (options.Goal.HOT if method else None),
        time_limit=time_limit,
        users=user,
        serves=serves,
        units=units,
        wash_later=wash_later,
        serve_at=serve_at,
        away=away,
        arrives=arrives,
        leaves=leaves,
        children=child,
        course_gap=course_gap,
        as_json=json,
    )
    if not json:
        from assistant.service.usual import with_usual

        choice = with_usual(choice, home)
    proposal = propose_live(choice.request(home), home, method)
    if json:
        print_json(plan_json(proposal))
    else:
        from assistant.cli.plan_text import print_plan

        print_plan(proposal)
