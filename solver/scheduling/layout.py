"""What remains of a problem, numbered from 0: the form that every search works on.

Started steps are gone from it. They live on as release times, due times, and the state of each slot.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from graphlib import TopologicalSorter

from solver import limits
from solver.problem import SHELF_TOLERANCE_C, Claim, Dish, ItemState, Problem, Seconds, Step, Tool

FOREVER = 2**56
"""Later than any plan ends, and small enough to add a few of."""

CLEAN, HARMLESS, DIRTY, FIRST_SOIL = range(4)
"""Marks on a slot. Any claim may follow the first two, and none the third. The rest are named soils."""

_UNTOUCHED = ItemState()


@dataclass(slots=True)
class Job:
    """A step that has not started. Jobs come dish by dish, each after all that it follows."""

    dish: int
    name: str
    work: tuple[int, ...]
    wait: int
    release: int
    due: int = FOREVER
    after: dict[int, int] = field(default_factory=dict)
    """Each job that it follows, and the longest gap allowed."""
    holds: list[int] = field(default_factory=list)
    """The holds that it uses."""


@dataclass(slots=True)
class Hold:
    """What remains of a claim."""

    users: list[int]
    emptiers: list[int]
    names: list[str]
    """What each user calls it."""
    until: int
    """Started steps keep it until then."""
    mark: int = CLEAN
    rack: int = -1
    slot: int = -1
    """Where it is, if it has opened already."""


@dataclass(slots=True)
class Slot:
    """Room for one claim: an item, or one shelf of an item."""

    rack: int
    item: int
    mark: int
    free: int
    hold: int = -1


@dataclass(slots=True)
class Rack:
    """The slots of one tool, item by item, and the holds that want them."""

    name: str
    wash: tuple[int, ...]
    """Empty for a tool that is never washed."""
    ends_clean: bool
    shelves: int
    slots: range
    holds: list[int]


@dataclass(slots=True)
class HotDish:
    """A dish that should end at most `patience` before the meal is served."""

    dish: int
    patience: int
    last_jobs: list[int]
    """Those that no other follows."""
    ended: int
    """When its started steps end; -FOREVER if none has started."""


class Layout:
    """The jobs, holds, slots and racks of a problem."""

    def __init__(self, problem: Problem) -> None:
        progress = problem.progress
        self.problem = problem
        self.jobs: list[Job] = []
        self.holds: list[Hold] = []
        self.slots: list[Slot] = []
        self.racks: list[Rack] = []
        self.hot: list[HotDish] = []
        self.heat: dict[int, tuple[int, int]] = {}
        """The lowest and highest temperature of each mark that stands for one, on a tool with shelves."""
        self.cooks = [max(progress.now, progress.cooks_free_at.get(n + 1, 0)) for n in range(problem.cooks)]
        """When each is free."""
        self.serve = max((action.end for action in progress.started), default=0)
        self.total = max([self.serve, *(state.free_at for state in progress.items.values())])
        self.pinned: dict[int, dict[str, int]] = defaultdict(dict)
        """For each job, the claims that stay on an item which is out of use."""
        self._started = {(action.dish, action.step): action for action in progress.started}
        self._marks: dict[tuple[str, object], int] = {}
        self._claims: dict[str, list[tuple[Claim, Hold, int]]] = defaultdict(list)
        for action in progress.started:
            self.cooks[action.cook - 1] = max(self.cooks[action.cook - 1], action.hands_end)
        for number, dish in enumerate(problem.dishes):
            self._add_dish(number, dish)
        for tool in problem.tools:
            self._add_rack(tool)

    @property
    def is_fresh(self) -> bool:
        """Whether the meal starts from a clean kitchen with every cook free."""
        untouched = all(slot.mark == CLEAN and not slot.free for slot in self.slots)
        return untouched and not (self._started or self.total or any(self.cooks))

    def work(self, job: int, slot: int, cook: int) -> int:
        """How long a cook's hands are busy with a job, or else with the wash of a slot."""
        return self.jobs[job].work[cook] if job >= 0 else self.racks[self.slots[slot].rack].wash[cook]

    def ancestors(self) -> list[set[int]]:
        """For each job, all that must end before it starts."""
        found: list[set[int]] = []
        for job in self.jobs:
            found.append(set(job.after).union(*(found[earlier] for earlier in job.after)))
        return found

    def may_share(self, one: int, other: int) -> bool:
        """Whether holds with these marks may be on the shelves of one item at once."""
        (low, high), (other_low, other_high) = self.heat[one], self.heat[other]
        return max(high, other_high) - min(low, other_low) <= SHELF_TOLERANCE_C

    def _add_dish(self, number: int, dish: Dish) -> None:
        ends = {s.name: a.end for s in dish.steps if (a := self._started.get((dish.name, s.name)))}
        numbers: dict[str, int] = {}
        for step in _in_order(dish.steps):
            if step.name in ends:
                continue
            job = Job(number, step.name, self._each_cook(step.work), step.wait, self.problem.progress.now)
            for earlier in (*step.after, *step.within):
                gap = step.within.get(earlier, FOREVER)
                if earlier in ends:
                    job.release, job.due = max(job.release, ends[earlier]), min(job.due, ends[earlier] + gap)
                else:
                    job.after[numbers[earlier]] = gap
            numbers[step.name] = len(self.jobs)
            self.jobs.append(job)
        if self.problem.goal != "fastest" and dish.serve_within is not None:
            followed = {earlier for job in numbers.values() for earlier in self.jobs[job].after}
            last_jobs = [job for job in numbers.values() if job not in followed]
            self.hot.append(
                HotDish(number, dish.serve_within, last_jobs, max(ends.values(), default=-FOREVER))
            )
        for claim in dish.claims:
            self._add_claim(dish.name, claim, numbers)

    def _add_claim(self, dish: str, claim: Claim, numbers: dict[str, int]) -> None:
        users = [numbers[name] for name in claim.users if name in numbers]
        emptiers = sorted({numbers[name] for name in claim.emptiers if name in numbers}.difference(users))
        until, item = 0, 0
        if self._started:
            begun = [self._started[dish, name] for name in claim.users if name not in numbers]
            emptied = [self._started[dish, name].start for name in claim.emptiers if name not in numbers]
            until = max([0, *emptied, *(action.end for action in begun)])
            if holders := [action for action in begun if claim.name in action.tools]:
                item = max(holders, key=lambda action: action.start).tools[claim.name]
        if users or (item and (emptiers or until > self.problem.progress.now)):
            hold = Hold(users, emptiers, [claim.name] * len(users), until)
            self._claims[claim.tool].append((claim, hold, item))

    def _add_rack(self, tool: Tool) -> None:
        states = {n: state for (kind, n), state in self.problem.progress.items.items() if kind == tool.name}
        claims = self._claims[tool.name]
        if not claims and not states:
            return
        wash = self._each_cook(tool.wash)
        shelves = max(1, min(tool.shelves, len(claims)))
        rack = Rack(tool.name, wash if wash[0] else (), tool.ends_clean, shelves, range(0), [])
        on_item: dict[int, list[Hold]] = defaultdict(list)
        for claim, hold, item in claims:
            hold.mark = self._heat_mark(tool, claim) if shelves > 1 else self._soil_mark(rack, claim.soil)
            on_item[item].append(hold)
        first, spare = len(self.slots), len(on_item[0])
        for item in range(1, tool.count + 1):
            state = states.get(item, _UNTOUCHED)
            if state.out_of_use:
                self._pin(on_item[item], item)
            elif on_item[item] or item in states:
                self._add_item(rack, item, state, on_item[item])
            elif spare:
                spare -= 1
                self._add_item(rack, item, state, [])
        for hold in on_item[0]:
            self._add_hold(rack, hold)
        rack.slots = range(first, len(self.slots))
        self.racks.append(rack)

    def _add_item(self, rack: Rack, item: int, state: ItemState, holds: list[Hold]) -> None:
        holds.sort(key=lambda hold: (bool(hold.users or hold.emptiers), hold.until), reverse=True)
        while len(holds) > rack.shelves:
            self._merge(rack, holds[-2], holds.pop())
        for shelf in range(rack.shelves):
            slot = Slot(len(self.racks), item, self._soil_mark(rack, state.soil), state.free_at)
            if shelf < len(holds):
                hold = holds[shelf]
                slot.mark, slot.free = hold.mark, max(slot.free, hold.until)
                if hold.users or hold.emptiers:
                    hold.slot, slot.hold = len(self.slots), len(self.holds)
                    self._add_hold(rack, hold)
            self.slots.append(slot)

    def _add_hold(self, rack: Rack, hold: Hold) -> None:
        hold.rack = len(self.racks)
        rack.holds.append(len(self.holds))
        for user in dict.fromkeys(hold.users):
            self.jobs[user].holds.append(len(self.holds))
        self.holds.append(hold)

    def _merge(self, rack: Rack, hold: Hold, other: Hold) -> None:
        """Started steps have put more on an item than it takes: treat two of their claims as one."""
        hold.users += other.users
        hold.names += other.names
        hold.emptiers = sorted({*hold.emptiers, *other.emptiers}.difference(hold.users))
        hold.until = max(hold.until, other.until)
        if rack.shelves > 1:
            both = self.heat[hold.mark] + self.heat[other.mark]
            hold.mark = self._mark(rack.name, (min(both), max(both)))
            self.heat[hold.mark] = min(both), max(both)
        elif other.mark not in (hold.mark, HARMLESS):
            hold.mark = other.mark if hold.mark == HARMLESS else self._mark(rack.name, id(hold))

    def _pin(self, holds: list[Hold], item: int) -> None:
        for hold in holds:
            for user, name in zip(hold.users, hold.names, strict=True):
                self.pinned[user][name] = item

    def _soil_mark(self, rack: Rack, soil: str | None) -> int:
        if soil is None or not rack.wash:
            return CLEAN
        return HARMLESS if soil in self.problem.harmless_soils else self._mark(rack.name, soil)

    def _heat_mark(self, tool: Tool, claim: Claim) -> int:
        degrees = claim.temperatures or (-limits.DEGREES, limits.DEGREES)
        span = min(degrees), max(degrees)
        mark = self._mark(tool.name, span)
        self.heat[mark] = span
        return mark

    def _mark(self, tool: str, meaning: object) -> int:
        return self._marks.setdefault((tool, meaning), FIRST_SOIL + len(self._marks))

    def _each_cook(self, seconds: Seconds) -> tuple[int, ...]:
        return (seconds,) * self.problem.cooks if isinstance(seconds, int) else seconds


def _in_order(steps: tuple[Step, ...]) -> Iterable[Step]:
    """The steps, each after all that it follows; as written, where that will do."""
    seen: set[str] = set()
    for step in steps:
        if not seen.issuperset(step.after) or not seen.issuperset(step.within):
            named = {step.name: step for step in steps}
            sorter = TopologicalSorter({step.name: (*step.after, *step.within) for step in steps})
            return [named[name] for name in sorter.static_order()]
        seen.add(step.name)
    return steps
