"""The foods that a clause names, and the lines of the list that each could mean."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from recipes.amounts import find_unit
from recipes.importing.reading.pantry import ListedFood
from recipes.importing.reading.record import NamedFood, Naming, Share
from recipes.importing.reading.words import Token, stem_of, stems_of, tokens_of, verb_of
from recipes.lexicon.dishes import FOOD_KINDS, FORMS, GROUPS, MADE, PIECES
from recipes.lexicon.numbers import NUMBER_WORDS, WHOLE_WORDS, read_number
from recipes.lexicon.tools import TOOL_NAMES
from recipes.lexicon.verbs import GRAMMAR

EVERYTHING = "ingredient"
_MOST_ALIKE = 20
_PARTS_OF = frozenset({"juice", "zest", "rind", "peel", "yolk", "white"})
_WHOLE_KINDS = frozenset({"meat", "fish", "vegetable", "grain", "liquid", "egg", "fruit", "pasta"})
_KEPT_BY = frozenset({"juice", "zest", "seed", "flake", "extract", "bean"})
"""Forms in which a food still goes by its own name: "the cumin" for cumin seeds."""
_CONDIMENTS = frozenset({"soy", "fish", "worcestershire", "hot", "oyster", "hoisin", "chili", "baking"})
_SEASONS = frozenset({"salt", "pepper"})
_HOT_PEPPERS = frozenset({"cayenne", "red", "chili", "aleppo"})
_STOPS = frozenset(
    {",", ";", ":", "and", "or", "with", "in", "into", "to", "on", "over", "then", "for", "at"}
)
_AMOUNT = re.compile(rf"[\d¼-¾⅐-⅞]|\b(?!an?\b){NUMBER_WORDS}\b", re.IGNORECASE)


class FoodFinder:
    def __init__(self, pantry: Sequence[ListedFood]) -> None:
        self._pantry = pantry
        self._by_key: dict[str, list[int]] = defaultdict(list)
        for index, item in enumerate(pantry):
            for key in item.keys:
                self._by_key[key].append(index)

    def foods_in(self, text: str, verb_at: int) -> Iterator[NamedFood]:
        """`verb_at` is where the clause's verb starts. As verbs, "cream" is no food, and "salt" is one."""
        tokens = tokens_of(re.sub(r"(?<=\w)-(?=\w)", " ", text))
        at, is_talk = 0, False
        while at < len(tokens):
            token = tokens[at]
            is_talk = _starts_talk(tokens, at) or (is_talk and token.word not in ",;")
            is_talk &= token.start != verb_at
            is_verb = token.start == verb_at and token.word not in _SEASONS
            found = None if is_verb else self._food_at(tokens, at)
            if found:
                food, start, at = found
                said = text[tokens[start].start : tokens[at - 1].end]
                share, amount = _share(text, [one for one in tokens[:start] if one.start != verb_at])
                if _word(tokens, at) in _PARTS_OF and share is Share.ALL:
                    share = Share.SOME
                yield replace(food, said=said, share=share, amount=amount, is_talk=is_talk or token.bracketed)
            else:
                at += 1

    def _food_at(self, tokens: Sequence[Token], at: int) -> tuple[NamedFood, int, int] | None:
        """The food that a word is or starts, and the tokens that it spans."""
        word, following = tokens[at].stem, _word(tokens, at + 1)
        fits = [
            fit for index in self._by_key.get(word, ())[:_MOST_ALIKE] if (fit := self._fit(tokens, at, index))
        ]
        if fits:
            best = max(fit[0] for fit in fits)
            lines = tuple(index for score, index, _, _ in fits if score == best)
            start, end = next(fit[2:] for fit in fits if fit[0] == best)
            item = self._pantry[lines[0]]
            naming = Naming.NAME if best[0] else Naming.LOOSE
            is_made = naming is Naming.LOOSE and word in MADE
            return NamedFood(item.name, "", "made" if is_made else item.kind, lines, naming), start, end
        if following and (joined := self._by_key.get(stem_of(tokens[at].word + following))):  # "Hash browns".
            item = self._pantry[joined[0]]
            return NamedFood(item.name, "", item.kind, tuple(joined)), at, at + 2
        if word in (EVERYTHING, "everything"):
            return self._group(tokens, at), at, at + 1
        if following in TOOL_NAMES or (following in FORMS | MADE.keys() and following not in _PARTS_OF):
            return None
        if word in GROUPS and word not in ("dry", "wet") and (word != "green" or tokens[at].word == "greens"):
            lines = tuple(index for index, item in enumerate(self._pantry) if item.kind in GROUPS[word])
            kind = FOOD_KINDS.get(word, "group")
            return NamedFood(word, "", kind, lines, Naming.GROUP), at, at + 1
        kind = "made" if word in MADE and word not in ("mix", "roll", "wrap") else FOOD_KINDS.get(word, "")
        start = at - (word in FORMS and at > 0 and tokens[at - 1].stem in FOOD_KINDS)
        return (NamedFood(word, "", kind), start, at + 1) if kind else None

    def _fit(
        self, tokens: Sequence[Token], at: int, index: int
    ) -> tuple[tuple[int, ...], int, int, int] | None:
        """How well the words around one fit a line: a score, the line, and the tokens' span."""
        item, start, end = self._pantry[index], at, at + 1
        own = item.words - _STOPS - {"the", "of", "a"}
        while start and tokens[start - 1].stem in own:
            start -= 1
        while _word(tokens, end) in own:
            end += 1
        words = {token.stem for token in tokens[start:end]}
        before, following = _word(tokens, start - 1), _word(tokens, end)
        if following in PIECES or (following and tokens[end].bracketed != tokens[at].bracketed):
            following = ""
        is_product = following in FORMS | MADE.keys() | {"liquid"} and following not in _PARTS_OF | {
            "salt",
            "pepper",
        }
        is_product &= not {following, item.name} <= {"sauce", "paste", "puree"}
        is_other = tokens[start].stem in FORMS and len(item.keys) > 1 and before in FOOD_KINDS
        is_cooking_water = item.name == "water" and before in ("pasta", "cooking")
        if is_product or following in TOOL_NAMES or is_cooking_water or (is_other and before not in FORMS):
            return None
        is_named = bool(words & item.heads) or item.name in ("seed", "extract")
        if not is_named and item.name not in _KEPT_BY and FOOD_KINDS.get(tokens[at].stem) in _WHOLE_KINDS:
            return None  # Chicken is not chicken stock.
        if len(words) == 1 and len(item.keys) > 1 and words <= MADE.keys() | PIECES:
            if words <= MADE.keys() and item.words & _CONDIMENTS and tokens[at].word != "sauces":
                return None
            is_named = False
        is_vegetable = tokens[end - 1].word == "peppers" or before in ("bell", "green", "sweet", "yellow")
        is_with_salt = "salt" in (_word(tokens, start - 2), _word(tokens, end + 1)) and not is_vegetable
        if words == {"pepper"} and is_with_salt and item.words & _HOT_PEPPERS:
            return None
        if item.name == "pepper" and len(words) == 1 and is_vegetable != (item.kind == "vegetable"):
            is_named = False
        return (
            (is_named, len(words), item.keys <= words and not _is_variety(item, words), item.name in words),
            index,
            start,
            end,
        )

    def _group(self, tokens: Sequence[Token], at: int) -> NamedFood:
        """ "The dry ingredients", "the sauce ingredients", "the first five ingredients", or all of them."""
        place, count = _word(tokens, at - 2), _word(tokens, at - 1)
        if place in ("first", "next", "last") and re.fullmatch(rf"\d\d?|{WHOLE_WORDS}", count):
            # Where "the next" start, and whether "the last" count the garnish, is not sure.
            first = range(len(self._pantry))[: round(read_number(count)) if place == "first" else 0]
            return NamedFood(EVERYTHING, "", "group", tuple(first), Naming.GROUP)
        near = {token.stem for token in tokens[max(at - 2, 0) : at + 4] if token.word not in _STOPS}
        near -= GRAMMAR["verb_signs"] | {EVERYTHING}
        items = list(enumerate(self._pantry))
        lines = [index for index, item in items if near & set(stems_of(item.listed.section))]
        kinds = GROUPS.get(_word(tokens, at - 1), frozenset())
        if kinds and not lines:
            lines = [
                index
                for index, item in items
                if item.kind in kinds or ("dry" in kinds and item.name in ("salt", "sugar"))
            ]
        elif not lines and (_word(tokens, at - 1) not in MADE):
            lines = [index for index, item in items if not item.is_spare or item.kind == "seasoning"]
        return NamedFood(EVERYTHING, "", "group", tuple(lines), Naming.GROUP)


def _starts_talk(tokens: Sequence[Token], at: int) -> bool:
    """Foods are only spoken of after "until", and in a purpose: "for glazing the ham"."""
    following = "".join(token.word for token in tokens[at + 1 : at + 2])
    is_purpose = tokens[at].word == "for" and following.endswith("ing") and bool(verb_of(following))
    return is_purpose or tokens[at].word in GRAMMAR["asides"]


def _is_variety(item: ListedFood, words: set[str]) -> bool:
    """Whether the line is of a sort that the words do not name: "sugar" is not first of all brown sugar."""
    return bool(
        (item.words - words)
        & {"whipped", "brown", "icing", "powdered", "confectioner", "spring", "green", "sour", "sweet"}
    )


def _word(tokens: Sequence[Token], at: int) -> str:
    return tokens[at].stem if 0 <= at < len(tokens) else ""


def _share(text: str, before: Sequence[Token]) -> tuple[Share, str]:
    """How much of a food the words before it take, and the amount among them."""
    lead: list[Token] = []
    for token in reversed([token for token in before if not token.bracketed][-6:]):
        if token.word in _STOPS or token.stem in FOOD_KINDS.keys() - {"clove"}:
            break
        lead.insert(0, token)
    words = {token.word for token in lead}
    first = next((token for token in lead if _AMOUNT.match(token.word)), None)
    amount = text[first.start : before[-1].end] if first else ""
    if words & GRAMMAR["further"]:
        return Share.REST, amount
    if "half" in words and not words & {"a", "an"} and not any(find_unit(word) for word in words):
        return Share.HALF, ""
    is_part = words & GRAMMAR["parts"] or amount or ("of" in words and any(map(find_unit, words)))
    return Share.SOME if is_part else Share.ALL, amount
