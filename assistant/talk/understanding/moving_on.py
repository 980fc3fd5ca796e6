"""Whether talk such as "the onions are soft, what now?" ends the step in hand."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto
from itertools import pairwise

from assistant.talk.intent import Kind
from assistant.talk.language import Language
from assistant.talk.understanding.clauses import SpokenClause, Topic
from assistant.talk.understanding.grammar import ClauseRole
from assistant.talk.understanding.picking import stems
from assistant.talk.understanding.slots import Context
from assistant.talk.understanding.words import Separator, Word

_WANTS_MORE = (ClauseRole.ONWARD, ClauseRole.GO_ON, ClauseRole.FOLLOW_UP)
MOVING_ROLES = (ClauseRole.CLAIM, ClauseRole.REPORT, *_WANTS_MORE)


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


@dataclass(frozen=True, slots=True)
class MoveOnJudge:
    """Weighs the clauses of one utterance that bear on moving on."""

    clauses: Sequence[SpokenClause]
    stands: Sequence[bool]
    """Whether each is set apart from loose words, is about now, and was not taken back."""
    language: Language
    scene: Context
    topic: Topic

    def verdict(self, index: int) -> Verdict:
        role = self.clauses[index].role
        if role is ClauseRole.CLAIM:
            return self._on_claim(index)
        return self._on_report(index) if role is ClauseRole.REPORT else self._on_wish(index)

    def lets_pass(self, asked: Sequence[Word]) -> bool:
        """Whether words that no template fits may move the meal on. `asked` is their question."""
        clauses, lists = self.clauses, self.language.lists
        held = _has(clauses, ClauseRole.HOLD, ClauseRole.LATER, ClauseRole.RETRACT) or self._denied(clauses)
        if (
            held
            or self._troubled(clauses)
            or self._wary(clauses)
            or any(map(self.topic.is_elsewhere, clauses))
        ):
            return False
        every = {word.text for clause in clauses for word in clause.words}
        if every & lists["bad_ends"] or any(one.words[0].text in lists["laters"] for one in clauses):
            return False
        if self.topic.spoken and not all(map(self.topic.may_be_kitchen, clauses)):
            return False
        if not asked:
            return True
        said, told = {word.text for word in asked}, [one for one in clauses if one.words[0] not in asked]
        begins = any(one.phrase.kind is Kind.START for one in clauses)
        choices = lists["choices"] - (lists["onward_choices"] if said & lists["onwards"] else frozenset())
        if (not begins and not said.isdisjoint(choices)) or all(one.phrase.is_light for one in told):
            return False
        if self.only_gathered:
            return begins
        if not said.isdisjoint(lists["onwards"]) and said.isdisjoint(lists["adding"]):
            return True
        whole = self._is_content or any(one.phrase.every for one in told)
        return whole and not (self.scene.is_real and self._leaves_work(asked))

    @property
    def only_gathered(self) -> bool:
        """Whether the cook has fetched things and wants to begin, which ends no step but one of fetching."""
        text = " ".join(clause.text for clause in self.clauses)
        begins = any(clause.phrase.kind is Kind.START for clause in self.clauses)
        fetching = not self.scene.step.isdisjoint(self.language.stems("fetching"))
        return (begins or bool(self.language.pattern("gathered").search(text))) and not fetching

    def _on_claim(self, index: int) -> Verdict:
        """For "I've finished"."""
        clause, since = self.clauses[index], self.clauses[index:]
        hedged = any(word.text in self.language.lists["cautions"] for word in clause.loose)
        if hedged or not self.stands[index] or self._denied(self._recent(index)):
            return Verdict.NOTHING
        # What came before "done, what now?" is over.
        scope = since if _has(since, *_WANTS_MORE) else self.clauses
        if self._troubled(scope) or self._wary(scope) or _has(since, ClauseRole.HOLD):
            return Verdict.ASK
        if _has(self.clauses, *_WANTS_MORE):
            return Verdict.MOVE_ON
        amid_talk = _has(self.clauses, ClauseRole.UNKNOWN) or any(map(self.topic.is_elsewhere, self.clauses))
        return Verdict.ASK if clause.words[-1].asked or amid_talk else Verdict.MOVE

    def _on_report(self, index: int) -> Verdict:
        """For "I've chopped the onions", which may be only a part of the step."""
        clauses, clause = self.clauses, self.clauses[index]
        if not all(one.role is ClauseRole.REPORT or one.phrase.is_light for one in clauses):
            return Verdict.NOTHING
        if self._troubled(clauses):
            wants_advice = self.topic.may_be_kitchen(clause) and not self.topic.spoken
            return Verdict.TROUBLE if wants_advice else Verdict.NOTHING
        doubted = (
            self._wary(clauses)
            or _has(clauses, ClauseRole.HOLD, ClauseRole.RETRACT)
            or clause.words[-1].asked
        )
        return Verdict.NOTHING if doubted else Verdict.MOVE if self._says_all(clause) else Verdict.ASK

    def _on_wish(self, index: int) -> Verdict:
        """For "what now?", "carry on" and "anything else?"."""
        clauses, clause, recent = self.clauses, self.clauses[index], self._recent(index)
        free = self.stands[index] and not self._denied(recent)
        if free and any(one.role is ClauseRole.CLAIM and self.stands[at] for at, one in enumerate(clauses)):
            return Verdict.NOTHING
        if self._troubled(clauses):
            return Verdict.TROUBLE
        asked = any(one.is_question for one in recent[: recent.index(clause)])
        if not free or asked or self._wary(recent) or _has(recent, ClauseRole.HOLD):
            return Verdict.NOTHING if clause.role is ClauseRole.GO_ON else Verdict.ANSWER
        if clause.role is ClauseRole.FOLLOW_UP and self.only_gathered:
            return Verdict.ANSWER
        if clause.role is ClauseRole.FOLLOW_UP:
            elsewhere = any(map(self.topic.is_elsewhere, recent))
            return Verdict.MOVE if self._follows_work(clause) and not elsewhere else Verdict.ANSWER
        return Verdict.ASK if self._is_adrift(index) or self._is_too_bare(clause) else Verdict.MOVE

    def _is_adrift(self, index: int) -> bool:
        """Whether the talk around it is not of cooking, as in "I missed the bus, now what?"."""
        clause, lists = self.clauses[index], self.language.lists
        said = {word.text for word in clause.words}
        if clause.role is ClauseRole.GO_ON and _has(self.clauses, ClauseRole.UNKNOWN) and not self._reports:
            return True
        if said.isdisjoint(lists["steps"]) and any(map(self.topic.is_elsewhere, self._recent(index))):
            return True
        # No list has every kitchen word, so a typed "what's next?" that stands by itself is believed.
        plain = (
            clause.gap >= Separator.COMMA and not self.topic.spoken and not said.isdisjoint(lists["onwards"])
        )
        told = [one for one in self.clauses if one.role in (ClauseRole.REPORT, ClauseRole.UNKNOWN)]
        return bool(told) and not plain and not any(map(self._is_about_cooking, told))

    def _is_too_bare(self, clause: SpokenClause) -> bool:
        """Whether it needs other words, and has none. Small talk does not back a "go": it may be a "no"."""
        if clause.role is ClauseRole.GO_ON and clause.phrase.unsure_alone:
            return all(one.phrase == clause.phrase or one.phrase.is_light for one in self.clauses)
        return clause.phrase.unsure_alone and len(self.clauses) == 1

    @property
    def _is_content(self) -> bool:
        """Whether it opens with an "okay", which says that all is well, whatever the words after it are."""
        opening = next((one for one in self.clauses if one.text not in self.language.lists["run_ups"]), None)
        return opening is not None and opening.phrase.is_light

    @property
    def _reports(self) -> list[SpokenClause]:
        """The clauses that tell of work, but not as part of a question: "what do I do after I drain it?"."""
        asked = [
            clause
            for before, clause in pairwise(self.clauses)
            if before.role in _WANTS_MORE and clause.gap < Separator.COMMA
        ]
        return [clause for clause in self.clauses if self._tells_of_work(clause) and clause not in asked]

    def _tells_of_work(self, clause: SpokenClause) -> bool:
        """A statement that fits no template does so too, if it follows an "okay" or is about the kitchen."""
        if clause.role is not ClauseRole.UNKNOWN:
            return clause.role in (ClauseRole.REPORT, ClauseRole.CLAIM)
        is_statement = bool(clause.words[2:]) and not clause.words[-1].asked
        return is_statement and (self._is_content or self.topic.is_kitchen(clause))

    def _follows_work(self, clause: SpokenClause) -> bool:
        if not clause.phrase.unsure_alone:
            return bool(self._reports) or (self._is_content and _has(self.clauses, ClauseRole.UNKNOWN))
        reports = [
            one for one in self._reports if one.role is not ClauseRole.UNKNOWN or clause.gap is Separator.STOP
        ]
        return any(map(self._is_about_cooking, reports))

    def _is_about_cooking(self, clause: SpokenClause) -> bool:
        """Whether it may be, since "what should I do?" also follows "I have a headache"."""
        return self._is_content or self.topic.may_be_kitchen(clause)

    def _says_all(self, clause: SpokenClause) -> bool:
        """Whether a report leaves nothing of the step: "okay, that's in", or the step's own words."""
        language, step = self.language, self.scene.step
        said = [word.text for word in clause.words]
        if not language.pattern("put_in").search(clause.text) and not clause.value("did"):
            return False
        told = set(stems(clause.text, language)) - language.stems("neutral")
        if clause.phrase.every and language.pattern("put_in").search(clause.text) and told <= step:
            return self._is_content or (not self.topic.spoken and said[0] == "that")
        covered = not any(map(told.isdisjoint, self.scene.step_foods))
        return bool(told) and told <= step and covered and step & language.stems("verbs") <= told

    def _leaves_work(self, asked: Sequence[Word]) -> bool:
        """Whether what was reported falls short of the step in hand, or what is asked is still in it."""
        stem, step, of_the_kitchen = self.language.stem, self.scene.step, self.topic.of_the_kitchen
        words = [word for clause in self.clauses for word in clause.words if word not in asked]
        told = set(stems(" ".join(word.text for word in words), self.language))
        if ({stem(word.text) for word in asked if of_the_kitchen(word)} - told) & step:
            return True
        named = told & (self.language.stems("foods") | self.language.stems("tools"))
        return bool(named) and any(map(told.isdisjoint, (*self.scene.step_foods, step)))

    def _recent(self, index: int) -> Sequence[SpokenClause]:
        """The clauses from the last sentence that tells of work, which outdates those before it."""
        told = [
            at for at in range(index + 1) if self.clauses[at].role in (ClauseRole.REPORT, ClauseRole.CLAIM)
        ]
        results = self.language.lists["results"]
        starts = [
            at
            for at, one in enumerate(self.clauses[: max(told, default=0) + 1])
            if one.gap is Separator.STOP or one.text in results
        ]
        return self.clauses[starts[-1] :]

    def _denied(self, recent: Sequence[SpokenClause]) -> bool:
        """A plain "not done yet" counts wherever it stands."""
        denials = [
            one for one in self.clauses if one.phrase.kind is Kind.NOT_YET and one.role is not ClauseRole.HOLD
        ]
        return any(one in recent or not one.loose for one in denials)

    def _wary(self, clauses: Sequence[SpokenClause]) -> bool:
        return any(not self.language.lists["cautions"].isdisjoint(told) for told in self._told(clauses))

    def _troubled(self, clauses: Sequence[SpokenClause]) -> bool:
        lists = self.language.lists
        bad_ends = (lists["troubles"] | lists["bad_ends"]) - lists["closers"]
        return any(last in bad_ends or lists["troubles"] & set(most) for *most, last in self._told(clauses))

    def _told(self, clauses: Sequence[SpokenClause]) -> list[list[str]]:
        """The words of each clause that tells how things stand, less those that only sound like trouble."""
        telling = (ClauseRole.REPORT, ClauseRole.UNKNOWN, ClauseRole.CLAIM, ClauseRole.UNSURE)
        all_well = self.language.pattern("all_well")
        told = [all_well.sub("", clause.text).split() for clause in clauses if clause.role in telling]
        return list(filter(None, told))


def _has(clauses: Sequence[SpokenClause], *roles: ClauseRole) -> bool:
    return any(clause.role in roles for clause in clauses)
