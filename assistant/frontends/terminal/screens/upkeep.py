"""Checking the machine, backing up and restoring."""

from __future__ import annotations

import logging
from collections.abc import Callable, Iterator
from datetime import date
from functools import partial
from pathlib import Path
from threading import Event

from textual.app import App
from textual.content import Content

from assistant.frontends.terminal.drawing.words import hanging
from assistant.frontends.terminal.messages import Saved, SettingsSaved
from assistant.frontends.terminal.screens.dialogs import TEXT_WIDTH, Choice, Pick, Working
from assistant.frontends.terminal.screens.forms import Field, Form
from assistant.frontends.typed import new_path, typed_path
from assistant.home.folders import Home
from assistant.upkeep.backup import back_up, restore
from assistant.upkeep.doctor import examine

_log = logging.getLogger(__name__)


def offer_upkeep(app: App[None], home: Home, *, cooking: bool) -> None:
    """Open the list. A backup is not restored under a meal."""

    def checks(_: Event) -> Iterator[Content]:
        for check in examine(home, _log.info):
            verdict = ("ok     ", "$success") if check.ok else ("FAULT  ", "$error bold")
            words = f"{check.name}: {check.detail}\n{check.cure}".strip()
            yield from hanging(Content.styled(*verdict), words, TEXT_WIDTH)

    def save(file: Path, _: Event) -> Iterator[str]:
        yield f"Files saved in {file}: {back_up(home, file)}."

    def bring_back(file: Path, _: Event) -> Iterator[str]:
        restored = restore(home, file, replace=True)
        app.post_message(SettingsSaved())
        app.post_message(Saved())
        yield f"Files restored: {restored.files}."
        if restored.replaced_in:
            yield f"What they replaced is in {restored.replaced_in}."

    def with_file(
        title: str, note: str, path: Callable[[str], Path], job: Callable[..., Iterator[str]]
    ) -> Choice:
        def run(name: str) -> None:
            app.call_later(app.push_screen, Working(title, partial(job, path(name))))

        field = Field("Zip file", f"~/cookalong-{date.today()}.zip")
        return f"{title}…", lambda: app.push_screen(Form(title, [field], run, note))

    choices: list[Choice] = [
        ("Check the sound, the solver and my data", lambda: app.push_screen(Working("Checks", checks))),
        with_file("Back up", "Your recipes, kitchen, settings and timings, in one file.", new_path, save),
    ]
    if not cooking:
        choices.append(
            with_file("Restore", "Your files that are in the way are set aside.", typed_path, bring_back)
        )
    app.push_screen(Pick("Upkeep", choices))
