"""The plan, before it is cooked: its timeline, and what to get out."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from datetime import datetime
from functools import partial
from threading import Event
from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.containers import Horizontal, Vertical
from textual.content import Content
from textual.widget import Widget

from assistant.frontends.agenda import Agenda
from assistant.frontends.plan_summary import dinner_words, plan_lines, ready_times
from assistant.frontends.terminal.drawing.dishes import WASHING, badges_for
from assistant.frontends.terminal.drawing.words import heading
from assistant.frontends.terminal.messages import Start
from assistant.frontends.terminal.scene import Scene
from assistant.frontends.terminal.screens.choose import DAY, DETAILS, ChoosingPage
from assistant.frontends.terminal.screens.dialogs import Working
from assistant.frontends.terminal.screens.page import SidePage
from assistant.frontends.terminal.screens.questions import ask_questions
from assistant.frontends.terminal.widgets.drawn import Banner
from assistant.frontends.terminal.widgets.listing import Listing
from assistant.frontends.terminal.widgets.timeline import Timeline, TimelineBox, chart_of
from assistant.frontends.wording.times import about
from assistant.planning.first_plan import Proposal, advise
from assistant.planning.timeline import tools_needed
from assistant.service.snapshot import Remark

_WEIGHTS = {"lead": "$accent bold", "warning": "$warning bold", "start": "bold"}
_INDENT = len("19:00  M  ")


class PlanPage(ChoosingPage):
    """Space starts the meal that is shown."""

    HEADING = "The plan"
    AUTO_FOCUS = "#ingredients"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("space", "start", "Start cooking", priority=True),
        Binding("enter", "start", show=False),
        Binding("left,escape", "dismiss", "Back"),
        Binding("tab", "app.focus_next", "Next box"),
        DETAILS,
        DAY,
        Binding("l", "app.open('shopping')", "Shopping list"),
        Binding("a", "advise", "What would help?"),
    ]

    _chat_before: tuple[Remark, ...] | None = None
    _has_asked = False

    def parts(self) -> Iterable[Widget]:
        yield TimelineBox()
        yield Horizontal(
            Vertical(Banner(), Listing("When", id="when")),
            Listing("Get out", id="ingredients"),
            Listing("Step by step", id="steps"),
            classes="body",
        )

    def draw(self, scene: Scene) -> None:
        preview, minute = scene.preview, scene.now // 60 * 60
        self._chat_before = scene.chat if self._chat_before is None else self._chat_before
        self.set_class(scene.chat == self._chat_before, "-nothing-said")
        timeline, when = self.query_one(Timeline), self.query_one("#when", Listing)
        if not (proposal := preview.proposal):
            timeline.show(None)
            when.show([preview.fault or preview.progress or "No dish is chosen yet."])
            return
        agenda = Agenda.of_plan(proposal, minute)
        timeline.show(chart_of(agenda))
        self.query_one(Banner).show(
            (dinner_words(proposal, minute).removeprefix("Dinner ").removeprefix("in "),)
        )
        when.show(list(_when(proposal, minute)))
        self.query_one("#ingredients", Listing).show(list(_get_out(proposal)))
        self.query_one("#steps", Listing).show(_steps(agenda), indent=_INDENT)
        if not (self._has_asked or preview.progress) and self.is_active:
            self._has_asked = True
            ask_questions(self, self.home, self.recipes)

    def action_start(self) -> None:
        self.post_message(Start())

    def action_advise(self) -> None:
        if proposal := self.scene.preview.proposal:
            note = f"What limits this plan: {proposal.limited_by}."
            self.app.push_screen(Working("What would help?", partial(_advice, proposal), note))


def _when(proposal: Proposal, now: float) -> Iterator[Content | str]:
    badges, told = badges_for(proposal.request.menu.recipes), plan_lines(proposal, now)
    yield from (Content.styled(line.text, _WEIGHTS[line.weight]) for line in told if line.weight != "detail")
    for clock, dish in ready_times(proposal, now):
        yield Content.assemble(clock, " ", badges[dish].label if dish else WASHING.mark + " All washed up")
    yield from (line.text for line in told if line.weight == "detail")


def _get_out(proposal: Proposal) -> Iterator[Content | str]:
    tools = tools_needed(proposal.request.menu, proposal.plan.actions)
    names = (f"{kind}×{count}" if count > 1 else kind for kind, count in tools)
    yield Content.assemble(heading("Tools "), ", ".join(names))
    recipes = proposal.request.menu.recipes
    for recipe, badge in zip(recipes, badges_for(recipes).values(), strict=True):
        yield from ("", badge.label)
        yield from recipe.all_ingredients


def _steps(agenda: Agenda) -> list[Content]:
    """What is still to do, under a heading for each day that is not today."""
    badges, rows, day = badges_for(agenda.menu.recipes), [], datetime.fromtimestamp(agenda.now).date()
    for item in agenda.items():
        moment = datetime.fromtimestamp(agenda.began + item.at)
        if item.done or (item.cook is None and item.at < (agenda.second or 0)):
            continue
        if moment.date() > day:
            day = moment.date()
            rows.append(heading(f"{day:%A}"))
        mark = "   " if item.cook is None else (badges[item.recipe.id] if item.recipe else WASHING).mark
        who = f" ({agenda.cooks[item.cook - 1]})" if item.cook and len(agenda.cooks) > 1 else ""
        words = (item.words, "" if item.cook else "$accent bold")
        rows.append(Content.assemble((f"{moment:%H:%M} ", "$quiet"), mark, " ", words, (who, "$quiet")))
    return rows


class MealPlanPage(SidePage):
    """The plan of the meal under way, with what is done and all that is to come."""

    HEADING = "The plan, as it stands"
    AUTO_FOCUS = "#to-come"
    BINDINGS: ClassVar[list[BindingType]] = [Binding("left,space", "dismiss", show=False)]

    def parts(self) -> Iterable[Widget]:
        yield TimelineBox()
        yield Listing("Step by step", id="to-come")

    def draw(self, scene: Scene) -> None:
        if meal := scene.talk.meal:
            self.query_one(Timeline).follow(meal)
            self.query_one(Listing).show(_steps(Agenda.of_meal(meal)), indent=_INDENT)


def _advice(proposal: Proposal, stop: Event) -> Iterator[str]:
    helped = False
    for advice in advise(proposal, stop):
        if advice.saving > 0:
            helped = True
            yield f"{f'One more {advice.tool}' if advice.tool else 'A helper'} saves {about(advice.saving)}."
    yield f"No {'other ' * helped}tool or helper was found to save time."
