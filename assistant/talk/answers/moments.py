"""When something happens, by the plan: when it goes in, comes out, or is ready."""

from __future__ import annotations

from assistant.talk.answers.asking import Answer, Asking, joined
from assistant.talk.answers.passages import PREHEAT, ROAST, DishIndex, Passage
from assistant.talk.answers.progress import dinner
from assistant.talk.answers.subject import AHEAD, OVER, TO_DO
from assistant.talk.understanding.picking import stems
from recipes.lexicon.durations import durations_in, plain_text


def when(ask: Asking) -> Answer:
    subject, where = ask.subject, ask.where
    if ask.has("washing_up"):
        wash = next((task for task in ask.meal.timeline if not task.step and task.status in TO_DO), None)
        return (
            ask.answer("plan.at", when=ask.when(wash.action.start), task=ask.deed(wash))
            if wash
            else ask.answer("plan.no_washes")
        )
    if subject.is_absent:
        return ask.absent()
    if ask.has("oven_heating") and (
        heating := in_plan(ask, [one for one in where.passages.values() if PREHEAT in one.actions])
    ):
        own = [one for one in heating if any(one.recipe is dish.recipe for dish in subject.titled)] or heating
        return moment(ask, next((one for one in own if where.status(one) not in OVER), own[0]))
    if not subject.is_named and not subject.verbs and not ask.has("pointing") and not subject.others:
        return dinner(ask) if ask.has("finishing") or not ask.asker.next else _of_next(ask)
    if subject.rivals:
        return ask.which()
    if not (dish := ask.dish):
        return ask.answer("plan.no_such_step")
    is_whole = subject.things <= dish.names
    if is_whole and ask.has("finishing") and not set(subject.verbs.values()) - {"serve", "cook"}:
        return dish_ready(ask, dish)
    own = in_plan(ask, [one for one in subject.doing if one.recipe is dish.recipe])
    if ask.has("coming_out") and (
        timed := [one for one in own if one.step.wait and PREHEAT not in one.actions]
    ):
        timed = (
            ask.kept_cold(timed)
            or [one for one in timed if ROAST in one.actions and not ask.has("hob")]
            or [one for one in timed if one.cooks]
            or timed
        )
        end = where.tasks[timed[-1].key].action.end
        key = "plan.comes_out" if end > ask.meal.now else "plan.time_was_up"
        return ask.answer(key, timed[-1], when=ask.when(end), name=subject.part or ask.name(dish.recipe))
    if subject.part and not subject.verbs and not ask.has("going_in"):
        own = in_plan(ask, dish.passages_of(subject.part)) or own
    elif is_whole and ask.has("beginning") and not ask.has("going_in") and not subject.verbs:
        own = in_plan(ask, list(dish.passages))
        if (
            where.status(own[0]) not in AHEAD
            and (coming := [one for one in own if where.status(one) in AHEAD])
            and where.here not in own
        ):
            return ask.answer(
                "plan.begun",
                coming[0],
                when=ask.when(where.tasks[coming[0].key].action.start),
                task=ask.gist(coming[0], named=False),
            )
        own = [one for one in own if one is where.here] or own[:1]
    else:
        own = steps_meant(ask, own, is_whole=is_whole)
    if not own:
        return ask.unsaid() if subject.is_named else ask.answer("plan.no_such_step")
    return moment(ask, next((one for one in own if where.status(one) in TO_DO), own[-1]))


def in_plan(ask: Asking, passages: list[Passage]) -> list[Passage]:
    """Those that the plan has, in its order."""
    tasks = ask.where.tasks
    return sorted((one for one in passages if one.key in tasks), key=lambda one: tasks[one.key].action.start)


def steps_meant(ask: Asking, passages: list[Passage], *, is_whole: bool) -> list[Passage]:
    """The steps that do what is asked. Food "goes in" when it reaches the oven or the pan, not the board."""
    subject = ask.subject
    passages = [one for one in passages if PREHEAT not in one.actions]
    # "The salt in the curry" is not in every step that speaks of the curry.
    foods = subject.things.difference(*(dish.names for dish in subject.titled))
    named = (
        [one for one in passages if foods & (one.said | one.takes)]
        or [one for one in passages if subject.names_food_of(one)]
        or passages
    )
    if subject.verbs:
        exact = [one for one in named if subject.verbs.keys() & (one.said | one.beside)]
        in_oven = [one for one in named if ROAST in one.actions]
        return in_oven[:1] if in_oven and ROAST in subject.verbs.values() else exact or named
    if fitting := [one for one in passages if subject.others & (one.said | one.beside)]:
        return fitting
    if not ask.has("going_in") and not ask.has("going_on"):
        return named
    in_oven, on_heat = [one for one in passages if ROAST in one.actions], [one for one in named if one.cooks]
    if is_whole and (on_heat or in_oven):
        return (on_heat or in_oven)[:1] if ask.has("going_on") else (in_oven or on_heat)[:1]
    named = [one for one in named if not one.actions or one.actions - {"cut", "peel"}] or named
    adding = [one for one in named if ask.language.pattern("adding").search(one.step.do) or one.cooks]
    fresh = [one for one in adding if not subject.things & one.holds or subject.things & one.takes]
    seasoned = [one for one in named if foods & one.takes and one.holds and "cut" not in one.actions]
    return in_plan(ask, list({*fresh, *seasoned})) or adding[:1] or named


def moment(ask: Asking, passage: Passage) -> Answer:
    task, timer = ask.where.tasks[passage.key], ask.timer_of(passage)
    for call in passage.step.calls:
        at = task.action.end - passage.step.wait + call.at
        is_meant = ask.subject.verbs.keys() & set(stems(call.say, ask.language)) or (
            (ask.has("going_in") or ask.has("going_on") or not ask.subject.verbs)
            and ask.subject.things.intersection(stems(" ".join(call.ingredients), ask.language))
        )
        if is_meant:
            text = ask.words.continued(ask.words.prose(call.say).rstrip("."))
            clock = ask.words.clock(ask.meal.clock(at), ask.meal.clock(ask.meal.now))
            key, time = "plan.call" if at > ask.meal.now else "plan.was_at", ask.words.length(call.at)
            key = "plan.at" if key == "plan.call" and durations_in(plain_text(call.say)) else key
            return ask.answer(key, passage, when=ask.when(at), time=time, clock=clock, task=text)
    if task.status in AHEAD:
        key = "plan.not_yet_at" if ask.has("is_it_time") else "plan.at"
        return ask.answer(key, passage, when=ask.when(task.action.start), task=ask.gist(passage))
    if task.status == "in hand":
        who = ask.meal.cooks[task.action.cook - 1]
        return ask.answer(
            "plan.now" if who is ask.cook else "plan.cook", passage, task=ask.gist(passage), name=who.name
        )
    clock = ask.words.clock(ask.meal.clock(task.action.start), ask.meal.clock(ask.meal.now))
    answer = ask.answer(
        "plan.skipped" if task.status == "skipped" else "plan.was_at",
        passage,
        clock=clock,
        task=ask.gist(passage),
    )
    return joined(answer, ask.left_on(timer) if timer else "")


def dish_ready(ask: Asking, dish: DishIndex) -> Answer:
    ends = [
        ask.where.tasks[one.key].action.end
        for one in dish.passages
        if ask.where.status(one) not in (*OVER, "")
    ]
    if not ends:
        return ask.answer("plan.dish_done", dish.recipe)
    return ask.answer("plan.dish_ready", dish.recipe, when=ask.when(max(ends)))


def _of_next(ask: Asking) -> Answer:
    task = ask.asker.next
    assert task
    return ask.answer(
        "plan.at", ask.where.passage_of(task), when=ask.when(task.action.start), task=ask.deed(task)
    )
