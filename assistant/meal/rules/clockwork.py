"""What happens without a word from the cooks. None of it is a change to undo."""

from __future__ import annotations

from collections.abc import Container, Iterator

from assistant.meal.forecast.handing_out import hand_out
from assistant.meal.forecast.moment import Moment
from assistant.meal.forecast.rests import WORTH_A_REST
from assistant.meal.interface import notices as n
from assistant.meal.journal import events as e
from assistant.meal.journal.state import Timer
from assistant.meal.rules.timers import silencing
from assistant.meal.telling.alarms import is_pressing
from assistant.meal.telling.cues import next_call
from assistant.meal.telling.heat import flames
from assistant.meal.telling.tasks import timer_view

_OUT_OF_EARSHOT = 300
"""A cook who has been idle for this long may have left the room."""
_FRESH = 60


def moved_on(before: Moment, rung: Container[object]) -> tuple[Moment, list[n.Notice]]:
    """The moment with all done that is due, and what there is to say of that. `rung` holds timers' ids."""
    moment = with_heat(hand_out(_with_courses(before)))
    calls = []
    while due := next(_calls_due(moment), None):
        moment = moment.plus(e.Entry(moment.at, (e.Called(due.timer.id),)))
        calls.append(due)
    idle = _idle_before(before, moment)
    ended = [(s, t) for s, t in moment.state.waits() if t.rings(moment.now) and t.id not in rung]
    served = moment.served and any(timer.ends == moment.forecast.serve for _, timer in ended)
    called = idle >= _OUT_OF_EARSHOT or served
    pressing = [timer for stint, timer in ended if is_pressing(moment, stint)]
    # One alarm is enough to fetch a cook.
    ringing = pressing or [timer for _, timer in ended if called and _is_fresh(moment, timer)][:1]
    quiet = [timer for _, timer in ended if timer not in ringing]
    moment = moment.plus(*silencing(moment, quiet))
    notices: list[n.Notice] = [*calls]
    if _is_in_the_kitchen(moment):
        told = (t for s, t in ended if t in quiet and (_is_fresh(moment, t) or moment.uses_heat(s)))
        notices += [n.WaitOver(timer_view(moment, timer)) for timer in told]
    if idle >= WORTH_A_REST and not (ringing or calls):
        notices.append(n.Summons())
    return moment, notices


def with_heat(moment: Moment) -> Moment:
    """The moment with all on that should be, and nothing else."""
    lit = flames(moment)
    return moment if lit == moment.state.flames else moment.plus(e.Entry(moment.at, (e.Heated(lit),)))


def _with_courses(moment: Moment) -> Moment:
    while (course := moment.next_course) and moment.problem.goal == "calm" and not moment.state.abandoned:
        if moment.forecast.courses[course] > moment.now or not moment.is_ready(course):
            break
        moment = moment.plus(e.Entry(moment.at, (e.CourseServed(course),)))
    return moment


def _calls_due(moment: Moment) -> Iterator[n.CallDue]:
    for stint, timer in moment.state.waits():
        if (due := next_call(stint, timer)) and due[0] <= moment.now:
            yield n.CallDue(timer_view(moment, timer), due[1])


def _idle_before(before: Moment, after: Moment) -> int:
    """For how long the cooks had been idle who have just been given something by the clock alone."""
    given = [stint for stint in after.state.unfinished() if stint.id not in before.state.stints]
    given = [stint for stint in given if stint.step or not after.served]
    last_word = max((entry.at for entry in before.history.entries if entry.cause), default=0)
    idle = (after.now - max(before.leeway.free_since.get(stint.cook, 0), 0) for stint in given)
    return 0 if last_word == after.at else max(idle, default=0)


def _is_fresh(moment: Moment, timer: Timer) -> bool:
    return moment.now - timer.ends < _FRESH


def _is_in_the_kitchen(moment: Moment) -> bool:
    """Whether a cook is at work, or soon will be: not asleep, at the table, or resting until it is time."""
    soon = any(action.start < moment.now + WORTH_A_REST for action in moment.forecast.actions)
    at_work = any(stint.step or not moment.courses_served for stint in moment.state.unfinished())
    return at_work or (soon and not moment.courses_served and not moment.is_away(moment.now))
