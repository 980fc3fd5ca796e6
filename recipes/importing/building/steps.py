"""From finished nodes to a recipe's steps: their ids, labels and words."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Sequence

from recipes import limits
from recipes.importing.building.graph import Held, StepNode
from recipes.importing.draft import Draft
from recipes.importing.reading.roles import WordRole
from recipes.importing.reading.words import unique
from recipes.library.naming import slug
from recipes.recipe import SHARED_SOIL, Step

_UNTIL = re.compile(
    r"\b(?:until|till) ([^,;.()]{3,80}?)"
    r"(?:[,;.(]|$| (?:-|about|approx\w*|for|before|then|while|around \d\S*) "
    r"|(?<! is)(?<! are)(?<! and)(?<! just)"
    r" (?:(?:ensur|mak|be|tak|add|stirr|turn|flipp|scrap)ing|seasoning with) )"
)


def steps_of(nodes: Sequence[StepNode], draft: Draft) -> tuple[Step, ...]:
    taken: set[str] = set()
    ids = {node: unique(_name(node), taken) for node in nodes}
    labelled = _labelled(nodes)
    shown = {n: step.picture.name for n, step in enumerate(draft.instructions, 1) if step.picture}
    position = {node: index for index, node in enumerate(nodes)}
    return tuple(
        Step(
            id=ids[node],
            do=node.text,
            ingredients=tuple(node.action.ingredients),
            work=min(node.work, limits.SECONDS),
            wait=min(node.wait, limits.SECONDS),
            after=tuple(ids[earlier] for earlier in sorted(node.after, key=position.__getitem__)),
            within={ids[earlier]: min(gap.seconds, limits.SECONDS) for earlier, gap in node.within.items()},
            tools=(*(labelled[held] for held in node.holds), *node.tools),
            empties=tuple(labelled[held] for held in node.empties if held in labelled),
            soil=node.soil if node.tools else "",
            skill=node.skill,
            temperature=node.temperature,
            until=until[1].strip() if (until := _UNTIL.search(node.text)) else "",
            timer=node.timer if node.wait else "",
            remind=f"{node.remind_to} the {node.timer or 'food'}." if node.remind_every else "",
            remind_every=node.remind_every,
            picture=shown.get(node.action.source, ""),
            source=node.action.source,
            guessed=tuple(sorted(node.guessed, reverse=True)),
        )
        for node in nodes
    )


def _name(node: StepNode) -> str:
    """Such as "chop-onions"."""
    if not node.action.parts:
        return "preheat"
    main = node.action.main
    if not main.clause.name:
        return slug(" ".join(node.text.split()[:2])) or "step"
    foods = [food.said for food in node.action.foods if food.role is WordRole.OBJECT and not food.is_group]
    return slug(f"{main.clause.name} {next(iter(foods), '')}")


def _labelled(nodes: Sequence[StepNode]) -> dict[Held, str]:
    taken: dict[str, set[str]] = defaultdict(lambda: {SHARED_SOIL})
    return {
        held: f"{held.kind}:{unique(slug(held.label.words) or 'dish', taken[held.kind])}"
        for held in dict.fromkeys(held for node in nodes for held in node.holds)
    }
