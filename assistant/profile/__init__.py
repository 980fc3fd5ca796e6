"""Timings to estimates: how long this cook takes over a step, and how sure that is."""

from assistant.profile.estimating.model import Estimate
from assistant.profile.pace import Pace, load_pace

__all__ = ["Estimate", "Pace", "load_pace"]
