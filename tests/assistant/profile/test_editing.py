import pytest

from assistant.home.settings import change_settings, load_settings
from assistant.home.store import journal
from assistant.home.store.database import writing
from assistant.profile import load_pace
from assistant.profile.editing import correct_timing, delete_timing, forget_user, list_users, rename_user
from assistant.profile.report import load_timings
from recipes.errors import InputError
from tests.assistant.profile.cooks import factor, meal, store


@pytest.fixture(autouse=True)
def household(home):
    store(home, meal(1.5, user="Annabel") + meal(user="Bo"))


def test_a_renamed_user_keeps_their_pace_and_stays_the_usual_one(home):
    change_settings(home, user="annabel")
    rename_user(home, "ANNABEL", "Bel")
    assert list_users(home) == ["Bel", "Bo"]
    assert factor(load_pace(home, "Bel")) > 1.25
    assert load_settings(home).user == "Bel"


def test_a_name_may_change_in_letter_case_alone(home):
    rename_user(home, "Bo", "BO")
    assert list_users(home) == ["Annabel", "BO"]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [("Annabel", "bo", "already has"), ("Anabel", "Cy", "Did you mean"), ("Bo", "\x1b[2J", "cannot be")],
)
def test_a_bad_renaming_changes_nothing(home, old, new, message):
    with pytest.raises(InputError, match=message):
        rename_user(home, old, new)
    assert list_users(home) == ["Annabel", "Bo"]


def test_a_forgotten_user_leaves_no_trace_in_the_file(home):
    forget_user(home, "annabel")
    assert list_users(home) == ["Bo"]
    assert b"annabel" not in home.database.read_bytes().lower()
    assert len(load_timings(home, "Bo")) == 12


def test_a_timing_is_corrected_or_deleted(home):
    first, second, *rest = load_timings(home, "Bo")
    correct_timing(home, first.id, 100)
    delete_timing(home, second.id)
    assert load_timings(home, "Bo") == [first._replace(corrected=100), *rest]
    with pytest.raises(InputError, match="no timing"):
        correct_timing(home, second.id, 100)
    with pytest.raises(InputError, match="cannot take 0 s"):
        correct_timing(home, first.id, 0)


def test_a_cook_is_forgotten_by_the_journal_too_but_not_in_mid_meal(home):
    head = journal.Head("tonight", 1, ("Annabel",), "Annabel's menu")
    with writing(home) as connection:
        journal.append(connection, head, 0, ["Annabel began"])
    with pytest.raises(InputError, match="in the middle of a meal"):
        forget_user(home, "annabel")
    with writing(home) as connection:
        journal.append(connection, head._replace(over=True), 1, [])
    forget_user(home, "annabel")
    assert b"Annabel" not in home.database.read_bytes()
