"""A meal's notices, as sentences and questions."""

from __future__ import annotations

from collections.abc import Sequence

from assistant.meal.interface import notices as n
from assistant.meal.interface.view import TimerView, View
from assistant.talk.intent import STEP, Intent, Kind
from assistant.talk.reply import Tone
from assistant.talk.saying.instructor import Instructor
from assistant.talk.saying.news import tone_of, word_news
from assistant.talk.saying.turn import Question, Turn

_Change = n.TaskChanged | n.TimerChanged | n.MealChanged | n.DishChanged | n.ToolChanged


class Narrator:
    def __init__(self, turn: Turn) -> None:
        self._turn, self._words = turn, turn.words
        self.instructor = Instructor(turn.words)

    def tell(self, notices: Sequence[n.Notice], view: View) -> None:
        started = [one.timer.id for one in notices if isinstance(one, n.TimerChanged)]
        fresh = [one.timer.id for one in notices if isinstance(one, n.Alarm) and not one.repeated]
        for notice in notices:
            if isinstance(notice, n.Instruction):
                text = self.instructor.give(
                    notice.task, view, afresh=notice.again, needed_for=notice.needed_for
                )
                self._direct(notice.task.action.cook, text)
            elif isinstance(notice, n.Idle):
                if notice.waiting.reason != "paused" and not view.finished:
                    self._direct(
                        notice.cook, self.instructor.waiting(notice.cook, notice.waiting, view, started)
                    )
            elif isinstance(notice, n.Question):
                self._turn.ask(self._question(notice, view))
            elif isinstance(notice, n.Undone):
                self._undone(notice)
            elif isinstance(notice, _Change):
                self._turn.add(self._change(notice, view))
            elif isinstance(notice, n.Refused):
                self._turn.tell(f"refused.{notice.reason}", names=self._words.dishes(notice.names))
            elif isinstance(notice, n.Overdue):
                text = self.instructor.address(self._words.say("task.overdue"), notice.task.action.cook, view)
                self._turn.add(text, Tone.ASIDE)
            else:
                self._turn.add(word_news(notice, view, self._words, fresh), tone_of(notice))

    def _direct(self, cook: int, text: str) -> None:
        self._turn.drop_questions(cook)
        self._turn.add(text, Tone.INSTRUCTION, cook)

    def _change(self, notice: _Change, view: View) -> str:
        words, say = self._words, self._words.say
        match notice:
            case n.TaskChanged(task, change):
                text = say(f"task.{change.replace(' ', '_')}", task=words.task(task, view))
                return self.instructor.address(text, task.action.cook, view)
            case n.TimerChanged(timer, change):
                return self._timer_changed(timer, change)
            case n.MealChanged(change):
                return self._meal_changed(change, view)
            case n.DishChanged(recipe, change):
                time = words.about(view.serve - view.now)
                return say(f"meal.{change}", dish=words.dish(recipe.title), time=time)
            case n.ToolChanged(tool, change):
                return say(f"meal.tool_{change}", tool=words.tool(tool))

    def _undone(self, notice: n.Undone) -> None:
        words, timer = self._words, notice.timer
        self._turn.tell(f"undone.{notice.what.replace(' ', '_')}", name=words.dish(notice.name))
        if timer and timer.left > 0:
            self._turn.tell("undone.timer", timer=words.timer(timer), time=words.left(timer.left))

    def _timer_changed(self, timer: TimerView, change: str) -> str:
        words, time, thing = self._words, self._words.left(timer.left), self._words.timed(timer)
        if change == "started":
            change, time = (
                "waits" if timer.step else "named" if timer.name else "set",
                words.length(timer.length),
            )
        elif change == "cancelled" and timer.step and timer.left > 0:
            change = "unwatched"
        elif change == "changed" and not timer.name:
            thing = words.say("name.unnamed_timer")
        return words.say(f"timer.{change}", time=time, timer=words.timer(timer), thing=thing, name=timer.name)

    def _meal_changed(self, change: str, view: View) -> str:
        words = self._words
        if change == "started":
            change = (
                "started_for" if view.request.serve_at else "started_several" if view.cooks[1:] else change
            )
        return words.say(
            f"meal.{change}",
            dishes=words.dishes([recipe.title for recipe in view.request.menu.recipes]),
            time=words.about(view.serve - view.now),
            clock=words.clock(view.clock(view.serve), view.clock(view.now)),
            name=view.cooks[-1].name,
        )

    def _question(self, notice: n.Question, view: View) -> Question:
        words, say = self._words, self._words.say
        match notice:
            case n.AskDoubled(task, yes):
                cook = task.action.cook
                text = self.instructor.address(say("ask.doubled", task=words.task(task, view)), cook, view)
                return Question(text, yes, Intent(Kind.REPEAT, cook, subject=STEP), cook=cook)
            case n.AskCutShort(cook, waiting, yes):
                if waiting.reason == "timer" and (timer := waiting.timer):
                    text = say("ask.cut_short", thing=words.timed(timer), time=words.about(timer.left))
                else:
                    text = say("ask.start_early", time=words.about((waiting.until or view.now) - view.now))
                return Question(self.instructor.address(text, cook, view), yes, cook=cook)
            case n.AskKeepWait(cook, recipe, step, offer, yes, no):
                thing = say("name.the", name=step.timer or words.dish(recipe.title))
                text = say("ask.keep_wait", thing=thing, time=words.about(offer.seconds))
                return Question(self.instructor.address(text, cook, view), yes, no)
