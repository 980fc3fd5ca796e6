"""A text, cut into sentences."""

from __future__ import annotations

import re
from collections.abc import Iterator
from textwrap import wrap

_LONGEST_BRACKET = 200
_LONGEST_SENTENCE = 1000
_SENTENCE_END = re.compile(r"[.!?。]+[)\"'”’]*(?:\s+|(?<=[a-z]{2}\.)(?=[A-Z][a-z]))|。|\n")
_ABBREVIATION = re.compile(
    r"(?:\b(?:approx|appr|ca|e\.g|i\.e|eg|vs|dr|st|no|bzw|evtl|ggf|z\.b)|^\W*\d{1,2})$", re.IGNORECASE
)
_UNIT = re.compile(
    r"\b(?:tbsp?|tbs|tsp|oz|lbs?|mins?|secs?|hrs?|in|pkg|qt|pt|c|f|g|etc|deg|temp)$", re.IGNORECASE
)


def sentences_of(text: str) -> Iterator[str]:
    """One that runs on and on is cut into pieces, which bounds the work on any one."""
    for sentence in _at_full_stops(text):
        yield from wrap(sentence, _LONGEST_SENTENCE, break_long_words=False, break_on_hyphens=False)


def _at_full_stops(text: str) -> Iterator[str]:
    start = 0
    for end in _SENTENCE_END.finditer(text):
        before, following = text[max(start, end.start() - 12) : end.start()], text[end.end() : end.end() + 1]
        recent = text[max(start, end.end() - _LONGEST_BRACKET) : end.end()]
        is_short_form = _ABBREVIATION.search(before) or (_UNIT.search(before) and not following.isupper())
        if "\n" in end[0] or not (is_short_form or recent.count("(") > recent.count(")")):
            yield from filter(None, [text[start : end.end()].strip()])
            start = end.end()
    yield from filter(None, [text[start:].strip()])
