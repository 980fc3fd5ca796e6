"""The words for a meal's dishes, tools, timers and actions."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence

from assistant.meal.view import Task, TimerView, View
from assistant.talk.language import Language
from assistant.talk.picking import pick, stems
from assistant.talk.saying.figures import Figures
from recipes.amounts import parse_ingredient
from recipes.amounts.words import plural, singular
from recipes.recipe import Recipe, Step, kind_of, label_of
from solver import StepAction, WashAction

_SENTENCE_END = re.compile(r"(?<=[.!?])\s")
_A_REST = 20
_WORTH_A_CUE = 60
"""Seconds of work from which an instruction says what to look for."""


class Wording(Figures):
    def __init__(self, language: Language) -> None:
        super().__init__(language)
        self.language = language
        self.say = language.say

    def dish(self, title: str) -> str:
        """A title as it stands inside a sentence."""
        propers = self.language.lists["propers"]
        return " ".join(
            word.lower() if word == word.capitalize() and word.lower() not in propers else word
            for word in title.split()
        )

    def dishes(self, titles: Sequence[str], last: str = "and") -> str:
        return self.language.join([self.dish(title) for title in titles], last)

    def tool(self, tool: str) -> str:
        """A kind of tool, with what it holds if it has a label: "sauce bowl"."""
        kind, label = kind_of(tool), label_of(tool)
        named = (
            self.say("name.labelled", label=singular(label), tool=kind) if label not in ("", kind) else kind
        )
        return re.sub("[-_]", " ", named)

    def timer(self, timer: TimerView) -> str:
        """A timer with its article: "the rice timer", "the 10 minute timer"."""
        return self.say("name.timer", name=timer.name or self.length_before_noun(timer.length))

    def timed(self, timer: TimerView) -> str:
        """What a timer times, "the rice", or else the timer itself."""
        return self.say("name.the", name=timer.name) if timer.step else self.timer(timer)

    def instruction(self, step: Step) -> str:
        """A step in full, with its amounts."""
        text = self._closed(self.prose(step.do))
        woven = self._with_amounts(text, step.ingredients)
        parts = _SENTENCE_END.split(woven or text)
        if step.ingredients and not woven:
            foods = {
                stem
                for line in step.ingredients
                for stem in stems(parse_ingredient(line).food, self.language)
            }
            naming = [at for at, part in enumerate(parts) if not foods.isdisjoint(stems(part, self.language))]
            parts.insert(
                min(naming, default=0) + 1, self.say("step.use", amounts=self.ingredients(step.ingredients))
            )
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

    def washed(self, tasks: Sequence[Task], view: View) -> str:
        """The things that these washes clean: "the knife, the sauce bowl and 2 spoons"."""
        washes = [task.action for task in tasks if isinstance(task.action, WashAction)]
        counts = Counter(wash.tool for wash in washes)
        things = [
            self.say("name.the", name=self._dirty(wash, view))
            if counts[wash.tool] == 1
            else f"{counts[wash.tool]} {plural(self.tool(wash.tool))}"
            for wash in washes
        ]
        return self.language.join(list(dict.fromkeys(things)))

    def continued(self, sentence: str) -> str:
        """A sentence without its capital, to follow other words."""
        first, space, rest = sentence.partition(" ")
        return self.dish(first) + space + rest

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

    def _with_amounts(self, text: str, lines: Sequence[str]) -> str:
        """The text with "half a leek" for "the leek", or nothing unless every ingredient finds its place."""
        places = [self._place(text, line) for line in lines]
        found = sorted((place, line) for place, line in zip(places, lines, strict=True) if place)
        if len({place[1] for place, _ in found}) < len(lines) or len(lines) > 3:
            return ""
        for (start, end), line in reversed(found):
            text = text[:start] + self.ingredient(line) + text[end:]
        return text

    def _place(self, text: str, line: str) -> tuple[int, int] | None:
        """Where the text first names a line's food, if it does so plainly, with its article or in a list."""
        item, lists = parse_ingredient(line), self.language.lists
        if not item.amount or item.note or not item.food:
            return None
        article = re.escape(self.say("name.the", name=""))
        listed = "|".join(f"(?<= {word} )" for word in lists["ands"])
        for name in (item.food, item.food.split()[-1]):
            if not (first := re.search(rf"\b{re.escape(name)}\b", text)):
                continue
            lead = re.search(rf"(?:\b{article}|(?<=, )|{listed})$", text[: first.start()])
            before = text[: lead.start()].split() if lead else []
            after = re.match(r"[ -](\w+)", text[first.end() :])
            ends = (
                not after or after[1] in lists["small"] or after[1].endswith(tuple(lists["adverb_endings"]))
            )
            is_verb = lead and not lead[0] and name in lists["verbs"] | lists["foods_as_verbs"] and after
            if lead and before and ends and not is_verb and before[-1] not in lists["shares"]:
                return lead.start(), first.end()
        return None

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


def foods_of(recipe: Recipe) -> list[str]:
    """The names of a dish's ingredients."""
    return [parse_ingredient(line).food for line in recipe.all_ingredients]
