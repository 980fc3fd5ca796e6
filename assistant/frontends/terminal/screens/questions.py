"""What an import was unsure of, put to the cook."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import partial

from textual.widget import Widget

from assistant.frontends.terminal.faults import reported
from assistant.frontends.terminal.messages import Saved
from assistant.frontends.terminal.screens.dialogs import Choice, Pick
from assistant.frontends.terminal.screens.forms import Field, Form
from assistant.home.folders import Home
from assistant.planning.corrections import Editor, reread
from recipes.files.recipe_file import read_recipe
from recipes.recipe import OpenQuestion, Recipe

Apply = Callable[[Callable[[Recipe], Recipe]], object]


def ask_questions(page: Widget, home: Home, recipes: Iterable[Recipe], apply: Apply | None = None) -> None:
    """Put the open ones in turn. `apply` saves an answer, where an editor has the recipe open."""
    waiting = []
    for recipe in recipes:
        with reported(page):
            if recipe.path and (unanswered := [one for one in recipe.questions if not one.answer]):
                save = apply or Editor(read_recipe(recipe.path), home).apply
                waiting += [(recipe.title, question, save) for question in unanswered]
    _ask(page, home, waiting)


def _ask(page: Widget, home: Home, waiting: list[tuple[str, OpenQuestion, Apply]]) -> None:
    """Escape leaves the rest for another time."""
    if not waiting:
        return
    (title, question, save), *rest = waiting
    go_on = partial(page.app.call_later, _ask, page, home, rest)

    def answer(reply: str) -> None:
        save(partial(reread, home=home, question=question.id, reply=reply))
        page.post_message(Saved())
        go_on()

    def pick(reply: str) -> None:
        with reported(page):
            answer(reply)

    choices: list[Choice] = [(one[:1].upper() + one[1:], partial(pick, one)) for one in question.choices]
    if all(one[:1].isdigit() for one in question.choices):
        form = Form(title, [Field("Your answer")], answer, question.text)
        choices.append(("Something else…", partial(page.app.push_screen, form)))
    page.app.push_screen(Pick(title, [*choices, ("I don't know yet", go_on)], question.text))
