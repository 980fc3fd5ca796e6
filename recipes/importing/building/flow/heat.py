"""What is on the heat, and how long it can be left there."""

from __future__ import annotations

from recipes.importing.building.equipment import Equipment
from recipes.importing.building.flow.handling import usual_tools
from recipes.importing.building.flow.ovens import Ovens
from recipes.importing.building.flow.vessels import Vessels
from recipes.importing.building.graph import COOLING, Batch, Held, Patience, StepNode
from recipes.importing.reading.actions import Action
from recipes.importing.reading.measures import flame_in, temperature_in
from recipes.lexicon.tools import TOOLS
from recipes.lexicon.verbs import COOKING_ACTS, STOVE_ACTS, Act

_AT_THE_STOVE = frozenset({Act.ADD, Act.MIX, Act.TEND, Act.MOVE, Act.SHAPE})
_NAMES_HEAT = (
    r"\b(?:over|on|at) (?:an? |the )?(?:\w+[ /-]){0,2}(?:heat|flame)\b"
    r"|\b(?:hot|pre-?heated|heated)\b[^.]{0,30}\b(?:pan|skillet|griddle|wok|oil)\b"
    r"|\b(?:in|into|to) (?:\w+ ){0,4}(?:boiling|simmering) (?:\w+ )?water"
)
_OVER_A_FLAME = r"\bover [\w -]{0,20}\b(?:heat|flame)\b"
_MELTED = Patience(300, is_firm=False)
_HOTTER_THAN_A_POT_C = 120
_SLOW_COOKING = 30 * 60


class HeatRules:
    def __init__(self, vessels: Vessels, ovens: Ovens, equipment: Equipment) -> None:
        self.vessels, self.ovens, self.equipment = vessels, ovens, equipment

    def apply(self, node: StepNode, batch: Batch) -> None:
        """Put a batch on the heat that its action calls for, leave it there, or take it off."""
        action = node.action
        if appliance := self._taken_for_granted(action, batch):
            self._cook(node, batch, appliance)
        elif action.act in COOKING_ACTS or _goes_on_stove(action, batch):
            self._cook(node, batch, self.equipment.kind_for(_appliance(action, batch)))
        elif batch.heat:
            stays = _stays_on_heat(action, batch)
            (node.holds if stays else node.empties).append(batch.heat)
            batch.heat = batch.heat if stays else None
        if batch.heat and batch.is_on_stove:
            batch.heat.flame = flame_in(action.text) or batch.heat.flame
        if action.act is Act.TEND and action.says(r"\b(?:oven|temperature|heat)\b") and not batch.is_on_stove:
            self.ovens.adjust(node)
        batch.is_wet &= Act.DRAIN not in action.acts

    def _taken_for_granted(self, action: Action, batch: Batch) -> str:
        """The appliance that "Put it back in for 5 minutes" means, or "Cook for 2 hours" by a hot oven."""
        time = action.main.time
        if not time or batch.heat or action.appliance or flame_in(action.text):
            return ""
        is_put_in = action.act is Act.MOVE and action.says(r"\bin for\b")
        if is_put_in and batch.is_hot and action.says(r"\bback\b"):
            return batch.appliance
        is_only_use = action.act is Act.COOK and time.value >= _SLOW_COOKING and not self.ovens.is_baked_in
        return "oven" if (is_put_in or is_only_use) and self.ovens.is_waiting("oven") else ""

    def _cook(self, node: StepNode, batch: Batch, appliance: str) -> None:
        batch.appliance = appliance
        if appliance in ("kettle", "toaster"):
            node.tools.append(appliance)
            return
        if batch.vessel and TOOLS[batch.vessel.kind].role == "cooker" and appliance == "stove":
            batch.vessel.was_heated = batch.is_wet = True
            return
        self.vessels.fit_for(appliance, node, batch)
        before = batch.heat
        if appliance == "microwave":
            node.tools.append(appliance)
            batch.heat = None
        elif appliance == "stove":
            batch.heat = before if batch.is_on_stove else Held(appliance)
            is_only_marinated = batch.is_raw and batch.is_in("pan") and not before
            batch.is_wet = (batch.is_wet and not is_only_marinated) or _is_boiled(node.action, batch)
        else:
            batch.heat = self.ovens.put_in(node, appliance)
        node.holds += filter(None, [batch.heat])
        node.empties += filter(None, [before])


def settle(node: StepNode, batch: Batch) -> None:
    """Note the state that a step leaves its batch in, and how long it can stay so."""
    action = node.action
    if action.act in COOKING_ACTS or batch.heat:
        batch.is_hot = batch.is_cooked = True
        batch.is_raw = False
    if node.is_cooling:
        batch.is_hot = False
    if batch.heat:
        node.patience = Patience(_safe_on_heat(node, batch))
    elif batch.is_hot:
        node.patience = _MELTED if action.act in COOKING_ACTS or not batch.substance else COOLING


def _stays_on_heat(action: Action, batch: Batch) -> bool:
    """Food is stirred and broken up on the stove, but it is not carved or kneaded there."""
    allowed = _AT_THE_STOVE - {Act.SHAPE} if batch.is_on_stove else {Act.TEND}
    is_blended = any("blender" in usual_tools(part) for part in action.doings)
    return (
        not is_blended
        and not action.says(r"\boff (?:the )?heat")
        and all(
            part.verb.act in allowed or (part.verb.stays and (batch.is_on_stove or part.verb.act is Act.REST))
            for part in action.doings
        )
    )


def _goes_on_stove(action: Action, batch: Batch) -> bool:
    """Whether a light verb starts the cooking: "Tip it into the hot pan"."""
    can = not batch.vessel or not batch.vessel.word or "stove" in TOOLS[batch.vessel.kind].heat
    is_fried = (
        batch.is_in("pan")
        and "dough" not in batch.names
        and action.says(r"\bflip|\buntil\b.{0,20}\b(?:golden|brown)")
    )
    is_lit = not action.acts.isdisjoint((Act.MOVE, Act.TEND)) and any(map(batch.is_in, ("pan", "pot", "wok")))
    is_hot = action.says(_NAMES_HEAT) or is_fried or (is_lit and flame_in(action.text) is not None)
    is_from_kettle = action.main.clause.name == "dissolve" and not action.says(_OVER_A_FLAME)
    return can and is_hot and not batch.heat and action.act in _AT_THE_STOVE and not is_from_kettle


def _is_boiled(action: Action, batch: Batch) -> bool:
    is_starch = action.act is Act.COOK and batch.is_starch and not batch.is_cooked
    return action.act is Act.BOIL or is_starch or action.says(r"boiling (?:\w+ )?water")


def _appliance(action: Action, batch: Batch) -> str:
    """What heats the food: what the words say, else what it is in already, else what suits its vessel."""
    if action.act is not Act.BAKE and action.says(_OVER_A_FLAME) and action.appliance == "oven":
        return "stove"
    if action.appliance:
        is_in_fryer = batch.heat is not None and batch.heat.kind == "air-fryer" and action.appliance == "oven"
        return "air-fryer" if is_in_fryer else action.appliance
    goes_on = action.act is Act.COOK or action.main.clause.name in ("brown", "toast", "crisp", "caramelize")
    if batch.heat and (goes_on or batch.is_on_stove or (action.act is Act.FRY and batch.heat.kind != "oven")):
        return batch.heat.kind
    if goes_on and batch.last and batch.last.action.appliance == "air-fryer":
        return "air-fryer"
    vessel = batch.vessel
    if vessel and vessel.word and vessel.kind == "bowl" and action.act is Act.HEAT:
        return "stove" if action.says(r"\b(?:over|heat|simmering)\b") else "microwave"
    if vessel and vessel.word != "pan" and batch.is_in_ovenware and action.act in (Act.COOK, Act.HEAT):
        return "oven"
    if action.main.clause.name == "toast" and batch.kinds == {"bread"} and not vessel:
        return "toaster"
    stated = temperature_in(action.text)
    return "oven" if action.act is Act.COOK and stated and stated.value > _HOTTER_THAN_A_POT_C else "stove"


def _safe_on_heat(node: StepNode, batch: Batch) -> int:
    """Seconds until food that is left on the heat comes to harm."""
    if not batch.is_on_stove:
        return 60 if batch.heat and batch.heat.kind == "grill" else 120
    if not batch.is_wet:
        return 60
    if batch.is_waiting or node.wait >= 900:
        return 300
    return 60 if "pasta" in batch.kinds and node.action.act in STOVE_ACTS else 120
