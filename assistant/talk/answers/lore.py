"""What holds in any meal: conversions, substitutes, techniques and rescues. Nothing is guessed."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from assistant.talk.answers.asking import Answer, Asking, joined
from assistant.talk.answers.equipment import oven_setting
from assistant.talk.answers.method import authors_line, beyond
from assistant.talk.answers.pantry import food_phrases, lines_of
from assistant.talk.answers.subject import OVER
from assistant.talk.understanding.picking import pick, shared, stems, with_families
from assistant.talk.understanding.words import plain_words
from recipes.amounts import Amount, Unit, convert, find_unit, parse_ingredient
from recipes.amounts.mentions import mentions
from recipes.lexicon.numbers import CARDINALS

_LEAST = 0.12
"""A smaller part of a unit is no use to a cook who did not ask for it."""


def conversion(ask: Asking) -> Answer:
    """An amount in another unit. With none given, that of the food or the step that is meant."""
    text = ask.subject.text
    figures = [one for one in mentions(text) if one.amount.unit]
    rest = text
    for one in reversed(figures):
        rest = f"{rest[: one.start]} {rest[one.end :]}"
    units = [unit for word in (ask.intent.target, *rest.split()) if (unit := _unit(ask, word))]
    unit = units[0] if ask.intent.target and units else units[-1] if units else None
    if not unit:
        return ask.answer("lore.no_conversion")
    if figures:
        given = figures[0].amount
        if not figures[0].names_scale and figures[0].dimension == "temperature":
            given = Amount(given.quantity, find_unit("°C" if unit.system == "us" else "°F"))
        food = " ".join(
            word
            for word in rest.split()
            if not ask.language.stems("foods").isdisjoint(stems(word, ask.language))
        )
        amounts = [(given, food)]
    elif unit.dimension == "temperature" and (bare := re.search(r"\b\d{2,3}\b", text)):
        amounts = [(Amount(int(bare[0]), find_unit("°C" if unit.system == "us" else "°F")), "")]
    else:
        amounts = _at_hand(ask, unit)
    if told := _converted(ask, amounts, unit, least=0 if figures else _LEAST):
        return Answer(told, ask.subject.anchor)
    weighs = unit.is_measure and any(one.unit and one.unit.is_measure for one, _ in amounts)
    return ask.answer("lore.depends" if weighs else "lore.no_conversion")


def _at_hand(ask: Asking, unit: Unit) -> list[tuple[Amount, str]]:
    subject = ask.subject
    passages = [*(subject.passages if subject.is_named else ()), *filter(None, [subject.anchor])]
    if not unit.is_measure:
        own = [
            one.amount
            for passage in passages[:1]
            for one in mentions(f"{passage.step.do} {passage.step.until}")
            if one.dimension == unit.dimension
        ]
        live = [one for one in ask.where.passages.values() if ask.where.status(one) not in OVER]
        ovens = (oven_setting(ask, one) for one in (*passages, *live) if unit.dimension == "temperature")
        return [(one, "") for one in own[:1] or list(filter(None, ovens))[:1]]
    lines = [line for passage in passages[:1] for line in passage.step.ingredients]
    if foods := food_phrases(ask)[0] if subject.things else []:
        every = [line for passage in passages[:1] for line in passage.recipe.all_ingredients]
        lines = lines_of(foods[0], lines, ask) or lines_of(foods[0], every, ask)
    return [(item.amount, item.food) for item in map(parse_ingredient, lines) if item.amount]


def in_unit_asked(ask: Asking, lines: Sequence[str]) -> str:
    """For "how many cups of flour?", where the recipe weighs it."""
    unit = next(
        (found for word in ask.subject.words if (found := _unit(ask, word)) and found.is_measure), None
    )
    items = [item for item in map(parse_ingredient, lines) if item.amount and item.amount.unit != unit]
    if not unit or len(lines) > 1 or not items or not items[0].amount or not ask.has("in_unit"):
        return ""
    result = convert(items[0].amount, unit, items[0].food)
    return (
        ask.words.say("lore.that_is", result=ask.words.amount(_round(result).rounded()))
        if result and result.quantity >= _LEAST
        else ""
    )


def _converted(ask: Asking, amounts: Sequence[tuple[Amount, str]], unit: Unit, least: float) -> str:
    told = []
    for amount, food in amounts:
        if amount.unit == unit:
            told.append(ask.words.say("food.list", amounts=ask.words.amount(amount, food)))
        elif (result := convert(amount, unit, food)) and result.quantity >= least:
            said = _round(result).rounded()
            key = "lore.equals" if math.isclose(said.quantity, result.quantity) else "lore.about"
            told.append(
                ask.words.say(key, given=ask.words.amount(amount, food), result=ask.words.amount(said))
            )
    return " ".join(told)


def _unit(ask: Asking, word: str) -> Unit | None:
    name = ask.language.table("unit_names").get(word, word)
    return find_unit(name) if word and word not in ask.language.lists["small"] else None


def _round(amount: Amount) -> Amount:
    whole = amount.quantity >= 10 or (amount.unit and amount.unit.dimension == "temperature")
    return (
        Amount(round(amount.quantity), amount.unit, amount.up_to and round(amount.up_to)) if whole else amount
    )


def substitute(ask: Asking) -> Answer:
    words, language = ask.words, ask.language
    lacking, offered = _swap(ask)
    every = [line for dish in ask.subject.dishes or ask.where.dishes for line in dish.recipe.all_ingredients]
    lacking = lacking or _replaced_by(ask, offered, every)
    own = set(stems(lacking, language))
    # Butter's substitute is none for peanut butter.
    sorts = own & language.stems("foods")
    lines = [
        one
        for one in lines_of(lacking, every, ask)
        if sorts <= set(with_families(stems(one, language), language))
    ]
    names = [lacking, *(parse_ingredient(line).food for line in lines[:1])]
    found = next(
        filter(None, (_look_up(ask, "substitutes", name, by_head=True) for name in reversed(names))), ""
    )
    found = found or (
        _look_up(ask, "substitutes", names[-1].split()[-1], by_head=True)
        if lines and ask.language.pattern("same_sort").search(names[-1])
        else ""
    )
    calls = words.say("line.calls", amounts=words.ingredients(lines[:1])) if lines else ""
    remarks = [
        one
        for dish in ask.where.dishes
        for text in (
            dish.recipe.notes,
            *(note for step in dish.recipe.steps for note in step.remarks),
            *lines,
        )
        for one in ask.sentences(text)
    ]
    if note := next(
        (
            one
            for one in remarks
            if own and own <= set(stems(one, language)) and language.pattern("alternative").search(one)
        ),
        "",
    ):
        return ask.answer("line.the_recipe_says", text=words.continued(note))
    if ask.has("leaving_out") and not offered and lines:
        return replace(joined(ask.answer("lore.not_optional", name=lacking), found or calls), foods=lacking)
    if lines and offered and (offered.split()[0] in CARDINALS or offered[0].isdigit()):
        return replace(joined(Answer(calls), words.say("lore.too_few")), foods=lacking)
    wanted = [stem for stem in stems(offered, language) if stem not in own]
    is_same_food = bool(own) and own <= set(stems(offered, language))
    if is_same_food and language.pattern("any_sort").search(found):
        wanted = []
    elif is_same_food and _is_of_another(ask, wanted, own, found):
        found = ""
    if not found and not lacking and not offered and ask.where.dishes:
        return authors_line(ask)
    if not found:
        key = "lore.unsure_substitute" if offered else "lore.no_substitute"
        answer = joined(ask.answer(key, name=offered or lacking or words.say("name.that")), calls)
    elif wanted and shared(wanted, stems(found, language)) < len(wanted):
        answer = joined(
            ask.answer("lore.unsure_substitute", name=offered),
            calls,
            "" if is_same_food else found,
        )
    else:
        unused = (
            words.say("lore.not_needed", name=lacking)
            if every and not lines and lacking not in language.lists["tools"]
            else ""
        )
        answer = joined(Answer(found), calls if offered or (lines and ask.has("which_kind")) else unused)
    return replace(answer, foods=lacking)


def _is_of_another(ask: Asking, forms: Sequence[str], food: set[str], entry: str) -> bool:
    """Whether an entry has the offered form of another food: ground coriander, for ground cumin."""
    others = ask.language.stems("foods") - ask.language.stems("food_kinds") - food
    words = map(ask.language.stem, plain_words(entry, ask.language))
    return any(word in forms and after in others for word, after in pairwise(words))


def _replaced_by(ask: Asking, offered: str, lines: Sequence[str]) -> str:
    """The meal's food for which the table names this one: the butter, for "can I use margarine?"."""
    wanted = set(stems(offered, ask.language))
    entries = (
        (food, _look_up(ask, "substitutes", food, by_head=True))
        for food in (parse_ingredient(line).food for line in lines)
    )
    by_table = (food for food, entry in entries if wanted and wanted <= set(stems(entry, ask.language)))
    family = set(with_families(list(wanted), ask.language)) - wanted - ask.language.stems("food_kinds")
    foods = (parse_ingredient(line).food for line in lines)
    return next(by_table, "") or next(
        (one for one in foods if family.intersection(with_families(stems(one, ask.language), ask.language))),
        "",
    )


def _swap(ask: Asking) -> tuple[str, str]:
    """The food that is lacking, and the one that the cook offers in its place, if any."""
    language, subject = ask.language, ask.subject

    def food_in(text: str) -> str:
        run: list[str] = []
        for word in text.split():
            own = stems(word, language)
            if own and language.stems("framing").isdisjoint(own) and word not in language.lists["negations"]:
                run.append(word)
            elif run:
                break
        return " ".join(run)

    lacking = offered = ""
    # What is offered keeps the cook's own name: their bacon is not the recipe's pancetta.
    as_said = " ".join(plain_words(ask.intent.said or ask.intent.subject, language))
    for pattern in language.table("patterns")["swaps"]:
        if found := re.search(pattern, subject.text):
            lacking = lacking or food_in(found.groupdict().get("lacking") or "")
        if found := re.search(pattern, as_said):
            offer = language.pattern("in_place").split(found.groupdict().get("offered") or "")[0]
            offered = offered or food_in(offer)
    if not lacking or not stems(lacking, language):
        # "Can I use dried oregano?" stands in for the recipe's own.
        own = [
            word
            for word in (*reversed(offered.split()), *subject.words)
            if subject.things.intersection(stems(word, language))
        ]
        lacking = (
            next(iter(own), "")
            or " ".join(sorted(subject.things))
            or (" ".join(subject.strangers) if not offered else "")
        )
    return lacking, offered if offered != lacking else ""


def technique(ask: Asking) -> Answer:
    """The author's way, where the recipe speaks of this very thing, and else the table's."""
    said = [word for word in ask.subject.words if ask.subject.things.isdisjoint(stems(word, ask.language))]
    entry = _look_up(ask, "techniques", " ".join(said), by_head=False)
    line = authors_line(ask) if ask.where.dishes and not ask.subject.is_absent else Answer()
    if not entry and ask.subject.others and ask.has("meaning") and (found := beyond(ask)).about:
        return found
    is_its_own = not ask.subject.verbs.keys().isdisjoint(stems(line.text, ask.language))
    if entry and (ask.has("meaning") or not is_its_own or not ask.subject.is_named):
        return Answer(entry)
    if line.text and (ask.subject.verbs or not ask.has("meaning") or ask.has("do_you_mean")):
        return joined(line, entry)
    return ask.answer("about.unknown")


def rescue(ask: Asking) -> Answer:
    """First aid for food that has gone wrong."""
    entries = ask.language.file("lore")["rescues"].items()
    text = " ".join((ask.subject.text, ask.intent.around.casefold()))
    found = next((advice for pattern, advice in entries if re.search(pattern, text)), "")
    return Answer(found) if found else ask.answer("about.trouble")


def _look_up(ask: Asking, table: str, said: str, *, by_head: bool) -> str:
    """The entry whose whole name was said. `by_head`, little else may be: peanut butter is no butter."""
    language = ask.language
    heard = stems(said, language)
    if by_head:
        heard = tuple(stem for stem in heard if stem not in language.stems("qualities"))
    entries = [
        (name, text)
        for names, text in language.file("lore")[table].items()
        for name in names.split(", ")
        if shared(own := stems(name, language), heard) == len(own) and (not by_head or len(own) == len(heard))
    ]
    return next(iter(pick(said, entries, language)), "")
