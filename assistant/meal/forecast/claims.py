"""Claims as the line sees them: those that several dishes share are one."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable
from dataclasses import dataclass, replace

from assistant.planning.links import StepKey
from solver import Claim, Problem


@dataclass(frozen=True, slots=True, eq=False)
class JointClaim:
    claim: Claim
    """Its tool, its soil, and the temperatures of all its parts."""
    users: dict[StepKey, str]
    """Each with the name under which its action lists the item."""
    emptiers: tuple[StepKey, ...]


def joint_claims(problem: Problem) -> list[JointClaim]:
    groups: dict[Hashable, list[tuple[str, Claim]]] = defaultdict(list)
    for dish in problem.dishes:
        for claim in dish.claims:
            groups[claim.shared or (dish.name, id(claim))].append((dish.name, claim))
    return [_joined(parts) for parts in groups.values()]


def _joined(parts: list[tuple[str, Claim]]) -> JointClaim:
    whole = parts[0][1]
    if parts[1:]:
        whole = replace(whole, temperatures=tuple(t for _, part in parts for t in part.temperatures))
    users = {(dish, user): part.name for dish, part in parts for user in part.users}
    return JointClaim(whole, users, tuple((dish, step) for dish, part in parts for step in part.emptiers))
