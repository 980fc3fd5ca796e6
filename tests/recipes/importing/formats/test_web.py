import json

import pytest

from recipes.errors import InputError
from recipes.importing.formats.sources import find_in_path
from tests.recipes.importing.formats.reading import draft_of, listed, method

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
    assert (draft.picture, draft.notes) == (None, "Picture: https://example.org/soup.jpg")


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


def test_saved_pages_give_the_expected_fields(shared):
    pages = sorted((shared / "data/web").glob("*.html"))
    assert pages
    for page in pages:
        expected = json.loads(page.with_suffix(".expected.json").read_text(encoding="utf-8"))
        [found] = find_in_path(page)
        assert found.content.title == expected["title"], page.name
        assert sorted(listed(found.content)) == sorted(expected["ingredients"]), page.name
        for ours, theirs in zip(method(found.content), expected["instructions_list"], strict=True):
            assert theirs.endswith(ours), page.name
