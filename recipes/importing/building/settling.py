"""Each clause in the light of those around it: what it cooks with, and whose time a remark gives."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from recipes.importing.building.remarks import with_remarks_told
from recipes.importing.draft import Paragraph
from recipes.importing.reading.measures import Stated
from recipes.importing.reading.record import ReadClause, Share
from recipes.lexicon.hints import Hint
from recipes.lexicon.tools import OVENWARE, TOOLS
from recipes.lexicon.verbs import COOKING_ACTS, FRYING_VERBS, STOVE_ACTS, TIMED_ACTS, VERBS, Act

_ANY_HEAT = frozenset(
    {"cook", "continue", "leave", "let", "allow", "keep", "give", "heat", "warm", "toast", "brown", ""}
)
"""Verbs that cook the food wherever it is."""
_BY_VERB = {"broil": "grill", "barbecue": "grill", "air-fry": "air-fryer", "nuke": "microwave"}
_WAITS = (Act.BAKE, Act.REST, Act.SIMMER, Act.FRY)
_STEWS_IN = frozenset({"stock", "water", "passata"})
_TURNING_DOWN = frozenset({"reduce", "lower", "turn", "keep"})
_STIRS = frozenset({"stir", "whisk", "toss", "mix"})
_OF_SOMETHING_ELSE = frozenset({Hint.STORING, Hint.CONDITIONAL})
_LONGEST_WORK = 20 * 60
_LONGEST_UNHEATED = 4 * 3600
"""Food that is left in an oven so long, with no word of heat, is only kept there."""
_SHORTEST_BAKE = 10 * 60
_LONGEST_FRY = 50 * 60
_COOLEST_OVEN = 110


def settled(
    clauses: Sequence[ReadClause], method: Sequence[Paragraph], *, is_plain: bool
) -> list[ReadClause]:
    """Afterwards, a clause has an `appliance` exactly if it cooks with it or heats it.

    The plain reading takes every sentence with a time of its own for an action.
    """
    found = _with_lent_times(with_remarks_told(clauses, is_plain=is_plain), method)
    return _with_pans_left(list(_without_openings(list(_with_heat(found)))))


def _with_pans_left(clauses: list[ReadClause]) -> list[ReadClause]:
    """An author who goes on with "meanwhile" says that the frying may be left between stirs."""
    actions = [index for index, clause in enumerate(clauses) if clause.act]
    for index, following in pairwise(actions):
        clause, hints = clauses[index], clauses[following].hints
        if clause.act is Act.FRY and Hint.MEANWHILE in hints and Hint.WHILE_COOLING not in hints:
            clauses[index] = replace(clause, hints=clause.hints | {Hint.OCCASIONALLY})
    return clauses


def _with_lent_times(clauses: list[ReadClause], method: Sequence[Paragraph]) -> list[ReadClause]:
    """ "This takes 20 minutes" and "After 20 minutes" time the action before, if nothing else does."""
    last: int | None = None
    for index, clause in enumerate(clauses):
        lent = (
            clause.time
            if not clause.act and Hint.LASTS in clause.hints and not clause.hints & _OF_SOMETHING_ELSE
            else None
        )
        if clause.midway and clause.midway.seconds > 0 and clause.starts_sentence:
            lent = Stated(clause.midway.seconds)
        if lent and last is not None and not clauses[last].time:
            # Chopping takes no quarter of an hour: what was put on before it does.
            is_beside = clause.midway and any(one.act is Act.CUT for one in clauses[max(last - 1, 0) : index])
            cooking = (n for n in range(last, -1, -1) if is_beside and clauses[n].act in TIMED_ACTS)
            timed = next(cooking, last)
            clauses[timed] = replace(clauses[timed], time=clauses[timed].time or lent)
            clauses[index] = replace(clause, midway=None)
        is_tending = (
            last is not None
            and clauses[last].act in TIMED_ACTS
            and clause.act is Act.ADD
            and not clause.used[1:]
        )
        if clause.act in TIMED_ACTS or (clause.act and not is_tending):
            last = index
    for source, paragraph in enumerate(method, 1):
        own = (
            [n for n, clause in enumerate(clauses) if clause.source == source and clause.act]
            if paragraph.seconds
            else []
        )
        if own and not any(clauses[n].time for n in own):
            timed = max(own, key=lambda n: (clauses[n].act in TIMED_ACTS, n))
            clauses[timed] = replace(clauses[timed], time=Stated(paragraph.seconds))
    return clauses


def _with_heat(clauses: Sequence[ReadClause]) -> Iterator[ReadClause]:
    place = heated = ""
    """Where the food is cooking or about to, and the appliance that is hot and waiting."""
    is_wet = has_baked = False
    has_oven = any(one.act is Act.PREHEAT or one.appliance == "oven" or one.temperature for one in clauses)
    in_pan = {one.source for one in clauses if one.vessel in ("pan", "wok") and not one.appliance}
    in_pan -= {one.source for one in clauses if one.appliance and one.verb != "grill"}
    for clause in clauses:
        act, named = clause.act, _BY_VERB.get(clause.verb, clause.appliance)
        is_stove = Hint.ON_STOVE in clause.hints or clause.vessel in ("pan", "pot", "wok")
        is_stove |= clause.verb == "grill" and place == "stove" and clause.source in in_pan
        if (_is_cooker(named) or named == "grill") and act not in (Act.NONE, Act.PREHEAT):
            place = named
        elif clause.vessel in OVENWARE and heated and act:
            place = heated
        elif Hint.ON_STOVE in clause.hints and act and not _is_cooker(place):
            place = "stove"
        is_wet = _is_wet_after(clause, is_wet)
        if act is Act.PREHEAT:
            heated = heat = named if named in ("grill", "air-fryer") else "oven"
        else:
            act = _by_its_time(clause, place)
            is_long = clause.time and clause.time.value >= _SHORTEST_BAKE
            if heated and not place and is_long and act is Act.FRY and clause.verb == "cook":
                place = heated
            heat = _heat_of(clause, named, place, is_stove) if act in COOKING_ACTS else ""
            if heat == "oven" and place == "stove" and not (has_oven or is_long or clause.vessel in OVENWARE):
                heat = "stove"  # Some cooks roast and bake in a frying pan.
            has_baked |= heat == "oven"
            heated = heat if heat == "oven" else "" if heat and has_baked else heated
            is_stewing = (
                act is Act.FRY and is_wet and clause.verb in ("cook", "let", "leave", "continue", "add")
            )
            is_stewing |= act is Act.FRY and bool(clause.time and clause.time.value >= _LONGEST_FRY)
            act = _act_on(Act.SIMMER if is_stewing and heat == "stove" else act, heat)
            place = heat or ("" if act in (Act.REST, Act.LIFT) and not _is_cooker(place) else place)
        if Hint.CONDITIONAL in clause.hints and act in TIMED_ACTS and act is not Act.PREHEAT:
            yield replace(clause, act=Act.ADD, appliance="", time=None, until="")
        else:
            yield replace(clause, act=act, appliance=heat)


def _is_wet_after(clause: ReadClause, was_wet: bool) -> bool:
    """Whether the pan in hand holds liquid enough for "cook" to mean "simmer"."""
    if clause.act in (Act.BOIL, Act.SIMMER) or (Hint.IN_WATER in clause.hints and clause.vessel == "pot"):
        return True
    starts_dry = clause.is_new_vessel or clause.act in (Act.WARM, Act.LIFT) or clause.verb in FRYING_VERBS
    is_poured = any(food.name in _STEWS_IN and food.share is not Share.SOME for food in clause.used)
    return (was_wet and not starts_dry and Hint.MEANWHILE not in clause.hints) or (
        clause.act is Act.ADD and is_poured
    )


def _by_its_time(clause: ReadClause, place: str) -> Act:
    """ "Stir for 5 minutes" cooks food on the heat, and nobody covers a bowl for an hour by hand."""
    is_idle = clause.verb in ("leave", "let", "allow") and not (
        clause.until or Hint.STAYS_OFF in clause.hints
    )
    if clause.act is Act.REST and not clause.time and (is_idle or Hint.OPEN_ENDED in clause.hints):
        return Act.ADD
    if clause.verb == "keep" and not (clause.time or clause.until):  # "Keep it at a simmer"
        return Act.ADD
    is_cooking = clause.flame or (Hint.COOKS_THROUGH in clause.hints and Hint.STAYS_OFF not in clause.hints)
    is_cupboard = clause.time and clause.time.value >= _LONGEST_UNHEATED and not (clause.temperature or place)
    if clause.appliance == "oven" and is_cupboard and clause.verb not in ("bake", "roast", "cook"):
        return Act.REST
    if clause.act is Act.ADD and clause.flame and clause.vessel and clause.verb in ("add", "pour"):
        return Act.WARM
    if clause.act is Act.REST and place == "stove" and is_cooking and Hint.HEAT_OFF not in clause.hints:
        return Act.SIMMER
    is_heated = (
        clause.flame
        if Hint.ON_STOVE in clause.hints
        else place == "stove" and Hint.COOKS_THROUGH in clause.hints
    )
    if clause.verb in _STIRS and is_heated:
        return Act.FRY
    is_put_in = clause.appliance in ("oven", "microwave") and Hint.COOLS not in clause.hints
    if clause.act is Act.ADD and clause.time and is_put_in:
        return Act.BAKE
    if not clause.time or clause.act not in (Act.ADD, Act.HANDLE, Act.LIFT, Act.CUT):
        return clause.act
    if clause.act is Act.ADD and place and Hint.STAYS_OFF not in clause.hints:
        return Act.SIMMER if Hint.COVERED in clause.hints or clause.verb in _TURNING_DOWN else Act.FRY
    is_long = clause.time.value > _LONGEST_WORK
    if clause.verb in _STIRS and is_long and place == "stove" and Hint.STAYS_OFF not in clause.hints:
        return Act.SIMMER
    is_by_hand = clause.act in (Act.HANDLE, Act.CUT) or Hint.CONSTANTLY in clause.hints
    is_work = is_by_hand and not is_long and clause.verb in VERBS
    return clause.act if is_work or clause.time.value <= 180 else Act.REST


def _heat_of(clause: ReadClause, named: str, place: str, is_stove: bool) -> str:
    if named == "oven" and clause.verb in ("boil", "simmer", "saute"):
        return "stove"
    if named and named != "kettle" and not (named == "grill" and clause.verb == "grill" and is_stove):
        return named
    if (
        clause.verb == "toast"
        and not (is_stove or clause.temperature)
        and [food.kind for food in clause.used] == ["bread"]
    ):
        return "toaster"
    if clause.act is Act.BAKE:
        on_flame = clause.flame and not clause.temperature and place == "stove"
        return (
            "stove"
            if on_flame
            else place
            if place in ("microwave", "air-fryer") and clause.verb in _ANY_HEAT
            else "oven"
        )
    if Hint.ON_STOVE in clause.hints and not (_is_cooker(place) and not clause.vessel):
        return "stove"
    goes_anywhere = clause.verb in _ANY_HEAT or clause.act not in STOVE_ACTS
    has_fat = any(food.kind == "fat" for food in clause.foods)
    if (
        goes_anywhere
        and clause.temperature
        and clause.temperature.value >= _COOLEST_OVEN
        and clause.time
        and not has_fat
    ):
        return "oven"
    if (
        (_is_cooker(place) and goes_anywhere) or (place == "grill" and clause.verb == "steam")
    ) and not clause.vessel:
        return place
    is_fresh_start = is_stove or clause.act is Act.BOIL or clause.hints & {Hint.IN_WATER, Hint.MEANWHILE}
    return (
        place
        if place and goes_anywhere and not is_fresh_start and not (has_fat and clause.act is Act.WARM)
        else "stove"
    )


def _act_on(act: Act, heat: str) -> Act:
    if heat in ("oven", "microwave", "air-fryer", "toaster"):
        return Act.BAKE
    if _is_cooker(heat) and heat not in ("fryer", "waffle-iron"):
        return Act.SIMMER
    return Act.FRY if heat in ("grill", "stove") and act is Act.BAKE else act


def _is_cooker(place: str) -> bool:
    return place in TOOLS and TOOLS[place].role == "cooker"


def _without_openings(clauses: list[ReadClause]) -> Iterator[ReadClause]:
    """ "Put it in the oven and bake for an hour" is one wait, and so is "Simmer, and cook for an hour"."""
    for index, clause in enumerate(clauses):
        is_open = clause.act in _WAITS and not (clause.time or clause.until or Hint.IN_WATER in clause.hints)
        following = clauses[index + 1 : index + 6] if is_open else []
        is_empty = clause.act is Act.BAKE and clause.vessel in OVENWARE and not clause.foods
        ends = TIMED_ACTS if is_empty else set(Act) - {Act.NONE, Act.ADD}
        at = next((n for n, other in enumerate(following) if other.act in ends), None)
        if at is not None and following[at].act in _WAITS and following[at].appliance == clause.appliance:
            is_placing = clause.verb not in VERBS or VERBS[clause.verb].act not in TIMED_ACTS
            goes_on = not any(other.used for other in following[: at + 1]) and clause.verb != "cool"
            cools_first = Hint.COOLS in clause.hints and Hint.CHILLS in following[at].hints - clause.hints
            if (is_placing or goes_on) and not cools_first and Hint.MEANWHILE not in following[at].hints:
                clause = replace(clause, act=Act.ADD)
        yield clause
