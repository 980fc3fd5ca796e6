from types import SimpleNamespace

from assistant.frontends.wording.heat import heat_lines
from assistant.meal.interface.view import Heat
from recipes.files.recipe_file import parse_recipe

PASTA = parse_recipe(
    'format = 1\ntitle = "Pasta"\nstep = [{ id = "boil", do = "Boil." }, { id = "oil", do = "Warm oil." }]',
    "pasta",
)


def test_a_pan_known_only_by_its_dish_is_named_by_its_step_beside_another():
    pot = Heat("stove", 1, PASTA, PASTA.step("boil"), foods=("penne",))
    pan = Heat("stove", 2, PASTA, PASTA.step("oil"), foods=("Pasta",))
    assert heat_lines(SimpleNamespace(heat=(pot, pan))) == ("Burner: penne", "Burner: “Warm oil.”")
    assert heat_lines(SimpleNamespace(heat=(pan,))) == ("Burner: Pasta",)
