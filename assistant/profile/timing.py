"""A step or a wash, as the profile files it."""

from __future__ import annotations

from assistant.store.timings import Timing
from recipes.kitchen import Tool
from recipes.recipe import Recipe, Step

WASHING = "washing up"
"""The skill of every wash."""
SINK = "(sink)"
"""What a wash has in place of a recipe; its step is the kind of tool."""


def step_timing(user: str, recipe: Recipe, step: Step, seconds: float) -> Timing:
    """The timing of a step's hands-on part. Add what else is known with `_replace`."""
    planned = step.unscaled_work or step.work
    return Timing(
        user, recipe.id, step.id, step.skill, planned, seconds, step.work / planned, step.do, wait=step.wait
    )


def wash_timing(user: str, kind: str, tool: Tool, seconds: float) -> Timing:
    """The timing of one wash. Add what else is known with `_replace`."""
    return Timing(user, SINK, kind, WASHING, tool.wash, seconds)
