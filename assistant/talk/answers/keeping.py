"""Beyond tonight's steps: the notes on a dish, how it keeps, and what may be made ahead."""

from __future__ import annotations

from assistant.talk.answers.asking import Answer, Asking, joined
from assistant.talk.answers.method import remarks_of
from assistant.talk.answers.passages import Passage
from recipes.recipe import Recipe


def notes(ask: Asking, own: dict[str, str]) -> Answer:
    """The household's notes, by dish, and then the author's."""
    dishes = [ask.dish] if ask.dish and (ask.subject.is_named or not own) else ask.where.dishes
    told = [
        ask.words.say("line.your_note", dish=ask.name(one.recipe), text=own[one.recipe.id].rstrip("."))
        for one in dishes
        if one.recipe.id in own
    ]
    for dish in dishes:
        if remarks := list(remarks_of(ask, dish.recipe)):
            told.append(ask.words.say("line.note", dish=ask.name(dish.recipe), text=". ".join(remarks[:2])))
    if told:
        return joined(Answer(told[0]), *told[1:])
    return (
        ask.answer("line.no_notes_on", dishes[0].recipe) if len(dishes) == 1 else ask.answer("line.no_notes")
    )


def keeping(ask: Asking) -> Answer:
    """How a dish is stored, frozen or reheated."""
    if ask.subject.is_absent:
        return ask.absent()
    if not (dish := ask.dish):
        return ask.which()
    told = _telling(ask, dish.recipe, "keeping")
    last = dish.recipe.steps[-1]
    if last.reheat and ask.has("reheating"):
        return ask.answer(
            "line.says", dish.recipe, text=ask.words.continued(ask.words.prose(last.reheat.do).rstrip("."))
        )
    if not told and last.keeps:
        told = [_keeps(ask, dish.passages[-1], ask.name(dish.recipe))]
        return joined(
            Answer(told[0], dish.recipe), ask.words.say("line.no_freezing") if ask.has("freezing") else ""
        )
    if not told:
        return ask.answer("line.no_keeping", dish.recipe)
    fitting = (
        [one for one in told if ask.language.pattern("freezing").search(one)] if ask.has("freezing") else told
    )
    answer = ask.answer("line.says" if fitting else "line.only_says", dish.recipe, text=(fitting or told)[0])
    return joined(answer, *(f"{one[0].upper()}{one[1:]}." for one in (fitting or told)[1:2]))


def _telling(ask: Asking, recipe: Recipe, pattern: str) -> list[str]:
    """The author's sentences that fit a pattern, those that bear most on the question first."""
    steps = [ask.words.continued(one) for step in recipe.steps for one in ask.sentences(step.do)]
    found = [
        one
        for one in (*remarks_of(ask, recipe), *steps, *ask.sentences(recipe.description))
        if ask.language.pattern(pattern).search(one)
    ]
    return sorted(dict.fromkeys(found), key=lambda one: -ask.bearing(one))


def _keeps(ask: Asking, passage: Passage, name: str) -> str:
    step = passage.step
    return ask.words.say(
        f"ahead.keeps_{step.kept or 'anywhere'}", name=name, time=ask.words.span(step.keeps or 0)
    )


def ahead(ask: Asking) -> Answer:
    """What may be made early, and how long a dish can wait."""
    subject, words = ask.subject, ask.words
    if subject.is_absent:
        return ask.absent()
    points = subject.is_named or ask.has("pointing") or not ask.where.dishes[1:]
    dishes = [ask.dish] if ask.dish and points else ask.where.dishes
    told = []
    for dish in dishes:
        recipe, name = dish.recipe, ask.name(dish.recipe)
        if recipe.keep_warm and ask.has("keeping_warm"):
            do = words.continued(words.prose(recipe.keep_warm.do).rstrip("."))
            return ask.answer("ahead.warm", recipe, text=do, time=words.span(recipe.keep_warm.up_to))
        own = dish.passages_of(subject.part) if subject.part else []
        kept = [one for one in own or dish.passages if one.step.keeps and "keeps" not in one.step.assumed]
        if kept and (kept[-1].step is recipe.steps[-1] or own):
            told.append(_keeps(ask, kept[-1], subject.part if own else name))
        elif kept:
            gist = ask.gist(kept[-1], named=False)
            told.append(
                words.say("ahead.as_far_as", dish=name, task=gist, time=words.span(kept[-1].step.keeps or 0))
            )
        elif found := _telling(ask, recipe, "ahead"):
            told.append(words.say("line.says", dish=name, text=found[0]))
    if told[2:]:
        whole = [one for one in dishes if one.recipe.steps[-1].keeps]
        partly = [one for one in dishes if one not in whole and any(step.keeps for step in one.recipe.steps)]
        groups = (("ahead.whole", whole), ("ahead.partly", partly))
        told = [
            words.say(key, dishes=words.language.join([ask.name(one.recipe) for one in own]))
            for key, own in groups
            if own
        ] or told[:2]
    if told:
        return Answer(" ".join(told), None if dishes[1:] else dishes[0].recipe)
    if dishes[1:]:
        return ask.answer("ahead.nothing")
    recipe = dishes[0].recipe
    limit = (
        words.say("ahead.serve_within", dish=ask.name(recipe), time=words.span(recipe.serve_within))
        if recipe.serve_within and all(step.source is None for step in recipe.steps)
        else ""
    )
    if limit and ask.has("keeping_warm"):
        return Answer(limit, recipe)
    return joined(
        ask.answer("ahead.unsaid", recipe, name=subject.part or ask.name(recipe)),
        "" if subject.part else limit,
    )
