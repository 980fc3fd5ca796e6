"""What goes out to the loudspeaker, block by block, and a copy of it for the echo canceller."""

from __future__ import annotations

import threading
from collections import deque
from collections.abc import Callable

import numpy as np

from voices.audio import RATE, Audio, Clip, Converter, silence
from voices.listening.echo import Played

_NEARBY_SECONDS = 0.8
"""Words are not evenly spaced, so those within this time of the playing point may be sounding."""
_LONGEST_COPY = RATE // 2
_SPARE = RATE // 100
"""Samples of the copy that may be left waiting. With more, it would reach the canceller after its echo."""
_READS = 50


class Player:
    """Plays one clip at a time. The sound card's threads call `next_block` and `played`."""

    def __init__(self, on_finished: Callable[[], None]) -> None:
        self.volume = 1.0
        self._on_finished = on_finished
        self._lock = threading.Lock()
        self._rate, self._convert = RATE, Converter(RATE)
        self._samples = self._copy = silence(0)
        self._position = 0
        self._words: list[str] = []
        self._left_waiting: deque[int] = deque(maxlen=_READS)

    def open(self, rate: int) -> None:
        """Go on with a loudspeaker of this rate. A clip that the last one broke off starts again."""
        with self._lock:
            self._samples = Clip(self._samples, self._rate).at(rate) if self.busy else silence(0)
            self._rate, self._convert, self._copy, self._position = rate, Converter(rate), silence(0), 0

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
            self._copy = np.concatenate((self._copy, self._convert(block[:, None])))[-_LONGEST_COPY:]
        if len(part) and not self.busy:
            self._on_finished()
        return block

    def played(self, count: int) -> Played:
        """What went out while the microphone took in so many samples."""
        with self._lock:
            audio, self._copy = self._copy[:count], self._copy[count:]
            self._catch_up()
            return Played(np.pad(audio, (0, count - len(audio))), self._nearby_words())

    def _catch_up(self) -> None:
        """Skip a backlog that does not clear, as after sound was dropped or when two clocks drift apart."""
        self._left_waiting.append(len(self._copy))
        if len(self._left_waiting) == _READS and (backlog := min(self._left_waiting)) > _SPARE:
            self._copy = self._copy[backlog:]
            self._left_waiting.clear()

    def _nearby_words(self) -> str:
        if not self.busy:
            return ""
        reach = _NEARBY_SECONDS * self._rate
        first, last = (
            int((self._position + by) / len(self._samples) * len(self._words)) for by in (-reach, reach)
        )
        return " ".join(self._words[max(first, 0) : last + 1])
