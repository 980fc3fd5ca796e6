"""What each command comes to. Nothing here changes a meal: it only says which entries would."""

from __future__ import annotations

from assistant.meal.forecast.moment import Moment
from assistant.meal.interface import commands as c
from assistant.meal.interface.notices import Reason
from assistant.meal.journal import events as e
from assistant.meal.rules import cooks, food, menu, table, timers, undo
from assistant.meal.rules.decision import Decision, RefusedError

__all__ = ["Decision", "RefusedError", "decide"]


def decide(command: c.MealCommand, moment: Moment) -> Decision:
    """Raises RefusedError."""
    if isinstance(command, c.TimerCommand):
        return timers.decide(command, moment)
    if moment.state.abandoned or (moment.finished and not isinstance(command, c.Back)):
        raise RefusedError(Reason.MEAL_OVER)
    if getattr(command, "cook", None) not in (None, *moment.state.cooks):
        raise RefusedError(Reason.NO_SUCH_COOK)
    if isinstance(command, c.Back):
        return undo.decide(command, moment)
    if isinstance(command, c.CookCommand):
        return cooks.decide(command, moment)
    if isinstance(command, c.MenuCommand):
        return menu.decide(command, moment)
    if isinstance(command, c.FoodCommand):
        return food.decide(command, moment)
    if isinstance(command, c.CrewCommand):
        return table.decide(command, moment)
    if isinstance(command, c.MoveDinner):
        return table.move_dinner(command, moment)
    return Decision((e.Entry(moment.at, (e.Abandoned(),)),))
