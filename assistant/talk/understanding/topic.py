"""Whether the words that the grammar did not foresee are about the kitchen."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from assistant.talk.intent import Kind
from assistant.talk.language import Language
from assistant.talk.understanding.clauses import SpokenClause
from assistant.talk.understanding.grammar import load_grammar
from assistant.talk.understanding.words import Word

_STRANGE_IN_REPEAT = 3
"""A needless repeat costs little, so it is granted among this many strange words."""
_NEUTRAL = ("small", "states", "moods", "cautions", "troubles", "neutral")


@dataclass(frozen=True, slots=True)
class Topic:
    language: Language
    of_the_kitchen: Callable[[Word], bool]
    spoken: bool

    def is_kitchen(self, clause: SpokenClause) -> bool:
        """Whether it names a food, a tool or kitchen work."""
        return any(map(self.of_the_kitchen, clause.words))

    def is_elsewhere(self, clause: SpokenClause) -> bool:
        """Whether it speaks of other people, a pet or the television."""
        return any(word.text in self.language.lists["outsiders"] for word in clause.loose)

    def may_be_kitchen(self, clause: SpokenClause) -> bool:
        """Whether it is about the kitchen, or names nothing: "that's in"."""
        return self.is_kitchen(clause) or all(self._is_neutral(word.text) for word in clause.loose)

    def is_for_us(self, clause: SpokenClause) -> bool:
        """Whether it calls for a reply. One strange word, if typed, may be a rare food."""
        small, own = self.language.lists["small"], load_grammar(self.language).words
        kind = clause.phrase.kind
        vague = kind in (None, Kind.ASK_OTHER, Kind.ASK_TECHNIQUE, Kind.CHOOSE)
        strange = [one for one in clause.loose if one.text not in small and (vague or one.text not in own)]
        if not strange:
            return True
        if self.is_kitchen(clause):
            # The milk does not make "a triple shot mocha with milk" ours.
            others = sum(not self.of_the_kitchen(one) and one.text not in own for one in strange)
            return not (self.spoken and vague) or others <= len(strange) / 2
        if kind is Kind.REPEAT:
            return len(strange) <= _STRANGE_IN_REPEAT
        return kind not in (None, Kind.ASK_OTHER) and not self.spoken and len(strange) == 1

    def _is_neutral(self, word: str) -> bool:
        language = self.language
        counts = word.isdigit() or word in language.table("numbers") or word in language.table("time_units")
        return counts or any(word in language.lists[name] for name in _NEUTRAL)
