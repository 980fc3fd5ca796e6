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
    "text", ["soon", "25:00", "13pm", "today 09:00", "tomorrow 7", "2027-02-30 18:00", ""]
)
def test_refuses_what_is_unclear_or_past(text):
    with pytest.raises(InputError):
        parse_dinner_time(text, TEATIME)


def test_allows_for_a_change_of_clocks(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setenv("TZ", "CET-1CEST,M3.5.0,M10.5.0/3")
        time.tzset()
        ahead = parse_dinner_time("tomorrow 17:00", TEATIME) - TEATIME.astimezone()
    time.tzset()
    assert ahead == timedelta(hours=23)
