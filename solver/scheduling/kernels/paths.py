"""Longest paths through the network (Bellman and Ford), stepping over the stretches when a cook is away."""

from solver.scheduling.kernels.records import FOREVER, Network

HOPELESS = 1 << 30
"""The most seconds that one missed deadline counts for."""
_HASTY_ROUNDS = 16


def push(t: Network, hasty: bool) -> int:
    """Raise the starts until every arc holds. Returns 0, or about how far the deadlines are out of reach.

    In haste, a round that repeats the one before is taken for a cycle.
    """
    count, excess, pattern = t.made.count + t.header.course_count, 0, -1
    for node in range(t.made.count if t.header.stretch_count else 0):
        t.starts[node] = _no_sooner(t, node, t.starts[node])
    for _ in range(_HASTY_ROUNDS if hasty else _most_rounds(t, count)):
        t.work_done += t.arc_count + t.deadline_count
        moved = False
        for i in range(t.arc_count):
            arc = t.arcs[i]
            start = t.starts[arc.source] + arc.lag
            if start > t.starts[arc.target]:
                t.starts[arc.target], moved = _no_sooner(t, arc.target, start), True
        if t.starts[t.made.count] > t.give_up:
            return HOPELESS
        excess, missed = 0, 0
        for i in range(t.deadline_count - 1, -1, -1):
            arc = t.deadlines[i]
            start = t.starts[arc.source] + arc.lag
            if start > t.starts[arc.target]:
                excess, missed = excess + min(HOPELESS, start - t.starts[arc.target]), missed + i * i + 1
                t.starts[arc.target] = _no_sooner(t, arc.target, start)
        if excess == 0 and not (moved and t.is_tangled):
            return 0
        if hasty and excess and pattern == excess + (missed << 20):
            break
        pattern = excess + (missed << 20)
    return max(1, excess)


def pull(t: Network, minds_stretches: bool) -> None:
    """Lower each `late` until every arc holds. The starts are valid, so this comes to an end."""
    for node in range(t.made.count if minds_stretches and t.header.stretch_count else 0):
        t.nodes[node].late = _no_later(t, node, t.nodes[node].late)
    again = True
    while again:
        t.work_done += t.arc_count + t.deadline_count
        again = False
        for i in range(t.arc_count - 1, -1, -1):
            arc = t.arcs[i]
            late = t.nodes[arc.target].late - arc.lag
            if late < t.nodes[arc.source].late:
                t.nodes[arc.source].late = _no_later(t, arc.source, late) if minds_stretches else late
                again = t.is_tangled != 0
        for i in range(t.deadline_count):
            arc = t.deadlines[i]
            late = t.nodes[arc.target].late - arc.lag
            if late < t.nodes[arc.source].late:
                t.nodes[arc.source].late = _no_later(t, arc.source, late) if minds_stretches else late
                again = True


def _most_rounds(t: Network, count: int) -> int:
    return (count + 2) * (1 + min(8, 2 * t.header.stretch_count))


def _no_sooner(t: Network, number: int, start: int) -> int:
    """The first moment from `start` on at which the move may start."""
    node, i = t.nodes[number], 0
    while i < t.header.stretch_count and node.cook >= 0 and start < FOREVER:
        away = t.stretches[i]
        i += 1
        if away.cook in (-1, node.cook) and away.start - node.work < start < away.end:
            start, i = away.end, 0
        elif away.cook < 0 and node.alarm and away.start < start + node.length < away.end:
            start, i = away.end - node.length, 0
    return start


def _no_later(t: Network, number: int, start: int) -> int:
    node, i = t.nodes[number], 0
    while i < t.header.stretch_count and node.cook >= 0:
        away = t.stretches[i]
        i += 1
        if away.cook in (-1, node.cook) and away.start - node.work < start < away.end:
            start, i = away.start - node.work, 0
        elif away.cook < 0 and node.alarm and away.start < start + node.length < away.end:
            start, i = away.start - node.length, 0
    return start
