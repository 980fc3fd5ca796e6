"""Questions that the plan answers: what comes before and after, what is left, and who does it."""

from __future__ import annotations

from assistant.meal.interface.view import CookView, Task
from assistant.talk.answers.asking import MOST_WORDS, Answer, Asking, joined, length, some
from assistant.talk.answers.method import authors_line
from assistant.talk.answers.moments import in_plan, moment, steps_meant, when
from assistant.talk.answers.progress import dinner
from assistant.talk.answers.subject import AHEAD, OVER, TO_DO
from assistant.talk.saying.wording import washes_in_a_row

_A_BREAK = 180


def past(ask: Asking) -> Answer:
    """Whether something has been done, as far as the cook has said so."""
    subject, where = ask.subject, ask.where
    if subject.is_absent:
        return ask.absent()
    if ask.has("oven_heating"):
        return when(ask)
    if not subject.is_named and ask.has("how_long") and ask.has("we_have_been"):
        return ask.answer("plan.began", time=ask.words.about(ask.meal.now))
    if not subject.is_named and not subject.verbs:
        over = [task for task in ask.meal.timeline if task.step and task.status in ("done", "waiting")]
        skipped = [ask.deed(task) for task in ask.meal.timeline if task.step and task.status == "skipped"]
        if ask.has("missing"):
            return ask.answer("plan.skips" if skipped else "plan.no_skips", tasks="; ".join(skipped[:3]))
        finished = [
            one for one in where.dishes if all(where.status(step) in (*OVER, "") for step in one.passages)
        ]
        begun = [
            one
            for one in where.dishes
            if one not in finished and any(task.recipe is one.recipe for task in over)
        ]
        told = [
            ask.words.say(key, dishes=ask.language.join([ask.name(one.recipe) for one in dishes]))
            for key, dishes in (("plan.finished", finished), ("plan.under_way", begun))
            if dishes
        ]
        last = ask.words.say("plan.latest", task=ask.deed(over[-1])) if over else ""
        return joined(Answer(" ".join(told)), last) if told else ask.answer("plan.nothing_done")
    if not (dish := ask.dish):
        return ask.which()
    own = in_plan(ask, [one for one in subject.doing if one.recipe is dish.recipe])
    if not subject.verbs and not ask.has("going_in") and (subject.part or subject.things <= dish.names):
        own = dish.passages_of(subject.part) or list(dish.passages)
        is_open = any(where.status(one) in TO_DO for one in own)
        return joined(ask.answer("plan.not_finished"), left(ask).text) if is_open else left(ask)
    if not (own := steps_meant(ask, own, is_whole=subject.things <= dish.names)):
        return ask.unsaid()
    done = [one for one in own if where.status(one) in ("done", "waiting")]
    to_do = [one for one in own if where.status(one) in TO_DO]
    if done and where.here not in to_do:
        more = ask.words.say("plan.more_later", task=ask.gist(to_do[0], named=False)) if to_do else ""
        return joined(ask.answer("plan.was_done", done[-1], task=ask.gist(done[-1])), more)
    if to_do and where.status(to_do[0]) in AHEAD:
        return ask.answer(
            "plan.not_yet_at",
            to_do[0],
            when=ask.when(where.tasks[to_do[0].key].action.start),
            task=ask.gist(to_do[0]),
        )
    return moment(ask, (to_do or own)[0])


def after(ask: Asking) -> Answer:
    subject, where, cook = ask.subject, ask.where, ask.asker
    if subject.is_absent:
        return ask.absent()
    waits = [one for one in where.passages.values() if ask.timer_of(one)]
    waits.sort(key=lambda one: where.tasks[one.key].action.end)
    if ask.has("last_step") and (steps := [task for task in ask.meal.timeline if task.step]):
        steps = [
            task for task in steps if ask.dish and subject.is_named and task.recipe is ask.dish.recipe
        ] or steps
        return ask.answer("plan.last", where.passage_of(steps[-1]), task=ask.deed(steps[-1]))
    if (
        subject.is_named
        or subject.verbs
        or (
            ask.has("when_over")
            and not ask.has("next_step")
            and subject.anchor
            and ask.has("pointing") | ask.has("timer")
        )
    ) and (dish := ask.dish):
        own = [one for one in subject.doing if one.recipe is dish.recipe]
        live = [
            one
            for one in dish.passages
            if where.status(one) in ("in hand", "waiting") and (one in own or not own)
        ]
        start = (
            own[0]
            if (subject.verbs or subject.others) and own
            else waits[0]
            if ask.has("timer") and waits
            else next(iter(live), None)
        )
        if not start and not subject.things <= dish.names:
            start = next(
                (
                    one
                    for one in in_plan(ask, own)
                    if subject.names_food_of(one) and where.status(one) in OVER
                ),
                None,
            )
        among = where.dish_of(start.recipe.id) if start else dish
        coming = [
            one for one in in_plan(ask, list(among.passages if among else ())) if where.status(one) in AHEAD
        ]
        following = [one for one in coming if start and start.step.id in one.step.after]
        if found := next(iter(following or [one for one in coming if one is not start]), None):
            return ask.answer(
                "plan.next_for",
                found,
                task=ask.quote(found, 20),
                when=ask.when(where.tasks[found.key].action.start),
            )
        return ask.answer("plan.nothing_after", dish.recipe)
    if not (first := cook.next):
        return ask.answer("plan.nothing_next")
    if passage := where.passage_of(first):
        return ask.answer("plan.after", passage, task=ask.quote(passage, 20))
    return ask.answer("plan.after_washes", things=ask.words.washed(washes_in_a_row(cook.upcoming), ask.meal))


def before(ask: Asking) -> Answer:
    own = [one for one in in_plan(ask, ask.subject.passages) if ask.where.status(one) in ("done", "waiting")]
    if ask.subject.is_named:
        return ask.answer("plan.last_done", own[-1], task=ask.quote(own[-1], 20)) if own else past(ask)
    task = ask.asker.previous
    return (
        ask.answer("plan.before", ask.where.passage_of(task), task=ask.deed(task))
        if task
        else ask.answer("plan.first")
    )


def left(ask: Asking) -> Answer:
    """What is still to do: for a dish, at the sink, or in all."""
    subject, words, view = ask.subject, ask.words, ask.meal
    to_do = [task for task in view.timeline if task.status in TO_DO]
    is_ones_own = ask.intent.cook and view.cooks[1:]
    to_do = [task for task in to_do if not is_ones_own or task.action.cook == ask.intent.cook]
    washes = [task for task in to_do if not task.step]
    if ask.has("washing_up"):
        return ask.answer(
            "plan.washes" if washes else "plan.no_washes",
            count=len(washes),
            things=some(list(dict.fromkeys(words.washed([task], view) for task in washes)), 5, words),
        )
    if subject.is_absent:
        return ask.absent()
    if subject.verbs and not subject.is_named:
        doing = [one for one in ask.where.passages.values() if one.actions & set(subject.verbs.values())]
        steps = [ask.gist(one) for one in in_plan(ask, doing) if ask.where.status(one) in TO_DO]
        return ask.answer("plan.to_do" if steps else "plan.none_to_do", tasks=some(steps, 3, words))
    if subject.is_named:
        if not (dish := ask.dish):
            return ask.which()
        part = dish.passages_of(subject.part) if subject.part else []
        among = part or list(dish.passages)
        own = [one for one in in_plan(ask, among) if ask.where.status(one) in TO_DO]
        timer = next(filter(None, map(ask.timer_of, among)), None)
        name = subject.part if part else ask.name(dish.recipe)
        steps = [words.gist(one.step) for one in own]
        shown = steps if length(" ".join(steps)) <= MOST_WORDS - 6 else steps[:3]
        key = "plan.none_left" if not steps else "plan.left_for" if shown == steps else "plan.many_left_for"
        answer = ask.answer(key, dish.recipe, name=name, count=len(steps), tasks="; ".join(shown))
        return joined(answer, ask.left_on(timer) if timer else "")
    counts = [
        words.say(f"plan.{name}_{'one' if count == 1 else 'many'}", count=count)
        for name, count in (("step", len(to_do) - len(washes)), ("wash", len(washes)))
        if count
    ]
    if is_ones_own:
        key = "plan.left_to" if counts else "plan.cook_free"
        return ask.answer(key, name=ask.asker.name, counts=words.language.join(counts))
    return Answer(
        " ".join(
            [*[words.say("plan.left", counts=words.language.join(counts))] * bool(counts), dinner(ask).text]
        )
    )


def free_time(ask: Asking) -> Answer:
    """How long until the cook is needed, or when the next break comes."""
    words, cook, view, wanted = ask.words, ask.asker, ask.meal, ask.intent.seconds
    if cook.task and ask.has("what_meanwhile"):
        coming = words.say("plan.then", task=ask.deed(cook.next)) if cook.next else ""
        here = ask.where.here
        answer = ask.answer("plan.busy", here, task=ask.quote(here, 24) if here else ask.deed(cook.task))
        return joined(answer, coming if here and here.step.wait else "")
    if not cook.task and not cook.next:
        return ask.answer("plan.free")
    if cook.next and not cook.task:
        gap = min(
            cook.next.action.start - view.now, *(one.left for one in view.timers if not one.step), 10**9
        )
        if gap >= (wanted or 0):
            key = "plan.yes_free_for" if wanted else "plan.free_for"
            answer = ask.answer(key, time=words.about(gap), task=ask.deed(cook.next))
            return joined(answer, words.say("plan.heat_is_on") if view.heat and ask.has("going_out") else "")
    breaks = _breaks(cook)
    fitting = [one for one in breaks if one[1] >= (wanted or _A_BREAK)]
    longest = max(breaks, key=lambda one: one[1], default=(0, 0))
    if not fitting:
        key = "plan.longest_break" if longest[1] >= _A_BREAK else "plan.no_break"
        return ask.answer(key, time=words.about(longest[1]), when=ask.when(longest[0]))
    key = "plan.break_at" if ask.has("asking_when") else "plan.next_break"
    answer = ask.answer(key, time=words.about(fitting[0][1]), when=ask.when(fitting[0][0]))
    longer = longest is not fitting[0] and not wanted
    return joined(
        answer,
        words.say("plan.longer_break", time=words.about(longest[1]), when=ask.when(longest[0]))
        if longer
        else "",
    )


def _breaks(cook: CookView) -> list[tuple[int, int]]:
    """When each gap in a cook's work begins, and how long it is."""
    tasks: list[Task] = [*filter(None, [cook.task]), *cook.upcoming]
    ends = [task.action.end - (task.step.wait if task.step else 0) for task in tasks]
    return [(end, task.action.start - end) for end, task in zip(ends, tasks[1:], strict=False)]


def cooks(ask: Asking) -> Answer:
    """What a cook is doing, or who does a dish."""
    words, view = ask.words, ask.meal
    if ask.subject.is_named and view.cooks[1:]:
        doing = ask.subject.doing
        if ask.subject.verbs and not ask.subject.titled:
            doing = list(filter(ask.subject.names_food_of, doing))
        own = [ask.where.tasks[one.key] for one in in_plan(ask, doing) if ask.where.status(one) in TO_DO]
        if own:
            key = "plan.cook" if own[0].status == "in hand" else "plan.cook_will"
            name, task = view.cooks[own[0].action.cook - 1].name, ask.deed(own[0])
            return ask.answer(
                key, ask.where.passage_of(own[0]), name=name, task=task, when=ask.when(own[0].action.start)
            )
        return past(ask) if ask.subject.verbs else left(ask)
    if not view.cooks[1:]:
        return ask.answer("plan.only_cook")
    told = []
    for cook in view.cooks:
        if ask.intent.cook not in (None, cook.number):
            continue
        if cook.waiting and cook.waiting.reason == "absent":
            told.append(words.say("plan.cook_gone", name=cook.name))
        elif cook.task and not (ask.has("next_step") and cook.next):
            told.append(words.say("plan.cook", name=cook.name, task=ask.deed(cook.task)))
        elif cook.next:
            key = "plan.cook_will" if cook.task else "plan.cook_free_until"
            told.append(
                words.say(
                    key, name=cook.name, task=ask.deed(cook.next), when=ask.when(cook.next.action.start)
                )
            )
        else:
            told.append(words.say("plan.cook_free", name=cook.name))
    return Answer(" ".join(told))


def why(ask: Asking) -> Answer:
    words, cook = ask.words, ask.asker
    found = next((one for one in ask.meal.why if one.task.action.cook == cook.number), None)
    about = ask.where.passage_of(found.task) if found else None
    if ask.subject.is_named and about not in ask.subject.passages:
        return joined(when(ask), words.say("why.in_general"))
    if not found:
        return authors_line(ask)
    if cook.waiting and cook.waiting.reason == "timing":
        return ask.answer("why.held_back")
    if cook.waiting and cook.waiting.timer:
        return joined(
            ask.answer("why.waiting", thing=words.timed(cook.waiting.timer)), ask.left_on(cook.waiting.timer)
        )
    reason = found.reason if found.other or found.reason in ("starts wait", "clears up") else "next"
    text = words.say(f"why.{reason.replace(' ', '_')}", other=ask.deed(found.other) if found.other else "")
    return Answer(
        text if cook.task else words.say("why.of_next", task=ask.deed(found.task), reason=text), about
    )
