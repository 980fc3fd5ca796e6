"""What any cook would check of a reading, and the page's own total time."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from recipes.importing.building.move import CookMove
from recipes.importing.building.rehearsal import total_of
from recipes.importing.draft import Draft
from recipes.lexicon.verbs import COOKING_ACTS, Act

_NEAR, _FAR = 0.15, 2.5
_LEAST, _MOST = 0.5, 3.0
"""How far our guesses may be scaled."""
_FITTINGS = 3
_LOOKED_AT = (Act.SIMMER, Act.BAKE)
_LONGEST_OVERRUN = 180


def page_total(draft: Draft) -> int:
    """In seconds, or 0 where the page gives none."""
    return draft.total_seconds or (draft.prep_seconds + draft.cook_seconds) * bool(
        draft.prep_seconds and draft.cook_seconds
    )


def fit_to_page(moves: Sequence[CookMove], seconds: int) -> None:
    """Moves our own guesses towards the total of the author, who has cooked the dish.

    Hands-on work may go either way. A guess at how long food cooks unattended may only shorten, since it is
    when the cook is asked to look. A page that leaves its own long rest out of the total says nothing.
    """
    total = total_of(moves)
    if not seconds or total > _FAR * seconds or abs(total / seconds - 1) <= _NEAR:
        return
    aim = min(max(total, seconds * (1 - _NEAR)), seconds * (1 + _NEAR))
    works = {move: move.work for move in moves if "work" in move.assumed}
    looks = {
        move: move.wait for move in moves if "wait" in move.assumed and move.act in _LOOKED_AT and aim < total
    }
    served = max((at for at, move in enumerate(moves) if move.heat), default=len(moves))
    brisk = {*moves[served + 1 :], *(move for move in moves if move.wait)}
    factor, ours = 1.0, sum(works.values()) + sum(looks.values())
    for _ in range(_FITTINGS if ours else 0):  # Work that overlaps a wait counts for less than its length.
        if abs(aim - total) < _NEAR * seconds / 4:
            return
        factor = min(max(factor + (aim - total) / ours, _LEAST), _MOST)
        for move, work in works.items():
            move.work = max(10, round(work * (min(factor, 1) if move in brisk else factor) / 5) * 5)
        for move, wait in looks.items():
            move.wait = wait if move.interruptions else max(60, round(wait * min(factor, 1) / 60) * 60)
        total = total_of(moves)


def faults(moves: Sequence[CookMove], draft: Draft, loose: Sequence[str], overrun: int) -> Iterator[str]:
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
    if (seconds := page_total(draft)) and not 1 / _FAR <= total_of(moves) / seconds <= _FAR:
        yield "the total is far from the page's"
