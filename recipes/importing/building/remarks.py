"""Which sentences are steps, and which are only said with the step before."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from recipes.importing.reading.record import Naming, ReadClause, by_sentence
from recipes.lexicon.hints import Hint
from recipes.lexicon.verbs import TIMED_ACTS, Act


def with_remarks_told(clauses: Sequence[ReadClause], *, is_plain: bool) -> list[ReadClause]:
    """Afterwards, a clause has an act exactly if it is part of a step."""
    return list(_with_missed_orders(list(_without_options(clauses)), is_plain))


def _without_options(clauses: Sequence[ReadClause]) -> Iterator[ReadClause]:
    """What the cook may do or not wants no "done", unless a listed food goes in there.

    An "if" after cooking stays a step, since a remark would be heard before the food is ready for it.
    """
    everywhere = _lines_in(clauses)
    last = Act.NONE
    for sentence in by_sentence(clauses):
        hints = sentence[0].hints
        is_only_use = any(everywhere[line] == count for line, count in _lines_in(sentence).items())
        is_slight = last not in TIMED_ACTS and not any(one.time or one.act in TIMED_ACTS for one in sentence)
        is_option = Hint.VARIATION in hints or (Hint.CONDITIONAL in hints and is_slight)
        is_option |= (
            last is Act.SERVE and is_slight and sentence[0].verb == "serve"
        )  # What else goes with it.
        if last and is_option and not is_only_use:
            yield from (replace(one, act=Act.NONE, hints=one.hints | {Hint.NOTE}) for one in sentence)
        else:
            yield from sentence
            last = next((one.act for one in reversed(sentence) if one.act), last)


def _lines_in(clauses: Sequence[ReadClause]) -> Counter[int]:
    named = (food for clause in clauses for food in clause.used if food.naming is Naming.NAME)
    return Counter(line for food in named for line in food.lines)


def _with_missed_orders(clauses: Sequence[ReadClause], is_plain: bool) -> Iterator[ReadClause]:
    """A remark that alone names a listed food is where it goes in. A method has at least one action."""
    named = {
        line
        for clause in clauses
        if clause.act
        for food in clause.foods
        for line in food.lines
        if food.naming is not Naming.GROUP
    }
    has_action = any(clause.act for clause in clauses)
    talk = _afterword(clauses)
    for index, clause in enumerate(clauses):
        if index >= talk:
            yield replace(clause, act=Act.NONE, hints=clause.hints | {Hint.NOTE})
            continue
        own = {food.lines[0] for food in clause.used if food.lines and food.naming is Naming.NAME} - named
        if own and not clause.act:  # A word about the cloves, before "grind all the spices".
            own -= {line for one in clauses[index:] if one.act for food in one.used for line in food.lines}
        is_order = not clause.act and (
            not has_action or (own and Hint.NOTE not in clause.hints) or (is_plain and clause.has_own_time)
        )
        named |= own
        yield replace(clause, act=Act.ADD) if is_order else clause


def _afterword(clauses: Sequence[ReadClause]) -> int:
    """Where tips begin: after "Serve", with a paragraph that is no plain order, if no new food follows."""
    for index, (before, clause) in enumerate(pairwise(clauses), 1):
        is_order = clause.act and clause.is_sure and Hint.CONDITIONAL not in clause.hints
        if before.verb in ("serve", "enjoy") and clause.source != before.source and not is_order:
            named = {line for one in clauses[:index] for food in one.foods for line in food.lines}
            later = (food for one in clauses[index:] if one.act and one.is_sure for food in one.used)
            if all(named.issuperset(food.lines) for food in later if food.naming is Naming.NAME):
                return index
    return len(clauses)
