"""Sparse linear regression in which both the noise and the effects have heavy tails. Knows no cooking.

A Student t is a normal whose variance is itself unknown. So each round solves a ridge regression, then
widens the variance of every value and every effect that came out large. One wild value thus loses its say,
while several that agree free their effect to follow them.
"""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from assistant.profile.estimating.priors import Family

Floats = NDArray[np.float64]

_ROUNDS = 8
_MOST_STEPS = 60
_TOLERANCE = 0.01
_NOISE_DEGREES = 2.5
_SCALE_EVIDENCE = 6
"""How many values the given noise levels are worth, against what the values themselves show."""
_LEAST_SCALE = 0.1
_TINY = 0.05
_OPENING = 3
"""The first round widens effects that are usually tiny so much, or they could never grow large."""


class Column(NamedTuple):
    """One family of effects: the effect that bears on each value, and by how much."""

    keys: Sequence[Hashable]
    loadings: Sequence[float]
    family: Family


class Fit(NamedTuple):
    """The result of a regression."""

    effects: list[dict[Hashable, tuple[float, float]]]
    """For each column, by key: the mean, and the variance if all other effects were known."""
    scale: float
    """The variance of the noise, as a multiple of what was given."""


class _Design:
    """The matrix that takes effects to values: in each row, one entry for each column."""

    def __init__(self, columns: Sequence[Column]) -> None:
        self.places: list[dict[Hashable, int]] = []
        self.size = 0
        for column in columns:
            self.places.append({key: at for at, key in enumerate(dict.fromkeys(column.keys), self.size)})
            self.size += len(self.places[-1])
        pairs = zip(self.places, columns, strict=True)
        self.index = np.array([list(map(places.__getitem__, column.keys)) for places, column in pairs])
        loadings = np.array([column.loadings for column in columns], dtype=np.float64)
        self._powers = {1: loadings, 2: loadings**2}

    def each_effect(self, by_column: Sequence[float]) -> Floats:
        return np.repeat(np.array(by_column, dtype=np.float64), [len(places) for places in self.places])

    def scatter(self, effects: Floats, power: int = 1) -> Floats:
        """The values that these effects give; with `power` 2, the same for variances."""
        values: Floats = np.einsum("cv,cv->v", effects.take(self.index), self._powers[power])
        return values

    def gather(self, values: Floats, power: int = 1) -> Floats:
        """The transpose of `scatter`."""
        sums = np.bincount(self.index.ravel(), (self._powers[power] * values).ravel(), self.size)
        return np.asarray(sums, dtype=np.float64)


def fit(
    values: Sequence[float], noises: Sequence[float], weights: Sequence[float], columns: Sequence[Column]
) -> Fit:
    """The effects behind some values. Each value has a usual noise, and a weight of at most 1."""
    design = _Design(columns)
    observed, usual_noise, weight = np.array(values), np.square(noises), np.array(weights)
    spread, degrees, local = map(design.each_effect, zip(*(column.family for column in columns), strict=True))
    noise, scale, means = usual_noise, 1.0, np.zeros(design.size)
    prior = np.where(spread < _TINY, _OPENING * spread, spread) ** 2
    for _ in range(_ROUNDS):
        precisions = weight / noise
        variances = 1 / (1 / prior + design.gather(precisions, 2))
        means = _solve(design, observed, precisions, prior, variances, means)
        leeway = 1 / (precisions + 1 / design.scatter(variances, 2))
        misses = (observed - design.scatter(means)) ** 2 + leeway
        shown = scale * float((misses / noise).sum())
        scale = max(_LEAST_SCALE, (_SCALE_EVIDENCE + shown) / (_SCALE_EVIDENCE + len(values)))
        noise = _widened(usual_noise * scale, misses, _NOISE_DEGREES)
        prior = _widened(spread**2 * scale**local, means**2 + variances, degrees)
    effects = list(zip(means.tolist(), variances.tolist(), strict=True))
    return Fit([{key: effects[at] for key, at in places.items()} for places in design.places], scale)


def _widened(usual: Floats, squares: Floats, degrees: Floats | float) -> Floats:
    """The variance to assume for a Student t that was seen to have this square."""
    return (degrees * usual + squares) / (degrees + 1)


def _solve(
    design: _Design, values: Floats, precisions: Floats, prior: Floats, rough: Floats, start: Floats
) -> Floats:
    """Ridge regression by conjugate gradients; `rough` is the inverse of the normal equations' diagonal."""
    means = start.copy()
    left = design.gather(precisions * (values - design.scatter(means))) - means / prior
    direction = rough * left
    error = (left * direction).sum()
    for _ in range(_MOST_STEPS):
        if error < _TOLERANCE:
            break
        pushed = design.gather(precisions * design.scatter(direction)) + direction / prior
        stride = error / (direction * pushed).sum()
        means += stride * direction
        left -= stride * pushed
        error, before = (left * rough * left).sum(), error
        direction = rough * left + error / before * direction
    return means
