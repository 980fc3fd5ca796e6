import pytest
from hypothesis import given
from hypothesis import strategies as st
from textual.geometry import Size

from assistant.frontends.terminal.art.letters import large_text
from assistant.frontends.terminal.art.pictograms import pictogram
from assistant.frontends.terminal.art.pixels import read_sheet, smooth
from assistant.frontends.wording.key_words import key_words
from assistant.frontends.wording.tasks import kind_of_work
from recipes.recipe import Step


@pytest.mark.parametrize("sheet", ["large-font.txt", "small-font.txt", "pictograms.txt"])
def test_each_drawing_is_a_rectangle_unlike_any_other(sheet):
    drawings = read_sheet(sheet)
    assert all(len(set(map(len, drawing))) == 1 for drawing in drawings.values())
    assert len(set(map(len, drawings.values()))) == 1
    alike = len(drawings) - len(set(drawings.values()))
    assert alike == (sheet == "large-font.txt")  # the letter O and the zero


def test_both_fonts_have_the_same_letters():
    assert read_sheet("large-font.txt").keys() == read_sheet("small-font.txt").keys()


def test_small_digits():
    assert [row.plain for row in large_text(("1:07",), Size(20, 3))] == [
        " ▄    ▄▄▄ ▄▄▄",
        "▀█  ▀ █ █   █",
        "▄█▄ ▀ █▄█   █",
    ]


@given(st.text("abmw 19:é½\n", max_size=30), st.integers(0, 150), st.integers(0, 16), st.booleans())
def test_large_text_stays_in_its_room(text, width, height, half_blocks):
    drawn = large_text((text,), Size(width, height), half_blocks=half_blocks)
    rows = [row.plain for row in drawn]
    assert len(rows) <= height
    assert all(len(row) <= width for row in rows)
    assert set("".join(rows)) <= set("█▀▄ " if half_blocks else "█ ")


def test_a_list_is_of_one_size_and_indents_what_runs_over():
    room = Size(45, 9)
    assert len(large_text(("1 egg\n2 figs",), room, tallest=4)) == 9
    assert len(large_text(("1 egg\n2 big figs",), room, tallest=4)) == 7
    *_, last = large_text(("1 egg\n2 very big figs",), Size(45, 11), tallest=3)
    assert last.plain.startswith("      █")


def test_smoothing_fills_a_diagonal_and_leaves_straight_edges():
    assert smooth(["#.", "##"]) == ["##..", "###.", "####", "####"]
    assert smooth(["#.", "#."]) == ["##.."] * 4


def test_a_shorter_wording_stands_in_and_other_scripts_stay_plain():
    room = Size(30, 3)
    assert large_text(("peel all the potatoes", "peel"), room) == large_text(("peel",), room)
    assert large_text(("豆腐を切る",), Size(200, 20)) == ()
    assert large_text(("sauté",), room) == large_text(("saute",), room)


@pytest.mark.parametrize(
    ("instruction", "fullest"),
    [
        ("Peel the potatoes, cut them up and put them in a pot.", "peel potatoes"),
        ("Finely chop the onion (about 100 g) and set it aside.", "chop onion"),
        ("When the water boils, add the pasta.", "add pasta"),
        ("In a large bowl, whisk 3 eggs with the milk.", "whisk 3 eggs"),
        ("Peel and core the apples.", "peel and core apples"),
        ("Simmer for 1.5 hours.", "simmer for 1.5 hours"),
        ("Take the crumble out of the oven.", "take crumble out of oven"),
        ("Do not stir the rice at any point.", "do not stir rice"),
        ("Don't let the hot milk bubble or catch.", "don't let hot milk bubble"),
        ("Turn the heat to low, and keep stirring.", "turn heat to low"),
        ("Fry the onion and garlic slowly.", "fry onion and garlic"),
        ("Slice the radishes and salt them.", "slice radishes"),
        ("Put the crumble in the oven.", "put crumble in oven"),
        ("Bring a very large pot of salted water to the boil.", "bring very large..."),
        ("Stir the yogurt, spices and salt into it.", "stir yogurt..."),
        ("Add the onion, garlic and ginger.", "add onion..."),
    ],
)
def test_key_words(instruction, fullest):
    assert key_words(instruction, ("2 cloves garlic", "1 tsp salt"))[0] == fullest


@given(st.text())
def test_any_instruction_has_only_short_key_words(text):
    assert all(0 < len(wording.split()) <= 5 for wording in key_words(text))


@pytest.mark.parametrize(
    ("step", "kind"),
    [
        (Step("a", "Drain the pasta.", skill="mix", tools=("pot",)), "drain"),
        (Step("a", "Add the onion.", skill="fry", tools=("pot", "stove")), "fry"),
        (Step("a", "Put it in.", tools=("tray", "oven:cake")), "bake"),
        (Step("a", "Taste."), "cook"),
    ],
)
def test_the_pictogram_follows_the_verb_then_the_skill_then_the_tools(step, kind):
    assert kind_of_work(step) == kind
    assert pictogram(kind, "$accent", Size(20, 7))
    assert pictogram(kind, "$accent", Size(20, 7), half_blocks=False) == ()
