import re
from datetime import datetime
from pathlib import Path
from typing import get_args, get_type_hints

import pytest
from hypothesis import given
from hypothesis import strategies as st

import assistant.talk
from assistant.meal.interface import notices, view
from assistant.talk.language import load_language
from assistant.talk.saying.wording import Wording
from recipes.recipe import Step

LANGUAGE = load_language()
WORDS = Wording(LANGUAGE)
REPLIES = LANGUAGE.file("replies") | LANGUAGE.file("answers") | LANGUAGE.file("notices")


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("1/2 tsp salt", "half a teaspoon of salt"),
        ("1/2 onion", "half an onion"),
        ("1 1/2 tbsp miso", "one and a half tablespoons of miso"),
        ("¾ cup milk", "three quarters of a cup of milk"),
        ("1 oz butter", "an ounce of butter"),
        ("1-2 cloves garlic", "1 to 2 cloves of garlic"),
        ("1 (400 g) can tomatoes", "a 400 gram can of tomatoes"),
        ("2 fillets salmon, about 150 g each", "two 150 gram fillets of salmon"),
        ("salt to taste", "salt to taste"),
    ],
)
def test_amounts_are_said_as_people_say_them(line, said):
    assert WORDS.ingredient(line) == said


@pytest.mark.parametrize(
    ("seconds", "said"),
    [
        (1, "1 second"),
        (90, "a minute and a half"),
        (330, "5 minutes and 30 seconds"),
        (5400, "an hour and a half"),
    ],
)
def test_lengths_of_time(seconds, said):
    assert WORDS.length(seconds) == said


def test_a_time_of_day_names_its_day():
    now = datetime(2030, 1, 1, 12)
    assert WORDS.clock(datetime(2030, 1, 1, 19), now) == "7 pm"
    assert WORDS.clock(datetime(2030, 1, 2, 0, 5), now) == "12:05 am tomorrow"


@pytest.mark.parametrize(
    ("do", "lines", "said"),
    [
        ("Slice the leek thinly", ["1/2 leek"], "Slice half a leek thinly."),
        ("Add the butter and garlic.", ["15 g butter"], "Add 15 grams of butter and the garlic."),
        ("Dice the chicken.", ["300 g chicken thighs"], "Dice 300 grams of chicken thighs."),
        ("Melt half the butter.", ["20 g butter"], "Melt half the butter. Use 20 grams of butter."),
        ("Add the garlic butter.", ["1 clove garlic"], "Add the garlic butter. Use a clove of garlic."),
        ("Line and oil the tin.", ["1 tsp oil"], "Line and oil the tin. Use a teaspoon of oil."),
        (
            "Add 1/2 onion and 1 cup rice for 5-6 min.",
            [],
            "Add half an onion and a cup of rice for 5 to 6 minutes.",
        ),
        ("Cut 3 cm chunks, 1 cm thick.", [], "Cut 3 centimetre chunks, a centimetre thick."),
    ],
)
def test_amounts_go_into_the_instruction_only_where_they_fit(do, lines, said):
    assert WORDS.instruction(Step("step", do, tuple(lines))) == said


@given(st.text("0123456789/½.- gcmtsp°CFand{},", max_size=30))
def test_any_recipe_text_can_be_said(text):
    assert WORDS.instruction(Step("step", f"Add {text}", (text,))).startswith("Add")


def test_every_kind_of_notice_has_its_words():
    def cases(notice, field):
        return [case.replace(" ", "_") for case in get_args(get_type_hints(notice)[field])]

    needed = {
        "refused": list(notices.Reason),
        "undone": cases(notices.Undone, "what"),
        "task": cases(notices.TaskChanged, "change"),
        "meal": cases(notices.MealChanged, "change") + cases(notices.DishChanged, "change"),
        "timer": set(cases(notices.TimerChanged, "change")) - {"started"},
        "deadline": cases(notices.DeadlineNews, "stage"),
        "waiting": cases(view.Waiting, "reason"),
        "why": cases(view.Why, "reason"),
    }
    assert [
        (part, key) for part, keys in needed.items() for key in keys if not LANGUAGE.can_say(f"{part}.{key}")
    ] == []


def test_every_reply_that_the_code_names_exists():
    code = "".join(
        file.read_text(encoding="utf-8") for file in Path(assistant.talk.__file__).parent.rglob("*.py")
    )
    named = re.findall(rf'"({"|".join(REPLIES)})\.(\w+)"', code)
    assert len(named) > 50
    assert [(part, key) for part, key in named if not LANGUAGE.can_say(f"{part}.{key}")] == []
