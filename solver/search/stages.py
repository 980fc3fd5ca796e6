"""A huge menu cooked in stages, one after another: a fair plan where a search of the whole is slow."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Generator, Iterable, Iterator
from dataclasses import replace

from solver import limits
from solver.beam import weights
from solver.beam.engine import BeamSearch
from solver.beam.kernels.records import Beam
from solver.native.records import borrowed
from solver.plan import Action, StepAction
from solver.problem import Dish, Goal, Problem, Progress
from solver.scheduling import hints
from solver.scheduling.incumbent import Incumbent
from solver.scheduling.kernels.records import FOREVER
from solver.scheduling.lanes import Lane
from solver.scheduling.layout import Layout
from solver.scheduling.schedule import as_plan

_STEPS_IN_STAGE = 70
_WIDTH, _RETRIES = 2, 12


def in_stages(incumbent: Incumbent, any_plan: Callable[[Incumbent], Lane]) -> Lane:
    """Dishes that are not linked have a plan exactly if each has. They are then tried a few at a time."""
    problem = incumbent.layout.problem
    if not incumbent.layout.is_fresh or not 1 < len(incumbent.layout.groups) == len(problem.dishes):
        return
    plans: dict[str, list[Action]] = {}
    shifts: Counter[str] = Counter()
    for turn, dish in enumerate(problem.dishes):
        alone = Incumbent(Layout(_alone(problem, dish, turn % problem.cooks + 1)), incumbent.meter)
        yield from any_plan(alone)
        if alone.best is None:
            incumbent.bound(FOREVER if alone.is_proved else 0)
            return
        plans[dish.name] = list(_shifted(incumbent.layout, dish, _actions(alone), shifts))
        shifts.update({claim.tool for claim in dish.claims})
    _offer(incumbent, plans.values())
    yield from _stage_by_stage(incumbent, plans)


def _alone(problem: Problem, dish: Dish, cook: int) -> Problem:
    """The dish has a cook of its own. The others only help if it cannot be done without them."""
    others = {other: limits.MOMENT for other in range(1, problem.cooks + 1) if other != cook}
    return replace(problem, dishes=(dish,), goal="fastest", progress=Progress(cooks_free_at=others))


def _shifted(layout: Layout, dish: Dish, actions: list[Action], shifts: Counter[str]) -> Iterator[Action]:
    """The actions, moved on to other items than the dish before has, so that the two can overlap."""
    counts = {rack.name: len(rack.slots) // rack.shelves for rack in layout.racks}
    kinds = {(user, claim.name): claim.tool for claim in dish.claims for user in claim.users}

    def moved(tool: str, item: int) -> int:
        return (item + shifts[tool]) % counts[tool] + 1

    for action in actions:
        if isinstance(action, StepAction):
            yield replace(action, tools={n: moved(kinds[action.step, n], i) for n, i in action.tools.items()})
        else:
            yield replace(action, item=moved(action.tool, action.item))


def _stage_by_stage(incumbent: Incumbent, plans: dict[str, list[Action]]) -> Lane:
    """Only the last stage can be kept hot. One that the beam cannot plan stays dish by dish."""
    problem, stages = incumbent.layout.problem, list[list[Action]]()
    size = max(2, _STEPS_IN_STAGE * len(problem.dishes) // len(incumbent.layout.jobs))
    for end in reversed(range(len(problem.dishes), 0, -size)):
        dishes = problem.dishes[max(0, end - size) : end]
        goal: Goal = "hot" if end == len(problem.dishes) and incumbent.layout.hot else "fastest"
        stage = Incumbent(Layout(replace(problem, dishes=dishes, goal=goal)), incumbent.meter)
        actions = yield from _swept(stage)
        stages += [actions] if actions else [plans[dish.name] for dish in dishes]
    _offer(incumbent, stages)


def _swept(incumbent: Incumbent) -> Generator[None, None, list[Action]]:
    backward = bool(incumbent.layout.hot)
    with borrowed(Beam) as record:
        beam = BeamSearch(incumbent, record, backward=backward)
        yield from beam.sweep(_WIDTH, weights.usual(incumbent.layout, backward=backward), retries=_RETRIES)
    return _actions(incumbent)


def _actions(incumbent: Incumbent) -> list[Action]:
    return list(as_plan(incumbent.layout, incumbent.best, 0, 0).actions) if incumbent.best else []


def _offer(incumbent: Incumbent, plans: Iterable[list[Action]]) -> None:
    """Each plan begins when the one before has ended. Timing them then lets them overlap."""
    actions, later = list[Action](), 0
    for plan in plans:
        actions += [replace(action, start=action.start + later, end=action.end + later) for action in plan]
        later += max(action.end for action in plan)
    if order := hints.order_of(incumbent.layout, actions):
        incumbent.offer(order)
