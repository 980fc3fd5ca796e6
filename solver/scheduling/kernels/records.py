"""What timing works in. The rows of the model mirror `layout`, and every field is a whole number."""

from typing import Annotated

from solver import limits

FOREVER = 2**56
"""Later than any plan ends, and small enough to add a few of."""

CLEAN, HARMLESS, DIRTY, FIRST_SOIL = range(4)
"""Marks on a slot. Any claim may follow the first two, and none the third. The rest are named soils."""

WASH = -1
"""The job of a move that is a wash, and also its dish."""
NOWHERE = -2
"""The dish of a cook who has done nothing yet."""

TOTAL, SOONEST, CALM = range(3)
"""What is wanted once the dishes are as hot as can be."""

SLOTS = limits.TOOLS * limits.ITEMS_OF_TOOL * limits.SHELVES
MOVES = limits.STEPS + limits.CLAIMS + 2 * limits.TOOLS * limits.ITEMS_OF_TOOL
ARCS = 1 << 21


class JobRow:
    dish: int
    course: int
    wait: int
    release: int
    due: int
    cooks: int
    """A bit for each who may do it."""
    alarm: bool
    keeps: int
    """How long it may wait to be served."""
    standing: int
    waiting: int
    """In hundredths, the weight of its own product standing about, and of one that waits for it already."""
    links_end: int
    """Its links begin where those of the job before end."""


class LinkRow:
    earlier: int
    gap: int


class HoldRow:
    rack: int
    mark: int
    low: int
    high: int
    until: int
    slot: int
    user_count: int
    member_count: int
    """Users, then emptiers."""


class SlotRow:
    rack: int
    mark: int
    low: int
    high: int
    free: int
    hold: int


class RackRow:
    first: int
    last: int
    shelves: int
    is_washed: bool
    ends_clean: bool
    cooks: int


class HotRow:
    patience: int
    ended: int
    course: int
    dish: int


class CourseRow:
    release: int
    least_gap: int
    most_gap: int


class StretchRow:
    start: int
    end: int
    cook: int
    """Who is absent; -1 where all are away, and no alarm may ring."""


class CookRow:
    free: int
    dish: int
    leaves: bool


class Header:
    goal: int
    job_count: int
    hold_count: int
    slot_count: int
    rack_count: int
    hot_count: int
    course_count: int
    stretch_count: int
    cook_count: int
    tolerance: int
    total: int
    """What started actions make of it already."""
    in_time: int
    """Under CALM, no serve up to this is late."""
    packs_from: int
    """From this moment on, work is packed close to dinner."""
    night: int
    """When the last stretch away before dinner starts; -1 if there is none."""
    last_served: int
    """When the latest course that is on the table was served; -FOREVER if none is."""


class JobFacts:
    """What follows from the model, and then where the job is in the order."""

    first_link: int
    first_use: int
    last_use: int
    is_last: bool
    """No job of its dish follows it."""
    is_tied: bool
    """It has a deadline."""
    place: int


class HoldUse:
    hold: int
    empties: bool


class HoldState:
    first_member: int
    left: int
    """How many of its members are still to come."""
    touched: int
    """The place of the latest."""
    opener: int
    previous: int
    """The hold that was on its slot before."""


class SlotState:
    mark: int
    hold: int
    wash: int
    """The place of a wash since that hold, or -1."""
    free: int


class MoveRow:
    job: int
    cook: int
    slot: int


class OrderRecord:
    """The fields are those of `schedule.Order`."""

    count: int
    ahead: int
    rests: bool
    courses: Annotated[list[int], limits.COURSES]
    slots: Annotated[list[int], limits.CLAIMS]
    moves: Annotated[list[MoveRow], MOVES]


class Timed:
    """A move, or after the moves a course."""

    cook: int
    work: int
    length: int
    alarm: bool
    can_wait: bool
    """A wash that no later claim needs."""
    late: int
    tail: int
    wanted: int
    """When the first job that follows it starts."""


class Arc:
    """The target starts at least `lag` after the source starts."""

    source: int
    target: int
    lag: int


class Outcome:
    """An order with no `misfits` and no `excess` is valid. The next four then compare in order."""

    misfits: int
    """Holds with no slot, and moves by the wrong cook."""
    excess: int
    """About how many seconds its deadlines are missed by."""
    cooling: int
    overdue: int
    span: int
    tie: int
    total: int


class Network:
    """A layout, and one order of it at a time."""

    header: Header
    outcome: Outcome
    is_exact: bool
    """Otherwise slots are only preferred, and deadlines that look hopeless are given up early."""
    give_up: int
    """A serve after this is of no interest."""
    cooking: int
    """How many moves there are up to the last job."""
    fuss: int
    """What the order costs the cooks, whatever its times."""
    is_tangled: bool
    """Whether some arc goes against the order."""
    has_choice: bool
    """Whether some dish has two last jobs."""
    arc_count: int
    deadline_count: int
    work_done: int
    cooks: Annotated[list[CookRow], limits.COOKS]
    by_cook: Annotated[list[int], limits.COOKS]
    courses: Annotated[list[CourseRow], limits.COURSES]
    by_course: Annotated[list[int], limits.COURSES]
    stretches: Annotated[list[StretchRow], limits.STRETCHES]
    racks: Annotated[list[RackRow], limits.TOOLS]
    washes: Annotated[list[int], limits.TOOLS * limits.COOKS]
    hot: Annotated[list[HotRow], limits.STEPS]
    overdue: Annotated[list[int], limits.STEPS]
    """For each hot dish, by how much it waits too long."""
    jobs: Annotated[list[JobRow], limits.STEPS]
    facts: Annotated[list[JobFacts], limits.STEPS]
    works: Annotated[list[int], limits.STEPS * limits.COOKS]
    lasts: Annotated[list[int], limits.STEPS + 1]
    """The last jobs of the dishes, and then -1."""
    links: Annotated[list[LinkRow], limits.LINKS]
    holds: Annotated[list[HoldRow], limits.CLAIMS]
    held: Annotated[list[HoldState], limits.CLAIMS]
    members: Annotated[list[int], limits.USES]
    uses: Annotated[list[HoldUse], limits.USES]
    slots: Annotated[list[SlotRow], SLOTS]
    seats: Annotated[list[SlotState], SLOTS]
    given: OrderRecord
    made: OrderRecord
    """The order as it came, and with exactly the washes that it needs."""
    nodes: Annotated[list[Timed], MOVES + limits.COURSES]
    starts: Annotated[list[int], MOVES + limits.COURSES]
    deadlines: Annotated[list[Arc], limits.LINKS + limits.STEPS + limits.COURSES]
    arcs: Annotated[list[Arc], ARCS]
