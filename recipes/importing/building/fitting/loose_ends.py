"""Order that the flow of food does not show, and that a cook would keep anyway."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from recipes.importing.building.graph import StepNode
from recipes.importing.reading.roles import WordRole
from recipes.lexicon.verbs import Act

ANOTHER_SITTING = 2 * 3600

_IN_EVERYTHING = ("fat", "seasoning", "liquid")


def tie_loose_ends(nodes: Sequence[StepNode]) -> None:
    """Food that is never named again must still go into something."""
    taken = {earlier for node in nodes for earlier in node.after}
    for index, node in enumerate(nodes[:-1]):
        if node not in taken and not node.action.is_heading and (heir := _heir(node, nodes[index + 1 :])):
            heir.take_over(node)
            vessel = node.batch.vessel if node.batch else None
            if vessel in node.holds and vessel and vessel not in heir.holds:
                heir.empties.append(vessel)


def keep_deadlines(nodes: Sequence[StepNode]) -> None:
    """Whatever is on the heat has a deadline, even where the step after it only mentions it."""
    kept = {earlier for node in nodes for earlier in node.within}
    for node in nodes:
        for earlier in node.after:
            if earlier not in kept and earlier.patience and earlier.patience.is_firm:
                node.take_over(earlier)
                kept.add(earlier)


def place_headings(nodes: Sequence[StepNode]) -> None:
    """A heading is read out just before the step that it announces."""
    for heading, announced in reversed(list(pairwise(nodes))):
        if heading.action.is_heading:
            heading.after = list(announced.after)
            announced.take_over(heading)


def wait_for_long_rests(nodes: Sequence[StepNode]) -> None:
    """What is written after a rest of hours is done after it: nobody chops the garnish the day before."""
    rest: StepNode | None = None
    alongside: int | None = None
    for node in nodes:
        alongside = node.action.source if node.action.parts and node.action.is_alongside else alongside
        if rest and node.action.source != alongside and not _needs_hours_itself(node, nodes):
            node.follow(rest)
        if node.wait >= ANOTHER_SITTING:
            rest = node


def drop_implied_order(nodes: Sequence[StepNode]) -> None:
    """Leave in `after` only what does not follow from the rest."""
    before: dict[StepNode, set[StepNode]] = {}
    for node in nodes:
        implied = set().union(*(before[earlier] for earlier in node.after))
        before[node] = implied | set(node.after)
        node.after = [earlier for earlier in node.after if earlier not in implied or earlier in node.within]


def _heir(node: StepNode, later: Sequence[StepNode]) -> StepNode | None:
    """A cooked side dish waits for the oven or the end. Other food goes into the next step that fits."""
    on_food = [other for other in later if other.batch]
    batch = node.batch
    if not on_food:
        return None
    if not batch:
        return next((other for other in on_food if other.batch and other.batch.is_cooked), on_food[-1])
    own = {word for key in batch.foods for word in key.split() if batch.foods[key].kind not in _IN_EVERYTHING}
    if speaking := next((other for other in on_food if own & _names_again(other)), None):
        return speaking
    if batch.is_cooked and (batch.is_starch or on_food[0].action.is_alongside):
        return next(
            (other for other in on_food if other.action.act is Act.BAKE and not other.is_start), on_food[-1]
        )
    users = [other for other in on_food if other.action.act not in (Act.PREPARE, Act.LINE, Act.HEAT)]
    if not batch.is_heap:
        users = [other for other in users if not other.is_start]
        users = [other for other in users if _brings_food(other)] or users
    return next(iter(users), None if on_food[-1].action.is_alongside else on_food[-1])


def _names_again(node: StepNode) -> set[str]:
    """The words for the foods that a step takes, and that do not come off the list there."""
    foods = (food for food in node.action.foods if not food.is_new and food.role is not WordRole.ASIDE)
    return {word for food in foods for word in (*food.words, *food.before)}


def _brings_food(node: StepNode) -> bool:
    if node.action.foods:
        return not all(food.is_staple for food in node.action.foods)
    return not node.action.acts.isdisjoint((Act.ADD, Act.MOVE, Act.MIX, Act.SHAPE, Act.SERVE, Act.FRY))


def _needs_hours_itself(node: StepNode, nodes: Sequence[StepNode]) -> bool:
    """Two things that each soak overnight do so on the same night."""
    return node.wait >= ANOTHER_SITTING or any(
        other.wait >= ANOTHER_SITTING and other.batch is node.batch and node in other.after for other in nodes
    )
