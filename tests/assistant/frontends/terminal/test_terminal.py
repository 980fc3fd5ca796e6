"""Odd terminals, odd sizes and odd text."""

import re
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image
from rich.color import ColorType

from assistant.frontends.terminal.drawing.dishes import badges_for
from assistant.frontends.terminal.drawing.terminal import Terminal
from assistant.frontends.terminal.drawing.words import wrapped
from assistant.frontends.terminal.widgets import photograph
from assistant.frontends.wording.tasks import task_words
from assistant.home.settings import change_settings
from recipes.files.recipe_file import read_recipe, save_recipe
from recipes.recipe import Recipe
from scripts.driving import LARGE
from scripts.terminal_picture import screen_lines
from tests.assistant.frontends.terminal import stills
from tests.assistant.frontends.terminal.samples import stock
from tests.assistant.frontends.terminal.stills import SALAD, still

# Beyond ASCII, what all of Debian's usual console fonts have.
CONSOLE_FONT = set("█░▒─│┌┐└┘├┤┬┴┼═║╔╗╚╝■·•▲▼←→↑↓°½¼×…–—“”’●")


@pytest.fixture
def rewrite(home, monkeypatch):
    """Change the salad, and its first step, which is in hand at second 400."""

    def change(step, **recipe_changes):
        stock(home)
        monkeypatch.setattr(stills, "stock", lambda home: None)
        path = home.recipes / f"{SALAD}.toml"
        recipe = read_recipe(path)
        steps = (replace(recipe.steps[0], **step), *recipe.steps[1:])
        save_recipe(replace(recipe, steps=steps, **recipe_changes), path)

    return change


def styles(app):
    return [(text, style) for line in screen_lines(app.app) for text, style, _ in line if style]


@pytest.mark.parametrize(
    ("environment", "expected"),
    [
        ({"TERM": "xterm-256color"}, Terminal()),
        ({"TERM": "foot", "COLORTERM": "truecolor"}, Terminal()),
        ({"TERM": "linux"}, Terminal(console=True, sixteen_colours=True)),
        ({"TERM": "xterm"}, Terminal(sixteen_colours=True)),
        ({"TERM": "xterm-256color", "NO_COLOR": "1"}, Terminal(sixteen_colours=True)),
    ],
)
def test_detection(environment, expected):
    assert Terminal.detect(environment) == expected


@pytest.mark.parametrize(("second", "theme"), [(None, "dark"), (400, "light"), (780, "dark")])
async def test_the_console_gets_only_its_own_glyphs_and_colours(home, second, theme):
    change_settings(home, theme=theme)
    async with still(home, second, LARGE, Terminal.detect({"TERM": "linux"})) as app:
        assert {character for character in app.text if not character.isascii()} <= CONSOLE_FONT
        written = [style for text, style in styles(app) if text.strip()]
        colours = {colour for style in written for colour in (style.color, style.bgcolor)}
        assert {colour.type for colour in colours} == {ColorType.STANDARD}


async def test_without_colour_an_alarm_and_the_bars_still_stand_out(home, monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    async with still(home, 780, terminal=Terminal.detect()) as app:
        assert all(style.color.is_default and style.bgcolor.is_default for _, style in styles(app))
        assert any("TIME IS UP: noodles" in text and style.reverse for text, style in styles(app))
        assert "RINGING" in app.text


async def test_it_survives_any_resize_and_comes_back_the_same(home):
    async with still(home, 400) as app:
        before = app.text
        for size in [LARGE, (120, 30), (90, 60), (40, 12), (10, 4), (1, 1), (80, 24)]:
            await app.resize(size)
        assert app.text == before


async def test_a_recipes_text_is_never_markup_or_an_escape(home, rewrite):
    rewrite(
        {"do": "Slice [red]it[/] [@click=app.quit]\x1b[2J\x9b\u202e"}, title="[b]Salad[/oops]\x1b]0;x\x07"
    )
    async with still(home, 400, LARGE) as app:
        for keys in [(), ("g",), ("escape", "o", "down", "enter")]:
            await app.press(*keys)
            assert "[b]Salad[/oops]" in app.text
            assert "Slice [red]it[/] [@click=app.quit]" in app.text or app.page == "Pick"
            assert app.text.replace("\n", "").isprintable()


async def test_long_and_non_latin_text_wraps_and_takes_the_room_of_the_large_letters(home, rewrite):
    sentence = "大根を薄く切って塩をふり、しばらく置いてから水気をしっかり絞る。" * 5 + "終"
    rewrite({"do": sentence})
    async with still(home, 400) as app:
        pane = "".join(line.split("│")[1].strip() for line in app.text.splitlines()[2:14])
        assert sentence in pane
        assert "8 radishes" in pane


@pytest.mark.parametrize("cooks", [3, 8])
async def test_many_cooks_lose_no_word_on_a_small_screen(home, cooks):
    async with still(home, 30, users=tuple("ABCDEFGH"[:cooks])) as app:
        shown = " ".join(word for line in app.text.splitlines()[2:] for word in line[1:54].split())
        for cook in app.meal.cooks:
            assert f"{cook.number} {cook.name}" in shown
            assert task_words(cook.task) in shown


async def test_two_cooks_on_a_small_screen_keep_every_fact(home, rewrite):
    rewrite(
        {
            "do": "Slice the radishes as thinly as you can, salt them, and leave them.",
            "until": "limp",
            "wait": 60,
        }
    )
    async with still(home, 400, users=("Sam", "Alex")) as app:
        assert all(words in app.text for words in ("8 radishes", "limp", "knife", "1 min"))


@given(st.text(), st.integers(2, 30))
def test_wrapping_loses_no_letter_and_keeps_to_the_width(text, width):
    rows = wrapped(text, width)
    assert all(row.cell_length <= width for row in rows)
    assert [c for row in rows for c in row.plain if c.isalnum()] == [c for c in text if c.isalnum()]


def test_dishes_have_letters_of_their_own():
    titles = ["Miso soup", "Mashed potatoes", "Miso soup", "味噌汁"]
    badges = badges_for(Recipe(str(index), title, ()) for index, title in enumerate(titles))
    assert [badge.letter for badge in badges.values()] == ["M", "P", "S", "A"]


@pytest.mark.parametrize("sound", [True, False])
async def test_a_picture_replaces_the_pictogram_if_it_can_be_read(home, rewrite, sound):
    rewrite({"picture": "radishes.png"})
    file = home.recipes / "radishes.png"
    if sound:
        Image.linear_gradient("L").save(file)
    else:
        file.write_text("not a picture")
    async with still(home, 400) as app:
        pane = "".join(line[2:22] for line in app.text.splitlines()[7:14])
        assert ("████████████████████" in pane) != sound
        assert (app.app.screen.query_one(".image").region.area > 60) == sound


async def test_each_colour_of_a_sixel_picture_is_selected_once_it_is_defined(home, rewrite, monkeypatch):
    monkeypatch.setattr(photograph, "BestImage", photograph.SixelImage)
    rewrite({"picture": "radishes.png"})
    Image.linear_gradient("L").save(home.recipes / "radishes.png")
    async with still(home, 400) as app:
        colours = re.findall(r"(#\d+);2;\d+;\d+;\d+(#\d+)?", app.text)
        assert colours
        assert all(defined == selected for defined, selected in colours)
