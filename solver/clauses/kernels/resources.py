"""Capacities. Their rules are only written down once the earliest times break them."""

from solver.clauses.kernels.clauses import add_clause, add_literal
from solver.clauses.kernels.propagation import add_mirror, link_edge, swap_literals
from solver.clauses.kernels.records import ALWAYS, BY_CLAUSE, PARTED, ZERO, Learner, MemberRecord, Resource
from solver.clauses.kernels.trail import (
    back_to,
    because,
    decide,
    event_of,
    holds,
    is_false,
    raise_bound,
    truth,
)

_FOREVER = 2**60
_MIXER = 0x2545F4914F6CDD1D


def find_crowd(e: Learner) -> bool:
    """Set `e.crowd` to the earliest members that overlap and must not. False if there are none."""
    first = _FOREVER
    for number in range(e.resource_count):
        first = _sweep(e, e.resources[number], first)
    return first < _FOREVER


def _sweep(e: Learner, resource: Resource, before: int) -> int:
    _sort_by_start(e, resource, False)
    count = 0
    for i in range(resource.first, resource.last):
        member = e.members[e.by_start[i]]
        start = e.bound[member.start]
        if start >= before:
            break
        if not holds(e, member.present) or e.bound[member.end] + member.lag <= start:
            continue
        earlier, count = count, 0
        for j in range(earlier):
            other = e.members[e.active[j]]
            if e.bound[other.end] + other.lag <= start:
                continue
            span = max(member.high, other.high) - min(member.low, other.low)
            if span > resource.tolerance and not (member.start == other.start == ZERO):
                e.crowd[0], e.crowd[1], e.crowd_count = e.active[j], e.by_start[i], 2
                return start
            e.active[count] = e.active[j]
            count += 1
        e.active[count] = e.by_start[i]
        count += 1
        if count > resource.capacity:
            for j in range(count):
                e.crowd[j] = e.active[j]
            e.crowd_count = count
            return start
    return before


def _sort_by_start(e: Learner, resource: Resource, in_guide: bool) -> None:
    for i in range(resource.first + 1, resource.last):
        member, place = e.by_start[i], i
        start = _start_of(e, member, in_guide)
        while place > resource.first and _start_of(e, e.by_start[place - 1], in_guide) > start:
            e.by_start[place] = e.by_start[place - 1]
            place -= 1
        e.by_start[place] = member


def _start_of(e: Learner, member: int, in_guide: bool) -> int:
    view = e.members[member].start
    return e.guide[view >> 1] if in_guide else e.bound[view]


def part_crowd(e: Learner) -> bool:
    """Add the rule that one of the crowd ends before another starts or is absent, and act on it.

    It holds because intervals that overlap in pairs all share a moment. False on a conflict.
    """
    first, best, most, key = e.literal_count, -1, -_FOREVER, 0
    add_literal(e, ALWAYS ^ 1, 0)
    for i in range(e.crowd_count):
        one = e.members[e.crowd[i]]
        key += (e.crowd[i] + 1) * _MIXER >> 7 ^ e.crowd[i] * e.crowd[i] * _MIXER
        if one.present != ALWAYS:
            _add_once(e, first, one.present ^ 1)
        for j in range(e.crowd_count):
            if i != j:
                other = e.members[e.crowd[j]]
                view = _precedence(e, one, other)
                _add_once(e, first, view)
                if _appeal(e, one, other) > most and not holds(e, view ^ 1):
                    best, most = view, _appeal(e, one, other)
    _watch_the_latest(e, first)
    if best >= 0 and not is_false(e, e.literals[first + 1]):
        decide(e, best, 1)
        place = key >> 20 & (PARTED - 1)
        if e.parted[place] == key:
            e.literal_count = first
        else:
            e.parted[place] = key
            add_clause(e, first, 0)
        return True
    back_to(e, _level_of(e, first + 1) if is_false(e, e.literals[first + 1]) else e.level)
    number = add_clause(e, first, 0)
    if not is_false(e, e.literals[first + 1]):
        decide(e, e.literals[first].on, e.literals[first].value)
        return True
    return raise_bound(e, e.literals[first].on, e.literals[first].value, BY_CLAUSE, number)


def _appeal(e: Learner, one: MemberRecord, other: MemberRecord) -> int:
    """How well one member ends before the other starts: as the guide has it, and the more urgent first."""
    room = -e.bound[other.start ^ 1] - e.bound[one.end] - one.lag
    if room < 0:
        return room
    urgency = e.bound[one.start ^ 1] - e.bound[other.start ^ 1]
    guided = e.guided and e.guide[one.end >> 1] + one.lag <= e.guide[other.start >> 1]
    return urgency + (_FOREVER // 2 if guided else _FOREVER // 4)


def chain_guide(e: Learner, resource: Resource) -> None:
    """Make a habit of each member following the one that it follows most closely in the guide."""
    _sort_by_start(e, resource, True)
    lanes = 0
    for i in range(resource.first, resource.last):
        member, best, latest = e.members[e.by_start[i]], lanes, -1
        if e.guide[member.present >> 1] == member.present & 1:
            continue
        for lane in range(lanes):
            end = e.guide[e.members[e.active[lane]].end >> 1] + e.members[e.active[lane]].lag
            if latest < end <= e.guide[member.start >> 1]:
                best, latest = lane, end
        if best < lanes and member.start != ZERO:
            variable = _precedence(e, e.members[e.active[best]], member) >> 1
            e.habits[e.habit_count], e.choices[variable].phase = variable, 1
            e.habit_count += 1
        if best < resource.capacity:
            e.active[best], lanes = e.by_start[i], max(lanes, best + 1)


def _add_once(e: Learner, first: int, view: int) -> None:
    for i in range(first, e.literal_count):
        if e.literals[i].on == view:
            return
    add_literal(e, view, truth(view))


def _watch_the_latest(e: Learner, first: int) -> None:
    for place in range(first, first + 2):
        for i in range(place + 1, e.literal_count):
            if _level_of(e, i) > _level_of(e, place):
                swap_literals(e, place, i)


def _level_of(e: Learner, place: int) -> int:
    """The level at which a literal turned false."""
    literal = e.literals[place]
    if not is_false(e, literal):
        return _FOREVER
    number = event_of(e, literal.on ^ 1, 1 - literal.value)
    return e.events[number].level if number >= 0 else 0


def _precedence(e: Learner, one: MemberRecord, other: MemberRecord) -> int:
    """The view of the choice that one member ends before the other starts."""
    number = e.views[one.end].edges
    while number >= 0:
        edge = e.edges[number]
        if edge.target == other.start and edge.lag == one.lag and e.choices[edge.guard >> 1].edge == number:
            return edge.guard
        number = edge.next
    variable, number = e.variable_count, e.edge_count
    e.variable_count, e.edge_count = variable + 1, number + 1
    e.bound[2 * variable], e.bound[2 * variable + 1] = 0, -1
    clear_variable(e, variable)
    edge, choice = e.edges[number], e.choices[variable]
    edge.source, edge.target, edge.lag, edge.guard = one.end, other.start, one.lag, 2 * variable
    link_edge(e, number)
    add_mirror(e, number)
    choice.is_choice, choice.edge = True, number
    choice.phase = guided_phase(e, variable) if e.guided else 0
    return edge.guard


def clear_variable(e: Learner, variable: int) -> None:
    for number in range(2 * variable, 2 * variable + 2):
        view = e.views[number]
        view.event, view.edges, view.guarded, view.watches, view.learnt = -1, -1, -1, -1, -1
    choice = e.choices[variable]
    choice.activity, choice.place, choice.edge, e.level_seen[variable] = 0.0, -1, -1, -1


def guided_phase(e: Learner, variable: int) -> int:
    """How the guide would make a choice."""
    if e.choices[variable].edge < 0:
        return e.guide[variable]
    edge = e.edges[e.choices[variable].edge]
    return int(e.guide[edge.source >> 1] + edge.lag <= e.guide[edge.target >> 1])


def is_overloaded(e: Learner, resource: Resource) -> bool:
    """Whether some stretch of time must hold more than fits in it. The conflict is left in `e.reason`."""
    _sort_by_start(e, resource, False)
    count = 0
    for i in range(resource.last - 1, resource.first - 1, -1):
        member = e.members[e.by_start[i]]
        if not holds(e, member.present):
            continue
        start, end = e.bound[member.start], member.lag - e.bound[member.end ^ 1]
        place = count
        while place > 0 and e.loads[place - 1].end > end:
            later, load = e.loads[place], e.loads[place - 1]
            later.end, later.energy = load.end, load.energy + member.length
            if later.energy > resource.capacity * (later.end - start):
                return _blame(e, resource, start, later.end)
            place -= 1
        within = member.length + (e.loads[place - 1].energy if place else 0)
        e.loads[place].end, e.loads[place].energy = end, within
        if within > resource.capacity * (end - start):
            return _blame(e, resource, start, end)
        count += 1
    return False


def _blame(e: Learner, resource: Resource, start: int, end: int) -> bool:
    """The members inside the stretch would overload it even if it were as long as their work allows."""
    energy = 0
    for i in range(resource.first, resource.last):
        energy += e.members[i].length if _is_inside(e, e.members[i], start, end) else 0
    latest = start + (energy - 1) // resource.capacity
    e.reason_count = 0
    for i in range(resource.first, resource.last):
        member = e.members[i]
        if _is_inside(e, member, start, end):
            because(e, member.present, truth(member.present))
            because(e, member.start, start)
            because(e, member.end ^ 1, member.lag - latest)
    return True


def _is_inside(e: Learner, member: MemberRecord, start: int, end: int) -> bool:
    return (
        holds(e, member.present)
        and e.bound[member.start] >= start
        and member.lag - e.bound[member.end ^ 1] <= end
    )
