"""After the meal: planned against real, and what was learnt."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import partial
from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.containers import Horizontal
from textual.content import Content
from textual.geometry import Size
from textual.widget import Widget

from assistant.frontends.terminal.art.letters import large_text
from assistant.frontends.terminal.drawing.words import heading, meter, wrapped
from assistant.frontends.terminal.scene import Scene
from assistant.frontends.terminal.screens.choosing import offer_note
from assistant.frontends.terminal.screens.page import TalkingPage
from assistant.frontends.terminal.widgets.drawn import Banner, Drawn
from assistant.frontends.terminal.widgets.table import RowTable
from assistant.frontends.terminal.widgets.timeline import Timeline, TimelineBox
from assistant.frontends.wording.tasks import task_words
from assistant.frontends.wording.times import about, countdown
from assistant.meal.interface.view import Summary, View


class PlanAgainstMeal(Drawn[Summary]):
    """The first plan beside what happened, as pairs of bars."""

    def draw(self, state: Summary) -> list[Content]:
        return [row for line in self._lines(state) for row in wrapped(line, self.size.width)]

    def _lines(self, summary: Summary) -> Iterator[Content | str]:
        longest, room = max(1, summary.planned_total, summary.total), self.size.width - 17
        figure = large_text((about(summary.total),), Size(self.size.width, 7), half_blocks=self.half_blocks)
        if figure and self.size.height > 20:
            yield from (Content(), *figure, Content())
        for title, planned, real in (
            ("To dinner", summary.planned_serve, summary.serve),
            ("To the last wash", summary.planned_total, summary.total),
        ):
            yield heading(title)
            for label, seconds, colour in (("Plan", planned, "$quiet"), ("Real", real, "$accent")):
                yield Content.assemble(
                    f"{label} ", meter(seconds / longest, room, colour), f" {about(seconds)}"
                )
            yield from [""] * (self.size.height > 10)
        yield heading("The next plan allows")
        yield from _learnt(summary)


def _learnt(summary: Summary) -> Iterator[str]:
    several = len({learnt.cook for learnt in summary.learnt}) > 1
    for learnt in summary.learnt:
        percent = round(100 * (learnt.factor - 1))
        change = f"{abs(percent)}% {'more' if percent > 0 else 'less'} time" if percent else "the same time"
        yield f"{change} for {learnt.skill or 'these dishes'}" + f" ({learnt.cook})" * several
    if not summary.learnt:
        yield "the same time, as no step was timed soundly"


class AfterPage(TalkingPage):
    """Space does nothing here, so that one press too many hides nothing."""

    HEADING = "How it went"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "mean('choose')", "New meal"),
        Binding("left", "mean('back')", "Not finished yet"),
        Binding("o", "note", "Note", tooltip="A note on a dish, for the next time that you cook it"),
        Binding("u", "app.open('profile')", "Your pace"),
    ]

    def parts(self) -> Iterable[Widget]:
        outcome = PlanAgainstMeal(classes="box")
        outcome.border_title = "Planned against real"
        yield Banner()
        yield Horizontal(outcome, RowTable("Each action", ("What", "Plan", "Real")), classes="body")
        yield TimelineBox()

    def action_note(self) -> None:
        self.with_recipe("A note on which dish?", partial(offer_note, self, self.home))

    def draw(self, scene: Scene) -> None:
        if meal := scene.talk.meal:
            self.query_one(Banner).show(("meal ended",) if meal.abandoned else ("enjoy your meal", "enjoy!"))
            self.query_one(PlanAgainstMeal).show(meal.summary)
            self.query_one(RowTable).show(list(_actions(meal)))
            self.query_one(Timeline).follow(meal, ("cook", "dish"))


def _actions(meal: View) -> Iterator[tuple[str, str, str]]:
    for task in meal.timeline:
        real = countdown(task.worked) if task.status in ("done", "waiting") else "-"
        yield task_words(task), countdown(task.expected), real
