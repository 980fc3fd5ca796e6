"""Choosing the dishes, the cooks, the servings and the time."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import partial
from typing import ClassVar

from textual import on
from textual.binding import Binding, BindingType
from textual.containers import Container, Horizontal
from textual.widget import Widget

from assistant.cookbook.remembered import Remembered, recall
from assistant.frontends.agenda import Agenda
from assistant.frontends.choice_form import toggled
from assistant.frontends.terminal.drawing.recipe import memory_lines
from assistant.frontends.terminal.faults import reported
from assistant.frontends.terminal.messages import Chose, Open
from assistant.frontends.terminal.scene import Scene
from assistant.frontends.terminal.screens.choosing import ChoiceChanges, offer_note
from assistant.frontends.terminal.screens.editing.pages import StepsPage
from assistant.frontends.terminal.screens.page import TalkingPage
from assistant.frontends.terminal.widgets.choice import ChoicePane, Tonight
from assistant.frontends.terminal.widgets.library import LibraryPane, SearchBox
from assistant.frontends.terminal.widgets.recipe import RecipePane
from assistant.frontends.terminal.widgets.timeline import Timeline, TimelineBox, chart_of
from assistant.home.folders import Home
from recipes.amounts import scale_recipe
from recipes.library import Library
from recipes.recipe import Recipe


class ChoosingPage(TalkingPage):
    """A page on which the choice can be changed. It offers the dishes that the chosen ones need."""

    _offered_for: tuple[str, ...] = ()

    @property
    def changes(self) -> ChoiceChanges:
        return ChoiceChanges(self, self.home, self.scene)

    def show(self, scene: Scene) -> None:
        super().show(scene)
        dishes = scene.talk.choice.dishes
        if scene.preview.fault and dishes != self._offered_for and self.is_active and not scene.talk.question:
            self._offered_for = dishes
            self.changes.offer_needed()

    def action_details(self) -> None:
        self.changes.offer_details()

    def action_day(self) -> None:
        self.changes.offer_day()


DETAILS = Binding("w", "details", "Who and when", tooltip="Who cooks, for how many, when, and how calmly")
DAY = Binding("d", "day", "The day", tooltip="Hours away, cooks who come or go, children, and courses")


class ChoosePage(ChoosingPage):
    """The library, the recipe under the cursor, and the meal so far."""

    HEADING = "What shall we cook?"
    AUTO_FOCUS = "#dishes"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("slash", "search", "Search", priority=True),
        Binding("right", "plan", "Plan", show=False),
        Binding("r", "menus", "Menus", tooltip="Saved, recent and ready menus, and saving this one"),
        Binding("i", "app.open('import')", "Import", tooltip="Import recipes"),
        Binding("k", "app.open('kitchen')", "Kitchen", tooltip="Your kitchen and the settings"),
        DETAILS,
        DAY,
        Binding("l", "app.open('shopping')", "Shopping list"),
        Binding("e", "steps", "Edit recipe", tooltip="Change this recipe's steps, ingredients or servings"),
        Binding("o", "note", "Note", tooltip="A note on this dish, for the next time that you cook it"),
        Binding("u", "app.open('profile')", "Your pace", tooltip="Your pace and your past meals"),
    ]

    def __init__(self, home: Home) -> None:
        super().__init__(home)
        self._library = Library(home.recipes)
        self._dishes = LibraryPane(self._library)
        self._serves: int | None = None
        self._pointed_at: Recipe | None = None
        self._known = Remembered()

    @property
    def recipes(self) -> Sequence[Recipe]:
        return [self._pointed_at] if self._pointed_at else []

    def parts(self) -> Iterable[Widget]:
        yield Container(Horizontal(self._dishes, RecipePane()), ChoicePane(), id="choosing", classes="body")
        yield TimelineBox()

    def draw(self, scene: Scene) -> None:
        choice, proposal, minute = scene.talk.choice, scene.preview.proposal, int(scene.now // 60 * 60)
        self._dishes.show(choice.dishes)
        self.query_one(ChoicePane).show(Tonight(choice, scene.preview, minute, self.home.kitchen.exists()))
        chart = chart_of(Agenda.of_plan(proposal, minute), ("cook", "dish")) if proposal else None
        self.query_one(Timeline).show(chart)
        self.set_class(proposal is not None, "-planned")
        if choice.serves != self._serves:
            self._serves = choice.serves
            self._preview(self._dishes.pointed)

    def on_screen_resume(self) -> None:
        with reported(self):
            self._known = recall(self.home)
        self._dishes.reload(self._dishes.pointed)

    @on(LibraryPane.Pointed)
    def _pointed(self, event: LibraryPane.Pointed) -> None:
        self._preview(event.dish)

    @on(LibraryPane.Ticked)
    def _ticked(self, event: LibraryPane.Ticked) -> None:
        self.post_message(Chose(partial(toggled, event.dish)))

    def _preview(self, dish: str | None) -> None:
        with reported(self):
            recipe = self._library.get(dish) if dish else None
            if recipe and self._serves:
                recipe = scale_recipe(recipe, self._serves, "")
            self._pointed_at = recipe
            self.query_one(RecipePane).show(
                recipe, memory_lines(recipe, self._known, self.scene.now) if recipe else ()
            )

    def action_search(self) -> None:
        self.set_focus(self.query_one(SearchBox))

    def action_plan(self) -> None:
        """With nothing ticked, the dish under the cursor is the meal."""
        if dish := self._dishes.pointed:
            self.post_message(Chose(lambda choice: choice if choice.dishes else toggled(dish, choice)))
        self.post_message(Open("plan"))

    def action_steps(self) -> None:
        if dish := self._dishes.pointed:
            with reported(self):
                self.app.push_screen(StepsPage(self.home, self._library.get(dish)))

    def action_menus(self) -> None:
        self.changes.offer_menus()

    def action_note(self) -> None:
        self.with_recipe("A note on which dish?", partial(offer_note, self, self.home))
