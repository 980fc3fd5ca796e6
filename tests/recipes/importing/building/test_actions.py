import pytest

from recipes.lexicon.dishes import FOOD_KINDS, GROUPS, MADE
from recipes.lexicon.tools import TOOLS
from recipes.lexicon.verbs import VERBS
from tests.recipes.importing.building.prose import kinds, recipe_of, step


@pytest.mark.parametrize(
    ("instruction", "steps"),
    [
        ("Chop the leek and fry it in butter.", ["Chop the leek.", "Fry it in butter."]),
        ("Peel and dice the swede.", ["Peel and dice the swede."]),
        ("Add the stock and simmer for 5 minutes.", ["Add the stock and simmer for 5 minutes."]),
        ("Simmer 5 minutes, then add the peas.", ["Simmer 5 minutes.", "Then add the peas."]),
        ("Mix the oats, salt, oil and brown sugar.", ["Mix the oats, salt, oil and brown sugar."]),
        ("Add 2 tbsp. honey, approx. 30 g.", ["Add 2 tbsp. honey, approx. 30 g."]),
        ("Fry until they soften and brown.", ["Fry until they soften and brown."]),
        ("In a bowl mix the oats, then chill 1 hour.", ["In a bowl mix the oats.", "Then chill 1 hour."]),
        (
            "Bring to a boil, lower the heat, cover and simmer 9 minutes.",
            ["Bring to a boil.", "Lower the heat, cover and simmer 9 minutes."],
        ),
        (
            "Knead well. It will be sticky. Do not add flour.",
            ["Knead well. It will be sticky. Do not add flour."],
        ),
        ("Boil 9 minutes. Alternatively, steam for 15.", ["Boil 9 minutes. Alternatively, steam for 15."]),
    ],
)
def test_an_instruction_is_split_into_actions(instruction, steps):
    assert [each.do for each in recipe_of(instruction).steps] == steps


def test_each_step_says_which_instruction_it_came_from():
    recipe = recipe_of(
        "Fry the leek. Add stock and boil 5 minutes.", "That is all.", ingredients=["1 leek, sliced"]
    )
    assert [each.source for each in recipe.steps] == [0, 1, 1, 2]


def test_a_mistyped_verb_is_understood():
    assert "whisk" in kinds(recipe_of("Wisk the eggs.").steps[0])


def test_a_heading_among_the_instructions_comes_just_before_its_step():
    recipe = recipe_of("Boil the rice.", "For the sauce:", "Simmer the tomatoes for 10 minutes.")
    assert step(recipe, "For the sauce").id in step(recipe, "Simmer").within


def test_another_language_keeps_its_order_and_its_times():
    recipe = recipe_of(
        "Die Linsen gründlich abspülen. Dann 25 Minuten weich kochen.", "Mit Essig abschmecken."
    )
    assert [each.after for each in recipe.steps[1:]] == [(each.id,) for each in recipe.steps[:2]]
    assert recipe.steps[1].wait == 1500
    assert "only English" in recipe.notes


def test_the_vocabulary_names_only_what_it_defines():
    verbs = [verb for meanings in VERBS.values() for verb in meanings]
    named = {tool for verb in verbs for tool in (*verb.tools, verb.appliance)} - {"", "board"}
    assert named <= TOOLS.keys()
    assert {kind for tool in TOOLS.values() for kind in tool.heat} <= TOOLS.keys()
    assert frozenset().union(*GROUPS.values(), *MADE.values()) <= set(FOOD_KINDS.values())


def test_a_step_that_may_come_later_says_what_it_means():
    recipe = recipe_of("Beat the eggs in a bowl.", "Chop the chives and add them to the bowl.")
    assert recipe.steps[-1].do == "Chives: Add them to the bowl."
