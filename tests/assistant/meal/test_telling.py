"""What is said and shown of a step where the recipe has remarks, or an import has guessed."""

from contextlib import closing

import pytest

from assistant.frontends.wording.card import card_text
from assistant.frontends.wording.heat import heat_lines
from assistant.meal import Meal
from assistant.planning.menu import Menu
from assistant.planning.request import MealRequest
from assistant.talk.language import load_language
from assistant.talk.saying.figures import Figures
from recipes.files.kitchen_file import parse_kitchen
from recipes.recipe import Recipe, Step
from tests.assistant.meal.cooking import KITCHEN, Hearing

SIMMER = Step(
    "simmer",
    "Simmer it with half of the butter.",
    ("60 g butter",),
    wait=600,
    tools=("pot:pot", "stove:stove"),
    until="thick",
    remarks=("It spits.",),
    divided=("60 g butter",),
    assumed=("wait", "tools", "heat"),
)


@pytest.fixture
def guessed(home):
    menu = Menu((Recipe("ragu", "Ragu", (SIMMER,)),), parse_kitchen(KITCHEN))
    with closing(Meal.start(MealRequest(menu), home)) as meal:
        yield Hearing(meal)


def test_no_guess_is_told_as_a_fact(guessed):
    guessed.finish()
    assert guessed.said[1].startswith(
        "Simmer it with half of the butter. The recipe has 60 grams of butter in all. It spits."
    )
    assert guessed.said[2:8] == [
        "I'll ask you to check the ragu in about 10 minutes.",
        "Nothing to do till then.",
        "Check the ragu. Go on until thick.",
        "Turn off the burner under the ragu, unless it's still needed.",
        "Everything's ready. Time to eat! Only the washing-up is left. Check that all the heat is off.",
        "When you've eaten, wash what you have finished with from the ragu.",
    ]


def test_no_guess_is_shown_as_a_fact(guessed):
    assert dict(card_text(guessed.view.cooks[0], guessed.view).facts) == {
        "Some of": ("60 g butter",),
        "Until": ("thick",),
        "Then": ("check it in about 10 min",),
        "Note": ("It spits.",),
    }


def test_a_screen_lists_what_is_on(cook):
    cooking = cook("roast", "beans").until(lambda view: len(view.heat) == 2)
    assert heat_lines(cooking.view) == ("Oven, 200 °C: lamb", "Burner: pot of beans")


def test_an_abbreviation_does_not_end_a_sentence():
    said = Figures(load_language()).prose("Add 2 tsp. salt and boil 10 min. or more. Rest for 5 min. Serve.")
    assert said == "Add 2 teaspoons of salt and boil 10 minutes or more. Rest for 5 minutes. Serve."
