"""What one cook's pane says, in the colour of its dish."""

from __future__ import annotations

from dataclasses import dataclass, field

from assistant.frontends.terminal.drawing.dishes import Badge, Badges
from assistant.frontends.terminal.drawing.tasks import instruction_of
from assistant.frontends.wording.card import CardText, card_text
from assistant.meal.interface.view import CookView, View

_WAITING = Badge("Nothing to do", "-", "$accent")


@dataclass(frozen=True)
class Card(CardText):
    badge: Badge = field(kw_only=True)


def card_of(cook: CookView, meal: View, badges: Badges) -> Card:
    badge = instruction_of(cook.task, badges).badge if cook.task else _WAITING
    return Card(**vars(card_text(cook, meal)), badge=badge)
