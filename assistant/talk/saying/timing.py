"""What time brings: alarms, the quiet ends of waits, calls inside them, and deadlines."""

from __future__ import annotations

import re
from collections.abc import Sequence

from assistant.meal.interface import notices as n
from assistant.meal.interface.view import TimerView, View
from assistant.talk.reply import Tone
from assistant.talk.saying.wording import Wording, is_heated
from recipes.lexicon.words import plain_words

_A_MINUTE = 60
_A_MOMENT = 20


def tone_of(news: n.TimeNotice) -> Tone:
    if isinstance(news, n.DeadlineNews):
        return Tone.ALARM if news.stage == "due" else Tone.ANSWER
    return Tone.ASIDE if isinstance(news, n.Reminder | n.WaitOver) else Tone.ALARM


def word_time(news: n.TimeNotice, view: View, words: Wording, fresh: Sequence[int]) -> str:
    """`fresh` holds the timers whose alarms are first told in this turn."""
    match news:
        case n.Alarm():
            return _alarm(news, view, words, fresh)
        case n.WaitOver(timer):
            return _ended(timer, words, _quietly(timer, view))
        case n.CallDue(timer, call):
            text = words.prose(call.say).rstrip(".")
            named = plain_words(timer.name).split()[-1:] or [""]
            key = "alarm.call_named" if named[0] in plain_words(text).split() else "alarm.call"
            text = words.say(key, thing=words.timed(timer), text=words.continued(text))
            amounts = words.ingredients(call.ingredients)
            return f"{text} {words.say('step.use', amounts=amounts)}" if amounts else text
        case n.Summons():
            return words.say("alarm.summons" if view.done else "alarm.start")
        case n.Reminder(_, step):
            return words.prose(step.remind)
        case n.DeadlineNews():
            return _deadline(news, view, words)


def _alarm(alarm: n.Alarm, view: View, words: Wording, fresh: Sequence[int]) -> str:
    timer, late = alarm.timer, alarm.overdue >= _A_MINUTE
    if alarm.repeated:
        still = [one for one in view.timers if one.ringing and one.id not in fresh]
        ringing = still or [timer]
        # The next "done" answers a wait's alarm, but a cook's own rings on until it is told to stop.
        key = "alarm.still" if late and all(one.step for one in ringing) else "alarm.again"
        return words.say(key, things=words.language.join(list(map(words.timed, ringing))))
    if late or not timer.step:
        key = "alarm.late" if late else "alarm.own"
        return words.say(key, thing=words.timed(timer), time=words.about(alarm.overdue))
    return _ended(timer, words, "alarm.until" if timer.step.until else "alarm.food")


def _quietly(timer: TimerView, view: View) -> str:
    """The key for a wait that does not ring: its food is being seen to, soon will be, or can wait."""
    assert timer.step
    given = [cook.task for cook in view.cooks if cook.task and cook.task.recipe == timer.recipe]
    if any(task.step and timer.step.id in task.step.after for task in given):
        return "alarm.until" if timer.step.until else "alarm.food"
    return "alarm.shortly" if is_heated(timer.step, view) else "alarm.calm"


def _ended(timer: TimerView, words: Wording, usual: str) -> str:
    """A length that the recipe did not give is never told as the food's own."""
    step = timer.step
    assert step
    thing, until = words.timed(timer), words.prose(step.until).rstrip(".")
    if "wait" in step.assumed:
        return words.say("alarm.check_until" if until else "alarm.check", thing=thing, until=until)
    patterns = words.language.file("speech")["recipes"]["alarms"]
    text = f"{timer.name}: {step.do} {step.until}"
    key = next((key for pattern, key in patterns.items() if re.search(pattern, text, re.IGNORECASE)), usual)
    return words.say("alarm.hot" if step.preheat else key, thing=thing, until=until)


def _deadline(news: n.DeadlineNews, view: View, words: Wording) -> str:
    deadline, key = news.deadline, str(news.stage)
    left = deadline.ready_at - view.now
    if key == "due" and deadline.can_switch:
        key = "switch"
    elif key == "soon" and left < _A_MOMENT:
        key, left = "within", deadline.due_at - view.now
    dish = words.short(deadline.recipe, view)
    return words.say(f"deadline.{key}", time=words.about(left), task=words.gist(deadline.step), dish=dish)
