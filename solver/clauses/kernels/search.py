"""The search: propagate, learn from each conflict, decide, and after each solution ask for a better one."""

from solver.clauses.kernels.clauses import learn, renew_clauses
from solver.clauses.kernels.propagation import add_mirror, follow_edge, link_edge, propagate
from solver.clauses.kernels.records import (
    BUILD,
    CAPACITY,
    CLAUSES,
    DECIDED,
    EDGES,
    EXHAUSTED,
    FULL,
    LITERALS,
    MEMBERS,
    NO_PROBE,
    PARTED,
    SEARCH,
    VARIABLES,
    Learner,
)
from solver.clauses.kernels.resources import clear_variable, find_crowd, is_overloaded, part_crowd
from solver.clauses.kernels.trail import back_to, decide, next_choice, raise_bound
from solver.clauses.kernels.turns import is_turn_over, take_turn

_CONFLICTS_PER_RESTART = 50
_CONFLICTS_PER_FORGETTING = 2000
_MOST_UNWEIGHED = 64
_PAIRS = (CAPACITY + 1) ** 2


def run(e: Learner) -> int:
    """Go on until the effort is spent or nothing is left to search. Returns the stage."""
    if e.stage == BUILD:
        e.stage = SEARCH if _build(e) else EXHAUSTED
    while e.stage == SEARCH and e.effort > 0:
        if not _has_room(e):
            e.stage = FULL
        elif not _advance(e) and e.stage == SEARCH:
            e.stage = EXHAUSTED
    return e.stage


def _build(e: Learner) -> bool:
    e.event_count, e.propagated, e.level, e.heap_count, e.solutions, e.bump = 0, 0, 0, 0, 0, 1.0
    e.conflicts, e.restarts, e.restart_at, e.forget_at = 0, 0, 0, _CONFLICTS_PER_FORGETTING
    e.has_guide, e.new_guide, e.guided, e.probe, e.reach, e.turn_ends = False, False, False, NO_PROBE, 0, 0
    e.given_count = e.variable_count
    e.habit, e.habit_count, e.weigh_in, e.weigh_every = 0, 0, 0, 0
    for variable in range(e.variable_count):
        clear_variable(e, variable)
        e.choices[variable].is_choice = e.guide[variable] >= 0
        if e.choices[variable].is_choice:
            e.choices[variable].phase, e.habits[e.habit_count] = e.guide[variable], variable
            e.habit_count += 1
    e.given_habits = e.habit_count
    for place in range(PARTED):
        e.parted[place] = 0
    for number in range(e.resources[e.resource_count - 1].last):
        e.by_start[number] = number
    for number in range(e.edge_count):
        link_edge(e, number)
        add_mirror(e, number)
    for number in range(e.edge_count):
        if not follow_edge(e, number):
            return False
    return renew_clauses(e, 0)


def _has_room(e: Learner) -> bool:
    return (
        e.variable_count + _PAIRS + MEMBERS < VARIABLES
        and e.edge_count + 2 * (_PAIRS + MEMBERS) < EDGES
        and e.clause_count + 1 < CLAUSES
        and e.literal_count + 2 * VARIABLES < LITERALS
    )


def _advance(e: Learner) -> bool:
    """One conflict, restart, decision or solution. False once there is no further solution."""
    e.effort -= 10
    if not propagate(e) or _has_overload(e):
        return e.stage == SEARCH and learn(e)
    if e.level == 0:
        e.least = max(e.least, e.bound[e.goal])
    if _should_restart(e):
        return _restart(e)
    if e.level == 0 and e.bound[e.goal] <= e.probe < -e.bound[e.goal ^ 1]:
        decide(e, e.goal ^ 1, -e.probe)
        return True
    variable = next_choice(e)
    if variable >= 0:
        decide(e, 2 * variable + 1 - e.choices[variable].phase, e.choices[variable].phase)
    elif find_crowd(e):
        e.effort -= e.resources[e.resource_count - 1].last
        return part_crowd(e) or (e.stage == SEARCH and learn(e))
    else:
        _keep_solution(e)
    return True


def _has_overload(e: Learner) -> bool:
    """Looking is dear, so the longer nothing is found, the less often it looks."""
    e.weigh_in -= 1
    if e.weigh_in > 0 and e.level > 1:
        return False
    for number in range(e.resource_count):
        resource = e.resources[number]
        if resource.is_weighed:
            e.effort -= 4 * (resource.last - resource.first)
            if is_overloaded(e, resource):
                e.weigh_every = 0
                return True
    e.weigh_every += 1
    e.weigh_in = min(e.weigh_every // 4, _MOST_UNWEIGHED)
    return False


def _should_restart(e: Learner) -> bool:
    return e.conflicts >= e.restart_at or e.most < e.asked or e.least > e.bound[e.goal] or is_turn_over(e)


def _restart(e: Learner) -> bool:
    back_to(e, 0)
    e.habit = 0
    e.restarts += 1
    e.restart_at = e.conflicts + _CONFLICTS_PER_RESTART * (e.restarts & -e.restarts)
    if is_turn_over(e):
        take_turn(e)
    e.asked = e.most
    if not (raise_bound(e, e.goal ^ 1, -e.most, DECIDED, 0) and raise_bound(e, e.goal, e.least, DECIDED, 0)):
        return False
    if e.conflicts < e.forget_at:
        return True
    e.forget_at = e.conflicts + _CONFLICTS_PER_FORGETTING
    return propagate(e) and renew_clauses(e, e.conflicts - _CONFLICTS_PER_FORGETTING // 2)


def _keep_solution(e: Learner) -> None:
    """With every choice made and no crowd, the lower bounds are a solution."""
    for variable in range(e.given_count):
        e.solution[variable] = e.guide[variable] = e.bound[2 * variable]
    e.solutions, e.most, e.has_guide, e.new_guide = e.solutions + 1, e.bound[e.goal] - 1, True, True
