"""How a search unfolds: a first plan, two lanes side by side, and then the ties."""

from __future__ import annotations

import math
from contextlib import ExitStack
from functools import partial

from solver.native import loader
from solver.scheduling.incumbent import Incumbent
from solver.scheduling.kernels.records import SOONEST
from solver.scheduling.lanes import Lane, Rounds, Stall
from solver.search.searcher import MOST_JOBS_TO_LEARN, SECONDS_TO_BOUND, SMALL, SPARE_LANES, Searcher

_SECONDS_TO_ENCODE_A_HOLD = 1e-4
_SECONDS_ALONE = 0.012
_SECONDS_FOR_A_SOONER_DINNER = 0.6


def search(incumbent: Incumbent, rounds: Rounds, seconds: float) -> bool:
    """Find a plan, improve it and its bound, and break ties. Returns whether the outcome is settled.

    `seconds` only says whether there is time to pay for the learning search's encoding.
    """
    layout = incumbent.layout
    can_learn = 0 < len(layout.jobs) <= MOST_JOBS_TO_LEARN
    learns = can_learn and 3 * len(layout.holds) * _SECONDS_TO_ENCODE_A_HOLD < seconds
    with ExitStack() as stack:
        own = Searcher(incumbent, stack, 0, learns=learns and loader.is_loaded("clauses"))
        rounds.alone(incumbent, own.first_plan())
        lead = own.lead()
        stack.callback(lead.close)
        if len(layout.jobs) <= SMALL:
            # Most small menus are settled sooner than a second thread would pay for itself.
            rounds.alone(
                incumbent, lead, lambda: incumbent.is_proved or incumbent.meter.spent > _SECONDS_ALONE
            )
        if not incumbent.is_proved:
            others = [partial(_roam, seed=seed, learns=learns) for seed in range(1, 2 + SPARE_LANES)]
            # The soonest dinner is only a yardstick, and is owed no proof.
            stall = Stall(incumbent, _SECONDS_FOR_A_SOONER_DINNER if layout.goal == SOONEST else math.inf)
            rounds.together(incumbent, lead, others[:1], others[1:], lambda own: own.is_proved or stall(own))
        lead.close()
        if layout.goal != SOONEST and incumbent.cools and incumbent.meter.spent > _SECONDS_ALONE:
            rounds.together(
                incumbent, own.break_ties(), [partial(_bound, learns=learns)], [], lambda _: False
            )
        elif layout.goal != SOONEST:
            rounds.alone(incumbent, own.break_ties())
            rounds.alone(incumbent, own.bound(SECONDS_TO_BOUND))
    return incumbent.is_proved and not rounds.is_cut_short and learns == can_learn and loader.is_loaded()


def _bound(incumbent: Incumbent, *, learns: bool) -> Lane:
    with ExitStack() as stack:
        own = Searcher(incumbent, stack, 1, learns=learns and loader.is_loaded("clauses"))
        yield from own.bound(SECONDS_TO_BOUND)


def _roam(incumbent: Incumbent, seed: int, *, learns: bool) -> Lane:
    with ExitStack() as stack:
        own = Searcher(incumbent, stack, seed, learns=learns and loader.is_loaded("clauses"))
        yield from own.share_out(own.roam()) if seed == 1 else own.roam()
