"""Actions put in line one by one, each with what it must wait for. This is what keeps a meal cookable.

Deadlines play no part here: they can be missed, whereas a held or dirty item cannot be used.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal

from assistant.meal.forecast.claims import JointClaim, joint_claims
from assistant.meal.journal.state import Item, items_of
from assistant.planning.links import StepKey
from solver import Action, ItemState, Problem, Step, StepAction, WashAction
from solver.analysis.graph import may_share
from solver.limits import MOMENT
from solver.problem import seconds_for

Point = tuple[int, Literal["start", "hands_end", "end"]]
"""A place in the line, and a time of the action there."""


class StuckError(Exception):
    """The remaining steps cannot be done in this order. It names the dishes that they belong to."""


@dataclass(slots=True)
class _Place:
    """One item as the line leaves it."""

    soil: str | None = None
    free_at: int = 0
    out_of_use: bool = False
    holds: list[JointClaim] = field(default_factory=list)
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
        self.planned: dict[int, Action] = {}
        """By place, the action as the order had it. Its times say in which sitting it belongs."""
        self.closing = self.started
        """The place from which all that is left is the last washing-up."""
        self.claims = joint_claims(problem)
        self._tools = {tool.name: tool for tool in problem.tools}
        self._claims: dict[StepKey, list[JointClaim]] = defaultdict(list)
        self._items: dict[Item, _Place] = defaultdict(_Place)
        self._held: dict[JointClaim, int] = {}
        self._last_of_cook: dict[int, Point] = {}
        for item, state in problem.progress.items.items():
            self._items[item] = _place(state)
        for hold in self.claims:
            self._note(hold)

    def _note(self, hold: JointClaim) -> None:
        for user in hold.users:
            self._claims[user].append(hold)
        if begun := next((user for user in hold.users if user in self.places), None):
            action = self.problem.progress.started[self.places[begun]]
            number = self._held[hold] = action.tools[hold.users[begun]]
            self._items[hold.claim.tool, number].holds.append(hold)

    def time(self, point: Point) -> int:
        return int(getattr(self.actions[point[0]], point[1]))

    def follow(self, order: Sequence[Action]) -> ActionSequence:
        """Add all that remains, as near to this order as can be, with the washes that it needs."""
        waiting, closing = self._between_courses(self._still_wanted(order))
        listed = {(a.dish, a.step) for a in waiting if isinstance(a, StepAction)}
        waiting += [StepAction(*key, 1, 0, 0, 0, {}) for key in self.steps if key not in listed]
        while waiting:
            settled = next((n for n, action in enumerate(waiting) if self._settles(action)), None)
            if settled is None:
                raise StuckError(*dict.fromkeys(a.dish for a in waiting if isinstance(a, StepAction)))
            del waiting[settled]
        self.closing = len(self.actions)
        unlisted = [WashAction(*item, cook=1, start=0, end=0) for item in sorted(self._items)]
        for wash in (*closing, *unlisted):
            if self._tools[wash.tool].ends_clean:
                self.add(wash)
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

    def _between_courses(self, order: list[Action]) -> tuple[list[Action], list[WashAction]]:
        """The order without the washes that would fall while people eat and can wait, and then those."""
        problem = self.problem
        courses = {dish.name: dish.course for dish in problem.dishes}
        first = next((course.name for course in problem.courses if course.name in courses.values()), None)
        if problem.goal != "calm" or first is None:
            return order, []
        steps = [a for a in (*problem.progress.started, *order) if isinstance(a, StepAction)]
        dinner = max((action.end for action in steps if courses[action.dish] == first), default=0)
        closing = {
            place: action
            for place, action in enumerate(order)
            if isinstance(action, WashAction)
            and (action.start >= dinner or problem.progress.served)
            and not any(items_of(action)[0] in items_of(later) for later in order[place + 1 :])
        }
        return [a for place, a in enumerate(order) if place not in closing], list(closing.values())

    def _settles(self, action: Action) -> bool:
        """Add an action if it can be; a wash that cannot be, or a step that was, is simply passed over."""
        if isinstance(action, StepAction) and (action.dish, action.step) in self.places:
            return True
        return self.add(action) or isinstance(action, WashAction)

    def add(self, action: Action) -> bool:
        """Put an action next, on its own items where they serve, and say whether that could be done."""
        if isinstance(action, WashAction):
            return self._add_wash((action.tool, action.item), action)
        key = (action.dish, action.step)
        step = self.steps[key]
        earlier = steps_before(action.dish, step)
        if not all(name in self.places for name in earlier) or not (
            cook := self._cook_for(action, step.cooks)
        ):
            return False
        if (items := self._choose(action)) is None:
            return False
        new = {hold: item for hold, item in items.items() if hold not in self._held}
        for hold, item in new.items():
            if self._is_dirty(item, hold) and not self._add_wash(item, action):
                return False
        after: list[Point] = [(self.places[name], "end") for name in earlier]
        for hold, item in items.items():
            after += self._take(key, hold, item)
        start = self._earliest(cook, after, new.values())
        hands_end = start + seconds_for(step.work, cook)
        tools = {hold.users[key]: item[1] for hold, item in items.items()}
        self.places[key] = len(self.actions)
        self._append(StepAction(*key, cook, start, hands_end, hands_end + step.wait, tools), after, action)
        return True

    def _cook_for(self, action: Action, allowed: Sequence[int]) -> int | None:
        """Its own cook, if they may do it and have not gone. Else the one who could be free soonest."""
        problem, now = self.problem, self.problem.progress.now

        def free_at(cook: int) -> int:
            back = max((end for start, end in problem.absences.get(cook, ()) if start <= now), default=0)
            return max(back, self._earliest(cook, (), ()))

        cooks = allowed or range(1, problem.cooks + 1)
        if action.cook in cooks and (action.cook not in problem.absences or free_at(action.cook) < MOMENT):
            return action.cook
        return min((cook for cook in cooks if free_at(cook) < MOMENT), key=free_at, default=None)

    def _add_wash(self, item: Item, planned: Action) -> bool:
        place = self._items[item]
        if place.soil is None or place.out_of_use or any(self._is_open(hold) for hold in place.holds):
            return False
        if not (cook := self._cook_for(planned, self._tools[item[0]].washers)):
            return False
        after = [*place.since, *(point for hold in place.holds for point in self._releases(hold))]
        start = self._earliest(cook, after, [item])
        self._items[item] = _Place(since=[(len(self.actions), "end")])
        end = start + seconds_for(self._tools[item[0]].wash, cook)
        self._append(WashAction(*item, cook, start, end), after, planned)
        return True

    def _earliest(self, cook: int, after: Iterable[Point], items: Iterable[Item]) -> int:
        progress = self.problem.progress
        own = [self._last_of_cook[cook]] if cook in self._last_of_cook else []
        floors = [progress.now, progress.cooks_free_at.get(cook, 0), *(self._items[i].free_at for i in items)]
        return max(*floors, *map(self.time, (*after, *own)))

    def _append(self, action: Action, after: list[Point], planned: Action) -> None:
        self.planned[len(self.actions)] = planned
        own = [self._last_of_cook[action.cook]] if action.cook in self._last_of_cook else []
        self._last_of_cook[action.cook] = (len(self.actions), "hands_end")
        self.actions.append(action)
        self.after.append(after + own)

    def _choose(self, action: StepAction) -> dict[JointClaim, Item] | None:
        """An item for each of a step's claims, or None where one has none."""
        key, chosen = (action.dish, action.step), {}
        taken: dict[Item, list[JointClaim]] = defaultdict(list)
        for hold in self._claims[key]:
            tool = hold.claim.tool
            if hold in self._held:
                chosen[hold] = tool, self._held[hold]
                continue
            wanted = action.tools.get(hold.users[key])
            items = [(tool, n) for n in range(1, self._tools[tool].count + 1)]
            items.sort(key=lambda item: (item[1] != wanted, self._is_dirty(item, hold)))
            if not (item := next((one for one in items if self._has_room(one, hold, key, taken[one])), None)):
                return None
            taken[item].append(hold)
            chosen[hold] = item
        return chosen

    def _has_room(self, item: Item, hold: JointClaim, key: StepKey, taken: list[JointClaim]) -> bool:
        place = self._items[item]
        # A step may take over what it empties, but nobody can wash that first.
        emptier = None if self._is_dirty(item, hold) else key
        others = [other for other in place.holds if self._is_open(other, emptier)] + taken
        fits = len(others) < self._tools[item[0]].shelves and not place.out_of_use
        return fits and all(may_share(hold.claim, other.claim) for other in others)

    def _take(self, key: StepKey, hold: JointClaim, item: Item) -> list[Point]:
        """Let a step use an item, and give what it must wait for."""
        place, tool, after = self._items[item], self._tools[item[0]], []
        if hold not in self._held:
            staying = [other for other in place.holds if self._is_open(other, key)]
            closed = sorted(
                (h for h in place.holds if h not in staying), key=self._release_time, reverse=True
            )
            room = tool.shelves - 1 - len(staying)
            staying += [other for other in closed if may_share(hold.claim, other.claim)][:room]
            after = [point for other in closed if other not in staying for point in self._releases(other)]
            self._held[hold] = item[1]
            place.holds = [*staying, hold]
        after += [point for point in place.since if point[0] < len(self.actions)]
        place.since = [(len(self.actions), "start")]
        place.soil = hold.claim.soil if tool.wash else None
        return after

    def _is_dirty(self, item: Item, hold: JointClaim) -> bool:
        soil = self._items[item].soil
        return soil not in (None, hold.claim.soil) and soil not in self.problem.harmless_soils

    def _is_open(self, hold: JointClaim, emptier: StepKey | None = None) -> bool:
        """Whether a claim awaits a step that is not in line, other than this one that only empties it."""
        emptiers = (key for key in hold.emptiers if key != emptier)
        return any(key not in self.places for key in (*hold.users, *emptiers))

    def _releases(self, hold: JointClaim) -> Iterator[Point]:
        yield from ((self.places[key], "end") for key in hold.users)
        yield from ((self.places[key], "start") for key in hold.emptiers if key in self.places)

    def _release_time(self, hold: JointClaim) -> int:
        return max(map(self.time, self._releases(hold)))


def steps_before(dish: str, step: Step) -> list[StepKey]:
    """The steps that must end just before one, of its own dish and of others."""
    return [*((dish, name) for name in (*step.after, *step.within)), *step.needs]


def deadlines_of(dish: str, step: Step) -> dict[StepKey, int]:
    """The steps that one must follow promptly, each with how promptly."""
    own = {(dish, name): limit for name, limit in step.within.items()}
    return own | {key: limit for key, limit in step.needs.items() if limit is not None}


def _place(state: ItemState) -> _Place:
    return _Place(state.soil, state.free_at, state.out_of_use)


def way_to(problem: Problem, action: Action) -> list[Action]:
    """The washes that an action needs, then the action, at their earliest; nothing if it is out of reach."""
    if isinstance(action, StepAction) and not any(dish.name == action.dish for dish in problem.dishes):
        return []
    sequence = ActionSequence(problem)
    return sequence.actions[sequence.started :] if sequence.add(action) else []
