"""One run of simulated annealing. Until it has a valid order it seeks one, and then it keeps to those."""

import math

from solver.annealing.kernels.changes import change, copy_order, draw
from solver.annealing.kernels.records import ANNEAL, DONE, START, Annealer
from solver.scheduling.kernels.records import CALM, FOREVER, WASH, Outcome
from solver.scheduling.kernels.search import arrange, derive, judge

_INVALID = 1e15
"""The least energy of an order that is not valid."""
_MISFIT, _ROOT_OF_EXCESS = 10.0, 0.2
"""What such an order's faults cost, in temperatures."""
_UNLIKELY = 1 << 20


def run(a: Annealer) -> int:
    """Go on from the network's given order until the trials or the effort are spent. Returns the stage."""
    t = a.network
    while a.stage != DONE and a.effort > 0:
        t.work_done = 0
        if a.stage == START:
            derive(t)
            t.is_exact, a.finds, a.record.cooling, a.stage = False, 0, FOREVER, ANNEAL
            bearable = math.inf
        else:
            change(a)
            bearable = a.energy - a.temperature * math.log((1 + draw(a, _UNLIKELY)) / _UNLIKELY)
        _try(a, bearable)
        a.effort -= t.work_done + 8 * t.made.count + 2 * t.header.hold_count + 1
        a.trials, a.temperature = a.trials - 1, a.temperature * a.decay
        if a.trials <= 0 or t.header.job_count == 0:
            a.stage = DONE
    return a.stage


def _try(a: Annealer, bearable: float) -> None:
    """Move to the given order, unless its energy is more than is bearable."""
    t, outcome = a.network, a.network.outcome
    arrange(t)
    t.give_up = FOREVER
    if bearable < _INVALID / 2:
        spare = bearable - a.least_energy - a.prices.tie * t.fuss
        if outcome.misfits or spare < 0:
            return
        t.give_up = a.least_span + int(min(FOREVER / 2, spare / a.prices.span))
    t.work_done += 8 * t.made.count
    if judge(t):
        energy = a.prices.cooling * outcome.cooling + a.prices.overdue * outcome.overdue
        energy += a.prices.span * (outcome.span - a.least_span) + a.prices.tie * outcome.tie
        energy = min(energy, _INVALID / 4)
        if _is_better(outcome, a.record):
            _keep(a)
    else:
        faults = _MISFIT * outcome.misfits + _ROOT_OF_EXCESS * math.sqrt(outcome.excess)
        energy = _INVALID + a.temperature * faults
    if energy <= bearable:
        a.energy = energy
        # Under CALM the last washes come after dinner, in any order.
        copy_order(t, a.current, t.made, t.cooking if t.header.goal == CALM else t.made.count)
        for place in range(a.current.count):
            if a.current.moves[place].job != WASH:
                a.places[a.current.moves[place].job] = place


def _is_better(one: Outcome, other: Outcome) -> bool:
    return (one.cooling, one.overdue, one.span, one.tie) < (
        other.cooling,
        other.overdue,
        other.span,
        other.tie,
    )


def _keep(a: Annealer) -> None:
    record, outcome = a.record, a.network.outcome
    record.cooling, record.overdue, record.span, record.tie = (
        outcome.cooling,
        outcome.overdue,
        outcome.span,
        outcome.tie,
    )
    copy_order(a.network, a.best, a.network.made, a.network.made.count)
    a.finds += 1
