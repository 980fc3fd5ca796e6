"""The foods and tools that a clause names, and the part that each plays in it."""

from __future__ import annotations

from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto

from recipes.inference.clauses import Clause
from recipes.inference.vocabulary import (
    FOOD_KINDS,
    FORMS,
    GRAMMAR,
    GROUPS,
    MADE,
    PIECES,
    STAPLE_KINDS,
    TOOL_NAMES,
    TOOLS,
    Act,
)
from recipes.inference.words import Token

EVERYTHING = "ingredient"

_NOT_THE_TOOL = frozenset({"safe", "proof", "juice", "dripping", "sauce", "of", "foil", "tender", "mitt"})
_PHRASE_ENDS = frozenset({",", ";", ":", "and", "or", "with", "&", "then"})
_LONGEST_NAME = 3
_LONGEST_DESCRIPTION = 6


class Role(Enum):
    OBJECT = auto()
    """What the verb works on."""
    WITH = auto()
    PLACE = auto()
    """Where the object goes."""
    SOURCE = auto()
    CONDITION = auto()
    """What must be ready: the onions of "When the onions are soft, add..."."""
    ASIDE = auto()
    """Only talked about."""


@dataclass(eq=False, slots=True)
class Food:
    """A food, a group of foods or a thing made, as one clause names it."""

    words: tuple[str, ...]
    before: tuple[str, ...]
    """The words that describe it, and its article."""
    role: Role
    key: str
    """The same wherever the same food is meant."""
    kind: str
    said: str = ""
    """Its name as written."""
    is_new: bool = False
    """Whether it comes off the ingredient list here."""

    @property
    def is_made(self) -> bool:
        return self.kind == "made"

    @property
    def is_staple(self) -> bool:
        return self.kind in STAPLE_KINDS

    @property
    def is_group(self) -> bool:
        return self.kind == "group"


@dataclass(frozen=True, slots=True)
class NamedTool:
    kind: str
    word: str
    """The last word of its name: "pan" for "loaf pan"."""
    before: tuple[str, ...]
    role: Role

    @property
    def is_vessel(self) -> bool:
        return TOOLS[self.kind].role in ("vessel", "cooker")

    @property
    def is_new(self) -> bool:
        """Whether the words bring in a vessel, and do not point back to one."""
        if not {"the", "same", "prepared", "your", "that"}.isdisjoint(self.before):
            return False
        return not (GRAMMAR["new_vessel"] | GRAMMAR["sizes"]).isdisjoint(self.before)


def mentions_in(clause: Clause, listed: Container[str]) -> tuple[list[Food], list[NamedTool]]:
    """`listed` holds further words for foods, from the recipe's own list."""
    foods: list[Food] = []
    tools: list[NamedTool] = []
    tokens, roles = clause.tokens, list(_roles(clause))
    at = 0
    while at < len(tokens):
        before = _description(clause, at)
        if clause.verb and at == clause.verb_at and clause.name not in ("salt", "pepper", "butter", "oil"):
            at += 1
        elif tool := _tool_at(tokens, at):
            kind, length = tool
            role = Role.ASIDE if tokens[at].bracketed else roles[at]
            tools.append(NamedTool(kind, tokens[at + length - 1].stem, before, role))
            at += length
        elif words := _food_at(tokens, at, listed):
            role = Role.WITH if clause.verb and at == clause.verb_at else roles[at]
            said = " ".join(token.word for token in tokens[at : at + len(words)])
            foods.append(Food(words, before, role, *identify(words, before), said))
            at += len(words)
        else:
            at += 1
    return foods, tools


def identify(words: Sequence[str], before: Sequence[str] = ()) -> tuple[str, str]:
    """The key and the kind of the food with this name."""
    while len(words) > 1 and words[-1] in PIECES:
        words = words[:-1]
    head = words[-1]
    if head == EVERYTHING:
        return next((word for word in (*words[:-1], *before) if word in GROUPS), EVERYTHING), "group"
    if head == "pepper" and {"bell", "red", "green", "yellow", "sweet", "chili", "chilli"} & {
        *words,
        *before,
    }:
        return "bell pepper", "vegetable"
    if head == "bean" and "green" in (*words, *before):
        return "green bean", "vegetable"
    if head in FORMS and len(words) > 1:
        is_spice = head in ("powder", "flake", "seed") and words[-2] not in ("cocoa", "milk")
        is_spread = head == "butter" and FOOD_KINDS.get(words[-2]) == "nut"
        kind = "spice" if is_spice else "other" if is_spread else FOOD_KINDS.get(head, "other")
        return " ".join(words[-2:]), kind
    if head in MADE:
        return head, "made"
    if head in FOOD_KINDS:
        return head, FOOD_KINDS[head]
    known = (FOOD_KINDS[word] for word in reversed(words) if word in FOOD_KINDS)
    return head, "group" if head in GROUPS else next(known, "other")


def _food_at(tokens: Sequence[Token], at: int, listed: Container[str]) -> tuple[str, ...]:
    words: list[str] = []
    for token in tokens[at : at + _LONGEST_NAME + 1]:
        stem = token.stem
        is_food = stem in FOOD_KINDS or stem in MADE or stem in listed or stem == EVERYTHING
        is_group = stem in GROUPS and stem not in ("dry", "wet") and token.word != "green"
        follows = bool(words) and (stem in PIECES or stem in FORMS or stem == "white")
        if not (is_food or is_group or follows) or token.bracketed != tokens[at].bracketed:
            break
        if words and _tool_at(tokens, at + len(words)):
            break
        words.append(stem)
    return tuple(words)


def _tool_at(tokens: Sequence[Token], at: int) -> tuple[str, int] | None:
    for length in range(min(_LONGEST_NAME, len(tokens) - at), 0, -1):
        name = " ".join(token.stem for token in tokens[at : at + length]).replace("-", " ")
        if kind := TOOL_NAMES.get(name):
            following = tokens[at + length].stem if at + length < len(tokens) else ""
            holds = following == "of" and kind in ("pot", "pan", "bowl", "kettle", "mixer")
            return (kind, length) if holds or following not in _NOT_THE_TOOL else None
    return None


def _description(clause: Clause, at: int) -> tuple[str, ...]:
    words: list[str] = []
    for index in range(at - 1, max(-1, at - _LONGEST_DESCRIPTION - 1), -1):
        word = clause.tokens[index].word
        is_preposition = word in GRAMMAR["destinations"] or word in GRAMMAR["sources"]
        is_list = word == "," and index and clause.tokens[index - 1].word in GRAMMAR["sizes"]
        if (
            (clause.verb and index == clause.verb_at)
            or is_preposition
            or (word in _PHRASE_ENDS and not is_list)
        ):
            break
        words.insert(0, word)
    return tuple(words)


def _roles(clause: Clause) -> Iterator[Role]:
    """The role of a noun at each token."""
    words = [token.word for token in clause.tokens]
    covers = clause.verb is not None and clause.verb.covers and "with" in words[clause.verb_at :]
    role = Role.OBJECT
    for at, word in enumerate(words):
        following = words[at + 1] if at + 1 < len(words) else ""
        if clause.verb and at == clause.verb_at:
            role = Role.PLACE if covers else Role.OBJECT
        elif clause.tokens[at].bracketed:
            pass
        elif at < clause.verb_at and word in ("when", "once", "after", "as"):
            role = Role.CONDITION
        elif word in GRAMMAR["asides"] and not _is_measure(word, following):
            role = Role.ASIDE
        elif role in (Role.ASIDE, Role.CONDITION):
            role = Role.OBJECT if word == "," and at < clause.verb_at else role
        elif word in GRAMMAR["destinations"] and not _is_particle(clause, at, following):
            role = Role.PLACE
        elif word in GRAMMAR["sources"] or (word == "out" and following == "of"):
            role = Role.SOURCE
        elif word in ("with", "using"):
            role = Role.WITH
        yield role


def _is_measure(word: str, following: str) -> bool:
    """Whether a word only leads to an amount or a time, as in "for 5 minutes in a pan"."""
    return (
        (word == "for" and following != "the" and not following.endswith("ing"))
        or word == "about"
        or (word == "as" and following in ("well", "much", "many"))
    )


def _is_particle(clause: Clause, at: int, following: str) -> bool:
    """The "in" of "stir in the milk" names no place, nor the "to" of "2 to 3 eggs" or "to taste"."""
    word = clause.tokens[at].word
    if word == "to":
        return following[:1].isdigit() or following == "taste"
    follows_verb = at == clause.verb_at + 1 and word in ("in", "through", "on") and clause.act is Act.ADD
    return follows_verb and not any(token.stem in TOOL_NAMES for token in clause.tokens[at + 1 : at + 4])
