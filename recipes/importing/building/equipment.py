"""The tools that each move takes, set against those that the kitchen has.

Vessels are held generously, and never more of a kind than there are, so that the dish alone always fits. They
shape the plan and its washing-up, and are marked as assumed so that none is named to the cook.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from recipes.importing.building.move import CookMove, Held
from recipes.importing.building.oven import HEATED
from recipes.importing.building.stove import Pot
from recipes.kitchen import Kitchen
from recipes.lexicon.dishes import PRODUCE_KINDS
from recipes.lexicon.hints import Hint
from recipes.lexicon.tools import OVENWARE, TOOL_NAMES, TOOLS
from recipes.lexicon.verbs import VERBS, Act
from recipes.recipe import SHARED_SOIL

_LABELS = ("second", "third", "fourth")
_WORTH_CLAIMING = frozenset(
    {"stick-blender", "mixer", "masher", "colander", "sieve", "grater", "rolling-pin"}
)
_MACHINES = ("blender", "food-processor")
_MOST_TOOLS = 6


class Equipment:
    def __init__(self, kitchen: Kitchen) -> None:
        self._kitchen = kitchen
        self._own_names: dict[str, str] = {}
        for name in sorted(
            (name for name, tool in kitchen.tools.items() if tool.count), key=TOOLS.__contains__
        ):
            self._own_names[name if name in TOOLS else TOOL_NAMES.get(name.replace("-", " "), name)] = name
        self._stand_ins: dict[str, str] = {}
        """For each tool that was asked for and is lacking, the one that stands in; or nothing."""
        self._names: dict[Held, str] = {}
        self._counts: dict[str, int] = defaultdict(int)

    def count(self, kind: str) -> int:
        name = self._name_of(kind)
        return self._kitchen.tools[name].count if name else 0

    def supply(self, moves: Sequence[CookMove], chain: Sequence[CookMove], pots: Sequence[Pot]) -> None:
        """Afterwards, each move's `tools` are as a recipe file has them."""
        _hold_vessels(chain, pots)
        for move in moves:
            held = [*move.holds, *filter(None, [move.burner])]
            loose = [] if move.wait else [self._name_of(kind) for kind in _hand_tools(move)]
            if (
                move.heat in ("microwave", "kettle", "toaster")
                and self._name_of(move.heat)
                and move.heat in self._own_names
            ):
                loose.append(self._own_names[move.heat])
            names = [*map(self._labelled, held), *(name for name in loose if name not in self._counts)]
            move.tools = list(filter(None, dict.fromkeys(names)))[:_MOST_TOOLS]
            move.soil = _soil(move) if any(loose) else ""
            if any(one.kind not in HEATED for one in held) or (loose and Act.CUT not in move.acts):
                move.assumed.add("tools")

    def remarks(self) -> list[str]:
        """What to tell the cook about the lacking tools that make a difference."""
        return [
            f"Your {_words(stand_in)} stands in for the {_words(wanted)}, so check the times."
            if stand_in
            else f"Do you have something to use as the {_words(wanted)}? The plan leaves it out until "
            f'you add "{wanted}" to your kitchen and import this again.'
            for wanted, stand_in in self._stand_ins.items()
            if wanted in TOOLS and TOOLS[wanted].matters
        ]

    def _name_of(self, kind: str) -> str:
        """What this kitchen calls a kind, or its stand-in; nothing if it has neither."""
        if kind not in self._own_names:
            options = TOOLS[kind].stand_ins if kind in TOOLS else ()
            self._stand_ins[kind] = next((other for other in options if other in self._own_names), "")
        return self._own_names.get(self._stand_ins.get(kind, kind), "")

    def _labelled(self, held: Held) -> str:
        """Past the kitchen's count, the last item of a kind is used again."""
        if held not in self._names and (name := self._name_of(held.kind)):
            self._counts[name] += 1
            number = min(self._counts[name], self._kitchen.tools[name].count, len(_LABELS) + 1)
            self._names[held] = f"{name}:{_LABELS[number - 2] if number > 1 else name}"
        return self._names.get(held, "")


def _hold_vessels(chain: Sequence[CookMove], pots: Sequence[Pot]) -> None:
    """A pan is kept until the move after its last; a bowl until its food is cooked; a dish to the end."""
    for pot in pots:
        vessel = Held(pot.kind)
        following = chain[chain.index(pot.moves[-1]) + 1 :]
        for move in (*pot.moves, *([one for one in following if one.drains is pot.burner] or following[:1])):
            move.holds.append(vessel)
    bowl: Held | None = None
    dish: Held | None = None
    for move in chain:
        named = next((clause for clause in reversed(move.clauses) if clause.vessel), None)
        kind, is_new = (named.vessel, named.is_new_vessel) if named else ("", False)
        is_mixing = not move.burner and any(
            clause.verb in VERBS and VERBS[clause.verb].skill == "mix" for clause in move.clauses
        )
        is_cooker = move.heat in TOOLS and TOOLS[move.heat].role == "cooker"
        if kind in _MACHINES or (kind == "bowl" and Act.SERVE not in move.acts and (is_new or not bowl)):
            bowl = bowl if bowl and bowl.kind == kind != "bowl" else Held(kind)
        elif is_mixing and not bowl:
            bowl = Held("bowl")
        if not dish and (kind in OVENWARE or is_cooker or (move.heat == "oven" and move.act is Act.BAKE)):
            dish = Held(move.heat if is_cooker else kind if kind in OVENWARE else "baking-dish")
        if move.wait and (move.heat or dish):
            bowl = None
        move.holds += filter(None, (bowl, dish))
        bowl = None if move.heat else bowl


def _hand_tools(move: CookMove) -> list[str]:
    cutting = [
        kind
        for clause in move.clauses
        if clause.act is Act.CUT and clause.verb in VERBS
        for kind in VERBS[clause.verb].tools
    ]
    named = [kind for clause in move.clauses for kind in clause.tools if kind in _WORTH_CLAIMING]
    return [*cutting, *named, *(["colander"] if move.drains and move.says(Hint.DRAINS) else [])]


def _soil(move: CookMove) -> str:
    """Only raw produce spares a wash, and only where it is all that the step names."""
    if move.handles_raw:
        return "raw"
    is_produce = move.foods and all(food.kind in PRODUCE_KINDS for food in move.foods)
    return SHARED_SOIL if is_produce and move.acts == {Act.CUT} else "dish"


def _words(kind: str) -> str:
    return kind.replace("-", " ")
