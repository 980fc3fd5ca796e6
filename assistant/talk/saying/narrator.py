"""A meal's notices, as sentences and questions."""

from __future__ import annotations

from collections.abc import Sequence

from assistant.meal.interface import notices as n
from assistant.meal.interface.commands import MoveDinner
from assistant.meal.interface.view import View
from assistant.talk.intent import STEP, Intent, Kind
from assistant.talk.reply import Tone
from assistant.talk.saying.changes import when_we_eat, word_change
from assistant.talk.saying.heat import word_heat
from assistant.talk.saying.instructor import Instructor
from assistant.talk.saying.news import word_news
from assistant.talk.saying.timing import tone_of, word_time
from assistant.talk.saying.turn import Question, Turn


class Narrator:
    def __init__(self, turn: Turn) -> None:
        self._turn, self._words = turn, turn.words
        self.instructor = Instructor(turn.words)

    def tell(self, notices: Sequence[n.Notice], view: View) -> None:
        turn, words = self._turn, self._words
        started = [one.timer.id for one in notices if isinstance(one, n.TimerChanged)]
        fresh = [one.timer.id for one in notices if isinstance(one, n.Alarm) and not one.repeated]
        offs = [one for one in notices if isinstance(one, n.HeatOff)]
        moving = [one for one in notices if _moves_dinner(one)]
        for notice in notices:
            if isinstance(notice, n.Instruction | n.Idle | n.Overdue | n.TaskChanged):
                self._address(notice, view, started)
            elif isinstance(notice, n.Question):
                turn.ask(self._question(notice, view))
            elif isinstance(notice, n.Undone):
                self._undone(notice)
            elif isinstance(notice, n.Change):
                turn.add(word_change(notice, view, words))
            elif isinstance(notice, n.Refused):
                names = words.dishes(notice.names, "or" if notice.reason is n.Reason.WHICH_FOOD else "and")
                turn.tell(f"refused.{notice.reason}", names=names, name=words.dishes(notice.names[:1]))
            elif isinstance(notice, n.HeatNotice):
                turn.add(word_heat(notice, view, words, [*view.heat, *(off.heat for off in offs)]))
            elif isinstance(notice, n.TimeNotice):
                turn.add(word_time(notice, view, words, fresh), tone_of(notice))
            else:
                summons = isinstance(notice, n.Serve) and notice.summons
                turn.add(word_news(notice, view, words), Tone.ALARM if summons else Tone.ANSWER)
            if moving and notice is moving[-1]:
                turn.add(when_we_eat(view, words))

    def _address(
        self, notice: n.Instruction | n.Idle | n.Overdue | n.TaskChanged, view: View, started: Sequence[int]
    ) -> None:
        """Tell what concerns one cook."""
        instructor = self.instructor
        match notice:
            case n.Instruction(task, again, needed_for):
                self._direct(
                    task.action.cook, instructor.give(task, view, afresh=again, needed_for=needed_for)
                )
            case n.Idle(cook, waiting):
                if waiting.reason != "paused" and not view.finished:
                    self._direct(cook, instructor.waiting(cook, waiting, view, started))
            case n.Overdue(task, unanswered):
                key, tone = ("task.unanswered", Tone.ALARM) if unanswered else ("task.overdue", Tone.ASIDE)
                text = self._words.say(key, task=self._words.task(task, view))
                self._turn.add(instructor.address(text, task.action.cook, view), tone)
            case n.TaskChanged(task):
                self._turn.add(
                    instructor.address(word_change(notice, view, self._words), task.action.cook, view)
                )

    def _direct(self, cook: int, text: str) -> None:
        self._turn.drop_questions(cook)
        self._turn.add(text, Tone.INSTRUCTION, cook)

    def _undone(self, notice: n.Undone) -> None:
        words, timer = self._words, notice.timer
        name = notice.name if notice.what in ("join", "leave") else words.dish(notice.name)
        self._turn.tell(f"undone.{notice.what.replace(' ', '_')}", name=name)
        if timer and timer.left > 0:
            self._turn.tell("undone.timer", timer=words.timer(timer), time=words.left(timer.left))

    def _question(self, notice: n.Question, view: View) -> Question:
        words, say = self._words, self._words.say
        match notice:
            case n.AskDoubled(task, yes):
                cook = task.action.cook
                text = self.instructor.address(say("ask.doubled", task=words.task(task, view)), cook, view)
                return Question(text, yes, Intent(Kind.REPEAT, cook, subject=STEP), cook=cook)
            case n.AskCutShort(cook, waiting, yes):
                if isinstance(yes, MoveDinner):
                    course = next(one.name for one in view.courses if not one.served)
                    text = say(
                        "ask.eat_now", course=say(f"course.{course if view.courses[1:] else 'dinner'}")
                    )
                elif waiting.reason == "timer" and (timer := waiting.timer):
                    text = say("ask.cut_short", thing=words.timed(timer), time=words.about(timer.left))
                else:
                    text = say("ask.start_early", time=words.about((waiting.until or view.now) - view.now))
                return Question(self.instructor.address(text, cook, view), yes, cook=cook)
            case n.AskKeepWait(cook, recipe, step, offer, yes, no):
                thing = say("name.the", name=step.timer or words.dish(recipe.title))
                text = say("ask.keep_wait", thing=thing, time=words.about(offer.seconds))
                return Question(self.instructor.address(text, cook, view), yes, no)
            case n.AskWaitOver(food, seconds, yes, no):
                return Question(
                    say("ask.wait_over", food=words.dish(food), time=words.length(seconds)), yes, no
                )
            case n.AskDropAll(recipe, others, yes):
                dishes = words.language.join([words.short(other, view) for other in others])
                return Question(say("ask.drop_all", dish=words.short(recipe, view), others=dishes), yes)
            case n.AskTimeOff():
                return Question(say("ask.time_off"), lacks_length=Intent(Kind.TIME_OFF))


def _moves_dinner(notice: n.Notice) -> bool:
    """Whether the cooks will want to know when they eat, once this has been told."""
    if isinstance(notice, n.FoodChanged):
        return notice.change in ("made", "spoilt")
    if isinstance(notice, n.Undone):
        return notice.what == "dinner"
    return isinstance(notice, n.DishChanged) or (
        isinstance(notice, n.CookChanged) and notice.change != "takes over"
    )
