"""Timing one order, from start to finish."""

from solver.scheduling.kernels.delays import delay, total_of
from solver.scheduling.kernels.mending import mend
from solver.scheduling.kernels.network import build
from solver.scheduling.kernels.paths import HOPELESS, push
from solver.scheduling.kernels.records import CALM, FOREVER, SOONEST, WASH, Network
from solver.scheduling.kernels.unease import DIRTY_OVERNIGHT, HOP, count_hops, sittings, unease

_LATENESS = 1000
"""With a dinner time, a second late outweighs this much of the cooks' unease."""


def run(t: Network) -> int:
    """Time `t.given` exactly. Returns whether it is valid."""
    derive(t)
    t.is_exact, t.give_up = True, FOREVER
    arrange(t)
    return int(judge(t))


def derive(t: Network) -> None:
    """Fill in what follows from the model."""
    links, members, count = 0, 0, 0
    for job in range(t.header.job_count):
        facts = t.facts[job]
        facts.first_link, facts.last_use, facts.is_last, links = links, 0, True, t.jobs[job].links_end
        facts.is_tied = t.jobs[job].due < FOREVER
        for i in range(facts.first_link, links):
            earlier = t.links[i].earlier
            t.facts[earlier].is_last &= t.jobs[earlier].dish != t.jobs[job].dish
            facts.is_tied |= t.links[i].gap < FOREVER
    for hold in range(t.header.hold_count):
        t.held[hold].first_member, t.held[hold].previous = members, -1
        members += t.holds[hold].member_count
    for i in range(members):
        t.facts[t.members[i]].last_use += 1
    for job in range(t.header.job_count):
        facts = t.facts[job]
        facts.first_use, facts.last_use, count = count, count, count + facts.last_use
    for hold in range(t.header.hold_count):
        for i in range(t.holds[hold].member_count):
            facts = t.facts[t.members[t.held[hold].first_member + i]]
            t.uses[facts.last_use].hold, t.uses[facts.last_use].empties = hold, i >= t.holds[hold].user_count
            facts.last_use += 1
    _list_lasts(t)


def _list_lasts(t: Network) -> None:
    count, t.has_choice = 0, False
    for job in range(t.header.job_count):
        if t.facts[job].is_last:
            for i in range(count):
                t.has_choice |= t.jobs[t.lasts[i]].dish == t.jobs[job].dish
            t.lasts[count] = job
            count += 1
    t.lasts[count] = -1


def arrange(t: Network) -> None:
    """All that can be known of `t.given` without its times."""
    left_dirty = mend(t)
    t.fuss = HOP * count_hops(t) + DIRTY_OVERNIGHT * left_dirty if t.header.goal == CALM else 0


def judge(t: Network) -> bool:
    """Time the arranged order, and fill in the outcome. Returns whether it is valid."""
    outcome = t.outcome
    while True:
        if not _time(t):
            return False
        # An only course is served as soon as it is ready, whatever the order asks.
        ready = _ready_at(t)
        if t.header.course_count > 1 or ready == t.starts[t.made.count]:
            break
        t.made.courses[0] = ready
    outcome.total, serve = total_of(t), t.starts[t.made.count]
    if t.header.goal == CALM:
        outcome.span, outcome.tie = max(serve, t.header.in_time), t.fuss + unease(t)
    elif t.header.goal == SOONEST:
        outcome.span, outcome.tie = serve, serve
    elif t.header.packs_from < FOREVER:
        outcome.span, outcome.tie = outcome.total, _LATENESS * (serve - t.courses[0].release) + sittings(t)
    else:
        outcome.span, outcome.tie = outcome.total, serve
    return True


def _time(t: Network) -> bool:
    outcome = t.outcome
    build(t)
    outcome.excess = push(t, not t.is_exact)
    for place in range(0 if outcome.excess else t.made.count):
        job = t.made.moves[place].job
        due = FOREVER // 2 if job == WASH else min(FOREVER // 2, t.jobs[job].due)
        outcome.excess += min(HOPELESS, max(0, t.starts[place] - due))
    if outcome.misfits or outcome.excess:
        return False
    delay(t)
    return True


def _ready_at(t: Network) -> int:
    ready, i = t.courses[0].release, 0
    while t.lasts[i] >= 0:
        place = t.facts[t.lasts[i]].place
        ready, i = max(ready, t.starts[place] + t.nodes[place].length), i + 1
    return ready
