"""Problem in, Plan out. Knows no recipe, user or file."""

from solver.check import faults
from solver.plan import Action, NoPlanError, Plan, StepAction, WashAction
from solver.problem import Claim, Course, Dish, Goal, ItemState, Problem, Progress, Step, Tool
from solver.search.solving import prepare, prepare_in_background, solve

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
    "prepare_in_background",
    "solve",
]
