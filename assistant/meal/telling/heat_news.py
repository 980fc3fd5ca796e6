"""Telling the cooks each change to what is on, unless the step that they are given says it."""

from __future__ import annotations

from collections.abc import Container, Hashable, Iterator

from assistant.meal.forecast.moment import Moment
from assistant.meal.interface import notices as n
from assistant.meal.interface.view import Heat
from assistant.meal.journal.events import LitHeat
from assistant.meal.telling.heat import heat_of, lights_it, next_uses, uses
from assistant.meal.telling.tasks import planned_task


class HeatNews:
    """Remembers each heat as it was last told, since its dish may have left the meal when it goes off."""

    def __init__(self, moment: Moment) -> None:
        self._told = _lit(moment)

    def news(self, moment: Moment, known: Container[int]) -> Iterator[n.Notice]:
        """`known` holds the stints that the cooks have been given before."""
        before, self._told = self._told, _lit(moment)
        given = [stint for stint in moment.state.unfinished() if stint.status == "in hand"]
        fresh = [use for stint in given if stint.id not in known for use in uses(moment, stint.action)]
        for key, (flame, heat) in before.items():
            if key not in self._told:
                yield n.HeatOff(heat, _condition(moment, flame, heat))
        for key, (flame, heat) in self._told.items():
            stint = moment.state.steps().get((flame.dish, flame.step))
            if key not in before:
                said = any(use.flame.key == key and lights_it(use) for use in fresh)
                if not said and not (stint and stint.made and stint.id not in known):
                    yield n.HeatOn(heat, again=bool(stint and stint.id in known))
            elif flame.until and not before[key][0].until and _may_be_turned_off(flame, heat):
                yield n.HeatKept(heat, planned_task(moment, next_uses(moment)[key].action))


def _lit(moment: Moment) -> dict[Hashable, tuple[LitHeat, Heat]]:
    return {flame.key: (flame, heat_of(moment, flame)) for flame in moment.state.flames}


def _condition(moment: Moment, flame: LitHeat, heat: Heat) -> n.Condition:
    stint = moment.state.steps().get((flame.dish, flame.step))
    if moment.state.abandoned or not stint or stint.status != "done" or stint.made:
        return ""
    if "heat" in heat.step.assumed:
        return "unless needed"
    wait = moment.state.wait_of(stint)
    to_check = wait and wait.rings(moment.now) and (heat.step.until or "wait" in heat.step.assumed)
    return "when done" if to_check else ""


def _may_be_turned_off(flame: LitHeat, heat: Heat) -> bool:
    """Whether a cook might think it finished with: a pan that they have just left, or an emptied oven."""
    return not heat.step.wait and bool(flame.under or not heat.foods)
