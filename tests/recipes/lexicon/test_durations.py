import pytest
from hypothesis import given
from hypothesis import strategies as st

from recipes import limits
from recipes.errors import InputError
from recipes.lexicon.durations import format_duration, parse_duration, readable_duration


@pytest.mark.parametrize(
    ("text", "seconds"),
    [
        ("90s", 90),
        ("2m30s", 150),
        ("0s", 0),
        ("5 MIN", 300),
        ("5\u00a0mins.", 300),
        ("1 1/2 hours", 5400),
        ("1½ hrs", 5400),
        ("1,5 h", 5400),
        (".5h", 1800),
        ("1 hour and 5 minutes", 3900),
        ("1 h, 5 min", 3900),
        ("0:02:30", 150),
        ("half an hour", 1800),
        ("2 days", 172_800),
    ],
)
def test_reads_what_people_type(text, seconds):
    assert parse_duration(text) == seconds


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("5", "no unit"),
        ("1:30", "could be"),
        ("1,500 s", "not a duration"),
        ("5-10 min", "not a duration"),
        ("-5m", "not a duration"),
        ("1/0 h", "not a duration"),
        ("", "not a duration"),
        ("400 hours", "too long"),
    ],
)
def test_refuses_what_is_unclear(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_duration(text)


@given(st.integers(0, limits.SECONDS))
def test_the_short_form_reads_back(seconds):
    assert parse_duration(format_duration(seconds)) == seconds


@given(st.text("0123456789 ./,:½٣²hmsind-", max_size=14))
def test_any_text_gives_a_duration_in_range_or_a_message(text):
    try:
        seconds = parse_duration(text)
    except InputError:
        return
    assert 0 <= seconds <= limits.SECONDS


def test_long_durations_are_read_to_the_minute():
    assert [readable_duration(s) for s in (45, 150, 3929)] == ["45 s", "2 min 30 s", "1 h 5 min"]
