"""The kitchen, the settings and the speech model."""

from threading import Event

import pytest

from assistant.frontends.terminal.screens import settings
from assistant.home.settings import load_settings
from assistant.planning.menu import load_kitchen
from recipes.kitchen import Tool
from tests.assistant.frontends.terminal.samples import opened, stock
from voices import models
from voices.errors import VoiceError
from voices.survey import Survey


@pytest.fixture(autouse=True)
def _devices(monkeypatch):
    monkeypatch.setattr(settings, "survey", lambda: Survey(("USB [mic]",), ("HDMI",), ("English",)))
    monkeypatch.setattr(models, "is_installed", lambda name: False)


async def choose(app, setting):
    table = app.app.screen.query_one("SettingsList").focus()
    table.move_cursor(row=[str(table.get_row_at(row)[0]) for row in range(table.row_count)].index(setting))
    await app.press("enter")


async def test_counting_and_timing_tools_keeps_the_users_comments(home):
    home.kitchen.write_text('# Our flat\n[tools]\nknife = { count = 1, wash = "30s" }  # the good one\n')
    async with opened(home) as app:
        await app.press("k", "plus", "plus", "minus", "enter")
        await app.fill(None, "45")
        assert "has no unit" in app.text
        await app.fill(None, "45 s", True)
        await app.press("a")
        await app.fill("Wok", "1", "2 min")
        await choose(app, "Washing")
        await app.pick("Strict")
    kitchen = load_kitchen(home)
    assert kitchen.tools == {"knife": Tool(2, 45, dishwasher=True), "wok": Tool(1, 120)}
    assert kitchen.strict_washing
    assert "# Our flat" in home.kitchen.read_text()
    assert "# the good one" in home.kitchen.read_text()


async def test_settings_are_saved_and_the_theme_changes_at_once(home):
    home.settings.write_text("# Mine\n")
    async with opened(home) as app:
        await app.press("k")
        for setting, value in [
            ("Theme", "Light"),
            ("Microphone", "USB"),
            ("Speaker", "HDMI"),
            ("Voice", "Eng"),
        ]:
            await choose(app, setting)
            await app.pick(value)
        assert app.app.scene.chat[-1].text == "This is how I sound."
        await choose(app, "Theme")
        await app.press("enter")
        await choose(app, "Usual cook")
        await app.fill("Sam")
        assert not app.app.current_theme.dark
        assert "USB [mic]" in app.text
    saved = load_settings(home)
    assert (saved.microphone, saved.speaker, saved.voice, saved.user) == (
        "USB [mic]",
        "HDMI",
        "English",
        "Sam",
    )
    assert "# Mine" in home.settings.read_text()


async def test_a_model_comes_with_the_language_model_and_a_failure_offers_the_other(home, monkeypatch):
    go_on, tried = Event(), []

    def install(name, source, on_progress, stop):
        tried.append(name)
        if name == "vosk":
            raise VoiceError("The host does not answer", "Try later.")
        on_progress(50_000_000, 100_000_000)
        go_on.wait(30)

    monkeypatch.setattr("voices.installing.installer.install", install)
    monkeypatch.setattr("assistant.service.voice.installing.is_installed", lambda _: False)
    monkeypatch.setattr("assistant.service.voice.installing.affords_second_opinion", lambda: False)
    async with opened(home) as app:
        await app.hear_status("no model", "No speech model yet.")
        assert "v Install" in app.text
        await app.press("v")
        assert "not measured" in app.text
        await app.pick("Vosk")
        await app.until("The host does not answer")
        await app.pilot.press("enter")
        await app.until("50 of 124 MB")
        await app.pilot.press("k")
        assert app.page == "SetupPage"
        go_on.set()
        await app.settle()
        assert (tried, app.page) == (["vosk", "whisper", "language"], "SetupPage")
        assert "Whisper is installed" in app.text
    assert load_settings(home).recogniser == "whisper"


async def test_checking_backing_up_and_restoring(home, tmp_path):
    async def upkeep(words, *file):
        await app.press("u")
        await app.pick(words)
        if file:
            await app.fill(*file)

    stock(home)
    archive, salad = str(tmp_path / "all.zip"), home.recipes / "radish-salad.toml"
    async with opened(home) as app:
        await app.press("k")
        await upkeep("Back up", archive)
        await app.press("escape")
        await upkeep("Back up", archive)
        assert "there already" in app.text
        salad.unlink()
        await app.press("escape")
        await upkeep("Restore", archive)
        assert salad.exists()
        await app.press("escape")
        await upkeep("Check")
        assert "Database" in app.text
