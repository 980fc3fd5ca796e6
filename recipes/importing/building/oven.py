"""Heating the oven or the grill in time, and taking the food out."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from recipes.importing.building.doubts import OVEN, Doubts
from recipes.importing.building.move import CookMove, Held, Patience, added_move
from recipes.importing.reading.measures import Stated, temperature_in
from recipes.lexicon.hints import Hint
from recipes.lexicon.verbs import Act

HEATED = ("oven", "grill", "air-fryer")
_USUAL_HEAT = 180
_CHOICES = ("180 °C", "160 °C", "200 °C", "220 °C")
_TO_HEAT = 600
_STANDS_HOT = Patience(20 * 60)
_WORTH_TURNING_OFF = 30 * 60


def heat_ovens(written: Sequence[CookMove], doubts: Doubts) -> tuple[list[CookMove], set[CookMove]]:
    """The moves with those added; and the preheats, which leave the written order to be done in time."""
    moves, free = list(written), set[CookMove]()
    for appliance in HEATED:
        done: CookMove | None = None
        for stretch in list(_stretches(moves, appliance)):
            preheat = _preheat(stretch, moves, doubts)
            cooking = [move for move in stretch if move is not preheat]
            held, heat = Held(appliance), preheat.temperature if preheat else None
            for before, move in zip([cooking[0], *cooking], cooking, strict=False):
                # "Lower the oven to 170" may be a step of its own.
                since = moves[moves.index(before) + 1 : moves.index(move)]
                stated = next(filter(None, map(_setting, (move, *reversed(since)))), None)
                move.temperature = heat = stated.value if stated and appliance != "grill" else heat
                if move.act is Act.PREHEAT and not preheat:  # We missed what goes in, and so when it is done.
                    move.assumed.add("heat")
                if not stated:
                    move.assumed.add("temperature")
            for move in (*cooking, *([preheat] if preheat else [])):
                move.holds.append(held)
            if preheat:
                cooking[0].follow(preheat, _STANDS_HOT)
                for move in moves[moves.index(preheat) + 1 : moves.index(cooking[0])]:
                    if move.says(Hint.PREHEATED):
                        move.follow(preheat)
                free.add(preheat)
                if done:
                    preheat.follow(done)
            done = cooking[-1]
            if appliance == "oven":
                _take_out(done, moves)
    return moves, free


def _stretches(moves: Sequence[CookMove], appliance: str) -> Iterator[list[CookMove]]:
    """The moves between lighting it and turning it off, which is done for a long wait between two bakes."""
    stretch: list[CookMove] = []
    gap = 0
    for move in moves:
        if move.heat != appliance:
            gap += move.seconds
            continue
        if gap >= _WORTH_TURNING_OFF and any(other.act is not Act.PREHEAT for other in stretch):
            yield stretch
            stretch = []
        stretch.append(move)
        gap = 0
    if stretch:
        yield stretch


def _setting(move: CookMove) -> Stated | None:
    meant = (clause for clause in (*move.clauses, *move.remarks) if Hint.VARIATION not in clause.hints)
    return next((clause.temperature for clause in meant if clause.temperature), None)


def _tells_heat(move: CookMove) -> bool:
    return any(Hint.PREHEATED in clause.hints for clause in (*move.clauses, *move.remarks))


def _preheat(stretch: list[CookMove], moves: list[CookMove], doubts: Doubts) -> CookMove | None:
    """The author's, or one that is added to `moves`. None where nothing is baked, or the oven starts cold."""
    first = stretch[0]
    baked = [move for move in stretch if move.act is not Act.PREHEAT]
    is_cold = any(
        Hint.COLD_OVEN in clause.hints for move in moves for clause in (*move.clauses, *move.remarks)
    )
    if not baked or (first.act is not Act.PREHEAT and (is_cold or first.heat != "oven")):
        return None
    if first.heat == "grill":
        return first
    anywhere = (
        _setting(move)
        for move in (*stretch, *reversed(moves))
        if move.heat == first.heat or _tells_heat(move)
    )
    stated, said = next(filter(None, anywhere), None), ""
    if not stated:
        question = "The recipe gives no oven temperature. How hot should it be?"
        said = doubts.ask(OVEN, "heat", question, _CHOICES)
        stated = temperature_in(said)
    if first.act is Act.PREHEAT:
        preheat = first
        preheat.advice += [f"Set it to {said}."] if said else []
    else:
        said = said or (stated.written if stated else "")
        text = f"Preheat the oven to {said}." if said else "Preheat the oven."
        preheat = added_move(text, first.source, Act.PREHEAT, wait=_TO_HEAT, appliance="oven")
        moves.insert(moves.index(first), preheat)
    preheat.temperature = stated.value if stated else _USUAL_HEAT
    if not stated or not stated.written:
        preheat.assumed.add("temperature")
        preheat.guessed |= set() if stated else {"temperature"}
    return preheat


def _take_out(last: CookMove, moves: list[CookMove]) -> None:
    """Where the author goes on to something else, or stops, the food still has to come out."""
    at = moves.index(last)
    later = moves[at + 1 :]
    is_implied = any(
        move.says(Hint.MEANWHILE) or move.clauses[0].act in (Act.LIFT, Act.REST) for move in later[:1]
    )
    is_implied |= any(
        move.clauses[0].act in (Act.SERVE, Act.ADD) or move.says(Hint.FOLLOWS_ON) or move.heat in HEATED
        for move in later[:1]
    )
    is_said_later = any(Act.LIFT in move.acts and not move.says(Hint.DRAINS, Hint.HEAT_OFF) for move in later)
    is_farewell = any(move.clauses[0].verb == "enjoy" and not move.foods for move in later[:1])
    if last.act is Act.BAKE and (is_farewell or not is_implied) and not is_said_later:
        move = added_move("When it is done, take it out of the oven.", last.source, Act.LIFT)
        move.clauses[0] = replace(move.clauses[0], hints=frozenset({Hint.FOLLOWS_ON}))
        if is_farewell and later[0].acts == {Act.SERVE} and not later[0].ingredients and not later[0].holds:
            move.remarks = [*later[0].clauses, *later[0].remarks]
            moves.remove(later[0])
        moves.insert(at + 1, move)
