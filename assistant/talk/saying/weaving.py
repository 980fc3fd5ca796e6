"""Amounts put into a step's own sentence: "slice half a leek" for "slice the leek"."""

from __future__ import annotations

import re
from collections.abc import Sequence

from assistant.talk.language import Language
from assistant.talk.saying.figures import Figures
from recipes.amounts import parse_ingredient
from recipes.lexicon.families import contents_of

_MOST_WOVEN = 3


def with_amounts(text: str, lines: Sequence[str], figures: Figures) -> str:
    """The text with each ingredient's amount in its place, or nothing unless every one has a place."""
    language = figures.language
    places = {place: line for line in lines if (place := _place(text, line, language))}
    if len({end for _, end in places}) < len(lines) or len(lines) > _MOST_WOVEN:
        return ""
    starts = {start for start, _ in places}
    for (start, end), line in sorted(places.items(), reverse=True):
        rest = text[end:]
        # In "the butter and garlic", the garlic loses its article to the amount, and needs it back.
        listed = re.match(rf"(?:,| (?:{_any_of('ands', language)})) (?=(\w+))", rest)
        if listed and end + listed.end() not in starts and _is_noun(listed[1], language):
            rest = listed[0] + language.say("name.the", name="") + rest[listed.end() :]
        text = text[:start] + figures.ingredient(line, counted=False) + rest
    return text


def _place(text: str, line: str, language: Language) -> tuple[int, int] | None:
    """Where the text first names a line's food, if it does so plainly: with its article, or in a list."""
    item, lists = parse_ingredient(line), language.lists
    if not item.amount or item.note or not item.food:
        return None
    words = item.food.lower().split()
    article = re.escape(language.say("name.the", name=""))
    for name in (
        item.food,
        item.food.lower(),
        words[-1],
        *(word for word in words[:-1] if contents_of(word).families & {"meat", "seafood"}),
    ):
        if not (first := re.search(rf"\b{re.escape(name)}\b", text)):
            continue
        lead = re.search(rf"(?:\b({article})|, | (?:{_any_of('ands', language)}) )$", text[: first.start()])
        after = re.match(r"[ -](\w+)", text[first.end() :])
        if not lead or (after and not _ends_noun(after[1], language)):
            continue
        is_verb = (
            not lead[1]
            and after
            and after[1] in lists["after_verbs"]
            and name in lists["verbs"] | lists["foods_as_verbs"]
        )
        before = text[: lead.start()].split()
        if before and before[-1] not in lists["shares"] and not is_verb:
            return lead.start() if lead[1] else first.start(), first.end()
    return None


def _ends_noun(word: str, language: Language) -> bool:
    lists = language.lists
    return word in lists["small"] | lists["after_nouns"] or word.endswith(tuple(lists["adverb_endings"]))


def _is_noun(word: str, language: Language) -> bool:
    is_verb = word in language.lists["verbs"] | language.lists["foods_as_verbs"]
    return language.stem(word) in language.stems("foods") and not is_verb


def _any_of(name: str, language: Language) -> str:
    return "|".join(sorted(language.lists[name]))
