"""A meal's state, as the problem that remains."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from assistant.meal.forecast.sequence import steps_before
from assistant.meal.journal.state import Item, State
from assistant.planning.links import StepKey
from solver import Action, Claim, Dish, ItemState, Problem, Progress, Step, StepAction, WashAction
from solver.limits import MOMENT
from solver.problem import Stretch


def times_of(state: State, now: int) -> dict[int, Action]:
    """Each stint's action, with its real times, and expected ones where it is not over."""
    hands_ends = {s.id: int(s.ended) for s in state.stints.values() if s.ended is not None}
    free_at = dict.fromkeys(state.cooks, now)
    for stint in state.unfinished():
        # However long it has overrun, it is not over until the cook says so.
        worked = stint.banked + (0 if stint.since is None else now - int(stint.since))
        free_at[stint.cook] += max(1, stint.expected - int(worked))
        hands_ends[stint.id] = free_at[stint.cook]
    wait_ends = {stint.id: timer.end(now) for stint, timer in state.waits()}
    times: dict[int, Action] = {}
    for number, stint in state.stints.items():
        action, hands_end = stint.action, hands_ends[number]
        if isinstance(action, StepAction):
            wait = action.end - action.hands_end if stint.ended is None else 0
            times[number] = replace(action, hands_end=hands_end, end=wait_ends.get(number, hands_end + wait))
        else:
            times[number] = replace(action, end=hands_end)
    return times


def remaining(whole: Problem, state: State, times: dict[int, Action], now: int) -> Problem:
    """The meal's whole problem, with all that has happened."""
    stints = state.steps()
    started = {key: a for key, stint in stints.items() if isinstance(a := times[stint.id], StepAction)}
    steps = {(dish.name, step.name): step for dish in whole.dishes for step in dish.steps}
    untimed = {key for key, s in stints.items() if s.status == "skipped" or s.lapsed}
    untimed |= {key for key, stint in stints.items() if stint.made and not state.wait_of(stint)}
    dishes = []
    for dish in whole.dishes:
        own = tuple(_as_it_stands((dish.name, step.name), steps, started, untimed) for step in dish.steps)
        claims = tuple(_moved(dish.name, dish.claims, started, state.out_of_use))
        same = (own, claims) == (dish.steps, dish.claims)
        dishes.append(dish if same else replace(dish, steps=own, claims=claims))
    free_at = dict.fromkeys(state.cooks, now)
    for stint in state.unfinished():
        free_at[stint.cook] = max(free_at[stint.cook], times[stint.id].hands_end)
    served = {
        course.name: state.served[course.name] for course in whole.courses if course.name in state.served
    }
    return replace(
        whole,
        dishes=_without_idle_claims(dishes),
        progress=Progress(now, tuple(started.values()), free_at, _items(whole, state, times), served),
        away=tuple(stretch for stretch in whole.away if stretch[1] > now),
        absences={cook: absent for cook in state.cooks if (absent := _absences(whole, state, cook, now))},
    )


def _absences(whole: Problem, state: State, cook: int, now: int) -> tuple[Stretch, ...]:
    if cook in state.gone:
        return ((0, MOMENT),)
    came = state.came.get(cook, -1)
    return tuple((start, end) for start, end in whole.absences.get(cook, ()) if start > came and end > now)


def _items(whole: Problem, state: State, times: dict[int, Action]) -> dict[Item, ItemState]:
    washed = {tool.name for tool in whole.tools if tool.wash}
    items: dict[Item, ItemState] = {}
    for number, stint in state.stints.items():
        if isinstance(action := times[number], WashAction):
            items[action.tool, action.item] = ItemState(free_at=action.end)
        elif stint.status != "skipped":
            items |= {item: ItemState(soil) for item, soil in stint.soils.items() if item[0] in washed}
    return items | {item: replace(items.get(item, ItemState()), out_of_use=True) for item in state.out_of_use}


def _as_it_stands(
    key: StepKey, steps: dict[StepKey, Step], started: dict[StepKey, StepAction], untimed: set[StepKey]
) -> Step:
    """Nothing is due after a step that has no true time.

    A step that has begun follows none that is to be done again; the steps after it do, in its place.
    """
    step = steps[key]
    direct = steps_before(key[0], step)
    if key in started:
        earlier = [one for one in direct if one in started]
    else:
        earlier = list(dict.fromkeys((*direct, *_done_again(direct, steps, started))))
    if set(earlier) == set(direct) and untimed.isdisjoint((key, *direct)):
        return step
    timed = set() if key in untimed else set(earlier) - untimed
    return replace(
        step,
        after=tuple(dict.fromkeys(name for dish, name in earlier if dish == key[0])),
        within={name: gap for name, gap in step.within.items() if (key[0], name) in timed},
        needs={one: step.needs.get(one) if one in timed else None for one in earlier if one[0] != key[0]},
    )


def _done_again(
    keys: list[StepKey], steps: dict[StepKey, Step], started: dict[StepKey, StepAction]
) -> Iterator[StepKey]:
    """The steps that are still to do, though one of these that came after them has begun."""
    ahead = [key for key in keys if key in started]
    seen = set(ahead)
    while ahead:
        key = ahead.pop()
        for earlier in steps_before(key[0], steps[key]):
            if earlier not in started:
                yield earlier
            elif earlier not in seen:
                seen.add(earlier)
                ahead.append(earlier)


def _moved(
    dish: str, claims: tuple[Claim, ...], started: dict[StepKey, StepAction], out: frozenset[Item]
) -> Iterator[Claim]:
    """Each claim without the steps whose item its food is not in: one that went out of use, or none at all.

    The steps in `started` lose the items that their food has left.
    """
    for claim in claims:
        begun = [started[dish, user] for user in claim.users if (dish, user) in started]
        items = {action.tools.get(claim.name) for action in begun}
        if len(items) <= 1 and None not in items and out.isdisjoint((claim.tool, item) for item in items):
            yield claim
            continue
        holders = [action for action in begun if claim.name in action.tools]
        item = max(holders, key=lambda a: (a.start, a.end)).tools[claim.name] if holders else None
        if (claim.tool, item) in out and len(begun) < len(claim.users):
            item = None
        left = {a.step: a for a in begun if item is None or a.tools.get(claim.name) != item}
        for step, action in left.items():
            tools = {name: number for name, number in action.tools.items() if name != claim.name}
            started[dish, step] = replace(action, tools=tools)
        users = tuple(user for user in claim.users if user not in left)
        if users or claim.shared:
            yield replace(claim, users=users)


def _without_idle_claims(dishes: list[Dish]) -> tuple[Dish, ...]:
    """The dishes without the shared claims that no step uses any more."""
    used = {claim.shared for dish in dishes for claim in dish.claims if claim.users}
    return tuple(
        dish
        if all(claim.shared in used for claim in dish.claims)
        else replace(dish, claims=tuple(claim for claim in dish.claims if claim.shared in used))
        for dish in dishes
    )
