"""An instruction, cut into clauses that each have one verb."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from recipes.inference.vocabulary import FOOD_KINDS, GRAMMAR, MADE, SMALL_WORDS, TOOL_NAMES, VERBS, Act, Verb
from recipes.inference.words import Token, folded, roots_of, stems_of, tokens_of

_SENTENCE_END = re.compile(r"[.!?。]+[)\"'”’]*(?:\s+|(?<=[a-z]{2}\.)(?=[A-Z][a-z]))|。|\n")
_ABBREVIATION = re.compile(
    r"(?:\b(?:approx|appr|ca|e\.g|i\.e|eg|vs|dr|st|no|bzw|evtl|ggf|z\.b)|^\W*\d{1,2})$", re.IGNORECASE
)
_UNIT = re.compile(
    r"\b(?:tbsp?|tbs|tsp|oz|lbs?|mins?|secs?|hrs?|in|pkg|qt|pt|c|f|g|etc|deg|temp)$", re.IGNORECASE
)
_JOINTS = frozenset({",", ";", ":", "&", "-", "–", "—", "and", "then"})
_STATES = frozenset(
    {"is", "are", "was", "should", "will", "can", "may", "must", "has", "needs", "time", "of"}
)
_NOT_BEFORE_VERB = GRAMMAR["determiners"] | {"to", "is", "are", "they", "you", "not", "and", "or", "can"}
_LONGEST_LEAD = 30
_LOOKED_AT = 200


@dataclass(frozen=True, slots=True)
class Clause:
    """A verb and its words. Without a verb it is a remark, or an action in words that we do not know."""

    text: str
    """As written, with the comma or the "and" that leads to the next."""
    tokens: tuple[Token, ...]
    verb: Verb | None = None
    name: str = ""
    """The verb's word."""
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


def clauses_of(instruction: str) -> list[Clause]:
    """The clauses, whose texts together are the whole instruction."""
    return [clause for sentence in sentences_of(instruction) for clause in _clauses(sentence)]


def is_instruction(text: str) -> bool:
    """Whether a text starts by telling the cook to do something."""
    return any(clause.verb for clause in _clauses(next(sentences_of(text[: 2 * _LOOKED_AT]), "")))


def is_about_cooking(text: str) -> bool:
    """Whether a text has both a cooking verb and a food or a tool."""
    has_noun = any(stem in FOOD_KINDS or stem in TOOL_NAMES or stem in MADE for stem in stems_of(text))
    return has_noun and any(map(is_instruction, sentences_of(text)))


def sentences_of(text: str) -> Iterator[str]:
    start = 0
    for end in _SENTENCE_END.finditer(text):
        before, following = text[max(start, end.start() - 12) : end.start()], text[end.end() : end.end() + 1]
        recent = text[max(start, end.end() - _LOOKED_AT) : end.end()]
        is_short_form = _ABBREVIATION.search(before) or (_UNIT.search(before) and not following.isupper())
        if "\n" in end[0] or not (is_short_form or recent.count("(") > recent.count(")")):
            yield from filter(None, [text[start : end.end()].strip()])
            start = end.end()
    yield from filter(None, [text[start:].strip()])


def _clauses(sentence: str) -> list[Clause]:
    tokens = tokens_of(sentence)
    plain = [token for token in tokens if not token.bracketed]
    words = [token.word for token in plain]
    first = _first_verb(words)
    if first is None:
        return [Clause(sentence, tuple(tokens), is_remark=_is_remark(words))]
    found = [(0, first), *_later_verbs(words, first)]
    offsets = [0, *(plain[start].start for start, _ in found[1:]), len(sentence)]
    clauses = []
    for (start, at), (begin, end) in zip(found, pairwise(offsets), strict=True):
        own = [token for token in tokens if begin <= token.start < end]
        at, name = _meant(words, at, sum(token.start < end for token in plain))
        rest = sentence[plain[at].start : end][:_LOOKED_AT].partition(" ")
        verb = _verb(name, folded(f"{name} {rest[2]}".strip(" ,.;!")))
        clauses.append(Clause(sentence[begin:end], tuple(own), verb, name, own.index(plain[at]), not start))
    return clauses


def _verb(name: str, phrase: str) -> Verb:
    fitting = (verb for verb in VERBS[name] if not verb.when or verb.when.search(phrase))
    return next(fitting, Verb(Act.TEND))


def _first_verb(words: Sequence[str]) -> int | None:
    at = _after_openers(words, 0)
    if at == len(words) or words[:2] in (["make", "sure"], ["be", "sure"], ["be", "careful"]):
        return None
    label_ends = words.index(":") + 1 if ":" in words[:6] else 0
    if (
        label_ends
        and words[0] not in GRAMMAR["remarks"]
        and (inner := _first_verb(words[label_ends:])) is not None
    ):
        return label_ends + inner
    is_purpose = words[at - 1 : at] == ["to"] and at == 1
    if _spelled(words[at]) in VERBS and not is_purpose and not _is_subject(words, at):
        return at
    is_lead_in = words[at] in GRAMMAR["lead_ins"] or words[at].endswith("ing") or words[at][0].isdigit()
    if is_purpose or is_lead_in or "before" in words[:8] or words[0] in GRAMMAR["lead_ins"]:
        return _verb_after_lead_in(words, at + 1)
    return None


def _is_subject(words: Sequence[str], at: int) -> bool:
    """Whether a word that could be a verb is a noun: "Cream is best", "Cook time varies"."""
    return at + 1 < len(words) and words[at + 1] in _STATES


def _verb_after_lead_in(words: Sequence[str], start: int) -> int | None:
    stretch = range(start, min(len(words), _LONGEST_LEAD))
    for comma in (n for n in stretch if words[n] in (",", ":", "then")):
        at = _after_openers(words, comma + 1)
        if _is_verb(words, at) or (
            at < len(words) and words[at] in VERBS and comma == words.index(words[comma])
        ):
            return at
    return next((n for n in stretch if words[n - 1] not in _NOT_BEFORE_VERB and _is_verb(words, n)), None)


def _later_verbs(words: Sequence[str], first: int) -> Iterator[tuple[int, int]]:
    """Where each further clause starts, and where its verb is."""
    at, describes = first, False
    while (at := at + 1) < len(words):
        if words[at] in _JOINTS:
            start = at + 1 if words[at] != "then" else at
            start += words[start : start + 1] == ["and"]
            verb_at = _after_openers(words, at + 1)
            if words[verb_at : verb_at + 1] in (["when"], ["once"], ["after"]):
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
    if words[at] in FOOD_KINDS or words[at] in ("juice", "zest"):
        return following in ("the", "it", "them", "both", "each")
    is_object = following in FOOD_KINDS and words[at] not in (
        "brown",
        "warm",
        "dry",
        "roast",
        "cool",
        "light",
    )
    is_bare = not following and words[at] in (
        "mix",
        "whisk",
        "toast",
        "slice",
        "roast",
        "rest",
        "grill",
        "cool",
    )
    return (
        following in GRAMMAR["verb_signs"]
        or following[:1].isdigit()
        or is_object
        or is_bare
        or following == "heat"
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
    if name not in GRAMMAR["helpers"]:
        return at, name
    for n in range(at + 1, min(end, at + 9)):
        word, before = words[n], words[n - 1]
        if word in ("until", "for", "with", "while"):
            break
        if before in (name, "by", "on") and word.endswith("ing"):
            if root := next((root for root in roots_of(word) if root in VERBS), None):
                return n, root
        elif word in VERBS and (before == "to" or (name in ("let", "allow") and _ends_subject(words, n))):
            return n, word
    return at, name


def _ends_subject(words: Sequence[str], at: int) -> bool:
    is_noun = words[at - 1] in GRAMMAR["determiners"] - {"this", "that"} or words[at] in FOOD_KINDS
    return not is_noun and not (words[at] in MADE and at + 1 < len(words) and words[at + 1] in VERBS)


def _is_remark(words: Sequence[str]) -> bool:
    at = _after_openers(words, 0)
    if at == len(words) or words[0] in ("you", "we", "make", "be") or words[at] in GRAMMAR["remarks"]:
        return True
    return words[at].endswith("ing") or any(word in _STATES - {"of", "time"} for word in words[:12])


@lru_cache(maxsize=4096)
def _spelled(word: str) -> str:
    """The verb that a word is, or is one slip of the finger from."""
    from rapidfuzz.distance import OSA

    if (
        word in VERBS
        or len(word) < 4
        or word in SMALL_WORDS
        or word in FOOD_KINDS
        or word.endswith(("s", "ed"))
    ):
        return word
    near = (verb for verb in VERBS if len(verb) > 4 and verb[0] == word[0] and verb[-1] == word[-1])
    return next((verb for verb in near if OSA.distance(word, verb, score_cutoff=1) == 1), word)
