from hypothesis import assume, given, settings
from hypothesis import strategies as st

from recipes.errors import InputError
from recipes.importing.draft import Draft, Listed, Paragraph
from recipes.importing.original import original_text, read_original
from recipes.importing.pictures import Picture
from recipes.importing.tidying import tidied

PIE = """# Pie

> A plain one.

* Serves: 8
* Makes: 1 pie
* Total time: 1h30m

## Ingredients
### Crust
- 200 g pastry
  * Step: 1
  * Recipe: Shortcrust
###
- 4 apples

## Method
1. Line the tin.
   Prick it.
2. Bake.
  * Title: The oven
  * Time: 40m

## Notes
> Good cold.
"""


def test_stored_text_keeps_its_meaning():
    draft = Draft(
        "Pie",
        (Paragraph("Line the tin.\nPrick it."), Paragraph("Bake.", seconds=2400, title="The oven")),
        (Listed("200 g pastry", "Crust", 1, "Shortcrust"), Listed("4 apples")),
        servings="8",
        makes="1 pie",
        total_seconds=5400,
        description="A plain one.",
        notes="Good cold.",
    )
    assert (read_original(PIE), original_text(draft)) == (draft, PIE)


WORDS = st.lists(
    st.sampled_from(["\n", " ", "# ", "## Method", "### ", "- ", "1. ", "> ", "* Step: 2", ", ", "egg", "é"]),
    max_size=5,
).map("".join)
SECONDS = st.integers(0, 10**6)
PICTURES = st.none() | st.just(Picture("pictures/a.png", b""))


@settings(max_examples=100)
@given(
    st.builds(
        Draft,
        WORDS,
        st.lists(st.builds(Paragraph, WORDS, WORDS, PICTURES, SECONDS, WORDS, WORDS), min_size=1).map(tuple),
        st.lists(st.builds(Listed, WORDS, WORDS, st.integers(0, 3), WORDS)).map(tuple),
        *[WORDS] * 5,
        st.lists(WORDS).map(tuple),
        PICTURES,
        *[WORDS] * 2,
        *[SECONDS] * 3,
        WORDS,
    )
)
def test_any_draft_is_read_back_whole(written):
    try:
        draft = tidied(written)
    except InputError:
        assume(False)
    assert read_original(original_text(draft)) == draft


def test_a_publishers_block_tags_are_not_words():
    draft = Draft("Toast", (Paragraph('<div class="a">Toast it.</div><ul><li>Butter it.</li></ul>'),))
    assert tidied(draft).instructions[0].text.split("\n") == ["Toast it.", "Butter it."]
