"""Which sentence is spoken when."""

from __future__ import annotations

from collections.abc import Sequence

from voices.words import Sentence, Urgency

_ASIDE_SECONDS = 20


class SpeechQueue:
    """Alarms go first, then the rest in order. A sentence stays at the head until it has been spoken."""

    def __init__(self) -> None:
        self._waiting: list[tuple[Sentence, float]] = []

    @property
    def sentences(self) -> list[Sentence]:
        return [sentence for sentence, _ in self._waiting]

    def add(self, sentences: Sequence[Sentence], now: float, *, cut_in: bool = False) -> None:
        """Queue sentences, and drop those that they make stale.

        Sentences that cut in answer a listener who has moved on. They go ahead, and of the earlier
        ones only alarms and those with a topic are still spoken.
        """
        topics = {sentence.topic for sentence in sentences if sentence.topic}
        texts = {sentence.text for sentence in sentences}

        def is_fresh(old: Sentence) -> bool:
            outlives = not cut_in or bool(old.topic) or old.urgency is Urgency.ALARM
            return outlives and old.topic not in topics and old.text not in texts

        kept = [entry for entry in self._waiting if is_fresh(entry[0])]
        new = [(sentence, now) for sentence in sentences]
        self._waiting = new + kept if cut_in else kept + new
        self._waiting.sort(key=lambda entry: entry[0].urgency is not Urgency.ALARM)

    def expire(self, now: float) -> None:
        self._waiting = [
            (sentence, since)
            for sentence, since in self._waiting
            if sentence.urgency is not Urgency.ASIDE or now - since < _ASIDE_SECONDS
        ]

    def remove(self, sentence: Sentence) -> None:
        self._waiting = [entry for entry in self._waiting if entry[0] is not sentence]

    def clear(self) -> None:
        self._waiting = []
