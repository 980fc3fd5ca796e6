"""`cookalong kitchen`: the kitchen in use, and the file to change it in."""

from __future__ import annotations

from typing import Annotated

import typer

from assistant.frontends.output import say, warn
from recipes.errors import InputError

EXAMPLE = "cookalong kitchen --create"


def command(
    create: Annotated[bool, typer.Option("--create", help="Start your own kitchen file, to edit.")] = False,
) -> None:
    """Show your kitchen's tools."""
    from assistant.home.folders import Home
    from assistant.planning.menu import load_kitchen
    from recipes.files.kitchen_file import kitchen_text, ordinary_kitchen, save_kitchen

    home = Home.current()
    if create:
        if home.kitchen.exists():
            raise InputError("you have a kitchen file already", "Edit that one.", file=home.kitchen)
        save_kitchen(ordinary_kitchen(), home.kitchen)
        say(f"Your kitchen is in {home.kitchen}. Edit it there, or in the app.")
        return
    kitchen = load_kitchen(home)
    say(kitchen_text(kitchen))
    if kitchen.path:
        warn(f"Edit it in {kitchen.path}, or in the app.")
    else:
        warn("This is the built-in kitchen. Make it yours in the app, or with `cookalong kitchen --create`.")
