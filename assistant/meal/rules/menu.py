"""Commands that change the dishes or the kitchen in mid-meal."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from assistant.meal.forecast.moment import Moment, steps_among
from assistant.meal.interface import commands as c
from assistant.meal.interface.notices import AskDropAll, MoveFood, Reason
from assistant.meal.journal import events as e
from assistant.meal.journal.state import Item, items_of
from assistant.meal.parts import only_heats
from assistant.meal.rules.decision import Decision, RefusedError, change
from assistant.meal.telling.naming import food_on
from assistant.planning.links import dependants
from assistant.planning.room import fitted
from recipes import limits
from recipes.recipe import Recipe, kind_of


def decide(command: c.MenuCommand, moment: Moment) -> Decision:
    match command:
        case c.AddDish(recipe, needs):
            return _add(moment, recipe, needs)
        case c.DropDish():
            return _drop(moment, command)
        case c.ToolOut(tool, item):
            return _out(moment, tool, item)
        case c.ToolBack(tool):
            if len(_in_use(moment, tool)) == _count(moment, tool):
                raise RefusedError(Reason.ALREADY_SO)
            return change(moment, "tool", e.OutOfUse(tool, ()))


def _add(moment: Moment, recipe: Recipe, needs: tuple[Recipe, ...]) -> Decision:
    menu = moment.state.request.menu
    there = {other.id for other in menu.recipes}
    if recipe.id in there:
        raise RefusedError(Reason.ALREADY_SO)
    new = [*(other for other in needs if other.id not in there), recipe]
    there |= {one.id for one in new}
    if missing := [dish.replace("-", " ") for one in new for dish in one.needed_dishes if dish not in there]:
        raise RefusedError(Reason.DISH_MISSING, *dict.fromkeys(missing))
    kinds = dict.fromkeys(kind_of(tool) for one in new for step in one.steps for tool in step.tools)
    if missing := [kind for kind in kinds if not _in_use(moment, kind)]:
        raise RefusedError(Reason.TOOL_MISSING, *missing)
    if sum(len(dish.steps) for dish in (*menu.recipes, *new)) > limits.STEPS_IN_MENU:
        raise RefusedError(Reason.NO_PLAN)
    return change(moment, "dish", *(e.DishAdded(fitted(one, menu.kitchen)) for one in new))


def _drop(moment: Moment, command: c.DropDish) -> Decision:
    menu = moment.state.request.menu
    if command.dish not in [recipe.id for recipe in menu.recipes]:
        raise RefusedError(Reason.NO_SUCH_DISH)
    dishes = [command.dish]
    for dish in dishes:
        dishes += [other for other in _waiting_for(moment, dish) if other not in dishes]
    if len(dishes) == len(menu.recipes):
        raise RefusedError(Reason.LAST_DISH)
    if dishes[1:] and not command.sure:
        recipe, *others = map(menu.recipe, dishes)
        return Decision(notices=(AskDropAll(recipe, tuple(others), replace(command, sure=True)),))
    return change(moment, "dish", *map(e.DishDropped, dishes))


def _waiting_for(moment: Moment, dish: str) -> list[str]:
    """The dishes that need food which this one has yet to make. An oven that it heats is no such thing."""
    ahead = moment.forecast
    needs = [(other, need) for (other, _), step in ahead.sequence.steps.items() for need in step.needs]
    waiting = {other for other, need in needs if need[0] == dish and ahead.action(need).end > moment.now}
    return [one.id for one in dependants(moment.state.request.menu.recipes, dish) if one.id in waiting]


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
    moves = tuple(_moves(moment, chosen))
    if len(_in_use(moment, tool)) == 1 and moves:
        raise RefusedError(Reason.TOOL_NEEDED, *(move.food for move in moves))
    return Decision(change(moment, "tool", e.OutOfUse(tool, items), *dropped).entries, moves)


def _moves(moment: Moment, item: Item) -> Iterator[MoveFood]:
    """The food that an item holds. What is cooking moves at once, and the rest when its next step comes."""
    begun = moment.state.steps()
    for hold in moment.forecast.sequence.claims:
        users = [(begun[key], name) for key, name in hold.users.items() if key in begun]
        for stint, name in users[-1:]:
            assert stint.recipe
            assert stint.step
            if hold.claim.tool != item[0] or item not in stint.soils or only_heats(stint.step):
                continue
            heats = name in moment.state.heats(stint.step)
            cooking = moment.times[stint.id].end > moment.now and moment.uses_heat(stint)
            lit = heats and any((flame.tool, flame.item) == item for flame in moment.state.flames)
            filled = stint.ended is not None or len(users) > 1
            if lit or (filled and not heats and (cooking or len(users) < len(hold.users))):
                now = lit or (cooking and stint.ended is not None and len(users) == len(hold.users))
                yield MoveFood(food_on(stint.recipe, stint.step, name), item[0], "now" if now else "later")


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
