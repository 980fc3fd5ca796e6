"""From a request to second 0 of its meal."""

from __future__ import annotations

import math
from datetime import datetime
from itertools import pairwise

from assistant.home.folders import Home
from assistant.meal.clock import boot_id
from assistant.meal.forecast.moment import Moment
from assistant.meal.forecast.pacing import Pacing
from assistant.meal.journal.events import Entry, Opening, Planned
from assistant.meal.journal.history import History
from assistant.meal.journal.state import State, identity, moved_to
from assistant.planning.first_plan import propose
from assistant.planning.request import MealRequest
from assistant.profile import load_pace
from solver import Plan

_NINE_TIMES_IN_TEN = 1.28
_FORM = 0.05
"""The share of hands-on time that is allowed for the day's form, which all steps have in common."""


def open_meal(request: MealRequest, home: Home, plan: Plan | None) -> Moment:
    """A `plan` is of this very request, as a proposal has it. Raises NoPlanError."""
    if plan is None:
        proposal = propose(request, home)
        request, plan = proposal.request, proposal.plan
    pacing, began = pacing_for(request, home), datetime.now().astimezone().replace(microsecond=0)
    state = State(request, began)
    gaps = {course: at - before for (_, before), (course, at) in pairwise(plan.courses.items())}
    opening = Opening(request, began, plan.serve, plan.total, _margin(state, plan, pacing), boot_id(), gaps)
    # The plan's times tell which actions fall before a time away, and which after.
    delay = max(0, (state.dinner_time or 0) - plan.serve)
    order = tuple(moved_to(action, action.start + delay) for action in plan.actions)
    return Moment(History.replay(opening, [Entry(0, (Planned(order),))]), pacing, 0)


def pacing_for(request: MealRequest, home: Home, without_meal: str = "") -> Pacing:
    """The cooks' paces from their profiles, less the timings of a meal that is being resumed."""
    return Pacing(lambda name: load_pace(home, name, request.menu.recipes, without_meal=without_meal))


def _margin(state: State, plan: Plan, pacing: Pacing) -> int:
    """How early to aim, in whole minutes, so that dinner is seldom late."""
    ahead = {step for sitting in state.request.sittings[:-1] for step in sitting.steps}
    before = [a for a in plan.actions if a.start < plan.serve and identity(a) not in ahead]
    seconds = [action.hands_end - action.start for action in before]
    spreads = [pacing.spreads(state)[action.cook, identity(action)] for action in before]
    deviation = math.hypot(*(length * spread for length, spread in zip(seconds, spreads, strict=True)))
    margin = _NINE_TIMES_IN_TEN * deviation + _FORM * sum(seconds)
    return 60 * math.ceil(margin / len(state.cooks) / 60)
