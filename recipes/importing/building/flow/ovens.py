"""Ovens and grills: heated before they are needed, held while they are on, and at which temperature."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from recipes.importing.building.equipment import Equipment
from recipes.importing.building.graph import Held, Patience, StepNode
from recipes.importing.reading.actions import Action
from recipes.importing.reading.measures import Stated, oven_setting_in, temperature_in
from recipes.lexicon.verbs import Act

_USUAL = Stated(180, is_vague=True)
_PREHEATING = {"oven": 600, "grill": 300, "air-fryer": 180}
_SWITCHING_ON = 15
_DIAL_F = 25
_LONGEST_EMPTY = 45 * 60
_KEPT_HOT = Patience(20 * 60, is_firm=False)


@dataclass(slots=True)
class _Spell:
    """One stretch of an oven being on."""

    held: Held
    heated: StepNode
    last: StepNode
    temperature: int | None


class Ovens:
    def __init__(self, nodes: list[StepNode], actions: Sequence[Action], equipment: Equipment) -> None:
        self.nodes, self.equipment = nodes, equipment
        self.spells: dict[str, _Spell] = {}
        self.is_baked_in = any(action.act is Act.BAKE for action in actions)
        """Whether any verb says outright that food goes in."""
        stated = (temperature_in(action.text) for action in actions if action.act in (Act.BAKE, Act.PREHEAT))
        self.first_stated = next(filter(None, stated), _USUAL)

    def preheat(self, node: StepNode) -> None:
        """Fill in the step in which the author heats one."""
        main = node.action.main
        self._heat(node, self.equipment.kind_for(main.verb.appliance), oven_setting_in(node.text))
        if main.time and main.time.value > node.wait / 4:
            node.wait = main.time.value
            node.guessed.remove("wait")

    def put_in(self, node: StepNode, kind: str) -> Held:
        """Have a step use one. If it is not on, a step that heats it is added."""
        stated = temperature_in(node.text)
        spell = self.spells.get(kind)
        if not spell or not self._is_on(spell):
            before = Stated(spell.temperature) if spell and spell.temperature else None
            spell = self._add_heating(node.action.source, kind, stated or before or self._told(node))
        if stated and spell.temperature and stated.value != spell.temperature:
            node.follow(spell.last)
            spell.temperature = stated.value
        node.follow(spell.heated)
        if spell.last is spell.heated:
            node.take_over(spell.heated)
        node.temperature, spell.last = spell.temperature, node
        return spell.held

    def adjust(self, node: StepNode) -> None:
        """Take note of "Lower the oven to 160 °C"."""
        spell, stated = self.spells.get("oven"), temperature_in(node.text)
        if spell and stated:
            node.follow(spell.last)
            spell.temperature = stated.value

    def is_waiting(self, kind: str) -> bool:
        """Whether one has been heated, and nothing has gone in yet."""
        return kind in self.spells and self.spells[kind].last is self.spells[kind].heated

    def _told(self, node: StepNode) -> Stated | None:
        return oven_setting_in(node.text) if self.first_stated is _USUAL else None

    def _is_on(self, spell: _Spell) -> bool:
        """A cook turns off an oven that would stand empty for long. One not used yet is just heated later."""
        since = self.nodes[self.nodes.index(spell.last) + 1 :]
        return spell.last is spell.heated or sum(node.seconds for node in since) <= _LONGEST_EMPTY

    def _add_heating(self, source: int, kind: str, stated: Stated | None) -> _Spell:
        node = StepNode(Action(source), "")
        spell = self._heat(node, kind, stated)
        celsius = spell.temperature
        setting = (
            f" to {celsius} °C ({round((celsius * 1.8 + 32) / _DIAL_F) * _DIAL_F} °F)" if celsius else ""
        )
        unsure = (
            ""
            if stated or self.first_stated is not _USUAL or not celsius
            else " The recipe does not say how hot."
        )
        node.text = f"Preheat the {kind.replace('-', ' ')}{setting}.{unsure}"
        self.nodes.append(node)
        return spell

    def _heat(self, node: StepNode, kind: str, stated: Stated | None) -> _Spell:
        old = self.spells.get(kind)
        held = old.held if old and self._is_on(old) else Held(kind)
        node.follow(old.last if old else None)
        node.holds.append(held)
        node.work, node.wait = (
            _SWITCHING_ON,
            _PREHEATING.get(kind, 300) // (2 if old and held is old.held else 1),
        )
        node.skill, node.timer, node.patience = "bake", kind.replace("-", " "), _KEPT_HOT
        node.guessed.add("wait")
        if kind != "grill":
            setting = stated or self.first_stated
            node.temperature = setting.value
            node.guessed |= {"temperature"} if setting.is_vague else set()
        self.spells[kind] = _Spell(held, node, node, node.temperature)
        return self.spells[kind]
