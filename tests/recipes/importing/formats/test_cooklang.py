import re
from fractions import Fraction

import pytest
import yaml

from recipes.amounts import parse_ingredient, scale_line
from recipes.importing.formats.cooklang_syntax import COOKWARE, INGREDIENT, TIMER, parse
from recipes.importing.formats.sources import find_in_path
from tests.recipes.importing.formats.reading import draft_of, listed, method


def as_in_suite(item):
    """The suite reads plain numbers, and fills in a quantity where there is none."""
    if isinstance(item, str):
        return {"type": "text", "value": item}
    kind, unstated = {INGREDIENT: ("ingredient", "some"), COOKWARE: ("cookware", 1), TIMER: ("timer", "")}[
        item.sign
    ]
    quantity = item.quantity or unstated
    if re.fullmatch(r"[1-9][\d.]*( ?/ ?\d+)?", item.quantity):
        quantity = float(Fraction(item.quantity.replace(" ", "")))
    return {"type": kind, "name": item.name, "quantity": quantity, "units": item.units}


def test_the_canonical_suite(shared):
    cases = yaml.safe_load((shared / "data/cooklang-canonical.yaml").read_text(encoding="utf-8"))["tests"]
    assert cases
    for name, case in cases.items():
        parsed = parse(case["source"])
        steps = [
            [item if "value" in item else {"units": ""} | item for item in step]
            for step in case["result"]["steps"]
        ]
        assert [list(map(as_in_suite, step.items)) for step in parsed.steps] == steps, name
        assert parsed.metadata == case["result"]["metadata"], name


def test_marks_become_prose_and_a_list():
    draft = draft_of(
        ">> servings: 3\n> Good cold.\n\n= Base\n\n"
        "Fry @red onions{2}(sliced) in a #wide pan{} -- any will do\n"
        "for ~{8%minutes}. [- or so -]\n\n"
        "== Finish ==\nAdd @./Sauces/Pesto{2%tbsp}, @salt and the @red onions{}.",
        "warm_onions.cook",
    )
    assert method(draft) == [
        "Fry red onions (sliced) in a wide pan for 8 minutes.",
        "Add Pesto, salt and the red onions.",
    ]
    assert listed(draft) == ["2 red onions, sliced", "2 tbsp Pesto", "salt"]
    assert [(line.section, line.instruction) for line in draft.ingredients[:2]] == [
        ("Base", 1),
        ("Finish", 2),
    ]
    assert (draft.title, draft.servings, draft.notes) == ("Warm onions", "3", "Good cold.")


def test_a_short_name_does_not_run_into_the_next_sentence():
    assert listed(draft_of("Add @salt. Wait a bit{}", "x.cook")) == ["salt"]


def test_a_tilde_before_a_number_means_about():
    assert method(draft_of("Boil ~5 minutes.", "x.cook")) == ["Boil ~5 minutes."]


def test_it_is_known_without_a_name():
    assert listed(draft_of("Boil @eggs{2}.")) == ["2 eggs"]


@pytest.mark.parametrize(
    ("written", "line"),
    [
        ("@St. Agur{50%g}", "50 g St. Agur"),
        ("@St. Agur{}", "St. Agur"),
        ("@grated approx. fine cheese{50%g}", "50 g grated approx. fine cheese"),
        ("@?chives{1%tsp}", "1 tsp chives, optional"),
        ("@onion{1}(peeled and\nchopped)", "1 onion, peeled and chopped"),
    ],
)
def test_a_name_is_read_whole(written, line):
    assert listed(draft_of(f"Add {written}.", "x.cook")) == [line]


@pytest.mark.parametrize("written", ["@salt{=1%tsp}", "@egg{=1}", "@can of beans{=400%g}"])
def test_a_fixed_amount_does_not_scale(written):
    [line] = listed(draft_of(f"Add {written}.", "x.cook"))
    assert scale_line(line, 3) == line
    assert "fixed" not in parse_ingredient(line).food


@pytest.mark.parametrize(
    ("stated", "serves", "makes"),
    [("tags: a", 1, ""), ("servings: 500%ml", 0, "500 ml"), ("servings: 2|4\nyield: 1%loaf", 2, "1 loaf")],
)
def test_servings_default_to_one_and_are_no_yield(stated, serves, makes):
    draft = draft_of(f"---\n{stated}\n---\nBoil @eggs.", "x.cook")
    assert (draft.serves, draft.makes) == (serves, makes)


def test_nested_facts():
    draft = draft_of(
        "---\ncourse: dessert\ntime:\n  prep: 10\n  cook: 1h\nsource:\n  url: https://example.org\n"
        "  author: Ada\n---\nBoil @eggs.",
        "x.cook",
    )
    assert (draft.prep_seconds, draft.cook_seconds, draft.total_seconds) == (600, 3600, 0)
    assert (draft.category, draft.source, draft.author) == ("dessert", "https://example.org", "Ada")


def test_a_note_may_be_wrapped():
    draft = draft_of("> Good\n> hot or\ncold.\n\n> It keeps.\nBoil @eggs.\\\nPeel them.", "x.cook")
    assert (draft.notes, method(draft)) == ("Good hot or cold.\nIt keeps.", ["Boil eggs.\nPeel them."])


def test_a_reference_names_its_recipe():
    draft = draft_of("Add @./Sauces/Green pesto{2%tbsp}, @./Stock and @salt.", "x.cook")
    assert [line.link for line in draft.ingredients] == ["Green pesto", "Stock", ""]


def test_a_menu_stands_for_the_recipes_that_it_names(tmp_path):
    for name, text in {
        "plans/week.menu": "= Monday\n@./mains/hot eggs{2}\n@bread{}\n\n@./mains/hot eggs{} @./gone{}",
        "mains/hot eggs.cook": "Boil @eggs.",
    }.items():
        (tmp_path / name).parent.mkdir()
        (tmp_path / name).write_text(text)
    eggs, gone = (found.content for found in find_in_path(tmp_path / "plans/week.menu"))
    assert eggs.title == "Hot eggs"
    assert 'its recipe "gone" was not found' in str(gone)
    assert [found.content.title for found in find_in_path(tmp_path)] == ["Hot eggs"]
