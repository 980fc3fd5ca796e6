"""One order in which a single cook can do every step. Tools and deadlines are then fitted to it."""

from __future__ import annotations

from collections.abc import Sequence

from recipes.inference.graph import Node


def rehearse(nodes: Sequence[Node]) -> list[Node]:
    """The steps by their start."""
    return sorted(nodes, key=starts_of(nodes).__getitem__)


def starts_of(nodes: Sequence[Node]) -> dict[Node, int]:
    """Each step's start, planned backwards from serving so that food with a deadline waits least."""
    later: dict[Node, list[Node]] = {node: [] for node in nodes}
    for node in nodes:
        for earlier in node.after:
            later[earlier].append(node)
    starts: dict[Node, int] = {}
    busy: list[tuple[int, int]] = []
    position = {node: index for index, node in enumerate(nodes)}
    ready = [node for node in nodes if not later[node]]
    while ready:
        node = min(ready, key=lambda node: (_urgency(node, later[node]), -position[node]))
        ready.remove(node)
        start = min((starts[other] for other in later[node]), default=0) - node.seconds
        for begin, end in busy:
            if start < end and begin < start + node.work:
                start = begin - node.work
        starts[node] = start
        ready += (earlier for earlier in node.after if all(other in starts for other in later[earlier]))
        busy = sorted([*busy, (start, start + node.work)], reverse=True)
    return starts


def _urgency(node: Node, later: Sequence[Node]) -> tuple[bool, int]:
    deadlines = [other.within[node].seconds for other in later if node in other.within]
    return not deadlines, min(deadlines, default=0)
