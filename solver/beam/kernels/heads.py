"""How soon each remaining step could start."""

from solver.beam.kernels.model import FOREVER, ProblemRecord, Span, ToolRecord
from solver.beam.kernels.records import PartialPlan
from solver.beam.kernels.state import has, is_opened, may_follow, may_share, now, soil_on


def find_heads(m: ProblemRecord, s: PartialPlan, row: int, steps: Span) -> None:
    """Set `s.head` for the remaining steps of a dish, as seen from the owner of a row."""
    present = now(m, s, row)
    for x in range(steps.first, steps.last):
        if not has(s, x):
            s.head[x] = head_of(m, s, row, present, x)
    for x in range(steps.last - 1, steps.first, -1):
        if has(s, x):
            continue
        for i in range(m.steps[x].before.first, m.steps[x].before.last):
            link = m.befores[i]
            earlier = m.steps[link.step]
            if link.gap < FOREVER and not has(s, link.step):
                latest_end = s.head[x] - m.steps[x].lead - link.gap
                s.head[link.step] = max(s.head[link.step], latest_end - earlier.trail - earlier.most)


def head_of(m: ProblemRecord, s: PartialPlan, row: int, present: int, x: int) -> int:
    """A step starts after the steps before it, and after some slot has come free for each new claim."""
    step = m.steps[x]
    begin = max(present - step.lead, s.time[row + m.ready_column + x])
    for link in range(step.before.first, step.before.last):
        earlier = m.befores[link].step
        if not has(s, earlier):
            begin = max(begin, s.head[earlier] + m.steps[earlier].least + m.steps[earlier].trail)
    for use in range(step.uses.first, step.uses.last):
        claim = m.uses[use].claim
        if not (m.uses[use].empties or is_opened(m, s, claim)):
            begin = _opening(m, s, row, present, claim, begin)
    return begin + step.lead


def _opening(m: ProblemRecord, s: PartialPlan, row: int, present: int, claim: int, wanted: int) -> int:
    """The first moment from `wanted` on at which the claim could have a slot."""
    tool, soil = m.tools[m.claims[claim].tool], m.claims[claim].mark
    if tool.shelves > 1:
        return max(wanted, _shelf_opening(m, s, row, present, tool, soil))
    best = FOREVER
    for slot in range(tool.slots.last - 1, tool.slots.first - 1, -1):
        free = release(m, s, row, present, slot)
        if not may_follow(m, soil_on(m, s, slot), soil):
            free = max(free, present) + tool.least_wash
        if free <= wanted:
            return wanted
        best = min(best, free)
    return best


def _shelf_opening(
    m: ProblemRecord, s: PartialPlan, row: int, present: int, tool: ToolRecord, heat: int
) -> int:
    best = FOREVER
    for first in range(tool.slots.first, tool.slots.last, tool.shelves):
        room, unlike = FOREVER, -FOREVER
        for slot in range(first, first + tool.shelves):
            free = release(m, s, row, present, slot)
            room = min(room, free)
            if not may_share(m, soil_on(m, s, slot), heat):
                unlike = max(unlike, free)
        best = min(best, max(room, unlike))
    return best


def release(m: ProblemRecord, s: PartialPlan, row: int, present: int, slot: int) -> int:
    """The earliest that a slot is idle."""
    free = s.time[row + m.slot_column + slot]
    if s.mark[slot] < 0:
        members = m.claims[-1 - s.mark[slot]].members
        for i in range(members.first, members.last):
            x = m.members[i].step
            if not has(s, x):
                free = max(
                    free, max(present, s.time[row + m.ready_column + x] + m.steps[x].lead) + m.members[i].rest
                )
    return free
