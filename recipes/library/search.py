"""Finds entries by name, time and ingredients."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from difflib import get_close_matches

from recipes.amounts.ingredient import parse_ingredient
from recipes.lexicon.families import avoided_as, contents_of, families, holds
from recipes.lexicon.foods import usual_name
from recipes.library.entry import RecipeSummary

_MOST_WORDS = 12


def by_foods(
    entries: Iterable[RecipeSummary], wanted: Iterable[str], avoided: Iterable[str]
) -> list[RecipeSummary]:
    """The entries that have every wanted food, and none that is avoided."""
    found = list(entries)
    for foods, is_wanted in ((wanted, True), (map(avoided_as, avoided), False)):
        for food in filter(usual_name, foods):
            found = [entry for entry in found if any(holds(line, food) for line in entry.lines) == is_wanted]
    return found


def unsure_foods(entry: RecipeSummary, avoided: Iterable[str]) -> list[str]:
    """A dish's foods that may hide an avoided family: unknown ones, and those whose makes differ."""
    names = set(map(avoided_as, avoided)) & families().keys()
    if names and not entry.lines:
        return ["unlisted ingredients"]
    unsure = [
        parse_ingredient(re.sub(r"^[\d ,⁄]+", "1 ", line)).food
        for line in (entry.lines if names else ())
        if contents_of(line).unknown or contents_of(line).may_hold & names
    ]
    return list(dict.fromkeys(unsure))


def by_name(entries: Sequence[RecipeSummary], text: str) -> list[RecipeSummary]:
    """The entries that have every word, the best first. A word that no entry has is taken for a slip."""
    words = usual_name(text).split()[:_MOST_WORDS]
    if not words:
        return [] if text.strip() else list(entries)
    return _ranked(entries, words) or _ranked(entries, _respelled(entries, words))


def _ranked(entries: Sequence[RecipeSummary], words: list[str]) -> list[RecipeSummary]:
    scored = [(score, entry) for entry in entries if (score := _score(entry, words))]
    return [entry for _, entry in sorted(scored, key=lambda pair: -pair[0])]


def _score(entry: RecipeSummary, words: list[str]) -> int:
    """A word counts most in the name and least among the ingredients. It may be half typed."""
    name, foods = f" {entry.name_words} ", f" {entry.food_words}"
    score = 0
    for word in words:
        if f" {word} " in name:
            score += 4
        elif f" {word}" in name or (not word.isascii() and word in name):
            score += 3
        elif f" {word}" in foods:
            score += 1
        else:
            return 0
    return score + name.startswith(f" {' '.join(words)}")


def _respelled(entries: Sequence[RecipeSummary], words: list[str]) -> list[str]:
    known = {word for entry in entries for word in entry.name_words.split()}
    return [(get_close_matches(word[:40], known, n=1, cutoff=0.8) or [word])[0] for word in words]
