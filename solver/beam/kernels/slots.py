"""Choosing a slot for a claim, and keeping each tool's slots in a standard form."""

from solver.beam.kernels.model import CLEAN, DIRTY, HARMLESS, ProblemRecord, ToolRecord
from solver.beam.kernels.records import PartialPlan
from solver.beam.kernels.state import forget, is_opened, may_follow, may_share, no_later, soil_on, swap

_MOST_PICKS = 1 << 40


def choose_slot(m: ProblemRecord, s: PartialPlan, claim: int) -> int:
    """The slot that the next digit of `s.pick` stands for; -1 if the claim has none."""
    if s.pick < 0:
        return _labelled(m, s, claim)
    count = _list_options(m, s, claim)
    if count == 0:
        return -1
    digit = s.pick // s.place % count
    if digit + 1 < count:
        s.next_pick = s.pick % s.place + (digit + 1) * s.place
    s.place = min(s.place * count, _MOST_PICKS)
    return s.options[digit]


def _labelled(m: ProblemRecord, s: PartialPlan, claim: int) -> int:
    """The slot that a given plan has for the claim."""
    slots = m.tools[m.claims[claim].tool].slots
    for slot in range(slots.first, slots.last):
        if s.slot_label[slot] == s.claim_slot[claim] and _fits(m, s, slot, claim):
            return slot
    return -1


def _list_options(m: ProblemRecord, s: PartialPlan, claim: int) -> int:
    tool = m.tools[m.claims[claim].tool]
    count = 0
    for slot in range(tool.slots.first, tool.slots.last):
        if not _fits(m, s, slot, claim):
            continue
        needless = False
        for i in range(count):
            needless = needless or covers(m, s, s.options[i], slot)
        if needless:
            continue
        kept = 0
        for i in range(count):
            if not covers(m, s, slot, s.options[i]):
                s.options[kept] = s.options[i]
                kept += 1
        s.options[kept] = slot
        count = kept + 1
    return count


def _fits(m: ProblemRecord, s: PartialPlan, slot: int, claim: int) -> bool:
    tool, mark = m.tools[m.claims[claim].tool], m.claims[claim].mark
    if s.mark[slot] < 0:
        return False
    if tool.shelves == 1:
        return may_follow(m, s.mark[slot], mark)
    first = first_shelf(tool, slot)
    for shelf in range(first, first + tool.shelves):
        if s.mark[shelf] < 0 and not may_share(m, soil_on(m, s, shelf), mark):
            return False
    return True


def first_shelf(tool: ToolRecord, slot: int) -> int:
    return slot - (slot - tool.slots.first) % tool.shelves


def covers(m: ProblemRecord, s: PartialPlan, one: int, other: int) -> bool:
    """Whether taking one idle slot is as good as taking the other.

    It is if it is free no later, and the slot left over suits every claim that this one would. Any plan that
    takes the other can then swap the two from here on. A claim with a lead reaches back into the past, so
    there the two must be free at the same time.
    """
    tool = m.tools[m.slots[one].tool]
    same = s.mark[one] == s.mark[other]
    if tool.shelves == 1:
        suits = same or _worth(m, s.mark[one]) < _worth(m, s.mark[other])
    elif first_shelf(tool, one) == first_shelf(tool, other):
        suits = same or not m.backward
    else:
        suits = _is_unused(s, tool, one) and _is_unused(s, tool, other)
    if not suits or not no_later(s, m.slot_column + one, m.slot_column + other):
        return False
    return m.slots[one].lead == 0 or no_later(s, m.slot_column + other, m.slot_column + one)


def _worth(m: ProblemRecord, mark: int) -> int:
    """Every claim that may follow a mark may follow those of greater worth."""
    if mark == CLEAN:
        return 3
    if mark == DIRTY:
        return 0
    return 2 if (mark == HARMLESS) != (m.backward == 1) else 1


def _is_unused(s: PartialPlan, tool: ToolRecord, slot: int) -> bool:
    first = first_shelf(tool, slot)
    unused = True
    for shelf in range(first, first + tool.shelves):
        unused = unused and s.mark[shelf] == CLEAN
    return unused


def unopened(m: ProblemRecord, s: PartialPlan, tool: ToolRecord) -> int:
    count = 0
    for claim in range(tool.claims.first, tool.claims.last):
        count += not is_opened(m, s, claim)
    return count


def tidy(m: ProblemRecord, s: PartialPlan, number: int) -> None:
    """After a move has touched a tool: drop what no longer matters, sort its slots, and count its washes."""
    tool = m.tools[number]
    wanted = unopened(m, s, tool) > 0
    for slot in range(tool.slots.first, tool.slots.last):
        if s.mark[slot] < 0:
            continue
        if not wanted and (m.backward or not (tool.least_wash and tool.ends_clean) or s.mark[slot] == CLEAN):
            s.mark[slot] = CLEAN
            forget(s, m.slot_column + slot)
        elif tool.least_wash and s.mark[slot] != CLEAN:
            s.mark[slot] = _plainest(m, s, tool, s.mark[slot])
    if tool.shelves == 1:
        _sort(m, s, tool)
    s.washes[number] = _least_washes(m, s, tool) if tool.least_wash else 0


def _plainest(m: ProblemRecord, s: PartialPlan, tool: ToolRecord, mark: int) -> int:
    """The least specific mark that the same remaining claims may follow."""
    plainest = DIRTY
    for claim in range(tool.claims.first, tool.claims.last):
        soil = m.claims[claim].mark
        if may_follow(m, mark, soil) and not is_opened(m, s, claim):
            if soil != HARMLESS:
                return mark
            plainest = HARMLESS
    return plainest


def _sort(m: ProblemRecord, s: PartialPlan, tool: ToolRecord) -> None:
    for last in range(tool.slots.first + 1, tool.slots.last):
        for slot in range(last, tool.slots.first, -1):
            column = m.slot_column + slot
            if (s.mark[slot - 1], s.time[column - 1]) <= (s.mark[slot], s.time[column]):
                break
            s.mark[slot - 1], s.mark[slot] = s.mark[slot], s.mark[slot - 1]
            s.slot_label[slot - 1], s.slot_label[slot] = s.slot_label[slot], s.slot_label[slot - 1]
            swap(s, column - 1, column)


def is_on_a_slot(m: ProblemRecord, s: PartialPlan, tool: ToolRecord, soil: int) -> bool:
    found = False
    for slot in range(tool.slots.first, tool.slots.last):
        found = found or soil_on(m, s, slot) == soil
    return found


def _least_washes(m: ProblemRecord, s: PartialPlan, tool: ToolRecord) -> int:
    """Each wash closes one run of claims on one slot, and a run holds one soil besides the harmless ones."""
    new_soils, harmless_claims, counted = 0, 0, CLEAN
    for claim in range(tool.claims.first, tool.claims.last):
        soil = m.claims[claim].mark
        if soil != counted and not is_opened(m, s, claim):
            counted = soil
            if soil == HARMLESS:
                harmless_claims = 1
            elif not is_on_a_slot(m, s, tool, soil):
                new_soils += 1
    clean, harmless, dirty = 0, 0, 0
    for slot in range(tool.slots.first, tool.slots.last):
        soil = soil_on(m, s, slot)
        clean, harmless, dirty = (
            clean + (soil == CLEAN),
            harmless + (soil == HARMLESS),
            dirty + (soil == DIRTY),
        )
    slots = tool.slots.last - tool.slots.first
    if m.backward:
        return max(new_soils - clean, harmless_claims if dirty == slots else 0)
    runs = slots - clean - harmless + max(new_soils, harmless, harmless_claims)
    return runs if tool.ends_clean else max(0, runs - slots)
