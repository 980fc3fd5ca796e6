"""When each action of an order will start: as early as can be, but held back where food would spoil.

The order is never changed. Where it cannot keep a limit, it comes as near as it can.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from assistant.meal.forecast.network import TimeNetwork
from assistant.meal.forecast.rests import Leeway, keep_to_sittings, rest
from assistant.meal.forecast.sequence import ActionSequence, deadlines_of, steps_before
from assistant.meal.journal.state import moved_to
from assistant.planning.links import StepKey
from solver import Action, Course, Dish, Problem, StepAction
from solver.problem import ONLY_COURSE

_NEVER_SPENT = 120
"""So much of a deadline is never used up to keep a dish hot: beans are not left in the water for that."""
_SPENT_ON_A_REST = 3600
"""Only a deadline that is longer than this leaves room for a rest."""


@dataclass(frozen=True, slots=True)
class Gap:
    """How long after one step's end another starts, beside the recipe's limit."""

    step: StepKey
    after: StepKey
    seconds: int
    limit: int


@dataclass(frozen=True, slots=True)
class Forecast:
    sequence: ActionSequence
    leeway: Leeway
    line: tuple[Action, ...]
    """The steps that have begun, and then `actions`."""
    actions: tuple[Action, ...]
    """What remains, in the order of the line."""
    courses: dict[str, int]
    """When each is served, in order. Any goal but "calm" has one."""
    total: int
    gaps: tuple[Gap, ...]
    """One for each deadline of a step that remains."""
    cooling: dict[str, int]
    """The dishes that wait longer than they should, and by how much."""
    rests: frozenset[int]
    """The places in the line before which a cook rests until it is time."""

    @property
    def serve(self) -> int:
        return next(iter(self.courses.values()))

    @property
    def problem(self) -> Problem:
        return self.sequence.problem

    def reordered(self, order: Sequence[Action]) -> Forecast:
        """The same meal in another order. Raises StuckError."""
        return forecast(self.problem, order, self.leeway)

    def action(self, step: StepKey) -> Action:
        """A step as it was begun, or as it will be."""
        return self.line[self.sequence.places[step]]


class _Limit(NamedTuple):
    earlier: int
    later: int
    seconds: int


def course_of(problem: Problem, dish: Dish) -> str:
    return dish.course if problem.goal == "calm" and problem.courses else ONLY_COURSE


def forecast(problem: Problem, order: Sequence[Action], leeway: Leeway | None = None) -> Forecast:
    """Time an order. Raises StuckError where it cannot be cooked."""
    sequence, leeway = ActionSequence(problem).follow(order), leeway or Leeway()
    network = TimeNetwork(sequence)
    keep_to_sittings(sequence, network)
    nodes = _course_nodes(sequence, network)
    deadlines = sorted(_deadlines(sequence), key=lambda deadline: deadline.earlier)
    for deadline in deadlines:
        network.hold_back(*deadline)
    lasts = list(_last_steps(sequence, order, nodes))
    network.fixed.update(nodes.values())
    rests: frozenset[int] = frozenset()
    if problem.serve_at is not None or problem.goal == "calm":
        for tie in _ties(sequence, network, deadlines, leeway):
            network.hold_back(*tie)
        rests = rest(sequence, network, leeway, list(nodes.values()))
    if problem.goal != "fastest":
        asked_for = {sequence.places.get(key) for key in leeway.at_once}
        hot = [
            last for dish, last in lasts if dish.serve_within is not None and last.earlier not in asked_for
        ]
        _keep_hot(network, hot, deadlines)

    timed = [moved_to(action, network.times[place]) for place, action in enumerate(sequence.actions)]
    steps = sorted((a for a in timed if isinstance(a, StepAction)), key=lambda action: action.end)
    courses = {name: network.times[node] for name, node in nodes.items()}
    if problem.goal != "calm":
        courses[ONLY_COURSE] = steps[-1].end if steps else 0
    keys = {place: key for key, place in sequence.places.items()}
    gaps = [Gap(keys[b], keys[a], network.gap(a, b), limit) for a, b, limit in deadlines]
    ready = {action.dish: action.end for action in steps}
    over = {d.name: courses[course_of(problem, d)] - ready[d.name] - last.seconds for d, last in lasts}
    cooling = {dish: seconds for dish, seconds in over.items() if seconds > 0 and problem.goal != "fastest"}
    ends = [*courses.values(), *(i.free_at for i in problem.progress.items.values()), *(a.end for a in timed)]
    ahead = tuple(timed[sequence.started :])
    return Forecast(sequence, leeway, tuple(timed), ahead, courses, max(ends), tuple(gaps), cooling, rests)


def _course_nodes(sequence: ActionSequence, network: TimeNetwork) -> dict[str, int]:
    """For each course that has a dish, in order, the node of its serving."""
    problem, served = sequence.problem, sequence.problem.progress.served
    of_dish = {dish.name: course_of(problem, dish) for dish in problem.dishes}
    listed = problem.courses if problem.goal == "calm" else ()
    nodes: dict[str, int] = {}
    for course in [one for one in listed if one.name in of_dish.values()] or [Course(ONLY_COURSE)]:
        before = list(nodes.values())
        node = nodes[course.name] = network.node(served.get(course.name, 0))
        if course.name in served:
            network.fixed.add(node)
            continue
        if before:
            network.follow(before[-1], node, course.least_gap)
        else:
            network.not_before(node, problem.serve_at or 0)
        for (dish, _), place in sequence.places.items():
            if of_dish[dish] == course.name:
                network.follow(place, node, network.lengths[place])
    if len(nodes) > 1:
        for place in range(sequence.closing, len(sequence.actions)):
            network.follow(node, place, 0)
    return nodes


def _deadlines(sequence: ActionSequence) -> Iterator[_Limit]:
    for key, place in sequence.places.items():
        if place >= sequence.started:
            for earlier, limit in deadlines_of(key[0], sequence.steps[key]).items():
                yield _Limit(sequence.places[earlier], place, limit)


def _ties(
    sequence: ActionSequence, network: TimeNetwork, deadlines: Sequence[_Limit], leeway: Leeway
) -> Iterator[_Limit]:
    """How far apart a rest may put two steps: no further, where one is due or food is on the heat."""
    pairs = [(a, b, 0 if limit <= _SPENT_ON_A_REST else limit) for a, b, limit in deadlines]
    for hold in sequence.claims:
        if hold.claim.tool in leeway.heats:
            for dish in {dish for dish, _ in hold.users}:
                places = sorted(sequence.places[user] for user in hold.users if user[0] == dish)
                pairs += [(a, b, 0) for a, b in pairwise(places) if network.gap(a, b) < _SPENT_ON_A_REST]
    for key, place in sequence.places.items():
        for earlier in steps_before(key[0], sequence.steps[key]):
            if (keeps := sequence.steps[earlier].keeps) is not None:
                pairs.append((sequence.places[earlier], place, keeps))
    return (_Limit(a, b, max(limit, network.gap(a, b))) for a, b, limit in pairs if b >= sequence.started)


def _last_steps(
    sequence: ActionSequence, order: Sequence[Action], nodes: dict[str, int]
) -> Iterator[tuple[Dish, _Limit]]:
    """Each dish that cannot wait for ever, with its last step, its course and how long it can."""
    ends = {key: sequence.actions[place].end for key, place in sequence.places.items()}
    ends |= {(a.dish, a.step): a.end for a in order if isinstance(a, StepAction)}
    for dish in sequence.problem.dishes:
        followed = {name for step in dish.steps for name in (*step.after, *step.within)}
        last = max(((dish.name, s.name) for s in dish.steps if s.name not in followed), key=ends.__getitem__)
        limit = sequence.steps[last].keeps if dish.serve_within is None else dish.serve_within
        if limit is not None:
            yield dish, _Limit(sequence.places[last], nodes[course_of(sequence.problem, dish)], limit)


def _keep_hot(network: TimeNetwork, lasts: Sequence[_Limit], deadlines: Sequence[_Limit]) -> None:
    """Delay each hot dish's last step, and with it the steps that it must follow promptly.

    No delay may depend on how late it is now, or its start would recede as the cook waits for it.
    """
    before = list(network.times)
    for earlier, later, limit in deadlines:
        if earlier in network.fixed:
            network.hold_back(earlier, later, max(network.gap(earlier, later), limit - _NEVER_SPENT))
    for last in lasts:
        network.hold_back(*last)
    for earlier, later, limit in reversed(deadlines):
        if network.times[later] > before[later]:
            network.hold_back(earlier, later, max(0, limit - _NEVER_SPENT))
