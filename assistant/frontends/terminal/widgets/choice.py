"""The meal that is being put together, and how long it will take."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from textual.content import Content
from textual.geometry import Size

from assistant.frontends.terminal.art.letters import large_text
from assistant.frontends.terminal.drawing.dishes import badges_for
from assistant.frontends.terminal.drawing.words import clipped, heading, lines, one_line, wrapped
from assistant.frontends.terminal.widgets.drawn import Drawn
from assistant.frontends.wording.times import about, time_of_day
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
            rows = [dishes, Content(" · ").join(_outcome(proposal))]
        else:
            rows = clipped(wrapped(_instead(state), width), width, height - 1)
        return [one_line(row, width) for row in (*rows, details)]

    def _column(self, state: Tonight) -> Iterator[Content | str]:
        if proposal := state.preview.proposal:
            yield heading("Dinner in")
            figure = large_text(
                (about(proposal.plan.serve),), Size(self.size.width, 7), half_blocks=self.half_blocks
            )
            yield from (row.stylize("$accent") for row in (Content(), *figure, Content()))
            yield from (*list(_outcome(proposal))[bool(figure) :], Content())
            for badge in badges_for(proposal.request.menu.recipes).values():
                yield from (badge.label, "")
        else:
            yield from (_instead(state), "")
        yield from _details(state)
        yield Content.assemble(("w", "$accent bold"), (" changes these", "$quiet"))


def _instead(state: Tonight) -> Content:
    if state.preview.fault:
        return Content.styled(state.preview.fault, "$error")
    offer = [] if state.own_kitchen else [Content.styled(_KITCHEN_OFFER, "$quiet")]
    return lines([state.preview.progress] if state.preview.progress else [_INVITATION, *offer])


def _outcome(proposal: Proposal) -> Iterator[Content]:
    yield Content.styled(f"Dinner in {about(proposal.plan.serve)}", "bold")
    yield Content(f"Washed up in {about(proposal.plan.total)}")
    if proposal.saving:
        yield Content.styled(f"Saves {about(proposal.saving)}", "$success bold")


def _details(state: Tonight) -> list[str]:
    choice, proposal = state.choice, state.preview.proposal
    cooks = proposal.request.cooks if proposal else choice.users
    when = choice.serve_at and time_of_day(choice.serve_at.timestamp(), state.minute)
    return [
        ", ".join(cooks) or "The usual cook",
        f"For {choice.serves}" if choice.serves else "Servings as written",
        f"Eat at {when}" if when else "Eat when ready",
        "Wash later" if choice.wash_later else "Wash as you go",
    ]
