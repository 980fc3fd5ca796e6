"""Adds up amounts of one food."""

from __future__ import annotations

from collections.abc import Iterable

from recipes.amounts.amount import Amount
from recipes.amounts.conversion import convert


def add_up(amounts: Iterable[Amount], food: str = "") -> list[Amount]:
    """As few amounts as say the same: 1 tbsp and 1 tsp are one, but 2 onions and 100 g stay two."""
    totals: list[Amount] = []
    for amount in sorted(amounts, key=_precedence):
        for index, total in enumerate(totals):
            same = amount if amount.unit == total.unit else total.unit and convert(amount, total.unit, food)
            if same:
                is_range = total.up_to is not None or same.up_to is not None
                up_to = total.most + same.most if is_range else None
                totals[index] = Amount(total.quantity + same.quantity, total.unit, up_to)
                break
        else:
            totals.append(amount)
    return [total.handy() for total in totals]


def _precedence(amount: Amount) -> tuple[bool, float]:
    """The largest measure names the unit of the sum."""
    unit = amount.unit
    return (True, -amount.most * unit.size) if unit and unit.is_measure else (False, 0)
