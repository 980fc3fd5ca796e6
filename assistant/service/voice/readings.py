"""Choosing among a recogniser's transcripts of an utterance, by what they mean."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from assistant.talk.intent import Kind
from assistant.talk.language import load_language
from assistant.talk.understanding.meaning import Understood, understand
from assistant.talk.understanding.slots import Context
from voices.encoder import installed_encoder
from voices.words import Candidate, Speech

Meaning = tuple[tuple[Kind, int | None, bool], ...]
"""Each intent's kind, its seconds, and whether it is about all. Empty for words that mean nothing to us."""

# Chances.
_WORTH_READING = 0.001
_LOOSELY_READ = 0.1
"""Almost any words mean something loosely, so unlikely ones count only if they are plain."""
_WORTH_ASKING = 0.25
_SURE_IF_HARMLESS = 0.35
_SURE = 0.72
_OTHER_LENGTH = 0.15
_TWIN_LENGTH = 0.003
"""Rivals that make a length of time doubtful: any other, and fifty beside fifteen."""
_MOST_READ = 12
_TWINS = [{teen * unit, (teen - 10) * 10 * unit} for teen in range(13, 20) for unit in (1, 60)]
_IDLE = (Kind.ASK_OTHER, Kind.ASK_TECHNIQUE, Kind.THANKS, Kind.HELLO)


@dataclass(frozen=True, slots=True)
class Interpretation:
    """What an utterance is taken for."""

    text: str
    understood: Understood
    chance: float
    """Of all the transcripts that mean the same."""
    for_us: float
    """The chance of all that mean anything."""
    means: bool = False
    """Whether it is a command, a question or an answer that is likely enough to take up."""
    doubtful: bool = False


def read(speech: Speech, scene: Context, *, expecting: bool = False) -> Interpretation:
    """The likeliest meaning, or else the likeliest words. While `expecting`, a "yes" is costly too."""
    transcripts, firsts = speech.transcripts, dict[Meaning, tuple[str, Understood]]()
    chances = own = _by_meaning(transcripts, scene, firsts)
    if speech.first_opinion:
        earlier = _by_meaning(speech.first_opinion, scene, firsts)
        chances = _together(own, earlier)
        own = {meaning: max(own.get(meaning, 0), earlier.get(meaning, 0) / 2) for meaning in chances}
    meant = {meaning: chance for meaning, chance in chances.items() if meaning}
    best, for_us = max(meant, key=meant.__getitem__, default=()), sum(meant.values())
    if not best or meant[best] < _WORTH_ASKING:
        text, understood = next(iter(firsts.values()))
        chance = max(sum(one.chance for one in transcripts) - for_us, 0)
        return Interpretation(
            text, understood, chance, for_us, doubtful=transcripts[0].chance < _SURE_IF_HARMLESS
        )
    is_costly = any(kind.acts or (expecting and kind is Kind.YES) for kind, _, _ in best)
    is_sure = meant[best] >= (_SURE if is_costly else _SURE_IF_HARMLESS) and not _has_rival_length(
        best, meant, own
    )
    return Interpretation(*firsts[best], meant[best], for_us, means=True, doubtful=not is_sure)


def _by_meaning(
    transcripts: Sequence[Candidate], scene: Context, firsts: dict[Meaning, tuple[str, Understood]]
) -> dict[Meaning, float]:
    """Chances that add up to 1. `firsts` gains the likeliest words for each meaning that it lacks."""
    chances: defaultdict[Meaning, float] = defaultdict(float)
    for place, one in enumerate(transcripts[:_MOST_READ]):
        if one.chance >= _WORTH_READING or not place:
            understood = understand(one.text, load_language(), scene, spoken=True, encoder=installed_encoder)
            meaning = _meaning(understood) if understood.plain or one.chance >= _LOOSELY_READ else ()
            chances[meaning] += one.chance
            firsts.setdefault(meaning, (one.text, understood))
    return chances | {(): max(1 - sum(chance for meaning, chance in chances.items() if meaning), 0)}


def _together(second: dict[Meaning, float], first: dict[Meaning, float]) -> dict[Meaning, float]:
    """Two models err in different ways, so what both find gains. Neither can quite rule a meaning out."""
    weights = {
        meaning: (second.get(meaning, 0) + 0.001) ** 0.8 * (first.get(meaning, 0) + 0.003) ** 0.4
        for meaning in second | first
    }
    return {meaning: weight / sum(weights.values()) for meaning, weight in weights.items()}


def _meaning(understood: Understood) -> Meaning:
    """The changes that it asks for, or else its main intent."""
    intents = [one for one in understood.intents if one.kind.acts] or filter(None, [understood.main])
    return tuple(
        dict.fromkeys((one.kind.public, one.seconds, one.every) for one in intents if one.kind not in _IDLE)
    )


def _has_rival_length(best: Meaning, chances: dict[Meaning, float], by_any: dict[Meaning, float]) -> bool:
    """Whether another length is likely, or either model finds this one's twin possible."""
    ours = {abs(seconds) for _, seconds, _ in best if seconds}
    return any(
        by_any[meaning] >= _TWIN_LENGTH if {abs(seconds), our} in _TWINS else chance >= _OTHER_LENGTH
        for meaning, chance in chances.items()
        for _, seconds, _ in meaning
        for our in ours
        if seconds and abs(seconds) not in ours
    )
