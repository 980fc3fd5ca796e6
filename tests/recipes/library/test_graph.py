from recipes.library.graph import draw
from recipes.recipe import Recipe, Step


def drawing(**after):
    steps = tuple(Step(name, "Do.", after=tuple(earlier)) for name, earlier in after.items())
    margins = draw(Recipe("dish", "Dish", steps))
    return [
        line.rstrip() for margin in margins for line in (f"{margin.first} {margin.step.id}", margin.second)
    ]


def test_branches_part_and_meet():
    assert drawing(a="", b="a", c="a", d="bc") == [
        "●   a",
        "├─┐",
        "● │ b",
        "│ │",
        "│ ● c",
        "│ │",
        "●─┘ d",
        "",
    ]


def test_a_line_passes_under_another_lane():
    assert drawing(a="", b="", c="", d="ac", e="bd")[6] == "●─│─┘ d"


def test_an_order_that_follows_from_others_is_not_drawn():
    assert drawing(a="", b="a", c="ab") == ["● a", "│", "● b", "│", "● c", ""]


def test_a_step_written_too_early_is_drawn_after_what_it_waits_for():
    assert drawing(a="b", b="") == ["● b", "│", "● a", ""]
