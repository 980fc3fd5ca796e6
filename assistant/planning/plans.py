"""Cuts one sitting out of a problem, and joins the plans of two."""

from __future__ import annotations

from collections.abc import Callable, Collection
from dataclasses import replace

from assistant.planning.ahead import held_over, running_on
from assistant.planning.links import StepGraph, StepKey
from solver import Action, Claim, Dish, Plan, Problem, Step, StepAction, WashAction

_LONGEST_OUT = 4 * 3600
_END = "/end"
"""A dish of one step that follows all others. No recipe's id holds a slash."""


def only_steps(
    whole: Problem, graph: StepGraph, steps: Collection[StepKey]
) -> tuple[Problem, Callable[[Plan], Plan]]:
    """The problem of an earlier sitting, and what turns its plan into the start of a plan for the whole.

    A vessel that stays full is held to the end, by a step that is then taken out again with its wash.
    """
    full = held_over(graph, steps)
    unseen = running_on(graph, steps)
    waits = {(dish.name, step.name): step.wait for dish in whole.dishes for step in dish.steps}
    dishes = [
        _part(dish, steps, unseen, full) for dish in whole.dishes if any(key[0] == dish.name for key in steps)
    ]
    held = {c.shared: c for dish in dishes for c in dish.claims if (dish.name, c.name) in full}
    claims = tuple(
        replace(claim, name=str(word), users=(), emptiers=(_END,), temperatures=())
        for word, claim in held.items()
    )
    end = Dish(_END, (Step(_END, 1, needs=dict.fromkeys(sorted(steps))),), claims)
    tools = tuple(replace(tool, ends_clean=True) for tool in whole.tools)

    def finish(plan: Plan) -> Plan:
        done = [action for action in plan.actions if isinstance(action, StepAction) and action.dish != _END]
        filled = {
            (claim.tool, action.tools[claim.name]): action.start
            for action in done
            for claim in held.values()
            if (action.dish, claim.name) in full and claim.name in action.tools
        }
        washes = [
            a
            for a in plan.actions
            if isinstance(a, WashAction) and a.start < filled.get((a.tool, a.item), a.end)
        ]
        done = [replace(action, end=action.hands_end + waits[action.dish, action.step]) for action in done]
        return replace(plan, actions=_in_order([*done, *washes]))

    return replace(whole, dishes=(*dishes, end), tools=tools, courses=(), away=()), finish


def _part(
    dish: Dish, steps: Collection[StepKey], unseen: Collection[StepKey], full: Collection[tuple[str, str]]
) -> Dish:
    def here(names: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(name for name in names if (dish.name, name) in steps)

    def cut(claim: Claim) -> Claim:
        word = claim.shared or (f"{dish.name}/{claim.name}" if (dish.name, claim.name) in full else None)
        return replace(claim, users=here(claim.users), emptiers=here(claim.emptiers), shared=word)

    own = (step for step in dish.steps if (dish.name, step.name) in steps)
    return Dish(
        dish.name,
        tuple(replace(step, wait=0) if (dish.name, step.name) in unseen else step for step in own),
        tuple(claim for claim in map(cut, dish.claims) if claim.users or (claim.shared and claim.emptiers)),
    )


def with_nothing_left_out(problem: Problem) -> Problem:
    """The problem in which only what `keeps`, or is meant to be left, may stand through a long absence."""
    steps = {(dish.name, step.name): step for dish in problem.dishes for step in dish.steps}
    fresh = {key for key, step in steps.items() if step.keeps is None and step.alarm}
    fresh -= {(action.dish, action.step) for action in problem.progress.started}
    followed = {
        other for (dish, _), s in steps.items() for other in (*s.needs, *((dish, n) for n in s.after))
    }

    def limited(dish: str, step: Step) -> Step:
        within = {name: _LONGEST_OUT for name in step.after if (dish, name) in fresh} | dict(step.within)
        is_last = (dish, step.name) in fresh - followed
        return replace(step, within=within, keeps=_LONGEST_OUT if is_last else step.keeps)

    dishes = (replace(d, steps=tuple(limited(d.name, step) for step in d.steps)) for d in problem.dishes)
    return replace(problem, dishes=tuple(dishes))


def shifted(plan: Plan, seconds: int) -> Plan:
    """The same plan, so much later."""

    def moved(action: Action) -> Action:
        action = replace(action, start=action.start + seconds, end=action.end + seconds)
        return (
            replace(action, hands_end=action.hands_end + seconds)
            if isinstance(action, StepAction)
            else action
        )

    return replace(
        plan,
        actions=tuple(map(moved, plan.actions)),
        serve=plan.serve + seconds,
        total=plan.total + seconds,
        lower_bound=max(0, plan.lower_bound + seconds),
        courses={name: second + seconds for name, second in plan.courses.items()},
        soonest=None if plan.soonest is None else plan.soonest + seconds,
    )


def joined(first: Plan | None, last: Plan) -> Plan:
    """One plan for two sittings. The split between them was chosen, not proved, so it is never settled."""
    if not first:
        return last
    actions = _in_order([*first.actions, *last.actions])
    return replace(
        last, actions=actions, solve_seconds=first.solve_seconds + last.solve_seconds, settled=False
    )


def _in_order(actions: list[Action]) -> tuple[Action, ...]:
    return tuple(sorted(actions, key=lambda action: action.start))
