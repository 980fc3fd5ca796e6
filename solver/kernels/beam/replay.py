"""Between the search's moves, whose cooks and slots are kept sorted, and a plan that says which is which."""

from solver.kernels.beam.dead_ends import look_ahead
from solver.kernels.beam.layers import pack, unpack
from solver.kernels.beam.moves import make_move, set_out
from solver.kernels.beam.records import Beam
from solver.kernels.beam.state import level


def follow_prefix(b: Beam) -> bool:
    """Make the first moves of the given plan; False if they cannot be made in this order."""
    m, s = b.model, b.state
    for claim in range(m.claim_count if b.prefix else 0):
        s.claim_slot[claim] = b.plan_slots[claim]
    for i in range(b.prefix):
        action, cook = b.plan[i].action, 0
        while s.cook_label[cook] != b.plan[i].cook:
            cook += 1
        if action >= m.step_count:
            slot = m.tools[m.slots[action - m.step_count].tool].slots.first
            while s.slot_label[slot] != action - m.step_count:
                slot += 1
            if s.mark[slot] < 0:
                return False
            action = m.step_count + slot
        if not make_move(m, s, action, cook, -1):
            return False
        _compact(b)
    return True


def write_plan(b: Beam) -> None:
    """Append the moves up to `b.best` to the prefix, by making them again with the labels in view."""
    m, s = b.model, b.state
    b.plan_count, move = b.prefix, b.best
    while move.action >= 0:
        b.plan_count, move = b.plan_count + 1, b.trail[move.parent]
    move = b.best
    for i in range(b.plan_count - 1, b.prefix - 1, -1):
        b.plan[i].action, b.plan[i].cook, b.plan[i].pick = move.action, move.cook, move.pick
        move = b.trail[move.parent]
    set_out(m, s)
    follow_prefix(b)
    for i in range(b.prefix, b.plan_count):
        look_ahead(m, s)
        level(m, s)
        _compact(b)
        move = b.plan[i]
        action, cook = move.action, move.cook
        move.cook = s.cook_label[cook]
        if action >= m.step_count:
            move.action = m.step_count + s.slot_label[action - m.step_count]
        make_move(m, s, action, cook, move.pick)
    for claim in range(m.claim_count):
        b.plan_slots[claim] = s.claim_slot[claim]


def _compact(b: Beam) -> None:
    """Close the gaps that dropped rows have left."""
    pack(b.model, b.state, b.layers[b.side], 0)
    unpack(b.model, b.state, b.layers[b.side], 0)
