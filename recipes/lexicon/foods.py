"""What is known of foods: their other names, their aisle, their weight by the cup, and their families."""

from __future__ import annotations

import re
import tomllib
from collections.abc import Iterable, Mapping
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from recipes.lexicon.units import UNITS
from recipes.lexicon.words import plain_words

OTHER_AISLE = "Other"
_Value = TypeVar("_Value")


def usual_name(text: str) -> str:
    """Plain words, with each food under the one name that the tables use: "scallions" is "spring onion"."""
    names, pattern = _other_names()
    return pattern.sub(lambda found: names[found[0]], plain_words(text))


def bought_as(food: str) -> str:
    """The name that a food shares with all that the same purchase would cover."""
    name = usual_name(food).removeprefix("fresh ")
    return next((one for one, others in _tables()["bought_as"].items() if name in others.split(", ")), name)


def aisles() -> list[str]:
    """The aisles, in the order of a walk through a shop."""
    return [*_tables()["aisles"], OTHER_AISLE]


def aisle_of(food: str) -> str:
    name = usual_name(food)
    for word, aisle in _tables()["aisle_by_word"].items():
        if f" {word} " in f" {name} ":
            return str(aisle)
    return _look_up(name, _aisle_by_food()) or OTHER_AISLE


def is_on_tap(food: str) -> bool:
    """Whether it is water, which no one shops for."""
    words = set(plain_words(food).split())
    return "water" in words and words <= set(_tables()["tap_water"].split(", "))


def is_unsplit(noun: str) -> bool:
    """Whether it is used whole, as an egg is and an onion is not."""
    return plain_words(noun) in _tables()["unsplit"].split(", ")


class Density(NamedTuple):
    grams_per_ml: float
    form: str
    """One of "dry", "grated" and "liquid"."""


@lru_cache(maxsize=1024)
def density(food: str) -> Density | None:
    """The density of the food that the name ends in, if we know it."""
    known = {
        name: Density(grams / UNITS["cup"].size, form)
        for form, foods in _tables()["grams_per_cup"].items()
        for name, grams in foods.items()
    }
    found = _by_ending(usual_name(food), known)
    return found if found and found.grams_per_ml else None


@lru_cache(maxsize=256)
def food_pattern(food: str) -> re.Pattern[str]:
    """Finds a food, or any of a family such as "dairy", in text that `usual_name` has made plain."""
    name = usual_name(food)
    family = _tables()["families"].get(name, {})
    members = [name, *_members(family)]
    lookalikes = _names(family.get("but", ""))
    # A lookalike is matched first, and so hides the member inside it; only a member fills the group.
    return re.compile(rf"\b(?:{_any_of(lookalikes)}|({_any_of(members)}))\b")


def _members(family: Mapping[str, str]) -> list[str]:
    inner = [_tables()["families"][name] for name in _names(family.get("families", ""))]
    return [*_names(family.get("foods", "")), *(food for other in inner for food in _members(other))]


def _any_of(names: Iterable[str]) -> str:
    return "|".join(map(re.escape, sorted(filter(None, names), key=len, reverse=True))) or "(?!)"


def _by_ending(name: str, table: Mapping[str, _Value]) -> _Value | None:
    words = name.split()[-5:]
    endings = (" ".join(words[start:]) for start in range(len(words)))
    return next((table[ending] for ending in endings if ending in table), None)


def _look_up(name: str, table: Mapping[str, str]) -> str | None:
    """The entry for the last food that the name holds: "chicken stock" is stock."""
    words = re.split(" (?:or|with|(?<!bone )in) ", name)[0].split()[:12]
    starts = [name, *(" ".join(words[:end]) for end in range(len(words), 0, -1))]
    return next(filter(None, (_by_ending(start, table) for start in starts)), None)


def _names(listed: str) -> list[str]:
    return [plain_words(name) for name in listed.split(",") if name.strip()]


@cache
def _aisle_by_food() -> dict[str, str]:
    return {food: aisle for aisle, foods in _tables()["aisles"].items() for food in _names(foods)}


@cache
def _other_names() -> tuple[dict[str, str], re.Pattern[str]]:
    names = {other: name for name, others in _tables()["other_names"].items() for other in _names(others)}
    return names, re.compile(rf"\b(?:{_any_of(names)})\b")


@cache
def _tables() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("foods.toml").read_text(encoding="utf-8"))
