"""`cookalong model`: install the language model."""

from __future__ import annotations

from typing import Annotated

import typer

from assistant.cli.installing import Again, Source, install_with_progress, model_named
from assistant.frontends.output import say

EXAMPLE = "cookalong model install language"

app = typer.Typer(help="Install the language model, for unusual wordings.", no_args_is_help=True)


@app.command(epilog=f"Example: {EXAMPLE}")
def install(
    model: Annotated[str, typer.Argument(help="language is the only one.")] = "language",
    source: Source = None,
    again: Again = False,
) -> None:
    """Install the language model. After that, it needs no network."""
    from voices import models
    from voices.encoder import installed_encoder

    name = model_named(model, [models.LANGUAGE], "model")
    if source or again or not installed_encoder():
        install_with_progress(name, source)
    say(f"Installed in {models.folder(name)}: {models.MODELS[name].title}.")
