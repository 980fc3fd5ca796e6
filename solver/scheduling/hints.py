"""An earlier plan's actions, read as an order for the problem as it stands now."""

from __future__ import annotations

from collections.abc import Iterable

from solver.plan import Action, StepAction
from solver.scheduling.kernels.records import WASH
from solver.scheduling.layout import Layout
from solver.scheduling.parts import Hold
from solver.scheduling.schedule import Move, Order


def order_of(layout: Layout, actions: Iterable[Action]) -> Order | None:
    """The same order, cooks and items, less what has started or gone; None if a step or item lacks."""
    dishes = layout.problem.dishes
    jobs = {(dishes[job.dish].name, job.name): number for number, job in enumerate(layout.jobs)}
    shelves: dict[tuple[str, int], list[int]] = {}
    for number, slot in enumerate(layout.slots):
        shelves.setdefault((layout.racks[slot.rack].name, slot.item), []).append(number)
    moves: list[Move] = []
    steps: dict[int, StepAction] = {}
    ahead = 0
    for action in actions:
        cook = (action.cook - 1) % len(layout.cooks)
        if not isinstance(action, StepAction):
            moves += [Move(WASH, cook, slot) for slot in shelves.get((action.tool, action.item), ())]
        elif (job := jobs.pop((action.dish, action.step), None)) is not None:
            moves.append(Move(job, cook))
            steps[job] = action
        if action.start < layout.night:
            ahead = len(moves)
    slots = None if jobs else _slots(layout, steps, shelves)
    return None if slots is None else Order(moves, slots, ahead)


def _slots(
    layout: Layout, steps: dict[int, StepAction], shelves: dict[tuple[str, int], list[int]]
) -> list[int] | None:
    """Put each hold on its item: on the shelf that the earlier plan frees first."""

    def closes(hold: Hold) -> int:
        return max([steps[job].end for job in hold.users] + [steps[job].start for job in hold.emptiers])

    slots = [hold.slot for hold in layout.holds]
    free = [slot.free if slot.hold < 0 else closes(layout.holds[slot.hold]) for slot in layout.slots]
    for job, action in steps.items():
        for number in layout.jobs[job].holds:
            hold = layout.holds[number]
            if slots[number] < 0:
                choices = shelves.get((layout.racks[hold.rack].name, action.tools.get(hold.names[0], 0)))
                if not choices:
                    return None
                slots[number] = min(choices, key=free.__getitem__)
                free[slots[number]] = closes(hold)
    return slots
