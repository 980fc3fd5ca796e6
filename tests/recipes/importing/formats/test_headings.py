import pytest

from tests.recipes.importing.formats.reading import draft_of, listed, method

FORMS = {
    "schema.org": lambda lines, steps: {"recipeIngredient": lines, "recipeInstructions": steps},
    "paprika": lambda lines, steps: {"ingredients": "\n".join(lines), "directions": "\n".join(steps)},
    "mealie": lambda lines, steps: {
        "slug": "pie",
        "recipe_ingredient": [{"note": line} for line in lines],
        "recipe_instructions": steps,
    },
    "text": lambda lines, steps: "\n".join(["Pie", "Ingredients", *lines, "Method", *steps]),
    "bullets": lambda lines, steps: "\n- ".join(["Ingredients", *lines]) + "\n- ".join(["\nMethod", *steps]),
}


@pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
@pytest.mark.parametrize(
    ("written", "heading"),
    [
        ("For the sauce:", "For the sauce"),
        ("For the cream cheese icing", "For the cream cheese icing"),
        ("TOPPING", "TOPPING"),
        ("HERB BUTTER", "HERB BUTTER"),
        ("Filling", "Filling"),
        ("[Sauce]", "Sauce"),
        ("**Sauce:**", "Sauce"),
        ("To serve", "To serve"),
    ],
)
def test_a_heading_is_nothing_to_buy_or_do(form, written, heading):
    draft = draft_of(form(["2 eggs", written, "1 cup milk"], ["Beat the eggs.", written, "Warm the milk."]))
    assert [(line.text, line.section) for line in draft.ingredients] == [
        ("2 eggs", ""),
        ("1 cup milk", heading),
    ]
    assert [(step.text, step.section) for step in draft.instructions] == [
        ("Beat the eggs.", ""),
        ("Warm the milk.", heading),
    ]


@pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
@pytest.mark.parametrize(
    ("lines", "steps"),
    [
        (["MSG", "2 eggs", "SALT", "1 cup milk"], ["Beat the eggs.", "DO NOT OVERMIX", "Fry.", "ENJOY"]),
        (["FLOUR", "EGGS", "MILK"], ["MIX", "FRY", "EAT"]),
        (["Oil for the pan", "Sauce", "2 eggs"], ["For the sauce, warm the milk", "Fry the eggs."]),
    ],
)
def test_what_only_looks_like_one_is_kept(form, lines, steps):
    draft = draft_of(form(lines, steps))
    assert (listed(draft), method(draft)) == (lines, steps)


def test_a_cooklang_paragraph_may_be_one():
    draft = draft_of("For the sauce:\n\nWarm @milk{1%cup}.\n\n= Top\n\nAdd @salt.", "a.cook")
    assert [(line.section, line.instruction) for line in draft.ingredients] == [
        ("For the sauce", 1),
        ("Top", 2),
    ]


def test_an_item_with_a_list_under_it_is_one():
    draft = draft_of("Ingredients\n- **Sauce**\n  - 1 cup milk\nMethod\nWarm the milk.")
    assert [(line.text, line.section) for line in draft.ingredients] == [("1 cup milk", "Sauce")]
