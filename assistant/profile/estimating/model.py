"""The estimator. A timing's slowness is a sum of effects, each shared with the timings that are like it.

    slowness = cook + slope with length + cook at that length + skill + skill at that length
               + dish + skill in that dish + step + that day's form + drift since then + noise

Every effect starts at 0, and moves as far as the evidence carries it. So one meal says much about the
cook, a little about each skill, and less about each step; and a new dish has the effects that it shares.
"""

from __future__ import annotations

import math
from collections.abc import Hashable, Sequence
from typing import NamedTuple

from assistant.home.store.timings import Timing
from assistant.profile.estimating.priors import Priors
from assistant.profile.estimating.timing import StepKey, by_meal, same_work, skill_of, slowness, step_key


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
_NARROW_BAND, _WIDE_BAND = 0.7, 1.5
"""Steps are of one length within such a band of logarithms. A skill has fewer timings to fill one."""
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


class _Traits(NamedTuple):
    """What a timing may have in common with others."""

    step: tuple[StepKey, str]
    skill: str
    length: float
    """The logarithm of the recipe's time over a middling one."""
    restlessness: float
    """How much the times of so long a step vary, against those of a middling one."""

    def terms(self, age: int | None) -> tuple[_Term, ...]:
        """The terms of the sum, up to that day's form. `age` is how many meals ago that was."""
        dish, skill = self.step[0][0], self.skill
        return (
            (None, 1),
            (None, self.length),
            (round(self.length / _NARROW_BAND), 1),
            (skill, bool(skill)),
            ((skill, round(self.length / _WIDE_BAND)), 1),
            (dish, 1),
            ((dish, skill), bool(skill)),
            (self.step, self.restlessness),
            (age, 1),
        )


class PaceModel:
    """The effects behind one cook's trusted timings, oldest first.

    With `cooking`, the last meal among them is still under way, so its form holds for the estimates too.
    """

    def __init__(self, timings: Sequence[Timing], priors: Priors, *, cooking: bool = False) -> None:
        self._priors = priors
        self._families = (
            *(priors.cook, priors.length, priors.band, priors.skill, priors.length),
            *(priors.dish, priors.dish, priors.step, priors.day),
        )
        """One for each of `_Traits.terms`."""
        self._words = {step_key(timing): timing.words for timing in timings if timing.words}
        self._skills = {self._step(timing): skill_of(timing) for timing in timings if timing.skill}
        self._today = 0 if cooking else None
        self._effects: Sequence[dict[Hashable, tuple[float, float]]] = [{}] * len(self._families)
        self._unsteadiness = 1.0
        if timings:
            self._learn(timings)

    def estimate(self, timing: Timing) -> Estimate:
        """The time of the step that a timing describes; its own seconds play no part."""
        traits = self._traits(timing)
        mean, variance = 0.0, self._unsteadiness * (self._priors.noise * traits.restlessness) ** 2
        terms = traits.terms(self._today)
        for (key, loading), effects, family in zip(terms, self._effects, self._families, strict=True):
            effect, doubt = effects.get(key) or (0, family.spread**2 * self._unsteadiness**family.local)
            mean += effect * loading
            variance += doubt * loading**2
        return Estimate(timing.expected * math.exp(mean), math.sqrt(_TAILS * variance))

    def skill(self, timing: Timing) -> str:
        """The skill that a step was last timed under, or else its own."""
        return self._traits(timing).skill

    def _learn(self, timings: Sequence[Timing]) -> None:
        from assistant.profile.estimating.regression import (  # numpy, which a new cook's pace does without
            Column,
            fit,
        )

        meals, traits = by_meal(timings), list(map(self._traits, timings))
        ages = [len(meals) - number for number, meal in enumerate(meals, 1) for _ in meal]
        terms = zip(*map(_Traits.terms, traits, ages), strict=True)
        columns = [
            Column([key for key, _ in column], [loading for _, loading in column], family)
            for column, family in zip(terms, self._families, strict=True)
        ]
        for era in _ERAS:
            if era < len(meals):
                columns.append(Column([era] * len(ages), [age >= era for age in ages], self._priors.drift))
        noises = [self._priors.noise * one.restlessness for one in traits]
        effects, self._unsteadiness = fit([*map(slowness, timings)], noises, _weights(traits), columns)
        self._effects = effects[: len(self._families)]

    def _traits(self, timing: Timing) -> _Traits:
        step = self._step(timing)
        length = min(max(-_LONGEST_LOG, math.log(timing.expected / _MIDDLING_SECONDS)), _LONGEST_LOG)
        skill = self._skills.get(step) or skill_of(timing)
        return _Traits(step, skill, length, math.exp(-_CALMER_WHEN_LONG * length))

    def _step(self, timing: Timing) -> tuple[StepKey, str]:
        """A step that was rewritten is another step, though its id and `work` are the same."""
        key = step_key(timing)
        return key, "" if same_work(timing.words, self._words.get(key, "")) else timing.words


def _weights(traits: Sequence[_Traits]) -> list[float]:
    latest: dict[Hashable, float] = {}
    weights = []
    for one in reversed(traits):
        weights.append(latest.get(one.step, 1))
        latest[one.step] = weights[-1] * _FADING
    return weights[::-1]
