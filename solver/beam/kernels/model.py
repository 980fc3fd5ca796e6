"""The problem, as the beam reads it.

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

SLOTS = limits.TOOLS * limits.ITEMS_OF_TOOL * limits.SHELVES


class Span:
    """Entries `first` up to but not including `last`, of some table."""

    first: int
    last: int


class Link:
    step: int
    gap: int
    """The later step begins at most this long after the earlier ends."""


class UseRecord:
    step: int
    claim: int
    empties: bool
    rest: int
    """In `members`: the least time from the step's start until the claim closes."""
    member: int
    """In `uses`: its place in `members`."""


class StepRecord:
    lead: int
    trail: int
    release: int
    due: int
    hot: int
    """The hot dish that it is a last step of, or -1."""
    dish: Span
    """The steps of its dish, and of all that are linked with it."""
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


class ClaimRecord:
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


class ToolRecord:
    slots: Span
    claims: Span
    """Sorted by mark."""
    shelves: int
    ends_clean: bool
    least_wash: int
    scarcity: float
    """One over its items if it has more claims than items, else 0."""
    wash: Annotated[list[int], limits.COOKS]


class SlotRecord:
    tool: int
    mark: int
    free: int
    """As the search starts."""
    lead: int
    """The longest lead among its tool's users."""


class TemperatureRange:
    low: int
    high: int


class HotDishRecord:
    patience: int
    ended: int
    steps: Span


class ProblemRecord:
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
    steps: Annotated[list[StepRecord], limits.STEPS]
    tools: Annotated[list[ToolRecord], limits.TOOLS]
    hot: Annotated[list[HotDishRecord], limits.STEPS]
    claims: Annotated[list[ClaimRecord], limits.CLAIMS]
    slots: Annotated[list[SlotRecord], SLOTS]
    heat: Annotated[list[TemperatureRange], 3 * limits.CLAIMS + SLOTS]
    """By mark."""
    befores: Annotated[list[Link], limits.LINKS]
    afters: Annotated[list[Link], limits.LINKS]
    members: Annotated[list[UseRecord], limits.USES]
    """By claim."""
    uses: Annotated[list[UseRecord], limits.USES]
    """The same, by step."""
