"""The annealer's record."""

from typing import Annotated

from solver.scheduling.kernels.records import MOVES, Network, OrderRecord, Outcome

START, ANNEAL, DONE = range(3)
"""Stages of a run."""


class Prices:
    """What makes up an order's energy. They steer the search; the best order is chosen by its outcome."""

    cooling: float
    overdue: float
    span: float
    tie: float


class Annealer:
    """One run, from hot to cold, which can be paused and resumed."""

    stage: int
    effort: int
    seed: int
    trials: int
    """How many changes are still to be tried."""
    temperature: float
    decay: float
    energy: float
    prices: Prices
    least_energy: float
    """What every order is taken to cost, its fuss and span aside, so that trials can be cut short."""
    least_span: int
    """Energy counts from here."""
    finds: int
    """How often `best` has changed."""
    record: Outcome
    is_marked: Annotated[list[bool], MOVES]
    """By place: the moves that a change shifts."""
    places: Annotated[list[int], MOVES]
    """By job: its place in `current`."""
    current: OrderRecord
    best: OrderRecord
    network: Network
