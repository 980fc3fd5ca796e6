"""Deciding what the loudspeaker does next: a tone, the alarm, a sentence or nothing."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from math import inf
from time import monotonic

from voices.speaking.player import Player
from voices.speaking.renderer import Renderer
from voices.speaking.speech_queue import SpeechQueue
from voices.speaking.tones import alarm_tone, heard_tone
from voices.words import Sentence, Urgency

_AS_GOOD_AS_SAID = 0.7
"""A sentence that is interrupted after this share is not begun again."""
_RING_GAP = 4
"""Seconds of quiet between rings, in which the cook is easily heard."""
_LATE_RING_GAP = 15
_LATE = 60


class Playback:
    """One thread calls all of it, and calls `step` whenever something may have changed."""

    def __init__(self, player: Player, renderer: Renderer, clock: Callable[[], float] = monotonic) -> None:
        self.speed = 1.0
        self.likely: Sequence[str] = ()
        """Sentences to render ahead."""
        self._player, self._renderer, self._clock = player, renderer, clock
        self._queue = SpeechQueue()
        self._saying: Sentence | None = None
        self._ringing_since: float | None = None
        self._ring_is_due = self._in_ring = False
        self._last_sound = -inf

    @property
    def speaking(self) -> bool:
        return bool(self._queue.sentences)

    def say(self, sentences: Sequence[Sentence], cut_in: bool = False) -> None:
        self._queue.add(sentences, self._clock(), cut_in=cut_in)
        if self._saying and self._saying is not next(iter(self._queue.sentences), None):
            self._interrupt()

    def hush(self) -> None:
        self._queue.clear()
        self._interrupt()

    def acknowledge(self) -> None:
        """Sound the tone that marks a command as heard, unless its answer can start at once."""
        if not (self._saying and self._saying.urgency is Urgency.ALARM):
            self._interrupt()
            head = next(iter(self._queue.sentences), None)
            if not (head and self._renderer.clip(head.text, self.speed)):
                self._player.play(heard_tone())

    def ring(self, ringing: bool) -> None:
        self._ringing_since = self._clock() if ringing else None
        self._ring_is_due = ringing
        if ringing or self._in_ring:
            self._interrupt()

    def step(self) -> None:
        now = self._clock()
        if self._player.busy:
            self._last_sound = now
        else:
            self._start_next(now)
        self._renderer.want(
            [*(sentence.text for sentence in self._queue.sentences), *self.likely], self.speed
        )

    def _start_next(self, now: float) -> None:
        self._interrupt()
        self._queue.expire(now)
        head = next(iter(self._queue.sentences), None)
        if self._ring_is_due or (not head and self._rings_again(now)):
            self._ring_is_due, self._in_ring, self._last_sound = False, True, now
            self._player.play(alarm_tone())
        elif head and (clip := self._renderer.clip(head.text, self.speed)):
            self._saying, self._last_sound = head, now
            self._player.play(clip, head.text)

    def _rings_again(self, now: float) -> bool:
        if self._ringing_since is None:
            return False
        return now - self._last_sound >= (_RING_GAP if now - self._ringing_since < _LATE else _LATE_RING_GAP)

    def _interrupt(self) -> None:
        if self._saying and self._player.progress >= _AS_GOOD_AS_SAID:
            self._queue.remove(self._saying)
        self._saying, self._in_ring = None, False
        self._player.stop()
