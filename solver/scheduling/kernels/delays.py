"""What is better done later than it could be. No delay here moves a course."""

from solver.scheduling.kernels.paths import pull, push
from solver.scheduling.kernels.records import CALM, FOREVER, TOTAL, WASH, Network

GRACE = 5 * 60
"""How long half-made food may stand at no cost."""


def delay(t: Network) -> None:
    """From the earliest starts to the best ones. Sets how much the dishes cool."""
    header = t.header
    t.outcome.cooling, t.outcome.overdue = 0, 0
    if header.hot_count and t.has_choice and header.goal == TOTAL:
        _find_tails(t)
    if header.hot_count or header.goal == CALM:
        _find_latest(t, FOREVER)
        for number in range(header.hot_count):
            _keep_hot(t, number)
        if header.goal == CALM:
            _pack(t)
            _finish_on_time(t)
            _keep_fresh(t)
        push(t, False)
    if header.goal == TOTAL and header.packs_from < FOREVER:
        _find_latest(t, total_of(t))
        _pack(t)
        push(t, False)


def total_of(t: Network) -> int:
    total = t.header.total
    for node in range(t.made.count + t.header.course_count):
        total = max(total, t.starts[node] + t.nodes[node].length)
    return total


def _find_tails(t: Network) -> None:
    """The least time from each move's end to the end of everything."""
    count = t.made.count + t.header.course_count
    for node in range(count):
        t.nodes[node].late = -t.nodes[node].length
    pull(t, False)
    for node in range(count):
        t.nodes[node].tail = -t.nodes[node].late - t.nodes[node].length


def _find_latest(t: Network, total: int) -> None:
    """With each course as it stands, and what is made ahead done before the night, where it can be."""
    for place in range(t.made.count):
        node, job = t.nodes[place], t.made.moves[place].job
        node.late = min(total - node.length, FOREVER if job == WASH else t.jobs[job].due)
        if place < t.made.ahead:
            node.late = min(node.late, max(t.starts[place], t.header.night - node.work))
    for node_number in range(t.made.count, t.made.count + t.header.course_count):
        t.nodes[node_number].late = t.starts[node_number]
    pull(t, True)


def _keep_hot(t: Network, number: int) -> None:
    """Delay one of the dish's last jobs until it waits no longer than it may, or than it must."""
    dish = t.hot[number]
    serve, latest, i = t.starts[t.made.count + dish.course], dish.ended, 0
    while t.lasts[i] >= 0:
        if t.jobs[t.lasts[i]].dish == dish.dish:
            node = t.nodes[t.facts[t.lasts[i]].place]
            latest = max(latest, node.late + node.length)
        i += 1
    end = min(serve - dish.patience, latest)
    t.overdue[number] = serve - dish.patience - end
    t.outcome.cooling += t.overdue[number] > 0
    t.outcome.overdue += t.overdue[number]
    best, least, i = -1, FOREVER, 0
    while t.lasts[i] >= 0 and dish.ended < end:
        place = t.facts[t.lasts[i]].place
        node = t.nodes[place]
        if t.jobs[t.lasts[i]].dish == dish.dish and node.late + node.length >= end:
            harm = node.tail if t.has_choice and t.header.goal == TOTAL else -t.starts[place] - node.length
            if harm < least:
                best, least = place, harm
        i += 1
    if best >= 0:
        t.starts[best] = max(t.starts[best], end - t.nodes[best].length)


def _pack(t: Network) -> None:
    """Jobs go as late as they can. Washes still follow them at once."""
    for place in range(t.cooking):
        if t.made.moves[place].job != WASH and t.nodes[place].late >= t.header.packs_from:
            t.starts[place] = t.nodes[place].late


def _finish_on_time(t: Network) -> None:
    """Where a course waits for the clock or for another course, its last job ends as it is served."""
    for course in range(t.header.course_count):
        best, end, ready, i = -1, -FOREVER, -FOREVER, 0
        while t.lasts[i] >= 0:
            place = t.facts[t.lasts[i]].place
            node = t.nodes[place]
            if t.jobs[t.lasts[i]].course == course:
                ready = max(ready, t.starts[place] + node.length)
                if node.late + node.length > end and t.jobs[t.lasts[i]].keeps == FOREVER:
                    best, end = place, node.late + node.length
            i += 1
        if best >= 0 and ready < t.starts[t.made.count + course] == end:
            t.starts[best] = t.nodes[best].late


def _keep_fresh(t: Network) -> None:
    """Last first, each job moves up to the one that needs it."""
    for place in range(t.cooking):
        t.nodes[place].wanted = FOREVER
    for place in range(t.cooking - 1, -1, -1):
        job, node = t.made.moves[place].job, t.nodes[place]
        if job != WASH:
            if t.jobs[job].standing:
                fresh = wanted_at(t, place) - GRACE - node.length
                t.starts[place] = max(t.starts[place], min(node.late, fresh))
            want_earlier(t, place)


def wanted_at(t: Network, place: int) -> int:
    """When a job's product is used or served, once `want_earlier` has had every later job."""
    if t.nodes[place].wanted < FOREVER:
        return t.nodes[place].wanted
    return t.starts[t.made.count + t.jobs[t.made.moves[place].job].course]


def want_earlier(t: Network, place: int) -> None:
    job = t.made.moves[place].job
    for i in range(t.facts[job].first_link, t.jobs[job].links_end):
        earlier = t.nodes[t.facts[t.links[i].earlier].place]
        earlier.wanted = min(earlier.wanted, t.starts[place])
