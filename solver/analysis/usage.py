"""When each item is taken, read off a list of actions."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from solver.plan import Action, StepAction
from solver.problem import Dish


@dataclass(frozen=True, slots=True)
class Use:
    """A stretch in which an item is taken: by a dish's claim, or by a wash where `dish` is None."""

    tool: str
    item: int
    start: int
    end: int
    dish: str | None


def uses(dishes: Iterable[Dish], actions: Iterable[Action]) -> Iterator[Use]:
    """Every stretch in which these actions take an item. Steps that are not among them are passed over."""
    steps: dict[tuple[str, str], StepAction] = {}
    for action in actions:
        if isinstance(action, StepAction):
            steps[action.dish, action.step] = action
        else:
            yield Use(action.tool, action.item, action.start, action.end, None)
    for dish in dishes:
        for claim in dish.claims:
            users = [step for user in claim.users if (step := steps.get((dish.name, user)))]
            users = [user for user in users if claim.name in user.tools]
            emptied = [step.start for name in claim.emptiers if (step := steps.get((dish.name, name)))]
            if users:
                start, end = min(user.start for user in users), max([user.end for user in users] + emptied)
                yield Use(claim.tool, users[-1].tools[claim.name], start, end, dish.name)
