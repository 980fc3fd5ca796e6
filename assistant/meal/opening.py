"""From an order to second 0 of its meal."""

from __future__ import annotations

import math
from datetime import datetime

from assistant.home import Home
from assistant.meal.events import Entry, Opening, Planned
from assistant.meal.history import History
from assistant.meal.moment import Moment
from assistant.meal.pacing import Pacing
from assistant.meal.state import State, identity
from assistant.order import Order
from assistant.planning import load_paces, propose
from solver import Plan

_NINE_TIMES_IN_TEN = 1.28
_FORM = 0.05
"""The share of hands-on time that is allowed for the day's form, which all steps have in common."""


def open_meal(order: Order, home: Home, plan: Plan | None) -> Moment:
    """Raises NoPlanError."""
    plan = plan or propose(order, home).plan
    pacing = Pacing(load_paces(order, home))
    opening = Opening(
        order, datetime.now().astimezone(), plan.serve, plan.total, _margin(order, plan, pacing)
    )
    return Moment(History.replay(opening, [Entry(0, (Planned(plan.actions),))]), pacing, 0)


def _margin(order: Order, plan: Plan, pacing: Pacing) -> int:
    """How early to aim, in whole minutes, so that dinner is seldom late."""
    before = [action for action in plan.actions if action.start < plan.serve]
    seconds = [action.hands_end - action.start for action in before]
    spreads = [pacing.spreads(State(order))[action.cook, identity(action)] for action in before]
    deviation = math.hypot(*(length * spread for length, spread in zip(seconds, spreads, strict=True)))
    margin = _NINE_TIMES_IN_TEN * deviation + _FORM * sum(seconds)
    return 60 * math.ceil(margin / len(order.cooks) / 60)
