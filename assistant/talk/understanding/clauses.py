"""Cutting an utterance into the clauses that fit the grammar best."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from assistant.talk.intent import Kind
from assistant.talk.language import Language
from assistant.talk.understanding.grammar import ClauseRole, Grammar, Phrase, load_grammar
from assistant.talk.understanding.slots import FREE, NAMING, Context, Slots
from assistant.talk.understanding.template import Filling, Matcher
from assistant.talk.understanding.words import Separator, Word
from recipes.lexicon.numbers import CARDINALS

# The cheapest cut wins, and of equal ones the earliest in the grammar. A template's own words are free.
_CLAUSE_COST = 6
_COMMA_COST = 5
_RUN_ON_COST = 30
"""Of a cut between two clauses that both say something, with no gap to mark it."""
_WORD_COSTS = {
    **dict.fromkeys(FREE, 10),
    **dict.fromkeys(("label", "name"), 4),
    **dict.fromkeys(("food", "dish", "tool"), 2),
    **dict.fromkeys(("did", "verb", "state"), 1),
}
_VAGUE_COST = 16
_UNKNOWN_WORD_COST = 20
_UNKNOWN = Phrase(role=ClauseRole.UNKNOWN)


@dataclass(frozen=True, slots=True)
class SpokenClause:
    phrase: Phrase
    words: Sequence[Word]
    fillings: tuple[Filling, ...] = ()
    loose: tuple[Word, ...] = ()
    """The words that the grammar did not foresee."""

    @property
    def role(self) -> ClauseRole:
        return self.phrase.role

    @property
    def gap(self) -> Separator:
        return self.words[0].gap

    @property
    def is_question(self) -> bool:
        """Whether it plainly asks something, which the "should be fine" of "it should be fine" does not."""
        if self.phrase.kind is Kind.ASK_OTHER:
            return self.gap >= Separator.COMMA or self.words[-1].asked
        return self.role is ClauseRole.PLAIN and self.phrase.kind is not None and self.phrase.kind.asks

    @property
    def is_exact(self) -> bool:
        """Whether a template accounts for every word, so that no second opinion is needed."""
        named = any(one.slot in ("label", "name") for one in self.fillings)
        return not self.loose and not named and self.role is not ClauseRole.REPORT

    @property
    def text(self) -> str:
        return " ".join(word.text for word in self.words)

    def value(self, *slots: str) -> str | float | None:
        """What the first of these slots holds."""
        return next((filling.value for filling in self.fillings if filling.slot in slots), None)


def cut_clauses(words: Sequence[Word], grammar: Grammar, slots: Slots, scene: Context) -> list[SpokenClause]:
    """Clauses that cover all the words."""
    matcher = Matcher(words, slots.fill)
    possible = grammar.templates.possible({reading for word in words for reading in word.readings})
    best: dict[int, tuple[int, int, Phrase, tuple[Filling, ...]]] = {0: (0, 0, _UNKNOWN, ())}
    for start in range(len(words)):
        if start not in best:
            continue
        so_far, _, before, _ = best[start]
        runs_on = words[start].gap is Separator.NONE and not before.is_light
        for end, phrase, fillings in _readings(words, start, grammar, matcher, possible):
            cost = so_far + _cost(words[start:end], phrase, fillings)
            cost += _RUN_ON_COST * (runs_on and not phrase.is_light)
            if (end not in best or cost < best[end][0]) and _applies(phrase, scene):
                best[end] = (cost, start, phrase, fillings)
    clauses, end = [], len(words)
    while end:
        _, start, phrase, fillings = best[end]
        loose = [word for one in fillings if one.slot in FREE for word in words[one.start : one.end]]
        own = words[start:end]
        clauses.append(SpokenClause(phrase, own, fillings, tuple(own if phrase is _UNKNOWN else loose)))
        end = start
    return clauses[::-1]


def _readings(
    words: Sequence[Word], start: int, grammar: Grammar, matcher: Matcher, possible: set[int]
) -> Iterator[tuple[int, Phrase, tuple[Filling, ...]]]:
    """Each clause that could begin here. One that trails off in any words runs on to a gap."""

    def at_gap(end: int) -> bool:
        return end == len(words) or words[end].gap is not Separator.NONE

    def may_trail_off(end: int) -> bool:
        dangles = words[end - 1].text in grammar.language.lists["dangling"]
        return at_gap(end) and not (dangles and end < len(words) and words[end].gap is Separator.JOINT)

    for index in filter(possible.__contains__, grammar.templates.candidates(words[start].readings)):
        for end, fillings in matcher.run(grammar.templates.options[index], start):
            free = [one for one in fillings if one.slot in FREE]
            trails = free or any(one.slot in NAMING and one.end == end for one in fillings)
            after_comma = any(one.start > start and words[one.start].gap is Separator.COMMA for one in free)
            if end > start and not after_comma and (not trails or may_trail_off(end)):
                yield end, grammar.phrases[index], fillings
    for end in filter(at_gap, range(start + 1, len(words) + 1)):
        if may_trail_off(end):
            yield end, _UNKNOWN, ()
        if end < len(words) and words[end].gap >= Separator.COMMA:
            return


def _applies(phrase: Phrase, scene: Context) -> bool:
    return not phrase.before_meal if scene.cooking else phrase.role is not ClauseRole.REPORT


def _cost(words: Sequence[Word], phrase: Phrase, fillings: tuple[Filling, ...]) -> int:
    if phrase is _UNKNOWN:
        return _CLAUSE_COST + _UNKNOWN_WORD_COST * len(words)
    in_slots = sum(_WORD_COSTS.get(one.slot, 0) * (one.end - one.start) for one in fillings)
    in_slots += _VAGUE_COST * (phrase.kind is Kind.ASK_OTHER and not phrase.subject)
    return _CLAUSE_COST + in_slots + _COMMA_COST * sum(word.gap is Separator.COMMA for word in words[1:])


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
        counts = word.isdigit() or word in CARDINALS or word in language.lists["time_units"]
        return counts or any(word in language.lists[name] for name in _NEUTRAL)
