"""The difference constraints that an order puts on the starts of its moves and the times of its courses.

Arcs are listed so that one pass follows them all. Deadlines are arcs back in time, and are kept apart.
"""

from solver.scheduling.kernels.mending import first_shelf, is_alike
from solver.scheduling.kernels.records import ARCS, CALM, FOREVER, WASH, Network

MEAL_SECONDS = 15 * 60
"""How long a cook would like to sit over a course."""


def build(t: Network) -> None:
    """Set the nodes and the arcs of `t.made`, and each start to its release."""
    t.arc_count, t.deadline_count, t.is_tangled = 0, 0, False
    _add_nodes(t)
    for cook in range(t.header.cook_count):
        t.by_cook[cook] = -1
    for slot in range(t.header.slot_count):
        seat = t.seats[slot]
        seat.hold, seat.wash, seat.free = t.slots[slot].hold, -1, t.slots[slot].free
    course = 0
    for place in range(t.made.count + 1):
        while course < t.header.course_count and t.by_course[course] < place:
            _add_course(t, course)
            course += 1
        if place < t.made.count:
            _add_move(t, place, course)


def _add_nodes(t: Network) -> None:
    """Also sets `t.by_course` to the place of each course's last job."""
    cooks = t.header.cook_count
    for course in range(t.header.course_count):
        node = t.nodes[t.made.count + course]
        node.cook, node.work, node.length, t.by_course[course] = -1, 0, 0, -1
        t.starts[t.made.count + course] = max(t.courses[course].release, t.made.courses[course])
    for place in range(t.made.count):
        move, node = t.made.moves[place], t.nodes[place]
        node.cook, t.starts[place] = move.cook, t.cooks[move.cook].free
        if move.job == WASH:
            rack = t.slots[move.slot].rack
            node.work, node.alarm, allowed = t.washes[rack * cooks + move.cook], False, t.racks[rack].cooks
            node.length = node.work
        else:
            job = t.jobs[move.job]
            node.work, node.alarm, allowed = t.works[move.job * cooks + move.cook], job.alarm, job.cooks
            node.length, t.starts[place] = node.work + job.wait, max(t.starts[place], job.release)
            t.by_course[job.course] = place
        t.outcome.misfits += 1 - (allowed >> move.cook & 1)


def _add_course(t: Network, course: int) -> None:
    node, i = t.made.count + course, 0
    while t.lasts[i] >= 0:
        job, place = t.jobs[t.lasts[i]], t.facts[t.lasts[i]].place
        if job.course == course:
            _add_arc(t, place, node, t.nodes[place].length)
            if job.keeps < FOREVER:
                _add_deadline(t, node, place, job.keeps)
        i += 1
    if course:
        _add_arc(t, node - 1, node, t.courses[course].least_gap)
        _add_deadline(t, node, node - 1, t.courses[course].most_gap)


def _add_move(t: Network, place: int, served: int) -> None:
    """`served` courses have had their last job before it."""
    move = t.made.moves[place]
    before, t.by_cook[move.cook] = t.by_cook[move.cook], place
    if before >= 0:
        _add_arc(t, before, place, t.nodes[before].work)
    if t.header.goal == CALM and served == t.header.course_count and not t.cooks[move.cook].leaves:
        _add_arc(t, t.made.count + served - 1, place, 0)
    elif (
        t.made.rests
        and served < t.header.course_count
        and (move.job == WASH or not t.facts[move.job].is_tied)
    ):
        meal = min(MEAL_SECONDS, t.courses[served].least_gap)
        if served:
            _add_arc(t, t.made.count + served - 1, place, meal)
        else:
            t.starts[place] = max(t.starts[place], t.header.last_served + meal)
    if move.job == WASH:
        _follow_seat(t, move.slot, place)
        t.seats[move.slot].wash = place
        return
    facts = t.facts[move.job]
    for i in range(facts.first_link, t.jobs[move.job].links_end):
        earlier = t.facts[t.links[i].earlier].place
        _follow(t, earlier, place, t.nodes[earlier].length)
        if t.links[i].gap < FOREVER:
            _add_deadline(t, place, earlier, t.links[i].gap)
    for i in range(facts.first_use, facts.last_use):
        hold = t.uses[i].hold
        if t.held[hold].opener == move.job and t.made.slots[hold] >= 0:
            _open_hold(t, hold, place)


def _open_hold(t: Network, number: int, opening: int) -> None:
    """Every user waits for the slot. The opener's cook comes to the others later in any case."""
    hold, slot, first = t.holds[number], t.made.slots[number], t.held[number].first_member
    for i in range(first, first + hold.user_count):
        place = t.facts[t.members[i]].place
        if place == opening or t.nodes[place].cook != t.nodes[opening].cook:
            _follow_seat(t, slot, place)
            if t.racks[hold.rack].shelves > 1:
                _follow_unlike(t, number, place)
    seat = t.seats[slot]
    t.held[number].previous, seat.hold, seat.wash, seat.free = (
        seat.hold,
        number,
        -1,
        max(seat.free, hold.until),
    )


def _follow_seat(t: Network, slot: int, place: int) -> None:
    seat = t.seats[slot]
    t.starts[place] = max(t.starts[place], seat.free)
    if seat.wash >= 0:
        _follow(t, seat.wash, place, t.nodes[seat.wash].length)
    elif seat.hold >= 0:
        _follow_hold(t, seat.hold, place)


def _follow_unlike(t: Network, number: int, place: int) -> None:
    """On each shelf of its item, the latest hold at another temperature must be over."""
    hold, first = t.holds[number], first_shelf(t, t.made.slots[number])
    for shelf in range(first, first + t.racks[hold.rack].shelves):
        other, slot = t.seats[shelf].hold, t.slots[shelf]
        while other >= 0 and is_alike(t, hold, t.holds[other].low, t.holds[other].high):
            other = t.held[other].previous
        if other >= 0:
            _follow_hold(t, other, place)
        if other >= 0 or not is_alike(t, hold, slot.low, slot.high):
            t.starts[place] = max(t.starts[place], slot.free)


def _follow_hold(t: Network, number: int, place: int) -> None:
    hold, first = t.holds[number], t.held[number].first_member
    t.starts[place] = max(t.starts[place], hold.until)
    for i in range(hold.member_count):
        closer = t.facts[t.members[first + i]].place
        _follow(t, closer, place, t.nodes[closer].length if i < hold.user_count else 0)


def _follow(t: Network, source: int, target: int, lag: int) -> None:
    """An arc, unless one cook's own order implies it."""
    if source >= target:
        t.is_tangled = True
    elif t.nodes[source].cook == t.nodes[target].cook and lag <= t.nodes[source].work:
        return
    _add_arc(t, source, target, lag)


def _add_arc(t: Network, source: int, target: int, lag: int) -> None:
    if t.arc_count == ARCS:
        t.outcome.misfits += 1
        return
    arc = t.arcs[t.arc_count]
    arc.source, arc.target, arc.lag = source, target, lag
    t.arc_count += 1


def _add_deadline(t: Network, later: int, earlier: int, gap: int) -> None:
    arc = t.deadlines[t.deadline_count]
    arc.source, arc.target, arc.lag = later, earlier, -gap - t.nodes[earlier].length
    t.deadline_count += 1
