import pytest

from assistant.home.settings import change_settings
from tests.voices.sound_card import SoundCard

TOAST = """
format = 1
title = "Toast"
serves = 1

[[step]]
id = "slice"
do = "Slice the bread."
tools = ["knife"]

[[step]]
id = "toast"
do = "Toast it until it is done."
wait = "3s"

[[step]]
id = "butter"
do = "Butter the toast. That was the last step."
"""


@pytest.fixture
def card(home, monkeypatch):
    """A virtual sound card, which Cookalong uses with Whisper."""
    change_settings(home, recogniser="whisper")
    with SoundCard() as card:
        monkeypatch.delenv("COOKALONG_SOUND")
        for name, value in card.environment.items():
            monkeypatch.setenv(name, value)
        yield card


@pytest.fixture
def toast(home):
    """The id of a dish that is cooked in seconds."""
    home.recipes.mkdir()
    (home.recipes / "toast.toml").write_text(TOAST)
    return "toast"
