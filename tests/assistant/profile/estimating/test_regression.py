import pytest

from assistant.profile.estimating.priors import Family
from assistant.profile.estimating.regression import Column, fit

WIDE = Family(spread=10, degrees=30, local=0)


def mean_of(values, weights=None):
    column = Column(["all"] * len(values), [1] * len(values), family=WIDE)
    return fit(values, [0.3] * len(values), weights or [1] * len(values), [column]).effects[0]["all"][0]


def test_it_finds_a_line_and_a_groups_offset():
    xs = [n / 10 for n in range(-20, 20)]
    groups = [n % 2 for n in range(40)]
    values = [2 * x + 0.5 * group for x, group in zip(xs, groups, strict=True)]
    columns = [Column([None] * 40, xs, WIDE), Column(groups, [1] * 40, WIDE)]
    slope, offsets = fit(values, [0.3] * 40, [1] * 40, columns).effects
    assert [slope[None][0], offsets[0][0], offsets[1][0]] == pytest.approx([2, 0, 0.5], abs=0.01)


def test_one_wild_value_loses_its_say():
    assert mean_of([1, 1.1, 0.9, 1, 9]) == pytest.approx(1, abs=0.05)


def test_a_weight_lessens_a_values_say():
    assert mean_of([1, 1.2]) == pytest.approx(1.1, abs=0.01)
    assert mean_of([1, 1.2], [0.1, 1]) > 1.16
