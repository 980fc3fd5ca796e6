"""From a draft to a recipe that can be planned in a given kitchen."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

from recipes import limits
from recipes.errors import InputError
from recipes.importing.building.equipment import Equipment
from recipes.importing.building.fitting.crowding import fit_to_kitchen
from recipes.importing.building.fitting.deadlines import loosen_deadlines
from recipes.importing.building.fitting.loose_ends import (
    drop_implied_order,
    keep_deadlines,
    place_headings,
    tie_loose_ends,
    wait_for_long_rests,
)
from recipes.importing.building.fitting.rehearsal import rehearse
from recipes.importing.building.fitting.taking_off import with_taking_off
from recipes.importing.building.flow.following import follow_food
from recipes.importing.building.graph import StepNode
from recipes.importing.building.ingredients.pantry import Pantry
from recipes.importing.building.ingredients.preparation import preparing_nodes
from recipes.importing.building.ingredients.unlisted import list_ingredients
from recipes.importing.building.serving import serve_within, serves_in
from recipes.importing.building.steps import steps_of
from recipes.importing.draft import Draft
from recipes.importing.reading.actions import Action
from recipes.importing.reading.grouping import actions_of
from recipes.importing.tidying import tidied
from recipes.kitchen import Kitchen
from recipes.library.naming import id_for
from recipes.recipe import Recipe

_PLAIN_SERVINGS = re.compile(r"[\d\s]*(servings?)?", re.IGNORECASE)
_NOT_UNDERSTOOD = "Few of its words were understood (only English is), so check each step's times and tools."


@dataclass(frozen=True, slots=True)
class Inferred:
    recipe: Recipe
    remarks: tuple[str, ...]
    """What the cook should know. They are in the recipe's notes too."""


def infer(written: Draft, kitchen: Kitchen) -> Inferred:
    """A recipe that keeps every word of the draft, and has a plan in this kitchen."""
    draft = tidied(written)
    pantry, equipment = Pantry(draft.ingredients, draft.title), Equipment(kitchen)
    actions = list(islice(actions_of(draft.instructions, pantry.words), limits.STEPS_IN_RECIPE + 1))
    _refuse_too_many(len(actions))
    pantry.hand_out(actions)
    if not pantry.items:
        list_ingredients(actions)
    nodes = follow_food(actions, draft.title, equipment)
    hot_for = serve_within(nodes, draft.title)
    tie_loose_ends(nodes)
    nodes = preparing_nodes(pantry, nodes, equipment)
    place_headings(nodes)
    wait_for_long_rests(nodes)
    keep_deadlines(nodes)
    nodes = with_taking_off(nodes)
    _refuse_too_many(len(nodes))
    _make_plannable(nodes, equipment)
    remarks = (
        *equipment.remarks(),
        *pantry.uncooked_sides(),
        *([] if _is_understood(actions) else [_NOT_UNDERSTOOD]),
    )
    made = "" if _PLAIN_SERVINGS.fullmatch(draft.servings) else f"Yield: {draft.servings}"
    recipe = Recipe(
        id=id_for(draft.title),
        title=draft.title,
        steps=steps_of(nodes, draft),
        serves=serves_in(draft.servings),
        serve_within=hot_for,
        ingredients=tuple(item.listed.text for item in pantry.items if not item.taken_by),
        description=draft.description,
        tags=draft.tags,
        author=draft.author,
        source=draft.source,
        notes="\n".join(filter(None, (*pantry.remarks, draft.notes, made, *remarks))),
        picture=draft.picture.name if draft.picture else "",
    )
    return Inferred(recipe, remarks)


def _make_plannable(nodes: Sequence[StepNode], equipment: Equipment) -> None:
    for node in nodes:
        equipment.supply(node)
    order = rehearse(nodes)
    fit_to_kitchen(order, equipment.kitchen)
    loosen_deadlines(order, equipment.kitchen)
    drop_implied_order(nodes)


def _is_understood(actions: Sequence[Action]) -> bool:
    return 2 * sum(bool(action.main.clause.verb) for action in actions) >= len(actions)


def _refuse_too_many(steps: int) -> None:
    if steps > limits.STEPS_IN_RECIPE:
        cause = f"it comes to more than the limit of {limits.STEPS_IN_RECIPE} steps"
        raise InputError(cause, "Split it into several recipes.")
