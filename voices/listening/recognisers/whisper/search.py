"""A beam search that keeps both the transcripts that Whisper likes, and those that a cook is likely to say.

Nothing is prompted, so the score that Whisper gives each is its own, and the two kinds can be weighed fairly.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from operator import attrgetter

import numpy as np

from voices.audio import Audio
from voices.listening.recognisers.whisper.network import TokenTree
from voices.listening.recognisers.whisper.odds import START, History, Odds
from voices.listening.recognisers.whisper.tokens import Tokens

_FREE_WIDTH, _FREE_REACH = 3, 4.0
_LED_WIDTH, _LED_REACH = 9, 9.0
"""How many transcripts of each kind are followed, and how far behind the best they may score."""
_FIRST_WIDTH = 20
"""The first token is the hardest to hear."""
_MOST_TOKENS = 60
_ALONE = 2.0
"""The odds of nothing after the wake word."""


@dataclass(frozen=True, slots=True)
class Hypothesis:
    """A transcript, or the start of one."""

    tokens: tuple[int, ...] = ()
    """Those after the wake word."""
    words: str = ""
    """In lower case and figures, without punctuation."""
    score: float = 0
    """Whisper's log chance of the words, however they are written."""
    odds: float = 0
    """The log of how much likelier they are from a cook than Whisper supposes."""
    called: bool = False
    """Whether they follow the wake word."""
    history: History = START
    parent: int = -1
    """The node that the last token hangs from."""
    after_mark: bool = False

    @property
    def led(self) -> float:
        return self.score + self.odds


Growing = tuple[Hypothesis, int, Audio]
"""With its node, and the log chances of the next token."""


class TranscriptSearch:
    def __init__(self, tree: TokenTree, tokens: Tokens, odds: Odds, habits: Sequence[Audio]) -> None:
        """`habits` are the odds for each first token: without the wake word, and perhaps after it."""
        self._tree, self._tokens, self._odds, self._habits = tree, tokens, odds, habits
        self._no_habit = np.zeros_like(habits[0])

    def run(self, growing: Sequence[Growing], most_tokens: int) -> list[Hypothesis]:
        """The whole transcripts that grow from these beginnings."""
        whole: list[Hypothesis] = []
        for step in range(min(most_tokens, _MOST_TOKENS)):
            whole += [self._ended(one, chances) for one, _, chances in growing if one.words or one.called]
            longer = _merged(after for one in growing for after in self._longer(*one))
            if not (kept := _beam(longer, whole, _LED_WIDTH if step else _FIRST_WIDTH)):
                break
            first = len(self._tree)
            chances = self._tree.grow([one.tokens[-1] for one in kept], [one.parent for one in kept])
            growing = list(zip(kept, range(first, len(self._tree)), chances, strict=True))
        else:
            whole += [one for one, _, _ in growing]
        return _merged(_said_once(_merged(replace(one, after_mark=False) for one in whole)))

    def _ended(self, one: Hypothesis, chances: Audio) -> Hypothesis:
        odds = one.odds + (self._odds.after(one.history).end if one.words else _ALONE)
        return replace(one, score=one.score + float(chances[self._tokens.end]), odds=odds)

    def _longer(self, one: Hypothesis, node: int, chances: Audio) -> Iterator[Hypothesis]:
        tokens, known, odds = self._tokens, self._odds.tokens, self._odds.after(one.history)
        habit = self._no_habit if one.words else self._habits[one.called]
        led = known[_best(chances[known] + odds.known + habit[known], (1 if one.words else 2) * _FIRST_WIDTH)]
        free = _best(chances[: tokens.end] + tokens.barred, 2 * _FREE_WIDTH)
        for token in {*led.tolist(), *free.tolist()}:
            column = int(np.searchsorted(known, token))
            is_known = column < len(known) and known[column] == token
            yield Hypothesis(
                (*one.tokens, token),
                one.words + tokens.words[token],
                one.score + float(chances[token]),
                one.odds + float(habit[token] + (odds.known[column] if is_known else odds.unknown)),
                one.called,
                self._odds.step(one.history, token),
                node,
            )
        if (one.words or one.called) and not one.after_mark:
            marks = chances[tokens.marks]
            score = one.score + float(np.logaddexp.reduce(marks))
            mark = int(tokens.marks[marks.argmax()])
            yield replace(one, tokens=(*one.tokens, mark), score=score, parent=node, after_mark=True)


def _best(scores: Audio, count: int) -> np.ndarray:
    return np.argpartition(scores, -count)[-count:] if len(scores) > count else np.arange(len(scores))


def _merged(hypotheses: Iterable[Hypothesis]) -> list[Hypothesis]:
    """Those with the same words become one, which is written as the likeliest."""
    merged: dict[object, Hypothesis] = {}
    for one in sorted(hypotheses, key=attrgetter("score"), reverse=True):
        key = (one.words, one.called, one.after_mark)
        best = merged.get(key)
        merged[key] = replace(best, score=float(np.logaddexp(best.score, one.score))) if best else one
    return list(merged.values())


def _said_once(whole: list[Hypothesis]) -> Iterator[Hypothesis]:
    """Whisper is apt to write an utterance over and over until it is cut off, which counts for the first."""
    shortest_first = sorted((one for one in whole if one.words), key=lambda one: len(one.words))
    for one in whole:
        first = next((once for once in shortest_first if _repeats(one, once)), one)
        yield replace(first, score=one.score)


def _repeats(one: Hypothesis, once: Hypothesis) -> bool:
    times = len(one.words) // len(once.words)
    return one.called == once.called and times > 1 and (once.words * (times + 1)).startswith(one.words)


def _beam(longer: list[Hypothesis], whole: list[Hypothesis], led_width: int) -> list[Hypothesis]:
    def leaders(measure: Callable[[Hypothesis], float], width: int, reach: float) -> list[Hypothesis]:
        least = max(map(measure, (*longer, *whole))) - reach
        return [one for one in sorted(longer, key=measure, reverse=True)[:width] if measure(one) > least]

    free = leaders(attrgetter("score"), _FREE_WIDTH, _FREE_REACH)
    return list(dict.fromkeys([*free, *leaders(attrgetter("led"), led_width, _LED_REACH)]))
