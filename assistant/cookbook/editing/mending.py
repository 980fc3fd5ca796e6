"""What must follow from any change for a recipe to stay sound."""

from __future__ import annotations

import math
from dataclasses import replace
from graphlib import CycleError

from recipes import limits
from recipes.errors import InputError
from recipes.ordering import earlier_steps
from recipes.recipe import Recipe, Step, label_of

_DEADLINE_STEP = 30


def mended(recipe: Recipe) -> Recipe:
    """Without what names a step or a tool that is gone, and with deadlines that can be kept."""
    _refuse_impossible(recipe)
    labelled = {tool for step in recipe.steps for tool in step.tools if label_of(tool)} | set(recipe.borrows)
    steps = _with_room(tuple(_mended_step(step, labelled) for step in recipe.steps))
    used = {tool for step in steps for tool in (*step.tools, *step.empties)}
    return replace(
        recipe,
        steps=steps,
        holds={tool: most for tool, most in recipe.holds.items() if tool in used},
        borrows={tool: dish for tool, dish in recipe.borrows.items() if tool in used},
    )


def number_of(recipe: Recipe, step_id: str) -> int:
    """A step's place, counted from 1, which is how the cook knows it."""
    return 1 + [step.id for step in recipe.steps].index(step_id)


def _refuse_impossible(recipe: Recipe) -> None:
    if not recipe.steps:
        raise InputError("a recipe needs at least one step", "Change this one, or remove the recipe.")
    if len(recipe.steps) > limits.STEPS_IN_RECIPE:
        raise InputError(f"a recipe has at most {limits.STEPS_IN_RECIPE} steps", "Join some first.")
    if not all(step.do for step in recipe.steps):
        raise InputError("a step needs some words", "Write what to do.")
    try:
        earlier_steps(recipe.steps)
    except CycleError as error:
        *others, last = sorted({number_of(recipe, step_id) for step_id in error.args[1]})
        steps = f"steps {', '.join(map(str, others))} and {last} would wait for each other"
        cause = steps if others else f"step {last} would wait for itself"
        raise InputError(cause, "Change what one of them comes after.") from None


def _mended_step(step: Step, labelled: set[str]) -> Step:
    """What was to be said in a wait that is too short for it is said with the step."""
    late = [call for call in step.calls if not 0 < call.at < step.wait]
    unsaid = [call.say for call in late] + [step.remind] * (not step.wait)
    ingredients = (*step.ingredients, *(line for call in late for line in call.ingredients))
    step = replace(
        step,
        after=tuple(dict.fromkeys(step.after)),
        within={earlier: limit for earlier, limit in step.within.items() if earlier in step.after},
        needs=tuple(
            sorted({one.name: one for one in step.needs}.values(), key=lambda n: n.within is not None)
        ),
        tools=tuple(dict.fromkeys(step.tools)),
        empties=tuple(tool for tool in dict.fromkeys(step.empties) if tool in labelled),
        ingredients=ingredients,
        calls=tuple(sorted((call for call in step.calls if call not in late), key=lambda call: call.at)),
        remarks=tuple(filter(None, (*step.remarks, *unsaid))),
        remind=step.remind if step.wait else "",
        remind_every=step.remind_every if step.wait and step.remind else 0,
        preheat=step.preheat and step.temperature is not None and bool(step.tools) and not ingredients,
    )
    step = replace(step, divided=tuple(line for line in step.divided if line in step.all_ingredients))
    if step.keeps:
        return step if step.kept == "fridge" else replace(step, out_before=0)
    reheating = (step.reheat.do,) if step.reheat else ()
    return replace(step, kept="", out_before=0, reheat=None, remarks=(*step.remarks, *reheating))


def _with_room(steps: tuple[Step, ...]) -> tuple[Step, ...]:
    """A deadline that is shorter than the steps that must fit inside it grows to fit them."""
    by_id, order = {step.id: step for step in steps}, list(earlier_steps(steps))
    gaps = {start: _gaps_after(start, order, by_id) for step in steps for start in step.within}

    def room(step: Step, earlier: str) -> int:
        needed, limit = gaps[earlier][step.id], step.within[earlier]
        return limit if needed <= limit else math.ceil(needed / _DEADLINE_STEP) * _DEADLINE_STEP

    return tuple(replace(step, within={one: room(step, one) for one in step.within}) for step in steps)


def _gaps_after(start: str, order: list[str], steps: dict[str, Step]) -> dict[str, int]:
    """The least time from the end of a step to the start of each that follows it."""
    ends, gaps = {start: 0}, {}
    for step in (steps[step_id] for step_id in order):
        if before := [ends[earlier] for earlier in step.after if earlier in ends]:
            gaps[step.id] = max(before)
            ends[step.id] = gaps[step.id] + step.work + step.wait
    return gaps
