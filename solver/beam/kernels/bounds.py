"""Lower bounds on the total of every plan that completes a state."""

import math

from solver.beam.kernels.heads import find_heads, release
from solver.beam.kernels.model import CLEAN, FOREVER, HARMLESS, NEVER, ClaimRecord, ProblemRecord, ToolRecord
from solver.beam.kernels.records import BUCKETS, END, FIRST_COOK, SERVE, PartialPlan
from solver.beam.kernels.slots import is_on_a_slot
from solver.beam.kernels.state import has, is_opened, may_share, now, soil_on

_ROUNDING = 1e-12


def count_work(m: ProblemRecord, s: PartialPlan) -> None:
    """At most one wash of each slot comes after its last claim; the others precede a step."""
    work = 0
    for x in range(m.step_count):
        work += 0 if has(s, x) else m.steps[x].least
    s.early_work, s.all_work = work, work
    for number in range(m.tool_count):
        tool = m.tools[number]
        s.all_work += s.washes[number] * tool.least_wash
        s.early_work += max(0, s.washes[number] - (tool.slots.last - tool.slots.first)) * tool.least_wash
    s.load = max(s.time[END], finish(m, s, 0, NEVER, s.all_work))


def finish(m: ProblemRecord, s: PartialPlan, row: int, start: int, work: int) -> int:
    """When the cooks could finish this much work from `start` on, if it could be split at will."""
    if work == 0:
        return NEVER
    if m.cook_count == 1:
        return max(start, s.time[row + FIRST_COOK]) + work
    first = max(start, now(m, s, row))
    best = FOREVER
    for last in range(m.cook_count):
        speed, lost = 0.0, 0.0
        for cook in range(m.cook_count):
            if s.time[row + FIRST_COOK + cook] <= s.time[row + FIRST_COOK + last]:
                speed += m.speed[cook]
                lost += m.speed[cook] * max(0, s.time[row + FIRST_COOK + cook] - first)
        best = min(best, math.ceil(min((work + lost) / speed * (1 - _ROUNDING), FOREVER)))
    return first + best


def serve_from(m: ProblemRecord, s: PartialPlan, row: int) -> int:
    """The least time from the owner of a row to the end of the last step."""
    present = now(m, s, row)
    serve = max(s.time[row + SERVE], finish(m, s, row, NEVER, s.early_work))
    for x in range(m.step_count):
        if not has(s, x):
            serve = max(
                serve,
                max(present, s.time[row + m.ready_column + x] + m.steps[x].lead) + m.steps[x].serve_tail,
            )
    return serve


def total_from(m: ProblemRecord, s: PartialPlan, row: int, serve: int) -> int:
    """The least time from the owner of a row to the end of everything."""
    return max(serve, s.time[row + END], finish(m, s, row, NEVER, s.all_work))


def bound_chains(m: ProblemRecord, s: PartialPlan) -> None:
    """Each step starts no earlier than its head, and has its tail still to go."""
    first = 0
    while first < m.step_count:
        find_heads(m, s, 0, m.steps[first].dish)
        first = m.steps[first].dish.last
    s.cost.total, s.cost.serve = s.load, max(s.time[SERVE], finish(m, s, 0, NEVER, s.early_work))
    for x in range(m.step_count):
        if not has(s, x):
            s.cost.total = max(s.cost.total, s.head[x] + m.steps[x].tail)
            s.cost.serve = max(s.cost.serve, s.head[x] + m.steps[x].serve_tail)


def bound_by_tails(m: ProblemRecord, s: PartialPlan) -> int:
    """The cooks do all the work that has at least some time to go after it, and then that time passes."""
    bound, work = NEVER, 0
    for i in range(m.step_count):
        step = m.steps[m.by_tail[i]]
        if not has(s, m.by_tail[i]):
            work += step.least
            bound = max(bound, finish(m, s, 0, NEVER, work) + step.rest)
    return bound


def bound_by_heads(m: ProblemRecord, s: PartialPlan) -> int:
    """Work that cannot start before some moment is all done after it."""
    present = now(m, s, 0)
    scale = BUCKETS / (max(0, s.cost.total - present) + 1.0)
    for i in range(BUCKETS):
        s.buckets[i].release, s.buckets[i].work = FOREVER, 0
    for x in range(m.step_count):
        if not has(s, x):
            _drop(s, present, scale, s.head[x], m.steps[x].least)
    if not m.backward:
        for tool in range(m.tool_count):
            if s.washes[tool] and m.tools[tool].ends_clean:
                _drop_washes(m, s, present, scale, m.tools[tool])
    bound, work = NEVER, 0
    for i in range(BUCKETS - 1, -1, -1):
        if s.buckets[i].work:
            work += s.buckets[i].work
            bound = max(bound, finish(m, s, 0, s.buckets[i].release, work))
    return bound


def _drop(s: PartialPlan, present: int, scale: float, start: int, work: int) -> None:
    """Sort work roughly by its earliest start. A bucket counts as released with the first work in it."""
    bucket = s.buckets[int(min(BUCKETS - 1.0, max(0, start - present) * scale))]
    bucket.release, bucket.work = min(bucket.release, start), bucket.work + work


def _drop_washes(m: ProblemRecord, s: PartialPlan, present: int, scale: float, tool: ToolRecord) -> None:
    """A soil is washed off after its last claim closes; a soiled slot, after it is idle."""
    for slot in range(tool.slots.first, tool.slots.last):
        if soil_on(m, s, slot) > HARMLESS:
            idle = s.time[m.slot_column + slot]
            if s.mark[slot] < 0:
                idle = max(idle, _closing(m, s, m.claims[-1 - s.mark[slot]]))
            _drop(s, present, scale, idle, tool.least_wash)
    closing = NEVER
    for number in range(tool.claims.first, tool.claims.last):
        soil = m.claims[number].mark
        if soil != HARMLESS and not is_opened(m, s, number):
            closing = max(closing, _closing(m, s, m.claims[number]))
        if closing > NEVER and (number + 1 == tool.claims.last or m.claims[number + 1].mark != soil):
            if not is_on_a_slot(m, s, tool, soil):
                _drop(s, present, scale, closing, tool.least_wash)
            closing = NEVER


def _closing(m: ProblemRecord, s: PartialPlan, claim: ClaimRecord) -> int:
    closing = NEVER
    for i in range(claim.members.first, claim.members.last):
        if not has(s, m.members[i].step):
            closing = max(closing, s.head[m.members[i].step] + m.members[i].rest)
    return closing


def bound_by_tool(m: ProblemRecord, s: PartialPlan, tool: ToolRecord) -> int:
    """Claims that cannot share an item queue for the items, and the last on each has its tail to go.

    On a single item, the first claim and the last are two different ones.
    """
    count, length, first, tail, both = 0, 0, FOREVER, FOREVER, FOREVER
    alone = (
        _item_free(m, s, tool, tool.slots.first)
        if tool.slots.last - tool.slots.first == tool.shelves
        else NEVER
    )
    for number in range(tool.claims.first, tool.claims.last):
        claim = m.claims[number]
        if claim.exclusive and not is_opened(m, s, number):
            wash = tool.least_wash if claim.lonely else 0
            count, length = count + 1, length + claim.length + wash
            begin = max(alone, s.head[claim.core] - m.steps[claim.core].lead - (wash if m.backward else 0))
            after = claim.tail - (0 if m.backward else wash)
            both, first, tail = min(both, first + after, begin + tail), min(first, begin), min(tail, after)
    items = (tool.slots.last - tool.slots.first) // tool.shelves
    if count < 2 or items == 0:
        return NEVER
    if items == 1:
        return length + both
    for item in range(items):
        free = max(first, _item_free(m, s, tool, tool.slots.first + item * tool.shelves))
        place = item
        while place > 0 and s.options[place - 1] > free:
            s.options[place] = s.options[place - 1]
            place -= 1
        s.options[place] = free
    bound = FOREVER
    for used in range(1, min(items, count) + 1):
        length += s.options[used - 1]
        bound = min(bound, (length + used - 1) // used)
    return bound + tail


def _item_free(m: ProblemRecord, s: PartialPlan, tool: ToolRecord, first: int) -> int:
    """The earliest that an item could turn to any of the exclusive claims, or backward to its wash."""
    free = NEVER
    for slot in range(first, first + tool.shelves):
        soil, blocks = soil_on(m, s, slot), True
        if tool.shelves > 1:
            for number in range(tool.claims.first, tool.claims.last):
                if m.claims[number].exclusive and not is_opened(m, s, number):
                    blocks = blocks and not may_share(m, soil, m.claims[number].mark)
        if blocks:
            free = max(free, release(m, s, 0, now(m, s, 0), slot))
    return free - tool.least_wash if m.backward and s.mark[first] == CLEAN else free
