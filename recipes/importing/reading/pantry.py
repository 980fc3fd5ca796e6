"""The lines of the ingredient list, and which food each is."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

from recipes.amounts import Ingredient, find_unit, parse_ingredient
from recipes.importing.draft import Listed
from recipes.importing.reading.words import stems_of, verb_of
from recipes.lexicon.dishes import FOOD_KINDS, FORMS, GROUPS, PIECES, PRODUCE_KINDS, RAW_KINDS
from recipes.lexicon.foods import describing_words
from recipes.lexicon.numbers import ROUGH_COUNTS
from recipes.lexicon.tools import TOOL_NAMES
from recipes.lexicon.verbs import COOKING_ACTS, GRAMMAR, VERBS, Act

_AFTER_NAME = re.compile(
    r"(?<!-)\b(?:for|to|with|in|from|such|like|of (?:your )?choice|plus|as|at|if|cut|about)\b|[(]"
)
_READY_TO_EAT = re.compile(
    r"\b(?:(?:pre-?)?cooked|canned|cans?|tinned|tins?|boiled|leftover|rotisserie|smoked|roasted|deli|jars?|cured|vegan|veggie)\b"
)
_PACKAGED = re.compile(
    r"\b(?:cans?|canned|tins?|tinned|jars?|frozen|dried|ground|flakes|pre-\w+|packages?|bags?|juice)\b"
    r"|crushed (?!garlic)|(?:oz|ounces?|\dg|\bg)\W+(?:diced|chopped) tomatoes"
)
_VEGETABLE_PEPPER = re.compile(
    r"\b(?:peppers|(?:bell|green|yellow|sweet|chill?[ie]|jalape.o) pepper|^\d+ (?:\w+ )?red pepper)\b"
)
_SPARE = re.compile(r"\b(?:garnish\w*|serv(?:e|ing)|optional|to taste|as needed|if desired)\b")
_DIVIDED = re.compile(r"\b(?:divided|plus|extra for|more for|separated)\b|\+")
_PARTICIPLE = re.compile(
    r"(?:(\w+ly) )?\b(\w+ed|beaten|torn|cut)\b"
    r"((?: (?:into|in|lengthwise|crosswise|\w+ly)\b(?:(?! and )[^,;()])*)?)"
)
_SIZES = re.compile(r"\b(?:small|medium|large|big|fresh|very|ripe|organic)(?:-sized?)? ")
_SHORTEST_REMARK = 8
_OTHER_WORK = frozenset({"melt", "beat", "mash", "rinse", "drain", "tear", "juice", "scrub", "wash"})


@dataclass(frozen=True, slots=True)
class ListedFood:
    """One line of the list."""

    listed: Listed
    parsed: Ingredient
    words: frozenset[str]
    """Every word of the food's name."""
    keys: frozenset[str]
    """Those that tell it from other foods: not "large" or "fresh"."""
    heads: frozenset[str]
    """Those that name it by themselves: "stock", and not "chicken", in "chicken stock"."""
    name: str
    kind: str
    is_spare: bool
    """A garnish, or optional."""
    is_divided: bool
    preparation: str
    """The work that it asks for, as an order: "Peel and finely chop the onions." """
    verbs: tuple[str, ...]
    """The verbs of that."""


def remarks_among(lines: Sequence[Listed]) -> list[Listed]:
    """The lines of the list that are sentences, and nothing to buy. One may be wrapped over several."""
    remarks: list[Listed] = []
    is_open = False
    for line in lines:
        is_ended = line.text.endswith((".", "!", "?"))
        goes_on = (
            is_open and line.text[0].islower() and (is_ended or len(line.text.split()) >= _SHORTEST_REMARK)
        )
        is_remark = goes_on or _is_sentence(line)
        remarks += [line] if is_remark else []
        is_open = is_remark and not is_ended
    return remarks


def _is_sentence(line: Listed) -> bool:
    words = stems_of(line.text)
    is_talk = len(words) >= _SHORTEST_REMARK and not {"you", "i", "is", "are", "feel"}.isdisjoint(words)
    return is_talk and FOOD_KINDS.keys().isdisjoint(words[:4]) and not any(map(str.isdigit, line.text[:12]))


def listed_food(line: Listed) -> ListedFood:
    parsed, lower = parse_ingredient(line.text), line.text.lower()
    food = parsed.food.lower()
    names = [_telling(one) for one in re.split(r" (?:or|and|&) |/", _AFTER_NAME.split(food)[0])]
    names = [name for name in names if name] or [_telling(lower)[:4] or stems_of(food)[-1:] or ["food"]]
    if " or " in food and names[-1][-1] in ("stock", "oil", "vinegar") and len(names[0]) == 1:
        names[0].append(names[-1][-1])  # "Chicken or beef stock".
    name = next((word for word in reversed(names[0]) if word not in PIECES), names[0][-1])
    if name not in FOOD_KINDS and name not in FORMS:
        name = next((word for word in reversed(names[0]) if word in FOOD_KINDS), name)
    kind = "cheese" if names[0][-1] == "cheese" else _kind(name, lower)
    heads = {
        word for one in names for word in (one[-1:] if one[-1] in FORMS and kind != "vegetable" else one)
    }
    heads |= {"yolk", "white"} & set(stems_of(lower)) if kind == "egg" else set()
    preparation, verbs = _preparation(parsed, kind, lower)
    return ListedFood(
        line,
        parsed,
        words=frozenset({*stems_of(food.replace("-", " ")), *heads}),
        keys=frozenset({word for one in names for word in one} | heads),
        heads=frozenset(heads),
        name=name,
        kind=kind,
        is_spare=bool(_SPARE.search(f"{line.section.lower()} {lower}")),
        is_divided=bool(_DIVIDED.search(lower)),
        preparation=preparation,
        verbs=verbs,
    )


def _telling(text: str) -> list[str]:
    def is_telling(word: str) -> bool:
        is_plain = word in describing_words() or word in GRAMMAR["verb_signs"] or word.endswith(("ed", "ly"))
        is_other = (
            word in TOOL_NAMES or word in VERBS or find_unit(word) or word in ROUGH_COUNTS or len(word) < 3
        )
        return word in FOOD_KINDS or word in FORMS or not (is_plain or is_other)

    return list(filter(is_telling, stems_of(text.replace("-", " "))))


def _kind(name: str, line: str) -> str:
    if name == "pepper" and _VEGETABLE_PEPPER.search(line):
        return "vegetable"
    kind = FOOD_KINDS.get(name) or ("spice" if name in ("powder", "flake", "seasoning") else "other")
    if name == "powder" and "baking" in line:
        return "dry"
    if len(GROUPS.get(name, ())) == 1 and kind == "other":
        kind = next(iter(GROUPS[name]))
    if kind in ("vegetable", "herb") and re.search(r"\b(?:ground|dried|granulated)\b", line):
        return "spice"
    return "cured" if kind in RAW_KINDS and _READY_TO_EAT.search(line) else kind


def _preparation(parsed: Ingredient, kind: str, line: str) -> tuple[str, tuple[str, ...]]:
    """In a name, a participle is work only for fresh food: "minced beef" is bought so."""
    name = _SIZES.sub("", parsed.food.lower())
    is_fresh = kind in (*PRODUCE_KINDS, "fat", "egg") and not _PACKAGED.search(line)
    in_name = [found for found in _PARTICIPLE.finditer(name.partition(" or ")[0]) if _work_in(found)]
    note = re.split(r"\b(?:or|if|plus|for|not|from)\b", parsed.note.lower())[0]
    asked = [*(in_name if is_fresh else ()), *filter(_work_in, _PARTICIPLE.finditer(note))]
    for found in in_name if is_fresh else ():
        name = re.sub(rf"{re.escape(found[0])}(?:,| and\b| or\b)? ?", "", name).strip()
    if not asked or not name or len(name.split()) > 6:
        return "", ()
    asked.sort(key=lambda found: verb_of(found[2]) not in ("wash", "rinse", "scrub", "drain", "peel"))
    *first, last = (
        f"{found[1] or ''} {verb_of(found[2])}".strip().removeprefix("freshly ") for found in asked
    )
    before = ", ".join(f"{verb}{found[3]}" for verb, found in zip(first, asked, strict=False))
    order = f"{before}{' and ' if before else ''}{last} the {name}{asked[-1][3].rstrip()}."
    return order[0].upper() + order[1:], tuple(verb_of(found[2]) for found in asked)


def asks_for_more(item: ListedFood) -> bool:
    """Whether the line's note has work that its `preparation` leaves out: "sliced and toasted"."""
    verbs = {verb_of(word) for word in re.findall(r"\w+ed\b", item.parsed.note.lower())} - {"", *item.verbs}
    return any(VERBS[verb].act in (*COOKING_ACTS, Act.LIFT) for verb in verbs)


def _work_in(found: re.Match[str]) -> bool:
    verb = verb_of(found[2])
    is_work = verb in _OTHER_WORK or (
        bool(verb) and VERBS[verb].act is Act.CUT and verb not in ("pit", "skin")
    )
    return is_work and (verb != "cut" or bool(found[3]))
