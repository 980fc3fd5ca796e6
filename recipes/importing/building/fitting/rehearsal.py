"""One order in which a single cook can do every step. Tools and deadlines are then fitted to it."""

from __future__ import annotations

from collections.abc import Sequence

from recipes.importing.building.graph import StepNode

_Later = dict[StepNode, list[StepNode]]


def rehearse(nodes: Sequence[StepNode]) -> list[StepNode]:
    """The steps by their start."""
    return sorted(nodes, key=starts_of(nodes).__getitem__)


def starts_of(nodes: Sequence[StepNode]) -> dict[StepNode, int]:
    """Each step's start, planned backwards from serving so that food with a deadline waits least."""
    later: _Later = {node: [] for node in nodes}
    for node in nodes:
        for earlier in node.after:
            later[earlier].append(node)
    starts: dict[StepNode, int] = {}
    rank = {node: (_urgency(node, later[node]), -index) for index, node in enumerate(nodes)}
    ready = {node for node in nodes if not later[node]}
    while ready:
        run = _run_up_to(min(ready, key=rank.__getitem__), later, starts)
        needed = ((node, starts[other]) for node in run for other in later[node] if other not in run)
        end = min((start - node.seconds + run[node] for node, start in needed), default=0)
        while clash := _clash(run, end, starts):
            end -= clash
        starts |= {node: end - lead for node, lead in run.items()}
        freed = (earlier for node in run for earlier in node.after if starts.keys() >= {*later[earlier]})
        ready = {*ready, *freed} - run.keys()
    return starts


def _run_up_to(last: StepNode, later: _Later, placed: dict[StepNode, int]) -> dict[StepNode, int]:
    """The steps on the heat that lead to one without a break, with how long before its end each starts."""
    run, node = {last: last.seconds}, last
    while hot := [earlier for earlier, patience in node.within.items() if patience.is_firm]:
        earlier = min(hot, key=lambda other: node.within[other].seconds)
        if not all(other in run or other in placed for other in later[earlier]):
            break
        run[earlier], node = run[node] + earlier.seconds, earlier
    return run


def _clash(run: dict[StepNode, int], end: int, placed: dict[StepNode, int]) -> int:
    """How much earlier a run must end to get clear of the first work that is in its way; 0 if none is."""
    overlaps = (
        end - lead + node.work - start
        for node, lead in run.items()
        for other, start in placed.items()
        if end - lead < start + other.work and start < end - lead + node.work
    )
    return max(overlaps, default=0)


def _urgency(node: StepNode, later: Sequence[StepNode]) -> tuple[bool, int]:
    deadlines = [other.within[node].seconds for other in later if node in other.within]
    return not deadlines, min(deadlines, default=0)
