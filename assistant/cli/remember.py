"""`cookalong remember`: saved menus, notes on dishes, and the usual cooks and servings."""

from __future__ import annotations

import time
from collections.abc import Iterator
from dataclasses import asdict
from datetime import datetime
from typing import TYPE_CHECKING, Annotated

import typer

from assistant.cli.options import JsonOption, MenuArgument, ServesOption, UsersOption
from assistant.frontends.output import print_json, say
from assistant.home.folders import Home
from recipes.errors import InputError

if TYPE_CHECKING:
    from assistant.cookbook.remembered import Remembered
    from assistant.home.store.habits import Habit

EXAMPLE = 'cookalong remember note miso-soup "less salt next time"'

app = typer.Typer(help="Save a menu, a note on a dish, or the usual cooks and servings. Alone, list them.")


@app.callback(invoke_without_command=True)
def _list_unless_asked(context: typer.Context, as_json: JsonOption = False) -> None:
    from assistant.cookbook.remembered import recall

    if context.invoked_subcommand is None:
        known = recall(Home.current())
        if as_json:
            print_json(_as_json(known))
        else:
            say("\n".join(_lines(known)).strip() or f"Nothing is remembered yet. Try: {EXAMPLE}")


@app.command(epilog='Example: cookalong remember menu "Friday supper" miso-soup steamed-rice')
def menu(name: Annotated[str, typer.Argument(help="What to call it.")], dishes: MenuArgument = None) -> None:
    """Save some of the library's dishes as a menu, whose id then stands for them in every command."""
    from assistant.cookbook.remembered import save_menu

    saved = save_menu(Home.current(), name, dishes or ())
    say(f"Saved {saved.id}: {', '.join(saved.dishes)}")


@app.command(epilog=f"Example: {EXAMPLE}")
def note(
    dish: Annotated[str, typer.Argument(metavar="ID", help="A dish of the library.")],
    words: Annotated[list[str], typer.Argument(help="The note, in place of any other.")],
) -> None:
    """Keep a note on a dish, to be said when it is next cooked."""
    from assistant.cookbook.remembered import set_note
    from recipes.library import Library

    home = Home.current()
    recipe = Library(home.recipes).get(dish)
    if not (text := " ".join(words).strip()):
        raise InputError("the note is empty", f"To remove one: cookalong forget note {recipe.id}")
    set_note(home, recipe.id, text)
    say(f"Noted for {recipe.title}.")


@app.command(epilog="Example: cookalong remember usual --user Sam --serves 4")
def usual(users: UsersOption = None, serves: ServesOption = None) -> None:
    """Say who usually cooks, or for how many. Output with --json never goes by it."""
    from assistant.cookbook.remembered import recall, set_usual
    from assistant.home.store.habits import Habit

    if not (users or serves):
        raise InputError("nothing is named", "Give --user, --serves or both.")
    old = recall(home := Home.current()).usual
    set_usual(home, Habit(tuple(users or old.cooks), serves or old.serves))
    say(_usual(recall(home).usual))


def _usual(habit: Habit) -> str:
    parts = (" and ".join(habit.cooks), habit.serves and f"{habit.serves} servings")
    return f"The usual: {', '.join(map(str, filter(None, parts)))}."


def _lines(known: Remembered) -> Iterator[str]:
    from assistant.cli.recipe_text import columns
    from assistant.cookbook.remembered import days_ago

    if any(known.usual):
        yield _usual(known.usual)
    for heading, rows in (
        ("Saved menus", [(menu.id, ", ".join(menu.dishes)) for menu in known.menus]),
        ("Notes", list(known.notes.items())),
        ("Last cooked", [(dish, days_ago(at, time.time())) for dish, at in known.last_cooked.items()]),
    ):
        if rows:
            yield "\n  ".join([f"\n{heading}", *columns(rows)])


def _as_json(known: Remembered) -> dict[str, object]:
    moments = {dish: datetime.fromtimestamp(at).astimezone() for dish, at in known.last_cooked.items()}
    return {
        "format": 1,
        "usual": known.usual._asdict(),
        "menus": [asdict(menu) for menu in known.menus],
        "notes": known.notes,
        "last_cooked": {dish: moment.isoformat(timespec="seconds") for dish, moment in moments.items()},
    }
