"""The list of speech models and voices to install."""

from __future__ import annotations

from functools import partial

from textual.app import App

from assistant.frontends.terminal.messages import Install
from assistant.frontends.terminal.screens.dialogs import Pick
from assistant.service.voice.installing import offers

_NOTE = "A model is downloaded once. After that, nothing needs the network."


def offer_models(app: App[None], note: str = _NOTE, *, only_to_listen: bool = False) -> None:
    """Open a list of what is not installed yet."""
    choices = [
        (offer.label, partial(app.post_message, Install(offer.names)))
        for offer in offers(only_to_listen=only_to_listen)
    ]
    app.push_screen(Pick("Install a model", [*choices, ("Not now", lambda: None)], note))
