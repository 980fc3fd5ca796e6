"""What a text asks for inside a wait: "turning halfway", "after 20 minutes", "stirring every 5 minutes"."""

from __future__ import annotations

import re
from collections.abc import Iterator

from recipes.importing.reading.measures import time_after
from recipes.importing.reading.record import Midway
from recipes.importing.reading.words import verb_of
from recipes.lexicon.durations import durations_in, plain_text

_HALFWAY = r"(?:about |at |around )?(?:the )?(?:half[ -]?way|midway)"
_WHEN = rf"{_HALFWAY}|once\b(?! (?:or|in|it|the|they|\w+ed)\b)|after\b|(?:during|for|in) the (?:last|final)\b"
_CALL = re.compile(rf"\b(\w+ing)\b((?:(?!\buntil\b)[^;.()]){{0,80}}?) ?\b({_WHEN})([^,;()]*)", re.IGNORECASE)
_TENDING = re.compile(r"\b(stir|turn|bast|flip|toss|shak|skim|whisk|check|rotat)\w*", re.IGNORECASE)
_BEFORE_END = re.compile(r" before (?:the end|it|they|the \w+ (?:is|are)|done|finish)")


def midway_of(text: str) -> Midway | None:
    """The moment inside a wait that these words name."""
    plain = plain_text(text)
    before_end = next((span.seconds for span in durations_in(plain) if _BEFORE_END.match(plain, span.end)), 0)
    if seconds := time_after("the (?:last|final)", plain) or before_end:
        return Midway(-seconds)
    if seconds := time_after(r"(?:after|^at)(?: the first)?", plain):
        return Midway(seconds)
    return Midway() if re.search(rf"{_HALFWAY}(?: through|,| point)|^{_HALFWAY}", plain) else None


def calls_in(text: str) -> Iterator[Midway]:
    """Each "turning them halfway", as a moment and an order."""
    start = 0
    while found := _CALL.search(text, start):
        is_call = verb_of(found[1].lower()) and verb_of(found[1].lower()) not in (
            "cook",
            "bake",
            "roast",
            "boil",
        )
        is_timed = found[3].lower().startswith(("after", "during", "for", "in"))
        moment = midway_of(found[3] + found[4]) if is_timed else Midway()
        start = found.end() if is_call and moment else found.end(1)
        if is_call and moment:
            order = re.sub(r"(^|and )(\w+ing)\b", _as_order, found[1] + found[2]).rstrip(" ,")
            yield Midway(moment.seconds, order[0].upper() + order[1:])


def tending_in(text: str) -> str:
    """The verb by which the food is to be looked after: "stir" in "stirring now and then"."""
    words = (found[0].lower() for found in _TENDING.finditer(text))
    return next(
        (verb_of(word) or word for word in sorted(words, key=lambda word: not word.endswith("ing"))), ""
    )


def _as_order(found: re.Match[str]) -> str:
    return found[1] + (verb_of(found[2].lower()) or found[2])
