from dataclasses import replace

import pytest

from recipes.errors import InputError
from recipes.files.kitchen_file import (
    kitchen_text,
    ordinary_kitchen,
    parse_kitchen,
    read_kitchen,
    save_kitchen,
)
from recipes.kitchen import Tool

SMALL = """\
# The flat
Cooks = 2

[Tools]
Knife = { Count = 1, wash = "30 sec" }  # the good one
whisk = { wash = "20s" }
stove = 2

[Tools.oven]
shelves = 2  # the third is bent
"""


def test_reads_any_case_and_short_forms():
    kitchen = parse_kitchen(SMALL)
    assert (kitchen.cooks, kitchen.strict_washing) == (2, False)
    assert kitchen.tools == {
        "knife": Tool(1, 30),
        "whisk": Tool(1, 20),
        "stove": Tool(2, heat=True),
        "oven": Tool(shelves=2, heat=True),
    }


def test_the_ordinary_kitchen_survives_writing():
    assert parse_kitchen(kitchen_text(ordinary_kitchen())) == ordinary_kitchen()


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("Cooks = 2", "cooks = 0", "line 2: .*from 1 to 8"),
        ("Count = 1", "cuont = 1", 'line 5, tool "knife": .*Did you mean "count"'),
        ("Count = 1", "shelves = 2", "not both"),
        ("whisk", "knife", "listed twice"),
        ("Cooks = 2", "strict_washing = True", "small letters"),
        ("stove = 2", "stove = 1000000", "from 0 to 50"),
    ],
)
def test_a_fault_is_named_with_place_and_cure(old, new, message):
    with pytest.raises(InputError, match=message):
        parse_kitchen(SMALL.replace(old, new))


def test_saving_keeps_comments(tmp_path):
    path = tmp_path / "kitchen.toml"
    path.write_text(SMALL)
    tools = {
        "knife": Tool(2, 30),
        "stove": Tool(4, heat=True),
        "oven": Tool(2, 0, 2, heat=True),
        "wok": Tool(1, 60),
    }
    changed = replace(read_kitchen(path), tools=tools, strict_washing=True)
    save_kitchen(changed, path)
    assert read_kitchen(path) == changed
    for comment in ("# The flat", "# the good one", "# the third is bent"):
        assert comment in path.read_text()


def test_a_first_save_starts_from_the_commented_kitchen(tmp_path):
    path = tmp_path / "kitchen.toml"
    save_kitchen(replace(ordinary_kitchen(), cooks=2), path)
    assert read_kitchen(path).cooks == 2
    assert "# Vessels" in path.read_text()
