"""What any cook would check of a reading, and the page's own total time."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from recipes.importing.building.move import Move
from recipes.importing.building.rehearsal import total_of
from recipes.importing.draft import Draft
from recipes.lexicon.verbs import COOKING_ACTS, Act

_NEAR = 0.15
_LEAST, _MOST = 0.5, 2.0
"""How far our guesses at hands-on time may be scaled, and how far a total may lie from the page's."""
_LONGEST_OVERRUN = 180


def page_total(draft: Draft) -> int:
    """In seconds, or 0 where the page gives none."""
    return draft.total_seconds or (draft.prep_seconds + draft.cook_seconds) * bool(
        draft.prep_seconds and draft.cook_seconds
    )


def fit_to_page(moves: Sequence[Move], seconds: int) -> None:
    """Moves our guesses at work off the heat towards the author's total, who has cooked the dish."""
    guessed = [
        move for move in moves if "work" in move.assumed and not (move.heat or move.burner or move.wait)
    ]
    total, work = total_of(moves), sum(move.work for move in guessed)
    if seconds and work:
        aim = min(max(total, seconds * (1 - _NEAR)), seconds * (1 + _NEAR))
        factor = min(max(1 + (aim - total) / work, _LEAST), _MOST)
        # A page that leaves out an overnight rest says nothing about the chopping.
        for move in guessed if _LEAST < total / seconds < _MOST else ():
            move.work = max(10, round(move.work * factor / 5) * 5)


def faults(moves: Sequence[Move], draft: Draft, loose: Sequence[str], overrun: int) -> Iterator[str]:
    """`loose` are the lines that no move takes, and `overrun` is how long food waits on the heat unduly."""
    for move in moves:
        if any(clause.time and clause.time.value > move.seconds for clause in move.clauses):
            yield "a time is lost"
        if any(remark.has_own_time for remark in move.remarks):
            yield "a time is only remarked on"
        if move.acts & COOKING_ACTS and not move.heat:
            yield "food cooks without heat"
        if move.act is Act.PREHEAT and not any(
            move in other.within and other.heat == move.heat for other in moves
        ):
            yield "nothing goes in the heated oven"
    given = Counter(line for move in moves for line in move.all_ingredients)
    if draft.ingredients and given + Counter(loose) > Counter(line.text for line in draft.ingredients):
        yield "an ingredient goes in twice"
    if overrun > _LONGEST_OVERRUN:
        yield "food is left on the heat"
    if (seconds := page_total(draft)) and not _LEAST <= total_of(moves) / seconds <= _MOST:
        yield "the total is far from the page's"
