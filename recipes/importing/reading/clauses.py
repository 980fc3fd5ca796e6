"""An instruction, cut into clauses that each have one verb."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from recipes.importing.reading.indirect import indirect_order, verb_of_note
from recipes.importing.reading.sentences import sentences_of
from recipes.importing.reading.words import Token, folded, respelt, roots_of, stem_of, stems_of, tokens_of
from recipes.lexicon.dishes import FOOD_KINDS, FOOD_NAMES, MADE
from recipes.lexicon.tools import TOOL_NAMES
from recipes.lexicon.verbs import GRAMMAR, SMALL_WORDS, VERBS, Act, Verb

_JOINTS = frozenset({",", ";", ":", "&", "-", "–", "—", "and", "then"})
_STATES = GRAMMAR["states"]
_NOT_BEFORE_VERB = (
    GRAMMAR["determiners"] | _STATES | {"to", "they", "you", "not", "and", "or", "when", "once"}
)
_VERBS_WHEN_ALONE = ("mix", "whisk", "toast", "slice", "cube", "roast", "rest", "grill", "cool", "steam")
_ADJECTIVES = ("brown", "warm", "dry", "roast", "cool", "light")
_CONJUNCTIONS = frozenset({"when", "whenever", "once", "while", "whilst", "after", "as", "before"})
_TIP = re.compile(
    r"(?:\S+ ){0,4}(?:(?:option|variation|tip|note|alternative|substitute|suggestion|leftover)s?"
    r"|storage|ahead|(?:\w+ing|prep|cook|total) time) (?:\w+ )?[:–-] "
    r"|to (?:store|reheat|freeze|keep .*warm|make ahead)\b"
)
"""How a sentence starts that is advice for another day, and no part of this cooking."""
_LONGEST_LEAD = 30
_LOOKED_AT = 200


@dataclass(frozen=True, slots=True)
class WrittenClause:
    """A verb and its words. Without a verb it is a remark, or an action in words that we do not know."""

    text: str
    """As written, with the comma or the "and" that leads to the next."""
    tokens: tuple[Token, ...]
    verb: Verb | None = None
    name: str = ""
    """The verb's word; nothing in a note that leaves it out."""
    verb_at: int = 0
    starts_sentence: bool = True
    is_remark: bool = False

    @property
    def act(self) -> Act | None:
        return self.verb.act if self.verb else None

    @property
    def lead(self) -> list[str]:
        """The words before the verb."""
        return [token.word for token in self.tokens[: self.verb_at]]


def clauses_of(instruction: str) -> list[WrittenClause]:
    """The clauses, whose texts together are the whole instruction."""
    return [clause for sentence in sentences_of(instruction) for clause in _clauses(sentence)]


def is_instruction(text: str) -> bool:
    """Whether a text starts by telling the cook to do something."""
    return any(
        clause.verb or clause.name for clause in _clauses(next(sentences_of(text[: 2 * _LOOKED_AT]), ""))
    )


def is_about_cooking(text: str) -> bool:
    """Whether a text has both a cooking verb and a food or a tool."""
    has_noun = any(stem in FOOD_KINDS or stem in TOOL_NAMES or stem in MADE for stem in stems_of(text))
    return has_noun and any(map(is_instruction, sentences_of(text)))


def _clauses(sentence: str) -> list[WrittenClause]:
    tokens = tokens_of(sentence)
    plain = [token for token in tokens if not token.bracketed]
    words = [token.word for token in plain]
    if _TIP.match(" ".join(words)):
        return [WrittenClause(sentence, tuple(tokens), is_remark=True)]
    first = _first_verb(words)
    if first is None or _spelled(words[first]) not in VERBS:
        if order := indirect_order(words):
            first, words[order[0]] = order
        elif unsaid := verb_of_note(sentence, words):
            return [WrittenClause(sentence, tuple(tokens), verb_for(unsaid, unsaid))]
    if first is None:
        return [WrittenClause(sentence, tuple(tokens), is_remark=_is_remark(words))]
    found = [(0, first), *_later_verbs(words, first)]
    offsets = [0, *(plain[start].start for start, _ in found[1:]), len(sentence)]
    clauses = []
    for (start, at), (begin, end) in zip(found, pairwise(offsets), strict=True):
        own = [token for token in tokens if begin <= token.start < end]
        at, name = _meant(words, at, sum(token.start < end for token in plain))
        rest = sentence[plain[at].start : end][:_LOOKED_AT].partition(" ")[2]
        verb = verb_for(name, folded(f"{name} {rest}".strip(" ,.;!")))
        if verb and verb.act is Act.PREPARE and rest.strip(" ,") in ("", "and"):  # "Peel and chop the onion".
            shared = verb_for(name, folded(f"{name} {sentence[end:][:_LOOKED_AT]}"))
            verb = shared if shared and shared.act is Act.PREPARE else verb
        clauses.append(
            WrittenClause(sentence[begin:end], tuple(own), verb, name, own.index(plain[at]), not start)
        )
    return clauses


def verb_for(name: str, phrase: str) -> Verb | None:
    """What a verb means in a phrase that starts with it."""
    fitting = (verb for verb in VERBS.get(name, ()) if not verb.when or verb.when.search(phrase))
    return next(fitting, Verb(Act.TEND) if name in VERBS else None)


def _first_verb(words: Sequence[str]) -> int | None:
    """Where a sentence's first verb is, if it gives an order."""
    at = _after_openers(words, 0)
    if at == len(words) or words[at : at + 2] in (["make", "sure"], ["take", "care"]):
        return None
    label = words.index(":") + 1 if ":" in words[:6] else 0
    if label and (after_label := _first_verb(words[label:][:_LONGEST_LEAD])) is not None:
        return label + after_label
    is_remark = not GRAMMAR["remarks"].isdisjoint((words[0], words[at]))
    if is_remark and words[0] not in GRAMMAR["lead_ins"] and "before" not in words[:8]:
        return None
    is_purpose = words[0] == "to" and at == 1
    if _spelled(words[at]) in VERBS and not is_purpose and not _is_subject(words, at):
        return at
    is_lead_in = not GRAMMAR["lead_ins"].isdisjoint((words[0], words[at])) or words[at].endswith("ing")
    if is_lead_in or words[at][0].isdigit() or "before" in words[:8]:
        return _verb_after_lead_in(words, at + 1)
    leads_orders = _STATES.isdisjoint(set(words) - {"of"}) and any(_later_verbs(words, at))
    return at if _has_object(words, at) or (leads_orders and not words[at].endswith("s")) else None


def _is_subject(words: Sequence[str], at: int) -> bool:
    """Whether a word that could be a verb is part of a name: "Cream is best", "a fry pan", "double cream"."""
    pair = " ".join(words[at : at + 2])
    return at + 1 < len(words) and (words[at + 1] in _STATES or pair in TOOL_NAMES or pair in FOOD_NAMES)


def _verb_after_lead_in(words: Sequence[str], start: int) -> int | None:
    """The first verb after "In a bowl". "When the onions soften" has its own verb, so a comma decides."""
    stretch = range(start, min(len(words), start + _LONGEST_LEAD))
    commas = [_after_openers(words, n + 1) for n in stretch if words[n] in (",", ":", "then")]
    at_comma = [at for at in commas if _is_verb(words, at) or (at == commas[0] and _may_be_verb(words, at))]
    anywhere = [n for n in stretch if _may_precede_verb(words, n - 1) and _is_verb(words, n)]
    unknown = [n for n in stretch if words[n - 1] == "," and _has_object(words, n)]
    is_clause = not _CONJUNCTIONS.isdisjoint(words[max(0, start - 2) : start]) and not any(
        word.endswith("ing") for word in words[start : start + 1]
    )
    known = at_comma + anywhere if is_clause else sorted(at_comma + anywhere)
    return next(iter(known + unknown), None)


def _may_precede_verb(words: Sequence[str], at: int) -> bool:
    return words[at] not in _NOT_BEFORE_VERB or (words[at] in ("this", "that") and words[at - 1] == "after")


def _may_be_verb(words: Sequence[str], at: int) -> bool:
    return at < len(words) and words[at] in VERBS and words[at + 1 : at + 2] != [","]


def _has_object(words: Sequence[str], at: int) -> bool:
    """A verb that we do not know still shows by its object: "Spatchcock the chicken"."""
    is_other = words[at] in SMALL_WORDS or words[at].endswith(("s", "ing"))
    return not is_other and words[at + 1 : at + 2] in (["the"], ["it"], ["them"], ["your"], ["each"])


def _later_verbs(words: Sequence[str], first: int) -> Iterator[tuple[int, int]]:
    """Where each further clause starts, and where its verb is."""
    at, describes = first, False
    while (at := at + 1) < len(words):
        if words[at] in _JOINTS:
            start = at + 1 if words[at] != "then" else at
            start += words[start : start + 1] == ["and"]
            verb_at = _after_openers(words, at + 1)
            lead = "".join(words[verb_at : verb_at + 1])
            if lead in ("when", "once", "after") or (
                lead in ("in", "using") and words[at] in (":", ";", "then")
            ):
                verb_at = _verb_after_lead_in(words, verb_at + 1) or verb_at
            # In "until they soften and brown", the cook does neither.
            is_described = describes and words[at] == "and" and words[verb_at : verb_at + 1] != ["add"]
            if _is_verb(words, verb_at) and not (is_described and words[verb_at] in GRAMMAR["doubtful"]):
                yield start, verb_at
                at, describes = verb_at, False
        describes |= words[at] in ("until", "till")


def _is_verb(words: Sequence[str], at: int) -> bool:
    if at >= len(words) or words[at] not in VERBS or _is_subject(words, at):
        return False
    if words[at] not in GRAMMAR["doubtful"] or words[at - 1] == "then":
        return True
    following = words[at + 1] if at + 1 < len(words) else ""
    kinds = [FOOD_KINDS.get(stem_of(word)) for word in words[at + 1 : at + 4]]
    if words[at] == "mince" and following not in _JOINTS | SMALL_WORDS and "meat" not in kinds:
        return bool(following)
    if words[at] in FOOD_KINDS or words[at] in ("juice", "zest"):
        is_timed = words[at] == "toast" and following in ("for", "until")
        return is_timed or following in ("the", "a", "it", "them", "both", "each")
    if following in ("", ","):
        return words[at] in _VERBS_WHEN_ALONE
    has_object = following == "heat" or (kinds[0] is not None and words[at] not in _ADJECTIVES)
    has_object |= words[at] == "brown" and "meat" in kinds[:2]
    return (
        has_object
        or following in GRAMMAR["verb_signs"]
        or following[0].isdigit()
        or following.endswith(("ly", "ing"))
    )


def _after_openers(words: Sequence[str], at: int) -> int:
    while at < len(words) and _is_opener(words, at):
        at += 1
    return at


def _is_opener(words: Sequence[str], at: int) -> bool:
    word = words[at]
    if word in VERBS:  # The "dry" of "dry roast".
        return word == "dry" and words[at + 1 : at + 2] in (["roast"], ["fry"])
    if word == "to" and at and words[at - 1] not in ("need", "want", "have", "try", "sure"):
        return False
    return word in GRAMMAR["openers"] or word in (",", ":") or (word.endswith("ly") and len(word) > 5)


def _meant(words: Sequence[str], at: int, end: int) -> tuple[int, str]:
    """The verb that a helper leads to: "simmer" in "let the soup simmer"."""
    name = _spelled(words[at])
    for pair in ("-".join(words[at : at + 2]), "-".join(words[max(0, at - 1) : at + 1])):
        if pair in VERBS and "-" in pair:
            return at, pair  # "Stir fry", "air fry".
    if name not in GRAMMAR["helpers"]:
        return at, name
    for n in range(at + 1, min(end, at + 9)):
        word, before = words[n], words[n - 1]
        if word in ("until", "with", "while") or (word == "for" and name != "wait"):
            break
        if before in (name, "by", "on") and word.endswith("ing"):
            if root := next((root for root in roots_of(word) if root in VERBS), None):
                return n, root
        elif word in VERBS and (before == "to" or (name in ("let", "allow") and _ends_subject(words, n))):
            return n, word
    return at, name


def _ends_subject(words: Sequence[str], at: int) -> bool:
    if words[at - 1] in ("it", "them"):
        return True
    is_noun = words[at - 1] in GRAMMAR["determiners"] - {"this", "that"} or words[at] in FOOD_KINDS
    return not is_noun and not (words[at] in MADE and at + 1 < len(words) and words[at + 1] in VERBS)


def _is_remark(words: Sequence[str]) -> bool:
    """A sentence in English that gives no order is a remark. One in another language may be an order."""
    known = sum(word in SMALL_WORDS or word in VERBS or stem_of(word) in FOOD_KINDS for word in words)
    return len(words) < 3 or 2 * known > len(words) or not GRAMMAR["english"].isdisjoint(words)


@lru_cache(maxsize=4096)
def _spelled(word: str) -> str:
    """The verb that a word is, or is one slip of the finger from."""
    is_other = word in SMALL_WORDS or stem_of(word) in FOOD_KINDS or word.endswith(("s", "ed"))
    return word if is_other or len(word) < 4 else respelt(word, VERBS)
