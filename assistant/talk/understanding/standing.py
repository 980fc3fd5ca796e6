"""Whether a clause is meant here and now, or is part of other words, put off, denied or taken back."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from assistant.talk.understanding.clauses import SpokenClause
from assistant.talk.understanding.grammar import ClauseRole
from assistant.talk.understanding.topic import Topic
from assistant.talk.understanding.words import Separator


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
