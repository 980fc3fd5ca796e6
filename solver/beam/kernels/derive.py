"""Fill in the parts of the model that follow from the rest. The state serves as scratch paper."""

import math

from solver.beam.kernels.model import FOREVER, HARMLESS, NEVER, ClaimRecord, ProblemRecord, ToolRecord
from solver.beam.kernels.records import FIRST_COOK, PartialPlan
from solver.beam.kernels.state import may_share


def derive(m: ProblemRecord, s: PartialPlan) -> None:
    m.ready_column = FIRST_COOK + m.cook_count
    m.slot_column = m.ready_column + m.step_count
    m.columns = m.slot_column + m.slot_count
    m.words = (m.step_count + m.claim_count) // 32 + 1
    _compare_cooks(m)
    _invert_links(m)
    _invert_uses(m)
    for x in range(m.step_count - 1, -1, -1):
        _measure_step(m, s, x)
    for x in range(m.step_count):
        place = x
        while place > 0 and m.steps[m.by_tail[place - 1]].rest < m.steps[x].rest:
            m.by_tail[place] = m.by_tail[place - 1]
            place -= 1
        m.by_tail[place] = x
    for number in range(m.tool_count):
        _measure_tool(m, s, m.tools[number])


def _compare_cooks(m: ProblemRecord) -> None:
    for x in range(m.step_count):
        step = m.steps[x]
        step.least, step.most = FOREVER, 0
        for cook in range(m.cook_count):
            step.least, step.most = min(step.least, step.work[cook]), max(step.most, step.work[cook])
    m.alike_cooks = True
    for cook in range(m.cook_count):
        m.speed[cook] = 1e-12
        for x in range(m.step_count):
            m.speed[cook] = max(m.speed[cook], m.steps[x].least / m.steps[x].work[cook])
        for number in range(m.tool_count):
            if m.tools[number].least_wash:
                m.speed[cook] = max(m.speed[cook], m.tools[number].least_wash / m.tools[number].wash[cook])
        m.twin[cook] = 0
        while not _same_paces(m, m.twin[cook], cook):
            m.twin[cook] += 1
        m.alike_cooks &= m.twin[cook] == 0


def _same_paces(m: ProblemRecord, one: int, other: int) -> bool:
    same = True
    for x in range(m.step_count):
        same = same and m.steps[x].work[one] == m.steps[x].work[other]
    for number in range(m.tool_count):
        same = same and m.tools[number].wash[one] == m.tools[number].wash[other]
    return same


def _invert_links(m: ProblemRecord) -> None:
    count = 0
    for x in range(m.step_count):
        step = m.steps[x]
        step.after.first, step.sets_deadline = count, False
        for later in range(x + 1, step.dish.last):
            for i in range(m.steps[later].before.first, m.steps[later].before.last):
                if m.befores[i].step == x:
                    m.afters[count].step, m.afters[count].gap = later, m.befores[i].gap
                    step.sets_deadline |= m.befores[i].gap < FOREVER
                    count += 1
        step.after.last, step.leeway = count, FOREVER
        for i in range(step.before.first, step.before.last):
            link = m.befores[i]
            step.leeway = min(step.leeway, m.steps[link.step].trail + link.gap + step.lead)


def _invert_uses(m: ProblemRecord) -> None:
    for x in range(m.step_count):
        m.steps[x].uses.last = 0
    members = m.claims[m.claim_count - 1].members.last if m.claim_count else 0
    for i in range(members):
        m.steps[m.members[i].step].uses.last += 1
    count = 0
    for x in range(m.step_count):
        uses = m.steps[x].uses
        uses.first, uses.last, count = count, count, count + uses.last
    for i in range(members):
        member = m.members[i]
        use = m.uses[m.steps[member.step].uses.last]
        use.claim, use.empties, use.member = member.claim, member.empties, i
        m.steps[member.step].uses.last += 1


def _measure_step(m: ProblemRecord, s: PartialPlan, x: int) -> None:
    """Later steps are measured already."""
    step = m.steps[x]
    _measure_paths(m, s, x)
    steps, washes = _work_after(m, s, x)
    speed = 0.0
    for cook in range(m.cook_count):
        speed += m.speed[cook]
    after_steps, after_all = (
        math.ceil(steps / speed * (1 - 1e-12)),
        math.ceil((steps + washes) / speed * (1 - 1e-12)),
    )
    step.reach, step.reaches = FOREVER, step.hot
    if step.hot >= 0 and _is_only_last(m, x):
        step.reach = step.most + step.trail
    for i in range(step.after.first, step.after.last):
        later = m.steps[m.afters[i].step]
        after_steps, after_all = (
            max(after_steps, later.lead + later.serve_tail),
            max(after_all, later.lead + later.tail),
        )
        if step.most + step.trail + m.afters[i].gap + later.reach < step.reach:
            step.reach, step.reaches = step.most + step.trail + m.afters[i].gap + later.reach, later.reaches
    for i in range(step.uses.first, step.uses.last):
        claim = m.claims[m.uses[i].claim]
        m.members[m.uses[i].member].rest = (
            NEVER if m.backward and m.uses[i].empties else _until_closed(m, s, claim)
        )
        if not m.uses[i].empties:
            after_all = max(after_all, _last_wash(m, claim))
    step.rest = step.trail + after_all
    step.tail, step.serve_tail = step.least + step.rest, step.least + step.trail + after_steps


def _is_only_last(m: ProblemRecord, x: int) -> bool:
    only = True
    for other in range(m.steps[x].dish.first, m.steps[x].dish.last):
        only = only and (other == x or m.steps[other].hot != m.steps[x].hot)
    return only


def _measure_paths(m: ProblemRecord, s: PartialPlan, x: int) -> None:
    """Set `s.head` to the least time from this step's start to each start that must follow it."""
    for other in range(m.step_count):
        s.head[other] = NEVER
    s.head[x] = 0
    for earlier in range(x, m.steps[x].dish.last):
        step = m.steps[earlier]
        if s.head[earlier] > NEVER:
            for i in range(step.after.first, step.after.last):
                later = m.afters[i].step
                s.head[later] = max(
                    s.head[later], s.head[earlier] + step.least + step.trail + m.steps[later].lead
                )


def _until_closed(m: ProblemRecord, s: PartialPlan, claim: ClaimRecord) -> int:
    closed = NEVER
    for i in range(claim.members.first, claim.members.last):
        x = m.members[i].step
        if not m.members[i].empties:
            closed = max(closed, s.head[x] + m.steps[x].least + m.steps[x].trail)
        elif not m.backward:
            closed = max(closed, s.head[x])
    return closed


def _last_wash(m: ProblemRecord, claim: ClaimRecord) -> int:
    """Forward, some wash follows each claim on a tool that must end clean."""
    tool = m.tools[claim.tool]
    return tool.least_wash if tool.ends_clean and not m.backward else 0


def _work_after(m: ProblemRecord, s: PartialPlan, x: int) -> tuple[int, int]:
    """The work in steps that must follow this one's end, and in washes: one for each soil left that late."""
    steps, washes, counted = 0, 0, HARMLESS
    dish = m.steps[x].dish
    for later in range(x + 1, dish.last):
        if s.head[later] > NEVER:
            steps += m.steps[later].least
    for number in range(m.claim_count):
        claim = m.claims[number]
        is_own = dish.first <= m.members[claim.members.first].step < dish.last
        if is_own and claim.mark > HARMLESS and claim.mark != counted and _until_closed(m, s, claim) > 0:
            counted = claim.mark
            washes += _last_wash(m, claim)
    return steps, washes


def _measure_tool(m: ProblemRecord, s: PartialPlan, tool: ToolRecord) -> None:
    lead = 0
    for number in range(tool.claims.first, tool.claims.last):
        claim = m.claims[number]
        claim.length, claim.tail, claim.exclusive = 0, 0, tool.shelves == 1
        for i in range(claim.members.first, claim.members.last):
            member, step = m.members[i], m.steps[m.members[i].step]
            if not member.empties:
                lead = max(lead, step.lead)
                if step.lead + member.rest > claim.length:
                    claim.core, claim.length = member.step, step.lead + member.rest
        _measure_tail(m, claim)
        claim.lonely = _is_lonely(m, tool, number)
    for slot in range(tool.slots.first, tool.slots.last):
        m.slots[slot].lead = lead
    if tool.shelves > 1:
        _pick_exclusive(m, s, tool)


def _measure_tail(m: ProblemRecord, claim: ClaimRecord) -> None:
    """Whichever step closes the claim has its own tail to go."""
    claim.tail = FOREVER
    for i in range(claim.members.first, claim.members.last):
        member, step = m.members[i], m.steps[m.members[i].step]
        if not member.empties and member.rest == step.least + step.trail:
            claim.tail = min(claim.tail, step.rest - step.trail)
        elif member.empties and member.rest == 0:
            claim.tail = min(claim.tail, step.tail)


def _is_lonely(m: ProblemRecord, tool: ToolRecord, number: int) -> bool:
    """Whether a wash must part the claim from the next on its slot (backward: from the one before)."""
    soil = m.claims[number].mark
    lonely = soil != HARMLESS
    for other in range(max(tool.claims.first, number - 1), min(tool.claims.last, number + 2)):
        lonely = lonely and (other == number or m.claims[other].mark != soil)
    return lonely


def _pick_exclusive(m: ProblemRecord, s: PartialPlan, tool: ToolRecord) -> None:
    """Again and again, add the longest claim that can share an item with none of the exclusive ones."""
    may_join = s.claim_slot
    for number in range(tool.claims.first, tool.claims.last):
        may_join[number] = True
    while True:
        best = -1
        for number in range(tool.claims.first, tool.claims.last):
            if may_join[number] and (best < 0 or m.claims[number].length > m.claims[best].length):
                best = number
        if best < 0:
            return
        m.claims[best].exclusive, may_join[best] = True, False
        for number in range(tool.claims.first, tool.claims.last):
            if may_share(m, m.claims[number].mark, m.claims[best].mark):
                may_join[number] = False
