"""What a meal says on the way to the table: food that must wait, lateness, each course, and its end."""

from __future__ import annotations

from assistant.meal.interface import notices as n
from assistant.meal.interface.view import Summary, View
from assistant.talk.saying.wording import Wording

_A_MINUTE = 60
_STAYS_WARM = 3600
_WORTH_TELLING = 0.05


def word_news(news: n.TableNotice, view: View, words: Wording) -> str:
    match news:
        case n.Fridge(food, way):
            return words.say(
                f"keep.{way}", food=words.dish(food.food), clock=clock_of(food.until, view, words)
            )
        case n.KeepHot():
            return _keep_hot(news, view, words)
        case n.OwnNote(recipe, text):
            return words.say("meal.note", dish=words.short(recipe, view), text=text.rstrip("."))
        case n.Late(seconds, serve):
            return words.say("meal.late", time=words.about(seconds), clock=clock_of(serve, view, words))
        case n.Serve():
            return " ".join([_serve(news, view, words), *[words.say("heat.check_all")] * news.check_heat])
        case n.Finished(summary):
            return _summary(summary, view, words)
        case n.Saving(trouble):
            return words.say("meal.unsaved" if trouble else "meal.saved", cause=trouble.rstrip("."))


def clock_of(second: int, view: View, words: Wording) -> str:
    """A second of the meal as a time of day."""
    return words.clock(view.clock(second), view.clock(view.now))


def _keep_hot(news: n.KeepHot, view: View, words: Wording) -> str:
    way = news.recipe.keep_warm
    if way and news.seconds <= way.up_to:
        how = words.prose(way.do)
    else:
        how = words.say("keep.cover" if news.seconds <= _STAYS_WARM else "keep.chill")
    early = words.say("keep.early", dish=words.short(news.recipe, view), time=words.about(news.seconds))
    return f"{early} {how}"


def _serve(news: n.Serve, view: View, words: Wording) -> str:
    if len(view.courses) < 2:
        return words.say("meal.serve_then_wash" if news.washes_left else "meal.serve")
    dishes = words.language.join([words.short(recipe, view) for recipe in news.course.recipes])
    text = words.say("course.serve", course=words.say(f"course.{news.course.name}"), dishes=dishes)
    if later := next((course for course in view.courses if not course.served), None):
        name, clock = words.say(f"course.{later.name}"), clock_of(later.at, view, words)
        return f"{text} {words.say('course.follows', course=name, clock=clock)}"
    return f"{text} {words.say('course.last')}" if news.washes_left else text


def _summary(summary: Summary, view: View, words: Wording) -> str:
    """A meal with a set time or with courses has rests in it, so its length says nothing of the cooks."""
    over = summary.total - summary.planned_total
    key = "on_plan" if abs(over) < _A_MINUTE else "over" if over > 0 else "under"
    key = "finished" if view.courses[1:] or view.request.serve_at else key
    parts = [words.say(f"summary.{key}", time=words.about(summary.total), by=words.about(over))]
    for learnt in summary.learnt:
        if not learnt.skill and abs(learnt.factor - 1) >= _WORTH_TELLING:
            who = learnt.cook if view.cooks[1:] else words.say("summary.you")
            key = "slower" if learnt.factor > 1 else "quicker"
            parts.append(words.say(f"summary.{key}", who=who, share=round(100 * abs(learnt.factor - 1))))
    return " ".join(parts)
