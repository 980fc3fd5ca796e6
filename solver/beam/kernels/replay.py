"""Between the search's moves, whose cooks and slots are kept sorted, and a plan that says which is which."""

from solver.beam.kernels.dead_ends import look_ahead
from solver.beam.kernels.layers import pack, size_after, unpack
from solver.beam.kernels.moves import make_move, set_out
from solver.beam.kernels.records import TIMES, Beam
from solver.beam.kernels.state import level


def rewind(b: Beam) -> None:
    """Go back to before the first move of the plan."""
    m, s = b.model, b.state
    set_out(m, s)
    for claim in range(m.claim_count if b.prefix else 0):
        s.claim_slot[claim] = b.plan_slots[claim]
    b.cursor = 0


def follow(b: Beam) -> bool:
    """Make the next move of the plan's prefix; False if it cannot be made, or the state has no room."""
    m, s, move = b.model, b.state, b.plan[b.cursor]
    b.cursor, b.effort = b.cursor + 1, b.effort - 1
    action, cook = move.action, 0
    while s.cook_label[cook] != move.cook:
        cook += 1
    if action >= m.step_count:
        slot = m.tools[m.slots[action - m.step_count].tool].slots.first
        while s.slot_label[slot] != action - m.step_count:
            slot += 1
        if s.mark[slot] < 0:
            return False
        action = m.step_count + slot
    if size_after(m, s, action) > TIMES or not make_move(m, s, action, cook, -1):
        return False
    _compact(b)
    return True


def begin_plan(b: Beam) -> None:
    """Append the moves up to `b.best` to the prefix. `write_move` then makes each again, for its labels."""
    b.plan_count, move = b.prefix, b.best
    while move.action >= 0:
        b.plan_count, move = b.plan_count + 1, b.trail[move.parent]
    move = b.best
    for i in range(b.plan_count - 1, b.prefix - 1, -1):
        b.plan[i].action, b.plan[i].cook, b.plan[i].pick = move.action, move.cook, move.pick
        move = b.trail[move.parent]
    rewind(b)


def write_move(b: Beam) -> bool:
    """Make the next move of the plan, and name its cook and slot. False if there is none to make."""
    m, s = b.model, b.state
    if b.cursor < b.prefix:
        return follow(b)
    if b.cursor == b.plan_count:
        for claim in range(m.claim_count):
            b.plan_slots[claim] = s.claim_slot[claim]
        return False
    move = b.plan[b.cursor]
    b.cursor, b.effort = b.cursor + 1, b.effort - 1
    look_ahead(m, s)
    level(m, s)
    _compact(b)
    action, cook = move.action, move.cook
    move.cook = s.cook_label[cook]
    if action >= m.step_count:
        move.action = m.step_count + s.slot_label[action - m.step_count]
    return make_move(m, s, action, cook, move.pick)


def _compact(b: Beam) -> None:
    """Close the gaps that dropped rows have left."""
    pack(b.model, b.state, b.layers[b.side], 0)
    unpack(b.model, b.state, b.layers[b.side], 0)
