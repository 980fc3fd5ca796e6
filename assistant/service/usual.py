"""The usual cooks and servings, for people. Programs that read JSON get neither."""

from __future__ import annotations

from dataclasses import replace

from assistant.cookbook.remembered import recall
from assistant.home.folders import Home
from assistant.home.settings import load_settings
from assistant.talk.choice import Choice


def with_usual(choice: Choice, home: Home) -> Choice:
    """The choice, with the usual cooks and servings where it names none. The settings' `user` comes first."""
    usual, host = recall(home).usual, load_settings(home).user
    cooks = usual.cooks if not host or host in usual.cooks else ()
    return replace(choice, users=choice.users or cooks, serves=choice.serves or usual.serves)
