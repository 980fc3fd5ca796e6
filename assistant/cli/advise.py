"""`cookalong advise`."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import asdict
from typing import TYPE_CHECKING

from assistant.cli import options
from assistant.frontends.output import live_status, print_json, say
from recipes.lexicon.durations import readable_duration

if TYPE_CHECKING:
    from assistant.planning.first_plan import Advice, Proposal

EXAMPLE = "cookalong advise hamburg-dinner"
_SECONDS_FOR_EACH_PLAN = 0.5


def command(
    menu: options.MenuArgument = None,
    kitchen: options.KitchenOption = None,
    goal: options.GoalOption = options.Goal.HOT,
    time_limit: options.TimeLimitOption = None,
    user: options.UsersOption = None,
    serves: options.ServesOption = None,
    wash_later: options.WashLaterOption = False,
    json: options.JsonOption = False,
) -> None:
    """Say what one more pan, board or helper would save."""
    from assistant.cli.searching import propose_live, stop_on_interrupt
    from assistant.home.folders import Home
    from assistant.planning.first_plan import advise
    from assistant.planning.plan_json import FORMAT

    home = Home.current()
    choice = options.make_choice(
        menu,
        kitchen=kitchen,
        goal=goal,
        time_limit=_SECONDS_FOR_EACH_PLAN if time_limit is None else time_limit,
        users=user,
        serves=serves,
        wash_later=wash_later,
        as_json=json,
    )
    proposal = propose_live(choice.request(home), home)
    found = []
    with live_status() as show, stop_on_interrupt() as stop:
        for advice in advise(proposal, stop):
            found.append(advice)
            show(f"Tried {_name(advice)}.")
    found.sort(key=lambda advice: (len(advice.cooling), advice.total))
    if json:
        plan = proposal.plan
        print_json(
            {
                "format": FORMAT,
                "total": plan.total,
                "cooling": plan.cooling,
                "advice": list(map(asdict, found)),
            }
        )
    else:
        say("\n".join(_lines(proposal, found)))


def _name(advice: Advice) -> str:
    return f"one more {advice.tool}" if advice.tool else "a helper"


def _lines(proposal: Proposal, found: list[Advice]) -> Iterator[str]:
    yield f"This menu takes {readable_duration(proposal.plan.total)}. What limits it: {proposal.limited_by}."
    useless = []
    for advice in found:
        gains = [f"saves {'' if advice.proved else 'about '}{readable_duration(advice.saving)}"] * (
            advice.saving > 0
        )
        if (warmer := len(proposal.plan.cooling) - len(advice.cooling)) > 0:
            gains.append(f"keeps {warmer} more dish{'es' * (warmer > 1)} hot")
        if gains:
            yield f"  {_name(advice).capitalize()} {' and '.join(gains)}."
        else:
            useless.append(advice.tool or "helper")
    if useless:
        yield f"No gain found from one more: {', '.join(useless)}."
