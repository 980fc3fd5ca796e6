"""The sentences that confirm what a cook asked for."""

from __future__ import annotations

from assistant.meal.interface import notices as n
from assistant.meal.interface.view import TimerView, View
from assistant.talk.saying.news import clock_of
from assistant.talk.saying.wording import Wording
from recipes.amounts import parse_ingredient
from recipes.lexicon.foods import is_on_tap, is_staple

_A_MINUTE = 60
_ON_TIME = 240
_LONGEST_LIST = 4


def word_change(notice: n.Change, view: View, words: Wording) -> str:
    say = words.say
    match notice:
        case n.TaskChanged(task, change):
            return say(f"task.{change.replace(' ', '_')}", task=words.task(task, view))
        case n.TimerChanged(timer, change):
            return _timer(timer, change, words)
        case n.MealChanged(change):
            return _meal(change, view, words)
        case n.DishChanged(recipe, change):
            return say(f"meal.{change}", dish=words.dish(recipe.title))
        case n.ToolChanged(tool, change):
            return say(f"meal.tool_{change}", tool=words.tool(tool))
        case n.FoodChanged():
            return _food(notice, view, words)
        case n.DinnerChanged():
            return _dinner(notice, view, words)
        case n.CookChanged(cook, change):
            return say(f"crew.{change.replace(' ', '_')}", name=view.cooks[cook - 1].name)
        case n.ClockSet(seconds):
            return say("meal.caught_up" if seconds >= _A_MINUTE else "meal.in_step")


def when_we_eat(view: View, words: Wording) -> str:
    """When the next course will be: by the clock if a time was set, or else from now."""
    if not (course := next((one for one in view.courses if not one.served), None)):
        return ""
    if course is not view.courses[0]:
        name = words.say(f"course.{course.name}")
        return words.say("course.follows", course=name, clock=clock_of(course.at, view, words))
    if view.dinner_time is None:
        return words.say("meal.eat_in", time=words.about(course.at - view.now))
    return words.say("meal.eat_at", clock=clock_of(_dinner_at(view), view, words))


def _dinner_at(view: View) -> int:
    """The time that was asked for, unless dinner will be far from it."""
    asked = view.dinner_time
    return asked if asked is not None and -_A_MINUTE < asked - view.serve <= _ON_TIME else view.serve


def _timer(timer: TimerView, change: str, words: Wording) -> str:
    time, thing = words.left(timer.left), words.timed(timer)
    if change == "started":
        guessed = timer.step and "wait" in timer.step.assumed
        change = "guessed" if guessed else "waits" if timer.step else "named" if timer.name else "set"
        time = words.length(timer.length)
    elif change == "cancelled" and timer.step and timer.left > 0:
        change = "unwatched"
    elif change == "changed" and not timer.name:
        thing = words.say("name.unnamed_timer")
    return words.say(f"timer.{change}", time=time, timer=words.timer(timer), thing=thing, name=timer.name)


def _meal(change: str, view: View, words: Wording) -> str:
    starts = change == "started"
    if change == "restarted" and len(view.request.menu.recipes) > _LONGEST_LIST:
        change = "restarted_feast"
    parts = [
        words.say(
            "meal.started_for" if starts and view.request.serve_at else f"meal.{change}",
            dishes=words.dishes([recipe.title for course in view.courses for recipe in course.recipes]),
            time=words.about(view.serve - view.now),
            clock=clock_of(_dinner_at(view), view, words),
        )
    ]
    if starts:
        for before, course in zip(view.courses, view.courses[1:], strict=False):
            name, time = words.say(f"course.{course.name}"), words.about(course.at - before.at)
            parts.append(words.say("course.after", course=name, time=time))
        parts += [words.say("meal.several", name=cook.name) for cook in view.cooks[1:][-1:]]
    return " ".join(parts)


def _food(notice: n.FoodChanged, view: View, words: Wording) -> str:
    whole = notice.food == notice.recipe.title
    food = words.short(notice.recipe, view) if whole else words.dish(notice.food)
    if notice.change == "made" and not food:
        return words.say("again.made_step", task=words.gist(notice.steps[-1]))
    text = words.say(
        f"again.{notice.change.replace(' ', '_')}", food=food or words.short(notice.recipe, view)
    )
    lines = [line for step in notice.steps for line in step.all_ingredients if _is_worth_checking(line)]
    if notice.change == "spoilt" and lines:
        return f"{text} {words.say('again.needs', amounts=words.ingredients(lines))}"
    return text


def _is_worth_checking(line: str) -> bool:
    """Whether a cook may have no more of an ingredient."""
    food = parse_ingredient(line).food
    return not (is_staple(food) or is_on_tap(food))


def _dinner(notice: n.DinnerChanged, view: View, words: Wording) -> str:
    course = words.say(f"course.{notice.course or 'dinner'}")
    missed = notice.asked is not None and notice.serve - notice.asked >= _A_MINUTE
    key = "soonest" if notice.asked is None else "cannot" if missed else "moved"
    at = notice.serve if key != "moved" else notice.asked or 0
    if key == "soonest" and notice.serve <= view.now:
        return ""  # It is served in the same breath.
    text = words.say(f"course.{key}", course=course, clock=clock_of(at, view, words))
    if notice.cooling and key == "moved":
        dishes = words.language.join([words.short(recipe, view) for recipe in notice.cooling])
        return f"{text} {words.say('course.too_far_on', dishes=dishes)}"
    return text
