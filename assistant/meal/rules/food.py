"""Commands about a dish's food: it is made already, it is spoilt, or it is wanted next."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace

from assistant.meal.forecast.moment import Moment, steps_among
from assistant.meal.forecast.sequence import StuckError, steps_before
from assistant.meal.forecast.starts import Forecast
from assistant.meal.interface import commands as c
from assistant.meal.interface import notices as n
from assistant.meal.journal import events as e
from assistant.meal.journal.state import Stint, identity
from assistant.meal.parts import made_from, only_heats, parts_of, steps_leading_to
from assistant.meal.replanning.rearranging import late
from assistant.meal.rules.cooks import cook_meant, timer_for
from assistant.meal.rules.decision import Decision, RefusedError, change, changes
from assistant.meal.telling.heat import uses
from assistant.meal.telling.naming import food_of, food_on, product_of
from assistant.planning.links import last_steps
from recipes.recipe import Recipe, Step
from solver import Action

_WORTH_ASKING = 60
"""From this many seconds, it matters whether a wait has passed."""
_BARELY_BEGUN = 30
_JUST_OFF_THE_HEAT = 120
_MOST_BEFORE_A_FAVOUR = 6
_STORING = frozenset({"cool", "store", "fetch", "heat", "reheat", "off"})


def decide(command: c.FoodCommand, moment: Moment) -> Decision:
    match command:
        case c.AlreadyDone():
            return _already_done(moment, command)
        case c.Redo():
            return _redo(moment, _spoilt_one(moment, command))
        case c.DoNow():
            return _do_now(moment, command)


def _named(moment: Moment, dish: str, steps: tuple[str | None, ...]) -> tuple[Recipe, list[Step]]:
    try:
        recipe = moment.state.request.menu.recipe(dish)
        return recipe, [recipe.step(step) for step in steps if step]
    except KeyError:
        raise RefusedError(n.Reason.NO_SUCH_DISH) from None


def _already_done(moment: Moment, command: c.AlreadyDone) -> Decision:
    recipe, named = _named(moment, command.dish, command.steps)
    begun = moment.state.steps()
    ids = {one for step in named for one in made_from(recipe, step)} or {
        step.id for step in recipe.steps if not only_heats(step)
    }
    ids |= _preheats_spared(moment, recipe, ids)
    stints = {step.id: begun.get((recipe.id, step.id)) for step in recipe.steps if step.id in ids}
    over = {name for name, stint in stints.items() if stint and moment.times[stint.id].end <= moment.now}
    if over == ids:
        raise RefusedError(n.Reason.ALL_BEGUN, recipe.title)
    last = named[-1] if named and named[-1].wait >= _WORTH_ASKING and named[-1].id not in over else None
    if last and command.waited is None:
        answers = replace(command, waited=True), replace(command, waited=False)
        return Decision(notices=(n.AskWaitOver(food_of(recipe, last), last.wait, *answers),))
    waiting = last if command.waited is False else None
    steps = [step for step in recipe.steps if step.id in ids - over and step is not waiting]
    events = [_passing(moment, recipe, step) for step in steps]
    if waiting:
        events += _waiting_from_now(moment.plus(*changes(moment, "made", events).entries), recipe, waiting)
    if not events:
        raise RefusedError(n.Reason.ALREADY_SO)
    notice = n.FoodChanged(recipe, _name(recipe, named), "made", tuple(steps))
    return Decision(changes(moment, "made", events).entries, () if waiting else (notice,))


def _preheats_spared(moment: Moment, recipe: Recipe, ids: set[str]) -> set[str]:
    """The dish's preheats that no step would still be waiting for."""
    steps, begun = moment.forecast.sequence.steps, moment.state.steps()
    left = [key for key in steps if key not in begun and not (key[0] == recipe.id and key[1] in ids)]
    wanted = {earlier for key in left for earlier in steps_before(key[0], steps[key])}
    return {step.id for step in recipe.steps if only_heats(step) and (recipe.id, step.id) not in wanted}


def _passing(moment: Moment, recipe: Recipe, step: Step) -> tuple[e.Event, ...]:
    stint = moment.state.steps().get((recipe.id, step.id))
    wait = moment.state.wait_of(stint) if stint else None
    return (e.TimerMoved(wait.id, 0),) if wait else (e.Made(recipe.id, step.id),)


def _waiting_from_now(moment: Moment, recipe: Recipe, step: Step) -> list[tuple[e.Event, ...]]:
    """The events by which a step's work is over and its wait begins. Its tools are taken to be clean."""
    events: list[tuple[e.Event, ...]] = []
    if (recipe.id, step.id) not in moment.state.steps():
        if not (way := moment.way_to(moment.forecast.action((recipe.id, step.id)))):
            raise RefusedError(n.Reason.NOT_READY)
        events.append((e.Began(replace(way[-1], start=moment.now)),))
        moment = moment.plus(e.Entry(moment.at, events[0]))
    stint = moment.state.steps()[recipe.id, step.id]
    if stint.ended is None:
        events.append((e.Made(recipe.id, step.id), timer_for(moment, stint)))
    return events


def _spoilt_one(moment: Moment, command: c.Redo) -> Stint:
    """The step whose food the cook means."""
    state = moment.state
    stints = [
        s for s in state.steps().values() if s.step and s.status != "skipped" and not only_heats(s.step)
    ]
    if command.dish:
        recipe, named = _named(moment, command.dish, (command.step,))
        ids = made_from(recipe, named[0]) if named else {step.id for step in recipe.steps}
        stints = [s for s in stints if identity(s.action) in {(recipe.id, one) for one in ids}]
    if not stints:
        raise RefusedError(n.Reason.NOT_BEGUN)
    if command.step:
        return stints[-1]
    own = state.in_hand(cook_meant(state, command.cook))
    hot = [
        s for s in stints if moment.uses_heat(s) and moment.times[s.id].end > moment.now - _JUST_OFF_THE_HEAT
    ]
    rung = [stint for stint, timer in state.waits() if stint in stints and timer.rings(moment.now)]
    # A step that has only just been given has burnt nothing yet.
    frying = [own] if own and own in hot and own.worked(moment.at) >= _BARELY_BEGUN else []
    likeliest = (
        frying or rung or [s for s in hot if s is not own] or [own if own in stints and own else stints[-1]]
    )
    latest = {identity(stint.action)[0]: stint for stint in likeliest}
    if len(latest) > 1:
        raise RefusedError(n.Reason.WHICH_FOOD, *(s.recipe.title for s in latest.values() if s.recipe))
    return likeliest[-1]


def _redo(moment: Moment, spoilt: Stint) -> Decision:
    assert spoilt.recipe
    assert spoilt.step
    recipe = moment.state.request.menu.recipe(spoilt.recipe.id)
    begun = {step: stint for (dish, step), stint in moment.state.steps().items() if dish == recipe.id}
    foods = [made_from(recipe, recipe.step(step)) for step in begun]
    ids = {one for food in foods if spoilt.step.id in food for one in food}
    lit = {flame.key for flame in moment.state.flames}
    for step in recipe.steps:
        cold = step.id in begun and not any(
            use.flame.key in lit for use in uses(moment, begun[step.id].action)
        )
        if only_heats(step) and cold and any(step.id in recipe.step(one).after for one in ids):
            ids.add(step.id)
    # On the day itself, what is made again goes straight on, and not by way of the fridge.
    stored = [] if moment.leeway.made_ahead else [s.id for s in recipe.steps if _stores(s, ids)]
    stints = [stint for step, stint in begun.items() if step in ids]
    steps = tuple(stint.step for stint in stints if stint.step and stint.step.id not in stored)
    events: list[tuple[e.Event, ...]] = [(e.Spoilt(tuple(stint.id for stint in stints)),)]
    events += [(e.Made(recipe.id, step),) for step in stored]
    burnt = (food_on(recipe, spoilt.step, heat) for heat in moment.state.heats(spoilt.step))
    notice = n.FoodChanged(recipe, next(burnt, product_of(recipe, spoilt.step)), "spoilt", steps)
    return Decision(changes(moment, "redo", events).entries, (notice,))


def _stores(step: Step, ids: set[str]) -> bool:
    """Whether planning added a step to see the food of one of these through a long wait."""
    base, _, added = step.id.rpartition("~")
    return base in ids and added in _STORING


def _do_now(moment: Moment, command: c.DoNow) -> Decision:
    """A step on the heat, or one that is well under way, is finished first."""
    recipe, named = _named(moment, command.dish, (command.step,))
    cook = command.cook or next(one for one in (*moment.state.cooks, 1) if moment.is_here(one))
    stint, leaving = moment.state.in_hand(cook), []
    if stint and not moment.uses_heat(stint) and stint.worked(moment.at) < _BARELY_BEGUN:
        leaving = [] if identity(stint.action)[0] == recipe.id and not named else [e.Withdrawn(stint.id)]
    free = moment.plus(e.Entry(moment.at, tuple(leaving)))
    steps = _within_reach(free, recipe, named)
    wish = e.Favoured(cook, recipe.id, tuple(step.id for step in steps))
    try:
        favoured = _harmless(free, wish)
    except RefusedError as refusal:
        if recipe.serve_within is not None and steps[1:] and steps[-1].id in last_steps(recipe):
            wish = replace(wish, steps=wish.steps[:-1])  # It is finished when it is wanted.
        if refusal.reason is not n.Reason.WOULD_SPOIL or not (order := _after_what_presses(moment, wish)):
            raise
        notice = n.FoodChanged(recipe, _name(recipe, named), "after what presses", tuple(steps))
        return Decision(change(moment, "favour", wish, e.Planned(order), cook=cook).entries, (notice,))
    events: list[e.Event] = [*leaving, favoured]
    if at_once := not free.state.unfinished(cook):
        if not (way := free.way_to(replace(free.forecast.action((recipe.id, steps[0].id)), cook=cook))):
            raise RefusedError(n.Reason.NOT_READY)
        events.append(e.Began(way[0]))
    chosen = tuple(steps[: len(favoured.steps)])
    notice = n.FoodChanged(recipe, _name(recipe, named), "next" if at_once else "after this", chosen)
    return Decision(change(moment, "favour", *events, cook=cook).entries, (notice,))


def _within_reach(moment: Moment, recipe: Recipe, named: list[Step]) -> list[Step]:
    """The steps on the way to those named that can be done one after another, with no wait between."""
    wanted = {one for step in named for one in (step.id, *steps_leading_to(recipe, step))}
    ahead = [
        a
        for a in steps_among(moment.forecast.actions)
        if a.dish == recipe.id and a.step in (wanted or [a.step])
    ]
    if not ahead:
        raise RefusedError(n.Reason.ALL_BEGUN, recipe.title)
    times = {key: moment.times[stint.id] for key, stint in moment.state.steps().items()}
    over = {key for key, action in times.items() if action.end <= max(moment.now, action.hands_end)}
    steps = []
    for action in ahead:
        key = (action.dish, action.step)
        if over.issuperset(steps_before(action.dish, moment.forecast.sequence.steps[key])):
            steps.append(recipe.step(action.step))
            over |= {key} if action.end == action.hands_end else set()
    if not steps:
        raise RefusedError(n.Reason.NOT_READY)
    return steps


def _harmless(moment: Moment, favoured: e.Favoured) -> e.Favoured:
    """As many of these steps as spoil no other food and leave no dish to go cold, or else the first alone."""
    spoilt: set[str] = set()
    for count in range(len(favoured.steps), 0, -1):
        fewer = replace(favoured, steps=favoured.steps[:count])
        with suppress(StuckError):
            ahead = moment.plus(e.Entry(moment.at, (fewer,))).forecast
            if any(ahead.action((fewer.dish, step)).cook != fewer.cook for step in fewer.steps):
                if count == 1:
                    raise RefusedError(n.Reason.NOT_FOR_A_CHILD)
                continue
            spoilt = _spoiling(ahead) - _spoiling(moment.forecast)
            cools = fewer.dish in ahead.cooling.keys() - moment.forecast.cooling.keys()
            if not spoilt and (count == 1 or not cools):
                return fewer
    titles = [recipe.title for recipe in moment.state.request.menu.recipes if recipe.id in spoilt]
    raise RefusedError(n.Reason.WOULD_SPOIL if titles else n.Reason.NOT_READY, *titles)


def _after_what_presses(moment: Moment, favoured: e.Favoured) -> tuple[Action, ...]:
    """The order with these steps after as few others as spoils nothing; none if it takes many."""
    ahead, keys = moment.forecast, [(favoured.dish, step) for step in favoured.steps]
    wanted = [
        replace(ahead.action(key), cook=favoured.cook) for key in keys if key not in moment.state.steps()
    ]
    others = [action for action in ahead.actions if identity(action) not in keys]
    for count in range(1, _MOST_BEFORE_A_FAVOUR + 1):
        with suppress(StuckError):
            other = ahead.reordered([*others[:count], *wanted, *others[count:]])
            if late(other) <= late(ahead):
                return other.actions
    return ()


def _spoiling(ahead: Forecast) -> set[str]:
    """The dishes that would miss a deadline whose clock is running, or that a favoured step would set."""
    sequence, first = ahead.sequence, ahead.leeway.at_once
    missed = (gap for gap in ahead.gaps if gap.seconds > gap.limit)
    return {g.step[0] for g in missed if sequence.places[g.after] < sequence.started or g.after in first}


def _name(recipe: Recipe, named: list[Step]) -> str:
    """The part of a dish that these steps finish; nothing where it has no name."""
    if not named:
        return recipe.title
    names = [name for name, step in parts_of(recipe).items() if step == named[-1].id]
    return min(names, key=lambda name: name.casefold() in recipe.title.casefold(), default="")
