"""Which layouts the beam can search, and of which it can prove anything."""

from __future__ import annotations

from solver.scheduling.layout import Layout


def can_go_backward(layout: Layout) -> bool:
    """That needs a meal that has not begun, in which nothing follows the end of a hot dish."""
    lasts = {job for dish in layout.hot for job in dish.last_jobs}
    return layout.is_fresh and bool(layout.jobs) and all(lasts.isdisjoint(job.after) for job in layout.jobs)


def is_exact(layout: Layout, backward: bool) -> bool:
    """Whether some best plan is among the orders that the search can make.

    Backward, that needs one cook, temperatures that fall into separate groups, and nothing emptied before
    its last use. Forward, it needs that no two cooks could swap items by emptying them at once.
    """
    if not layout.is_plain:
        return False
    if backward:
        marks = [
            {layout.holds[hold].mark for hold in rack.holds} for rack in layout.racks if rack.shelves > 1
        ]
        groups = [{frozenset(b for b in rack if layout.may_share(a, b)) for a in rack} for rack in marks]
        apart = all(sum(map(len, rack)) == len(frozenset().union(*rack)) for rack in groups)
        return apart and len(layout.cooks) == 1 and _empties_last(layout)
    if len(layout.cooks) == 1:
        return True
    before = layout.ancestors
    emptied = {hold.rack for hold in layout.holds if hold.emptiers}
    emptiers = {job for hold in layout.holds for job in hold.emptiers}
    takers = {
        job
        for hold in layout.holds
        if hold.rack in emptied and hold.slot < 0
        for job in emptiers.intersection(hold.users)
        if before[job].isdisjoint(hold.users)
    }
    return len(takers) < 2


def _empties_last(layout: Layout) -> bool:
    before = layout.ancestors
    return all(before[job].issuperset(hold.users) for hold in layout.holds for job in hold.emptiers)
