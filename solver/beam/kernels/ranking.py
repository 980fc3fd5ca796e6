"""Which moves and states look best. None of this prunes: what is let go for it lowers the proved floor."""

import math

from solver.beam.kernels.heads import head_of, release
from solver.beam.kernels.layers import mix
from solver.beam.kernels.model import DIRTY, FOREVER, ProblemRecord
from solver.beam.kernels.records import Beam, PartialPlan
from solver.beam.kernels.state import has, is_opened, may_share, now


def rank_of(b: Beam) -> float:
    """The bound, with what it cannot see: idle hands, long chains left for later, and items kept full."""
    m, s, weighting = b.model, b.state, b.weighting
    holding = 0.0
    for slot in range(m.slot_count):
        if s.mark[slot] < 0:
            holding += m.tools[m.slots[slot].tool].scarcity
    return (
        weighting.cooling * s.cost.cooling
        + weighting.overdue * s.cost.overdue
        + s.cost.total
        + weighting.risk * _risk(b)
        + weighting.load * s.load
        + weighting.chains * _lateness(b)
        + weighting.holding * holding
        + _backlog(b)
        + weighting.overbooking * _overbookings(m, s)
        + weighting.serve * s.cost.serve
        + weighting.pressure * s.pressure
        + _noise(b)
    )


def _backlog(b: Beam) -> float:
    """What is better behind than ahead: long chains, work with much to follow it, and waits."""
    m, s, weighting = b.model, b.state, b.weighting
    squares, longest, urgent, waits = 0.0, 0.0, 0.0, 0.0
    for x in range(m.step_count):
        step = m.steps[x]
        if not has(s, x):
            longest = max(longest, step.tail)
            urgent += float(step.least) * step.rest
            waits += step.lead + step.trail
        if x + 1 == step.dish.last:
            longest *= 1 + weighting.whim * ((mix(b.salt, x) >> 20 & 1023) / 512 - 1)
            squares, longest = squares + longest * longest, 0.0
    return (
        weighting.backlog * math.sqrt(squares)
        + weighting.urgent * urgent / 3600
        + weighting.waits * waits
        + weighting.work * s.all_work
    )


def _lateness(b: Beam) -> float:
    """How near each dish is to holding up the meal."""
    m, s, weighting = b.model, b.state, b.weighting
    lateness, end = 0.0, 0
    for x in range(m.step_count):
        if not has(s, x):
            end = max(end, s.head[x] + m.steps[x].tail)
        if x + 1 == m.steps[x].dish.last:
            near = max(0.0, end + weighting.margin - s.cost.total)
            lateness += (
                near
                * near
                / weighting.margin
                * (1 + weighting.whim * ((mix(b.salt, x) >> 20 & 1023) / 512 - 1))
            )
            end = 0
    return lateness


def _risk(b: Beam) -> float:
    """How much of their slack the open deadlines have lost, once the nearer ones are served."""
    m, s, comfort = b.model, b.state, b.weighting.comfort
    risk = 0.0
    for i in range(s.deadline_count):
        deadline, slack = s.deadlines[i], s.deadlines[i].slack
        for j in range(s.deadline_count):
            if (s.deadlines[j].slack, j) < (deadline.slack, i):
                slack -= s.deadlines[j].work // m.cook_count
        lost = comfort / (comfort + slack) if slack > 0 else 1 - slack / comfort
        risk += max(0.0, lost - comfort / (comfort + m.steps[deadline.step].leeway))
    return risk


def _overbookings(m: ProblemRecord, s: PartialPlan) -> int:
    """How many claims that the open deadlines commit to look like finding no slot."""
    count = 0
    for x in range(m.step_count):
        step = m.steps[x]
        for use in range(step.uses.first, step.uses.last if s.spare[x] < FOREVER else 0):
            booking, begin = s.bookings[count], s.head[x] - step.lead
            booking.claim, booking.start = m.uses[use].claim, begin + s.spare[x]
            booking.end = s.head[x] + m.members[m.uses[use].member].rest
            count += m.claims[booking.claim].core == x and not is_opened(m, s, booking.claim)
    overbookings = 0
    for i in range(count):
        overbookings += _is_overbooked(m, s, i, count)
    return overbookings


def _is_overbooked(m: ProblemRecord, s: PartialPlan, number: int, count: int) -> bool:
    booking = s.bookings[number]
    claim = m.claims[booking.claim]
    tool = m.tools[claim.tool]
    taken = 0
    for i in range(count):
        other = s.bookings[i]
        if (
            i != number
            and m.claims[other.claim].tool == claim.tool
            and other.start <= booking.start < other.end
        ):
            unlike = tool.shelves > 1 and not may_share(m, claim.mark, m.claims[other.claim].mark)
            taken += tool.shelves if unlike else 1
    for slot in range(tool.slots.first, tool.slots.last if taken else 0):
        taken += release(m, s, 0, now(m, s, 0), slot) > booking.start
    return taken >= tool.slots.last - tool.slots.first


def step_promise(b: Beam, x: int, total: int) -> float:
    """A cheap guess at what a step adds to its parent's rank: the wait for it, and its time to spare."""
    m, s = b.model, b.state
    present = now(m, s, 0)
    start = head_of(m, s, 0, present, x)
    spare = total - start - m.steps[x].tail
    for r in range(1, s.row_count):
        if m.steps[x].dish.first <= s.owner[r] < m.steps[x].dish.last:
            spare = min(spare, -now(m, s, s.base[r]))
    if m.backward and m.steps[x].hot >= 0:
        spare = 0
    return _idling(b, start - present) + b.weighting.urgency * math.sqrt(max(0, spare)) + _noise(b)


def wash_promise(b: Beam, slot: int) -> float:
    m, s = b.model, b.state
    idle = max(0, s.time[m.slot_column + slot] - now(m, s, 0))
    wasted = 0 if s.mark[slot] == DIRTY or m.backward else m.tools[m.slots[slot].tool].least_wash
    return _idling(b, idle + wasted) + b.weighting.urgency * b.weighting.washing + _noise(b)


def _idling(b: Beam, seconds: int) -> float:
    return seconds * (1 + b.weighting.load)


def _noise(b: Beam) -> float:
    b.seed = mix(b.seed, 1)
    return b.weighting.noise * ((b.seed >> 20) & 1023) / 1024
