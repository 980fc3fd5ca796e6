"""Questions that compare dishes: which is ready first, which takes longest, what shares the oven."""

from __future__ import annotations

from itertools import combinations

from assistant.talk.answers.asking import Answer, Asking, joined
from assistant.talk.answers.equipment import oven_setting
from assistant.talk.answers.moments import in_plan
from assistant.talk.answers.passages import ROAST, DishIndex, Passage
from assistant.talk.answers.subject import OVER
from recipes.library.entry import cooking_time


def comparison(ask: Asking) -> Answer | None:
    """None unless the question is one of these."""
    if ask.view and ask.has("sharing_oven"):
        return _sharing(ask)
    if ask.view and ask.has("oven_users"):
        return _oven_users(ask)
    if ask.where.dishes[1:] and ask.has("by_length"):
        pick = min if ask.has("quickest") else max
        recipe = pick((dish.recipe for dish in _compared(ask)), key=cooking_time)
        return ask.answer("time.dish", recipe, time=ask.words.about(cooking_time(recipe)))
    return _by_finish(ask) if ask.view and ask.where.dishes[1:] and ask.has("by_finish") else None


def _compared(ask: Asking) -> list[DishIndex]:
    """The dishes that are named, if two or more are, and else all."""
    subject = ask.subject
    named = [dish for dish in ask.where.dishes if dish in subject.titled or subject.things & dish.names]
    return named if named[1:] else ask.where.dishes


def _by_finish(ask: Asking) -> Answer | None:
    where = ask.where
    ends = {
        dish: max(where.tasks[one.key].action.end for one in left)
        for dish in _compared(ask)
        if (left := [one for one in in_plan(ask, list(dish.passages)) if where.status(one) not in OVER])
    }
    if not ends:
        return None
    is_last = "last" in ask.subject.words
    dish = (max if is_last else min)(ends, key=ends.__getitem__)
    return ask.answer(
        "plan.ready_last" if is_last else "plan.ready_first", dish.recipe, when=ask.when(ends[dish])
    )


def _roasting(ask: Asking, dish: DishIndex) -> list[Passage]:
    """The steps that have a dish in the oven, or will."""
    own = [one for one in dish.passages if ROAST in one.actions and one.step.temperature is not None]
    return [one for one in in_plan(ask, own) if ask.where.status(one) not in OVER]


def _oven_users(ask: Asking) -> Answer:
    firsts = in_plan(ask, [one for dish in ask.where.dishes for one in _roasting(ask, dish)[:1]])
    told = []
    for one in firsts:
        name, degrees = ask.name(one.recipe), oven_setting(ask, one)
        told.append(
            ask.words.say("heat.dish_at", dish=name, degrees=ask.words.amount(degrees))
            if degrees
            else ask.words.say("name.the", name=name)
        )
    return ask.answer("heat.oven_takes" if told else "heat.oven_unused", dishes=ask.language.join(told))


def _sharing(ask: Asking) -> Answer:
    """By the plan, whether the dishes are in the oven at one time."""
    steps = [one for dish in _compared(ask) for one in _roasting(ask, dish)]
    for one, other in combinations(steps, 2):
        first, second = (ask.where.tasks[step.key].action for step in (one, other))
        if one.recipe is not other.recipe and max(first.start, second.start) < min(first.end, second.end):
            return ask.answer("heat.together", one=ask.name(one.recipe), other=ask.name(other.recipe))
    is_in_turn = len({one.recipe.id for one in steps}) > 1
    return joined(ask.answer("heat.in_turn"), _oven_users(ask).text) if is_in_turn else _oven_users(ask)
