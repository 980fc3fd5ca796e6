"""Reading a state, and keeping its rows. An unsigned index lets a loop be vectorised."""

from numba import uint64

from solver.beam.kernels.model import CLEAN, DIRTY, HARMLESS, NEVER, ProblemRecord
from solver.beam.kernels.records import FIRST_COOK, SERVE, CostRecord, PartialPlan


def has(s: PartialPlan, bit: int) -> bool:
    return (s.bits[bit >> 5] >> (bit & 31)) & 1 == 1


def put(s: PartialPlan, bit: int) -> None:
    s.bits[bit >> 5] |= 1 << (bit & 31)


def is_opened(m: ProblemRecord, s: PartialPlan, claim: int) -> bool:
    return has(s, m.step_count + claim)


def may_follow(m: ProblemRecord, mark: int, soil: int) -> bool:
    """Whether a claim that leaves this soil may take a slot with this mark, unwashed."""
    if mark in (CLEAN, soil):
        return True
    return (soil == HARMLESS and mark != DIRTY) if m.backward else mark == HARMLESS


def may_share(m: ProblemRecord, one: int, other: int) -> bool:
    """Whether two marks on the shelves of one item are near enough in temperature."""
    if one == CLEAN or other == CLEAN:
        return True
    return max(m.heat[one].high, m.heat[other].high) - min(m.heat[one].low, m.heat[other].low) <= m.tolerance


def soil_on(m: ProblemRecord, s: PartialPlan, slot: int) -> int:
    """The slot's mark, once it is idle."""
    mark = s.mark[slot]
    return mark if mark >= 0 else m.claims[-1 - mark].mark


def now(m: ProblemRecord, s: PartialPlan, row: int) -> int:
    """The earliest that any further move starts."""
    earliest = s.time[row + FIRST_COOK]
    for cook in range(1, m.cook_count):
        earliest = min(earliest, s.time[row + FIRST_COOK + cook])
    return earliest


def no_later(s: PartialPlan, one: int, other: int) -> bool:
    """Whether one column is no later than the other, whatever is delayed."""
    for r in range(s.row_count):  # noqa: SIM110 (a kernel has no generators)
        if s.time[s.base[r] + one] > s.time[s.base[r] + other]:
            return False
    return True


def lift(s: PartialPlan, column: int, source: int, offset: int) -> None:
    """Keep a column at least `offset` after another."""
    for r in range(s.row_count):
        row = s.base[r]
        s.time[row + column] = max(s.time[row + column], s.time[row + source] + offset)


def forget(s: PartialPlan, column: int) -> None:
    for r in range(s.row_count):
        s.time[s.base[r] + column] = NEVER


def swap(s: PartialPlan, one: int, other: int) -> None:
    for r in range(s.row_count):
        row = s.base[r]
        s.time[row + one], s.time[row + other] = s.time[row + other], s.time[row + one]


def merge(m: ProblemRecord, s: PartialPlan, row: int, source: int, offset: int) -> None:
    """Add a path of this length from the owner of one row to the owner of another."""
    for column in range(m.columns):
        to = uint64(row + column)
        s.time[to] = max(s.time[to], s.time[uint64(source + column)] + offset)


def blank_row(m: ProblemRecord, s: PartialPlan) -> int:
    row = s.top
    s.top += m.columns
    for column in range(m.columns):
        s.time[uint64(row + column)] = NEVER
    return row


def row_of(m: ProblemRecord, s: PartialPlan, owner: int) -> int:
    """The owner's row, new if it had none. Rows are sorted by owner, so that equal states look alike."""
    place = 0
    while place < s.row_count and s.owner[place] < owner:
        place += 1
    if place == s.row_count or s.owner[place] != owner:
        for r in range(s.row_count, place, -1):
            s.owner[r], s.base[r] = s.owner[r - 1], s.base[r - 1]
        s.owner[place], s.base[place] = owner, blank_row(m, s)
        s.row_count += 1
    return s.base[place]


def take_row(s: PartialPlan, owner: int) -> int:
    """Remove the owner's row from the state and return it; -1 if it has none."""
    for place in range(1, s.row_count):
        if s.owner[place] == owner:
            row = s.base[place]
            s.row_count -= 1
            for r in range(place, s.row_count):
                s.owner[r], s.base[r] = s.owner[r + 1], s.base[r + 1]
            return row
    return -1


def level(m: ProblemRecord, s: PartialPlan) -> None:
    """Raise every time that is already in the past to the present, so that more states are comparable."""
    for r in range(s.row_count):
        row = s.base[r]
        present = now(m, s, row)
        for x in range(m.step_count):
            if not has(s, x):
                at = row + m.ready_column + x
                s.time[at] = max(s.time[at], present - m.steps[x].lead)
                s.time[row + SERVE] = max(s.time[row + SERVE], present)
        for slot in range(m.slot_count):
            free = uint64(row + m.slot_column + slot)
            s.time[free] = max(s.time[free], present - m.slots[slot].lead)


def beats(one: CostRecord, other: CostRecord) -> bool:
    if one.cooling != other.cooling:
        return one.cooling < other.cooling
    if one.overdue != other.overdue:
        return one.overdue < other.overdue
    if one.total != other.total:
        return one.total < other.total
    return one.serve < other.serve


def assign(cost: CostRecord, other: CostRecord) -> None:
    cost.cooling, cost.overdue, cost.total, cost.serve = (
        other.cooling,
        other.overdue,
        other.total,
        other.serve,
    )
