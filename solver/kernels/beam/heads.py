"""How soon each remaining step could start, and what follows from that for the open deadlines."""

from solver.kernels.beam.records import FOREVER, SERVING, Model, Span, State, Tool
from solver.kernels.beam.slots import unopened
from solver.kernels.beam.state import has, is_opened, may_follow, may_share, merge, now, soil_on


def find_heads(m: Model, s: State, row: int, steps: Span) -> None:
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


def head_of(m: Model, s: State, row: int, present: int, x: int) -> int:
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


def _opening(m: Model, s: State, row: int, present: int, claim: int, wanted: int) -> int:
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


def _shelf_opening(m: Model, s: State, row: int, present: int, tool: Tool, heat: int) -> int:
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


def release(m: Model, s: State, row: int, present: int, slot: int) -> int:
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


def look_ahead(m: Model, s: State) -> bool:
    """False if some open deadline cannot be kept. Otherwise delay now what the deadlines will delay anyway.

    Seen from its own row, a step must begin by 0: any later, and it would have to delay itself.
    """
    for r in range(1, s.row_count):
        x = s.owner[r]
        if x == SERVING or x >= m.step_count:
            continue
        step = m.steps[x]
        find_heads(m, s, s.base[r], step.dish)
        if s.head[x] > step.lead:
            return False
        for source in range(1 + m.backward):
            find_heads(m, s, s.base[source], step.dish)
            merge(m, s, s.base[source], s.base[r], s.head[x] - step.lead)
    return True


def is_deadlocked(m: Model, s: State) -> bool:
    """Whether food fills every item of some tool, and none can move on without another of them."""
    full = False
    for tool in range(m.tool_count):
        full = full or (_is_full(s, m.tools[tool]) and unopened(m, s, m.tools[tool]) > 0)
    if not full:
        return False
    for x in range(m.step_count):
        s.flag[x] = has(s, x)
    changed, stuck = True, True
    while changed and stuck:
        changed, stuck = False, False
        for x in range(m.step_count):
            if not s.flag[x]:
                s.flag[x] = _could_start(m, s, x)
                changed, stuck = changed or s.flag[x] == 1, stuck or s.flag[x] == 0
    return stuck


def _is_full(s: State, tool: Tool) -> bool:
    full = True
    for slot in range(tool.slots.first, tool.slots.last):
        full = full and s.mark[slot] < 0
    return full


def _could_start(m: Model, s: State, x: int) -> bool:
    step = m.steps[x]
    for link in range(step.before.first, step.before.last):
        if not s.flag[m.befores[link].step]:
            return False
    for use in range(step.uses.first, step.uses.last):
        claim = m.uses[use].claim
        if not (m.uses[use].empties or is_opened(m, s, claim)) and not _could_free(
            m, s, m.claims[claim].tool, x
        ):
            return False
    return True


def _could_free(m: Model, s: State, tool: int, taker: int) -> bool:
    slots = m.tools[tool].slots
    for slot in range(slots.last - 1, slots.first - 1, -1):
        if s.mark[slot] >= 0:
            return True
        members = m.claims[-1 - s.mark[slot]].members
        freed = True
        for i in range(members.first, members.last):
            member = m.members[i]
            freed = freed and (
                s.flag[member.step] == 1
                or (member.empties == 1 and (m.backward == 1 or member.step == taker))
            )
        if freed:
            return True
    return False
