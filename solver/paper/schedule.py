"""The paper's way to turn an order of steps into a schedule (its Algorithm 2).

Each step goes as early as it can after the one before, on the items that are free soonest. A wash goes into
the first gap that holds it. An order that then misses a deadline is rejected, not repaired.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from solver.paper.compiling import kernel
from solver.paper.tables import NONE, Array, Tables

NEVER = 1 << 60

_SLOT = np.dtype([(name, np.int64) for name in ("claim", "pending", "free_at")])
_JOB = np.dtype([(name, np.int64) for name in ("start", "end", "cook", "step", "slot")])


class PartialSchedule(NamedTuple):
    """A partial schedule. Arrays by depth have a row for each number of placed steps: backing up is free."""

    order: Array
    ends: Array
    """By step; NONE until it is placed."""
    slot_of: Array
    """By claim."""
    slots: Array
    """By depth and slot: the last claim unless washed off, the steps it waits for, and its end so far."""
    cooks_free: Array
    """By depth and cook."""
    latest_start: Array
    """By depth."""
    job_count: Array
    """By depth."""
    jobs: Array
    """Hands-on stretches: of a `step`, or else the wash of a `slot`."""


def empty_schedule(tables: Tables) -> PartialSchedule:
    steps, claims, depths = len(tables.steps), len(tables.claims), len(tables.steps) + 2
    slots = np.zeros((depths, tables.tools["slots"].sum()), _SLOT)
    slots["claim"] = NONE
    return PartialSchedule(
        order=np.full(steps, NONE),
        ends=np.full(steps, NONE),
        slot_of=np.full(claims, NONE),
        slots=slots,
        cooks_free=np.zeros((depths, tables.work.shape[1]), np.int64),
        latest_start=np.zeros(depths, np.int64),
        job_count=np.zeros(depths, np.int64),
        jobs=np.zeros(steps + claims, _JOB),
    )


@kernel
def place(t: Tables, s: PartialSchedule, placed: int, step: int) -> bool:
    """Put a step after the first `placed` ones, if the rules allow it there."""
    ready, due = _window(t, s, step)
    if ready == NEVER:
        return False
    depth = _descend(s, placed)
    ready = max(ready, s.latest_start[depth])
    for claim in t.emptied[step]:
        if claim != NONE and _holds(s, depth, claim):
            s.slots[depth, s.slot_of[claim]].pending -= 1
    for claim in t.used[step]:
        if claim != NONE and not _holds(s, depth, claim):
            ready = max(ready, _take_slot(t, s, depth, claim, step))
    cook = 0
    for other in range(1, t.work.shape[1]):
        finish = max(ready, s.cooks_free[depth, other]) + t.work[step, other]
        if finish < max(ready, s.cooks_free[depth, cook]) + t.work[step, cook]:
            cook = other
    start = max(ready, s.cooks_free[depth, cook])
    if start > due or start >= NEVER:
        return False
    _start(t, s, depth, step, cook, start)
    return True


@kernel
def clean_up(t: Tables, s: PartialSchedule) -> int:
    """Add the last washes to a schedule that holds every step, and give its total."""
    depth = _descend(s, len(s.order))
    while True:
        first = NONE
        for slot, item in enumerate(s.slots[depth]):
            if item.claim != NONE and t.tools[t.claims[item.claim].tool].last_wash:
                sooner = first == NONE or item.free_at < s.slots[depth, first].free_at
                first = slot if sooner else first
        if first == NONE:
            return int(max(max(s.ends), max(s.cooks_free[depth])))
        _wash(t, s, depth, first)


@kernel
def decode(t: Tables, s: PartialSchedule, order: Array) -> int:
    """Schedule a whole order and give its total; NEVER if it breaks a rule."""
    s.ends[:] = NONE
    for placed in range(len(order)):
        if not place(t, s, placed, order[placed]):
            return NEVER
    return clean_up(t, s)


@kernel
def first_gap(s: PartialSchedule, depth: int, cook: int, start: int, length: int) -> int:
    """The earliest moment from `start` at which the cook is idle for this long."""
    moved = True
    while moved:
        moved = False
        for job in s.jobs[: s.job_count[depth]]:
            if job.cook == cook and job.start < start + length and start < job.end:
                start, moved = job.end, True
    return start


@kernel
def _window(t: Tables, s: PartialSchedule, step: int) -> tuple[int, int]:
    ready, due = 0, NEVER
    for column, parent in enumerate(t.parents[step]):
        if parent != NONE:
            ready = max(ready, NEVER if s.ends[parent] == NONE else s.ends[parent])
            if t.allowed[step, column] != NONE:
                due = min(due, s.ends[parent] + t.allowed[step, column])
    return ready, due


@kernel
def _descend(s: PartialSchedule, depth: int) -> int:
    for slot in range(s.slots.shape[1]):
        s.slots[depth + 1, slot] = s.slots[depth, slot]
    for cook in range(s.cooks_free.shape[1]):
        s.cooks_free[depth + 1, cook] = s.cooks_free[depth, cook]
    s.latest_start[depth + 1], s.job_count[depth + 1] = s.latest_start[depth], s.job_count[depth]
    return depth + 1


@kernel
def _holds(s: PartialSchedule, depth: int, claim: int) -> bool:
    return bool(s.slot_of[claim] != NONE and s.slots[depth, s.slot_of[claim]].claim == claim)


@kernel
def _take_slot(t: Tables, s: PartialSchedule, depth: int, claim: int, step: int) -> int:
    """Open a claim on an idle clean item, else an idle dirty one, else the soonest; give when it is ready."""
    tool = t.tools[t.claims[claim].tool]
    best, rank = NONE, (NEVER, False)
    for slot in range(tool.first_slot, tool.first_slot + tool.slots):
        dirty = _needs_wash(t, s.slots[depth, slot].claim, claim)
        # What this very step empties is released as it starts: too late for a wash.
        if not (dirty and s.slots[depth, slot].claim in t.emptied[step]):
            own = (max(_free_at(t, s, depth, slot, claim), min(s.cooks_free[depth])), dirty)
            if own < rank:
                best, rank = slot, own
    if best == NONE:
        return NEVER
    if rank[1]:
        _wash(t, s, depth, best)
    ready = _free_at(t, s, depth, best, claim)
    s.slot_of[claim] = best
    s.slots[depth, best].claim, s.slots[depth, best].pending = claim, _unplaced(t, s, claim)
    return ready


@kernel
def _unplaced(t: Tables, s: PartialSchedule, claim: int) -> int:
    """How many steps a claim that opens now waits for: an emptier may have gone before its first user."""
    count = t.claims[claim].steps
    for step in range(len(s.ends)):
        for emptied in t.emptied[step]:
            count -= emptied == claim and s.ends[step] != NONE
    return int(count)


@kernel
def _needs_wash(t: Tables, last: int, claim: int) -> bool:
    if last == NONE or not t.tools[t.claims[claim].tool].least_wash:
        return False
    return bool(not t.claims[last].harmless and t.claims[last].soil != t.claims[claim].soil)


@kernel
def _free_at(t: Tables, s: PartialSchedule, depth: int, slot: int, claim: int) -> int:
    """When the slot is idle, and the item's other shelves hold nothing at another temperature."""
    tool = t.tools[t.claims[claim].tool]
    bottom, free_at = slot - (slot - tool.first_slot) % tool.shelves, 0
    for shelf in range(bottom, bottom + tool.shelves):
        there = s.slots[depth, shelf]
        if shelf == slot or (there.claim != NONE and not t.shares[claim, there.claim]):
            free_at = max(free_at, NEVER if there.pending else there.free_at)
    return free_at


@kernel
def _wash(t: Tables, s: PartialSchedule, depth: int, slot: int) -> None:
    item = s.slots[depth, slot]
    times = t.wash[t.claims[item.claim].tool]
    cook, end = 0, NEVER
    for other in range(len(times)):
        finish = first_gap(s, depth, other, item.free_at, times[other]) + times[other]
        if finish < end:
            cook, end = other, finish
    _add_job(s, depth, cook, end - times[cook], end, NONE, slot)
    item.claim, item.free_at = NONE, end


@kernel
def _start(t: Tables, s: PartialSchedule, depth: int, step: int, cook: int, start: int) -> None:
    hands_end = start + t.work[step, cook]
    s.order[depth - 1], s.ends[step], s.latest_start[depth] = step, hands_end + t.steps[step].wait, start
    _add_job(s, depth, cook, start, hands_end, step, NONE)
    for claim in t.emptied[step]:
        if claim != NONE and _holds(s, depth, claim):
            item = s.slots[depth, s.slot_of[claim]]
            item.free_at = max(item.free_at, start)
    for claim in t.used[step]:
        if claim != NONE:
            item = s.slots[depth, s.slot_of[claim]]
            item.pending, item.free_at = item.pending - 1, max(item.free_at, s.ends[step])


@kernel
def _add_job(s: PartialSchedule, depth: int, cook: int, start: int, end: int, step: int, slot: int) -> None:
    job = s.jobs[s.job_count[depth]]
    job.start, job.end, job.cook, job.step, job.slot = start, end, cook, step, slot
    s.job_count[depth] += 1
    s.cooks_free[depth, cook] = max(s.cooks_free[depth, cook], end)
