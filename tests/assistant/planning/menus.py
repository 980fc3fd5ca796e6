"""Small menus for the tests of planning."""

from dataclasses import replace
from datetime import datetime

import solver
from assistant.planning.first_plan import propose
from assistant.planning.links import linked
from assistant.planning.menu import Menu
from assistant.planning.occasion import Occasion
from assistant.planning.request import MealRequest
from recipes.files.editing import toml_lines
from recipes.files.kitchen_file import kitchen_text, ordinary_kitchen, parse_kitchen
from recipes.files.recipe_file import parse_recipe, recipe_text

NOW = datetime(2030, 6, 10, 16).astimezone()


def at(day, hour, minute=0):
    """A local time, so many days after NOW's."""
    return datetime(2030, 6, 10 + day, hour, minute).astimezone()


def dish(name, *steps, **head):
    tables = "".join("[[step]]\n" + toml_lines({"do": "Do it."} | step) for step in steps)
    return parse_recipe(toml_lines({"format": 2, "title": name.title()} | head) + tables, name)


def baked(name, degrees, wait="20m", **head):
    oven = {"tools": [f"oven:{name}"], "temperature": degrees}
    return dish(
        name,
        {"id": "heat", "do": f"Heat the oven to {degrees} °C.", "wait": "10m", "preheat": True, **oven},
        {"id": "bake", "do": "Put it in the oven.", "wait": wait, **oven},
        {"id": "out", "within": {"bake": "2m"}, **oven},
        **head,
    )


def kitchen_with(**counts):
    tools = ordinary_kitchen().tools
    return replace(
        ordinary_kitchen(), tools={k: replace(t, count=counts.get(k, t.count)) for k, t in tools.items()}
    )


def planned(home, menu, goal="calm", users=(), serve_at=None, seconds=0.3, **occasion):
    """The proposal for a Menu or some recipes, checked, and fit to be journalled."""
    menu = menu if isinstance(menu, Menu) else Menu(linked(menu), ordinary_kitchen())
    request = MealRequest(menu, users, goal, False, serve_at, seconds, Occasion(**occasion))
    proposal = propose(request, home, now=NOW, threads=1)
    assert solver.faults(proposal.problem, proposal.plan) == []
    arranged = proposal.request.menu
    assert parse_kitchen(kitchen_text(arranged.kitchen)) == arranged.kitchen
    for recipe in arranged.recipes:
        assert parse_recipe(recipe_text(recipe), recipe.id) == recipe
    return proposal


def steps_of(proposal):
    actions = proposal.plan.actions
    return {f"{a.dish}.{a.step}": a for a in actions if isinstance(a, solver.StepAction)}
