import pytest
from hypothesis import given
from hypothesis import strategies as st

from recipes import limits
from recipes.importing.reading.measures import Stated, temperature_in, time_after, time_in


@pytest.mark.parametrize(
    ("text", "seconds"),
    [
        ("Simmer for 20 minutes", 1200),
        ("Bake 25-30 mins", 1500),
        ("Braise for 1 1/2 hours", 5400),
        ("Braise for 1½ hours", 5400),
        ("Chill for an hour and a half", 5400),
        ("Rest half an hour", 1800),
        ("Roast 1h30", 5400),
        ("Roast for 1 hour and 15 minutes", 4500),
        ("Whisk for 30s", 30),
        ("Boil for ten mintues", 600),
        ("Fry 3 minutes on each side", 360),
        ("Brown both sides, about 6 minutes", 360),
        ("Chill at least 2 hours or up to 3 days", 7200),
        ("Cook for 20 minutes, stirring every 5 minutes", 1200),
        ("Etwa 10 Minuten köcheln", 600),
    ],
)
def test_a_stated_time(text, seconds):
    assert time_in(text) == Stated(seconds)


@pytest.mark.parametrize(("text", "seconds"), [("Soak overnight", 8 * 3600), ("Fry a few minutes", 180)])
def test_a_vague_time_is_marked(text, seconds):
    assert time_in(text) == Stated(seconds, is_vague=True)


@pytest.mark.parametrize(
    "text",
    [
        "Keep for up to 3 days",
        "In a second bowl, beat 2 eggs",
        "Cut into 2 cm cubes",
        "Add the peas 5 minutes before the end",
        "After 10 minutes, drain",
        "Wait 0 minutes",
    ],
)
def test_what_is_not_the_time_of_an_action(text):
    assert time_in(text) is None


def test_the_time_after_a_word():
    assert time_after("every", "Bake an hour, basting every 15 minutes") == 900


@pytest.mark.parametrize(
    ("text", "celsius"),
    [
        ("Heat the oven to 350°F", 175),
        ("to 425 degrees", 220),
        ("400 F (205 C)", 205),
        ("180C fan/200C/gas 6", 200),
        ("200℃", 200),
        ("gas mark 4", 180),
        ("Bake at 375 for 20 minutes", 190),
    ],
)
def test_an_ovens_temperature(text, celsius):
    assert temperature_in(text) == Stated(celsius)


def test_a_temperature_that_could_be_of_either_scale_is_marked():
    assert temperature_in("Set the oven to 220 degrees") == Stated(220, is_vague=True)


def test_the_inside_of_the_food_is_not_the_oven():
    assert temperature_in("Roast until a thermometer reads 165 F") is None


_PIECES = [*"0123456789 ./,-°½", "min", "hour", "day", "h", "s", "f", "c", "half ", "a ", "per side", "at "]


@given(st.lists(st.sampled_from(_PIECES), max_size=14).map("".join))
def test_whatever_is_read_is_within_the_limits(text):
    time, temperature = time_in(text), temperature_in(text)
    assert time is None or 0 < time.value <= limits.SECONDS
    assert temperature is None or 0 < temperature.value <= limits.HOTTEST_C
