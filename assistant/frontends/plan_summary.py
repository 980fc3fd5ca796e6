"""What to tell of a plan before it is started, the most needed first."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from assistant.frontends.agenda import Agenda
from assistant.frontends.wording.times import about
from assistant.planning.first_plan import Proposal
from assistant.planning.outcome import outcome

_WARNS = ("too soon", "will cool", "early start")


@dataclass(frozen=True, slots=True)
class PlanLine:
    text: str
    weight: Literal["lead", "warning", "plain"] = "plain"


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
    told = (
        PlanLine(line.replace("; a longer --time-limit may find or rule out the rest", ""), _weight(line))
        for line in outcome(proposal, datetime.fromtimestamp(now))
        if not line.startswith("Serve the ")
    )
    return [PlanLine(lead, "lead"), *sorted(told, key=lambda line: line.weight != "warning")]


def ready_times(proposal: Proposal, now: float) -> Iterator[tuple[str, str | None]]:
    """When each dish is ready, by its id, and then when all is washed up, with None."""
    agenda = Agenda.of_plan(proposal, now)
    yield from ((agenda.clock(second + 30), dish) for dish, second in proposal.ready.items())
    if agenda.total > agenda.servings[-1][0]:
        yield agenda.clock(agenda.total + 30), None


def _weight(line: str) -> Literal["warning", "plain"]:
    return "warning" if any(words in line for words in _WARNS) else "plain"
