"""What to tell of a plan before it is started, the most needed first."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Literal, get_args

from assistant.frontends.agenda import Agenda
from assistant.frontends.wording.times import about
from assistant.planning.first_plan import Proposal
from assistant.planning.outcome import outcome

Weight = Literal["lead", "warning", "start", "detail"]
_WEIGHTS: dict[str, Weight] = {
    **dict.fromkeys(("too soon", "will cool", "early start"), "warning"),
    "To eat at": "start",
}
_IN_THE_LEAD = ("Serve the ", "Dinner is ready after", "All is done at")


@dataclass(frozen=True, slots=True)
class PlanLine:
    text: str
    weight: Weight


def dinner_words(proposal: Proposal, now: float) -> str:
    """How long it takes; or when, if it is spread over two sittings."""
    agenda = Agenda.of_plan(proposal, now)
    if proposal.request.sittings:
        return f"Dinner {agenda.clock(agenda.serve + 30)}"
    return f"Dinner in {about(agenda.serve)}"


def short_outcome(proposal: Proposal, now: float) -> list[str]:
    """A few words each, to follow `dinner_words`."""
    plan, agenda = proposal.plan, Agenda.of_plan(proposal, now)
    if proposal.request.sittings:
        return [f"Cook ahead from {agenda.clock(0)}", f"{len(plan.courses)} courses"][
            : 1 + (len(plan.courses) > 1)
        ]
    later = [f"{name} in {about(second)}" for second, name in agenda.servings[1:]]
    cost = plan.serve - (plan.soonest or plan.serve)
    return [
        *(later or [f"Washed up in {about(plan.total)}"]),
        *[f"Saves {about(proposal.saving)}"] * bool(proposal.saving),
        *[f"The calm costs {about(cost)}"] * (cost > 0),
    ]


def plan_lines(proposal: Proposal, now: float) -> list[PlanLine]:
    agenda = Agenda.of_plan(proposal, now)
    lead = ", ".join(f"{name} at {agenda.clock(second + 30)}" for second, name in agenda.servings)
    lead += f", after {about(agenda.serve)}" * (len(agenda.servings) == 1 and not proposal.request.sittings)
    told = (
        PlanLine(line.replace("; a longer --time-limit may find or rule out the rest", ""), _weight(line))
        for line in outcome(proposal, datetime.fromtimestamp(now))
        if not line.startswith(_IN_THE_LEAD)
    )
    return [PlanLine(lead, "lead"), *sorted(told, key=lambda line: get_args(Weight).index(line.weight))]


def ready_times(proposal: Proposal, now: float) -> Iterator[tuple[str, str | None]]:
    """When each dish is ready, by its id, and then when all is washed up, with None."""
    agenda = Agenda.of_plan(proposal, now)
    yield from ((agenda.clock(second + 30), dish) for dish, second in proposal.ready.items())
    if agenda.total > agenda.servings[-1][0]:
        yield agenda.clock(agenda.total + 30), None


def _weight(line: str) -> Weight:
    return next((weight for words, weight in _WEIGHTS.items() if words in line), "detail")
