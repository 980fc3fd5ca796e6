"""DF/IHS and PDF/IHS: depth-first search over orders of steps, best-looking step first."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from solver.paper.bounds import bound
from solver.paper.compiling import kernel
from solver.paper.incumbent import BestOrder
from solver.paper.schedule import PartialSchedule, clean_up, empty_schedule, place
from solver.paper.tables import NONE, Array, Tables

_STEPS_TRIED_BETWEEN_LOOKS = 20_000
_SUBTREES_PER_THREAD = 100


def by_critical_path(tables: Tables) -> Array:
    """CP/MISF: the longest path to the end first, then the most immediate successors."""
    return np.lexsort((-tables.steps["heirs"], -tables.steps["path"]))


def by_free_time(tables: Tables) -> Array:
    """The step that leads to the most unattended time first, so that other work can fill it."""
    return np.lexsort((-tables.steps["path"], -tables.steps["path_wait"]))


def search(tables: Tables, priority: Array, kind: int, best: BestOrder, threads: int) -> None:
    """Search until the tree or the time ends. One thread leads from the left, the rest from the right."""
    subtrees = deque(_prefixes(tables, priority, 1 if threads == 1 else threads * _SUBTREES_PER_THREAD))

    def work(take: Callable[[], tuple[int, ...]]) -> None:
        schedule = empty_schedule(tables)
        while not best.over():
            try:
                prefix = take()
            except IndexError:
                return
            _search_under(tables, schedule, prefix, priority, kind, best)

    with ThreadPoolExecutor(threads) as pool:
        list(pool.map(work, [subtrees.popleft, *[subtrees.pop] * (threads - 1)]))


def _prefixes(tables: Tables, priority: Array, wanted: int) -> list[tuple[int, ...]]:
    """The first level of the tree that has this many nodes, from left to right."""
    parents = [set(row) - {NONE} for row in tables.parents.tolist()]
    level: list[tuple[int, ...]] = [()]
    while len(level) < wanted and len(level[0]) < len(parents) - 1:
        level = [
            (*prefix, step)
            for prefix in level
            for step in priority.tolist()
            if step not in prefix and parents[step].issubset(prefix)
        ]
    return level


def _search_under(
    tables: Tables,
    schedule: PartialSchedule,
    prefix: tuple[int, ...],
    priority: Array,
    kind: int,
    best: BestOrder,
) -> None:
    schedule.ends[:] = NONE
    if not all(place(tables, schedule, placed, step) for placed, step in enumerate(prefix)):
        return
    tried, depth = np.zeros(len(priority) + 1, np.int64), len(prefix)
    while depth >= len(prefix) and not best.over():
        depth, total = _advance(tables, schedule, tried, depth, len(prefix), priority, kind, best.total)
        best.offer(schedule.order, total)


@kernel
def _advance(
    t: Tables, s: PartialSchedule, tried: Array, depth: int, top: int, priority: Array, kind: int, best: int
) -> tuple[int, int]:
    """Go on until a better total, the end of the subtree under `top`, or a pause. `tried` is the stack."""
    for _ in range(_STEPS_TRIED_BETWEEN_LOOKS):
        if tried[depth] == len(priority):
            depth -= 1
            if depth < top:
                break
            s.ends[s.order[depth]] = NONE
            continue
        step = priority[tried[depth]]
        tried[depth] += 1
        if s.ends[step] != NONE or not place(t, s, depth, step):
            continue
        if depth + 1 < len(priority) and bound(t, s, depth + 1, kind) < best:
            depth += 1
            tried[depth] = 0
            continue
        total = clean_up(t, s) if depth + 1 == len(priority) else best
        s.ends[step] = NONE
        if total < best:
            return depth, total
    return depth, best
