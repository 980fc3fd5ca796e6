import time
from datetime import datetime, timedelta

import pytest

from assistant.planning.dinner_time import parse_dinner_time
from recipes.errors import InputError

TEATIME = datetime(2027, 3, 27, 17, 0)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("19:00", "27 19:00"),
        ("7", "27 19:00"),
        ("7.30 PM", "27 19:30"),
        ("07:00", "28 07:00"),
        ("12am", "28 00:00"),
        ("tomorrow 12:30", "28 12:30"),
        ("2027-03-30T18:00", "30 18:00"),
    ],
)
def test_takes_the_next_moment_that_fits(text, expected):
    assert f"{parse_dinner_time(text, TEATIME):%d %H:%M}" == expected


@pytest.mark.parametrize(
    "text",
    [
        "soon",
        "25:00",
        "13pm",
        "today 09:00",
        "tomorrow 7",
        "2027-02-30 18:00",
        "",
        "9999-12-31 23:59",
        "0001-01-01 00:00",
    ],
)
def test_refuses_what_is_unclear_or_past(text):
    with pytest.raises(InputError):
        parse_dinner_time(text, TEATIME)


@pytest.fixture
def london(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setenv("TZ", "GMT0BST,M3.5.0/1,M10.5.0/2")
        time.tzset()
        yield
    time.tzset()


def test_allows_for_a_change_of_clocks(london):
    assert parse_dinner_time("tomorrow 17:00", TEATIME) - TEATIME.astimezone() == timedelta(hours=23)


@pytest.mark.parametrize("text", ["2027-03-28 01:30", "tomorrow 1:30am", "01:30"])
def test_a_time_that_the_clocks_skip_is_refused(london, text):
    with pytest.raises(InputError, match=r"go forward past 01:30 on 2027-03-28.*02:30"):
        parse_dinner_time(text, TEATIME)


def test_a_time_that_comes_twice_is_the_next_of_the_two(london):
    between = datetime(2027, 10, 31, 1, 45)
    assert parse_dinner_time("01:30", between) - between.astimezone() == timedelta(minutes=45)
    assert parse_dinner_time("2027-10-31 01:30", TEATIME).utcoffset() == timedelta(hours=1)
