"""Puts new amounts into a text, and keeps every other word as its author wrote it."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable

from recipes.amounts.amount import Amount
from recipes.amounts.conversion import difference_in_system, in_system
from recipes.amounts.mentions import Mention, is_difference, mentions
from recipes.amounts.roles import package_after
from recipes.lexicon.foods import is_unsplit
from recipes.lexicon.units import Unit
from recipes.lexicon.words import plural, singular

Edit = tuple[int, int, str]
_BETWEEN_TWINS = re.compile(
    r"\.?\s?(?:[(\[/|=]|or)\s?(?:~|about|approx\.?|around)?\s?(?:[0-9]+\s?[x×]\s?)?", re.IGNORECASE
)
_HALF = 0.6
_NOTICEABLE = 0.12
_HEDGED = r"(?i)\b(?:scant|generous|heap\w+|rounded|level|about)\s+$"
_SIDE = re.compile(r"([0-9]{1,3}(?:\.[0-9])?)\s?(?:[x×]|-?by-?)\s?$")


def edited(text: str, edits: Iterable[Edit]) -> str:
    """The text with each span replaced. An edit that overlaps an earlier one is dropped."""
    parts, position = [], 0
    for start, end, new in sorted(edits):
        if start >= position:
            parts += [text[position:start], new]
            position = end
    return "".join(parts) + text[position:]


def scaled_by(text: str, mention: Mention, factor: float, noun: str = "") -> Edit:
    """The edit that multiplies a mention, to an amount that a cook can measure."""
    exact = usable(mention.amount.times(factor).handy(), noun)
    amount = exact if mention.larger else exact.measurable(to_the_gram=_is_to_the_gram(mention.amount))
    start, end, new = restated(text, mention, amount)
    if (
        exact.unit
        and amount.unit
        and exact.unit.name == "tsp"
        and not re.search(_HEDGED, text[max(start - 20, 0) : start] + mention.gap)
    ):
        error = amount.most / exact.most - 1
        new = f"scant {new}" if error > _NOTICEABLE else f"generous {new}" if error < -_NOTICEABLE else new
    return start, end, new


def _is_to_the_gram(written: Amount) -> bool:
    """An author who weighs 11 g of yeast means every gram."""
    unit = written.unit
    return bool(unit and unit.system == "metric" and round(written.most * unit.size, 3) % 5)


def restated(text: str, mention: Mention, amount: Amount) -> Edit:
    """The edit that puts this amount in a mention's place, in the same style."""
    if mention.larger:
        return mention.start, mention.end, _in_two_units(mention, amount)
    if amount.unit and amount.unit != mention.amount.unit:
        return _in_other_unit(text, mention, amount, amount.unit)
    numbers = amount.numbers(mention.dash, decimal=mention.is_measure and "." in mention.numbers)
    spelling = mention.spelling
    is_word = amount.unit and singular(spelling).lower() in (amount.unit.word, "liter", "kilo", "lbs")
    if is_word and mention.gap != "-":
        spelling = agreeing(spelling, amount.rounded().most)
    return mention.start, mention.end, f"{numbers}{mention.gap}{spelling}"


def _in_two_units(mention: Mention, amount: Amount) -> str:
    """As "2 lb 8 oz", where the amount is still in the author's own pounds or cups."""
    large, small, unit = mention.larger, mention.amount.unit, amount.unit
    if not (large and small and unit) or "metric" in (large.system, unit.system):
        return str(amount)
    whole = int(amount.in_unit(large).quantity + 0.001)
    rest = Amount(amount.in_unit(small).quantity - whole * large.size / small.size, small)
    parts = (Amount(whole, large), rest.measurable())
    return mention.gap.join(str(part) for part in parts if part.quantity > 0.02) or str(amount)


def _in_other_unit(text: str, mention: Mention, amount: Amount, unit: Unit) -> Edit:
    after = text[mention.end : mention.end + 3]
    has_dot = mention.is_measure and len(mention.spelling) < 5 and re.match(r"\.\s[a-z(]", after)
    is_adjective = (
        mention.gap == "-"
        or text.endswith((" a ", " an "), 0, mention.start)
        or (not mention.is_food and re.match(r"[\s-][a-z]", after))
    )
    gap = mention.gap if mention.is_measure and len(mention.gap) > 3 else " "
    name = unit.written(1 if is_adjective else amount.rounded().most)
    return mention.start, mention.end + bool(has_dot), f"{amount.numbers(mention.dash)}{gap}{name}"


def usable(count: Amount, noun: str) -> Amount:
    """Two eggs for one and a half. Half an egg stays, since a whole one would be twice too much."""
    return count.whole() if not count.unit and count.quantity > _HALF and is_unsplit(noun) else count


def agreeing(noun: str, quantity: float) -> str:
    """The noun as it stands after this quantity."""
    if noun.lower() == "lbs":
        return noun if quantity > 1 else noun[:2]
    return plural(noun) if quantity > 1 else singular(noun)


def converted(text: str, system: str, conversion: Callable[[Mention], Amount]) -> str:
    """The text in "metric" or "us" units. An amount that is given in those units as well stays as it is."""
    edits: list[Edit] = []
    for twins in _twins(text):
        if any(suits(mention.amount, system) for mention in twins):
            continue
        for mention in twins:
            if is_difference(text, mention):
                edits += _difference(text, mention, system)
            elif (amount := conversion(mention)) != mention.amount and not _is_figure_of_speech(
                text, mention
            ):
                edits += [restated(text, mention, amount), *_other_side(text, mention, amount)]
    return edited(text, edits)


def _difference(text: str, mention: Mention, system: str) -> list[Edit]:
    """A change of 25 °F is one of about 15 °C. Degrees that name no scale are left alone."""
    if not mention.names_scale:
        return []
    start, end, new = restated(text, mention, difference_in_system(mention.amount, system))
    is_hedged = text.endswith(("about ", "around ", "roughly ", "another ", "further ", "extra "), 0, start)
    return [(start, end, new if is_hedged else f"about {new}")]


def suits(amount: Amount | None, system: str) -> bool:
    """Whether a kitchen of this system can measure it. A US one takes spoons in place of grams."""
    unit = amount and amount.unit
    return bool(unit and (unit.system == system or (system == "us" and unit.name in ("tsp", "tbsp"))))


def _twins(text: str) -> list[list[Mention]]:
    """The text's amounts, in runs that say one thing several ways: "60 ml (2 fl oz / 1/4 cup)"."""
    runs: list[list[Mention]] = []
    for mention in mentions(text):
        if runs and mention.amount.unit and _are_twins(text, runs[-1][-1], mention):
            runs[-1].append(mention)
        elif mention.amount.unit:
            runs.append([mention])
    return runs


def _are_twins(text: str, first: Mention, second: Mention) -> bool:
    same_kind = first.dimension == second.dimension or (first.is_measure and second.is_measure)
    return same_kind and bool(_BETWEEN_TWINS.fullmatch(text, first.end, second.start))


def _is_figure_of_speech(text: str, mention: Mention) -> bool:
    """The cup of "mix in a cup" is a vessel, and the degrees of "turn it 90 degrees" are an angle."""
    if mention.dimension == "temperature":
        is_angle = re.search(
            r"\b(?:rotat|turn (?:it|them)\b)[^.]*$",
            text[max(mention.start - 40, 0) : mention.start],
            re.IGNORECASE,
        )
        return not mention.names_scale and (bool(is_angle) or mention.amount.quantity < 150)
    return mention.is_article and mention.is_food and not text.startswith(" of ", mention.end)


def _other_side(text: str, mention: Mention, amount: Amount) -> list[Edit]:
    """The 9 of "9 x 13 inch" takes the unit of the 13."""
    side = _SIDE.search(text, max(mention.start - 12, 0), mention.start)
    if not side or mention.dimension != "length" or not amount.unit:
        return []
    length = in_system(Amount(float(side[1]), mention.amount.unit), amount.unit.system).in_unit(amount.unit)
    return [(*side.span(1), length.numbers())]


def packaged(text: str, start: int, size: Mention, count: float) -> list[Edit]:
    """The edits that make "400 g can" several cans. What stands from `start` to the size is their count."""
    package = package_after(text, size)
    if not package:
        return []
    return [(start, size.start, f"{Amount(count)} x "), (*package[1], package[0].written(count))]
