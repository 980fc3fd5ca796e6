import csv
import io
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from assistant.home.folders import Home
from assistant.home.store import past_meals
from assistant.home.store.database import writing
from assistant.home.store.kept_waits import KeptWait
from assistant.home.store.past_meals import PastMeal
from assistant.profile.editing import correct_timing, keep_wait
from assistant.profile.exchange.csv_file import export_csv, import_csv, parse_csv
from assistant.profile.exchange.entries import COLUMNS
from assistant.profile.exchange.numerals import number_text, parse_number
from assistant.profile.exchange.sheet import Sheet, sheet_text
from assistant.profile.report import load_report
from recipes.errors import InputError
from tests.assistant.profile.cooks import meal, store

HEADER = "user,recipe,step,skill,planned,seconds\n"
ROW = "Zoë,crème,whisk,mix,60,92.5\n"
SEMICOLONS = HEADER.replace(",", ";")


@pytest.fixture
def load(home, tmp_path):
    def load(text, encoding="utf-8", into=home):
        (file := tmp_path / "timings.csv").write_bytes(text.encode(encoding))
        return import_csv(into, file)

    return load


def test_a_whole_profile_makes_the_round_trip(home, load, tmp_path):
    store(home, meal(1.3, s0=20, s1=0) + meal(user="=Bo"))
    store(
        home,
        meal(1.1)[:3],
        "monday",
        at=1.7e9 + 0.25,
        scale=1.75,
        waited=700.5,
        words='Say "hi",\n-then stir',
    )
    store(home, meal(1.1)[:1], "tuesday", doubt="paused", seconds=1e7)
    correct_timing(home, 3, 100)
    keep_wait(home, "Ann", KeptWait("stew", "s2", 600, 780))
    with writing(home) as connection:
        past_meals.record(connection, "Ann", PastMeal("monday", 1.7e9, "Stew, Soup", 900, 1000.5))
    text, other = export_csv(home), Home.at(tmp_path / "other")
    assert load(text, into=other) == (28, 0)
    assert export_csv(other) == text
    assert load_report(other, "Ann") == load_report(home, "Ann")
    assert load(text) == (0, 28)
    doubts = [row["doubt"] for row in csv.DictReader(io.StringIO(text)) if row["doubt"]]
    assert doubts == ["too slow", "too quick", "paused"]


def test_repeats_in_a_file_are_real_and_a_second_import_adds_only_what_is_new(home, load):
    assert load(HEADER + ROW * 3) == (3, 0)
    correct_timing(home, 1, 80)
    assert load(HEADER + ROW * 3) == (0, 3)
    assert load(HEADER + ROW * 4 + ROW.replace("Zoë", "Bo")) == (2, 3)
    assert export_csv(home, "bo").count("\n") == 2


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        *((HEADER + ROW, encoding) for encoding in ("utf-8-sig", "utf-16", "cp1252")),
        ((HEADER + ROW).replace("\n", "\r\n"), "utf-8"),
        ((HEADER + ROW).replace(",", "\t"), "utf-16"),
        ((HEADER + ROW).replace(",", " , "), "utf-8"),
        ("sep=;\n" + SEMICOLONS + "Zoë;crème;whisk;mix;60,0;92,5;;\n", "cp1252"),
        (HEADER + 'Zoë,crème,whisk,mix,1 min,"92,5"', "utf-8"),
        ("My timings, in seconds\n,,,\n\n" + HEADER.upper() + "\n,,,,,\n" + ROW + HEADER, "utf-8"),
        (",Seconds (s),Note,Planned,Skill,Step,Recipe,User\n,9.25E+01,good,60,mix,whisk,crème,Zoë", "utf-8"),
    ],
)
def test_files_as_spreadsheets_save_them(home, load, text, encoding):
    assert load(text, encoding) == (1, 0)
    assert export_csv(home).splitlines()[1].startswith(ROW.strip() + ",")


@pytest.mark.parametrize(
    ("text", "seconds"),
    [
        (HEADER + "a,b,c,d,60,1.234", 1.234),
        (HEADER + 'a,b,c,d,60.5,"1,234"', 1234),
        (HEADER + 'a,b,c,d,60,"1,234.5"', 1234.5),
        (SEMICOLONS + "a;b;c;d;60,5;1.234", 1234),
        (SEMICOLONS + "a;b;c;d;60,5;1,234", 1.234),
        (SEMICOLONS + "a;b;c;d;60;1\u202f234,5", 1234.5),
    ],
)
def test_the_files_other_numbers_settle_a_mark(text, seconds):
    assert parse_csv(text)[0].timing.seconds == seconds


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("a,b,c,d,60,soon", '"seconds" is "soon", which is not a number'),
        ("a,b,c,d,60,nan", "not a number"),
        ("a,b,c,d,60,1e999", "cannot be"),
        ("a,b,c,d,60,-5", "cannot be"),
        ("a,b,c,d,0,5", '"planned" cannot be'),
        ("a,b,c,d,60", '"seconds" is empty'),
        (",b,c,d,60,5", '"user" is empty'),
        ("a\tb,b,c,d,60,5", "cannot be a cook's name"),
        ("a\x1b,b,c,d,60,5", "control code"),
        ("a,\x1b[2Jb,c,d,60,5", "control code"),
        ("a,b,c\x07,d,60,5", "control code"),
        ("a,b,c,\x9b31md,60,5", "control code"),
        ("a,b,c,d,60,92,5", "7 cells"),
        ('a,"b,c,d,60,5', "quotation marks"),
    ],
)
def test_a_bad_row_is_named_by_its_line_and_nothing_is_imported(home, load, row, message):
    with pytest.raises(InputError, match=f"timings.csv, line 6: .*{message}"):
        load(f'Title\n{HEADER}a,b,c,"two\nlines",60,5\n\n{row}\n{ROW}')
    assert not home.database.exists()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no header"),
        (ROW, "no header"),
        (HEADER.replace("seconds", "secnds"), 'no column "seconds". It has "secnds"'),
        (HEADER.replace("seconds", "seconds,Seconds"), "two columns"),
        (SEMICOLONS + "a;b;c;d;60;1.234", "line 2: .*Write 1234, or else 1.2340"),
    ],
)
def test_a_file_that_cannot_be_understood_says_why(load, text, message):
    with pytest.raises(InputError, match=message):
        load(text)


def test_too_many_rows_are_refused(load, monkeypatch):
    monkeypatch.setattr("recipes.limits.TIMINGS_IN_FILE", 2)
    with pytest.raises(InputError, match="line 4: there are more than 2 timings"):
        load(HEADER + ROW * 3)


@given(st.lists(st.text("=+-@' \t\n\",;x1").map(str.strip), min_size=2, max_size=2))
def test_any_text_comes_back_and_none_is_a_formula(cells):
    text = sheet_text(["key", "b", "c"], [["1", *cells]])
    assert not any(cell.startswith(tuple("=+-@\t")) for row in csv.reader(io.StringIO(text)) for cell in row)
    assert [[*row.cells.values()] for row in Sheet(text, ["key"])] == [["1", *cells]]


def test_no_control_code_is_exported():
    assert sheet_text(["a", "b"], [["x\x1b]0;title\x07", "\x9b=1\ry"]]) == "a,b\nx ]0;title ,' =1 y\n"


@given(st.floats(0, 1e10))
def test_any_number_comes_back(number):
    assert parse_number(number_text(number), ".") == number


@settings(max_examples=200)
@given(
    st.dictionaries(st.sampled_from(COLUMNS), st.text('0123456789.,-eE²٣ "\n:TZm', max_size=8), max_size=2),
    st.text(max_size=10),
)
def test_no_text_ends_in_a_traceback(changes, tail):
    cells = dict.fromkeys(COLUMNS, "1") | dict.fromkeys(("ended_at", "meal_began_at"), "2030-01-31") | changes
    with suppress(InputError):
        for timing, _, _ in parse_csv(sheet_text(COLUMNS, [cells.values()]) + tail):
            assert timing.expected > 0
            assert timing.took >= 0
