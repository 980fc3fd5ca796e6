"""Whether a stretch of time needs the cook, or only a timer. In doubt at a hot pan, it needs the cook."""

from __future__ import annotations

from recipes.importing.building.graph import Batch
from recipes.importing.reading.actions import Action
from recipes.importing.reading.measures import Flame, time_after
from recipes.lexicon.verbs import TIMED_ACTS, Act

_MINUTE = 60
_CONSTANTLY = (
    r"constant|continu(?:ous|al)|non-?stop|all the time|whole time|keep (?:stirring|whisking)"
    r"|while (?:stirr|whisk|mix|mov)|(?:and|&) stir\b|stirring(?:,| until| to| for)|whisking"
    r"|adding [^.]{0,30}(?:gradually|at a time)"
)
_NOW_AND_THEN = (
    r"occasional|time to time|now and (?:then|again)|every (?:so|once|few|couple|\d)"
    r"|once or twice|once in a|periodically"
)
_OFTEN = r"(?:stir|turn|toss)\w*(?: \w+){0,2} (?:often|frequently|regularly)"
_PIECE_BY_PIECE = (
    r"\b(?:each|both|per|all|other|one|first|second) sides?\b|\bmin\w* a side|\bbatch|\bflip|at a time"
)
_FIERCE = r"\bdeep.?f|stir.?fry|hot oil"
_UNDISTURBED = r"\b(?:covered|cover|lid|undisturbed|without (?:stirring|touching|moving))\b"
_SLOW_TO_BURN = frozenset({"bacon", "pancetta", "lardon", "sausage"})
_QUICK_TO_BURN = frozenset({"garlic", "ginger", "chili", "scallion"})


def is_attended(action: Action, batch: Batch, seconds: int) -> bool:
    minutes = seconds / _MINUTE
    if (action.act is Act.REST and not batch.is_on_stove) or minutes > 40:
        return False
    if batch.is_frying and minutes <= 20 and _is_fierce(action, batch):
        return True
    if action.act not in TIMED_ACTS:
        return _needs_hands(action, batch, minutes)
    if batch.is_on_stove:
        return _needs_watching(action, batch, minutes)
    is_grilled = batch.heat is not None and batch.heat.kind == "grill"
    return is_grilled and (minutes < 4 or (is_piece_by_piece(action) and minutes <= 10))


def is_piece_by_piece(action: Action) -> bool:
    return action.says(_PIECE_BY_PIECE)


def reminder(action: Action, batch: Batch, seconds: int) -> tuple[str, int]:
    """What to remind the cook to do during a wait, "Stir" or "Turn", and how often; 0 for never."""
    is_open_pan = batch.is_frying and action.act is not Act.HEAT and not action.says(_UNDISTURBED)
    every = time_after("every", action.text)
    if action.says(_OFTEN):
        every = every or 2 * _MINUTE
    elif is_open_pan or action.says(_NOW_AND_THEN):
        every = every or max(2, seconds // (4 * _MINUTE)) * _MINUTE
    if action.says(r"\b(?:stir|toss|mix)"):
        verb = "Stir"
    elif action.says(r"\bturning\b"):
        verb = "Turn"
    else:
        verb = ("Stir" if batch.kinds.isdisjoint(("meat", "fish", "egg")) else "Check") if is_open_pan else ""
    return verb, every if verb and batch.heat and _MINUTE <= every < seconds else 0


def _is_fierce(action: Action, batch: Batch) -> bool:
    """Whether fat or food is in a dry pan on high heat."""
    is_high = batch.flame is Flame.HIGH
    is_fried = action.act is Act.FRY or "fat" in batch.kinds or batch.is_in("pan") or batch.is_in("wok")
    return action.says(_FIERCE) or (
        is_high and is_fried and (bool(batch.foods) or action.act is not Act.HEAT)
    )


def _needs_hands(action: Action, batch: Batch, minutes: float) -> bool:
    """Kneading for ten minutes is work. Covering for ten minutes is not."""
    if action.act in (Act.MIX, Act.SHAPE, Act.PREPARE) or action.says(_CONSTANTLY):
        return minutes <= 20 and not action.says(_NOW_AND_THEN)
    is_unclear = bool(action.doings) and not action.main.clause.verb
    if is_unclear or batch.is_frying or action.main.clause.name == "repeat":
        return minutes < 10
    is_left = batch.is_on_stove and (action.main.time is not None or action.says(_UNDISTURBED))
    is_left |= action.says(r"\bin for\b")
    return minutes <= 2 and not is_left


def _needs_watching(action: Action, batch: Batch, minutes: float) -> bool:
    """Frying is left alone only where it is slow and gentle."""
    is_pancake = "dry" in batch.kinds and (is_piece_by_piece(action) or action.says("golden"))
    is_fried = action.act is Act.FRY or (action.act is Act.COOK and (not batch.is_wet or is_pancake))
    if is_fried and is_piece_by_piece(action) and minutes <= 20:
        return True
    if action.says(_NOW_AND_THEN):
        return minutes < (2 if not is_fried else 5 if batch.flame <= Flame.MEDIUM else 10)
    if action.says(_CONSTANTLY) or minutes < 1:
        return True
    if action.says(_OFTEN):
        return minutes < 10
    if action.act is Act.HEAT:
        burns = not batch.is_wet and (batch.is_raw or "sugar" in batch.foods)
        return burns or action.says(r"\bdeep|\bstir|\binch(?:es)? of|\boil\b.*\b\d{3}")
    return is_fried and minutes < (
        4 if _is_gentle(action, batch) else 20 if action.says(r"\bturning\b") else 12
    )


def _is_gentle(action: Action, batch: Batch) -> bool:
    """Whether the flame is low, the author leaves the pan alone, or its food only softens or renders."""
    sets_quickly = not batch.kinds.isdisjoint(("egg", "nut", "fish"))
    if (batch.flame is Flame.LOW and not sets_quickly) or action.says(_UNDISTURBED):
        return True
    slow = [food for food in batch.substance if food.kind == "vegetable" or food.key in _SLOW_TO_BURN]
    is_slow = slow == batch.substance and any(food.key not in _QUICK_TO_BURN for food in slow)
    is_softened = is_slow and action.main.clause.name in ("cook", "soften", "sweat", "render")
    return batch.flame <= Flame.MEDIUM and (is_softened or action.says(r"\b(?:let|leave|allow)\b"))
