"""Whether a stretch of time needs the cook, or only a timer. In doubt at a hot pan, it needs the cook."""

from __future__ import annotations

from recipes.inference.actions import Action
from recipes.inference.graph import Batch
from recipes.inference.measures import time_after
from recipes.inference.vocabulary import TIMED_ACTS, Act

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
_FIERCE = r"\bdeep|stir.?fry|(?<!medium.)high heat|hot oil|\bturning\b"
_LEFT_ALONE = (
    r"\b(?:let|leave|allow|covered|cover|lid|low|undisturbed|without (?:stirring|touching|moving))\b"
)


def is_attended(action: Action, batch: Batch, seconds: int) -> bool:
    minutes = seconds / _MINUTE
    if (action.act is Act.REST and not batch.is_on_stove) or minutes > 40:
        return False
    if action.act not in TIMED_ACTS:
        return _needs_hands(action, batch, minutes)
    if batch.is_on_stove:
        return _needs_watching(action, batch, minutes)
    is_grilled = batch.heat is not None and batch.heat.kind == "grill"
    return is_grilled and (minutes < 4 or (is_piece_by_piece(action) and minutes <= 10))


def is_piece_by_piece(action: Action) -> bool:
    return action.says(_PIECE_BY_PIECE)


def stir_every(action: Action, batch: Batch, seconds: int) -> int:
    """How often to remind the cook to stir; 0 for never."""
    is_frying = batch.is_on_stove and not batch.is_wet and action.act is not Act.HEAT
    every = time_after("every", action.text)
    if action.says(_OFTEN):
        every = every or 2 * _MINUTE
    elif action.says(_NOW_AND_THEN) or (is_frying and not action.says("undisturbed|without|cover")):
        every = every or max(2, seconds // (4 * _MINUTE)) * _MINUTE
    is_stirred = action.says(r"\b(?:stir|toss|mix)") or (
        is_frying and not action.says(r"\b(?:turn|flip|bast|side)")
    )
    return every if is_stirred and _MINUTE <= every < seconds else 0


def _needs_hands(action: Action, batch: Batch, minutes: float) -> bool:
    """Kneading for ten minutes is work. Covering for ten minutes is not."""
    if action.act in (Act.MIX, Act.SHAPE, Act.PREPARE) or action.says(_CONSTANTLY):
        return minutes <= 20 and not action.says(_NOW_AND_THEN)
    is_unclear = bool(action.doings) and not action.main.clause.verb
    is_frying = batch.is_on_stove and not batch.is_wet
    if is_unclear or is_frying or action.main.clause.name == "repeat":
        return minutes < 10
    return minutes <= 2 and not (batch.is_on_stove and action.main.time)


def _needs_watching(action: Action, batch: Batch, minutes: float) -> bool:
    """Frying is left alone only where it is slow and gentle."""
    is_pancake = "dry" in batch.kinds and (is_piece_by_piece(action) or action.says("golden"))
    is_frying = action.act is Act.FRY or (action.act is Act.COOK and (not batch.is_wet or is_pancake))
    if is_frying and (is_piece_by_piece(action) or action.says(_FIERCE)) and minutes <= 20:
        return True
    if action.says(_NOW_AND_THEN):
        return minutes < (5 if is_frying else 2)
    if action.says(_CONSTANTLY) or minutes < 1:
        return True
    if action.says(_OFTEN):
        return minutes < 10
    if action.act is Act.HEAT:
        burns = not batch.is_wet and (batch.is_raw or "sugar" in batch.foods)
        return burns or action.says(r"\bdeep|\bstir|\binch")
    return is_frying and minutes < (4 if action.says(_LEFT_ALONE) else 12)
