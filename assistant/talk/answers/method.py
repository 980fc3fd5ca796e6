"""Answers in the author's own words: the line that bears on a question, and the whole method."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from assistant.talk.answers.asking import MOST_WORDS, Answer, Asking, joined, length, some
from assistant.talk.answers.pantry import food_names, lines_of
from assistant.talk.answers.passages import Passage, actions_in
from assistant.talk.answers.subject import AHEAD
from assistant.talk.reply import Handout
from assistant.talk.understanding.picking import stems
from assistant.talk.understanding.words import plain_words
from recipes.amounts import parse_ingredient
from recipes.lexicon.durations import durations_in, plain_text
from recipes.lexicon.foods import is_staple
from recipes.library.entry import cooking_time
from recipes.recipe import Recipe, Step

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
    if ask.has("removing"):
        removing = (one for one in subject.passages if ask.language.pattern("removing").search(one.step.do))
        if found := next(filter(subject.names_food_of, removing), None):
            return ask.answer("line.says", found, text=ask.quote(found))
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
    if (
        line
        and not ask.has("do_with")
        and (ask.has("which_kind") or _asks_which_food(ask) or _line_bears(ask, line))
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
            _elsewhere(ask, best.recipe),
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


def _asks_which_food(ask: Asking) -> bool:
    """ "Which rice?" does, but not "which shelf does the rice go on?"."""
    found = ask.language.pattern("which_one").search(ask.subject.text)
    return bool(found and not ask.subject.verbs and ask.subject.things & set(stems(found[0], ask.language)))


def _elsewhere(ask: Asking, recipe: Recipe) -> str:
    """ "How do I carve it?" may mean the one other dish that is carved."""
    subject = ask.subject
    doing = [one for one in ask.where.passages.values() if subject.verbs.keys() & one.said]
    if subject.is_named or subject.others or len({one.recipe.id for one in doing}) != 1:
        return ""
    return (
        "" if doing[0].recipe is recipe else ask.answer("line.says", doing[0], text=ask.quote(doing[0])).text
    )


def _names(ask: Asking, passage: Passage) -> frozenset[str]:
    dish = ask.where.dish_of(passage.recipe.id)
    return dish.names if dish else frozenset()


def _bears(ask: Asking, passage: Passage) -> bool:
    subject = ask.subject
    own = passage.said | passage.beside
    by_measure = ask.has("size") and bool(ask.language.pattern("sizes").search(passage.step.do))
    ways = ask.language.pattern("which_way").search(subject.text)
    by_way = ways and subject.names_food_of(passage) and _says_way(ask, passage, ways[0])
    return (
        by_measure
        or bool(by_way)
        or bool(
            own & (subject.others | subject.verbs.keys()) or passage.actions & set(subject.verbs.values())
        )
    )


def _says_way(ask: Asking, passage: Passage, ways: str) -> bool:
    """Whether a step has the "skin down" of "skin side up or down?"."""
    words = plain_words(passage.step.do, ask.language)
    return any(
        word in ways.split()[::2]
        and ask.subject.things & set(stems(" ".join(words[at - 2 : at]), ask.language))
        for at, word in enumerate(words)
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


def remarks_of(ask: Asking, recipe: Recipe) -> Iterator[str]:
    """Each sentence of what the author says beside the steps."""
    for text in (*recipe.notes.splitlines(), *(remark for step in recipe.steps for remark in step.remarks)):
        yield from map(ask.words.continued, filter(None, ask.sentences(text)))


def _note(ask: Asking, recipe: Recipe) -> str:
    note = max(remarks_of(ask, recipe), key=ask.bearing, default="")
    asked = ask.subject.others | ask.subject.verbs.keys()
    return note if asked.intersection(stems(note, ask.language)) else ""


def whole_method(ask: Asking, ingredients: tuple[tuple[str, tuple[str, ...]], ...]) -> Answer:
    """Every step of a dish or of one part, to be read out and shown."""
    dish, words = ask.dish, ask.words
    assert dish
    part = dish.passages_of(ask.subject.part) if ask.subject.part else []
    passages = part or list(dish.passages)
    if ask.has("remaining") and ask.view:
        passages = [one for one in passages if ask.where.status(one) in (*AHEAD, "in hand")] or passages
    lines = [_in_full(ask, one) for one in passages]
    name = ask.subject.part if part else ask.name(dish.recipe)
    answer = ask.answer(
        "line.method" if lines[2:] else "line.short_method", dish.recipe, name=name, count=len(lines)
    )
    remarks = ((words.say("heading.notes"), (dish.recipe.notes,)),) if dish.recipe.notes else ()
    sections = (*(() if part else ingredients), (words.say("heading.method"), tuple(lines)), *remarks)
    return replace(answer, more=tuple(lines), handout=Handout(dish.recipe.title, sections))


def _in_full(ask: Asking, passage: Passage) -> str:
    """A step with its amounts, its wait, what is done in the course of that, and the author's remarks."""
    words, step = ask.words, passage.step
    parts = [words.instruction(step)]
    if passage.stated_wait and not passage.written_times:
        parts.append(words.say("line.then_wait", time=words.length(passage.stated_wait)))
    if step.remind and step.remind_every and step.remind.rstrip(".").casefold() not in step.do.casefold():
        text = words.continued(words.prose(step.remind).rstrip("."))
        parts.append(words.say("line.every", time=words.length(step.remind_every), text=text))
    for call in (one for one in step.calls if one.say.rstrip(".").casefold() not in step.do.casefold()):
        text = words.instruction(Step("", call.say, call.ingredients))
        is_timed = durations_in(plain_text(call.say))
        parts.append(
            text
            if is_timed
            else words.say("line.call", time=words.length(call.at), text=words.continued(text))
        )
    return " ".join((*parts, *map(words.prose, step.remarks)))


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
        texts = (*remarks_of(ask, dish.recipe), *ask.sentences(dish.recipe.description))
        if found := [text for text in texts if asked.intersection(stems(text, ask.language))]:
            return ask.answer("line.note", dish.recipe, text=max(found, key=ask.bearing))
    here = ask.where.here
    return (
        ask.unsaid(here)
        if here and ask.subject.verbs and ask.subject.names_food_of(here)
        else ask.answer("line.beyond")
    )
