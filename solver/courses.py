"""A menu cooked in courses, one after another: the way to a plan where a search of the whole finds none."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Generator, Iterable, Iterator
from dataclasses import replace

from solver import hints, limits, tastes
from solver.beam import BeamSearch
from solver.kernels.beam.records import Beam
from solver.kernels.records import borrowed
from solver.lanes import Lane
from solver.layout import Layout
from solver.plan import Action, StepAction
from solver.problem import Dish, Problem, Progress
from solver.race import Race
from solver.schedule import WORST, as_plan

_STEPS_IN_COURSE = 70
_WIDTH, _RETRIES = 2, 12


def dish_by_dish(race: Race, any_plan: Callable[[Race], Lane]) -> Lane:
    """A menu has a plan exactly if each of its dishes has. A huge one is then tried in longer courses."""
    problem = race.layout.problem
    if race.best or not race.layout.is_fresh or len(problem.dishes) < 2 or problem.progress.items:
        return
    plans: dict[str, list[Action]] = {}
    shifts: Counter[str] = Counter()
    for turn, dish in enumerate(problem.dishes):
        alone = Race(Layout(_alone(problem, dish, turn % problem.cooks + 1)), race.clock)
        yield from any_plan(alone)
        if alone.best is None:
            race.prove(WORST if alone.is_proved else race.floor)
            return
        plans[dish.name] = list(_shifted(race.layout, dish, _actions(alone), shifts))
        shifts.update({claim.tool for claim in dish.claims})
    _offer(race, plans.values())
    if len(race.layout.jobs) > 2 * _STEPS_IN_COURSE:
        yield from _course_by_course(race, plans)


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


def _course_by_course(race: Race, plans: dict[str, list[Action]]) -> Lane:
    """Only the last course can be kept hot. One that the beam cannot plan stays dish by dish."""
    problem, courses = race.layout.problem, list[list[Action]]()
    size = max(2, _STEPS_IN_COURSE * len(problem.dishes) // len(race.layout.jobs))
    for end in reversed(range(len(problem.dishes), 0, -size)):
        dishes = problem.dishes[max(0, end - size) : end]
        goal = problem.goal if end == len(problem.dishes) else "fastest"
        course = Race(Layout(replace(problem, dishes=dishes, goal=goal)), race.clock)
        actions = yield from _swept(course)
        courses += [actions] if actions else [plans[dish.name] for dish in dishes]
    _offer(race, courses)


def _swept(race: Race) -> Generator[None, None, list[Action]]:
    backward = bool(race.layout.hot)
    with borrowed(Beam) as record:
        beam = BeamSearch(race, record, backward=backward)
        yield from beam.sweep(_WIDTH, tastes.usual(race.layout, backward=backward), retries=_RETRIES)
    return _actions(race)


def _actions(race: Race) -> list[Action]:
    return list(as_plan(race.layout, race.best, 0, 0).actions) if race.best else []


def _offer(race: Race, plans: Iterable[list[Action]]) -> None:
    """Each plan begins when the one before has ended. Timing them then lets them overlap."""
    actions, later = list[Action](), 0
    for plan in plans:
        actions += [replace(action, start=action.start + later, end=action.end + later) for action in plan]
        later += max(action.end for action in plan)
    if order := hints.order_of(race.layout, actions):
        race.offer(order)
