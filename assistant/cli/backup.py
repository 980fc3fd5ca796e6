"""`cookalong backup`."""

from __future__ import annotations

from datetime import date
from pathlib import Path
from typing import Annotated

import typer

from assistant.frontends.output import say
from recipes.errors import InputError

EXAMPLE = "cookalong backup kitchen.zip"


def command(
    file: Annotated[
        Path | None, typer.Argument(metavar="FILE", help="The zip file to write, or a folder for it.")
    ] = None,
    replace: Annotated[bool, typer.Option("--replace", help="Overwrite FILE if it is there.")] = False,
) -> None:
    """Save your recipes, kitchen, settings, timings and meals in one file."""
    from assistant.home.folders import Home
    from assistant.upkeep.backup import back_up

    file = file or Path()
    if file.is_dir():
        file /= f"cookalong-{date.today()}.zip"
    if file.exists() and not replace:
        raise InputError("it is there already", "Name another file, or add --replace.", file=file)
    count = back_up(Home.current(), file)
    say(f"Saved {count} file{'s' * (count != 1)} in {file}. `cookalong restore` reads it on any machine.")
