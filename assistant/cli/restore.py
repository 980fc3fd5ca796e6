"""`cookalong restore`."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from assistant.frontends.output import say

EXAMPLE = "cookalong restore kitchen.zip"


def command(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A file that `cookalong backup` wrote.")],
    replace: Annotated[
        bool, typer.Option("--replace", help="Set aside your files that are in the way.")
    ] = False,
) -> None:
    """Bring back everything from a backup."""
    from assistant.home.folders import Home
    from assistant.upkeep.backup import restore
    from recipes.library import Library

    home = Home.current()
    restored = restore(home, file, replace=replace)
    Library(home.recipes).search()  # Builds the index, so that the first list is instant.
    say(f"Restored {restored.files} file{'s' * (restored.files != 1)}.")
    if restored.replaced_in:
        say(f"What they replaced is in {restored.replaced_in}.")
