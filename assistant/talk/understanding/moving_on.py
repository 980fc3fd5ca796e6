"""Whether talk such as "the onions are soft, what now?" ends the step in hand."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto

from assistant.talk.intent import Kind
from assistant.talk.language import Language
from assistant.talk.understanding.clauses import Clause
from assistant.talk.understanding.grammar import Phrase, Role
from assistant.talk.understanding.words import Gap

_WANTS_MORE = (Role.ONWARD, Role.GO_ON, Role.FOLLOW_UP)
MOVING_ROLES = (Role.CLAIM, Role.REPORT, *_WANTS_MORE)

_VAGUE_FOLLOW_UP = Phrase(Kind.ASK_OTHER, Role.FOLLOW_UP, unsure_alone=True)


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


def with_follow_ups(clauses: Sequence[Clause], language: Language) -> list[Clause]:
    """The clauses. After a report, a vague question with a word such as "else" means "what next?"."""
    lists, marked = language.lists, list(clauses)
    for index, clause in enumerate(clauses):
        reported = _has(clauses[:index], Role.REPORT)
        vague = clause.phrase.kind in (Kind.ASK_OTHER, Kind.ASK_TECHNIQUE) and not clause.phrase.subject
        asked = vague or (clause.role is Role.UNKNOWN and clause.words[-1].asked)
        said = {word.text for word in clause.words}
        if reported and asked and said & lists["onwards"] and not said & lists["additions"]:
            marked[index] = replace(clause, phrase=_VAGUE_FOLLOW_UP)
    return marked


@dataclass(frozen=True, slots=True)
class Judge:
    """Weighs the clauses of one utterance that bear on moving on."""

    clauses: Sequence[Clause]
    stands: Sequence[bool]
    """Whether each is set apart from loose words, is about now, and was not taken back."""
    language: Language

    def verdict(self, index: int) -> Verdict:
        role = self.clauses[index].role
        if role is Role.CLAIM:
            return self._on_claim(index)
        return self._on_report(index) if role is Role.REPORT else self._on_wish(index)

    def _on_claim(self, index: int) -> Verdict:
        """For "I've finished"."""
        clause, since = self.clauses[index], self.clauses[index:]
        hedged = any(word.text in self.language.lists["cautions"] for word in clause.loose)
        if hedged or not self.stands[index] or self._denied(self._recent(index)):
            return Verdict.NOTHING
        # What came before "done, what now?" is over.
        scope = since if _has(since, *_WANTS_MORE) else self.clauses
        if self._troubled(scope) or self._wary(scope) or _has(since, Role.HOLD):
            return Verdict.ASK
        if _has(self.clauses, *_WANTS_MORE):
            return Verdict.MOVE_ON
        return Verdict.ASK if clause.words[-1].asked or _has(self.clauses, Role.UNKNOWN) else Verdict.MOVE

    def _on_report(self, index: int) -> Verdict:
        """For "I've chopped the onions", which may be only a part of the step."""
        clauses = self.clauses
        alone = all(one.role is Role.REPORT or one.phrase.is_light for one in clauses)
        doubted = self._troubled(clauses) or self._wary(clauses) or _has(clauses, Role.HOLD, Role.RETRACT)
        return (
            Verdict.ASK if alone and not doubted and not clauses[index].words[-1].asked else Verdict.NOTHING
        )

    def _on_wish(self, index: int) -> Verdict:
        """For "what now?", "carry on" and "anything else?"."""
        clauses, clause, recent = self.clauses, self.clauses[index], self._recent(index)
        free = self.stands[index] and not self._denied(recent)
        if free and any(one.role is Role.CLAIM and self.stands[at] for at, one in enumerate(clauses)):
            return Verdict.NOTHING
        if self._troubled(clauses):
            return Verdict.TROUBLE
        asked = any(one.is_question for one in recent[: recent.index(clause)])
        if not free or asked or self._wary(recent) or _has(recent, Role.HOLD):
            return Verdict.NOTHING if clause.role is Role.GO_ON else Verdict.ANSWER
        reported, strange = _has(clauses, Role.REPORT, Role.CLAIM), _has(clauses, Role.UNKNOWN)
        if clause.role is Role.FOLLOW_UP:
            # "Okay, ..." says that all is well, whatever the words after it are.
            content = strange and clauses[0].phrase.is_light and not clause.phrase.unsure_alone
            return Verdict.MOVE if reported or content else Verdict.ANSWER
        adrift = clause.role is Role.GO_ON and strange and not reported
        return Verdict.ASK if adrift or (clause.phrase.unsure_alone and len(clauses) == 1) else Verdict.MOVE

    def _recent(self, index: int) -> Sequence[Clause]:
        """The clauses from the last sentence that tells of work, which outdates those before it."""
        told = [at for at in range(index + 1) if self.clauses[at].role in (Role.REPORT, Role.CLAIM)]
        starts = [at for at in range(max(told, default=0) + 1) if self.clauses[at].gap is Gap.STOP]
        return self.clauses[starts[-1] :]

    def _denied(self, recent: Sequence[Clause]) -> bool:
        """A plain "not done yet" counts wherever it stands."""
        denials = [
            one for one in self.clauses if one.phrase.kind is Kind.NOT_YET and one.role is not Role.HOLD
        ]
        return any(one in recent or not one.loose for one in denials)

    def _wary(self, clauses: Sequence[Clause]) -> bool:
        return not self.language.lists["cautions"].isdisjoint(
            word for told in _told(clauses) for word in told
        )

    def _troubled(self, clauses: Sequence[Clause]) -> bool:
        lists = self.language.lists
        for *most, last in _told(clauses):
            if (
                lists["troubles"].intersection(most)
                or last in (lists["troubles"] | lists["bad_ends"]) - lists["closers"]
            ):
                return True
        return False


def _told(clauses: Sequence[Clause]) -> list[list[str]]:
    """The words of each clause in which the cook tells how things stand."""
    telling = (Role.REPORT, Role.UNKNOWN, Role.CLAIM, Role.UNSURE)
    return [[word.text for word in clause.words] for clause in clauses if clause.role in telling]


def _has(clauses: Sequence[Clause], *roles: Role) -> bool:
    return any(clause.role in roles for clause in clauses)
