"""A recipe: a graph of steps, each with its times and tools."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

DEFAULT_WORK = 15
DEFAULT_SERVES = 2
SHARED_SOIL = "vegetable"


@dataclass(frozen=True, slots=True)
class Step:
    """One action: `work` seconds hands on, then `wait` seconds unattended."""

    id: str
    do: str
    ingredients: tuple[str, ...] = ()
    work: int = DEFAULT_WORK
    wait: int = 0
    after: tuple[str, ...] = ()
    """Every step that must end first, those in `within` included."""
    within: Mapping[str, int] = field(default_factory=dict)
    tools: tuple[str, ...] = ()
    """A kind, such as "lid", or a kind and a label, such as "bowl:sauce"."""
    empties: tuple[str, ...] = ()
    soil: str = ""
    skill: str = ""
    temperature: int | None = None
    until: str = ""
    """How the food looks when the step is done."""
    timer: str = ""
    """The food that the wait's timer is named after."""
    remind: str = ""
    """What to say every `remind_every` seconds of the wait."""
    remind_every: int = 0
    picture: str = ""
    """An image file, relative to the recipe's folder."""
    source: int | None = None
    """The imported instruction that the step came from, counted from 1; 0 for the ingredient list."""
    guessed: tuple[str, ...] = ()
    """The keys whose values an import had to guess."""
    unscaled_work: int | None = None
    """`work` as the recipe wrote it, where scaling has changed it."""


@dataclass(frozen=True, slots=True)
class Recipe:
    """One dish."""

    id: str
    title: str
    steps: tuple[Step, ...]
    serves: int = DEFAULT_SERVES
    serve_within: int | None = None
    ingredients: tuple[str, ...] = ()
    """Ingredients that no step names."""
    description: str = ""
    tags: tuple[str, ...] = ()
    author: str = ""
    source: str = ""
    notes: str = ""
    picture: str = ""
    path: Path | None = field(default=None, compare=False)
    """The file that it was read from."""

    def step(self, step_id: str) -> Step:
        """The step with this id."""
        for step in self.steps:
            if step.id == step_id:
                return step
        raise KeyError(step_id)

    @property
    def all_ingredients(self) -> tuple[str, ...]:
        """Every ingredient line: those of the steps in order, then the recipe's own."""
        return (*(line for step in self.steps for line in step.ingredients), *self.ingredients)


def kind_of(tool: str) -> str:
    """The kind of a step's tool: "bowl" for "bowl:sauce"."""
    return tool.partition(":")[0]


def label_of(tool: str) -> str:
    """The label of a step's tool: "sauce" for "bowl:sauce", and nothing for "lid"."""
    return tool.partition(":")[2]
