"""From words to intents."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache

from assistant.talk.intent import Intent, Kind
from assistant.talk.language import Language
from assistant.talk.understanding.clauses import SpokenClause, Topic, cut_clauses
from assistant.talk.understanding.grammar import ClauseRole, load_grammar
from assistant.talk.understanding.moving_on import with_follow_ups
from assistant.talk.understanding.slots import Context, Slots
from assistant.talk.understanding.utterance import ClauseRun, intent_of
from assistant.talk.understanding.words import MOST_WORDS, Word, as_written, is_talk, split_words, with_slips

_WEAK = (Kind.YES, Kind.NO, Kind.NOT_YET, Kind.ASK_OTHER, Kind.STOP, Kind.LOUDER, Kind.SLOWER)


@dataclass(frozen=True, slots=True)
class Understood:
    intents: tuple[Intent, ...] = ()
    bare: Intent | None = None
    """All that was said, as an answer to "which?", "who?" or "how long?"."""
    asks: bool = False
    """Whether it holds a question, even one that is not about cooking."""
    plain: bool = False
    """Whether all of it is commands, questions and fillers as the templates have them."""

    @property
    def main(self) -> Intent | None:
        return main_intent(self.intents)


def main_intent(intents: Sequence[Intent]) -> Intent | None:
    """The first that changes the meal, or else the first with something to say."""
    return min(
        intents, key=lambda one: (one.doubtful, not one.kind.changes_meal, one.kind in _WEAK), default=None
    )


@cache
def get_ready(language: Language) -> None:
    """Load all that understanding needs, so that the first sentence is as quick as any other."""
    for examples in load_grammar(language).examples.values():
        understand(" ".join(examples), language, Context())


def understand(text: str, language: Language, scene: Context, *, spoken: bool = False) -> Understood:
    """The intents in some words. A recogniser makes no typing slips, so none are mended for `spoken`."""
    words = split_words(text, language) if is_talk(text) else []
    if not 0 < len(words) <= MOST_WORDS:
        return Understood()
    grammar = load_grammar(language)
    if not spoken:
        homely = Slots(words, language, scene).of_the_kitchen
        words = with_slips(
            words, grammar.meant, lambda word: word.text in grammar.known or homely(word), language
        )
    slots = Slots(words, language, scene)
    clauses = with_follow_ups(cut_clauses(words, grammar, slots, scene), language)
    utterance = ClauseRun(clauses, language, scene, Topic(language, slots.of_the_kitchen, spoken))
    intents = [_with_written_names(intent, text, language) for intent in utterance.intents()]
    intents = _with_conditions(intents, clauses, language)
    if not spoken and all(one.kind in _WEAK for one in intents) and _is_about_hearing(words, slots, language):
        intents.append(Intent(Kind.REPEAT))
    said = [clause for clause in clauses if clause.role is not ClauseRole.FILLER]
    fragment = next((clause for clause in said if clause.role is ClauseRole.FRAGMENT), None)
    bare = intent_of(fragment, Kind.YES) if fragment else Intent(Kind.YES)
    subject = " ".join(clause.text for clause in said)
    plain = bool(intents) and not any(one.role in (ClauseRole.UNKNOWN, ClauseRole.REPORT) for one in said)
    asks = any(one.is_question for one in said)
    return Understood(tuple(dict.fromkeys(intents)), replace(bare, subject=subject), asks, plain)


def _with_conditions(
    intents: list[Intent], clauses: Sequence[SpokenClause], language: Language
) -> list[Intent]:
    """A search for dishes keeps an "and no nuts" that was cut off as a clause of its own."""
    search = next((one for one in intents if one.kind is Kind.ASK_DISHES), None)
    first = next((at for at, one in enumerate(clauses) if one.phrase.kind is Kind.ASK_DISHES), len(clauses))
    rest = [word.text for clause in clauses[first + 1 :] for word in clause.words]
    if not search or (language.lists["withouts"] | language.lists["frees"]).isdisjoint(rest):
        return intents
    return [replace(search, subject=" ".join((search.subject, *rest)))]


def _is_about_hearing(words: Sequence[Word], slots: Slots, language: Language) -> bool:
    """Whether it speaks of hearing or saying, between the cook and us, and of nothing in the kitchen."""
    said = {reading for word in words for reading in word.readings}
    cued = all(said & language.lists[name] for name in ("hearing", "parties"))
    return cued and not any(map(slots.of_the_kitchen, words))


def _with_written_names(intent: Intent, text: str, language: Language) -> Intent:
    if intent.kind not in (Kind.COOK_IS, Kind.COOK_JOINS):
        return intent
    name, partner = (one and as_written(one, text, language) for one in (intent.subject, intent.target))
    return replace(intent, subject=name, target=partner)
