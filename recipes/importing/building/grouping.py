"""Clauses joined into moves: as much as a cook takes in at one hearing, up to the next wait."""

from __future__ import annotations

from collections.abc import Sequence

from recipes.importing.building.move import CookMove, Interruption
from recipes.importing.building.timing import is_wait, length_of
from recipes.importing.reading.record import ReadClause, by_sentence
from recipes.lexicon.hints import Hint
from recipes.lexicon.verbs import COOKING_ACTS, TIMED_ACTS, Act

_LONGEST_JOINED = 170
"""Characters, past which a sentence is not joined to the one before."""
_SHORT = 30
_TENDS = frozenset({Hint.OCCASIONALLY, Hint.OFTEN, Hint.CONSTANTLY})


def moves_of(clauses: Sequence[ReadClause]) -> list[CookMove]:
    moves: list[CookMove] = []
    preface: list[ReadClause] = []
    for sentence in by_sentence(clauses):
        if not moves and not sentence[0].act:
            preface += sentence
            continue
        while sentence:
            if moves and _is_taken_in(moves[-1], sentence):
                break
            clause, *sentence = sentence
            if moves and _goes_on(moves[-1], clause, sentence):
                moves[-1].clauses.append(clause)
            else:
                moves.append(CookMove([clause]))
    moves[0].remarks[:0] = preface
    return moves


def _waits(move: CookMove) -> bool:
    return is_wait(move.clauses[-1], move.clauses[:-1])


def _is_taken_in(move: CookMove, rest: list[ReadClause]) -> bool:
    """Takes the rest of a sentence as a remark on the move, or as done inside its wait, if it is either."""
    first, last = rest[0], move.clauses[-1]
    is_plain = all(clause.act not in TIMED_ACTS and not clause.time for clause in rest)
    is_farewell = first.verb == "enjoy" and first.starts_sentence and not any(one.foods for one in rest)
    tends = (
        _waits(move)
        and not any(clause.time for clause in rest)
        and first.act is Act.ADD
        and (first.hints & _TENDS or first.every)
    )
    if not first.act or tends or (is_farewell and not _waits(move)):
        move.remarks += rest
        return True
    if (
        first.midway
        and is_plain
        and first.act is not Act.LIFT
        and _waits(move)
        and last.act is not Act.PREHEAT
    ):
        wait = length_of(last, move.clauses[:-1])
        if 0 < first.midway.at(wait) < wait:
            move.interruptions.append(Interruption(first.midway, rest))
            return True
    return False


def _goes_on(move: CookMove, clause: ReadClause, rest: Sequence[ReadClause]) -> bool:
    last = move.clauses[-1]
    is_cooked = last.act in COOKING_ACTS and last.act is not Act.WARM and (last.time or last.until)
    other_heat = move.heat and (clause.appliance not in ("", move.heat) or clause.act is Act.REST)
    if _waits(move) or last.source != clause.source or other_heat:
        return False
    if Act.PREHEAT in (clause.act, last.act):
        return not clause.starts_sentence and not move.foods and last.act is Act.ADD
    if is_cooked:
        # Nobody wants to be asked for a "done" between "fry for a minute" and "set aside".
        return (
            not rest and not clause.used and clause.act in (Act.ADD, Act.LIFT) and len(clause.text) <= _SHORT
        )
    if not clause.starts_sentence:
        return not (Act.LIFT in move.acts and clause.appliance) and not (
            Act.CUT in move.acts and clause.appliance and len(last.used) > 0
        )
    length = len(clause.text) + sum(len(other.text) for other in rest)
    is_turn = (
        clause.hints & {Hint.MEANWHILE, Hint.FOLLOWS_ON} or clause.is_new_vessel or last.time or move.remarks
    )
    is_alike = (clause.act is Act.CUT) == (Act.CUT in move.acts) and not (
        Act.LIFT in move.acts and clause.appliance
    )
    is_tag = length <= _SHORT and clause.act in (Act.ADD, Act.SERVE, Act.HANDLE)
    leaves_heat = move.heat and (
        clause.act not in COOKING_ACTS | {Act.ADD} or (last.act is Act.FRY and not is_tag)
    )
    fits = is_tag or (is_alike and len(move.text) + length <= _LONGEST_JOINED)
    return (
        fits
        and not is_turn
        and not leaves_heat
        and bool(last.verb or is_tag)
        and not (move.says(Hint.ASIDE) and not is_tag)
    )
