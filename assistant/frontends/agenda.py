"""A plan by the clock, before it is cooked or as it stands, for a page or a sheet of paper."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from assistant.frontends.wording.tasks import washing_words
from assistant.frontends.wording.times import about, time_of_day
from assistant.meal.interface.view import View
from assistant.planning.first_plan import Proposal
from assistant.planning.menu import Menu
from assistant.planning.timeline import runs
from assistant.service.snapshot import Snapshot
from recipes.lexicon.durations import readable_duration
from recipes.recipe import Recipe
from solver import Action, StepAction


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
        began = max(now, request.serve_at.timestamp() - plan.serve) if request.serve_at else now
        remarks = tuple(_remarks(proposal, began))
        servings = _servings(plan.courses or {"main": plan.serve})
        return cls(request.menu, request.cooks, plan.actions, began, now, servings, plan.total, remarks)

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
        return AgendaItem(first.start, step.do, first.cook, recipe, amounts, step.until, wait, done)


def _servings(courses: Mapping[str, int]) -> tuple[tuple[int, str], ...]:
    names = {name: "Main course" if name == "main" else name.capitalize() for name in courses}
    return tuple(sorted((at, names[name] if len(courses) > 1 else "Dinner") for name, at in courses.items()))


def _remarks(proposal: Proposal, began: float) -> Iterator[str]:
    plan, request = proposal.plan, proposal.request
    if request.serve_at and (late := began + plan.serve - request.serve_at.timestamp()) >= 60:
        yield f"That is {about(late)} later than you asked."
    for dish in plan.cooling:
        if (waits := plan.serve - proposal.ready[dish]) > 0:
            yield f"{request.menu.recipe(dish).title} is ready {about(waits)} before dinner, and will cool."
    if proposal.saving >= 60:
        yield f"Cooking them together saves {about(proposal.saving)}."
