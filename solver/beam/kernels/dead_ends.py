"""Seeing early that a state leads nowhere: a deadline will be missed, or food has filled every bowl."""

from solver.beam.kernels.bounds import finish
from solver.beam.kernels.heads import find_heads
from solver.beam.kernels.model import FOREVER, NEVER, ProblemRecord, ToolRecord
from solver.beam.kernels.records import SERVING, OpenDeadline, PartialPlan
from solver.beam.kernels.slots import unopened
from solver.beam.kernels.state import has, is_opened, merge


def look_ahead(m: ProblemRecord, s: PartialPlan) -> bool:
    """False if some open deadline cannot be kept. Otherwise delay now what the deadlines will delay anyway.

    Seen from its own row, a step must begin by 0: any later, and it would have to delay itself.
    """
    s.deadline_count = 0
    for x in range(m.step_count):
        s.spare[x] = FOREVER
    for r in range(1, s.row_count):
        x = s.owner[r]
        if x == SERVING or x >= m.step_count:
            continue
        step, deadline = m.steps[x], s.deadlines[s.deadline_count]
        s.deadline_count += 1
        find_heads(m, s, s.base[r], step.dish)
        deadline.step, deadline.slack = x, step.lead - s.head[x]
        if deadline.slack < 0 or not _has_hands(m, s, s.base[r], deadline):
            return False
        for source in range(1 + m.backward):
            find_heads(m, s, s.base[source], step.dish)
            merge(m, s, s.base[source], s.base[r], s.head[x] - step.lead)
    return True


def _has_hands(m: ProblemRecord, s: PartialPlan, row: int, deadline: OpenDeadline) -> bool:
    """Whether the cooks can do, by each moment, all the work that the deadline needs done by then."""
    _find_latest(m, s, deadline.step)
    dish, deadline.work = m.steps[deadline.step].dish, 0
    for x in range(dish.first, dish.last):
        if s.latest[x] < FOREVER:
            s.spare[x], work = min(s.spare[x], s.latest[x] - m.steps[x].least - s.head[x]), 0
            for other in range(dish.first, dish.last):
                work += m.steps[other].least if s.latest[other] <= s.latest[x] else 0
            deadline.slack = min(deadline.slack, s.latest[x] - finish(m, s, row, NEVER, work))
            if x == deadline.step:
                deadline.work = work
    return deadline.slack >= 0


def _find_latest(m: ProblemRecord, s: PartialPlan, due: int) -> None:
    """Set `s.latest` to when each step's work must be over, if one step begins by 0."""
    dish = m.steps[due].dish
    for x in range(dish.first, dish.last):
        step = m.steps[x]
        s.latest[x] = step.lead + step.most if x == due else FOREVER
        for i in range(step.before.first, step.before.last if x > due and not has(s, x) else 0):
            link = m.befores[i]
            begin = s.latest[link.step] + m.steps[link.step].trail + link.gap
            s.latest[x] = min(s.latest[x], begin + step.lead + step.most)
    for x in range(dish.last - 1, dish.first, -1):
        step = m.steps[x]
        for i in range(step.before.first, step.before.last if s.latest[x] < FOREVER else 0):
            earlier = m.befores[i].step
            if not has(s, earlier):
                s.latest[earlier] = min(
                    s.latest[earlier], s.latest[x] - step.least - step.lead - m.steps[earlier].trail
                )


def is_deadlocked(m: ProblemRecord, s: PartialPlan) -> bool:
    """Whether food fills every item of some tool, and none can move on without another of them."""
    full = False
    for tool in range(m.tool_count):
        full = full or (_is_full(s, m.tools[tool]) and unopened(m, s, m.tools[tool]) > 0)
    if not full:
        return False
    for x in range(m.step_count):
        s.could_start[x] = has(s, x)
    changed, stuck = True, True
    while changed and stuck:
        changed, stuck = False, False
        for x in range(m.step_count):
            if not s.could_start[x]:
                s.could_start[x] = _could_start(m, s, x)
                changed, stuck = changed or s.could_start[x] == 1, stuck or s.could_start[x] == 0
    return stuck


def _is_full(s: PartialPlan, tool: ToolRecord) -> bool:
    full = True
    for slot in range(tool.slots.first, tool.slots.last):
        full = full and s.mark[slot] < 0
    return full


def _could_start(m: ProblemRecord, s: PartialPlan, x: int) -> bool:
    step = m.steps[x]
    for link in range(step.before.first, step.before.last):
        if not s.could_start[m.befores[link].step]:
            return False
    for use in range(step.uses.first, step.uses.last):
        claim = m.uses[use].claim
        if not (m.uses[use].empties or is_opened(m, s, claim)) and not _could_free(
            m, s, m.claims[claim].tool, x
        ):
            return False
    return True


def _could_free(m: ProblemRecord, s: PartialPlan, tool: int, taker: int) -> bool:
    slots = m.tools[tool].slots
    for slot in range(slots.last - 1, slots.first - 1, -1):
        if s.mark[slot] >= 0:
            return True
        members = m.claims[-1 - s.mark[slot]].members
        freed = True
        for i in range(members.first, members.last):
            member = m.members[i]
            freed = freed and (
                s.could_start[member.step] == 1
                or (member.empties == 1 and (m.backward == 1 or member.step == taker))
            )
        if freed:
            return True
    return False
