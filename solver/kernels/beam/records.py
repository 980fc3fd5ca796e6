"""The beam's records.

The search runs forward or backward in time, on the same code. Backward, each step's wait comes before its
work (`lead`, not `trail`), each step follows those that followed it, and a wash comes before its claim.
"Start" is always when the hands start, and "begin" is `lead` before that.
"""

from typing import Annotated

from solver import limits

FOREVER = 2**56
NEVER = -FOREVER

CLEAN, HARMLESS, DIRTY = range(3)
"""Marks on an idle slot, below the named soils. A held slot is marked `-1 - claim`."""

END, SERVE, FIRST_COOK = range(3)
"""Columns of a row. After the cooks come when each step is ready, then when each slot is free."""

ORIGIN, SERVING = -2, -1
"""Owners of rows: second 0, and backward the moment of serving. A step owns a row while it has an open
deadline. Forward, a hot dish's last step then owns one as `step_count + step`."""

DERIVE, START, LIST, EVALUATE, DONE = range(5)
"""Stages of the search."""

SLOTS = limits.TOOLS * limits.ITEMS_OF_TOOL * limits.SHELVES
ROWS = limits.STEPS + 4
TIMES = 1 << 22
CELLS = 5 << 20
NODES = 1 << 16
CANDIDATES = 1 << 19
TRAIL = 1 << 19
MOVES = limits.STEPS + limits.CLAIMS + limits.TOOLS * limits.ITEMS_OF_TOOL
BUCKETS = 32


class Span:
    """Entries `first` up to but not including `last`, of some table."""

    first: int
    last: int


class Link:
    step: int
    gap: int
    """The later step begins at most this long after the earlier ends."""


class Use:
    step: int
    claim: int
    empties: bool
    rest: int
    """The least time from the step's start until the claim closes."""


class Step:
    lead: int
    trail: int
    release: int
    due: int
    hot: int
    """The hot dish that it is a last step of, or -1."""
    dish: Span
    before: Span
    after: Span
    uses: Span
    least: int
    most: int
    """The quickest and the slowest cook's work."""
    tail: int
    serve_tail: int
    """The least time from its start to the end of everything, and to the end of the last step."""
    rest: int
    """The least time from the end of its work to the end of everything."""
    reach: int
    """The longest that deadlines allow from its beginning to the end of its hot dish."""
    reaches: int
    """That hot dish."""
    sets_deadline: bool
    leeway: int
    """The most slack that its own deadline can have."""
    work: Annotated[list[int], limits.COOKS]


class Claim:
    tool: int
    mark: int
    members: Span
    core: int
    length: int
    """It is open for at least `length` from the beginning of the step `core`."""
    tail: int
    """The least time from its close to the end of everything."""
    lonely: bool
    """No claim can share a wash with it."""
    exclusive: bool
    """It shares an item with no other exclusive claim."""


class Tool:
    slots: Span
    claims: Span
    """Sorted by mark."""
    shelves: int
    ends_clean: bool
    least_wash: int
    scarcity: float
    wash: Annotated[list[int], limits.COOKS]


class Slot:
    tool: int
    mark: int
    free: int
    """As the search starts."""
    lead: int
    """The longest lead among its tool's users."""


class Heat:
    low: int
    high: int


class HotDish:
    patience: int
    ended: int
    steps: Span


class Model:
    """The problem. Nothing in it changes during a search."""

    backward: bool
    cook_count: int
    step_count: int
    claim_count: int
    tool_count: int
    slot_count: int
    hot_count: int
    tolerance: int
    serve: int
    total: int
    """What started actions make of these already."""
    ready_column: int
    slot_column: int
    columns: int
    words: int
    alike_cooks: bool
    cook_free: Annotated[list[int], limits.COOKS]
    twin: Annotated[list[int], limits.COOKS]
    """The first cook with the same paces."""
    speed: Annotated[list[float], limits.COOKS]
    """No cook does more than this much of the quickest cook's work in a second."""
    by_tail: Annotated[list[int], limits.STEPS]
    steps: Annotated[list[Step], limits.STEPS]
    tools: Annotated[list[Tool], limits.TOOLS]
    hot: Annotated[list[HotDish], limits.STEPS]
    claims: Annotated[list[Claim], limits.CLAIMS]
    slots: Annotated[list[Slot], SLOTS]
    heat: Annotated[list[Heat], 3 * limits.CLAIMS + SLOTS]
    """By mark."""
    befores: Annotated[list[Link], limits.LINKS]
    afters: Annotated[list[Link], limits.LINKS]
    members: Annotated[list[Use], limits.USES]
    """By claim."""
    uses: Annotated[list[Use], limits.USES]
    """The same, by step."""


class Cost:
    """Compared in this order."""

    cooling: int
    overdue: int
    total: int
    serve: int


class Edge:
    """A column, and its distance from the start of the move being made."""

    column: int
    offset: int


class Bucket:
    release: int
    work: int


class Deadline:
    """An open one: how much later everything could be, and how much work it needs first."""

    step: int
    slack: int
    work: int


class State:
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
    steps_left: int
    step_work: int
    early_work: int
    all_work: int
    """Work that remains: in steps; with the washes that precede a step; with all washes."""
    load: int
    """When the cooks would finish if they never waited."""
    pressure: float
    """A guess at how near the hot dishes are to cooling."""
    cost: Cost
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
    flag: Annotated[list[int], limits.STEPS]
    latest: Annotated[list[int], limits.STEPS]
    deadlines: Annotated[list[Deadline], limits.STEPS]
    last_end: Annotated[list[int], limits.STEPS]
    chain_wait: Annotated[list[int], limits.STEPS]
    chain_end: Annotated[list[int], limits.STEPS]
    """For each hot dish, what its open deadlines imply."""
    options: Annotated[list[int], limits.ITEMS_OF_TOOL * limits.SHELVES]
    mark: Annotated[list[int], SLOTS]
    slot_label: Annotated[list[int], SLOTS]
    """Alike cooks and slots are kept sorted. The labels say which is which, while a plan is replayed."""
    claim_slot: Annotated[list[int], limits.CLAIMS]
    needs: Annotated[list[Edge], 4 * limits.CLAIMS]
    gives: Annotated[list[Edge], 4 * limits.CLAIMS + limits.USES]
    time: Annotated[list[int], TIMES]


class Move:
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
    cost: Cost
    move: Move


class Layer:
    count: int
    alive: int
    used: int
    nodes: Annotated[list[Node], NODES]
    cells: Annotated[list[int], CELLS]


class Entry:
    key: float
    value: int


class Heap:
    count: int
    entries: Annotated[list[Entry], CANDIDATES]


class Taste:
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
    comfort: float
    whim: float
    margin: float
    backlog: float
    urgent: float
    waits: float
    work: float
    cooling: float
    overdue: float
    bound: float


class Beam:
    """One search, which can be paused and resumed."""

    stage: int
    effort: int
    """How many more states to look at before pausing."""
    width: int
    quota: int
    """How many children of a layer to keep at most, and to choose those from."""
    seed: int
    salt: int
    limit: Cost
    """Only plans that cost less are wanted."""
    floor: Cost
    """No plan that the pass let go costs less."""
    taste: Taste
    found: bool
    move: Move
    best: Move
    """The last move of the best plan, or of the most promising state while there is none."""
    prefix: int
    """How many moves of `plan` the pass starts from."""
    side: int
    cursor: int
    mask: int
    trail_count: int
    plan_count: int
    plan: Annotated[list[Move], MOVES]
    plan_slots: Annotated[list[int], limits.CLAIMS]
    model: Model
    state: State
    table: Annotated[list[int], 2 * NODES]
    candidates: Heap
    ranking: Heap
    trail: Annotated[list[Move], TRAIL]
    layers: Annotated[list[Layer], 2]
