"""A request's first plan, with what a cook wants to know of it."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from threading import Event
from typing import Any

import solver
from assistant.home.folders import Home
from assistant.planning.links import StepGraph
from assistant.planning.plans import shifted
from assistant.planning.problem import build_problem
from assistant.planning.request import MealRequest
from assistant.planning.room import with_room
from assistant.planning.sittings import Timetable, Timetabler
from assistant.profile import Pace, load_pace
from recipes.errors import InputError
from solver import insight
from solver.analysis.diagnosis import why_impossible


@dataclass(frozen=True, slots=True)
class Proposal:
    """A plan for a request."""

    request: MealRequest
    """As it will be cooked: with shared preheats, batches and the fridge among its steps. Start this one."""
    problem: solver.Problem
    plan: solver.Plan
    one_after_another: int | None
    """The total if each dish were cooked and washed up alone."""
    bottleneck: insight.Bottleneck
    starts_at: datetime | None = None
    """Second 0, where a dinner time or a cook's hours tie the plan to the clock."""

    def moment(self, second: int) -> datetime | None:
        """A second of the plan on the local clock, if the plan is tied to it."""
        return self.starts_at and (self.starts_at + timedelta(seconds=second)).astimezone()

    def served(self, dish: str) -> int:
        """When a dish's own course is served."""
        return self.plan.courses.get(StepGraph(self.request.menu.recipes).course(dish), self.plan.serve)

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
    request: MealRequest,
    home: Home,
    *,
    search: Callable[..., solver.Plan] | None = None,
    now: datetime | None = None,
    **options: Any,
) -> Proposal:
    """Plan a request at its cooks' paces. `options` go to `solver.solve`, or to `search` in its place."""
    if all(request.occasion.terms_of(name).child for name in request.cooks):
        raise InputError("every cook is a child", "Name an adult too, with --user.")
    paces, request = load_paces(request, home), replace(request, menu=with_room(request.menu))

    def solve(problem: solver.Problem, seconds: float) -> solver.Plan:
        return (search or solver.solve)(problem, time_limit=seconds, **options)

    plain = replace(build_problem(request, paces), courses=())
    try:
        found = Timetabler(request, paces, solve, now or datetime.now()).timetable()
    except solver.NoPlanError as error:
        if error.impossible and (reason := why_impossible(plain) or insight.what_blocks(plain)):
            raise solver.NoPlanError(f"No plan exists: {reason}.", impossible=True) from None
        if error.impossible and request.occasion.away:
            reason = f"{error} It may be the hours away: shorten them, or say in a recipe what `keeps`."
            raise solver.NoPlanError(reason, impossible=True) from None
        raise
    # Time at the table and time away are no loss to set against cooking one dish after another.
    is_comparable = len(plain.dishes) > 1 and len(found.plan.courses) <= 1 and not found.request.sittings
    alone = insight.one_after_another(plain) if is_comparable else found.plan.total
    return Proposal(found.request, found.problem, found.plan, alone, _bottleneck(found), found.starts_at)


def _bottleneck(found: Timetable) -> insight.Bottleneck:
    """Of the last sitting, since only that one has a dinner waiting for it."""
    if not (found.request.sittings and found.starts_at):
        return insight.bottleneck(found.problem, found.plan)
    last = found.request.sittings[-1]
    plan = shifted(found.plan, -round((last.starts - found.starts_at).total_seconds()))
    dishes = tuple(
        replace(
            dish,
            steps=tuple(
                one if (dish.name, one.name) in last.steps else replace(one, work=1, wait=0)
                for one in dish.steps
            ),
        )
        for dish in found.problem.dishes
    )
    plan = replace(plan, actions=tuple(action for action in plan.actions if action.start >= 0))
    return insight.bottleneck(replace(found.problem, dishes=dishes), plan)


def advise(proposal: Proposal, stop: Event | None = None) -> Iterator[Advice]:
    """What each addition to the kitchen would change, as each is solved."""
    base = proposal.plan
    for addition in insight.additions(proposal.problem, base, proposal.request.time_limit, stop):
        plan = addition.plan
        yield Advice(
            addition.tool, plan.total, base.total - plan.total, plan.cooling, base.optimal and plan.optimal
        )
