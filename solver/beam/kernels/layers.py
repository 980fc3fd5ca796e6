"""States packed into a layer, and dominance among them."""

from numba import uint64

from solver.beam.kernels.model import ProblemRecord
from solver.beam.kernels.records import Beam, Heap, Layer, PartialPlan

_MIXER = 0x2545F4914F6CDD1D
_MOST_SCANNED = 24


def packed_size(m: ProblemRecord, s: PartialPlan) -> int:
    return m.words + m.slot_count + m.tool_count + 1 + s.row_count * (1 + m.columns)


def size_after(m: ProblemRecord, s: PartialPlan, action: int) -> int:
    """The most cells that the state can take after this action, whatever rows it opens."""
    new_rows = 2
    if action < m.step_count:
        new_rows += m.steps[action].after.last - m.steps[action].after.first
    return packed_size(m, s) + new_rows * (1 + m.columns)


def pack(m: ProblemRecord, s: PartialPlan, layer: Layer, at: int) -> None:
    for i in range(m.words):
        layer.cells[uint64(at + i)] = s.bits[i]
    at += m.words
    for i in range(m.slot_count):
        layer.cells[uint64(at + i)] = s.mark[i]
    at += m.slot_count
    for i in range(m.tool_count):
        layer.cells[uint64(at + i)] = s.washes[i]
    at += m.tool_count + 1
    layer.cells[at - 1] = s.row_count
    for r in range(s.row_count):
        row, layer.cells[at] = s.base[r], s.owner[r]
        for i in range(m.columns):
            layer.cells[uint64(at + 1 + i)] = s.time[uint64(row + i)]
        at += 1 + m.columns


def unpack(m: ProblemRecord, s: PartialPlan, layer: Layer, at: int) -> None:
    for i in range(m.words):
        s.bits[i] = layer.cells[uint64(at + i)]
    at += m.words
    for i in range(m.slot_count):
        s.mark[i] = layer.cells[uint64(at + i)]
    at += m.slot_count
    for i in range(m.tool_count):
        s.washes[i] = layer.cells[uint64(at + i)]
    at += m.tool_count + 1
    s.row_count, row = layer.cells[at - 1], 0
    for r in range(s.row_count):
        s.owner[r], s.base[r] = layer.cells[at], row
        for i in range(m.columns):
            s.time[uint64(row + i)] = layer.cells[uint64(at + 1 + i)]
        at, row = at + 1 + m.columns, row + m.columns
    s.top = row


def mix(key: int, value: int) -> int:
    key = (key ^ value) * _MIXER
    return key ^ (key >> 29)


def family_of(m: ProblemRecord, layer: Layer, at: int) -> int:
    """A hash of which steps a packed state has done."""
    key = 1
    for i in range(m.words):
        key = mix(key, layer.cells[at + i])
    return key


def key_of(m: ProblemRecord, s: PartialPlan) -> int:
    key = 1
    for i in range(m.words):
        key = mix(key, s.bits[i])
    marks = 0
    for i in range(m.slot_count):
        marks = marks * 31 + s.mark[i]
    return mix(key, marks)


def is_dominated(b: Beam, layer: Layer, key: int) -> bool:
    """Whether the layer has a state with the same steps and marks that is nowhere later than the one in hand.

    Every completion of the later state completes the earlier too, at no greater cost. States that the one in
    hand dominates are dropped. The hash only finds them: the comparison is in full.
    """
    number = b.table[key & b.mask]
    for _ in range(_MOST_SCANNED):
        if number < 0:
            break
        node = layer.nodes[number]
        if node.alive and node.key == key and _is_alike(b.model, b.state, layer, node.offset):
            earlier, later = _compare(b.model, b.state, layer, node.offset)
            if not earlier:
                return True
            if not later:
                node.alive = False
                layer.alive -= 1
        number = node.next
    return False


def _is_alike(m: ProblemRecord, s: PartialPlan, layer: Layer, at: int) -> bool:
    difference = 0
    for i in range(m.words):
        difference |= layer.cells[uint64(at + i)] ^ s.bits[i]
    for i in range(m.slot_count):
        difference |= layer.cells[uint64(at + m.words + i)] ^ s.mark[i]
    return difference == 0


def _compare(m: ProblemRecord, s: PartialPlan, layer: Layer, at: int) -> tuple[bool, bool]:
    """Whether the state in hand is anywhere earlier than a packed one, and anywhere later.

    The same steps are done in both, so they have the same rows.
    """
    at += m.words + m.slot_count + m.tool_count + 2
    least, most = 0, 0
    for r in range(s.row_count):
        row = s.base[r]
        for i in range(m.columns):
            difference = s.time[uint64(row + i)] - layer.cells[uint64(at + i)]
            least, most = min(least, difference), max(most, difference)
        if least < 0 < most:
            break
        at += 1 + m.columns
    return least < 0, most > 0


def push(heap: Heap, key: float, value: int) -> None:
    place = heap.count
    heap.count += 1
    while place > 0 and heap.entries[(place - 1) >> 1].key > key:
        above = heap.entries[(place - 1) >> 1]
        heap.entries[place].key, heap.entries[place].value = above.key, above.value
        place = (place - 1) >> 1
    heap.entries[place].key, heap.entries[place].value = key, value


def pop(heap: Heap) -> int:
    """Remove the entry with the least key, and return its value."""
    top = heap.entries[0].value
    heap.count -= 1
    key, value, place = heap.entries[heap.count].key, heap.entries[heap.count].value, 0
    while 2 * place + 1 < heap.count:
        child = 2 * place + 1
        child += child + 1 < heap.count and heap.entries[child + 1].key < heap.entries[child].key
        if heap.entries[child].key >= key:
            break
        heap.entries[place].key, heap.entries[place].value = (
            heap.entries[child].key,
            heap.entries[child].value,
        )
        place = child
    heap.entries[place].key, heap.entries[place].value = key, value
    return top
