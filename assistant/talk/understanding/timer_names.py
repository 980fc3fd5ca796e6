"""Which timers and waits a cook's words mean."""

from __future__ import annotations

from collections.abc import Sequence

from assistant.meal.interface.view import TimerView, View
from assistant.talk.intent import Intent
from assistant.talk.language import Language
from assistant.talk.understanding.picking import at_place, pick, stems
from recipes.recipe import Step


def timers_named(said: str, timers: Sequence[TimerView], language: Language) -> list[TimerView]:
    """The timers that these words name: by their own names, their dishes or their steps."""
    by_dish = [(timer.recipe.title, timer) for timer in timers if timer.recipe]
    named = pick(said, [(timer.name, timer) for timer in timers], language, wholly=True)
    by_step = [(" ".join((timer.step.do, *timer.step.ingredients)), timer) for timer in timers if timer.step]
    named = named or pick(said, [*((timer.name, timer) for timer in timers), *by_dish], language)
    return named or pick(said, by_step, language)


def timers_meant(intent: Intent, timers: Sequence[TimerView], language: Language) -> list[TimerView]:
    """The timers that fit all that an intent says of them."""
    fitting = [
        timer
        for timer in timers
        if intent.timer in (None, timer.id) and intent.old_seconds in (None, timer.length)
    ]
    if intent.number and not intent.subject:
        return at_place(intent.number, sorted(fitting, key=lambda timer: timer.id))
    return (
        timers_named(intent.subject, fitting, language)
        if intent.subject and intent.timer is None
        else fitting
    )


def unstarted_wait(said: str, view: View, language: Language) -> Step | None:
    """A step in hand whose wait these words could mean."""
    for task in (cook.task for cook in view.cooks):
        if task and task.step and task.recipe and task.step.wait:
            about = " ".join((task.step.timer, task.step.do, *task.step.tools, task.recipe.title))
            if not stems(said, language) or pick(said, [(about, task)], language):
                return task.step
    return None
