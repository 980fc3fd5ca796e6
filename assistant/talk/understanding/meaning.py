"""From words to intents."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache

from assistant.talk.intent import Intent, Kind
from assistant.talk.language import Language
from assistant.talk.understanding.classifier import EncoderSource
from assistant.talk.understanding.clauses import Topic, cut_clauses
from assistant.talk.understanding.grammar import QUIET_ROLES, ClauseRole, load_grammar
from assistant.talk.understanding.second_opinion import SecondOpinion
from assistant.talk.understanding.slots import Context, Slots
from assistant.talk.understanding.utterance import ClauseRun
from assistant.talk.understanding.words import heard_words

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
    exact: bool = True
    """Whether the templates account for every word."""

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
    """Load all that understanding needs but the encoder, so that the first sentence is as quick as any."""
    for examples in load_grammar(language).examples.values():
        understand(" ".join(examples), language, Context())


def understand(
    text: str,
    language: Language,
    scene: Context,
    *,
    spoken: bool = False,
    encoder: EncoderSource | None = None,
) -> Understood:
    """The intents in some words. A recogniser makes no typing slips, so none are mended for `spoken`."""
    grammar = load_grammar(language)
    homely = Slots((), language, scene).of_the_kitchen
    words = heard_words(
        text,
        language,
        () if spoken else grammar.meant,
        lambda word: word.text in grammar.known or homely(word),
    )
    if not words:
        return Understood()
    slots = Slots(words, language, scene)
    clauses = cut_clauses(words, grammar, slots, scene)
    utterance = ClauseRun(clauses, language, scene, Topic(language, slots.of_the_kitchen, spoken))
    intents = by_grammar = list(utterance.intents())
    telling = [clause for clause in clauses if clause.role not in QUIET_ROLES]
    is_whole = len(telling) <= len(intents) or not any(one.kind.asks for one in intents)
    if not (exact := is_whole and all(clause.is_exact for clause in clauses)):
        intents = SecondOpinion(words, slots, utterance.judge, language, encoder).on(intents)
    intents = utterance.within_the_step(intents)
    if spoken:
        weighty = [one for one in intents if one.kind.stores or (one.kind.rearranges and scene.cooking)]
        intents = [replace(one, doubtful=True) if one in weighty else one for one in intents]
    said = [clause for clause in clauses if clause.role is not ClauseRole.FILLER]
    fits = not any(one.role in (ClauseRole.UNKNOWN, ClauseRole.REPORT) for one in said)
    agreed = [one.kind for one in intents] == [one.kind for one in by_grammar]
    asks = any(one.is_question for one in said)
    return Understood(
        tuple(dict.fromkeys(intents)), utterance.bare, asks, bool(intents) and fits and agreed, exact
    )
