"""How long a step takes."""

from __future__ import annotations

from collections.abc import Sequence

from recipes.importing.building.flow.attention import is_attended, is_piece_by_piece, reminder
from recipes.importing.building.graph import Batch, StepNode
from recipes.importing.reading.actions import Action, NamingClause
from recipes.importing.reading.measures import Stated, time_after
from recipes.importing.reading.roles import WordRole
from recipes.lexicon.verbs import COOKING_ACTS, FOOD_TIMES, STOVE_ACTS, TIMED_ACTS, Act

READING = 5

_SETTING_UP = 15
_EACH_FOOD = 10
_MIXING_IN = 60
_MOST_FOODS = 6
_UNTIL_IT_CHANGES = 120
_FURTHER_BATCHES = 8 * 60
_COOKED_THROUGH = 8 * 60
_TO_MELT = 8 * 60
_IN_THE_OVEN = 20 * 60
_GENERAL_VERBS = frozenset({"cook", "boil", "fry", "saute", "brown", "bake", "roast", "prepare"})
_ABOUT_KEEPING = r"\b(?:store[ds]?|keeps?|lasts?|ahead|advance|if|can(?! take)|freez\w+|leftovers?)\b"


def set_times(node: StepNode, batch: Batch, dish: Sequence[str], ahead: Sequence[Action]) -> None:
    """Give a step its work, its wait and its skill."""
    action = node.action
    node.skill = _skill(action, batch)
    node.work = _handling(action)
    span = _stated(action, batch, ahead) or _guessed(action, batch, dish, ahead)
    if not span:
        node.guessed.add("work")
    elif is_attended(action, batch, span.value):
        timed = next((part for part in (action.main, *action.doings) if part.time), None)
        node.work += span.value - (_work_of(timed) if timed and action.act not in TIMED_ACTS else 0)
        node.guessed |= {"work"} if span.is_vague else set()
    else:
        node.wait, node.timer = span.value, batch.name
        node.remind_to, node.remind_every = reminder(action, batch, span.value)
        node.guessed |= {"wait"} if span.is_vague else set()
    node.work = max(node.work, READING)


def _handling(action: Action) -> int:
    """The hands-on time that the verbs call for. To say "mix" twice is not to mix twice."""
    mixing = [_work_of(part) for part in action.doings if part.verb.act is Act.MIX]
    others = [_work_of(part) for part in action.doings if part.verb.act not in {Act.MIX, *TIMED_ACTS}]
    if action.act is Act.ADD and action.says(r"\b(?:beat|whisk|mix|stirr)ing\b(?! bowl)"):
        mixing.append(_MIXING_IN)
    work = max(mixing, default=0) + sum(others)
    return max(work, _work_of(action.main), _SETTING_UP) if action.act in TIMED_ACTS else work


def _work_of(part: NamingClause) -> int:
    foods = min(_MOST_FOODS, sum(food.role in (WordRole.OBJECT, WordRole.WITH) for food in part.foods))
    if part.verb.act is Act.PREPARE and part.verb.skill:
        effort = sum(food.effort for food in part.objects[:_MOST_FOODS] if not food.is_group) or 1
        return round(part.verb.work * effort / 5) * 5
    return part.verb.work + _EACH_FOOD * max(0, foods - 1)


def _stated(action: Action, batch: Batch, ahead: Sequence[Action]) -> Stated | None:
    """The time in the action's own words, in a remark on it, or in an "After an hour" that follows."""
    is_storing = action.act is Act.ASIDE and action.says(_ABOUT_KEEPING + r"|\b(?:days|weeks?|months?)\b")
    if action.act is Act.SERVE or is_storing:
        return None
    if stated := next(
        (part.time for part in (action.main, *action.doings) if part.time and action.doings), None
    ):
        return stated
    remarked = next((part.time for part in action.parts if part.time), None)
    is_its_time = action.act in TIMED_ACTS or action.says(
        r"\b(?:takes?|must|should|will \w+ (?:for|on)|needs?)\b"
    )
    if remarked and is_its_time and not action.says(_ABOUT_KEEPING):
        return remarked
    own = action.first.clause
    is_before = "after" in own.lead or (action.act in TIMED_ACTS and action.first is not action.main)
    seconds = 0 if is_before or not action.doings else time_after("after", own.text)
    if action.act is Act.TEND and batch.last and batch.last.wait >= seconds:
        seconds = 0  # "Check after 10 minutes" falls within the wait before it.
    if not seconds and ahead and action.act is not Act.PREPARE:
        seconds = time_after("after", " ".join(ahead[0].first.clause.lead))
    return Stated(seconds) if seconds else None


def _guessed(action: Action, batch: Batch, dish: Sequence[str], ahead: Sequence[Action]) -> Stated | None:
    main = action.main
    if action.act not in TIMED_ACTS:
        seconds = _unspoken_cooking(action, batch, ahead) if batch.is_on_stove else 0
    elif main.verb.opens and not main.has_end and ahead and ahead[0].act in TIMED_ACTS:
        seconds = 0 if not ahead[0].main.objects or action.act is not Act.HEAT else main.verb.time
    else:
        seconds = 0 if _is_timed_later(action, ahead) else _usual_time(action, batch, dish)
    return Stated(seconds, is_vague=True) if seconds else None


def _is_timed_later(action: Action, ahead: Sequence[Action]) -> bool:
    """Whether "Simmer" or "Put it in the oven" only starts what a later action gives the time for."""
    main = action.main
    if main.has_end or main.verb.warms or action.act not in (Act.BAKE, Act.BOIL):
        return False
    later = next(
        (other for other in ahead[: None if main.verb.opens else 1] if other.act in TIMED_ACTS), None
    )
    if not later or not later.main.time or any(food.is_new for food in later.foods):
        return False
    return later.main.clause.name == "wait" or (main.verb.opens and later.act is action.act)


def _unspoken_cooking(action: Action, batch: Batch, ahead: Sequence[Action]) -> int:
    """Time on the stove that a light verb hides: "Add the pasta", with no word of boiling it."""
    if action.main.clause.name == "repeat":
        return _FURTHER_BATCHES
    if action.says(r"\buntil\b.{0,30}\b(?:cooked|tender|no longer pink)"):
        return _COOKED_THROUGH
    if action.says(r"\b(?:until|till)\b(?!.{0,20}(?:combin|mix|coat|dissol|incorpor|blend|cover|smooth))"):
        return max(_UNTIL_IT_CHANGES, _time_for_uncooked(action, batch))
    is_turned = action.main.clause.name in ("flip", "turn") and not action.says(
        r"\b(?:heat|down|up|low|high)\b"
    )
    if is_turned and batch.last and batch.last.seconds < _UNTIL_IT_CHANGES:
        return _UNTIL_IT_CHANGES
    if any(other.act in COOKING_ACTS and not other.is_alongside for other in ahead[:2]):
        return 0
    return _time_for_uncooked(action, batch)


def _time_for_uncooked(action: Action, batch: Batch) -> int:
    """What the meat, fish or pasta that an action adds to the pot needs; 0 if it adds none."""
    added = (food for food in action.first.objects if food.is_new and "cooked" not in food.before)
    uncooked = {food.key for food in added if food.kind == "pasta"}
    if batch.has_raw_flesh:
        uncooked |= {key for key, food in batch.foods.items() if food.kind in ("meat", "fish")}
    times = FOOD_TIMES[Act.BOIL if batch.is_wet else Act.FRY]
    return next((time for foods, time in times if foods & uncooked), 300 * bool(uncooked))


def _usual_time(action: Action, batch: Batch, dish: Sequence[str]) -> int:
    verb = action.main.verb
    if verb.warms:
        return verb.time // 2 if batch.is_hot and not batch.is_waiting else verb.time
    act, usual = action.act, verb.time
    if act is Act.HEAT:
        return 2 * usual if batch.is_on_stove and batch.is_wet else usual
    if batch.heat and batch.heat.kind == "oven":
        if action.says(r"\buntil\b.{0,30}\b(?:melt|warm)|\bto (?:warm|melt)") and not batch.is_raw:
            return _TO_MELT
        act, usual = Act.BAKE, usual if verb.appliance == "oven" else _IN_THE_OVEN
    elif act is Act.COOK and batch.is_on_stove:
        act = Act.BOIL if batch.is_wet else Act.FRY
    if not (action.main.clause.name in _GENERAL_VERBS or verb.opens) or verb.appliance not in ("", "oven"):
        return usual
    words = {food.key for food in action.foods if food.role is WordRole.OBJECT}
    if not words and act is Act.FRY:  # "Until the garlic is golden".
        words = {food.key for food in action.main.foods if food.role is WordRole.ASIDE}
    if not words and not batch.is_cooked:
        words = {*batch.names, *(food.key for food in batch.substance if "dry" not in batch.kinds)}
    if act is Act.BAKE or "dry" in batch.kinds:
        words |= {*dish[-1:]}
    return next((time for foods, time in FOOD_TIMES.get(act, ()) if foods & words), usual)


def _skill(action: Action, batch: Batch) -> str:
    if action.act in STOVE_ACTS and (batch.is_on_stove or not batch.heat):
        return "griddle" if is_piece_by_piece(action) else "boil" if batch.is_wet else "fry"
    return "bake" if action.act in COOKING_ACTS else action.main.verb.skill
