"""Puts a meal on the clock: in one go before dinner, or partly in an earlier sitting."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import UTC, datetime, time, timedelta
from typing import TypeVar

import solver
from assistant.planning import ahead as making
from assistant.planning.links import StepGraph, StepKey
from assistant.planning.menu import Menu
from assistant.planning.occasion import NIGHT, Span
from assistant.planning.ovens import with_shared_ovens
from assistant.planning.plans import joined, only_steps, shifted, with_nothing_left_out
from assistant.planning.problem import build_problem
from assistant.planning.request import MealRequest, Sitting
from assistant.profile import Pace
from recipes import limits
from recipes.errors import InputError

Search = Callable[[solver.Problem, float], solver.Plan]
"""Solves a problem within so many seconds."""

_T = TypeVar("_T")
_FEAST = 100 * 60
"""Cooking that takes longer than this is spread, where it can be."""
_EVENING = time(19)
_BREAK = 3600
"""Between two sittings on one day, beside the time that they are thought to take."""
_TO_SPARE = 10 * 60
_AT_TABLE = 3 * 3600
"""How long after dinner time the courses and the washing-up may go on."""
_SHARE_OF_SEARCH = 0.25


@dataclass(frozen=True, slots=True)
class Timetable:
    """A request as it will be cooked, with its plan."""

    request: MealRequest
    problem: solver.Problem
    plan: solver.Plan
    starts_at: datetime | None
    """Second 0, where anything ties the plan to the clock."""


class Timetabler:
    """Finds a request's timetable. Its moments are in UTC, so that sums hold when the clocks change."""

    def __init__(self, request: MealRequest, paces: Sequence[Pace], search: Search, now: datetime) -> None:
        self._request, self._paces, self._search = replace(request, sittings=()), paces, search
        self._now = now.astimezone(UTC).replace(microsecond=0)

    def timetable(self) -> Timetable:
        """Raises NoPlanError, and InputError where dinner is at a time when nobody is there."""
        request = self._request
        if not request.serve_at:
            began = self._now if request.occasion.has_hours else None
            return self._with_ovens(request, (), lambda one: self._plain(one, began))
        dinner = request.serve_at.astimezone(UTC)
        if any(start < dinner < end for start, end in request.occasion.spans_away(dinner - _s(1), dinner)):
            cause = f"dinner is at {dinner.astimezone():%H:%M}, when you are away"
            raise InputError(cause, "Change --serve-at or --away.")
        if not (rested := self._without_nights(dinner)):
            return self._for_dinner(request, dinner)
        tried = None
        with suppress(solver.NoPlanError):
            tried = self._for_dinner(rested, dinner)
        if not tried or not _is_on_time(tried, dinner):
            other = self._for_dinner(request, dinner, windows_of=rested)
            if not tried or _served(other) < _served(tried):
                return other
        # A cook who runs late goes on, so the meal keeps only the small hours, and only if it spans them.
        night = rested.occasion.away[-1]
        night = replace(night, start=time(0)) if night.start > night.end else night
        kept = (night,) if next(night.spans(tried.starts_at or dinner, dinner), None) else ()
        occasion = replace(request.occasion, away=(*request.occasion.away, *kept))
        return replace(tried, request=replace(tried.request, occasion=occasion))

    def _without_nights(self, dinner: datetime) -> MealRequest | None:
        """The request with the night as a time away, unless the user has said how their night goes."""
        occasion = self._request.occasion
        small_hours = datetime.combine(dinner.astimezone().date(), time(4)).astimezone()
        if not occasion.spare_nights or occasion.spans_away(small_hours, small_hours + _s(1)):
            return None
        nights = list(NIGHT.spans(self._now, dinner))
        if not nights or nights[-1][1] >= dinner:
            return None
        late = (dinner + _s(_AT_TABLE)).astimezone()
        is_late = next(NIGHT.spans(dinner, late), None)
        night = replace(NIGHT, start=late.time()) if is_late else NIGHT
        return replace(self._request, occasion=replace(occasion, away=(*occasion.away, night)))

    def _for_dinner(
        self, request: MealRequest, dinner: datetime, windows_of: MealRequest | None = None
    ) -> Timetable:
        windows = list(self._windows(windows_of or request, dinner))
        for share in (1, 0.7):
            if not (choice := self._ahead(request, windows, dinner, share)):
                break
            with suppress(solver.NoPlanError):
                if found := self._in_two_sittings(request, *choice, dinner):
                    return found
        return self._with_ovens(request, (), lambda one: self._last_sitting(one, dinner, None))

    def _windows(self, request: MealRequest, dinner: datetime) -> Iterator[Span]:
        """When someone is there to cook, up to dinner."""
        start = max(self._now, dinner - _s(limits.SECONDS))
        for leaves, returns in request.occasion.spans_away(start, dinner):
            if leaves > start:
                yield start, leaves.astimezone(UTC)
            start = returns.astimezone(UTC)
        yield min(start, dinner), dinner

    def _ahead(
        self, request: MealRequest, windows: list[Span], dinner: datetime, share: float
    ) -> tuple[set[StepKey], Span] | None:
        """What to make ahead, and when: in the latest window that takes the most of it."""
        menu, cooks = request.menu, len(request.cooks)
        graph = StepGraph(menu.recipes)
        whole = making.length(menu, graph.steps, cooks)
        is_feast = request.goal == "calm" and len(menu.recipes) > 1 and whole > _FEAST
        if not any(step.keeps for step in graph.steps.values()):
            return None
        if not is_feast and dinner - _s(whole) >= windows[-1][0]:
            return None
        same_day = windows[-1][0], dinner - _s(whole + _BREAK)
        terms = map(request.occasion.terms_of, request.cooks)
        helpers = max(1, sum(not (one.child or one.arrives) for one in terms))
        courses = len({graph.course(dish) for dish in graph.recipes}) - 1
        best: tuple[set[StepKey], Span] | None = None
        for start, end in (*reversed(windows[-4:-1]), same_day):
            seconds = ((end - start).total_seconds() - _TO_SPARE) * share
            earliest = max(start, min(_evening_of(end), end - _s(whole)))
            keep_for = (dinner - earliest).total_seconds() + courses * request.occasion.course_gap[1]
            steps = making.choose_ahead(menu, helpers, seconds, keep_for)
            is_fallback = (start, end) == same_day and best
            if len(steps) > len(best[0] if best else ()) * (2 if is_fallback else 1):
                best = steps, (start, end)
        return best

    def _in_two_sittings(
        self, request: MealRequest, steps: set[StepKey], window: Span, dinner: datetime
    ) -> Timetable | None:
        menu, steps = making.with_storage(request.menu, steps)

        def plan(arranged: MealRequest) -> Timetable | None:
            first = self._first_sitting(
                arranged, steps & StepGraph(arranged.menu.recipes).steps.keys(), window
            )
            return first and self._last_sitting(arranged, dinner, first)

        return self._with_ovens(replace(request, menu=menu), steps, plan)

    def _with_ovens(
        self, request: MealRequest, ahead: Collection[StepKey], plan: Callable[[MealRequest], _T]
    ) -> _T:
        """An oven's runs are ordered before the search. If that leaves no plan, each dish heats it."""
        if request.goal == "calm":
            menu = with_shared_ovens(request.menu, ahead, request.occasion.course_gap)
            if menu != request.menu:
                with suppress(solver.NoPlanError):
                    return plan(replace(request, menu=menu))
        return plan(request)

    def _plain(self, request: MealRequest, began: datetime | None) -> Timetable:
        problem = build_problem(request, self._paces, began=began)
        return Timetable(request, problem, self._search(problem, request.time_limit), began)

    def _first_sitting(self, request: MealRequest, steps: set[StepKey], window: Span) -> Timetable | None:
        """After supper if there is time then, and leaving the kitchen clean. None if it overruns."""
        opens, closes = window
        evening = _evening_of(closes)
        guess = max(opens, min(evening, closes - _s(making.length(request.menu, steps, len(request.cooks)))))
        whole = build_problem(request, self._paces, began=guess)
        there = {
            cook: hours
            for cook, hours in whole.absences.items()
            if hours[0][0] < (closes - guess).total_seconds()
        }
        part, finish = only_steps(replace(whole, absences=there), StepGraph(request.menu.recipes), steps)
        plan = finish(self._search(part, request.time_limit * _SHARE_OF_SEARCH))
        busy = max(action.hands_end for action in plan.actions)
        start = min(evening, closes - _s(busy + _TO_SPARE))
        start = max(opens, start - _s(start.timestamp() % 900))
        return Timetable(request, part, plan, start) if start + _s(busy) <= closes else None

    def _last_sitting(self, request: MealRequest, dinner: datetime, first: Timetable | None) -> Timetable:
        """The quickest plan, moved to end at dinner. Only if that breaks a rule is the clock searched too."""
        seconds = request.time_limit * (1 - _SHARE_OF_SEARCH * bool(first))
        done = first.plan if first else None
        zero = first.starts_at if first else None
        rest = StepGraph(request.menu.recipes).steps.keys() - _steps_of(done)
        soonest = dinner - _s(making.length(request.menu, rest, len(request.cooks)) * 0.8)
        if not request.occasion.has_hours and not request.occasion.spans_away(soonest, dinner):
            problem = build_problem(request, self._paces, _progress(done))
            plan = self._search(problem, seconds)
            began = zero or max(self._now, dinner - _s(plan.serve))
            plan = joined(done, shifted(plan, max(0, round((dinner - began).total_seconds()) - plan.serve)))
            found = self._timetable(request, plan, began, first, dinner)
            if not solver.faults(found.problem, plan):
                return found
        began = zero or max(self._now, dinner - _s(_horizon(request.menu)))
        problem = build_problem(request, self._paces, _progress(done), began)
        if any(end - start > _BREAK for start, end in problem.away):
            problem = with_nothing_left_out(problem)
        plan = joined(
            done,
            self._search(replace(problem, serve_at=max(0, round((dinner - began).total_seconds()))), seconds),
        )
        idle = plan.actions[0].start
        found = self._timetable(request, shifted(plan, -idle), began + _s(idle), first, dinner)
        if solver.faults(found.problem, found.plan):  # It found room only past the days that were fenced off.
            reason = "No plan was found: the cooking does not fit between the times away."
            raise solver.NoPlanError(reason, impossible=False)
        return found

    def _timetable(
        self,
        request: MealRequest,
        plan: solver.Plan,
        began: datetime,
        first: Timetable | None,
        dinner: datetime,
    ) -> Timetable:
        problem = build_problem(request, self._paces, began=began)
        problem = replace(problem, serve_at=max(0, round((dinner - began).total_seconds())))
        if first:
            early = _steps_of(first.plan)
            later = [
                a for a in plan.actions if isinstance(a, solver.StepAction) and (a.dish, a.step) not in early
            ]
            rest = frozenset((action.dish, action.step) for action in later)
            resumes = began + _s(later[0].start) if later else dinner
            request = replace(
                request, sittings=(Sitting(began.astimezone(), early), Sitting(resumes.astimezone(), rest))
            )
        return Timetable(request, problem, plan, began.astimezone())


def _s(seconds: float) -> timedelta:
    return timedelta(seconds=round(seconds))


def _evening_of(end: datetime) -> datetime:
    """Of the day that a window closes, or of the day before where it closes in the small hours."""
    return datetime.combine((end - timedelta(hours=5)).astimezone().date(), _EVENING).astimezone(UTC)


def _served(timetable: Timetable) -> float:
    return timetable.plan.serve + (timetable.starts_at.timestamp() if timetable.starts_at else 0)


def _is_on_time(timetable: Timetable, dinner: datetime) -> bool:
    return _served(timetable) <= dinner.timestamp()


def _steps_of(plan: solver.Plan | None) -> frozenset[StepKey]:
    actions = plan.actions if plan else ()
    return frozenset((one.dish, one.step) for one in actions if isinstance(one, solver.StepAction))


def _progress(done: solver.Plan | None) -> solver.Progress:
    if not done:
        return solver.Progress()
    started = tuple(action for action in done.actions if isinstance(action, solver.StepAction))
    return solver.Progress(max(action.hands_end for action in done.actions), started)


def _horizon(menu: Menu) -> int:
    """Long enough before dinner for every step in turn, with nights to get round."""
    serial = sum(step.work + step.wait for recipe in menu.recipes for step in recipe.steps)
    return min(3 * serial + 2 * 24 * 3600, limits.SECONDS)
