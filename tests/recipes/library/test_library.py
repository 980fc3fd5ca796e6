import pytest

from recipes.errors import InputError
from recipes.files.recipe_file import save_recipe
from recipes.library import Library, shelf
from recipes.library.entry import cooking_time
from recipes.library.naming import id_for
from recipes.recipe import Recipe, Step


@pytest.fixture
def library(home):
    return Library(home.recipes)


@pytest.fixture
def add(home):
    def save(recipe_id, title, *ingredients, wait=0):
        step = Step("cook", "Cook.", ingredients, work=60, wait=wait)
        save_recipe(Recipe(recipe_id, title, (step,), tags=("family",)), home.recipes / f"{recipe_id}.toml")

    return save


def ids(entries):
    return [entry.id for entry in entries]


def test_an_id_is_found_however_it_is_typed(library):
    assert library.get("Miso Soup") == library.get("miso-soup")


@pytest.mark.parametrize(
    ("name", "offer"),
    [("miso-sop", "miso-soup"), ("risotto", "mushroom-risotto"), ("taco-nite", "taco-night")],
)
def test_a_wrong_id_gets_the_nearest(library, name, offer):
    with pytest.raises(InputError, match=f'Did you mean "{offer}"'):
        library.recipes_named(name)


def test_an_id_cannot_name_a_file_outside(library):
    with pytest.raises(InputError, match="has no dish"):
        library.get("../example")


def test_a_ready_menu_stands_for_its_dishes(library):
    assert ids(library.recipes_named("hamburg-dinner")) == ["hamburg-steak", "potato-salad", "miso-soup"]
    with pytest.raises(InputError, match="ready menu"):
        library.get("hamburg-dinner")


def test_the_users_recipe_hides_ours_until_it_is_removed(library, add):
    add("miso-soup", "My miso")
    assert library.recipes_named("hamburg-dinner")[2].title == "My miso"
    assert [(entry.title, entry.own) for entry in library.search() if entry.id == "miso-soup"] == [
        ("My miso", True)
    ]
    library.remove("miso-soup")
    assert library.get("miso-soup").title == "Miso soup"


def test_a_broken_file_hides_no_other(library, add, home):
    add("good", "Good")
    (home.recipes / "bad.toml").write_text("title = ")
    (home.recipes / "folder.toml").mkdir()
    assert ids(library.search("family")) == ["good"]
    assert [fault.file.name for fault in library.faults()] == ["bad.toml", "folder.toml"]


def test_listing_writes_nothing_to_an_empty_home(library, home):
    assert library.search()
    assert not home.recipes.exists()


@pytest.mark.parametrize(
    ("text", "first"),
    [
        ("SALAD potato", "potato-salad"),
        ("guac", "guacamole"),
        ("shakshouka", "shakshuka"),
        ("omelette", "japanese-omelet"),
    ],
)
def test_a_name_may_be_half_typed_or_misspelt(library, text, first):
    assert library.search(text)[0].id == first


def test_a_name_ranks_above_an_ingredient(library, add):
    add("a", "A tart", "2 quinces")
    add("b", "Quince jelly")
    add("c", "肉じゃが")
    assert ids(library.search("quince")) == ["b", "a"]
    assert ids(library.search("じゃが")) == ["c"]
    assert library.search("zzzz") == library.search("[*") == []


def test_search_by_time_and_food(library, add):
    add("satay", "Satay", "2 tbsp peanut butter", "1 can coconut milk", "1 eggplant")
    add("gratin", "Gratin", "50 g Gruyère", "1 aubergine", "2 rashers bacon", wait=3600)
    assert ids(library.search("family", within=600)) == ["satay"]
    assert ids(library.search("family", wanted=["aubergines"])) == ["gratin", "satay"]
    assert ids(library.search("family", wanted=["aubergine", "nuts"])) == ["satay"]
    assert ids(library.search("family", avoided=["dairy", "eggs"])) == ["satay"]
    assert ids(library.search("family", avoided=["meat"])) == ["satay"]


def test_only_changed_files_are_read_again(library, add, home, monkeypatch):
    add("one", "One")
    add("two", "Two")
    library.search()
    add("two", "Second")
    read, real = [], shelf.read_recipe
    monkeypatch.setattr(shelf, "read_recipe", lambda path: read.append(path.name) or real(path))
    assert [entry.title for entry in Library(home.recipes).search("family")] == ["One", "Second"]
    assert read == ["two.toml"]


@pytest.mark.parametrize(
    "damage",
    [
        lambda text: text[:40],
        lambda _: "[]",
        lambda text: text.replace('"format": ', '"format": 9').replace("One", "Stale"),
        lambda text: text.replace('"One"', "7"),
    ],
)
def test_a_damaged_index_is_rebuilt(library, add, home, damage):
    add("one", "One")
    expected = library.search()
    index = home.recipes / shelf.INDEX_FILE
    index.write_text(damage(index.read_text()))
    assert Library(home.recipes).search() == expected


def test_a_new_recipe_has_its_title_and_the_examples_comments(library):
    path = library.create('Nan\'s "best" stew')
    assert library.get("nans-best-stew").title == 'Nan\'s "best" stew'
    assert "# Each step is one action" in path.read_text()
    with pytest.raises(InputError, match="already"):
        library.create("Nans best stew")


def test_a_new_recipe_may_be_a_copy(library):
    library.create("Red miso soup", like="miso-soup")
    assert library.get("red-miso-soup").steps == library.get("miso-soup").steps


def test_a_new_recipe_needs_a_title(library, home):
    with pytest.raises(InputError, match="title"):
        library.create("  ")
    assert not library.own_files()


def test_removing_keeps_every_version(library, add):
    kept = []
    for title in ("First", "Second"):
        add("stew", title)
        kept.append(library.remove("stew"))
    assert ["First" in kept[0].read_text(), "Second" in kept[1].read_text()] == [True, True]
    assert not library.search("family")


def test_our_dishes_cannot_be_removed(library):
    with pytest.raises(InputError, match="built in"):
        library.remove("miso-soup")


@pytest.mark.parametrize(
    ("title", "expected"),
    [
        ("Crème brûlée!", "creme-brulee"),
        ("Bœuf på fløde", "boeuf-pa-flode"),
        ("../../etc/stew", "etc-stew"),
        ("肉じゃが", "肉じゃが"),
        ("Kitchen", "kitchen-recipe"),
        ("???", "recipe"),
        ("a" * 500, "a" * 60),
    ],
)
def test_an_id_is_safe_for_a_file(title, expected):
    assert id_for(title) == expected


def test_cooking_time_fills_a_wait_with_other_work():
    chop, boil = Step("chop", "Chop.", work=120), Step("boil", "Boil.", work=30, wait=600)
    serve = Step("serve", "Serve.", work=60, after=("chop", "boil"))
    assert cooking_time(Recipe("dish", "Dish", (chop, boil, serve))) == 690
