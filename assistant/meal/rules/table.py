"""Commands about who cooks, and when the meal is eaten."""

from __future__ import annotations

from assistant.home.store.users import checked_name, folded
from assistant.meal.forecast.moment import Moment
from assistant.meal.interface import commands as c
from assistant.meal.interface.notices import Reason
from assistant.meal.journal import events as e
from assistant.meal.journal.state import State, Stint
from assistant.meal.rules.cooks import cook_meant
from assistant.meal.rules.decision import Decision, RefusedError, change
from assistant.planning.request import unnamed_cook
from recipes import limits
from recipes.errors import InputError
from solver import StepAction


def move_dinner(command: c.MoveDinner, moment: Moment) -> Decision:
    if not (course := moment.next_course):
        raise RefusedError(Reason.ALL_SERVED)
    later, began = course if moment.courses_served else "", moment.state.began.timestamp()
    second: int | None = None
    if command.to:
        second = round(command.to.timestamp() - began)
    elif command.seconds:
        asked = moment.state.course_times.get(course) if later else moment.state.dinner_time
        then = began + (moment.forecast.courses[course] if asked is None else asked) + command.seconds
        second = max(moment.now, round(60 * round(then / 60) - began))
    if second is not None and not moment.now - 60 <= second <= moment.now + limits.SECONDS:
        raise RefusedError(Reason.BAD_TIME)
    return change(moment, "dinner", e.DinnerMoved(second and max(second, moment.now), later))


def decide(command: c.CrewCommand, moment: Moment) -> Decision:
    match command:
        case c.Join(name):
            if not (events := _joining(moment, _cook_called(moment.state, name))):
                raise RefusedError(Reason.ALREADY_SO)
            return change(moment, "join", *events)
        case c.Leave(cook):
            return change(moment, "leave", *_leaving(moment, cook))
        case c.HandOver():
            return _hand_over(moment, command)


def _cook_called(state: State, name: str) -> str:
    """A cook's name as the meal has it, or as a newcomer will."""
    known = {folded(cook): cook for cook in state.request.cooks}
    unnamed = (unnamed_cook(number) for number in range(len(known) + 1, 2 * len(known) + 2))
    try:
        name = checked_name(name.strip() or next(one for one in unnamed if folded(one) not in known))
    except InputError:
        raise RefusedError(Reason.NO_SUCH_COOK) from None
    return known.get(folded(name), name)


def _joining(moment: Moment, name: str) -> list[e.Event]:
    cooks = moment.state.request.cooks
    if name not in cooks and len(cooks) >= limits.COOKS:
        raise RefusedError(Reason.TOO_MANY_COOKS)
    return [] if name in cooks and moment.is_here(cooks.index(name) + 1) else [e.Joined(name)]


def _leaving(moment: Moment, cook: int) -> list[e.Event]:
    """What the cook has begun goes to whoever may do it and has least in hand."""
    state = moment.state
    if cook in state.gone:
        raise RefusedError(Reason.ALREADY_SO)
    others = [other for other in state.cooks if other != cook and moment.is_here(other)]
    if not others:
        raise RefusedError(Reason.LAST_COOK)
    events: list[e.Event] = [e.Left(cook)]
    for stint in state.unfinished(cook):
        if not (able := [other for other in others if _may_do(moment, other, stint)]):
            raise RefusedError(Reason.NOT_FOR_A_CHILD)
        events.append(e.HandedOver(stint.id, min(able, key=lambda other: len(state.unfinished(other)))))
    return events


def _hand_over(moment: Moment, command: c.HandOver) -> Decision:
    name, giver = _cook_called(moment.state, command.to), cook_meant(moment.state, command.cook)
    events = _joining(moment, name)
    moment = moment.plus(e.Entry(moment.at, tuple(events)))
    taker = moment.state.request.cooks.index(name) + 1
    if taker == giver and not command.cook:
        giver = next(
            (cook for cook in moment.state.cooks if cook != taker and moment.state.in_hand(cook)), giver
        )
    if taker == giver:
        raise RefusedError(Reason.ALREADY_SO)
    if stint := moment.state.in_hand(giver):
        if not _may_do(moment, taker, stint):
            raise RefusedError(Reason.NOT_FOR_A_CHILD)
        events.append(e.HandedOver(stint.id, taker))
    elif not command.leaving and not events:
        raise RefusedError(Reason.NOTHING_IN_HAND)
    if command.leaving:
        events += _leaving(moment.plus(e.Entry(moment.at, tuple(events))), giver)
    return change(moment, "hand over", *events)


def _may_do(moment: Moment, cook: int, stint: Stint) -> bool:
    problem, action = moment.problem, stint.action
    if isinstance(action, StepAction):
        steps = (step for dish in problem.dishes if dish.name == action.dish for step in dish.steps)
        allowed = next(step.cooks for step in steps if step.name == action.step)
    else:
        allowed = next(tool.washers for tool in problem.tools if tool.name == action.tool)
    return not allowed or cook in allowed
