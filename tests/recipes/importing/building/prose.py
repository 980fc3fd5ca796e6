"""Short ways to infer a recipe from prose, and to ask about the result."""

import solver
from assistant.planning.menu import Menu
from assistant.planning.problem import build_problem
from assistant.planning.request import MealRequest
from recipes.files.kitchen_file import ordinary_kitchen
from recipes.importing.building.infer import infer
from recipes.importing.draft import Draft, Listed, Paragraph
from recipes.ordering import earlier_steps


def inferred(*instructions, ingredients=(), title="Supper", kitchen=None, answers=None, **page):
    draft = Draft(title, tuple(map(Paragraph, instructions)), tuple(map(Listed, ingredients)), **page)
    return infer(draft, kitchen or ordinary_kitchen(), answers)


def recipe_of(*instructions, **details):
    return inferred(*instructions, **details).recipe


def step(recipe, words):
    """The one step whose text has these words."""
    [found] = [step for step in recipe.steps if words in step.do]
    return found


def comes_before(recipe, first, second):
    return step(recipe, first).id in earlier_steps(recipe.steps)[step(recipe, second).id]


def are_independent(recipe, one, other):
    return not comes_before(recipe, one, other) and not comes_before(recipe, other, one)


def kinds(step):
    return {tool.partition(":")[0] for tool in step.tools}


def problem_of(recipe, kitchen=None):
    return build_problem(MealRequest(Menu((recipe,), kitchen or ordinary_kitchen())))


def plans(recipe, kitchen=None):
    problem = problem_of(recipe, kitchen)
    return not list(solver.faults(problem, solver.solve(problem, time_limit=0.2, threads=1)))
