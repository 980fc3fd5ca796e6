"""A meal's state, as the problem that remains."""

from __future__ import annotations

from dataclasses import replace

from assistant.meal.journal.state import Identity, Item, State
from solver import Action, Claim, Dish, ItemState, Problem, Progress, StepAction, WashAction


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
    started = {
        (action.dish, action.step): action
        for number, action in times.items()
        if isinstance(action, StepAction) and not state.stints[number].dropped
    }
    skipped = state.skipped()
    dishes = tuple(_as_it_stands(dish, started, skipped, state.out_of_use) for dish in whole.dishes)
    free_at = dict.fromkeys(state.cooks, now)
    for stint in state.unfinished():
        free_at[stint.cook] = max(free_at[stint.cook], times[stint.id].hands_end)
    progress = Progress(now, tuple(started.values()), free_at, _items(whole, state, times))
    return replace(whole, dishes=dishes, progress=progress)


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
    dish: Dish,
    started: dict[tuple[str, str], StepAction],
    skipped: set[Identity],
    out: frozenset[Item],
) -> Dish:
    """Nothing is due after a skipped step, and food moves out of an item that has gone out of use.

    The steps in `started` lose the items that their food has left.
    """
    if gone := {step for name, step in skipped if name == dish.name}:
        steps = tuple(
            replace(
                step,
                after=tuple(dict.fromkeys((*step.after, *step.within))),
                within={name: gap for name, gap in step.within.items() if name not in gone},
            )
            for step in dish.steps
        )
        dish = replace(dish, steps=steps)
    claims = tuple(_moved(dish.name, claim, started, out) for claim in dish.claims)
    return dish if claims == dish.claims else replace(dish, claims=claims)


def _moved(
    dish: str, claim: Claim, started: dict[tuple[str, str], StepAction], out: frozenset[Item]
) -> Claim:
    begun = [started[dish, user] for user in claim.users if (dish, user) in started]
    items = {(claim.tool, action.tools[claim.name]) for action in begun}
    if len(items) <= 1 and out.isdisjoint(items):
        return claim
    item: int | None = max(begun, key=lambda action: (action.start, action.end)).tools[claim.name]
    if (claim.tool, item) in out and len(begun) < len(claim.users):
        item = None
    left = {action.step: action for action in begun if action.tools[claim.name] != item}
    for step, action in left.items():
        started[dish, step] = replace(
            action, tools={n: i for n, i in action.tools.items() if n != claim.name}
        )
    return replace(claim, users=tuple(user for user in claim.users if user not in left)) if left else claim
