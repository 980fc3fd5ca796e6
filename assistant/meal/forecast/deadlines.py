"""The steps that must start soon, and how a busy cook can get to one."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from assistant.meal.forecast.moment import Moment
from assistant.meal.forecast.sequence import StuckError, deadlines_of
from assistant.meal.interface.view import Deadline
from assistant.meal.journal.state import Stint, items_of
from solver import Action

WARN_AHEAD = 60
_PRESSING = 2 * 3600
"""A longer limit shapes the plan, but is nothing to count down to."""


def open_deadlines(moment: Moment) -> list[Deadline]:
    """The deadlines whose clock has been set, soonest first."""
    state, found = moment.state, []
    begun = state.steps()
    for gap in moment.forecast.gaps:
        stint = begun.get(gap.after)
        if stint and stint.step and stint.status == "done" and gap.limit <= _PRESSING:
            ready, recipe = moment.times[stint.id].end, state.request.menu.recipe(gap.step[0])
            found.append(Deadline(recipe, recipe.step(gap.step[1]), stint.step, ready, ready + gap.limit))
    return sorted(found, key=lambda deadline: deadline.due_at)


def with_offer(moment: Moment, deadline: Deadline) -> Deadline:
    """The deadline, saying whether a busy cook could switch to it."""
    busy = [cook for cook in moment.state.cooks if moment.state.in_hand(cook)]
    return replace(deadline, can_switch=bool(busy and detour(moment, deadline, busy[0])))


def planned_step(moment: Moment, deadline: Deadline) -> Action:
    return moment.forecast.action((deadline.recipe.id, deadline.step.id))


def detour(moment: Moment, deadline: Deadline, cook: int) -> list[Action]:
    """What a cook would do to get to a deadline's step at once; nothing if that cannot be done."""
    if deadline.ready_at > moment.now:
        return []
    if way := moment.way_to(replace(planned_step(moment, deadline), cook=cook)):
        try:
            moment.forecast.reordered([*way, *moment.forecast.actions])
        except StuckError:
            return []
    return way


def held_up_by(moment: Moment, stint: Stint) -> Deadline | None:
    """The pressing step that needs the item of this wash, if it is one."""
    pressing = (one for one in open_deadlines(moment) if one.ready_at <= moment.now and not stint.step)
    return next((one for one in pressing if stint.soils.keys() & items_of(planned_step(moment, one))), None)


def lateness(moment: Moment) -> Iterator[int]:
    """For each deadline of a step that has begun, the seconds by which it was missed, or 0."""
    sequence = moment.forecast.sequence
    for action in moment.problem.progress.started:
        for earlier, limit in deadlines_of(action.dish, sequence.steps[action.dish, action.step]).items():
            yield max(0, action.start - moment.forecast.action(earlier).end - limit)
