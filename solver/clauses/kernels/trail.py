"""Bounds, the trail of events that raised them, and the order in which choices are made."""

from solver.clauses.kernels.records import (
    BY_BROKEN_EDGE,
    BY_EDGE,
    DECIDED,
    EVENTS,
    FULL,
    NOT_NEEDED,
    Learner,
    Literal,
)

_ATTENTION = 0.001
"""A choice comes before the habits while its activity is this share of a bump."""


def truth(view: int) -> int:
    """The value at which a choice's view holds."""
    return 1 - (view & 1)


def holds(e: Learner, view: int) -> bool:
    return e.bound[view] >= truth(view)


def is_true(e: Learner, literal: Literal) -> bool:
    return e.bound[literal.on] >= literal.value


def is_false(e: Learner, literal: Literal) -> bool:
    return e.bound[literal.on ^ 1] + literal.value > 0


def raise_bound(e: Learner, view: int, value: int, why: int, cause: int) -> bool:
    """False on a conflict, which is left in `e.reason`."""
    if value <= e.bound[view]:
        return True
    event = e.events[e.event_count]
    event.on, event.old, event.new, event.previous = view, e.bound[view], value, e.views[view].event
    event.level, event.why, event.cause, event.needed = e.level, why, cause, NOT_NEEDED
    event.seen = e.events[event.previous].seen if event.previous >= e.propagated else event.old
    if why == BY_BROKEN_EDGE:
        event.source = e.bound[e.edges[cause].source]
    if value + e.bound[view ^ 1] > 0:
        e.reason_count = 0
        explain(e, e.event_count, 1 - e.bound[view ^ 1])
        because(e, view ^ 1, e.bound[view ^ 1])
        return False
    if e.event_count + 2 == EVENTS:
        e.stage = FULL
        return False
    e.bound[view], e.views[view].event = value, e.event_count
    e.event_count += 1
    return True


def because(e: Learner, view: int, value: int) -> None:
    e.reason[e.reason_count].on, e.reason[e.reason_count].value = view, value
    e.reason_count, e.effort = e.reason_count + 1, e.effort - 2


def explain(e: Learner, number: int, value: int) -> None:
    """Add to `e.reason` the weakest facts from which the event's view reaches this value."""
    event = e.events[number]
    if event.why == BY_EDGE:
        edge = e.edges[event.cause]
        because(e, edge.source, value - edge.lag)
        because(e, edge.guard, truth(edge.guard))
    elif event.why == BY_BROKEN_EDGE:
        edge = e.edges[event.cause]
        because(e, edge.source, event.source)
        because(e, edge.target ^ 1, 1 - event.source - edge.lag)
    elif event.why != DECIDED:
        clause = e.clauses[event.cause]
        clause.used = e.conflicts
        for i in range(clause.first + 1, clause.last):
            because(e, e.literals[i].on ^ 1, 1 - e.literals[i].value)


def event_of(e: Learner, view: int, value: int) -> int:
    """The event that made this fact true; -1 if it holds without any decision."""
    number = e.views[view].event
    while number >= 0 and e.events[number].old >= value:
        number = e.events[number].previous
    return number if number >= 0 and e.events[number].level > 0 else -1


def decide(e: Learner, view: int, value: int) -> None:
    e.level_start[e.level] = e.event_count
    e.level += 1
    raise_bound(e, view, value, DECIDED, 0)


def back_to(e: Learner, level: int) -> None:
    if level >= e.level:
        return
    for number in range(e.event_count - 1, e.level_start[level] - 1, -1):
        event = e.events[number]
        e.bound[event.on], e.views[event.on].event = event.old, event.previous
        choice = e.choices[event.on >> 1]
        if choice.is_choice:
            if not e.guided:
                choice.phase = truth(event.on)
            if choice.activity > _ATTENTION * e.bump:
                enlist(e, event.on >> 1)
    e.event_count, e.level = e.level_start[level], level
    e.propagated, e.habit = min(e.propagated, e.event_count), 0


def enlist(e: Learner, variable: int) -> None:
    if e.choices[variable].place < 0:
        e.heap_count += 1
        _sift_up(e, variable, e.heap_count - 1)


def bump(e: Learner, variable: int) -> None:
    """Choices that took part in recent conflicts are made first."""
    choice = e.choices[variable]
    choice.activity += e.bump
    if choice.place >= 0:
        _sift_up(e, variable, choice.place)


def next_choice(e: Learner) -> int:
    """The most active choice that is still open, else the first open habit; -1 if there is none."""
    while e.heap_count and e.choices[e.heap[0]].activity > _ATTENTION * e.bump:
        variable = e.heap[0]
        e.choices[variable].place = -1
        e.heap_count -= 1
        if e.heap_count:
            _sift_down(e, e.heap[e.heap_count])
        if e.bound[2 * variable] + e.bound[2 * variable + 1] < 0:
            return variable
    while e.habit < e.habit_count:
        variable = e.habits[e.habit]
        e.habit += 1
        if e.bound[2 * variable] + e.bound[2 * variable + 1] < 0:
            return variable
    return -1


def _sift_up(e: Learner, variable: int, place: int) -> None:
    while place > 0 and e.choices[e.heap[(place - 1) >> 1]].activity < e.choices[variable].activity:
        e.heap[place] = e.heap[(place - 1) >> 1]
        e.choices[e.heap[place]].place = place
        place = (place - 1) >> 1
    e.heap[place], e.choices[variable].place = variable, place


def _sift_down(e: Learner, variable: int) -> None:
    place = 0
    while 2 * place + 1 < e.heap_count:
        child = 2 * place + 1
        if child + 1 < e.heap_count:
            child += e.choices[e.heap[child + 1]].activity > e.choices[e.heap[child]].activity
        if e.choices[e.heap[child]].activity <= e.choices[variable].activity:
            break
        e.heap[place] = e.heap[child]
        e.choices[e.heap[place]].place = place
        place = child
    e.heap[place], e.choices[variable].place = variable, place
