"""How hands-on time grows with the servings: twice the onions take longer to chop, but not to fry."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import replace

from recipes import limits
from recipes.ordering import earlier_steps
from recipes.recipe import Step

# The share of a step's work that is done piece by piece, by its skill or else its first word.
# The rest is done once: fetching the board, or waiting for the heat to do its part.
_PIECEWORK = {
    0.9: "griddle",
    0.8: "chop cut slice dice mince peel grate shred trim core pit halve quarter julienne zest juice squeeze "
    "shape form roll wrap stuff fill skewer thread coat bread dredge assemble crack score debone shell",
    0.5: "plate serve garnish divide arrange spread mash wash rinse pat",
    0.25: "mix whisk beat knead toss rub fold sift season",
}
_ANOTHER_VESSEL = 0.4
_HEATING = 0.6
_SHARE = {word: share for share, words in _PIECEWORK.items() for word in words.split()}


def scale_work(steps: tuple[Step, ...], factor: float) -> tuple[Step, ...]:
    """The steps for `factor` times the servings. Deadlines stay as they are, and so does cooking."""
    if factor == 1:
        return steps
    hurried = _inside_deadlines(steps) if factor > 1 else set()
    return tuple(step if step.id in hurried else _heated(_scaled(step, factor), factor) for step in steps)


def side_by_side(steps: tuple[Step, ...], shared: Collection[str], vessels: int) -> tuple[Step, ...]:
    """The steps where some are shared among vessels: each one needs tending, but comes to the boil sooner."""
    hurried = _inside_deadlines(steps)

    def tended(step: Step) -> Step:
        if step.id in hurried or step.unscaled_work:
            return step
        work = min(round(step.work * (1 + _ANOTHER_VESSEL * (vessels - 1))), limits.SECONDS)
        return replace(step, work=work, unscaled_work=step.work)

    return tuple(_heated(tended(step), 1 / vessels) if step.id in shared else step for step in steps)


def _heated(step: Step, factor: float) -> Step:
    """A larger amount goes in a wider pot on a larger burner, so its time grows less than it does."""
    if not step.heat_up:
        return step
    heat_up = min(max(30, round(step.heat_up * factor**_HEATING / 30) * 30), limits.SECONDS // 2)
    more = heat_up - step.heat_up
    calls = tuple(replace(call, at=call.at + more) for call in step.calls if call.at + more > 0)
    return replace(step, heat_up=heat_up, wait=min(step.wait + more, limits.SECONDS), calls=calls)


def _scaled(step: Step, factor: float) -> Step:
    verb = re.match(r"(?:\w+ly\s)?(\w*)", step.do.lower())
    share = _SHARE.get(step.skill or (verb[1] if verb else ""), 0)
    seconds = step.work * (1 + share * (factor - 1))
    work = min(max(round(seconds / 5) * 5, min(step.work, 5)), limits.SECONDS)
    if not share or (work - step.work) * (factor - 1) <= 0:
        return step
    written = step.unscaled_work or step.work
    return replace(step, work=work, unscaled_work=None if work == written else written)


def _inside_deadlines(steps: tuple[Step, ...]) -> set[str]:
    """The steps that must fit between a step and its deadline. If they grew, no plan might exist."""
    earlier = earlier_steps(steps)
    return {
        between
        for step in steps
        for between in earlier[step.id]
        if not earlier[between].isdisjoint(step.within)
    }
