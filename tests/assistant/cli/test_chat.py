"""What `cookalong chat` says as it leaves a meal unfinished."""

import os
from pathlib import Path

import pytest

from assistant.cli import chat
from assistant.home.store import journal
from recipes.errors import InputError


@pytest.fixture(autouse=True)
def nothing_typed(monkeypatch):
    with Path(os.devnull).open() as empty:
        monkeypatch.setattr("sys.stdin", empty)
        yield


def test_a_saved_meal_is_said_to_be_saved(capsys):
    chat.command(["miso-soup"], time_limit=0.1)
    assert "The meal is saved" in capsys.readouterr().err


def test_a_meal_that_the_disk_refused_is_not_said_to_be_saved(capsys, monkeypatch):
    def refuse(*_):
        raise InputError("the disk is full", "Make room.")

    monkeypatch.setattr(journal, "append", refuse)
    chat.command(["miso-soup"], time_limit=0.1)
    assert "The meal is saved" not in capsys.readouterr().err
