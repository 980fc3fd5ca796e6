"""The usual cooks and servings, for people. Programs that read JSON get neither."""

from __future__ import annotations

import logging
from dataclasses import replace

from assistant.cookbook.remembered import notice_habit, recall
from assistant.home.folders import Home
from assistant.home.settings import load_settings
from assistant.home.store.habits import Habit
from assistant.talk.choice import Choice
from recipes.errors import InputError


def with_usual(choice: Choice, home: Home) -> Choice:
    """The choice, with the usual cooks and servings where it names none. The settings' `user` comes first."""
    usual, host = recall(home).usual, load_settings(home).user
    cooks = usual.cooks if not host or host in usual.cooks else ()
    return replace(choice, users=choice.users or cooks, serves=choice.serves or usual.serves)


def learn_usual(started: Choice, home: Home) -> None:
    """Take note of a meal as it starts. One that is resumed has no chosen dishes, and tells nothing."""
    try:
        if started.dishes:
            notice_habit(home, Habit(started.users, started.serves))
    except InputError as error:
        logging.getLogger(__name__).warning("The usual cooks and servings were not saved: %s", error)
