"""Telling each cook what to do, without saying again what they already know."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from assistant.meal.interface.view import Deadline, Task, TimerView, View, Waiting
from assistant.meal.journal.state import LONG_BREAK, items_of
from assistant.talk.saying.news import clock_of
from assistant.talk.saying.wording import Wording, is_heated, washed_item, washes_in_a_row
from recipes.amounts import parse_ingredient
from recipes.recipe import Recipe, Step

_A_MOMENT = 20
_LONGEST_LIST = 6
_BY_THE_CLOCK = 1200
"""A rest this long is told by the time of day at which it ends."""


@dataclass(slots=True)
class Instructor:
    words: Wording
    _dishes: dict[int, str] = field(default_factory=dict)
    """The dish that each cook last worked on."""
    _washes: dict[int, set[tuple[str, int]]] = field(default_factory=dict)
    """The items that each cook was told of, and has yet to wash."""
    _tips: set[str] = field(default_factory=set)

    def give(
        self, task: Task, view: View, *, afresh: bool = False, needed_for: Deadline | None = None
    ) -> str:
        """The instruction for an action that a cook now has in hand."""
        cook = task.action.cook
        if afresh:
            self._dishes.pop(cook, None)
            self._washes.pop(cook, None)
        if needed_for:
            self._washes.pop(cook, None)
            things, dish = self.words.washed([task], view), self.words.short(needed_for.recipe, view)
            return self.address(self.words.say("step.wash_for", things=things, dish=dish), cook, view)
        text = self.foresee(task, view)
        self._tips.add(self._tip(task, view))
        if task.recipe:
            self._dishes[cook] = task.recipe.id
            self._washes.pop(cook, None)
        else:
            told = (
                self._washes[cook] if self._was_told(task) else set(map(washed_item, self._run(task, view)))
            )
            self._washes[cook] = told - {washed_item(task)}
        return text

    def foresee(self, task: Task, view: View) -> str:
        """What `give` would say."""
        words, cook = self.words, task.action.cook
        if task.recipe and task.step:
            text = self._step(task.step)
            named = words.short(task.recipe, view).casefold() in words.gist(task.step).casefold()
            if self._dishes.get(cook) != task.recipe.id and len(view.request.menu.recipes) > 1 and not named:
                text = words.say("step.dish", dish=words.short(task.recipe, view), text=words.continued(text))
        elif dish := _of_unknown_tools(task, view):
            key = "step.wash_more" if self._was_told(task) else "step.wash_unknown"
            text = words.say(key, dish=words.short(dish, view))
        elif self._was_told(task):
            own = view.cooks[cook - 1]
            before = own.task if task.status == "planned" else own.previous
            text = words.say("step.wash_on", things=words.washed([task], view, before))
        else:
            first, *rest = self._run(task, view)
            things = {"things": words.washed([first], view), "rest": words.washed(rest, view, first)}
            key = "step.many_washes" if len(rest) >= _LONGEST_LIST else "step.washes" if rest else "step.wash"
            text = words.say(key, count=len(rest) + 1, **things)
        if not task.step and view.served and not self._has_washed_since_dinner(view):
            text = words.say("step.after_eating", text=words.continued(text))
        if (tip := self._tip(task, view)) and tip not in self._tips:
            text = f"{text} {words.say(tip)}"
        return self.address(text, cook, view)

    def _step(self, step: Step) -> str:
        """A step with its amounts and its remarks. An amount that is the whole recipe's is told as such."""
        words = self.words
        own = tuple(line for line in step.ingredients if line not in step.divided)
        if step.source == 0:
            # The step is its line's own note: "Chop the onion", of "1 onion, chopped".
            own = tuple(line.removesuffix(f", {parse_ingredient(line).note}") for line in own)
        parts = [words.instruction(replace(step, ingredients=own))]
        if step.divided:
            parts.append(words.say("step.in_all", amounts=words.ingredients(step.divided)))
        return " ".join([*parts, *map(words.prose, step.remarks)])

    @staticmethod
    def _has_washed_since_dinner(view: View) -> bool:
        served = view.courses[-1].at
        return any(task.status == "done" and task.action.start >= served for task in view.timeline)

    def waiting(self, cook: int, waiting: Waiting, view: View, timed: Sequence[int] = ()) -> str:
        """Why a cook has nothing to do, and for how long. The timers in `timed` were just spoken of."""
        words = self.words
        left = (view.now if waiting.until is None else waiting.until) - view.now
        values = {
            "time": words.about(left) if left >= _A_MOMENT else words.say("waiting.moment"),
            "clock": clock_of(view.now + left, view, words),
            "thing": words.timed(waiting.timer) if waiting.timer else "",
            "name": view.cooks[waiting.cook - 1].name if waiting.cook else "",
        }
        known = values["thing"] if waiting.reason == "timer" else waiting.reason != "cook" or values["name"]
        key = waiting.reason.replace(" ", "_") if known else "timing"
        key = self._occasion(key, waiting, view)
        values["first"] = clock_of(_first_needed(view), view, words)
        if key == "timer" and waiting.timer:
            ends_the_wait = abs(waiting.timer.left - left) < _A_MOMENT
            key = "timing" if not ends_the_wait else "till_then" if waiting.timer.id in timed else key
        if key in ("timer", "till_then") and any(_has_calls(timer, left) for timer in view.timers):
            key = "till_called"
        text = self.address(words.say(f"waiting.{key}", **values), cook, view)
        if key in ("goodnight", "away") and view.put_away:
            foods = dict.fromkeys(words.say("name.the", name=words.dish(one.food)) for one in view.put_away)
            return f"{words.say('keep.list', foods=words.language.join(list(foods)))} {text}"
        return text

    @staticmethod
    def _occasion(key: str, waiting: Waiting, view: View) -> str:
        """The key that suits this point of the meal."""
        left = (waiting.until or view.now) - view.now
        begun = any(task.status != "planned" for task in view.timeline)
        if key == "absent":
            return "gone" if waiting.until is None else key
        if key == "away":
            overnight = view.clock(view.now + left).date() > view.clock(view.now).date()
            cooking = any(timer.step and is_heated(timer.step, view) for timer in view.timers)
            if not begun or cooking or _first_needed(view) - view.now < LONG_BREAK:
                return "dinner_time" if not begun else "your_day" if overnight and not cooking else "rest"
            return "goodnight" if overnight else "away"
        if key == "dinner_time" and begun:
            return "ready" if any(course.at == waiting.until for course in view.courses) else "rest"
        return "rest" if key == "timing" and left >= _BY_THE_CLOCK else key

    def address(self, text: str, cook: int, view: View) -> str:
        """A sentence for one cook, by name where there are several."""
        here = [one.number for one in view.cooks if not (one.waiting and one.waiting.reason == "absent")]
        if here == [cook] or len(view.cooks) == 1 or cook > len(view.cooks):
            return text
        return self.words.say("step.address", name=view.cooks[cook - 1].name, text=self.words.continued(text))

    def _tip(self, task: Task, view: View) -> str:
        """The key of advice that is given the first time that it fits."""
        if task.step:
            return "tip.wait" if task.step.wait else ""
        return "tip.washes" if not self._was_told(task) and len(self._run(task, view)) > 2 else ""

    def _was_told(self, task: Task) -> bool:
        return washed_item(task) in self._washes.get(task.action.cook, ())

    @staticmethod
    def _run(task: Task, view: View) -> list[Task]:
        upcoming = list(view.cooks[task.action.cook - 1].upcoming)
        return washes_in_a_row(upcoming if upcoming[:1] == [task] else [task, *upcoming])


def _first_needed(view: View) -> int:
    """When any cook is next at work."""
    starts = (task.action.start for cook in view.cooks if (task := cook.task or cook.next))
    return max(view.now, min(starts, default=0))


def _has_calls(timer: TimerView, seconds: int) -> bool:
    """Whether a wait has something to be done in it within so long."""
    passed = timer.length - timer.left
    return any(0 < call.at - passed < seconds for call in timer.step.calls) if timer.step else False


def _of_unknown_tools(wash: Task, view: View) -> Recipe | None:
    """The dish that dirtied a wash's item, if its recipe never said that it uses such a thing."""
    before = (task for task in view.timeline if task.step and task.action.start <= wash.action.start)
    last = [task for task in before if washed_item(wash) in items_of(task.action)][-1:]
    return next((task.recipe for task in last if task.step and "tools" in task.step.assumed), None)
