"""A meal at one instant: its facts, the problem that remains, and the forecast."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from assistant.meal.forecast.pacing import Pacing
from assistant.meal.forecast.remaining import remaining, times_of
from assistant.meal.forecast.rests import Leeway
from assistant.meal.forecast.sequence import way_to
from assistant.meal.forecast.starts import Forecast, course_of, forecast
from assistant.meal.journal.events import Entry
from assistant.meal.journal.history import History
from assistant.meal.journal.state import Stint, Timer, items_of
from solver import Action, Course, Problem, StepAction

_AS_GOOD_AS_ON_TIME = 180
_NEVER = 10**9


class Moment:
    """Everything here is worked out when first asked for, and never changes."""

    def __init__(self, history: History, pacing: Pacing, at: float) -> None:
        self.history, self.pacing, self.at = history, pacing, at
        self.state, self.now = history.state, int(at)

    def plus(self, *entries: Entry) -> Moment:
        return Moment(self.history.plus(*entries), self.pacing, self.at) if entries else self

    def later(self, at: float) -> Moment:
        return self if at == self.at else Moment(self.history, self.pacing, at)

    @cached_property
    def times(self) -> dict[int, Action]:
        """Each stint's action, with its real or expected times."""
        return times_of(self.state, self.now)

    @cached_property
    def problem(self) -> Problem:
        problem = remaining(self.pacing.problem(self.state), self.state, self.times, self.now)
        dinner = self.state.dinner_time
        serve_at = None if dinner is None else max(0, dinner - self._early)
        return replace(problem, serve_at=serve_at, courses=tuple(map(self._as_promised, problem.courses)))

    def _as_promised(self, course: Course) -> Course:
        """A course at the time that the cooks asked for, or else after the gap that the first plan showed."""
        state = self.state
        gap = self.history.opening.course_gaps.get(course.name, course.least_gap)
        if course.name in state.course_times and state.served:
            gap = max(0, state.course_times[course.name] - max(state.served.values()))
        return Course(course.name, gap, max(gap, course.most_gap))

    @cached_property
    def leeway(self) -> Leeway:
        state, favoured = self.state, self.state.favoured
        over = sorted(
            (self.times[s.id] for s in state.stints.values() if not s.made), key=lambda a: a.hands_end
        )
        first = next((one for one in state.request.sittings[:-1] if one.steps >= state.steps().keys()), None)
        return Leeway(
            made_ahead=first.steps if first else frozenset(),
            ahead_from=round(first.starts.timestamp() - state.began.timestamp()) if first else 0,
            margin=self.history.opening.margin - self._early,
            hurried=state.hurried,
            at_once=frozenset((favoured.dish, step) for step in favoured.steps) if favoured else frozenset(),
            heats=frozenset(kind for kind, tool in state.request.menu.kitchen.tools.items() if tool.heat),
            free_since={action.cook: action.hands_end for action in over},
        )

    @property
    def _early(self) -> int:
        """The part of the margin that is kept to the last."""
        return min(self.history.opening.margin, _AS_GOOD_AS_ON_TIME)

    @cached_property
    def forecast(self) -> Forecast:
        """Raises StuckError."""
        ahead = forecast(self.problem, self.state.to_do, self.leeway)
        if self.state.abandoned:
            courses = dict.fromkeys(ahead.courses, self.now)
            return replace(ahead, actions=(), gaps=(), cooling={}, courses=courses, total=self.now)
        return ahead

    def uses_heat(self, stint: Stint) -> bool:
        return bool(stint.step and self.state.heats(stint.step))

    def is_here(self, cook: int) -> bool:
        """Whether a cook has neither gone nor yet to come."""
        return not any(start <= self.now for start, _ in self.problem.absences.get(cook, ()))

    def is_away(self, second: int) -> bool:
        """Whether the cooks said that they would be out of the kitchen then."""
        return any(start <= second < end for start, end in self.pacing.problem(self.state).away)

    @cached_property
    def dishes(self) -> dict[str, list[str]]:
        """The dishes of each course, in the order of eating."""
        found: dict[str, list[str]] = {course: [] for course in self.forecast.courses}
        for dish in self.problem.dishes:
            found[course_of(self.problem, dish)].append(dish.name)
        return found

    def is_ready(self, course: str) -> bool:
        """Whether every step of a course has ended."""
        ends = {(action.dish, action.step): action.end for action in self.problem.progress.started}
        dishes = (dish for dish in self.problem.dishes if course_of(self.problem, dish) == course)
        return all(ends.get((d.name, step.name), _NEVER) <= self.now for d in dishes for step in d.steps)

    @cached_property
    def courses_served(self) -> list[str]:
        """Under "calm" the serving of each is an event, since the next is timed from it."""
        if self.state.abandoned:
            return []
        if self.problem.goal == "calm":
            return [course for course in self.forecast.courses if course in self.state.served]
        return [name for name, at in self.forecast.courses.items() if at <= self.now and self.is_ready(name)]

    @property
    def next_course(self) -> str | None:
        return next((name for name in self.forecast.courses if name not in self.courses_served), None)

    @property
    def served(self) -> bool:
        """Whether the last course is on the table."""
        return self.next_course is None

    @property
    def finished(self) -> bool:
        return self.state.abandoned or (
            not self.state.unfinished() and self.served and not self.forecast.actions
        )

    def way_to(self, action: Action) -> list[Action]:
        """The washes that lead to an action and then the action, if nothing else stands in its way."""
        steps = way_to(self._with_free_hands, action)
        seconds = sum(step.hands_end - step.start for step in steps)
        own = all(step.cook == action.cook for step in steps)
        return steps if own and steps and steps[-1].hands_end == self.now + seconds else []

    def can_begin(self, action: Action) -> bool:
        """Whether an action can be done now, just as it is."""
        way = self.way_to(action)
        return len(way) == 1 and set(items_of(way[0])) == set(items_of(action))

    @cached_property
    def _with_free_hands(self) -> Problem:
        """The problem if every cook could turn to something else, and leave unfinished what they have."""
        stalled = {stint.id: replace(self.times[stint.id], end=_NEVER) for stint in self.state.unfinished()}
        problem = remaining(self.pacing.problem(self.state), self.state, self.times | stalled, self.now)
        return replace(problem, progress=replace(problem.progress, cooks_free_at={}))

    def open_waits(self) -> Iterator[tuple[Stint, Timer]]:
        """The waits that can still be lengthened, as nothing finished has relied on their end."""
        over = [stint for stint in self.state.stints.values() if stint.ended is not None]
        for stint, timer in self.state.waits():
            since = [
                other for other in over if other.action.start >= timer.end(self.now) and other.id > stint.id
            ]
            if timer.left(self.now) or not any(
                o.follows(stint) or o.soils.keys() & stint.soils for o in since
            ):
                yield stint, timer


def steps_among(actions: Sequence[Action]) -> list[StepAction]:
    return [action for action in actions if isinstance(action, StepAction)]
