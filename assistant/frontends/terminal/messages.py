"""What goes up from the pages to the app."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, Literal

from textual.message import Message

from assistant.talk.choice import Choice
from assistant.talk.intent import Intent

PhoneWish = Literal["on", "off", "unpair"]


@dataclass
class Meant(Message):
    """A key or a button that stands for an intent."""

    intent: Intent


@dataclass
class Said(Message):
    """Words from the chat box."""

    text: str


@dataclass
class Chose(Message):
    """A change to the choice. It is a function, since words may have changed the choice in the meantime."""

    change: Callable[[Choice], Choice]

    @classmethod
    def to(cls, **values: Any) -> Chose:
        """The change that sets these fields."""
        return cls(lambda choice: replace(choice, **values))


class Saved(Message):
    """The kitchen, a recipe or a profile was changed, so a plan may be out of date."""


@dataclass
class SettingsSaved(Message):
    """The settings were changed, or a speech model was installed."""

    to_hear: bool = False
    """Whether the change is one to the voice, of which a sample is then spoken."""


@dataclass
class Open(Message):
    """A wish to see a page, by one of the names in `assistant.talk.intent.PAGES`, or "phones"."""

    page: str


@dataclass
class Install(Message):
    """A wish to install these models, and to use them."""

    models: tuple[str, ...]


class Start(Message):
    """A wish to cook the plan that is shown."""


@dataclass
class SwitchPhones(Message):
    """A wish to turn the page for phones on or off, or to unpair them all."""

    wish: PhoneWish
