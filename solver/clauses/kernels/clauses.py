"""Learning a clause from each conflict, and forgetting those that do not earn their keep."""

from solver.clauses.kernels.propagation import swap_literals, watch
from solver.clauses.kernels.records import BY_CLAUSE, DECIDED, NOT_NEEDED, Learner
from solver.clauses.kernels.trail import back_to, bump, event_of, explain, is_false, is_true, raise_bound

_DECAY = 0.95
_MOST_EXPLAINED = 12
_ALWAYS_KEPT = 3


def learn(e: Learner) -> bool:
    """Trace the conflict back to one fact of its last level, jump back, and deny that fact.

    False if the conflict rests on no decision, so that nothing is left to search.
    """
    level = 0
    for i in range(e.reason_count):
        number = event_of(e, e.reason[i].on, e.reason[i].value)
        level = max(level, e.events[number].level if number >= 0 else 0)
    if level == 0:
        return False
    e.conflicts += 1
    e.lower_count = 0
    number, open_count = e.event_count, _mark_reason(e, level)
    while True:
        number -= 1
        event = e.events[number]
        if event.needed != NOT_NEEDED:
            if open_count == 1:
                break
            e.reason_count = 0
            explain(e, number, event.needed)
            event.needed = NOT_NEEDED
            open_count += _mark_reason(e, level) - 1
    _write_clause(e, number)
    _age(e)
    return True


def _mark_reason(e: Learner, level: int) -> int:
    """Mark the events behind `e.reason`. Returns how many of this level are newly marked."""
    count = 0
    for i in range(e.reason_count):
        number = event_of(e, e.reason[i].on, e.reason[i].value)
        if number < 0:
            continue
        event = e.events[number]
        if event.needed == NOT_NEEDED:
            if e.choices[event.on >> 1].is_choice:
                bump(e, event.on >> 1)
            if event.level == level:
                count += 1
            else:
                e.lower[e.lower_count] = number
                e.lower_count += 1
        event.needed = max(event.needed, e.reason[i].value)
    return count


def _write_clause(e: Learner, last: int) -> None:
    """The clause denies the last level's one fact, or else the strongest needed fact on some other view."""
    e.views[e.events[last].on].learnt = last
    for i in range(e.lower_count):
        view = e.views[e.events[e.lower[i]].on]
        view.learnt = max(view.learnt, e.lower[i])
    first, level, glue = e.literal_count, 0, 1
    add_literal(e, e.events[last].on ^ 1, 1 - e.events[last].needed)
    for i in range(e.lower_count):
        event = e.events[e.lower[i]]
        if e.views[event.on].learnt == e.lower[i] and not _is_implied(e, e.lower[i]):
            add_literal(e, event.on ^ 1, 1 - event.needed)
            glue += e.level_seen[event.level] != e.conflicts
            e.level_seen[event.level] = e.conflicts
            if event.level > level:
                level = event.level
                swap_literals(e, first + 1, e.literal_count - 1)
    e.lower[e.lower_count] = last
    for i in range(e.lower_count + 1):
        event = e.events[e.lower[i]]
        event.needed, e.views[event.on].learnt = NOT_NEEDED, -1
    back_to(e, level)
    number = add_clause(e, first, glue)
    raise_bound(e, e.literals[first].on, e.literals[first].value, BY_CLAUSE, number)


def _is_implied(e: Learner, number: int) -> bool:
    """Whether the event's fact follows from earlier facts of the clause, by a few steps of explanation."""
    if e.events[number].why == DECIDED:
        return False
    e.reason_count, explained = 0, 0
    explain(e, number, e.events[number].needed)
    while e.reason_count:
        e.reason_count -= 1
        view, value = e.reason[e.reason_count].on, e.reason[e.reason_count].value
        learnt = e.views[view].learnt
        if 0 <= learnt < number and e.events[learnt].needed >= value:
            continue
        cause = event_of(e, view, value)
        if cause >= 0:
            explained += 1
            if explained > _MOST_EXPLAINED or e.events[cause].why == DECIDED:
                return False
            explain(e, cause, value)
    return True


def _age(e: Learner) -> None:
    e.bump /= _DECAY
    if e.bump > 1e100:
        for variable in range(e.variable_count):
            e.choices[variable].activity /= e.bump
        e.bump = 1.0


def add_literal(e: Learner, view: int, value: int) -> None:
    e.literals[e.literal_count].on, e.literals[e.literal_count].value = view, value
    e.literal_count += 1


def add_clause(e: Learner, first: int, glue: int) -> int:
    """Make a clause of the literals from `first` on."""
    number, clause = e.clause_count, e.clauses[e.clause_count]
    clause.first, clause.last, clause.glue, clause.used = first, e.literal_count, glue, e.conflicts
    e.clause_count += 1
    if clause.last - first > 1:
        watch(e, number, 0)
        watch(e, number, 1)
    return number


def renew_clauses(e: Learner, since: int) -> bool:
    """At level 0: drop what is settled, and learnt clauses unused since then. False on a conflict."""
    for view in range(2 * e.variable_count):
        e.views[view].watches = -1
    count, e.clause_count, e.literal_count = e.clause_count, 0, 0
    for number in range(count):
        clause, first = e.clauses[number], e.literal_count
        wanted = clause.glue <= _ALWAYS_KEPT or clause.used >= since
        for i in range(clause.first, clause.last if wanted else 0):
            wanted = wanted and not is_true(e, e.literals[i])
            if not is_false(e, e.literals[i]):
                add_literal(e, e.literals[i].on, e.literals[i].value)
        if wanted and e.literal_count - first > 1:
            used = clause.used
            e.clauses[add_clause(e, first, clause.glue)].used = used
            continue
        if wanted and e.literal_count == first:
            return False
        if wanted:
            raise_bound(e, e.literals[first].on, e.literals[first].value, DECIDED, 0)
        e.literal_count = first
    return True
