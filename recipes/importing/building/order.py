"""The author's order, in which only work done during a wait is set free of that wait."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from recipes.importing.building.move import CookMove
from recipes.importing.reading.foods import EVERYTHING
from recipes.importing.reading.record import NamedFood
from recipes.lexicon.dishes import GROUPS, STAPLE_KINDS
from recipes.lexicon.hints import Hint
from recipes.lexicon.verbs import Act


@dataclass(slots=True)
class _Running:
    """A wait that goes on while later moves are made."""

    wait: CookMove
    foods: list[NamedFood]
    """What is in it, as far as the words tell."""
    beside: list[CookMove] = field(default_factory=list)


def put_in_order(chain: Sequence[CookMove], *, overlaps: bool) -> dict[CookMove, CookMove]:
    """Each move follows the one before. With `overlaps`, a wait is joined by the first move to need it.

    Returns, for each move that says "meanwhile", the wait that should be under way by then.
    """
    during: dict[CookMove, CookMove] = {}
    running: list[_Running] = []
    ends: list[CookMove] = []
    """The moves that the next one follows."""
    for index, move in enumerate(chain):
        if move.is_free:
            chain[index + 1].follow(move)
            continue
        is_last = index == len(chain) - 1
        wait = _wait_behind(ends[0], move) if overlaps and len(ends) == 1 and not is_last else None
        if wait and _may_overlap(move, wait, chain[:index], chain[index:]):
            cooking = [food for food in move.clauses[0].foods if food.is_talk]  # "While the soup simmers"
            running.append(_Running(ends[0], [*_foods_in(wait, chain[:index]), *cooking], [move]))
            opening = _opening(wait, chain)
            for earlier in _before(opening, chain):
                move.follow(earlier)
            if move.says(Hint.MEANWHILE):
                during[move] = opening
                for preheat in (earlier for earlier in opening.after if earlier.act is Act.PREHEAT):
                    move.follow(preheat)
            ends = [move]
            continue
        joined = [one for one in running if is_last or _needs(move, one)]
        running = [one for one in running if one not in joined]
        only_closes = len(joined) == 1 and not is_last and _only_closes(move, joined[0])
        for earlier in [*(one.wait for one in joined), *([] if only_closes else ends)]:
            move.follow(earlier)
        for one in running:
            one.beside.append(move)
        ends = [*ends, move] if only_closes else [move]
    return during


def _wait_behind(last: CookMove, move: CookMove) -> CookMove | None:
    """In "Boil for 10 minutes. Drain. Meanwhile, fry", the frying is done during the boiling."""
    if last.wait:
        return last
    ends_wait = move.says(Hint.MEANWHILE) and not last.heat
    return next((earlier for earlier in last.after if ends_wait and earlier.wait), None)


def _may_overlap(
    move: CookMove, wait: CookMove, before: Sequence[CookMove], rest: Sequence[CookMove]
) -> bool:
    """The author says "meanwhile"; or turns from a pot, to come back to it, to what is plainly other food."""
    is_afterwards = wait.heat and move.says(Hint.WHILE_COOLING)
    if wait.act is Act.PREHEAT or is_afterwards:
        return False
    if move.says(Hint.MEANWHILE) or (
        wait.says(Hint.OPEN_ENDED) and not move.says(Hint.FOLLOWS_ON) and move.burner is not wait.burner
    ):
        return True
    # Keeping the order costs only time, unless the pot would overcook: it is to be drained, or a pan is next.
    is_resumed = wait.burner and any(
        wait.burner is later.drains or (wait.burner is later.burner and move.burner) for later in rest[1:]
    )
    is_elsewhere = (move.burner and move.burner is not wait.burner) or (
        not move.burner and move.acts <= {Act.CUT, Act.HANDLE, Act.ADD}
    )
    is_fresh = move.foods and all(food.kind not in ("made", "group") for food in move.foods)
    is_apart = (is_fresh or move.burner) and not move.says(Hint.REFERS_BACK, Hint.FOLLOWS_ON, Hint.DRAINS)
    cooking = _foods_in(wait, before)
    return bool(is_resumed and is_elsewhere and is_apart and cooking and not _names_any(move, cooking))


def _foods_in(wait: CookMove, before: Sequence[CookMove]) -> list[NamedFood]:
    own = [
        move
        for move in before
        if not wait.burner or move.burner is wait.burner or (move.source == wait.source and not move.burner)
    ]
    return [
        food
        for move in own
        for clause in move.clauses
        if clause.act is not Act.CUT or move.source == wait.source
        for food in clause.foods
    ]


def _before(wait: CookMove, chain: Sequence[CookMove]) -> list[CookMove]:
    return [move for move in wait.after if move in chain and not move.is_free]


def _opening(wait: CookMove, chain: Sequence[CookMove]) -> CookMove:
    """A wait, or the boiling of its water, which work beside it need not wait for."""
    earlier = _before(wait, chain)
    is_water = len(earlier) == 1 and earlier[0].act is Act.BOIL and earlier[0].burner is wait.burner
    only_water = is_water and all(food.kind in STAPLE_KINDS for food in earlier[0].foods)
    return _opening(earlier[0], chain) if only_water else wait


def _needs(move: CookMove, running: _Running) -> bool:
    wait, beside = running.wait, running.beside
    if wait.burner and wait.burner in (move.burner, move.drains):
        return True
    if Act.SERVE in move.acts or _names_any(
        move, running.foods, spare=[food for one in beside for food in one.foods]
    ):
        return True
    if wait.heat and not wait.burner and move.heat == wait.heat:
        return True
    made = {food.name for food in move.foods if food.kind in ("made", "group") or food.name == "sauce"}
    if move.drains and made - {food.name for one in beside for food in one.foods}:
        return True  # "Drain, and toss with the sauce"
    is_own = move.burner or move.drains or _names_any(move, (food for one in beside for food in one.foods))
    if is_own or move.says(Hint.MEANWHILE):
        return False
    has_own_heat = any(one.heat for one in beside)
    is_new = any(food.lines and food.kind not in ("made", "group") for food in move.foods) or any(
        clause.is_new_vessel for clause in move.clauses
    )
    is_turn = (
        move.source != beside[-1].source
        and not (is_new and move.clauses[0].act is not Act.ADD)
        and not wait.burner
    )
    return (
        is_turn
        or move.says(Hint.FOLLOWS_ON)
        or (not has_own_heat and (move.heat != "" or Act.LIFT in move.acts))
    )


def _names_any(move: CookMove, foods: Iterable[NamedFood], spare: Sequence[NamedFood] = ()) -> bool:
    """Whether a move names one of these foods, or "the vegetables" among them. Staples tell nothing."""
    known = [food for food in foods if food.kind not in STAPLE_KINDS]
    names, kinds = {food.name for food in known}, {food.kind for food in known}
    named = [
        food
        for clause in move.clauses
        for food in (clause.used if Hint.MEANWHILE in clause.hints else clause.foods)
    ]
    others = {food.name for food in spare}
    return any(
        food.name == EVERYTHING
        or (food.name not in others and (food.name in names or kinds & GROUPS.get(food.name, frozenset())))
        for food in named
    )


def _only_closes(move: CookMove, running: _Running) -> bool:
    """Draining the pasta need not wait for the sauce."""
    others = (food for one in running.beside for food in one.foods)
    is_drain = move.drains is not None and move.drains is running.wait.burner
    return (
        is_drain
        and all(clause.act is Act.LIFT or not clause.used for clause in move.clauses)
        and move.clauses[-1].verb not in ("add", "toss", "stir", "mix", "tip")
        and not _names_any(move, others)
    )
