"""The ingredient list, and which action takes each line of it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import pairwise

from recipes.importing.building.ingredients.items import ListedIngredient, is_remark, item_of, may_name_food
from recipes.importing.draft import Listed
from recipes.importing.reading.actions import Action
from recipes.importing.reading.mentions import EVERYTHING, Food
from recipes.importing.reading.roles import WordRole
from recipes.importing.reading.words import stems_of
from recipes.lexicon.dishes import FORMS, GROUPS, MADE, PIECES, RAW_KINDS, STAPLE_KINDS
from recipes.lexicon.verbs import GRAMMAR, SMALL_WORDS, Act

_GOOD_MATCH = 2
_MOVING_ON = ("transfer", "remove", "return")
"""Verbs for food that is in use already."""
_MOST_ALIKE = 20
_SIDES = ("rice", "quinoa", "couscous")


class Pantry:
    def __init__(self, lines: Sequence[Listed], title: str) -> None:
        words = stems_of(title)
        self.dishes = {*words[-1:], *(word for word in words if word in GROUPS)}
        """What the title calls the dish, which the method may call it too."""
        self.items = [item_of(line) for line in lines if not is_remark(line.text)]
        self.remarks = [line.text for line in lines if is_remark(line.text)]
        """Sentences that stand in the list, and are nothing to buy."""
        self._by_word: dict[str, list[ListedIngredient]] = {}
        for item in self.items:
            for word in item.words | {item.key.split()[-1]}:
                self._by_word.setdefault(word, []).append(item)
        heads = {item.key.split()[-1] for item in self.items}
        self.words = frozenset(word for word in heads if may_name_food(word))
        """The names of foods that the list adds to those we know."""

    def hand_out(self, actions: Sequence[Action]) -> None:
        """Give each line to the first action that names it, by itself or among "the spices"."""
        # The butter that greases a tin is seldom the butter on the list.
        for action in sorted(actions, key=lambda action: action.act is Act.LINE):
            for food in action.foods:
                self._take_named(food, action)
        said = {action: _words_and_pairs(action.text) for action in actions}
        for item in self.items:
            owners = [action for action in actions if action.source == item.listed.instruction]
            if owners and not item.taken_by:
                item.taken_by = max(owners, key=lambda action: len(item.words & said[action]))
        for action in actions:
            for part in (part for part in action.doings if part.clause.name not in _MOVING_ON):
                for food in [food for food in part.foods if food.role in (WordRole.OBJECT, WordRole.WITH)]:
                    part.foods += self._take_group(food, action)
            if action.says(r"\beverything\b") and action.act in (Act.MIX, Act.ADD, Act.MOVE, Act.PREPARE):
                whole = Food((EVERYTHING,), (), WordRole.OBJECT, EVERYTHING, "group")
                action.main.foods += self._take_group(whole, action)
        self._take_talked_of(said)
        for item in self.items:
            if item.taken_by:
                item.taken_by.ingredients.append(item.listed.text)

    def uncooked_sides(self) -> list[str]:
        """What to tell the cook of "Serve over rice", where no step cooks any."""
        return [
            f"No step cooks the {item.key} that it is served with, so add that to your menu."
            for item in self.items
            if item.taken_by
            and item.taken_by.acts == {Act.SERVE}
            and (item.kind == "pasta" or item.key in _SIDES)
        ]

    def _take_named(self, food: Food, action: Action) -> None:
        scored = [(_match(food, item), item) for item in self._lines_for(food)]
        best = max((score for score, _ in scored), default=0)
        if not best or food.is_group:
            food.is_unlisted = bool(self.items) and not food.is_group and not food.is_made
            if food.is_unlisted and (food.words[-1] in MADE or food.words[-1] in self.dishes):
                food.key, food.kind = food.words[-1], "made"
            return
        matches = [item for score, item in scored if score == best]
        is_poured_away = action.act is Act.DRAIN and food.key == "water"
        is_talk = is_poured_away or food.role in (WordRole.ASIDE, WordRole.CONDITION, WordRole.SOURCE)
        free = [
            item for item in matches if not item.taken_by and item.listed.instruction in (0, action.source)
        ]
        item = max(free or matches, key=lambda item: _shares_section(item, action))
        if food.is_made and (is_talk or not free or not _is_bought(food, item)):
            return
        if food.role is WordRole.PLACE and item.kind == "spice" != food.kind:
            return  # "Season the chilli" means the dish, and not the powder.
        food.key, food.kind, food.effort = item.key, item.kind, item.effort
        is_second = len(free) < len(matches) and not _wants_more(food, item, action, matches)
        if free and not is_talk and not is_second:
            item.taken_by, food.is_new = action, True
            if food.said == f"{food.words[-1]}s" and food.is_staple:  # "The sugars" are all of them.
                for other in free:
                    other.taken_by = action

    def _take_talked_of(self, said: Mapping[Action, set[str]]) -> None:
        """A line that is left goes to the first action with a word that tells it from the other lines."""
        taken = {word for item in self.items if item.taken_by for word in (item.key, *item.key.split())}
        for item in self.items:
            if not item.taken_by and (telling := item.telling_words - taken):
                users = (action for action in said if not action.is_heading and telling & said[action])
                item.taken_by = next(users, None)
                taken |= telling if item.taken_by else set()

    def _lines_for(self, food: Food) -> list[ListedIngredient]:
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


def _words_and_pairs(text: str) -> set[str]:
    words = stems_of(text.replace("-", " "))
    return {*words, *map(" ".join, pairwise(words))}


def _match(food: Food, item: ListedIngredient) -> int:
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


def _is_bought(food: Food, item: ListedIngredient) -> bool:
    """Whether "the sauce" is this line, and not something that the recipe makes."""
    named = {*food.words[:-1], *food.before[-2:]} - SMALL_WORDS
    is_condiment = not {"soy", "fish", "worcestershire", "hot", "oyster"}.isdisjoint(item.words)
    return bool(named & item.words) or (
        (item.key.split()[-1] == food.key or food.key in PIECES) and not is_condiment
    )


def _wants_more(
    food: Food, item: ListedIngredient, action: Action, alike: Sequence[ListedIngredient]
) -> bool:
    """Whether naming a food again takes the list's second line of it."""
    if item.listed.instruction or item.words & set(food.before) - {*SMALL_WORDS, *item.key.split()}:
        return True
    takers = [other.taken_by for other in alike if other.taken_by and other.taken_by is not action]
    has_just_gone_in = food.before == ("the",) and any(taker.source == action.source for taker in takers)
    if has_just_gone_in or not {"more", *GRAMMAR["worked"]}.isdisjoint(food.before):
        return False
    return item.kind in STAPLE_KINDS or action.act is not Act.PREPARE or bool(item.listed.section)


def _shares_section(item: ListedIngredient, action: Action) -> bool:
    named = set(stems_of(action.section)) | {food.key for food in action.foods if food.is_made}
    return bool(named & set(stems_of(item.listed.section)) - SMALL_WORDS)
