import re
from fractions import Fraction

import yaml

from recipes.importing.formats.cooklang_syntax import COOKWARE, INGREDIENT, TIMER, parse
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
