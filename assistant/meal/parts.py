"""The parts of a dish, as its vessels show them: which food each step takes in, and what it is called."""

from __future__ import annotations

import re

from assistant.planning.problem import COPY_MARK
from recipes.lexicon.tools import TOOLS
from recipes.recipe import SHARED_SOIL, Recipe, Step, kind_of, label_of

BURNERS = frozenset({"stove", "burner", "hob"})
_HOLDS_NO_FOOD = BURNERS | {"lid", "oven", "second oven", "grill", "broiler"}
_HEATS_UP = re.compile(r"heat|(turn|switch) on", re.IGNORECASE)
_NO_FOOD = frozenset({SHARED_SOIL, "second", "third", "fourth", *TOOLS})
_SHORTEST_LABEL = 3


def only_heats(step: Step) -> bool:
    """Whether a step brings an empty oven or grill up to heat. Format 1 has no key for that."""
    if step.preheat or step.after or step.ingredients or len(step.tools) != 1:
        return step.preheat
    return kind_of(step.tools[0]) in _HOLDS_NO_FOOD - BURNERS and bool(_HEATS_UP.search(step.do))


def food_in(tool: str) -> str:
    """The food that a tool's label names, if it names one."""
    label = re.sub(r"[-_]", " ", label_of(tool).partition(COPY_MARK)[0])
    return label if len(label) >= _SHORTEST_LABEL and label not in _NO_FOOD else ""


def parts_of(recipe: Recipe) -> dict[str, str]:
    """Each name that a part of the dish may go by, with the id of the step that finishes it."""
    parts = {step.timer: step.id for step in recipe.steps if step.timer}
    for vessel in dict.fromkeys(tool for step in recipe.steps for tool in _vessels(step) if food_in(tool)):
        parts[food_in(vessel)] = _last_alone(recipe, vessel).id
    parts |= {step.id: step.id for step in recipe.steps if step.id in parts}
    return parts | {re.sub(r"(?i)^for (the )?", "", step.part): step.id for step in recipe.steps if step.part}


def made_from(recipe: Recipe, step: Step) -> set[str]:
    """The ids of a step and of all whose food is in it. A step that merely comes before it is not one."""
    found, ahead = {step.id}, [step]
    while ahead:
        for source in _sources(recipe, ahead.pop()):
            if source.id not in found:
                found.add(source.id)
                ahead.append(source)
    return found


def steps_leading_to(recipe: Recipe, step: Step) -> set[str]:
    """The ids of all the dish's steps that must end before one starts."""
    found: set[str] = set()
    ahead = list(step.after)
    while ahead:
        if (name := ahead.pop()) not in found:
            found.add(name)
            ahead += recipe.step(name).after
    return found


def _vessels(step: Step) -> list[str]:
    return [tool for tool in step.tools if label_of(tool) and kind_of(tool) not in _HOLDS_NO_FOOD]


def _sources(recipe: Recipe, step: Step) -> list[Step]:
    before = steps_leading_to(recipe, step)
    earlier = [other for other in recipe.steps if other.id in before and not only_heats(other)]
    taken = {*_vessels(step), *step.empties}
    sources = [other for other in earlier if other.id in step.after and not _stays_put(recipe, other)]
    for vessel in taken:
        users = [other for other in earlier if vessel in _vessels(other)]
        # The food may have left for a new vessel, and this step begun afresh in the old one.
        left = len(users) > 1 and set(_vessels(users[-1])) - taken - {
            t for u in earlier if u is not users[-1] for t in u.tools
        }
        sources += [] if left and step.ingredients else users[-1:]
    return sources


def _stays_put(recipe: Recipe, step: Step) -> bool:
    """Whether a step's food waits in a vessel that a later step names."""
    later = recipe.steps[recipe.steps.index(step) + 1 :]
    return any(vessel in (*other.tools, *other.empties) for other in later for vessel in _vessels(step))


def _last_alone(recipe: Recipe, vessel: str) -> Step:
    """A vessel's last step before another part of the dish joins it, or it is served."""
    last, *rest = (step for step in recipe.steps if vessel in step.tools)
    for step in rest:
        joins = (
            other
            for other in _sources(recipe, step)
            if set(_vessels(other)) - {vessel} and vessel not in other.tools
        )
        if step.skill == "plate" or any(joins):
            break
        last = step
    return last
