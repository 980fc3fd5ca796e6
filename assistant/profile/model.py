"""The estimator. A timing's slowness is a sum of effects, each shared with the timings that are like it.

    slowness = cook + length + skill + skill at that length + dish + skill in that dish + step
               + that day's form + drift since then + noise

Every effect starts at 0, and moves as far as the evidence carries it. So one meal says much about the
cook, a little about each skill, and less about each step; and a new dish has the effects that it shares.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Hashable, Sequence
from typing import NamedTuple

from assistant.profile.priors import Priors
from assistant.profile.timing import StepKey, by_meal, same_work, skill_of, slowness, step_key
from assistant.store.timings import Timing


class Estimate(NamedTuple):
    """A log-normal guess at a hands-on time."""

    seconds: float
    """The median."""
    spread: float
    """The standard deviation of the logarithm."""

    @property
    def likely(self) -> tuple[float, float]:
        """The range that holds four real times in five."""
        factor = math.exp(1.2816 * self.spread)
        return self.seconds / factor, self.seconds * factor


_MIDDLING_SECONDS = 40
_LONGEST_LOG = 2.5
_BAND_LOG = 1.5
_CALMER_WHEN_LONG = 0.12
"""Noise and a step's own effect fall with this power of its length."""
_FADING = 0.85
"""What a timing's weight is multiplied by each time that its step is done again."""
_ERAS = (1, 2, 4, 8, 16, 32, 64, 128)
"""Drift has an effect for all that is at least so many meals old."""
_TAILS = 1.45
"""A normal needs this much more variance than these heavy-tailed terms to hold as much as they do."""

_Term = tuple[Hashable, float]
"""Which effect of a family bears on a timing, and by how much."""


class Model:
    """The effects behind one cook's trusted timings, oldest first.

    With `cooking`, the last meal among them is still under way, so its form holds for the estimates too.
    """

    def __init__(self, timings: Sequence[Timing], priors: Priors, *, cooking: bool = False) -> None:
        self._priors = priors
        self._families = (
            *(priors.cook, priors.length, priors.skill, priors.length),
            *(priors.dish, priors.dish, priors.step, priors.day),
        )
        """One for each of `_terms`."""
        self._words = {step_key(timing): timing.words for timing in timings if timing.words}
        self._skills = {self._step(timing): skill_of(timing) for timing in timings if timing.skill}
        self._today = 0 if cooking else None
        self._effects: Sequence[dict[Hashable, tuple[float, float]]] = [{}] * len(self._families)
        self._unsteadiness = 1.0
        if timings:
            self._learn(timings)

    def estimate(self, timing: Timing) -> Estimate:
        """The time of the step that a timing describes; its own seconds play no part."""
        mean, variance = 0.0, self._unsteadiness * (self._priors.noise * _restlessness(timing)) ** 2
        terms = self._terms(timing, self._today)
        for (key, loading), effects, family in zip(terms, self._effects, self._families, strict=True):
            effect, doubt = effects.get(key) or (0, family.spread**2 * self._unsteadiness**family.local)
            mean += effect * loading
            variance += doubt * loading**2
        return Estimate(timing.expected * math.exp(mean), math.sqrt(_TAILS * variance))

    def skill(self, timing: Timing) -> str:
        """The skill that a step was last timed under, or else its own."""
        return self._skills.get(self._step(timing)) or skill_of(timing)

    def _learn(self, timings: Sequence[Timing]) -> None:
        from assistant.profile.regression import Column, fit  # numpy, which a new cook's pace does without

        meals = by_meal(timings)
        ages = [len(meals) - number for number, meal in enumerate(meals, 1) for _ in meal]
        terms = zip(*map(self._terms, timings, ages), strict=True)
        columns = [
            Column([key for key, _ in column], [loading for _, loading in column], family)
            for column, family in zip(terms, self._families, strict=True)
        ]
        eras = [era for era in _ERAS if era < len(meals)]
        columns += [
            Column([era] * len(ages), [age >= era for age in ages], self._priors.drift) for era in eras
        ]
        noises = [self._priors.noise * _restlessness(timing) for timing in timings]
        effects, self._unsteadiness = fit([*map(slowness, timings)], noises, _weights(timings), columns)
        self._effects = effects[: len(self._families)]

    def _terms(self, timing: Timing, age: int | None) -> tuple[_Term, ...]:
        """The terms of the sum, up to that day's form. `age` is how many meals ago that was."""
        length, skill, dish = _length(timing), self.skill(timing), timing.recipe.casefold()
        return (
            (None, 1),
            (None, length),
            (skill, bool(skill)),
            ((skill, round(length / _BAND_LOG)), 1),
            (dish, 1),
            ((dish, skill), bool(skill)),
            (self._step(timing), _restlessness(timing)),
            (age, 1),
        )

    def _step(self, timing: Timing) -> tuple[StepKey, str]:
        """A step that was rewritten is another step, though its id and `work` are the same."""
        key = step_key(timing)
        return key, "" if same_work(timing.words, self._words.get(key, "")) else timing.words


def _length(timing: Timing) -> float:
    return min(max(-_LONGEST_LOG, math.log(timing.expected / _MIDDLING_SECONDS)), _LONGEST_LOG)


def _restlessness(timing: Timing) -> float:
    return math.exp(-_CALMER_WHEN_LONG * _length(timing))


def _weights(timings: Sequence[Timing]) -> list[float]:
    later: Counter[StepKey] = Counter()
    weights = []
    for key in map(step_key, reversed(timings)):
        weights.append(_FADING ** later[key])
        later[key] += 1
    return weights[::-1]
