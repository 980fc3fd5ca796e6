"""Changing, adding, moving and deleting steps."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import replace
from itertools import count
from typing import Any

from assistant.cookbook.editing.mending import mended
from recipes.errors import InputError
from recipes.lexicon.durations import readable_duration
from recipes.recipe import Recipe, Step


def change_step(recipe: Recipe, step_id: str, **values: Any) -> Recipe:
    """With these fields of a step set. The cook has then seen them, so they are guesses no longer."""
    old = recipe.step(step_id)
    altered = {key for key, value in values.items() if value != getattr(old, key)}
    new = replace(
        old,
        guessed=tuple(key for key in old.guessed if key not in values),
        assumed=tuple(key for key in old.assumed if key not in altered),
        **values,
    )
    if new.work < 1:
        raise InputError("a step takes at least a second of work", 'Give it some, such as "15s".')
    if "work" in altered:
        new = replace(new, unscaled_work=None)
    changed = with_steps(recipe, (new if step is old else step for step in recipe.steps))
    for earlier, least in changed.step(step_id).within.items():
        if new.within[earlier] not in (least, old.within.get(earlier)):
            cause = f"the steps between take longer than {readable_duration(new.within[earlier])}"
            raise InputError(cause, f"Allow {readable_duration(least)} or more.")
    return changed


def add_step(recipe: Recipe, place: int, do: str, **values: Any) -> Recipe:
    """With a new step at this index, after the one above it and before all that waited for that one."""
    above, below = recipe.steps[:place][-1:], recipe.steps[place:]
    new = Step(new_id(recipe, do), do, after=tuple(step.id for step in above), **values)
    new = replace(new, part=(*above, *below)[0].part)
    waiting = [step for step in below if set(new.after) & set(step.after)] or below[:1]
    later = (replace(step, after=(*step.after, new.id)) if step in waiting else step for step in below)
    return with_steps(recipe, (*recipe.steps[:place], new, *later))


def move_step(recipe: Recipe, step_id: str, by: int) -> Recipe:
    """With a step one place up (-1) or down (1), and done before or after the one that it passes."""
    upper = recipe.steps.index(recipe.step(step_id)) + min(by, 0)
    if not 0 <= upper < len(recipe.steps) - 1:
        raise InputError(f"it is the {'first' if by < 0 else 'last'} step already", "Move another past it.")
    first, second = recipe.steps[upper : upper + 2]
    are_linked = first.id in second.after
    before = [one for one in (*second.after, *first.after * are_linked) if one != first.id]
    raised = replace(second, after=tuple(one for one in before if one != second.id))
    lowered = replace(
        first, after=(*(one for one in first.after if not are_linked or one in first.within), second.id)
    )
    # Food that could wait only so long for the raised step can wait no longer for what follows it instead.
    deadline = {one: limit for one, limit in second.within.items() if one == first.id}
    later = (
        replace(step, after=(*step.after, first.id), within={**deadline, **step.within})
        if are_linked and second.id in step.after
        else step
        for step in recipe.steps[upper + 2 :]
    )
    return with_steps(recipe, (*recipe.steps[:upper], raised, lowered, *later))


def delete_step(recipe: Recipe, step_id: str) -> Recipe:
    """Without a step. Its ingredients stay in the recipe, and what waited for it takes its place."""
    gone = recipe.step(step_id)
    heir = next((step for step in recipe.steps if step_id in step.after), None)

    def without(step: Step) -> Step:
        if step_id not in step.after:
            return step
        step = replace(step, after=(*(one for one in step.after if one != step_id), *gone.after))
        return replace(step, needs=(*gone.needs, *step.needs))

    def inheriting(step: Step) -> Step:
        within = {earlier: limit + gone.work for earlier, limit in gone.within.items()}
        return replace(step, within={**within, **step.within}, empties=(*step.empties, *gone.empties))

    kept = (without(inheriting(step) if step is heir else step) for step in recipe.steps if step is not gone)
    return with_steps(replace(recipe, ingredients=(*recipe.ingredients, *gone.all_ingredients)), kept)


def with_steps(recipe: Recipe, steps: Iterable[Step]) -> Recipe:
    return mended(replace(recipe, steps=tuple(steps)))


def new_id(recipe: Recipe, words: str) -> str:
    """A step's first word, which also labels it on the timeline."""
    word = re.search(r"[a-z]{3,12}", words.casefold())
    stem, taken = word[0] if word else "step", {step.id.casefold() for step in recipe.steps}
    return next(name for n in count(1) if (name := stem if n == 1 else f"{stem}-{n}") not in taken)
