"""Making a move: one cook starts a step or a wash, no earlier than the move before it."""

from solver.beam.kernels.model import CLEAN, FOREVER, NEVER, ProblemRecord
from solver.beam.kernels.records import END, FIRST_COOK, ORIGIN, SERVE, SERVING, TIMES, PartialPlan
from solver.beam.kernels.slots import choose_slot, first_shelf, tidy
from solver.beam.kernels.state import (
    blank_row,
    forget,
    has,
    is_opened,
    lift,
    may_share,
    merge,
    put,
    row_of,
    swap,
    take_row,
)


def set_out(m: ProblemRecord, s: PartialPlan) -> None:
    """Make the state that of no moves at all."""
    s.row_count, s.top = 0, 0
    for word in range(m.words):
        s.bits[word] = 0
    row_of(m, s, ORIGIN)
    s.time[END], s.time[SERVE] = m.total, m.serve
    for cook in range(m.cook_count):
        s.time[FIRST_COOK + cook], s.cook_label[cook] = m.cook_free[cook], cook
    for slot in range(m.slot_count):
        s.mark[slot], s.slot_label[slot] = m.slots[slot].mark, slot
        s.time[m.slot_column + slot] = m.slots[slot].free
        if s.mark[slot] < 0:
            put(s, m.step_count - 1 - s.mark[slot])
            s.claim_slot[-1 - s.mark[slot]] = slot
    for x in range(m.step_count):
        s.time[m.ready_column + x] = m.steps[x].release
        if m.backward:
            s.time[row_of(m, s, SERVING) + m.ready_column + x] = 0
    for x in range(m.step_count):
        if m.steps[x].due < FOREVER and has_room(m, s):
            merge(m, s, row_of(m, s, x), 0, -m.steps[x].due)
    for tool in range(m.tool_count):
        tidy(m, s, tool)
    _sort_cooks(m, s)


def has_room(m: ProblemRecord, s: PartialPlan) -> bool:
    return s.top + 2 * m.columns <= TIMES


def make_move(m: ProblemRecord, s: PartialPlan, action: int, cook: int, pick: int) -> bool:
    """False if the move cannot be made with this pick of slots. A pick of -1 follows `s.claim_slot`."""
    s.pick, s.next_pick, s.place, s.need_count, s.give_count = pick, -1, 1, 0, 0
    if action >= m.step_count:
        _wash(m, s, action - m.step_count, cook)
    elif not _step(m, s, action, cook):
        return False
    _sort_cooks(m, s)
    return True


def _wash(m: ProblemRecord, s: PartialPlan, slot: int, cook: int) -> None:
    seconds = m.tools[m.slots[slot].tool].wash[cook]
    _use_hands(m, s, cook, seconds, seconds)
    _need(s, m.slot_column + slot, 0)
    _give(s, m.slot_column + slot, seconds)
    for r in range(s.row_count):
        _start_at(s, s.base[r], _earliest(s, s.base[r]))
    s.mark[slot] = CLEAN
    tidy(m, s, m.slots[slot].tool)


def _step(m: ProblemRecord, s: PartialPlan, x: int, cook: int) -> bool:
    step = m.steps[x]
    end = step.work[cook] + step.trail
    put(s, x)
    if not _take_tools(m, s, x, end):
        return False
    _use_hands(m, s, cook, step.work[cook], end)
    _need(s, m.ready_column + x, step.lead)
    _give(s, SERVE, end)
    for link in range(step.after.first, step.after.last):
        _give(s, m.ready_column + m.afters[link].step, end)
    keeps_beginning = m.backward and step.hot >= 0
    if keeps_beginning:
        _give(s, m.ready_column + x, -step.lead)
    if not _time_step(m, s, x, end):
        return False
    if not keeps_beginning:
        forget(s, m.ready_column + x)
    for use in range(step.uses.first, step.uses.last):
        tidy(m, s, m.claims[m.uses[use].claim].tool)
    return True


def _time_step(m: ProblemRecord, s: PartialPlan, x: int, end: int) -> bool:
    """Place the step in every row, close its own deadline, and open those that it sets."""
    step = m.steps[x]
    own = take_row(s, x)
    if own >= 0 and _earliest(s, own) > step.lead:
        return False
    for r in range(s.row_count):
        start = _earliest(s, s.base[r])
        _start_at(s, s.base[r], start)
        if own >= 0:
            merge(m, s, s.base[r], own, start - step.lead)
    keeps_hot = step.hot >= 0 and not m.backward
    if step.sets_deadline or keeps_hot:
        own = own if own >= 0 else blank_row(m, s)
        _start_at(s, own, step.lead)
        for link in range(step.after.first, step.after.last):
            if m.afters[link].gap < FOREVER:
                merge(m, s, row_of(m, s, m.afters[link].step), own, -step.lead - end - m.afters[link].gap)
        if keeps_hot:
            merge(m, s, row_of(m, s, m.step_count + x), own, -step.lead - end)
    return True


def _take_tools(m: ProblemRecord, s: PartialPlan, x: int, end: int) -> bool:
    """Forward, a step empties before it takes anything. Backward, it fills them after it has let go."""
    step = m.steps[x]
    for i in range(step.uses.first, step.uses.last):
        claim = m.uses[i].claim
        if m.uses[i].empties and not m.backward and is_opened(m, s, claim):
            _hold_until(m, s, claim, 0)
    for i in range(step.uses.first, step.uses.last):
        claim = m.uses[i].claim
        if not (m.uses[i].empties or is_opened(m, s, claim) or _open(m, s, claim, step.lead)):
            return False
    for i in range(step.uses.first, step.uses.last):
        if not m.uses[i].empties:
            _hold_until(m, s, m.uses[i].claim, end)
    for i in range(step.uses.first, step.uses.last):
        claim = m.uses[i].claim
        if m.uses[i].empties and m.backward and not is_opened(m, s, claim):
            if not _open(m, s, claim, -end):
                return False
            for member in range(m.claims[claim].members.first, m.claims[claim].members.last):
                if not m.members[member].empties:
                    _give(s, m.ready_column + m.members[member].step, end)
    return True


def _open(m: ProblemRecord, s: PartialPlan, claim: int, lead: int) -> bool:
    slot = choose_slot(m, s, claim)
    if slot < 0:
        return False
    tool, column = m.tools[m.claims[claim].tool], m.slot_column + slot
    if tool.shelves > 1:
        first = first_shelf(tool, slot)
        for shelf in range(first, first + tool.shelves):
            if s.mark[shelf] >= 0 and not may_share(m, s.mark[shelf], m.claims[claim].mark):
                for other in range(first, first + tool.shelves):
                    lift(s, m.slot_column + other, m.slot_column + shelf, 0)
    _need(s, column, lead)
    if m.backward:
        for i in range(m.claims[claim].members.first, m.claims[claim].members.last):
            member = m.members[i]
            if not has(s, member.step):
                step = m.steps[member.step]
                lift(
                    s, m.ready_column + member.step, column, -step.lead - step.least if member.empties else 0
                )
    s.mark[slot], s.claim_slot[claim] = -1 - claim, s.slot_label[slot]
    put(s, m.step_count + claim)
    return True


def _hold_until(m: ProblemRecord, s: PartialPlan, number: int, offset: int) -> None:
    """Keep an open claim's slot until this long after the move starts; let go if no step remains."""
    claim = m.claims[number]
    slot = m.tools[claim.tool].slots.first
    while s.mark[slot] != -1 - number:
        slot += 1
    _give(s, m.slot_column + slot, offset)
    for i in range(claim.members.first, claim.members.last):
        if not (has(s, m.members[i].step) or (m.backward and m.members[i].empties)):
            return
    s.mark[slot] = claim.mark


def _use_hands(m: ProblemRecord, s: PartialPlan, cook: int, work: int, end: int) -> None:
    _need(s, FIRST_COOK + cook, 0)
    _give(s, END, end)
    for other in range(m.cook_count):
        _give(s, FIRST_COOK + other, work if other == cook else 0)


def _need(s: PartialPlan, column: int, offset: int) -> None:
    """The move starts at least `offset` after the column."""
    s.needs[s.need_count].column, s.needs[s.need_count].offset = column, offset
    s.need_count += 1


def _give(s: PartialPlan, column: int, offset: int) -> None:
    """The column comes at least `offset` after the move starts."""
    s.gives[s.give_count].column, s.gives[s.give_count].offset = column, offset
    s.give_count += 1


def _earliest(s: PartialPlan, row: int) -> int:
    start = NEVER
    for i in range(s.need_count):
        start = max(start, s.time[row + s.needs[i].column] + s.needs[i].offset)
    return start


def _start_at(s: PartialPlan, row: int, start: int) -> None:
    for i in range(s.give_count):
        at = row + s.gives[i].column
        s.time[at] = max(s.time[at], start + s.gives[i].offset)


def _sort_cooks(m: ProblemRecord, s: PartialPlan) -> None:
    if not m.alike_cooks:
        return
    for last in range(1, m.cook_count):
        for cook in range(last, 0, -1):
            if s.time[FIRST_COOK + cook - 1] <= s.time[FIRST_COOK + cook]:
                break
            s.cook_label[cook - 1], s.cook_label[cook] = s.cook_label[cook], s.cook_label[cook - 1]
            swap(s, FIRST_COOK + cook - 1, FIRST_COOK + cook)
