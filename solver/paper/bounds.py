"""The paper's bounds on the total of any order that starts with a partial schedule."""

from __future__ import annotations

from solver.paper.compiling import kernel
from solver.paper.schedule import NEVER, PartialSchedule, first_gap
from solver.paper.tables import NONE, Tables

CRITICAL_PATH, PATH_AND_WASHING, RESOURCES_AND_WASHING = range(3)


@kernel
def bound(t: Tables, s: PartialSchedule, depth: int, kind: int) -> int:
    """NEVER if a deadline has already passed."""
    cooks = s.cooks_free.shape[1]
    now = max(min(s.cooks_free[depth]), s.latest_start[depth])
    washing = 0 if kind == CRITICAL_PATH else _washing(t, s, depth)
    least, load = max(s.ends), sum(s.cooks_free[depth]) + washing
    for step in range(len(s.ends)):
        if s.ends[step] != NONE:
            continue
        if _overdue(t, s, step, now):
            return NEVER
        own = t.steps[step]
        load += own.least_work
        if kind != RESOURCES_AND_WASHING:
            # The path's waits may hide washes; its hands-on parts cannot.
            least = max(least, now + own.path, min(s.cooks_free[depth]) + (own.path_work + washing) // cooks)
    if kind == RESOURCES_AND_WASHING:
        least = max(least, load // cooks, s.latest_start[depth] + _busiest_tool(t, s))
    return int(least)


@kernel
def _overdue(t: Tables, s: PartialSchedule, step: int, now: int) -> bool:
    for column, parent in enumerate(t.parents[step]):
        allowed = t.allowed[step, column]
        if allowed != NONE and s.ends[parent] != NONE and s.ends[parent] + allowed < now:
            return True
    return False


@kernel
def _washing(t: Tables, s: PartialSchedule, depth: int) -> int:
    """The washes that are sure to come, and that fit no gap which the cooks have left behind them."""
    seconds = 0
    for tool in t.tools:
        if not tool.last_wash or not tool.slots:
            continue
        if s.slots[depth, tool.first_slot].free_at == 0:  # The menu needs this tool, and has yet to use it.
            seconds += tool.last_wash * (not _fits_gap(s, depth, 0, True, tool.last_wash))
        for item in s.slots[depth, tool.first_slot : tool.first_slot + tool.slots]:
            if item.claim != NONE and not _fits_gap(s, depth, item.free_at, item.pending > 0, tool.last_wash):
                seconds += tool.last_wash
    return seconds


@kernel
def _fits_gap(s: PartialSchedule, depth: int, free_at: int, held: bool, length: int) -> bool:
    """An item that is still held is free no sooner than the latest start."""
    start = max(free_at, s.latest_start[depth]) if held else free_at
    for cook in range(s.cooks_free.shape[1]):
        if first_gap(s, depth, cook, start, length) < s.cooks_free[depth, cook]:
            return True
    return False


@kernel
def _busiest_tool(t: Tables, s: PartialSchedule) -> int:
    """The longest that the steps still to come need one kind of tool, shared among its slots."""
    longest = 0
    for kind, tool in enumerate(t.tools):
        seconds = 0
        for step in range(len(s.ends)):
            if s.ends[step] == NONE:
                for claim in t.used[step]:
                    # Steps that share a held item may overlap, so only a claim's sole user counts.
                    if claim != NONE and t.claims[claim].tool == kind and t.claims[claim].steps == 1:
                        seconds += t.steps[step].least_work + t.steps[step].wait
        longest = max(longest, seconds // max(1, tool.slots))
    return longest
