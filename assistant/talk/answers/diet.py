"""Whether a dish has some food, or a family such as dairy. People ask for allergies, so doubts are told."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from assistant.talk.answers.asking import Answer, Asking, joined, some
from assistant.talk.answers.method import authors_line
from assistant.talk.answers.pantry import food_names, food_phrases, lines_of, totals
from assistant.talk.answers.passages import DishIndex
from assistant.talk.answers.subject import OVER
from assistant.talk.understanding.picking import stems
from recipes.lexicon.families import avoided_as, contents_of, families
from recipes.lexicon.words import singular

Pools = Mapping[str, Sequence[str]]
"""Ingredient lines, by the name of their dish or part."""


def contains(ask: Asking) -> Answer:
    language, subject = ask.language, ask.subject
    diets = language.table("diets")
    diet = next((singular(word) for word in subject.words if singular(word) in diets), "")
    pairs = [" ".join(pair) for pair in zip(subject.words, subject.words[1:], strict=False)]
    in_title = {stem for dish in subject.titled for stem in stems(dish.recipe.title, language)}
    named = [word for word in (*pairs, *subject.words) if avoided_as(word) in families()]
    named = [word for word in named if not in_title.issuperset(stems(word, language))] or named[:1] * ask.has(
        "allergy"
    )
    # "Do I need eggs?" asks for an ingredient, and "is there egg in it?" for all that holds some.
    if named and ask.has("needing") and not ask.has("allergy"):
        named = []
    if not subject.is_named and (
        unknown := [
            word
            for word in subject.strangers
            if word not in " ".join(named)
            and singular(word) in language.lists["parts"] | language.lists["dishes"]
        ]
    ):
        return ask.answer("food.absent", name=unknown[0])
    if diet or named or ask.has("allergens"):
        avoided = diets[diet].split(", ") if diet else list(dict.fromkeys(map(avoided_as, named)))
        dishes = [
            dish
            for dish in subject.titled
            if dish.names & subject.things - set(stems(" ".join(named), language))
            or not subject.things & dish.names
        ]
        pools = _pools(ask, dishes)
        answer = _families(ask, pools, avoided, diet) if avoided else _allergens(ask, pools)
        return replace(answer, about=dishes[0].recipe if dishes else None)
    return _ingredient(ask)


def _pools(ask: Asking, dishes: Sequence[DishIndex]) -> Pools:
    part, among = ask.subject.part, dishes or ask.where.dishes
    if lines := [line for dish in among if part for line in dish.lines_of(part)]:
        return {part: lines}
    return {ask.name(dish.recipe): dish.recipe.all_ingredients for dish in among}


def _families(ask: Asking, pools: Pools, avoided: Sequence[str], diet: str) -> Answer:
    words, join = ask.words, ask.language.join
    found = {
        name: [line for line in lines if contents_of(line).families.intersection(avoided)]
        for name, lines in pools.items()
    }
    holding = words.placed(
        "name.in_dish",
        [(name, some(food_names(lines, words), 4, words)) for name, lines in found.items() if lines],
    )
    clear = [name for name, lines in found.items() if not lines]
    rest = {name: [one for one in lines if one not in found[name]] for name, lines in pools.items()}
    rest = {name: lines for name, lines in rest.items() if lines or name in clear}
    what = join([ask.language.table("family_names").get(name, name) for name in avoided], "or")
    scope = words.say("name.the", name=clear[0]) if len(pools) == 1 and clear else words.say("name.this_meal")
    if not holding:
        text = words.say("diet.none", what=what, scope=scope)
    else:
        text = (
            words.say("diet.some", what=what, foods=join(holding))
            if not diet
            else words.say("diet.unfit", foods=join(holding))
        )
        if clear:
            text += " " + words.say(
                "diet.others_clear", dishes=join([words.say("name.the", name=name) for name in clear], "or")
            )
    return Answer(" ".join(filter(None, (text, _doubts(ask, rest, avoided)))))


def _allergens(ask: Asking, pools: Pools) -> Answer:
    words, lines = ask.words, [line for own in pools.values() for line in own]
    listed = ask.language.table("allergens")["listed"].split(", ")
    found = {name: [line for line in lines if name in contents_of(line).families] for name in listed}
    names = ask.language.table("family_names")
    each = [
        words.say("name.in_dish", text=names.get(name, name), dish=some(food_names(own, words), 2, words))
        for name, own in found.items()
        if own
    ]
    scope = words.say("name.the", name=next(iter(pools))) if len(pools) == 1 else words.say("name.this_meal")
    text = words.say("diet.allergens" if each else "diet.no_allergens", foods="; ".join(each), scope=scope)
    return Answer(
        " ".join(filter(None, (text, _doubts(ask, pools, [name for name in listed if not found[name]]))))
    )


def _doubts(ask: Asking, pools: Pools, avoided: Sequence[str]) -> str:
    """The foods that we do not know, or whose makes differ. None is ever left out."""
    lines = [line for own in pools.values() for line in own]
    unsure = [
        one for one in lines if contents_of(one).unknown or contents_of(one).may_hold.intersection(avoided)
    ]
    unlisted = [ask.words.say("food.unlisted", dish=name) for name, own in pools.items() if not own]
    told = (
        [ask.words.say("diet.unsure", foods=ask.language.join(food_names(unsure, ask.words), "or"))]
        if unsure
        else []
    )
    return " ".join((*told, *unlisted))


def _ingredient(ask: Asking) -> Answer:
    """Whether the meal takes one food, and where; and whether it will be needed again."""
    words, where = ask.words, ask.where
    asked, places = food_phrases(ask)
    if not asked or ask.subject.verbs or ask.has("need_to"):
        return authors_line(ask)
    placed = {stem for place in places for stem in stems(place, ask.language)}
    titled = [
        dish for dish in ask.subject.titled if placed & dish.names or not ask.subject.things & dish.names
    ]
    pools: Pools = (
        _pools(ask, titled)
        if places or titled
        else {ask.name(one.recipe): one.recipe.all_ingredients for one in where.dishes}
    )
    every = [line for own in pools.values() for line in own]
    found = [line for food in asked for line in lines_of(food, every, ask)]
    if not found:
        if len(pools) == 1 and where.dishes[1:]:
            return ask.answer("food.absent_from", name=asked[0], place=next(iter(pools)))
        near = [line for word in asked[0].split() for line in lines_of(word, every, ask)]
        if near or ask.subject.things & set(stems(asked[0], ask.language)):
            return authors_line(ask)
        return ask.answer("food.absent", name=asked[0])
    if ask.has("again") and ask.view:
        pools = {ask.name(dish.recipe): _still_to_use(ask, dish) for dish in titled or where.dishes}
    shares = [
        words.say("name.for", text=ask.language.join(totals(own, words)), place=name)
        for name, lines in pools.items()
        if (own := [line for line in lines if line in found])
    ]
    key = "diet.takes" if not ask.has("again") else "diet.still_takes" if shares else "diet.used_up"
    answer = replace(ask.answer(key, amounts=ask.language.join(shares), name=asked[0]), foods=asked[0])
    uses = [
        one for one in ask.subject.passages if ask.subject.things & one.said and where.status(one) not in OVER
    ]
    return joined(
        answer,
        words.say("line.it_says", text=ask.quote(uses[-1], 14))
        if uses and len(shares) == 1 and ask.has("what_for")
        else "",
    )


def _still_to_use(ask: Asking, dish: DishIndex) -> list[str]:
    live = [one.step for one in dish.passages if ask.where.status(one) not in (*OVER, "waiting")]
    return [*(line for step in live for line in step.all_ingredients), *dish.recipe.loose_ingredients]
