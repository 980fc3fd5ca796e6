"""What a command changed, as the notices that confirm it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from assistant.meal.forecast.moment import Moment
from assistant.meal.interface import notices as n
from assistant.meal.journal import events as e
from assistant.meal.telling.tasks import task_of, timer_view

_NOTICEABLY_COLD = 300


def confirmations(before: Moment, after: Moment, entries: Sequence[e.Entry]) -> Iterator[n.Notice]:
    """What a command's entries changed, apart from the actions in hand."""
    for number, entry in enumerate(entries, len(before.history.entries)):
        for event in entry.events:
            if isinstance(event, e.TimerSet):
                yield n.TimerChanged(timer_view(after, after.state.timers[number]), "started")
            elif isinstance(event, e.TimerEvent):
                # An alarm that a "done" answers on the way needs no word.
                if entry is entries[-1]:
                    yield _timer_changed(before, after, event)
            elif notice := _changed(before, after, event):
                yield notice


def _timer_changed(before: Moment, after: Moment, event: e.TimerEvent) -> n.TimerChanged:
    timer = timer_view(after, after.state.timers[event.timer])
    match event:
        case e.TimerMoved(left=left):
            return n.TimerChanged(timer, "changed" if left else "ended")
        case e.TimerPaused(on=on):
            return n.TimerChanged(timer, "paused" if on else "resumed")
        case e.TimerSilenced():
            return n.TimerChanged(
                timer, "cancelled" if before.state.timers[timer.id].left(before.now) else "silenced"
            )


def _changed(before: Moment, after: Moment, event: e.Event) -> n.Notice | None:
    match event:
        case e.Ended(stint, skipped=True):
            return n.TaskChanged(task_of(after, after.state.stints[stint]), "skipped")
        case e.SetAside(stint):
            return n.TaskChanged(task_of(after, after.state.stints[stint]), "set aside")
        case e.Paused(on):
            return n.MealChanged("paused" if on else "resumed")
        case e.Abandoned():
            return n.MealChanged("abandoned")
        case e.DishAdded(recipe):
            return n.DishChanged(recipe, "added")
        case e.DishDropped(dish):
            return n.DishChanged(before.state.request.menu.recipe(dish), "dropped")
        case e.OutOfUse(tool, items):
            return n.ToolChanged(tool, "out" if items else "back")
        case e.DinnerMoved(second, course):
            over = after.forecast.cooling
            cooling = tuple(
                r for r in after.state.request.menu.recipes if over.get(r.id, 0) >= _NOTICEABLY_COLD
            )
            return n.DinnerChanged(
                course, second, after.forecast.courses.get(course, after.forecast.serve), cooling
            )
        case e.Joined(name):
            return n.CookChanged(after.state.request.cooks.index(name) + 1, "joined")
        case e.Left(cook):
            return n.CookChanged(cook, "left")
        case e.HandedOver(cook=cook):
            return n.CookChanged(cook, "takes over")
        case _:
            return None
