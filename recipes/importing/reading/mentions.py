"""The foods and tools that a clause names."""

from __future__ import annotations

from collections.abc import Container, Sequence
from dataclasses import dataclass

from recipes.importing.reading.clauses import WrittenClause
from recipes.importing.reading.roles import WordRole, is_purpose, roles_in
from recipes.importing.reading.words import Token
from recipes.lexicon.dishes import FOOD_KINDS, FORMS, GROUPS, MADE, PIECES, STAPLE_KINDS, VARIETIES
from recipes.lexicon.tools import TOOL_NAMES, TOOLS
from recipes.lexicon.verbs import GRAMMAR, SMALL_WORDS, Act

EVERYTHING = "ingredient"

_NOT_THE_TOOL = frozenset({"safe", "proof", "juice", "dripping", "sauce", "of", "foil", "tender", "mitt"})
_PHRASE_ENDS = frozenset({",", ";", ":", "and", "or", "with", "&", "then"})
_LONGEST_NAME = 3
_LONGEST_DESCRIPTION = 6


@dataclass(eq=False, slots=True)
class Food:
    """A food, a group of foods or a thing made, as one clause names it."""

    words: tuple[str, ...]
    before: tuple[str, ...]
    """The words that describe it, and its article."""
    role: WordRole
    key: str
    """The same wherever the same food is meant."""
    kind: str
    said: str = ""
    """Its name as written."""
    is_new: bool = False
    """Whether it comes off the ingredient list here."""

    effort: float = 1
    """How cutting it up compares with cutting up one onion."""
    is_unlisted: bool = False
    """Whether there is a list, and it is not on it."""

    @property
    def is_made(self) -> bool:
        return self.kind == "made"

    @property
    def short_name(self) -> str:
        """Such as "potatoes", but "chicken" for "chicken thighs"."""
        return self.said if self.words == tuple(self.key.split()) else self.key

    @property
    def is_staple(self) -> bool:
        return self.kind in STAPLE_KINDS

    @property
    def is_further(self) -> bool:
        """Whether it is more of the same, and not what is in the pot already: "the rest of the garlic"."""
        return not GRAMMAR["further"].isdisjoint(self.before)

    @property
    def is_group(self) -> bool:
        return self.kind == "group"


@dataclass(frozen=True, slots=True)
class NamedTool:
    kind: str
    word: str
    """The last word of its name: "pan" for "loaf pan"."""
    before: tuple[str, ...]
    role: WordRole

    @property
    def is_vessel(self) -> bool:
        return TOOLS[self.kind].role in ("vessel", "cooker")

    @property
    def is_new(self) -> bool:
        """Whether the words bring in a vessel, and do not point back to one."""
        if not {"the", "same", "prepared", "your", "that"}.isdisjoint(self.before):
            return False
        return not (GRAMMAR["new_vessel"] | GRAMMAR["sizes"]).isdisjoint(self.before)


def mentions_in(clause: WrittenClause, listed: Container[str]) -> tuple[list[Food], list[NamedTool]]:
    """`listed` holds further words for foods, from the recipe's own list."""
    foods: list[Food] = []
    tools: list[NamedTool] = []
    tokens, roles = clause.tokens, list(roles_in(clause))
    at = 0
    while at < len(tokens):
        before = _description(clause, at)
        if _is_verb(clause, at):
            at += 1
        elif tool := _tool_at(tokens, at):
            kind, length = tool
            role = WordRole.ASIDE if tokens[at].bracketed else roles[at]
            owner = tuple(token.word for token in tokens[at + length : at + length + 2])
            before = owner[1:] if owner in (("of", "a"), ("of", "an")) else before  # "The bowl of a mixer".
            tools.append(NamedTool(kind, tokens[at + length - 1].stem, before, role))
            at += length
        elif words := _food_at(tokens, at, listed):
            role = _food_role(clause, at, roles[at])
            said = " ".join(token.word for token in tokens[at : at + len(words)])
            is_cut_up = role is WordRole.OBJECT and clause.verb is not None and clause.verb.skill == "chop"
            described = (*before, "bell") if said == "peppers" or (said == "pepper" and is_cut_up) else before
            foods.append(Food(words, before, role, *identify(words, described), said))
            at += len(words)
        else:
            at += 1
    return foods, tools


def identify(words: Sequence[str], before: Sequence[str] = ()) -> tuple[str, str]:
    """The key and the kind of the food with this name."""
    if len(words) > 1 and words[-1] == "cheese" and FOOD_KINDS.get(words[-2], "cheese") != "cheese":
        return " ".join(words[-2:]), "cheese"  # Goat cheese is no goat.
    if tuple(words[-2:]) == ("egg", "white"):
        return "egg white", "egg"
    while len(words) > 1 and words[-1] in PIECES:
        words = words[:-1]
    head, others = words[-1], (*before, *words[:-1])
    if head == EVERYTHING:
        return next((word for word in others if word in GROUPS), EVERYTHING), "group"
    if head in VARIETIES and not VARIETIES[head][1].isdisjoint(others[-3:]):
        return VARIETIES[head][0], "vegetable"
    if head in FORMS and (len(words) > 1 or (others and _is_brand(others[-1], head))):
        return f"{others[-1]} {head}", _kind_of_form(others[-1], head)
    if head in MADE:
        return head, "made"
    if head in FOOD_KINDS:
        return head, FOOD_KINDS[head]
    known = (FOOD_KINDS[word] for word in reversed(words) if word in FOOD_KINDS)
    return head, "group" if head in GROUPS else next(known, "other")


def _is_brand(word: str, form: str) -> bool:
    """Whether a word makes a product of a form: "baking powder" is bought, but "the powder" was made."""
    is_telling = word.isalpha() and word not in SMALL_WORDS and not word.endswith("ed")
    return is_telling and (form in MADE or form in ("soda", "seasoning"))


def _kind_of_form(food: str, form: str) -> str:
    if form == "powder" and food in ("cocoa", "milk", "baking"):
        return "dry"
    if form in ("powder", "flake", "seed", "granule", "seasoning"):
        return "spice"
    return "other" if form == "butter" and FOOD_KINDS.get(food) == "nut" else FOOD_KINDS.get(form, "other")


def _is_verb(clause: WrittenClause, at: int) -> bool:
    if clause.name and at == clause.verb_at:
        return clause.name not in ("salt", "pepper", "butter", "oil")
    return at > 0 and clause.tokens[at - 1].word == "to" and is_purpose(clause, clause.tokens[at].word)


def _food_role(clause: WrittenClause, at: int, role: WordRole) -> WordRole:
    if clause.name and at == clause.verb_at:
        return WordRole.WITH  # "Salt the water."
    is_worked_on = role is WordRole.SOURCE and clause.act in (
        Act.REMOVE,
        Act.PREPARE,
    )  # "Pull the skin off the cod."
    return WordRole.OBJECT if is_worked_on else role


def _food_at(tokens: Sequence[Token], at: int, listed: Container[str]) -> tuple[str, ...]:
    words: list[str] = []
    for token in tokens[at : at + _LONGEST_NAME + 1]:
        stem = token.stem
        is_food = stem in FOOD_KINDS or stem in MADE or stem in listed or stem == EVERYTHING
        is_food |= token.word == "chops"
        is_group = stem in GROUPS and stem not in ("dry", "wet") and token.word != "green"
        follows = bool(words) and (stem in PIECES or stem in FORMS or stem == "white")
        if not (is_food or is_group or follows) or token.bracketed != tokens[at].bracketed:
            break
        if words and _tool_at(tokens, at + len(words)):
            break
        if words and (words[-1] == "salt" or (_is_plural(tokens[at + len(words) - 1]) and not follows)):
            break  # A list that lacks a comma: "onions garlic", "salt pepper".
        words.append(stem)
    return tuple(words)


def _is_plural(token: Token) -> bool:
    return token.word.endswith("s") and not token.stem.endswith("s")


def _tool_at(tokens: Sequence[Token], at: int) -> tuple[str, int] | None:
    for length in range(min(_LONGEST_NAME, len(tokens) - at), 0, -1):
        name = " ".join(token.stem for token in tokens[at : at + length]).replace("-", " ")
        if kind := TOOL_NAMES.get(name):
            following = tokens[at + length].stem if at + length < len(tokens) else ""
            holds = following == "of" and kind in ("pot", "pan", "bowl", "kettle", "mixer") and name != "mug"
            return (kind, length) if holds or following not in _NOT_THE_TOOL else None
    return None


def _description(clause: WrittenClause, at: int) -> tuple[str, ...]:
    words: list[str] = []
    for index in range(at - 1, max(-1, at - _LONGEST_DESCRIPTION - 1), -1):
        if clause.tokens[index].bracketed > clause.tokens[at].bracketed:
            continue
        word = clause.tokens[index].word
        is_preposition = word in GRAMMAR["destinations"] or word in GRAMMAR["sources"]
        is_list = word == "," and index and clause.tokens[index - 1].word in GRAMMAR["sizes"]
        if (
            (clause.name and index == clause.verb_at)
            or is_preposition
            or (word in _PHRASE_ENDS and not is_list)
        ):
            break
        words.insert(0, word)
    return tuple(words)
