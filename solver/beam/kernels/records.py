"""What the beam works in: a state, the layers of packed states, and the search as a whole."""

from typing import Annotated

from solver import limits
from solver.beam.kernels.model import SLOTS, ProblemRecord

END, SERVE, FIRST_COOK = range(3)
"""Columns of a row. After the cooks come when each step is ready, then when each slot is free."""

ORIGIN, SERVING = -2, -1
"""Owners of rows: second 0, and backward the moment of serving. A step owns a row while it has an open
deadline. Forward, a hot dish's last step then owns one as `step_count + step`."""

DERIVE, START, FOLLOW, LIST, EVALUATE, WRITE, DONE = range(7)
"""Stages of the search."""

ROWS = limits.STEPS + 4
TIMES = 1 << 22
CELLS = 5 << 20
NODES = 1 << 16
CANDIDATES = 1 << 19
TRAIL = 1 << 19
MOVES = limits.STEPS + limits.CLAIMS + limits.TOOLS * limits.ITEMS_OF_TOOL
BUCKETS = 32


class CostRecord:
    """Compared in this order."""

    cooling: int
    overdue: int
    total: int
    serve: int


class ColumnOffset:
    """A column, and its distance from the start of the move being made."""

    column: int
    offset: int


class Bucket:
    release: int
    work: int


class OpenDeadline:
    """An open one: how much later everything could be, and how much work it needs first."""

    step: int
    slack: int
    work: int


class Booking:
    """A stretch for which the open deadlines commit a claim to some slot."""

    claim: int
    start: int
    end: int


class PartialPlan:
    """A partial plan, as far as its future can tell.

    `time[base[r] + column]` is the longest path from the owner of row r to that column. So row 0 holds the
    earliest times, and every other row says what would move, and how far, if its owner came later.
    """

    row_count: int
    top: int
    """Where the next new row goes."""
    pick: int
    next_pick: int
    place: int
    """The choice of slots for the move being made, as a number in mixed radix; the next choice; the radix."""
    deadline_count: int
    need_count: int
    give_count: int
    early_work: int
    all_work: int
    """Work that remains: steps and the washes that must precede one; steps and all washes."""
    load: int
    """When the cooks would finish if they never waited."""
    pressure: float
    """A guess at how near the hot dishes are to cooling."""
    cost: CostRecord
    """No plan that completes this one costs less."""
    buckets: Annotated[list[Bucket], BUCKETS]
    cook_label: Annotated[list[int], limits.COOKS]
    bits: Annotated[list[int], (limits.STEPS + limits.CLAIMS) // 32 + 1]
    """Steps that are done, then claims that have opened."""
    washes: Annotated[list[int], limits.TOOLS]
    """How many more each tool needs at least."""
    owner: Annotated[list[int], ROWS]
    base: Annotated[list[int], ROWS]
    head: Annotated[list[int], limits.STEPS]
    """The earliest start of each remaining step. From here to `options`, all is scratch."""
    could_start: Annotated[list[int], limits.STEPS]
    latest: Annotated[list[int], limits.STEPS]
    spare: Annotated[list[int], limits.STEPS]
    """How much later than its head the open deadlines let each step start."""
    bookings: Annotated[list[Booking], limits.CLAIMS]
    deadlines: Annotated[list[OpenDeadline], limits.STEPS]
    last_wait: Annotated[list[int], limits.STEPS]
    last_end: Annotated[list[int], limits.STEPS]
    """For a hot dish's last step: the least time from its end to serving, and to the end of everything."""
    chain_wait: Annotated[list[int], limits.STEPS]
    chain_end: Annotated[list[int], limits.STEPS]
    """For each hot dish, what its open deadlines imply."""
    options: Annotated[list[int], limits.ITEMS_OF_TOOL * limits.SHELVES]
    mark: Annotated[list[int], SLOTS]
    slot_label: Annotated[list[int], SLOTS]
    """Alike cooks and slots are kept sorted. The labels say which is which, while a plan is replayed."""
    claim_slot: Annotated[list[int], limits.CLAIMS]
    needs: Annotated[list[ColumnOffset], 4 * limits.CLAIMS]
    gives: Annotated[list[ColumnOffset], 4 * limits.CLAIMS + limits.USES]
    time: Annotated[list[int], TIMES]


class MoveRecord:
    action: int
    """A step, or `step_count + slot` for a wash."""
    cook: int
    pick: int
    parent: int
    """The move before it, in the trail."""


class Node:
    """A state in a layer."""

    offset: int
    key: int
    next: int
    """The next node in its hash chain."""
    alive: bool
    rank: float
    trail: int
    cost: CostRecord
    move: MoveRecord


class Layer:
    count: int
    alive: int
    used: int
    nodes: Annotated[list[Node], NODES]
    cells: Annotated[list[int], CELLS]


class HeapEntry:
    key: float
    value: int


class Heap:
    count: int
    entries: Annotated[list[HeapEntry], CANDIDATES]


class WeightsRecord:
    """Weights that rank states. They steer the search and never prune it."""

    load: float
    chains: float
    holding: float
    serve: float
    pressure: float
    crowding: float
    urgency: float
    washing: float
    noise: float
    risk: float
    overbooking: float
    comfort: float
    whim: float
    margin: float
    backlog: float
    urgent: float
    waits: float
    work: float
    cooling: float
    overdue: float


class Beam:
    """One search, which can be paused and resumed."""

    stage: int
    effort: int
    """How many more states to look at before pausing."""
    width: int
    quota: int
    """How many children of a layer to keep at most, and to choose those from."""
    room: int
    """How many cells a layer may take."""
    seed: int
    salt: int
    limit: CostRecord
    """Only plans that cost less are wanted."""
    floor: CostRecord
    """No plan that the pass let go costs less."""
    weighting: WeightsRecord
    found: bool
    move: MoveRecord
    best: MoveRecord
    """The last move of the best plan, or of the most promising state while there is none."""
    prefix: int
    """How many moves of `plan` the pass starts from."""
    side: int
    cursor: int
    mask: int
    trail_count: int
    plan_count: int
    plan: Annotated[list[MoveRecord], MOVES]
    plan_slots: Annotated[list[int], limits.CLAIMS]
    model: ProblemRecord
    state: PartialPlan
    table: Annotated[list[int], 2 * NODES]
    candidates: Heap
    ranking: Heap
    trail: Annotated[list[MoveRecord], TRAIL]
    layers: Annotated[list[Layer], 2]
