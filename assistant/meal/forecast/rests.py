"""Resting until it is time: for a dinner at a set hour, overnight, and while people eat."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from assistant.meal.forecast.network import TimeNetwork
from assistant.meal.forecast.sequence import ActionSequence, Point
from assistant.meal.journal.state import LONG_BREAK, identity
from assistant.planning.links import StepKey
from solver import StepAction
from solver.limits import MOMENT
from solver.problem import seconds_for

WORTH_A_REST = 600
"""Cooks who are ahead by less than this go straight on, and have it in hand."""


@dataclass(frozen=True, slots=True)
class Leeway:
    """What timing an order must know beyond its problem."""

    margin: int = 0
    """How long before it is due the meal's work is begun. It shrinks with the work that remains."""
    hurried: bool = False
    """Whether the cooks have declined to rest before the next long break."""
    at_once: frozenset[StepKey] = frozenset()
    """Steps that a cook asked to do next."""
    heats: frozenset[str] = frozenset()
    """The tools on which food is not left for the sake of a rest."""
    made_ahead: frozenset[StepKey] = frozenset()
    """The steps of an earlier sitting, until the last sitting has begun."""
    ahead_from: int = 0
    """When that sitting begins."""
    free_since: Mapping[int, int] = field(default_factory=dict)
    """When each cook's last action ended, or will."""


def keep_to_sittings(sequence: ActionSequence, network: TimeNetwork) -> None:
    """Start nothing before the end of an absence that it was planned to follow, or that has begun."""
    problem, now = sequence.problem, sequence.problem.progress.now
    for place, planned in sequence.planned.items():
        own = problem.absences.get(sequence.actions[place].cook, ())
        ends = [end for _, end in (*problem.away, *own) if end <= planned.start]
        ends += [end for start, end in own if start <= now and end < MOMENT]
        network.not_before(place, max(ends, default=0))


def rest(
    sequence: ActionSequence, network: TimeNetwork, leeway: Leeway, courses: list[int]
) -> frozenset[int]:
    """Put off what is far ahead of its time, and give the places before which the cooks rest.

    Work that runs late is never put off to another sitting: only a new plan does that. `courses` holds their
    nodes. No delay depends on how late it is now, or a start would recede as it is approached.
    """
    _end_sittings_in_time(sequence, network)
    dinner, last_course = courses[0], network.times[courses[-1]]
    fixed, rests, hurried = set(network.fixed), set(), leeway.hurried
    margins = _margins(sequence, leeway, network.last_before(dinner))
    free_since = {cook: leeway.free_since.get(cook, -MOMENT) for cook in range(1, sequence.problem.cooks + 1)}
    earlier = earlier_sitting(sequence, leeway)
    for place in range(sequence.started, sequence.closing):
        action, start = sequence.actions[place], network.times[place]
        busy_until = max(free_since.values())
        hurried = hurried and (place in earlier or not leeway.made_ahead)
        hurried = hurried and (busy_until < 0 or start - busy_until < LONG_BREAK)
        idle = start - free_since[action.cook] >= WORTH_A_REST
        follows_on = not (isinstance(action, StepAction) or idle or start >= network.times[dinner])
        if place in earlier:
            if not (leeway.free_since or hurried) and leeway.ahead_from > start:
                network.not_before(place, leeway.ahead_from)
                rests.add(place)
        elif start < last_course and not (hurried or follows_on or identity(action) in leeway.at_once):
            latest = start + (network.room(place, fixed) or 0) - margins[place]
            ready = max(
                [free_since[action.cook], *(_time(sequence, network, p) for p in sequence.after[place])]
            )
            if latest > start and latest - ready >= WORTH_A_REST:
                network.not_before(place, latest)
                rests.add(place)
        fixed.add(place)
        free_since[action.cook] = network.times[place] + action.hands_end - action.start
    return frozenset(rests)


def earlier_sitting(sequence: ActionSequence, leeway: Leeway) -> set[int]:
    """The places of what is still to be made ahead, and of its washing-up."""
    places, over = set(), not leeway.made_ahead
    for place, action in enumerate(sequence.actions):
        later = isinstance(action, StepAction) and identity(action) not in leeway.made_ahead
        over = over or later
        if place >= sequence.started and not later and (isinstance(action, StepAction) or not over):
            places.add(place)
    return places


def _time(sequence: ActionSequence, network: TimeNetwork, point: Point) -> int:
    return sequence.time(point) + network.times[point[0]] - sequence.actions[point[0]].start


def _end_sittings_in_time(sequence: ActionSequence, network: TimeNetwork) -> None:
    problem, planned_at = sequence.problem, 0
    for place, planned in sequence.planned.items():
        # An action that no plan has timed belongs with the one before it.
        action, planned_at = sequence.actions[place], max(planned_at, planned.start)
        if away := [start for start, end in problem.away if planned_at < end]:
            last = action.end if planned.end <= away[0] else action.hands_end
            network.not_after(place, away[0] - (last - action.start))
        if leaves := [start for start, end in problem.absences.get(action.cook, ()) if planned_at < end]:
            network.not_after(place, min(leaves) - (action.hands_end - action.start))


def _margins(sequence: ActionSequence, leeway: Leeway, last: int) -> list[int]:
    """For each place, the margin's share for the work from there to the place `last`, in whole minutes."""
    whole = sum(
        seconds_for(step.work, 1) for key, step in sequence.steps.items() if key not in leeway.made_ahead
    )
    margins, work = [], 0
    for place, action in reversed(list(enumerate(sequence.actions))):
        if isinstance(action, StepAction) and place <= last:
            work += action.hands_end - action.start
        margins.append(60 * math.ceil(leeway.margin * min(1, work / max(1, whole)) / 60))
    return margins[::-1]
