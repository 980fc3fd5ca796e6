"""From finished moves to a recipe's steps."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import takewhile

from recipes import limits
from recipes.importing.building.move import CookMove, text_of
from recipes.importing.building.serving import dish_name
from recipes.importing.building.timing import reminder_every
from recipes.importing.draft import Draft
from recipes.importing.reading.words import unique
from recipes.lexicon.dishes import STAPLE_KINDS
from recipes.lexicon.hints import Hint
from recipes.lexicon.verbs import VERBS, Act
from recipes.library.naming import slug
from recipes.recipe import Call, Step

_NAMES_A_TIMER = frozenset(
    {"made", "meat", "fish", "pasta", "grain", "vegetable", "fruit", "egg", "nut", "bread"}
)
_NAMES_NOTHING = frozenset({"mixture", "base", "ball", "garlic", "ginger"})


def steps_of(moves: Sequence[CookMove], draft: Draft) -> tuple[Step, ...]:
    taken: set[str] = set()
    ids = {move: unique(_name(move), taken) for move in moves}
    return tuple(_step(move, ids, draft) for move in moves)


def _step(move: CookMove, ids: Mapping[CookMove, str], draft: Draft) -> Step:
    picture = draft.instructions[move.source - 1].picture if move.source else None
    named, every = _timer(move) if move.wait else "", reminder_every(move)
    timer = (named or dish_name(draft.title)) if move.wait else ""
    # A whole dish can be stirred, but not turned.
    food = named or _last_meat(move, ids) or f"pieces for the {timer}"
    tending = next((one.tending for one in (move.main, *move.remarks) if one.tending), "check")
    is_heating = move.act is Act.PREHEAT and move.heat == "oven" and move.acts == {Act.PREHEAT}
    has_oven = any(tool.startswith("oven:") for tool in move.tools)
    return Step(
        id=ids[move],
        do=move.text,
        ingredients=tuple(move.ingredients),
        divided=tuple(move.divided),
        work=min(move.work, limits.SECONDS),
        wait=min(move.wait, limits.SECONDS),
        after=tuple(name for earlier, name in ids.items() if earlier in move.after),
        within={ids[earlier]: min(gap.seconds, limits.SECONDS) for earlier, gap in move.within.items()},
        tools=tuple(move.tools),
        soil=move.soil,
        skill=next((VERBS[one.verb].skill for one in (move.main, *move.clauses) if one.verb in VERBS), ""),
        temperature=move.temperature,
        until=move.clauses[-1].until,
        timer=timer,
        remind=f"{tending.capitalize()} the {timer if tending in ('stir', 'check', 'whisk') else food}."
        if every
        else "",
        remind_every=every,
        picture=picture.name if picture else "",
        source=move.source,
        keeps=move.keeps,
        preheat=is_heating
        and has_oven
        and bool(move.temperature)
        and "temperature" not in move.assumed
        and not move.ingredients,
        calls=tuple(sorted(_calls(move, food), key=lambda call: call.at)),
        remarks=(*filter(None, [text_of(move.remarks)]), *move.advice),
        part=move.part or move.clauses[0].section,
        assumed=tuple(sorted(move.assumed | ({"within"} if move.within else set()))),
        guessed=tuple(sorted(move.guessed)),
    )


def _last_meat(move: CookMove, moves: Iterable[CookMove]) -> str:
    so_far = [*takewhile(lambda other: other is not move, moves), move]
    return next((other.handles_raw for other in reversed(so_far) if other.handles_raw), "")


def _calls(move: CookMove, food: str) -> Iterator[Call]:
    last = move.clauses[-1]
    if move.wait > 1 and last.time and Hint.EACH_SIDE in last.hints and not last.calls and move.heat:
        yield Call(move.wait // 2, f"Turn the {food}.")
    for one in move.interruptions:
        say = text_of(one.clauses) or (
            f"{one.moment.say}." if " " in one.moment.say else f"{one.moment.say} the {food}."
        )
        yield Call(min(max(one.moment.at(move.wait), 1), move.wait - 1), say, tuple(one.ingredients))


def _timer(move: CookMove) -> str:
    """The one food that the author says is waiting. Without one, the timer goes by the dish's name."""
    if move.act is Act.PREHEAT or move.heat == "kettle":
        return move.heat.replace("-", " ")
    if move.act is Act.WARM:
        return next((food.name for food in move.foods if food.kind == "fat"), "")
    for foods in (move.main.foods, move.foods):
        named = {
            food.name: food
            for food in foods
            if food.kind not in STAPLE_KINDS and food.name not in _NAMES_NOTHING
        }
        if len(named) == 1 and (food := next(iter(named.values()))).kind in _NAMES_A_TIMER:
            is_only_added = not move.main.foods and move.heat == "oven"
            return "" if is_only_added and food.kind not in ("made", "meat", "fish") else food.said.lower()
        if named:
            return ""
    return (
        "water"
        if move.act is Act.BOIL
        and all(food.name in ("water", "salt") for food in move.foods)
        and "water" in move.text
        else ""
    )


def _name(move: CookMove) -> str:
    """Such as "chop-onion"."""
    main = move.main
    food = next((food.name for food in main.used if food.kind != "group"), "")
    return slug(f"{main.verb or main.act} {food}") or "step"
