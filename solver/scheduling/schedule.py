"""From an order of actions to their best times. Searches find orders; every plan is timed here."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from solver.plan import Action, Plan, StepAction, WashAction
from solver.scheduling.layout import CLEAN, FOREVER, HARMLESS, HotDish, Layout

WASH = -1
_Edge = tuple[int, int, int]
"""The second move starts at least so long after the first starts. A deadline is an edge back in time."""
_Shelved = tuple[int, list[tuple[int, int]], int]
"""What has been on an item with shelves: its mark, its closers, and until when at least."""


class Move(NamedTuple):
    """A cook does a job, or washes a slot where `job` is WASH."""

    job: int
    cook: int
    slot: int = -1


class Order(NamedTuple):
    """Moves, in the order in which each cook and each slot sees them, and the slot of each hold."""

    moves: list[Move]
    slots: list[int]


class Cost(NamedTuple):
    """What makes one plan better than another, most important first."""

    cooling: int
    """How many dishes wait too long."""
    overdue: int
    """By how many seconds, in all."""
    total: int
    serve: int


WORST = Cost(FOREVER, FOREVER, FOREVER, FOREVER)


@dataclass(frozen=True, slots=True)
class Schedule:
    """An order with a start for each move. The moves are in order of start."""

    order: Order
    starts: list[int]
    cost: Cost
    cooling: dict[int, int]
    """The dishes that wait too long, and by how much."""


def timed(layout: Layout, order: Order) -> Schedule | None:
    """The best times for this order, with its washes mended; None if it cannot keep the deadlines."""
    network = _Network(layout, Order(list(_mend_washes(layout, order)), order.slots))
    return network.schedule()


def as_plan(layout: Layout, schedule: Schedule, lower_bound: int, seconds: float) -> Plan:
    """The schedule in the problem's own names."""
    dishes = layout.problem.dishes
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
    cooling = tuple(dishes[dish].name for dish in schedule.cooling)
    serve, total = schedule.cost.serve, schedule.cost.total
    courses = {"main": serve} if layout.problem.goal == "calm" else {}
    return Plan(tuple(actions), serve, total, lower_bound, cooling, seconds, courses=courses)


def _mend_washes(layout: Layout, order: Order) -> Iterator[Move]:
    """The moves with exactly the washes that their claims need, each where the order has it, if it does."""
    marks = [slot.mark for slot in layout.slots]
    holder = [slot.hold for slot in layout.slots]
    opened = {hold for hold in holder if hold >= 0}
    offered: dict[int, int] = {}
    kept: set[int] = set()
    added: dict[int, list[Move]] = {}
    done: set[int] = set()
    for place, move in enumerate(order.moves):
        if move.job == WASH:
            hold = layout.holds[holder[move.slot]] if holder[move.slot] >= 0 else None
            if hold is None or (done.issuperset(hold.users) and done.issuperset(hold.emptiers)):
                offered.setdefault(move.slot, place)
            continue
        done.add(move.job)
        for number in layout.jobs[move.job].holds:
            if number not in opened:
                slot, mark = order.slots[number], layout.holds[number].mark
                wash = offered.pop(slot, None)
                if marks[slot] not in (CLEAN, HARMLESS, mark) and layout.racks[layout.slots[slot].rack].wash:
                    if wash is None:
                        added.setdefault(place, []).append(Move(WASH, move.cook, slot))
                    else:
                        kept.add(wash)
                opened.add(number)
                marks[slot], holder[slot] = mark, number
    dirty = [s for r in layout.racks if r.wash and r.ends_clean for s in r.slots if marks[s] != CLEAN]
    kept.update(offered[slot] for slot in dirty if slot in offered)
    for place, move in enumerate(order.moves):
        yield from added.get(place, ())
        if move.job != WASH or place in kept:
            yield move
    for turn, slot in enumerate(slot for slot in dirty if slot not in offered):
        yield Move(WASH, turn % len(layout.cooks), slot)


class _Network:
    """The difference constraints that an order puts on the starts of its moves."""

    def __init__(self, layout: Layout, order: Order) -> None:
        self.layout, self.order = layout, order
        self.place = {move.job: place for place, move in enumerate(order.moves) if move.job != WASH}
        self.release: list[int] = []
        self.length: list[int] = []
        self.edges: list[_Edge] = []
        self.deadlines: list[_Edge] = []
        self._add_cooks()
        self._add_recipes()
        self._add_slots()
        self.edges.sort()
        self.edges += self.deadlines

    def schedule(self) -> Schedule | None:
        """Start each move as early as it can, once each hot dish ends as late as it must."""
        layout, starts = self.layout, self.release
        if not _relax(starts, self.edges) or any(
            starts[p] > layout.jobs[j].due for j, p in self.place.items()
        ):
            return None
        serve = max([layout.serve, *(starts[place] + self.length[place] for place in self.place.values())])
        overdue = self._keep_hot(starts, serve) if layout.hot else {}
        total = max(
            [layout.total, *(start + length for start, length in zip(starts, self.length, strict=True))]
        )
        moves = self.order.moves
        places = sorted(range(len(moves)), key=lambda place: (starts[place], moves[place].job == WASH))
        order = Order([moves[place] for place in places], self.order.slots)
        cost = Cost(len(overdue), sum(overdue.values()), total, serve)
        return Schedule(order, [starts[place] for place in places], cost, overdue)

    def _keep_hot(self, starts: list[int], serve: int) -> dict[int, int]:
        """Delay each hot dish, as far as that does not delay serving. Returns how overdue each is."""
        backward = [(later, earlier, lag) for earlier, later, lag in reversed(self.edges)]
        to_serve, to_total = [-FOREVER] * len(starts), self.length.copy()
        for job, place in self.place.items():
            to_serve[place] = max(self.length[place], serve - self.layout.jobs[job].due)
        _relax(to_serve, backward)
        if any(len(dish.last_jobs) > 1 for dish in self.layout.hot):
            _relax(to_total, backward)
        overdue = {}
        for dish in self.layout.hot:
            if late := self._delay(dish, starts, serve, to_serve, to_total):
                overdue[dish.dish] = late
        _relax(starts, self.edges)
        return overdue

    def _delay(
        self, dish: HotDish, starts: list[int], serve: int, to_serve: list[int], to_total: list[int]
    ) -> int:
        waits = {p: to_serve[p] - self.length[p] for p in map(self.place.__getitem__, dish.last_jobs)}
        allowed = max(dish.patience, min([serve - dish.ended, *waits.values()]))
        if serve - dish.ended > allowed:
            last = min((p for p in waits if waits[p] <= allowed), key=lambda p: to_total[p] - self.length[p])
            starts[last] = max(starts[last], serve - allowed - self.length[last])
        return allowed - dish.patience

    def _add_cooks(self) -> None:
        layout = self.layout
        last: dict[int, tuple[int, int]] = {}
        for place, (number, cook, slot) in enumerate(self.order.moves):
            if number == WASH:
                work, wait, release = layout.racks[layout.slots[slot].rack].wash[cook], 0, 0
            else:
                job = layout.jobs[number]
                work, wait, release = job.work[cook], job.wait, job.release
            self.release.append(max(release, layout.cooks[cook]))
            self.length.append(work + wait)
            if cook in last:
                self.edges.append((last[cook][0], place, last[cook][1]))
            last[cook] = place, work

    def _add_recipes(self) -> None:
        for job, place in self.place.items():
            for earlier, gap in self.layout.jobs[job].after.items():
                before = self.place[earlier]
                self.edges.append((before, place, self.length[before]))
                if gap < FOREVER:
                    self.deadlines.append((place, before, -gap - self.length[before]))

    def _add_slots(self) -> None:
        layout = self.layout
        leaving = [self._closers(slot.hold) if slot.hold >= 0 else [] for slot in layout.slots]
        free = [slot.free for slot in layout.slots]
        shelved: dict[tuple[int, int], list[_Shelved]] = defaultdict(list)
        for closers, shelf in zip(leaving, layout.slots, strict=True):
            if shelf.mark in layout.heat:
                shelved[shelf.rack, shelf.item].append((shelf.mark, closers, shelf.free))
        opened = {slot.hold for slot in layout.slots}
        for place, (job, _, slot) in enumerate(self.order.moves):
            if job == WASH:
                self._follow(leaving[slot], free[slot], [place])
                leaving[slot] = [(place, self.length[place])]
                continue
            for number in layout.jobs[job].holds:
                if number in opened:
                    continue
                opened.add(number)
                hold, slot = layout.holds[number], self.order.slots[number]
                users = [self.place[user] for user in hold.users]
                self._follow(leaving[slot], free[slot], users)
                leaving[slot], free[slot] = self._closers(number), max(free[slot], hold.until)
                if hold.mark in layout.heat:
                    on_item = shelved[hold.rack, layout.slots[slot].item]
                    for mark, closers, until in on_item:
                        if not layout.may_share(mark, hold.mark):
                            self._follow(closers, until, users)
                    on_item.append((hold.mark, leaving[slot], hold.until))

    def _closers(self, number: int) -> list[tuple[int, int]]:
        """The moves that keep a hold open, and for how long after they start."""
        hold, place = self.layout.holds[number], self.place
        return [(place[u], self.length[place[u]]) for u in hold.users] + [
            (place[e], 0) for e in hold.emptiers
        ]

    def _follow(self, closers: list[tuple[int, int]], free: int, places: list[int]) -> None:
        for place in places:
            self.release[place] = max(self.release[place], free)
            for closer, lag in closers:
                self.edges.append((closer, place, lag))


def _relax(times: list[int], edges: list[_Edge]) -> bool:
    """Raise the times until every edge holds (Bellman and Ford); False if a cycle never would."""
    raised_by = [-1] * len(times)
    while True:
        last = -1
        for earlier, later, lag in edges:
            if times[earlier] + lag > times[later]:
                times[later], raised_by[later], last = times[earlier] + lag, earlier, later
        if last < 0:
            return True
        for _ in times:
            last = raised_by[last]
            if last < 0:
                break
        else:
            return False
