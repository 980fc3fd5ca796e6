"""Commands that change the dishes or the kitchen in mid-meal."""

from __future__ import annotations

from assistant.meal.forecast.moment import Moment, steps_among
from assistant.meal.interface import commands as c
from assistant.meal.interface.notices import Reason
from assistant.meal.journal import events as e
from assistant.meal.journal.state import Item, items_of
from assistant.meal.rules.decision import Decision, RefusedError, change
from recipes import limits
from recipes.recipe import Recipe, kind_of


def decide(command: c.MenuCommand, moment: Moment) -> Decision:
    match command:
        case c.AddDish(recipe):
            return _add(moment, recipe)
        case c.DropDish(dish):
            return _drop(moment, dish)
        case c.ToolOut(tool, item):
            return _out(moment, tool, item)
        case c.ToolBack(tool):
            if len(_in_use(moment, tool)) == _count(moment, tool):
                raise RefusedError(Reason.ALREADY_SO)
            return change(moment, "tool", e.OutOfUse(tool, ()))


def _add(moment: Moment, recipe: Recipe) -> Decision:
    menu = moment.state.request.menu
    if any(other.id == recipe.id for other in menu.recipes):
        raise RefusedError(Reason.ALREADY_SO)
    kinds = dict.fromkeys(kind_of(tool) for step in recipe.steps for tool in step.tools)
    if missing := [kind for kind in kinds if not _in_use(moment, kind)]:
        raise RefusedError(Reason.TOOL_MISSING, *missing)
    if sum(len(dish.steps) for dish in (*menu.recipes, recipe)) > limits.STEPS_IN_MENU:
        raise RefusedError(Reason.NO_PLAN)
    return change(moment, "dish", e.DishAdded(recipe))


def _drop(moment: Moment, dish: str) -> Decision:
    dishes = [recipe.id for recipe in moment.state.request.menu.recipes]
    if dish not in dishes:
        raise RefusedError(Reason.NO_SUCH_DISH)
    if len(dishes) == 1:
        raise RefusedError(Reason.LAST_DISH)
    return change(moment, "dish", e.DishDropped(dish))


def _out(moment: Moment, tool: str, item: int | None) -> Decision:
    every = range(1, _count(moment, tool) + 1)
    if item not in (None, *every):
        raise RefusedError(Reason.NO_SUCH_TOOL)
    usable = [(tool, number) for number in _in_use(moment, tool) if item in (None, number)]
    if not usable:
        raise RefusedError(Reason.ALREADY_SO)
    chosen = min(usable, key=lambda candidate: _rank(moment, candidate))
    items = tuple(
        number for number in every if number == chosen[1] or (tool, number) in moment.state.out_of_use
    )
    dropped = [e.Withdrawn(stint.id) for stint in moment.state.unfinished() if chosen in stint.soils]
    return change(moment, "tool", e.OutOfUse(tool, items), *dropped)


def _rank(moment: Moment, item: Item) -> tuple[bool, bool, int]:
    """The item in hand is the likeliest to be meant. Failing that, the one that will be missed least."""
    in_hand = any(item in stint.soils for stint in moment.state.unfinished())
    used = any(item in items_of(action) for action in steps_among(list(moment.times.values())))
    return not in_hand, used, -item[1]


def _count(moment: Moment, kind: str) -> int:
    tool = moment.state.request.menu.kitchen.tools.get(kind)
    if not tool or not tool.count:
        raise RefusedError(Reason.NO_SUCH_TOOL)
    return tool.count


def _in_use(moment: Moment, kind: str) -> list[int]:
    tool = moment.state.request.menu.kitchen.tools.get(kind)
    return [n for n in range(1, tool.count + 1) if (kind, n) not in moment.state.out_of_use] if tool else []
