"""Burners and ovens, named so that only one can be meant."""

from __future__ import annotations

from collections.abc import Sequence

from assistant.meal.interface import notices as n
from assistant.meal.interface.view import Heat, View
from assistant.meal.parts import BURNERS
from assistant.talk.saying.wording import Wording
from recipes.lexicon.words import singular


def whats_on(view: View, words: Wording) -> str:
    """The answer to "what's on?"."""
    return _listed("heat.on", view.heat, view, words) if view.heat else words.say("heat.nothing")


def word_heat(notice: n.HeatNotice, view: View, words: Wording, others: Sequence[Heat]) -> str:
    """`others` holds all that the cooks have had on until this turn, or have now."""
    match notice:
        case n.HeatOff(heat, condition):
            key = f"heat.off_{condition.replace(' ', '_')}" if condition else "heat.off"
            return words.say(key, heat=heat_name(heat, others, view, words))
        case n.HeatOn(heat, again):
            text = words.say(
                "heat.back" if again else "heat.light", heat=heat_name(heat, others, view, words)
            )
            degrees = heat.temperature
            return (
                text
                if degrees is None
                else f"{text} {words.say('heat.setting', degrees=_degrees(degrees, view, words))}"
            )
        case n.HeatKept(heat, task):
            left = task.action.start - view.now
            key = "heat.kept_low" if heat.tool in BURNERS else "heat.kept"
            return words.say(key, heat=heat_name(heat, others, view, words), time=words.about(left))
        case n.StillOn(heats, sure):
            return _listed("heat.still_on" if sure else "heat.should_be_on", heats, view, words)
        case n.MoveFood(food, tool, when):
            key = "heat.move_burner" if tool in BURNERS else f"heat.move_{when}"
            return words.say(key, food=words.dish(food), tool=words.tool(tool))


def heat_name(heat: Heat, among: Sequence[Heat], view: View, words: Wording) -> str:
    """Such as "the burner under the potato pot". Its dish or its step sets it apart from a namesake."""
    if heat.foods == (heat.recipe.title,) and not heat.vessel and heat.tool in BURNERS:
        # An import's pan may be known only by its dish, which fits that dish's other pan as well.
        own = (other for other in among if other.tool in BURNERS and other.recipe.id == heat.recipe.id)
        if not all(_same(other, heat) for other in own):
            return words.say("heat.burner_of_step", task=words.gist(heat.step))
    name = _plain_name(heat, words)
    rivals = [other for other in among if _plain_name(other, words) == name and not _same(other, heat)]
    if not rivals:
        return name
    if all(other.recipe.id != heat.recipe.id for other in rivals):
        return words.say("heat.of_dish", heat=name, dish=words.short(heat.recipe, view))
    return words.say("heat.of_step", heat=name, task=words.gist(heat.step))


def _same(one: Heat, other: Heat) -> bool:
    alike = (one.tool, one.item) == (other.tool, other.item)
    return alike and (
        one.tool not in BURNERS or (one.recipe.id, one.step.id) == (other.recipe.id, other.step.id)
    )


def _plain_name(heat: Heat, words: Wording) -> str:
    if heat.tool not in BURNERS:
        return words.say("name.the", name=words.tool(heat.tool))
    food = words.dish(heat.foods[0])
    if not heat.vessel:
        return words.say("heat.under_food", food=food)
    vessel = words.say("name.labelled", label=singular(food), tool=words.tool(heat.vessel))
    return words.say("heat.under_copy" if heat.copy else "heat.under", vessel=vessel, number=heat.copy)


def _listed(key: str, heats: Sequence[Heat], view: View, words: Wording) -> str:
    names = []
    for heat in heats:
        name = heat_name(heat, heats, view, words)
        if heat.temperature is not None:
            name = words.say("heat.at", heat=name, degrees=_degrees(heat.temperature, view, words))
        if heat.foods and heat.tool not in BURNERS:
            foods = [words.say("name.the", name=words.dish(food)) for food in heat.foods]
            name = words.say("heat.with", heat=name, foods=words.language.join(foods))
        names.append(name)
    return words.say(key, heats=words.language.join(names))


def _degrees(celsius: int, view: View, words: Wording) -> str:
    """In the scale that the meal's recipes use."""
    texts = " ".join(step.do for recipe in view.request.menu.recipes for step in recipe.steps)
    fahrenheit = "°F" in texts and "°C" not in texts
    return words.prose(f"{25 * round((celsius * 1.8 + 32) / 25)} °F" if fahrenheit else f"{celsius} °C")
