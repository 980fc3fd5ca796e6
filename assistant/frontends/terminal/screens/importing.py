"""Importing recipes from files, folders, web addresses and pasted text."""

from __future__ import annotations

import os.path
from collections.abc import Iterable, Sequence
from typing import ClassVar

from textual import events, on, work
from textual.binding import Binding, BindingType
from textual.content import Content
from textual.widget import Widget
from textual.widgets import Input, OptionList, TextArea
from textual.widgets.option_list import Option
from textual.worker import get_current_worker

from assistant.cookbook.importing import Fate, ImportOutcome, Pasted, import_sources
from assistant.frontends.terminal.drawing.words import lines
from assistant.frontends.terminal.faults import reported
from assistant.frontends.terminal.screens.editing.pages import StepsPage
from assistant.frontends.terminal.screens.page import SidePage
from assistant.frontends.terminal.screens.questions import ask_questions
from assistant.home.folders import Home
from assistant.planning.menu import load_kitchen
from recipes.library import Library


class _SourceBox(Input):
    """One line. Text of several lines is a recipe, which goes whole to the box that is meant for it."""

    def on_paste(self, event: events.Paste) -> None:
        if len(event.text.strip().splitlines()) > 1:
            event.prevent_default().stop()
            recipe = self.screen.query_one(TextArea)
            recipe.insert(event.text)
            recipe.focus()


class ImportPage(SidePage):
    """Each recipe is listed as it arrives. Leaving the page stops the import."""

    HEADING = "Import recipes"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("ctrl+s", "import", "Import", priority=True),
        Binding("tab", "app.focus_next", "Next box"),
    ]

    def __init__(self, home: Home) -> None:
        super().__init__(home)
        self._source = _SourceBox(placeholder="~/recipes/soup.md, or https://…", classes="box")
        self._source.border_title = "A file, a folder, an archive or a web address, then Enter"
        self._pasted = TextArea(classes="box", highlight_cursor_line=False)
        self._pasted.border_title = "Or paste or write a recipe here, then Ctrl+S"
        self._results = OptionList(classes="box")
        self._results.border_title = "Imported. Enter on a recipe checks its steps"
        self._outcomes: list[ImportOutcome] = []

    def parts(self) -> Iterable[Widget]:
        return self._source, self._pasted, self._results

    @on(Input.Submitted)
    def action_import(self) -> None:
        name, text = self._source.value.strip().strip("'\""), self._pasted.text
        sources: list[str | Pasted] = [Pasted(text)] if text.strip() else []
        if name:
            # A lone dash would mean standard input, which is the keyboard here.
            sources.append("./-" if name == "-" else os.path.expanduser(name))  # noqa: PTH111 (spares a URL's slashes)
        if sources:
            self._outcomes.clear()
            self._results.clear_options().border_subtitle = "Reading…"
            self._import(sources)

    @work(thread=True, exclusive=True)
    def _import(self, sources: Sequence[str | Pasted]) -> None:
        with reported(self):
            for outcome in import_sources(sources, self.home.recipes, load_kitchen(self.home)):
                if get_current_worker().is_cancelled:
                    return
                self.call_later(self._arrived, outcome)
        self.call_later(self._finished)

    def _arrived(self, outcome: ImportOutcome) -> None:
        self._outcomes.append(outcome)
        self._results.add_option(Option(_described(outcome)))
        self._results.border_subtitle = f"Reading… {len(self._outcomes)} so far"

    def _finished(self) -> None:
        fates = [outcome.fate for outcome in self._outcomes]
        self._results.border_subtitle = ", ".join(
            f"{fates.count(fate)} {fate}" for fate in Fate if fate in fates
        )
        if fates and Fate.FAILED not in fates:
            self._source.clear()
            self._pasted.clear()
            self._results.highlighted = 0
            self._results.focus()
        if len(self._outcomes) == 1 and self._outcomes[0].recipe and self.is_active:
            ask_questions(self, self.home, [self._outcomes[0].recipe])

    @on(OptionList.OptionSelected)
    def _check(self, event: OptionList.OptionSelected) -> None:
        if recipe := self._outcomes[event.option_index].recipe:
            with reported(self):
                self.app.push_screen(StepsPage(self.home, Library(self.home.recipes).get(recipe.id)))


def _described(outcome: ImportOutcome) -> Content:
    if not outcome.recipe:
        return Content.styled(f"FAILED: {outcome.error or outcome.origin}", "bold")
    steps = outcome.recipe.steps
    doubts = sum(not question.answer for question in outcome.recipe.questions)
    asks = f", {doubts} question{'s' * (doubts > 1)} for you" if doubts else ""
    fate = "Added" if outcome.fate is Fate.WRITTEN else "Already there"
    head = f"{fate}: {outcome.recipe.title} ({len(steps)} steps{asks})"
    return lines([head, *(f"  {remark}" for remark in outcome.remarks)])
