"""Plans and their actions as the JSON that other programs read."""

from __future__ import annotations

from typing import TYPE_CHECKING

from solver import Action, StepAction

if TYPE_CHECKING:
    from assistant.planning.first_plan import Proposal

FORMAT = 1


def action_json(action: Action) -> dict[str, object]:
    """One step or wash."""
    when = {"cook": action.cook, "start": action.start, "end": action.end}
    if isinstance(action, StepAction):
        return {
            "kind": "step",
            "recipe": action.dish,
            "step": action.step,
            **when,
            "tools": dict(action.tools),
        }
    return {"kind": "wash", "tool": action.tool, "item": action.item, **when}


def plan_json(proposal: Proposal) -> dict[str, object]:
    """A whole plan."""
    plan, limit = proposal.plan, proposal.bottleneck
    calm = {"courses": dict(plan.courses), "hops": plan.hops, "soonest": plan.soonest}
    return {
        "format": FORMAT,
        "goal": proposal.request.goal,
        "total": plan.total,
        "serve": plan.serve,
        "lower_bound": plan.lower_bound,
        "optimal": plan.optimal,
        "settled": plan.settled,
        "cooling": list(plan.cooling),
        "solve_seconds": round(plan.solve_seconds, 5),
        "saving": proposal.saving,
        "limited_by": {"kind": limit.kind, "name": limit.name or None},
        **(calm if proposal.request.goal == "calm" else {}),
        **({"starts_at": proposal.starts_at.astimezone().isoformat()} if proposal.starts_at else {}),
        "actions": [action_json(action) for action in plan.actions],
    }
