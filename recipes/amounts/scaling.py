"""A recipe for another number of servings, or in other units."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import islice

from recipes.amounts.amount import Amount
from recipes.amounts.conversion import as_can_size, in_system
from recipes.amounts.effort import scale_work
from recipes.amounts.ingredient import parse_ingredient
from recipes.amounts.mentions import Mention
from recipes.amounts.prose import food_after, scale_prose
from recipes.amounts.rewriting import Edit, agreeing, converted, edited, packaged, scaled_by, suits, usable
from recipes.amounts.roles import FIXED, roles
from recipes.lexicon.words import plain_words
from recipes.recipe import Recipe, Step

_MOST_FOODS = 1000
_SINGLE = re.compile(r"(?:an?|one)\s", re.IGNORECASE)
_COUNTED_LAST = re.compile(r"(?:\s\w+)?\s(?!(?:large|medium|small|big|more|extra|\w+ed)\b)([a-z]+)(?:[),]|$)")


def scale_recipe(recipe: Recipe, serves: int, units: str = "") -> Recipe:
    """The recipe for so many, in "metric" or "us" units, or else in its own."""
    factor = serves / recipe.serves
    if factor == 1 and not units:
        return recipe
    counted = islice(dict.fromkeys(recipe.all_ingredients), _MOST_FOODS)
    foods = {plain_words(counted_noun(parse_ingredient(line).food)) for line in counted}
    return replace(
        recipe,
        serves=serves,
        steps=scale_work(tuple(_scale_step(step, factor, units, foods) for step in recipe.steps), factor),
        ingredients=tuple(scale_line(line, factor, units) for line in recipe.ingredients),
        parts=tuple(
            replace(part, ingredients=tuple(scale_line(line, factor, units) for line in part.ingredients))
            for part in recipe.parts
        ),
        notes=_in_units(recipe.notes, units),
    )


@lru_cache(maxsize=4096)
def scale_line(line: str, factor: float, units: str = "") -> str:
    """An ingredient line for `factor` times the servings, in its author's words."""
    if factor != 1:
        line = edited(line, _line_edits(line, factor))
    return _line_in_units(line, units) if units else line


def counted_noun(food: str) -> str:
    """The word that takes the plural: "yolk" in "egg yolk", and "leg" in "leg of lamb"."""
    words = re.findall(r"[^\W\d]+", re.split(r"(?<=\w)\s(?:of|with|in|without|per)\s", food)[0])
    return next((word for word in reversed(words) if not re.fullmatch(r"\w{2,}[^e]ed", word)), "")


def _scale_step(step: Step, factor: float, units: str, foods: Collection[str]) -> Step:
    def scaled(text: str) -> str:
        if factor != 1:
            text = _with_single_ones(scale_prose(text, factor, foods), step.ingredients, factor)
        return _in_units(text, units)

    def lines(written: Iterable[str]) -> tuple[str, ...]:
        return tuple(scale_line(line, factor, units) for line in written)

    return replace(
        step,
        divided=lines(step.divided),
        do=scaled(step.do),
        until=_in_units(step.until, units),
        remind=scaled(step.remind),
        calls=tuple(
            replace(call, say=scaled(call.say), ingredients=lines(call.ingredients)) for call in step.calls
        ),
        remarks=tuple(_in_units(remark, units) for remark in step.remarks),
        reheat=step.reheat
        and replace(
            step.reheat, do=_in_units(step.reheat.do, units), until=_in_units(step.reheat.until, units)
        ),
        ingredients=lines(step.ingredients),
    )


def _with_single_ones(text: str, lines: Iterable[str], factor: float) -> str:
    """Words such as "one tortilla" hold for any number of servings, unless they are the step's line."""
    for line in filter(_SINGLE.match, lines):
        if line in text and (found := re.search(rf"\b{re.escape(line)}\b", text)):
            text = edited(text, [(*found.span(), scale_line(line, factor))])
    return text


def _in_units(text: str, units: str) -> str:
    if not units:
        return text
    return converted(text, units, lambda mention: in_system(mention.amount, units, food_after(text, mention)))


def _line_in_units(line: str, units: str) -> str:
    found = roles(line)
    is_given = found.second and (suits(found.amount, units) or suits(found.second.amount, units))

    def conversion(mention: Mention) -> Amount:
        if mention in found.sizes:
            return as_can_size(mention.amount, units)
        is_kept = is_given and mention in found.named
        return mention.amount if is_kept else in_system(mention.amount, units, parse_ingredient(line).food)

    return converted(line, units, conversion)


def _line_edits(line: str, factor: float) -> Iterator[Edit]:
    found = roles(line)
    if FIXED in line or found.per_person:
        return
    has_count = any(not mention.amount.unit for mention in found.growing)
    counted = counted_noun(parse_ingredient(line).food) if has_count else ""
    for mention in found.growing:
        yield scaled_by(line, mention, factor, counted)
        if (
            mention != found.main
            and not mention.amount.unit
            and (noun := _COUNTED_LAST.match(line, mention.end))
        ):
            yield (
                *noun.span(1),
                agreeing(noun[1], usable(mention.amount.times(factor), counted).rounded().most),
            )
    if found.main and not found.main.amount.unit:
        yield from _agreement(
            line, found.main, usable(found.main.amount.times(factor), counted).rounded().most
        )
    elif not found.main and found.size:
        yield from packaged(line, found.size.start, found.size, factor)


def _agreement(line: str, count: Mention, quantity: float) -> Iterator[Edit]:
    """One onion, two onions."""
    if (quantity > 1) == (count.amount.most > 1):
        return
    ingredient = parse_ingredient(line)
    unit = ingredient.amount.unit if ingredient.amount else None
    noun = rf"{unit.word}|{unit.words}" if unit else re.escape(counted_noun(ingredient.food))
    if noun and (found := re.compile(rf"\b(?:{noun})\b", re.IGNORECASE).search(line, count.end)):
        yield *found.span(), agreeing(found[0], quantity)
