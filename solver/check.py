"""The rules of a plan, checked on its actions alone. This shares no code with the search."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from solver.plan import Plan, StepAction, WashAction
from solver.problem import ONLY_COURSE, SHELF_TOLERANCE_C, Claim, ItemState, Problem, Tool, seconds_for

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
        *_presence(problem, plan),
        *_items(problem, plan, tools, steps, facts),
        *_serving(problem, plan, steps, facts),
    ]


def _timing(problem: Problem, steps: _Steps, facts: _Steps) -> Iterator[str]:
    keeps = {(d.name, s.name): s.keeps for d in problem.dishes for s in d.steps if s.keeps is not None}
    for dish in problem.dishes:
        for step in dish.steps:
            if (dish.name, step.name) in facts:
                continue
            action = steps[dish.name, step.name]
            hands_end = action.start + seconds_for(step.work, action.cook)
            if action.hands_end != hands_end or action.end != hands_end + step.wait:
                yield f"{dish.name}: {step.name} has the wrong length"
            if action.start < step.not_before:
                yield f"{dish.name}: {step.name} starts before {step.not_before}"
            if step.cooks and action.cook not in step.cooks:
                yield f"{dish.name}: {step.name} is not for cook {action.cook}"
            if step.wait and step.alarm and any(start < action.end < end for start, end in problem.away):
                yield f"{dish.name}: {step.name} rings at {action.end}, while all are away"
            own = [((dish.name, name), step.within.get(name)) for name in (*step.after, *step.within)]
            for earlier, most in (*own, *step.needs.items()):
                gap = action.start - steps[earlier].end
                if gap < 0 or gap > keeps.get(earlier, gap) or (most is not None and gap > most):
                    yield f"{dish.name}: {step.name} starts {gap} s after {earlier[1]} ends"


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


def _presence(problem: Problem, plan: Plan) -> Iterator[str]:
    for action in plan.actions if problem.away or problem.absences else ():
        for start, end in (*problem.away, *problem.absences.get(action.cook, ())):
            if action.start < end and start < action.hands_end:
                yield f"cook {action.cook} is away during the action at {action.start}"


def _items(
    problem: Problem, plan: Plan, tools: Mapping[str, Tool], steps: _Steps, facts: _Steps
) -> Iterator[str]:
    uses: dict[tuple[str, int], list[_Use]] = defaultdict(list, {key: [] for key in problem.progress.items})
    wholes: dict[object, list[tuple[str, Claim]]] = defaultdict(list)
    for dish in problem.dishes:
        for claim in dish.claims:
            wholes[len(wholes) if claim.shared is None else claim.shared].append((dish.name, claim))
    for parts in wholes.values():
        if found := _claimed(parts, steps, facts, problem.progress.now):
            (item, use), (owner, claim) = found, parts[0]
            if item is None:
                yield f"{owner}: {claim.name} is not one and the same item"
            else:
                uses[claim.tool, item].append(use)
    for wash in plan.actions:
        if isinstance(wash, WashAction):
            uses[wash.tool, wash.item].append(_Use(wash.start, wash.end, None))
            if not 0 < wash.end - wash.start == seconds_for(tools[wash.tool].wash, wash.cook):
                yield f"the wash of {wash.tool} at {wash.start} has the wrong length"
            if wash.cook not in (tools[wash.tool].washers or (wash.cook,)):
                yield f"the wash of {wash.tool} is not for cook {wash.cook}"
    for (kind, item), timeline in uses.items():
        state = problem.progress.items.get((kind, item), _UNTOUCHED)
        timeline.sort(key=lambda use: (not use.is_fact, use.start))
        for fault in _one_item(problem, tools[kind], item, state, timeline):
            yield f"{kind} {item} {fault}"


_UNTOUCHED = ItemState()


def _claimed(
    parts: list[tuple[str, Claim]], steps: _Steps, facts: _Steps, now: int
) -> tuple[int | None, _Use] | None:
    """The item and span of a claim, or of several that are one; None if it is over before the plan begins."""
    end, is_wanted = 0, False
    begun: list[tuple[int, int | None]] = []
    coming: list[tuple[int, int | None]] = []
    for dish, claim in parts:
        for name in claim.users:
            user = steps[dish, name]
            end = max(end, user.end)
            if (dish, name) not in facts:
                coming.append((user.start, user.tools.get(claim.name)))
            elif claim.name in user.tools:
                begun.append((user.start, user.tools[claim.name]))
        for name in claim.emptiers:
            end, is_wanted = max(end, steps[dish, name].start), is_wanted or (dish, name) not in facts
    if not coming and not (begun and (end > now or is_wanted)):
        return None
    if len(parts) > 1:
        claim = replace(claim, temperatures=tuple(t for _, part in parts for t in part.temperatures))
    starts, items = zip(*coming, *([max(begun, key=lambda user: user[0])] if begun else []), strict=True)
    return (items[0] if len(set(items)) == 1 else None), _Use(min(starts), end, claim, bool(begun))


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


def _serving(problem: Problem, plan: Plan, steps: _Steps, facts: _Steps) -> Iterator[str]:
    ready = {dish.name: max(steps[dish.name, s.name].end for s in dish.steps) for dish in problem.dishes}
    if problem.goal == "calm" and problem.courses and problem.dishes:
        if found := list(_courses(problem, plan, ready)):
            yield from found
            return
        serve, last = next(iter(plan.courses.values())), max(plan.courses.values())
        due = {
            d.name: plan.courses[d.course] for d in problem.dishes if d.course not in problem.progress.served
        }
    else:
        serve = last = max([problem.serve_at or 0, *ready.values()])
        due = dict.fromkeys(ready, serve)
        if plan.courses != ({ONLY_COURSE: serve} if problem.goal == "calm" else {}):
            yield f"the courses cannot be {dict(plan.courses)}"
    washes = [state.free_at for state in problem.progress.items.values()]
    total = max([last, *ready.values(), *washes, *(action.end for action in plan.actions)])
    if (plan.serve, plan.total) != (serve, total):
        yield f"serve and total should be {serve} and {total}"
    if plan.lower_bound > total:
        yield "the lower bound is above the total"
    cooling = {
        dish.name
        for dish in problem.dishes
        if problem.goal != "fastest"
        and dish.serve_within is not None
        and due.get(dish.name, 0) - ready[dish.name] > dish.serve_within
    }
    if cooling != set(plan.cooling):
        yield f"the dishes that cool are {sorted(cooling)}"
    for dish in problem.dishes:
        for step in dish.steps:
            key = dish.name, step.name
            is_stale = step.keeps is not None and due.get(dish.name, 0) - steps[key].end > step.keeps
            if is_stale and key not in facts and not _is_followed(problem, *key):
                yield f"{dish.name}: {step.name} does not keep until it is served"


def _is_followed(problem: Problem, dish: str, step: str) -> bool:
    return any(
        (dish, step) in later.needs or (other.name == dish and step in (*later.after, *later.within))
        for other in problem.dishes
        for later in other.steps
    )


def _courses(problem: Problem, plan: Plan, ready: Mapping[str, int]) -> Iterator[str]:
    courses = [c for c in problem.courses if any(dish.course == c.name for dish in problem.dishes)]
    times, served = plan.courses, problem.progress.served
    if list(times) != [course.name for course in courses]:
        yield f"the courses should be {[course.name for course in courses]}"
        return
    for before, course in zip([None, *courses], courses, strict=False):
        time = times[course.name]
        if course.name in served:
            if time != served[course.name]:
                yield f"{course.name} was served at {served[course.name]}"
        elif any(dish.course == course.name and ready[dish.name] > time for dish in problem.dishes):
            yield f"{course.name} is served before it is ready"
        elif before is None:
            if time < (problem.serve_at or 0):
                yield f"{course.name} is served before dinner time"
        elif (gap := time - times[before.name]) < course.least_gap or (
            gap > course.most_gap and before.name not in served
        ):
            yield f"{course.name} is served {gap} s after {before.name}"
