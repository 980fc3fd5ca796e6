"""Clauses, joined into actions: each is what a cook does between one "done" and the next."""

from __future__ import annotations

import re
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass, field

from recipes.importers.draft import Instruction
from recipes.inference.clauses import Clause, clauses_of
from recipes.inference.measures import Stated, time_in
from recipes.inference.mentions import Food, NamedTool, Role, mentions_in
from recipes.inference.vocabulary import GRAMMAR, STOVE_ACTS, TIMED_ACTS, Act, Verb

_LIGHT = frozenset({Act.ADD, Act.MOVE, Act.TEND, Act.ASIDE, Act.OFF})
_MAY_FOLLOW = {
    Act.ASIDE: {Act.ASIDE, Act.TEND, Act.REST},
    Act.TEND: set(Act) - {Act.PREHEAT},
    Act.OFF: _LIGHT | {Act.REST, Act.MIX, Act.DRAIN, Act.SERVE},
    Act.ADD: _LIGHT - {Act.OFF} | STOVE_ACTS | {Act.MIX, Act.REST, Act.BAKE, Act.SERVE, Act.SHAPE},
    Act.MOVE: _LIGHT - {Act.OFF} | STOVE_ACTS | {Act.MIX, Act.REST, Act.BAKE, Act.SERVE, Act.SHAPE},
    Act.SERVE: _LIGHT | {Act.SERVE},
    Act.REMOVE: {Act.ASIDE, Act.TEND, Act.MOVE, Act.REST, Act.SERVE, Act.DRAIN},
    Act.MIX: {Act.ASIDE, Act.TEND, Act.ADD, Act.MIX, Act.SERVE} | STOVE_ACTS,
    Act.SHAPE: {Act.ASIDE, Act.TEND, Act.ADD, Act.MOVE, Act.SHAPE, Act.SERVE},
    Act.DRAIN: {Act.ASIDE, Act.TEND, Act.PREPARE, Act.MOVE, Act.REST},
    Act.PREPARE: {Act.ASIDE, Act.PREPARE, Act.DRAIN, Act.SERVE},
    Act.LINE: {Act.ASIDE, Act.LINE},
}
_RANK = {act: rank for rank, act in enumerate(Act)}
_MOST_CLAUSES = 4
_ALONGSIDE = re.compile(r"\b(?:meanwhile|meantime|while|whilst|separately|at the same time)\b", re.IGNORECASE)
_UNKNOWN = Verb(Act.TEND, work=60)


@dataclass(slots=True)
class Part:
    """A clause, with what it names."""

    clause: Clause
    foods: list[Food]
    tools: list[NamedTool]
    time: Stated | None

    @property
    def verb(self) -> Verb:
        return self.clause.verb or _UNKNOWN

    @property
    def objects(self) -> list[Food]:
        return [food for food in self.foods if food.role is Role.OBJECT]

    @property
    def vessels(self) -> list[NamedTool]:
        return [tool for tool in self.tools if tool.is_vessel and tool.role not in (Role.ASIDE, Role.SOURCE)]

    @property
    def has_end(self) -> bool:
        """Whether it says how long it goes on."""
        return self.time is not None or any(token.word in ("until", "till") for token in self.clause.tokens)


@dataclass(eq=False, slots=True)
class Action:
    source: int
    section: str = ""
    parts: list[Part] = field(default_factory=list)
    """In order, remarks included."""
    ingredients: list[str] = field(default_factory=list)

    @property
    def doings(self) -> list[Part]:
        """The parts that are not remarks."""
        return [part for part in self.parts if not part.clause.is_remark]

    @property
    def main(self) -> Part:
        """The part that names the action."""
        doings = self.doings or self.parts
        timed = [part for part in doings if part.verb.act in TIMED_ACTS]
        return timed[-1] if timed else max(doings, key=lambda part: _RANK[part.verb.act])

    @property
    def act(self) -> Act:
        return self.main.verb.act

    @property
    def acts(self) -> set[Act]:
        return {part.verb.act for part in self.doings}

    @property
    def foods(self) -> list[Food]:
        return [food for part in self.doings for food in part.foods]

    @property
    def tools(self) -> list[NamedTool]:
        return [tool for part in self.doings for tool in part.tools if tool.role is not Role.ASIDE]

    @property
    def vessel(self) -> NamedTool | None:
        """The vessel that the food ends up in, if one is named."""
        named = [tool for part in self.doings for tool in part.vessels]
        return next((tool for tool in named if tool.role is Role.PLACE), named[0] if named else None)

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
        first = (self.doings or self.parts)[0].clause
        return bool(_ALONGSIDE.search(" ".join(first.lead))) or "separately" in first.text

    @property
    def has_pronoun(self) -> bool:
        """Whether its first verb works on "it" or "them"."""
        first = (self.doings or self.parts)[0].clause
        words = [token.word for token in first.tokens[first.verb_at + 1 :]]
        return bool(words) and words[0] in GRAMMAR["pronouns"]

    def says(self, pattern: str) -> bool:
        return bool(re.search(pattern, " ".join(part.clause.text for part in self.parts), re.IGNORECASE))


def actions_of(instructions: Sequence[Instruction], listed: Container[str]) -> Iterator[Action]:
    """At least one action for each instruction, and every word of it in one of them."""
    for source, instruction in enumerate(instructions, 1):
        clauses = clauses_of(instruction.text)
        parts = [Part(clause, *mentions_in(clause, listed), time_in(clause.text)) for clause in clauses]
        action = Action(source, instruction.section)
        for index, part in enumerate(parts):
            if action.doings and not _joins(action, part, parts[index + 1 : index + _MOST_CLAUSES]):
                yield action
                action = Action(source, instruction.section)
            action.parts.append(part)
        if action.parts:
            yield action


def _joins(action: Action, part: Part, ahead: Sequence[Part]) -> bool:
    clause, last = part.clause, action.doings[-1]
    if clause.is_remark:
        return True
    if not clause.verb or not last.clause.verb or action.act is Act.PREHEAT:
        return False
    if clause.starts_sentence and (part.objects or part.vessels or set(clause.lead) - GRAMMAR["openers"]):
        return False
    if action.act in TIMED_ACTS and not (action.main.verb.opens and not action.main.has_end):
        return _goes_with_cooking(action, part, ahead)
    if part.verb.act is Act.ASIDE:
        return True
    if len(action.doings) >= _MOST_CLAUSES or last.time or (part.vessels and action.vessel):
        return False
    if not last.foods and not last.tools and len(last.clause.tokens) <= 2 and not clause.starts_sentence:
        return action.act is not Act.PREPARE or part.verb.act not in TIMED_ACTS  # "Peel and dice the onion".
    return _may_follow(action, part, ahead)


def _may_follow(action: Action, part: Part, ahead: Sequence[Part]) -> bool:
    act = part.verb.act
    if action.act in TIMED_ACTS:
        return act in (action.act, Act.COOK, Act.TEND) or (action.act is Act.HEAT and act in STOVE_ACTS)
    if act not in _MAY_FOLLOW[action.act] or (act in TIMED_ACTS and action.doings[-1].has_end):
        return False
    if action.act is Act.PREPARE and act is Act.PREPARE:
        return not part.objects or not any(food.role is Role.OBJECT for food in action.foods)
    starts_another = act in (Act.MIX, Act.HEAT, Act.BOIL) and bool(part.objects) and bool(action.foods)
    return not starts_another and not (
        act is Act.TEND and _leads_to_cooking(ahead) and action.act is Act.SHAPE
    )


def _goes_with_cooking(action: Action, part: Part, ahead: Sequence[Part]) -> bool:
    """Whether a clause says how to cook ("and stir often"), and not what to do afterwards."""
    act, main = part.verb.act, action.main
    if act is action.act is Act.HEAT and not main.has_end and not part.clause.starts_sentence:
        return not (part.vessels and action.vessel)
    if act is Act.ASIDE or (act is Act.SERVE and part.clause.name == "enjoy"):
        return action.act is Act.REST
    if (
        act not in (Act.TEND, Act.MIX)
        or part.objects
        or "then" in part.clause.lead
        or _leads_to_cooking(ahead)
    ):
        return False
    is_manner = re.search(
        r"occasional|often|frequent|constant|continu|regular|every|halfway|time to", part.clause.text
    )
    return bool(is_manner) or not (main.has_end or part.clause.starts_sentence or main.verb.warms)


def _leads_to_cooking(ahead: Sequence[Part]) -> bool:
    for part in ahead:
        if part.clause.starts_sentence:
            break
        if part.verb.act in TIMED_ACTS:
            return True
    return False


def _as_sentence(text: str) -> str:
    bare = re.sub(r"(?:[,;:&–—-]| and)(?: and)?$", "", text.strip()).rstrip(" ,;") or text.strip()
    ending = "" if re.search(r"[.!?。…][)\"'”’]*$", bare) else "."
    return bare[:1].upper() + bare[1:] + ending
