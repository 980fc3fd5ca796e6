"""The editor's two pages, for the steps and for the ingredients, each with the original beside it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import partial
from typing import ClassVar

from textual import on
from textual.binding import Binding, BindingType
from textual.containers import Horizontal
from textual.content import Content
from textual.widget import Widget

from assistant.cookbook.editing import dish, splitting, steps
from assistant.cookbook.editing.mending import number_of
from assistant.frontends.step_facts import step_facts
from assistant.frontends.terminal.faults import reported, tell_fault
from assistant.frontends.terminal.messages import Saved
from assistant.frontends.terminal.screens.dialogs import Choice, Pick, confirm
from assistant.frontends.terminal.screens.editing.forms import Change, RecipeForms
from assistant.frontends.terminal.screens.page import SidePage
from assistant.frontends.terminal.screens.questions import ask_questions
from assistant.frontends.terminal.widgets.listing import Listing
from assistant.frontends.terminal.widgets.original import OriginalPane
from assistant.frontends.terminal.widgets.table import RowTable
from assistant.home.folders import Home
from assistant.planning.corrections import Editor, reread
from recipes.lexicon.durations import readable_duration
from recipes.library import Library
from recipes.recipe import Recipe, Step

_LABEL_WIDTH = 7


class EditorPage(SidePage):
    """A table of the recipe, the original, and the whole of the step under the cursor."""

    AUTO_FOCUS = "RowTable"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("u,ctrl+z", "undo", "Undo", key_display="u"),
        Binding("r,ctrl+y", "redo", "Redo", key_display="r"),
    ]

    def __init__(self, home: Home, editor: Editor, table: RowTable) -> None:
        super().__init__(home)
        self.editor, self.table = editor, table
        self._original, self._detail = OriginalPane(), Listing("", id="detail")

    @property
    def forms(self) -> RecipeForms:
        return RecipeForms(self.editor.recipe, self.apply)

    @property
    def step(self) -> Step | None:
        """The step that the row under the cursor is about."""
        raise NotImplementedError

    @property
    def recipes(self) -> Sequence[Recipe]:
        return [self.editor.recipe]

    def rows(self) -> Iterable[tuple[str, ...]]:
        raise NotImplementedError

    def parts(self) -> Iterable[Widget]:
        return Horizontal(self.table, self._original, classes="body"), self._detail

    def on_screen_resume(self) -> None:
        self.fill()

    def fill(self, row: int | None = None) -> None:
        """Show the recipe as it stands, with the cursor on this row or else where it was."""
        recipe = self.editor.recipe
        self.table.border_title = Content(f"{recipe.title}, for {recipe.serves}")
        self.table.show(self.rows())
        self.table.move_cursor(row=row)
        self._describe()
        self.refresh_bindings()

    def apply(self, change: Change) -> None:
        """Raises InputError."""
        told = self.editor.apply(change)
        self._changed()
        if told:
            self.notify("\n".join(told), severity="warning", markup=False)

    def attempt(self, change: Change, row: int | None = None) -> None:
        with reported(self):
            self.apply(change)
            self.fill(row)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool | None:
        possible = {"undo": self.editor.can_undo, "redo": self.editor.can_redo}
        return possible.get(action, super().check_action(action, parameters))

    def action_undo(self) -> None:
        with reported(self):
            self.editor.undo()
        self._changed()

    def action_redo(self) -> None:
        with reported(self):
            self.editor.redo()
        self._changed()

    def _changed(self) -> None:
        self.app.clear_notifications()
        self.post_message(Saved())
        self.fill()

    @on(RowTable.RowHighlighted)
    def _describe(self) -> None:
        recipe, step = self.editor.recipe, self.step
        self._original.point_at(recipe.original.text if recipe.original else "", self.original_place())
        self._detail.border_title = f"Step {number_of(recipe, step.id)}" if step else "In no step"
        rows = [Content.assemble(("Do".ljust(_LABEL_WIDTH), "$quiet"), (step.do, "bold"))] if step else []
        for label, words in step_facts(recipe, step) if step else ():
            style = "$warning" if label == "?" else ""
            rows.append(Content.assemble((label.ljust(_LABEL_WIDTH), style or "$quiet"), (words, style)))
        self._detail.show(rows, indent=_LABEL_WIDTH)

    def original_place(self) -> int | None:
        """The instruction of the original to point at; 0 for its ingredients."""
        return 0


class IngredientsPage(EditorPage):
    """Each ingredient, and the step in which it goes in."""

    HEADING = "Change the ingredients"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "change", "Change", priority=True),
        Binding("a", "add", "Add"),
        Binding("x,delete", "delete", "Delete", key_display="x"),
    ]

    def __init__(self, home: Home, editor: Editor, opened_at: Step) -> None:
        super().__init__(home, editor, RowTable("", ("Ingredient", "Step")))
        self._opened_at = opened_at.id

    @property
    def step(self) -> Step | None:
        uses = dish.ingredient_uses(self.editor.recipe)[self.table.cursor_row :]
        return self.editor.recipe.step(uses[0].step) if uses and uses[0].step else None

    def rows(self) -> Iterable[tuple[str, ...]]:
        recipe = self.editor.recipe
        for use in dish.ingredient_uses(recipe):
            yield use.line, str(number_of(recipe, use.step)) if use.step else "-"

    @on(RowTable.RowSelected)
    def action_change(self) -> None:
        self.app.push_screen(self.forms.ingredient(self.table.cursor_row if self.table.row_count else None))

    def action_add(self) -> None:
        is_there = any(step.id == self._opened_at for step in self.editor.recipe.steps)
        self.app.push_screen(self.forms.ingredient(None, self._opened_at if is_there else ""))

    def action_delete(self) -> None:
        if self.table.row_count:
            self.attempt(partial(dish.remove_ingredient, index=self.table.cursor_row))


class StepsPage(EditorPage):
    """Enter lists all that can be done, and each thing has a key too."""

    HEADING = "Change a recipe"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "offer", "Change…", priority=True),
        Binding("i", "ingredients", "Ingredients"),
        Binding("d", "dish", "Dish", tooltip="The title, servings, course and notes"),
        Binding("u,ctrl+z", "undo", "Undo", key_display="u"),
        Binding("e", "words", "Words", tooltip="The step's words, times and tools"),
        Binding("t", "timer", "Timer", tooltip="Its timer and reminders"),
        Binding("o", "order", "Order", tooltip="What it comes after, and how soon"),
        Binding("a", "add(1)", "Add", tooltip="Add a step below"),
        Binding("s", "split", "Split", tooltip="Split it in two"),
        Binding("j", "join", "Join", tooltip="Join it with the step below"),
        Binding("minus,shift+up", "move(-1)", "Earlier", key_display="-", tooltip="Move it up"),
        Binding("plus,equals_sign,shift+down", "move(1)", "Later", key_display="+", tooltip="Move it down"),
        Binding("x,delete", "delete", "Delete", key_display="x", tooltip="Delete the step"),
    ]

    def __init__(self, home: Home, recipe: Recipe) -> None:
        super().__init__(home, Editor(recipe, home), RowTable("", ("", "Step", "Takes"), elastic=1))

    @property
    def step(self) -> Step:
        steps = self.editor.recipe.steps
        return steps[min(self.table.cursor_row, len(steps) - 1)]

    def rows(self) -> Iterable[tuple[str, ...]]:
        for number, step in enumerate(self.editor.recipe.steps, 1):
            seconds = step.work + step.wait
            takes = readable_duration(seconds if seconds < 60 else round(seconds / 60) * 60)
            yield f"{number}{'?' * bool(step.guessed)}", step.do, takes

    def original_place(self) -> int | None:
        return self.step.source

    @on(RowTable.RowSelected)
    def action_offer(self) -> None:
        recipe = self.editor.recipe
        choices: list[Choice] = [
            ("e  Its words, times and tools…", self.action_words),
            ("t  Its timer and reminders…", self.action_timer),
            ("o  What it comes after, and how soon…", self.action_order),
            ("a  Add a step below…", partial(self.action_add, 1)),
            ("   Add a step above…", partial(self.action_add, 0)),
            ("s  Split it in two…", self.action_split),
            ("j  Join it with the step below", self.action_join),
            ("-  Move it up", partial(self.action_move, -1)),
            ("+  Move it down", partial(self.action_move, 1)),
            ("x  Delete it", self.action_delete),
            ("i  The dish's ingredients…", self.action_ingredients),
            ("d  The dish's title, servings and notes…", self.action_dish),
            *[("   Answer the import's questions…", self._ask)]
            * any(not one.answer for one in recipe.questions),
            *[("   Read the original again, keeping my changes", self._read_again)] * bool(recipe.original),
            *[("   Remove my recipe…", self._remove)] * self.editor.is_own,
        ]
        self.app.push_screen(Pick(f"Step {self.table.cursor_row + 1}", choices))

    def action_words(self) -> None:
        self.app.push_screen(self.forms.step(self.step))

    def action_timer(self) -> None:
        self.app.push_screen(self.forms.timer(self.step))

    def action_order(self) -> None:
        self.app.push_screen(self.forms.order(self.step))

    def action_dish(self) -> None:
        self.app.push_screen(self.forms.dish())

    def action_ingredients(self) -> None:
        self.app.push_screen(IngredientsPage(self.home, self.editor, self.step))

    def action_add(self, below: int) -> None:
        place = self.table.cursor_row + below

        def add(change: Change) -> None:
            self.apply(change)
            self.fill(place)

        self.app.push_screen(RecipeForms(self.editor.recipe, add).new_step(place))

    def action_split(self) -> None:
        if splitting.split_places(self.step):
            self.app.push_screen(self.forms.split(self.step, self.attempt))
        else:
            tell_fault(self, "One word cannot be split. Press a to add a step.")

    def action_join(self) -> None:
        self.attempt(partial(splitting.join_steps, step_id=self.step.id))

    def action_move(self, by: int) -> None:
        self.attempt(partial(steps.move_step, step_id=self.step.id, by=by), self.table.cursor_row + by)

    def action_delete(self) -> None:
        self.attempt(partial(steps.delete_step, step_id=self.step.id))

    def _ask(self) -> None:
        ask_questions(self, self.home, [self.editor.recipe], self.apply)

    def _read_again(self) -> None:
        self.attempt(partial(reread, home=self.home))

    def _remove(self) -> None:
        def remove() -> None:
            with reported(self):
                Library(self.home.recipes).remove(self.editor.recipe.id)
                self.app.post_message(Saved())
                self.dismiss()

        note = "Its file moves to the folder “removed”, beside your recipes."
        self.app.push_screen(confirm(f"Remove {self.editor.recipe.title}?", "Yes, remove it", remove, note))
