"""`cookalong chat`: the guided meal as plain lines, or as JSON on the caller's clock."""

from __future__ import annotations

import gc
import sys
from functools import partial

from assistant.cli import options
from assistant.frontends.output import print_json, say, warn
from recipes.errors import InputError

EXAMPLE = "cookalong chat miso-soup potato-salad"


def command(
    menu: options.MenuArgument = None,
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
    resume: options.ResumeOption = False,
    as_json: options.JsonOption = False,
) -> None:
    """Cook by typing: one line for each thing to do. With no MENU, choose the dishes in the chat."""
    from assistant.frontends.lines.input import read_lines
    from assistant.frontends.lines.json_chat import chat_in_json
    from assistant.frontends.lines.plain_chat import chat_in_lines
    from assistant.frontends.state_json import state_json
    from assistant.home.folders import Home
    from assistant.service.service import Service
    from assistant.service.usual import with_usual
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
        away=away,
        arrives=arrives,
        leaves=leaves,
        children=child,
        course_gap=course_gap,
        as_json=as_json,
    )
    home = Home.current()
    choice = choice if as_json else with_usual(choice, home)
    at = 0 if as_json else None
    begin = partial(Conversation.resume if resume else Conversation.start, at=at)
    with Service(Conversation(home, choice), callers_clock=as_json) as service:
        feed = service.watch(keep=None)
        opened = service.open(begin if menu or resume else Conversation.greet).result().checked()
        # A full collection of all that is loaded by now would hold up a reply for a tenth of a second.
        gc.freeze()
        if as_json:
            feed.close()
            print_json(state_json(opened))
            chat_in_json(service, read_lines(sys.stdin.buffer), lambda update: print_json(state_json(update)))
            return
        chat_in_lines(service, feed, read_lines(sys.stdin.buffer), say)
        if (view := service.snapshot.talk.meal) and view.saved and not view.finished:
            warn("The meal is saved. `cookalong chat --resume` carries on with it.")
