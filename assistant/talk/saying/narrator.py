"""A meal's notices, as sentences and questions."""

from __future__ import annotations

from collections.abc import Sequence

from assistant.meal import notices as n
from assistant.meal.view import Summary, View
from assistant.talk.floor import Floor, Question
from assistant.talk.intent import Intent, Kind
from assistant.talk.reply import Tone
from assistant.talk.saying.instructor import Instructor

_ON_PLAN = 60
_WORTH_TELLING = 0.05


class Narrator:
    def __init__(self, floor: Floor) -> None:
        self._floor, self._words = floor, floor.words
        self.instructor = Instructor(floor.words)

    def tell(self, notices: Sequence[n.Notice], view: View) -> None:
        for notice in notices:
            if isinstance(notice, n.Instruction | n.Idle):
                self._direct(notice, view)
            elif isinstance(notice, n.Question):
                self._floor.ask(self._question(notice, view))
            elif isinstance(notice, n.Change):
                self._floor.add(self._change(notice, view))
            elif isinstance(notice, n.Refused):
                names = self._words.dishes(notice.names)
                self._floor.tell(f"refused.{notice.reason}", names=names)
            else:
                self._floor.add(*self._news(notice, view))

    def _direct(self, notice: n.Instruction | n.Idle, view: View) -> None:
        if isinstance(notice, n.Instruction):
            cook, text = notice.task.action.cook, self.instructor.give(notice.task, view, afresh=notice.again)
        elif notice.waiting.reason == "paused" or view.finished:
            return
        else:
            cook, text = notice.cook, self.instructor.waiting(notice.cook, notice.waiting, view)
        self._floor.drop_questions(cook)
        self._floor.add(text, Tone.INSTRUCTION, cook)

    def _change(self, notice: n.Change, view: View) -> str:
        words, say = self._words, self._words.say
        match notice:
            case n.TaskChanged(task, change):
                text = say(f"task.{change.replace(' ', '_')}", task=words.task(task, view))
                return self.instructor.address(text, task.action.cook, view)
            case n.TimerChanged(timer, change):
                key = (
                    change
                    if change != "started"
                    else "waits"
                    if timer.step
                    else "named"
                    if timer.name
                    else "set"
                )
                key = "unwatched" if change == "cancelled" and timer.step and not timer.ringing else key
                values = {"timer": words.timer(timer), "thing": words.timed(timer), "name": timer.name}
                if change == "changed" and not timer.name:
                    values["thing"] = say("name.unnamed_timer")
                time = words.length(timer.length if change == "started" else timer.left)
                return say(f"timer.{key}", time=time, **values)
            case n.MealChanged(change):
                return self._meal_changed(change, view)
            case n.DishChanged(recipe, change):
                return say(
                    f"meal.{change}", dish=words.dish(recipe.title), time=words.about(view.serve - view.now)
                )
            case n.ToolChanged(tool, change):
                return say(f"meal.tool_{change}", tool=words.tool(tool))
            case n.Undone(what, _, name):
                return say(f"undone.{what.replace(' ', '_')}", name=words.dish(name))

    def _meal_changed(self, change: str, view: View) -> str:
        words = self._words
        if change == "started":
            change = "started_for" if view.order.serve_at else "started_several" if view.cooks[1:] else change
        return words.say(
            f"meal.{change}",
            dishes=words.dishes([recipe.title for recipe in view.order.menu.recipes]),
            time=words.about(view.serve - view.now),
            clock=words.clock(view.clock(view.serve), view.clock(view.now)),
            name=view.cooks[-1].name,
        )

    def _news(self, notice: n.News, view: View) -> tuple[str, Tone]:
        words, say = self._words, self._words.say
        match notice:
            case n.Alarm(timer, overdue, repeated):
                key = (
                    "again" if repeated else "late" if overdue > _ON_PLAN else "food" if timer.step else "own"
                )
                return say(f"alarm.{key}", thing=words.timed(timer), time=words.about(overdue)), Tone.ALARM
            case n.Reminder(_, step):
                return words.prose(step.remind), Tone.ASIDE
            case n.DeadlineNews(deadline, stage):
                key = "switch" if stage == "due" and deadline.can_switch else stage
                values = {"task": words.gist(deadline.step), "dish": words.dish(deadline.recipe.title)}
                time = words.about(max(deadline.ready_at, deadline.due_at) - view.now)
                return say(
                    f"deadline.{key}", time=time, **values
                ), Tone.ALARM if stage == "due" else Tone.ANSWER
            case n.HeatOff(heat):
                names = words.language.file("replies")["heat"]
                key = heat.tool if heat.tool in names else "other"
                return say(
                    f"heat.{key}", tool=words.tool(heat.tool), dish=words.dish(heat.recipe.title)
                ), Tone.ANSWER
            case n.Overdue(task):
                return self.instructor.address(say("task.overdue"), task.action.cook, view), Tone.ASIDE
            case n.Late(seconds, serve):
                clock = words.clock(view.clock(serve), view.clock(view.now))
                return say("meal.late", time=words.about(seconds), clock=clock), Tone.ANSWER
            case n.Serve(washes_left):
                return say("meal.serve_then_wash" if washes_left else "meal.serve"), Tone.ANSWER
            case n.Finished(summary):
                return self._summary(summary, several=len(view.cooks) > 1), Tone.ANSWER
            case n.Saving(trouble):
                return say(
                    "meal.unsaved" if trouble else "meal.saved", cause=trouble.rstrip(".")
                ), Tone.ANSWER

    def _summary(self, summary: Summary, *, several: bool) -> str:
        words, over = self._words, summary.total - summary.planned_total
        key = "on_plan" if abs(over) < _ON_PLAN else "over" if over > 0 else "under"
        parts = [words.say(f"summary.{key}", time=words.about(summary.total), by=words.about(over))]
        for learnt in summary.learnt:
            if not learnt.skill and abs(learnt.factor - 1) >= _WORTH_TELLING:
                who = learnt.cook if several else words.say("summary.you")
                key = "slower" if learnt.factor > 1 else "quicker"
                parts.append(words.say(f"summary.{key}", who=who, share=round(100 * abs(learnt.factor - 1))))
        return " ".join(parts)

    def _question(self, notice: n.Question, view: View) -> Question:
        words, say = self._words, self._words.say
        match notice:
            case n.AskDoubled(task, yes):
                cook = task.action.cook
                text = self.instructor.address(say("ask.doubled", task=words.task(task, view)), cook, view)
                return Question(text, yes, Intent(Kind.REPEAT, cook), cook=cook)
            case n.AskCutShort(cook, waiting, yes):
                if timer := waiting.timer:
                    text = say("ask.cut_short", thing=words.timed(timer), time=words.about(timer.left))
                else:
                    text = say("ask.start_early", time=words.about((waiting.until or view.now) - view.now))
                return Question(self.instructor.address(text, cook, view), yes, cook=cook)
            case n.AskKeepWait(cook, recipe, step, offer, yes, no):
                thing = say("name.the", name=step.timer or words.dish(recipe.title))
                text = say("ask.keep_wait", thing=thing, time=words.about(offer.seconds))
                return Question(self.instructor.address(text, cook, view), yes, no)
