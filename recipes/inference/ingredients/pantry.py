"""The ingredient list, and which action takes each line of it."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

from recipes.amounts import Ingredient, convert, find_unit, parse_ingredient
from recipes.importers.draft import Listed
from recipes.inference.prose.actions import Action
from recipes.inference.prose.mentions import EVERYTHING, Food, identify
from recipes.inference.prose.roles import Role
from recipes.inference.prose.words import stems_of
from recipes.inference.vocabulary import (
    FOOD_KINDS,
    FORMS,
    GRAMMAR,
    GROUPS,
    MADE,
    PIECES,
    RAW_KINDS,
    SMALL_WORDS,
    STAPLE_KINDS,
    TOOL_NAMES,
    VERBS,
    Act,
)

_ALTERNATIVE = re.compile(r"\b(?:or|for|to|with|in|from|such|like|of choice|plus|as|at|if|cut|about)\b|[,(]")
_READY_TO_EAT = re.compile(
    r"\b(?:cooked|canned|cans?|tinned|tins?|boiled|leftover|rotisserie|smoked (?:salmon|trout|mackerel))\b",
    re.IGNORECASE,
)
_GARNISH = re.compile(r"\b(?:garnish|serv(?:e|ing)|topping|optional|to taste)", re.IGNORECASE)
_MINCED = re.compile(r"\b(?:minced|ground)\b", re.IGNORECASE)
_GOOD_MATCH = 2
_SHORTEST_REMARK = 8
_MOST_ALIKE = 20
_SMALL_FOODS = ("garlic", "ginger", "chili", "chilli", "scallion", "shallot", "olive")
_GRAM = find_unit("g")
_ONION_GRAMS = 200
_MOST_ONIONS = 6


@dataclass(eq=False, slots=True)
class Item:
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
        grams = convert(amount, _GRAM) if amount and amount.unit and _GRAM else None
        count = (
            grams.quantity / _ONION_GRAMS if grams else amount.quantity if amount and not amount.unit else 1
        )
        count = max(count, 2 if self.kind == "meat" else 1)
        return (0.5 if is_small else 1) * math.sqrt(min(count, _MOST_ONIONS))

    @property
    def is_garnish(self) -> bool:
        return bool(_GARNISH.search(f"{self.listed.section} {self.listed.text}"))


class Pantry:
    def __init__(self, lines: Sequence[Listed], title: str) -> None:
        words = stems_of(title)
        self.dishes = {*words[-1:], *(word for word in words if word in GROUPS)}
        """What the title calls the dish, which the method may call it too."""
        self.items = [_item(line) for line in lines if not _is_remark(line.text)]
        self.remarks = [line.text for line in lines if _is_remark(line.text)]
        """Sentences that stand in the list, and are nothing to buy."""
        self._by_word: dict[str, list[Item]] = {}
        for item in self.items:
            for word in item.words | {item.key.split()[-1]}:
                self._by_word.setdefault(word, []).append(item)
        heads = {item.key.split()[-1] for item in self.items}
        self.words = frozenset(word for word in heads if _may_name_food(word))
        """The names of foods that the list adds to those we know."""

    def hand_out(self, actions: Sequence[Action]) -> None:
        """Give each line to the first action that names it, by itself or among "the spices"."""
        # The butter that greases a tin is seldom the butter on the list.
        for action in sorted(actions, key=lambda action: action.act is Act.LINE):
            for food in action.foods:
                self._take_named(food, action)
        for item in self.items:
            owners = [action for action in actions if action.source == item.listed.instruction]
            item.taken_by = item.taken_by or next(iter(owners), None)
        for action in actions:
            for part in action.doings:
                for food in [food for food in part.foods if food.role in (Role.OBJECT, Role.WITH)]:
                    part.foods += self._take_group(food, action)
            if action.says(r"\beverything\b") and action.act in (Act.MIX, Act.ADD, Act.MOVE, Act.PREPARE):
                whole = Food((EVERYTHING,), (), Role.OBJECT, EVERYTHING, "group")
                action.main.foods += self._take_group(whole, action)
        for action in actions:
            self._take_talked_of(action)
        for item in self.items:
            if item.taken_by:
                item.taken_by.ingredients.append(item.listed.text)

    def _take_named(self, food: Food, action: Action) -> None:
        scored = [(_match(food, item), item) for item in self._lines_for(food)]
        best = max((score for score, _ in scored), default=0)
        if not best or food.is_group:
            food.is_unlisted = bool(self.items) and not food.is_group and not food.is_made
            if food.is_unlisted and (food.words[-1] in MADE or food.words[-1] in self.dishes):
                food.key, food.kind = food.words[-1], "made"
            return
        matches = [item for score, item in scored if score == best]
        is_talk = food.role in (Role.ASIDE, Role.CONDITION, Role.SOURCE)
        free = [
            item for item in matches if not item.taken_by and item.listed.instruction in (0, action.source)
        ]
        item = max(free or matches, key=lambda item: _shares_section(item, action))
        if food.is_made and (is_talk or not free or not _is_bought(food, item)):
            return
        food.key, food.kind, food.effort = item.key, item.kind, item.effort
        is_second = len(free) < len(matches) and not _wants_more(food, item, action)
        if free and not is_talk and not is_second:
            item.taken_by, food.is_new = action, True
            if food.said == f"{food.words[-1]}s" and food.is_staple:  # "The sugars" are all of them.
                for other in free:
                    other.taken_by = action

    def _take_talked_of(self, action: Action) -> None:
        """A food that is only ever named in passing is needed there: "simmer before adding the peas"."""
        foods = [
            food for part in action.parts for food in part.foods if not food.is_made and not food.is_group
        ]
        taken = {item.key for item in self.items if item.taken_by}
        for food in foods:
            for item in self._lines_for(food):
                if item.key not in taken and _match(food, item) >= _GOOD_MATCH:
                    item.taken_by = action
                    taken.add(item.key)

    def _lines_for(self, food: Food) -> list[Item]:
        return self._by_word.get(food.key.split()[-1], [])[:_MOST_ALIKE]

    def _take_group(self, food: Food, action: Action) -> list[Food]:
        """The foods that a word such as "spices" stands for: those of its kinds that no action names."""
        if food.key != EVERYTHING and (food.key not in GROUPS or food.is_new):
            return []
        free = [item for item in self.items if not item.taken_by]
        named = {*food.words[:-1], *food.before} - SMALL_WORDS
        in_section = [item for item in free if named & set(stems_of(item.listed.section))]
        free = in_section or [item for item in free if _shares_section(item, action)] or free
        if food.key == EVERYTHING:
            taken = [item for item in free if not item.is_garnish or item.kind in STAPLE_KINDS]
        else:
            kinds = GROUPS[food.key] | ({"seasoning"} if food.key == "dry" else set())
            taken = [item for item in free if item.kind in kinds]
        for item in taken:
            item.taken_by = action
        food.is_new = bool(taken)
        return [Food((item.key,), (), food.role, item.key, item.kind, item.key, True) for item in taken]


def _is_remark(line: str) -> bool:
    words = stems_of(line)
    is_talk = len(words) >= _SHORTEST_REMARK and not {"you", "i", "is", "are", "feel"}.isdisjoint(words)
    return is_talk and not parse_ingredient(line).amount and FOOD_KINDS.keys().isdisjoint(words[:4])


def _item(line: Listed) -> Item:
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
    return Item(line, parsed, frozenset((*stems_of(parsed.food), head, *other_names)), key, kind)


def _name_in(food: str, line: str) -> list[str]:
    """The words that name a line's food, the most telling one last."""
    name, words = stems_of(_ALTERNATIVE.split(food.lower())[0]), stems_of(food)
    if FOOD_KINDS.keys().isdisjoint(name):
        if len(name) < 2 or " or " in food:  # "White or brown rice".
            name = [word for word in stems_of(line) if word in FOOD_KINDS][:1] or name
    elif len(name) == 1 and words[-1] in ("stock", "broth", "oil", "vinegar") and len(words) > 1:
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


def _may_name_food(word: str) -> bool:
    is_taken = (
        word in SMALL_WORDS or word in TOOL_NAMES or word in VERBS or word in ("white", "food", "green")
    )
    return len(word) > 2 and not is_taken and not find_unit(word)


def _match(food: Food, item: Item) -> int:
    """How well a name in the method fits a line that has its last word; 0 if it does not."""
    head, own_head = food.key.split()[-1], item.key.split()[-1]
    named = {*food.words, *food.before[-2:]} - GRAMMAR["determiners"]
    if " " in food.key and food.key.split()[0] not in item.words and food.key != item.key:
        return int(" " not in item.key and head not in MADE and head not in ("butter", "pepper", "powder"))
    if (
        own_head in FORMS
        and own_head != head
        and (food.kind in RAW_KINDS or own_head in ("flour", "vinegar"))
    ):
        return 0  # Chicken is not chicken stock.
    if item.key == "bell pepper" != food.key and not food.before:
        return 0
    shared = len(named & item.words - (PIECES - {head}))
    return shared + _GOOD_MATCH * (head == own_head) + _GOOD_MATCH * (food.key == item.key)


def _is_bought(food: Food, item: Item) -> bool:
    """Whether "the sauce" is this line, and not something that the recipe makes."""
    named = {*food.words[:-1], *food.before[-2:]} - SMALL_WORDS
    is_condiment = not {"soy", "fish", "worcestershire", "hot", "oyster"}.isdisjoint(item.words)
    return bool(named & item.words) or (
        (item.key.split()[-1] == food.key or food.key in PIECES) and not is_condiment
    )


def _wants_more(food: Food, item: Item, action: Action) -> bool:
    """Whether naming a food again takes the list's second line of it."""
    is_worked = not GRAMMAR["worked"].isdisjoint(food.before)
    return not is_worked and (
        item.kind in STAPLE_KINDS or action.act is not Act.PREPARE or bool(item.listed.section)
    )


def _shares_section(item: Item, action: Action) -> bool:
    named = set(stems_of(action.section)) | {food.key for food in action.foods if food.is_made}
    return bool(named & set(stems_of(item.listed.section)) - SMALL_WORDS)
