"""Made-up dishes, and the timings of cooks who make them."""

import random

from assistant.home.store import timings
from assistant.home.store.database import writing
from assistant.profile.estimating.timing import step_timing
from recipes.recipe import Recipe, Step

SKILLS = ("chop", "mix", "fry")
WORKS = (60, 30, 120, 90)


def dish(name):
    steps = (
        Step(f"s{n}", "Work on the food.", work=WORKS[n % 4], wait=600 * (n == 2), skill=SKILLS[n % 3])
        for n in range(12)
    )
    return Recipe(name, name.title(), tuple(steps))


STEW, SOUP = dish("stew"), dish("soup")
CHOP, MIX, SIMMER = STEW.steps[:3]


def meal(usual=1.0, recipe=STEW, *, user="Ann", sigma=0, seed=0, **factors):
    """One meal's timings: a step takes the factor given for its id, else for its skill, else the usual."""
    chance = random.Random(seed)
    made = []
    for step in recipe.steps:
        factor = factors.get(step.id, factors.get(step.skill, usual)) * chance.lognormvariate(0, sigma)
        made.append(step_timing(user, recipe, step, round(step.work * factor, 1)))
    return made


def factor(pace, step=CHOP, recipe=STEW):
    return pace.work(recipe, step).seconds / step.work


def store(home, made, name="", **more):
    """Record timings: those of a meal with this name, or else imported ones."""
    with writing(home) as connection:
        if not name:
            timings.add(connection, made)
            return
        for timing in made:
            timings.record(connection, timing._replace(meal=name, event=timing.step, **more))
