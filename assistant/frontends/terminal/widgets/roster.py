"""Many cooks on a small screen: a few lines each, in place of a pane each."""

from __future__ import annotations

from collections.abc import Iterator

from textual import events
from textual.content import Content

from assistant.frontends.terminal.drawing.card import Card, card_of
from assistant.frontends.terminal.drawing.dishes import Badges
from assistant.frontends.terminal.drawing.words import clipped, hanging, one_line
from assistant.frontends.terminal.messages import Meant
from assistant.frontends.terminal.widgets.drawn import Drawn
from assistant.meal.interface.view import View
from assistant.talk.intent import Intent, Kind

_LONGEST_NAME = 8
_GIVING_WAY = ("Then", "Tools", "Note", "Until", "Some of", "Take", "Heat")
"""The facts, in the order in which they are left out as the room gets shorter."""


class Roster(Drawn[tuple[tuple[str, Card], ...]]):
    """Each cook's name and card. A click on a cook's first line says that they are done."""

    def __init__(self) -> None:
        super().__init__(classes="box")
        self._cook_at: dict[int, int] = {}

    def follow(self, meal: View, badges: Badges) -> None:
        """Show where each cook stands."""
        self.show(tuple((cook.name, card_of(cook, meal, badges)) for cook in meal.cooks))

    def on_click(self, click: events.Click) -> None:
        if (place := click.get_content_offset(self)) and place.y in self._cook_at:
            self.post_message(Meant(Intent(Kind.NEXT, self._cook_at[place.y])))

    def draw(self, state: tuple[tuple[str, Card], ...]) -> list[Content]:
        width, height = self.size
        for left_out in range(len(_GIVING_WAY) + 1):
            entries = list(self._entries(state, _GIVING_WAY[:left_out]))
            if sum(map(len, entries)) <= height:
                break
        else:
            most = max(map(len, entries))
            while most > 1 and sum(min(most, len(entry)) for entry in entries) > height:
                most -= 1
            entries = [clipped(entry, width, most) for entry in entries]
        gap = [Content()] * (sum(map(len, entries)) + len(entries) - 1 <= height)
        rows: list[Content] = []
        self._cook_at = {}
        for cook, entry in enumerate(entries, 1):
            self._cook_at[len(rows)] = cook
            rows += [*entry, *gap]
        return rows

    def _entries(
        self, cooks: tuple[tuple[str, Card], ...], left_out: tuple[str, ...]
    ) -> Iterator[list[Content]]:
        names = min(_LONGEST_NAME, max(Content(name).cell_length for name, _ in cooks))
        for number, (name, card) in enumerate(cooks, 1):
            start = Content.assemble(
                (f"{number} ", "$accent bold"), one_line(name, names), " ", card.badge.mark, " "
            )
            facts = (
                Content.assemble("\n", (f"{label:<5} ", card.badge.colour), " · ".join(things))
                for label, things in card.facts
                if label not in left_out
            )
            yield hanging(start, Content.assemble((card.sentence, "bold"), *facts), self.size.width)
