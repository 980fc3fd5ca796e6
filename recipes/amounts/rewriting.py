"""Puts new amounts into a text, and keeps every other word as its author wrote it."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterable
from itertools import pairwise

from recipes.amounts.amount import Amount
from recipes.amounts.conversion import in_system
from recipes.amounts.mentions import Mention, mentions
from recipes.amounts.numbers import as_decimal
from recipes.amounts.words import plural, singular

Edit = tuple[int, int, str]
_BETWEEN_TWINS = re.compile(r"\.?\s?(?:[(\[/|,=]|or)?\s?(?:~|about|approx\.?|around)?\s?", re.IGNORECASE)
_SIDE = re.compile(r"([0-9]{1,3}(?:\.[0-9])?)\s?(?:[x×]|-?by-?)\s?$")


def edited(text: str, edits: Iterable[Edit]) -> str:
    """The text with each span replaced. An edit that overlaps an earlier one is dropped."""
    parts, position = [], 0
    for start, end, new in sorted(edits):
        if start >= position:
            parts += [text[position:start], new]
            position = end
    return "".join(parts) + text[position:]


def restated(text: str, mention: Mention, amount: Amount) -> Edit:
    """The edit that puts this amount in a mention's place."""
    numbers, most = amount.numbers(mention.dash), amount.rounded().most
    if amount.unit is None:
        return mention.start, mention.middle, numbers
    if amount.unit != mention.amount.unit:
        gap = mention.gap if mention.gap.strip() or (mention.gap and not mention.is_measure) else " "
        has_dot = len(mention.spelling) < 5 and re.match(r"\.\s[a-z(]", text[mention.end : mention.end + 3])
        is_adjective = gap == "-" or (
            not mention.is_food and re.match(r"[\s-][a-z]", text[mention.end :][:2])
        )
        unit = amount.unit.written(1 if is_adjective else most)
        return mention.start, mention.end + bool(has_dot), f"{numbers}{gap}{unit}"
    spelling = mention.spelling
    if singular(spelling).lower() in (amount.unit.word, "liter", "kilo") or spelling.lower() == "lbs":
        spelling = agreeing(spelling, most) if mention.gap != "-" else spelling
    return mention.start, mention.end, f"{numbers}{mention.gap}{spelling}"


def agreeing(noun: str, quantity: float) -> str:
    """The noun as it stands after this quantity."""
    if noun.lower() == "lbs":
        return noun if quantity > 1 else noun[:2]
    return plural(noun) if quantity > 1 else singular(noun)


def converted(
    text: str, system: str, food_at: Callable[[Mention], str], kept: Collection[Mention | None] = ()
) -> str:
    """The text in "metric" or "us" units. An amount that is given both ways already stays as it is."""
    found = [mention for mention in mentions(text) if mention.amount.unit]
    twins = {
        mention
        for pair in pairwise(found)
        if _are_twins(text, *pair) and any(m.amount.unit and m.amount.unit.system == system for m in pair)
        for mention in pair
    }
    edits: list[Edit] = []
    for mention in found:
        if mention in twins or mention in kept or _is_figure_of_speech(text, mention):
            continue
        amount = in_system(mention.amount, system, food_at(mention))
        if amount.unit != mention.amount.unit:
            edits += [restated(text, mention, amount), *_other_side(text, mention, amount)]
    return edited(text, edits)


def _are_twins(text: str, first: Mention, second: Mention) -> bool:
    same_kind = first.dimension == second.dimension or (first.is_measure and second.is_measure)
    return same_kind and bool(_BETWEEN_TWINS.fullmatch(text, first.end, second.start))


def _is_figure_of_speech(text: str, mention: Mention) -> bool:
    """The cup of "mix in a cup" is a vessel, and the degrees of "turn it 90 degrees" are an angle."""
    if mention.dimension == "temperature":
        names_scale = re.search("[cf℃℉]", mention.spelling, re.IGNORECASE)
        is_angle = re.search(
            r"\b(?:rotat|turn (?:it|them)\b)[^.]*$", text[: mention.start][-40:], re.IGNORECASE
        )
        return not names_scale and (bool(is_angle) or mention.amount.quantity < 150)
    is_article = text[mention.start : mention.middle].lower() in ("a", "an")
    return is_article and mention.is_food and not text.startswith(" of ", mention.end)


def _other_side(text: str, mention: Mention, amount: Amount) -> list[Edit]:
    """The 9 of "9 x 13 inch" takes the unit of the 13."""
    side = _SIDE.search(text, max(mention.start - 12, 0), mention.start)
    if not side or mention.dimension != "length" or not amount.unit:
        return []
    length = Amount(float(side[1]), mention.amount.unit).in_unit(amount.unit)
    return [(*side.span(1), as_decimal(round(length.quantity) or length.quantity))]
