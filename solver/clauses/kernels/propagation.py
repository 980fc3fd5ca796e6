"""Following each risen bound through the edges and the clauses."""

from solver.clauses.kernels.records import BY_BROKEN_EDGE, BY_CLAUSE, BY_EDGE, Learner
from solver.clauses.kernels.trail import because, holds, is_false, is_true, raise_bound, truth


def propagate(e: Learner) -> bool:
    """False on a conflict. An event that a later one has overtaken is left to that one."""
    while e.propagated < e.event_count:
        event = e.events[e.propagated]
        e.propagated += 1
        e.effort -= 6
        if event.new < e.bound[event.on]:
            continue
        if not (_visit_watches(e, event.on, event.seen, event.new) and _visit_edges(e, event.on)):
            return False
    return True


def _visit_edges(e: Learner, view: int) -> bool:
    number = e.views[view].guarded
    while number >= 0:
        if not follow_edge(e, number):
            return False
        number = e.edges[number].next_guarded
    number, bound = e.views[view].edges, e.bound[view]
    while number >= 0:
        edge = e.edges[number]
        if bound + edge.lag > e.bound[edge.target] and not follow_edge(e, number):
            return False
        number, e.effort = edge.next, e.effort - 1
    return True


def follow_edge(e: Learner, number: int) -> bool:
    """An edge that holds raises its target. One that would raise it too far cannot hold."""
    edge = e.edges[number]
    value = e.bound[edge.source] + edge.lag
    if value <= e.bound[edge.target]:
        return True
    if holds(e, edge.guard):
        return not _closes_cycle(e, number) and raise_bound(e, edge.target, value, BY_EDGE, number)
    if value + e.bound[edge.target ^ 1] > 0:
        return raise_bound(e, edge.guard ^ 1, truth(edge.guard ^ 1), BY_BROKEN_EDGE, number)
    return True


def _closes_cycle(e: Learner, number: int) -> bool:
    """Whether the target would rise because it rose before. Then the edges between cannot all hold.

    A cycle raises it again and again, so there is no need to look before its third rise on one level.
    """
    target = e.edges[number].target
    last = e.views[target].event
    loops = e.edges[number].source == target
    first = e.events[last].previous if last >= 0 else -1
    if not loops and (first < 0 or e.events[first].level < e.level):
        return False
    event, length = e.views[e.edges[number].source].event, e.edges[number].lag
    e.reason_count = 0
    because(e, e.edges[number].guard, truth(e.edges[number].guard))
    while event >= 0 and e.events[event].level == e.level and e.events[event].why == BY_EDGE:
        edge = e.edges[e.events[event].cause]
        because(e, edge.guard, truth(edge.guard))
        length += edge.lag
        if edge.source == target:
            return length > 0
        cause = e.views[edge.source].event
        while cause > event:
            cause = e.events[cause].previous
        event = cause
    return loops


def link_edge(e: Learner, number: int) -> None:
    edge = e.edges[number]
    edge.next, e.views[edge.source].edges = e.views[edge.source].edges, number
    edge.next_guarded, e.views[edge.guard].guarded = e.views[edge.guard].guarded, number


def add_mirror(e: Learner, number: int) -> None:
    """The same edge, between the upper bounds."""
    edge, mirror = e.edges[number], e.edges[e.edge_count]
    mirror.source, mirror.target, mirror.lag, mirror.guard = (
        edge.target ^ 1,
        edge.source ^ 1,
        edge.lag,
        edge.guard,
    )
    link_edge(e, e.edge_count)
    e.edge_count += 1


def watch(e: Learner, clause: int, side: int) -> None:
    _link_watch(e, 2 * clause + side, e.clauses[clause].first + side)


def _link_watch(e: Learner, number: int, place: int) -> None:
    view = e.views[e.literals[place].on ^ 1]
    e.watches[number].next, e.watches[number].value = view.watches, 1 - e.literals[place].value
    view.watches = number


def swap_literals(e: Learner, one: int, other: int) -> None:
    a, b = e.literals[one], e.literals[other]
    a.on, a.value, b.on, b.value = b.on, b.value, a.on, a.value


def _visit_watches(e: Learner, view: int, old: int, new: int) -> bool:
    """Each clause whose watched literal has just turned false watches another, or makes its last one true."""
    before, number = -1, e.views[view].watches
    while number >= 0:
        following, e.effort = e.watches[number].next, e.effort - 1
        if old < e.watches[number].value <= new:
            clause, e.effort = e.clauses[number >> 1], e.effort - 4
            if e.literals[clause.first].on == view ^ 1:
                swap_literals(e, clause.first, clause.first + 1)
            other = e.literals[clause.first]
            if not is_true(e, other):
                place = clause.first + 2
                while place < clause.last and is_false(e, e.literals[place]):
                    place += 1
                if place < clause.last:
                    if before < 0:
                        e.views[view].watches = following
                    else:
                        e.watches[before].next = following
                    swap_literals(e, clause.first + 1, place)
                    _link_watch(e, number, clause.first + 1)
                    number = before
                elif not raise_bound(e, other.on, other.value, BY_CLAUSE, number >> 1):
                    return False
        before, number = number, following
    return True
