"""What a sentence is read into. The graph is built from these records alone."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto

from recipes.importing.reading.measures import Flame, Stated
from recipes.lexicon.hints import Hint
from recipes.lexicon.verbs import Act


class Share(Enum):
    """How much of a listed food the words take."""

    ALL = auto()
    HALF = auto()
    SOME = auto()
    REST = auto()


class Naming(Enum):
    """How surely words name a line of the list, surest first."""

    NAME = auto()
    LOOSE = auto()
    """As "the sauce" names "1 jar tomato sauce"."""
    GROUP = auto()
    """As "the spices" do."""


@dataclass(frozen=True, slots=True)
class NamedFood:
    """A food as a clause names it."""

    name: str
    """In the singular, and the same for each of its synonyms."""
    said: str
    kind: str
    """One of food_table.toml's, or "made" or "group"."""
    lines: tuple[int, ...] = ()
    """The places in the ingredient list of the lines that it could mean."""
    naming: Naming = Naming.NAME
    share: Share = Share.ALL
    amount: str = ""
    """The amount that stands before it."""
    is_talk: bool = False
    """It is only spoken of: "until the onion is soft"."""


@dataclass(frozen=True, slots=True)
class Midway:
    """A moment inside a wait: seconds from its start, or from its end if negative; else its middle."""

    seconds: int = 0
    say: str = ""
    """What to do then, where that is only a part of the clause."""

    def at(self, wait: int) -> int:
        return self.seconds if self.seconds > 0 else wait + self.seconds if self.seconds else wait // 2


@dataclass(frozen=True, slots=True)
class ReadClause:
    """One action, or a whole sentence that asks for none. In order, they hold every word of the method."""

    text: str
    source: int
    """Its instruction, counted from 1."""
    act: Act
    verb: str = ""
    starts_sentence: bool = True
    section: str = ""
    hints: frozenset[Hint] = frozenset()
    foods: tuple[NamedFood, ...] = ()
    vessel: str = ""
    is_new_vessel: bool = False
    appliance: str = ""
    tools: tuple[str, ...] = ()
    time: Stated | None = None
    until: str = ""
    temperature: Stated | None = None
    flame: Flame | None = None
    every: int = 0
    """Seconds between one stir, or turn, and the next."""
    tending: str = ""
    """The verb for that."""
    midway: Midway | None = None
    """When, in the wait before it, the clause is to be done."""
    calls: tuple[Midway, ...] = ()
    """What is to be done inside its own wait: "turning halfway"."""

    @property
    def is_sure(self) -> bool:
        """Whether its act is known from its verb. Nothing is claimed on the strength of one that is not."""
        return bool(self.verb)

    @property
    def has_own_time(self) -> bool:
        """Whether it states a time that is not about storage, another way, or another sentence."""
        return bool(self.time and not self.time.is_vague) and not self.hints & {
            Hint.STORING,
            Hint.LASTS,
            Hint.NOTE,
            Hint.CONDITIONAL,
        }

    @property
    def used(self) -> list[NamedFood]:
        return [food for food in self.foods if not food.is_talk]


def by_sentence(clauses: Sequence[ReadClause]) -> Iterator[list[ReadClause]]:
    starts = [index for index, clause in enumerate(clauses) if clause.starts_sentence]
    return (list(clauses[start:end]) for start, end in zip(starts, [*starts[1:], None], strict=True))
