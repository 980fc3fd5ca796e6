"""One line of the ingredient list, and which food it is."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass

from recipes.amounts import Ingredient, convert, find_unit, parse_ingredient
from recipes.importing.draft import Listed
from recipes.importing.reading.actions import Action
from recipes.importing.reading.mentions import identify
from recipes.importing.reading.words import stems_of
from recipes.lexicon.dishes import FOOD_KINDS, FORMS, GROUPS, MADE, RAW_KINDS
from recipes.lexicon.tools import TOOL_NAMES
from recipes.lexicon.verbs import SMALL_WORDS, VERBS

_ALTERNATIVE = re.compile(
    r"\b(?:or|for|to|with|in|from|such|like|of (?:your )?choice|plus|as|at|if|cut|about)\b|[,(]"
)
_READY_TO_EAT = re.compile(
    r"(?<!you )(?<!\bit )(?<!be )(?<!until )(?<!when )(?<!once )"
    r"\b(?:cooked|canned|cans?(?! be)|tinned|tins?|boiled|leftover|rotisserie"
    r"|smoked (?:salmon|trout|mackerel))\b",
    re.IGNORECASE,
)
_GARNISH = re.compile(r"\b(?:garnish|serv(?:e|ing)|topping|optional|to taste)", re.IGNORECASE)
_MINCED = re.compile(r"\b(?:minced|ground)\b", re.IGNORECASE)
_SHORTEST_REMARK = 8
_RARE_WORD = 8
_WHOLE = RAW_KINDS | {"vegetable"}
"""Kinds of food that, in a method, mean the food itself and not its stock or its powder."""
_SMALL_FOODS = ("garlic", "ginger", "chili", "scallion", "shallot", "olive")
_GRAM = find_unit("g")
_SPOONS = (find_unit("tsp"), find_unit("tbsp"))
_ONION_GRAMS = 200
_MOST_ONIONS = 6


@dataclass(eq=False, slots=True)
class ListedIngredient:
    """One line of the list."""

    listed: Listed
    parsed: Ingredient
    words: frozenset[str]
    """Every word of the food's name, and of what may replace it."""
    key: str
    kind: str
    taken_by: Action | None = None

    @property
    def effort(self) -> float:
        """How cutting it up compares with cutting up one onion."""
        is_small = self.kind in ("herb", "egg", "fat") or self.key in _SMALL_FOODS
        amount = self.parsed.amount
        is_small |= bool(amount and amount.unit in _SPOONS)
        grams = convert(amount, _GRAM) if amount and amount.unit and _GRAM else None
        count = (
            grams.quantity / _ONION_GRAMS if grams else amount.quantity if amount and not amount.unit else 1
        )
        count = max(count, 2 if self.kind == "meat" else 1)
        return (0.5 if is_small else 1) * math.sqrt(min(count, _MOST_ONIONS))

    @property
    def telling_words(self) -> set[str]:
        """The words of its name that are foods, or too long to be "fresh" or "large"."""
        name = stems_of(_ALTERNATIVE.split(self.parsed.food.lower().replace("-", " "))[0])
        is_product = self.key.split()[-1] in FORMS
        foods = {
            word for word in name if word in FOOD_KINDS and not (is_product and FOOD_KINDS[word] in _WHOLE)
        }
        rare = {word for word in name if len(word) >= _RARE_WORD and not word.endswith(("ed", "ing", "ly"))}
        own = {self.key} if may_name_food(self.key) else set()
        return foods | (rare - FOOD_KINDS.keys()) | own

    @property
    def is_garnish(self) -> bool:
        return bool(_GARNISH.search(f"{self.listed.section} {self.listed.text}"))


def is_remark(line: str) -> bool:
    words = stems_of(line)
    is_talk = len(words) >= _SHORTEST_REMARK and not {"you", "i", "is", "are", "feel"}.isdisjoint(words)
    return is_talk and not parse_ingredient(line).amount and FOOD_KINDS.keys().isdisjoint(words[:4])


def item_of(line: Listed) -> ListedIngredient:
    parsed = parse_ingredient(line.text)
    *before, head = _name_in(parsed.food, line.text)
    foods = [word for word in before if word in FOOD_KINDS]
    key, kind = identify([*foods, head], [*before, "bell"] if "peppers" in line.text.lower() else before)
    if kind == "made" and MADE[key] & RAW_KINDS:
        kind = "meat"  # Bought cutlets and burgers are raw.
    elif kind in ("made", "group"):
        kind = next(iter(GROUPS[key])) if len(GROUPS.get(key, ())) == 1 else "other"
    if kind in RAW_KINDS and _READY_TO_EAT.search(line.text):
        kind = "cured"
    other_names = (
        {"yolk"} if kind == "egg" else {"mince"} if kind == "meat" and _MINCED.search(line.text) else set()
    )
    other_names |= {"juice", "zest"}.intersection(stems_of(parsed.note))
    return ListedIngredient(line, parsed, frozenset((*stems_of(parsed.food), head, *other_names)), key, kind)


def _name_in(food: str, line: str) -> list[str]:
    """The words that name a line's food, the most telling one last."""
    name, words = stems_of(_ALTERNATIVE.split(food.lower())[0]), stems_of(food)
    if FOOD_KINDS.keys().isdisjoint(name):
        if len(name) < 2 or " or " in food:  # "White or brown rice".
            name = [word for word in stems_of(line) if word in FOOD_KINDS][:1] or name
    elif len(name) == 1 and words[-1] in ("stock", "oil", "vinegar") and len(words) > 1:
        name.append(words[-1])  # "Chicken or beef stock".
    while (
        name[1:]
        and name[-1] not in FOOD_KINDS
        and (name[-1] in SMALL_WORDS or name[-1].endswith(("ed", "ly")))
    ):
        name.pop()
    if name and not any(name[-1] in known for known in (FOOD_KINDS, FORMS, MADE)):
        return [word for word in name if FOOD_KINDS.get(word) in RAW_KINDS][:1] or name  # "Veal escalope".
    return name or ["food"]


def may_name_food(word: str) -> bool:
    is_taken = (
        word in SMALL_WORDS or word in TOOL_NAMES or word in VERBS or word in ("white", "food", "green")
    )
    return len(word) > 2 and not is_taken and not find_unit(word)
