"""What the commands that install a model share."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from assistant.frontends.output import console
from recipes.errors import InputError, did_you_mean, quoted

Source = Annotated[
    Path | None, typer.Argument(help="A folder or archive of the model, in place of a download.")
]
Again = Annotated[bool, typer.Option("--again", help="Download it even if it is installed.")]


def model_named(typed: str, known: Sequence[str], kind: str) -> str:
    """The known model that the user typed, in any letter case."""
    if (name := typed.casefold()) not in known:
        cure = did_you_mean(name, known) or f"Choose from {', '.join(known)}."
        raise InputError(f"there is no {kind} {quoted(typed)}", cure)
    return name


def install_with_progress(name: str, source: Path | None) -> None:
    """Install a model, with a bar for its download."""
    from rich.progress import BarColumn, DownloadColumn, Progress, TimeRemainingColumn

    from voices import models
    from voices.installing import installer

    columns = ("{task.description}", BarColumn(), DownloadColumn(), TimeRemainingColumn())
    with Progress(*columns, console=console(stderr=True), disable=source is not None) as progress:
        task = progress.add_task("Downloading", total=models.MODELS[name].megabytes * 10**6)

        def show(done: int, total: int) -> None:
            progress.update(
                task, completed=done, total=total, description="Downloading" if done < total else "Setting up"
            )

        installer.install(name, source, show)
