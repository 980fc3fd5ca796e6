import re
import tempfile
from collections import Counter
from dataclasses import replace
from functools import partial
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import solver
from assistant.cookbook.editing.dish import IngredientUse, change_ingredient
from assistant.cookbook.editing.splitting import join_steps, split_places, split_step
from assistant.cookbook.editing.steps import add_step, change_step, delete_step, move_step
from assistant.home.folders import Home
from assistant.planning.corrections import Editor
from assistant.planning.menu import load_menu
from assistant.planning.problem import build_problem
from assistant.planning.request import MealRequest
from recipes.errors import InputError
from recipes.files.recipe_file import read_recipe
from recipes.library import Library

TOAST = """# From Gran
title = "Toast"  # plain
notes = '''
# no comment
'''

# Any bread will do
[[step]]
id = "slice"
do = "Slice #1 loaf."  # thickly
tools = ["knife"]

[[step]]
id = "toast"
do = "Toast it."
# not too dark
tools = ["pan:toast"]
"""


@pytest.fixture
def toast(home):
    home.recipes.mkdir(parents=True, exist_ok=True)
    (home.recipes / "toast.toml").write_text(TOAST)
    return Editor(read_recipe(home.recipes / "toast.toml"), home)


def test_comments_outlast_any_edit_and_undo_gives_back_the_very_file(toast):
    toast.apply(lambda recipe: move_step(recipe, "toast", -1))
    text = toast.recipe.path.read_text()
    assert text.startswith("# From Gran\n# plain\n")
    assert '# Any bread will do\n# thickly\n[[step]]\nid = "slice"' in text
    toast.apply(lambda recipe: delete_step(recipe, "toast"))
    assert "# not too dark" in toast.recipe.path.read_text()
    assert read_recipe(toast.recipe.path) == toast.recipe
    toast.undo()
    toast.undo()
    assert (toast.recipe.path.read_text(), toast.can_undo) == (TOAST, False)
    toast.redo()
    assert toast.recipe.path.read_text() == text


def test_undoing_the_first_edit_of_a_library_dish_leaves_no_copy(home):
    editor = Editor(Library(home.recipes).get("miso-soup"), home)
    editor.apply(lambda recipe: replace(recipe, title="Mine"))
    assert (editor.is_own, Library(home.recipes).get("miso-soup").title) == (True, "Mine")
    editor.undo()
    assert (editor.is_own, Library(home.recipes).own_files()) == (False, [])


def test_a_change_made_elsewhere_is_not_overwritten(toast):
    toast.recipe.path.write_text(TOAST.replace("Toast it", "Grill it"))
    with pytest.raises(InputError, match="changed elsewhere"):
        toast.apply(lambda recipe: replace(recipe, title="Mine"))
    assert toast.recipe.step("toast").do == "Grill it."


@pytest.mark.parametrize(
    ("tools", "message"),
    [(("knief",), 'no "knief". Did you mean "knife"'), (("oven:a", "oven:b"), "two ovens at once in step 2")],
)
def test_what_the_kitchen_cannot_do_is_refused_in_plain_words(toast, tools, message):
    with pytest.raises(InputError, match=message):
        toast.apply(lambda recipe: change_step(recipe, "toast", tools=tools))
    assert toast.recipe.path.read_text() == TOAST


def test_a_step_that_another_dish_waits_for_stays(toast, home):
    beans = 'format = 2\ntitle = "Beans"\n[[step]]\nid = "top"\ndo = "Top it."\nafter = ["toast.toast"]\n'
    (home.recipes / "beans.toml").write_text(beans)
    with pytest.raises(InputError, match="Beans depends on that step"):
        toast.apply(lambda recipe: delete_step(recipe, "toast"))


def test_what_follows_from_an_edit_is_told(toast):
    toast.apply(lambda recipe: change_step(recipe, "toast", within={"slice": 30}))
    assert toast.apply(lambda recipe: add_step(recipe, 1, "Butter it.", work=50)) == [
        "Step 3 may now start up to 1 min after step 1."
    ]


def words(*steps):
    """Every word that the cook would hear in these steps."""
    texts = (
        text
        for step in steps
        for text in (step.do, step.until, step.remind, *step.remarks, *(call.say for call in step.calls))
    )
    return Counter(re.findall(r"\w+", " ".join(texts).casefold()))


def edit_of(kind, recipe, first, second):
    """An edit, and the words that it is meant to remove."""
    step, other = (recipe.steps[number % len(recipe.steps)] for number in (first, second))
    places, lines = split_places(step) or [0], recipe.all_ingredients
    use = IngredientUse(lines[first % len(lines)], other.id)
    edits = {
        "add": partial(add_step, place=first % (len(recipe.steps) + 1), do="Taste it.", work=1 + second),
        "split": partial(split_step, step_id=step.id, at=places[second % len(places)]),
        "join": partial(join_steps, step_id=step.id),
        "up": partial(move_step, step_id=step.id, by=-1),
        "down": partial(move_step, step_id=step.id, by=1),
        "delete": partial(delete_step, step_id=step.id),
        "wait": partial(change_step, step_id=step.id, wait=second % 3 * second),
        "tools": partial(change_step, step_id=step.id, tools=other.tools),
        "order": partial(change_step, step_id=step.id, after=(other.id,), within={other.id: second}),
        "ingredient": partial(change_ingredient, index=first % len(lines), use=use),
    }
    return edits[kind], words(step) if kind == "delete" else Counter()


KINDS = st.sampled_from("add split join up down delete wait tools order ingredient".split())  # noqa: SIM905
NUMBERS = st.integers(0, 200)


@settings(max_examples=30)
@given(NUMBERS, st.lists(st.tuples(KINDS, NUMBERS, NUMBERS), min_size=3, max_size=8))
def test_no_edit_loses_text_or_leaves_a_recipe_without_a_plan(dish, edits):
    with tempfile.TemporaryDirectory() as folder:
        home = Home.at(Path(folder))
        library = Library(home.recipes)
        entries = library.search()
        start = library.get(entries[dish % len(entries)].id)
        editor = Editor(start, home)
        for kind, first, second in edits:
            before = editor.recipe
            edit, removed = edit_of(kind, before, first, second)
            try:
                editor.apply(edit)
            except InputError:
                assert editor.recipe == before
            assert library.get(start.id) == editor.recipe
            assert words(*before.steps) - removed <= words(*editor.recipe.steps)
            assert sorted(editor.recipe.all_ingredients) == sorted(start.all_ingredients)
        menu = load_menu([*start.needed_dishes, start.id], home)
        problem = build_problem(MealRequest(menu, goal="fastest"))
        assert not solver.faults(problem, solver.solve(problem, threads=1))
        while editor.can_undo:
            editor.undo()
        assert library.get(start.id) == start
