"""Ingredient lines: which of them some words name, and how several are said together."""

from __future__ import annotations

from collections.abc import Sequence

from assistant.talk.answers.asking import Asking
from assistant.talk.saying.wording import Wording
from assistant.talk.understanding.picking import shared, stems, with_families
from recipes.amounts import Amount, add_up, parse_ingredient
from recipes.lexicon.words import plural


def food_phrases(ask: Asking) -> tuple[list[str], list[str]]:
    """The foods that are asked about, and those that only say where: the salt, and "for the potatoes"."""
    language, subject = ask.language, ask.subject
    lists, edible = language.lists, language.stems("foods") | subject.things
    plain = (
        language.stems("framing")
        | language.stems("measures")
        | language.stems("tools")
        | language.stems("vague_foods")
    )
    runs: list[tuple[list[str], list[str]]] = [([], [])]
    for word in _with_commas(ask):
        own = stems(word, language)
        is_verb = any(stem in subject.verbs or stem in language.stems("verbs") for stem in own)
        after_much = runs[-1][0][-1:] in (["much"], ["many"]) and not runs[-1][1]
        is_food = not edible.isdisjoint(own) and not (subject.verbs.keys() & set(own) and not after_much)
        if own and not word[0].isdigit() and (is_food or not is_verb) and (is_food or plain.isdisjoint(own)):
            runs[-1][1].append(word)
        elif runs[-1][1]:
            runs.append(([word], []))
        else:
            runs[-1][0].append(word)
    asked: list[str] = []
    places: list[str] = []
    for lead, run in runs:
        counted = not asked and lead[-1:] in (["much"], ["many"])
        if not run or (edible.isdisjoint(stems(" ".join(run), language)) and not counted):
            continue
        joints = [word for word in lead if word not in lists["articles"]]
        listed = bool(joints) and all(word == "," or word in lists["ands"] for word in joints)
        is_place = joints[-1] in lists["prepositions"] if joints else False
        is_asked = (listed and not places) if asked else not is_place
        (asked if is_asked else places).append(" ".join(run))
    titles = [stems(dish.recipe.title, language) for dish in subject.titled]
    if (
        not asked
        and places
        and not subject.part
        and not any(set(stems(places[0], language)) <= set(one) for one in titles)
    ):
        asked = [places.pop(0)]
    if not asked and not places and subject.things:
        asked = [" ".join(sorted(subject.things))]
    return asked or places[:1] * (not subject.part), places if asked else places[1:]


def _with_commas(ask: Asking) -> list[str]:
    said = (ask.intent.said or ask.intent.subject).casefold()
    return [one for word in ask.subject.words for one in ([word, ","] if f"{word}," in said else [word])]


def lines_of(said: str, lines: Sequence[str], ask: Asking) -> list[str]:
    """The lines for a food: olive oil is found by "oil" and "good olive oil", not by "sesame oil"."""
    language, here = ask.language, ask.where.here
    wanted = stems(said, language)
    foods = {line: stems(parse_ingredient(line).food, language) for line in lines}
    fitting = [line for line in lines if shared(wanted, foods[line]) == len(wanted)]
    by_head = [line for line in fitting if shared(foods[line][-1:], wanted)]
    within = [line for line in lines if foods[line] and shared(foods[line], wanted) == len(foods[line])]
    exact = [line for line in fitting if len(foods[line]) == len(wanted)]
    at_hand = [foods[line] for line in by_head if here and line in here.step.ingredients]
    closest = [line for line in by_head if foods[line] in at_hand] if at_hand else exact
    broader = [line for line in within if shared(wanted[-1:], foods[line])]
    anywhere = (
        line
        for line in lines
        if shared(wanted, with_families(stems(line, language), language)) == len(wanted)
    )
    return (closest or by_head or fitting or broader or list(anywhere)) if wanted else []


def food_names(lines: Sequence[str], words: Wording) -> list[str]:
    """Each food once, without amounts."""
    names = (words.uncapitalised(parse_ingredient(line).food) for line in lines)
    return list({stems(name, words.language): name for name in names}.values())


def totals(lines: Sequence[str], words: Wording) -> list[str]:
    """Each food once, with its amounts added up."""
    by_food: dict[tuple[str, ...], list[str]] = {}
    for line in lines:
        item = parse_ingredient(line)
        plain = item.amount and not item.size and not item.per_person
        by_food.setdefault(stems(item.food, words.language) if plain else (line,), []).append(line)
    said: list[str] = []
    for same in by_food.values():
        items = [parse_ingredient(line) for line in same]
        if len(same) == 1 or items[0].size or items[0].per_person or not items[0].amount:
            said += map(words.ingredient, same if items[0].amount else same[:1])
            continue
        food = items[0].food
        *others, last = add_up([item.amount for item in items if item.amount], food)
        said += [words.amount(total) if total.unit else _of(total, food, words) for total in others]
        said.append(_of(last, food, words))
    return said


def _of(total: Amount, food: str, words: Wording) -> str:
    return words.amount(total, plural(food) if total.unit is None and total.most > 1 else food)
