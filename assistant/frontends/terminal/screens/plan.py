"""The plan, before it is cooked: its timeline, and what to get out."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import groupby
from threading import Event
from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.containers import Horizontal, Vertical
from textual.content import Content
from textual.widget import Widget

from assistant.frontends.terminal.drawing.dishes import WASHING, badges_for
from assistant.frontends.terminal.drawing.tasks import agenda
from assistant.frontends.terminal.drawing.words import heading, lines
from assistant.frontends.terminal.messages import Start
from assistant.frontends.terminal.scene import Scene
from assistant.frontends.terminal.screens.dialogs import Reading, Working
from assistant.frontends.terminal.screens.page import SidePage, TalkingPage
from assistant.frontends.terminal.widgets.drawn import Banner
from assistant.frontends.terminal.widgets.listing import Listing
from assistant.frontends.terminal.widgets.timeline import Timeline, TimelineBox, chart_of_plan, start_of
from assistant.frontends.wording.times import about, time_of_day
from assistant.planning.first_plan import Proposal, advise
from assistant.planning.request import MealRequest
from assistant.planning.timeline import tools_needed
from assistant.service.snapshot import Remark
from recipes.amounts import shopping_list
from recipes.recipe import Recipe
from solver import Action

_INDENT = len("19:00  M  ")


class PlanPage(TalkingPage):
    """Space starts the meal that is shown."""

    HEADING = "The plan"
    AUTO_FOCUS = "#ingredients"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("space", "start", "Start cooking", priority=True),
        Binding("enter", "start", show=False),
        Binding("left,escape", "dismiss", "Back"),
        Binding("tab", "app.focus_next", "Next box"),
        Binding("l", "app.open('shopping')", "Shopping list"),
        Binding("a", "advise", "What would help?"),
    ]

    _chat_before: tuple[Remark, ...] | None = None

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
        timeline.show(chart_of_plan(preview.proposal, minute) if preview.proposal else None)
        if not (proposal := preview.proposal):
            when.show([preview.fault or preview.progress or "No dish is chosen yet."])
            return
        began = start_of(proposal, minute)
        self.query_one(Banner).show((about(proposal.plan.serve),))
        when.show(list(_when(proposal, began, minute)))
        self.query_one("#ingredients", Listing).show(list(_get_out(proposal)))
        self.query_one("#steps", Listing).show(
            _steps(proposal.request, proposal.plan.actions, began), indent=_INDENT
        )

    def action_start(self) -> None:
        self.post_message(Start())

    def action_advise(self) -> None:
        if proposal := self.scene.preview.proposal:
            note = f"What limits this plan: {proposal.limited_by}."
            self.app.push_screen(Working("What would help?", partial(_advice, proposal), note))


def _when(proposal: Proposal, began: float, now: float) -> Iterator[Content | str]:
    plan, badges = proposal.plan, badges_for(proposal.request.menu.recipes)

    def at(second: int) -> str:
        return time_of_day(began + second + 30, now)

    yield Content.styled(f"Dinner at {at(plan.serve)}, after {about(plan.serve)}", "$accent bold")
    if (
        proposal.request.serve_at
        and (late := began + plan.serve - proposal.request.serve_at.timestamp()) >= 60
    ):
        yield Content.styled(f"That is {about(late)} late.", "$warning bold")
    elif began > now:
        yield Content.styled(f"Start by {at(0)} at the latest", "bold")
    for dish, second in proposal.ready.items():
        cools = f" cools for {about(plan.serve - second)}" if dish in plan.cooling else ""
        yield Content.assemble(at(second), " ", badges[dish].label, (cools, "$warning bold"))
    if plan.total > plan.serve:
        yield Content.assemble(at(plan.total), " ", WASHING.mark, " All washed up")
    if proposal.saving:
        yield Content.styled(f"Saves {about(proposal.saving)} over one by one", "$success")
    yield Content.styled("No plan is shorter." if plan.optimal else "The shortest plan found.", "$quiet")
    yield Content.styled(f"What limits it: {proposal.limited_by}.", "$quiet")


def _get_out(proposal: Proposal) -> Iterator[Content | str]:
    tools = tools_needed(proposal.request.menu, proposal.plan.actions)
    names = (f"{kind}×{count}" if count > 1 else kind for kind, count in tools)
    yield Content.assemble(heading("Tools "), ", ".join(names))
    recipes = proposal.request.menu.recipes
    for recipe, badge in zip(recipes, badges_for(recipes).values(), strict=True):
        yield from ("", badge.label)
        yield from recipe.all_ingredients


def _steps(request: MealRequest, actions: Iterable[Action], began: float) -> list[Content]:
    rows = []
    for action, instruction in agenda(actions, request.menu, badges_for(request.menu.recipes)):
        who = f" ({request.cooks[action.cook - 1]})" if len(request.cooks) > 1 else ""
        at = began + action.start
        start = Content.assemble((time_of_day(at, at), "$quiet"), " ", instruction.badge.mark, " ")
        rows.append(Content.assemble(start, instruction.words, (who, "$quiet")))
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
            to_come = [
                task.action for task in meal.timeline if task.status in ("in hand", "set aside", "planned")
            ]
            self.query_one(Listing).show(
                _steps(meal.request, to_come, meal.began.timestamp()), indent=_INDENT
            )


def _advice(proposal: Proposal, stop: Event) -> Iterator[str]:
    helped = False
    for advice in advise(proposal, stop):
        if advice.saving > 0:
            helped = True
            yield f"{f'One more {advice.tool}' if advice.tool else 'A helper'} saves {about(advice.saving)}."
    yield f"No {'other ' * helped}tool or helper was found to save time."


def shopping_dialog(recipes: Iterable[Recipe]) -> Reading:
    """The shopping list for these dishes, aisle by aisle."""
    text: list[Content | str] = []
    for aisle, items in groupby(shopping_list(recipes), lambda item: item.aisle):
        text += ["", heading(aisle), *map(str, items)]
    return Reading("Shopping list", lines(text[1:] or ["Choose some dishes first."]))
