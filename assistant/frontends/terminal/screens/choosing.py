"""The dialogs that change the choice before a meal."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from functools import partial

from textual.widget import Widget

from assistant.cookbook import remembered
from assistant.frontends import choice_form
from assistant.frontends.terminal.drawing.words import one_line
from assistant.frontends.terminal.faults import reported
from assistant.frontends.terminal.messages import Chose
from assistant.frontends.terminal.scene import Scene
from assistant.frontends.terminal.screens.dialogs import TEXT_WIDTH, Choice, Pick
from assistant.frontends.terminal.screens.forms import Field, Form
from assistant.home.folders import Home
from assistant.home.store.habits import Habit
from assistant.planning.menu import needed_beside
from assistant.profile.editing import list_users
from assistant.profile.report import recent_menus
from recipes.errors import InputError
from recipes.library import Library, ReadyMenu
from recipes.recipe import Recipe

_GOALS = (
    "A calm plan hops less between dishes; a hot one is the soonest with all served hot. "
    "For hours away, children and courses, leave this and press d."
)


@dataclass(frozen=True, slots=True)
class ChoiceChanges:
    """Each ends in a message, which the page passes up."""

    page: Widget
    home: Home
    scene: Scene

    def offer_details(self) -> None:
        choice, now, known = self.scene.talk.choice, self.scene.now, ""
        with reported(self.page):
            known = ", ".join(list_users(self.home))

        def accept(users: str, serves: str, when: str, wash_later: bool, goal: str, is_usual: bool) -> None:
            values = choice_form.table_values(users, serves, when, now)
            if is_usual:
                remembered.set_usual(self.home, Habit(values["users"], values["serves"]))
            self.page.post_message(Chose.to(**values, wash_later=wash_later, goal=goal))

        fields = [
            Field("Who cooks", ", ".join(choice.users), known or "a name, or several: Sam, Alex"),
            Field("Servings", str(choice.serves or ""), "as written"),
            Field(
                "Eat at", choice_form.moment_as_typed(choice.serve_at, now), "when ready; 7pm, tomorrow 13:00"
            ),
            Field("Wash up after dinner", choice.wash_later),
            Field("Plan", choice.goal, options=tuple(choice_form.GOALS)),
            Field("Make this the usual", False),
        ]
        self.page.app.push_screen(Form("Your meal", fields, accept, _GOALS))

    def offer_day(self) -> None:
        choice, now = self.scene.talk.choice, self.scene.now

        def accept(*texts: str) -> None:
            self.page.post_message(Chose.to(occasion=choice_form.typed_occasion(choice, now, *texts)))

        away, arrives, leaves, children, gap = choice_form.occasion_as_typed(choice.occasion, now)
        fields = [
            Field("Everyone is away", away, "22:00-08:00, 1pm-3pm"),
            Field("Who comes later", arrives, "Sam at 18:00"),
            Field("Who leaves early", leaves, "Alex at 17:30"),
            Field("Children", children, "Kim; they neither fry nor cut"),
            Field("Between courses", gap, "15 to 45 min"),
        ]
        self.page.app.push_screen(Form("The day", fields, accept))

    def offer_menus(self) -> None:
        library, dishes = Library(self.home.recipes), self.scene.talk.choice.dishes
        choices: list[Choice] = []
        with reported(self.page):
            titles, saved = (
                {dish.id: dish.title for dish in library.search()},
                remembered.recall(self.home).menus,
            )
            save = Form("Save this menu", [Field("Its name", example="Friday")], self._save)
            choices += [("Save this menu…", partial(self.page.app.push_screen, save))] * bool(dishes)
            choices += (self._menu(menu, titles) for menu in saved)
            for past in recent_menus(self.home):
                label = f"{datetime.fromtimestamp(past.at):%a %d %b}: {past.dishes}"
                choices.append((label, self._choose(dishes=past.recipes, users=past.users)))
            choices += (self._menu(menu, titles) for menu in library.menus())
            choices += [("Forget a saved menu…", partial(self._offer_forgetting, saved))] * bool(saved)
        choices += [("Untick everything", self._choose(dishes=()))] * bool(dishes)
        self.page.app.push_screen(Pick("Menus", choices))

    def offer_needed(self) -> None:
        """Where the chosen dishes need others that are not chosen."""
        with suppress(InputError):
            if needed := needed_beside(self.scene.talk.choice.dishes, self.home):
                add = Chose(partial(choice_form.with_dishes, tuple(name for name, _ in needed)))
                titles = ", ".join(recipe.title for _, recipe in needed)
                choices: list[Choice] = [
                    ("Add it", partial(self.page.post_message, add)),
                    ("Not now", lambda: None),
                ]
                self.page.app.push_screen(
                    Pick("Another dish is needed", choices, f"This menu also needs: {titles}.")
                )

    def _menu(self, menu: ReadyMenu, titles: dict[str, str]) -> Choice:
        names = ", ".join(titles.get(dish, dish) for dish in menu.dishes)
        return f"{menu.title}\n  {one_line(names, TEXT_WIDTH - 2)}", self._choose(dishes=menu.dishes)

    def _choose(self, **values: object) -> Callable[[], object]:
        return partial(self.page.post_message, Chose.to(**values))

    def _save(self, title: str) -> None:
        menu = remembered.save_menu(self.home, title, self.scene.talk.choice.dishes)
        self.page.notify(f"Saved as {menu.title}.", markup=False)

    def _offer_forgetting(self, menus: Iterable[ReadyMenu]) -> None:
        def forget(menu: ReadyMenu) -> None:
            with reported(self.page):
                remembered.forget_menu(self.home, menu.id)

        self.page.app.push_screen(
            Pick("Forget a menu", [(menu.title, partial(forget, menu)) for menu in menus])
        )


def offer_note(page: Widget, home: Home, recipe: Recipe) -> None:
    """The household's note on a dish."""
    with reported(page):
        field = Field("Next time", remembered.recall(home).notes.get(recipe.id, ""), "less salt")
        note = "It is said when you next cook this dish. Empty it to remove it."
        page.app.push_screen(Form(recipe.title, [field], partial(remembered.set_note, home, recipe.id), note))
