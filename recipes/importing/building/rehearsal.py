"""The dish cooked on paper by one cook: when each move starts."""

from __future__ import annotations

from collections.abc import Sequence

from recipes.importing.building.move import CookMove

_Later = dict[CookMove, list[CookMove]]


def starts_of(moves: Sequence[CookMove]) -> dict[CookMove, int]:
    """Each step's start, planned backwards from serving so that food with a deadline waits least."""
    later: _Later = {move: [] for move in moves}
    for move in moves:
        for earlier in move.after:
            later[earlier].append(move)
    starts: dict[CookMove, int] = {}
    rank = {move: (_urgency(move, later[move]), -index) for index, move in enumerate(moves)}
    ready = {move for move in moves if not later[move]}
    while ready:
        run = _run_up_to(min(ready, key=rank.__getitem__), later, starts)
        needed = ((move, starts[other]) for move in run for other in later[move] if other not in run)
        end = min((start - move.seconds + run[move] for move, start in needed), default=0)
        while clash := _clash(run, end, starts):
            end -= clash
        starts |= {move: end - lead for move, lead in run.items()}
        freed = (earlier for move in run for earlier in move.after if starts.keys() >= {*later[earlier]})
        ready = {*ready, *freed} - run.keys()
    return starts


def _run_up_to(last: CookMove, later: _Later, placed: dict[CookMove, int]) -> dict[CookMove, int]:
    """The steps on the heat that lead to one without a break, with how long before its end each starts."""
    run, move = {last: last.seconds}, last
    while hot := [earlier for earlier, patience in move.within.items() if patience.is_firm]:
        earlier = min(hot, key=lambda other: move.within[other].seconds)
        if not all(other in run or other in placed for other in later[earlier]):
            break
        run[earlier], move = run[move] + earlier.seconds, earlier
    return run


def _clash(run: dict[CookMove, int], end: int, placed: dict[CookMove, int]) -> int:
    """How much earlier a run must end to get clear of the first work that is in its way; 0 if none is."""
    overlaps = (
        end - lead + move.work - start
        for move, lead in run.items()
        for other, start in placed.items()
        if end - lead < start + other.work and start < end - lead + move.work
    )
    return max(overlaps, default=0)


def _urgency(move: CookMove, later: Sequence[CookMove]) -> tuple[bool, int]:
    deadlines = [other.within[move].seconds for other in later if move in other.within]
    return not deadlines, min(deadlines, default=0)


def total_of(moves: Sequence[CookMove]) -> int:
    """Seconds from the first move to the end of the last."""
    return -min(starts_of(moves).values())
