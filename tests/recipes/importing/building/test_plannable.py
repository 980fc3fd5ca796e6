"""Whatever the prose and the kitchen, the result is a sound recipe that has a plan and keeps every word."""

import re
from collections import Counter
from dataclasses import replace
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from recipes.errors import InputError
from recipes.files.kitchen_file import ordinary_kitchen
from recipes.files.recipe_file import parse_recipe, recipe_text
from recipes.kitchen import Kitchen, Tool
from recipes.lexicon.dishes import FOOD_KINDS, MADE
from recipes.lexicon.tools import TOOL_NAMES
from recipes.lexicon.verbs import GRAMMAR, VERBS
from tests.recipes.importing.building.prose import inferred, kinds, plans, problem_of, recipe_of

ORDINARY = ordinary_kitchen()
ONE_OF_EACH = Kitchen(
    {kind: replace(tool, count=1) for kind, tool in ORDINARY.tools.items()}, strict_washing=True
)
BARE = Kitchen({"burner": Tool(), "skillet": Tool(wash=600), "knife": Tool(wash=20), "oven": Tool(count=0)})
KITCHENS = (ORDINARY, ONE_OF_EACH, BARE)

_FOODS = ("onion", "beef", "rice", "eggs", "sauce", "dough", "butter", "flour mixture", "peas")
_VESSELS = ("a pan", "the pan", "a pot", "another bowl", "the bowl", "a tray", "the oven", "a wok", "a plate")
_PATTERNS = (
    *("Chop the {0}.", "Fry the {0} in {2}.", "Add the {0} to {2}.", "Mix the {0} and {1} in {2}."),
    *("Simmer for {3} minutes.", "Bake the {0} at 200 C for {3} minutes.", "Remove the {0} to {2}."),
    *(
        "Meanwhile, boil the {0}.",
        "Drain.",
        "Chill for 3 hours.",
        "Pour the {0} over the {1}.",
        "Grease {2}.",
    ),
    *("Preheat the oven to 160 C.", "For the sauce:", "Grill the {0}.", "Once cool, top with the {0}."),
)


def made_up_method(random, length):
    return [
        random.choice(_PATTERNS).format(
            *random.sample(_FOODS, 2), random.choice(_VESSELS), random.randint(1, 40)
        )
        for _ in range(length)
    ]


def words_in(text):
    return Counter(word for word in re.findall(r"\w+", text.casefold()) if word != "and")


@pytest.mark.parametrize("seed", range(30))
def test_every_import_has_a_plan(seed):
    kitchen = KITCHENS[seed % len(KITCHENS)]
    lines = ["1 onion, diced", "50 g butter, melted", "2 eggs, beaten"]
    assert plans(recipe_of(*made_up_method(Random(seed), 10), ingredients=lines, kitchen=kitchen), kitchen)


_WORD = st.one_of(
    *(
        st.sampled_from(sorted(words))
        for words in (VERBS, FOOD_KINDS, TOOL_NAMES, frozenset().union(*GRAMMAR.values()), MADE)
    ),
    st.sampled_from(
        [",", ".", "and", "the", "in", "to", ":", "(", ")", "5 minutes", "9999 days", "999 C", "ingredients"]
    ),
)
_SENTENCE = st.lists(_WORD, min_size=1, max_size=12).map(" ".join)


@settings(max_examples=150)
@given(
    st.lists(_SENTENCE, min_size=1, max_size=6), st.lists(_SENTENCE, max_size=3), st.sampled_from(KITCHENS)
)
def test_any_prose_gives_a_sound_file_that_keeps_every_word(method, lines, kitchen):
    recipe = recipe_of(*method, ingredients=lines, kitchen=kitchen)
    assert parse_recipe(recipe_text(recipe), recipe.id) == recipe
    if listed := [line for line in lines if line not in recipe.notes.split("\n")]:
        assert sorted(recipe.all_ingredients) == sorted(listed)
    assert problem_of(recipe, kitchen).dishes
    said = [
        words
        for each in recipe.steps
        for words in (each.do, *each.remarks, *(call.say for call in each.calls))
    ]
    assert not words_in(" ".join(method)) - words_in(" ".join(said))


def test_more_bowls_than_the_kitchen_has():
    mixing = [
        f"In a new bowl, mix the {food} and salt."
        for food in ("leek", "peas", "tofu", "corn", "kale", "okra")
    ]
    assert plans(recipe_of(*mixing, "Combine the leek, peas, tofu, corn, kale and okra in a large bowl."))


def test_a_lacking_tool_gets_a_stand_in():
    result = inferred("Put the beef in a slow cooker and cook for 6 hours.")
    assert kinds(result.recipe.steps[0]) == {"pot"}
    assert "tools" in result.recipe.steps[0].assumed
    assert result.remarks == ("Your pot stands in for the slow cooker, so check the times.",)


def test_a_tool_that_the_kitchen_has_is_used():
    kitchen = Kitchen({**ORDINARY.tools, "slow cooker": Tool(wash=90)})
    result = inferred("Put the beef in a slow cooker and cook for 6 hours.", kitchen=kitchen)
    assert (kinds(result.recipe.steps[0]), result.remarks) == ({"slow cooker"}, ())


def test_tools_go_by_the_kitchens_own_names():
    assert kinds(recipe_of("Fry the eggs.", kitchen=BARE).steps[0]) == {"burner", "skillet"}


def test_a_lacking_tool_with_no_stand_in_is_asked_about():
    [remark] = inferred("Bake the apples for 30 minutes.", kitchen=BARE).remarks
    assert remark.startswith("Do you have something to use as the oven?")


def test_too_many_steps_are_refused():
    with pytest.raises(InputError, match="limit of 200 steps"):
        recipe_of(*["Chop the onion."] * 201)
