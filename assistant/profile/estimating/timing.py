"""A step or a wash, as the profile files it."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby

from assistant.home.store.timings import Timing
from recipes.kitchen import Tool
from recipes.recipe import Recipe, Step

WASHING = "washing up"
"""The skill of every wash."""
SINK = "(sink)"
"""What a wash has in place of a recipe; its step is the kind of tool."""

StepKey = tuple[str, str, int]

_MOST_IN_GUESSED_MEAL = 40
_SHARED_WORDS = 0.6


def step_timing(user: str, recipe: Recipe, step: Step, seconds: float) -> Timing:
    """The timing of a step's hands-on part. Add what else is known with `_replace`."""
    planned = step.unscaled_work or step.work
    scale = step.work / planned
    return Timing(user, recipe.id, step.id, step.skill, planned, seconds, scale, step.do, wait=step.wait)


def wash_timing(user: str, kind: str, tool: Tool, seconds: float) -> Timing:
    """The timing of one wash. Add what else is known with `_replace`."""
    return Timing(user, SINK, kind, WASHING, tool.wash, seconds)


def step_key(timing: Timing) -> StepKey:
    """What the timings of one step share, in any letter case. Editing `work` makes another step."""
    return timing.recipe.casefold(), timing.step.casefold(), round(timing.planned)


def skill_of(timing: Timing) -> str:
    """The skill, in no particular letter case."""
    return timing.skill.casefold()


def slowness(timing: Timing) -> float:
    """The logarithm of the real time over the recipe's: 0 on time, above 0 when slower."""
    return math.log(max(timing.took, 0.1) / timing.expected)


@lru_cache(maxsize=1024)
def same_work(words: str, others: str) -> bool:
    """Whether two instructions differ only as by a touch-up or new amounts. An unknown one matches any."""
    first, second = ({*re.findall(r"[^\W\d]+", text.casefold())} for text in (words, others))
    return not first or not second or 2 * len(first & second) >= _SHARED_WORDS * (len(first) + len(second))


def by_meal(timings: Sequence[Timing]) -> list[Sequence[Timing]]:
    """Timings, oldest first, split into meals. Where they name no meal, it is guessed."""
    meals: list[Sequence[Timing]] = []
    for meal, run in groupby(timings, lambda timing: timing.meal):
        if meal:
            meals.append(list(run))
        else:
            meals.extend(dishes for part in _until_repeat(run) for dishes in _interleaved(part))
    return meals


def _until_repeat(timings: Iterator[Timing]) -> Iterator[list[Timing]]:
    """Runs in which no step comes twice. A tool may well be washed twice in a meal."""
    run: list[Timing] = []
    seen: set[tuple[str, str]] = set()
    for timing in timings:
        step = timing.recipe, timing.step
        if (step in seen and timing.recipe != SINK) or len(run) == _MOST_IN_GUESSED_MEAL:
            yield run
            run, seen = [], set()
        run.append(timing)
        seen.add(step)
    yield run


def _interleaved(timings: Sequence[Timing]) -> Iterator[Sequence[Timing]]:
    """Runs that end where every dish begun so far has ended."""
    last = {timing.recipe: at for at, timing in enumerate(timings)}
    start = end = 0
    for at, timing in enumerate(timings):
        end = max(end, last[timing.recipe])
        if at == end:
            yield timings[start : end + 1]
            start = end + 1
