"""Why an action comes where it does, read off the timeline."""

from __future__ import annotations

from collections.abc import Sequence

from assistant.meal.interface.view import Task, Why
from assistant.meal.journal.state import items_of

_WORTH_FILLING = 60


def why(task: Task, timeline: Sequence[Task]) -> Why:
    """The most telling reason that holds."""
    action = task.action
    steps = [other for other in timeline if other.step and other.action != action]
    later = [other for other in steps if other.status == "planned" and other.action.start >= action.start]
    filled = next((o for o in steps if o.action.hands_end <= action.start < o.action.end), None)
    if task.step is None:
        if user := next((other for other in later if items_of(action)[0] in items_of(other.action)), None):
            return Why(task, "needed for", user)
        return Why(task, "fills wait", filled) if filled else Why(task, "clears up")
    own = [other for other in steps if other.recipe is task.recipe]
    if pressing := next((o for o in own if o.step and o.step.id in task.step.within), None):
        return Why(task, "deadline", pressing)
    if _has_wait(task):
        return Why(task, "starts wait")
    following = _following(task, [other for other in later if other.recipe is task.recipe])
    if filled:
        return Why(task, "fills wait", filled)
    if leads := next(filter(_has_wait, following), None):
        return Why(task, "leads to wait", leads)
    return Why(task, "needed for", following[0]) if following else Why(task, "next")


def _has_wait(task: Task) -> bool:
    return task.step is not None and task.step.wait >= _WORTH_FILLING


def _following(task: Task, later: Sequence[Task]) -> list[Task]:
    """The steps of its dish that cannot be done without it, in order."""
    found = [task]
    for other in later:
        if other.step and any(known.step and known.step.id in other.step.after for known in found):
            found.append(other)
    return found[1:]
