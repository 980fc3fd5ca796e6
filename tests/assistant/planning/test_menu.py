import pytest

from assistant.planning.menu import load_menu
from assistant.planning.problem import build_problem
from assistant.planning.request import MealRequest
from recipes.errors import InputError

SALAD = """\
title = "Salad"
[[step]]
id = "cut"
do = "Cut the tomatoes into a bowl."
tools = ["knife", "bowl:salad"]
soil = "vegetable"
[[step]]
id = "toss"
do = "Toss them."
tools = ["bowl:salad", "knife"]
"""
KITCHEN = 'cooks = 2\n[tools]\nknife = { wash = "30s", dishwasher = true }\nbowl = { wash = "20s" }\n'


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "salad.toml").write_text(SALAD)
    (tmp_path / "kitchen.toml").write_text(KITCHEN)
    return tmp_path


def test_a_folder_brings_its_kitchen_and_each_dish_counts_once(folder, home):
    menu = load_menu([str(folder), str(folder / "salad.toml")], home)
    assert [recipe.id for recipe in menu.recipes] == ["salad"]
    assert MealRequest(menu, ("Sam",)).cooks == ("Sam", "Cook 2")


def test_the_named_kitchen_beats_the_folders_which_beats_the_users(folder, home, tmp_path_factory):
    home.kitchen.write_text(KITCHEN.replace("2\n", "3\n"))
    named = tmp_path_factory.mktemp("other") / "big.toml"
    named.write_text(KITCHEN.replace("2\n", "4\n"))
    assert load_menu([str(folder)], home, kitchen_file=named).kitchen.cooks == 4
    assert load_menu([str(folder)], home).kitchen.cooks == 2
    assert load_menu([str(folder / "salad.toml")], home).kitchen.cooks == 3


def test_a_mistyped_tool_gets_a_suggestion(folder, home):
    (folder / "salad.toml").write_text(SALAD.replace('["knife"', '["knfe"'))
    with pytest.raises(InputError, match=r'salad.toml, step "cut": .*Did you mean "knife"'):
        load_menu([str(folder)], home)


def test_two_different_dishes_cannot_share_an_id(folder, home, tmp_path_factory):
    other = tmp_path_factory.mktemp("other") / "salad.toml"
    other.write_text(SALAD.replace("tomatoes", "radishes"))
    with pytest.raises(InputError, match="same id"):
        load_menu([str(folder), str(other)], home)


@pytest.mark.parametrize("users", [("Sam", "sam"), ("",), ("a\x1b[2J",), tuple("abcdefghi")])
def test_cooks_need_plain_and_different_names(folder, home, users):
    with pytest.raises(InputError):
        MealRequest(load_menu([str(folder)], home), users)


def test_labels_hold_an_item_and_only_vegetable_soil_is_shared(folder, home):
    problem = build_problem(MealRequest(load_menu([str(folder)], home)))
    assert [(claim.name, claim.users, claim.soil) for claim in problem.dishes[0].claims] == [
        ("knife", ("cut",), "vegetable"),
        ("bowl:salad", ("cut", "toss"), "salad/soil/salad"),
        ("knife", ("toss",), "salad/step/toss"),
    ]
    assert problem.harmless_soils == {"vegetable"}
    assert [tool.ends_clean for tool in problem.tools] == [False, True]
