"""Which burners and ovens should be on, and what is on them."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterator
from dataclasses import replace
from typing import NamedTuple

from assistant.meal.forecast.moment import Moment, steps_among
from assistant.meal.interface.view import Heat
from assistant.meal.journal.events import LitHeat
from assistant.meal.journal.state import Stint
from assistant.meal.parts import BURNERS, only_heats
from assistant.meal.telling.naming import food_on, vessel_on
from assistant.planning.problem import COPY_MARK
from recipes.recipe import Recipe, Step, kind_of, label_of
from solver import Action, StepAction

_PAN_LEFT_ALONE = 60
_POT_LEFT_SIMMERING = 900
_OVEN_BEFORE_A_PREHEAT = 600
_OVEN_LEFT_HOT = 2400
_GRACE = 120
_TIME_TO_HEAT = 900
_SETS_THE_HEAT = re.compile(r"\b(?:on|over) (?:an? )?(?:low|medium|high|gentle)", re.IGNORECASE)


class HeatUse(NamedTuple):
    """A step on one of its heats."""

    flame: LitHeat
    name: str
    """The heat, as the step's tools name it."""
    recipe: Recipe
    step: Step
    action: StepAction
    stint: Stint | None


def flames(moment: Moment) -> tuple[LitHeat, ...]:
    """What a step is using, what is on and will soon be used again, and an oven that must get hot again."""
    if moment.state.abandoned:
        return ()
    past, coming = _past(moment), next_uses(moment)
    last = {use.flame.key: use for use in past}
    just_said = [use.flame for use in past if use.stint and use.stint.made and use.stint.ended == moment.at]
    found: dict[Hashable, LitHeat] = {}
    for flame in (*(one for one in just_said if not one.under), *moment.state.flames):
        if flame.key in coming and (kept := _kept(moment, flame, last.get(flame.key), coming[flame.key])):
            found[flame.key] = kept
    for use, at in _to_heat_again(moment):
        if at <= moment.now and not moment.state.paused:
            found.setdefault(use.flame.key, replace(use.flame, until=use.action.start + _OVEN_LEFT_HOT))
    found |= {use.flame.key: use.flame for use in past if _runs(moment, use)}
    return tuple(sorted(found.values(), key=lambda flame: (flame.tool, flame.under, flame.item)))


def heat_changes_at(moment: Moment) -> Iterator[int]:
    """The times at which the clock alone may turn something off or on, apart from the ends of waits."""
    lit = {flame.key for flame in moment.state.flames}
    yield from (flame.until for flame in moment.state.flames if flame.until)
    yield from (at for use, at in _to_heat_again(moment) if use.flame.key not in lit)


def heat_of(moment: Moment, flame: LitHeat) -> Heat:
    recipe = moment.state.request.menu.recipe(flame.dish)
    step = recipe.step(flame.step)
    if flame.under:
        name = next(
            name for name in moment.state.heats(step) if _flame(recipe, step, name, 0).key == flame.key
        )
        vessel = "" if "tools" in step.assumed else vessel_on(step, name)
        copy = "".join(filter(str.isdigit, label_of(vessel).partition(COPY_MARK)[2]))
        foods: tuple[str, ...] = (food_on(recipe, step, name),)
        return Heat(flame.tool, flame.item, recipe, step, None, kind_of(vessel), foods, copy)
    own = [use for use in _past(moment) if use.flame.key == flame.key]
    inside = [
        use for use in own if not only_heats(use.step) and (_runs(moment, use) or _goes_on(moment, use))
    ]
    foods = tuple(dict.fromkeys(food_on(use.recipe, use.step, use.name) for use in inside))
    stated = [use.step for use in own if "temperature" not in use.step.assumed and use.step.temperature]
    setting = next((one for one in reversed(stated) if only_heats(one)), stated[-1] if stated else None)
    return Heat(flame.tool, flame.item, recipe, step, setting.temperature if setting else None, foods=foods)


def uses(moment: Moment, action: Action, stint: Stint | None = None) -> list[HeatUse]:
    if not isinstance(action, StepAction):
        return []
    recipe = moment.state.request.menu.recipe(action.dish)
    step = recipe.step(action.step)
    return [
        HeatUse(_flame(recipe, step, name, action.tools.get(name, 1)), name, recipe, step, action, stint)
        for name in moment.state.heats(step)
    ]


def next_uses(moment: Moment) -> dict[Hashable, HeatUse]:
    """For each heat, the first step that is yet to use it."""
    ahead = sorted(steps_among(moment.forecast.actions), key=lambda action: -action.start)
    return {use.flame.key: use for action in ahead for use in uses(moment, action)}


def lights_it(use: HeatUse) -> bool:
    """Whether a step's own words have the cook turn its heat on."""
    if not use.flame.under:
        return only_heats(use.step) or "°" in use.step.do
    alone = sum(kind_of(tool) in BURNERS for tool in use.step.tools) == 1
    sets_it = alone and bool(_SETS_THE_HEAT.search(use.step.do))
    first = next(step for step in use.recipe.steps if use.name in step.tools)
    return not label_of(use.name) or first.id == use.step.id or sets_it


def _flame(recipe: Recipe, step: Step, name: str, item: int) -> LitHeat:
    vessel = vessel_on(step, name)
    under = name if label_of(name) else vessel if label_of(vessel) else step.id
    tool = kind_of(name)
    return LitHeat(tool, item, f"{recipe.id}/{under}" if tool in BURNERS else "", recipe.id, step.id)


def _past(moment: Moment) -> list[HeatUse]:
    stints = (stint for stint in moment.state.steps().values() if stint.status != "skipped")
    return [use for stint in stints for use in uses(moment, stint.action, stint)]


def _runs(moment: Moment, use: HeatUse) -> bool:
    """A pan whose step has been set aside does not stay on its burner."""
    assert use.stint
    aside = use.stint.status == "set aside" and use.flame.under
    return moment.times[use.stint.id].end > moment.now and not aside


def _goes_on(moment: Moment, use: HeatUse) -> bool:
    """Whether a later step of the dish is to find its food where this one left it."""
    begun = moment.state.steps()
    later = (step for step in use.recipe.steps if use.name in step.tools)
    return bool(label_of(use.name)) and any((use.recipe.id, step.id) not in begun for step in later)


def _kept(moment: Moment, flame: LitHeat, last: HeatUse | None, coming: HeatUse) -> LitHeat | None:
    """A flame that no step is using, if it is worth leaving on. Only news can put it out before its time."""
    if flame.under and not (last and last.stint and last.stint.status == "done" and last.action.tools):
        return None
    until, latest = flame.until, flame.until
    if until is None:
        since = moment.times[last.stint.id].end if last and last.stint and flame.under else moment.now
        latest = since + _may_idle(last, coming)
        until = latest + _GRACE
    is_news = flame.until is None or moment.history.entries[-1].at == moment.at
    if moment.now >= until or (is_news and coming.action.start > (latest or until)):
        return None
    named = (last or coming).flame
    return replace(flame, dish=named.dish, step=named.step, until=until)


def _may_idle(last: HeatUse | None, coming: HeatUse) -> int:
    if not (last and last.flame.under):
        return _OVEN_BEFORE_A_PREHEAT if only_heats(coming.step) else _OVEN_LEFT_HOT
    allowed = min(coming.step.within.get(last.step.id, 0), _POT_LEFT_SIMMERING)
    return _POT_LEFT_SIMMERING if last.step.wait and label_of(last.name) else max(allowed, _PAN_LEFT_ALONE)


def _to_heat_again(moment: Moment) -> Iterator[tuple[HeatUse, int]]:
    """Each oven whose next step counts on a past preheat, with the time to turn it on if it is off."""
    heated = {
        kind_of(s.step.tools[0]) for s in moment.state.steps().values() if s.step and only_heats(s.step)
    }
    for use in next_uses(moment).values() if heated else ():
        if use.flame.tool in heated and use.step.temperature and not only_heats(use.step):
            yield use, use.action.start - _TIME_TO_HEAT
