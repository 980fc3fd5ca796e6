"""Choosing the dishes, the cooks, the servings and the time."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from datetime import datetime
from functools import partial
from typing import ClassVar

from textual import on
from textual.binding import Binding, BindingType
from textual.containers import Container, Horizontal
from textual.widget import Widget

from assistant.frontends.terminal.drawing.words import one_line
from assistant.frontends.terminal.faults import reported
from assistant.frontends.terminal.messages import Chose, Open
from assistant.frontends.terminal.scene import Scene
from assistant.frontends.terminal.screens.dialogs import TEXT_WIDTH, Pick
from assistant.frontends.terminal.screens.editing.pages import StepsPage
from assistant.frontends.terminal.screens.forms import Field, Form
from assistant.frontends.terminal.screens.page import TalkingPage
from assistant.frontends.terminal.widgets.choice import ChoicePane, Tonight
from assistant.frontends.terminal.widgets.library import LibraryPane, SearchBox
from assistant.frontends.terminal.widgets.recipe import RecipePane
from assistant.frontends.terminal.widgets.timeline import Timeline, TimelineBox, chart_of_plan
from assistant.frontends.typed import listed, whole_number
from assistant.home.folders import Home
from assistant.planning.dinner_time import parse_dinner_time
from assistant.profile.editing import list_users
from assistant.profile.report import recent_menus
from assistant.talk.choice import Choice
from recipes import limits
from recipes.amounts import scale_recipe
from recipes.library import Library


class ChoosePage(TalkingPage):
    """The library, the recipe under the cursor, and the meal so far."""

    HEADING = "What shall we cook?"
    AUTO_FOCUS = "#dishes"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("slash", "search", "Search"),
        Binding("right", "plan", "Plan", show=False),
        Binding("r", "menus", "Menus", tooltip="Recent and ready menus"),
        Binding("i", "app.open('import')", "Import", tooltip="Import recipes"),
        Binding("k", "app.open('kitchen')", "Kitchen", tooltip="Your kitchen and the settings"),
        Binding("w", "details", "Who and when", tooltip="Who cooks, for how many, and when to eat"),
        Binding("l", "app.open('shopping')", "Shopping list"),
        Binding("e", "steps", "Edit recipe", tooltip="Change this recipe's steps, ingredients or servings"),
        Binding("u", "app.open('profile')", "Your pace", tooltip="Your pace and your past meals"),
    ]

    def __init__(self, home: Home) -> None:
        super().__init__(home)
        self._library = Library(home.recipes)
        self._dishes = LibraryPane(self._library)
        self._serves: int | None = None

    def parts(self) -> Iterable[Widget]:
        yield Container(Horizontal(self._dishes, RecipePane()), ChoicePane(), id="choosing", classes="body")
        yield TimelineBox()

    def draw(self, scene: Scene) -> None:
        choice, proposal, minute = scene.talk.choice, scene.preview.proposal, int(scene.now // 60 * 60)
        self._dishes.show(choice.dishes)
        self.query_one(ChoicePane).show(Tonight(choice, scene.preview, minute, self.home.kitchen.exists()))
        chart = chart_of_plan(proposal, minute, kinds=("cook", "dish")) if proposal else None
        self.query_one(Timeline).show(chart)
        self.set_class(proposal is not None, "-planned")
        if choice.serves != self._serves:
            self._serves = choice.serves
            self._preview(self._dishes.pointed)

    def on_screen_resume(self) -> None:
        self._dishes.reload(self._dishes.pointed)

    @on(LibraryPane.Pointed)
    def _pointed(self, event: LibraryPane.Pointed) -> None:
        self._preview(event.dish)

    @on(LibraryPane.Ticked)
    def _ticked(self, event: LibraryPane.Ticked) -> None:
        self.post_message(Chose(partial(_toggled, event.dish)))

    def _preview(self, dish: str | None) -> None:
        with reported(self):
            recipe = self._library.get(dish) if dish else None
            if recipe and self._serves:
                recipe = scale_recipe(recipe, self._serves, "")
            self.query_one(RecipePane).show(recipe)

    def action_search(self) -> None:
        self.query_one(SearchBox).focus()

    def action_plan(self) -> None:
        """With nothing ticked, the dish under the cursor is the meal."""
        if dish := self._dishes.pointed:
            self.post_message(Chose(lambda choice: choice if choice.dishes else _toggled(dish, choice)))
        self.post_message(Open("plan"))

    def action_steps(self) -> None:
        if dish := self._dishes.pointed:
            with reported(self):
                self.app.push_screen(StepsPage(self.home, self._library.get(dish)))

    def action_menus(self) -> None:
        menus: list[tuple[str, Chose]] = []
        with reported(self):
            for past in recent_menus(self.home):
                label = f"{datetime.fromtimestamp(past.at):%a %d %b}: {past.dishes}"
                menus.append((label, Chose.to(dishes=past.recipes, users=past.users)))
            for ready in self._library.menus():
                titles = ", ".join(self._library.get(dish).title for dish in ready.dishes)
                menus.append(
                    (f"{ready.title}\n  {one_line(titles, TEXT_WIDTH - 2)}", Chose.to(dishes=ready.dishes))
                )
        if self.scene.talk.choice.dishes:
            menus.append(("Untick everything", Chose.to(dishes=())))
        self.app.push_screen(
            Pick("Menus", [(label, partial(self.post_message, chose)) for label, chose in menus])
        )

    def action_details(self) -> None:
        choice, known = self.scene.talk.choice, ""
        with reported(self):
            known = ", ".join(list_users(self.home))
        fields = [
            Field("Who cooks", ", ".join(choice.users), "a name, or several: Sam, Alex"),
            Field("Servings", str(choice.serves or ""), "as written"),
            Field("Eat at", _typed_time(choice.serve_at, self.scene.now), "when ready; or 19:00, 7pm"),
            Field("Wash up after dinner", choice.wash_later),
            Field("Serve everything hot", choice.goal == "hot"),
        ]
        self.app.push_screen(Form("Your meal", fields, self._set_details, known and f"Cooks so far: {known}"))

    def _set_details(self, users: str, serves: str, when: str, wash_later: bool, hot: bool) -> None:
        chose = Chose.to(
            users=listed(users),
            serves=whole_number(serves, "the servings", 1, limits.SERVINGS) if serves else None,
            serve_at=parse_dinner_time(when, datetime.fromtimestamp(self.scene.now)) if when else None,
            wash_later=wash_later,
            goal="hot" if hot else "fastest",
        )
        self.post_message(chose)


def _toggled(dish: str, choice: Choice) -> Choice:
    others = tuple(other for other in choice.dishes if other != dish)
    return replace(choice, dishes=others if dish in choice.dishes else (*others, dish))


def _typed_time(moment: datetime | None, now: float) -> str:
    if moment is None:
        return ""
    local = moment.astimezone()
    return (
        f"{local:%H:%M}" if local.date() == datetime.fromtimestamp(now).date() else f"{local:%Y-%m-%d %H:%M}"
    )
