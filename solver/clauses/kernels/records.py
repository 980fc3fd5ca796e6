"""The learner's records.

Every variable is a whole number between two bounds; a choice is one between 0 and 1. Variable v has two
views: 2v is itself and 2v + 1 its negative, so that every fact is a lower bound on a view.
"""

from typing import Annotated

ALWAYS, ZERO = 0, 2
"""The views of the first two variables, which are the constants 1 and 0."""

BUILD, SEARCH, EXHAUSTED, FULL = range(4)
"""Stages: not begun; under way; no further solution exists; a table has run out of room."""

DECIDED, BY_EDGE, BY_BROKEN_EDGE, BY_CLAUSE = range(4)
"""Why a bound rose."""

NOT_NEEDED = -(2**60)
NO_PROBE = 2**60

VARIABLES = 1 << 16
EDGES = 1 << 19
CLAUSES = 1 << 17
LITERALS = 1 << 21
EVENTS = 1 << 18
PARTED = 1 << 14
MEMBERS = 1 << 13
RESOURCES = 1 << 10
CAPACITY = 16
"""Resources with more room than this are not for this search."""


class Literal:
    """The fact that the view `on` is at least a value."""

    on: int
    value: int


class Edge:
    """While the choice with the view `guard` holds, `target` is at least `source + lag`."""

    source: int
    target: int
    lag: int
    guard: int
    next: int
    next_guarded: int
    """The next edge with the same source, and with the same guard."""


class Watch:
    next: int
    value: int
    """The watched literal turns false when its opposite view reaches this."""


class Clause:
    """One of its literals holds. The first two are watched."""

    first: int
    last: int
    glue: int
    """Over how many levels it was learnt; 0 for a rule, which is never forgotten."""
    used: int


class Event:
    on: int
    old: int
    new: int
    previous: int
    """The event that set `old`."""
    seen: int
    """The view's watches have been visited up to this value."""
    level: int
    why: int
    cause: int
    """The edge or clause."""
    source: int
    """For a broken edge, its source's bound at the time."""
    needed: int
    """While a conflict is analysed, the value that it rests on; else NOT_NEEDED."""


class VariableView:
    event: int
    edges: int
    guarded: int
    watches: int
    learnt: int
    """The event that stands for it in the clause being learnt, or -1."""


class ChoiceRecord:
    activity: float
    place: int
    """In the heap; -1 if it is not there."""
    is_choice: bool
    phase: int
    edge: int
    """The edge that it stands for, if it was made to part two members; else -1."""


class MemberRecord:
    """Something that takes up one place in a resource, from one variable to another, if it is present."""

    start: int
    end: int
    lag: int
    """It ends this long after `end`."""
    present: int
    length: int
    """At least."""
    low: int
    high: int
    """Its temperatures."""


class Load:
    """How much must be done by some moment."""

    end: int
    energy: int


class Resource:
    first: int
    last: int
    capacity: int
    tolerance: int
    """Members may overlap only if their temperatures span no more than this, or both start at ZERO."""
    is_weighed: bool
    """Whether to look for overloads, which is worth it for the cooks."""


class Manner:
    """How the search takes its turns. None of it affects a proof."""

    far: int
    near: int
    """How many conflicts it gives to a supposition, and to staying near the guide. At least 1."""
    stride: int
    """How much further above the floor it reaches after each supposition that fails."""
    share: float
    """It reaches at most this share of the way from `least` to `most`."""


class Learner:
    """One search, which can be paused and resumed."""

    stage: int
    effort: int
    goal: int
    """The view of what is minimised."""
    most: int
    """Only solutions with a goal up to this are wanted."""
    least: int
    """No goal is below this."""
    asked: int
    """`most`, as the search last took it up."""
    solutions: int
    manner: Manner
    has_guide: bool
    new_guide: bool
    """Whether `guide` holds a solution to stay near, and whether it has changed."""
    guided: bool
    """Whether it is staying near the guide now."""
    probe: int
    """Otherwise it supposes that the goal is at most this, which lay at most `reach` above the floor."""
    reach: int
    turn_ends: int
    given_count: int
    variable_count: int
    edge_count: int
    clause_count: int
    literal_count: int
    resource_count: int
    event_count: int
    propagated: int
    level: int
    heap_count: int
    reason_count: int
    lower_count: int
    conflicts: int
    restart_at: int
    restarts: int
    forget_at: int
    bump: float
    weigh_in: int
    weigh_every: int
    """Decisions until the next look for overloads, and between looks."""
    given_habits: int
    habit_count: int
    habit: int
    """The first of `habits` that may be open."""
    crowd_count: int
    crowd: Annotated[list[int], CAPACITY + 1]
    active: Annotated[list[int], CAPACITY + 1]
    """Members that overlap: the worst found, and those in view."""
    resources: Annotated[list[Resource], RESOURCES]
    members: Annotated[list[MemberRecord], MEMBERS]
    by_start: Annotated[list[int], MEMBERS]
    loads: Annotated[list[Load], MEMBERS]
    bound: Annotated[list[int], 2 * VARIABLES]
    """By view."""
    views: Annotated[list[VariableView], 2 * VARIABLES]
    choices: Annotated[list[ChoiceRecord], VARIABLES]
    guide: Annotated[list[int], VARIABLES]
    """Before the search is built: how to make each choice at first, and -1 for a time."""
    solution: Annotated[list[int], VARIABLES]
    heap: Annotated[list[int], VARIABLES]
    habits: Annotated[list[int], VARIABLES]
    """The choices to make when none is active: the given ones, then those that chain the guide's members."""
    parted: Annotated[list[int], PARTED]
    """Hashes of the crowds that have a clause already."""
    level_start: Annotated[list[int], VARIABLES]
    level_seen: Annotated[list[int], VARIABLES]
    reason: Annotated[list[Literal], EVENTS]
    """Facts that together cause a conflict, or an event."""
    lower: Annotated[list[int], EVENTS]
    """Events of earlier levels that the conflict rests on."""
    edges: Annotated[list[Edge], EDGES]
    clauses: Annotated[list[Clause], CLAUSES]
    watches: Annotated[list[Watch], 2 * CLAUSES]
    literals: Annotated[list[Literal], LITERALS]
    events: Annotated[list[Event], EVENTS]
