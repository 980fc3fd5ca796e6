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
    """Install and select a model, with a bar for its download."""
    from rich.progress import BarColumn, Progress, TimeRemainingColumn

    from assistant.home.folders import Home
    from assistant.service.voice.installing import Download, install_models

    columns = (
        "{task.description}",
        BarColumn(),
        "{task.completed} of {task.total} MB",
        TimeRemainingColumn(),
    )
    with Progress(*columns, console=console(stderr=True), disable=source is not None) as progress:
        task = progress.add_task("Downloading", total=0)

        def show(download: Download) -> None:
            doing = "Downloading" if download.done < download.total else "Setting up"
            progress.update(
                task, completed=download.done, total=download.total, description=f"{doing} {download.title}"
            )

        install_models(Home.current(), [name], show, source)
