"""Stints, planned actions, timers and waits as a cook sees them."""

from __future__ import annotations

from assistant.meal.forecast.moment import Moment
from assistant.meal.forecast.rests import WORTH_A_REST, earlier_sitting
from assistant.meal.interface.view import Status, Task, TimerView, Waiting
from assistant.meal.journal.state import LONG_BREAK, Identity, Stint, Timer, identity
from solver import Action, StepAction
from solver.limits import MOMENT


def task_of(moment: Moment, stint: Stint) -> Task:
    action = moment.times.get(stint.id, stint.action)
    status: Status = "waiting" if stint.status == "done" and action.end > moment.now else stint.status
    worked = int(stint.worked(moment.at))
    return Task(action, stint.recipe, stint.step, status, stint.expected, worked, stint.id)


def planned_task(moment: Moment, action: Action) -> Task:
    expected = action.hands_end - action.start
    if isinstance(action, StepAction):
        recipe = moment.state.request.menu.recipe(action.dish)
        return Task(action, recipe, recipe.step(action.step), "planned", expected)
    return Task(action, None, None, "planned", expected)


def timer_view(moment: Moment, timer: Timer) -> TimerView:
    stint = None if timer.stint is None else moment.state.stints[timer.stint]
    return TimerView(
        timer.id,
        timer.name,
        timer.length,
        timer.left(moment.now),
        ringing=timer.rings(moment.now),
        paused=timer.paused_with is not None,
        recipe=stint.recipe if stint else None,
        step=stint.step if stint else None,
    )


def waiting_of(moment: Moment, cook: int) -> Waiting:
    if moment.state.paused:
        return Waiting("paused")
    ahead = moment.forecast
    place = next((n for n, action in enumerate(ahead.actions) if action.cook == cook), None)
    until = None if place is None else ahead.actions[place].start
    if not moment.is_here(cook):
        return Waiting("absent", until)
    if moment.courses_served and (course := moment.next_course):
        until = min(until or ahead.courses[course], ahead.courses[course])
        if not moment.state.unfinished() and not _has_left_the_table(moment):
            return Waiting("eating", until)
    if (
        (course := moment.next_course)
        and moment.is_ready(course)
        and (until or MOMENT) >= ahead.courses[course]
    ):
        return Waiting("dinner time", ahead.courses[course])
    if place is None:
        return _with_nothing_left(moment)
    action = ahead.actions[place]
    soonest = next(iter(_running_waits(moment).values()), None)
    next_sitting = ahead.leeway.made_ahead and place + ahead.sequence.started not in earlier_sitting(
        ahead.sequence, ahead.leeway
    )
    if (next_sitting and action.start - moment.now >= LONG_BREAK) or any(
        end <= action.start for _, end in moment.problem.away
    ):
        return Waiting("away", action.start, soonest)
    if moment.can_begin(action):
        resting = place + ahead.sequence.started in ahead.rests or not moment.state.stints
        resting = resting and moment.state.dinner_time is not None
        return Waiting("dinner time" if resting else "timing", action.start, soonest)
    if not moment.state.stints and moment.state.dinner_time is not None:
        return Waiting("dinner time", action.start)
    earlier = _before(moment, place + ahead.sequence.started)
    if busy := [stint for stint in moment.state.unfinished() if identity(stint.action) in earlier]:
        return Waiting("cook", action.start, cook=busy[0].cook)
    waits = _running_waits(moment)
    if needed := [timer for key, timer in waits.items() if key in earlier]:
        return Waiting("timer", action.start, needed[-1])
    others = [
        other.cook for other in (*moment.state.unfinished(), *ahead.actions[:place]) if other.cook != cook
    ]
    return Waiting("cook", action.start, cook=others[0]) if others else Waiting("timing", action.start)


def _with_nothing_left(moment: Moment) -> Waiting:
    last = not moment.forecast.actions and not moment.state.unfinished()
    timer = next(iter(_running_waits(moment).values()), None)
    return Waiting("timer", moment.now + timer.left, timer) if last and timer else Waiting("nothing left")


def _has_left_the_table(moment: Moment) -> bool:
    """Whether the cooks have been called back to the kitchen since the last course was served."""
    served = max(moment.state.served.values())
    return any(action.start >= served + WORTH_A_REST for action in moment.times.values())


def _running_waits(moment: Moment) -> dict[Identity, TimerView]:
    """By their step, soonest first."""
    waits: list[tuple[Stint, TimerView]] = [
        (s, timer_view(moment, timer)) for s, timer in moment.state.waits()
    ]
    waits.sort(key=lambda wait: wait[1].left)
    return {identity(stint.action): timer for stint, timer in waits if timer.left}


def _before(moment: Moment, place: int) -> set[Identity]:
    """Every action whose end this place in the line waits for, directly or not."""
    sequence = moment.forecast.sequence
    found: set[Identity] = set()
    seen, ahead = {place}, [place]
    while ahead:
        for earlier, part in sequence.after[ahead.pop()]:
            if part != "start":
                found.add(identity(sequence.actions[earlier]))
            if earlier not in seen:
                seen.add(earlier)
                ahead.append(earlier)
    return found
