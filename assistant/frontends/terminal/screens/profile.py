"""What has been learnt of a cook, which is theirs to correct, carry away or delete."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from datetime import datetime
from functools import partial
from pathlib import Path
from typing import ClassVar

from textual import on, work
from textual.binding import Binding, BindingType
from textual.containers import Grid
from textual.content import Content
from textual.widget import Widget

from assistant.frontends.terminal.faults import reported
from assistant.frontends.terminal.messages import Saved
from assistant.frontends.terminal.screens.dialogs import Choice, Pick, confirm
from assistant.frontends.terminal.screens.forms import Field, Form
from assistant.frontends.terminal.screens.page import SidePage
from assistant.frontends.terminal.widgets.pace import SkillBars, TrendPlot
from assistant.frontends.terminal.widgets.table import RowTable
from assistant.frontends.typed import new_path, typed_path
from assistant.frontends.wording.times import about, countdown
from assistant.home.folders import Home
from assistant.home.store.timings import Timing
from assistant.profile import editing, load_pace
from assistant.profile.exchange.csv_file import export_csv, import_csv
from assistant.profile.reasons import explain_timing
from assistant.profile.report import Report, load_report
from recipes.files.textfile import write_atomically
from recipes.lexicon.durations import format_duration, parse_duration, readable_duration


class ProfilePage(SidePage):
    """Pace by skill, its trend, past meals, and the latest timings. The database is only used in a worker."""

    HEADING = "Your pace"
    AUTO_FOCUS = "#timings"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "timing", "Why? Correct", priority=True),
        Binding("u", "cooks", "Cooks"),
        Binding("w", "waits", "Waits"),
        Binding("e", "export", "Export"),
        Binding("i", "import", "Import"),
    ]

    def __init__(self, home: Home, user: str) -> None:
        super().__init__(home)
        self._user = user
        self._report: Report | None = None
        self._users: list[str] = []
        self._skills, self._trend = SkillBars(classes="box"), TrendPlot(classes="box")
        self._trend.border_title = "Meal by meal: higher is slower"
        self._meals = RowTable("Past meals", ("Dishes", "Plan", "Real"))
        self._timings = RowTable("Latest timings", ("Step", "Plan", "Real"))
        self._timings.id = "timings"

    def parts(self) -> Iterable[Widget]:
        yield Grid(self._skills, self._trend, self._timings, self._meals, classes="body")

    def on_mount(self) -> None:
        self._after(None)

    @work(thread=True)
    def _after(self, change: Callable[[], object] | None, user: str = "") -> None:
        """Make a change, then show the profile of this user, or else of the same one."""
        with reported(self):
            if change:
                change()
                self.post_message(Saved())
            self.call_later(
                self._loaded, load_report(self.home, user or self._user), editing.list_users(self.home)
            )

    def _loaded(self, report: Report, users: list[str]) -> None:
        self._report, self._user, self._users = report, report.user, users
        self._skills.border_title = Content(f"{report.user}, beside the recipes")
        self._skills.show(report)
        self._trend.show(report.trend)
        self._meals.show(
            (
                f"{datetime.fromtimestamp(meal.at):%d %b} {meal.dishes}",
                about(meal.planned),
                about(meal.seconds),
            )
            for meal in reversed(report.meals)
        )
        self._timings.show(
            (
                timing.words or timing.step,
                countdown(timing.expected),
                countdown(timing.took) + " ?" * bool(timing.doubt and timing.corrected is None),
            )
            for timing in report.recent
        )

    @on(RowTable.RowSelected, "#timings")
    def action_timing(self) -> None:
        if self._report and self._report.recent:
            self._explain(self._report.recent[self._timings.cursor_row])

    @work(thread=True, exclusive=True, group="explain")
    def _explain(self, timing: Timing) -> None:
        with reported(self):
            self.call_later(self._offer, timing, explain_timing(load_pace(self.home, self._user), timing))

    def _offer(self, timing: Timing, reasons: list[str]) -> None:
        def correct(text: str) -> None:
            self._after(partial(editing.correct_timing, self.home, timing.id, parse_duration(text)))

        form = Form(
            "Correct a timing", [Field("It really took", format_duration(round(timing.took)))], correct
        )
        choices: list[Choice] = [
            ("Correct this timing", lambda: self.app.push_screen(form)),
            ("Delete this timing", lambda: self._after(partial(editing.delete_timing, self.home, timing.id))),
        ]
        self.app.push_screen(Pick(timing.words or timing.step, choices, "\n".join(reasons)))

    def action_cooks(self) -> None:
        user, home = self._user, self.home

        def rename(name: str) -> None:
            self._after(partial(editing.rename_user, home, user, name), name)

        def forget() -> None:
            self._after(partial(editing.forget_user, home, user))

        note = "Every timing and past meal of theirs is deleted."
        choices: list[Choice] = [(f"Show {name}", partial(self._after, None, name)) for name in self._users]
        choices += [
            (
                f"Rename {user}",
                lambda: self.app.push_screen(Form("Rename", [Field("New name", user)], rename)),
            ),
            (
                f"Forget {user}",
                lambda: self.app.push_screen(confirm(f"Forget {user}?", "Yes, forget", forget, note)),
            ),
        ]
        self.app.push_screen(Pick("Cooks", choices))

    def action_waits(self) -> None:
        report, choices = self._report, list[Choice]()
        for waits, accepted in ((report.offers, True), (report.waits, False)) if report else ():
            for wait in waits:
                length = readable_duration(wait.seconds if accepted else wait.wait)
                label = f"{wait.recipe}, {wait.step}: {'always wait' if accepted else 'go back to'} {length}"
                keep = partial(editing.keep_wait, self.home, self._user, wait, accepted=accepted)
                choices.append((label, partial(self._after, keep)))
        note = "A wait that you keep lengthening is offered here, to be remembered."
        self.app.push_screen(Pick("Longer waits", [*choices, ("Close", lambda: None)], note))

    def action_export(self) -> None:
        def write(path: Path) -> None:
            write_atomically(path, export_csv(self.home, self._user))
            self.notify(f"Saved as {path}.", markup=False)

        self._ask_for_file("Export these timings", new_path, write)

    def action_import(self) -> None:
        def read(path: Path) -> None:
            self.notify(f"Timings added: {import_csv(self.home, path).added}.")

        self._ask_for_file("Import timings", typed_path, read)

    def _ask_for_file(self, title: str, path: Callable[[str], Path], use: Callable[[Path], None]) -> None:
        field = Field("CSV file", "~/cookalong-timings.csv")
        self.app.push_screen(Form(title, [field], lambda name: self._after(partial(use, path(name)))))
