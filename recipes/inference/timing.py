"""How long a step takes, and how much of that needs the cook."""

from __future__ import annotations

from collections.abc import Sequence

from recipes.inference.actions import Action, Part
from recipes.inference.graph import Batch, Node
from recipes.inference.measures import Stated, time_after
from recipes.inference.mentions import Role
from recipes.inference.vocabulary import FOOD_TIMES, STOVE_ACTS, TIMED_ACTS, Act

_REMARK = 5
_SETTING_UP = 15
_EACH_FOOD = 10
_MOST_FOODS = 6
_LONGEST_HANDS_ON = 20 * 60
_SHORTEST_LEFT_FRYING = 8 * 60
_SHORTEST_LEFT_COOKING = 4 * 60
_CONSTANTLY = (
    r"constant|continu(?:ous|al)|non-?stop|all the time|whole time|keep (?:stirring|whisking)"
    r"|while (?:stirr|whisk|mix)|(?:and|&) stir\b|stirring(?:,| until| to| for)|whisking"
)
_NOW_AND_THEN = (
    r"occasional|time to time|now and (?:then|again)|every (?:so|once|few|couple|\d)"
    r"|once or twice|once in a|periodically"
)
_OFTEN = r"(?:stir|turn|toss)\w*(?: \w+)? (?:often|frequently|regularly)"
_PIECE_BY_PIECE = r"\b(?:each|both|per|all|other|one|first|second) sides?\b|\bbatch|\bflip|at a time"
_LEFT_ALONE = (
    r"\b(?:let|leave|allow|covered|cover|lid|low|undisturbed|without (?:stirring|touching|moving))\b"
)


def set_times(node: Node, batch: Batch, dish: Sequence[str], ahead: Sequence[Action]) -> None:
    """Give a step its work, its wait and its skill."""
    action = node.action
    main = action.main
    stated = _stated(action, ahead)
    node.skill = _skill(action, batch)
    if action.act not in TIMED_ACTS or not action.doings:
        _time_hands_on(node, batch, stated)
        return
    node.work = max(
        _SETTING_UP, sum(_work_of(part) for part in action.doings if part.verb.act not in TIMED_ACTS)
    )
    node.work += _EACH_FOOD * min(_MOST_FOODS, sum(food.role is Role.OBJECT for food in main.foods[1:]))
    if (
        not stated
        and not main.has_end
        and main.verb.opens
        and ahead
        and ahead[0].act in TIMED_ACTS
        and not ahead[0].main.objects
    ):
        node.guessed.add("work")
        return
    seconds = stated.value if stated else _usual_time(action, batch, dish)
    is_attended = _is_attended(action, batch, seconds)
    if not stated or stated.is_vague:
        node.guessed.add("work" if is_attended else "wait")
    if is_attended:
        node.work += seconds
    else:
        node.wait, node.timer = seconds, batch.name
        node.stir_every = _stir_every(action, batch, seconds)


def _time_hands_on(node: Node, batch: Batch, stated: Stated | None) -> None:
    """A long time beside a light verb is a wait: nobody covers a bowl for an hour."""
    action = node.action
    node.work = sum(map(_work_of, action.doings)) or _REMARK
    if not stated or stated.is_vague:
        node.guessed.add("work")
    if not stated:
        return
    is_light = action.act not in (Act.MIX, Act.SHAPE, Act.PREPARE) and not action.says(_CONSTANTLY)
    is_frying = batch.is_on_stove and not batch.is_wet
    is_known = action.main.clause.verb is not None or not action.doings
    shortest_wait = _SHORTEST_LEFT_FRYING if is_frying or not is_known else 120
    if stated.value > _LONGEST_HANDS_ON or (is_light and stated.value >= shortest_wait):
        node.wait, node.timer = stated.value, batch.name
        node.guessed = {"wait"} if stated.is_vague else set()
    else:
        node.work = stated.value + sum(_work_of(part) for part in action.doings if not part.time)


def _stated(action: Action, ahead: Sequence[Action]) -> Stated | None:
    """The time in the action's own words, in a remark on it, or in the next's "After an hour"."""
    if (
        action.act is Act.ASIDE and action.says(r"\b(?:store|keeps?|days|up to)\b")
    ) or action.act is Act.SERVE:
        return None
    if stated := action.main.time if action.doings else None:
        return stated
    if stated := next((part.time for part in action.doings if part.time), None):
        return stated
    for part in action.parts:
        is_about_this = part.clause.is_remark and not action.says(
            r"\b(?:store|stored|keeps?|lasts?|ahead|advance|if|can|freez\w+)\b"
        )
        if (
            part.time
            and is_about_this
            and (action.act in TIMED_ACTS or not action.doings or action.says(r"\btakes?\b"))
        ):
            return part.time
    seconds = time_after("after", " ".join(ahead[0].parts[0].clause.lead)) if ahead else 0
    return Stated(seconds) if seconds and action.act is not Act.PREPARE else None


def _work_of(part: Part) -> int:
    foods = min(_MOST_FOODS, sum(food.role in (Role.OBJECT, Role.WITH) for food in part.foods))
    if part.verb.act is Act.PREPARE and part.verb.skill:
        return part.verb.work * max(1, len(part.objects))
    return part.verb.work + _EACH_FOOD * max(0, foods - 1)


def _usual_time(action: Action, batch: Batch, dish: Sequence[str]) -> int:
    verb = action.main.verb
    act = (Act.BOIL if batch.is_wet else Act.FRY) if action.act is Act.COOK else action.act
    if batch.heat and batch.heat.kind == "oven":
        act = Act.BAKE
    if verb.warms:
        return verb.time if batch.is_waiting or not batch.is_hot else verb.time // 2
    if act is Act.HEAT and batch.substance:
        return 2 * verb.time
    is_general = (
        action.main.clause.name in ("cook", "boil", "fry", "saute", "brown", "bake", "roast", "prepare")
        or verb.opens
    )
    if act in FOOD_TIMES and is_general and verb.appliance in ("", "oven"):
        named = [food.key for food in action.foods if food.role is Role.OBJECT]
        latest = [] if named or batch.is_cooked else [food.key for food in batch.substance]
        words = {
            *named,
            *latest,
            *(batch.names if not named else ()),
            *(dish[-1:] if act is Act.BAKE or "dry" in batch.kinds else ()),
        }
        return next(
            (time for foods, time in FOOD_TIMES[act] if foods & words),
            1200 if act is Act.BAKE and not verb.appliance else verb.time,
        )
    return verb.time


def _is_attended(action: Action, batch: Batch, seconds: int) -> bool:
    """Whether the cook must stay. Frying is left alone only where it is slow and gentle."""
    if action.act is Act.REST or seconds > 2 * _LONGEST_HANDS_ON:
        return False
    if not batch.is_on_stove:
        is_grilled = batch.heat is not None and batch.heat.kind == "grill"
        return is_grilled and (
            seconds < _SHORTEST_LEFT_COOKING or (action.says(_PIECE_BY_PIECE) and seconds <= 600)
        )
    if action.says(_NOW_AND_THEN):
        return seconds < (120 if batch.is_wet else _SHORTEST_LEFT_COOKING)
    if action.says(_CONSTANTLY) or seconds < 60:
        return True
    if action.says(_OFTEN):
        return seconds < _SHORTEST_LEFT_FRYING + 120
    if action.act is Act.HEAT:
        return action.says(r"\bdeep|\bstir|\binch")
    is_frying = action.act is Act.FRY or (
        action.act is Act.COOK
        and (not batch.is_wet or ("dry" in batch.kinds and action.says(_PIECE_BY_PIECE + "|golden")))
    )
    if not is_frying:
        return False
    if action.says(_PIECE_BY_PIECE + "|deep|stir.?fry|high heat"):
        return True
    return seconds < (_SHORTEST_LEFT_COOKING if action.says(_LEFT_ALONE) else _SHORTEST_LEFT_FRYING + 240)


def _stir_every(action: Action, batch: Batch, seconds: int) -> int:
    """How often to remind the cook to stir; 0 for never."""
    every = time_after("every", action.text)
    if action.says(_OFTEN):
        every = every or 120
    elif action.says(_NOW_AND_THEN) or (
        batch.is_on_stove
        and not batch.is_wet
        and action.act is not Act.HEAT
        and not action.says(r"undisturbed|without")
    ):
        every = every or max(120, seconds // 240 * 60)
    is_stirred = action.says(r"\b(?:stir|toss|mix)") or (
        batch.is_on_stove and not action.says(r"\b(?:turn|flip|bast)")
    )
    return every if is_stirred and 60 <= every < seconds else 0


def _skill(action: Action, batch: Batch) -> str:
    if action.act in STOVE_ACTS and (batch.is_on_stove or not batch.heat):
        return "boil" if batch.is_wet else "griddle" if action.says(_PIECE_BY_PIECE) else "fry"
    return "bake" if action.act in (Act.BAKE, Act.COOK) else action.main.verb.skill
