"""Which move takes each line of the ingredient list, and whether it takes all of it."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import takewhile
from typing import NamedTuple

from recipes.amounts import Amount, parse_ingredient, scale_line
from recipes.importing.building.doubts import AMOUNT, Doubts, quotation
from recipes.importing.building.move import CookMove
from recipes.importing.reading.foods import EVERYTHING
from recipes.importing.reading.pantry import ListedFood
from recipes.importing.reading.record import NamedFood, Naming, ReadClause, Share
from recipes.importing.reading.words import stems_of
from recipes.lexicon.dishes import GROUPS, STAPLE_KINDS
from recipes.lexicon.hints import Hint
from recipes.lexicon.verbs import GRAMMAR, Act

_OFTEN_SHARED = STAPLE_KINDS | {"cheese", "herb", "other"}
_TASTING = frozenset({"adjust", "taste", "check"})
_GATHERING = frozenset(
    {"add", "put", "place", "mix", "combine", "blend", "whisk", "stir", "toss", "puree", "beat", "pour"}
)
_COOKING = frozenset({"heat", "boil", "simmer", "cook", "process", "pulse"})
"""These gather "the ingredients", though "everything" after them is only what the pot holds."""


class FoodUse(NamedTuple):
    """One place where the method names a food."""

    move: CookMove
    clause: ReadClause
    food: NamedFood
    lines: list[str]
    """Where a line that it takes is put: with the move, or with something done inside its wait."""


def hand_out(
    moves: Sequence[CookMove], pantry: Sequence[ListedFood], doubts: Doubts
) -> dict[int, list[FoodUse]]:
    """Gives each line to its first use. Returns the uses of each line that has any, by its place."""
    uses = list(_uses(moves))
    if not pantry:
        _list_from_method(uses)
    found: dict[int, list[FoodUse]] = defaultdict(list)
    unsure: set[int] = set()
    named = [use for use in uses if _is_sure(use)]
    for use in named:
        lines = _meant(use, named, found, pantry, doubts)
        unsure.update(lines if len(lines) > 1 and not _means_all(use) else ())
        for line in lines:
            found[line].append(use)
    for use in sorted(
        (use for use in uses if not _is_sure(use)),
        key=lambda use: (
            _takes_out(use) or _went_in_before(use, uses),
            use.food.naming is Naming.GROUP and use.clause.act is Act.CUT and len(use.food.lines) > 1,
            use.food.naming.value,
            use.food.is_talk,
            use.food.name == EVERYTHING,
        ),
    ):
        for line in _left_for(use, found, pantry):
            found[line].append(use)
    for index, item in enumerate(pantry):
        owner = next((move for move in moves if move.source == item.listed.instruction), None)
        found[index] = [use for use in found[index] if use.clause.source >= item.listed.instruction]
        if owner and not found[index]:
            found[index].append(
                FoodUse(owner, owner.main, NamedFood(item.name, "", item.kind), owner.ingredients)
            )
        if found[index]:
            _give(item, found[index], is_unsure=index in unsure)
    return {index: own for index, own in found.items() if own}


def tell_of_unnamed(
    chain: Sequence[CookMove], pantry: Sequence[ListedFood], uses: Mapping[int, Sequence[FoodUse]]
) -> None:
    """Lines that no move takes are read out with most of their heading's, or else at the start."""
    unnamed: dict[str, list[str]] = defaultdict(list)
    for index, item in enumerate(pantry):
        if index not in uses and item.parsed.amount and not item.is_spare:
            unnamed[item.listed.section].append(item.listed.text.rstrip("."))
    for heading, lines in unnamed.items():
        takers = Counter(
            own[0].move for index, own in uses.items() if heading and pantry[index].listed.section == heading
        )
        move = max(takers, key=takers.__getitem__, default=chain[0])
        # Heard just after an order, a bare list would be taken for more to put in.
        lead = f'Under "{heading}", the list also has' if heading else "At some point you will also need"
        move.advice.append(f"{lead if uses else 'The list has'} {'; '.join(lines)}.")


def _uses(moves: Sequence[CookMove]) -> Iterator[FoodUse]:
    for move in moves:
        for clause in move.clauses:
            for food in clause.foods:
                calls = (
                    one
                    for one in move.interruptions
                    if one.moment in clause.calls and food.said in one.moment.say
                )
                yield FoodUse(move, clause, food, next((one.ingredients for one in calls), move.ingredients))
        for one in move.interruptions:
            yield from (
                FoodUse(move, clause, food, one.ingredients)
                for clause in one.clauses
                for food in clause.foods
            )


def _meant(
    use: FoodUse,
    named: Sequence[FoodUse],
    found: dict[int, list[FoodUse]],
    pantry: Sequence[ListedFood],
    doubts: Doubts,
) -> list[int]:
    """Of several lines of one food: by the format, the amount, the heading, or the company it keeps."""
    lines = list(use.food.lines)
    if len(lines) < 2 or _means_all(use):
        return lines
    heading = _heading_words(use.clause.section) | {
        food.name for food in use.clause.foods if food.kind == "made"
    }
    stated = _stated(use)

    def is_spoken_for(line: int) -> bool:
        """Whether the line waits for a later step, which gives its very amount."""
        amounts = (_stated(other) for other in named if line in other.food.lines and other.food.amount)
        return not found[line] and any(one and one == pantry[line].parsed.amount for one in amounts)

    def company(is_near: list[FoodUse]) -> Counter[str]:
        return Counter(
            pantry[other.food.lines[0]].listed.section
            for other in is_near
            if len(other.food.lines) == 1 and other.food.naming is Naming.NAME
        )

    in_move = company([other for other in named if other.move is use.move])
    in_paragraph = company([other for other in named if other.clause.source == use.clause.source])

    def fit(line: int) -> tuple[int, ...]:
        item = pantry[line]
        return (
            item.listed.instruction == use.clause.source,
            bool(stated) and stated == item.parsed.amount,
            bool(_heading_words(use.clause.section) & _heading_words(item.listed.section)),
            not is_spoken_for(line),
            in_move[item.listed.section],
            in_paragraph[item.listed.section],
            bool(heading & _heading_words(item.listed.section)),
            not item.is_spare or any(found[other] for other in lines),
            not found[line],
            bool(item.parsed.amount),
        )

    best = max(map(fit, lines))
    lines = [line for line in lines if fit(line) == best]
    texts = [pantry[line].listed.text for line in lines]
    if len(lines) > 1 and not found[lines[0]]:
        if len(set(texts)) == 1:
            return lines[:1]
        if not any(other is not use and other.food.lines == use.food.lines for other in named):
            return lines
        question = f"Which {use.food.said} is meant in {quotation(use.clause)}?"
        answer = doubts.ask(AMOUNT, f"{use.clause.source}-{use.food.name}", question, texts)
        if answer in texts:
            return [lines[texts.index(answer)]]
        use.move.guessed.add("ingredients")
    return lines


def _stated(use: FoodUse) -> Amount | None:
    return parse_ingredient(f"{use.food.amount} {use.food.said}").amount


def _means_all(use: FoodUse) -> bool:
    """ "The sugars" are both of them."""
    return use.food.kind in STAPLE_KINDS and use.food.said.lower() == f"{use.food.name}s"


def _heading_words(section: str) -> set[str]:
    return set(stems_of(section)) - GRAMMAR["verb_signs"] - {"and", "make", EVERYTHING}


def _left_for(use: FoodUse, found: dict[int, list[FoodUse]], pantry: Sequence[ListedFood]) -> list[int]:
    """The lines that nothing names more surely, of those that "the spices" or "the sauce" could mean."""
    lines = [line for line in use.food.lines if not found[line]]
    if use.food.naming is not Naming.GROUP:
        return lines if len(lines) == 1 or use.food.said.endswith("s") else []
    if use.food.is_talk or use.clause.act in (Act.LIFT, Act.REST) or use.clause.verb in _TASTING:
        return []
    heading = _heading_words(use.clause.section) | {one.name for one in use.clause.used if one.kind == "made"}
    own = [line for line in lines if heading & _heading_words(pantry[line].listed.section)]
    is_gathered = use.clause.verb in _GATHERING or (own and use.clause.verb in ("make", "prepare"))
    is_gathered = is_gathered or (use.clause.verb in _COOKING and use.food.said.lower() == "ingredients")
    if use.food.name in (EVERYTHING, "liquid") and not is_gathered:
        return []
    lines = own or lines
    is_one_part = len({pantry[line].listed.section for line in lines}) == 1
    return lines if is_one_part or use.food.name not in (EVERYTHING, "liquid") else []


def _is_sure(use: FoodUse) -> bool:
    return use.food.naming is Naming.NAME and not (use.food.is_talk or _greases(use) or _takes_out(use))


def _takes_out(use: FoodUse) -> bool:
    """The bay leaf that is removed at the end went in with "all the ingredients"."""
    return use.clause.verb == "discard" or (
        use.clause.verb == "remove" and use.food.kind in ("herb", "spice")
    )


def _went_in_before(use: FoodUse, uses: Sequence[FoodUse]) -> bool:
    """The rice of "until the rice is tender" went in with "the remaining ingredients"."""
    return use.food.is_talk and any(
        other.food.naming is Naming.GROUP and not set(other.food.lines).isdisjoint(use.food.lines)
        for other in takewhile(lambda other: other is not use, uses)
    )


def _greases(use: FoodUse) -> bool:
    """The butter that greases a tin is seldom the butter on the list."""
    return Hint.LINING in use.clause.hints and use.food.kind in ("fat", "dry") and not use.clause.appliance


def _give(item: ListedFood, uses: Sequence[FoodUse], *, is_unsure: bool) -> None:
    first, *later = uses
    line, shares = item.listed.text, [use.food.share for use in uses]
    parts = [use for use in uses if use.food.share is not Share.ALL]
    is_halved = len(parts) == 2 and parts[0] is first and first.food.share is Share.HALF
    if (
        is_halved
        and parts[1].food.share in (Share.HALF, Share.REST)
        and not (is_unsure or item.is_divided or item.preparation)
    ):
        half = scale_line(line, 0.5)
        if half != line and item.parsed.amount and item.parsed.amount.unit:
            first.lines.append(half)
            parts[1].lines.append(half)
            return
    first.lines.append(line)
    first.move.part = first.move.part or item.listed.section
    again = item.kind in _OFTEN_SHARED and any(
        use.move is not first.move
        and use.clause.act is not Act.LIFT
        and use.clause.verb != "discard"
        and not use.clause.hints & {Hint.REFERS_BACK, Hint.DRAINS}
        for use in later
    )
    stated = _stated(first)
    takes_part = shares[0] is not Share.ALL and not (stated and stated == item.parsed.amount)
    is_shared = (
        takes_part
        or Share.REST in shares[1:]
        or (first.clause.act is not Act.CUT and (again or item.is_divided))
    )
    is_only_use = not later and shares[0] is Share.REST  # "The remaining ingredients".
    if (
        (is_unsure or is_shared)
        and not is_only_use
        and item.parsed.amount
        and first.lines is first.move.ingredients
    ):
        first.move.divided.append(line)


def _list_from_method(uses: Sequence[FoodUse]) -> None:
    """Without a list, each food goes to the move that first names it, to be scaled and shopped for."""
    named: list[NamedFood] = []
    for use in uses:
        food = use.food
        is_known = any(food.name == other.name or other.kind in GROUPS.get(food.name, ()) for other in named)
        if not (is_known or food.is_talk or food.kind in ("made", "group") or use.clause.act is Act.LIFT):
            named.append(food)
            use.lines.append(f"{food.amount} {food.said}".strip())
