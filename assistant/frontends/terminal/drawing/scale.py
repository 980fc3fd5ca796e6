"""Where each second of a meal falls on a row of cells."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from solver import Action

_LONG_BREAK = 3 * 3600
_CELLS_FOR_BREAK = 3

Break = tuple[int, int]


def long_breaks(actions: Iterable[Action]) -> tuple[Break, ...]:
    """The stretches of hours in which nobody is at work, such as the night before a feast."""
    breaks, free = [], 0
    for action in sorted(actions, key=lambda action: action.start):
        if action.start - free >= _LONG_BREAK:
            breaks.append((free, action.start))
        free = max(free, action.hands_end)
    return tuple(breaks)


@dataclass(frozen=True, slots=True)
class Scale:
    """Each break takes a few cells, however long it is, and the rest share the others evenly."""

    cells: int
    seconds: int
    breaks: tuple[Break, ...] = ()

    @property
    def seconds_in_cell(self) -> float:
        busy = self.seconds - sum(end - start for start, end in self.breaks)
        return max(1, busy) / max(1, self.cells - _CELLS_FOR_BREAK * len(self.breaks))

    @property
    def stretches(self) -> list[Break]:
        """The times between the breaks."""
        edges = [0, *(edge for one in self.breaks for edge in one), self.seconds]
        return [(start, end) for start, end in zip(edges[::2], edges[1::2], strict=True) if start < end]

    def cell(self, second: float) -> int:
        return max(0, min(self.cells - 1, int(self._place(second))))

    def span(self, start: int, end: int) -> range:
        first = self.cell(start)
        return range(first, min(self.cells, max(first + 1, int(self._place(end)))))

    def _place(self, second: float) -> float:
        passed = [(max(0, min(second, end) - start), end - start) for start, end in self.breaks]
        in_breaks = sum(_CELLS_FOR_BREAK * part / whole for part, whole in passed)
        return (second - sum(part for part, _ in passed)) / self.seconds_in_cell + in_breaks + 1e-9
