"""`cookalong serve`: the meal on any phone or tablet in the house."""

from __future__ import annotations

import gc
import signal
import sys
from contextlib import suppress
from typing import TYPE_CHECKING, Annotated

import typer

from assistant.cli import options
from assistant.frontends.output import print_json, say, warn

if TYPE_CHECKING:
    from assistant.frontends.web.server import PageServer
    from assistant.service.feed import Feed

EXAMPLE = "cookalong serve miso-soup potato-salad --user Sam --user Ada"

HostOption = Annotated[
    str | None, typer.Option("--host", metavar="ADDRESS", help="Listen here alone, and not on every network.")
]
PortOption = Annotated[
    int | None,
    typer.Option("--port", min=0, max=65535, metavar="N", help="Usually the same as last time; 0 for any."),
]


def command(
    menu: options.MenuArgument = None,
    host: HostOption = None,
    port: PortOption = None,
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
    no_screen: Annotated[bool, typer.Option("--no-screen", hidden=True)] = False,
    as_json: options.JsonOption = False,
) -> None:
    """Cook with phones and tablets, and aloud. It shows a code to scan, and runs until Ctrl+C."""
    from assistant.cli.cook import conversation_for
    from assistant.frontends.web.addresses import EVERY_NETWORK
    from assistant.frontends.web.server import PageServer
    from assistant.service.service import Service

    choice = options.make_choice(
        menu, kitchen=kitchen, goal=goal, time_limit=time_limit, users=users, serves=serves, units=units,
        wash_later=wash_later, serve_at=serve_at, away=away, arrives=arrives, leaves=leaves, children=child,
        course_gap=course_gap,
    )  # fmt: skip
    conversation, opening = conversation_for(choice, resume=resume, for_programs=as_json)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with (
        suppress(KeyboardInterrupt),
        Service(conversation, voice=True, previews=True, for_programs=as_json) as service,
        # It listens first: a port that is in use must not cost the unfinished meal.
        PageServer(service, host or EVERY_NETWORK, port) as server,
    ):
        feed = service.watch()
        service.open(opening).result().checked()
        # Neither a full collection nor a search beside it may hold up the pages.
        gc.freeze()
        sys.setswitchinterval(0.001)
        if as_json:
            print_json({"url": server.url, "key": server.key})
        else:
            _invite(server)
        with suppress(KeyboardInterrupt):
            _follow(feed, quietly=as_json)
        if not as_json and (meal := service.snapshot.talk.meal) and meal.saved and not meal.finished:
            say("The meal is saved: `cookalong serve --resume` goes on. Until then, no timer will ring.")


def _invite(server: PageServer) -> None:
    for row in server.qr_rows:
        print(f"  \x1b[38;5;16;48;5;231m{row}\x1b[0m" if sys.stdout.isatty() else f"  {row}")
    say(f"\nCookalong is at {server.url}\nScan the code once on each phone, or open {server.pairing_url}")
    if not server.reaches_phones:
        say("Only this machine can reach that address. For phones, join a network and leave out --host.")
    say("`cookalong forget phones` unpairs them all. Ctrl+C stops.\n")


def _follow(feed: Feed, *, quietly: bool) -> None:
    """Print what is said, until the kitchen asks to quit."""
    for update in feed:
        if update.quits:
            return
        for line in () if quietly else update.reply.lines:
            say(line.text)
        if update.error:
            warn(str(update.error))
