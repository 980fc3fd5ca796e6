"""Going back: striking out the last change, and whatever since then rested on it."""

from __future__ import annotations

from collections.abc import Iterator

from assistant.meal.forecast.moment import Moment
from assistant.meal.forecast.sequence import StuckError
from assistant.meal.interface import commands as c
from assistant.meal.interface.notices import Reason, Undone
from assistant.meal.journal import events as e
from assistant.meal.journal.history import History
from assistant.meal.journal.state import State, identity
from assistant.meal.rules.decision import Decision, RefusedError
from assistant.meal.telling.tasks import task_of, timer_view


def decide(command: c.Back, moment: Moment) -> Decision:
    strikes, notices = [], {}
    for number in _last_change(moment, command.cook):
        strikes.append(e.Entry(moment.at, (e.Struck((number, *_resting_on(moment, number))),)))
        before, moment = moment, moment.plus(strikes[-1])
        notice = _notice(before, moment, number)
        # Of a run of one cook's actions, only the earliest is told: that is where they now stand.
        notices[notice.task.action.cook if notice.task else notice] = notice
    return Decision(tuple(strikes), tuple(notices.values()))


def _last_change(moment: Moment, cook: int | None) -> list[int]:
    """The entries of its parts, latest first."""
    changes = [
        (number, entry.sentence)
        for number, entry in reversed(moment.history.standing().items())
        if entry.cause and (cook is None or entry.cook in (None, cook))
        # A pause that has ended is nothing to go back to.
        if entry.cause != "pause" or moment.state.paused
    ]
    if not changes:
        raise RefusedError(Reason.NOTHING_TO_UNDO)
    last, sentence = changes[0]
    return [last] if sentence is None else [number for number, other in changes if other == sentence]


def _resting_on(moment: Moment, last: int) -> Iterator[int]:
    """The later entries that could not have happened without this one."""
    whole, standing = moment.history, moment.history.standing()
    strike = e.Entry(moment.at, (e.Struck(tuple(n for n in range(last) if n not in standing)),))
    before = History.replay(whole.opening, (*whole.entries[:last], strike))
    for number, entry in enumerate(whole.entries[last + 1 :], last + 1):
        if number in standing and _fits(Moment(before, moment.pacing, entry.at), entry):
            before = before.followed_by(entry)
            continue
        if number in standing and entry.cause:
            raise RefusedError(Reason.BUILT_ON)
        if number in standing:
            yield number
        before = before.followed_by(e.Entry(entry.at, ()))


def _fits(moment: Moment, entry: e.Entry) -> bool:
    state = moment.state
    for event in entry.events:
        match event:
            case e.Planned():
                return False
            case e.Began(action):
                free = entry.cause in ("switch", "favour") or not state.in_hand(action.cook)
                here = action.cook in state.cooks and moment.is_here(action.cook)
                fits = free and here and _is_to_do(state, event) and _known(state, entry)
                return fits and moment.can_begin(action)
            case e.CourseServed(course):
                return moment.is_ready(course) and not _was_moved_up(moment, course)
            case e.TakenUp(stint) if not entry.cause:
                return stint in state.stints and not state.in_hand(state.stints[stint].cook)
    return _known(state, entry)


def _is_to_do(state: State, began: e.Began) -> bool:
    return identity(began.action) not in state.steps()


def _was_moved_up(moment: Moment, course: str) -> bool:
    """Whether a course would not have been due yet, as when what brought it forward is undone."""
    try:
        return moment.forecast.courses.get(course, 0) > moment.now
    except StuckError:
        return False


def _known(state: State, entry: e.Entry) -> bool:
    """Whether every stint and timer that an entry speaks of exists."""
    stints = all(event.stint in state.stints for event in entry.events if isinstance(event, e.StintEvent))
    return stints and all(
        event.timer in state.timers for event in entry.events if isinstance(event, e.TimerEvent | e.Called)
    )


def _notice(before: Moment, after: Moment, number: int) -> Undone:
    entry = before.history.entries[number]
    assert entry.cause
    if entry.cause in ("made", "redo", "favour", "dinner", "hand over"):
        return Undone(entry.cause)
    match entry.events[0]:
        case e.Joined(name):
            return Undone(entry.cause, name=name)
        case e.Left(cook):
            return Undone(entry.cause, name=after.state.request.cooks[cook - 1])
        case e.Ended(stint) | e.SetAside(stint):
            wait = before.state.timers.get(number)
            timer = timer_view(before, wait) if wait else None
            return Undone(entry.cause, task_of(after, after.state.stints[stint]), timer=timer)
        case e.TimerSet(name):
            return Undone(entry.cause, name=name)
        case e.TimerMoved(timer) | e.TimerPaused(timer) | e.TimerSilenced(timer):
            return Undone(entry.cause, name=after.state.timers[timer].name)
        case e.DishAdded(recipe):
            return Undone(entry.cause, name=recipe.title)
        case e.DishDropped(dish):
            return Undone(entry.cause, name=after.state.request.menu.recipe(dish).title)
        case e.OutOfUse(tool):
            return Undone(entry.cause, name=tool)
        case _:
            return Undone(entry.cause)
