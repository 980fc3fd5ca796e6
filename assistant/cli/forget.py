"""`cookalong forget`: a saved menu, a note, the usual, or every paired phone."""

from __future__ import annotations

from typing import Annotated

import typer

from assistant.frontends.output import say
from assistant.home.folders import Home
from recipes.errors import InputError, did_you_mean, quoted

EXAMPLE = "cookalong forget note miso-soup"

app = typer.Typer(help="Forget a saved menu, a note, the usual, or every paired phone.", no_args_is_help=True)


@app.command(epilog="Example: cookalong forget menu friday-supper")
def menu(name: Annotated[str, typer.Argument(help="Its id or name.")]) -> None:
    """Forget a saved menu. Its dishes stay."""
    from assistant.cookbook.remembered import forget_menu

    forget_menu(Home.current(), name)
    say("The menu is forgotten.")


@app.command(epilog=f"Example: {EXAMPLE}")
def note(dish: Annotated[str, typer.Argument(metavar="ID", help="The dish.")]) -> None:
    """Forget the note on a dish."""
    from assistant.cookbook.remembered import recall, set_note

    if dish not in (notes := recall(home := Home.current()).notes):
        cure = did_you_mean(dish, notes) or "`cookalong remember` lists the notes."
        raise InputError(f"there is no note on {quoted(dish)}", cure)
    set_note(home, dish, "")
    say(f"Forgotten: {notes[dish]}")


@app.command(epilog="Example: cookalong forget usual")
def usual() -> None:
    """Forget the usual cooks and servings."""
    from assistant.cookbook.remembered import set_usual
    from assistant.home.store.habits import Habit

    set_usual(Home.current(), Habit())
    say("The usual cooks and servings are forgotten.")


@app.command(epilog="Example: cookalong forget phones")
def phones() -> None:
    """Replace the page's key, which unpairs every browser at once."""
    from assistant.frontends.web.access import AccessFile

    AccessFile(Home.current()).replace_key()
    say("Every phone is unpaired. Open the code again, in the app or by `cookalong serve`, to pair one.")
