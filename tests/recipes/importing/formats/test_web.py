import json

import pytest

from benchmarks import is_set_aside
from recipes.errors import InputError
from recipes.importing import limits
from recipes.importing.formats.sources import find_in_path
from tests.recipes.importing.formats.reading import draft_of, found_in, listed, method

DATA = {
    "@context": "https://schema.org",
    "@type": "Recipe",
    "name": "Soupe à l'ail",
    "image": "https://example.org/soup.jpg",
    "author": {"@type": "Person", "name": "Ada"},
    "recipeIngredient": ["6 cloves garlic"],
    "recipeInstructions": "1. Crush the garlic.\n2. Simmer 20 minutes.",
}
PAGE = (
    '<html><head><meta charset="iso-8859-1"><link href="https://example.org/soup" rel="canonical">'
    f'<script type="application/ld+json">{json.dumps(DATA, ensure_ascii=False)}</script></head></html>'
)


@pytest.mark.parametrize("encoding", ["utf-8", "iso-8859-1", "utf-16"])
def test_a_page_with_schema_org_data(encoding):
    draft = draft_of(PAGE.encode(encoding))
    assert (draft.title, draft.author, draft.source) == ("Soupe à l'ail", "Ada", "https://example.org/soup")
    assert (listed(draft), method(draft)) == (
        ["6 cloves garlic"],
        ["Crush the garlic.", "Simmer 20 minutes."],
    )


def test_a_remote_picture_is_only_noted():
    draft = draft_of(PAGE)
    assert (draft.picture, draft.picture_address) == (None, "https://example.org/soup.jpg")


def test_a_page_with_only_headings():
    draft = draft_of(
        "<html><nav>Home</nav><h1>Toast</h1><h2>Ingredients</h2>"
        "<ul><li>1 slice <b>bread</b></li></ul><h2>Method</h2>"
        "<ol><li><p>Toast the bread.</p></li><li>Eat.</li></ol>"
        "<h2>Comments</h2><p>Nice</p><script>x()</script>"
    )
    assert (draft.title, listed(draft), method(draft)) == (
        "Toast",
        ["1 slice bread"],
        ["Toast the bread.", "Eat."],
    )


def test_a_page_without_a_recipe():
    with pytest.raises(InputError, match="no recipe was found on the page"):
        draft_of("<html><h1>News</h1><p>Boil the water, says the council.</p></html>")


def page_of(*recipes, body="", site="example.org"):
    scripts = "".join(f'<script type="application/ld+json">{json.dumps(each)}</script>' for each in recipes)
    return f'<html><head><link rel="canonical" href="https://{site}/x">{scripts}</head><body>{body}</body></html>'


def step(text, **more):
    return {"@type": "HowToStep", "text": text, **more}


@pytest.mark.parametrize("site", ["example.org", "www.allrecipes.com"])
def test_names_are_headings_and_no_steps(site):
    section = {"@type": "HowToSection", "name": "Bake", "itemListElement": [step("Warm it.", name="Preheat")]}
    draft = draft_of(
        page_of(DATA | {"recipeInstructions": [step("Mix.", name="Step 1"), section]}, site=site)
    )
    assert [(each.text, each.section, each.title) for each in draft.instructions] == [
        ("Mix.", "", ""),
        ("Warm it.", "Bake", "Preheat"),
    ]


def test_a_page_is_read_where_the_library_drops_steps_and_ingredients():
    directions = [{"@type": "HowToDirection", "text": "Mix."}]
    written = {
        "@type": "recipe",
        "recipeInstructions": [{"@type": "HowToStep", "itemListElement": directions}, step("Bake.")],
        "recipeIngredient": {"@type": "ItemList", "itemListElement": ["2 eggs"]},
    }
    draft = draft_of(page_of(DATA | written))
    assert (listed(draft), method(draft)) == (["2 eggs"], ["Mix.", "Bake."])


def test_each_recipe_on_a_page_is_read_once_and_no_teaser():
    toast = DATA | {"name": "Toast", "recipeInstructions": "Toast the bread."}
    teaser = {"@type": "Recipe", "name": "Next week's stew"}
    page = page_of(teaser, {"@graph": [DATA, toast]}, DATA)
    assert [draft.title for draft in found_in(page)] == ["Soupe à l'ail", "Toast"]


def test_microdata():
    draft = draft_of(
        '<div itemscope itemtype="http://schema.org/Recipe"><b itemprop="name">Crème</b>'
        '<i itemprop="recipeIngredient">2 eggs</i><p itemprop="recipeInstructions">Whisk.</p></div>'
    )
    assert (draft.title, listed(draft), method(draft)) == ("Crème", ["2 eggs"], ["Whisk."])


def test_data_with_comments_and_a_comma_too_many():
    script = f"//<![CDATA[\n{json.dumps(DATA)[:-1]},}}\n//]]>"
    assert listed(draft_of(f"<script type='application/ld+json'>{script}</script>")) == ["6 cloves garlic"]


def test_the_authors_notes_are_kept():
    draft = draft_of(page_of(DATA, body='<div class="wprm-recipe-notes"><p>It freezes well.</p></div>'))
    assert draft.notes == "It freezes well."


@pytest.mark.parametrize(
    "encode", [lambda page: page.encode("cp1252"), lambda page: page.replace("–", "\x96")]
)
def test_latin_1_means_windows_1252(encode):
    assert listed(draft_of(encode(PAGE.replace("6 cloves", "2–3 cloves")))) == ["2–3 cloves garlic"]


def test_of_a_huge_page_only_the_data_is_read():
    body = "<p>" * limits.PAGE_TAGS
    assert draft_of(page_of(DATA, body=body)).title == "Soupe à l'ail"
    with pytest.raises(InputError, match="too large or too tangled"):
        draft_of(page_of(body=body))


def test_saved_pages_give_the_expected_fields(shared):
    """What is expected has headings and bare step numbers among its instructions."""

    def letters(lines):
        return "".join(filter(str.isalpha, "".join(lines))).replace("Step", "")

    pages = [page for page in sorted((shared / "data/web").glob("*.html")) if not is_set_aside(page.stem)]
    assert pages
    for page in pages:
        expected = json.loads(page.with_suffix(".expected.json").read_text(encoding="utf-8"))
        [draft] = [found.content for found in find_in_path(page)]
        headings = {name for each in draft.instructions for name in (each.section, each.title)}
        instructions = [line for line in expected["instructions_list"] if line.rstrip(":") not in headings]
        assert draft.title == expected["title"], page.name
        assert sorted(listed(draft)) == sorted(expected["ingredients"]), page.name
        assert letters(method(draft)) == letters(instructions), page.name
