"""The search takes turns: it supposes a goal near the floor, and it stays near the best solution.

A tight supposition propagates well. It ends in a solution near the floor, or is refuted and raises the floor.
"""

from solver.clauses.kernels.records import NO_PROBE, Learner
from solver.clauses.kernels.resources import chain_guide, guided_phase

_STRIDES_IF_STUCK = 4


def is_turn_over(e: Learner) -> bool:
    has_news = e.new_guide if e.guided else not e.least <= e.probe <= e.most
    return has_news or e.conflicts >= e.turn_ends


def take_turn(e: Learner) -> None:
    """At level 0: go on in the same way after an answer, and otherwise change."""
    is_stuck = e.conflicts >= e.turn_ends and not (e.guided and e.new_guide)
    if e.probe <= e.most:
        e.reach = min(e.most, e.reach + e.manner.stride * (_STRIDES_IF_STUCK if is_stuck else 1))
    if is_stuck:
        e.guided = e.has_guide and not e.guided
    if e.guided:
        _stay_near(e)
    else:
        e.probe = e.least + min(e.reach, int(e.manner.share * (e.most - e.least)))
        e.turn_ends = e.conflicts + e.manner.far


def _stay_near(e: Learner) -> None:
    e.probe, e.turn_ends, e.new_guide = NO_PROBE, e.conflicts + e.manner.near, False
    for variable in range(e.variable_count):
        e.choices[variable].phase = guided_phase(e, variable)
    e.habit_count = e.given_habits
    for number in range(e.resource_count):
        chain_guide(e, e.resources[number])
