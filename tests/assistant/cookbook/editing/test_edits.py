import pytest

from assistant.cookbook.editing.dish import (
    IngredientUse,
    change_dish,
    change_ingredient,
    remove_ingredient,
)
from assistant.cookbook.editing.splitting import join_steps, split_places, split_step
from assistant.cookbook.editing.steps import add_step, change_step, delete_step, move_step
from recipes.errors import InputError
from recipes.recipe import Call, Part, Recipe, Step

CHOP = Step("chop", "Chop the leek.", ("1 leek",), work=60, tools=("knife",), soil="vegetable")
BOIL = Step(
    "boil",
    "Boil the stock for 10 minutes, then stir in the cream.",
    ("1 litre stock", "50 ml double cream"),
    work=40,
    wait=600,
    after=("chop",),
    tools=("pot", "stove"),
    calls=(Call(300, "Add the peas.", ("100 g peas",)),),
    guessed=("work", "tools"),
    assumed=("tools",),
)
SERVE = Step("serve", "Serve", after=("boil",), within={"boil": 60})
SOUP = Recipe("soup", "Soup", (CHOP, BOIL, SERVE), parts=(Part("On top", ("chives",)),))


def order(recipe):
    return {step.id: set(step.after) for step in recipe.steps}


def test_a_new_step_is_done_in_its_place_and_a_deadline_makes_room():
    recipe = add_step(SOUP, 2, "Blend it.", work=100)
    assert order(recipe) == {"chop": set(), "boil": {"chop"}, "blend": {"boil"}, "serve": {"boil", "blend"}}
    assert recipe.step("serve").within == {"boil": 120}
    assert order(add_step(SOUP, 0, "Chop more."))["chop"] == {"chop-2"}


def test_a_deadline_that_the_cook_sets_too_short_is_refused():
    with pytest.raises(InputError, match="Allow 2 min or more"):
        change_step(add_step(SOUP, 2, "Blend it.", work=100), "serve", within={"boil": 30})


def test_a_split_sends_the_wait_and_each_ingredient_with_its_words():
    [at] = split_places(BOIL)
    _, first, second, serve = split_step(SOUP, "boil", at).steps
    assert (first.do, first.wait, first.all_ingredients) == (
        "Boil the stock for 10 minutes,",
        600,
        ("1 litre stock", "100 g peas"),
    )
    assert (second.do, second.wait, second.ingredients) == (
        "Then stir in the cream.",
        0,
        ("50 ml double cream",),
    )
    assert first.tools == second.tools == ("pot:boil", "stove:boil")
    assert (first.after, second.within, serve.after) == (("chop",), {first.id: 60}, (second.id,))


def test_a_join_takes_as_long_as_both():
    joined, serve = join_steps(SOUP, "chop").steps
    assert (joined.do, joined.work, joined.wait) == (f"{CHOP.do} {BOIL.do}", 100, 600)
    assert (joined.after, joined.tools, serve) == ((), ("knife", "pot", "stove"), SERVE)
    assert joined.soil != "vegetable"


def test_a_moved_step_is_done_in_its_new_place():
    moved = move_step(SOUP, "boil", -1)
    assert order(moved) == {"boil": set(), "chop": {"boil"}, "serve": {"boil", "chop"}}
    assert moved == move_step(SOUP, "chop", 1)


def test_a_deadline_outlasts_a_move():
    blended = change_step(add_step(SOUP, 2, "Blend it."), "serve", after=("blend",), within={})
    moved = move_step(change_step(blended, "blend", within={"boil": 90}), "blend", -1)
    assert moved.step("serve").within == {"boil": 90}


def test_a_deleted_step_leaves_its_ingredients_and_its_order():
    recipe = delete_step(SOUP, "boil")
    assert order(recipe) == {"chop": set(), "serve": {"chop"}}
    assert recipe.all_ingredients == SOUP.all_ingredients


def test_a_call_that_a_shorter_wait_has_no_room_for_is_said_with_the_step():
    step = change_step(SOUP, "boil", wait=120).step("boil")
    assert (step.calls, step.remarks, step.ingredients[-1]) == ((), ("Add the peas.",), "100 g peas")


def test_what_the_cook_has_seen_is_no_guess_and_what_they_have_changed_is_a_fact():
    seen = change_step(SOUP, "boil", tools=BOIL.tools).step("boil")
    assert (seen.guessed, seen.assumed) == (("work",), ("tools",))
    assert change_step(SOUP, "boil", tools=("pan", "stove")).step("boil").assumed == ()


def test_ingredients_are_changed_wherever_they_stand():
    assert change_ingredient(SOUP, 3, IngredientUse("1 cup peas", "boil")).step("boil").calls == (
        Call(300, "Add the peas.", ("1 cup peas",)),
    )
    moved = change_ingredient(SOUP, 4, IngredientUse("chives", "serve"))
    assert (moved.step("serve").ingredients, moved.loose_ingredients) == (("chives",), ())
    assert remove_ingredient(SOUP, 0).all_ingredients == SOUP.all_ingredients[1:]


def test_servings_are_corrected_or_scaled():
    assert change_dish(SOUP, serves=4).all_ingredients[0] == "1 leek"
    assert change_dish(SOUP, serves=4, scale=True).all_ingredients[0] == "2 leeks"


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (lambda: change_step(SOUP, "chop", after=("serve",)), "teps 1, 2 and 3 would wait for each other"),
        (lambda: change_step(SOUP, "chop", after=("chop",)), "would wait for itself"),
        (lambda: change_step(SOUP, "chop", do=""), "needs some words"),
        (lambda: move_step(SOUP, "chop", -1), "first step already"),
        (lambda: join_steps(SOUP, "serve"), "no step below"),
        (lambda: delete_step(Recipe("a", "A", (CHOP,)), "chop"), "at least one step"),
        (lambda: change_dish(SOUP, serves=2, title=""), "needs a title"),
    ],
)
def test_refusals_name_steps_by_number(edit, message):
    with pytest.raises(InputError, match=message):
        edit()
