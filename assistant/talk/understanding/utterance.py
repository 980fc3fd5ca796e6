"""What the clauses of an utterance mean together. In doubt, nothing changes the meal."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from assistant.talk.intent import TROUBLE, Intent, Kind
from assistant.talk.language import Language
from assistant.talk.understanding.clauses import SpokenClause, Topic
from assistant.talk.understanding.grammar import QUIET_ROLES, ClauseRole
from assistant.talk.understanding.moving_on import MOVING_ROLES, MoveOnJudge, Verdict
from assistant.talk.understanding.slots import Context
from assistant.talk.understanding.words import Separator, written


class ClauseRun:
    """The clauses of one utterance, each weighed in the light of the others."""

    def __init__(self, clauses: list[SpokenClause], language: Language, scene: Context, topic: Topic) -> None:
        self._clauses, self._language, self._scene, self._topic = clauses, language, scene, topic
        self._standing = standing = Standing(clauses, topic)
        stands = [standing.is_meant(at) and not standing.is_retracted(at) for at in range(len(clauses))]
        self.judge = MoveOnJudge(clauses, stands, language, scene, topic)

    def intents(self) -> Iterator[Intent]:
        if all(clause.role in QUIET_ROLES for clause in self._clauses):
            alone = [intent_of(one, one.phrase.kind) for one in self._clauses if one.phrase.kind]
            yield from sorted(alone, key=lambda intent: intent.kind in (Kind.YES, Kind.HELLO))[:1]
            return
        first = next(one for one in self._clauses if one.role not in QUIET_ROLES)
        if first.phrase.kind is Kind.NOTE:
            yield self._note(first)
            return
        moved: set[int | None] = set()
        for index, clause in enumerate(self._clauses):
            if clause.role in QUIET_ROLES or not (intent := self._weigh(index, clause)):
                continue
            intent = replace(intent, cook=self._cook(index) if intent.cook is None else intent.cook)
            if intent.kind in (Kind.NEXT, Kind.FOOD_READY, Kind.MADE_ALREADY, Kind.START):
                # "Done, what's next?" moves on once.
                names_another = intent.subject and clause.role is ClauseRole.CLAIM
                if moved and intent.cook in (None, *moved) and not names_another:
                    continue
                if intent.kind is not Kind.START:
                    moved.add(intent.cook)
            if intent.kind is Kind.ASK_DISHES and (conditions := self._conditions(index)):
                yield replace(intent, subject=f"{intent.subject} {conditions}")
                return
            yield intent

    @property
    def bare(self) -> Intent:
        """All that was said, as an answer to "which?", "who?" or "how long?"."""
        said = [clause for clause in self._clauses if clause.role is not ClauseRole.FILLER]
        fragment = next((clause for clause in said if clause.role is ClauseRole.FRAGMENT), None)
        bare = intent_of(fragment, Kind.YES) if fragment else Intent(Kind.YES)
        words = [word for clause in said for word in clause.words]
        return replace(bare, subject=" ".join(clause.text for clause in said), said=written(words))

    def within_the_step(self, intents: list[Intent]) -> list[Intent]:
        """ "I have the ingredients, what now?" asks for the step in hand, and does not end it."""
        is_claimed = any(clause.role is ClauseRole.CLAIM for clause in self._clauses)
        if is_claimed or not self.judge.only_gathered:
            return intents
        return [Intent(Kind.START, one.cook) if one.kind is Kind.NEXT else one for one in intents]

    def _note(self, lead: SpokenClause) -> Intent:
        """All that follows "remember" is the note, whatever commands it holds."""
        words = [word for clause in self._clauses for word in clause.words]
        start = words.index(lead.loose[0]) if lead.loose else words.index(lead.words[-1]) + 1
        unsure = lead.role is ClauseRole.UNSURE and "next time" not in " ".join(word.text for word in words)
        return Intent(Kind.NOTE, subject=written(words[start:]), doubtful=unsure, said=written(words))

    def _conditions(self, index: int) -> str:
        """The "and no nuts" of a search for dishes, which was cut off as a clause of its own."""
        rest, lists = " ".join(clause.text for clause in self._clauses[index + 1 :]), self._language.lists
        return "" if (lists["withouts"] | lists["frees"]).isdisjoint(rest.split()) else rest

    def _weigh(self, index: int, clause: SpokenClause) -> Intent | None:
        """One clause's intent, in the light of the others."""
        kind = clause.phrase.kind
        if clause.role in MOVING_ROLES:
            return self._moving_on(index, clause)
        if kind is None or kind is Kind.NOTE:
            return None
        intent = intent_of(clause, kind)
        if kind.asks or kind is Kind.REPEAT:
            return intent if self._topic.is_for_us(clause) else None
        if kind is Kind.CHOOSE and self._topic.spoken and not self._topic.is_for_us(clause):
            return None
        if not kind.acts:
            return intent
        if kind is Kind.START and self._scene.paused:
            intent = Intent(Kind.RESUME)
        if not self._standing.is_meant(index) or self._standing.is_negated(index):
            return None
        if self._standing.is_retracted(index):
            return self._corrected(index, intent)
        if kind in (Kind.NEXT, Kind.SKIP) and any(map(_holds_back, self._clauses[index + 1 :])):
            return None
        return replace(intent, doubtful=self._is_in_doubt(index, intent))

    def _only_returns(self, clause: SpokenClause) -> bool:
        """Whether a cook who is back from a pause asks to go on, without telling of any work done."""
        reported = any(one.role in (ClauseRole.REPORT, ClauseRole.CLAIM) for one in self._clauses)
        return clause.role is ClauseRole.GO_ON or (clause.role is ClauseRole.ONWARD and not reported)

    def _moving_on(self, index: int, clause: SpokenClause) -> Intent | None:
        kind = clause.phrase.kind or Kind.NEXT
        match self.judge.verdict(index):
            case Verdict.MOVE if self._scene.paused and self._only_returns(clause):
                return Intent(Kind.RESUME)
            case Verdict.MOVE if clause.role is not ClauseRole.CLAIM:
                cook = intent_of(clause, kind).cook
                return Intent(Kind.NEXT, cook, target=self._reported_on)
            case Verdict.MOVE:
                return intent_of(clause, kind)
            case Verdict.MOVE_ON:
                return intent_of(clause, Kind.NEXT)
            case Verdict.ASK if clause.role is not ClauseRole.REPORT or self._topic.is_for_us(clause):
                return replace(intent_of(clause, Kind.NEXT), target=self._reported_on, doubtful=True)
            case Verdict.ANSWER if kind is Kind.NEXT and any(
                one.is_question for one in self._clauses[:index]
            ):
                return None  # The "what now?" of "I have no eggs, what now?".
            case Verdict.ANSWER if self._topic.is_for_us(clause):
                return intent_of(clause, Kind.ASK_AFTER if kind is Kind.NEXT else kind)
            case Verdict.TROUBLE:
                return Intent(Kind.ASK_OTHER, subject=TROUBLE)
        return None

    @property
    def _reported_on(self) -> str:
        return " ".join(str(thing) for clause in self._clauses if (thing := clause.value("thing")))

    def _corrected(self, index: int, intent: Intent) -> Intent | None:
        """A timer at its new length, after "no, ten minutes"."""
        last = next(
            clause for clause in reversed(self._clauses[index:]) if clause.role is not ClauseRole.FILLER
        )
        seconds = intent_of(last, intent.kind).seconds
        if intent.seconds and seconds and (last.role is ClauseRole.FRAGMENT or not last.phrase.kind):
            return replace(intent, seconds=seconds if intent.seconds > 0 else -seconds)
        return None

    def _is_in_doubt(self, index: int, intent: Intent) -> bool:
        """Whether to ask first. A needless pause or timer costs less than the question would."""
        clause, topic = self._clauses[index], self._topic
        if clause.role is ClauseRole.UNSURE:
            return True
        if intent.kind in (Kind.PAUSE, Kind.TIMER_SET):
            return False
        if intent.kind is Kind.NEXT and any(one.role is ClauseRole.HOLD for one in self._clauses):
            return True
        told = [one for one in self._clauses if one.role in (ClauseRole.UNKNOWN, ClauseRole.REPORT)]
        overheard = topic.spoken and not intent.kind.changes_timer
        if any(topic.is_elsewhere(one) or (overheard and not topic.may_be_kitchen(one)) for one in told):
            return topic.spoken or intent.kind.changes_meal
        if intent.kind is Kind.TIMER_CHANGE and intent.subject in self._language.lists["outsiders"]:
            return True
        return intent.kind.changes_meal and intent.kind is not Kind.NEXT and self._only_wonders(index)

    def _only_wonders(self, index: int) -> bool:
        """Whether it is "skip it?", and not "could you skip it?". A recogniser's marks are only guesses."""
        clause = self._clauses[index]
        return clause.words[-1].asked and clause.gap is Separator.STOP and not self._topic.spoken

    def _cook(self, index: int) -> int | None:
        """The cook who is named nearest before a clause, or else after it."""
        for clause in (*reversed(self._clauses[:index]), *self._clauses[index:]):
            if (cook := clause.value("cook")) is not None:
                return int(cook)
        return None


def _holds_back(clause: SpokenClause) -> bool:
    return clause.role is ClauseRole.HOLD or (clause.phrase.kind is Kind.NOT_YET and not clause.loose)


def intent_of(clause: SpokenClause, kind: Kind) -> Intent:
    """An intent of this kind, with what the clause's slots hold."""

    def whole(*slots: str, times: int = 1) -> int | None:
        value = clause.value(*slots)
        return None if value is None else round(float(value) * times)

    phrase = clause.phrase
    seconds = whole("duration", "more", times=phrase.sign)
    quantity = clause.value("quantity")
    clock = [
        str(one.value) for slot in ("day", "clock", "half") for one in clause.fillings if one.slot == slot
    ]
    return Intent(
        kind,
        cook=whole("cook"),
        seconds=whole("minutes", times=60 * phrase.sign) if seconds is None else seconds,
        subject=phrase.subject
        or str(clause.value("subject", "dishes", "avoiding", "label", "food", "dish", "tool", "name") or ""),
        number=whole("number", "place") if quantity is None else float(quantity),
        every=phrase.every,
        old_seconds=whole("length"),
        target=" ".join(clock) or str(clause.value("target", "measure", "partner") or ""),
        said=written(clause.words),
    )


@dataclass(frozen=True, slots=True)
class Standing:
    """Of each clause of one utterance, by its index."""

    clauses: Sequence[SpokenClause]
    topic: Topic

    def is_meant(self, index: int) -> bool:
        """Whether it stands by itself, is about now, and follows no "not"."""
        return self._stands_clear(index) and not self._is_put_off(index) and not self._follows_not(index)

    def is_retracted(self, index: int) -> bool:
        return any(clause.role is ClauseRole.RETRACT for clause in self.clauses[index + 1 :])

    def is_negated(self, index: int) -> bool:
        return any(word.text in self.topic.language.lists["negations"] for word in self.clauses[index].loose)

    def _stands_clear(self, index: int) -> bool:
        """Whether a clause is set off from loose words, as the "next" of "next week is busy" is not."""
        clauses = self.clauses
        said = [
            at for at, clause in enumerate(clauses) if clause.role is not ClauseRole.FILLER or at == index
        ]
        place = said.index(index)
        for left, right in zip(said[max(0, place - 1) : place + 1], said[max(1, place) :], strict=False):
            other = clauses[left if right == index else right]
            gap = max(clause.gap for clause in clauses[left + 1 : right + 1])
            asks = right == index and other.is_question
            homely = right == index and self.topic.is_kitchen(other)
            needs = (
                Separator.COMMA
                if (other.role is ClauseRole.UNKNOWN and not homely) or asks
                else Separator.JOINT
            )
            if (other.loose or asks or other.role in (ClauseRole.REPORT, ClauseRole.LATER)) and gap < needs:
                return False
        return not self._leads_in(index)

    def _leads_in(self, index: int) -> bool:
        """Whether a clause only opens a question, as in "and then what do I season it with?"."""
        lists, after = self.topic.language.lists, self.clauses[index + 1 : index + 2]
        opens = all(word.text in lists["lead_ins"] for word in self.clauses[index].words)
        return opens and any(
            one.gap < Separator.COMMA and one.words[0].text in lists["asking"] for one in after
        )

    def _is_put_off(self, index: int) -> bool:
        """Whether its own sentence holds a "when" or an "if"."""
        starts = [at for at, clause in enumerate(self.clauses) if clause.gap is Separator.STOP]
        first = max(at for at in starts if at <= index)
        last = min((at for at in starts if at > index), default=len(self.clauses))
        sentence, laters = self.clauses[first:last], self.topic.language.lists["laters"]
        return any(
            one.role is ClauseRole.LATER or one.words[0].text in laters
            for one in sentence
            if not one.is_question
        )

    def _follows_not(self, index: int) -> bool:
        """Whether a "not" runs straight into a clause, as in "do not go to the next step"."""
        for before, after in reversed(list(pairwise(self.clauses[: index + 1]))):
            if after.gap is not Separator.NONE:
                break
            if before.role is not ClauseRole.FILLER:
                return before.words[-1].text in self.topic.language.lists["denials"]
        return False
