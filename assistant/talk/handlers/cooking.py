"""Intents carried out on a meal under way."""

from __future__ import annotations

from dataclasses import replace

from assistant.meal import Meal
from assistant.meal.interface import commands as c
from assistant.meal.interface.notices import Instruction, Notice, TaskChanged
from assistant.meal.interface.view import CookView, Task, TimerView
from assistant.talk.handlers.dishes import Dishes
from assistant.talk.handlers.timekeeping import Timekeeping
from assistant.talk.intent import STEP, Intent, Kind
from assistant.talk.reply import Tone
from assistant.talk.saying.turn import Question, Turn
from assistant.talk.saying.wording import washed_item, washes_in_a_row
from assistant.talk.understanding.picking import pick
from assistant.talk.understanding.timer_names import timers_named
from recipes.lexicon.tools import TOOL_NAMES, TOOLS

_SECOND_THOUGHTS = 10
"""Seconds for which "not done" may regret a "done"."""


class Cooking(Timekeeping):
    def __init__(self, meal: Meal, turn: Turn, dishes: Dishes, at: float) -> None:
        super().__init__(meal, turn, at)
        self.meal, self._dishes = meal, dishes
        self._done_at: float | None = None

    def do(self, command: c.Command) -> None:
        self._done_at = self.at if isinstance(command, c.Done) and self._busy(command.cook) else None
        self._tell(self.meal.do(command, self.at))

    def carry_out(self, intent: Intent) -> None:
        """Make the change that an intent asks for, or say why not."""
        kind, cook = intent.kind, intent.cook
        plain: dict[Kind, c.Command] = {
            Kind.BACK: c.Back(cook),
            Kind.SKIP: c.Skip(cook, task=intent.task),
            Kind.SWITCH: c.Switch(cook),
            Kind.PAUSE: c.Pause(),
            Kind.RESUME: c.Resume(),
            Kind.ABANDON: c.Abandon(),
        }
        if kind in plain:
            self.do(plain[kind])
        elif kind in (Kind.NEXT, Kind.FOOD_READY) and intent.timer is None:
            self._finish(intent)
        elif kind is Kind.ALL_WASHED:
            self._finish_washes(cook)
        elif kind in (Kind.TOOL_OUT, Kind.TOOL_BACK):
            self._change_tool(intent)
        elif kind is Kind.DISH_ADD:
            request = self.view.request
            needs = tuple(self._dishes.needed_by(intent.subject, request))
            self.do(c.AddDish(self._dishes.recipe(intent.subject, request), needs))
        elif kind is Kind.DISH_DROP:
            self.do(c.DropDish(intent.subject))
        else:
            self.change_timers(intent)

    def repeat(self, cook: int | None) -> None:
        """Say again what one cook, or each, is to do."""
        view, instructor = self.view, self._narrator.instructor
        for one in view.cooks:
            if cook in (None, one.number) and one.task:
                self._turn.add(instructor.give(one.task, view, afresh=True), Tone.INSTRUCTION, one.number)
            elif cook in (None, one.number) and one.waiting:
                self._turn.add(
                    instructor.waiting(one.number, one.waiting, view), Tone.INSTRUCTION, one.number
                )

    def get_going(self, cook: int | None) -> None:
        """Take "start" in a meal that has begun. It never ends an action."""
        if self.view.paused:
            self.do(c.Resume())
        elif self._busy(None):
            self.repeat(cook)
        else:
            self.do(c.Done(cook))

    @property
    def just_moved_on(self) -> bool:
        return self._done_at is not None and self.at - self._done_at <= _SECOND_THOUGHTS

    def likely_next(self) -> list[str]:
        view = self.view
        return [self._narrator.instructor.foresee(cook.next, view) for cook in view.cooks if cook.next]

    def _finish(self, intent: Intent) -> None:
        if intent.every:
            for cook in self._busy(None):
                self.do(c.Done(cook.number))
        elif intent.subject:
            self._finish_named(intent)
        elif not self._ask_about_wait(intent):
            self.do(c.Done(intent.cook, task=intent.task))

    def _finish_named(self, intent: Intent) -> None:
        """End a step or a wait, since "the onions are done" may mean either."""
        view, words, language = self.view, self._words, self._words.language
        busy = [(_about(cook.task), cook.task) for cook in self._busy(intent.cook) if cook.task]
        tasks = pick(intent.subject, busy, language)
        unwatched = [wait for wait in view.waits if wait.left > 0]
        timers = timers_named(intent.subject, view.timers, language) or timers_named(
            intent.subject, unwatched, language
        )
        done = Intent(Kind.NEXT, tasks[0].action.cook if len(tasks) == 1 else intent.cook)
        if not timers or (tasks and timers[0].ringing and intent.kind is Kind.NEXT):
            (self.carry_out if len(tasks) == 1 else self.ask_if_done)(done)
            return
        timer, ready = timers[0], Intent(Kind.FOOD_READY, timer=timers[0].id)
        rivals = [task for task in tasks if intent.kind is Kind.NEXT or task.recipe != timer.recipe]
        if rivals:
            options = ((words.say("name.this_step"), done), (words.timer(timer), ready))
            self._turn.ask_which("ask.which", options)
        elif timers[1:] or pick(intent.subject, [(timer.name, timer)], language):
            self.change_timers(replace(intent, kind=Kind.FOOD_READY))
        else:
            self._ask_to_cut_short(timer)

    def _ask_about_wait(self, intent: Intent) -> bool:
        """Ask, if "the water is boiling" tells of a running wait, and not of an action in hand."""
        language, waits = self._words.language, [wait for wait in self.view.waits if wait.left > 0]
        in_hand = [(_about(cook.task), cook) for cook in self._busy(intent.cook) if cook.task]
        named = pick(intent.target, [(wait.name, wait) for wait in waits], language, wholly=True)
        if not named or pick(intent.target, in_hand, language):
            return False
        self._ask_to_cut_short(named[0])
        return True

    def _ask_to_cut_short(self, timer: TimerView) -> None:
        words = self._words
        text = words.say("ask.cut_short", thing=words.timed(timer), time=words.about(timer.left))
        self._turn.ask(Question(text, Intent(Kind.FOOD_READY, timer=timer.id)))

    def _busy(self, cook: int | None) -> list[CookView]:
        """The cooks with an action in hand: any, or this one alone."""
        return [one for one in self.view.cooks if one.task and cook in (None, one.number)]

    def ask_if_done(self, intent: Intent) -> None:
        """Ask before ending a step on words that may not have meant it."""
        view, busy = self.view, self._busy(intent.cook)
        if self._ask_about_wait(intent):
            return
        if not busy:
            self.repeat(intent.cook)
        elif len(busy) > 1:
            self._turn.ask_which("ask.who", [(one.name, Intent(Kind.NEXT, one.number)) for one in busy])
        else:
            cook = busy[0].number
            text = self._narrator.instructor.address(self._words.say("confirm.next"), cook, view)
            self._turn.ask(
                Question(text, Intent(Kind.NEXT, cook), Intent(Kind.REPEAT, cook, subject=STEP), cook=cook)
            )

    def _finish_washes(self, cook: int | None) -> None:
        """End a whole run of washes. They are skipped, since none of them has a time of its own."""
        washing = [one for one in self._busy(cook) if one.task and not one.task.step]
        if not washing:
            self.ask_if_done(Intent(Kind.NEXT, cook))
            return
        one = washing[0]
        notices: list[Notice] = []
        left = {washed_item(task) for task in washes_in_a_row([*filter(None, [one.task]), *one.upcoming])}
        while (task := self.view.cooks[one.number - 1].task) and washed_item(task) in left:
            left.remove(washed_item(task))
            notices += self.meal.do(c.Skip(one.number, sure=True), self.at)
        in_hand = [one.task for one in self.view.cooks]
        passed = [one for one in notices if isinstance(one, Instruction) and one.task not in in_hand]
        self._tell([one for one in notices if one not in passed and not isinstance(one, TaskChanged)])

    def _change_tool(self, intent: Intent) -> None:
        tools = self.view.request.menu.kitchen.tools
        language = self._words.language
        said = language.table("also_called").get(intent.subject, intent.subject)
        own = {
            name: [one for one in (kind, *TOOLS[kind].stand_ins) if one in tools]
            for name, kind in TOOL_NAMES.items()
        }
        named = [
            *((kind, kind) for kind in tools),
            *((name, kinds[0]) for name, kinds in own.items() if kinds),
        ]
        kinds = [said] if said in tools else pick(said, named, language)
        if kinds:
            self.do(c.ToolOut(kinds[-1]) if intent.kind is Kind.TOOL_OUT else c.ToolBack(kinds[-1]))
        else:
            self._turn.tell("refused.no_such_tool")


def _about(task: Task) -> str:
    """The words by which a cook may name an action."""
    if task.step and task.recipe:
        return " ".join((task.step.do, *task.step.ingredients, task.recipe.title))
    return washed_item(task)[0]
