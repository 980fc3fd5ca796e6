"""The meal that is being put together, and how long it will take."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from textual.content import Content
from textual.geometry import Size

from assistant.frontends.choice_form import choice_words
from assistant.frontends.plan_summary import dinner_words, short_outcome
from assistant.frontends.terminal.art.letters import large_text
from assistant.frontends.terminal.drawing.dishes import badges_for
from assistant.frontends.terminal.drawing.words import clipped, heading, lines, one_line, wrapped
from assistant.frontends.terminal.widgets.drawn import Drawn
from assistant.planning.first_plan import Proposal
from assistant.service.snapshot import Preview
from assistant.talk.choice import Choice

_INVITATION = "Tick a few dishes to plan them as one meal, or press r for a ready menu."
_KITCHEN_OFFER = "An ordinary kitchen is assumed. Press k, when you like, to count your tools."
_TALL = 16


@dataclass(frozen=True, slots=True)
class Tonight:
    """A choice and its plan."""

    choice: Choice
    preview: Preview
    minute: int
    """The clock, to the minute."""
    own_kitchen: bool


class ChoicePane(Drawn[Tonight]):
    """Three lines on a small screen, and a column with large figures on a big one."""

    def __init__(self) -> None:
        super().__init__(classes="box")
        self.border_title = "Your meal"

    def show(self, state: Tonight | None) -> None:
        super().show(state)
        subtitle = state.preview.progress if state and state.preview.proposal else ""
        if subtitle != (self.border_subtitle or ""):
            self.border_subtitle = subtitle

    async def on_click(self) -> None:
        await self.run_action("screen.details")

    def draw(self, state: Tonight) -> list[Content]:
        width, height = self.size
        if height >= _TALL:
            return clipped(
                [row for part in self._column(state) for row in wrapped(part, width)], width, height
            )
        details = Content.assemble(("w ", "$accent bold"), " · ".join(_details(state)))
        if proposal := state.preview.proposal:
            badges = badges_for(proposal.request.menu.recipes).values()
            dishes = Content("  ").join(badge.label for badge in badges)
            if dishes.cell_length > width:
                dishes = Content(" ").join(
                    one_line(badge.label, max(3, width // len(badges) - 1)) for badge in badges
                )
            rows = [dishes, Content(" · ").join(_outcome(proposal, state.minute))]
        else:
            rows = clipped(wrapped(_instead(state), width), width, height - 1)
        return [one_line(row, width) for row in (*rows, details)]

    def _column(self, state: Tonight) -> Iterator[Content | str]:
        if proposal := state.preview.proposal:
            dinner, *more = _outcome(proposal, state.minute)
            lead = "Dinner in" if dinner.plain.startswith("Dinner in") else "Dinner"
            words = dinner.plain.removeprefix(lead).strip()
            figure = large_text((words,), Size(self.size.width, 7), half_blocks=self.half_blocks)
            yield from (
                (heading(lead), Content(), *(row.stylize("$accent") for row in figure), Content())
                if figure
                else [dinner]
            )
            yield from (*more, Content())
            for badge in badges_for(proposal.request.menu.recipes).values():
                yield badge.label
            yield ""
        else:
            yield from (_instead(state), "")
        yield from _details(state)
        yield Content.assemble(
            ("w", "$accent bold"), (" and ", "$quiet"), ("d", "$accent bold"), (" change these", "$quiet")
        )


def _instead(state: Tonight) -> Content:
    if state.preview.fault:
        return Content.styled(state.preview.fault, "$error")
    offer = [] if state.own_kitchen else [Content.styled(_KITCHEN_OFFER, "$quiet")]
    return lines([state.preview.progress] if state.preview.progress else [_INVITATION, *offer])


def _outcome(proposal: Proposal, now: float) -> Iterator[Content]:
    yield Content.styled(dinner_words(proposal, now), "bold")
    for words in short_outcome(proposal, now):
        yield Content.styled(words, "$success bold" if words.startswith("Saves") else "")


def _details(state: Tonight) -> list[str]:
    proposal = state.preview.proposal
    return choice_words(state.choice, proposal.request.cooks if proposal else (), state.minute)
