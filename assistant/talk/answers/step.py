"""Questions about an action: its tools, its heat, its time, and what lies before and after it."""

from __future__ import annotations

import re
from dataclasses import dataclass

from assistant.meal.interface.view import CookView, Task, View
from assistant.talk.answers.food import Foods
from assistant.talk.intent import Intent
from assistant.talk.saying.wording import Wording, is_heated, washed_item, washes_in_a_row
from assistant.talk.understanding.picking import pick, stems
from assistant.talk.understanding.timer_names import timers_named, unstarted_wait
from recipes.amounts import Amount, find_unit
from recipes.recipe import Step, kind_of, label_of
from solver import StepAction

_DEGREES = re.compile(r"(\d{2,3})\s?(°\s?[CF])\b")


@dataclass(frozen=True, slots=True)
class Steps:
    words: Wording
    view: View
    cook: CookView
    """Who asks."""

    @property
    def foods(self) -> Foods:
        ahead = [(task.recipe, task.step) for task in self._planned if task.recipe and task.step]
        in_hand = self.cook.task.step if self.cook.task else None
        return Foods(self.words, self.view.request.menu.recipes, in_hand, ahead)

    def tool(self, intent: Intent) -> str:
        words, task = self.words, self.cook.task or self.cook.next
        if not task:
            return words.say("about.no_step")
        if not isinstance(task.action, StepAction):
            return words.say("about.wash", things=words.washed([task], self.view))
        claims = task.action.tools
        asked = pick(intent.subject, [(kind_of(claim), claim) for claim in claims], words.language)
        names = [self._tool(claim, claims[claim], task) for claim in asked or claims]
        key = "about.no_tools" if not names else "about.tools" if self.cook.task else "about.next_tools"
        if names and self.cook.task and not asked and intent.subject in self.view.request.menu.kitchen.tools:
            key = "about.other_tools"
        return words.say(key, tools=words.language.join(names), name=intent.subject)

    def heat(self, intent: Intent) -> str:
        words, step = self.words, None if self._names_oven(intent) else self._meant(intent)
        levels = words.language.file("speech")["recipes"]["heat_level"]
        if step and (level := re.search(levels, step.do, re.IGNORECASE)):
            return words.say("about.heat", level=level[1].lower())
        if degrees := self.temperature(intent):
            own = step is not None and _temperature(step) is not None
            return words.say("about.degrees" if own else "about.oven", degrees=words.amount(degrees))
        return words.say("about.no_heat")

    def temperature(self, intent: Intent) -> Amount | None:
        """That of the step meant, if it is on the heat, or else of the oven, now or next."""
        step = self._meant(intent)
        if step and (_temperature(step) or is_heated(step, self.view)) and not self._names_oven(intent):
            return _temperature(step)
        return self.oven_temperature()

    def oven_temperature(self) -> Amount | None:
        """Now, or else when it is next in use."""
        steps = [task.step for task in self.view.timeline if task.status not in ("done", "skipped")]
        return next((_temperature(step) for step in steps if step and step.temperature is not None), None)

    def _names_oven(self, intent: Intent) -> bool:
        return not self.words.language.lists["ovens"].isdisjoint(intent.subject.split())

    def duration(self, intent: Intent) -> str:
        words, task = self.words, self._task(intent)
        if not task:
            return words.say("about.no_step")
        wait = task.step.wait if task.step else 0
        key = "about.work_and_wait" if wait else "about.work"
        text = words.say(key, work=words.about(task.expected), wait=words.length(wait))
        return (
            text
            if task is self.cook.task
            else words.say("about.of", task=words.task(task, self.view), text=words.continued(text))
        )

    def doneness(self, intent: Intent) -> str:
        words, step = self.words, self._meant(intent)
        timer = next((timer for timer in self.view.timers if step and timer.step is step), None)
        parts = (
            [words.say("about.until", until=words.prose(step.until).rstrip("."))]
            if step and step.until
            else []
        )
        if timer:
            parts.append(
                words.say("about.rung" if timer.ringing else "about.left", time=words.about(timer.left))
            )
        elif step and not parts:
            parts.append(words.say("about.no_sign", text=words.continued(words.prose(step.do).rstrip("."))))
        return " ".join(parts) or words.say("about.no_step")

    def after(self, intent: Intent) -> str:
        words, upcoming = self.words, list(self.cook.upcoming)
        if stems(intent.subject, words.language) and (task := self._task(intent)) in upcoming:
            upcoming = upcoming[upcoming.index(task) + 1 :]
        if not upcoming:
            return words.say("about.last")
        first = upcoming[0]
        if first.recipe and first.step:
            return words.say(
                "about.after", task=words.gist(first.step), dish=words.short(first.recipe, self.view)
            )
        return words.say("about.after_washes", things=words.washed(washes_in_a_row(upcoming), self.view))

    def before(self, _: Intent) -> str:
        task = self.cook.previous
        return (
            self.words.say("about.before", task=self.words.task(task, self.view))
            if task
            else self.words.say("about.first")
        )

    def when(self, intent: Intent) -> str:
        words, view = self.words, self.view
        said = " ".join(word for word in intent.subject.split() if word not in words.language.lists["states"])
        dishes = pick(
            said, [(one.title, one) for one in view.request.menu.recipes], words.language, wholly=True
        )
        if dishes and not words.language.lists["finishes"].isdisjoint(intent.subject.split()):
            left = max(task.action.end for task in view.timeline if task.recipe == dishes[0]) - view.now
            key = "about.dish_ready" if left > 0 else "about.dish_done"
            return words.say(key, dish=words.dish(dishes[0].title), time=words.about(left))
        tasks = [*filter(None, [self.cook.task]), *self._planned]
        if dishes and not words.language.lists["beginnings"].isdisjoint(intent.subject.split()):
            tasks = [task for task in tasks if task.recipe == dishes[0]]
        else:
            tasks = self._naming(intent.subject, tasks)
        if not tasks:
            return words.say("about.not_ahead")
        key = "about.now" if tasks[0] is self.cook.task else "about.later"
        return words.say(
            key,
            task=words.task(tasks[0], view, intent.subject),
            time=words.about(tasks[0].action.start - view.now),
        )

    def mention(self, intent: Intent) -> str:
        """For "should I drain them?": what is said of it in this step, a later one of its dish, or a wait."""
        words, own, said = self.words, self.cook.task, intent.subject
        dish = own.recipe if own else None
        here = [own.step] if own else []
        ahead = [task.step for task in self._planned if task.recipe == dish]
        waits = [timer.step for timer in self.view.timers]
        for key, steps in (("step_says", here), ("comes_later", ahead), ("recipe_says", waits)):
            texts = [(step.do, step) for step in steps if step]
            if found := pick(said, texts, words.language, wholly=steps is not here):
                return words.say(f"about.{key}", text=words.gist(found[0], said))
        return words.say("about.unknown")

    def why(self, _: Intent) -> str:
        words = self.words
        why = next((why for why in self.view.why if why.task.action.cook == self.cook.number), None)
        if not why:
            return words.say("about.no_step")
        reason = why.reason if why.other or why.reason in ("starts wait", "clears up") else "next"
        other = words.task(why.other, self.view) if why.other else ""
        text = words.say(f"why.{reason.replace(' ', '_')}", other=other)
        if self.cook.waiting and self.cook.waiting.reason == "timing":
            return words.say("why.held_back")
        return (
            text
            if self.cook.task
            else words.say("why.of_next", task=words.task(why.task, self.view), reason=text)
        )

    @property
    def _planned(self) -> list[Task]:
        return [task for task in self.view.timeline if task.status in ("planned", "set aside")]

    def _meant(self, intent: Intent) -> Step | None:
        """The step asked about: a wait that is named, the step in hand, or the wait that ends first."""
        timers = [timer for timer in self.view.timers if timer.step]
        named = timers_named(intent.subject, timers, self.words.language)
        task = self._task(intent)
        if not named and task and task.step and (self.cook.task or not timers):
            return task.step
        return next((timer.step for timer in named or timers), None)

    def _task(self, intent: Intent) -> Task | None:
        """The action whose timer or words a question names, or else the one in hand or next."""
        own, language = self.cook.task or self.cook.next, self.words.language
        tasks = [*filter(None, [own]), *self._planned]
        timed = [(task.step.timer, task) for task in tasks if task.step and task.step.wait]
        if named := pick(intent.subject, timed, language):
            return named[0]
        if own and own.step and unstarted_wait(intent.subject, self.view, language) is own.step:
            return own
        return next(iter(self._naming(intent.subject, tasks)), own)

    def _naming(self, said: str, tasks: list[Task]) -> list[Task]:
        about = [(" ".join((task.step.do, *task.step.ingredients)), task) for task in tasks if task.step]
        return pick(said, about, self.words.language)

    def _tool(self, claim: str, item: int, task: Task) -> str:
        """A tool by what it holds, as the same one where it goes on unwashed, or else as a clean one."""
        words, kind = self.words, kind_of(claim)
        last = ""
        for before in self.view.timeline:
            if before == task or before.status == "planned":
                continue
            if washed_item(before) == (kind, item):
                last = ""
            elif isinstance(before.action, StepAction):
                uses = before.action.tools.items()
                last = next((one for one, used in uses if (kind_of(one), used) == (kind, item)), last)
        if not self.view.request.menu.kitchen.tools[kind].wash:
            return words.say("name.the", name=words.tool(kind))
        if last:
            return words.say("name.the" if label_of(last) else "name.same", name=words.tool(last))
        name, sized = words.tool(kind), words.language.file("speech")["recipes"]["tool_size"]
        if task.step and (size := re.search(sized.format(re.escape(name)), task.step.do)):
            name = words.say("name.sized", size=size[1], name=name)
        return words.say(
            "name.clean_pair" if kind in words.language.lists["pairs"] else "name.clean", name=name
        )


def _temperature(step: Step) -> Amount | None:
    """As the step's words give it, which are in the cook's own units."""
    if written := _DEGREES.search(step.do):
        return Amount(int(written[1]), find_unit(written[2].replace(" ", "")))
    return None if step.temperature is None else Amount(step.temperature, find_unit("°C"))
