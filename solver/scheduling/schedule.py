"""From an order of actions to their best times. Searches find orders; every plan is timed here."""

from __future__ import annotations

import struct
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple

from solver import limits
from solver.native import loader
from solver.native.records import borrowed, fill, numbers_in
from solver.plan import Action, Plan, StepAction, WashAction
from solver.problem import SHELF_TOLERANCE_C
from solver.scheduling.kernels.records import FOREVER, MOVES, NOWHERE, WASH, Network, OrderRecord
from solver.scheduling.layout import Layout

_ANY_HEAT = -limits.DEGREES, limits.DEGREES


class Move(NamedTuple):
    """A cook does a job, or washes a slot where `job` is WASH."""

    job: int
    cook: int
    slot: int = -1


class Order(NamedTuple):
    """Moves, in the order in which each cook and each slot sees them, and the slot of each hold."""

    moves: list[Move]
    slots: list[int]
    ahead: int = 0
    """How many of the moves are made before the layout's night."""
    rests: bool = False
    """Whether what can wait does, while a course is eaten."""
    courses: tuple[int, ...] = ()
    """No course comes before these. Later can be hotter, if a stretch away would part it from its dishes."""


class Cost(NamedTuple):
    """What makes one plan better than another, most important first."""

    cooling: int
    """How many dishes wait too long."""
    overdue: int
    """By how many seconds, in all."""
    span: int
    """By the layout's goal: the total, the serve, or the serve where that is late."""
    tie: int
    """The serve; or with a dinner time, and under CALM, the cooks' unease."""


WORST = Cost(FOREVER, FOREVER, FOREVER, FOREVER)


@dataclass(frozen=True, slots=True)
class Schedule:
    """An order with a start for each move. The moves are in order of start."""

    order: Order
    starts: list[int]
    courses: tuple[int, ...]
    total: int
    cost: Cost
    cooling: dict[int, int]
    """The dishes that wait too long, and by how much."""

    def beats(self, other: Schedule | None, margin: int) -> bool:
        """Whether it costs less; in the tie, by more than the margin."""
        return other is None or self.cost < other.cost._replace(tie=other.cost.tie - margin)


class Scheduler:
    """A layout, ready for the kernels that time its orders. Any thread may use it."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self._tables = [
            (name, struct.pack(f"{len(numbers)}q", *numbers)) for name, numbers in _tables(layout).items()
        ]

    def timed(self, order: Order) -> Schedule | None:
        """The best times for this order, with its washes mended; None if it cannot keep the rules."""
        if len(order.moves) > MOVES // 2:
            return None
        with borrowed(Network) as network:
            self.write(network, order)
            if not loader.entry("scheduling")(network):
                return None
            made = self.read(network.made)
            times = numbers_in(network.starts, len(made.moves) + len(self.layout.courses))
            overdue = numbers_in(network.overdue, len(self.layout.hot))
            _, _, *cost, total = numbers_in(network.outcome, 7)
        places = sorted(
            range(len(made.moves)), key=lambda place: (times[place], made.moves[place].job == WASH)
        )
        starts = [times[place] for place in places]
        ahead = sum(start < self.layout.night for start in starts) if made.ahead else 0
        order = made._replace(moves=[made.moves[place] for place in places], ahead=ahead)
        cooling = {dish.dish: late for dish, late in zip(self.layout.hot, overdue, strict=True) if late}
        return Schedule(order, starts, times[len(starts) :], total, Cost(*cost), cooling)

    def write(self, network: Network, order: Order) -> None:
        """Give a network the layout and an order."""
        for name, packed in self._tables:
            struct.pack_into(f"{len(packed)}s", getattr(network, name), 0, packed)
        given, courses = network.given, order.courses or (0,) * len(self.layout.courses)
        fill(given, (len(order.moves), order.ahead, order.rests, *courses))
        fill(given.slots, order.slots)
        fill(given.moves, list(chain.from_iterable(order.moves)))

    def read(self, record: OrderRecord) -> Order:
        """An order that the kernels have made."""
        count, ahead, rests, *courses = numbers_in(record, 3 + len(self.layout.courses))
        flat = numbers_in(record.moves, 3 * count)
        moves = list(map(Move, flat[::3], flat[1::3], flat[2::3]))
        slots = list(numbers_in(record.slots, len(self.layout.holds)))
        return Order(moves, slots, ahead, bool(rests), tuple(courses))


def as_plan(layout: Layout, schedule: Schedule, lower_bound: int, seconds: float) -> Plan:
    """The schedule in the problem's own names."""
    problem, dishes = layout.problem, layout.problem.dishes
    tools = [dict(layout.pinned.get(job, ())) for job in range(len(layout.jobs))]
    for hold, slot in zip(layout.holds, schedule.order.slots, strict=True):
        for user, name in zip(hold.users, hold.names, strict=True):
            tools[user][name] = layout.slots[slot].item
    actions: list[Action] = []
    for (number, cook, slot), start in zip(schedule.order.moves, schedule.starts, strict=True):
        if number == WASH:
            rack = layout.racks[layout.slots[slot].rack]
            actions.append(
                WashAction(rack.name, layout.slots[slot].item, cook + 1, start, start + rack.wash[cook])
            )
        else:
            job = layout.jobs[number]
            free = start + job.work[cook]
            actions.append(
                StepAction(
                    dishes[job.dish].name, job.name, cook + 1, start, free, free + job.wait, tools[number]
                )
            )
    cooling = tuple(dishes[dish].name for dish in sorted(schedule.cooling))
    times = {c.name: time for c, time in zip(layout.courses, schedule.courses, strict=True) if c.name}
    times |= layout.served
    courses = {
        course.name: times.pop(course.name) for course in problem.courses if course.name in times
    } | times
    serve = next(iter(courses.values()))
    courses = courses if problem.goal == "calm" else {}
    return Plan(tuple(actions), serve, schedule.total, lower_bound, cooling, seconds, courses=courses)


def _tables(layout: Layout) -> dict[str, list[int]]:
    """The rows of `kernels.records`, flat, by the network's name for each table."""
    heat, cooks = layout.heat, len(layout.cooks)
    counts = [len(layout.jobs), len(layout.holds), len(layout.slots), len(layout.racks), len(layout.hot)]
    counts += len(layout.courses), len(layout.absences), cooks
    last_served = max(layout.served.values(), default=-FOREVER) if layout.courses[0].name else -FOREVER
    times = layout.total, layout.in_time, layout.packs_from, layout.night, last_served
    jobs, links, works, holds, members, slots, racks, washes = (list[int]() for _ in range(8))
    for job in layout.jobs:
        links += chain.from_iterable(job.after.items())
        jobs += job.dish, job.course, job.wait, job.release, job.due, job.cooks, job.alarm, job.keeps
        jobs += int(100 * job.standing), int(100 * job.waiting), len(links) // 2
        works += job.work
    for hold in layout.holds:
        holds += hold.rack, hold.mark, *heat.get(hold.mark, _ANY_HEAT), hold.until, hold.slot
        users = hold.users if len(hold.users) == 1 else list(dict.fromkeys(hold.users))
        holds += len(users), len(users) + len(hold.emptiers)
        members += users + hold.emptiers
    for slot in layout.slots:
        slots += slot.rack, slot.mark, *heat.get(slot.mark, _ANY_HEAT), slot.free, slot.hold
    for rack in layout.racks:
        racks += rack.slots.start, rack.slots.stop, rack.shelves, bool(rack.wash), rack.ends_clean, rack.cooks
        washes += rack.wash or (0,) * cooks
    return {
        "header": [layout.goal, *counts, SHELF_TOLERANCE_C, *times],
        "cooks": _cooks(layout),
        "courses": [n for c in layout.courses for n in (c.release, c.least_gap, c.most_gap)],
        "stretches": list(chain.from_iterable(layout.absences)),
        "hot": [n for dish in layout.hot for n in (dish.patience, dish.ended, dish.course, dish.dish)],
        "jobs": jobs,
        "links": links,
        "works": works,
        "holds": holds,
        "members": members,
        "slots": slots,
        "racks": racks,
        "washes": washes,
    }


def _cooks(layout: Layout) -> list[int]:
    numbers = {dish.name: number for number, dish in enumerate(layout.problem.dishes)}
    started = sorted(layout.problem.progress.started, key=lambda action: action.start)
    at = {action.cook - 1: numbers[action.dish] for action in started}
    leaving = {absence.cook for absence in layout.absences if absence.end == FOREVER}
    return [
        n for cook, free in enumerate(layout.cooks) for n in (free, at.get(cook, NOWHERE), cook in leaving)
    ]
