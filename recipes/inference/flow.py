"""Following the food from action to action, which gives each step its vessels and what it must wait for."""

from __future__ import annotations

from collections.abc import Sequence

from recipes.inference.actions import Action
from recipes.inference.equipment import Equipment
from recipes.inference.graph import Batch, Held, Node
from recipes.inference.handling import hand_tools, soil_of
from recipes.inference.heat import Heat
from recipes.inference.mentions import NamedTool, Role
from recipes.inference.routing import Route, Router
from recipes.inference.timing import set_times
from recipes.inference.vocabulary import COOKING_ACTS, MADE, STOVE_ACTS, TOOLS, Act
from recipes.inference.words import stems_of
from recipes.inference.worktop import Worktop

_IN_SEQUENCE = frozenset({"when", "once", "after", "finally", "lastly", "before", "afterwards", "last"})
_LOOK_AHEAD = 3


def follow_food(actions: Sequence[Action], title: str, equipment: Equipment) -> list[Node]:
    """A node for each action, in the written order, and one for each oven that the author forgot to heat."""
    flow = _Flow(actions, title, equipment)
    for index, action in enumerate(actions):
        flow.add(action, actions[index + 1 : index + 1 + _LOOK_AHEAD])
    return flow.nodes


class _Flow:
    def __init__(self, actions: Sequence[Action], title: str, equipment: Equipment) -> None:
        self.nodes: list[Node] = []
        self.worktop = Worktop()
        self.equipment = equipment
        self.dish = stems_of(title)
        self.heat = Heat(self.nodes, actions, self.worktop, equipment, self.dish)

    def add(self, action: Action, ahead: Sequence[Action]) -> None:
        node = Node(action, action.text)
        if action.act is Act.PREHEAT and action.doings:
            self.heat.preheat(node)
            return
        previous = next((other for other in reversed(self.nodes) if other.batch), None)
        opens_section = previous is not None and previous.action.section != action.section
        route = Router(action, self.worktop, opens_section=opens_section).route()
        node.is_start = route.target is None and not route.sources
        self._keep_order(node, route, previous)
        batch = node.batch = self._gather(node, route, ahead)
        node.soil = soil_of(action, batch)
        self.heat.apply(node, batch)
        node.holds += filter(None, [batch.vessel])
        set_times(node, batch, self.dish, ahead)
        node.tools += hand_tools(node, batch, self.equipment)
        self.heat.settle(node, batch)
        batch.last = node
        self.nodes.append(node)

    def _keep_order(self, node: Node, route: Route, previous: Node | None) -> None:
        """Order that the words state or leave in doubt, though no food is seen to pass."""
        action = node.action
        for food in action.foods:
            if (
                food.role is not Role.ASIDE
                and not food.is_new
                and (not food.is_staple or food.role is Role.CONDITION)
            ):
                for batch in self.worktop.meant_by(food) or filter(None, [self.worktop.holder_of(food)]):
                    node.follow(batch.last)
        is_unknown = not action.main.clause.verb
        says_so = not _IN_SEQUENCE.isdisjoint((action.doings or action.parts)[0].clause.lead)
        if (says_so or is_unknown) and not action.is_alongside:
            node.follow(previous)
        is_unplaced = any(
            food.is_made and food.role in (Role.OBJECT, Role.WITH) and not self.worktop.meant_by(food)
            for food in action.foods
        )
        if is_unplaced and route.target and action.act in (Act.ADD, Act.MOVE, Act.SERVE, Act.MIX):
            spare = self.worktop.latest(
                lambda batch: batch is not route.target and batch.vessel and not batch.is_waiting
            )
            node.follow(spare.last if spare else None)

    def _gather(self, node: Node, route: Route, ahead: Sequence[Action]) -> Batch:
        """Bring the action's foods together in one batch, and in its vessel."""
        action, batch = node.action, route.target or Batch()
        node.take_over(batch.last)
        fresh = [
            food
            for food in action.foods
            if not food.is_made
            and not food.is_group
            and food.role in (Role.OBJECT, Role.WITH, Role.PLACE)
            and not self.worktop.meant_by(food)
        ]
        is_lifted = self._is_lifted_out(action, batch, route)
        if is_lifted:
            batch = self._lift_out(node, batch, ahead)
        for source in route.sources:
            self._pour(node, source, batch)
        batch.add(fresh)
        self._name(action, batch)
        if route.vessel:
            self._move(node, batch, route.vessel)
        elif not batch.vessel and (kind := _usual_vessel(action, batch, is_lifted)):
            batch.vessel = Held(self.equipment.kind_for(kind), batch)
        if not is_lifted:
            self.worktop.use(batch)
        if action.act is not Act.LINE or not self.worktop.current:
            self.worktop.current = batch
        return batch

    def _pour(self, node: Node, source: Batch, batch: Batch) -> None:
        node.take_over(source.last)
        named = {food.key for food in node.action.foods} & source.foods.keys()
        is_heap = not source.vessel and source.last is not None and source.last.action.act is Act.PREPARE
        if is_heap and named and any(food.key not in named for food in source.substance):
            batch.add(source.foods.pop(key) for key in sorted(named))
            return
        if source.heat:
            node.holds += filter(None, [source.heat, source.vessel])
        elif source.vessel:
            node.empties.append(source.vessel)
        batch.absorb(source)
        self.worktop.clear(source)

    def _move(self, node: Node, batch: Batch, named: NamedTool) -> None:
        kind = "baking-dish" if node.action.act is Act.LINE and named.kind == "pan" else named.kind
        kind = self.equipment.kind_for(kind)
        if (
            batch.vessel
            and not batch.vessel.word
            and not batch.vessel.was_heated
            and batch.last
            and batch.last.is_start
        ):
            batch.vessel.kind, batch.vessel.word = kind, named.word
            return
        if batch.vessel:
            node.empties.append(batch.vessel)
        batch.vessel, batch.heat = Held(kind, batch, named.word), None

    def _is_lifted_out(self, action: Action, batch: Batch, route: Route) -> bool:
        """Whether food leaves a pan that may then be used again."""
        if (
            not batch.vessel or not batch.vessel.was_heated or "stove" not in TOOLS[batch.vessel.kind].heat
            if batch.vessel and batch.vessel.kind in TOOLS
            else True
        ):
            return False
        if Act.REMOVE in action.acts:
            return True
        to_side = route.vessel is not None and route.vessel.kind in ("plate", "bowl", "rack", "tray")
        is_put_aside = (
            action.act is Act.ASIDE
            and action.says(r"\baside\b")
            and any(food.role is Role.OBJECT and food.kind in ("meat", "fish") for food in action.foods)
        )
        return is_put_aside or (to_side and Act.MOVE in action.acts and Act.DRAIN not in action.acts)

    def _lift_out(self, node: Node, pan: Batch, ahead: Sequence[Action]) -> Batch:
        keys = {food.key for food in node.action.foods if food.role is Role.OBJECT} & pan.foods.keys()
        if not pan.is_wet and len(pan.substance) <= len(keys) + 1:
            keys = set()
        lifted = Batch(
            {key: food for key, food in pan.foods.items() if key in keys or not keys},
            is_hot=True,
            is_cooked=True,
        )
        pan.foods = {key: food for key, food in pan.foods.items() if key not in lifted.foods}
        if not keys:
            lifted.names, pan.names, pan.is_wet = pan.names, [], False
        node.holds += filter(None, [pan.vessel, pan.heat])
        pan.last = node
        goes_on = any(
            other.act in STOVE_ACTS and not (other.vessel and other.vessel.is_new) for other in ahead
        )
        self.worktop.use(pan)
        self.worktop.use(lifted)
        if goes_on or pan.substance:
            self.worktop.use(pan)
        if pan.vessel and not pan.foods:
            pan.vessel.batch = lifted
        return lifted

    def _name(self, action: Action, batch: Batch) -> None:
        """A batch is called what its section is called, and what the action says that it makes."""
        if action.act is Act.LINE:
            return
        taken = {name for other in self.worktop.batches for name in other.names}
        is_making = action.act in (Act.MIX, Act.SHAPE)
        names = [word for word in stems_of(action.section) if word in MADE and not batch.last]
        for food in action.foods:
            is_known = (
                food.before[-1:] == ("the",) and food.role is not Role.ASIDE and Act.ADD not in action.acts
            )
            if (
                food.is_made
                and food.key not in taken
                and (is_making or is_known)
                and food.role is not Role.WITH
            ):
                names.append(food.key)
        batch.names += [name for name in dict.fromkeys(names) if name not in batch.names]


def _usual_vessel(action: Action, batch: Batch, is_lifted: bool) -> str:
    """The vessel that an action needs and does not name. Heat finds its own."""
    if action.act is Act.LINE:
        return "tray" if action.says("parchment|paper|foil") else "tin"
    if action.act in COOKING_ACTS or action.act is Act.SERVE:
        return ""
    if is_lifted:
        return "plate"
    if any("blender" in part.verb.tools for part in action.doings):
        return "blender"
    is_soaked = action.act is Act.REST and not batch.is_cooked
    is_mixed = Act.MIX in action.acts or (
        Act.ADD in action.acts and len(batch.foods) > 2 and not batch.kinds & {"bread", "meat", "fish"}
    )
    return "bowl" if is_mixed or is_soaked else ""
