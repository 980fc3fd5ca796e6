"""One cook's pace: what the planner and the meal ask of the profile."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property

from assistant.home.folders import Home
from assistant.home.store import kept_waits, timings
from assistant.home.store.database import reading
from assistant.home.store.kept_waits import KeptWait
from assistant.home.store.timings import Timing
from assistant.profile.estimating.doubts import counts, with_doubts
from assistant.profile.estimating.model import Estimate, PaceModel
from assistant.profile.estimating.priors import Priors
from assistant.profile.estimating.timing import SINK, step_key, step_timing, wash_timing
from recipes.kitchen import Tool
from recipes.recipe import Recipe, Step, kind_of

LATEST = 600
"""How many of a cook's timings are learnt from: some twenty meals."""
_LATEST_OF_DISH = 60
_UNDER_WAY, _OVER = "under way", "just over"
_WATCHED_HEAT = frozenset({"stove", "burner", "hob", "grill", "broiler", "griddle", "fryer", "waffle-iron"})
_COOKING_SKILLS = frozenset({"fry", "griddle"})
_MORE_THAN_PUTTING_IN = 90


class Pace:
    """What a cook's timings, oldest first, say of their times. With none, these are the recipe's."""

    def __init__(
        self, past: Sequence[Timing] = (), waits: Iterable[KeptWait] = (), priors: Priors | None = None
    ) -> None:
        self._past = past
        self._waits = tuple(waits)
        self._priors = priors or Priors()
        self._estimates: dict[Timing, Estimate] = {}

    def work(self, recipe: Recipe, step: Step) -> Estimate:
        """The hands-on time of a step. Quick hands do not make food cook sooner."""
        estimate = self.estimate(step_timing("", recipe, step, 0))
        return estimate._replace(seconds=max(estimate.seconds, step.work)) if _cooks(step) else estimate

    def wash(self, kind: str, tool: Tool) -> Estimate:
        """The time to wash one tool."""
        return self.estimate(wash_timing("", kind, tool, 0)) if tool.wash else Estimate(0, 0)

    def wait(self, recipe: Recipe, step: Step) -> int:
        """The recipe's wait, or the longer one that the cook agreed to remember."""
        return self.kept_wait(step_timing("", recipe, step, 0))

    def estimate(self, timing: Timing) -> Estimate:
        """The hands-on time of the step or wash that a timing describes."""
        if timing not in self._estimates:
            self._estimates[timing] = self._model.estimate(timing)
        return self._estimates[timing]

    def kept_wait(self, timing: Timing) -> int:
        """The wait of the step that a timing describes."""
        step = timing.recipe, timing.step, timing.wait
        return next((kept.seconds for kept in self._waits if kept[:3] == step), timing.wait)

    def today(self, so_far: Sequence[Timing]) -> Pace:
        """The pace for the rest of a meal, given all this cook's timings in it so far."""
        return self._with_meal(so_far, _UNDER_WAY)

    def after(self, meal: Sequence[Timing]) -> Pace:
        """The pace that later meals will be planned at, once this one's timings are in."""
        return self._with_meal(meal, _OVER)

    def _with_meal(self, meal: Sequence[Timing], name: str) -> Pace:
        named = [timing._replace(meal=name) for timing in meal]
        return Pace([*self._past, *named], self._waits, self._priors) if meal else self

    @cached_property
    def timings(self) -> list[Timing]:
        """The timings behind it, with their doubts."""
        return with_doubts(self._past)

    @cached_property
    def trusted(self) -> list[Timing]:
        """The timings that it learnt from."""
        return list(filter(counts, self.timings))

    @cached_property
    def overall(self) -> float:
        """The cook's time over the recipes', for all the steps that they have done: 1.2 is 20% slower."""
        return self._factor([step for step in self._steps if step.recipe != SINK])

    @cached_property
    def skills(self) -> dict[str, float]:
        """The same for each skill, in alphabetical order. Washing up is one."""
        steps: dict[str, list[Timing]] = {}
        for step in self._steps:
            steps.setdefault(self._model.skill(step), []).append(step)
        return {skill: self._factor(steps[skill]) for skill in sorted(steps) if skill}

    def _factor(self, steps: Sequence[Timing]) -> float:
        estimated = sum(self.estimate(step).seconds for step in steps)
        return estimated / sum(step.expected for step in steps) if steps else 1

    @cached_property
    def _steps(self) -> list[Timing]:
        """The latest trusted timing of each step."""
        return list({step_key(timing): timing for timing in self.trusted}.values())

    @cached_property
    def _model(self) -> PaceModel:
        cooking = bool(self.trusted) and self.trusted[-1].meal == _UNDER_WAY
        return PaceModel(self.trusted, self._priors, cooking=cooking)


def _cooks(step: Step) -> bool:
    """Whether a step's hands-on part is food cooking, and not just going in for a wait or coming out."""
    on_heat = step.skill in _COOKING_SKILLS or not _WATCHED_HEAT.isdisjoint(map(kind_of, step.tools))
    return on_heat and step.skill != "plate" and (not step.wait or step.work >= _MORE_THAN_PUTTING_IN)


def load_pace(home: Home, user: str, recipes: Iterable[Recipe] = (), *, without_meal: str = "") -> Pace:
    """A user's pace, from their latest timings, and older ones too of `recipes`.

    `without_meal` leaves out the timings of a meal that is being resumed.
    """
    with reading(home) as connection:
        past = {timing.id: timing for timing in timings.latest(connection, user, LATEST)}
        if len(past) == LATEST:
            for dish in (SINK, *(recipe.id for recipe in recipes)):
                past |= {
                    timing.id: timing for timing in timings.latest(connection, user, _LATEST_OF_DISH, dish)
                }
        waits = kept_waits.of(connection, user)
    return Pace([past[at] for at in sorted(past) if not without_meal or past[at].meal != without_meal], waits)
