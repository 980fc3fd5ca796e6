"""What a cook does untold: the work in the ingredient list, and washing their hands after raw meat."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from recipes.amounts import convert, find_unit
from recipes.importing.building.amounts import FoodUse
from recipes.importing.building.move import CookMove, Patience, added_move
from recipes.importing.building.patience import PERISHABLE_KINDS, stays_raw
from recipes.importing.reading.pantry import ListedFood, asks_for_more
from recipes.importing.reading.record import NamedFood, Naming
from recipes.lexicon.dishes import PIECES, STAPLE_KINDS
from recipes.lexicon.hints import Hint
from recipes.lexicon.verbs import VERBS, Act

_CUT_PERISHABLE, _CUT_VEGETABLE, _KETTLE = Patience(15 * 60), Patience(45 * 60), Patience(5 * 60)
_BROWNS = frozenset({"avocado", "potato", "eggplant", "butter"})
_SMALL_FOODS = frozenset({"garlic", "ginger", "chili", "scallion", "shallot", "olive"})
_GRAM = find_unit("g")
_ONION_GRAMS, _MOST_ONIONS = 200, 6
_TO_WASH_HANDS = 20
_GOES_WITH_ANY = STAPLE_KINDS | {"made", "herb"}
_NOT_HANDLED = frozenset({"bone", "chorizo", "pancetta", "lardon", "guanciale"})


def preparing_moves(
    pantry: Sequence[ListedFood], uses: Mapping[int, Sequence[FoodUse]], chain: Sequence[CookMove]
) -> Iterator[CookMove]:
    """A move for each line such as "2 onions, diced", which takes it over from the move that needs it."""
    for index, item in enumerate(pantry):
        if index not in uses:
            continue
        first, line = uses[index][0], item.listed.text
        if "boiling water" in line.lower() and not any(
            Act.BOIL in move.acts for move in chain[: chain.index(first.move) + 1]
        ):
            kettle = added_move("Boil the kettle.", 0, Act.BOIL, wait=180, appliance="kettle")
            first.move.follow(kettle, _KETTLE)
            yield kettle
        if not item.preparation or _is_in_method(item, uses[index]) or line not in first.lines:
            continue
        move = _preparing(item)
        first.lines.remove(line)
        if line in first.move.divided:
            first.move.divided.remove(line)
        is_perishable = item.kind in PERISHABLE_KINDS or item.name in _BROWNS
        first.move.follow(move, _CUT_PERISHABLE if is_perishable else _CUT_VEGETABLE)
        yield move


def _is_in_method(item: ListedFood, uses: Sequence[FoodUse]) -> bool:
    is_cutting = any(VERBS[verb].act is Act.CUT for verb in item.verbs)
    first = [use.clause for use in uses if use.move is uses[0].move]
    return any(clause.verb in item.verbs or (is_cutting and clause.act is Act.CUT) for clause in first)


def _preparing(item: ListedFood) -> CookMove:
    works = [max(VERBS[verb].work, 40) for verb in item.verbs]
    # A second verb adds less than its own time, since the food is in hand already.
    work = max(
        60 if "melt" in item.verbs else 30, round((sum(works) + max(works)) / 2 * _effort(item) / 15) * 15
    )
    verb = max(item.verbs, key=lambda verb: len(VERBS[verb].tools))
    move = added_move(item.preparation, 0, Act.CUT if VERBS[verb].act is Act.CUT else Act.HANDLE, work=work)
    move.clauses[0] = replace(move.clauses[0], verb=verb, foods=(NamedFood(item.name, item.name, item.kind),))
    move.ingredients, move.part = [item.listed.text], item.listed.section
    move.advice += [f'The list says "{item.parsed.note}".'] if asks_for_more(item) else []
    move.handles_raw = _raw_name(item.name, item.kind) if item.kind in ("meat", "fish") else ""
    return move


def _effort(item: ListedFood) -> float:
    """How readying it compares with cutting up one onion."""
    amount = item.parsed.amount
    is_small = item.kind in ("herb", "egg", "fat") or item.name in _SMALL_FOODS
    is_small |= bool(amount and amount.unit and amount.unit.name in ("tsp", "tbsp"))
    grams = convert(amount, _GRAM) if amount and amount.unit and _GRAM else None
    count = grams.quantity / _ONION_GRAMS if grams else amount.quantity if amount and not amount.unit else 1
    return (0.5 if is_small else 1) * math.sqrt(min(max(count, 1), _MOST_ONIONS))


def mark_raw(chain: Sequence[CookMove], *, has_list: bool) -> None:
    """Raw meat is handled from when it is first named until it goes on the heat."""
    cooked: set[str] = set(_NOT_HANDLED)
    raw: list[NamedFood] = []
    for move in chain:
        meats = [food for food in move.foods if food.kind in ("meat", "fish") and food.name not in cooked]
        # With some cooked and none raw, "the meat" is what was cooked.
        is_new = [bool(raw) or cooked == _NOT_HANDLED or food.naming is Naming.NAME for food in meats]
        named = [
            food for food, new in zip(meats, is_new, strict=True) if new and (food.lines or not has_list)
        ]
        raw += named if raw or move.clauses[0].act not in (Act.LIFT, Act.SERVE) else []
        is_of_it = all(food.kind in _GOES_WITH_ANY for food in move.foods)
        is_shaping = is_of_it and Act.HANDLE in move.acts and not move.says(Hint.LINING, Hint.MEANWHILE)
        verbs = {clause.verb for clause in move.clauses}  # "Salt the mixture".
        is_mixture = all(food.kind == "made" or food.name in verbs for food in move.foods)
        if raw and (named or (is_shaping and is_mixture)):
            move.handles_raw = _raw_name(raw[-1].name, raw[-1].kind)
        cooks = move.act in (Act.FRY, Act.SIMMER, Act.BAKE)
        if (named and (move.heat or move.burner)) or (cooks and is_of_it):
            cooked |= {food.name for food in raw}
            raw = []


def _raw_name(name: str, kind: str) -> str:
    return kind if name in PIECES else name


def wash_hands(moves: Sequence[CookMove]) -> None:
    for move in moves:
        goes_on = any(
            move in other.within and stays_raw(move, other) and other.source and move.source
            for other in moves
        )
        if move.handles_raw and not goes_on:
            move.advice.append(f"Wash your hands after touching the raw {move.handles_raw}.")
            move.work += 0 if move.heat and not move.wait else _TO_WASH_HANDS
