"""The graph while it is being built: batches of food, what holds them, and the steps that work on them."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field

from recipes.inference.actions import Action
from recipes.inference.mentions import Food
from recipes.inference.vocabulary import RAW_KINDS


@dataclass(eq=False, slots=True)
class Held:
    """A vessel, a burner or an oven, kept from step to step."""

    kind: str
    batch: Batch | None = None
    """The food that its label is named after."""
    word: str = ""
    """What the author calls it; nothing if it is our guess."""
    was_heated: bool = False


@dataclass(frozen=True, slots=True)
class Patience:
    """How long food may wait for its next step."""

    seconds: int
    is_firm: bool = True
    """Whether it is on the heat. Otherwise it only cools, and the deadline may be given up."""


@dataclass(eq=False, slots=True)
class Node:
    """A step in the making."""

    action: Action
    text: str
    batch: Batch | None = None
    after: list[Node] = field(default_factory=list)
    within: dict[Node, Patience] = field(default_factory=dict)
    holds: list[Held] = field(default_factory=list)
    empties: list[Held] = field(default_factory=list)
    tools: list[str] = field(default_factory=list)
    soil: str = ""
    skill: str = ""
    timer: str = ""
    work: int = 0
    wait: int = 0
    stir_every: int = 0
    temperature: int | None = None
    guessed: set[str] = field(default_factory=set)
    patience: Patience | None = None
    is_start: bool = False
    """Whether it begins on food that no earlier step has touched."""

    @property
    def seconds(self) -> int:
        return self.work + self.wait

    def follow(self, earlier: Node | None) -> None:
        if earlier and earlier is not self and earlier not in self.after:
            self.after.append(earlier)

    def take_over(self, earlier: Node | None) -> None:
        """Follow a step, as soon as its food needs."""
        self.follow(earlier)
        if earlier and earlier is not self and earlier.patience:
            self.within[earlier] = earlier.patience


@dataclass(eq=False, slots=True)
class Batch:
    """Foods that are together, or a vessel that is ready for some."""

    foods: dict[str, Food] = field(default_factory=dict)
    names: list[str] = field(default_factory=list)
    """What the author calls it: "dough", "sauce"."""
    vessel: Held | None = None
    heat: Held | None = None
    """The burner or the appliance that it is on or in."""
    last: Node | None = None
    is_raw: bool = False
    is_wet: bool = False
    is_hot: bool = False
    is_cooked: bool = False

    @property
    def kinds(self) -> set[str]:
        return {food.kind for food in self.foods.values()}

    @property
    def substance(self) -> list[Food]:
        """Its foods, but for fat, seasoning and the like."""
        return [food for food in self.foods.values() if not food.is_staple and food.kind != "herb"]

    @property
    def is_waiting(self) -> bool:
        """Whether it is only a vessel made ready: a greased tin, hot oil, boiling water."""
        return self.vessel is not None and all(
            food.kind == "fat" or food.key in ("water", "salt") for food in self.foods.values()
        )

    @property
    def is_on_stove(self) -> bool:
        return self.heat is not None and self.heat.kind == "stove"

    @property
    def name(self) -> str:
        """One or two words for it, fit for a label or a timer."""
        named = [name for name in self.names if name not in ("mixture", "mix", "ball", "base")]
        foods = sorted(self.foods.values(), key=_prominence)
        return named[0] if named else (foods[0].said if foods else "")

    def add(self, foods: Iterable[Food]) -> None:
        for food in foods:
            self.foods.setdefault(food.key, food)
            self.is_raw |= food.kind in RAW_KINDS and "cooked" not in food.before
            self.is_wet |= food.kind == "liquid" or food.key.endswith(("tomato", "puree"))

    def absorb(self, other: Batch) -> None:
        self.foods = self.foods | other.foods
        self.names += other.names
        self.is_raw |= other.is_raw
        self.is_wet |= other.is_wet
        self.is_hot |= other.is_hot and not self.is_cooked and len(other.substance) * 2 > len(self.substance)
        self.is_cooked |= other.is_cooked and not self.is_raw


def _prominence(food: Food) -> int:
    ranks = (
        ("meat", "fish", "pasta"),
        ("grain",),
        (),
        ("dry", "liquid"),
        ("herb", "spice", "fat"),
        ("seasoning",),
    )
    return next((rank for rank, kinds in enumerate(ranks) if food.kind in kinds), 2)
