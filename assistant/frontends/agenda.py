"""A plan by the clock, before it is cooked or as it stands, for a page or a sheet of paper."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime

from assistant.frontends.wording.tasks import washing_words
from assistant.frontends.wording.times import time_of_day
from assistant.meal.interface.view import View
from assistant.planning.first_plan import Proposal
from assistant.planning.menu import Menu
from assistant.planning.outcome import course_name, outcome
from assistant.planning.timeline import runs
from assistant.service.snapshot import Snapshot
from recipes.lexicon.durations import readable_duration
from recipes.recipe import Recipe
from solver import Action, StepAction

_COLOURS = 8


@dataclass(frozen=True, slots=True)
class AgendaItem:
    """A step, a run of washes, or a course that is served, which has no `cook`."""

    at: int
    words: str
    cook: int | None = None
    recipe: Recipe | None = None
    amounts: tuple[str, ...] = ()
    until: str = ""
    wait: str = ""
    calls: tuple[str, ...] = ()
    """What to do in the course of the wait."""
    done: bool = False


@dataclass(frozen=True, slots=True)
class Agenda:
    menu: Menu
    cooks: tuple[str, ...]
    actions: tuple[Action, ...]
    began: float
    """Second 0, in seconds since 1970, as is `now`."""
    now: float
    servings: tuple[tuple[int, str], ...]
    """When each course is served, and its name."""
    total: int
    late: float = 0
    """Seconds by which dinner misses the time that was asked for."""
    remarks: tuple[str, ...] = ()
    done: tuple[Action, ...] = ()
    second: int | None = None
    """Where a meal under way stands."""

    @classmethod
    def of(cls, snapshot: Snapshot, now: float) -> Agenda | None:
        """That of the meal, or else of the choice, if it has a plan."""
        if snapshot.talk.meal:
            return cls.of_meal(snapshot.talk.meal)
        return cls.of_plan(snapshot.preview.proposal, now) if snapshot.preview.proposal else None

    @classmethod
    def of_plan(cls, proposal: Proposal, now: float) -> Agenda:
        """It begins now, or as late as dinner allows."""
        plan, request = proposal.plan, proposal.request
        began = max(now, start.timestamp()) if (start := proposal.moment(0)) else now
        late = began + plan.serve - request.serve_at.timestamp() if request.serve_at else 0
        remarks = tuple(outcome(proposal, datetime.fromtimestamp(now)))
        servings = _servings(plan.courses or {"main": plan.serve})
        return cls(request.menu, request.cooks, plan.actions, began, now, servings, plan.total, late, remarks)

    @classmethod
    def of_meal(cls, meal: View) -> Agenda:
        began, tasks = meal.began.timestamp(), [task for task in meal.timeline if task.status != "skipped"]
        return cls(
            meal.request.menu,
            tuple(cook.name for cook in meal.cooks),
            tuple(task.action for task in tasks),
            began,
            began + meal.now,
            _servings({course.name: course.at for course in meal.courses} or {"main": meal.serve}),
            meal.total,
            meal.late,
            done=tuple(task.action for task in tasks if task.status in ("done", "waiting")),
            second=None if meal.finished else meal.now,
        )

    @property
    def serve(self) -> int:
        return self.servings[0][0]

    def clock(self, second: float) -> str:
        """A second of the plan as a time of day, with its weekday unless that is today."""
        return time_of_day(self.began + second, self.now)

    def items(self) -> list[AgendaItem]:
        """All that happens, in order."""
        served = [AgendaItem(second, name) for second, name in self.servings]
        return sorted([*served, *map(self._item, runs(self.actions))], key=lambda item: item.at)

    def _item(self, run: list[Action]) -> AgendaItem:
        first, done = run[0], run[-1] in self.done
        if not isinstance(first, StepAction):
            return AgendaItem(first.start, washing_words(run), first.cook, done=done)
        recipe = self.menu.recipe(first.dish)
        step = recipe.step(first.step)
        amounts = tuple(f"{line} in all" if line in step.divided else line for line in step.ingredients)
        wait = readable_duration(step.wait) if step.wait and "wait" not in step.assumed else ""
        calls = tuple(
            f"at {self.clock(first.hands_end + call.at)[-5:]}: {call.say}"
            + f" ({'; '.join(call.ingredients)})" * bool(call.ingredients)
            for call in step.calls
        )
        return AgendaItem(first.start, step.do, first.cook, recipe, amounts, step.until, wait, calls, done)


def colours_of(recipes: Sequence[Recipe]) -> dict[str, int]:
    """The number of each dish's colour in the style sheets, from 1."""
    return {recipe.id: 1 + place % _COLOURS for place, recipe in enumerate(recipes)}


def _servings(courses: Mapping[str, int]) -> tuple[tuple[int, str], ...]:
    names = {name: course_name(name).capitalize() if len(courses) > 1 else "Dinner" for name in courses}
    return tuple(sorted((at, names[name]) for name, at in courses.items()))
