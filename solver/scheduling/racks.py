"""The items of a problem and the claims on them, as slots and holds."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace

from solver import limits
from solver.plan import StepAction
from solver.problem import SHELF_TOLERANCE_C, Claim, ItemState, Problem, Seconds, Tool
from solver.scheduling.kernels.records import CLEAN, FIRST_SOIL, HARMLESS
from solver.scheduling.parts import Hold, Job, Rack, Slot

_UNTOUCHED = ItemState()
_Numbers = Mapping[str, Mapping[str, int]]
"""By dish and step, the jobs."""


class Racks:
    """The half of a layout that concerns tools."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.jobs: list[Job] = []
        self.holds: list[Hold] = []
        self.slots: list[Slot] = []
        self.racks: list[Rack] = []
        self.heat: dict[int, tuple[int, int]] = {}
        """The lowest and highest temperature of each mark that stands for one, on a tool with shelves."""
        self.pinned: dict[int, dict[str, int]] = defaultdict(dict)
        """For each job, the claims that stay on an item which is out of use."""
        self._started = {(action.dish, action.step): action for action in problem.progress.started}
        self._marks: dict[tuple[str, object], int] = {}
        self._claims: dict[str, list[tuple[Claim, Hold, int]]] = defaultdict(list)

    def may_share(self, one: int, other: int) -> bool:
        """Whether holds with these marks may be on the shelves of one item at once."""
        (low, high), (other_low, other_high) = self.heat[one], self.heat[other]
        return max(high, other_high) - min(low, other_low) <= SHELF_TOLERANCE_C

    def _add_tools(self, numbers: _Numbers) -> None:
        shared: dict[str, list[tuple[str, Claim]]] = defaultdict(list)
        for dish in self.problem.dishes:
            for claim in dish.claims:
                if claim.shared is None:
                    self._add_claim(claim, ((dish.name, claim),), numbers)
                else:
                    shared[claim.shared].append((dish.name, claim))
        for parts in shared.values():
            degrees = tuple(degrees for _, part in parts for degrees in part.temperatures)
            self._add_claim(replace(parts[0][1], temperatures=degrees), parts, numbers)
        states: dict[str, dict[int, ItemState]] = defaultdict(dict)
        for (kind, item), state in self.problem.progress.items.items():
            states[kind][item] = state
        for tool in self.problem.tools:
            if tool.name in self._claims or tool.name in states:
                self._add_rack(tool, states[tool.name])

    def _add_claim(self, whole: Claim, parts: Iterable[tuple[str, Claim]], numbers: _Numbers) -> None:
        hold, item = Hold([], [], [], 0), 0
        latest: StepAction | None = None
        for dish, claim in parts:
            jobs = numbers[dish]
            for name in claim.users:
                if name in jobs:
                    hold.users.append(jobs[name])
                    hold.names.append(claim.name)
                    continue
                action = self._started[dish, name]
                hold.until = max(hold.until, action.end)
                if claim.name in action.tools and (latest is None or action.start > latest.start):
                    latest, item = action, action.tools[claim.name]
            for name in claim.emptiers:
                if name in jobs:
                    hold.emptiers.append(jobs[name])
                else:
                    hold.until = max(hold.until, self._started[dish, name].start)
        if hold.emptiers:
            hold.emptiers = sorted(set(hold.emptiers).difference(hold.users))
        if hold.users or (item and (hold.emptiers or hold.until > self.problem.progress.now)):
            self._claims[whole.tool].append((whole, hold, item))

    def _add_rack(self, tool: Tool, states: Mapping[int, ItemState]) -> None:
        claims = self._claims[tool.name]
        wash = self._each_cook(tool.wash)
        shelves = max(1, min(tool.shelves, len(claims)))
        cooks = self._bits(tool.washers)
        rack = Rack(tool.name, wash if wash[0] else (), tool.ends_clean, shelves, cooks, range(0), [])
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

    def _bits(self, cooks: tuple[int, ...]) -> int:
        return sum({1 << cook - 1 for cook in cooks}) if cooks else (1 << self.problem.cooks) - 1
