"""Which families of food, such as dairy or fish, an ingredient line is in. People use this for allergies."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache, lru_cache

from recipes.lexicon.data import load
from recipes.lexicon.foods import KnownFood, describing_words, known_foods, listed_names, usual_name
from recipes.lexicon.numbers import CARDINALS, PARTS, ROUGH_COUNTS, SCALES
from recipes.lexicon.units import find_unit

_LONGEST_NAME = 3
_REMARK = ("for", "to", "such", "like", "at", "into", "plus")
_ALTERNATIVE = ("or", "and", "with", "plus")


@dataclass(frozen=True, slots=True)
class Contents:
    """What an ingredient line holds. It is free of a family only if none of the three says otherwise."""

    families: frozenset[str]
    may_hold: frozenset[str]
    """The families that some makes of it hold, as chocolate may hold dairy."""
    unknown: tuple[str, ...]
    """The words of its name that we do not know, or that could be anything: "sauce"."""


@cache
def families() -> dict[str, frozenset[str]]:
    """Each family, with itself and those that it belongs to: cheese is dairy."""
    return {
        name: frozenset([name, *listed_names(wider)]) for name, wider in load("foods")["families"].items()
    }


def avoided_as(food: str) -> str:
    """The food or family that someone means to avoid: "milk" is all dairy."""
    name = usual_name(food)
    return str(load("foods")["avoided_as"].get(name, name))


def plain_line(line: str) -> str:
    """An ingredient line in usual names, with a comma wherever a mark parts its words."""
    return " , ".join(filter(None, map(usual_name, re.split(r"[,;:()\[\]/&+]", line))))


@lru_cache(maxsize=16_384)
def contents_of(line: str) -> Contents:
    """The families of every food that a line names, even as an alternative, and what is unknown in it."""
    sure: set[str] = set()
    maybe: set[str] = set()
    unknown: list[str] = []
    is_named = False
    for piece in plain_line(line).split(" , "):
        in_name = not is_named
        for name, food, ruled_out in _read(piece.split()):
            in_name = in_name and not (is_named and name in _REMARK)
            if food and not food.is_vague:
                sure |= _widened(food.families, ruled_out)
                maybe |= _widened(food.may_hold, ruled_out)
                is_named = True
            elif food or ((in_name or not is_named) and not _describes(name)):
                unknown.append(name)
    return Contents(frozenset(sure), frozenset(maybe - sure), tuple(unknown))


def holds(line: str, food: str) -> bool:
    """Whether a line has this food, or any of this family."""
    name = usual_name(food)
    return (
        name in contents_of(line).families if name in families() else f" {name} " in f" {plain_line(line)} "
    )


def is_known(food: str) -> bool:
    """Whether the lexicon knows this food or family."""
    return avoided_as(food) in families() or not contents_of(food).unknown


def _read(words: list[str]) -> Iterator[tuple[str, KnownFood | None, set[str]]]:
    """Each name or other word, with its food and the families that "vegan" or "egg free" rules out of it."""
    table, foods = load("foods"), _by_usual_name()
    ruled_out: set[str] = set()
    at, after_animal = 0, False
    while at < len(words):
        word, following = words[at], "".join(words[at + 1 : at + 2])
        if word in table["diets"]:
            ruled_out, at = ruled_out | set(listed_names(table["diets"][word])), at + 1
        elif following == "free" and words[at + 2 : at + 3] != ["range"] and word in (*families(), "wheat"):
            ruled_out, at = ruled_out | {word}, at + 2
        elif word == "non" and following in families():
            ruled_out, at = ruled_out | {following}, at + 2
        elif after_animal and word in table["cuts"].split(", "):
            at += 1
        else:
            names = (" ".join(words[at : at + length]) for length in range(_LONGEST_NAME, 0, -1))
            name = next((name for name in names if name in foods), word)
            food = foods.get(name)
            ruled_out = set() if name in _ALTERNATIVE else ruled_out
            yield name, food, ruled_out
            after_animal = bool(food and _widened(food.families, ()) & {"meat", "seafood"})
            at += len(name.split())


def _widened(listed: str, ruled_out: Iterable[str]) -> set[str]:
    found = (families()[name] for name in listed.split(", ") if name)
    return {name for wider in found if wider.isdisjoint(ruled_out) for name in wider}


def _describes(word: str) -> bool:
    lists = (describing_words(), _REMARK, CARDINALS, PARTS, SCALES, ROUGH_COUNTS)
    is_figure = word[0].isnumeric() or bool(find_unit(word))
    return (
        is_figure or any(word in words for words in lists) or bool(re.fullmatch(r"\w{2,}(?:[^e]ed|ly)", word))
    )


@cache
def _by_usual_name() -> dict[str, KnownFood]:
    return {usual_name(name): food for name, food in known_foods().items()} | known_foods()
