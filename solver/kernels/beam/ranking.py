"""Which moves and states look best. None of this prunes: what is let go for it lowers the proved floor."""

import math

from solver.kernels.beam.heads import head_of
from solver.kernels.beam.layers import mix
from solver.kernels.beam.records import DIRTY, Beam
from solver.kernels.beam.state import has, now

_PER_COOLING_DISH = 2000.0
_PER_SECOND_OVERDUE = 4.0


def rank_of(b: Beam) -> float:
    """The bound, with what it cannot see: idle hands, long chains left for later, and items kept full."""
    m, s, taste = b.model, b.state, b.taste
    present = now(m, s, 0)
    squares, longest = 0.0, 0.0
    for x in range(m.step_count):
        if not has(s, x):
            longest = max(longest, s.head[x] + m.steps[x].tail - present)
        if x + 1 == m.steps[x].dish.last:
            squares, longest = squares + longest * longest, 0.0
    holding = 0.0
    for slot in range(m.slot_count):
        if s.mark[slot] < 0:
            holding += m.tools[m.slots[slot].tool].scarcity
    return (
        _PER_COOLING_DISH * s.cost.cooling
        + _PER_SECOND_OVERDUE * s.cost.overdue
        + s.cost.total
        + taste.load * s.load
        + taste.chains * (present + math.sqrt(squares))
        + taste.holding * holding
        + taste.serve * s.cost.serve
        + taste.pressure * s.pressure
        + _noise(b)
    )


def step_promise(b: Beam, x: int, total: int) -> float:
    """A cheap guess at what a step adds to its parent's rank: the wait for it, and its time to spare."""
    m, s = b.model, b.state
    present = now(m, s, 0)
    start = head_of(m, s, 0, present, x)
    spare = total - start - m.steps[x].tail
    for r in range(1, s.row_count):
        if s.owner[r] == x:
            spare = min(spare, -now(m, s, s.base[r]))
    if m.backward and m.steps[x].hot >= 0:
        spare = 0
    return _idling(b, start - present) + b.taste.urgency * math.sqrt(max(0, spare)) + _noise(b)


def wash_promise(b: Beam, slot: int) -> float:
    m, s = b.model, b.state
    idle = max(0, s.time[m.slot_column + slot] - now(m, s, 0))
    wasted = 0 if s.mark[slot] == DIRTY or m.backward else m.tools[m.slots[slot].tool].least_wash
    return _idling(b, idle + wasted) + b.taste.urgency * b.taste.washing + _noise(b)


def _idling(b: Beam, seconds: int) -> float:
    return seconds * (1 + b.taste.load)


def _noise(b: Beam) -> float:
    b.seed = mix(b.seed, 1)
    return b.taste.noise * ((b.seed >> 20) & 1023) / 1024
