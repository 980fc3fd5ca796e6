"""How long food may stand between two moves. Other dishes are woven into these gaps, so each has a bound."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise
from statistics import median_high

from recipes.importing.building.move import CookMove, Patience
from recipes.importing.building.stove import Pot
from recipes.lexicon.dishes import RAW_KINDS
from recipes.lexicon.hints import Hint
from recipes.lexicon.verbs import Act

_FRYING = Patience(10, is_firm=True)
_SIMMERING = Patience(60, is_firm=True)
_STEWING = Patience(180, is_firm=True)
_WATER = Patience(300, is_firm=True)
_IN_OVEN = Patience(120, is_firm=True)
_UNKNOWN = Patience(60)
"""After a step that may have left food on the heat, for all that we can tell."""
_HOT = Patience(300)
_PERISHABLE = Patience(600)
_HALF_MADE = Patience(1200)
_UNWASHED_HANDS = Patience(5)
_LONG_SIMMER = 15 * 60
_KEEPS_CHILLED = 24 * 3600
PERISHABLE_KINDS = RAW_KINDS | {"fruit"}
_PERISHABLE_NAMES = frozenset(
    {"avocado", "lettuce", "salad", "rocket", "arugula", "batter", "soda", "cream", "yeast"}
)


def bound_gaps(chain: Sequence[CookMove], pots: Sequence[Pot]) -> None:
    places = {move: index for index, move in enumerate(chain)}
    patience: dict[CookMove, Patience | None] = {}
    is_hot = is_perishable = is_at_pan = False
    for index, move in enumerate(chain):
        is_hot = bool(move.heat) or (is_hot and not (move.says(Hint.COOLS) and move.act is Act.REST))
        is_perishable |= any(
            food.kind in PERISHABLE_KINDS or food.name in _PERISHABLE_NAMES for food in move.foods
        )
        own = _own(move, pots) or (_HOT if is_hot else _PERISHABLE if is_perishable else _HALF_MADE)
        names_pan = any(clause.vessel in ("pan", "pot", "wok") for clause in move.clauses)
        is_at_pan = bool(move.burner) or (move.acts == {Act.ADD} and (is_at_pan or names_pan))
        is_unknown = move.act in (Act.ADD, Act.HANDLE) and not any(clause.is_sure for clause in move.clauses)
        is_lit = not move.burner and any(held.kind == "stove" for held in move.holds)
        if is_unknown or is_lit or (is_at_pan and not move.burner and not move.says(Hint.ASIDE)):
            own = min(own, _UNKNOWN)
        # A pan that was left frying is as impatient during the chopping that follows.
        for pot in (pot for pot in pots if pot.burner is not move.burner):
            last = next((one for one in reversed(pot.moves) if places[one] < index), None)
            if (
                last
                and (not last.wait or last.act is Act.WARM)
                and places[pot.moves[-1]] > index
                and (left := _own(last, pots))
            ):
                own = min(own, left)
        patience[move] = None if move.keeps else own
        for earlier in move.after:
            # Only the first move to follow another takes its food on. A second is work done meanwhile.
            if earlier in patience and not any(earlier in other.after for other in chain[:index]):
                move.follow(earlier, _UNWASHED_HANDS if stays_raw(earlier, move) else patience[earlier])


def start_waits_first(during: Mapping[CookMove, CookMove]) -> None:
    """A file cannot say "once that has started". So no gap before a wait has room for its "meanwhile"."""
    for move, wait in during.items():
        shared = [one for one in move.after if one in wait.within and one.act is not Act.PREHEAT]
        for earlier in shared[-1:]:
            gap = wait.within[earlier]
            wait.within[earlier] = gap._replace(seconds=min(gap.seconds, max(move.work - 5, 5)))


def bound_runs(chain: Sequence[CookMove]) -> None:
    """Five gaps of five minutes would leave a dish cold, so a run of hands-on moves has one allowance too."""
    run: list[CookMove] = []
    for move in chain:
        gap = move.within.get(run[-1]) if run else None
        if not gap or gap.is_firm:
            _bound(run)
            run = []
        run.append(move)
        if move.wait:
            _bound(run)
            run = []
    _bound(run)


def _bound(run: Sequence[CookMove]) -> None:
    if len(run) > 2:
        gaps = [later.within[earlier] for earlier, later in pairwise(run)]
        allowed = median_high(gap.seconds for gap in gaps) + sum(move.work for move in run[1:-1]) * 3 // 2
        run[-1].follow(run[0], Patience(math.ceil(allowed / 60) * 60))


def let_chilled_food_keep(chain: Sequence[CookMove]) -> None:
    """What is chilled for an hour or more may stay longer, unless it is raw, rising or in the freezer."""
    is_raw = False
    for move in chain:
        is_raw = not move.heat and (is_raw or any(food.kind in ("meat", "fish") for food in move.foods))
        is_chilled = move.act is Act.REST and move.says(Hint.CHILLS) and move.wait >= 3600
        if is_chilled and not is_raw and not move.says(Hint.RISES) and move.main.verb != "freeze":
            move.keeps = _KEEPS_CHILLED


def _own(move: CookMove, pots: Sequence[Pot]) -> Patience | None:
    if move.act is Act.REST and not move.burner:
        if move.wait < _LONG_SIMMER and not move.says(Hint.STAYS_OFF, Hint.HEAT_OFF):
            return _UNKNOWN
        share = 4 if move.says(Hint.RISES) else 2
        return Patience(max(300, round(move.wait / share / 60) * 60))
    if pot := next((pot for pot in pots if pot.burner is move.burner), None):
        so_far = pot.moves[: pot.moves.index(move) + 1]
        cooking = next((one for one in reversed(so_far) if one.heat), move)
        if pot.is_water and all(Act.SIMMER not in one.acts for one in so_far) and move.act is Act.BOIL:
            return _WATER
        if cooking.act in (Act.FRY, Act.WARM):
            return _FRYING
        return _STEWING if cooking.wait >= _LONG_SIMMER else _SIMMERING
    if move.heat and move.act is not Act.PREHEAT:
        return _FRYING if move.heat == "grill" else _STEWING if move.act is Act.SIMMER else _IN_OVEN
    return None


def stays_raw(earlier: CookMove, move: CookMove) -> bool:
    """Whether the cook goes straight on with the same raw meat, and washes their hands only afterwards."""
    return bool(earlier.handles_raw and move.handles_raw and not earlier.wait and not earlier.heat)
