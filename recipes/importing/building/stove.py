"""Which moves share a burner, and where its heat surely ends.

No pan is ever named to the cook, so a wrong guess here costs time and not the dish. The one claim is "turn it
off", which is made only where nothing of the dish could still need a burner.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import takewhile

from recipes.importing.building.doubts import DRAIN, HEAT, NO, YES, Doubts, quotation
from recipes.importing.building.move import CookMove, Held, added_move
from recipes.importing.building.timing import WATER_TO_BOIL
from recipes.lexicon.hints import Hint
from recipes.lexicon.verbs import FRYING_VERBS, Act

_PANS = ("pan", "pot", "wok")
_WET = frozenset({Act.BOIL, Act.SIMMER})


@dataclass(eq=False, slots=True)
class Pot:
    """A pan or a pot on one burner, from when that is lit."""

    kind: str = ""
    moves: list[CookMove] = field(default_factory=list)
    is_water: bool = False
    """Its food is only boiled in water, to be drained."""
    is_off: bool = False
    burner: Held = field(default_factory=lambda: Held("stove"))

    @property
    def is_wet(self) -> bool:
        return any(move.acts & _WET for move in self.moves)

    def take(self, move: CookMove) -> None:
        self.moves.append(move)
        move.burner = self.burner
        if move.acts & {Act.FRY, Act.WARM} or any(
            food.kind == "liquid" and food.name != "water" for food in move.foods
        ):
            self.is_water = False


def light_burners(written: Sequence[CookMove], doubts: Doubts) -> tuple[list[CookMove], list[Pot]]:
    """The moves, with any water to be boiled that the author takes for granted; and the pots."""
    moves: list[CookMove] = []
    pots: list[Pot] = []
    current: Pot | None = None
    fresh = ""
    """The kind of a new pan that has been named, and not yet put on."""
    for index, move in enumerate(written):
        lit = [pot for pot in pots if not pot.is_off]
        named = next((clause for clause in reversed(move.clauses) if clause.vessel), None)
        fresh = named.vessel if named and named.is_new_vessel and named.vessel in _PANS else fresh
        drains_after = bool(move.heat) and Hint.DRAINS in move.clauses[-1].hints
        if move.says(Hint.DRAINS) and not drains_after and (drained := _drained(move, lit, current, doubts)):
            drained.is_off = True
            lit.remove(drained)
            current = lit[-1] if lit else None
        if move.heat == "stove":
            current = None if fresh else _pot_for(move, lit, current)
            if not current:
                is_drained = any(later.says(Hint.DRAINS) for later in written[index + 1 :])
                is_bare = all(food.name in ("water", "salt") or food.kind == "pasta" for food in move.foods)
                kind = fresh or ("pot" if move.acts & _WET else "pan")
                pots.append(current := Pot(kind, is_water=_is_in_water(move) and (is_drained or is_bare)))
                if water := _water_for(move, moves):
                    moves.append(water)
                    current.take(water)
            current.take(move)
            fresh = ""
        elif _goes_in(move, moves, current) and not fresh and (current := _named_pot(move, lit) or current):
            current.take(move)
        if current and (drains_after or move.says(Hint.HEAT_OFF)):
            current.is_off, current = True, None
        if (
            move.wait
            and move.heat != "stove"
            and move.act is not Act.PREHEAT
            and not move.says(Hint.MEANWHILE)
        ):
            for pot in lit:
                pot.is_off |= pot is current or move.wait > 1800
            current = None
        moves.append(move)
    for pot in pots:
        _drain_pasta(pot, moves)
        _end(pot, pots, moves, doubts)
    return moves, pots


def keep_lit(chain: Sequence[CookMove], pots: Sequence[Pot]) -> None:
    """Work between two of a pot's moves leaves its burner as the author does, with nothing said of it."""
    for pot in pots:
        lit = set(pot.moves)
        for move in chain[chain.index(pot.moves[0]) : chain.index(pot.moves[-1])]:
            if not (move.burner or move.heat or move.wait) and not lit.isdisjoint(move.after):
                move.holds.append(pot.burner)
                lit.add(move)


def _drain_pasta(pot: Pot, moves: list[CookMove]) -> None:
    """Authors take it for granted that pasta leaves its water, and a cook who does as told cannot."""
    last, foods = pot.moves[-1], [food for move in pot.moves for food in move.foods]
    pasta = next((food for food in foods if food.kind == "pasta"), None)
    is_plain = all(food.kind in ("pasta", "seasoning", "fat") or food.name == "water" for food in foods)
    is_said = any(
        Hint.DRAINS in clause.hints
        for move in moves[moves.index(pot.moves[0]) :]
        for clause in (*move.clauses, *move.remarks)
    )
    if not (pasta and pot.is_water and is_plain and last.wait and last.act is Act.SIMMER) or is_said:
        return
    at = moves.index(last) + 1
    if any(move.clauses[0].act is Act.LIFT for move in moves[at : at + 1]):
        return
    text = f"When it is done, drain the {pasta.said.lower()}, keeping a cup of the water."
    drain = added_move(text, last.source, Act.LIFT, work=40)
    drain.clauses[0] = replace(drain.clauses[0], hints=frozenset({Hint.DRAINS}))
    drain.drains = pot.burner
    moves.insert(at, drain)


def _is_in_water(move: CookMove) -> bool:
    has_water = any(food.name == "water" or food.kind == "pasta" for food in move.foods)
    return bool(move.acts & _WET) and (has_water or move.says(Hint.IN_WATER) or move.main.verb == "boil")


def _named_pot(move: CookMove, lit: Sequence[Pot]) -> Pot | None:
    kinds = {clause.vessel for clause in move.clauses}
    to_water = move.says(Hint.IN_WATER) or (
        any(food.kind == "pasta" for food in move.foods) and move.act is not Act.FRY
    )
    water = (
        pot
        for pot in reversed(lit)
        if pot.is_water and to_water and not any(Act.SIMMER in one.acts for one in pot.moves)
    )
    return next(water, None) or next(
        (pot for pot in reversed(lit) if pot.kind in kinds and not pot.is_water), None
    )


def _pot_for(move: CookMove, lit: Sequence[Pot], current: Pot | None) -> Pot | None:
    """The pot that a move cooks in, or None for a new one."""
    if named := _named_pot(move, lit):
        return named
    first = move.clauses[0]
    is_boiled = first.verb == "boil" or any(
        food.kind in ("pasta", "grain") or food.name == "water" for food in first.used
    )
    cooks_alone = first.act in _WET and _is_in_water(move) and is_boiled and bool(first.used)
    if not current or move.says(Hint.MEANWHILE) or (cooks_alone and not current.is_water):
        return None
    fries = move.act is Act.FRY and (move.foods or move.main.verb in FRYING_VERBS)
    if current.is_water and (Act.WARM in move.acts or fries):
        return next((pot for pot in reversed(lit) if not pot.is_water), None)
    is_dry = not current.is_wet and not any(
        food.kind == "liquid" for one in (*current.moves, move) for food in one.foods
    )
    if move.act is Act.SIMMER and is_dry:
        return next((pot for pot in reversed(lit) if pot.is_wet and not pot.is_water), current)
    return current


def _goes_in(move: CookMove, before: Sequence[CookMove], current: Pot | None) -> bool:
    """Whether work with no heat of its own is done in the pan: "Stir in the cream"."""
    if (
        not current
        or move.wait
        or move.heat
        or move.says(Hint.MEANWHILE, Hint.ASIDE, Hint.HEAT_OFF, Hint.POURS_OUT)
    ):
        return False
    is_elsewhere = any(clause.vessel not in ("", *_PANS) for clause in move.clauses)
    is_stirring = move.acts <= {Act.ADD, Act.HANDLE} and move.source == current.moves[-1].source
    is_adding = move.clauses[0].act is Act.ADD or (
        is_stirring and move.main.verb in ("mix", "whisk", "combine")
    )
    is_at_pan = before[-1] is current.moves[-1] or any(clause.vessel in _PANS for clause in move.clauses)
    return is_adding and is_at_pan and not is_elsewhere and Act.SERVE not in move.acts


def _water_for(move: CookMove, before: Sequence[CookMove]) -> CookMove | None:
    """ "Cook the pasta as the packet says" takes a pot of boiling water for granted."""
    is_pasta = any(food.kind == "pasta" for food in move.foods) and move.clauses[0].act is Act.SIMMER
    says_water = move.says(Hint.IN_WATER) and any(food.name == "water" for food in move.foods)
    has_own = any(
        food.kind == "liquid" for one in before[-1:] if one.source == move.source for food in one.foods
    )
    if Act.BOIL in move.acts or move.act is not Act.SIMMER or has_own or not (is_pasta or says_water):
        return None
    water = added_move(
        "Bring a pot of water to the boil.", move.source, Act.BOIL, wait=WATER_TO_BOIL, appliance="stove"
    )
    water.work, water.is_free = 40, True
    return water


def _drained(move: CookMove, lit: Sequence[Pot], current: Pot | None, doubts: Doubts) -> Pot | None:
    """The pot that "drain" empties. With two pans on and no food named, that is worth a question."""
    clause = next(clause for clause in move.clauses if Hint.DRAINS in clause.hints)
    names = {food.name for food in clause.foods} - {"water"}
    for pot in sorted(lit, key=lambda pot: (not pot.is_water, -lit.index(pot))):
        boiled = [
            food for one in pot.moves for food in one.foods if food.kind not in ("liquid", "seasoning", "fat")
        ]
        is_its = any(food.name in names or food.kind in names for food in boiled) or bool(
            names & {"noodle", "vegetable"}
        )
        if (
            clause.act is not Act.LIFT
            or not pot.is_wet
            or (names and not is_its)
            or not (pot.is_water or is_its or pot is current)
        ):
            continue
        if not names and pot is not current and boiled:
            answer = doubts.ask(DRAIN, move.source, f'Does "drain" mean the {boiled[0].said}?', (YES, NO))
            if answer == NO:
                return None
            move.advice += [f"It is the {boiled[0].said} that you drain."] if answer else []
            move.guessed |= set() if answer else {"tools"}
        move.drains = pot.burner
        return pot
    return None


def _end(pot: Pot, pots: Sequence[Pot], moves: Sequence[CookMove], doubts: Doubts) -> None:
    """The burner goes off where the words make that sure. Elsewhere nothing is said of it."""
    last = pot.moves[-1]
    at = moves.index(last)
    later = [move for move in moves[at + 1 :] if move.act is not Act.PREHEAT]
    others = [other for other in pots if other is not pot and moves.index(other.moves[-1]) > at]
    is_alone = all(moves.index(other.moves[0]) > at + 1 for other in others)
    is_said_later = later and later[0].says(Hint.HEAT_OFF) and Hint.HEAT_OFF not in later[0].clauses[0].hints
    if later and _may_stay_on(later[0], last):
        question = f"Is {quotation(later[0].main)} off the heat?"
        answer = doubts.ask(HEAT, later[0].source, question, (YES, NO))
        later[0].guessed |= set() if answer else {"tools"}
        if answer == NO:
            pot.take(later[0])
        elif not (answer and is_alone):
            last.assumed.add("heat")
    elif not is_alone or is_said_later or last.main.verb in ("prepare", "make"):  # A packet may need no heat.
        last.assumed.add("heat")
    elif later and not (pot.burner is later[0].drains or later[0].says(Hint.HEAT_OFF)):
        if others or _is_left_melted(last, later[0]):
            last.assumed.add("heat")
        elif not (_is_cooked(last, later) or (pot.is_water and last.act is Act.SIMMER)):
            # The words may go on with the pan unnoticed, but not past the oven, the fridge or the table.
            for move in takewhile(lambda move: not _leaves_stove(move), later):
                move.holds.append(pot.burner)


def _may_stay_on(following: CookMove, last: CookMove) -> bool:
    """ "Leave for 10 minutes" says nothing of the heat, unless what boiled was first poured over."""
    is_poured = last.act is Act.BOIL and following.clauses[0].verb == "pour"
    is_off = is_poured or following.says(Hint.STAYS_OFF, Hint.HEAT_OFF, Hint.DRAINS, Hint.POURS_OUT)
    return following.act is Act.REST and not is_off and not last.says(Hint.HEAT_OFF)


def _is_cooked(last: CookMove, later: Sequence[CookMove]) -> bool:
    """Whether the pan's food is done by the author's own time or sign, and nothing more is done in it."""
    is_done = last.act in (Act.FRY, Act.SIMMER) and (last.main.time or last.main.until)
    goes_on = later[0].clauses[0].act is Act.ADD or not later[0].clauses[0].is_sure
    return later[0].says(Hint.POURS_OUT) or bool(is_done and not goes_on)


def _is_left_melted(last: CookMove, following: CookMove) -> bool:
    """Butter is not kept on the heat while the cook turns to a bowl."""
    return last.main.verb == "melt" and any(one.vessel not in ("", *_PANS) for one in following.clauses)


def _leaves_stove(move: CookMove) -> bool:
    is_away = move.heat or (move.wait and move.act is Act.REST)
    is_away = is_away or (move.says(Hint.ASIDE) and move.says(Hint.COOLS))
    return bool(is_away) or move.clauses[0].act is Act.SERVE or move.says(Hint.HEAT_OFF)
