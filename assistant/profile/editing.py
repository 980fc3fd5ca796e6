"""The changes that a cook makes to a profile by hand."""

from __future__ import annotations

from sqlite3 import Connection

from assistant.home.folders import Home
from assistant.home.settings import change_settings, load_settings
from assistant.home.store import journal, timings, users
from assistant.home.store.database import reading, writing
from assistant.home.store.kept_waits import KeptWait
from assistant.profile.waits import answer_offer
from recipes import limits
from recipes.errors import InputError, did_you_mean, quoted
from recipes.lexicon.durations import readable_duration


def list_users(home: Home) -> list[str]:
    """Everyone who has a profile, in alphabetical order."""
    with reading(home) as connection:
        return users.names(connection)


def rename_user(home: Home, old: str, new: str) -> None:
    """Move a profile to a name that has none."""
    new = users.checked_name(new)
    with writing(home) as connection:
        _check_free(connection, old)
        if users.folded(new) in {*map(users.folded, users.names(connection))} - {users.folded(old)}:
            raise InputError(
                f"{quoted(new)} already has a profile", "Choose another name, or forget that user."
            )
        users.rename(connection, old, new)
        journal.forget_cook(connection, old)
        _change_usual_user(home, old, new)


def forget_user(home: Home, name: str) -> None:
    """Erase a user's profile, and the journals of the meals that they cooked."""
    with writing(home) as connection:
        _check_free(connection, name)
        users.remove(connection, name)
        journal.forget_cook(connection, name)
        _change_usual_user(home, name, "")


def correct_timing(home: Home, number: int, seconds: float) -> None:
    """Put the cook's own figure to a timing, which is then trusted."""
    if not 0 < seconds <= limits.SECONDS:
        cure = f"Give a time between 1 s and {readable_duration(limits.SECONDS)}."
        raise InputError(f"a step cannot take {seconds:g} s", cure)
    with writing(home) as connection:
        if not timings.correct(connection, number, seconds):
            raise _no_timing(number)


def delete_timing(home: Home, number: int) -> None:
    """Delete one timing."""
    with writing(home) as connection:
        if not timings.delete(connection, number):
            raise _no_timing(number)


def keep_wait(home: Home, user: str, offer: KeptWait, *, accepted: bool = True) -> None:
    """Remember a longer wait, or else go back to the recipe's."""
    if offer.seconds < offer.wait:
        cause = f"that is shorter than the recipe's wait of {readable_duration(offer.wait)}"
        raise InputError(cause, "Food takes its time: to shorten a wait, edit the recipe.")
    with writing(home) as connection:
        answer_offer(connection, users.checked_name(user), offer, accepted=accepted)


def _check_free(connection: Connection, name: str) -> None:
    """Refuse a name that has no profile, or that a meal under way is still recording to."""
    if users.folded(name) in map(users.folded, journal.cooks_under_way(connection)):
        raise InputError(f"{quoted(name)} is in the middle of a meal", "Finish or abandon that meal first.")
    known = [*map(users.folded, users.names(connection))]
    if users.folded(name) not in known:
        cure = did_you_mean(name, known) or "`cookalong profile users` lists those who have one."
        raise InputError(f"{quoted(name)} has no profile", cure)


def _change_usual_user(home: Home, old: str, new: str) -> None:
    if users.folded(load_settings(home).user) == users.folded(old):
        change_settings(home, user=new)


def _no_timing(number: int) -> InputError:
    return InputError(f"there is no timing {number}", "`cookalong profile timings` lists their numbers.")
