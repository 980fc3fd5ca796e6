"""The rules of a plan, checked on its actions alone. This shares no code with the search."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

from solver.plan import Plan, StepAction, WashAction
from solver.problem import SHELF_TOLERANCE_C, Claim, ItemState, Problem, Tool, seconds_for

_Steps = Mapping[tuple[str, str], StepAction]


class _Use(NamedTuple):
    start: int
    end: int
    claim: Claim | None
    """None for a wash."""
    is_fact: bool = False
    """It began before the plan did, and so need not have kept any rule."""


def faults(problem: Problem, plan: Plan) -> list[str]:
    """Every rule that the plan breaks; empty if it can be cooked as written."""
    facts = {(action.dish, action.step): action for action in problem.progress.started}
    listed = [action for action in plan.actions if isinstance(action, StepAction)]
    steps = facts | {(action.dish, action.step): action for action in listed}
    wanted = {(dish.name, step.name) for dish in problem.dishes for step in dish.steps}
    if len(steps) != len(facts) + len(listed) or steps.keys() != wanted:
        return ["the plan does not hold each remaining step exactly once"]
    tools = {tool.name: tool for tool in problem.tools}
    for action in plan.actions:
        if not 1 <= action.cook <= problem.cooks:
            return [f"there is no cook {action.cook}"]
        if isinstance(action, WashAction) and action.tool not in tools:
            return [f"there is no tool {action.tool}"]
    return [
        *_timing(problem, steps, facts),
        *_cooks(problem, plan),
        *_items(problem, plan, tools, steps, facts),
        *_figures(problem, plan, steps),
    ]


def _timing(problem: Problem, steps: _Steps, facts: _Steps) -> Iterator[str]:
    for dish in problem.dishes:
        for step in dish.steps:
            if (dish.name, step.name) in facts:
                continue
            action = steps[dish.name, step.name]
            hands_end = action.start + seconds_for(step.work, action.cook)
            if action.hands_end != hands_end or action.end != hands_end + step.wait:
                yield f"{dish.name}: {step.name} has the wrong length"
            for earlier in (*step.after, *step.within):
                gap = action.start - steps[dish.name, earlier].end
                if not 0 <= gap <= step.within.get(earlier, gap):
                    yield f"{dish.name}: {step.name} starts {gap} s after {earlier} ends"


def _cooks(problem: Problem, plan: Plan) -> Iterator[str]:
    progress = problem.progress
    free = {n: max(progress.now, progress.cooks_free_at.get(n, 0)) for n in range(1, problem.cooks + 1)}
    for fact in progress.started:
        free[fact.cook] = max(free[fact.cook], fact.hands_end)
    if any(later.start < earlier.start for earlier, later in pairwise(plan.actions)):
        yield "the actions are not in order of start"
        return
    for action in plan.actions:
        if action.start < free[action.cook]:
            yield f"cook {action.cook} is not free at {action.start}"
        free[action.cook] = max(free[action.cook], action.hands_end)


def _items(
    problem: Problem, plan: Plan, tools: Mapping[str, Tool], steps: _Steps, facts: _Steps
) -> Iterator[str]:
    uses: dict[tuple[str, int], list[_Use]] = defaultdict(list, {key: [] for key in problem.progress.items})
    for dish in problem.dishes:
        for claim in dish.claims:
            if found := _claimed(dish.name, claim, steps, facts, problem.progress.now):
                item, use = found
                if item is None:
                    yield f"{dish.name}: {claim.name} is not one and the same item"
                else:
                    uses[claim.tool, item].append(use)
    for wash in plan.actions:
        if isinstance(wash, WashAction):
            uses[wash.tool, wash.item].append(_Use(wash.start, wash.end, None))
            if not 0 < wash.end - wash.start == seconds_for(tools[wash.tool].wash, wash.cook):
                yield f"the wash of {wash.tool} at {wash.start} has the wrong length"
    for (kind, item), timeline in uses.items():
        state = problem.progress.items.get((kind, item), _UNTOUCHED)
        timeline.sort(key=lambda use: (not use.is_fact, use.start))
        for fault in _one_item(problem, tools[kind], item, state, timeline):
            yield f"{kind} {item} {fault}"


_UNTOUCHED = ItemState()


def _claimed(
    dish: str, claim: Claim, steps: _Steps, facts: _Steps, now: int
) -> tuple[int | None, _Use] | None:
    """The claim's item and span; None if it is over before the plan begins."""
    users = [steps[dish, user] for user in claim.users]
    ends = [user.end for user in users] + [steps[dish, name].start for name in claim.emptiers]
    begun = [user for user in users if (dish, user.step) in facts and claim.name in user.tools]
    coming = [user for user in users if (dish, user.step) not in facts]
    if not coming and not (
        begun and (max(ends) > now or any((dish, e) not in facts for e in claim.emptiers))
    ):
        return None
    holders = coming + ([max(begun, key=lambda user: user.start)] if begun else [])
    items = {user.tools.get(claim.name) for user in holders}
    use = _Use(min(user.start for user in holders), max(ends), claim, bool(begun))
    return (items.pop() if len(items) == 1 else None), use


def _one_item(
    problem: Problem, tool: Tool, item: int, state: ItemState, timeline: list[_Use]
) -> Iterator[str]:
    if not 1 <= item <= tool.count:
        yield "does not exist"
    present: list[_Use] = []
    for use in timeline:
        if not use.is_fact:
            present = [other for other in present if other.end > use.start]
            if state.out_of_use or use.start < state.free_at:
                yield f"cannot be used at {use.start}"
            if len(present) >= tool.shelves or not all(_share(use.claim, other.claim) for other in present):
                yield f"is used twice at {use.start}"
        present.append(use)
    if seconds_for(tool.wash, 1) and not state.out_of_use:
        yield from _hygiene(problem, tool, state, timeline)


def _share(one: Claim | None, other: Claim | None) -> bool:
    if not (one and other and one.temperatures and other.temperatures):
        return False
    both = one.temperatures + other.temperatures
    return max(both) - min(both) <= SHELF_TOLERANCE_C


def _hygiene(problem: Problem, tool: Tool, state: ItemState, timeline: list[_Use]) -> Iterator[str]:
    soils = {use.claim.soil for use in timeline if use.claim and use.is_fact}
    if not soils and state.soil is not None:
        soils = {state.soil}
    for start, _, claim, is_fact in timeline:
        if is_fact:
            continue
        if claim is None and not soils:
            yield f"is washed at {start} though clean"
        if claim and not soils - problem.harmless_soils <= {claim.soil}:
            yield f"is used dirty at {start}"
        soils = {claim.soil} if claim else set()
    if soils and tool.ends_clean:
        yield "is left dirty"


def _figures(problem: Problem, plan: Plan, steps: _Steps) -> Iterator[str]:
    serve = max((action.end for action in steps.values()), default=0)
    washes = [state.free_at for state in problem.progress.items.values()]
    total = max([serve, *washes, *(action.end for action in plan.actions)])
    if (plan.serve, plan.total) != (serve, total):
        yield f"serve and total should be {serve} and {total}"
    if plan.lower_bound > total:
        yield "the lower bound is above the total"
    cooling = {
        dish.name
        for dish in problem.dishes
        if problem.goal == "hot"
        and dish.serve_within is not None
        and serve - max(steps[dish.name, step.name].end for step in dish.steps) > dish.serve_within
    }
    if cooling != set(plan.cooling):
        yield f"the dishes that cool are {sorted(cooling)}"
