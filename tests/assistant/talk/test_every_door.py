"""A quantity or a duration, however it is spelt, reads the same in a file, an import, a list and a chat."""

import random

import pytest

from assistant.talk.language import load_language
from assistant.talk.understanding.meaning import understand
from assistant.talk.understanding.slots import Context
from recipes.amounts import convert, find_unit, parse_ingredient, scale_line, shopping_list
from recipes.files.recipe_file import read_recipe
from recipes.importing.reading.measures import time_in
from recipes.lexicon.numbers import CARDINALS
from recipes.recipe import Recipe, Step

WORDS = {value: word for word, value in CARDINALS.items()}
PARTS = {0.5: ("1/2", "½", "a half"), 0.25: ("1/4", "¼", "a quarter"), 0.75: ("3/4", "¾", "three quarters")}


def spelt(chance, whole, part=0):
    words = WORDS.get(whole) or WORDS[whole - whole % 10] + chance.choice(" -") + WORDS[whole % 10]
    if not part:
        return chance.choice([str(whole), words])
    figures, glyph, said = PARTS[part]
    decimal = str(whole + part)
    joined = [f"{whole}{joint}{figures}" for joint in (" ", "-", " and ", " & ")]
    in_words = [f"{whole} and {said}", f"{words} and {said}"]
    return chance.choice(
        [*joined, *in_words, f"{whole}{glyph}", f"{whole} {glyph}", decimal, decimal.replace(".", ",")]
    )


def heard(text):
    return understand(text, load_language(), Context()).main


@pytest.mark.parametrize("seed", range(80))
def test_a_duration_reads_the_same_through_every_door(seed, tmp_path):
    chance = random.Random(seed)
    hours, minutes, part = chance.randint(1, 4), chance.randint(10, 59), chance.choice(list(PARTS))
    hour, minute = chance.choice(["hours", "hr", "hrs."]), chance.choice(["minutes", "min", "mins."])
    joint = chance.choice([" ", " and "])
    text, seconds = chance.choice(
        [
            (f"{spelt(chance, minutes)} {minute}", minutes * 60),
            (f"{spelt(chance, hours, part)} {hour}", (hours + part) * 3600),
            (
                f"{spelt(chance, hours)} {hour}{joint}{spelt(chance, minutes)} {minute}",
                hours * 3600 + minutes * 60,
            ),
            (f"{spelt(chance, hours)} hours and {PARTS[part][2]}", (hours + part) * 3600),
            (f"{PARTS[part][2]} of an hour", part * 3600),
            (f"{hours}:{minutes} {hour}", hours * 3600 + minutes * 60),
            (f"{hours}:{minutes} {minute}", hours * 60 + minutes),
            (f"{hours}h{minutes}", hours * 3600 + minutes * 60),
        ]
    )
    file = tmp_path / "stew.toml"
    file.write_text(f'format = 1\ntitle = "Stew"\n[[step]]\nid = "a"\ndo = "Stew."\nwait = "{text}"', "utf-8")
    assert read_recipe(file).steps[0].wait == seconds, text
    assert time_in(f"Simmer for {text}, then serve").value == seconds, text
    assert heard(f"set a timer for {text}").seconds == seconds, text


@pytest.mark.parametrize("seed", range(80))
def test_a_quantity_reads_the_same_through_every_door(seed):
    chance = random.Random(seed)
    whole, part = chance.randint(1, 19), chance.choice([0, *PARTS])
    name = chance.choice(["cups", "lb", "ounces", "kg", "tsp"])
    text, unit = f"{spelt(chance, whole, part)} {name}", find_unit(name)
    line, quantity = f"{text} rice", whole + part
    [bought] = shopping_list([Recipe("dish", "Dish", (Step("a", "Cook.", (line,)),))])
    doubled = parse_ingredient(scale_line(line, 2))
    assert (parse_ingredient(line).amount.quantity, doubled.food) == (quantity, "rice"), line
    assert convert(doubled.amount, unit).quantity == pytest.approx(2 * quantity, rel=0.03), line
    assert convert(bought.amounts[0], unit).quantity == pytest.approx(quantity), line
    assert heard(f"how many grams is {text}").number == quantity, line
