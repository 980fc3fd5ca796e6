"""Variables, edges, clauses and resources, as the learning search takes them."""

from __future__ import annotations

from typing import NamedTuple

from solver.kernels.learning import records
from solver.kernels.learning.records import ALWAYS


class Moment(NamedTuple):
    """So long after the variable with this view."""

    view: int
    lag: int = 0


class Member(NamedTuple):
    """What takes one place in a resource. The fields are those of `records.Member`."""

    start: int
    end: int
    lag: int
    present: int
    length: int
    low: int = 0
    high: int = 0


class Formula:
    """Variables are known by their views: see `kernels.learning.records`. A choice's opposite is `view ^ 1`."""

    def __init__(self, horizon: int) -> None:
        self.horizon = horizon
        self.bounds = [1, -1, 0, 0]
        self.phases = [-1, -1]
        self._edges: list[tuple[int, int, int, int]] = []
        self._literals: list[tuple[int, int]] = []
        self._clauses: list[tuple[int, int]] = []
        self._members: list[Member] = []
        self._resources: list[tuple[int, int, int, int, bool]] = []

    def time(self, earliest: int, latest: int | None = None) -> int:
        """A new number, by default up to the horizon."""
        self.bounds += earliest, -(self.horizon if latest is None else latest)
        self.phases.append(-1)
        return len(self.bounds) - 2

    def choice(self, *, first: bool = False) -> int:
        """A new choice, and which way to try it first."""
        view = self.time(0, 1)
        self.phases[-1] = first
        return view

    def after(self, view: int, moment: Moment, guard: int = ALWAYS) -> None:
        """While the guard holds, the variable is no earlier than the moment."""
        self._edges.append((moment.view, view, moment.lag, guard))

    def any_of(self, choices: list[int]) -> None:
        """At least one of the choices holds."""
        self._clause([(view, 1 - view % 2) for view in choices])

    def at_most_one(self, choices: list[int]) -> None:
        """Of many choices, each pins one number to a value of its own."""
        if len(choices) < 5:
            for place, one in enumerate(choices):
                for other in choices[:place]:
                    self.any_of([one ^ 1, other ^ 1])
            return
        which = self.time(0, len(choices))
        for value, view in enumerate(choices):
            self._clause([(view ^ 1, view % 2), (which, value)])
            self._clause([(view ^ 1, view % 2), (which ^ 1, -value)])

    def one_of(self, count: int, guard: int = ALWAYS) -> list[int]:
        """New choices of which exactly one holds while the guard does, and none otherwise."""
        if count == 1:
            return [guard]
        choices = [self.choice(first=True) for _ in range(count)]
        options = choices if guard == ALWAYS else [*choices, guard ^ 1]
        self.any_of(options)
        self.at_most_one(options)
        return choices

    def resource(
        self, members: list[Member], capacity: int, *, tolerance: int = 0, weighed: bool = False
    ) -> None:
        """No more than `capacity` of the members overlap, nor two whose temperatures span more than allowed."""
        first = len(self._members)
        self._members += members
        self._resources.append((first, len(self._members), capacity, tolerance, weighed))

    @property
    def fits(self) -> bool:
        """Whether the search's tables hold all this, with as much again to spare."""
        crowds = (min(capacity, last - first) for first, last, capacity, _, _ in self._resources)
        return (
            2 * len(self.phases) < records.VARIABLES
            and 4 * len(self._edges) < records.EDGES
            and 2 * len(self._clauses) < records.CLAUSES
            and 2 * len(self._literals) < records.LITERALS
            and len(self._members) < records.MEMBERS
            and len(self._resources) < records.RESOURCES
            and max(crowds) <= records.CAPACITY
        )

    def write(self, record: records.Learner) -> None:
        """Hand it to a search that is about to begin."""
        record.variable_count, record.edge_count = len(self.phases), len(self._edges)
        record.clause_count, record.resource_count = len(self._clauses), len(self._resources)
        tables: dict[str, list[int] | list[tuple[int, ...]]] = {
            "bound": self.bounds,
            "guide": self.phases,
            "edges": [*self._edges],
            "literals": [*self._literals],
            "clauses": [*self._clauses],
            "members": [*self._members],
            "resources": [*self._resources],
        }
        for name, rows in tables.items():
            getattr(record, name)[: len(rows)] = rows

    def _clause(self, literals: list[tuple[int, int]]) -> None:
        self._clauses.append((len(self._literals), len(self._literals) + len(literals)))
        self._literals += literals
