"""Scales the amounts in a step's own words, where most numbers are no amounts at all."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator

from recipes.amounts.mentions import Mention, measure_at, mentions
from recipes.amounts.rewriting import Edit, agreeing, edited, packaged, restated, scaled_by, usable
from recipes.amounts.roles import package_after
from recipes.lexicon.words import plain_words

_PORTION_WORDS = (
    "ball bowl burger cake cookie dumpling fritter glass hollow meatball mound muffin pancake parcel patty "
    "plate portion ramekin serving skewer tortilla well"
)
_PORTIONS = frozenset(_PORTION_WORDS.split())
_VESSEL = re.compile(
    r"\.?\)?(?:\s?\([^()]{1,20}\))?\s(?:(?!of\b|in\b|to\b|into\b)[\w-]+\s){0,2}"
    r"(?:(?:sauce)?pan|(?:stock)?pot|dish|bowl|skillet|casserole|oven|cooker|mou?ld|measure|ramekin|capacity"
    r"|scoop|ladle|jug|jar|baker|portion|ball|piece)(?:e?s)?\b",
    re.IGNORECASE,
)
_RATE_AFTER = re.compile(
    r"(?:(?!\band\b|\bthen\b)[^.;,]){0,45}?\b(?:at\sa\stime|each|apiece|per|every|by\sone)\b", re.IGNORECASE
)
_RATE_BEFORE = re.compile(r"\b(?:each|every|per)\b(?!\s(?:side|time|addition))[^.;]*$", re.IGNORECASE)
_CUT = re.compile(r"\b(?:into|in)\s(?:about\s)?$", re.IGNORECASE)
_EACH_OF_SEVERAL = re.compile(r"\.?\seach\s(?:of\s)?(?:\w+\s){0,2}\w+(?:,|\sand\s)", re.IGNORECASE)
_AFTER_PACKAGE = re.compile(r"\b(?:can|tin|jar|pack\w*)s?\s\($", re.IGNORECASE)
_PORTIONING = re.compile(r"\b(?:divide|shape|form|roll|portion)\b[^.;]*$", re.IGNORECASE)
_LABEL = re.compile(r"\b(?:step|mark|speed|level|setting|number|no\.|note|gas|day)\s$", re.IGNORECASE)
_WORD = re.compile(r"\s([^\W\d][\w-]*)")
_ENDS_PHRASE = re.compile("an?|and|at|by|for|from|in|into|of|on|or|over|the|then|to|until|with", re.I)
_AFTER_WORDS, _AFTER_FIGURES = re.compile(r"\s"), re.compile(r"\s?[x×(]?\s?")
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
    if not mention.is_food or _is_rate(text, mention, before):
        return
    if not mention.amount.unit:
        yield from _count_edits(text, mention, before, factor, foods)
    elif _is_food_amount(text, mention, before, foods):
        yield scaled_by(text, mention, factor)


def _is_rate(text: str, mention: Mention, before: str) -> bool:
    """Whether it is so much for each pancake, or so much at a time."""
    if _EACH_OF_SEVERAL.match(text, mention.end):
        return False
    return bool(_RATE_AFTER.match(text, mention.end) or _RATE_BEFORE.search(before))


def _is_food_amount(text: str, mention: Mention, before: str, foods: Collection[str]) -> bool:
    if mention.is_article:
        names_food = text.startswith(" of ", mention.end) or plain_words(food_after(text, mention)) in foods
        return names_food and mention.dimension != "piece"
    if not mention.is_measure:
        is_portion = plain_words(mention.spelling) in _PORTIONS or _PORTIONING.search(before)
        return bool(is_portion) or not _CUT.search(before)
    is_size = mention.gap == "-" or package_after(text, mention) or _AFTER_PACKAGE.search(before)
    return not (is_size or _VESSEL.match(text, mention.end))


def _count_edits(
    text: str, count: Mention, before: str, factor: float, foods: Collection[str]
) -> Iterator[Edit]:
    """Scale "2 large eggs", where the recipe has eggs, and the count of "1 (400 g) can of beans"."""
    amount = count.amount.times(factor)
    size = _size_after(text, count)
    if size and (package := package_after(text, size)):
        if count.in_words:
            yield from packaged(text, count.start, size, amount.most)
        else:
            yield from (restated(text, count, amount), (*package[1], package[0].written(amount.most)))
    elif noun := _counted_noun(text, count, before, foods):
        is_portion = plain_words(noun[1]) in _PORTIONS or _CUT.search(before)
        amount = amount.whole() if is_portion else usable(amount, noun[1])
        yield restated(text, count, amount)
        yield *noun.span(1), agreeing(noun[1], amount.rounded().most)


def _size_after(text: str, count: Mention) -> Mention | None:
    gap = (_AFTER_WORDS if count.in_words else _AFTER_FIGURES).match(text, count.end)
    return measure_at(text, gap.end()) if gap else None


def _counted_noun(text: str, count: Mention, before: str, foods: Collection[str]) -> re.Match[str] | None:
    if _LABEL.search(before) or (count.in_words and count.amount.quantity <= 1):
        return None  # "half the onion", "one side" and "a bowl" hold for any number of servings
    start = count.end + (len(" of the") if text.startswith(" of the ", count.end) else 0)
    if start > count.end and count.amount.quantity < 1:
        return None  # and so does "1/3 of the eggs"

    def is_countable(word: str) -> bool:
        is_food = word in foods and not _CUT.search(before)
        return is_food or word in _PORTIONS or (word == "piece" and bool(_PORTIONING.search(before)))

    nouns = [word for word in _phrase(text, start) if is_countable(plain_words(word[1]))]
    return nouns[-1] if nouns else None


def _phrase(text: str, position: int) -> Iterator[re.Match[str]]:
    for _ in range(3):
        word = _WORD.match(text, position)
        if not word or _ENDS_PHRASE.fullmatch(word[1]):
            return
        yield word
        position = word.end()
