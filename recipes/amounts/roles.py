"""What each amount in an ingredient line is for, which decides whether it grows with the servings."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import lru_cache

from recipes.amounts.amount import Amount
from recipes.amounts.mentions import Mention, mentions
from recipes.lexicon.units import Unit, find_unit

LONGEST_LINE = 500
"""What a line says after so many characters is taken for remarks."""
FIXED = "(fixed amount)"
"""Marks a line whose amount is the same for any number of servings."""
_VAGUE = re.compile(
    r"\s(?:few|little|bit|lot|couple|touch|good|generous|small\samount|mix|and\shalf)\b", re.I
)
_OPENS_LINE = re.compile(
    r"[\W_]*(?:(?:about|around|scant|generous|(?:\w+\s){0,2}(?:juice|zest|rind|peel)\s(?:of|from))\s)?", re.I
)
_BEFORE_SIZE = re.compile(r"\s?(?:[x×]\s?|[(\[]\s?(?:about\s|approx\.?\s|~)?|-\s?)?", re.I)
_EACH = re.compile(r"\.?\)?\s?(?:each|apiece|a\spiece|per\b|/\s?(?:person|serving))", re.I)
_NEXT_WORD = re.compile(r"\.?(?:\s?[(/][^()]{1,20}?\)?)??\)?\s([a-z]+)\b", re.I)
_BEFORE_COUNT = re.compile(r"(?:[(+~]|\b(?:or|about|around|approx\.?|roughly|plus|and|from|of))\s?$", re.I)
_CUT = re.compile(r"\b(?:into|in|no\.?|number|size|type|grade|tipo|step|note|page)\s(?:about\s)?$", re.I)
_BEFORE_SECOND = re.compile(r"(?:[(\[/|=,]|\bor)\s?(?:~|about|around|approx\.?|roughly|ca\.?)?\s?\**$", re.I)
_AFTER_SECOND = re.compile(r"\.?\**\s?(?:$|[)\]/|,;]|total|in\s(?:all|total))", re.I)
_PER_PERSON = re.compile(r"(?:\bper\s|\bfor\seach\s|/\s?)(?:person|serving|portion|guest)\b(?!\))", re.I)
_BY_LENGTH = re.compile(r"[^,;]{0,20}?\b(?:piece|knob|length|ginger|galangal|cinnamon|root)\b", re.I)
_BY = re.compile(r"\s?[x×]\s?(?=[0-9])")


@dataclass(frozen=True, slots=True)
class Roles:
    main: Mention | None = None
    second: Mention | None = None
    sizes: tuple[Mention, ...] = ()
    """How large each one is, in one unit or several."""
    growing: tuple[Mention, ...] = ()
    """Every amount that scales."""
    per_person: bool = False

    @property
    def size(self) -> Mention | None:
        return self.sizes[0] if self.sizes else None

    @property
    def named(self) -> list[Mention]:
        return [mention for mention in (self.main, self.second, *self.sizes) if mention]

    @property
    def amount(self) -> Amount | None:
        """The line's whole amount; "400 g can" is one can."""
        if not self.main:
            return Amount(1) if self.size else None
        return self.main.amount


@lru_cache(maxsize=4096)
def roles(line: str) -> Roles:
    """The roles of the amounts in a line."""
    line = line[:LONGEST_LINE]
    found = [mention for mention in mentions(line) if _is_amount(line, mention)]
    if not found:
        return Roles()
    main, *others = found
    if main.is_measure and package_after(line, main):
        return Roles(sizes=(main,))
    if _PER_PERSON.search(line, main.end, others[0].start if others else len(line)):
        return Roles(main, per_person=True)
    sizes = [mention for mention in others if _is_size(line, main, mention)]
    rest = [
        mention
        for mention in others
        if mention not in sizes and (mention.amount.unit or _is_another_count(line, main, mention))
    ]
    second = next((mention for mention in rest if _restates(line, main, mention)), None)
    return Roles(main, second, tuple(sizes), (main, *rest))


def package_after(text: str, mention: Mention) -> tuple[Unit, tuple[int, int]] | None:
    """The can of "400 g can", and its place."""
    word = _NEXT_WORD.match(text, mention.end)
    unit = find_unit(word[1]) if word else None
    return (unit, word.span(1)) if word and unit and unit.dimension == "package" else None


def _is_amount(line: str, mention: Mention) -> bool:
    if mention.dimension == "length":
        return bool(_OPENS_LINE.fullmatch(line, 0, mention.start) and _BY_LENGTH.match(line, mention.end))
    if not mention.is_food or _CUT.search(line, 0, mention.start):
        return False
    if (by := _BY.match(line, mention.end)) and not next(mentions(line, by.end()), mention).is_measure:
        return False  # a tin of 9 x 13
    if not mention.in_words:
        return True
    if _OPENS_LINE.fullmatch(line, 0, mention.start):
        return bool(mention.amount.unit) or not _VAGUE.match(line, mention.end)
    return mention.is_measure


def _is_size(line: str, main: Mention, mention: Mention) -> bool:
    if not mention.is_measure:
        return False
    if _EACH.match(line, mention.end) or package_after(line, mention):
        return True
    if main.dimension == "package":
        return not re.match(r"\.?\s(?:in\s)?(?:total|all)", line[mention.end :])
    return not main.amount.unit and bool(_BEFORE_SIZE.fullmatch(line, main.end, mention.start))


def _is_another_count(line: str, main: Mention, mention: Mention) -> bool:
    """The 2 of "(about 2 lemons)" is, but not the 3 of "2 (3) pound chickens"."""
    is_size = not main.amount.unit and _BEFORE_SIZE.fullmatch(line, main.end, mention.start)
    return not is_size and bool(_BEFORE_COUNT.search(line, 0, mention.start))


def _restates(line: str, main: Mention, mention: Mention) -> bool:
    """Whether it is the main amount again, measured another way."""
    if not mention.amount.unit or mention.amount.unit == main.amount.unit:
        return False
    between = line[main.end : mention.start]
    is_adjacent = not re.search(r"[^\W\d]{2}", _BEFORE_SECOND.sub("", between))
    return is_adjacent or bool(_BEFORE_SECOND.search(between) and _AFTER_SECOND.match(line, mention.end))
