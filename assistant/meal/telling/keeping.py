"""Food that is ready long before it is needed: kept warm, or put away."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from assistant.meal.forecast.moment import Moment
from assistant.meal.forecast.sequence import steps_before
from assistant.meal.interface import notices as n
from assistant.meal.interface.view import PutAway
from assistant.meal.journal.state import LONG_BREAK
from assistant.meal.telling.naming import product_of
from assistant.planning.ahead import FETCH, runs_on
from assistant.planning.links import StepKey
from recipes.recipe import Recipe, Step

_WORTH_KEEPING_WARM = 300
_NEAR_THE_END = 3


def put_away(moment: Moment) -> dict[StepKey, PutAway]:
    """What is in the fridge, by the step that left it."""
    found = {}
    for key, stint in moment.state.steps().items():
        recipe, step, ready = stint.recipe, stint.step, moment.times[stint.id].end
        if not (recipe and step) or stint.status != "done" or stint.made or moment.state.abandoned:
            continue
        placed = runs_on(step)
        if step.kept == "fridge" and (placed or ready <= moment.now) and (until := _needed_at(moment, key)):
            out_at = _when_back(moment, until - step.out_before)
            if (placed or out_at - ready >= LONG_BREAK) and (out_at > moment.now or not step.out_before):
                found[key] = PutAway(recipe, step, product_of(recipe, step), out_at)
    return found


def fridge_news(
    moment: Moment, before: dict[StepKey, PutAway], after: dict[StepKey, PutAway]
) -> Iterator[n.Fridge]:
    """What goes in and comes out, unless a step says so."""
    begun = moment.state.steps()
    yield from (
        n.Fridge(food, "in") for key, food in after.items() if key not in before and not runs_on(food.step)
    )
    for key, food in before.items():
        if key not in after and key in begun and begun[key].ended is not None and not moment.state.abandoned:
            followers = (step for step in food.recipe.steps if food.step.id in step.after)
            if not any(step.id.endswith(FETCH) or _names_the_fridge(step) for step in followers):
                yield n.Fridge(food, "out")


def _names_the_fridge(step: Step) -> bool:
    return runs_on(replace(step, kept="fridge"))


def kept_warm(moment: Moment) -> Iterator[n.KeepHot]:
    """The hot dishes that are finished, with longer to wait than they can. A salad that wilts is not one."""
    for course, dishes in moment.dishes.items():
        left = moment.forecast.courses[course] - moment.now
        for recipe in map(moment.state.request.menu.recipe, dishes):
            early = recipe.serve_within is not None and left > max(recipe.serve_within, _WORTH_KEEPING_WARM)
            if early and _ends_hot(moment, recipe) and _is_cooked(moment, recipe):
                yield n.KeepHot(recipe, left)


def _ends_hot(moment: Moment, recipe: Recipe) -> bool:
    """An import does not say how it is served, so only heat near its end counts."""
    is_imported = recipe.steps[-1].source is not None
    return any(map(moment.state.heats, recipe.steps[-_NEAR_THE_END:] if is_imported else recipe.steps))


def _is_cooked(moment: Moment, recipe: Recipe) -> bool:
    """Whether a dish is finished, and not just said to have been made before."""
    begun = moment.state.steps()
    stints = [begun.get((recipe.id, step.id)) for step in recipe.steps]
    over = [stint for stint in stints if stint and moment.times[stint.id].end <= moment.now]
    return len(over) == len(stints) and not over[-1].made


def _needed_at(moment: Moment, key: StepKey) -> int | None:
    """When a step's food is next wanted; None once it has been."""
    ahead, begun = moment.forecast, moment.state.steps()
    followers = [one for one, step in ahead.sequence.steps.items() if key in steps_before(one[0], step)]
    if followers:
        return None if begun.keys() & followers else min(ahead.action(one).start for one in followers)
    course = next(course for course, dishes in moment.dishes.items() if key[0] in dishes)
    return None if course in moment.courses_served else ahead.courses[course]


def _when_back(moment: Moment, second: int) -> int:
    away = moment.pacing.problem(moment.state).away
    return max((end for start, end in away if start <= second < end), default=second)
