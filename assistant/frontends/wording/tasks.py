"""A meal's actions, as a screen names them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from assistant.meal.interface.view import Task
from recipes.recipe import Step, kind_of
from solver import Action, WashAction

_SIGNS = {
    "drain": {"drain", "rinse", "strain", "colander", "sieve"},
    "bake": {"bake", "roast", "grill", "preheat", "oven", "microwave", "toaster"},
    "fry": {"fry", "sear", "brown", "pan"},
    "boil": {"boil", "simmer", "steam", "poach", "kettle", "stove"},
    "chop": {"chop", "cut", "slice", "peel", "grate", "knife", "peeler", "grater"},
    "shape": {"shape", "knead", "roll", "rolling-pin"},
    "mix": {"mix", "stir", "whisk", "mash", "blend", "bowl", "blender", "mixer"},
    "serve": {"serve"},
    "plate": {"plate", "garnish"},
}


def kind_of_work(step: Step) -> str:
    """The pictogram that suits a step: by its first word, else by its skill, else by its tools."""
    verb = re.findall(r"\w+", step.do.casefold())[:1]
    for clues in (verb, [step.skill], list(map(kind_of, step.tools))):
        for kind, signs in _SIGNS.items():
            if signs.intersection(clues):
                return kind
    return "cook"


def task_words(task: Task) -> str:
    """What to do, in a sentence."""
    return task.step.do if task.step else washing_words([task.action])


def washing_words(actions: Iterable[Action]) -> str:
    """The sentence for some washes in a row."""
    return f"Wash the {_joined(washed(actions))}."


def washed(actions: Iterable[Action]) -> tuple[str, ...]:
    """The kinds of tool that these actions wash."""
    tools = (action.tool.replace("-", " ") for action in actions if isinstance(action, WashAction))
    return tuple(dict.fromkeys(tools))


def _joined(things: Sequence[str]) -> str:
    """As a list is said: "knife, board and bowl"."""
    return " and ".join(filter(None, (", ".join(things[:-1]), *things[-1:])))
