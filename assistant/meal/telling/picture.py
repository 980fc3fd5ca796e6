"""A moment, drawn as the view that the faces read."""

from __future__ import annotations

from collections.abc import Sequence

from assistant.meal.forecast.deadlines import lateness, open_deadlines, with_offer
from assistant.meal.forecast.handing_out import next_hand_out
from assistant.meal.forecast.moment import Moment
from assistant.meal.forecast.pacing import timings
from assistant.meal.interface.view import CookView, CourseView, Summary, Task, View, Why
from assistant.meal.journal.state import identity, items_of
from assistant.meal.telling.cues import cues, next_call
from assistant.meal.telling.heat import heat_changes_at, heat_of
from assistant.meal.telling.keeping import put_away
from assistant.meal.telling.tasks import planned_task, task_of, timer_view, waiting_of
from assistant.planning.links import StepGraph, StepKey

_WORTH_FILLING = 60


def picture(moment: Moment, *, saved: bool, clock_in_doubt: bool = False) -> View:
    state, ahead = moment.state, moment.forecast
    planned = [planned_task(moment, action) for action in ahead.actions]
    past = [task_of(moment, stint) for stint in state.stints.values() if not stint.dropped]
    timeline = tuple(sorted(past + planned, key=lambda task: task.action.start))
    cooks = tuple(_cook(moment, cook, planned) for cook in state.cooks)
    timers = [timer_view(moment, timer) for timer in state.timers.values() if not timer.silent]
    return View(
        now=moment.now,
        began=moment.history.opening.began,
        request=state.request,
        cooks=cooks,
        timers=tuple(sorted(timers, key=lambda timer: (timer.paused, timer.left))),
        waits=tuple(timer_view(moment, timer) for _, timer in moment.open_waits()),
        deadlines=tuple(with_offer(moment, deadline) for deadline in open_deadlines(moment)),
        timeline=timeline,
        why=tuple(why(task, timeline) for cook in cooks if (task := cook.task or cook.next)),
        serve=ahead.serve,
        total=_total(moment),
        late=late_by(moment),
        cooling=tuple(ahead.cooling),
        heat=tuple(heat_of(moment, flame) for flame in state.flames),
        out_of_use=tuple(sorted(state.out_of_use)),
        next_at=next_at(moment),
        paused=state.paused,
        served=moment.served,
        finished=moment.finished,
        abandoned=state.abandoned,
        saved=saved,
        summary=summary(moment) if moment.finished else None,
        courses=courses(moment),
        dinner_time=state.dinner_time,
        put_away=tuple(put_away(moment).values()),
        clock_in_doubt=clock_in_doubt,
    )


def courses(moment: Moment) -> tuple[CourseView, ...]:
    """A dish that only goes into another, as pastry does, is in none."""
    recipes, served = moment.state.request.menu.recipes, moment.courses_served
    graph = StepGraph(recipes) if any(recipe.needed_dishes for recipe in recipes) else None
    eaten = [recipe for recipe in recipes if not (graph and graph.is_ingredient(recipe.id))]
    return tuple(
        CourseView(name, at, tuple(one for one in eaten if one.id in moment.dishes[name]), name in served)
        for name, at in moment.forecast.courses.items()
    )


def next_at(moment: Moment) -> int | None:
    """The next second at which the clock alone will give cause to speak."""
    times = [cue.at for cue in cues(moment)] + [next_hand_out(moment) or 0]
    times += [
        *heat_changes_at(moment),
        *(food.until for food in put_away(moment).values() if food.step.out_before),
    ]
    times += [due[0] for stint, timer in moment.state.waits() if (due := next_call(stint, timer))]
    if (course := moment.next_course) and moment.is_ready(course):
        times.append(moment.forecast.courses[course])
    # A wait whose alarm was cancelled ends in silence, unless the heat can go off or dinner is ready.
    last_end = max((moment.forecast.action(key).end for key in _steps_of_next_course(moment)), default=0)
    for stint, timer in moment.state.waits():
        if timer.silent and timer.left(moment.now) and (moment.uses_heat(stint) or timer.ends == last_end):
            times.append(timer.ends)
    return min((time for time in times if time > moment.now), default=None)


def _steps_of_next_course(moment: Moment) -> list[StepKey]:
    dishes = moment.dishes.get(moment.next_course or "", [])
    return [key for key in moment.forecast.sequence.steps if key[0] in dishes]


def late_by(moment: Moment) -> int:
    dinner_time = moment.state.dinner_time
    return 0 if dinner_time is None else max(0, moment.forecast.serve - dinner_time)


def summary(moment: Moment) -> Summary:
    opening, state = moment.history.opening, moment.state
    first = min((action.start for action in moment.times.values()), default=moment.now)
    return Summary(
        planned_serve=opening.serve,
        planned_total=opening.total,
        serve=moment.forecast.serve - first,
        total=_total(moment) - first,
        timings=sum(not timing.doubt for timing in timings(state, "", 0).values()),
        missed_deadlines=sum(late > 0 for late in lateness(moment)),
        learnt=tuple(moment.pacing.learnt(state)),
    )


def _total(moment: Moment) -> int:
    return max([moment.forecast.total, *(action.end for action in moment.times.values())])


def _cook(moment: Moment, cook: int, planned: list[Task]) -> CookView:
    state = moment.state
    stint = state.in_hand(cook)
    over = [s for s in state.stints.values() if s.cook == cook and s.ended is not None and not s.dropped]
    previous = max(reversed(over), key=lambda other: other.ended or 0, default=None)
    aside = [task_of(moment, other) for other in state.unfinished(cook) if other is not stint]
    return CookView(
        number=cook,
        name=state.request.cooks[cook - 1],
        task=task_of(moment, stint) if stint else None,
        waiting=None if stint else waiting_of(moment, cook),
        previous=task_of(moment, previous) if previous else None,
        upcoming=(*aside, *(task for task in planned if task.action.cook == cook)),
    )


def why(task: Task, timeline: Sequence[Task]) -> Why:
    """The most telling reason that holds."""
    action = task.action
    steps = [other for other in timeline if other.step and other.action != action]
    later = [other for other in steps if other.status == "planned" and other.action.start >= action.start]
    filled = next((o for o in steps if o.action.hands_end <= action.start < o.action.end), None)
    if task.step is None:
        if user := next((other for other in later if items_of(action)[0] in items_of(other.action)), None):
            return Why(task, "needed for", user)
        return Why(task, "fills wait", filled) if filled else Why(task, "clears up")
    own = [other for other in steps if _dish(other) == _dish(task)]
    if pressing := next((o for o in own if o.step and o.step.id in task.step.within), None):
        return Why(task, "deadline", pressing)
    if _has_wait(task):
        return Why(task, "starts wait")
    following = _following(task, [other for other in later if _dish(other) == _dish(task)])
    if filled:
        return Why(task, "fills wait", filled)
    if leads := next(filter(_has_wait, following), None):
        return Why(task, "leads to wait", leads)
    return Why(task, "needed for", following[0]) if following else Why(task, "next")


def _dish(task: Task) -> str:
    return identity(task.action)[0]


def _has_wait(task: Task) -> bool:
    return task.step is not None and task.step.wait >= _WORTH_FILLING


def _following(task: Task, later: Sequence[Task]) -> list[Task]:
    """The steps of its dish that cannot be done without it, in order."""
    found = [task]
    for other in later:
        if other.step and any(known.step and known.step.id in other.step.after for known in found):
            found.append(other)
    return found[1:]
