"""Whether talk such as "the onions are soft, what now?" ends the step in hand."""

from __future__ import annotations

from collections.abc import Sequence
from enum import Enum, auto

from assistant.talk.intent import Kind
from assistant.talk.language import Language
from assistant.talk.understanding.clauses import Clause
from assistant.talk.understanding.grammar import Role

_WANTS_MORE = (Role.ONWARD, Role.GO_ON, Role.FOLLOW_UP)
MOVING_ROLES = (Role.CLAIM, Role.REPORT, *_WANTS_MORE)


class Verdict(Enum):
    MOVE = auto()
    MOVE_ON = auto()
    """Move, and the next step is wanted too."""
    ASK = auto()
    ANSWER = auto()
    """Take it as a question."""
    TROUBLE = auto()
    """Something has gone wrong, and the cook wants advice."""
    NOTHING = auto()


def judge(clauses: Sequence[Clause], index: int, language: Language, stands: Sequence[bool]) -> Verdict:
    """The verdict on one clause. A clause `stands` if it is apart, about now, and not taken back."""
    clause, clear = clauses[index], stands[index]
    others = [other for other in clauses if other is not clause]
    # What came before "done, what now?" is over.
    settled = clause.role is Role.CLAIM and _has(clauses[index:], *_WANTS_MORE)
    told = _told(clauses[index:] if settled else clauses, language)
    trouble = not told.isdisjoint(language.lists["troubles"])
    denied = any(other.phrase.kind is Kind.NOT_YET and other.role is not Role.HOLD for other in others)
    wary = trouble or not told.isdisjoint(language.lists["cautions"])
    if clause.role is Role.CLAIM:
        hedged = any(word.text in language.lists["cautions"] for word in clause.loose)
        if denied or hedged or not clear:
            return Verdict.NOTHING
        return _claim(clause, others, wary or _has(clauses[index:], Role.HOLD))
    if clause.role is Role.REPORT:
        alone = all(other.role is Role.REPORT or other.phrase.is_light for other in others)
        doubted = wary or clause.words[-1].asked or _has(others, Role.HOLD, Role.RETRACT)
        return Verdict.ASK if alone and not doubted else Verdict.NOTHING
    claims = [at for at, other in enumerate(clauses) if other.role is Role.CLAIM]
    if clear and not denied and any(stands[at] for at in claims):
        return Verdict.NOTHING
    if trouble:
        return Verdict.TROUBLE
    asked = any(one.is_question for one in clauses[:index])
    if denied or wary or asked or not clear or _has(others, Role.HOLD):
        return Verdict.NOTHING if clause.role is Role.GO_ON else Verdict.ANSWER
    if clause.role is Role.FOLLOW_UP:
        # "Okay, ..." says that all is well, whatever the words after it are.
        content = clauses[0].phrase.is_light and _has(clauses[:index], Role.UNKNOWN)
        return Verdict.MOVE if content or _has(others, Role.REPORT, Role.CLAIM) else Verdict.ANSWER
    if clause.phrase.unsure_alone and not others:
        return Verdict.ASK
    adrift = clause.role is Role.GO_ON and _has(others, Role.UNKNOWN) and not _has(others, Role.REPORT)
    return Verdict.ASK if adrift else Verdict.MOVE


def _told(clauses: Sequence[Clause], language: Language) -> set[str]:
    """The words in which the cook tells how things stand, less the "too" of "that is in too"."""
    told = set()
    for clause in clauses:
        if clause.role in (Role.REPORT, Role.UNKNOWN, Role.CLAIM):
            closes = clause.words[-1].text in language.lists["closers"]
            told |= {word.text for word in clause.words[: -1 if closes else None]}
    return told


def _claim(clause: Clause, others: Sequence[Clause], wary: bool) -> Verdict:
    wants_more = _has(others, *_WANTS_MORE)
    if wary or (not wants_more and (clause.words[-1].asked or _has(others, Role.UNKNOWN))):
        return Verdict.ASK
    return Verdict.MOVE_ON if wants_more else Verdict.MOVE


def _has(clauses: Sequence[Clause], *roles: Role) -> bool:
    return any(clause.role in roles for clause in clauses)
