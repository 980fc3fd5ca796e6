"""Correcting a recipe's steps: their words, times, tools and order."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from typing import ClassVar

from textual import on
from textual.binding import Binding, BindingType
from textual.content import Content
from textual.widget import Widget

from assistant.frontends.terminal.drawing.words import lines
from assistant.frontends.terminal.faults import reported
from assistant.frontends.terminal.messages import Saved
from assistant.frontends.terminal.screens.dialogs import confirm
from assistant.frontends.terminal.screens.forms import Field, Form
from assistant.frontends.terminal.screens.page import SidePage
from assistant.frontends.terminal.widgets.changing import Changing
from assistant.frontends.terminal.widgets.table import RowTable
from assistant.frontends.typed import duration_or_none, listed, whole_number
from assistant.home.folders import Home
from assistant.planning.corrections import correct_step, is_own
from recipes import limits
from recipes.lexicon.durations import format_duration, parse_duration
from recipes.library import Library
from recipes.recipe import Recipe, Step

_GUESSES = {"work": "the hands-on time", "wait": "the wait", "tools": "the tools", "temperature": "the heat"}


class StepsPage(SidePage):
    """A corrected dish of the library's is saved as the user's own, which then takes its place."""

    HEADING = "Correct a recipe"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "edit", "Correct this step", priority=True),
        Binding("x", "remove", "Remove my recipe"),
    ]

    def __init__(self, home: Home, recipe: Recipe) -> None:
        super().__init__(home)
        self._recipe = recipe
        self._table = RowTable(recipe.title, ("", "Step", "Hands on", "Wait", "After"), elastic=1)

    def parts(self) -> Iterable[Widget]:
        yield self._table
        yield Changing(classes="box detail")

    def on_mount(self) -> None:
        self._fill()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool | None:
        if action == "remove":
            return is_own(self._recipe, self.home)
        return super().check_action(action, parameters)

    @on(RowTable.RowHighlighted)
    def _describe(self) -> None:
        step = self._recipe.steps[self._table.cursor_row]
        guesses = ", ".join(_GUESSES.get(key, key) for key in step.guessed)
        text = [
            Content.styled(step.do, "bold"),
            Content.assemble(("Tools  ", "$quiet"), ", ".join(step.tools) or "none"),
            Content.styled(f"? The import guessed {guesses}." if guesses else "", "$warning"),
        ]
        self.query_one(".detail", Changing).update(lines(text))

    @on(RowTable.RowSelected)
    def action_edit(self) -> None:
        row = self._table.cursor_row
        step = self._recipe.steps[row]
        fields = [
            Field("What to do", step.do, long=True),
            Field("Hands on", format_duration(step.work)),
            Field("Then wait", format_duration(step.wait) if step.wait else "", "no wait"),
            Field("Tools", ", ".join(step.tools), "knife, board, pot:soup"),
            Field("Heat, in °C", "" if step.temperature is None else str(step.temperature), "none"),
            Field("After steps", self._numbers(step.after), "none: it can come first"),
        ]
        self.app.push_screen(Form(f"Step {row + 1}", fields, partial(self._correct, step)))

    def action_remove(self) -> None:
        def remove() -> None:
            with reported(self):
                Library(self.home.recipes).remove(self._recipe.id)
                self.app.post_message(Saved())
                self.dismiss()

        note = "Its file moves to the folder “removed”, beside your recipes."
        self.app.push_screen(confirm(f"Remove {self._recipe.title}?", "Yes, remove it", remove, note))

    def _correct(self, old: Step, do: str, work: str, wait: str, tools: str, heat: str, after: str) -> None:
        steps = self._recipe.steps
        numbers = [
            whole_number(number, "a step", 1, len(steps)) for number in after.replace(",", " ").split()
        ]
        earlier = tuple(dict.fromkeys(steps[number - 1].id for number in numbers))
        new = replace(
            old,
            do=do,
            work=parse_duration(work),
            wait=duration_or_none(wait),
            tools=listed(tools.casefold()),
            temperature=whole_number(heat, "a temperature", limits.COLDEST_C, limits.HOTTEST_C)
            if heat
            else None,
            after=earlier,
        )
        self._recipe = correct_step(self._recipe, new, self.home)
        self._fill()
        self.post_message(Saved())

    def _fill(self) -> None:
        def time(step: Step, key: str) -> str:
            seconds = getattr(step, key)
            return (format_duration(seconds) if seconds else "-") + " ?" * (key in step.guessed)

        self._table.show(
            (str(number), step.do, time(step, "work"), time(step, "wait"), self._numbers(step.after) or "-")
            for number, step in enumerate(self._recipe.steps, 1)
        )
        self._describe()

    def _numbers(self, step_ids: Iterable[str]) -> str:
        ids = [step.id for step in self._recipe.steps]
        return ", ".join(str(ids.index(step_id) + 1) for step_id in step_ids)
