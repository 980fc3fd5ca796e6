"""Stints, planned actions and timers as a cook sees them."""

from __future__ import annotations

from assistant.meal.forecast.moment import Moment
from assistant.meal.interface.view import Status, Task, TimerView
from assistant.meal.journal.state import Stint, Timer
from solver import Action, StepAction


def task_of(moment: Moment, stint: Stint) -> Task:
    action = moment.times.get(stint.id, stint.action)
    status: Status = "waiting" if stint.status == "done" and action.end > moment.now else stint.status
    return Task(action, stint.recipe, stint.step, status, stint.expected, int(stint.worked(moment.at)))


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
