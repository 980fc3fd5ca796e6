import gzip
import io
import tarfile
import tracemalloc
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from recipes.errors import InputError
from recipes.files.kitchen_file import ordinary_kitchen
from recipes.files.recipe_file import parse_recipe, recipe_text
from recipes.importing import limits
from recipes.importing.building.infer import infer
from recipes.importing.draft import Draft
from recipes.importing.formats.sources import find_in_path
from tests.recipes.importing.formats.reading import PNG, SOUP, as_bytes, draft_of, found_in, zipped


def tarred(mode):
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode=mode) as archive:
        entry = tarfile.TarInfo("./book/soup.md")
        entry.size = len(SOUP)
        archive.addfile(entry, io.BytesIO(SOUP.encode()))
    return buffer.getvalue()


@pytest.mark.parametrize(
    "data", [tarred("w"), tarred("w:gz"), gzip.compress(SOUP.encode()), zipped({"a.md": SOUP})]
)
def test_each_kind_of_archive(data):
    assert draft_of(data).title == "Leek soup"


def test_a_folder_is_searched_to_its_depths_for_known_kinds_of_file(tmp_path):
    for name in ("a.md", "deep/b.TXT", ".git/c.md", "d.pdf", "page_files/e.md"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(SOUP)
    assert [found.origin for found in find_in_path(tmp_path)] == [
        f"{tmp_path}/a.md",
        f"{tmp_path}/deep/b.TXT",
    ]


def test_finding_nothing_is_an_error(tmp_path):
    [found] = find_in_path(tmp_path)
    assert "no recipe was found" in str(found.content)


@pytest.mark.parametrize(("address", "is_kept"), [("pix/a%20b.png", True), ("../outside.png", False)])
def test_a_picture_is_taken_only_from_the_recipes_own_folder(tmp_path, address, is_kept):
    (tmp_path / "book/pix").mkdir(parents=True)
    (tmp_path / "book/pix/a b.png").write_bytes(PNG)
    (tmp_path / "outside.png").write_bytes(PNG)
    (tmp_path / "book/soup.md").write_text(f"{SOUP}   ![]({address})")
    [found] = find_in_path(tmp_path / "book/soup.md")
    assert bool(found.content.instructions[1].picture) == is_kept


@pytest.mark.parametrize(
    ("limit", "value", "message"),
    [
        ("ARCHIVE_BYTES", 150, "unpacks to more than"),
        ("JSON_BYTES", 50, "a file in it unpacks"),
        ("ENTRIES", 3, "more than 3 files"),
        ("ARCHIVE_DEPTH", 1, "archives inside archives"),
    ],
)
def test_an_archive_past_a_limit_is_refused_once(monkeypatch, limit, value, message):
    monkeypatch.setattr(limits, limit, value)
    inner = zipped({"a.md": SOUP, "b.md": SOUP})
    errors = [
        each for each in found_in(zipped({"1.zip": inner, "2.zip": inner})) if isinstance(each, InputError)
    ]
    assert [message in str(error) for error in errors] == [True]


@pytest.mark.parametrize("data", [zipped({"a.md": SOUP})[:40], gzip.compress(SOUP.encode())[:30], b"text"])
def test_a_damaged_archive(data):
    with pytest.raises(InputError, match="damaged"):
        draft_of(data, "export.zip")


def test_an_overlong_recipe_is_refused():
    with pytest.raises(InputError, match="longer than the limit"):
        draft_of(SOUP + "Stir the soup well. " * 4000)


def ends_in_recipe_or_message(content, name):
    recipes = []
    for draft in found_in(content, name):
        with suppress(InputError):
            recipes += [infer(draft, ordinary_kitchen()).recipe] if isinstance(draft, Draft) else []
    assert [parse_recipe(recipe_text(recipe), recipe.id) for recipe in recipes] == recipes


_PIECES = [
    *"\n\n\n#*-_>|:=@~{}%()[]!<. ",
    "1. ",
    "---\n",
    "Method\n",
    "Ingredients\n",
    "Fry the egg",
    "2 eggs",
    "<li>",
]


@settings(max_examples=200)
@given(
    st.lists(st.sampled_from(_PIECES) | st.text(max_size=2), max_size=25),
    st.sampled_from(["a.md", "a.cook", ""]),
)
def test_any_text_ends_in_a_recipe_or_a_message(pieces, name):
    ends_in_recipe_or_message("".join(pieces), name)


_KEYS = "name steps instruction ingredients directions slug recipeInstructions recipeIngredient text food"
_JSON = st.recursive(
    st.none()
    | st.booleans()
    | st.floats()
    | st.sampled_from(["", "Fry the egg.", "{{ ingredients[0] }}", "\ud800"]),
    lambda inner: (
        st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(_KEYS.split()), inner, max_size=6)
    ),
    max_leaves=12,
)


@given(st.dictionaries(st.sampled_from(_KEYS.split()), _JSON, min_size=3))
def test_any_json_ends_in_a_recipe_or_a_message(value):
    ends_in_recipe_or_message(value, "a.json")


@given(st.sampled_from([zipped({"a.md": SOUP}), tarred("w:gz")]), st.integers(0, 150), st.binary(max_size=4))
def test_any_damage_to_an_archive_ends_in_a_recipe_or_a_message(data, place, noise):
    ends_in_recipe_or_message(data[:place] + noise + data[place + len(noise) :], "a.zip")


@pytest.mark.parametrize(
    ("name", "make", "message"),
    [
        ("a.zip", lambda: zipped({"a.json": b"[" + b"[]," * 5_000_000 + b"[]]"}), "50 times its size"),
        ("a.zip", lambda: zipped({"a.json": b"[" + b"[]," * 400_000 + b"[]]"}), "lists and objects"),
        ("a.json", lambda: b"[" + b"1," * 2_000_000 + b"1]", "values"),
        ("a.json", lambda: [{"@type": "Recipe"}] * 20_001, "more than 20,000 recipes"),
        ("a.json", lambda: {"recipeInstructions": ["Stir."] * 3000}, "longer than the limit"),
        ("a.json", lambda: {"ingredients": "", "directions": "*a* " * 100_000}, "longer than the limit"),
        ("a.zip", lambda: zipped({f"{n}.json": "{" for n in range(300)}), "in a row"),
        ("a.md", lambda: ("[" * 4000 + "\n") * 100, "marks of Markdown"),
        ("a.cook", lambda: "@a " * 300_000, "longer than the limit"),
    ],
)
def test_what_would_take_long_or_swell_is_refused_in_little_memory(name, make, message):
    content = as_bytes(make())
    tracemalloc.start()
    *_, last = found_in(content, name)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert message in str(last)
    assert peak < 30_000_000
