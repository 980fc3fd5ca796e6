"""One oven: heated once for all the dishes that can share it, and set again for those that cannot."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace

from assistant.planning.links import StepGraph, StepKey
from assistant.planning.menu import Menu
from assistant.planning.rewriting import MenuRewrite
from recipes.recipe import COURSES, kind_of, label_of
from solver.problem import SHELF_TOLERANCE_C

_IDLE = 15 * 60
"""How long an oven may stand hot and empty before its first dish, unless the recipe says."""
_SECONDS_TO_COOL_A_DEGREE = 12


@dataclass(slots=True)
class _Load:
    """One dish's unbroken use of an oven."""

    steps: list[StepKey]
    """In order, without the preheat."""
    preheat: StepKey | None
    temperatures: list[int]
    shelves: int
    is_ahead: bool
    is_hot: bool
    course: int
    lead: int
    """Seconds from going in until its course, at the least."""
    rank: int
    """About when it must come out, counted from the first course."""


@dataclass(slots=True)
class _Run:
    """Loads that an oven takes at one setting."""

    oven: int
    loads: list[_Load] = field(default_factory=list)

    @property
    def temperatures(self) -> list[int]:
        return [degrees for load in self.loads for degrees in load.temperatures]

    def suits(self, load: _Load) -> bool:
        known = [*self.temperatures, *load.temperatures]
        both_state = self.temperatures and load.temperatures
        return bool(both_state) and max(known) - min(known) <= SHELF_TOLERANCE_C


def with_shared_ovens(menu: Menu, ahead: Collection[StepKey], gap: tuple[int, int]) -> Menu:
    """The menu with one preheat for each run of an oven, and the runs in turn.

    `ahead` are the steps of an earlier sitting, and `gap` is the least and most time between courses.
    """
    graph, rewrite = StepGraph(menu.recipes), MenuRewrite(menu)
    heated = (kind_of(tool) for step in graph.steps.values() if step.preheat for tool in step.tools)
    for kind in dict.fromkeys(kind for kind in heated if menu.kitchen.tools[kind].heat):
        loads, tool = list(_loads(graph, kind, ahead, gap[0])), menu.kitchen.tools[kind]
        if len(loads) < 2:
            continue
        for is_ahead in (True, False):
            own = [load for load in loads if load.is_ahead == is_ahead]
            runs = _runs(graph, own, tool.count, tool.shelves, gap[1])
            for oven in range(tool.count):
                _set_in_turn(rewrite, [run for run in runs if run.oven == oven], kind, oven)
        rewrite.split_tool(kind, [_name(kind, oven) for oven in range(tool.count)])
    return rewrite.menu()


def without_dish(menu: Menu, dish: str, begun: Collection[str] = ()) -> Menu:
    """The menu less one dish. A preheat of its that others count on, and is not `begun`, passes to them."""
    graph, rewrite = StepGraph(menu.recipes), MenuRewrite(menu)
    for step in menu.recipe(dish).steps:
        heirs = [key for key in graph.later[dish, step.id] if key[0] != dish]
        if step.preheat and step.id not in begun and heirs:
            tools = tuple(map(kind_of, step.tools))
            heir = rewrite.add(heirs[0], replace(step, id=f"{step.id}~{dish}", tools=tools), before=True)
            for other in graph.earlier[dish, step.id]:
                rewrite.follow(heir, other)
            for key in heirs:
                rewrite.follow(key, heir)
    rewrite.remove_dish(dish)
    return rewrite.menu()


def degrees_like(celsius: int, text: str) -> str:
    """An oven's setting, on the scale that this text uses."""
    is_us = re.search(r"\d\s?°?\s?F\b", text) and not re.search(r"\d\s?°?\s?C\b", text)
    return f"{round((celsius * 1.8 + 32) / 25) * 25} °F" if is_us else f"{celsius} °C"


def _loads(graph: StepGraph, kind: str, ahead: Collection[StepKey], gap: int) -> Iterator[_Load]:
    order, leads = graph.in_order(), _leads(graph)
    courses = sorted({COURSES.index(graph.course(dish)) for dish in graph.recipes})
    for dish, recipe in graph.recipes.items():
        spells: list[list[StepKey]] = []
        for key in (key for key in order if key[0] == dish and _uses(graph, key, kind)):
            if not spells or graph.steps[key].preheat or (key in ahead) != (spells[-1][-1] in ahead):
                spells.append([])
            spells[-1].append(key)
        for spell in spells:
            preheat = spell[0] if graph.steps[spell[0]].preheat else None
            # A preheat with nothing of its own after it is all that is known of that use.
            steps, preheat = (spell[1:], preheat) if preheat and spell[1:] else (spell, None)
            course = courses.index(COURSES.index(graph.course(dish)))
            yield _Load(
                steps,
                preheat,
                [degrees for key in spell if (degrees := graph.steps[key].temperature) is not None],
                max(len(_uses(graph, key, kind)) for key in steps),
                steps[0] in ahead,
                recipe.serve_within is not None and steps[0] not in ahead,
                course,
                leads[steps[0]],
                course * gap - leads[steps[-1]] + graph.steps[steps[-1]].wait - (recipe.serve_within or 0),
            )


def _uses(graph: StepGraph, key: StepKey, kind: str) -> list[str]:
    return [tool for tool in graph.steps[key].tools if kind_of(tool) == kind]


def _leads(graph: StepGraph) -> dict[StepKey, int]:
    leads: dict[StepKey, int] = {}
    for key in reversed(graph.in_order()):
        step = graph.steps[key]
        leads[key] = step.work + step.wait + max((leads[later] for later in graph.later[key]), default=0)
    return leads


def _runs(graph: StepGraph, loads: list[_Load], ovens: int, shelves: int, most_gap: int) -> list[_Run]:
    """Hot dishes go in as they are due. One that may cool joins any run that suits it, or else goes first,
    unless it is for a later course and can be done while the one before is eaten.
    """

    def turn(load: _Load) -> tuple[bool, int]:
        heating = graph.steps[load.preheat].wait if load.preheat else 0
        fits_later = load.course and load.lead + heating <= most_gap * load.course
        return bool(load.is_hot or fits_later), load.rank

    runs: list[_Run] = []
    left = sorted(loads, key=turn)
    while left:
        ready = (one for one in left if not any(_precedes(graph, other, one) for other in left))
        left.remove(load := next(ready, left[0]))
        latest = {run.oven: run for run in runs}
        waits = [
            place for place, run in enumerate(runs) if any(_precedes(graph, one, load) for one in run.loads)
        ]
        open_ = list(latest.values()) if load.is_hot else runs[max(waits, default=0) :]
        suited = [run for run in open_ if run.suits(load)]
        if len(latest) < ovens:
            suited = [run for run in suited if sum(one.shelves for one in (*run.loads, load)) <= shelves]
        if not suited:
            used = [run.oven for run in reversed(runs)]
            idlest = max(range(ovens), key=lambda oven: used.index(oven) if oven in used else len(used))
            runs += (suited := [_Run(idlest)])
        suited[-1].loads.append(load)
    return runs


def _precedes(graph: StepGraph, load: _Load, other: _Load) -> bool:
    return load is not other and load.steps[0] in graph.before(other.steps)


def _name(kind: str, oven: int) -> str:
    return kind if oven == 0 else f"second {kind}" if oven == 1 else f"{kind} {oven + 1}"


def _set_in_turn(rewrite: MenuRewrite, runs: list[_Run], kind: str, oven: int) -> None:
    before: _Run | None = None
    for run in runs:
        # The dish that must go in first heats the oven. One that may cool leaves that to a hot one.
        heating = [(load, load.preheat) for load in run.loads if load.preheat]
        heating.sort(key=lambda pair: (pair[0].course > 0 and not pair[0].is_hot, -pair[0].lead))
        entries = [load.steps[0] for load in run.loads]
        if heating:
            leader, preheat = heating[0]
            _set(rewrite, preheat, run, before, _name(kind, oven))
            if rewrite.gap(leader.steps[0], preheat) is None and rewrite.follows(leader.steps[0], preheat):
                rewrite.follow(leader.steps[0], preheat, _IDLE)
            for _, spare in heating[1:]:
                rewrite.remove(spare)
            for entry in entries:
                if entry not in rewrite.graph().before([preheat]):
                    rewrite.follow(entry, preheat, rewrite.gap(entry, preheat))
            entries = [preheat]
        for last in (load.steps[-1] for load in (before.loads if before else ())):
            for entry in entries:
                if entry not in rewrite.graph().before([last]):
                    rewrite.follow(entry, last, rewrite.gap(entry, last))
        if oven:
            _move(rewrite, run, kind, _name(kind, oven))
        before = run


def _set(rewrite: MenuRewrite, preheat: StepKey, run: _Run, before: _Run | None, oven: str) -> None:
    """A change is given a whole preheat's time, which holds even if the oven was turned off between."""
    step, low, high = rewrite.steps[preheat], min(run.temperatures), max(run.temperatures)
    setting = step.temperature or low
    if 0 < high - low <= SHELF_TOLERANCE_C:
        setting = min(max(low, round((low + high) / 10) * 5), high)
        for key in (preheat, *(key for load in run.loads for key in load.steps)):
            if rewrite.steps[key].temperature is not None:
                rewrite.change(key, temperature=setting)
    if before or setting != step.temperature:
        was = before.temperatures[-1] if before and before.temperatures else setting
        wait = max(step.wait, (was - setting) * _SECONDS_TO_COOL_A_DEGREE)
        do = f"{'Set' if before else 'Heat'} the {oven} to {degrees_like(setting, step.do)}."
        rewrite.change(preheat, do=do, wait=wait, calls=())


def _move(rewrite: MenuRewrite, run: _Run, kind: str, oven: str) -> None:
    for load in run.loads:
        labelled = {tool for key in load.steps for tool in rewrite.steps[key].tools if kind_of(tool) == kind}
        for key, step in list(rewrite.steps.items()):
            if key in (load.preheat, *load.steps) or (
                key[0] == load.steps[0][0] and labelled & {*step.empties}
            ):
                tools, empties = (
                    tuple(f"{oven}:{label_of(t)}".rstrip(":") if kind_of(t) == kind else t for t in names)
                    for names in (step.tools, step.empties)
                )
                do = re.sub(
                    rf"\b(?:the )?(?<!second ){re.escape(kind)}\b(?! \d)", f"the {oven}", step.do, count=1
                )
                says = oven in do or key not in (load.preheat, load.steps[0])
                remarks = step.remarks if says else (f"Use the {oven}.", *step.remarks)
                rewrite.change(key, tools=tools, empties=empties, do=do, remarks=remarks)
