"""The words for a meal's dishes, tools, timers and actions."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence

from assistant.meal.interface.view import Task, TimerView, View
from assistant.meal.parts import food_in
from assistant.talk.saying.figures import Figures
from assistant.talk.saying.weaving import with_amounts
from assistant.talk.understanding.picking import pick, stems
from recipes.amounts import parse_ingredient
from recipes.lexicon.words import plural, singular
from recipes.recipe import Recipe, Step, kind_of
from solver import StepAction, WashAction

_SENTENCE_END = re.compile(r"(?<=[.!?])\s(?![a-z\d])")
_A_REST = 20
_A_DAY = 86_400
_WORTH_A_CUE = 60
"""Seconds of work from which an instruction says what to look for."""


class Wording(Figures):
    def dish(self, title: str) -> str:
        """A title as it stands inside a sentence."""
        return self.uncapitalised(title)

    def short(self, recipe: Recipe, view: View) -> str:
        """A dish as it is called once the meal has begun."""
        return self.brief(recipe, view.request.menu.recipes)

    def brief(self, recipe: Recipe, among: Sequence[Recipe]) -> str:
        """A dish without the tail of its title: "spaghetti", unless two would be called that."""
        tail = self.language.file("speech")["recipes"]["title_tail"]
        names = {one.id: self.dish(re.sub(tail, "", one.title)) for one in (*among, recipe)}
        name = names[recipe.id]
        return name if name and list(names.values()).count(name) == 1 else self.dish(recipe.title)

    def placed(self, key: str, foods: Sequence[tuple[str, str]]) -> list[str]:
        """Each dish's foods, with its name. A lone food that gives the dish its name is told without it."""
        return [
            text
            if len(foods) == 1 and f" {text}".endswith(f" {dish}")
            else self.say(key, text=text, place=dish, dish=dish)
            for dish, text in foods
        ]

    def dishes(self, titles: Sequence[str], last: str = "and") -> str:
        return self.language.join([self.dish(title) for title in titles], last)

    def tool(self, tool: str) -> str:
        """A kind of tool, with what it holds if it has a label: "sauce bowl"."""
        kind, label = kind_of(tool), food_in(tool)
        named = (
            self.say("name.labelled", label=singular(label), tool=kind) if label not in ("", kind) else kind
        )
        return re.sub("[-_]", " ", named)

    def timer(self, timer: TimerView) -> str:
        """A timer with its article: "the rice timer", "the 10 minute timer"."""
        return self.say("name.timer", name=self.dish(timer.name) or self.length_before_noun(timer.length))

    def timed(self, timer: TimerView) -> str:
        """What a timer times, "the rice", or else the timer itself."""
        return self.say("name.the", name=self.dish(timer.name)) if timer.step else self.timer(timer)

    def span(self, seconds: int) -> str:
        """A length of time that may run to days."""
        days, rest = divmod(seconds, _A_DAY)
        return self.length(seconds) if rest else self.say("name.days" if days > 1 else "name.day", count=days)

    def instruction(self, step: Step) -> str:
        """A step in full, with its amounts."""
        text = self._closed(self.prose(step.do))
        woven = with_amounts(text, step.ingredients, self)
        parts = _SENTENCE_END.split(woven or text)
        if not woven and (lines := [line for line in step.ingredients if self._adds_to(text, line)]):
            foods = {stem for line in lines for stem in stems(parse_ingredient(line).food, self.language)}
            naming = [at for at, part in enumerate(parts) if not foods.isdisjoint(stems(part, self.language))]
            parts.insert(min(naming, default=0) + 1, self.say("step.use", amounts=self.ingredients(lines)))
        if step.until and not step.wait and step.work >= _WORTH_A_CUE and step.until not in step.do:
            parts.append(self.say("step.until", until=self.prose(step.until).rstrip(".")))
        return " ".join(parts)

    def ingredients(self, lines: Sequence[str]) -> str:
        return self.language.join([self.ingredient(line) for line in lines])

    def gist(self, step: Step, about: str = "") -> str:
        """A step's first sentence, or the one that is `about` something, to stand inside another."""
        parts = _SENTENCE_END.split(self.prose(step.do))
        fitting = pick(about, [(part, part) for part in parts], self.language)
        return self.continued((fitting or parts)[0].rstrip(".!"))

    def task(self, task: Task, view: View, about: str = "") -> str:
        """An action in a few words, to stand inside a sentence."""
        return (
            self.gist(task.step, about)
            if task.step
            else self.say("name.wash", things=self.washed([task], view))
        )

    def washed(self, tasks: Sequence[Task], view: View, after: Task | None = None) -> str:
        """The things that these washes clean: "the knife, the sauce bowl and 2 spoons"."""
        washes = [task.action for task in tasks if isinstance(task.action, WashAction)]
        counts, things = Counter(wash.tool for wash in washes), {}
        for wash in washes:
            name, again = self._dirty(wash, view), after is not None and washed_item(after)[0] == wash.tool
            if counts[wash.tool] > 1:
                key, name = "more" if again else "several", plural(self.tool(wash.tool))
            else:
                key = "another" if again and name == self.tool(wash.tool) else "the"
            things[wash.tool] = self.say(f"name.{key}", name=name, count=counts[wash.tool])
        return self.language.join(list(things.values()))

    def continued(self, sentence: str) -> str:
        """A sentence without its capital, to follow other words."""
        first, space, rest = sentence.partition(" ")
        return self.uncapitalised(first) + space + rest

    def _adds_to(self, text: str, line: str) -> bool:
        """Whether an ingredient's line says more than a step's text has."""
        item = parse_ingredient(line)
        return bool(item.amount) or not set(stems(item.food, self.language)) <= set(
            stems(text, self.language)
        )

    def _dirty(self, wash: WashAction, view: View) -> str:
        """An item by what it last held, where the meal uses several of its kind."""
        uses = [
            (claim, item)
            for task in view.timeline
            if isinstance(task.action, StepAction) and task.action.start <= wash.start
            for claim, item in task.action.tools.items()
            if kind_of(claim) == wash.tool
        ]
        own = [claim for claim, item in uses if item == wash.item]
        return self.tool(own[-1] if own and len(own) < len(uses) else wash.tool)

    @staticmethod
    def _closed(text: str) -> str:
        return text if text.endswith((".", "!", "?", "。")) else f"{text}."


def washes_in_a_row(tasks: Sequence[Task]) -> list[Task]:
    """The washes that these actions begin with, as far as they follow each other without a rest."""
    run: list[Task] = []
    for task in tasks:
        if task.step or (run and task.action.start > run[-1].action.end + _A_REST):
            break
        run.append(task)
    return run


def washed_item(task: Task) -> tuple[str, int]:
    """The kind and number of the item that an action washes; for a step, nothing."""
    return (task.action.tool, task.action.item) if isinstance(task.action, WashAction) else ("", 0)


def is_heated(step: Step, view: View) -> bool:
    """Whether a step uses a burner, an oven or the like."""
    return any(view.request.menu.kitchen.tools[kind_of(tool)].heat for tool in step.tools)


def foods_of(recipe: Recipe) -> list[str]:
    """The names of a dish's ingredients."""
    return [parse_ingredient(line).food for line in recipe.all_ingredients]
