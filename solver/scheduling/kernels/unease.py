"""What a plan costs its cooks. The unit is a second of half-made food standing about."""

from solver.scheduling.kernels.delays import GRACE, want_earlier, wanted_at
from solver.scheduling.kernels.network import MEAL_SECONDS
from solver.scheduling.kernels.records import FOREVER, NOWHERE, WASH, Network

HOP = 1200
DIRTY_OVERNIGHT = 5 * HOP // 2
_WASH_THAT_COULD_WAIT, _WASH_THAT_CANNOT = 3 * HOP, HOP // 4
"""While hot food waits, or the guests are between courses."""
LATER_DINNER, _LATER_COURSE, _WASHING_UP = 3, 1, HOP // 200
"""For each second until the first course, from then until the last, and after that."""
_LEAVING_THE_TABLE, _MISSING_THE_MEAL = HOP // 180, HOP // 240
"""For each second of work between courses, and again if it is while one is eaten."""
_STALE, _STALENESS = 2 * 60 * 60, 9
"""Each second that food stands beyond this counts so many times more."""
_LAST_SITTING, _EARLIER_SITTING = HOP // 60, HOP // 400
"""With a dinner time: for each second in the kitchen on the day, and before it."""
_ANOTHER_SITTING = 8 * HOP
_WORK_ON_THE_DAY = HOP // 80
"""For each second of it, where there is a night before."""


def count_hops(t: Network) -> int:
    hops = 0
    for cook in range(t.header.cook_count):
        t.by_cook[cook] = t.cooks[cook].dish
    for place in range(t.cooking):
        move = t.made.moves[place]
        dish = WASH if move.job == WASH else t.jobs[move.job].dish
        hops += t.by_cook[move.cook] not in (dish, NOWHERE)
        t.by_cook[move.cook] = dish
    return hops


def unease(t: Network) -> int:
    """All that depends on the times."""
    first, last = t.starts[t.made.count], t.starts[t.made.count + t.header.course_count - 1]
    waiting = LATER_DINNER * first + _LATER_COURSE * (last - first) + _WASHING_UP * (t.outcome.total - last)
    return waiting + _standing(t) + _ill_timed(t) + sittings(t)


def _standing(t: Network) -> int:
    cost = 0
    for place in range(t.cooking):
        t.nodes[place].wanted = FOREVER
    for place in range(t.cooking - 1, -1, -1):
        if t.made.moves[place].job != WASH:
            job, start = t.jobs[t.made.moves[place].job], t.starts[place]
            cost += job.standing * _spoiling(wanted_at(t, place) - start - t.nodes[place].length)
            cost += job.waiting * _spoiling(start - job.release)
            want_earlier(t, place)
    return cost // 100


def _spoiling(seconds: int) -> int:
    return min(1 << 30, max(0, seconds - GRACE) + _STALENESS * max(0, seconds - _STALE))


def _ill_timed(t: Network) -> int:
    """Washing while hot food waits, and any work between courses."""
    first, courses = t.made.count, t.header.course_count
    waits_from, cost = t.starts[first], 0
    for number in range(t.header.hot_count):
        end, i = t.hot[number].ended, 0
        while t.lasts[i] >= 0:
            place = t.facts[t.lasts[i]].place
            if t.jobs[t.lasts[i]].dish == t.hot[number].dish:
                end = max(end, t.starts[place] + t.nodes[place].length)
            i += 1
        waits_from = min(waits_from, end)
    for place in range(t.cooking):
        node, start = t.nodes[place], t.starts[place]
        if t.made.moves[place].job == WASH and start + node.work > waits_from:
            cost += _WASH_THAT_COULD_WAIT if node.can_wait else _WASH_THAT_CANNOT
        cost += _LEAVING_THE_TABLE * node.work if start >= t.starts[first] else 0
        for course in range(courses):
            served = t.starts[first + course - 1] if course else t.header.last_served
            overlap = min(start + node.work, served + MEAL_SECONDS) - max(start, served)
            cost += _MISSING_THE_MEAL * max(0, overlap)
    return cost


def sittings(t: Network) -> int:
    """With a dinner time, how long the cooks are tied to the kitchen between their stretches away."""
    if t.header.packs_from == FOREVER:
        return 0
    serve, since, cost = t.starts[t.made.count], -1, 0
    for i in range(t.header.stretch_count + 1):
        is_last = i == t.header.stretch_count
        if not is_last and (t.stretches[i].cook >= 0 or t.stretches[i].start >= serve):
            continue
        until = serve if is_last else t.stretches[i].start
        first, last, work = until, 0, 0
        for place in range(t.cooking):
            if since <= t.starts[place] < until:
                first, last = min(first, t.starts[place]), max(last, t.starts[place] + t.nodes[place].work)
                work += 0 if t.made.moves[place].job == WASH else t.nodes[place].work
        if is_last:
            cost += _LAST_SITTING * (serve - first) + (_WORK_ON_THE_DAY * work if t.header.night >= 0 else 0)
        elif last:
            is_under_way = until <= t.header.packs_from
            cost += _EARLIER_SITTING * (last - first) + (0 if is_under_way else _ANOTHER_SITTING)
        since = until
    return cost
