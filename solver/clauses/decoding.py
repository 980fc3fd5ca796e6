"""Between a formula's solutions and orders of moves."""

from __future__ import annotations

from collections.abc import Sequence

from solver.clauses.encoding import CookDemand, Encoding, Stay
from solver.clauses.formula import TimePoint
from solver.clauses.kernels.records import ALWAYS
from solver.scheduling.kernels.records import WASH
from solver.scheduling.parts import Rack
from solver.scheduling.schedule import Move, Order, Schedule


def order_of(encoding: Encoding, values: Sequence[int]) -> Order:
    """Give each stay a slot and each task a cook, where the formula has only counted them."""
    layout = encoding.layout
    tasks = [(task, job, -1) for job, task in enumerate(encoding.jobs)]
    slots = [hold.slot for hold in layout.holds]
    for rack, stays in zip(layout.racks, encoding.stays, strict=True):
        for stay, slot in _seated(rack, stays, values):
            if stay.hold >= 0:
                slots[stay.hold] = slot
            if stay.wash and _holds(stay.wash.present, values):
                tasks.append((stay.wash, WASH, slot))
    free, moves = list(layout.cooks), []
    for task, job, slot in sorted(tasks, key=lambda each: (values[each[0].start // 2], each[1] == WASH)):
        chosen = task.cooks and [cook for cook, view in enumerate(task.cooks) if _holds(view, values)]
        cook = chosen[0] if chosen else free.index(min(free))
        free[cook] = _at(task.end, values)
        moves.append(Move(job, cook, slot))
    courses = tuple(values[course // 2] for course in encoding.courses)
    return Order(moves, slots, courses=() if layout.is_plain or encoding.serves_late else courses)


def _seated(rack: Rack, stays: list[Stay], values: Sequence[int]) -> list[tuple[Stay, int]]:
    if len(rack.slots) == 1:
        return [(stay, rack.slots[0]) for stay in stays]
    free = dict.fromkeys(rack.slots, 0)
    inherited: dict[int, int] = {}
    seats = []
    for stay in sorted(stays, key=lambda stay: (stay.slot < 0, values[stay.start // 2])):
        slot = stay.slot if stay.slot >= 0 else inherited.pop(stay.hold, -1)
        if slot < 0:
            item = next((n for n, view in enumerate(stay.items) if _holds(view, values)), None)
            room = rack.slots if item is None else rack.slots[item * rack.shelves : (item + 1) * rack.shelves]
            slot = min((slot for slot in room if slot not in inherited.values()), key=free.__getitem__)
        free[slot] = _at(stay.end, values)
        if stay.heirs:
            inherited.update({heir: slot for heir, view in stay.heirs.items() if _holds(view, values)})
        seats.append((stay, slot))
    return seats


def values_of(encoding: Encoding, schedule: Schedule) -> list[int]:
    """The solution that is most like a schedule. It only guides a search, so it need not be exact."""
    layout = encoding.layout
    values = [max(0, phase) for phase in encoding.formula.phases]
    values[ALWAYS] = 1
    by_hold = {stay.hold: stay for stays in encoding.stays for stay in stays if stay.hold >= 0}
    on_slot = {stay.slot: stay for stays in encoding.stays for stay in stays if stay.slot >= 0}
    for (job, cook, _), start in zip(schedule.order.moves, schedule.starts, strict=True):
        if job != WASH:
            _place(encoding.jobs[job], cook, start, values)
    for stay in (*by_hold.values(), *on_slot.values()):
        _set_end(stay, max(_at(closer, values) for closer in stay.closers), values)
        if stay.wash:
            _place(stay.wash, 0, max(_at(closer, values) for closer in stay.closers), values)
            _choose(stay.wash.present, False, values)
    seen = {stay.hold for stay in on_slot.values()}
    for (job, cook, slot), start in zip(schedule.order.moves, schedule.starts, strict=True):
        if job == WASH and (last := on_slot.pop(slot, None)) and last.wash:
            _place(last.wash, cook, start, values)
            _set_end(last, _at(last.wash.end, values), values)
        for hold in () if job == WASH else set(layout.jobs[job].holds) - seen:
            stay, slot = by_hold[hold], schedule.order.slots[hold]
            rack = layout.racks[layout.slots[slot].rack]
            values[stay.start // 2] = start
            for item, view in enumerate(stay.items):
                _choose(view, item == (slot - rack.slots.start) // rack.shelves, values)
            if (last := on_slot.get(slot)) and hold in last.heirs:
                _choose(last.heirs[hold], True, values)
                _set_end(last, start, values)
            on_slot[slot] = stay
            seen.add(hold)
    return values


def _place(task: CookDemand, cook: int, start: int, values: list[int]) -> None:
    values[task.start // 2] = start
    values[task.end.view // 2] = start + task.work[cook] - task.end.lag
    _choose(task.present, True, values)
    for other, view in enumerate(task.cooks):
        _choose(view, other == cook, values)


def _set_end(stay: Stay, end: int, values: list[int]) -> None:
    if stay.end not in stay.closers and not (stay.wash and stay.end == stay.wash.end):
        values[stay.end.view // 2] = end


def _choose(view: int, holds: bool, values: list[int]) -> None:
    if view // 2 != ALWAYS:
        values[view // 2] = holds


def _holds(view: int, values: Sequence[int]) -> bool:
    return values[view // 2] != view % 2


def _at(moment: TimePoint, values: Sequence[int]) -> int:
    return values[moment.view // 2] + moment.lag
