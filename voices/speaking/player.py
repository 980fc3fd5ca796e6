"""What goes out to the loudspeaker, block by block, and a copy of it for the echo canceller."""

from __future__ import annotations

import threading
from collections.abc import Callable

import numpy as np

from voices.audio import RATE, Audio, Clip, Converter, silence
from voices.listening.reference import Played

_NEARBY_SECONDS = 0.8
"""Words are not evenly spaced, so those within this time of the playing point may be sounding."""


class Player:
    """Plays one clip at a time. The sound card's thread calls `next_block`."""

    def __init__(
        self, on_finished: Callable[[], None], on_played: Callable[[Played], None] | None = None
    ) -> None:
        self.volume = 1.0
        self._on_finished, self._on_played = on_finished, on_played
        self._lock = threading.Lock()
        self._rate, self._convert = RATE, Converter(RATE)
        self._samples = silence(0)
        self._position = 0
        self._words: list[str] = []

    def open(self, rate: int) -> None:
        """Go on with a loudspeaker of this rate. A clip that the last one broke off starts again."""
        with self._lock:
            self._samples = Clip(self._samples, self._rate).at(rate) if self.busy else silence(0)
            self._rate, self._convert, self._position = rate, Converter(rate), 0

    def play(self, clip: Clip, text: str = "") -> None:
        """Play a clip in place of whatever is playing."""
        samples = clip.at(self._rate)
        with self._lock:
            self._samples, self._position, self._words = samples, 0, text.split()

    def stop(self) -> None:
        with self._lock:
            self._position = len(self._samples)

    @property
    def progress(self) -> float:
        """The share of the clip that has been played."""
        return self._position / len(self._samples) if self.busy else 1

    @property
    def busy(self) -> bool:
        return self._position < len(self._samples)

    def next_block(self, count: int) -> Audio:
        block = np.zeros(count, np.float32)
        with self._lock:
            part = self._samples[self._position : self._position + count]
            block[: len(part)] = part * self.volume
            self._position += len(part)
            if self._on_played:
                self._on_played(Played(self._convert(block[:, None]), self._nearby_words()))
        if len(part) and not self.busy:
            self._on_finished()
        return block

    def _nearby_words(self) -> str:
        if not self.busy:
            return ""
        reach = _NEARBY_SECONDS * self._rate
        first, last = (
            int((self._position + by) / len(self._samples) * len(self._words)) for by in (-reach, reach)
        )
        return " ".join(self._words[max(first, 0) : last + 1])
