"""Looking for a better order: briefly before a reply, and at length while the cooks work."""

from assistant.meal.replanning.planner import Replanner

__all__ = ["Replanner"]
