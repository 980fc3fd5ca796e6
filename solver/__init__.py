"""Problem in, Plan out. Knows no recipe, user or file."""

from solver.check import faults
from solver.plan import Action, NoPlanError, Plan, StepAction, WashAction
from solver.problem import Claim, Course, Dish, Goal, ItemState, Problem, Progress, Step, Tool
from solver.search.solving import prepare, solve

__all__ = [
    "Action",
    "Claim",
    "Course",
    "Dish",
    "Goal",
    "ItemState",
    "NoPlanError",
    "Plan",
    "Problem",
    "Progress",
    "Step",
    "StepAction",
    "Tool",
    "WashAction",
    "faults",
    "prepare",
    "solve",
]
