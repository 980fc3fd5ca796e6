"""Clauses, joined into actions."""

from __future__ import annotations

import re
from collections.abc import Container, Iterator, Sequence
from dataclasses import replace

from recipes import limits
from recipes.importing.draft import Paragraph
from recipes.importing.reading.actions import Action, NamingClause
from recipes.importing.reading.clauses import WrittenClause, clauses_of
from recipes.importing.reading.measures import Stated, time_in
from recipes.importing.reading.mentions import mentions_in
from recipes.importing.reading.words import stems_of
from recipes.lexicon.verbs import GRAMMAR, STOVE_ACTS, TIMED_ACTS, Act

_LIGHT = frozenset({Act.ADD, Act.MOVE, Act.TEND, Act.ASIDE, Act.OFF})
_MAY_FOLLOW = {
    Act.ASIDE: {Act.ASIDE, Act.TEND, Act.REST, Act.DRAIN},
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
_SHARES_OBJECT = STOVE_ACTS | {Act.PREPARE, Act.DRAIN, Act.MIX, Act.BAKE, Act.REST}
_JOINT = re.compile(r"(?:[ ,&]|\band\b)+$")
_ARTICLES = ((), ("the",), ("your",), ("a",))
_MOST_CLAUSES = 4
_LONGEST_HEADING = 6


def actions_of(instructions: Sequence[Paragraph], listed: Container[str]) -> Iterator[Action]:
    """At least one action for each instruction, and every word of it in one of them."""
    heading = ""
    for source, instruction in enumerate(instructions, 1):
        clauses = clauses_of(instruction.text)
        parts = [NamingClause(clause, *mentions_in(clause, listed), _time_of(clause)) for clause in clauses]
        _fill_in_time(parts, instruction.seconds)
        if source < len(instructions) and _is_heading(parts, instructions[source].text):
            heading = instruction.text
            yield Action(source, parts=[_as_remark(parts[0])], is_heading=True)
            continue
        action = Action(source, instruction.section or heading)
        for index, part in enumerate(parts):
            ahead = parts[index + 1 : index + _MOST_CLAUSES]
            announces = bool(ahead) and _announces(part)
            if action.doings and (announces or not _joins(action, part, ahead)):
                _lend_object(action, parts[: index + _MOST_CLAUSES + 1], index)
                yield action
                action = Action(source, action.section)
            if announces:
                action.section = heading = part.objects[0].key
            action.parts.append(_as_remark(part) if announces else part)
        yield action


def added_action(source: int, text: str) -> Action:
    """An action that the author left out, on the food in hand."""
    return Action(source, parts=[NamingClause(clauses_of(text)[0], [], [], None)])


def _lend_object(action: Action, parts: Sequence[NamingClause], end: int) -> None:
    """Where "Peel, boil, and slice the onions" is cut before `end`, the onions go with each piece."""
    start = max(index for index in range(end + 1) if parts[index].clause.starts_sentence)
    owner = next((part for part in parts[end:] if not part.is_bare), None)
    is_lacking = start < end and all(part.is_bare for part in parts[start:end]) and not action.foods
    if not (owner and owner.objects and is_lacking and {owner.verb.act, *action.acts} <= _SHARES_OBJECT):
        return
    *others, last = action.parts
    if others and others[-1].is_bare:
        others[-1].clause = _ending_in(" and ", others[-1].clause)
    names = " and ".join(food.said for food in owner.objects)
    last.clause = _ending_in(f" the {names}", last.clause)
    last.foods = [replace(food) for food in owner.objects]


def _ending_in(words: str, clause: WrittenClause) -> WrittenClause:
    return replace(clause, text=_JOINT.sub("", clause.text) + words)


def _time_of(clause: WrittenClause) -> Stated | None:
    """In "Ten minutes before it is done, chop the dill", the time is not that of the chopping."""
    return time_in(clause.text.partition(",")[2] if "before" in clause.lead else clause.text)


def _fill_in_time(parts: Sequence[NamingClause], seconds: int) -> None:
    """A time that stands beside the words is that of their last cooking or rest, if they state none."""
    timed = [part for part in parts if part.verb.act in TIMED_ACTS]
    if seconds and timed and not any(part.time for part in parts):
        timed[-1].time = Stated(min(seconds, limits.SECONDS))


def _announces(part: NamingClause) -> bool:
    """Whether a clause only says what comes next: "Make the filling"."""
    is_making = part.clause.name in ("make", "prepare") and part.verb.act is Act.SHAPE and not part.tools
    is_one_thing = (
        len(part.objects) == 1 and part.objects[0].is_made and part.objects[0].before[:1] in _ARTICLES
    )
    return is_making and is_one_thing and not part.time


def _as_remark(part: NamingClause) -> NamingClause:
    return NamingClause(replace(part.clause, verb=None, is_remark=True), [], [], None)


def _is_heading(parts: Sequence[NamingClause], following: str) -> bool:
    [part, *others] = parts
    text, name = part.clause.text, part.clause.name
    is_note = part.clause.verb is not None and not name
    if others or is_note or part.time or len(part.clause.tokens) > _LONGEST_HEADING:
        return False
    if text.endswith((":", ".", "!")):
        return text.endswith(":") or _announces(part)
    said = {name, *(food.words[-1] for food in part.foods)}
    is_repeated = len(following) > 2 * len(text) and said <= set(stems_of(following))
    return name in ("", "make", "prepare", "prep", "assemble") or is_repeated


def _joins(action: Action, part: NamingClause, ahead: Sequence[NamingClause]) -> bool:
    clause, last = part.clause, action.doings[-1]
    if clause.is_remark:
        return True
    if not clause.verb or not last.clause.verb or action.act is Act.PREHEAT:
        return False
    if clause.starts_sentence and (
        part.objects or part.places or part.vessels or set(clause.lead) - GRAMMAR["openers"]
    ):
        return False
    if last.is_bare and action.act in STOVE_ACTS and clause.name == "stir":
        return True  # "Cook and stir the beef".
    if action.act in TIMED_ACTS and not (action.main.verb.opens and not action.main.has_end):
        return _goes_with_cooking(action, part, ahead)
    if part.verb.act is Act.ASIDE:
        return True
    if len(action.doings) >= _MOST_CLAUSES or last.time or (part.vessels and action.vessel):
        return False
    if last.is_bare and not clause.starts_sentence:
        return action.act is not Act.PREPARE or last.verb.stays or part.verb.act not in TIMED_ACTS
    return _may_follow(action, part)


def _may_follow(action: Action, part: NamingClause) -> bool:
    act = part.verb.act
    if action.act in TIMED_ACTS:
        return act in (action.act, Act.COOK, Act.TEND) or (action.act is Act.HEAT and act in STOVE_ACTS)
    if action.act is Act.PREPARE and act in (Act.MOVE, Act.ADD):
        return (
            bool(action.foods)
            and not action.main.verb.skill
            and not part.foods
            and any(tool.is_new for tool in part.vessels)
        )
    if act not in _MAY_FOLLOW[action.act] or (act in TIMED_ACTS and action.doings[-1].has_end):
        return False
    if action.act is act is Act.PREPARE:
        return not part.objects or not any(other.objects for other in action.doings)
    if action.act in (Act.MIX, Act.SHAPE) and action.foods and part.places and not part.verb.covers:
        return False
    return not (act in (Act.MIX, Act.HEAT, Act.BOIL) and part.objects and action.foods)


def _goes_with_cooking(action: Action, part: NamingClause, ahead: Sequence[NamingClause]) -> bool:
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


def _leads_to_cooking(ahead: Sequence[NamingClause]) -> bool:
    for part in ahead:
        if part.clause.starts_sentence:
            break
        if part.verb.act in TIMED_ACTS:
            return True
    return False
