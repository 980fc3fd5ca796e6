"""What the clock alone gives cause to say, and when."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterator
from dataclasses import dataclass

from assistant.meal.forecast.deadlines import WARN_AHEAD, open_deadlines, planned_step, with_offer
from assistant.meal.forecast.moment import Moment, steps_among
from assistant.meal.forecast.rests import WORTH_A_REST
from assistant.meal.interface import notices as n
from assistant.meal.interface.view import Deadline
from assistant.meal.journal.state import Stint, Timer, identity
from assistant.meal.parts import only_heats
from assistant.meal.telling.alarms import is_ready
from assistant.meal.telling.tasks import task_of, timer_view
from recipes.recipe import Call

_TIME_TO_SWITCH = 15
"""How long before its deadline a step is called due."""
_INSISTENT_SECONDS = 600
_QUICK_BEAT, _SLOW_BEAT = 30, 120
_LONGEST_RESPITE = 180
_WANDERS_OFF = 300
_GRACE = 20
_OVERDUE_FACTOR, _OVERDUE_SECONDS = 3, 180


@dataclass(frozen=True, slots=True)
class Cue:
    at: int
    about: Hashable
    """With `at`, what tells it from every other."""
    notice: n.Notice


def cues(moment: Moment) -> Iterator[Cue]:
    """Each cue that is due and still holds, and the next of each kind to come."""
    state = moment.state
    for timer in state.timers.values():
        if not timer.silent and timer.paused_with is None:
            yield from _alarms(moment, timer)
    for stint, timer in state.waits():
        yield from _reminders(moment.now, stint, timer)
    for deadline in open_deadlines(moment):
        yield from _warnings(moment, deadline)
    for stint in state.unfinished():
        # Nobody is chivvied to the sink from the table.
        if stint.since is not None and (stint.step or not moment.courses_served):
            unanswered = _is_an_unanswered_call(moment, stint)
            left = stint.expected * (1 if unanswered else _OVERDUE_FACTOR) + _OVERDUE_SECONDS - stint.banked
            if left > 0:
                yield Cue(int(stint.since + left), stint.id, n.Overdue(task_of(moment, stint), unanswered))


def _is_an_unanswered_call(moment: Moment, stint: Stint) -> bool:
    """Whether a step was given after a long rest, and nobody has said a word since."""
    last_word = max((entry.at for entry in moment.history.entries if entry.cause), default=0)
    return bool(stint.step) and stint.action.start - last_word >= WORTH_A_REST


def next_call(stint: Stint, timer: Timer) -> tuple[int, Call] | None:
    """When a wait's next call falls, unless the wait is paused or was cut shorter than that."""
    calls = stint.step.calls[timer.calls_made :] if stint.step else ()
    if not calls or timer.paused_with is not None or calls[0].at >= timer.length:
        return None
    return timer.ends - timer.length + calls[0].at, calls[0]


def _alarms(moment: Moment, timer: Timer) -> Iterator[Cue]:
    """Repeats fall on a beat that all timers share, so that several can be told in one breath."""
    now, overdue = moment.now, max(0, moment.now - timer.ends)
    first_repeat = _first_repeat(moment, timer)
    insistent = now < _beat_from(timer.ends + _INSISTENT_SECONDS, _SLOW_BEAT) and _may_burn(moment, timer)
    every = _QUICK_BEAT if insistent else _SLOW_BEAT
    alarm = n.Alarm(timer_view(moment, timer), overdue, repeated=now >= first_repeat)
    yield Cue(max(first_repeat, now // every * every) if alarm.repeated else timer.ends, timer.id, alarm)
    yield Cue(_beat_from(now + 1, every) if alarm.repeated else first_repeat, timer.id, alarm)


def _first_repeat(moment: Moment, timer: Timer) -> int:
    """A cook who has gone straight to the step that the wait leads to is given a while to finish it.

    One who is at other work is left to it for as long as the recipe allows.
    """
    soon = _beat_from(timer.ends + _QUICK_BEAT // 2, _QUICK_BEAT)
    if timer.stint is None:
        return soon
    stint, busy = moment.state.stints[timer.stint], moment.state.unfinished()
    begun = _followers(moment, timer) or ([] if moment.uses_heat(stint) else busy)
    ends = [
        one.action.start + _respite(moment, stint, one)
        for one in begun
        if timer.ends <= one.action.start < soon
    ]
    allowed = [one.due_at for one in open_deadlines(moment) if busy and one.after is stint.step]
    ends += [min(*allowed, timer.ends + _INSISTENT_SECONDS)] if allowed else []
    return _beat_from(max([soon, *ends]), _QUICK_BEAT)


def _respite(moment: Moment, waited: Stint, given: Stint) -> int:
    """With food on the heat, a cook who had long been idle, and may have gone, is called again soon."""
    if not moment.uses_heat(waited):
        return 2 * given.expected + _QUICK_BEAT
    start, own = given.action.start, (s for s in moment.state.stints.values() if s.cook == given.cook)
    at_work = any(start - _WANDERS_OFF <= (stint.ended or -1) <= start + 1 for stint in own)
    if at_work:
        return min(2 * given.expected + _QUICK_BEAT, _INSISTENT_SECONDS)
    return min(given.expected + _QUICK_BEAT, _LONGEST_RESPITE)


def _followers(moment: Moment, timer: Timer) -> list[Stint]:
    stints = moment.state.stints
    return [] if timer.stint is None else [s for s in stints.values() if s.follows(stints[timer.stint])]


def _beat_from(second: int, every: int) -> int:
    return math.ceil(second / every) * every


def _may_burn(moment: Moment, timer: Timer) -> bool:
    """Whether food is on the heat with nobody seeing to it. A cook's own timer could be for anything."""
    if timer.stint is None:
        return True
    stint = moment.state.stints[timer.stint]
    return moment.uses_heat(stint) and not _followers(moment, timer) and not _is_held_back(moment, stint)


def _is_held_back(moment: Moment, stint: Stint) -> bool:
    """Whether the cooks are idle though the dish has a step to come, so that nothing is asked of them yet."""
    idle = not (moment.state.unfinished() or moment.state.paused)
    return idle and any(
        action.dish == identity(stint.action)[0] for action in steps_among(moment.forecast.actions)
    )


def _reminders(now: int, stint: Stint, timer: Timer) -> Iterator[Cue]:
    if stint.recipe and stint.step and stint.step.remind and (every := stint.step.remind_every):
        began = int(stint.ended or 0)
        last = began + (now - began) // every * every
        for at in (last, last + every):
            # One on the heels of the alarm would only get in its way.
            if began < at <= timer.ends - every // 2 and timer.paused_with is None and now < timer.ends:
                yield Cue(at, stint.id, n.Reminder(stint.recipe, stint.step))


def _warnings(moment: Moment, deadline: Deadline) -> Iterator[Cue]:
    earlier = next(stint for stint in moment.state.steps().values() if stint.step is deadline.after)
    wait, on_heat = moment.state.wait_of(earlier), moment.uses_heat(earlier)
    ours = "within" in deadline.step.assumed and not on_heat
    if (wait and wait.paused_with is not None) or ours or only_heats(deadline.after):
        return  # Nothing spoils for want of these.
    now, about = moment.now, (deadline.recipe.id, deadline.step.id)
    due, missed = max(deadline.ready_at, deadline.due_at - _TIME_TO_SWITCH), deadline.due_at + _GRACE
    tight = deadline.due_at - deadline.ready_at <= 2 * WARN_AHEAD
    timed = wait and wait.length >= WARN_AHEAD and "wait" not in deadline.after.assumed
    if (
        wait
        and timed
        and tight
        and now < deadline.ready_at
        and (on_heat or is_ready(moment, about, wait.ends))
    ):
        ahead = min(WARN_AHEAD, wait.length // 2)
        yield Cue(deadline.ready_at - ahead, about, n.DeadlineNews(deadline, "soon"))
    if now >= due:
        deadline = with_offer(moment, deadline)
    # An idle cook will be handed the step as soon as it is right, and need not be hurried.
    if now < missed and moment.state.in_hand(planned_step(moment, deadline).cook):
        yield Cue(due, about, n.DeadlineNews(deadline, "due"))
    yield Cue(missed, about, n.DeadlineNews(deadline, "missed"))
