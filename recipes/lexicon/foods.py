"""What is known of foods: their other names, their kind, their aisle and their weight by the cup."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from functools import cache, lru_cache
from typing import NamedTuple, TypeVar

from recipes.lexicon.data import load
from recipes.lexicon.units import UNITS
from recipes.lexicon.words import plain_words

OTHER_AISLE = "Other"
_Value = TypeVar("_Value")


class KnownFood(NamedTuple):
    """One entry of food_table.toml."""

    kind: str = ""
    aisle: str = OTHER_AISLE
    families: str = ""
    may_hold: str = ""
    staple: bool = False
    is_vague: bool = False


@cache
def known_foods() -> dict[str, KnownFood]:
    """Every food, by its name."""
    return {
        name.strip(): KnownFood(**{key: value for key, value in entry.items() if key != "names"})
        for entry in load("food_table")["foods"]
        for name in entry["names"].split(",")
    }


def usual_name(text: str) -> str:
    """Plain words, with each food under the one name that the tables use: "scallions" is "spring onion"."""
    names, pattern = _other_names()
    return pattern.sub(lambda found: names[found[0]], plain_words(text))


def bought_as(food: str) -> str:
    """The name that a food shares with all that the same purchase would cover."""
    name = usual_name(food).removeprefix("fresh ")
    return next(
        (one for one, others in load("foods")["bought_as"].items() if name in others.split(", ")), name
    )


def aisles() -> list[str]:
    """The aisles, in the order of a walk through a shop."""
    return [*load("foods")["aisles"], OTHER_AISLE]


def aisle_of(food: str) -> str:
    name = usual_name(food)
    for word, aisle in load("foods")["aisle_by_word"].items():
        if f" {word} " in f" {name} ":
            return str(aisle)
    found = _look_up(name, known_foods())
    return found.aisle if found else OTHER_AISLE


def is_staple(food: str) -> bool:
    """Whether most kitchens have it in, as they have salt and have not rye flour."""
    words = bought_as(food).split()
    while words and " ".join(words) not in known_foods() and words[0] in describing_words():
        del words[0]
    found = known_foods().get(" ".join(words))
    return bool(found and found.staple and words != ["pepper"])


@cache
def describing_words() -> frozenset[str]:
    """Words of an ingredient line that name no food."""
    return frozenset(listed_names(load("foods")["describing"]))


@cache
def spoken_foods() -> frozenset[str]:
    """The single words that, in talk, surely name something to eat."""
    table = load("foods")
    names = {*known_foods(), *_other_names()[0], *table["dishes"].split(", ")}
    return frozenset(name for name in names if " " not in name) - set(table["homonyms"].split(", "))


def is_on_tap(food: str) -> bool:
    """Whether it is water, which no one shops for."""
    words = set(plain_words(food).split())
    return "water" in words and words <= set(load("foods")["tap_water"].split(", "))


def is_unsplit(noun: str) -> bool:
    """Whether it is used whole, as an egg is and an onion is not."""
    return plain_words(noun) in load("foods")["unsplit"].split(", ")


class Density(NamedTuple):
    grams_per_ml: float
    form: str
    """One of "dry", "grated" and "liquid"."""


@lru_cache(maxsize=1024)
def density(food: str) -> Density | None:
    """The density of the food that the name ends in, if we know it."""
    known = {
        name: Density(grams / UNITS["cup"].size, form)
        for form, foods in load("foods")["grams_per_cup"].items()
        for name, grams in foods.items()
    }
    found = _by_ending(usual_name(food), known)
    return found if found and found.grams_per_ml else None


def _any_of(names: Iterable[str]) -> str:
    return "|".join(map(re.escape, sorted(filter(None, names), key=len, reverse=True))) or "(?!)"


def _by_ending(name: str, table: Mapping[str, _Value]) -> _Value | None:
    words = name.split()[-5:]
    endings = (" ".join(words[start:]) for start in range(len(words)))
    return next((table[ending] for ending in endings if ending in table), None)


def _look_up(name: str, table: Mapping[str, _Value]) -> _Value | None:
    """The entry for the last food that the name holds: "chicken stock" is stock."""
    words = re.split(" (?:or|with|(?<!bone )in) ", name)[0].split()[:12]
    starts = [name, *(" ".join(words[:end]) for end in range(len(words), 0, -1))]
    return next(filter(None, (_by_ending(start, table) for start in starts)), None)


def listed_names(listed: str) -> list[str]:
    """The names in one of the tables' lists."""
    return [plain_words(name) for name in listed.split(",") if name.strip()]


@cache
def _other_names() -> tuple[dict[str, str], re.Pattern[str]]:
    names = {
        other: name for name, others in load("foods")["other_names"].items() for other in listed_names(others)
    }
    return names, re.compile(rf"\b(?:{_any_of(names)})\b")
