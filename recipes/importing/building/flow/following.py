"""Following the food from action to action, which gives each step its vessels and what it must wait for."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice

from recipes.importing.building.equipment import Equipment
from recipes.importing.building.flow.handling import hand_tools, soil_of
from recipes.importing.building.flow.heat import HeatRules, settle
from recipes.importing.building.flow.ovens import Ovens
from recipes.importing.building.flow.routing import Route, Router
from recipes.importing.building.flow.timing import READING, set_times
from recipes.importing.building.flow.vessels import Vessels
from recipes.importing.building.flow.worktop import Worktop
from recipes.importing.building.flow.written_order import WrittenOrder
from recipes.importing.building.graph import Batch, Patience, StepNode
from recipes.importing.reading.actions import Action
from recipes.importing.reading.grouping import added_action
from recipes.importing.reading.mentions import Food
from recipes.importing.reading.roles import WordRole
from recipes.importing.reading.words import stems_of
from recipes.lexicon.dishes import MADE
from recipes.lexicon.verbs import COOKING_ACTS, Act

_TAKING_PART = (WordRole.OBJECT, WordRole.WITH, WordRole.PLACE)
_ONCE_COOL = (
    r"^[^.,]{0,12}\b(?:once|when|after)\b[^,.]{0,40}\b(?:cool|cooled|cold)\b"
    r"|^[^.]*\b(?:the cooled|(?:when|once) (?:cool|cooled|cold))\b"
)
_TAKEN_FROM_A_HEAP = COOKING_ACTS | {Act.MIX, Act.ADD, Act.MOVE}
_EMPTIED_PAN = Patience(120)
"""That of a pan left on the heat when food is lifted out of it."""
_LOOK_AHEAD = 4


def follow_food(actions: Sequence[Action], title: str, equipment: Equipment) -> list[StepNode]:
    """A node for each action, in the written order, and one for each oven that the author forgot to heat."""
    flow = _Flow(actions, title, equipment)
    for index, action in enumerate(actions):
        ahead = (other for other in actions[index + 1 :] if other.doings)
        flow.add(action, list(islice(ahead, _LOOK_AHEAD)))
    return flow.nodes


class _Flow:
    def __init__(self, actions: Sequence[Action], title: str, equipment: Equipment) -> None:
        self.nodes: list[StepNode] = []
        self.worktop, self.equipment, self.dish = Worktop(), equipment, stems_of(title)
        self.order = WrittenOrder(self.worktop, actions)
        self.vessels = Vessels(self.worktop, equipment, self.dish)
        self.ovens = Ovens(self.nodes, actions, equipment)
        self.heat = HeatRules(self.vessels, self.ovens, equipment)

    def add(self, action: Action, ahead: Sequence[Action]) -> None:
        node = StepNode(action, action.text)
        if action.is_heading:
            node.work, node.patience = READING, Patience(120, is_firm=False)
        elif action.act is Act.PREHEAT:
            self.ovens.preheat(node)
        else:
            previous = next((other for other in reversed(self.nodes) if other.batch), None)
            opens_section = previous is not None and previous.action.section != action.section
            route = Router(action, self.worktop, opens_section=opens_section).route()
            node.text = _with_subject(action, route)
            self._cool_first(action, route)
            for earlier in self.order.needed_by(action, route, previous):
                node.follow(earlier)
            self._work_on_food(node, route, ahead)
        self.nodes.append(node)

    def _cool_first(self, action: Action, route: Route) -> None:
        """Add the cooling that "Once cool, ice the cake" takes for granted."""
        if not action.says(_ONCE_COOL):
            return
        for batch in (route.target, *route.sources):
            if batch and batch.last and batch.is_hot and batch.last.action.act is not Act.REST:
                cooling = added_action(batch.last.action.source, "Leave to cool.")
                node = StepNode(cooling, f"Leave the {batch.name or 'food'} to cool, away from the heat.")
                self._work_on_food(node, Route(batch), ())
                self.nodes.append(node)

    def _work_on_food(self, node: StepNode, route: Route, ahead: Sequence[Action]) -> None:
        action = node.action
        node.is_start = route.target is None and not route.sources
        batch = node.batch = self._gather(node, route, ahead)
        node.soil = soil_of(action, batch)
        self.heat.apply(node, batch)
        node.holds += filter(None, [batch.vessel])
        set_times(node, batch, self.dish, ahead)
        node.tools += hand_tools(node, batch, self.equipment)
        batch.has_mixer |= "mixer" in node.tools
        settle(node, batch)
        batch.last = node
        for held in filter(None, (batch.vessel, batch.heat)):
            held.relabel(batch.label)
        if Act.SERVE in action.acts and not batch.heat:
            batch.vessel = None

    def _gather(self, node: StepNode, route: Route, ahead: Sequence[Action]) -> Batch:
        """Bring the action's foods together in one batch, and in its vessel."""
        action, batch, sources = node.action, route.target or Batch(), route.sources
        if action.act in _TAKEN_FROM_A_HEAP and not route.implied and batch.part_named_by(action):
            batch, sources = Batch(), [batch, *sources]
        fresh = [food for food in action.foods if food.role in _TAKING_PART and self.worktop.is_fresh(food)]
        if batch.heat and batch.last and batch.last.batch is not batch:
            node.within[batch.last] = _EMPTIED_PAN
        node.take_over(batch.last)
        self.vessels.use_up(node)
        self.worktop.use(batch)
        is_lifted = self.vessels.is_lifted_out(action, batch, route)
        if is_lifted:
            batch = self.vessels.lift_out(node, batch, ahead)
        for source in sources:
            self.vessels.pour(node, source, batch)
        batch.add(food for food in fresh if not food.is_group)
        self._name(action, batch)
        self.vessels.provide(node, batch, route, is_lifted=is_lifted)
        batch.is_lined = action.act is Act.LINE or (
            batch.is_lined and action.only_greases and not route.sources
        )
        if not batch.is_lined:
            self.worktop.current = batch
        return batch

    def _name(self, action: Action, batch: Batch) -> None:
        """A batch is called what its section is called, and what the action says that it makes."""
        if action.act is Act.LINE:
            return
        taken = {name for other in self.worktop.batches for name in (*other.names, *other.parts)}
        names = [word for word in stems_of(action.section) if word in MADE and not batch.last]
        names += (food.key for food in action.foods if food.key not in taken and _is_its_name(food, action))
        batch.names += [name for name in dict.fromkeys(names) if name not in batch.names]
        if action.act is Act.BAKE and not batch.kinds.isdisjoint(("dry", "egg")):
            batch.names[:0] = (word for word in self.dish[-1:] if "dry" in MADE.get(word, ()))


def _with_subject(action: Action, route: Route) -> str:
    """Other work may come between "Chop the onion" and "Add it to the bowl", so say what "it" is."""
    heap = route.implied
    if (
        heap
        and heap.is_heap
        and heap in route.sources
        and heap.name
        and action.act in {*_TAKEN_FROM_A_HEAP, Act.REST}
    ):
        return f"{heap.name.capitalize()}: {action.text}"
    return action.text


def _is_its_name(food: Food, action: Action) -> bool:
    """As in "Make the glaze", "Stir until a dough forms" and "Chill the batter"."""
    if not food.is_made or food.role is WordRole.WITH:
        return False
    if not {"for", "make", "prepare", "start"}.isdisjoint(food.before):
        return action.act in (Act.MIX, Act.SHAPE) or Act.ADD not in action.acts
    if food.role in (WordRole.ASIDE, WordRole.CONDITION):
        return action.act in (Act.MIX, Act.SHAPE) and "while" not in food.before
    return action.act in (Act.MIX, Act.SHAPE) or (food.before[-1:] == ("the",) and Act.ADD not in action.acts)
