"""One cook's pane: the action in hand, with the previous and the next one small beneath it."""

from __future__ import annotations

from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.content import Content
from textual.geometry import Size
from textual.widget import Widget

from assistant.meal.view import CookView, Task, View
from assistant.talk.intent import Intent, Kind
from assistant.ui.card import Card, card_of
from assistant.ui.dishes import Badges
from assistant.ui.layout import lay_out
from assistant.ui.messages import Meant
from assistant.ui.tasks import badge_of, task_words
from assistant.ui.widgets.drawn import Drawn, Shown
from assistant.ui.widgets.picture import Picture
from assistant.ui.words import clipped, countdown, lines, meter, one_line, wrapped

_ROOMY = 26
_CRAMPED = 5


class Progress(Drawn[tuple[int, int, str]]):
    """The seconds spent on the action, against those expected."""

    def draw(self, state: tuple[int, int, str]) -> Content:
        worked, expected, colour = state
        words = f" {countdown(worked)} of about {countdown(expected)}"
        return meter(worked / max(1, expected), self.size.width - len(words), colour) + Content.styled(
            words, "$quiet"
        )


class Neighbour(Drawn[Content]):
    """The action before or after, which is also the button that leads to it."""

    def __init__(self, intent: Intent) -> None:
        super().__init__()
        self._intent = intent

    def on_click(self) -> None:
        self.post_message(Meant(self._intent))

    def draw(self, state: Content) -> Content:
        width, height = self.size
        return lines(clipped(wrapped(state, width), width, height)) if height > 1 else one_line(state, width)


class CookPane(Widget):
    """Lays itself out again when the card or the room changes."""

    def __init__(self, cook: int) -> None:
        super().__init__(classes="box")
        self._headline, self._picture, self._text = (
            Shown(classes="headline"),
            Picture(),
            Shown(classes="words"),
        )
        self._progress = Progress()
        self._previous, self._next = Neighbour(Intent(Kind.BACK, cook)), Neighbour(Intent(Kind.NEXT, cook))
        self._body = Horizontal(self._picture, self._text, classes="action")
        self._foot = Horizontal(self._previous, self._next, classes="neighbours")
        self._card: Card | None = None

    def compose(self) -> ComposeResult:
        yield from (self._headline, self._body, self._progress, self._foot)

    def show(self, cook: CookView, meal: View, badges: Badges) -> None:
        """Show where this cook stands."""
        card, task = card_of(cook, meal, badges), cook.task
        if card != self._card:
            self._card = card
            who = f"{cook.number} {cook.name}  " if len(meal.cooks) > 1 else ""
            self.border_title = Content.assemble((who, "$foreground bold"), card.badge.label)
            self._picture.show(card.subject)
            self.on_resize()
        self._progress.show((task.worked, task.expected, card.badge.colour) if task else None)
        self._previous.show(_neighbour("←", cook.previous, badges, "$quiet"))
        self._next.show(_neighbour("Next", cook.next, badges, ""))

    def on_resize(self) -> None:
        width, height = self.size
        if not (self._card and width):
            return
        roomy, has_foot = height >= _ROOMY, height >= _CRAMPED
        self._progress.display = self._foot.display = has_foot
        self.set_class(roomy, "-roomy")
        room = Size(width, height - (6 if roomy else 2 * has_foot))
        layout = lay_out(self._card, room, half_blocks=self._text.half_blocks)
        self._headline.show(layout.headline and layout.headline.stylize(self._card.badge.colour))
        self._headline.styles.height = layout.headline_rows
        self._picture.display = layout.picture is not None
        if layout.picture:
            self._picture.styles.width = layout.picture.width
            self._picture.styles.margin = (0, layout.gutter, 0, 0)
        self._text.show(lines(layout.text))


def _neighbour(label: str, task: Task | None, badges: Badges, style: str) -> Content | None:
    if not task:
        return None
    return Content.assemble(
        (f"{label} ", "$quiet"), badge_of(task.action, badges).mark, " ", (task_words(task), style)
    )
