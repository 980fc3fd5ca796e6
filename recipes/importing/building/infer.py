"""From a draft to a recipe that can be planned in a given kitchen."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import islice

from recipes import limits
from recipes.errors import InputError
from recipes.importing.building import checks, serving
from recipes.importing.building.amounts import hand_out, tell_of_unnamed
from recipes.importing.building.corrections import fingerprinted
from recipes.importing.building.deadlines import loosen_deadlines
from recipes.importing.building.doubts import Doubts
from recipes.importing.building.equipment import Equipment
from recipes.importing.building.grouping import moves_of
from recipes.importing.building.links import unlinked, with_links
from recipes.importing.building.move import CookMove
from recipes.importing.building.order import put_in_order
from recipes.importing.building.oven import heat_ovens
from recipes.importing.building.patience import (
    bound_gaps,
    bound_runs,
    let_chilled_food_keep,
    start_waits_first,
)
from recipes.importing.building.preparation import mark_raw, preparing_moves, wash_hands
from recipes.importing.building.settling import settled
from recipes.importing.building.steps import steps_of
from recipes.importing.building.stove import keep_lit, light_burners
from recipes.importing.building.timing import give_times
from recipes.importing.draft import Draft
from recipes.importing.original import original_text
from recipes.importing.reading.pantry import ListedFood, listed_food, remarks_among
from recipes.importing.reading.reader import is_english, read_method
from recipes.importing.reading.record import ReadClause
from recipes.importing.tidying import tidied
from recipes.kitchen import Kitchen
from recipes.lexicon.verbs import Act
from recipes.library.naming import id_for
from recipes.recipe import Original, Part, Recipe

_USUAL_SERVES = 4
_KEEPS_A_DAY = 24 * 3600
_MOST_CLAUSES = 10 * limits.STEPS_IN_RECIPE
_SIDES = ("rice", "quinoa", "couscous")
_NOT_UNDERSTOOD = (
    "Its words were not understood (only English is), so each sentence is a step, with no tools."
)


@dataclass(frozen=True, slots=True)
class Inferred:
    recipe: Recipe
    remarks: tuple[str, ...]
    """What the cook should know. They are in the recipe's notes too."""
    faults: tuple[str, ...] = ()
    """The checks that even the best reading fails."""


def infer(
    written: Draft, kitchen: Kitchen, answers: Mapping[str, str] | None = None, dishes: Collection[str] = ()
) -> Inferred:
    """A recipe that keeps every word of the draft, and has a plan in this kitchen.

    Where the rehearsal finds faults, the plain reading is taken if it has fewer: strictly in the written
    order, and with every sentence that has a time as a step.

    `dishes` are the ids of the recipes that its links may name. Any other link gives only a remark.
    """
    draft = tidied(written)
    talk = remarks_among(draft.ingredients)
    pantry = [listed_food(line) for line in draft.ingredients if line not in talk]
    clauses = list(islice(read_method(draft.instructions, pantry), _MOST_CLAUSES + 1))
    _refuse_too_many(len(clauses), _MOST_CLAUSES)
    best = _built(draft, pantry, clauses, kitchen, Doubts(answers or {}), is_plain=False)
    if best.faults:
        plain = _built(draft, pantry, clauses, kitchen, Doubts(answers or {}), is_plain=True)
        best = plain if len(plain.faults) < len(best.faults) else best
    recipe = fingerprinted(with_links(best.recipe, draft, dishes))
    return replace(best, recipe=recipe, remarks=(*best.remarks, *unlinked(draft, recipe.needed_dishes)))


def _built(
    draft: Draft,
    pantry: Sequence[ListedFood],
    clauses: Sequence[ReadClause],
    kitchen: Kitchen,
    doubts: Doubts,
    *,
    is_plain: bool,
) -> Inferred:
    equipment = Equipment(kitchen)
    moves = moves_of(settled(clauses, draft.instructions, is_plain=is_plain))
    _refuse_too_many(len(moves), limits.STEPS_IN_RECIPE)
    for move in moves:
        give_times(move, doubts)
    uses = hand_out(moves, pantry, doubts)
    moves, pots = light_burners(moves, doubts)
    moves, preheats = heat_ovens(moves, doubts)
    chain = [move for move in moves if move not in preheats]
    during = put_in_order(chain, overlaps=not is_plain and (len(pots) < 2 or equipment.count("stove") > 1))
    keep_lit(chain, pots)
    mark_raw(chain, has_list=bool(pantry))
    let_chilled_food_keep(chain)
    bound_gaps(chain, pots)
    moves = _with_preparation(moves, list(preparing_moves(pantry, uses, chain)))
    _refuse_too_many(len(moves), limits.STEPS_IN_RECIPE)
    wash_hands(moves)
    equipment.supply(moves, chain, pots)
    checks.fit_to_page(moves, checks.page_total(draft))
    bound_runs(chain)
    start_waits_first(during)
    overrun = loosen_deadlines(moves, kitchen)
    loose = [item for index, item in enumerate(pantry) if index not in uses]
    tell_of_unnamed(chain, pantry, uses)
    if serving.is_made_ahead(draft):
        chain[-1].keeps = _KEEPS_A_DAY
    served_only = [
        pantry[index] for index, own in uses.items() if all(use.clause.act is Act.SERVE for use in own)
    ]
    remarks = (
        *equipment.remarks(),
        *_wanted_sides(served_only),
        *([] if is_english(draft.instructions) else [_NOT_UNDERSTOOD]),
    )
    recipe = replace(
        _without_method(draft, loose, remarks),
        steps=steps_of(moves, draft),
        serve_within=serving.serve_within(chain, draft.title),
        course=serving.course_of(draft, pantry),
        questions=doubts.questions,
    )
    return Inferred(
        recipe, remarks, tuple(checks.faults(moves, draft, [item.listed.text for item in loose], overrun))
    )


def _with_preparation(moves: Sequence[CookMove], preparing: Sequence[CookMove]) -> list[CookMove]:
    """Each is listed first, or after the last long wait before it is needed."""
    listed: list[CookMove] = []
    start = 0
    for move in moves:
        own = [earlier for earlier in move.after if earlier in preparing]
        listed[start:start] = own
        listed.append(move)
        start = len(listed) if move.wait >= 3600 else start + len(own)
    return listed


def _wanted_sides(served_only: Sequence[ListedFood]) -> Iterator[str]:
    for item in served_only:
        if item.kind == "pasta" or item.name in _SIDES:
            yield f"No step cooks the {item.name} that it is served with, so add that to your menu."


def _without_method(draft: Draft, loose: Sequence[ListedFood], remarks: Sequence[str]) -> Recipe:
    def lines_under(heading: str) -> tuple[str, ...]:
        return tuple(item.listed.text for item in loose if item.listed.section == heading)

    facts = (
        draft.makes and f"Yield: {draft.makes}",
        draft.picture_address and f"Picture: {draft.picture_address}",
    )
    talk = (line.text for line in remarks_among(draft.ingredients))
    headings = dict.fromkeys(line.section for line in draft.ingredients if line.section)
    return Recipe(
        id=id_for(draft.title),
        title=draft.title,
        steps=(),
        serves=draft.serves or _USUAL_SERVES,
        ingredients=lines_under(""),
        parts=tuple(Part(heading, lines_under(heading)) for heading in headings),
        description=draft.description,
        tags=draft.tags,
        author=draft.author,
        source=draft.source,
        notes="\n".join(filter(None, (*talk, draft.notes, *facts, *remarks))),
        picture=draft.picture.name if draft.picture else "",
        original=Original(
            original_text(draft).strip(),
            draft.makes or draft.servings,
            draft.prep_seconds,
            draft.cook_seconds,
            draft.total_seconds,
        ),
    )


def _refuse_too_many(count: int, most: int) -> None:
    if count > most:
        cause = f"it comes to more than the limit of {limits.STEPS_IN_RECIPE} steps"
        raise InputError(cause, "Split it into several recipes.")
