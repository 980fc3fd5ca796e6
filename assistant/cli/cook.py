"""`cookalong cook`: the app, or a meal by voice alone."""

from __future__ import annotations

import gc
import sys
from functools import partial
from typing import TYPE_CHECKING, Annotated

import typer

from assistant.cli import options
from assistant.frontends.output import say
from recipes.errors import InputError

if TYPE_CHECKING:
    from assistant.service.service import Move
    from assistant.talk.choice import Choice
    from assistant.talk.conversation import Conversation

EXAMPLE = "cookalong cook miso-soup potato-salad --user Sam --serve-at 19:00"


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
    no_screen: Annotated[bool, typer.Option("--no-screen", help="Cook by voice alone.")] = False,
) -> None:
    """Cook a meal, on screen and aloud. With no MENU, you choose the dishes there."""
    from assistant.service.service import Service

    choice = options.make_choice(
        menu, kitchen=kitchen, goal=goal, time_limit=time_limit, users=users, serves=serves, units=units,
        wash_later=wash_later, serve_at=serve_at, away=away, arrives=arrives, leaves=leaves, children=child,
        course_gap=course_gap,
    )  # fmt: skip
    conversation, opening = conversation_for(choice, resume=resume)
    if no_screen:
        from assistant.frontends.lines.no_screen import transcribe

        with Service(conversation, voice=True) as service:
            feed = service.watch(keep=None)
            service.open(opening).result().checked()
            transcribe(service, feed)
    else:
        _run_app(conversation, opening)


def conversation_for(
    choice: Choice, *, resume: bool, for_programs: bool = False
) -> tuple[Conversation, Move]:
    """The conversation, and its first turn: the chosen dishes start, the last meal resumes, or it greets.

    People are first asked what an import left in doubt. A program could not answer, so its meal just starts.
    """
    from assistant.home.folders import Home
    from assistant.service.usual import with_usual
    from assistant.talk.conversation import Conversation

    if choice.dishes and resume:
        raise InputError("--resume goes on with the dishes of the unfinished meal", "Leave out MENU.")
    home = Home.current()
    conversation = Conversation(home, choice if for_programs else with_usual(choice, home))
    if choice.dishes:
        request = conversation.choice.request(home)  # A bad MENU is refused before any screen opens.
        return conversation, partial(Conversation.start, request=request if for_programs else None)
    return conversation, Conversation.resume if resume else Conversation.greet


def _run_app(conversation: Conversation, opening: Move) -> None:
    if not (sys.stdin.isatty() and sys.stdout.isatty()):
        cure = "Run it in one, or use `cookalong chat` or `cookalong cook --no-screen`."
        raise InputError("the app needs a terminal", cure)
    from assistant.cli.phones import PageSwitch
    from assistant.frontends.terminal.app import Cookalong, service_for
    from assistant.frontends.terminal.faults import faults_raised

    # A full collection of all that has been loaded would hold up a frame for a tenth of a second.
    service = service_for(conversation)
    app = Cookalong(service, opening, when_loaded=gc.freeze, phones=PageSwitch(service))
    gc.freeze()
    # While a search runs beside it, the screen waits this long for its turn, many times a frame.
    sys.setswitchinterval(0.001)
    with faults_raised(app):
        app.run()
    if app.failure:
        raise app.failure
    if (meal := app.scene.talk.meal) and meal.saved and not meal.finished:
        say("The meal is saved. Run `cookalong` to go on. Until then, no timer will ring.")
