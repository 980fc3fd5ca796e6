"""How long each clause takes, and whether the cook may leave it."""

from __future__ import annotations

from collections.abc import Sequence

from recipes import limits
from recipes.importing.building.doubts import TIME, Doubts, quotation
from recipes.importing.building.move import CookMove, Interruption
from recipes.importing.reading.measures import Flame
from recipes.importing.reading.record import ReadClause
from recipes.lexicon.dishes import STAPLE_KINDS
from recipes.lexicon.durations import parse_duration
from recipes.lexicon.hints import Hint
from recipes.lexicon.verbs import FOOD_TIMES, TIMED_ACTS, VERBS, Act, Verb

_USUAL = {
    Act.PREHEAT: 600,
    Act.WARM: 90,
    Act.FRY: 300,
    Act.BOIL: 240,
    Act.SIMMER: 600,
    Act.BAKE: 1200,
    Act.REST: 600,
}
_QUICK_APPLIANCES = {"microwave": 60, "toaster": 180, "grill": 300}
_SHORTEST_WAIT = 90
_STIRRING = 150
WATER_TO_BOIL = 420
_BOILS_OVER = frozenset({"milk", "cream", "sugar", "syrup", "butter", "honey"})
_BURNS = frozenset({"garlic", "ginger", "chili"})
_WORTH_ASKING = 20 * 60
_TO_START_A_WAIT = 20
_FOR_EACH_FOOD = 10


def is_wait(clause: ReadClause, before: Sequence[ReadClause] = ()) -> bool:
    """Whether the food may be left alone. `before` are the other clauses of its move."""
    if clause.act not in TIMED_ACTS:
        return False
    seconds, hints = (
        length_of(clause, before),
        clause.hints.union(*(other.hints & {Hint.COVERED} for other in before)),
    )
    if clause.act in (Act.PREHEAT, Act.BAKE, Act.REST):
        return seconds >= (30 if clause.act is Act.BAKE else 60)
    if seconds < _SHORTEST_WAIT or (Hint.CONSTANTLY in hints and seconds <= 45 * 60):
        return False
    if Hint.OFTEN in hints and seconds < 15 * 60:
        return False
    if clause.act is Act.BOIL:
        names = {food.name for one in (*before, clause) for food in one.used}
        return not names & _BOILS_OVER or bool(names & {"water", "stock"})
    if clause.act is Act.SIMMER:
        return True
    is_fierce = (clause.flame or Flame.LOW) >= Flame.MEDIUM_HIGH or hints & {Hint.EACH_SIDE, Hint.BATCHES}
    is_gentle = clause.flame is Flame.LOW or hints & {Hint.OCCASIONALLY, Hint.COVERED} or clause.every
    kinds = {food.kind for one in (*before, clause) for food in one.used if food.name not in _BURNS}
    is_gentle = (
        is_gentle
        or clause.verb == "let"
        or (kinds - STAPLE_KINDS == {"vegetable"} and clause.verb != "stir-fry")
    )
    shortest = 30 * 60 if is_fierce else 5 * 60 if is_gentle else 15 * 60
    return bool(clause.time) and seconds >= shortest


def length_of(clause: ReadClause, before: Sequence[ReadClause] = ()) -> int:
    """The author's time, or else a usual one: a short one, since it is when the cook is asked to look."""
    if clause.time:
        return clause.time.value
    verb = VERBS.get(clause.verb, Verb(clause.act, 30))
    if clause.act not in TIMED_ACTS:
        foods = sum(food.kind not in ("made", "group") for food in clause.used)
        each = verb.work * 2 // 3 if clause.act is Act.CUT else _FOR_EACH_FOOD
        return max(verb.work, 60 * bool(clause.until)) + each * min(max(foods - 1, 0), 8)
    if clause.appliance in _QUICK_APPLIANCES:
        return _QUICK_APPLIANCES[clause.appliance]
    names = {food.name for one in (*before, clause) for food in one.foods}
    if clause.act is Act.BOIL:
        return WATER_TO_BOIL if "water" in names else _USUAL[Act.BOIL]
    if Hint.BRIEFLY in clause.hints and clause.act is not Act.BAKE:
        return 300 if clause.act is Act.REST else 60
    if clause.act is Act.REST and not (verb.act is Act.REST and verb.time > 900):
        long = 3600 if clause.hints & {Hint.RISES, Hint.CHILLS} else 1800 if Hint.FULLY in clause.hints else 0
        return long or (
            _USUAL[Act.REST] if Hint.COOLS in clause.hints or verb.act is not Act.REST else verb.time
        )
    if clause.act is Act.FRY and clause.verb in ("stir", "whisk", "toss", "mix"):
        return _STIRRING
    by_food = (seconds for foods, seconds in FOOD_TIMES.get(clause.act, ()) if foods & names)
    by_verb = verb.time if verb.act is clause.act else 0
    return by_verb if by_verb > _USUAL[clause.act] else next(by_food, by_verb or _USUAL[clause.act])


def give_times(move: CookMove, doubts: Doubts) -> None:
    """Only a move's last clause can be a wait."""
    *before, last = move.clauses
    lengths = [length_of(clause, move.clauses[:index]) for index, clause in enumerate(move.clauses)]
    if is_wait(last, before) or _heats_up(last):
        move.wait, lengths[-1] = lengths[-1], _TO_START_A_WAIT
        if not last.time:
            _time_open_wait(move, doubts)
        elif last.time.is_vague and move.wait == limits.SECONDS:  # The author's is longer than a file holds.
            move.assumed.add("wait")
        move.interruptions += [
            Interruption(call, []) for call in last.calls if 0 < call.at(move.wait) < move.wait
        ]
    move.work = sum(lengths)
    if move.wait or not any(clause.time for clause in move.clauses):
        move.assumed.add("work")


def _heats_up(last: ReadClause) -> bool:
    """Whether a move ends by putting a pan on to heat, and not so fiercely that it must be watched."""
    is_watched = last.hints & {Hint.CONSTANTLY, Hint.OFTEN} or (last.flame or Flame.LOW) >= Flame.MEDIUM_HIGH
    return last.act is Act.WARM and not (is_watched or last.tending) and length_of(last) >= 60


def reminder_every(move: CookMove) -> int:
    """Seconds between calls to tend a wait, or 0. A frying pan is never left without them."""
    clauses = (move.main, *(remark for remark in move.remarks if remark.tending))
    hints = move.main.hints.union(*(clause.hints for clause in clauses))
    every = max(clause.every for clause in clauses)
    if (
        not every
        and move.heat
        and (hints & {Hint.OFTEN, Hint.CONSTANTLY, Hint.OCCASIONALLY} or move.act is Act.FRY)
    ):
        stirs = 6 if hints & {Hint.OFTEN, Hint.CONSTANTLY} else 3
        every = min(max(round(move.wait / stirs / 60), 2), 4 if move.act is Act.FRY else 20) * 60
    return every if 60 <= every < move.wait and not move.main.calls else 0


def _time_open_wait(move: CookMove, doubts: Doubts) -> None:
    """With no sign of doneness to go by either, a long wait is worth a question."""
    last, answer = move.clauses[-1], ""
    is_open = move.wait >= _WORTH_ASKING and not last.until and Hint.FULLY not in last.hints
    if is_open:
        choices = [_spoken(move.wait * times // 2) for times in (2, 1, 4, 8)]
        question = f"The recipe gives no time for {quotation(last)}. How long does it take?"
        answer = doubts.ask(TIME, f"{last.source}-{last.verb or last.act}", question, choices)
    if answer:
        move.wait = parse_duration(answer)
    else:
        move.assumed.add("wait")
        move.guessed |= {"wait"} if is_open else set()


def _spoken(seconds: int) -> str:
    hours, rest = divmod(seconds, 3600)
    return f"{hours} hour{'s' * (hours > 1)}" if hours and not rest else f"{round(seconds / 300) * 5} minutes"
