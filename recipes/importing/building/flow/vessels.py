"""Moving food into, out of and between vessels."""

from __future__ import annotations

import re
from collections.abc import Sequence

from recipes.importing.building.equipment import Equipment
from recipes.importing.building.flow.handling import usual_tools
from recipes.importing.building.flow.routing import Route
from recipes.importing.building.flow.worktop import Worktop
from recipes.importing.building.graph import Batch, Held, StepNode
from recipes.importing.reading.actions import Action
from recipes.importing.reading.mentions import NamedTool
from recipes.importing.reading.roles import WordRole
from recipes.importing.reading.words import stems_of
from recipes.lexicon.tools import TOOLS
from recipes.lexicon.verbs import COOKING_ACTS, STOVE_ACTS, Act

_BAKED_IN_A_TIN = frozenset(
    {"cake", "loaf", "bread", "muffin", "brownie", "batter", "cheesecake", "tart", "pie"}
)
_A_PORTION = re.compile(r"\b(?:half|some|thirds?|quarter|little|ladle|cup|\w+ful|layer of|[123]/[234] of)\b")
_THE_REST = re.compile(
    r"\b(?:(?P<again>repeat|continue (?:this|adding|with))"
    r"|(?:remaining|rest of|remainder of|other half)(?P<what>[^,.]*))",
    re.IGNORECASE,
)
_TO_ONE_SIDE = ("plate", "bowl", "rack", "tray")


class Vessels:
    def __init__(self, worktop: Worktop, equipment: Equipment, dish: Sequence[str]) -> None:
        self.worktop, self.equipment, self.dish = worktop, equipment, dish
        self._half_full: dict[Held, tuple[StepNode, set[str]]] = {}
        """Vessels that have given a portion, with the step that took it and the words for what is left."""

    def pour(self, node: StepNode, source: Batch, batch: Batch) -> None:
        """Put one batch into another. Of a heap on the board, only what is named goes in."""
        node.take_over(source.last)
        if named := source.part_named_by(node.action):
            batch.add(source.foods.pop(key) for key in sorted(named))
            return
        node.empties += filter(None, [source.vessel, source.heat])
        taken = [food for food in node.action.foods if source in self.worktop.meant_by(food)]
        if source.vessel and any(_A_PORTION.search(" ".join(food.before)) for food in taken):
            self._half_full[source.vessel] = (
                node,
                {word for food in taken for word in (*food.words, *source.names)},
            )
        batch.absorb(source)
        self.worktop.clear(source)

    def use_up(self, node: StepNode) -> None:
        """A bowl that gave half of its food is not free until "the rest" of it is taken."""
        if not (rest := _THE_REST.search(node.text)):
            return
        for vessel, (begun, words) in list(self._half_full.items()):
            if rest["again"] or words.intersection(stems_of(rest["what"])):
                node.follow(begun)
                node.empties.append(vessel)
                if not rest["again"]:
                    del self._half_full[vessel]

    def is_lifted_out(self, action: Action, batch: Batch, route: Route) -> bool:
        """Whether food leaves a pan that may then be used again."""
        if not batch.vessel or not batch.vessel.was_heated or "stove" not in TOOLS[batch.vessel.kind].heat:
            return False
        is_named = any(not food.is_made for food in action.first.objects)
        is_put_aside = (
            action.act is Act.ASIDE and action.says(r"\baside\b") and (is_named or not batch.is_wet)
        )
        is_moved = route.vessel is not None and route.vessel.kind in _TO_ONE_SIDE and Act.MOVE in action.acts
        return Act.REMOVE in action.acts or is_put_aside or (is_moved and Act.DRAIN not in action.acts)

    def lift_out(self, node: StepNode, pan: Batch, ahead: Sequence[Action]) -> Batch:
        """The food that is taken out. What is added next goes into the pan, if cooking goes on there."""
        named = {food.key for food in node.action.foods if food.role is WordRole.OBJECT} & pan.foods.keys()
        is_all = not named or (not pan.is_wet and len(pan.substance) <= len(named) + 1)
        lifted = Batch(is_hot=True, is_cooked=True)
        lifted.foods = {key: pan.foods.pop(key) for key in list(pan.foods) if is_all or key in named}
        if is_all:
            lifted.names, pan.names, pan.is_wet, pan.is_raw = pan.names, [], False, False
        node.holds += filter(None, [pan.vessel])
        node.empties += filter(None, [pan.heat])
        pan.last = node
        self.worktop.use(lifted)
        goes_on = any(
            other.act in STOVE_ACTS and not (other.vessel and other.vessel.is_new) for other in ahead[:3]
        )
        if goes_on or pan.substance:
            self.worktop.use(pan)
        else:
            pan.heat = None
        return lifted

    def provide(self, node: StepNode, batch: Batch, route: Route, *, is_lifted: bool) -> None:
        """Put a batch into the vessel that its action names, or into one that it needs."""
        if route.vessel:
            self._move(node, batch, route.vessel)
        elif route.leaves_vessel and batch.vessel:
            node.empties += filter(None, [batch.vessel, batch.heat])
            batch.vessel = batch.heat = None
        elif not batch.vessel and (kind := _cold_vessel(node.action, batch, is_lifted)):
            batch.vessel = Held(self.equipment.kind_for(kind))

    def fit_for(self, appliance: str, node: StepNode, batch: Batch) -> None:
        """See that a batch is in something that can go on the stove, or in the oven."""
        usual = self._hot_vessel(node.action, batch, appliance)
        if batch.vessel and not (batch.is_in("bowl") and batch.has_flour):
            self._reconsider(batch.vessel, appliance, usual)
        if batch.vessel and appliance not in TOOLS[batch.vessel.kind].heat:
            node.empties.append(batch.vessel)
            batch.vessel = None
        lined = self.worktop.latest(lambda other: other.is_lined)
        if not batch.vessel and lined and appliance == "oven":
            node.follow(lined.last)
            self.worktop.clear(lined)
            batch.vessel = lined.vessel
        if not batch.vessel and usual:
            batch.vessel = Held(self.equipment.kind_for(usual))
        if batch.vessel:
            batch.vessel.was_heated = True

    def _reconsider(self, vessel: Held, appliance: str, usual: str) -> None:
        """What is done with a vessel shows what "a pan", or our guess, was all along."""
        if vessel.word == "pan" and not vessel.was_heated and vessel.kind in ("pan", "baking-dish"):
            vessel.kind = self.equipment.kind_for(
                usual if appliance in ("stove", "microwave") and usual else "baking-dish"
            )
        elif vessel.word in ("dish", "casserole") and not vessel.was_heated and appliance == "stove":
            vessel.kind = self.equipment.kind_for("pot")
        elif not vessel.word and usual == "pot" and vessel.kind in ("pan", "bowl"):
            vessel.kind = self.equipment.kind_for(usual)

    def _move(self, node: StepNode, batch: Batch, named: NamedTool) -> None:
        is_ovenware = node.action.act is Act.LINE and named.kind == "pan"
        node.empties += filter(None, [batch.vessel, batch.heat])
        batch.vessel = Held(self.equipment.kind_for("baking-dish" if is_ovenware else named.kind), named.word)
        batch.heat = None

    def _hot_vessel(self, action: Action, batch: Batch, appliance: str) -> str:
        is_floury = "dry" in batch.kinds
        if appliance == "oven":
            if is_floury and not _BAKED_IN_A_TIN.isdisjoint([*batch.names, *self.dish[-1:]]):
                return "tin"
            return "baking-dish" if batch.is_wet and not is_floury else "tray"
        if appliance != "stove":
            return "bowl" if appliance == "microwave" and batch.kinds != {"bread"} else ""
        is_warmed = action.act is Act.HEAT and (
            batch.is_wet or bool({"sugar", "chocolate"} & batch.foods.keys())
        )
        is_stewed = action.act is Act.COOK and (batch.is_starch or (batch.is_wet and not is_floury))
        return "pot" if action.act is Act.BOIL or is_warmed or is_stewed or action.says("boiling") else "pan"


def _cold_vessel(action: Action, batch: Batch, is_lifted: bool) -> str:
    """The vessel that an action off the heat needs, and does not name."""
    if action.act is Act.LINE:
        return "tray" if action.says("parchment|paper|foil") else "tin"
    if action.act in COOKING_ACTS or Act.SERVE in action.acts:
        return ""
    if is_lifted:
        return "plate"
    if any("blender" in usual_tools(part) for part in action.doings):
        return "blender"
    if any(tool.kind == "mixer" for tool in action.tools):
        return "bowl"
    is_soaked = action.act is Act.REST and not batch.is_cooked
    lies_flat = batch.kinds & {"bread", "meat", "fish"} or batch.foods.keys() & {"pastry", "dough"}
    is_poured = Act.ADD in action.acts and len(batch.foods) > 1 and not lies_flat
    if action.main.clause.name in ("dredge", "dip", "bread") and batch.is_raw:
        return "plate"
    return "bowl" if Act.MIX in action.acts or is_soaked or (is_poured and not batch.is_cooked) else ""
