"""Which burners and ovens are on."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from assistant.meal.forecast.moment import Moment, steps_among
from assistant.meal.interface.view import Heat
from assistant.meal.journal.state import Item, items_of
from solver import Claim

_BURNER_KEPT_ON = 60
_OVEN_KEPT_ON = 600


def heat_on(moment: Moment, before: Mapping[Item, Heat]) -> dict[Item, Heat]:
    """The heat that a dish is using, and whatever was on `before` and is about to be used again."""
    if moment.state.abandoned:
        return {}
    kept = {item: heat for item, heat in before.items() if _needed_soon(moment, item, heat)}
    return kept | {(heat.tool, heat.item): heat for heat in _in_use(moment)}


def _in_use(moment: Moment) -> Iterator[Heat]:
    menu = moment.state.request.menu
    for dish in moment.problem.dishes:
        for claim in dish.claims:
            if menu.kitchen.tools[claim.tool].heat and (item := _held_item(moment, dish.name, claim)):
                yield Heat(claim.tool, item, menu.recipe(dish.name), max(claim.temperatures, default=None))


def _held_item(moment: Moment, dish: str, claim: Claim) -> int | None:
    """The item of a claim that has been lit, and has a step still to end."""
    sequence = moment.at_once.sequence
    places = [sequence.places[dish, user] for user in claim.users]
    begun = steps_among([sequence.actions[place] for place in places if place < sequence.started])
    lit = [action for action in begun if (dish, action.step) not in moment.state.skipped()]
    needed = len(begun) < len(places) or any(action.end > moment.now for action in begun)
    return lit[0].tools[claim.name] if lit and needed else None


def _needed_soon(moment: Moment, item: Item, heat: Heat) -> bool:
    """An oven is slow to heat, so it stays on for any dish. A burner stays on only under the same one."""
    slow = heat.temperature is not None
    by = moment.now + (_OVEN_KEPT_ON if slow else _BURNER_KEPT_ON)
    return any(
        action.start <= by and item in items_of(action) and (slow or action.dish == heat.recipe.id)
        for action in steps_among(moment.forecast.actions)
    )
