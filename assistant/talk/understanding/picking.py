"""Which of several named things a cook's words mean."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from typing import TypeVar

from rapidfuzz.distance import OSA

from assistant.talk.language import Language
from assistant.talk.understanding.words import plain_words
from recipes.lexicon.families import contents_of
from recipes.lexicon.foods import known_foods, usual_name

_Thing = TypeVar("_Thing")
_SHORTEST_SLIPPED = 5


@lru_cache(maxsize=4096)
def stems(text: str, language: Language) -> tuple[str, ...]:
    """The stems of the words that name something, with each food under its usual name."""
    words = [word for word in plain_words(text, language) if word not in language.lists["small"]]
    return tuple(dict.fromkeys(map(language.stem, usual_name(" ".join(words)).split())))


def with_families(own: Sequence[str], language: Language) -> list[str]:
    """Some stems, with that of "pasta" where there is "spaghetti"."""
    families = _families(language)
    return [*own, *(family for stem in own for family in families.get(stem, ()))]


def shared(said: Iterable[str], name: Sequence[str]) -> int:
    """How many of the stems that were said are in a name, allowing a slip in the longer ones."""
    return sum(any(_alike(stem, other) for other in name) for stem in said)


def pick(
    said: str, things: Iterable[tuple[str, _Thing]], language: Language, *, wholly: bool = False
) -> list[_Thing]:
    """The things whose names have the most of these words, or with `wholly` all of them.

    A name that has nothing but those words beats the longer ones.
    """
    wanted = stems(said, language)
    scored = []
    for name, thing in things:
        own = stems(name, language)
        count = shared(wanted, with_families(own, language))
        if count and (count == len(wanted) or not wholly):
            scored.append(((count, count >= len(own), len(set(wanted) & set(own))), thing))
    best = max((score for score, _ in scored), default=None)
    picked: list[_Thing] = []
    for score, thing in scored:
        if score == best and thing not in picked:
            picked.append(thing)
    return picked


def at_place(place: float, things: Sequence[_Thing]) -> list[_Thing]:
    """The thing that is first, second or last (-1), if there are so many."""
    return list(things[int(place) - (place > 0) :][:1])


def split_list(text: str, language: Language) -> list[str]:
    """The parts of "flour and water"."""
    parts: list[list[str]] = [[]]
    for word in text.split():
        if word == "," or word in language.lists["ands"]:
            parts.append([])
        else:
            parts[-1].append(word)
    return [" ".join(part) for part in parts if part]


@cache
def _families(language: Language) -> dict[str, list[str]]:
    called, kinds = ("pasta", "meat", "fish", "cheese"), language.lists["food_kinds"]
    return {
        language.stem(name): sorted(
            map(
                language.stem,
                contents_of(name).families.intersection(called) if food.kind in called else {food.kind},
            )
        )
        for name, food in known_foods().items()
        if (food.kind in called or food.kind in kinds) and not food.is_vague
    }


def _alike(one: str, other: str) -> bool:
    if one == other or (len(one) > 3 and sorted(one) == sorted(other) and OSA.distance(one, other) == 1):
        return True
    shorter, longer = sorted((one, other), key=len)
    # A changed or a last letter too often makes another word: butter and batter, flour and floury.
    inside = len(shorter) < len(longer) and not longer.startswith(shorter)
    return len(longer) >= _SHORTEST_SLIPPED and inside and OSA.distance(one, other) == 1
