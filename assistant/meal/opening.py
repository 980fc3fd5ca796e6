"""From a request to second 0 of its meal."""

from __future__ import annotations

import math
from datetime import datetime

from assistant.home.folders import Home
from assistant.meal.forecast.moment import Moment
from assistant.meal.forecast.pacing import Pacing
from assistant.meal.journal.events import Entry, Opening, Planned
from assistant.meal.journal.history import History
from assistant.meal.journal.state import State, identity
from assistant.planning.first_plan import load_paces, propose
from assistant.planning.request import MealRequest
from solver import Plan

_NINE_TIMES_IN_TEN = 1.28
_FORM = 0.05
"""The share of hands-on time that is allowed for the day's form, which all steps have in common."""


def open_meal(request: MealRequest, home: Home, plan: Plan | None) -> Moment:
    """Raises NoPlanError."""
    plan = plan or propose(request, home).plan
    pacing = Pacing(load_paces(request, home))
    opening = Opening(
        request, datetime.now().astimezone(), plan.serve, plan.total, _margin(request, plan, pacing)
    )
    return Moment(History.replay(opening, [Entry(0, (Planned(plan.actions),))]), pacing, 0)


def _margin(request: MealRequest, plan: Plan, pacing: Pacing) -> int:
    """How early to aim, in whole minutes, so that dinner is seldom late."""
    before = [action for action in plan.actions if action.start < plan.serve]
    seconds = [action.hands_end - action.start for action in before]
    spreads = [pacing.spreads(State(request))[action.cook, identity(action)] for action in before]
    deviation = math.hypot(*(length * spread for length, spread in zip(seconds, spreads, strict=True)))
    margin = _NINE_TIMES_IN_TEN * deviation + _FORM * sum(seconds)
    return 60 * math.ceil(margin / len(request.cooks) / 60)
