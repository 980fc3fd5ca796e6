"""The goal "calm": first the soonest dinner, and then the easiest plan that serves nearly as soon."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from itertools import count

from solver.annealing.engine import Annealing
from solver.annealing.kernels.records import Annealer
from solver.native.records import borrowed
from solver.scheduling.incumbent import Incumbent
from solver.scheduling.kernels.records import WASH
from solver.scheduling.kernels.unease import HOP
from solver.scheduling.lanes import Lane, Rounds, Stall
from solver.scheduling.layout import Layout
from solver.scheduling.schedule import Move, Order, Schedule
from solver.search.searcher import SPARE_LANES

_LEEWAY_PERCENT = 3
_FIRST_TRIALS_FOR_A_JOB, _MOST_TRIALS_FOR_A_JOB, _GROWTH = 40, 1200, 1.6
_PATIENCE_FOR_A_JOB_SQUARED = 6e-4
"""Seconds of work with no gain, after which the search ends."""
_GAIN = HOP // 4
"""Less than this is not worth waiting for."""
_WORTH_A_CHANGE = 3 * HOP // 2
"""In mid-meal, what another order must save to replace the one that the cooks know."""
_TURNS_AHEAD = 5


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
    has_stalled = Stall(incumbent, _PATIENCE_FOR_A_JOB_SQUARED * len(layout.jobs) ** 2, _GAIN)
    others = [partial(_anneal, seed=seed) for seed in range(1, 2 + SPARE_LANES)]
    rounds.together(incumbent, _anneal(incumbent, seed=0), others[:1], others[1:], has_stalled)
    best, is_under_way = incumbent.best, bool(layout.problem.progress.started)
    if known and best and is_under_way and not best.beats(known, _WORTH_A_CHANGE):
        incumbent.best = known
    return incumbent


def without_idle_washing(incumbent: Incumbent) -> Schedule | None:
    """The best plan, with each wash that can wait, and that comes while hot food does, put off to the end."""
    best = incumbent.best
    while best and len(moves := _pressing_moves(incumbent.layout, best)) < len(best.starts):
        other = incumbent.scheduler.timed(best.order._replace(moves=moves))
        if other is None or other.cost[:3] > best.cost[:3] or other.starts == best.starts:
            break
        best = other
    return best


def _pressing_moves(layout: Layout, schedule: Schedule) -> list[Move]:
    timed = list(zip(schedule.order.moves, schedule.starts, strict=True))
    ends = {dish.dish: dish.ended for dish in layout.hot}
    for (job, cook, _), start in timed:
        if job != WASH and (dish := layout.jobs[job].dish) in ends:
            ends[dish] = max(ends[dish], start + layout.jobs[job].work[cook] + layout.jobs[job].wait)
    waits_from, wanted, moves = min([schedule.courses[0], *ends.values()]), set[int](), []
    for move, start in reversed(timed):
        is_untimely = waits_from - layout.work(move.job, move.slot, move.cook) < start < schedule.courses[-1]
        if move.job != WASH:
            wanted.update(schedule.order.slots[hold] for hold in layout.jobs[move.job].holds)
        if move.job != WASH or move.slot in wanted or not is_untimely:
            moves.append(move)
    return moves[::-1]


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
    return serve + max(0, serve - since) * _LEEWAY_PERCENT // 100


def _anneal(incumbent: Incumbent, seed: int) -> Lane:
    """Short runs first, so that a short time limit gets a finished one."""
    jobs = len(incumbent.layout.jobs)
    with borrowed(Annealer) as record:
        annealing = Annealing(incumbent, record, seed)
        for turn in count():
            each = min(_MOST_TRIALS_FOR_A_JOB, _FIRST_TRIALS_FOR_A_JOB * _GROWTH ** min(turn, 20))
            # No small change pays for a second sitting, so one lane sets out from all that can be made ahead.
            best, start = incumbent.best, None
            if seed == 1 and turn < _TURNS_AHEAD and best and not best.order.ahead:
                start = _made_ahead(incumbent.layout, best)
            yield from annealing.run(int(each * jobs), 1 if (turn + seed) % 2 else 0.5, start)


def _made_ahead(layout: Layout, schedule: Schedule) -> Order | None:
    """The same order, with all moved before the night that leaves nothing standing which does not keep."""
    if layout.night < 0:
        return None
    jobs, needed = layout.jobs, schedule.courses[-1] - layout.night
    ahead = {number for number, job in enumerate(jobs) if job.release < layout.night}
    followed = {earlier for job in jobs for earlier in job.after}
    while True:
        spoilt = {n for n in ahead - followed if jobs[n].standing or jobs[n].keeps < needed}
        for number, job in enumerate(jobs):
            if number not in ahead:
                spoilt.update(n for n, gap in job.after.items() if jobs[n].standing or gap < needed)
            elif not ahead.issuperset(job.after):
                spoilt.add(number)
        if ahead.isdisjoint(spoilt):
            break
        ahead -= spoilt
    first = [move for move in schedule.order.moves if move.job in ahead]
    if not first:
        return None
    first += [Move(WASH, first[-1].cook, slot) for rack in layout.racks if rack.wash for slot in rack.slots]
    rest = [move for move in schedule.order.moves if move.job not in ahead]
    return schedule.order._replace(moves=first + rest, ahead=len(first))
