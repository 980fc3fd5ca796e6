"""One pass of the beam: layer by layer, keep the best `width` states that make one more move.

Whatever is let go for want of room lowers `floor`. If the floor is no better than the limit when the pass
ends, no plan beats the limit.
"""

import math

from solver.beam.kernels.bounds import bound_by_heads, bound_by_tails, bound_by_tool, bound_chains, count_work
from solver.beam.kernels.dead_ends import is_deadlocked, look_ahead
from solver.beam.kernels.derive import derive
from solver.beam.kernels.layers import (
    family_of,
    is_dominated,
    key_of,
    pack,
    packed_size,
    pop,
    push,
    size_after,
    unpack,
)
from solver.beam.kernels.model import CLEAN, FOREVER, ProblemRecord
from solver.beam.kernels.moves import make_move, set_out
from solver.beam.kernels.ranking import rank_of, step_promise, wash_promise
from solver.beam.kernels.records import (
    CANDIDATES,
    CELLS,
    DERIVE,
    DONE,
    EVALUATE,
    FIRST_COOK,
    FOLLOW,
    LIST,
    NODES,
    START,
    TIMES,
    TRAIL,
    WRITE,
    Beam,
    CostRecord,
    MoveRecord,
    Node,
    PartialPlan,
)
from solver.beam.kernels.replay import begin_plan, follow, rewind, write_move
from solver.beam.kernels.slots import covers, unopened
from solver.beam.kernels.state import assign, beats, has, level, no_later
from solver.beam.kernels.warmth import bound_warmth

_MOST_PICKS = 32
_ACTIONS = 1 << 20


def run(b: Beam) -> int:
    """Go on until the pass is done or the effort is spent. Returns the stage."""
    if b.stage == DERIVE:
        derive(b.model, b.state)
        _bound_all(b)
    elif b.stage == START:
        _start(b)
    while b.stage != DONE and b.effort > 0:
        here = b.layers[b.side]
        if b.stage == FOLLOW:
            _follow_prefix(b)
        elif b.stage == WRITE:
            b.stage = WRITE if write_move(b) else DONE
        elif b.stage == LIST and b.cursor < here.count:
            _list_moves(b, b.cursor)
            b.cursor += 1
        elif b.stage == LIST:
            _open_layer(b)
        elif b.candidates.count and b.layers[1 - b.side].alive < b.quota:
            _try_candidate(b, pop(b.candidates))
        else:
            _close_layer(b)
    return b.stage


def _bound_all(b: Beam) -> None:
    """Set the floor to the bound before any move. It holds for every plan, however cold its dishes."""
    m, s = b.model, b.state
    set_out(m, s)
    count_work(m, s)
    b.floor.cooling, b.floor.overdue, b.floor.total, b.stage = 0, 0, 0, DONE
    hot_count, m.hot_count = m.hot_count, 0
    if look_ahead(m, s) and _is_promising(b):
        assign(b.floor, s.cost)
    m.hot_count = hot_count


def _start(b: Beam) -> None:
    b.floor.cooling, b.floor.overdue, b.floor.total, b.floor.serve = FOREVER, FOREVER, FOREVER, FOREVER
    b.found, b.trail_count, b.candidates.count = False, 0, 0
    _open_layer(b)
    rewind(b)
    b.move.action, b.best.action, b.salt, b.stage = -1, -1, b.seed, FOLLOW


def _follow_prefix(b: Beam) -> None:
    """The first layer holds the state that the prefix leads to, if it can be followed."""
    if b.cursor == b.prefix:
        _judge(b)
    elif follow(b):
        return
    _close_layer(b)


def _list_moves(b: Beam, number: int) -> None:
    m, s, layer = b.model, b.state, b.layers[b.side]
    node = layer.nodes[number]
    if not (node.alive and beats(node.cost, b.limit)):
        return
    if b.candidates.count + m.step_count + m.slot_count > CANDIDATES:
        _let_go(b, node.cost)
        return
    b.effort -= 1
    unpack(m, s, layer, node.offset)
    for x in range(m.step_count):
        if _is_ready(m, s, x):
            push(b.candidates, node.rank + step_promise(b, x, node.cost.total), number * _ACTIONS + x)
    for slot in range(m.slot_count):
        if _is_worth_washing(m, s, slot):
            push(b.candidates, node.rank + wash_promise(b, slot), number * _ACTIONS + m.step_count + slot)


def _is_ready(m: ProblemRecord, s: PartialPlan, x: int) -> bool:
    if has(s, x):
        return False
    for link in range(m.steps[x].before.first, m.steps[x].before.last):
        if not has(s, m.befores[link].step):
            return False
    return True


def _is_worth_washing(m: ProblemRecord, s: PartialPlan, slot: int) -> bool:
    tool = m.tools[m.slots[slot].tool]
    if s.mark[slot] <= CLEAN or not tool.least_wash:
        return False
    clean = 0
    for other in range(tool.slots.first, tool.slots.last):
        clean += s.mark[other] == CLEAN
        if other < slot and s.mark[other] == s.mark[slot] and covers(m, s, other, slot):
            return False
    return not m.backward or clean < unopened(m, s, tool)


def _open_layer(b: Beam) -> None:
    layer = b.layers[1 - b.side]
    layer.count, layer.alive, layer.used = 0, 0, 0
    b.mask = 15
    while b.mask < min(b.quota, b.candidates.count):
        b.mask = 2 * b.mask + 1
    for i in range(b.mask + 1):
        b.table[i] = -1
    b.stage = EVALUATE


def _try_candidate(b: Beam, candidate: int) -> None:
    """Make one action from one parent, with each cook and each pick of slots that could matter."""
    m, s, layer, move = b.model, b.state, b.layers[b.side], b.move
    parent = layer.nodes[candidate // _ACTIONS]
    move.action, move.parent = candidate % _ACTIONS, parent.trail
    unpack(m, s, layer, parent.offset)
    cooks, fresh = _distinct_cooks(m, s), True
    for cook in range(m.cook_count):
        move.cook, move.pick, tried = cook, 0 if cooks >> cook & 1 else -1, 0
        while move.pick >= 0 and tried < _MOST_PICKS:
            if not fresh:
                unpack(m, s, layer, parent.offset)
            b.effort -= 1
            if not _has_room(b):
                break
            if make_move(m, s, move.action, cook, move.pick):
                _judge(b)
            move.pick, tried, fresh = s.next_pick, tried + 1, False
        if move.pick >= 0:
            _let_go(b, parent.cost)


def _has_room(b: Beam) -> bool:
    """Whether a child of the state in hand will fit."""
    layer, size = b.layers[1 - b.side], size_after(b.model, b.state, b.move.action)
    return layer.count < NODES and size <= TIMES and layer.used + size <= min(b.room, CELLS)


def _distinct_cooks(m: ProblemRecord, s: PartialPlan) -> int:
    """A set of bits. Of two cooks with the same paces, one who is always free no later will do for both."""
    cooks = 0
    for cook in range(m.cook_count):
        needed = True
        for other in range(cook):
            if cooks >> other & 1 and m.twin[other] == m.twin[cook]:
                needed = needed and not no_later(s, FIRST_COOK + other, FIRST_COOK + cook)
        cooks |= needed << cook
    return cooks


def _judge(b: Beam) -> None:
    """Keep the state in hand, unless it is shown to lead to nothing better."""
    m, s, layer = b.model, b.state, b.layers[1 - b.side]
    count_work(m, s)
    if s.load > _most_total(b) or not look_ahead(m, s):
        return
    level(m, s)
    key = key_of(m, s)
    if is_dominated(b, layer, key) or not _is_promising(b):
        return
    if s.all_work == 0:
        assign(b.limit, s.cost)
        _copy(b.best, b.move)
        b.found = True
        return
    node = layer.nodes[layer.count]
    node.offset, node.key, node.alive, node.rank = layer.used, key, True, rank_of(b)
    node.next, b.table[key & b.mask] = b.table[key & b.mask], layer.count
    assign(node.cost, s.cost)
    _copy(node.move, b.move)
    pack(m, s, layer, layer.used)
    layer.count, layer.alive, layer.used = layer.count + 1, layer.alive + 1, layer.used + packed_size(m, s)


def _most_total(b: Beam) -> int:
    """No greater total can beat the limit."""
    return FOREVER if b.limit.cooling else b.limit.total - (b.limit.serve == 0)


def _is_promising(b: Beam) -> bool:
    """Work out the state's bounds, cheapest first."""
    m, s, cost = b.model, b.state, b.state.cost
    bound_chains(m, s)
    if cost.total > _most_total(b):
        return False
    bound_warmth(m, s)
    if not beats(cost, b.limit):
        return False
    for tool in range(m.tool_count):
        if m.tools[tool].scarcity > 0:
            cost.total = max(cost.total, bound_by_tool(m, s, m.tools[tool]))
    cost.total = max(cost.total, bound_by_tails(m, s))
    cost.total = max(cost.total, bound_by_heads(m, s))
    return cost.total < FOREVER // 2 and beats(cost, b.limit) and not is_deadlocked(m, s)


def _close_layer(b: Beam) -> None:
    for i in range(b.candidates.count):
        _let_go(b, b.layers[b.side].nodes[b.candidates.entries[i].value // _ACTIONS].cost)
    b.side, b.cursor, b.candidates.count = 1 - b.side, 0, 0
    layer = b.layers[b.side]
    if layer.alive > b.width:
        _thin(b)
    b.stage, least = WRITE, math.inf
    for number in range(layer.count):
        node = layer.nodes[number]
        if node.alive and b.trail_count == TRAIL:
            _drop(b, node)
        elif node.alive:
            node.trail, b.trail_count, b.stage = b.trail_count, b.trail_count + 1, LIST
            _copy(b.trail[node.trail], node.move)
            if node.rank < least and not b.found:
                least = node.rank
                _copy(b.best, node.move)
    if b.stage == WRITE:
        begin_plan(b)


def _thin(b: Beam) -> None:
    """Keep the best `width` states, counting each against the next that has done the same steps."""
    layer, by_rank, by_variety = b.layers[b.side], b.candidates, b.ranking
    for number in range(layer.count):
        if layer.nodes[number].alive:
            push(by_rank, layer.nodes[number].rank, number)
    for i in range(b.mask + 1):
        b.table[i] = 0
    by_variety.count = 0
    while by_rank.count:
        number = pop(by_rank)
        family = family_of(b.model, layer, layer.nodes[number].offset) & b.mask
        push(by_variety, layer.nodes[number].rank + b.weighting.crowding * b.table[family], number)
        b.table[family] += 1
    for _ in range(b.width):
        pop(by_variety)
    for i in range(by_variety.count):
        _drop(b, layer.nodes[by_variety.entries[i].value])


def _drop(b: Beam, node: Node) -> None:
    node.alive = False
    _let_go(b, node.cost)


def _let_go(b: Beam, cost: CostRecord) -> None:
    if beats(cost, b.floor):
        assign(b.floor, cost)


def _copy(move: MoveRecord, other: MoveRecord) -> None:
    move.action, move.cook, move.pick, move.parent = other.action, other.cook, other.pick, other.parent
