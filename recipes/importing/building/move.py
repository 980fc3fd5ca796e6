"""A step in the making."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from recipes.importing.reading.record import Midway, NamedFood, ReadClause
from recipes.lexicon.hints import Hint
from recipes.lexicon.verbs import TIMED_ACTS, Act


class Patience(NamedTuple):
    """How long food may wait for the next move."""

    seconds: int
    is_firm: bool = False
    """It is on the heat meanwhile."""


@dataclass(eq=False, slots=True)
class Held:
    """One vessel, burner or oven, kept from move to move."""

    kind: str


@dataclass(eq=False, slots=True)
class Interruption:
    """What is done inside a move's wait."""

    moment: Midway
    clauses: list[ReadClause]
    """Empty where the moment has its own words."""
    ingredients: list[str] = field(default_factory=list)


@dataclass(eq=False, slots=True)
class CookMove:
    clauses: list[ReadClause]
    remarks: list[ReadClause] = field(default_factory=list)
    interruptions: list[Interruption] = field(default_factory=list)
    advice: list[str] = field(default_factory=list)
    """Sentences of our own, said after the author's."""
    ingredients: list[str] = field(default_factory=list)
    divided: list[str] = field(default_factory=list)
    part: str = ""
    work: int = 0
    wait: int = 0
    keeps: int | None = None
    temperature: int | None = None
    burner: Held | None = None
    drains: Held | None = None
    """The burner whose pot it drains."""
    holds: list[Held] = field(default_factory=list)
    tools: list[str] = field(default_factory=list)
    soil: str = ""
    handles_raw: str = ""
    """The raw meat or fish that the cook touches."""
    is_free: bool = False
    """It only readies something for the next move, and follows nothing."""
    after: list[CookMove] = field(default_factory=list)
    within: dict[CookMove, Patience] = field(default_factory=dict)
    assumed: set[str] = field(default_factory=set)
    guessed: set[str] = field(default_factory=set)

    @property
    def main(self) -> ReadClause:
        """The last clause that cooks or waits, or else the first."""
        return next(
            (clause for clause in reversed(self.clauses) if clause.act in TIMED_ACTS), self.clauses[0]
        )

    @property
    def act(self) -> Act:
        return self.main.act

    @property
    def acts(self) -> set[Act]:
        return {clause.act for clause in self.clauses}

    @property
    def heat(self) -> str:
        """The appliance that it cooks with, or nothing."""
        return next((clause.appliance for clause in reversed(self.clauses) if clause.appliance), "")

    @property
    def source(self) -> int:
        return self.clauses[0].source

    @property
    def foods(self) -> list[NamedFood]:
        return [food for clause in self.clauses for food in clause.used]

    @property
    def all_ingredients(self) -> list[str]:
        return [*self.ingredients, *(line for one in self.interruptions for line in one.ingredients)]

    @property
    def seconds(self) -> int:
        return self.work + self.wait

    @property
    def text(self) -> str:
        return text_of(self.clauses)

    def says(self, *hints: Hint) -> bool:
        return any(hint in clause.hints for clause in self.clauses for hint in hints)

    def follow(self, earlier: CookMove, patience: Patience | None = None) -> None:
        if earlier not in self.after:
            self.after.append(earlier)
        if patience:
            self.within[earlier] = patience


def added_move(
    text: str, source: int, act: Act, *, work: int = 20, wait: int = 0, appliance: str = ""
) -> CookMove:
    """One that the author takes for granted."""
    clause = ReadClause(text, source, act, appliance=appliance)
    return CookMove([clause], work=work, wait=wait, assumed={"work", "wait"} if wait else {"work"})


def text_of(clauses: list[ReadClause]) -> str:
    """The author's words, as whole sentences."""
    sentences: list[str] = []
    for clause in clauses:
        if clause.starts_sentence or not sentences:
            sentences.append("")
        sentences[-1] += clause.text
    return " ".join(map(_whole, sentences))


def _whole(words: str) -> str:
    words = words.strip().removeprefix("and ").removeprefix("& ").rstrip(" ,;:–—-") or words.strip()
    is_closed = words.rstrip(")\"'”’").endswith((".", "!", "?", "。"))
    return words[:1].upper() + words[1:] + ("" if is_closed else ".")
