"""What a host wants to know of a plan, in sentences."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import datetime, timedelta

from assistant.planning.first_plan import Proposal
from assistant.planning.links import StepGraph
from assistant.planning.occasion import NIGHT
from assistant.planning.room import batches_of
from recipes.lexicon.durations import readable_duration
from recipes.recipe import MAIN_COURSE
from solver import StepAction, prepare_in_background

_PUT_AWAY = 90 * 60
"""Food that waits this long for its next step gets a line of its own."""
_PLACES = {"fridge": "In the fridge", "room": "Covered, out of the fridge,", "": "Put by"}


def outcome(proposal: Proposal, now: datetime | None = None) -> list[str]:
    """When to start and to eat, what waits where, how good the plan is, and what will cool."""
    return [
        *_times(proposal, (now or datetime.now()).astimezone()),
        *_put_away(proposal),
        *_batches(proposal),
        *_quality(proposal),
        *_waiting(proposal),
    ]


def course_name(course: str) -> str:
    return "main course" if course == MAIN_COURSE else course


def _rough(seconds: float) -> str:
    return readable_duration(max(1, round(seconds / 60)) * 60)


def _times(proposal: Proposal, now: datetime) -> Iterator[str]:
    plan, request = proposal.plan, proposal.request
    start, served = proposal.moment(0), proposal.moment(plan.serve)
    if not request.sittings and len(plan.courses) <= 1:
        dinner = f"Dinner is ready after {readable_duration(plan.serve)}"
        rest = f", and all is done after {readable_duration(plan.total)}" * (plan.total > plan.serve)
        yield f"{dinner}{rest}."
    if start and served and request.serve_at:
        wanted = request.serve_at.astimezone()
        last = request.sittings[-1].starts.astimezone() if request.sittings else start
        if (late := (served - wanted + max(now - last, timedelta())).total_seconds()) >= 60:
            earliest = wanted + timedelta(seconds=late)
            yield f"Dinner at {wanted:%H:%M} is too soon: the earliest found is {earliest:%A %H:%M}."
        elif request.sittings:
            ahead, day = (sitting.starts.astimezone() for sitting in request.sittings)
            yield (
                f"To eat at {wanted:%H:%M}, cook ahead on {ahead:%A} from {ahead:%H:%M}, "
                f"and start again by {day:%A %H:%M} at the very latest."
            )
        else:
            yield f"To eat at {wanted:%H:%M}, start by {start:%A %H:%M} at the very latest."
        if late < 60 and last.time() < NIGHT.end < wanted.time() and last.hour < NIGHT.end.hour - 1:
            yield "That is an early start, and nothing more can be made ahead in time. Could you eat later?"
    if len(plan.courses) > 1:
        times = [
            f"the {course_name(name)} at {at:%H:%M}"
            if (at := proposal.moment(second))
            else f"the {course_name(name)} after {_rough(second)}"
            for name, second in plan.courses.items()
        ]
        yield f"Serve {', '.join(times[:-1])} and {times[-1]}."
        end = proposal.moment(plan.total)
        yield f"All is done {f'at {end:%H:%M}' if end else f'after {_rough(plan.total)}'}."


def _put_away(proposal: Proposal) -> Iterator[str]:
    """Each food that is made well ahead: where it waits, and from when until when."""
    graph = StepGraph(proposal.request.menu.recipes)
    done = {(a.dish, a.step): a for a in proposal.plan.actions if isinstance(a, StepAction)}
    told = set()
    for key, action in done.items():
        step, title = graph.steps[key], graph.recipes[key[0]].title
        until = min((done[later].start for later in graph.later[key]), default=proposal.served(key[0]))
        if step.keeps and until - action.end >= _PUT_AWAY and key[0] not in told:
            told.add(key[0])
            since, taken = proposal.moment(action.hands_end), proposal.moment(until)
            span = (
                f"from {since:%A %H:%M} until {taken:%A %H:%M}"
                if since
                else f"for {_rough(until - action.end)}"
            )
            doubt = "" if step.kept else " The recipe does not say where: if in doubt, in the fridge."
            yield f"{_PLACES[step.kept]} {span}: {title}.{doubt}"


def _batches(proposal: Proposal) -> Iterator[str]:
    for recipe in proposal.request.menu.recipes:
        if (count := batches_of(recipe)) > 1:
            yield f"{recipe.title} takes {count} batches: {recipe.serves} servings do not fit at once."


def _quality(proposal: Proposal) -> Iterator[str]:
    plan = proposal.plan
    if proposal.request.goal == "calm":
        cost = plan.serve - (plan.serve if plan.soonest is None else plan.soonest)
        turns = f"turns from one dish to another, or to the sink, {plan.hops} time{'s' * (plan.hops != 1)}"
        price = readable_duration(cost) if cost > 0 else "no time"
        yield f"Before dinner this plan {turns}. The calm costs {price}."
    elif plan.optimal and not proposal.request.sittings:
        yield "It is proved that no plan is shorter."
    elif plan.settled:
        yield "It is proved that no plan that keeps the food as hot is shorter."
    elif not proposal.request.sittings:
        gap = readable_duration(plan.total - plan.lower_bound)
        more = "; a longer --time-limit may find or rule out the rest" * prepare_in_background()
        yield f"No plan is shorter by more than {gap}{more}."
    if proposal.saving:
        yield f"It saves {readable_duration(proposal.saving)} over cooking the dishes one after another."
    yield f"What limits it: {proposal.limited_by}."


def _waiting(proposal: Proposal) -> Iterator[str]:
    for dish, ready in proposal.ready.items() if proposal.request.goal != "fastest" else ():
        recipe, waits = proposal.request.menu.recipe(dish), proposal.served(dish) - ready
        if recipe.serve_within is None or waits <= recipe.serve_within:
            continue
        if recipe.keep_warm and waits <= recipe.keep_warm.up_to:
            yield f"Kept warm for {_rough(waits)}: {recipe.title}. {recipe.keep_warm.do}"
        else:
            course = "it is served" if len(proposal.plan.courses) > 1 else "dinner"
            yield f"{recipe.title} will cool: it is ready {readable_duration(waits)} before {course}."
