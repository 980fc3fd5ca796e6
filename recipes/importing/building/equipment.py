"""The tools that a recipe calls for, set against those that a kitchen has."""

from __future__ import annotations

from recipes import limits
from recipes.importing.building.graph import StepNode
from recipes.kitchen import Kitchen
from recipes.lexicon.tools import TOOL_NAMES, TOOLS

_MOST_TOOLS = limits.TOOLS_IN_STEP // 2


class Equipment:
    def __init__(self, kitchen: Kitchen) -> None:
        self.kitchen = kitchen
        self._own_names: dict[str, str] = {}
        for name in sorted(
            (name for name, tool in kitchen.tools.items() if tool.count), key=TOOLS.__contains__
        ):
            self._own_names[name if name in TOOLS else TOOL_NAMES.get(name.replace("-", " "), name)] = name
        self.stand_ins: dict[str, str] = {}
        """For each tool that was asked for and is lacking, the one that stands in; or nothing."""

    def kind_for(self, wanted: str) -> str:
        """The kind itself, or the first of its stand-ins that the kitchen has."""
        if wanted in self._own_names:
            return wanted
        options = TOOLS[wanted].stand_ins if wanted in TOOLS else ()
        self.stand_ins[wanted] = next((kind for kind in options if kind in self._own_names), "")
        return self.stand_ins[wanted] or wanted

    def name_of(self, kind: str) -> str:
        """What this kitchen calls a kind, such as "skillet" for a pan; nothing if it has none."""
        if kind in self._own_names.values():
            return kind
        return self._own_names.get(kind) or self._own_names.get(self.kind_for(kind), "")

    def supply(self, node: StepNode) -> None:
        """Call each of a step's tools what the kitchen calls it, and leave out those that it lacks."""
        for held in node.holds:
            held.kind = self.name_of(held.kind)
        node.holds = [held for held in dict.fromkeys(node.holds) if held.kind][:_MOST_TOOLS]
        node.empties = node.empties[:_MOST_TOOLS]
        held_kinds = {held.kind for held in node.holds}
        names = dict.fromkeys(map(self.name_of, node.tools))
        node.tools = [name for name in names if name and name not in held_kinds][:_MOST_TOOLS]
        if any(self.stand_ins.get(tool.kind) in held_kinds for tool in node.action.tools):
            node.guessed.add("tools")

    def remarks(self) -> list[str]:
        """What to tell the cook about the lacking tools that make a difference."""
        return [
            f"Your {_words(stand_in)} stands in for the {_words(wanted)}, so check the times."
            if stand_in
            else f"Do you have something to use as the {_words(wanted)}? The plan leaves it out until "
            f'you add "{wanted}" to your kitchen and import this again.'
            for wanted, stand_in in self.stand_ins.items()
            if wanted in TOOLS and (TOOLS[wanted].matters or (not stand_in and TOOLS[wanted].role != "hand"))
        ]


def _words(kind: str) -> str:
    return kind.replace("-", " ")
