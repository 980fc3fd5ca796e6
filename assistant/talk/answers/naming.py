"""Which of a meal's dishes, foods and kinds of work some words name."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from assistant.talk.answers.passages import DishIndex, actions_in
from assistant.talk.language import Language
from assistant.talk.understanding.picking import shared, stems
from assistant.talk.understanding.words import plain_words
from recipes.lexicon.words import singular

_NOUN = re.compile(r"\b(?:the|my|a|for) (?=(\w+)\b(?! (?:the|it|them|time)\b))")
_AFTER_A_DISH = "is|be|goe?s?|takes?|needs?|comes?|in|on|out|ready|done"


@dataclass
class Named:
    """Its fields are as a `Subject`'s."""

    words: tuple[str, ...]
    verbs: dict[str, str]
    titled: tuple[DishIndex, ...]
    things: set[str] = field(default_factory=set)
    strangers: list[str] = field(default_factory=list)
    others: set[str] = field(default_factory=set)
    part: str = ""


class NameReader:
    def __init__(self, dishes: Sequence[DishIndex], language: Language) -> None:
        self._dishes, self._language = dishes, language
        self._names = frozenset().union(*(dish.names for dish in dishes))
        self._foods = frozenset().union(*(dish.foods for dish in dishes))
        passages = [one for dish in dishes for one in dish.passages]
        self._known = self._names.union(self._foods, *(one.said | one.takes | one.holds for one in passages))

    def read(self, text: str) -> Named:
        language = self._language
        words = tuple(" ".join(map(self._usual, plain_words(text, language))).split())
        plain, titled = _without_titles(" ".join(words), self._dishes, language)
        named = Named(words, actions_in(plain, language), titled)
        idle = (language.stems("framing") | language.stems("vague_foods")) - self._names
        for word in plain.split():
            for stem in stems(word, language):
                if stem not in idle:
                    self._sort(named, word, stem, plain)
        # "Green onions" is one food, whose two words have other stems together.
        usual = set(stems(plain, language))
        named.strangers = [word for word in named.strangers if usual.issuperset(stems(word, language))]
        named.things |= (usual & self._foods & language.stems("foods")) - named.verbs.keys() - idle
        named.titled = named.titled or self._called(named.things)
        return named

    def _usual(self, word: str) -> str:
        """The recipes' "potatoes" for the cook's "spuds", if they have that and not the cook's own word."""
        language = self._language
        other: str = language.table("also_called").get(word, word)
        own, theirs = set(stems(word, language)), set(stems(other, language))
        return other if own.isdisjoint(self._known) and theirs <= self._known else word

    def _sort(self, named: Named, word: str, stem: str, text: str) -> None:
        """Enter one word as what it is."""
        language, edible = self._language, self._names | self._foods
        is_noun = word in _NOUN.findall(text)
        is_part = singular(word) in language.lists["parts"] and (is_noun or stem not in named.verbs)
        if stem in named.verbs and not (is_noun and (is_part or stem in edible)):
            # "The mash" and "the roast" are dishes.
            dishes = tuple(one for one in self._dishes if stem in stems(one.recipe.title, language))
            if (
                dishes
                and is_noun
                and word not in language.lists["tools"]
                and re.search(rf"\bis the {word}\b|{word}(?: (?:{_AFTER_A_DISH})\b|$)", text)
            ):
                named.titled += dishes
                # The "toast" of "mushrooms on toast" is one piece of its work, too.
                if stem not in stems(dishes[0].recipe.title, language)[-1:]:
                    del named.verbs[stem]
            return
        named.verbs.pop(stem, None)
        is_food, own = stem in language.stems("foods") or is_part, self._spelt(stem)
        is_marked = is_part and any(dish.passages_of(singular(word)) for dish in self._dishes)
        if own in self._names or own != stem or (is_food and (stem in self._known or is_marked)):
            named.things.add(own)
        elif is_food:
            named.strangers.append(word)
        else:
            named.others.add(stem)
        if is_part and stem not in self._names - self._foods:
            named.part = singular(word)

    def _spelt(self, stem: str) -> str:
        """The meal's own stem for one that was mistyped, or that it joins to another: almondmilk."""
        if stem in self._known:
            return stem
        ends = len(stem) > 3 and stem in self._language.stems("foods")
        own = sorted(self._names | self._foods)
        return next((one for one in own if shared([stem], [one]) or (ends and one.endswith(stem))), stem)

    def _called(self, things: set[str]) -> tuple[DishIndex, ...]:
        """The dishes that go by most of these names.

        The last word of a title counts first, and then being made of it: turkey gravy has no turkey.
        """
        counts = {
            dish: (
                len(things & dish.names),
                len(things & set(stems(dish.recipe.title, self._language)[-1:])),
                len(things & dish.names & dish.foods),
            )
            for dish in self._dishes
        }
        return tuple(dish for dish, count in counts.items() if count[0] and count == max(counts.values()))


def _without_titles(
    text: str, dishes: Sequence[DishIndex], language: Language
) -> tuple[str, tuple[DishIndex, ...]]:
    """The words less any two or more running words of a title, and the dishes that those name."""
    words, found = text.split(), {}
    own = [language.stem(singular(word)) for word in words]
    for dish in dishes:
        for name in (dish.recipe.title, dish.recipe.id):
            title = [language.stem(singular(word)) for word in plain_words(name.replace("-", " "), language)]
            runs = [
                range(at, at + length)
                for length in range(len(title), 1, -1)
                for at in range(len(own) - length + 1)
                if any(own[at : at + length] == title[start : start + length] for start in range(len(title)))
                and language.lists["small"].isdisjoint((words[at], words[at + length - 1]))
            ]
            # "Olive oil" stays an ingredient, though a title has it.
            if runs and not (len(runs[0]) < len(title) and dish.foods.issuperset(own[at] for at in runs[0])):
                found[dish] = runs[0]
                break
    taken = {at for run in found.values() for at in run}
    return " ".join(word for at, word in enumerate(words) if at not in taken), tuple(found)
