"""`cookalong chat`: the guided meal as plain lines, or as JSON on the caller's clock."""

from __future__ import annotations

import gc
import sys
from contextlib import closing

from assistant.cli import options
from assistant.cli.options import Goal
from assistant.frontends.output import print_json, say, warn
from recipes.errors import InputError

EXAMPLE = "cookalong chat miso-soup potato-salad"


def command(
    menu: options.MenuArgument = None,
    kitchen: options.KitchenOption = None,
    goal: options.GoalOption = Goal.HOT,
    time_limit: options.TimeLimitOption = None,
    users: options.UsersOption = None,
    serves: options.ServesOption = None,
    units: options.UnitsOption = None,
    wash_later: options.WashLaterOption = False,
    serve_at: options.ServeAtOption = None,
    resume: options.ResumeOption = False,
    as_json: options.JsonOption = False,
) -> None:
    """Cook by typing: one line for each thing to do. With no MENU, choose the dishes in the chat."""
    from assistant.frontends.lines.input import read_lines
    from assistant.frontends.lines.json_chat import chat_in_json
    from assistant.frontends.lines.plain_chat import chat_in_lines
    from assistant.home.folders import Home
    from assistant.service.awake import stay_awake
    from assistant.talk.conversation import Conversation

    if menu and resume:
        raise InputError(
            "--resume continues the unfinished meal, so it takes no dishes", "Leave out one of them."
        )
    choice = options.make_choice(
        menu,
        kitchen=kitchen,
        goal=goal,
        time_limit=time_limit,
        users=users,
        serves=serves,
        units=units,
        wash_later=wash_later,
        serve_at=serve_at,
    )
    at = 0 if as_json else None
    with closing(Conversation(Home.current(), choice)) as talk:
        opening = talk.resume(at) if resume else talk.start(at=at) if menu else talk.greet()
        # A full collection of all that is loaded by now would hold up a reply for a tenth of a second.
        gc.freeze()
        if as_json:
            chat_in_json(talk, opening, read_lines(sys.stdin.buffer), print_json)
            return
        with stay_awake():
            chat_in_lines(talk, opening, read_lines(sys.stdin.buffer), say)
        if talk.meal and (view := talk.meal.view()).saved and not view.finished:
            warn("The meal is saved. `cookalong chat --resume` carries on with it.")
