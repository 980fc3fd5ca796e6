"""The graph while it is being built: batches of food, what holds them, and the steps that work on them."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from recipes.importing.reading.actions import Action
from recipes.importing.reading.measures import Flame
from recipes.importing.reading.mentions import Food
from recipes.lexicon.dishes import RAW_KINDS
from recipes.lexicon.tools import OVENWARE
from recipes.lexicon.verbs import COOKING_ACTS, Act

_QUENCHED = r"\b(?:cold|ice|iced) (?:running |tap )?(?:water|bath)"
_VAGUE_NAMES = frozenset({"mixture", "mix", "ball", "base", "powder", "paste", "coating", "topping"})
# Kinds of food, from those that best name a vessel to those that are in every one.
_PROMINENCE = (
    "meat fish pasta",
    "made",
    "grain",
    "vegetable fruit bread cured",
    "flour",
    "cheese egg nut other",
    "dry liquid",
    "herb spice fat",
)


class Label(NamedTuple):
    """One or two words for what is in a vessel."""

    words: str = ""
    rank: int = len(_PROMINENCE) + 1
    """The lower, the better it tells the vessel from others."""


@dataclass(eq=False, slots=True)
class Held:
    """A vessel, a burner or an oven, kept from step to step."""

    kind: str
    word: str = ""
    """What the author calls it; nothing if it is our guess."""
    was_heated: bool = False
    flame: Flame = Flame.MEDIUM
    """A burner's, as last set."""
    label: Label = field(default_factory=Label)

    def relabel(self, label: Label) -> None:
        """Take a more telling label. A pot keeps that of the first proper food that is cooked in it."""
        is_settled = self.was_heated and self.label.rank < _PROMINENCE.index("cheese egg nut other")
        if label.rank < self.label.rank and not is_settled:
            self.label = label


@dataclass(frozen=True, slots=True)
class Patience:
    """How long food may wait for its next step."""

    seconds: int
    is_firm: bool = True
    """Whether it is on the heat. Otherwise it only cools, and the deadline may be given up."""


COOLING = Patience(900, is_firm=False)
"""That of hot food off the heat."""


@dataclass(eq=False, slots=True)
class StepNode:
    """A step in the making."""

    action: Action
    text: str
    batch: Batch | None = None
    after: list[StepNode] = field(default_factory=list)
    within: dict[StepNode, Patience] = field(default_factory=dict)
    holds: list[Held] = field(default_factory=list)
    empties: list[Held] = field(default_factory=list)
    tools: list[str] = field(default_factory=list)
    soil: str = ""
    skill: str = ""
    timer: str = ""
    work: int = 0
    wait: int = 0
    remind_to: str = ""
    remind_every: int = 0
    temperature: int | None = None
    guessed: set[str] = field(default_factory=set)
    patience: Patience | None = None
    is_start: bool = False
    """Whether it begins on food that no earlier step has touched."""

    @property
    def seconds(self) -> int:
        return self.work + self.wait

    @property
    def is_cooling(self) -> bool:
        """Whether it leaves hot food cold. A short rest does not."""
        is_rest = bool(self.batch and not self.batch.heat) and self.action.act is Act.REST
        is_quenched = self.action.act not in {*COOKING_ACTS, Act.ADD, Act.MIX} and self.action.says(_QUENCHED)
        return is_quenched or (is_rest and self.wait > (600 if self.action.main.verb.chills else 1200))

    def follow(self, earlier: StepNode | None) -> None:
        if earlier and earlier is not self and earlier not in self.after:
            self.after.append(earlier)

    def take_over(self, earlier: StepNode | None) -> None:
        """Follow a step, as soon as its food needs."""
        self.follow(earlier)
        if earlier and earlier is not self and earlier.patience:
            self.within.setdefault(earlier, earlier.patience)


@dataclass(eq=False, slots=True)
class Batch:
    """Foods that are together, or a vessel that is ready for some."""

    foods: dict[str, Food] = field(default_factory=dict)
    names: list[str] = field(default_factory=list)
    """What the author calls it: "dough", "sauce"."""
    parts: list[str] = field(default_factory=list)
    """What the author calls the batches that have gone into it."""
    vessel: Held | None = None
    heat: Held | None = None
    """The burner or the appliance that it is on or in."""
    appliance: str = ""
    """What it was last heated by."""
    last: StepNode | None = None
    is_raw: bool = False
    is_wet: bool = False
    is_hot: bool = False
    is_cooked: bool = False
    has_mixer: bool = False
    """Whether the mixer has been in it, and so is the tool to go on beating with."""
    is_lined: bool = False
    """Whether it is a greased or lined tin that is still empty."""

    @property
    def kinds(self) -> set[str]:
        return {food.kind for food in self.foods.values()}

    @property
    def substance(self) -> list[Food]:
        """Its foods, but for fat, seasoning and the like."""
        return [food for food in self.foods.values() if not food.is_staple and food.kind != "herb"]

    @property
    def has_flour(self) -> bool:
        return any("flour" in key for key in self.foods)

    @property
    def is_waiting(self) -> bool:
        """Whether it is only a vessel made ready: a greased tin, hot oil, boiling water."""
        is_bare = all(food.kind == "fat" or food.key in ("water", "salt") for food in self.foods.values())
        return self.is_lined or (is_bare and (self.vessel is not None or self.is_hot))

    @property
    def is_heap(self) -> bool:
        """Whether it is food that has only been cut up or rinsed."""
        return (
            not self.vessel
            and self.last is not None
            and self.last.action.act in (Act.PREPARE, Act.DRAIN, Act.REMOVE)
        )

    @property
    def has_raw_flesh(self) -> bool:
        return self.is_raw and not self.kinds.isdisjoint(("meat", "fish"))

    @property
    def is_starch(self) -> bool:
        """Whether it is pasta or rice by itself."""
        return bool(self.substance) and all(food.kind in ("pasta", "grain") for food in self.substance)

    @property
    def is_on_stove(self) -> bool:
        return self.heat is not None and self.heat.kind == "stove"

    @property
    def is_in_ovenware(self) -> bool:
        return self.vessel is not None and self.vessel.kind in OVENWARE

    @property
    def is_frying(self) -> bool:
        return self.is_on_stove and not self.is_wet

    @property
    def flame(self) -> Flame:
        return self.heat.flame if self.heat else Flame.MEDIUM

    @property
    def label(self) -> Label:
        made = (Label(name, _PROMINENCE.index("made")) for name in self.names if name not in _VAGUE_NAMES)
        foods = (Label(food.short_name, _prominence(food)) for food in self.foods.values())
        return min((*made, *foods), key=lambda label: label.rank, default=Label())

    @property
    def name(self) -> str:
        return self.label.words

    def part_named_by(self, action: Action) -> set[str]:
        """The foods of a heap that an action takes, if it leaves others on the board."""
        named = {food.key for food in action.foods} & self.foods.keys()
        leaves_some = any(food.key not in named for food in self.substance or self.foods.values())
        return named if self.is_heap and leaves_some else set()

    def is_in(self, kind: str) -> bool:
        return self.vessel is not None and self.vessel.kind == kind

    def add(self, foods: Iterable[Food]) -> None:
        for food in foods:
            self.foods.setdefault(food.key, food)
            self.is_raw |= food.kind in RAW_KINDS and "cooked" not in food.before
            self.is_wet |= food.kind == "liquid" or food.key.endswith(("tomato", "puree"))

    def absorb(self, other: Batch) -> None:
        if not self.substance and not self.names:
            self.names = other.names
        self.foods = self.foods | other.foods
        self.parts += [*other.names, *other.parts]
        self.is_raw |= other.is_raw
        self.is_wet |= other.is_wet and not other.is_raw and (other.is_cooked or "dry" not in other.kinds)
        self.is_hot |= other.is_hot and not self.is_cooked and len(other.substance) * 2 > len(self.substance)
        self.is_cooked |= other.is_cooked and not self.is_raw


def _prominence(food: Food) -> int:
    kind = "flour" if food.key.endswith("flour") else food.kind
    return next((rank for rank, kinds in enumerate(_PROMINENCE) if kind in kinds.split()), len(_PROMINENCE))
