"""Order that the flow of food does not show, and that a cook would keep anyway."""

from __future__ import annotations

from collections.abc import Sequence

from recipes.inference.graph import Node, Patience
from recipes.inference.vocabulary import Act

ANOTHER_SITTING = 2 * 3600
_KEPT_WARM = Patience(600, is_firm=False)


def tie_loose_ends(nodes: Sequence[Node]) -> None:
    """Food that is never named again must still go into something."""
    taken = {earlier for node in nodes for earlier in node.after}
    for index, node in enumerate(nodes[:-1]):
        if node not in taken and (heir := _heir(node, nodes[index + 1 :])):
            heir.take_over(node)
            vessel = node.batch.vessel if node.batch else None
            if vessel in node.holds and vessel and vessel not in heir.holds:
                heir.empties.append(vessel)


def wait_for_long_rests(nodes: Sequence[Node]) -> None:
    """What is written after a rest of hours is done after it: nobody chops the garnish the day before."""
    rest: Node | None = None
    alongside = 0
    for node in nodes:
        alongside = node.action.source if node.action.parts and node.action.is_alongside else alongside
        if rest and node.action.source != alongside and not _needs_hours_itself(node, nodes):
            node.follow(rest)
        if node.wait >= ANOTHER_SITTING:
            rest = node


def drop_implied_order(nodes: Sequence[Node]) -> None:
    """Leave in `after` only what does not follow from the rest."""
    before: dict[Node, set[Node]] = {}
    for node in nodes:
        implied = set().union(*(before[earlier] for earlier in node.after))
        before[node] = implied | set(node.after)
        node.after = [earlier for earlier in node.after if earlier not in implied or earlier in node.within]


def _heir(node: Node, later: Sequence[Node]) -> Node | None:
    """A cooked side dish waits for the end. Anything else goes into the next step that is not a start."""
    on_food = [other for other in later if other.batch]
    if not on_food:
        return None
    batch = node.batch
    if not batch:
        return next((other for other in on_food if other.batch and other.batch.is_cooked), on_food[-1])
    is_side = batch.is_cooked and bool(batch.substance) and batch.kinds & {"pasta", "grain"}
    if is_side or (batch.is_cooked and on_food[0].action.is_alongside):
        node.patience = node.patience and (node.patience if node.patience.is_firm else _KEPT_WARM)
        return on_food[-1]
    uses = (
        other for other in on_food if not other.is_start and other.action.act not in (Act.PREPARE, Act.LINE)
    )
    if node.action.act is Act.PREPARE:
        uses = (other for other in on_food if other.action.act not in (Act.PREPARE, Act.LINE, Act.HEAT))
    return next(uses, None if on_food[-1].action.is_alongside else on_food[-1])


def _needs_hours_itself(node: Node, nodes: Sequence[Node]) -> bool:
    """Two things that each soak overnight do so on the same night."""
    return node.wait >= ANOTHER_SITTING or any(
        other.wait >= ANOTHER_SITTING and other.batch is node.batch and node in other.after for other in nodes
    )
