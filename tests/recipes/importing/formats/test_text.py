import pytest

from recipes.errors import InputError
from tests.recipes.importing.formats.reading import SOUP, draft_of, found_in, listed, method

STEPS = ["Slice the leeks.", "Simmer 20 minutes."]


@pytest.mark.parametrize(
    "text",
    [
        SOUP,
        "Leek soup\n=========\n\nIngredients\n---\n* 2 leeks\n\n"
        "Directions\n---\n* Slice the leeks.\n* Simmer 20 minutes.",
        "Leek soup\nINGREDIENTS:\n2 leeks\nINSTRUCTIONS:\nSlice the leeks.\nSimmer 20 minutes.",
        "Leek soup\n\n2 leeks\n\nSlice the leeks.\n\nSimmer 20 minutes.",
        "Leek soup\n\n• 2 leeks\n\n1) Slice the leeks.\n2) Simmer 20 minutes.",
        "**Leek soup**\n\n**Ingredients**\n▢ 2 leeks\n\n"
        "Step 1\nSlice the leeks.\n\nStep 2\nSimmer 20 minutes.",
        "# Leek soup\nIngredients: 2 leeks\n### Step 1\nSlice the **leeks**.\n"
        "### Step 2\nSimmer [20 minutes](x).",
        "---\ntitle: 'Leek soup'\ningredients:\n  - 2 leeks\n---\n"
        "1. Slice the\n   leeks.\n1. Simmer 20 minutes.",
        "# Leek soup\n## Ingredients\n| Amount | Item |\n|---|---|\n| 2 | leeks |\n## Steps\n"
        + "\n".join(STEPS),
    ],
)
def test_the_ways_that_people_lay_out_a_recipe(text):
    draft = draft_of(text)
    assert (draft.title, listed(draft), method(draft)) == ("Leek soup", ["2 leeks"], STEPS)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_the_ways_that_people_save_it(encoding):
    text = SOUP.replace("Slice", "Sauté")
    assert draft_of(text.replace("\n", "\r\n").encode(encoding)) == draft_of(text)


@pytest.mark.parametrize("joint", ["\n", "\n\n"])
@pytest.mark.parametrize("mark", ["", "- ", "{}. ", "Step {}: "])
@pytest.mark.parametrize("title", ["", "Roast Leeks\n\n", "# Roast Leeks\n"])
def test_bare_prose_has_one_instruction_to_a_line(title, mark, joint):
    lines = [
        "Heat oven to 250 C",
        "Split the leeks down the middle and lay them out in a wide dish",
        "cook until soft",
        "5 minutes later, add salt",
        "Leeks are nice",
        "Enjoy",
    ]
    draft = draft_of(
        title + joint.join(mark.format(n) + line for n, line in enumerate(lines, 1)), "my-dish.txt"
    )
    assert (draft.title, method(draft), listed(draft)) == ("Roast Leeks" if title else "My dish", lines, [])


def test_a_wrapped_paragraph_is_one_instruction():
    text = "Slice the leeks as thinly as you can and put them in the\npot with butter.\n\nSimmer 20 minutes."
    assert len(method(draft_of(text))) == 2


def test_what_stands_under_an_item_belongs_to_it():
    draft = draft_of(
        "1. Slice the leeks\n   - Wash them well\n\n   They hold grit.\n2. Simmer.\n\nFrom my aunt."
    )
    assert method(draft) == ["Slice the leeks\nWash them well\nThey hold grit.", "Simmer."]
    assert draft.notes == "From my aunt."


def test_sections_facts_and_notes():
    draft = draft_of(
        "---\nauthor: Ada\ntags: [Soup, quick]\nsource: https://example.org/soup\n---\n"
        "# Soup\nA thin one.\n\n"
        "- Serves 4 to 6\n## Ingredients\n### Broth\n- water\n## Method\n### Broth\n1. Boil the water.\n"
        "## Notes\n- It freezes well."
    )
    assert (draft.author, draft.tags, draft.source) == ("Ada", ("soup", "quick"), "https://example.org/soup")
    assert (draft.description, draft.servings, draft.notes) == (
        "A thin one.",
        "4 to 6",
        "Notes:\nIt freezes well.",
    )
    assert draft.ingredients[0].section == draft.instructions[0].section == "Broth"


def test_several_recipes_in_one_file():
    assert [draft.title for draft in found_in(SOUP + SOUP.replace("Leek", "Kale"))] == [
        "Leek soup",
        "Kale soup",
    ]


@pytest.mark.parametrize(
    "text", ["", "Dear Sir,\n\nThank you for your letter.", "# Tool\n\nAdd it to your path."]
)
def test_other_text_is_no_recipe(text):
    with pytest.raises(InputError, match="no recipe was found"):
        draft_of(text)


def test_a_recipe_without_a_method_is_refused():
    with pytest.raises(InputError, match="has no instructions"):
        draft_of("# Soup\n## Ingredients\n- 2 leeks\n## Method\n")


def test_control_characters_go():
    assert method(draft_of("Slice\x1b[2J the\u200b leeks &amp; kale.")) == ["Slice the leeks & kale."]


def test_each_part_of_a_dish_may_have_its_own_list_and_method():
    draft = draft_of(
        "# Cheesecake\n## Base\n- 200 g biscuits\n\nCrush the biscuits.\n"
        "## Filling\n- 3 eggs\n- 150 g sugar\n- Zest of 2 lemons\n\nBeat everything until smooth."
    )
    assert listed(draft) == ["200 g biscuits", "3 eggs", "150 g sugar", "Zest of 2 lemons"]
    assert method(draft) == ["Crush the biscuits.", "Beat everything until smooth."]


@pytest.mark.parametrize("line", ["For 2 people", "For 2", "Feeds 2"])
def test_the_ways_to_say_how_many_it_serves(line):
    draft = draft_of(f"Leek soup\n{line}\n2 leeks\n\nSimmer the leeks.")
    assert (draft.servings[0], listed(draft)) == ("2", ["2 leeks"])


def test_a_title_that_starts_with_a_verb_may_stand_right_above_the_list():
    assert draft_of("Roast chicken\n1 chicken\n\nRoast the chicken.").title == "Roast chicken"


def test_a_line_of_facts_may_say_more():
    draft = draft_of(
        "Buns\n\nServes 8. Make the day before.\n\n2 onions\nenough for 8\n\nFry the onions for 10 minutes."
    )
    assert (draft.serves, draft.description, listed(draft)) == (8, "Make the day before.", ["2 onions"])
    assert method(draft) == ["Fry the onions for 10 minutes."]


@pytest.mark.parametrize(
    "facts",
    [
        "Serves 4 | Prep: 10 min | Cook: 1 hour",
        "- ⏲️ Prep time: 10 min\n- 🍳 Cook time: 1 hour\n- 🍽️ Servings: 4",
        "Serves four. Preparation time 10 minutes, cooking time 1 hour.",
        "**Yield:** 1 pot (4 servings)\n**Prep Time:** 10 mins · **Cook Time:** 60 mins",
    ],
)
def test_the_ways_to_state_times(facts):
    draft = draft_of(f"Leek soup\n\n{facts}\n\n2 leeks\n\nFry the leeks.\nCook 20 minutes.")
    assert (draft.serves, draft.prep_seconds, draft.cook_seconds, draft.description) == (4, 600, 3600, "")
    assert (listed(draft), method(draft)) == (["2 leeks"], ["Fry the leeks.", "Cook 20 minutes."])


@pytest.mark.parametrize("text", ["Serves 6. Fry the eggs in a pan.", "Fry the eggs in a pan. Serves 6."])
def test_servings_in_the_method_lose_no_instruction(text):
    draft = draft_of(text)
    assert draft.serves == 6
    assert method(draft)[0].startswith("Fry the eggs in a pan.")


def test_a_terminals_colours_hide_no_mark():
    assert draft_of("\n".join(f"\x1b[1m{line}\x1b[0m" for line in SOUP.splitlines())) == draft_of(SOUP)
