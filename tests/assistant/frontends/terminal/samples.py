"""Three sample dishes, and the app opened on them."""

import shutil
from pathlib import Path

from assistant.home.store import past_meals, timings
from assistant.home.store.database import writing
from assistant.home.store.past_meals import PastMeal
from assistant.profile.estimating.timing import step_timing
from assistant.talk.choice import Choice
from assistant.talk.conversation import Conversation
from recipes.library import Library
from scripts.driving import SIX_PM, SMALL, Clock, driving

DISHES = ("glazed-carrots", "buttered-noodles", "radish-salad")


def stock(home):
    """Put the sample dishes in the user's library."""
    shutil.copytree(Path(__file__).with_name("dishes"), home.recipes, dirs_exist_ok=True)


def opened(home, size=SMALL, **choice):
    """The app as bare `cookalong` opens it."""
    clock = Clock()
    return driving(Conversation(home, Choice(**choice), clock=clock), Conversation.greet, clock, size)


def cooking(home, dishes=DISHES, size=SMALL, terminal=None, **choice):
    """The app as `cookalong cook MENU` opens it."""
    stock(home)
    clock = Clock()
    conversation = Conversation(home, Choice(tuple(dishes), **choice), clock=clock)
    return driving(conversation, Conversation.start, clock, size, terminal)


def give_history(home, user="Sam", meals=6):
    """Record some meals of the sample dishes, each a little quicker than the last."""
    stock(home)
    recipes = [Library(home.recipes).get(dish) for dish in DISHES]
    with writing(home) as connection:
        for meal in range(meals):
            at, pace = SIX_PM - 86_400 * (meals - meal), 1.5 - 0.12 * meal
            for recipe in recipes:
                for step in recipe.steps:
                    timing = step_timing(user, recipe, step, step.work * pace)
                    timings.record(
                        connection, timing._replace(meal=f"{user}{meal}", event=recipe.id + step.id, at=at)
                    )
            past_meals.record(
                connection, user, PastMeal(f"{user}{meal}", at, "Three samples", 1050, 1050 * pace)
            )
