"""The goal "calm": first the soonest dinner, and then the easiest plan that serves nearly as soon."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import ExitStack
from functools import partial
from itertools import count

from solver.annealing.engine import Annealing
from solver.annealing.kernels.records import Annealer
from solver.native.records import borrowed
from solver.scheduling.incumbent import Incumbent
from solver.scheduling.kernels.unease import HOP
from solver.scheduling.lanes import Lane, Rounds
from solver.scheduling.layout import Layout
from solver.scheduling.schedule import Order, Schedule

LEEWAY_PERCENT = 3
_FIRST_TRIALS_FOR_A_JOB, _MOST_TRIALS_FOR_A_JOB, _GROWTH = 40, 1200, 1.6
_PATIENCE_FOR_A_JOB_SQUARED = 6e-4
"""Seconds of work with no gain, after which the search ends."""
_GAIN = HOP // 4
"""Less than this is not worth waiting for."""
_WORTH_A_CHANGE = 3 * HOP // 2
"""In mid-meal, what another order must save to replace the one that the cooks know."""
_SPARE_LANES = 6


def calmest(layout: Layout, soonest: Schedule, hints: Sequence[Order], rounds: Rounds) -> Incumbent:
    """Search from the soonest plan, or from a hint, until nothing much has been gained for a while."""
    incumbent = Incumbent(layout.calm_until(_in_time(layout, soonest, hints)))
    incumbent.earliest_serve = soonest.courses[0]
    for hint in hints:
        incumbent.offer(hint)
    known = incumbent.best
    incumbent.offer(soonest.order)
    if not layout.jobs:
        return incumbent
    patience = _PATIENCE_FOR_A_JOB_SQUARED * len(layout.jobs) ** 2
    gained, gained_at = incumbent.best, 0.0

    def has_stalled(own: Incumbent) -> bool:
        nonlocal gained, gained_at
        if own is not incumbent:
            return False
        if _is_clearly_better(own.best, gained, _GAIN):
            gained, gained_at = own.best, own.meter.spent
        return own.meter.spent > gained_at + max(patience, gained_at / 2)

    others = [partial(_anneal, seed=seed) for seed in range(1, 2 + _SPARE_LANES)]
    rounds.together(incumbent, _anneal(incumbent, seed=0), others[:1], others[1:], has_stalled)
    if (
        known
        and layout.problem.progress.started
        and not _is_clearly_better(incumbent.best, known, _WORTH_A_CHANGE)
    ):
        incumbent.best = known
    return incumbent


def without_idle_washing(incumbent: Incumbent) -> Schedule | None:
    """The best plan, with every wash that can wait and comes while hot food does put off until the end."""
    layout, best = incumbent.layout, incumbent.best
    while best:
        ends = {dish.dish: dish.ended for dish in layout.hot}
        for (job, cook, _), start in zip(best.order.moves, best.starts, strict=True):
            if job >= 0 and (dish := layout.jobs[job].dish) in ends:
                ends[dish] = max(ends[dish], start + layout.jobs[job].work[cook] + layout.jobs[job].wait)
        waits_from, wanted, moves = min(best.courses[0], *ends.values(), best.courses[-1]), set[int](), []
        for move, start in zip(best.order.moves[::-1], best.starts[::-1], strict=True):
            if move.job >= 0:
                wanted.update(best.order.slots[hold] for hold in layout.jobs[move.job].holds)
            elif (
                move.slot not in wanted
                and waits_from - layout.work(-1, move.slot, move.cook) < start < best.courses[-1]
            ):
                continue
            moves.append(move)
        if len(moves) == len(best.starts):
            break
        other = incumbent.scheduler.timed(best.order._replace(moves=moves[::-1]))
        if other is None or other.cost[:3] > best.cost[:3]:
            break
        best = other
    return best


def _in_time(layout: Layout, soonest: Schedule, hints: Sequence[Order]) -> int:
    """The latest serve that is as good as the soonest. A meal under way does not spend its leeway twice."""
    serve, problem = soonest.courses[0], layout.problem
    if problem.serve_at is not None and not layout.served:
        return serve
    began = min([*(action.start for action in problem.progress.started), min(soonest.starts, default=serve)])
    if problem.progress.started and hints:
        hinted = Incumbent(layout.hurried()).offer(hints[-1])
        if hinted and hinted.cost[:2] <= soonest.cost[:2] and hinted.courses[0] <= _stretched(serve, began):
            return hinted.courses[0]
    return _stretched(serve, max(began, problem.progress.now))


def _stretched(serve: int, since: int) -> int:
    return serve + max(0, serve - since) * LEEWAY_PERCENT // 100


def _is_clearly_better(one: Schedule | None, other: Schedule | None, margin: int) -> bool:
    return bool(one and (other is None or one.cost < other.cost._replace(tie=other.cost.tie - margin)))


def _anneal(incumbent: Incumbent, seed: int) -> Lane:
    """Short runs first, so that a short time limit gets a finished one."""
    jobs = len(incumbent.layout.jobs)
    with ExitStack() as stack:
        annealing = Annealing(incumbent, stack.enter_context(borrowed(Annealer)), seed)
        for turn in count():
            each = min(_MOST_TRIALS_FOR_A_JOB, _FIRST_TRIALS_FOR_A_JOB * _GROWTH ** min(turn, 20))
            yield from annealing.run(int(each * jobs), 1 if (turn + seed) % 2 else 0.5)
