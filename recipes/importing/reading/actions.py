"""An action: what a cook does between one "done" and the next."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from recipes.importing.reading.clauses import WrittenClause
from recipes.importing.reading.measures import Stated
from recipes.importing.reading.mentions import Food, NamedTool
from recipes.importing.reading.roles import WordRole
from recipes.lexicon.tools import TOOLS
from recipes.lexicon.verbs import GRAMMAR, TIMED_ACTS, Act, Verb

_RANK = {act: rank for rank, act in enumerate(Act)}
_ALONGSIDE = re.compile(r"\b(?:meanwhile|meantime|while|whilst|separately|at the same time)\b", re.IGNORECASE)
_UNKNOWN = Verb(Act.TEND, work=60)


@dataclass(slots=True)
class NamingClause:
    """A clause, with what it names."""

    clause: WrittenClause
    foods: list[Food]
    tools: list[NamedTool]
    time: Stated | None

    @property
    def verb(self) -> Verb:
        return self.clause.verb or _UNKNOWN

    @property
    def objects(self) -> list[Food]:
        return [food for food in self.foods if food.role is WordRole.OBJECT]

    @property
    def places(self) -> list[Food]:
        return [food for food in self.foods if food.role is WordRole.PLACE]

    @property
    def is_bare(self) -> bool:
        """Whether it is a verb alone, which shares the next one's object: "Peel and dice the onion"."""
        rest = self.clause.tokens[self.clause.verb_at + 1 :]
        return bool(self.clause.name) and all(token.word in (",", "and", "&", "or", "up") for token in rest)

    @property
    def has_unknown_object(self) -> bool:
        """Whether it works on "the" something that is no food we know."""
        following = self.clause.tokens[self.clause.verb_at + 1 :][:1]
        return not self.objects and [token.word for token in following] == ["the"]

    @property
    def vessels(self) -> list[NamedTool]:
        return [
            tool
            for tool in self.tools
            if tool.is_vessel and tool.role not in (WordRole.ASIDE, WordRole.SOURCE)
        ]

    @property
    def has_end(self) -> bool:
        """Whether it says how long it goes on."""
        return self.time is not None or any(token.word in ("until", "till") for token in self.clause.tokens)


@dataclass(eq=False, slots=True)
class Action:
    source: int
    section: str = ""
    parts: list[NamingClause] = field(default_factory=list)
    """In order, remarks included."""
    ingredients: list[str] = field(default_factory=list)
    is_heading: bool = False
    """Whether it only announces the next instructions, as web pages list "For the sauce" among them."""

    @property
    def doings(self) -> list[NamingClause]:
        """The parts that are not remarks."""
        return [part for part in self.parts if not part.clause.is_remark]

    @property
    def main(self) -> NamingClause:
        """The part that names the action."""
        doings = self.doings or self.parts
        timed = [part for part in doings if part.verb.act in TIMED_ACTS]
        return timed[-1] if timed else max(doings, key=lambda part: _RANK[part.verb.act])

    @property
    def act(self) -> Act:
        return self.main.verb.act

    @property
    def first(self) -> NamingClause:
        return (self.doings or self.parts)[0]

    @property
    def appliance(self) -> str:
        """The oven, grill or the like that is named, or that a verb implies."""
        named = (
            t.kind for t in self.tools if TOOLS[t.kind].role == "appliance" and t.role is not WordRole.SOURCE
        )
        return next(named, "") or next(filter(None, (part.verb.appliance for part in self.doings)), "")

    @property
    def acts(self) -> set[Act]:
        return {part.verb.act for part in self.doings}

    @property
    def foods(self) -> list[Food]:
        return [food for part in self.doings for food in part.foods]

    @property
    def tools(self) -> list[NamedTool]:
        return [tool for part in self.doings for tool in part.tools if tool.role is not WordRole.ASIDE]

    @property
    def vessel(self) -> NamedTool | None:
        """The vessel that the food ends up in, if one is named."""
        named = [tool for part in self.doings for tool in part.vessels]
        return next((tool for tool in named if tool.role is WordRole.PLACE), named[0] if named else None)

    @property
    def text(self) -> str:
        """The author's words, as sentences."""
        sentences: list[str] = []
        for part in self.parts:
            if part.clause.starts_sentence or not sentences:
                sentences.append("")
            sentences[-1] += part.clause.text
        return " ".join(map(_as_sentence, sentences))

    @property
    def is_alongside(self) -> bool:
        """Whether the author says that it runs beside what came before."""
        first = self.first.clause
        return (
            "still" not in first.lead and bool(_ALONGSIDE.search(" ".join(first.lead)))
        ) or "separately" in first.text

    @property
    def only_greases(self) -> bool:
        """Whether it may go on readying a tin: "Then dust with flour"."""
        is_coating = self.first.verb.covers and not self.first.places and self.act is Act.ADD
        return is_coating and bool(self.foods) and all(food.kind in ("fat", "dry") for food in self.foods)

    @property
    def has_pronoun(self) -> bool:
        """Whether its first verb works on "it" or "them"."""
        first = self.first.clause
        words = [token.word for token in first.tokens[first.verb_at + 1 :]]
        return bool(words) and words[0] in GRAMMAR["pronouns"]

    def says(self, pattern: str) -> bool:
        return bool(re.search(pattern, " ".join(part.clause.text for part in self.parts), re.IGNORECASE))


def _as_sentence(text: str) -> str:
    bare = re.sub(r"(?:[,;:&–—-]| and)(?: and)?$", "", text.strip()).rstrip(" ,;") or text.strip()
    ending = "" if re.search(r"[.!?。…][)\"'”’]*$", bare) else "."
    return bare[:1].upper() + bare[1:] + ending
