"""What is on the stove or in the oven, and how long it can be left there."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from recipes.inference.actions import Action
from recipes.inference.equipment import Equipment
from recipes.inference.graph import Batch, Held, Node, Patience
from recipes.inference.measures import Stated, temperature_in
from recipes.inference.mentions import Role
from recipes.inference.vocabulary import COOKING_ACTS, STOVE_ACTS, TOOLS, Act
from recipes.inference.worktop import Worktop

_USUAL_C = 180
_PREHEATING = {"oven": 600, "grill": 300}
_LEFT_ON_TOO_LONG = 45 * 60
_KEEPS_HEAT = frozenset({Act.ADD, Act.MIX, Act.TEND, Act.MOVE, Act.SHAPE})
_HOT_OVEN = Patience(20 * 60, is_firm=False)
_COOLING = Patience(15 * 60, is_firm=False)
_BATTERS = frozenset({"cake", "loaf", "bread", "muffin", "brownie", "batter", "cheesecake", "tart", "pie"})


@dataclass(slots=True)
class _Session:
    """One spell of an oven or a grill being on."""

    held: Held
    heated: Node
    last: Node
    temperature: int | None


class Heat:
    def __init__(
        self,
        nodes: list[Node],
        actions: Sequence[Action],
        worktop: Worktop,
        equipment: Equipment,
        dish: list[str],
    ) -> None:
        self.nodes, self.worktop, self.equipment, self.dish = nodes, worktop, equipment, dish
        self.sessions: dict[str, _Session] = {}
        baking = (temperature_in(action.text) for action in actions if action.act in (Act.BAKE, Act.PREHEAT))
        self.first_stated = next(filter(None, baking), None)

    def preheat(self, node: Node) -> None:
        """Add the step that heats an oven or a grill."""
        main = node.action.main
        kind = self.equipment.kind_for(main.verb.appliance)
        node.work, node.wait = 15, main.time.value if main.time else _PREHEATING.get(kind, main.verb.time)
        if (session := self.sessions.get(kind)) and session.last is not session.heated:
            node.wait //= 2
        if not main.time:
            node.guessed.add("wait")
        self._heat_up(node, kind, temperature_in(node.text))

    def apply(self, node: Node, batch: Batch) -> None:
        """Put the batch on the heat that its action calls for, leave it there, or take it off."""
        action = node.action
        if action.act in COOKING_ACTS:
            self._cook(node, batch)
        elif batch.heat:
            node.holds.append(batch.heat)
            stays = action.acts <= _KEEPS_HEAT or not action.doings
            if not stays or (not batch.is_on_stove and action.act is not Act.TEND):
                batch.heat = None
        if action.act is Act.TEND and "oven" in self.sessions and action.says(r"\b(oven|temperature|heat)\b"):
            self._turn_down(node, self.sessions["oven"])
        batch.is_wet &= Act.DRAIN not in action.acts

    def settle(self, node: Node, batch: Batch) -> None:
        """Note the state that a step leaves its batch in."""
        action = node.action
        if action.act in COOKING_ACTS:
            batch.is_hot = batch.is_cooked = True
            batch.is_raw = False
        if action.act is Act.REST and ((action.main.verb.chills and node.wait > 600) or node.wait > 1200):
            batch.is_hot = False
        if batch.heat:
            node.patience = Patience(_safe_on_heat(node, batch))
        elif batch.is_hot:
            is_quick = action.act in COOKING_ACTS or not batch.substance
            node.patience = Patience(300, is_firm=False) if is_quick else _COOLING

    def _cook(self, node: Node, batch: Batch) -> None:
        wanted = _appliance(node.action, batch)
        kind = self.equipment.kind_for(wanted)
        if kind in ("kettle", "toaster"):
            node.tools.append(kind)
            return
        if (
            batch.vessel
            and batch.vessel.kind in TOOLS
            and TOOLS[batch.vessel.kind].role == "cooker"
            and kind == "stove"
        ):
            batch.vessel.was_heated = batch.is_wet = True
            return
        self._fit_vessel(node, batch, kind)
        if kind == "microwave":
            node.tools.append(kind)
            batch.heat = None
        elif kind == "stove":
            batch.heat = batch.heat if batch.is_on_stove else Held(kind, batch)
            batch.is_wet |= node.action.act is Act.BOIL
            node.holds += filter(None, [batch.heat])
        else:
            self._bake(node, batch, kind)

    def _fit_vessel(self, node: Node, batch: Batch, appliance: str) -> None:
        vessel, usual = batch.vessel, self._usual_vessel(node.action, batch, appliance)
        if (
            vessel
            and not vessel.was_heated
            and vessel.word == "pan"
            and vessel.kind in ("pan", "baking-dish")
        ):
            vessel.kind = self.equipment.kind_for("pan" if appliance == "stove" else "baking-dish")
        if vessel and not vessel.word and vessel.kind == "pan" and usual == "pot":
            vessel.kind = self.equipment.kind_for(usual)
        if vessel and vessel.kind in TOOLS and appliance not in TOOLS[vessel.kind].heat:
            lined = self.worktop.latest(lambda other: other.last and other.last.action.act is Act.LINE)
            if lined and appliance != "stove":
                node.follow(lined.last)
                self.worktop.clear(lined)
            if not vessel.word and appliance == "stove" and usual == "pot" and vessel.kind == "bowl":
                vessel.kind = self.equipment.kind_for(usual)  # It was mixed in the pot all along.
            else:
                node.empties.append(vessel)
                batch.vessel = lined.vessel if lined and appliance != "stove" else None
        if not batch.vessel and usual:
            batch.vessel = Held(self.equipment.kind_for(usual), batch)
        if batch.vessel:
            batch.vessel.was_heated = True

    def _usual_vessel(self, action: Action, batch: Batch, appliance: str) -> str:
        if appliance == "stove":
            is_dough = "dry" in batch.kinds and action.act is not Act.BOIL and action.act is not Act.HEAT
            is_wet = action.act is Act.BOIL or (batch.is_wet and action.act is not Act.FRY and not is_dough)
            is_sweet = action.act is Act.HEAT and bool({"sugar", "chocolate"} & batch.foods.keys())
            return (
                "pot"
                if is_wet or is_sweet or (action.act is Act.COOK and batch.kinds & {"pasta", "grain"})
                else "pan"
            )
        if appliance == "oven":
            is_batter = not _BATTERS.isdisjoint([*batch.names, *self.dish[-1:]]) and "dry" in batch.kinds
            return (
                "tin" if is_batter else "baking-dish" if batch.is_wet and "dry" not in batch.kinds else "tray"
            )
        return "bowl" if appliance == "microwave" and batch.kinds != {"bread"} else ""

    def _bake(self, node: Node, batch: Batch, kind: str) -> None:
        stated = temperature_in(node.text)
        session = self.sessions.get(kind)
        if not session or self._is_stale(session):
            session = self._add_preheating(
                node,
                kind,
                stated or (Stated(session.temperature) if session and session.temperature else None),
            )
        if stated and stated.value != session.temperature and kind != "grill":
            node.follow(session.last)
            session.temperature = stated.value
        if session.last is session.heated:
            node.take_over(session.heated)
        node.follow(session.heated)
        node.holds.append(session.held)
        node.temperature = session.temperature
        batch.heat, session.last = session.held, node
        session.held.batch = session.held.batch or batch

    def _is_stale(self, session: _Session) -> bool:
        """Whether the oven would have stood empty for so long that a cook turns it off."""
        since = self.nodes[self.nodes.index(session.last) + 1 :]
        return session.last is not session.heated and sum(node.seconds for node in since) > _LEFT_ON_TOO_LONG

    def _add_preheating(self, baking: Node, kind: str, stated: Stated | None) -> _Session:
        node = Node(
            Action(baking.action.source), "", work=15, wait=_PREHEATING.get(kind, 180), guessed={"wait"}
        )
        old = self.sessions.pop(kind, None)
        node.follow(old.last if old else None)
        session = self._heat_up(node, kind, stated)
        to = (
            f" to {session.temperature} °C ({round((session.temperature * 1.8 + 32) / 5) * 5} °F)"
            if session.temperature
            else ""
        )
        node.text = f"Preheat the {kind.replace('-', ' ')}{to}."
        return session

    def _heat_up(self, node: Node, kind: str, stated: Stated | None) -> _Session:
        if kind != "grill":
            stated = stated or self.first_stated or Stated(_USUAL_C, is_vague=True)
            node.temperature = stated.value
            node.guessed |= {"temperature"} if stated.is_vague else set()
        old = self.sessions.get(kind)
        node.follow(old.last if old else None)
        is_on = (
            old
            and sum(other.seconds for other in self.nodes[self.nodes.index(old.last) + 1 :])
            < _LEFT_ON_TOO_LONG
        )
        session = self.sessions[kind] = _Session(
            old.held if old and is_on else Held(kind), node, node, node.temperature
        )
        node.holds.append(session.held)
        node.skill, node.timer, node.patience, node.is_start = "bake", kind.replace("-", " "), _HOT_OVEN, True
        self.nodes.append(node)
        return session

    def _turn_down(self, node: Node, session: _Session) -> None:
        if stated := temperature_in(node.text):
            node.follow(session.last)
            session.temperature = stated.value


def _appliance(action: Action, batch: Batch) -> str:
    """What heats the food: the appliance that is named, or the verb's, or the one that it is in."""
    for tool in action.tools:
        if TOOLS[tool.kind].role == "appliance" and tool.role is not Role.SOURCE:
            return tool.kind
    if action.main.verb.appliance:
        is_in_fryer = batch.heat and batch.heat.kind == "air-fryer"
        return "air-fryer" if is_in_fryer else action.main.verb.appliance
    vessel = batch.vessel.kind if batch.vessel else ""
    if action.act is Act.COOK and batch.heat:
        return batch.heat.kind
    if (
        vessel in ("tray", "tin", "baking-dish")
        and action.act in (Act.COOK, Act.FRY)
        and batch.vessel
        and batch.vessel.word != "pan"
    ):
        return "oven"
    if action.main.clause.name == "toast" and batch.kinds == {"bread"} and not vessel:
        return "toaster"
    stated = temperature_in(action.text)
    return (
        "oven"
        if action.act is Act.COOK and stated and stated.value > 120 and not batch.is_on_stove
        else "stove"
    )


def _safe_on_heat(node: Node, batch: Batch) -> int:
    """Seconds until food that is left on the heat comes to harm."""
    if not batch.is_on_stove:
        return 60 if batch.heat and batch.heat.kind == "grill" else 120
    if not batch.is_wet:
        return 60
    if batch.is_waiting or node.wait >= 900:
        return 300
    return 60 if "pasta" in batch.kinds and node.action.act in STOVE_ACTS else 120
