"""An ingredient line, taken apart."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from recipes.amounts.amount import Amount
from recipes.amounts.roles import FIXED, LONGEST_LINE, Roles, roles
from recipes.lexicon.units import Unit, find_unit

PREPARED = (
    r"(?:(?:very|finely|thinly|roughly|coarsely|freshly|lightly|well|firmly|loosely|tightly)\s){0,3}"
    r"(?:chopped|minced|diced|sliced|grated|shredded|crushed|beaten|melted|softened|peeled|cubed|sifted|packed"
    r"|halved|quartered|julienned|mashed|rinsed|drained|squeezed|cracked|divided|trimmed|cut|torn|juiced)\b"
)
_LINK = re.compile(r"\[([^\[\]]*)\]\([^()]*\)")
_BRACKETS = re.compile(r"\(([^()]*)\)?|\[([^\[\]]*)\]?")
_NOTE = re.compile(
    r"[,;]|:(?![0-9])|\.\s|\s[-–—+]\s|\s(?=(?:to(?=\s[a-z])|(?:or|and)(?=\s[0-9])|that|per|for|plus|as\s(?:needed|required|desired)"
    rf"|if|optional|at\sroom|such\sas|from|about)\b)|(?<=[^\W\d])(?<!\band)(?<!\bor)(?<!ed)(?<!ly)\s(?={PREPARED}"
    r"(?:$|[,.;]|\s(?:and|or|into|in|to|\w+ly|fine|thin|small)\b))",
    re.IGNORECASE,
)
_DESCRIBES = re.compile(
    r"(?:(?:\w+(?:less|ed)|large|medium|small|ripe|fresh|firm|warm|cold|raw|whole|fine|dry|bone-in|skin-on)\s?)+",
    re.IGNORECASE,
)
_LEADING = re.compile(
    r"^(?:[\s\0.,:;|/~+=×)\]•–—-]|(?:of(?:\s(?:an?|the))?|x|each|scant|generous(?=\s\0)|about|approx|approximately|around|roughly|ca"
    r"|(?:small|medium|large|big)\sor\s[0-9/]+|some|a\s(?:few|little|bit)|or|and|plus|optional(?:ly)?)\b(?!-))+",
    re.IGNORECASE,
)
_RANGE_WITH_TWO_UNITS = re.compile(
    r"(?:from )?\b([0-9/.]+) ?([a-z]{1,12}?)s? ?(?:to|[-–]) ?([0-9/.]+) ?\2s?\b"
)
_SIZE = re.compile(r"^(?:small|large|big|good|generous)\s", re.IGNORECASE)
_PART_OF = re.compile(r"((?:juice|zest|rind|peel)(?:\s(?:and|&)\s\w+)?)\s(?:of|from)\s*$", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Ingredient:
    """What "2 (400 g) cans tomatoes, drained" says."""

    food: str
    amount: Amount | None = None
    note: str = ""
    second: Amount | None = None
    """The same amount, measured another way: the 120 g of "1 cup (120 g) flour"."""
    size: Amount | None = None
    """How large each one is: the 400 g of "1 (400 g) can"."""
    per_person: bool = False


@lru_cache(maxsize=4096)
def parse_ingredient(line: str) -> Ingredient:
    """Any line gives an ingredient; at worst, one whose food is the whole line."""
    text = " ".join(re.sub(r"[*_`\0]", "", _LINK.sub(r"\1", line[:LONGEST_LINE])).split())
    text = _RANGE_WITH_TWO_UNITS.sub(r"\1-\3 \2", text)
    found = roles(text)
    food, note = _food_and_note(text, found)
    amount = found.amount
    if amount and amount.unit and not amount.unit.is_measure and not food:
        food, amount = amount.unit.written(amount.most), replace(amount, unit=None)  # "4 cloves", the spice
    elif not (amount and amount.unit):
        food, amount = _with_unit_from_food(food, amount)
    return Ingredient(
        food=food or text,
        amount=amount,
        note=note,
        second=found.second.amount if found.second else None,
        size=found.size.amount if found.size else None,
        per_person=found.per_person,
    )


def as_fixed(line: str) -> str:
    """The line, marked so that its amount does not scale."""
    return line if FIXED in line else f"{line} {FIXED}"


def _food_and_note(text: str, found: Roles) -> tuple[str, str]:
    notes = []
    for mention in sorted(found.named, key=lambda mention: -mention.start):
        text = f"{text[: mention.start]}\0{text[mention.end :]}"
    if part := _PART_OF.search(text.partition("\0")[0]):
        notes.append(part[1].lower())
        text = text[part.end() :]
    asides = [round_ or square for round_, square in _BRACKETS.findall(text)]
    food, rest = _split_at_note(_LEADING.sub("", " ".join(_BRACKETS.sub(" ", text).split())))
    food, _, after_amount = food.partition("\0")
    notes += [rest or after_amount, *asides]
    return _tidy(food), ", ".join(note for note in map(_tidy_note, notes) if note)


def _split_at_note(text: str) -> tuple[str, str]:
    """The comma of "boneless, skinless thighs" starts no note."""
    for mark in _NOTE.finditer(text):
        if not _DESCRIBES.fullmatch(text[: mark.start()].rpartition(", ")[2]):
            return text[: mark.start()], text[mark.end() :]
    return text, ""


def _tidy(text: str) -> str:
    return " ".join(text.replace("\0", " ").split()).strip(" .,:;|/~-–—)]")


def _tidy_note(note: str) -> str:
    """What is left of "(about 120 g)" is no note."""
    return _tidy(_LEADING.sub("", note).removesuffix("total") if "\0" in note else note)


def _with_unit_from_food(food: str, amount: Amount | None) -> tuple[str, Amount | None]:
    """Find the unit in "2 garlic cloves", "2 (400 g) cans beans" and "pinch of salt"."""
    first, _, rest = _SIZE.sub("", food).partition(" ")
    if rest and (unit := _piece(first)) and (amount or first.lower() == unit.name):
        return _LEADING.sub("", rest), replace(amount or Amount(1), unit=unit)
    start, _, last = food.rpartition(" ")
    if amount and start and (unit := _piece(last)) and unit.name in ("clove", "stalk", "sprig", "rib"):
        is_unit = unit.name in ("stalk", "sprig") or start.lower().endswith(("garlic", "celery"))
        return (start, replace(amount, unit=unit)) if is_unit else (food, amount)
    return food, amount


def _piece(word: str) -> Unit | None:
    unit = find_unit(word) if len(word) > 2 else None
    return unit if unit and unit.dimension not in ("length", "temperature") else None
