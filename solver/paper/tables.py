"""A problem as the plain arrays that the paper's searches run on."""

from __future__ import annotations

from graphlib import TopologicalSorter
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.analysis.graph import least, may_share
from solver.problem import Problem, seconds_for

Array = NDArray[Any]
NONE = -1

_STEP = np.dtype(
    [(name, np.int64) for name in ("wait", "least_work", "path", "path_work", "path_wait", "heirs")]
)
_CLAIM = np.dtype([(name, np.int64) for name in ("tool", "soil", "harmless", "steps")])
_TOOL = np.dtype([(name, np.int64) for name in ("first_slot", "slots", "shelves", "least_wash", "last_wash")])


class Tables(NamedTuple):
    """Steps, claims and tools by number. Each row of a list table is padded with NONE."""

    steps: Array
    """`path` is the critical path from the step's start; `heirs` counts its immediate successors."""
    work: Array
    """By step and cook."""
    parents: Array
    allowed: Array
    """Beside `parents`: how long after that parent the step may start, or NONE."""
    used: Array
    emptied: Array
    claims: Array
    """`steps` counts the claim's users and emptiers."""
    shares: Array
    tools: Array
    """A slot is one shelf of one item. `last_wash` is 0 for a tool that may be left dirty."""
    wash: Array
    """By tool and cook."""


def tabulate(problem: Problem) -> Tables:
    """Steps and claims are numbered in the problem's own order."""
    steps = [(dish, step) for dish in problem.dishes for step in dish.steps]
    claims = [(dish, claim) for dish in problem.dishes for claim in dish.claims]
    number = {(dish.name, step.name): n for n, (dish, step) in enumerate(steps)}
    names = [list(dict.fromkeys((*step.after, *step.within))) for _, step in steps]
    parents = [[number[dish.name, name] for name in own] for (dish, _), own in zip(steps, names, strict=True)]
    used: list[list[int]] = [[] for _ in steps]
    emptied: list[list[int]] = [[] for _ in steps]
    for n, (dish, claim) in enumerate(claims):
        for name in dict.fromkeys((*claim.users, *claim.emptiers)):
            (used if name in claim.users else emptied)[number[dish.name, name]].append(n)
    cooks = range(1, problem.cooks + 1)
    return Tables(
        steps=_step_table([(least(step.work), step.wait) for _, step in steps], parents),
        work=_padded([[seconds_for(step.work, cook) for cook in cooks] for _, step in steps]),
        parents=_padded(parents),
        allowed=_padded(
            [[s.within.get(n, NONE) for n in own] for (_, s), own in zip(steps, names, strict=True)]
        ),
        used=_padded(used),
        emptied=_padded(emptied),
        claims=_claim_table(problem),
        shares=_padded([[may_share(one, other) for _, other in claims] for _, one in claims]),
        tools=_tool_table(problem),
        wash=_padded([[seconds_for(tool.wash, cook) for cook in cooks] for tool in problem.tools]),
    )


def _step_table(times: list[tuple[int, int]], parents: list[list[int]]) -> Array:
    heirs: list[list[int]] = [[] for _ in times]
    for step, own in enumerate(parents):
        for parent in own:
            heirs[parent].append(step)
    table = np.zeros(len(times), _STEP)
    for step in TopologicalSorter(dict(enumerate(heirs))).static_order():
        work, wait = times[step]
        rest = max(
            (table[heir] for heir in heirs[step]), key=lambda row: row["path"], default=np.zeros((), _STEP)
        )
        paths = rest["path"] + work + wait, rest["path_work"] + work, rest["path_wait"] + wait
        table[step] = (wait, work, *paths, len(heirs[step]))
    return table


def _claim_table(problem: Problem) -> Array:
    claims = [claim for dish in problem.dishes for claim in dish.claims]
    tools = {tool.name: n for n, tool in enumerate(problem.tools)}
    soils = {claim.soil: n for n, claim in enumerate(claims)}
    rows = [
        (tools[c.tool], soils[c.soil], c.soil in problem.harmless_soils, len({*c.users, *c.emptiers}))
        for c in claims
    ]
    return np.array(rows, _CLAIM)


def _tool_table(problem: Problem) -> Array:
    rows, first = [], 0
    for tool in problem.tools:
        wanted = sum(claim.tool == tool.name for dish in problem.dishes for claim in dish.claims)
        slots = min(tool.count, wanted) * tool.shelves
        rows.append((first, slots, tool.shelves, least(tool.wash), least(tool.wash) * tool.ends_clean))
        first += slots
    return np.array(rows, _TOOL)


def _padded(rows: list[list[int]]) -> Array:
    table = np.full((len(rows), max(map(len, rows), default=0)), NONE, np.int64)
    for into, row in zip(table, rows, strict=True):
        into[: len(row)] = row
    return table
