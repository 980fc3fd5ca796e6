"""Making ahead: what can go in an earlier sitting, and the steps that see its food through the wait."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Iterator

from assistant.planning.links import StepGraph, StepKey
from assistant.planning.menu import Menu
from assistant.planning.ovens import degrees_like
from assistant.planning.problem import COPY_MARK
from assistant.planning.rewriting import MenuRewrite
from recipes.recipe import Recipe, Step, kind_of, label_of

STORE, FETCH = "~store", "~fetch"
"""The ends of the ids of the steps that put food in the fridge, and take it out."""
_WORTH_IT = 180
"""Less work than this is not worth a trip to the fridge."""
_SOON = 10 * 60
_COOLING = 30 * 60
_OUT_OF_THE_FRIDGE = 30 * 60
"""How much longer than it need, food may stand once it is taken out."""
_PREHEAT = 10 * 60
_IN_THE_COLD = re.compile(r"\b(?:fridge|refrigerat\w*|chill(?:ed)?)\b", re.IGNORECASE)
_HOLDERS = frozenset({"bowl", "pot", "pan", "tray", "tin", "baking-dish", "plate", "jug"})


def choose_ahead(menu: Menu, cooks: int, seconds: float, keep_for: float) -> set[StepKey]:
    """The most work that fits in a sitting of `seconds`, and whose food keeps for `keep_for` after it."""
    graph = StepGraph(menu.recipes)
    possible = _sound(graph, menu, set(graph.steps), keep_for)
    pieces = [
        _sound(graph, menu, graph.before([key]), keep_for)
        for key in sorted(possible)
        if graph.steps[key].keeps
    ]
    chosen: set[StepKey] = set()
    for piece in (possible, *sorted(pieces, key=lambda piece: -_relief(graph, piece))):
        tried = chosen | piece
        fits = length(menu, tried, cooks) <= seconds and _leaves_vessels(graph, menu, tried)
        if fits and sum(graph.steps[key].work for key in piece) >= _WORTH_IT:
            chosen = tried
    return chosen


def length(menu: Menu, keys: Collection[StepKey], cooks: int) -> int:
    """About how long these steps take, washing included."""
    graph = StepGraph(menu.recipes)
    ends: dict[StepKey, int] = {}
    unseen = running_on(graph, keys)
    for key in (key for key in graph.in_order() if key in keys):
        step = graph.steps[key]
        is_cooled = step.reheat and not any(later in keys for later in graph.later[key])
        wait = 0 if key in unseen else step.wait + _COOLING * bool(is_cooled)
        ends[key] = max((ends.get(other, 0) for other in graph.earlier[key]), default=0) + step.work + wait
    washed = {(key[0], tool) for key in keys for tool in graph.steps[key].tools}
    work = sum(graph.steps[key].work for key in keys)
    work += sum(menu.kitchen.tools[kind_of(tool)].wash for _, tool in washed)
    shorter, longer = sorted((work / cooks, max(ends.values(), default=0)))
    return round(longer + shorter / 5)


def runs_on(step: Step) -> bool:
    """Whether a step that keeps leaves its food where it will stay."""
    return not step.reheat and (step.kept != "fridge" or bool(_IN_THE_COLD.search(step.do)))


def running_on(graph: StepGraph, ahead: Collection[StepKey]) -> set[StepKey]:
    """The steps whose wait nobody need see out: the food is where it will stay, and holds nothing to wash."""
    full = held_over(graph, ahead)
    return {
        key
        for key in left_for_later(graph, ahead)
        for step in [graph.steps[key]]
        if step.keeps
        and runs_on(step)
        and all((key[0], tool) in full for tool in step.tools)
        and not any(later in ahead for later in graph.later[key])
    }


def left_for_later(graph: StepGraph, ahead: Collection[StepKey]) -> list[StepKey]:
    """The steps of an earlier sitting whose food waits for the last."""
    return [
        key
        for key in graph.steps
        if key in ahead and not (graph.later[key] and all(later in ahead for later in graph.later[key]))
    ]


def held_over(graph: StepGraph, ahead: Collection[StepKey]) -> set[tuple[str, str]]:
    """Each dish's labelled tools that an earlier sitting fills, and the last still needs."""
    filled = {(key[0], tool) for key in ahead for tool in graph.steps[key].tools if label_of(tool)}
    return filled & {
        (graph.recipes[dish].borrows.get(tool, dish), tool)
        for (dish, name), step in graph.steps.items()
        if (dish, name) not in ahead
        for tool in (*step.tools, *step.empties)
    }


def _sound(graph: StepGraph, menu: Menu, keys: set[StepKey], keep_for: float) -> set[StepKey]:
    """The largest part of these steps after which all the food can be left."""
    while True:
        unfit = {key for key in left_for_later(graph, keys) if not _may_wait(graph, key, keys, keep_for)}
        unfit |= {key for key in keys if not keys.issuperset(graph.earlier[key])}
        for dish, tool in _still_full(graph, keys):
            if menu.kitchen.tools[kind_of(tool)].heat:
                unfit |= {key for key in keys if key[0] == dish and tool in graph.steps[key].tools}
        if not unfit:
            return keys
        keys = keys - unfit


def _may_wait(graph: StepGraph, key: StepKey, ahead: Collection[StepKey], seconds: float) -> bool:
    step = graph.steps[key]
    if (step.keeps or 0) < seconds:
        return False
    if not graph.later[key]:
        return bool(step.reheat) or graph.recipes[key[0]].serve_within is None
    # A deadline is for food left on the worktop. The fridge or a reheat lifts it.
    presses = any(graph.earlier[later][key] is not None for later in graph.later[key] if later not in ahead)
    return not presses or step.kept == "fridge" or bool(step.reheat)


def _freed(step: Step) -> tuple[str, ...]:
    """The vessel and burner of food that will be reheated."""
    return (*step.tools, *step.reheat.tools) if step.reheat else ()


def _still_full(graph: StepGraph, ahead: Collection[StepKey]) -> set[tuple[str, str]]:
    """Food that will be reheated moves to containers, and so frees its pot."""
    left = (key for key in left_for_later(graph, ahead) if graph.steps[key].reheat)
    return held_over(graph, ahead) - {(key[0], tool) for key in left for tool in _freed(graph.steps[key])}


def _leaves_vessels(graph: StepGraph, menu: Menu, ahead: Collection[StepKey]) -> bool:
    """Whether the vessels that stay full leave every step enough to work with."""
    full = _still_full(graph, ahead)
    held = Counter(kind_of(tool) for _, tool in full)
    return all(
        count + held[kind] <= menu.kitchen.tools[kind].count
        for dish, recipe in graph.recipes.items()
        for step in recipe.steps
        for kind, count in Counter(
            kind_of(t) for t in (*step.tools, *step.empties) if (dish, t) not in full
        ).items()
        if held[kind]
    )


def _relief(graph: StepGraph, keys: Collection[StepKey]) -> float:
    return sum(graph.steps[key].work + graph.steps[key].wait / 4 for key in keys)


def with_storage(menu: Menu, ahead: set[StepKey]) -> tuple[Menu, set[StepKey]]:
    """The menu with steps to chill, fetch and reheat what is made ahead; and all that is done ahead."""
    graph, rewrite, ahead = StepGraph(menu.recipes), MenuRewrite(menu), set(ahead)
    for key in left_for_later(graph, ahead):
        step, recipe = graph.steps[key], graph.recipes[key[0]]
        if step.kept != "fridge" and not step.reheat:
            continue
        takers = {later: graph.earlier[later][key] for later in graph.later[key] if later not in ahead}
        food = _food(recipe, step, is_whole=bool(step.reheat) or not takers)
        last = key
        for added in _putting_away(step, food):
            last, before = rewrite.add(last, added), last
            rewrite.follow(last, before, _COOLING if rewrite.steps[before].wait else _SOON * (before == key))
            ahead.add(last)
        rewrite.change(key, keeps=None, kept="", out_before=0, reheat=None)
        rewrite.change(last, keeps=step.keeps, kept=step.kept)
        for later in takers:
            rewrite.unfollow(later, key)
        if step.reheat:
            _use_afresh(rewrite, key[0], _freed(step), ahead)
        ready, gap = _bring_back(rewrite, step, food, last, menu, is_needed=bool(takers))
        for later, deadline in takers.items():
            rewrite.follow(later, ready, gap if deadline is None or ready == last else deadline)
    return rewrite.menu(), ahead


def _food(recipe: Recipe, step: Step, *, is_whole: bool) -> str:
    labels = [label_of(tool).partition(COPY_MARK)[0] for tool in step.tools if kind_of(tool) in _HOLDERS]
    if not is_whole and any(labels) and "tools" not in step.assumed:
        return next(filter(None, reversed(labels))).replace("-", " ")
    title = recipe.title if recipe.title[1:] != recipe.title[1:].lower() else recipe.title.lower()
    return title if is_whole else f"work so far on the {title}"


def _putting_away(step: Step, food: str) -> Iterator[Step]:
    if _IN_THE_COLD.search(step.do):
        return
    full = tuple(tool for tool in step.tools if label_of(tool) and kind_of(tool) in _HOLDERS)
    if step.reheat:
        do = f"Move the {food} to shallow containers."
        yield Step(f"{step.id}~move", do, work=60 * max(1, len(full)), tools=full, skill="plate")
        do = f"Leave the {food} open, to cool."
        yield Step(f"{step.id}~cool", do, work=5, wait=_COOLING, timer=f"cooling {food}", skill="plate")
    if step.kept == "fridge":
        yield Step(f"{step.id}{STORE}", f"Put the {food} in the fridge, covered.", work=45, skill="plate")


def _use_afresh(rewrite: MenuRewrite, dish: str, freed: Collection[str], ahead: Collection[StepKey]) -> None:
    """The last sitting takes a pot of its own, where the recipe goes on in the same one."""
    for other, step in list(rewrite.steps.items()):
        if other[0] == dish and other not in ahead:
            rewrite.change(other, tools=_afresh(step.tools, freed), empties=_afresh(step.empties, freed))


def _afresh(tools: tuple[str, ...], freed: Collection[str]) -> tuple[str, ...]:
    return tuple(f"{tool}{COPY_MARK}again" if label_of(tool) and tool in freed else tool for tool in tools)


def _bring_back(
    rewrite: MenuRewrite, step: Step, food: str, last: StepKey, menu: Menu, *, is_needed: bool
) -> tuple[StepKey, int | None]:
    """The step after which the food is ready to go on with, and how long it may then stand."""
    gap = None
    if step.kept == "fridge" and (step.out_before or not (is_needed or step.reheat)):
        timer = food if step.out_before else ""
        fetch = Step(
            f"{step.id}{FETCH}", f"Take the {food} out of the fridge.", wait=step.out_before, timer=timer
        )
        last, before, gap = rewrite.add(last, fetch), last, _OUT_OF_THE_FRIDGE
        rewrite.follow(last, before)
        if not is_needed and not step.reheat:
            rewrite.change(last, keeps=_OUT_OF_THE_FRIDGE)
    if again := step.reheat:
        named = (tool if label_of(tool) else f"{tool}:{step.id}{COPY_MARK}again" for tool in again.tools)
        tools = _afresh(tuple(named), _freed(step))
        heat = tuple(tool for tool in tools if menu.kitchen.tools[kind_of(tool)].heat)
        warm = Step(
            f"{step.id}~reheat",
            again.do,
            work=again.work,
            wait=again.wait,
            tools=tools,
            skill="boil",
            temperature=again.temperature,
            until=again.until,
            timer=food if again.wait else "",
        )
        last, before = rewrite.add(last, warm), last
        rewrite.follow(last, before, gap)
        if heat and again.temperature is not None:
            do = f"Heat the {kind_of(heat[0])} to {degrees_like(again.temperature, again.do + again.until)}."
            preheat = Step(f"{step.id}~heat", do, wait=_PREHEAT, tools=heat[:1], timer=kind_of(heat[0]))
            first = rewrite.add(last, preheat, before=True)
            rewrite.change(first, temperature=again.temperature, preheat=True, skill="bake")
            rewrite.follow(last, first, _SOON)
        gap = None
        if heat and again.wait:
            off = Step(f"{step.id}~off", f"Take the {food} off the heat.", work=10, tools=tools, skill="boil")
            if again.temperature is not None:
                off = Step(
                    off.id, f"Take the {food} out of the {kind_of(heat[0])}.", tools=tools, skill="bake"
                )
            last, before = rewrite.add(last, off), last
            rewrite.change(last, temperature=again.temperature)
            rewrite.follow(last, before, _SOON // 2)
    return last, gap
