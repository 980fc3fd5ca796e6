"""Choosing among a recogniser's readings of an utterance, by what they mean."""

from __future__ import annotations

from assistant.talk.intent import Kind
from assistant.talk.language import load_language
from assistant.talk.understanding.meaning import understand
from assistant.talk.understanding.slots import Context
from voices.words import Heard


def best_reading(heard: Heard) -> Heard:
    """The words as they were heard, unless they mean nothing to us and another reading does.

    That one is doubtful, so that it never changes the meal without a question.
    """
    readings = (heard, *(Heard(text, doubtful=True) for text in heard.others))
    return next((one for one in readings if kinds_in(one) - {Kind.ASK_OTHER}), heard)


def kinds_in(heard: Heard) -> set[Kind]:
    return {intent.kind for intent in understand(heard.text, load_language(), Context(), spoken=True).intents}
