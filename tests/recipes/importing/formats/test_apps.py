import base64
import gzip
import json

import pytest

from recipes.errors import InputError
from recipes.files.kitchen_file import ordinary_kitchen
from recipes.importing.building.infer import infer
from tests.recipes.importing.formats.reading import PNG, draft_of, found_in, listed, method, zipped

STEPS = ["Slice the leeks.", "Simmer 20 minutes."]
SCHEMA = {
    "@type": "Recipe",
    "name": "Leek soup",
    "recipeYield": 3,
    "url": "https://example.org/soup",
    "recipeIngredient": ["1 1/2 kg leeks, washed"],
    "recipeInstructions": [{"@type": "HowToStep", "text": text} for text in STEPS],
}
PAPRIKA = {
    "name": "Leek soup\n",
    "servings": "3",
    "source_url": "https://example.org/soup",
    "ingredients": "1 1/2 kg leeks, washed\n",
    "directions": "1. Slice the leeks.\n\n2. Simmer 20 minutes.",
    "photo_data": base64.b64encode(PNG).decode(),
}
MEALIE = {
    "name": "Leek soup",
    "slug": "leek-soup",
    "recipeServings": 3.0,
    "orgURL": "https://example.org/soup",
    "recipeIngredient": [
        {"quantity": 1.5, "unit": {"name": "kg"}, "food": {"name": "leeks"}, "note": "washed"}
    ],
    "recipeInstructions": [{"title": None, "text": text} for text in STEPS],
}
LEEKS = {"amount": 1.5, "unit": {"name": "kg"}, "food": {"name": "leeks"}, "note": "washed"}
TANDOOR = {
    "name": "Leek soup",
    "servings": 3,
    "source_url": "https://example.org/soup",
    "steps": [
        {"instruction": "Slice the {{ ingredients[1].food }}.", "ingredients": [{"is_header": True}, LEEKS]},
        {"instruction": "Simmer **20** minutes.\n\n### Source\nMy aunt", "ingredients": []},
    ],
}


@pytest.mark.parametrize(
    "files",
    [
        {"Leek soup.paprikarecipe": gzip.compress(json.dumps(PAPRIKA).encode()), "__MACOSX/._x.json": "?"},
        {"recipes/leek-soup/leek-soup.json": MEALIE, "recipes/leek-soup/images/original.webp": PNG},
        {"7.zip": zipped({"recipe.json": TANDOOR, "image.png": PNG})},
        {"Leek soup/recipe.json": SCHEMA, "Leek soup/full.jpg": PNG, "settings.json": {"theme": "dark"}},
    ],
    ids=["paprika", "mealie", "tandoor", "nextcloud"],
)
def test_each_apps_export(files):
    draft = draft_of(zipped(files), "export.zip")
    assert (draft.title, listed(draft), method(draft)) == ("Leek soup", ["1 1/2 kg leeks, washed"], STEPS)
    assert (draft.servings[0], draft.source, draft.picture.data) == ("3", "https://example.org/soup", PNG)


def test_a_line_that_mealie_has_not_parsed():
    line = {"note": "2 leeks", "quantity": 1, "disable_amount": True, "food": None, "unit": None}
    assert listed(draft_of(MEALIE | {"recipeIngredient": [line]})) == ["2 leeks"]


def test_a_plural_that_the_app_keeps_is_used():
    leek = {"name": "leek", "plural_name": "leeks"}
    lines = [{"quantity": 2, "food": leek}, {"quantity": 1, "food": leek}]
    assert listed(draft_of(MEALIE | {"recipeIngredient": lines})) == ["2 leeks", "1 leek"]


def test_tandoors_time_field_times_a_step_that_states_none():
    draft = draft_of(TANDOOR | {"steps": [{"instruction": "Simmer the leeks. {# gently #}", "time": 35}]})
    [step] = infer(draft, ordinary_kitchen()).recipe.steps
    assert (step.do, step.wait, step.guessed) == ("Simmer the leeks.", 2100, ())


def test_paprikas_links_and_headings_are_nothing_to_buy():
    written = {"ingredients": "2 leeks\nTO SERVE\n[recipe:Toast]", "directions": "Simmer. [photo:1]"}
    draft = draft_of(PAPRIKA | written)
    assert (listed(draft), method(draft)) == (["2 leeks", "Toast"], ["Simmer."])


def test_nextclouds_headings_are_nothing_to_buy():
    draft = draft_of(SCHEMA | {"recipeIngredient": ["## Soup", "2 **leeks**"]}, "recipe.json")
    assert [(line.text, line.section) for line in draft.ingredients] == [("2 leeks", "Soup")]


def test_recipes_are_found_however_they_are_wrapped():
    assert (
        method(draft_of({"@graph": [{"@type": "WebSite"}, SCHEMA | {"@type": ["Recipe", "Thing"]}]})) == STEPS
    )


def test_one_bad_recipe_does_not_stop_the_rest():
    bad, good = found_in([SCHEMA | {"recipeInstructions": None}, SCHEMA])
    assert "source, recipe 1: the recipe has no instructions" in str(bad)
    assert good.title == "Leek soup"


@pytest.mark.parametrize(
    ("text", "message"), [('{"name":\n oops}', "line 2: it is not valid JSON"), ("[" * 100_000, "too deep")]
)
def test_broken_json(text, message):
    with pytest.raises(InputError, match=message):
        draft_of(text, "soup.json")


@pytest.mark.parametrize(
    "written",
    [
        PAPRIKA | {"prep_time": "10 mins", "cook_time": "1 hr", "categories": ["Soup"]},
        MEALIE | {"prepTime": "10 Minutes", "performTime": "PT1H", "recipeCategory": [{"name": "Soup"}]},
        TANDOOR | {"working_time": 10, "waiting_time": 60, "keywords": [{"name": "Course: Soup"}]},
    ],
)
def test_times_and_categories_are_kept(written):
    draft = draft_of(written)
    assert (draft.prep_seconds, draft.cook_seconds, draft.category) == (600, 3600, "Soup")


def test_tandoors_links_are_kept():
    pesto = {"food": {"name": "pesto", "recipe": {"name": "Green pesto"}}}
    steps = [
        {"instruction": "", "step_recipe_data": {"name": "Stock"}},
        {"instruction": "Stir.", "ingredients": [pesto]},
    ]
    draft = draft_of(TANDOOR | {"steps": steps})
    assert [(step.text, step.link) for step in draft.instructions] == [
        ("Make the Stock.", "Stock"),
        ("Stir.", ""),
    ]
    assert draft.ingredients[0].link == "Green pesto"


def test_mealies_backup_of_a_whole_site():
    soup = "0123456789abcdef0123456789abcdef"
    tables = {
        "recipes": [{"id": soup, "name": "Leek soup", "recipe_servings": 3.0}, {"id": "2", "name": "Stock"}],
        "recipe_instructions": [
            {"recipe_id": soup, "position": 10, "text": STEPS[1]},
            {"recipe_id": "2", "position": 0, "text": "Boil."},
            {"recipe_id": soup, "position": 2, "text": STEPS[0]},
        ],
        "recipes_ingredients": [
            {"recipe_id": soup, "quantity": 1.5, "unit_id": "u", "food_id": "f", "note": "washed"},
            {"recipe_id": soup, "quantity": 1, "referenced_recipe_id": "2"},
        ],
        "ingredient_units": [{"id": "u", "name": "kg"}],
        "ingredient_foods": [{"id": "f", "name": "leek", "plural_name": "leeks"}],
        "notes": [{"recipe_id": soup, "title": "Tip", "text": "Good cold."}],
        "tags": [{"id": "t", "name": "Quick"}],
        "recipes_to_tags": [{"recipe_id": soup, "tag_id": "t"}],
    }
    picture = "data/recipes/01234567-89ab-cdef-0123-456789abcdef/images/original.webp"
    draft, stock = found_in(zipped({"database.json": tables, picture: PNG}))
    assert (listed(draft), method(draft)) == (["1 1/2 kg leeks, washed", "1 Stock"], STEPS)
    assert (draft.serves, draft.notes, draft.tags, draft.picture.data) == (
        3,
        "Tip: Good cold.",
        ("Quick",),
        PNG,
    )
    assert (draft.ingredients[1].link, method(stock)) == ("Stock", ["Boil."])
