"""The part that a noun plays in its clause, told by the preposition before it."""

from __future__ import annotations

from collections.abc import Iterator
from enum import Enum, auto
from itertools import pairwise, zip_longest

from recipes.importing.reading.clauses import WrittenClause
from recipes.lexicon.dishes import FOOD_KINDS, MADE
from recipes.lexicon.tools import TOOL_NAMES
from recipes.lexicon.verbs import GRAMMAR, VERBS, Act


class WordRole(Enum):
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


def roles_in(clause: WrittenClause) -> Iterator[WordRole]:
    """The role of a noun at each token."""
    words = [token.word for token in clause.tokens]
    covers = clause.verb is not None and clause.verb.covers and "with" in words[clause.verb_at :]
    role = WordRole.OBJECT
    for at, (word, following) in enumerate(zip_longest(words, words[1:], fillvalue="")):
        in_lead = at < clause.verb_at
        if clause.name and at == clause.verb_at:
            role = WordRole.PLACE if covers else WordRole.OBJECT
        elif clause.tokens[at].bracketed:
            pass
        elif in_lead and (word in ("when", "once", "after", "as") or (word == "while" and "still" in words)):
            role = WordRole.CONDITION
        elif (in_lead and word in ("make", "prepare", "start")) or _opens_aside(word, following):
            role = WordRole.ASIDE
        elif role in (WordRole.ASIDE, WordRole.CONDITION):
            is_over = word == ":" or (word == "," and (in_lead or following == "adding"))
            role = WordRole.WITH if is_over else role
        else:
            role = _role_after(clause, at, following) or role
        yield role


def _role_after(clause: WrittenClause, at: int, following: str) -> WordRole | None:
    """The role that a preposition gives to what follows it."""
    word = clause.tokens[at].word
    if word in ("with", "using", "adding") or (word == "to" and is_purpose(clause, following)):
        return WordRole.WITH
    if word in GRAMMAR["destinations"] and not _is_particle(clause, at, following):
        return WordRole.PLACE
    return WordRole.SOURCE if word in GRAMMAR["sources"] or (word, following) == ("out", "of") else None


def is_purpose(clause: WrittenClause, following: str) -> bool:
    """Whether "to" leads to a verb: "stir to mix", but not "add to mix"."""
    is_noun = following in FOOD_KINDS or following in TOOL_NAMES or following in MADE
    return following in VERBS and not (is_noun and clause.act in (Act.ADD, Act.MOVE))


def _opens_aside(word: str, following: str) -> bool:
    """Not where a word only leads to an amount or a time, as in "for 5 minutes in a pan"."""
    if word == "for":
        return following == "the" or following.endswith("ing")
    return word in GRAMMAR["asides"] and (word, following) not in (("as", "well"), ("as", "much"))


def _is_particle(clause: WrittenClause, at: int, following: str) -> bool:
    """The "in" of "stir in the milk" names no place, nor the "to" of "2 to 3 eggs"."""
    word = clause.tokens[at].word
    if word == "to":
        return following[:1].isdigit()
    if any(token.word in ("top", "bottom", "base") for token in clause.tokens[at + 1 : at + 3]):
        return False
    follows_verb = (
        at == clause.verb_at + 1 and word in ("in", "through", "on") and clause.act in (Act.ADD, Act.MOVE)
    )
    reach = (
        7 if following in ("a", "an") and clause.act is Act.MOVE else 3
    )  # "On a lightly oiled baking sheet".
    stems = [token.stem for token in clause.tokens[at + 1 : at + 1 + reach]]
    return follows_verb and TOOL_NAMES.keys().isdisjoint((*stems, *map(" ".join, pairwise(stems))))
