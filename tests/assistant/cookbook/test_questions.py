from dataclasses import replace

import pytest

from assistant.cookbook.importing import Pasted, import_sources
from assistant.cookbook.questions import answer, open_questions, read_again
from recipes.errors import InputError
from recipes.files.kitchen_file import ordinary_kitchen
from recipes.files.recipe_file import read_recipe, save_recipe
from recipes.recipe import Step

KITCHEN = ordinary_kitchen()
BUNS = """# Buns

## Ingredients
- 500 g flour
- 50 g sugar
- 2 tbsp sugar

## Method
1. Knead the flour and sugar.
2. Let rise.
3. Sprinkle with sugar and bake for 20 minutes.
"""


@pytest.fixture
def buns(tmp_path):
    [outcome] = import_sources([Pasted(BUNS)], tmp_path, KITCHEN)
    return read_recipe(outcome.recipe.path)


def answered(recipe, *replies):
    for question, reply in zip(open_questions(recipe), replies, strict=False):
        recipe = answer(recipe, question.id, reply, KITCHEN)
    return read_recipe(recipe.path)


def edited(recipe, steps, **changes):
    save_recipe(replace(recipe, steps=tuple(steps), **changes), recipe.path)
    return read_recipe(recipe.path)


def test_only_the_doubts_are_guessed(buns):
    assert [question.id for question in open_questions(buns)] == ["oven-heat", "time-2-let", "amount-1-sugar"]
    assert sorted(key for step in buns.steps for key in step.guessed) == [
        "ingredients",
        "temperature",
        "wait",
    ]


def test_answers_are_saved_and_settle_the_doubts(buns):
    done = answered(buns, "400 F", "an hour and a half", "50 g")
    knead, rise, preheat, bake, _ = done.steps
    assert (preheat.do, bake.temperature) == ("Preheat the oven to 400 °F.", 205)
    assert (rise.wait, "wait" in rise.assumed) == (5400, False)
    assert (knead.ingredients[-1], knead.divided, bake.ingredients) == ("50 g sugar", (), ("2 tbsp sugar",))
    assert not open_questions(done)
    assert not any(step.guessed for step in done.steps)
    assert read_again(done, KITCHEN) == done


def test_a_reply_that_is_no_answer_changes_nothing(buns):
    with pytest.raises(InputError, match="does not answer"):
        answered(buns, "quite hot")
    assert read_recipe(buns.path) == buns


def test_corrections_outlast_a_new_reading(buns):
    knead, *rest = buns.steps
    done = answered(edited(buns, [replace(knead, work=777), *rest], serves=12), "200 C")
    assert (done.steps[0].work, done.serves, done.steps[2].temperature) == (777, 12, 200)
    assert read_again(done, KITCHEN).steps[0].work == 777


def test_a_step_of_the_users_outlasts_a_new_reading(buns):
    glaze = Step("glaze", "Glaze them.", after=(buns.steps[-1].id,))
    done = answered(edited(buns, [*buns.steps, glaze]), "200", "2 hours")
    assert (done.steps[-1], done.steps[1].wait, done.steps[3].temperature) == (glaze, 7200, 200)
    assert read_again(done, KITCHEN).steps == done.steps


def test_a_recipe_with_no_original_says_so(buns):
    with pytest.raises(InputError, match="no original"):
        read_again(replace(buns, original=None), KITCHEN)


def test_a_recipe_whose_questions_are_answered_is_already_there(buns):
    answered(buns, "200 C")
    [again] = import_sources([Pasted(BUNS)], buns.path.parent, KITCHEN)
    assert again.fate == "already there"
