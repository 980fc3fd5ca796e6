"""A request's first plan, with what a cook wants to know of it."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from threading import Event
from typing import Any

import solver
from assistant.home.folders import Home
from assistant.planning.problem import build_problem
from assistant.planning.request import MealRequest
from assistant.profile import Pace, load_pace
from solver import insight
from solver.analysis.diagnosis import why_impossible


@dataclass(frozen=True, slots=True)
class Proposal:
    """A plan for a request."""

    request: MealRequest
    problem: solver.Problem
    plan: solver.Plan
    one_after_another: int | None
    """The total if each dish were cooked and washed up alone."""
    bottleneck: insight.Bottleneck

    @property
    def saving(self) -> int:
        """Seconds gained by cooking the dishes together."""
        return max(0, (self.one_after_another or 0) - self.plan.total)

    @property
    def ready(self) -> dict[str, int]:
        """When each dish is ready, soonest first."""
        steps = [action for action in self.plan.actions if isinstance(action, solver.StepAction)]
        ends = {action.dish: action.end for action in sorted(steps, key=lambda action: action.end)}
        return dict(sorted(ends.items(), key=lambda pair: pair[1]))

    @property
    def limited_by(self) -> str:
        """What holds the plan back, in a cook's words."""
        limit, share = self.bottleneck, f"{self.bottleneck.share:.0%} of the time"
        if limit.kind == "dish":
            return f"{self.request.menu.recipe(limit.name).title}, whose steps follow each other for {share}"
        if limit.kind == "tool":
            return f"the {limit.name}, in use {share}"
        return f"the {'cook’s' if self.problem.cooks == 1 else 'cooks’'} hands, busy {share}"


@dataclass(frozen=True, slots=True)
class Advice:
    """What one more of a tool, or a helper where `tool` is None, would change."""

    tool: str | None
    total: int
    saving: int
    cooling: tuple[str, ...]
    proved: bool
    """Whether both plans are proved the shortest, so that the saving is exact."""


def load_paces(request: MealRequest, home: Home) -> tuple[Pace, ...]:
    """Each cook's pace, in the request's order."""
    return tuple(load_pace(home, name, request.menu.recipes) for name in request.cooks)


def propose(
    request: MealRequest, home: Home, *, search: Callable[..., solver.Plan] | None = None, **options: Any
) -> Proposal:
    """Plan a request at its cooks' paces. `options` go to `solver.solve`, or to `search` in its place."""
    problem = build_problem(request, load_paces(request, home))
    try:
        plan = (search or solver.solve)(problem, time_limit=request.time_limit, **options)
    except solver.NoPlanError as error:
        if error.impossible and (reason := why_impossible(problem) or insight.what_blocks(problem)):
            raise solver.NoPlanError(f"No plan exists: {reason}.", impossible=True) from None
        raise
    apart = insight.one_after_another(problem) if len(problem.dishes) > 1 else plan.total
    return Proposal(request, problem, plan, apart, insight.bottleneck(problem, plan))


def advise(proposal: Proposal, stop: Event | None = None) -> Iterator[Advice]:
    """What each addition to the kitchen would change, as each is solved."""
    base = proposal.plan
    for addition in insight.additions(proposal.problem, base, proposal.request.time_limit, stop):
        plan = addition.plan
        yield Advice(
            addition.tool, plan.total, base.total - plan.total, plan.cooling, base.optimal and plan.optimal
        )
