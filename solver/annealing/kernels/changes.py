"""Random changes to an order. Each keeps every job after those that it follows."""

from solver.annealing.kernels.records import Annealer
from solver.scheduling.kernels.records import FOREVER, WASH, Network, OrderRecord

_MODULUS = 2**31 - 1
_ONE, _RUN, _DISH, _CHAIN, _STRETCH = range(5)
"""What moves with the chosen move: nothing, its neighbours of one dish, all of its dish that it passes,
what deadlines tie to it, or a few neighbours."""
_TIGHT = 10 * 60


def draw(a: Annealer, count: int) -> int:
    """A number below `count`, by Park and Miller's generator."""
    a.seed = a.seed * 48271 % _MODULUS
    return (a.seed * count) >> 31


def copy_order(t: Network, order: OrderRecord, source: OrderRecord, count: int) -> None:
    order.count, order.ahead, order.rests = count, min(count, source.ahead), source.rests
    for course in range(t.header.course_count):
        order.courses[course] = source.courses[course]
    for hold in range(t.header.hold_count):
        order.slots[hold] = source.slots[hold]
    for place in range(count):
        move, other = order.moves[place], source.moves[place]
        move.job, move.cook, move.slot = other.job, other.cook, other.slot


def change(a: Annealer) -> None:
    """Make the network's given order a neighbour of the current one."""
    t = a.network
    copy_order(t, t.given, a.current, a.current.count)
    kind, place = draw(a, 100), draw(a, a.current.count)
    if kind < 10 and t.header.slot_count:
        _offer_washes(a, place)
    elif kind < 15:
        _drop_washes(a, place)
    elif kind < 19 and t.header.hold_count:
        _change_slot(a)
    elif kind < 21 and (t.header.stretch_count or _has_courses(t)):
        _change_times(a, place)
    elif kind < 36 and t.header.cook_count > 1:
        _change_cook(a, place)
    else:
        _shift(a, place)
        if draw(a, 8) == 0:
            _drop_washes(a, draw(a, t.given.count))


def _has_courses(t: Network) -> bool:
    return t.header.course_count > 1 or t.header.last_served >= 0


def _dish_at(a: Annealer, place: int) -> int:
    job = a.current.moves[place].job
    return WASH if job == WASH else a.network.jobs[job].dish


def _shift(a: Annealer, place: int) -> None:
    """Take some moves to one end of a range, with all in the range that must go with them."""
    count, manner, to_front = a.current.count, draw(a, 5), draw(a, 2) == 0
    dish, target = _dish_at(a, place), _target(a, place, to_front)
    first, last = place, place + 1
    if manner == _STRETCH:
        first, last = max(0, first - draw(a, 4)), min(count, last + draw(a, 4))
    elif manner != _ONE:
        whole = manner == _CHAIN or draw(a, 2) == 0
        while (whole or to_front) and first > 0 and _dish_at(a, first - 1) == dish:
            first -= 1
        while (whole or not to_front) and last < count and _dish_at(a, last) == dish:
            last += 1
    low, high = (min(target, first), last) if to_front else (first, max(target, last))
    if manner == _CHAIN:
        low, high = (low, count) if to_front else (0, high)
    for i in range(low, high):
        is_near = i == place if manner == _CHAIN else first <= i < last
        a.is_marked[i] = is_near or (manner == _DISH and _dish_at(a, i) == dish)
    if manner == _CHAIN:
        _mark_tied(a, low, high)
    _mark_dependent(a, low, high, to_front)
    _partition(a, low, high, to_front)


def _target(a: Annealer, place: int, to_front: bool) -> int:
    """A gap between moves: nearby, anywhere, at the night, or beside more of the same dish."""
    count, kind, step = a.current.count, draw(a, 8), -1 if to_front else 1
    if kind == 0 and a.network.header.night >= 0:
        return a.current.ahead
    if kind < 3:
        dish, other = _dish_at(a, place), place
        while 0 <= other < count and _dish_at(a, other) == dish:
            other += step
        while 0 <= other < count and _dish_at(a, other) != dish:
            other += step
        return other + to_front
    room = place if to_front else count - place - 1
    distance = 1 + draw(a, room if kind < 5 else min(room, 6))
    return max(0, place - distance) if to_front else min(count, place + 1 + distance)


def _mark_tied(a: Annealer, low: int, high: int) -> None:
    t = a.network
    for turn in range(2 * (high - low)):
        place = high - 1 - turn if turn < high - low else turn - high + 2 * low
        job = a.current.moves[place].job
        if job != WASH:
            for i in range(t.facts[job].first_link, t.jobs[job].links_end):
                earlier = a.places[t.links[i].earlier]
                if t.links[i].gap <= _TIGHT and earlier >= low:
                    a.is_marked[place] = a.is_marked[earlier] = a.is_marked[place] | a.is_marked[earlier]


def _mark_dependent(a: Annealer, low: int, high: int, to_front: bool) -> None:
    t = a.network
    for turn in range(high - low):
        place = high - 1 - turn if to_front else low + turn
        job = a.current.moves[place].job
        if job != WASH:
            for i in range(t.facts[job].first_link, t.jobs[job].links_end):
                earlier = a.places[t.links[i].earlier]
                if earlier >= low and to_front:
                    a.is_marked[earlier] |= a.is_marked[place]
                elif earlier >= low:
                    a.is_marked[place] |= a.is_marked[earlier]


def _partition(a: Annealer, low: int, high: int, to_front: bool) -> None:
    """The night stays among the moves that are not marked. Those that are may get a new cook or slots."""
    t, given, ahead, to = a.network, a.network.given, a.current.ahead, low
    cook = draw(a, t.header.cook_count) if draw(a, 4) == 0 else -1
    forgets, crosses = draw(a, 2) == 0, t.header.night >= 0 and low <= ahead <= high
    if ahead == (low if to_front else high) and draw(a, 2) == 0:
        crosses = False
    for turn in range(2):
        for place in range(low, high):
            is_marked = a.is_marked[place] != 0
            if is_marked != (to_front == (turn == 0)):
                continue
            move, source = given.moves[to], a.current.moves[place]
            move.job, move.cook, move.slot, to = source.job, source.cook, source.slot, to + 1
            if is_marked and crosses:
                given.ahead += int(place >= ahead) if to_front else -int(place < ahead)
            if is_marked and cook >= 0:
                _hand_to(t, to - 1, cook)
            if is_marked and forgets and move.job != WASH:
                for i in range(t.facts[move.job].first_use, t.facts[move.job].last_use):
                    given.slots[t.uses[i].hold] = -1


def _hand_to(t: Network, place: int, cook: int) -> None:
    move = t.given.moves[place]
    allowed = t.racks[t.slots[move.slot].rack].cooks if move.job == WASH else t.jobs[move.job].cooks
    if allowed >> cook & 1:
        move.cook = cook


def _change_cook(a: Annealer, place: int) -> None:
    """One move, the rest of its dish or a part of that changes hands; or two cooks swap for a while."""
    t, kind, dish = a.network, draw(a, 4), _dish_at(a, place)
    old = a.current.moves[place].cook
    new = (old + 1 + draw(a, t.header.cook_count - 1)) % t.header.cook_count
    last = place + 1 if kind == 0 else min(a.current.count, place + 1 + draw(a, 2 * a.current.count))
    for i in range(0 if kind == 1 else place, last):
        cook = a.current.moves[i].cook
        if kind == 3 and cook in (old, new):
            _hand_to(t, i, old + new - cook)
        elif kind < 3 and cook == old and _dish_at(a, i) == dish:
            _hand_to(t, i, new)


def _offer_washes(a: Annealer, place: int) -> None:
    """A run of washes, often beside another. Those of clean or busy items come to nothing."""
    t, given = a.network, a.network.given
    if draw(a, 2) == 0:
        while place + 1 < given.count and given.moves[place].job != WASH:
            place += 1
    if t.header.night >= 0 and given.ahead and draw(a, 4) == 0:
        place = given.ahead - 1
    cook, share, count = given.moves[place].cook, 1 << draw(a, 4), 0
    if draw(a, 4) == 0:
        cook = draw(a, t.header.cook_count)
    for slot in range(t.header.slot_count):
        rack = t.racks[t.slots[slot].rack]
        if rack.is_washed and rack.cooks >> cook & 1 and draw(a, share) == 0:
            count += 1
            move = given.moves[place + count]
            move.job, move.cook, move.slot = WASH, cook, slot
    for i in range(place + 1, a.current.count):
        move, source = given.moves[i + count], a.current.moves[i]
        move.job, move.cook, move.slot = source.job, source.cook, source.slot
    given.count += count
    given.ahead += count if place < given.ahead else 0


def _drop_washes(a: Annealer, place: int) -> None:
    """The next wash, or the next run of them. Any that is needed comes back just before its claim."""
    given = a.network.given
    while place < given.count and given.moves[place].job != WASH:
        place += 1
    last, is_run = min(given.count, place + 1), draw(a, 2) == 0
    while is_run and last < given.count and given.moves[last].job == WASH:
        last += 1
    for i in range(last, given.count):
        move, source = given.moves[place + i - last], given.moves[i]
        move.job, move.cook, move.slot = source.job, source.cook, source.slot
    given.count -= last - place
    given.ahead -= max(0, min(last, given.ahead) - place)


def _change_slot(a: Annealer) -> None:
    t = a.network
    hold = draw(a, t.header.hold_count)
    rack = t.racks[t.holds[hold].rack]
    if rack.last > rack.first:
        t.given.slots[hold] = rack.first + draw(a, rack.last - rack.first)


def _change_times(a: Annealer, place: int) -> None:
    """Move the night, sit down to eat or not, or let a course come when it can or after a stretch away."""
    t, given, kind = a.network, a.network.given, draw(a, 4)
    if kind < 2 and t.header.night >= 0:
        given.ahead = place if kind else 0
    elif kind < 3 and _has_courses(t):
        given.rests = not given.rests
    else:
        given.courses[draw(a, t.header.course_count)] = 0
        if t.header.stretch_count and draw(a, 2) == 0:
            end = t.stretches[draw(a, t.header.stretch_count)].end
            given.courses[0] = end + draw(a, 3600) if end < FOREVER else 0
