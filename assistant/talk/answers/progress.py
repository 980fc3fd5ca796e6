"""Questions about the meal as a whole: its timers, its heat, its dishes, and how far off dinner is."""

from __future__ import annotations

from dataclasses import replace

from assistant.meal.interface.view import TimerView
from assistant.meal.parts import only_heats
from assistant.talk.answers.asking import Answer, Asking, joined
from assistant.talk.answers.subject import AHEAD, OVER
from assistant.talk.saying.heat import whats_on
from assistant.talk.understanding.picking import stems
from assistant.talk.understanding.timer_names import timers_meant, unstarted_wait

_A_MINUTE = 60


def named_timers(ask: Asking) -> list[TimerView]:
    """Those whose own name has what is asked about: never the pasta's, for a question on the garlic."""
    subject, language = ask.subject, ask.language
    said = set(stems(subject.text, language)) - language.stems("framing")
    timers = ask.view.timers if ask.view else ()
    counts = {timer.id: len(said.intersection(stems(timer.name, language))) for timer in timers}
    found = [timer for timer in timers if counts[timer.id] == max(counts.values()) > 0]
    # "How long has the chicken got in the oven?" is not about the oven's own timer.
    return [
        one
        for one in found
        if not subject.is_named
        or not one.step
        or subject.things.intersection(stems(one.name, language))
        or (
            one.recipe
            and not subject.things
            and one.recipe.id in (dish.recipe.id for dish in subject.titled)
            and not only_heats(one.step)
        )
    ]


def timers(ask: Asking) -> Answer:
    words, view, subject, intent = ask.words, ask.meal, ask.subject, ask.intent
    found = named_timers(ask) or [timer for timer in view.timers if timer.id == intent.timer]
    if not found and subject.is_named and ask.dish:
        own = [one for one in subject.passages if one.recipe is ask.dish.recipe]
        found = [timer for one in own if (timer := ask.timer_of(one)) and not only_heats(one.step)]
        if not found:
            return _untimed(ask)
    if not found and (
        subject.strangers
        or (
            intent.subject
            and intent.subject in subject.text
            and not view.request.menu.recipes
            and stems(intent.subject, words.language)
        )
    ):
        return joined(
            ask.answer("timer.none_named", name=" ".join(subject.strangers) or intent.subject),
            *map(ask.left_on, view.timers),
        )
    if not found and (intent.old_seconds or intent.number):
        found = timers_meant(replace(intent, subject=""), view.timers, words.language)
    if (
        not found
        and ask.has("oven_heating")
        and not any(one.step and only_heats(one.step) for one in view.timers)
    ):
        is_on = any(one.tool == "oven" for one in view.heat)
        return ask.answer("plan.oven_heated" if is_on else "plan.oven_off")
    if not found and ask.has("oven"):
        found = [timer for timer in view.timers if timer.step and timer.step.temperature is not None]
    if not found and ask.has("ringing"):
        found = [timer for timer in view.timers if timer.ringing]
    if not found and ask.has("pointing") and subject.anchor:
        found = list(filter(None, [ask.timer_of(subject.anchor)]))
    if found := found or list(view.timers):
        told = [_elapsed(ask, timer) if ask.has("elapsed") else ask.left_on(timer) for timer in found]
        first = found[0]
        about = (
            ask.where.passages.get((first.recipe.id, first.step.id)) if first.recipe and first.step else None
        )
        return Answer(" ".join(told), *((None,) if found[1:] else (about, "", first.id)))
    if step := unstarted_wait("", view, words.language):
        return ask.answer("timer.unstarted", time=words.length(step.wait))
    return joined(ask.answer("timer.none"), "" if view.finished else dinner(ask).text)


def _elapsed(ask: Asking, timer: TimerView) -> str:
    words = ask.words
    gone = words.about(timer.length - timer.left)
    return words.say("timer.elapsed", thing=words.timed(timer), gone=gone, time=words.left(timer.left))


def _untimed(ask: Asking) -> Answer:
    """For a dish that has no timer running."""
    dish, here = ask.dish, ask.where.here
    assert dish
    if here and here.step.wait and here in ask.subject.passages:
        return ask.answer("timer.unstarted", here, time=ask.words.length(here.step.wait))
    coming = [
        one
        for one in dish.passages
        if one.step.wait and ask.subject.names_food_of(one) and ask.where.status(one) in AHEAD
    ]
    if coming and not ask.subject.things <= dish.names:
        start = ask.where.tasks[coming[0].key].action.start
        return ask.answer("plan.not_yet_at", coming[0], when=ask.when(start), task=ask.gist(coming[0]))
    ends = [
        ask.where.tasks[one.key].action.end
        for one in dish.passages
        if ask.where.status(one) not in (*OVER, "")
    ]
    if not ends:
        return ask.answer("plan.dish_done", dish.recipe)
    named = [word for word in ask.subject.words if ask.subject.things.intersection(stems(word, ask.language))]
    return ask.answer(
        "timer.none_for_dish",
        dish.recipe,
        name=" ".join(named) or ask.name(dish.recipe),
        when=ask.when(max(ends)),
    )


def cooking(ask: Asking) -> Answer:
    """What is on the heat, and what waits in the fridge."""
    view = ask.meal
    if ask.has("fridge"):
        foods = ask.language.join([one.food for one in view.put_away])
        return ask.answer("plan.in_fridge" if foods else "plan.empty_fridge", foods=foods)
    kinds = [kind for cue, kind in (("oven", "oven"), ("hob", "stove"), ("grill", "grill")) if ask.has(cue)]
    if len(kinds) == 1:
        kind = kinds[0]
        view = replace(view, heat=tuple(one for one in view.heat if one.tool == kind))
        if not view.heat:
            return ask.answer(f"plan.{kind}_off")
    timed = [one for one in view.timers if not one.step or not only_heats(one.step)]
    return joined(
        Answer(whats_on(view, ask.words)), *(ask.left_on(one) for one in timed if view.heat == ask.meal.heat)
    )


def dinner(ask: Asking) -> Answer:
    words, view = ask.words, ask.meal
    if view.abandoned:
        return ask.answer("refused.meal_over")
    if ask.has("all_over") and view.total > view.now:
        return ask.answer("plan.all_over", when=ask.when(view.total))
    if view.served:
        return ask.answer("plan.served")
    coming = [course for course in view.courses if not course.served]
    named = [
        one
        for one in coming
        if set(words.language.table("courses")[one.name].split()) & set(ask.subject.words)
    ]
    if view.courses[1:] and (named or coming[0] is not view.courses[0]):
        course = (named or coming)[0]
        return ask.answer("plan.course", name=course.name, when=ask.when(course.at))
    if view.serve - view.now < _A_MINUTE:
        return ask.answer("plan.nearly")
    late = words.say("plan.late", time=words.about(view.late)) if view.late >= _A_MINUTE else ""
    key = "plan.no_dinner_time" if view.dinner_time is None else "plan.on_time"
    on_time = words.say(key) if ask.has("on_time") else ""
    return joined(ask.answer("plan.dinner", when=ask.when(view.serve)), late or on_time)


def menu(ask: Asking) -> Answer:
    dishes, here = ask.where.dishes, ask.where.nearest
    if here and ask.has("this_dish"):
        return ask.answer("plan.this_dish", here)
    courses = ask.language.table("courses")
    course = next(
        (name for name, called in courses.items() if set(called.split()) & set(ask.subject.words)), ""
    )
    own = [dish for dish in dishes if not course or course in (dish.recipe.course, *dish.recipe.tags)]
    own = [dish for dish in own if course in dish.recipe.tags] or own
    return ask.answer(
        "plan.menu" if own else "plan.no_course",
        dishes=ask.words.dishes([dish.recipe.title for dish in own]),
        name=course,
    )


def servings(ask: Asking) -> Answer:
    dishes = ask.subject.titled or ask.where.dishes
    counts = {dish.recipe.serves for dish in dishes}
    if len(counts) == 1 and not ask.subject.titled:
        return ask.answer("plan.serves", count=counts.pop())
    return Answer(
        " ".join(ask.answer("plan.dish_serves", one.recipe, count=one.recipe.serves).text for one in dishes)
    )
