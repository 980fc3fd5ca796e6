"""Answers in the author's own words: the line that bears on a question, the notes, and the whole method."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from assistant.talk.answers.asking import MOST_WORDS, Answer, Asking, joined, length, some
from assistant.talk.answers.pantry import food_names, lines_of
from assistant.talk.answers.passages import Passage, actions_in
from assistant.talk.answers.subject import AHEAD
from assistant.talk.reply import Handout
from assistant.talk.understanding.picking import stems
from recipes.amounts import parse_ingredient
from recipes.lexicon.foods import is_staple
from recipes.library.entry import cooking_time
from recipes.recipe import Recipe

_COMPARED = 3
"""How many of the likeliest steps the encoder weighs."""
_MEANING = 4
_CLOSE = 2.5
_ALIKE = 0.6


def authors_line(ask: Asking) -> Answer:
    """The step, ingredient line or note that bears most on a question. It claims nothing of its own."""
    subject, words, here = ask.subject, ask.words, ask.where.here
    if not subject.scores:
        return ask.answer("line.unsaid")
    if subject.is_absent and not (here and (subject.verbs or subject.others)):
        return ask.absent()
    if subject.rivals and subject.is_named:
        return ask.which()
    scores = dict(subject.scores[:_COMPARED])
    best, is_alike = subject.passages[0], False
    if not _bears(ask, best) and subject.others and scores.keys() - {best}:
        # No word of the question is in the step, so meaning decides.
        likeness = {one: ask.likeness(ask.intent.said, one.step.do) for one in scores}
        best = max(scores, key=lambda one: scores[one] + _MEANING * likeness[one])
        is_alike = likeness[best] >= _ALIKE and not subject.verbs
    line, note = _ingredient_line(ask, best), _note(ask, best.recipe)
    asked = subject.others | subject.verbs.keys()
    bears = _bears(ask, best) or is_alike or (not asked and subject.names_food_of(best))
    if note and ask.bearing(note) > ask.bearing(best.step.do) - ask.has("why"):
        return joined(
            ask.answer("line.note", best.recipe, text=note),
            words.say("line.it_says", text=ask.quote(best)) if best is here else "",
        )
    if line and (
        ask.has("which_kind") or (ask.has("which_one") and not subject.verbs) or _line_bears(ask, line)
    ):
        answer = ask.answer("line.calls_for" if ask.where.dishes[1:] else "line.calls", best, amounts=line)
        is_more = best is here or (_bears(ask, best) and subject.verbs)
        return joined(
            answer,
            words.say("line.it_says", text=ask.quote(best, MOST_WORDS - length(answer.text) - 2))
            if is_more
            else "",
        )
    if not bears:
        best = (
            here
            if here
            and here.recipe is best.recipe
            and (subject.names_food_of(here) or not subject.things - _names(ask, here))
            else best
        )
        return joined(
            ask.unsaid(best),
            words.say("line.calls", amounts=line) if line and parse_ingredient(line).note else "",
        )
    is_later = ask.where.status(best) in AHEAD
    key = "line.this_step" if best is here else "line.later" if is_later else "line.says"
    key = (
        "line.no_reason"
        if ask.has("why") and not ask.language.pattern("reason").search(best.step.do)
        else key
    )
    answer = ask.answer(
        key if ask.where.dishes[1:] or key != "line.says" else "line.the_recipe_says",
        best,
        text=ask.quote(best),
    )
    also = (
        here
        and here is not best
        and here.recipe is best.recipe
        and scores.get(here, 0) > scores[best] - _CLOSE
    )
    is_of_it = here and (not subject.things or subject.things & (here.said | here.takes | here.holds))
    return joined(
        answer, words.say("line.this_step", text=ask.quote(here)) if here and also and is_of_it else ""
    )


def _names(ask: Asking, passage: Passage) -> frozenset[str]:
    dish = ask.where.dish_of(passage.recipe.id)
    return dish.names if dish else frozenset()


def _bears(ask: Asking, passage: Passage) -> bool:
    subject = ask.subject
    own = passage.said | passage.beside
    by_measure = ask.has("size") and bool(ask.language.pattern("sizes").search(passage.step.do))
    return by_measure or bool(
        own & (subject.others | subject.verbs.keys()) or passage.actions & set(subject.verbs.values())
    )


def _ingredient_line(ask: Asking, passage: Passage) -> str:
    """The lines for the food that is asked about, as they are said."""
    subject, every = ask.subject, passage.recipe.all_ingredients
    named = [word for word in subject.words if subject.things.intersection(stems(word, ask.language))]
    lines = [line for word in named for line in lines_of(word, every, ask)]
    lines = sorted(dict.fromkeys(lines), key=lambda line: -ask.bearing(line))
    lines = [line for line in lines if ask.bearing(line) == ask.bearing(lines[0])]
    return ask.words.ingredients(lines[:2])


def _line_bears(ask: Asking, line: str) -> bool:
    """Whether an ingredient's line speaks of what is asked: "1 jalapeño, seeded"."""
    subject, own = ask.subject, set(stems(line, ask.language))
    kinds = set(actions_in(line, ask.language).values()) & set(subject.verbs.values())
    return bool(kinds or own & (subject.others | subject.verbs.keys())) or (
        ask.has("preparing") and "," in line
    )


def _remarks(ask: Asking, recipe: Recipe) -> Iterator[str]:
    """Each sentence of what the author says beside the steps."""
    for text in (*recipe.notes.splitlines(), *(remark for step in recipe.steps for remark in step.remarks)):
        yield from map(ask.words.continued, filter(None, ask.sentences(text)))


def _note(ask: Asking, recipe: Recipe) -> str:
    note = max(_remarks(ask, recipe), key=ask.bearing, default="")
    asked = ask.subject.others | ask.subject.verbs.keys()
    return note if asked.intersection(stems(note, ask.language)) else ""


def notes(ask: Asking, own: dict[str, str]) -> Answer:
    """The household's notes, by dish, and then the author's."""
    dishes = [ask.dish] if ask.dish and (ask.subject.is_named or not own) else ask.where.dishes
    told = [
        ask.words.say("line.your_note", dish=ask.name(one.recipe), text=own[one.recipe.id].rstrip("."))
        for one in dishes
        if one.recipe.id in own
    ]
    for dish in dishes:
        if remarks := list(_remarks(ask, dish.recipe)):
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
        for one in (*_remarks(ask, recipe), *steps, *ask.sentences(recipe.description))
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
    if told:
        return Answer(told[0], dishes[0].recipe, more=tuple(told[1:]))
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


def whole_method(ask: Asking, ingredients: tuple[tuple[str, tuple[str, ...]], ...]) -> Answer:
    """Every step of a dish or of one part, to be read out and shown."""
    dish, words = ask.dish, ask.words
    assert dish
    part = dish.passages_of(ask.subject.part) if ask.subject.part else []
    passages = part or list(dish.passages)
    if ask.has("remaining") and ask.view:
        passages = [one for one in passages if ask.where.status(one) in (*AHEAD, "in hand")] or passages
    lines = []
    for one in passages:
        timed = one.stated_wait and not one.written_times
        lines.append(
            " ".join(
                (
                    words.instruction(one.step),
                    *[words.say("line.then_wait", time=words.length(one.stated_wait))] * bool(timed),
                )
            )
        )
    name = ask.subject.part if part else ask.name(dish.recipe)
    answer = ask.answer(
        "line.method" if lines[2:] else "line.short_method", dish.recipe, name=name, count=len(lines)
    )
    remarks = ((words.say("heading.notes"), (dish.recipe.notes,)),) if dish.recipe.notes else ()
    sections = (*(() if part else ingredients), (words.say("heading.method"), tuple(lines)), *remarks)
    return replace(answer, more=tuple(lines), handout=Handout(dish.recipe.title, sections))


def description(ask: Asking) -> Answer:
    """What a dish is like."""
    if not (dish := ask.dish):
        return ask.which()
    recipe, words = dish.recipe, ask.words
    if ask.has("author"):
        by = recipe.author or recipe.source
        return ask.answer("line.author" if by else "line.no_author", recipe, name=by)
    main = [line for line in recipe.all_ingredients if not is_staple(parse_ingredient(line).food)]
    text = next(iter(ask.sentences(recipe.description)), "") or some(food_names(main, words), 5, words)
    answer = ask.answer("line.described", recipe, title=recipe.title, text=words.continued(text))
    return joined(
        answer, words.say("line.serves_in", count=recipe.serves, time=words.about(cooking_time(recipe)))
    )


def beyond(ask: Asking) -> Answer:
    """Calories, wine, other ways to cook it: only the author's word on it will do."""
    asked = ask.subject.others - ask.language.stems("verbs")
    for dish in ask.subject.dishes:
        texts = (*_remarks(ask, dish.recipe), *ask.sentences(dish.recipe.description))
        if found := [text for text in texts if asked.intersection(stems(text, ask.language))]:
            return ask.answer("line.note", dish.recipe, text=max(found, key=ask.bearing))
    here = ask.where.here
    return (
        ask.unsaid(here)
        if here and ask.subject.verbs and ask.subject.names_food_of(here)
        else ask.answer("line.beyond")
    )
