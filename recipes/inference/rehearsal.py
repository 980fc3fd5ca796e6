"""One order in which a single cook can do every step. Tools and deadlines are then fitted to it."""

from __future__ import annotations

from collections.abc import Sequence

from recipes.inference.graph import Node


def rehearse(nodes: Sequence[Node]) -> list[Node]:
    """The steps by their start, planned backwards from serving so that food with a deadline waits least."""
    later: dict[Node, list[Node]] = {node: [] for node in nodes}
    for node in nodes:
        for earlier in node.after:
            later[earlier].append(node)
    starts: dict[Node, int] = {}
    busy: list[tuple[int, int]] = []
    while len(starts) < len(nodes):
        ready = [node for node in nodes if node not in starts and all(n in starts for n in later[node])]
        node = min(reversed(ready), key=lambda node: _urgency(node, later[node]))
        start = min((starts[other] for other in later[node]), default=0) - node.seconds
        for begin, end in busy:
            if start < end and begin < start + node.work:
                start = begin - node.work
        starts[node] = start
        busy = sorted([*busy, (start, start + node.work)], reverse=True)
    return sorted(nodes, key=starts.__getitem__)


def _urgency(node: Node, later: Sequence[Node]) -> tuple[bool, int]:
    deadlines = [other.within[node].seconds for other in later if node in other.within]
    return not deadlines, min(deadlines, default=0)
