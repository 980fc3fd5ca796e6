"""How many people a recipe serves, told apart from what it makes."""

from __future__ import annotations

import re

from recipes import limits
from recipes.amounts.mentions import mentions
from recipes.lexicon.numbers import NUMBER, WHOLE_WORDS, read_number
from recipes.lexicon.words import singular

_ABOUT = r"(?:(?:about|around|approx\w*\.?|roughly|up to|ca\.?|~) ?)?"
_COUNT = rf"(?:[1-9]\d{{0,2}}(?:\.\d+)?|{WHOLE_WORDS})"
_RANGE = rf"(?<![\w./])(?P<count>{_COUNT}(?: ?(?:[-–—|]|to|or|bis|à) ?{_COUNT})*\+?)"
_PEOPLE = (
    r"(?:serv(?:ings?|es?)|portion\w*|porci\w+|porsjon\w*|por[cç][oõ]es|porzion\w|porties|racion\w*|people|pers\w*"
    r"|pax|adults?|guests?|helpings?|parts|annosta)\b|人"
)
_HOW_MANY = [
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        rf"{_RANGE} ?(?:\([^()]{{1,20}}\) )?(?:(?!of\b)[^\W\d][\w-]* ){{0,2}}(?:{_PEOPLE})(?!:? \d)",
        rf"^\W*{_ABOUT}{_RANGE}\W*(?:$|(?=\())",
        rf"\b(?:serv(?:es|ings?|e)|feeds?|portions?|for):? {_ABOUT}{_RANGE}(?![\w/-]| inch| ?x| cm)",
        rf"^\W*{_ABOUT}{_RANGE},? (?:as|for|with|or more|depending|generous\w*)\b.*",
    )
]
_LEADS_IN = re.compile(r"^(?:(?:makes|yields?)\b:? ?)+", re.IGNORECASE)
_BRACKETS = re.compile(r"\([^()]*\)")
_SHARED = re.compile(
    r"(?:loaf|cake|pie|tart|pizza|quiche|batch|pan|tin|tray|dish|crust|base|baguette|layer|log|dough)$"
)


def servings_and_yield(*stated: str) -> tuple[str, str]:
    """From what a source states as either: ("8", "1 pie") for "Makes 1 pie (8 servings)"."""
    servings = makes = ""
    for text in filter(None, map(str.strip, stated)):
        found = next(filter(None, (pattern.search(text) for pattern in _HOW_MANY)), None)
        if found and not _is_measured(found):
            servings = servings or found["count"].partition("|")[0]
            text = _without(text, found)
        makes = makes or (
            _LEADS_IN.sub("", text) if next(mentions(text), None) and text.casefold() != "n/a" else ""
        )
    # Pages give ["12", "12 muffins"], of which the first is the second again.
    is_repeated = servings in map(str.strip, stated) and re.match(rf"{re.escape(servings)}\b", makes)
    return "" if is_repeated else servings, makes


def people_served(servings: str, makes: str) -> int:
    """The least of "4 to 6"; else one for each of "12 muffins", but none for "2 loaves" or "500 ml"."""
    servings, made = servings_and_yield(servings)
    if count := re.match(rf"{NUMBER}|{WHOLE_WORDS}", servings, re.IGNORECASE):
        return min(round(read_number(count[0])), limits.SERVINGS)
    makes = makes or made
    first = next(mentions(makes), None)
    if not first or (first.amount.unit and first.dimension != "piece") or first.amount.quantity < 2:
        return 0
    words = re.findall(r"[^\W\d]+", re.split(r",| of ", _BRACKETS.sub("", makes).casefold())[0])
    is_shared = words and _SHARED.match(singular(words[-1]))
    return 0 if is_shared else min(round(first.amount.quantity), limits.SERVINGS)


def _is_measured(found: re.Match[str]) -> bool:
    """As "for 2 litres" is."""
    first = next(mentions(found.string, found.start("count")), None)
    return bool(first and first.is_measure)


def _without(text: str, found: re.Match[str]) -> str:
    before, after = text[: found.start()], text[found.end() :]
    before = re.sub(rf"(?i)\b(?:enough (?:to )?|or |serves? )?{_ABOUT}$", "", before)
    rest = max(before, after, key=lambda part: bool(next(mentions(part), None)))
    rest = rest.strip(" ,;/.-–")
    return rest.strip("() ") if rest.startswith("(") or rest.count("(") != rest.count(")") else rest
