"""How a reply is spoken: how urgently, how fast and how loud."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from assistant.home.settings import RANGES, Settings
from assistant.talk.intent import Kind
from assistant.talk.language import load_language
from assistant.talk.reply import Reply, Tone
from voices.words import Sentence, Urgency

_URGENCIES = {Tone.ALARM: Urgency.ALARM, Tone.ASIDE: Urgency.ASIDE}
_ADJUSTMENTS = {
    Kind.SLOWER: ("rate", -10),
    Kind.FASTER: ("rate", 10),
    Kind.QUIETER: ("volume", -10),
    Kind.LOUDER: ("volume", 10),
}
_STOP_IN_SENTENCE = re.compile(r"(?<=[A-Za-z]{2})\.(?= +[a-z(]|[,;)])|(?<=\d [a-z])\.(?= +[a-z(])")
_END = re.compile(r"(?<=[.!?]) +")


def sentences_of(reply: Reply) -> tuple[Sentence, ...]:
    """Each cook's instructions are a topic, so that a newer one makes an unspoken one stale."""
    return tuple(
        Sentence(
            text,
            _URGENCIES.get(line.tone, Urgency.NORMAL),
            topic=f"cook {line.cook or 1}" if line.tone is Tone.INSTRUCTION else "",
        )
        for line in reply.lines
        for text in split_for_speaker(line.text)
    )


def split_for_speaker(text: str) -> list[str]:
    """Its sentences, so that the first is heard while the rest is rendered.

    A voice falls and pauses at any full stop, so that of a short form, as in "1 tsp. salt", is left out.
    """
    short_forms = "|".join(load_language().file("speech")["speaker"]["short_forms"].split())
    text = re.sub(rf"\b({short_forms})\.(?= )", r"\1", " ".join(text.split()), flags=re.IGNORECASE)
    return list(filter(None, _END.split(_STOP_IN_SENTENCE.sub("", text))))


def adjusted(settings: Settings, kinds: Iterable[Kind]) -> Settings:
    """The settings after "slower", "louder" and the like."""
    for key, step in filter(None, map(_ADJUSTMENTS.get, kinds)):
        least, most = RANGES[key]
        change: dict[str, Any] = {key: min(max(getattr(settings, key) + step, least), most)}
        settings = replace(settings, **change)
    return settings
