import pytest

from tests.recipes.importing.building.prose import are_independent, comes_before, recipe_of, step

NOODLES = (
    "Bring a pot of water to a boil.",
    "Cook the spaghetti for 9 minutes, then drain.",
    "Slice the mushrooms.",
    "Heat the oil in a pan and fry the mushrooms for 5 minutes.",
    "Grate the cheese.",
    "Add the pasta to the pan, and top with the cheese.",
)


def test_branches_are_free_until_their_food_meets():
    recipe = recipe_of(*NOODLES)
    assert are_independent(recipe, "Cook the spaghetti", "Fry the mushrooms")
    assert are_independent(recipe, "Grate", "Slice")
    assert are_independent(recipe, "Slice", "Heat the oil")
    assert all(comes_before(recipe, first, "Add the pasta") for first in ("drain", "Fry the", "Grate"))


def test_food_goes_into_the_vessel_that_was_made_ready():
    recipe = recipe_of(*NOODLES)
    assert step(recipe, "Cook the spaghetti").tools[:2] == step(recipe, "Bring a pot").tools
    assert step(recipe, "Fry the").tools[:2] == step(recipe, "Heat the oil").tools


def test_a_cake_from_two_bowls_and_a_tin():
    recipe = recipe_of(
        "Preheat the oven to 170 C.",
        "Grease a loaf tin, then dust with flour.",
        "In a bowl, whisk the flour, cocoa and baking powder.",
        "In another bowl, beat the eggs, sugar and milk.",
        "Fold the dry ingredients into the wet ingredients.",
        "Pour the batter into the tin and bake for 50 minutes.",
    )
    assert are_independent(recipe, "whisk the flour", "beat the eggs")
    assert are_independent(recipe, "dust", "Fold")
    assert all(comes_before(recipe, first, "bake") for first in ("Preheat", "dust", "whisk the", "beat the"))
    assert step(recipe, "Fold").empties == ("bowl:flour",)


def test_a_pan_is_used_again_after_its_food_is_lifted_out():
    recipe = recipe_of(
        "Brown the lamb in a pot.",
        "Remove the lamb to a plate.",
        "Add the carrots and fry for 4 minutes.",
        "Return the lamb to the pot, add the stock and simmer for 1 hour.",
    )
    assert "pot:lamb" in step(recipe, "carrots").tools
    assert step(recipe, "Return").empties == ("plate:lamb",)


@pytest.mark.parametrize(
    "second",
    [
        "Spatchcock the gubbins.",
        "Turn it over.",
        "Finally, melt the chocolate.",
        "Once that is done, whisk the eggs in a bowl.",
        "Mix all the ingredients.",
    ],
)
def test_the_written_order_stays_where_the_words_leave_doubt(second):
    recipe = recipe_of(
        "Mix the oats and milk in a bowl.", second, "Serve.", ingredients=["oats", "milk", "salt"]
    )
    assert comes_before(recipe, "Mix the oats", second)


def test_a_vessel_that_is_handled_brings_its_food():
    recipe = recipe_of("Fry the beef in a skillet.", "Put the skillet on a baking sheet and bake 20 minutes.")
    assert "pan:beef" in step(recipe, "bake 20").tools


def test_food_that_is_never_named_again_is_ready_before_the_end():
    recipe = recipe_of("Boil the rice.", "Meanwhile, fry the prawns in a pan.", "Serve.")
    assert comes_before(recipe, "rice", "Serve")
    assert are_independent(recipe, "rice", "prawns")


def test_nothing_for_tomorrow_is_done_today():
    recipe = recipe_of(
        "Soak the beans overnight.",
        "Fry the onion in a pot.",
        "Add the beans and water and simmer for 1 hour.",
        ingredients=["300 g dried beans", "1 onion, chopped"],
    )
    assert comes_before(recipe, "Soak", "Chop the onion")


def test_cooling_that_is_taken_for_granted_is_added():
    recipe = recipe_of("Mix the flour and eggs.", "Bake for 20 minutes.", "Once cool, dust with sugar.")
    assert step(recipe, "to cool").guessed == ("wait",)
    assert comes_before(recipe, "to cool", "dust")


@pytest.mark.parametrize("aside", ["Meanwhile chop the parsley.", "Whisk the oil and vinegar in a bowl."])
@pytest.mark.parametrize("bare", ["Drain, then toss with the butter.", "Remove from the heat."])
def test_a_bare_verb_returns_to_the_pot_after_work_on_the_side(aside, bare):
    simmer, *_, last = recipe_of("Simmer 2 carrots in a pot of water for 8 minutes.", aside, bare).steps
    assert simmer.id in last.within
    assert "pot:carrots" in last.tools


def test_a_tin_that_was_just_opened_is_what_is_drained():
    recipe = recipe_of("Simmer 2 carrots in a pot of water for 8 minutes.", "Open the beans.", "Drain well.")
    assert "pot:carrots" not in recipe.steps[-1].tools
