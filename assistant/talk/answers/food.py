"""How much of something, and what goes in. No amount is ever made up."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from assistant.talk.answers.asking import MOST_WORDS, Answer, Asking, joined, length
from assistant.talk.answers.lore import in_unit_asked
from assistant.talk.answers.method import authors_line
from assistant.talk.answers.pantry import food_names, food_phrases, lines_of, totals
from assistant.talk.answers.passages import DishIndex, Passage
from assistant.talk.answers.subject import AHEAD
from assistant.talk.reply import Handout
from assistant.talk.understanding.picking import stems, with_families
from recipes.amounts import parse_ingredient
from recipes.lexicon.foods import aisle_of
from recipes.lexicon.words import singular


def amount(ask: Asking) -> Answer:
    asked, places = food_phrases(ask)
    if not asked:
        return authors_line(ask) if ask.subject.others else _of_step(ask, ask.subject.anchor)
    for cue in filter(ask.has, ("saving", "by_turns")):
        if found := _saying(ask, cue):
            return ask.answer("line.says", found, text=ask.quote(found))
    named = {stem for place in places for stem in stems(place, ask.language)}
    titled = [
        dish for dish in ask.subject.titled if named & dish.names or not ask.subject.things & dish.names
    ]
    if not titled and not named.isdisjoint(ask.subject.things):
        # "For the rice" names no dish, but only one dish has rice.
        titled = [dish for dish in ask.subject.dishes if named & dish.foods][:1]
    part = next((singular(place) for place in places if singular(place) == ask.subject.part), "")
    if not part and not asked[1:] and (beside := _beside(ask, asked[0], named, titled)):
        return replace(beside, foods=asked[0])
    answers = [_amount_of(ask, food, titled, part, briefly=bool(asked[1:])) for food in asked]
    return replace(answers[0], text=" ".join(one.text for one in answers), foods=" and ".join(asked))


def _beside(ask: Asking, food: str, place: set[str], titled: Sequence[DishIndex]) -> Answer | None:
    """The salt "in the potato water" is that of the one step which takes the water."""
    found = [
        (one, lines)
        for dish in titled
        for one in dish.passages
        if (place - dish.names) & one.takes & dish.foods
        and (lines := lines_of(food, one.step.ingredients, ask))
    ]
    if len(found) != 1 or found[0][0].step.divided:
        return None
    passage, lines = found[0]
    answer = ask.answer("food.at_step", passage, amounts=ask.words.ingredients(lines), task=ask.gist(passage))
    return joined(answer, in_unit_asked(ask, lines))


def taste(ask: Asking) -> Answer | None:
    """For "is it spicy?", the ingredients that would make it so. None for any other question."""
    asked = ask.language.pattern("tasting").search(ask.subject.text)
    if not asked or ask.subject.is_absent or not (dish := ask.dish):
        return None
    part = ask.subject.part if ask.subject.part and dish.lines_of(ask.subject.part) else ""
    is_one = ask.subject.is_named or ask.has("pointing")
    every = [line for one in ([dish] if is_one else ask.where.dishes) for line in one.recipe.all_ingredients]
    quality = next(name for name, word in asked.groupdict().items() if word)
    giving = ask.language.pattern(f"makes_{quality}")
    if not (lines := list(filter(giving.search, dish.lines_of(part) if part else every))):
        return ask.answer("food.no_taste", dish.recipe)
    amounts = ask.language.join(totals(lines, ask.words))
    name = part or (ask.name(dish.recipe) if is_one else ask.words.say("name.whole_meal"))
    return ask.answer("food.taste", dish.recipe, name=name, amounts=amounts)


def _amount_of(ask: Asking, food: str, titled: Sequence[DishIndex], part: str, *, briefly: bool) -> Answer:
    words, here, anchor = ask.words, ask.where.here, ask.subject.anchor
    dishes = titled or ask.where.dishes
    pools = {dish: dish.lines_of(part) for dish in dishes if part and dish.lines_of(part)}
    part = part if pools else ""
    pools = pools or {dish: list(dish.recipe.all_ingredients) for dish in dishes}
    found = lines_of(food, [line for lines in pools.values() for line in lines], ask)
    by_dish = {
        dish: own for dish, lines in pools.items() if (own := [line for line in lines if line in found])
    }
    lines = [line for own in by_dish.values() for line in own]
    if not lines:
        own_words = set(stems(food, ask.language))
        if any(own_words <= one.said for dish in dishes for one in dish.passages):
            counted = re.compile(rf"\d\S*(?: [\w-]+){{0,2}} {re.escape(food.split()[-1][:4])}")
            found_in = next(
                (
                    one
                    for one in ask.subject.passages
                    if counted.search(one.step.do) and any(one.recipe is dish.recipe for dish in dishes)
                ),
                None,
            )
            if found_in:
                return ask.answer("line.says", found_in, text=ask.quote(found_in))
            return joined(ask.answer("food.no_amount"), authors_line(ask).text)
        scope = part or (ask.name(titled[0].recipe) if titled else "")
        return ask.answer("food.absent_from" if scope else "food.absent", name=food, place=scope)
    total = words.language.join(totals(lines, words))
    in_all = ask.has("in_all") or ask.intent.every or (not ask.view and not titled and not part)
    if in_all and any(parse_ingredient(line).amount for line in lines):
        return joined(ask.answer("food.in_all", amounts=total), in_unit_asked(ask, lines))
    is_here = here and any(dish.recipe is here.recipe for dish in by_dish)
    if here and is_here and (now := [line for line in here.step.all_ingredients if line in lines]):
        return _in_hand(ask, here, now, total if len(lines) > len(now) and not briefly else "")
    near = {dish: lines for dish, lines in by_dish.items() if anchor and dish.recipe is anchor.recipe}
    shown = near or by_dish
    if not any(parse_ingredient(line).amount for lines in shown.values() for line in lines):
        return ask.answer(
            "food.unstated", amounts=words.ingredients([lines[0] for lines in shown.values()][:1])
        )
    used = [
        line
        for dish in shown
        for one in dish.passages
        if ask.where.status(one) in ("done", "waiting")
        for line in one.step.ingredients
    ]
    earlier = [line for own in shown.values() for line in own if line in used]
    to_come = {dish: rest for dish, own in shown.items() if (rest := [one for one in own if one not in used])}
    shown = to_come or shown
    if divided := [one for one in ask.subject.passages if any(line in one.step.divided for line in lines)]:
        return _in_hand(ask, divided[0], [line for line in lines if line in divided[0].step.divided], "")
    shares = words.placed(
        "name.for", [(part or ask.name(dish.recipe), _in_turn(ask, lines)) for dish, lines in shown.items()]
    )
    answer = ask.answer("food.list", next(iter(shown)).recipe, amounts=words.language.join(shares))
    not_now = bool(near) and here is anchor and bool(here and here.step.ingredients) and not briefly
    is_placed = any(
        line in step.all_ingredients for dish in near for step in dish.recipe.steps for line in lines
    )
    return joined(
        answer,
        in_unit_asked(ask, lines),
        words.say("food.went_in", amounts=words.ingredients(earlier))
        if earlier and to_come
        else words.say("food.not_now")
        if not_now and is_placed and to_come
        else "",
    )


def _in_hand(ask: Asking, here: Passage, lines: Sequence[str], total: str) -> Answer:
    amounts = ask.words.ingredients(lines)
    if any(line in here.step.divided for line in lines):
        return joined(
            ask.answer("food.divided", here, amounts=amounts),
            ask.words.say("line.it_says", text=ask.quote(here)),
        )
    if not any(parse_ingredient(line).amount for line in lines):
        return ask.answer("food.unstated", here, amounts=amounts)
    answer = ask.answer("food.here" if total else "food.list", here, amounts=amounts)
    return joined(
        answer, in_unit_asked(ask, lines), ask.words.say("food.meal_takes", amounts=total) if total else ""
    )


def _in_turn(ask: Asking, lines: Sequence[str]) -> str:
    """A food that goes in twice is never given as one sum."""
    said = list(map(ask.words.ingredient, lines))
    return (
        ask.words.say("name.then").join(said)
        if len(said) < 4
        else ask.language.join(totals(lines, ask.words))
    )


def ingredients(ask: Asking) -> Answer:
    """Those of a part, a step, a dish or the whole meal."""
    subject, where = ask.subject, ask.where
    if subject.part and (
        parts := [dish for dish in subject.dishes or where.dishes if dish.lines_of(subject.part)]
    ):
        if len([dish for dish in parts if dish in subject.rivals]) > 1:
            return Answer(which=tuple(dish.recipe for dish in parts))
        said = next((word for word in subject.words if singular(word) == subject.part), subject.part)
        name = said if not parts[1:] else ask.words.say("name.of", text=said, dish=ask.name(parts[0].recipe))
        return _listed(ask, parts[0], name, parts[0].lines_of(subject.part))
    if subject.is_absent and not ask.has("step_words"):
        return ask.absent()
    if not subject.is_named and (ask.intent.every or ask.has("whole_meal") or not ask.view):
        return _of_meal(ask)
    if subject.rivals:
        return ask.which()
    if ask.has("next_step") and ask.cook:
        coming = [one for one in map(where.passage_of, ask.cook.upcoming) if one and one.step.ingredients]
        if found := next(
            (one for one in coming if not subject.titled or one.recipe is subject.titled[0].recipe), None
        ):
            return ask.answer("food.next", found, amounts=ask.words.ingredients(found.step.ingredients))
    dish = ask.dish
    return _within(ask, dish) if dish else _of_meal(ask)


def _within(ask: Asking, dish: DishIndex) -> Answer:
    """The ingredients that are meant, of one dish."""
    subject, where = ask.subject, ask.where
    if ask.has("remaining") and ask.view and not ask.has("other_ingredients"):
        lines = [
            line
            for one in dish.passages
            if where.status(one) in (*AHEAD, "in hand")
            for line in one.step.all_ingredients
        ]
        return ask.answer(
            "food.to_come" if lines else "food.all_in", dish.recipe, amounts=ask.words.ingredients(lines)
        )
    if kinds := [word for word in subject.words if singular(word) in ask.language.lists["food_kinds"]]:
        here = where.here.step.ingredients if where.here and where.here.recipe is dish.recipe else ()
        if lines := _of_kind(ask, kinds[0], here) or _of_kind(ask, kinds[0], dish.recipe.all_ingredients):
            return _listed(ask, dish, ask.name(dish.recipe), lines)
    if ask.has("topping"):
        found = _saying(ask, "topping")
        return _of_step(ask, found) if found else ask.answer("line.unsaid_of", dish.recipe)
    is_whole = ask.has("whole_dish") or (
        subject.titled and subject.things <= dish.names and not subject.verbs and not ask.has("with_it")
    )
    if is_whole and not ask.has("step_words") and not (subject.part and subject.things - dish.names):
        return _listed(ask, dish, ask.name(dish.recipe), dish.recipe.all_ingredients, whole=True)
    if subject.is_named or subject.verbs or subject.others:
        best = next((one for one in subject.doing if one.step.ingredients), None) if subject.verbs else None
        if len(subject.things) > 1 and not subject.verbs:
            # The "garlic butter" is made where both go in.
            best = next(
                (
                    one
                    for one in dish.passages
                    if subject.things <= one.takes | one.holds and subject.things & one.takes
                ),
                None,
            )
        if not best and not subject.verbs and not subject.part and ask.has("with_it"):
            best = next(
                (one for one in subject.passages if one.step.all_ingredients and subject.things & one.said),
                None,
            )
        if subject.part and not best:
            return joined(ask.answer("food.no_part", dish.recipe, name=subject.part), authors_line(ask).text)
        if set(subject.verbs.values()) - {"season"} and not subject.doing:
            return ask.unsaid()
        return _of_step(ask, best or next(iter(subject.doing or subject.passages), None))
    return _of_step(ask, subject.anchor if where.here else None)


def _saying(ask: Asking, cue: str) -> Passage | None:
    """The likeliest step of the subject whose own words have a cue."""
    return next((one for one in ask.subject.passages if ask.language.pattern(cue).search(one.step.do)), None)


def _of_kind(ask: Asking, kind: str, lines: Sequence[str]) -> list[str]:
    if singular(kind) == "spice":
        return [line for line in lines if aisle_of(parse_ingredient(line).food) == "Spices"]
    # Vegetable stock is no vegetable.
    wanted = ask.language.stem(singular(kind))
    heads = {line: stems(parse_ingredient(line).food, ask.language)[-1:] for line in lines}
    return [line for line in lines if wanted in with_families(heads[line], ask.language)]


def _of_step(ask: Asking, passage: Passage | None) -> Answer:
    words = ask.words
    if passage and passage.step.all_ingredients:
        amounts = words.ingredients(passage.step.ingredients or passage.step.all_ingredients)
        if passage is ask.where.here:
            return ask.answer("food.list", passage, amounts=amounts)
        return joined(
            ask.answer("food.for", passage, amounts=amounts),
            words.say("line.it_says", text=ask.quote(passage)),
        )
    if passage:
        return ask.answer(
            "food.nothing_but" if passage is ask.where.here else "line.says", passage, text=ask.quote(passage)
        )
    coming = map(ask.where.passage_of, ask.cook.upcoming if ask.cook else ())
    found = next((one for one in coming if one and one.step.ingredients), None)
    after = (
        words.say("food.next", amounts=words.ingredients(found.step.ingredients), dish=ask.name(found.recipe))
        if found
        else ""
    )
    return joined(ask.answer("food.nothing", found), after)


def _listed(ask: Asking, dish: DishIndex, name: str, lines: Sequence[str], *, whole: bool = False) -> Answer:
    """With their amounts if the list is short enough to take in, and else by name."""
    words = ask.words
    if not lines:
        return ask.answer("food.unlisted", dish.recipe)
    name = name if length(name) < 5 or ask.where.dishes[1:] else words.say("name.whole_dish")
    answer = ask.answer("food.of", dish.recipe, name=name, amounts=words.language.join(totals(lines, words)))
    if length(answer.text) > MOST_WORDS:
        answer = ask.answer(
            "food.of", dish.recipe, name=name, amounts=words.language.join(food_names(lines, words))
        )
        answer = joined(answer, words.say("food.ask_amounts"))
    return replace(
        answer, handout=Handout(dish.recipe.title, ingredient_sections(ask, dish)) if whole else None
    )


def ingredient_sections(ask: Asking, dish: DishIndex) -> tuple[tuple[str, tuple[str, ...]], ...]:
    by_part = dish.recipe.ingredients_by_part.items()
    return tuple((name or ask.words.say("heading.ingredients"), lines) for name, lines in by_part)


def _of_meal(ask: Asking) -> Answer:
    dishes = ask.where.dishes
    first, *rest = (
        _listed(ask, one, ask.name(one.recipe), one.recipe.all_ingredients, whole=True) for one in dishes
    )
    sections = tuple((dish.recipe.title, dish.recipe.all_ingredients) for dish in dishes)
    handout = Handout(ask.words.say("heading.ingredients"), sections) if rest else first.handout
    return replace(first, more=tuple(one.text for one in rest), handout=handout)
