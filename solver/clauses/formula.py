"""Variables, edges, clauses and resources, as the learning search takes them."""

from __future__ import annotations

from itertools import chain
from typing import NamedTuple

from solver.clauses.kernels import records
from solver.clauses.kernels.records import ALWAYS
from solver.native.records import fill

_EDGE, _LITERAL, _CLAUSE = (
    len(row.__annotations__) for row in (records.Edge, records.Literal, records.Clause)
)
"""How many numbers each takes. They are gathered flat, which is several times quicker to hand over."""


class TimePoint(NamedTuple):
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
    """Variables go by their views: see `kernels.records`. A choice's opposite is `view ^ 1`."""

    def __init__(self, horizon: int) -> None:
        self.horizon = horizon
        self.bounds = [1, -1, 0, 0]
        self.phases = [-1, -1]
        self._edges: list[int] = []
        self._literals: list[int] = []
        self._clauses: list[int] = []
        self._members: list[Member] = []
        self._resources: list[tuple[int, int, int, int, bool]] = []

    def time(self, earliest: int, latest: int | None = None) -> int:
        """A new number, by default up to the horizon."""
        self.bounds += earliest, -(self.horizon if latest is None else latest)
        self.phases.append(-1)
        return len(self.bounds) - 2

    def choice(self, *, first: bool = False) -> int:
        """A new choice, and which way to try it first."""
        self.bounds += 0, -1
        self.phases.append(first)
        return len(self.bounds) - 2

    def after(self, view: int, moment: TimePoint, guard: int = ALWAYS) -> None:
        """While the guard holds, the variable is no earlier than the moment."""
        self._edges += moment.view, view, moment.lag, guard, 0, 0

    def any_of(self, choices: list[int]) -> None:
        """At least one of the choices holds."""
        literals: list[int] = []
        for view in choices:
            literals += view, 1 - view % 2
        self._clause(literals)

    def at_most_one(self, choices: list[int]) -> None:
        """Of many choices, each pins one number to a value of its own."""
        if len(choices) < 5:
            for place, one in enumerate(choices):
                for other in choices[:place]:
                    self._clause([one ^ 1, one % 2, other ^ 1, other % 2])
            return
        which = self.time(0, len(choices))
        for value, view in enumerate(choices):
            self._clause([view ^ 1, view % 2, which, value])
            self._clause([view ^ 1, view % 2, which ^ 1, -value])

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
        """At most `capacity` members overlap, and no two whose temperatures span more than allowed."""
        first = len(self._members)
        self._members += members
        self._resources.append((first, len(self._members), capacity, tolerance, weighed))

    @property
    def fits(self) -> bool:
        """Whether the search's tables hold all this, with as much again to spare."""
        crowds = (min(capacity, last - first) for first, last, capacity, _, _ in self._resources)
        return (
            2 * len(self.phases) < records.VARIABLES
            and 4 * len(self._edges) // _EDGE < records.EDGES
            and 2 * len(self._clauses) // _CLAUSE < records.CLAUSES
            and 2 * len(self._literals) // _LITERAL < records.LITERALS
            and len(self._members) < records.MEMBERS
            and len(self._resources) < records.RESOURCES
            and max(crowds) <= records.CAPACITY
        )

    def write(self, record: records.Learner) -> None:
        """Hand it to a search that is about to begin."""
        record.variable_count, record.edge_count = len(self.phases), len(self._edges) // _EDGE
        record.clause_count, record.resource_count = len(self._clauses) // _CLAUSE, len(self._resources)
        fill(record.bound, self.bounds)
        fill(record.guide, self.phases)
        fill(record.edges, self._edges)
        fill(record.literals, self._literals)
        fill(record.clauses, self._clauses)
        fill(record.members, list(chain.from_iterable(self._members)))
        fill(record.resources, list(chain.from_iterable(self._resources)))

    def _clause(self, literals: list[int]) -> None:
        first = len(self._literals) // _LITERAL
        self._literals += literals
        self._clauses += first, len(self._literals) // _LITERAL, 0, 0
