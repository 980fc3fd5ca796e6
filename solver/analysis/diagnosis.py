"""Why a dish cannot be cooked, where its graph alone shows it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import combinations

from solver import limits
from solver.analysis.graph import Gaps, least, least_gaps, may_share
from solver.problem import Claim, Dish, Problem, Step, Tool, seconds_for

_NUMBERS = ("none", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")


def why_impossible(problem: Problem) -> str | None:
    """A reason that rules out every plan, in the kitchen's words. None does not mean that there is a plan."""
    under_way = {action.dish for action in problem.progress.started}
    broken = Counter(tool for (tool, _), item in problem.progress.items.items() if item.out_of_use)
    tools = {tool.name: tool for tool in problem.tools}
    counts = {tool.name: tool.count - broken[tool.name] for tool in problem.tools}
    for dish in problem.dishes:
        if dish.name in under_way:
            continue
        gaps = least_gaps(dish)
        # Claims that are one count once.
        claims = {n if claim.shared is None else claim.shared: claim for n, claim in enumerate(dish.claims)}
        whole = dish if len(claims) == len(dish.claims) else replace(dish, claims=tuple(claims.values()))
        for reasons in (
            _too_few_tools(whole, gaps, tools, counts),
            _deadlines_too_short(dish, gaps),
            _no_time_to_wash(dish, tools, counts, problem.harmless_soils),
            _nobody_there(dish, problem),
        ):
            for reason in reasons:
                return f"{dish.name} {reason}"
    return None


def _too_few_tools(
    dish: Dish, gaps: Gaps, tools: Mapping[str, Tool], counts: Mapping[str, int]
) -> Iterator[str]:
    for kind, claimed in Counter(claim.tool for claim in dish.claims).items():
        count, shelves = counts[kind], tools[kind].shelves
        if claimed <= count:
            continue
        claims = [claim for claim in dish.claims if claim.tool == kind]
        for step in dish.steps:
            held = [claim for claim in claims if _open_during(claim, step, gaps)]
            shared = shelves > 1 and any(may_share(a, b) for a, b in combinations(held, 2))
            if len(held) > count * (shelves if shared else 1) or _clash_in_one(held, count):
                names = ", ".join(claim.name for claim in held)
                why = "; shelves are shared only at stated, like temperatures" if shelves > 1 else ""
                yield (
                    f'holds {_counted(len(held), kind)} at once in the step "{step.name}" ({names}), '
                    f"and this kitchen has {_number(count)}{why}. Add one, or empty one sooner"
                )


def _clash_in_one(held: list[Claim], count: int) -> bool:
    return count == 1 and not all(may_share(a, b) for a, b in combinations(held, 2))


def _open_during(claim: Claim, step: Step, gaps: Gaps) -> bool:
    """Whether every plan has the claim open as this step starts."""
    opened = any(user == step.name or user in gaps[step.name] for user in claim.users)
    needed = step.name in claim.users or any(step.name in gaps[s] for s in (*claim.users, *claim.emptiers))
    return opened and needed


def _deadlines_too_short(dish: Dish, gaps: Gaps) -> Iterator[str]:
    for step in dish.steps:
        for earlier, allowed in step.within.items():
            if (needed := gaps[step.name][earlier]) > allowed:
                yield (
                    f'must start the step "{step.name}" within {allowed} s of "{earlier}", but the steps '
                    f"between them take {needed} s. Lengthen that `within`, or let those steps start sooner"
                )


def _no_time_to_wash(
    dish: Dish, tools: Mapping[str, Tool], counts: Mapping[str, int], harmless: frozenset[str]
) -> Iterator[str]:
    for step in dish.steps:
        for earlier, allowed in step.within.items():
            dirty = [c for c in dish.claims if earlier in c.users and c.soil not in harmless]
            wanted = [c for c in dish.claims if step.name in c.users]
            for before, after in ((a, b) for a in dirty for b in wanted if a.tool == b.tool):
                wash = least(tools[after.tool].wash)
                if counts[after.tool] == 1 and before.soil != after.soil and wash > allowed:
                    yield (
                        f'must start the step "{step.name}" within {allowed} s of "{earlier}", but the '
                        f"only {after.tool} takes {wash} s to wash between them. Give both steps the same "
                        f"`soil`, lengthen that `within`, or add one to the kitchen"
                    )


def _nobody_there(dish: Dish, problem: Problem) -> Iterator[str]:
    for step in dish.steps if problem.away or problem.absences else ():
        for cook in step.cooks or range(1, problem.cooks + 1):
            free = max(problem.progress.now, step.not_before)
            for start, end in sorted((*problem.away, *problem.absences.get(cook, ()))):
                if start < free + seconds_for(step.work, cook):
                    free = max(free, end)
            if free < limits.MOMENT:
                break
        else:
            yield f'has nobody for the step "{step.name}": all who may do it leave too soon'


def _number(count: int) -> str:
    return _NUMBERS[count] if count < len(_NUMBERS) else str(count)


def _counted(count: int, kind: str) -> str:
    if count == 1 or kind.endswith("s"):
        return f"{_number(count)} {kind}"
    if kind.endswith("ife"):
        return f"{_number(count)} {kind[:-2]}ves"
    return f"{_number(count)} {kind}{'es' if kind.endswith(('sh', 'ch', 'x')) else 's'}"
