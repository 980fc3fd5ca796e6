"""A recipe: a graph of steps, each with its times and tools."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

DEFAULT_WORK = 15
DEFAULT_SERVES = 2
SHARED_SOIL = "vegetable"
COURSES = ("starter", "main", "dessert")
"""In the order in which they are served."""
MAIN_COURSE = "main"
PLACES = ("fridge", "room")
"""Where food that is made ahead may wait."""
WHOLE_DISH = "*"


@dataclass(frozen=True, slots=True)
class Need:
    """A step of another dish that must end first. A file writes it in `after` or `within`, as RECIPE.STEP."""

    recipe: str
    step: str = WHOLE_DISH
    within: int | None = None

    @property
    def name(self) -> str:
        return f"{self.recipe}.{self.step}"


@dataclass(frozen=True, slots=True)
class Call:
    """Something to do in the course of a wait, which runs on: "Turn the carrots", 20 minutes in."""

    at: int
    say: str
    ingredients: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Reheat:
    """The step that brings food back to heat, where it was made ahead."""

    do: str
    work: int = DEFAULT_WORK
    wait: int = 0
    tools: tuple[str, ...] = ()
    temperature: int | None = None
    until: str = ""


@dataclass(frozen=True, slots=True)
class KeepWarm:
    """How a finished dish stays hot for longer than its `serve_within`."""

    do: str
    up_to: int


@dataclass(frozen=True, slots=True)
class Part:
    """A heading of the ingredient list, such as "For the dressing"."""

    name: str
    ingredients: tuple[str, ...] = ()
    """The lines under it that no step names."""


@dataclass(frozen=True, slots=True)
class Original:
    """What a recipe was imported from, kept so that it can be shown, and read again."""

    text: str = ""
    makes: str = ""
    """The yield as written: "4 to 6", "12 muffins"."""
    prep: int = 0
    cook: int = 0
    total: int = 0
    """The page's own times; 0 where it gave none."""
    fingerprints: Mapping[str, str] = field(default_factory=dict)
    """What the import wrote, by which it tells the user's corrections. An edit leaves them alone."""


@dataclass(frozen=True, slots=True)
class OpenQuestion:
    """A doubt of an import's, to be put to the cook."""

    id: str
    text: str
    choices: tuple[str, ...] = ()
    answer: str = ""
    """Nothing while it is open."""


@dataclass(frozen=True, slots=True)
class Step:
    """One action: `work` seconds hands on, then `wait` seconds unattended."""

    id: str
    do: str
    ingredients: tuple[str, ...] = ()
    work: int = DEFAULT_WORK
    wait: int = 0
    after: tuple[str, ...] = ()
    """Every step of this recipe that must end first, those in `within` included."""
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
    needs: tuple[Need, ...] = ()
    """The steps of other dishes that must end first."""
    keeps: int | None = None
    """How long what it leaves may wait for what follows, or for the table."""
    kept: str = ""
    """Where that waits: one of PLACES, or nothing where the recipe does not say."""
    out_before: int = 0
    """How long before it is used that comes out of the fridge."""
    reheat: Reheat | None = None
    preheat: bool = False
    """It only heats its tool to its temperature, so dishes may share it."""
    heat_up: int = 0
    """The part of its wait that is spent coming to the boil, which grows with the amount."""
    calls: tuple[Call, ...] = ()
    """Earliest first, counted from the start of the wait."""
    remarks: tuple[str, ...] = ()
    """The author's notes on it, which want no "done"."""
    part: str = ""
    """The heading that it and its ingredients stand under."""
    assumed: tuple[str, ...] = ()
    """The keys whose values only shape the plan, and are never said or shown as facts."""
    divided: tuple[str, ...] = ()
    """Those of its ingredient lines that give the whole recipe's amount, of which it may take only a part."""

    @property
    def all_ingredients(self) -> tuple[str, ...]:
        """What goes in at its start, and then at its calls."""
        return (*self.ingredients, *(line for call in self.calls for line in call.ingredients))


@dataclass(frozen=True, slots=True)
class Recipe:
    """One dish."""

    id: str
    title: str
    steps: tuple[Step, ...]
    serves: int = DEFAULT_SERVES
    serve_within: int | None = None
    ingredients: tuple[str, ...] = ()
    """Ingredients that no step names, under no heading."""
    description: str = ""
    tags: tuple[str, ...] = ()
    author: str = ""
    source: str = ""
    notes: str = ""
    picture: str = ""
    path: Path | None = field(default=None, compare=False)
    """The file that it was read from."""
    course: str = MAIN_COURSE
    keep_warm: KeepWarm | None = None
    borrows: Mapping[str, str] = field(default_factory=dict)
    """Labelled tools that are another dish's own item, taken over as it is: that dish's id, by the tool."""
    holds: Mapping[str, int] = field(default_factory=dict)
    """The most servings that fit in one vessel, by the tool as the steps name it."""
    parts: tuple[Part, ...] = ()
    original: Original | None = None
    questions: tuple[OpenQuestion, ...] = ()

    def step(self, step_id: str) -> Step:
        """The step with this id."""
        for step in self.steps:
            if step.id == step_id:
                return step
        raise KeyError(step_id)

    @property
    def all_ingredients(self) -> tuple[str, ...]:
        """Every ingredient line: those of the steps in order, then the recipe's own."""
        return (*(line for step in self.steps for line in step.all_ingredients), *self.loose_ingredients)

    @property
    def loose_ingredients(self) -> tuple[str, ...]:
        """The lines that no step names, under a heading or not."""
        return (*self.ingredients, *(line for part in self.parts for line in part.ingredients))

    @property
    def ingredients_by_part(self) -> dict[str, tuple[str, ...]]:
        """Every ingredient line under its heading. Those under none come first, under ""."""
        found: dict[str, tuple[str, ...]] = dict.fromkeys(("", *(part.name for part in self.parts)), ())
        for name, lines in (
            *((step.part, step.all_ingredients) for step in self.steps),
            ("", self.ingredients),
            *((part.name, part.ingredients) for part in self.parts),
        ):
            found[name] = (*found.get(name, ()), *lines)
        return {name: lines for name, lines in found.items() if lines}

    @property
    def needed_dishes(self) -> tuple[str, ...]:
        """The ids of the dishes that it cannot be cooked without."""
        needed = (need.recipe for step in self.steps for need in step.needs)
        return tuple(dict.fromkeys((*needed, *self.borrows.values())))


def kind_of(tool: str) -> str:
    """The kind of a step's tool: "bowl" for "bowl:sauce"."""
    return tool.partition(":")[0]


def label_of(tool: str) -> str:
    """The label of a step's tool: "sauce" for "bowl:sauce", and nothing for "lid"."""
    return tool.partition(":")[2]
