import pytest

from tests.recipes.importing.formats.reading import draft_of, found_in, listed, method, zipped

STEPS = ["Slice the leeks.", "Simmer."]
RECIPE = {"@type": "Recipe", "name": "Soup", "recipeIngredient": ["2 leeks"], "recipeInstructions": STEPS}


def of_type(kind, **fields):
    return {"@type": kind, **fields}


@pytest.mark.parametrize(
    "written",
    [
        "Slice the leeks.\r\nSimmer.",
        "1. Slice the leeks. 2. Simmer.",
        "Step 1\nSlice the leeks.\nStep 2\nSimmer.",
        "&lt;ol&gt;&lt;li&gt;Slice the <b>leeks</b>.&lt;/li&gt;<li>Simmer.</li>",
        [[STEPS[0]], STEPS[1], None],
        [of_type("howtostep", Text=text) for text in STEPS],
        [of_type(["https://schema.org/HowToStep"], name=text) for text in STEPS],
        [of_type("HowToStep", name=text[:5] + "...", text=text) for text in STEPS],
        [of_type("HowToStep", itemListElement=[of_type("HowToDirection", text=text)]) for text in STEPS],
        [
            of_type("HowToStep", text=text, itemListElement=of_type("HowToDirection", text=text))
            for text in STEPS
        ],
        of_type("ItemList", itemListElement=[of_type("ListItem", item={"text": text}) for text in STEPS]),
        [
            of_type("HowToSection", name="Soup", itemListElement=of_type("HowToStep", text=text))
            for text in STEPS
        ],
        [of_type("HowToSection", name="Soup"), *STEPS],
        [of_type("HowToSection", text="[Soup]"), *STEPS],
    ],
)
def test_the_shapes_of_a_method(written):
    draft = draft_of(RECIPE | {"recipeInstructions": written})
    assert [(step.text, step.title) for step in draft.instructions] == [(text, "") for text in STEPS]


def test_a_tip_stays_with_its_step_and_a_section_of_notes_is_no_method():
    tipped = of_type("HowToStep", text="Fry.", itemListElement=[of_type("HowToTip", text="Go gently.")])
    notes = of_type("HowToSection", name="Recipe Notes", itemListElement=["It keeps."])
    draft = draft_of(RECIPE | {"recipeInstructions": [tipped, notes]})
    assert (method(draft), draft.notes) == (["Fry.\nTip: Go gently."], "It keeps.")


@pytest.mark.parametrize(
    "written",
    [
        "2 leeks\n1 1/2 l stock",
        [["2 leeks"], ["1 1/2 l stock"]],
        of_type("ItemList", itemListElement=["2 leeks", of_type("ListItem", name="1 1/2 l stock")]),
        [of_type("ItemList", itemListElement=[{"item": "2 leeks"}, {"item": {"name": "1 1/2 l stock"}}])],
        ["{2} leeks", of_type("PropertyValue", value=1.5, unitText="l", name="stock")],
    ],
)
def test_the_shapes_of_an_ingredient_list(written):
    assert listed(draft_of(RECIPE | {"recipeIngredient": written})) == ["2 leeks", "1 1/2 l stock"]


@pytest.mark.parametrize(
    ("written", "seconds"),
    [
        ("PT1H30M", 5400),
        ("P0Y0M1DT0H0M0.000S", 86_400),
        ("PT0.5H", 1800),
        ("PT20 Mins", 1200),
        ("1 hr 5 mins", 3900),
        ("10-15 Minutes", 600),
        ("1:30", 5400),
        (45, 2700),
        ("PT-5M", 300),
        ("PT1.2.3M", 0),
        ("soon", 0),
    ],
)
def test_the_ways_to_state_a_time(written, seconds):
    assert draft_of(RECIPE | {"totalTime": written}).total_seconds == seconds


def test_facts():
    facts = {
        "recipeYield": "Makes 1 9-inch pie (8 servings)",
        "recipeCategory": ["Dessert"],
        "cookTime": "PT5M",
    }
    draft = draft_of(RECIPE | facts | {"comment": [{"name": "Author Notes", "text": "Good cold."}]})
    assert (draft.serves, draft.makes, draft.category) == (8, "1 9-inch pie", "Dessert")
    assert (draft.cook_seconds, draft.notes) == (300, "Good cold.")


@pytest.mark.parametrize(
    ("written", "read"),
    [
        (
            ["Add {2} cups, then { 1 1/2 tsp }, at {low} heat."],
            ["Add 2 cups, then 1 1/2 tsp, at {low} heat."],
        ),
        (["Add {{ scale(3) }} cups.{# or so #}"], ["Add 3 cups."]),
        (["Boil.", "Add {{ ingredients[0] }}."], ["Boil.", "Add 2 leeks."]),
        (["Add {{ingredients[2].amount}} {{ ingredients[2].unit }} more."], ["Add 50 g more."]),
        (
            ["Fry {{ ingredients[0].food }} in {{ ingredients[1].food }}.", "Add {{ ingredients[0] }}."],
            ["Fry leeks in oil.", "Add 50 g rice."],
        ),
        (
            ["Fry {{ ingredients[0] }}.", "Add {{ ingredients[0] }}."],
            ["Fry 2 leeks.", "Add the listed ingredient."],
        ),
    ],
)
def test_placeholders_are_written_out(written, read):
    lines = ["2 leeks, sliced", "1 tbsp oil", "50 g rice"]
    assert method(draft_of(RECIPE | {"recipeIngredient": lines, "recipeInstructions": written})) == read


LINKED = RECIPE | {
    "recipeIngredient": ["#r/12", "1 jar [green sauce](#r/12)"],
    "recipeInstructions": ["Make #r/12 first.", "Serve with #r/99."],
}


def test_nextclouds_links_become_names():
    export = {"Soup/recipe.json": LINKED, "Pesto/recipe.json": RECIPE | {"name": "Pesto", "id": 12}}
    soup, _ = found_in(zipped(export))
    assert [(line.text, line.link) for line in soup.ingredients] == [
        ("Pesto", "Pesto"),
        ("1 jar green sauce", "Pesto"),
    ]
    assert method(soup) == ["Make Pesto first.", "Serve with the linked recipe."]
