import pytest

from tests.recipes.importing.building.prose import comes_before, kinds, recipe_of, step


@pytest.mark.parametrize(
    "instruction",
    [
        "Simmer the lentils in stock for 20 minutes.",
        "Bake the potatoes for 1 hour.",
        "Marinate the tofu for 30 minutes.",
        "Put the yogurt in the fridge for 2 hours.",
        "Cook the onions on low for 25 minutes, stirring occasionally.",
        "Microwave the peas for 3 minutes.",
    ],
)
def test_what_can_be_left_alone(instruction):
    last = recipe_of(instruction).steps[-1]
    assert last.wait > last.work


@pytest.mark.parametrize(
    "instruction",
    [
        "Fry the onions for 5 minutes.",
        "Stir fry the beef for 3 minutes.",
        "Sear the steak for 4 minutes on each side.",
        "Simmer the milk for 10 minutes, stirring constantly.",
        "Knead the dough for 10 minutes.",
        "Deep-fry the chicken for 14 minutes, turning occasionally.",
        "Melt the sugar in a pan.",
    ],
)
def test_what_needs_the_cook(instruction):
    last = recipe_of(instruction).steps[-1]
    assert (last.wait, last.work >= 120) == (0, True)


def test_a_pot_that_needs_stirring_has_a_reminder():
    [simmer] = recipe_of("Simmer the oats in milk for 20 minutes, stirring every 5 minutes.").steps
    assert (simmer.remind, simmer.remind_every, simmer.timer) == ("Stir the oats.", 300, "oats")


def test_a_missing_time_is_guessed_from_the_food_and_marked():
    [stated], [guessed] = (
        recipe_of("Boil the potatoes 12 minutes.").steps,
        recipe_of("Boil the potatoes.").steps,
    )
    assert (stated.wait, stated.guessed) == (720, ())
    assert (guessed.wait, guessed.guessed) == (1200, ("wait",))


@pytest.mark.parametrize(
    "more", ["Boil the beets. This takes about 40 minutes.", "Boil the beets. After 40 minutes, drain."]
)
def test_a_time_may_stand_in_the_next_sentence(more):
    assert recipe_of(more).steps[0].wait == 2400


def test_how_long_it_keeps_is_no_wait():
    assert not any(each.wait for each in recipe_of("Mix the oats and nuts.", "Store for up to 5 days.").steps)


def test_pasta_that_is_only_added_still_has_to_cook():
    recipe = recipe_of("Boil the stock.", "Add the macaroni.", "Serve.", ingredients=["stock", "macaroni"])
    assert step(recipe, "macaroni").wait == 600


def test_food_on_the_heat_has_a_deadline_that_suits_it():
    recipe = recipe_of("Fry the garlic.", "Add the tomatoes and simmer 30 minutes.", "Stir in the basil.")
    assert [list(each.within.values()) for each in recipe.steps] == [[], [60], [300]]


def test_an_oven_is_heated_first_and_held_at_its_temperature():
    heat, roast = recipe_of("Roast the squash at 400 F for 30 minutes.").steps
    assert (heat.do, heat.source) == ("Preheat the oven to 205 °C (400 °F).", 1)
    assert heat.temperature == roast.temperature == 205
    assert heat.tools[0] in roast.tools
    assert heat.id in roast.within


def test_a_temperature_that_is_not_stated_is_a_guess():
    heat, _ = recipe_of("Bake the apples for 30 minutes.").steps
    assert "temperature" in heat.guessed
    assert "does not say" in heat.do


def test_a_cold_oven_is_not_switched_on():
    [rest] = recipe_of("Leave the yogurt in the oven overnight.").steps
    assert "oven" not in kinds(rest)


def test_food_that_cools_gives_up_the_oven():
    recipe = recipe_of("Bake the apples at 180 C for 30 minutes.", "Let them cool for 1 hour.")
    assert "oven" not in kinds(step(recipe, "cool"))


def test_an_oven_is_off_through_a_long_rest():
    recipe = recipe_of(
        "Bake the beets at 200 C for 1 hour.", "Chill for 3 hours.", "Bake at 150 C for 10 minutes."
    )
    assert comes_before(recipe, "Chill", "Preheat the oven to 150")


@pytest.mark.parametrize(
    ("title", "method", "seconds"),
    [
        ("Eggs", ["Fry the eggs."], 300),
        ("Soup", ["Simmer the leeks in stock for 20 minutes."], 900),
        ("Salad", ["Toss the lettuce with oil."], None),
        ("Salad", ["Boil the potatoes.", "Drain, and chill for 1 hour."], None),
        ("Oat cookies", ["Mix the oats and butter.", "Bake for 12 minutes."], None),
    ],
)
def test_only_a_hot_dish_must_be_served_soon(title, method, seconds):
    assert recipe_of(*method, title=title).serve_within == seconds


def test_the_burner_is_off_before_draining():
    assert recipe_of("Boil the pasta 9 minutes.", "Drain.").steps[1].empties == ("stove:pasta",)


def test_two_things_started_in_one_sentence_each_get_a_burner():
    heat, boil = recipe_of("Heat a skillet, start cooking the pasta.").steps
    assert (kinds(heat), kinds(boil), boil.wait) == ({"pan", "stove"}, {"pot", "stove"}, 600)
