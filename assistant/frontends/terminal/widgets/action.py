"""One cook's pane: the action in hand, with the previous and the next one small beneath it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest

from textual import events
from textual.app import ComposeResult
from textual.content import Content
from textual.geometry import Size

from assistant.frontends.terminal.art.pictograms import pictogram
from assistant.frontends.terminal.drawing.card import Card, card_of
from assistant.frontends.terminal.drawing.dishes import Badges
from assistant.frontends.terminal.drawing.layout import CardLayout, lay_out
from assistant.frontends.terminal.drawing.tasks import TaskText, instruction_of
from assistant.frontends.terminal.drawing.words import clipped, meter, one_line
from assistant.frontends.terminal.messages import Meant
from assistant.frontends.terminal.widgets.drawn import Drawn
from assistant.frontends.terminal.widgets.photograph import Photograph
from assistant.frontends.wording.times import countdown
from assistant.meal.interface.view import CookView, View
from assistant.talk.intent import Intent, Kind

_ROOMY = 26
_TALL = 20
_CRAMPED = 5
_SHARE_OF_PREVIOUS = 0.45


@dataclass(frozen=True, slots=True)
class CookPanel:
    """Where one cook stands."""

    card: Card
    progress: tuple[int, int] | None
    """The seconds spent on the action, and those expected."""
    previous: TaskText | None
    next: TaskText | None


class CookPane(Drawn[CookPanel]):
    """The previous and the next action are also the buttons that lead to them."""

    def __init__(self, cook: int) -> None:
        super().__init__(classes="box")
        self._cook, self._photograph = cook, Photograph()
        self._title, self._buttons_from = Content(), 0

    def compose(self) -> ComposeResult:
        yield self._photograph

    def follow(self, cook: CookView, meal: View, badges: Badges) -> None:
        """Show where this cook stands."""
        card, task = card_of(cook, meal, badges), cook.task
        who = f"{cook.number} {cook.name}  " if len(meal.cooks) > 1 else ""
        if (title := Content.assemble((who, "$foreground bold"), card.badge.label)) != self._title:
            self.border_title = self._title = title
        self._photograph.load(card.photograph)
        if self._photograph.is_loaded and self.state and card != self.state.card:
            self.refresh()  # A true image cannot be painted in part.
        progress = (task.worked, task.expected) if task else None
        previous, following = (
            instruction_of(task, badges) if task else None for task in (cook.previous, cook.next)
        )
        self.show(CookPanel(card, progress, previous, following))

    def on_photograph_changed(self) -> None:
        self.redraw()
        self.refresh()

    def on_click(self, click: events.Click) -> None:
        place = click.get_content_offset(self)
        if place and place.y >= self._buttons_from:
            kind = Kind.BACK if place.x < self.size.width * _SHARE_OF_PREVIOUS else Kind.NEXT
            self.post_message(Meant(Intent(kind, self._cook)))

    def draw(self, state: CookPanel) -> list[Content]:
        width, height = self.size
        top, gap = ([Content()] * (height >= least) for least in (_TALL, _ROOMY))
        neighbours = _neighbours(state, width)
        foot = [*gap, _progress(state, width), *gap, neighbours, *gap] if height >= _CRAMPED else []
        room, photographed = Size(width, height - len(foot) - len(top)), self._photograph.is_loaded
        layout = lay_out(state.card, room, half_blocks=self.half_blocks, photographed=photographed)
        foot = foot[: max(0, height - len(top) - len(layout.text))]
        self._buttons_from = height - 1 - len(gap) if neighbours in foot else height
        head = [*top, *(row.stylize(state.card.badge.colour) for row in layout.headline)]
        return [*head, *self._body(state.card, layout, len(head), height - len(head) - len(foot)), *foot]

    def _body(self, card: Card, layout: CardLayout, top: int, height: int) -> Iterator[Content]:
        """The picture beside the text, each in the middle of the rows that are left."""
        picture: Sequence[Content] = ()
        if layout.picture and not self._photograph.is_loaded:
            picture = pictogram(
                card.pictogram, card.badge.colour, layout.picture, half_blocks=self.half_blocks
            )
        self._photograph.place(layout.picture, top + (height - (layout.picture or Size()).height) // 2)
        words = clipped(layout.text, self.size.width, height)
        indent = layout.picture.width + layout.gutter if layout.picture else 0
        picture, text = ([*[Content()] * ((height - len(rows)) // 2), *rows] for rows in (picture, words))
        for _, left, right in zip_longest(range(height), picture, text, fillvalue=Content()):
            yield left.pad_right(indent - left.cell_length) + right


def _progress(turn: CookPanel, width: int) -> Content:
    if not turn.progress:
        return Content()
    worked, expected = turn.progress
    words = Content.styled(f" {countdown(worked)} of about {countdown(expected)}", "$quiet")
    return meter(worked / max(1, expected), width - words.cell_length, turn.card.badge.colour) + words


def _neighbours(turn: CookPanel, width: int) -> Content:
    split = round(width * _SHARE_OF_PREVIOUS)
    previous = Content.assemble("← ", turn.previous.line(split - 4)) if turn.previous else Content()
    following = Content.assemble(("Next ", "$quiet"), turn.next.line(width - split - 5)) if turn.next else ""
    return one_line(previous.stylize_before("$quiet"), split) + following
