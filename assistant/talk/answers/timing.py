"""How long something takes, and how to tell that it is done. Our own guess is never given as the recipe's."""

from __future__ import annotations

from dataclasses import replace
from itertools import groupby

from assistant.talk.answers.asking import Answer, Asking, joined
from assistant.talk.answers.passages import COOK, COOKING, PREHEAT, REST, ROAST, DishIndex, Passage
from assistant.talk.answers.subject import OVER
from assistant.talk.understanding.picking import stems
from recipes.lexicon.durations import plain_text
from recipes.library.entry import cooking_time


def duration(ask: Asking) -> Answer:
    subject, here = ask.subject, ask.where.here
    if subject.is_absent:
        return ask.absent()
    kinds = set(subject.verbs.values())
    if ask.cook and ask.has("next_step") and (coming := ask.where.passage_of(ask.cook.next)):
        return _of_step(ask, coming)
    if not subject.is_named and not kinds:
        if ask.cook and ask.cook.task and (not here or subject.anchor is here):
            return _in_hand(ask)
        return _of_step(ask, subject.anchor) if subject.anchor else ask.which()
    if subject.rivals:
        return ask.which()
    if ask.has("oven_heating") and (
        heating := [one for one in ask.where.passages.values() if PREHEAT in one.actions]
    ):
        return _of_step(ask, next((one for one in heating if ask.where.status(one) not in OVER), heating[0]))
    if not (doing := subject.doing):
        return ask.unsaid()
    dish = ask.where.dish_of(doing[0].recipe.id)
    assert dish
    own = [one for one in doing if one.recipe is dish.recipe and PREHEAT not in one.actions] or doing
    if cold := [one for one in ask.kept_cold(own) if one.is_timed]:
        return _of_step(ask, next((one for one in cold if ask.where.status(one) not in OVER), cold[-1]))
    is_whole = dish.is_mainly(subject.things) or bool(subject.part)
    if (
        not kinds
        and is_whole
        and dish in subject.titled
        and ask.has("taking")
        and not (here in own and here and here.is_timed)
    ):
        return _of_dish(ask, dish)
    cooking = [one for one in own if kinds - {COOK} or one.cooks or one.step.wait] or own
    if kinds & COOKING and not any(one.is_timed or _has_sign(ask, one) for one in cooking):
        # The author's "keep it going for 25 minutes" is the simmer.
        alike = [one for one in subject.passages if one.recipe is dish.recipe and one.cooks and one.is_timed]
        cooking = [
            one
            for one in alike
            if not one.actions & COOKING - {COOK} and (is_whole or subject.names_food_of(one))
        ] or cooking
    exact = [one for one in cooking if subject.verbs.keys() & (one.said | one.takes) and kinds != {COOK}]
    if (
        here
        and here in (exact or cooking)
        and (here.is_timed or here.step.source is not None or not is_whole)
    ):
        return _of_step(ask, here)
    stages = [one for one in dish.passages if one in cooking and one.is_timed]
    if (
        is_whole
        and stages[1:]
        and not (kinds and not kinds & {COOK, ROAST} and len([one for one in exact if one.is_timed]) == 1)
    ):
        return _in_stages(ask, stages)
    named = [one for one in exact or cooking if subject.names_food_of(one)] or exact or cooking
    return _of_step(
        ask, next((one for one in (*named, *(stages if is_whole else ())) if one.is_timed), named[0])
    )


def _in_hand(ask: Asking) -> Answer:
    words, here, task = ask.words, ask.where.here, ask.asker.task
    assert task
    if here and (here.step.source is not None or here.written_times or not here.stated_wait):
        return _of_step(ask, here)
    key = "time.work_and_wait" if here else "time.work"
    return ask.answer(
        key, here, work=words.about(task.expected), wait=words.length(here.stated_wait if here else 0)
    )


def _of_step(ask: Asking, passage: Passage) -> Answer:
    words, step, timer = ask.words, passage.step, ask.timer_of(passage)
    task = ask.where.tasks.get(passage.key)
    left = ask.left_on(timer) if timer else ""
    until = (
        words.say("time.until", until=words.prose(step.until).rstrip("."))
        if step.until and step.until not in step.do
        else ""
    )
    if passage.written_times:
        figure = _figure(ask, passage)
        answer = ask.answer(
            "time.written" if figure else "line.says", passage, time=figure, text=ask.quote(passage)
        )
    elif passage.stated_wait:
        if timer and not ask.subject.verbs:
            return replace(
                joined(Answer(left, passage), words.say("time.in_all", time=words.length(timer.length))),
                timer=timer.id,
            )
        answer = ask.answer("time.stated", passage, time=words.length(step.wait), task=ask.gist(passage))
    elif step.source is None:
        work = words.about(task.expected if task else step.work)
        answer = ask.answer(
            "time.work" if passage is ask.where.here else "time.work_for",
            passage,
            work=work,
            task=ask.gist(passage),
        )
    else:
        answer = ask.answer("time.unstated", passage, text=ask.quote(passage))
        follower = _timed_follower(ask, passage)
        guess = words.say(
            "time.allowed", time=words.about(step.wait or (task.expected if task else step.work))
        )
        if follower:
            return joined(
                ask.answer("line.says", follower, text=ask.quote(passage)),
                words.say("line.then", text=ask.quote(follower)),
            )
        left = left or guess
    return replace(joined(answer, left or until), timer=timer.id if timer else None)


def _timed_follower(ask: Asking, passage: Passage) -> Passage | None:
    """The "cook for 2 minutes" that follows "add the garlic"."""
    dish = ask.where.dish_of(passage.recipe.id)
    assert dish
    after = dish.passages[dish.passages.index(passage) + 1 :][:1]
    if ask.language.pattern("sign").search(passage.step.do):
        return None
    foods = (passage.said | passage.takes) & dish.foods
    return next(
        (one for one in after if one.written_times and one.cooks and (not foods or foods & one.holds)), None
    )


def _figure(ask: Asking, passage: Passage) -> str:
    """The author's own "8 to 10 minutes", if that is the whole of the step's time."""
    plain, times = plain_text(passage.step.do), passage.written_times
    if times[1:] or ask.language.pattern("part_time").search(plain):
        return ""
    return ask.words.prose(plain[times[0].start : times[0].end])


def _stages(ask: Asking, stages: list[Passage]) -> str:
    """ "13 minutes on the stove, then 25 minutes and 18 minutes in the oven"."""
    words = ask.words

    def place(one: Passage) -> str:
        roasts = "grill" if not one.said.isdisjoint(stems("grill broil", words.language)) else ROAST
        return roasts if ROAST in one.actions else COOK if one.cooks else REST

    said = []
    for where, group in groupby(stages, place):
        run = list(group)
        times = [
            (one.written_times and _figure(ask, one))
            or words.length(one.stated_wait or one.written_times[0].seconds)
            for one in run
        ]
        is_exact = all(time.is_exact for one in run for time in one.written_times)
        if run[1:] and is_exact and all(one.stated_wait or _figure(ask, one) for one in run):
            total = words.length(sum(one.stated_wait or one.written_times[0].seconds for one in run))
            said.append(
                words.say("time.in_stages", text=words.say(f"time.{where}", time=total), count=len(run))
            )
        else:
            said.append(words.say(f"time.{where}", time=words.language.join(times)))
    return words.say("name.then").join(said)


def _in_stages(ask: Asking, stages: list[Passage]) -> Answer:
    timer = next(filter(None, map(ask.timer_of, stages)), None)
    about = next((one for one in stages if ask.where.status(one) not in OVER), stages[-1])
    name = ask.subject.part or ask.name(about.recipe)
    return joined(
        ask.answer("time.stages", about, name=name, stages=_stages(ask, stages)),
        ask.left_on(timer) if timer else "",
    )


def _of_dish(ask: Asking, dish: DishIndex) -> Answer:
    stages = [one for one in dish.passages if one.is_timed and PREHEAT not in one.actions]
    answer = ask.answer("time.dish", dish.recipe, time=ask.words.about(cooking_time(dish.recipe)))
    # With one cooking time unstated, the others would pass for the whole.
    if not stages or any(one.cooks and one.step.wait and not one.is_timed for one in dish.passages):
        return answer
    return joined(answer, ask.words.say("time.of_which", stages=_stages(ask, stages)))


def doneness(ask: Asking) -> Answer:
    """The sign to look for, in the step that is cooking or else in the one that finishes the cooking."""
    subject, words, where = ask.subject, ask.words, ask.where
    if subject.is_absent:
        return ask.absent()
    if subject.rivals:
        return ask.which()
    passages = [one for one in subject.doing or subject.passages if one.recipe is subject.passages[0].recipe]
    if not passages:
        return ask.answer("about.no_step")
    if (
        not subject.is_named
        and subject.anchor in passages
        and (_has_sign(ask, subject.anchor) or not subject.verbs)
    ):
        passages = [subject.anchor] if _has_sign(ask, subject.anchor) or not ask.has("cooked") else passages
    signed = [
        one for one in passages if _has_sign(ask, one) and (PREHEAT not in one.actions or not subject.things)
    ]
    live = [one for one in signed if where.status(one) in ("in hand", "waiting")]
    if any(map(subject.names_food_of, signed)) and not (
        subject.part or subject.things.isdisjoint(ask.dish.foods if ask.dish else ())
    ):
        live = [
            one
            for one in live
            if subject.things & (one.said | one.takes)
            or (
                one.holds >= subject.things
                and one.cooks
                and any(ask.where.status(other) in OVER for other in passages if subject.names_food_of(other))
            )
        ]
    heated = [one for one in signed if one.cooks and (subject.names_food_of(one) or not subject.things)]
    dish = where.dish_of(passages[0].recipe.id)
    assert dish
    if (
        (dish.is_mainly(subject.things) or subject.part)
        and not subject.others
        and not subject.verbs.keys() - {COOK}
    ):
        # A dish is done when its last cooking is.
        cooked = [one for one in signed if one.cooks]
        heated = sorted(
            cooked, key=lambda one: ("°" in one.step.until, dish.passages.index(one)), reverse=True
        )
    live = [one for one in live if one.cooks or not (heated and ask.has("cooked"))]
    unsigned = [one for one in passages if one.cooks] or list(filter(subject.names_food_of, passages))
    best = next(iter(live or heated or signed or unsigned or passages))
    timer = ask.timer_of(best)
    if best.step.until and best.step.until not in best.step.do:
        key = "time.until" if best is where.here else "time.until_for"
        answer = ask.answer(
            key, best, until=words.prose(best.step.until).rstrip("."), task=ask.gist(best, named=False)
        )
    else:
        answer = ask.answer("line.says" if signed else "time.no_sign", best, text=ask.quote(best))
    probe = next(
        (one for one in dish.passages if one is not best and "°" in one.step.until and best.cooks), None
    )
    if probe and subject.things and dish not in subject.titled and probe.said & dish.foods - subject.things:
        probe = None  # It tests another food: the egg of a carbonara, and not its bacon.
    check = (
        words.say("time.done_when", until=words.prose(probe.step.until).rstrip("."))
        if probe and dish.passages.index(probe) > dish.passages.index(best)
        else ""
    )
    if ask.has("yet") and ask.view and subject.titled:
        if all(where.status(one) in (*OVER, "") for one in dish.passages):
            return ask.answer("plan.dish_done", dish.recipe)
        is_at_it = best is where.here and (best.cooks or not subject.things <= dish.names)
        if not timer and not is_at_it and where.status(best) not in OVER:
            end = max(where.tasks[one.key].action.end for one in dish.passages if one.key in where.tasks)
            return ask.answer("plan.not_ready", dish.recipe, when=ask.when(end))
    if timer and ask.has("yet"):
        return joined(Answer(ask.left_on(timer), best, timer=timer.id), answer.text)
    return joined(answer, check, ask.left_on(timer) if timer and not check else "")


def _has_sign(ask: Asking, passage: Passage | None) -> bool:
    return bool(passage and (passage.step.until or ask.language.pattern("sign").search(passage.step.do)))
