"""Which course a dish is, and how long it may wait for the rest of the meal."""

from __future__ import annotations

import re
from collections.abc import Sequence

from recipes.importing.building.move import CookMove
from recipes.importing.draft import Draft
from recipes.importing.reading.pantry import ListedFood
from recipes.importing.reading.words import folded, stems_of
from recipes.lexicon.dishes import DESSERTS, HOT_FOR
from recipes.lexicon.hints import Hint, hints_in
from recipes.lexicon.verbs import Act
from recipes.recipe import MAIN_COURSE

_AFTER_COOKING = {Act.BAKE: 600, Act.SIMMER: 900}
_AFTER_FRYING = 300
_STAYS_FRESH = 600
_WILTS = frozenset(
    {
        "lettuce",
        "romaine",
        "radicchio",
        "watercress",
        "rocket",
        "arugula",
        "spinach",
        "salad",
        "avocado",
        "apple",
        "pear",
        "banana",
    }
)
_NOT_THE_DISH = re.compile(r"[(|:–—].*|\b(?:with|in|on|au|alla?|recipes?)\b.*|^how to \w+", re.IGNORECASE)


def serve_within(chain: Sequence[CookMove], title: str) -> int | None:
    """Seconds for a dish that wilts or melts, or that ends hot: fewest for what is fried, most for a stew."""
    cooking = [move for move in chain if move.heat and move.act is not Act.PREHEAT]
    last_rest = max((at for at, move in enumerate(chain) if move.wait), default=-1)
    is_frozen = last_rest >= 0 and chain[last_rest].main.verb == "freeze"
    # A dish that was cooked and has a limit is one that the cook may be told to keep warm.
    is_frozen &= all(move.heat == "kettle" for move in cooking)
    if is_frozen and any("serve" in stems_of(move.text) for move in chain[last_rest + 1 :]):
        return _STAYS_FRESH
    if not cooking:
        is_fresh = any(food.name in _WILTS for move in chain[last_rest + 1 :] for food in move.foods)
        return _STAYS_FRESH if is_fresh else None
    ending, dish = chain[chain.index(cooking[-1]) :], _dish(title)
    if any(
        move.act is Act.REST and move.says(Hint.COOLS) and (move.wait > 600 or move.says(Hint.CHILLS))
        for move in ending
    ):
        return None
    keeps = (dish in HOT_FOR and not HOT_FOR[dish]) or chain[-1].says(Hint.SERVE_COLD)
    if keeps and not chain[-1].says(Hint.SERVE_HOT):
        return None
    is_pasta = any(food.kind == "pasta" for move in chain for food in move.foods) and cooking[-1].burner
    return HOT_FOR.get(dish) or (
        _AFTER_FRYING if is_pasta else _AFTER_COOKING.get(cooking[-1].act, _AFTER_FRYING)
    )


def course_of(draft: Draft, pantry: Sequence[ListedFood]) -> str:
    """The author's word for it; else a sweet dish with a dessert's name is one."""
    words = set(stems_of(draft.category)) or {word for tag in draft.tags for word in stems_of(tag)}
    if words & {"starter", "appetizer", "appetiser"} and not words & {"main", "dinner", "side", "entree"}:
        return "starter"
    is_savoury = any(
        item.kind in ("meat", "fish", "cured") or item.name in ("onion", "garlic", "pepper")
        for item in pantry
    )
    is_sweet = (
        any(item.name in ("sugar", "chocolate", "honey", "syrup", "biscuit") for item in pantry)
        and not is_savoury
    )
    return "dessert" if "dessert" in words or (is_sweet and _dish(draft.title) in DESSERTS) else MAIN_COURSE


def is_made_ahead(draft: Draft) -> bool:
    """Whether the author says, of the whole dish, that it is made beforehand."""
    return Hint.MADE_AHEAD in hints_in(folded(draft.description[:400]))


def dish_name(title: str) -> str:
    """A title as it stands in a sentence, without its "with rice"."""
    words = _NOT_THE_DISH.sub("", title).lower().split()
    if len(words) > 3 and words[-2] == "and":
        del words[-2:]
    return " ".join(words if len(words) <= 3 else words[-2:]) or "food"


def _dish(title: str) -> str:
    return "".join(stems_of(dish_name(title))[-1:])
