"""What a meal says unasked: alarms, deadlines, heat, and its end."""

from __future__ import annotations

import re
from collections.abc import Sequence

from assistant.meal.interface import notices as n
from assistant.meal.interface.view import Heat, Summary, View
from assistant.talk.reply import Tone
from assistant.talk.saying.wording import Wording, is_heated
from recipes.recipe import kind_of, label_of
from solver import StepAction

_A_MINUTE = 60
_A_MOMENT = 20
_WORTH_TELLING = 0.05


def tone_of(news: n.News) -> Tone:
    if isinstance(news, n.Alarm) or (isinstance(news, n.DeadlineNews) and news.stage == "due"):
        return Tone.ALARM
    return Tone.ASIDE if isinstance(news, n.Reminder) else Tone.ANSWER


def word_news(news: n.News, view: View, words: Wording, fresh: Sequence[int]) -> str:
    """`fresh` holds the timers whose alarms are first told in this turn."""
    match news:
        case n.Alarm():
            return _alarm(news, view, words, fresh)
        case n.Reminder(_, step):
            return words.prose(step.remind)
        case n.DeadlineNews():
            return _deadline(news, view, words)
        case n.HeatOff(heat):
            return _heat_off(heat, view, words)
        case n.HeatBack(heat):
            return words.say("heat.back", tool=words.tool(heat.tool), dish=words.short(heat.recipe, view))
        case n.Late(seconds, serve):
            clock = words.clock(view.clock(serve), view.clock(view.now))
            return words.say("meal.late", time=words.about(seconds), clock=clock)
        case n.Serve(washes_left):
            return words.say("meal.serve_then_wash" if washes_left else "meal.serve")
        case n.Finished(summary):
            return _summary(summary, view, words)
        case n.Saving(trouble):
            return words.say("meal.unsaved" if trouble else "meal.saved", cause=trouble.rstrip("."))


def _alarm(alarm: n.Alarm, view: View, words: Wording, fresh: Sequence[int]) -> str:
    timer, late = alarm.timer, alarm.overdue >= _A_MINUTE
    if alarm.repeated:
        still = [one for one in view.timers if one.ringing and one.id not in fresh]
        ringing = still or [timer]
        # The next "done" answers a wait's alarm, but a cook's own rings on until it is told to stop.
        key = "alarm.still" if late and all(one.step for one in ringing) else "alarm.again"
        return words.say(key, things=words.language.join(list(map(words.timed, ringing))))
    if late or not timer.step:
        return words.say(
            "alarm.late" if late else "alarm.own", thing=words.timed(timer), time=words.about(alarm.overdue)
        )
    for pattern, key in words.language.file("speech")["recipes"]["alarms"].items():
        if re.search(pattern, f"{timer.name}: {timer.step.do} {timer.step.until}", re.IGNORECASE):
            return words.say(key, thing=words.timed(timer))
    live = [deadline.recipe for deadline in view.deadlines] + [heat.recipe for heat in view.heat]
    in_hand = [cook.task.recipe for cook in view.cooks if cook.task]
    until = words.prose(timer.step.until).rstrip(".")
    if timer.recipe not in (*live, *in_hand) and not is_heated(timer.step, view):
        return words.say("alarm.calm", thing=words.timed(timer))
    return words.say("alarm.until" if until else "alarm.food", thing=words.timed(timer), until=until)


def _deadline(news: n.DeadlineNews, view: View, words: Wording) -> str:
    deadline, key = news.deadline, str(news.stage)
    left = deadline.ready_at - view.now
    if key == "due" and deadline.can_switch:
        key = "switch"
    elif key == "soon" and left < _A_MOMENT:
        key, left = "within", deadline.due_at - view.now
    dish = words.short(deadline.recipe, view)
    return words.say(f"deadline.{key}", time=words.about(left), task=words.gist(deadline.step), dish=dish)


def _heat_off(heat: Heat, view: View, words: Wording) -> str:
    """Where the dish has a second burner on, this one is named by what stood on it."""
    key = heat.tool if words.language.can_say(f"heat.{heat.tool}") else "other"
    name = words.short(heat.recipe, view)
    if any(other.tool == heat.tool and other.recipe == heat.recipe for other in view.heat):
        for task in view.timeline:
            if isinstance(task.action, StepAction) and task.recipe == heat.recipe and task.status == "done":
                claims = [claim for claim, item in task.action.tools.items() if item == heat.item]
                name = next((label_of(claim) for claim in claims if kind_of(claim) == heat.tool), "") or name
    return words.say(f"heat.{key}", tool=words.tool(heat.tool), dish=name)


def _summary(summary: Summary, view: View, words: Wording) -> str:
    over = summary.total - summary.planned_total
    key = "on_plan" if abs(over) < _A_MINUTE else "over" if over > 0 else "under"
    parts = [words.say(f"summary.{key}", time=words.about(summary.total), by=words.about(over))]
    for learnt in summary.learnt:
        if not learnt.skill and abs(learnt.factor - 1) >= _WORTH_TELLING:
            who = learnt.cook if view.cooks[1:] else words.say("summary.you")
            key = "slower" if learnt.factor > 1 else "quicker"
            parts.append(words.say(f"summary.{key}", who=who, share=round(100 * abs(learnt.factor - 1))))
    return " ".join(parts)
