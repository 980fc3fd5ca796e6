"""From the order as given to one with a slot for each hold, and exactly the washes that those need."""

from solver.scheduling.kernels.records import CLEAN, FOREVER, HARMLESS, WASH, HoldRow, Network

_NEEDLESS = -2
"""The job of a wash that has been offered, until it turns out to be needed."""


def mend(t: Network) -> int:
    """Write `t.made`. Returns how many items are left dirty overnight."""
    given, made = t.given, t.made
    made.count, made.ahead, made.rests, t.outcome.misfits, left_dirty = 0, 0, given.rests, 0, 0
    for course in range(t.header.course_count):
        made.courses[course] = given.courses[course]
    for slot in range(t.header.slot_count):
        seat = t.seats[slot]
        seat.mark, seat.hold, seat.wash = t.slots[slot].mark, t.slots[slot].hold, -1
    for hold in range(t.header.hold_count):
        state = t.held[hold]
        state.left, state.touched, state.opener = t.holds[hold].member_count, -1, -1
        made.slots[hold] = t.holds[hold].slot
    for place in range(given.count):
        move = given.moves[place]
        if move.job != WASH:
            _do_job(t, move.job, move.cook, place)
        elif _is_dirty(t, move.slot) and _is_idle(t, move.slot):
            t.seats[move.slot].wash = _append(t, _NEEDLESS, move.cook, move.slot)
        if place + 1 == given.ahead:
            made.ahead, left_dirty = made.count, _leave_for_the_night(t)
    _wash_up(t)
    _drop_needless(t)
    return left_dirty


def is_alike(t: Network, hold: HoldRow, low: int, high: int) -> bool:
    """Whether the hold may share an item with one at these temperatures."""
    return max(hold.high, high) - min(hold.low, low) <= t.header.tolerance


def first_shelf(t: Network, slot: int) -> int:
    rack = t.racks[t.slots[slot].rack]
    return slot - (slot - rack.first) % rack.shelves


def _is_idle(t: Network, slot: int) -> bool:
    return t.seats[slot].hold < 0 or t.held[t.seats[slot].hold].left == 0


def _is_dirty(t: Network, slot: int) -> bool:
    return (
        t.seats[slot].mark != CLEAN and t.seats[slot].wash < 0 and t.racks[t.slots[slot].rack].is_washed != 0
    )


def _append(t: Network, job: int, cook: int, slot: int) -> int:
    place, move = t.made.count, t.made.moves[t.made.count]
    move.job, move.cook, move.slot, t.nodes[place].can_wait = job, cook, slot, False
    t.made.count += 1
    return place


def _do_job(t: Network, job: int, cook: int, place: int) -> None:
    """A job empties before it takes anything, and lets go last."""
    first, last = t.facts[job].first_use, t.facts[job].last_use
    for i in range(first, last):
        state = t.held[t.uses[i].hold]
        state.left, state.touched = state.left - t.uses[i].empties, place
    for i in range(first, last):
        hold = t.uses[i].hold
        if not t.uses[i].empties and t.held[hold].opener < 0 and t.holds[hold].slot < 0:
            t.held[hold].opener = job
            _open(t, hold, cook, place)
    for i in range(first, last):
        t.held[t.uses[i].hold].left -= 1 - t.uses[i].empties
    _append(t, job, cook, -1)


def _open(t: Network, number: int, cook: int, place: int) -> None:
    hold, slot = t.holds[number], t.given.slots[number]
    if not t.is_exact:
        slot = _best_slot(t, hold, slot, place)
    t.made.slots[number] = slot
    if slot < 0:
        t.outcome.misfits += 1
        return
    seat, rack = t.seats[slot], t.racks[hold.rack]
    if rack.is_washed and seat.mark > HARMLESS and seat.mark != hold.mark:
        if seat.wash >= 0:
            t.made.moves[seat.wash].job = WASH
        else:
            _append(t, WASH, _washer(t, rack.cooks, cook), slot)
    seat.mark, seat.hold, seat.wash = hold.mark, number, -1


def _best_slot(t: Network, hold: HoldRow, preferred: int, place: int) -> int:
    """The preferred one, unless another spares a wash. Otherwise the best suited, and of those the idlest."""
    if preferred >= 0 and _suitability(t, hold, preferred, place) > 1:
        return preferred
    best, most = -1, 0
    for slot in range(t.racks[hold.rack].first, t.racks[hold.rack].last):
        suits, before = _suitability(t, hold, slot, place), t.seats[slot].hold
        score = (suits << 32) - (t.held[before].touched if before >= 0 else -1)
        if suits and score > most:
            best, most = slot, score
    return best


def _suitability(t: Network, hold: HoldRow, slot: int, place: int) -> int:
    """0 if the hold cannot have the slot, 1 if only after a further wash, and more if it wastes less."""
    rack, seat = t.racks[hold.rack], t.seats[slot]
    if not _is_idle(t, slot):
        return 0
    if rack.shelves > 1:
        for shelf in range(first_shelf(t, slot), first_shelf(t, slot) + rack.shelves):
            other = t.holds[max(0, t.seats[shelf].hold)]
            if not _is_idle(t, shelf) and not is_alike(t, hold, other.low, other.high):
                return 0
    if not rack.is_washed or seat.mark == CLEAN:
        return 3
    if seat.mark == hold.mark:
        return 5
    if seat.mark == HARMLESS:
        return 4
    if seat.wash >= 0:
        return 2
    return 0 if seat.hold >= 0 and t.held[seat.hold].touched == place else 1


def _washer(t: Network, allowed: int, cook: int) -> int:
    """This cook, or the next who may."""
    while not allowed >> cook & 1:
        cook = (cook + 1) % t.header.cook_count
    return cook


def _leave_for_the_night(t: Network) -> int:
    """What was washed stays washed, even if tomorrow's claim could have had it dirty."""
    dirty = 0
    for slot in range(t.header.slot_count):
        seat = t.seats[slot]
        if seat.wash >= 0:
            t.made.moves[seat.wash].job, seat.mark, seat.wash = WASH, CLEAN, -1
        dirty += _is_dirty(t, slot) and _is_idle(t, slot) and t.racks[t.slots[slot].rack].ends_clean != 0
    return dirty


def _wash_up(t: Network) -> None:
    """What the order leaves dirty goes to the cook who has had least of it, and stays to the end."""
    cooks = t.header.cook_count
    for cook in range(cooks):
        t.by_cook[cook] = FOREVER if t.cooks[cook].leaves else t.cooks[cook].free
    for slot in range(t.header.slot_count):
        seat, number = t.seats[slot], t.slots[slot].rack
        rack = t.racks[number]
        if not (rack.is_washed and rack.ends_clean) or seat.mark == CLEAN:
            continue
        if seat.wash < 0:
            best = _washer(t, rack.cooks, 0)
            for cook in range(cooks):
                if rack.cooks >> cook & 1 and t.by_cook[cook] < t.by_cook[best]:
                    best = cook
            t.by_cook[best] += t.washes[number * cooks + best]
            seat.wash = _append(t, WASH, best, slot)
        t.made.moves[seat.wash].job, t.nodes[seat.wash].can_wait = WASH, True


def _drop_needless(t: Network) -> None:
    made, count, ahead = t.made, 0, t.made.ahead
    t.cooking = 0
    for place in range(made.count):
        move, kept = made.moves[place], made.moves[count]
        if move.job == _NEEDLESS:
            made.ahead -= place < ahead
            continue
        kept.job, kept.cook, kept.slot = move.job, move.cook, move.slot
        t.nodes[count].can_wait = t.nodes[place].can_wait
        if move.job != WASH:
            t.facts[move.job].place, t.cooking = count, count + 1
        count += 1
    made.count = count
