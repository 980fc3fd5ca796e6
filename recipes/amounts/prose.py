"""Scales the amounts in a step's own words, where most numbers are no amounts at all."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator

from recipes.amounts.mentions import Mention, mentions
from recipes.amounts.rewriting import Edit, agreeing, edited, restated
from recipes.amounts.roles import package_after
from recipes.amounts.words import plain_words

_PORTION_WORDS = (
    "ball bowl burger cake cookie dumpling fritter glass hollow meatball mound muffin pancake parcel patty "
    "plate portion ramekin serving skewer tortilla well"
)
_PORTIONS = frozenset(_PORTION_WORDS.split())
_VESSEL = re.compile(
    r"\.?\)?(?:\s?\([^()]{1,20}\))?\s(?:(?!of\b|in\b|to\b|into\b)[\w-]+\s){0,2}"
    r"(?:(?:sauce)?pan|(?:stock)?pot|dish|bowl|skillet|casserole|oven|cooker|mou?ld|measure|ramekin|capacity"
    r"|scoop|ladle|jug|baker|portion|ball|piece)(?:e?s)?\b",
    re.IGNORECASE,
)
_RATE_AFTER = re.compile(
    r"(?:(?!\band\b|\bthen\b)[^.;,]){0,45}?\b(?:at\sa\stime|each|apiece|per|every|by\sone)\b", re.IGNORECASE
)
_RATE_BEFORE = re.compile(r"\b(?:each|every|per)\b(?!\s(?:side|time|addition))[^.;]*$", re.IGNORECASE)
_CUT = re.compile(r"\b(?:into|in)\s(?:about\s)?$", re.IGNORECASE)
_LABEL = re.compile(r"\b(?:step|mark|speed|level|setting|number|no\.|note|gas|of)\s$", re.IGNORECASE)
_WORD = re.compile(r"\s([^\W\d][\w-]*)")
_ENDS_PHRASE = re.compile("an?|and|at|by|for|from|in|into|of|on|or|over|the|then|to|until|with", re.I)
_NEARBY = 80


def scale_prose(text: str, factor: float, foods: Collection[str]) -> str:
    """A step's text for `factor` times the servings. `foods` are the plain words that can be counted."""
    return edited(text, (edit for mention in mentions(text) for edit in _edits(text, mention, factor, foods)))


def food_after(text: str, mention: Mention) -> str:
    """The few words that follow an amount, and so name its food."""
    start = mention.end + (3 if text.startswith(" of ", mention.end) else 0)
    start += 4 if text.startswith(" the ", start) else 0
    return " ".join(word[1] for word in _phrase(text, start))


def _edits(text: str, mention: Mention, factor: float, foods: Collection[str]) -> Iterator[Edit]:
    before = text[max(mention.start - _NEARBY, 0) : mention.start]
    if not mention.is_food or _RATE_AFTER.match(text, mention.end) or _RATE_BEFORE.search(before):
        return
    amount = mention.amount.times(factor).handy()
    if mention.amount.unit:
        if _is_food_amount(text, mention, before):
            yield restated(text, mention, amount)
    elif (noun := _counted_noun(text, mention, before, foods)) is not None:
        if plain_words(noun[1]) in _PORTIONS:
            amount = type(amount)(max(round(amount.quantity), 1), None, amount.up_to and round(amount.up_to))
        yield restated(text, mention, amount)
        yield *noun.span(1), agreeing(noun[1], amount.rounded().most)


def _is_food_amount(text: str, mention: Mention, before: str) -> bool:
    if text[mention.start : mention.middle].lower() in ("a", "an"):
        return mention.is_measure and text.startswith(" of ", mention.end)
    if mention.is_measure:
        is_size = package_after(text, mention) or re.search(r"\b(?:can|tin|jar|pack\w*)s?\s\($", before)
        return not (is_size or mention.gap == "-" or _VESSEL.match(text, mention.end))
    return plain_words(mention.spelling) in _PORTIONS or not _CUT.search(before)


def _counted_noun(text: str, mention: Mention, before: str, foods: Collection[str]) -> re.Match[str] | None:
    """The eggs of "2 large eggs", where the recipe has eggs."""
    if _LABEL.search(before) or (mention.in_words and mention.amount.quantity <= 1):
        return None  # "half the onion", "one side" and "a bowl" hold for any number of servings
    start = mention.end + (7 if text.startswith(" of the ", mention.end) else 0)
    countable = _PORTIONS if _CUT.search(before) else _PORTIONS.union(foods)
    nouns = [word for word in _phrase(text, start) if plain_words(word[1]) in countable]
    return nouns[-1] if nouns else None


def _phrase(text: str, position: int) -> Iterator[re.Match[str]]:
    for _ in range(3):
        word = _WORD.match(text, position)
        if not word or _ENDS_PHRASE.fullmatch(word[1]):
            return
        yield word
        position = word.end()
