"""Actions put in line one by one, each with what it must wait for. This is what keeps a meal cookable.

Deadlines play no part here: they can be missed, whereas a held or dirty item cannot be used.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal

from assistant.meal.journal.state import Item, items_of
from solver import Action, Claim, ItemState, Problem, StepAction, WashAction
from solver.analysis.graph import may_share
from solver.problem import seconds_for

StepKey = tuple[str, str]
Point = tuple[int, Literal["start", "hands_end", "end"]]
"""A place in the line, and a time of the action there."""


class StuckError(Exception):
    """The remaining steps cannot be done in this order. It names the dishes that they belong to."""


@dataclass(frozen=True, slots=True)
class _Hold:
    dish: str
    claim: Claim


@dataclass(slots=True)
class _Place:
    """One item as the line leaves it."""

    soil: str | None = None
    free_at: int = 0
    out_of_use: bool = False
    holds: list[_Hold] = field(default_factory=list)
    since: list[Point] = field(default_factory=list)
    """What its next use must follow, apart from the holds."""


class ActionSequence:
    """The started steps, then each action that is added, at its earliest."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.actions: list[Action] = list(problem.progress.started)
        self.started = len(self.actions)
        self.after: list[list[Point]] = [[] for _ in self.actions]
        self.places = {(a.dish, a.step): n for n, a in enumerate(problem.progress.started)}
        self.steps = {(dish.name, step.name): step for dish in problem.dishes for step in dish.steps}
        self._tools = {tool.name: tool for tool in problem.tools}
        self._claims: dict[StepKey, list[Claim]] = defaultdict(list)
        self._items: dict[Item, _Place] = defaultdict(_Place)
        self._held: dict[tuple[str, int], int] = {}
        self._last_of_cook: dict[int, Point] = {}
        for item, state in problem.progress.items.items():
            self._items[item] = _place(state)
        for dish in problem.dishes:
            for claim in dish.claims:
                self._note(dish.name, claim)

    def _note(self, dish: str, claim: Claim) -> None:
        for user in claim.users:
            self._claims[dish, user].append(claim)
        if begun := [self.places[dish, user] for user in claim.users if (dish, user) in self.places]:
            number = self._held[dish, id(claim)] = self.problem.progress.started[begun[0]].tools[claim.name]
            self._items[claim.tool, number].holds.append(_Hold(dish, claim))

    def time(self, point: Point) -> int:
        return int(getattr(self.actions[point[0]], point[1]))

    def follow(self, order: Sequence[Action]) -> ActionSequence:
        """Add all that remains, as near to this order as can be, with the washes that it needs."""
        waiting = self._still_wanted(order)
        listed = {(a.dish, a.step) for a in waiting if isinstance(a, StepAction)}
        waiting += [StepAction(*key, 1, 0, 0, 0, {}) for key in self.steps if key not in listed]
        while waiting:
            settled = next((n for n, action in enumerate(waiting) if self._settles(action)), None)
            if settled is None:
                raise StuckError(*dict.fromkeys(a.dish for a in waiting if isinstance(a, StepAction)))
            del waiting[settled]
        for item in sorted(self._items):
            if self._tools[item[0]].ends_clean:
                self.add(WashAction(*item, cook=1, start=0, end=0))
        return self

    def _still_wanted(self, order: Sequence[Action]) -> list[Action]:
        """The order, less the steps of dropped dishes and the washes that only they needed."""
        wanted: list[Action] = []
        used_later: set[Item] = set()
        for action in reversed(order):
            if isinstance(action, WashAction):
                if self._tools[action.tool].ends_clean or (action.tool, action.item) in used_later:
                    wanted.append(action)
            elif (action.dish, action.step) in self.steps:
                wanted.append(action)
                used_later.update(items_of(action))
        return wanted[::-1]

    def _settles(self, action: Action) -> bool:
        """Add an action if it can be; a wash that cannot be, or a step that was, is simply passed over."""
        if isinstance(action, StepAction) and (action.dish, action.step) in self.places:
            return True
        return self.add(action) or isinstance(action, WashAction)

    def add(self, action: Action) -> bool:
        """Put an action next, on its own items where they serve, and say whether that could be done."""
        if isinstance(action, WashAction):
            return self._add_wash((action.tool, action.item), action.cook)
        key = (action.dish, action.step)
        step = self.steps[key]
        earlier = [(action.dish, name) for name in (*step.after, *step.within)]
        if not all(name in self.places for name in earlier) or (tools := self._choose(action)) is None:
            return False
        new = [claim for claim in self._claims[key] if (action.dish, id(claim)) not in self._held]
        for claim in new:
            if self._is_dirty((claim.tool, tools[claim.name]), claim):
                self._add_wash((claim.tool, tools[claim.name]), action.cook)
        after: list[Point] = [(self.places[name], "end") for name in earlier]
        for claim in self._claims[key]:
            after += self._take(key, claim, tools[claim.name])
        start = self._earliest(action.cook, after, [(c.tool, tools[c.name]) for c in new])
        hands_end = start + seconds_for(step.work, action.cook)
        self.places[key] = len(self.actions)
        self._append(StepAction(*key, action.cook, start, hands_end, hands_end + step.wait, tools), after)
        return True

    def _add_wash(self, item: Item, cook: int) -> bool:
        place = self._items[item]
        if place.soil is None or place.out_of_use or any(self._is_open(hold) for hold in place.holds):
            return False
        after = [*place.since, *(point for hold in place.holds for point in self._releases(hold))]
        start = self._earliest(cook, after, [item])
        self._items[item] = _Place(since=[(len(self.actions), "end")])
        self._append(
            WashAction(*item, cook, start, start + seconds_for(self._tools[item[0]].wash, cook)), after
        )
        return True

    def _earliest(self, cook: int, after: Iterable[Point], items: Iterable[Item]) -> int:
        progress = self.problem.progress
        own = [self._last_of_cook[cook]] if cook in self._last_of_cook else []
        floors = [progress.now, progress.cooks_free_at.get(cook, 0), *(self._items[i].free_at for i in items)]
        return max(*floors, *map(self.time, (*after, *own)))

    def _append(self, action: Action, after: list[Point]) -> None:
        own = [self._last_of_cook[action.cook]] if action.cook in self._last_of_cook else []
        self._last_of_cook[action.cook] = (len(self.actions), "hands_end")
        self.actions.append(action)
        self.after.append(after + own)

    def _choose(self, action: StepAction) -> dict[str, int] | None:
        """An item for each of a step's claims, or None where one has none."""
        key, tools = (action.dish, action.step), {}
        taken: dict[Item, list[Claim]] = defaultdict(list)
        for claim in self._claims[key]:
            number = self._held.get((action.dish, id(claim)))
            if number is None:
                wanted = action.tools.get(claim.name)
                items = [(claim.tool, n) for n in range(1, self._tools[claim.tool].count + 1)]
                items.sort(key=lambda item: (item[1] != wanted, self._is_dirty(item, claim)))
                item = next((item for item in items if self._has_room(item, claim, key, taken[item])), None)
                if item is None:
                    return None
                taken[item].append(claim)
                number = item[1]
            tools[claim.name] = number
        return tools

    def _has_room(self, item: Item, claim: Claim, key: StepKey, taken: list[Claim]) -> bool:
        place = self._items[item]
        # A step may take over what it empties, but nobody can wash that first.
        emptier = None if self._is_dirty(item, claim) else key
        others = [hold.claim for hold in place.holds if self._is_open(hold, emptier)] + taken
        shared = len(others) < self._tools[claim.tool].shelves and all(may_share(claim, o) for o in others)
        return shared and not place.out_of_use

    def _take(self, key: StepKey, claim: Claim, number: int) -> list[Point]:
        """Let a step use an item, and give what it must wait for."""
        place, after = self._items[claim.tool, number], []
        if (key[0], id(claim)) not in self._held:
            staying = [hold for hold in place.holds if self._is_open(hold, key)]
            closed = sorted(
                (h for h in place.holds if h not in staying), key=self._release_time, reverse=True
            )
            room = self._tools[claim.tool].shelves - 1 - len(staying)
            staying += [hold for hold in closed if may_share(claim, hold.claim)][:room]
            after = [point for hold in closed if hold not in staying for point in self._releases(hold)]
            self._held[key[0], id(claim)] = number
            place.holds = [*staying, _Hold(key[0], claim)]
        after += [point for point in place.since if point[0] < len(self.actions)]
        place.since = [(len(self.actions), "start")]
        place.soil = claim.soil if self._tools[claim.tool].wash else None
        return after

    def _is_dirty(self, item: Item, claim: Claim) -> bool:
        soil = self._items[item].soil
        return soil not in (None, claim.soil) and soil not in self.problem.harmless_soils

    def _is_open(self, hold: _Hold, emptier: StepKey | None = None) -> bool:
        """Whether a claim awaits a step that is not in line, other than this one that only empties it."""
        users = [(hold.dish, name) for name in hold.claim.users]
        emptiers = [(hold.dish, name) for name in hold.claim.emptiers if (hold.dish, name) != emptier]
        return any(key not in self.places for key in users + emptiers)

    def _releases(self, hold: _Hold) -> Iterator[Point]:
        for name in hold.claim.users:
            yield self.places[hold.dish, name], "end"
        for name in hold.claim.emptiers:
            if (hold.dish, name) in self.places:
                yield self.places[hold.dish, name], "start"

    def _release_time(self, hold: _Hold) -> int:
        return max(map(self.time, self._releases(hold)))


def _place(state: ItemState) -> _Place:
    return _Place(state.soil, state.free_at, state.out_of_use)


def way_to(problem: Problem, action: Action) -> list[Action]:
    """The washes that an action needs, then the action, at their earliest; nothing if it is out of reach."""
    if isinstance(action, StepAction) and not any(dish.name == action.dish for dish in problem.dishes):
        return []
    sequence = ActionSequence(problem)
    return sequence.actions[sequence.started :] if sequence.add(action) else []
