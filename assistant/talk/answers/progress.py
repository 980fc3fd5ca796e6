"""Questions about the meal as a whole: its timers, its heat, and how far off dinner is."""

from __future__ import annotations

from dataclasses import dataclass

from assistant.meal.interface.view import CookView, TimerView, View
from assistant.talk.intent import Intent
from assistant.talk.saying.wording import Wording
from assistant.talk.understanding.picking import stems
from assistant.talk.understanding.timer_names import timers_meant, unstarted_wait

_A_MINUTE = 60


@dataclass(frozen=True, slots=True)
class ProgressAnswers:
    words: Wording
    view: View
    cook: CookView
    """Who asks."""

    def timers(self, intent: Intent) -> str:
        words, view = self.words, self.view
        named = stems(intent.subject, words.language)
        timers = (
            timers_meant(intent, view.timers, words.language) if named or not intent.subject else view.timers
        )
        if timers:
            return " ".join(map(self._timer, timers))
        if step := unstarted_wait(intent.subject, view, words.language):
            return words.say("timer.unstarted", time=words.length(step.wait))
        if view.timers:
            return f"{words.say('timer.none_such')} {self.timers(Intent(intent.kind))}"
        return words.say("timer.none") + ("" if view.finished else f" {self.dinner(intent)}")

    def cooking(self, intent: Intent) -> str:
        words, view = self.words, self.view
        if intent.cook:
            return self._doing(self.cook)
        parts = [self._timer(timer) for timer in view.timers]
        timed = {timer.recipe.id for timer in view.timers if timer.recipe}
        parts += dict.fromkeys(
            words.say("progress.heat", tool=words.tool(heat.tool), dish=words.short(heat.recipe, view))
            for heat in view.heat
            if heat.recipe.id not in timed
        )
        busy = [self._doing(cook) for cook in view.cooks if cook.task and view.cooks[1:]]
        return " ".join([*(parts or [words.say("progress.nothing")]), *busy])

    def dinner(self, _: Intent) -> str:
        words, view = self.words, self.view
        if view.abandoned:
            return words.say("refused.meal_over")
        if view.served:
            return words.say("progress.served")
        if view.serve - view.now < _A_MINUTE:
            return words.say("progress.nearly")
        clock = words.clock(view.clock(view.serve), view.clock(view.now))
        text = words.say("progress.dinner", time=words.about(view.serve - view.now), clock=clock)
        return (
            f"{text} {words.say('progress.late', time=words.about(view.late))}"
            if view.late >= _A_MINUTE
            else text
        )

    def meanwhile(self, _: Intent) -> str:
        words, cook, view = self.words, self.cook, self.view
        if cook.task:
            return words.say("progress.busy", task=words.task(cook.task, view))
        if not cook.next:
            return words.say("progress.free")
        time = words.about(cook.next.action.start - view.now)
        return words.say("progress.rest", time=time, task=words.task(cook.next, view))

    def left(self, intent: Intent) -> str:
        words = self.words
        left = [task for task in self.view.timeline if task.status in ("planned", "in hand", "set aside")]
        steps = sum(task.step is not None for task in left)
        counts = [
            words.say(f"progress.{name}_{'one' if count == 1 else 'many'}", count=count)
            for name, count in (("step", steps), ("wash", len(left) - steps))
            if count
        ]
        todo = words.say("progress.left", counts=words.language.join(counts)) if counts else ""
        return f"{todo} {self.dinner(intent)}".strip()

    def _doing(self, cook: CookView) -> str:
        if not cook.task:
            return self.words.say("progress.cook_free", name=cook.name)
        return self.words.say("progress.cook", name=cook.name, task=self.words.task(cook.task, self.view))

    def _timer(self, timer: TimerView) -> str:
        key = "rung" if timer.ringing else "held" if timer.paused else "left"
        time = self.words.left(timer.left)
        return self.words.say(f"timer.{key}", thing=self.words.timed(timer), time=time)
