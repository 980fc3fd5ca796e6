"""How a reply is spoken: how urgently, how fast and how loud."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from assistant.home.settings import RANGES, Settings
from assistant.talk.intent import Kind
from assistant.talk.reply import Reply, Tone
from voices.words import Sentence, Urgency

_URGENCIES = {Tone.ALARM: Urgency.ALARM, Tone.ASIDE: Urgency.ASIDE}
_ADJUSTMENTS = {
    Kind.SLOWER: ("rate", -10),
    Kind.FASTER: ("rate", 10),
    Kind.QUIETER: ("volume", -10),
    Kind.LOUDER: ("volume", 10),
}


def sentences_of(reply: Reply) -> tuple[Sentence, ...]:
    """Each cook's instructions are a topic, so that a newer one makes an unspoken one stale."""
    return tuple(
        Sentence(
            line.text,
            _URGENCIES.get(line.tone, Urgency.NORMAL),
            topic=f"cook {line.cook or 1}" if line.tone is Tone.INSTRUCTION else "",
        )
        for line in reply.lines
        if line.text.strip()
    )


def adjusted(settings: Settings, kinds: Iterable[Kind]) -> Settings:
    """The settings after "slower", "louder" and the like."""
    for key, step in filter(None, map(_ADJUSTMENTS.get, kinds)):
        least, most = RANGES[key]
        change: dict[str, Any] = {key: min(max(getattr(settings, key) + step, least), most)}
        settings = replace(settings, **change)
    return settings
