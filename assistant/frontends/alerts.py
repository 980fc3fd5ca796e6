"""What a screen keeps in view about a meal under way, beside each cook's action."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from assistant.frontends.wording.times import about, countdown, time_of_day
from assistant.meal.interface.view import View
from assistant.planning.outcome import course_name

_CALL_AHEAD = 60
_CALL_STAYS = 120


@dataclass(frozen=True, slots=True)
class Alert:
    kind: Literal["switch", "call", "paused", "trouble", "fridge"]
    label: str
    text: str


def alerts(meal: View) -> Iterator[Alert]:
    """The most pressing first."""
    for deadline in meal.deadlines:
        if deadline.can_switch:
            left = deadline.due_at - meal.now
            yield Alert("switch", f"Within {countdown(left)}!" if left > 0 else "Now!", deadline.step.do)
    yield from _calls(meal)
    if meal.paused:
        yield Alert("paused", "Paused", "The timers run on.")
    if not meal.saved:
        yield Alert("trouble", "!", "The meal cannot be saved. Is the disk full? Cooking goes on.")
    if meal.late >= 60 and not any(course.served for course in meal.courses) and not meal.served:
        yield Alert("trouble", "!", f"Dinner will be about {about(meal.late)} late.")
    if meal.put_away and not any(cook.task for cook in meal.cooks):
        yield Alert("fridge", "In the fridge", ", ".join(dict.fromkeys(one.food for one in meal.put_away)))


def _calls(meal: View) -> Iterator[Alert]:
    """What is to be done part of the way through a wait is said once, so it stays in view around its time."""
    for wait in meal.waits:
        for call in wait.step.calls if wait.step and wait.left > 0 and not wait.paused else ():
            due_in = call.at - (wait.length - wait.left)
            if -_CALL_STAYS < due_in <= _CALL_AHEAD and call.at < wait.length:
                when = f"in {countdown(due_in)}" if due_in > 0 else "now"
                take = f" Take {', '.join(call.ingredients)}." if call.ingredients else ""
                yield Alert("call", f"{wait.label.capitalize()}, {when}", call.say + take)


def can_switch(meal: View) -> bool:
    return any(deadline.can_switch for deadline in meal.deadlines)


def next_goal(meal: View) -> tuple[int, str]:
    """The second that the meal works towards, and what happens then: "Dessert at 20:15"."""
    second, name = (meal.total, "All done") if meal.served else (meal.serve, "Dinner")
    if len(meal.courses) > 1 and (due := [course for course in meal.courses if not course.served]):
        second, name = due[0].at, course_name(due[0].name).split()[0].capitalize()
    began = meal.began.timestamp()
    clock = time_of_day(began + second, began + meal.now)
    return second, f"{name} {clock}" if " " in clock else f"{name} at {clock}"
