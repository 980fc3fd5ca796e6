"""The list of speech models and voices to install."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from textual.app import App

from assistant.frontends.terminal.messages import Install
from assistant.frontends.terminal.screens.dialogs import Choice, Pick
from voices import models


def offer_models(app: App[None], names: Sequence[str], note: str) -> None:
    """Open a list of those of these models that are not installed yet."""

    def choice(name: str) -> Choice:
        model, purpose = models.MODELS[name], "listen" if name in models.RECOGNISERS else "speak"
        label = f"Install {model.title}, to {purpose} with ({model.megabytes} MB)"
        return label, partial(app.post_message, Install(name))

    choices = [choice(name) for name in names if not models.is_installed(name)]
    app.push_screen(Pick("Speech models", [*choices, ("Not now", lambda: None)], note))
