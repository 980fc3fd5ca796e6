"""A meal's actions, each with its dish's badge."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from textual.content import Content

from assistant.frontends.terminal.drawing.dishes import WASHING, Badge, Badges
from assistant.frontends.terminal.drawing.words import one_line, wrapped
from assistant.frontends.wording.key_words import key_words
from assistant.frontends.wording.tasks import washed, washing_words
from assistant.meal.interface.view import Task
from assistant.planning.menu import Menu
from assistant.planning.timeline import runs
from recipes.recipe import Recipe, Step
from solver import Action, StepAction


@dataclass(frozen=True, slots=True)
class TaskText:
    """What to do in a step, or in a run of washes."""

    badge: Badge
    words: str
    things: tuple[str, ...]
    """The foods or tools that the words may list."""

    @property
    def key_words(self) -> tuple[str, ...]:
        """Short wordings, the fullest first."""
        return key_words(self.words, self.things)

    def line(self, width: int) -> Content:
        """The mark and the words, or the key words where those are too long."""
        start, words = self.badge.mark + " ", Content(self.words)
        room = width - start.cell_length
        if words.cell_length > room and self.key_words and " " in self.key_words[0]:
            words = Content(self.key_words[0].capitalize().replace("...", "…"))
        if words.cell_length > room:
            words = wrapped(words, room - 1)[0] + "…"
        return one_line(start + words, width)


def instruction_of(task: Task, badges: Badges) -> TaskText:
    """The task's own."""
    return _step(task.recipe, task.step, badges) if task.recipe and task.step else washing([task.action])


def washing(actions: Sequence[Action]) -> TaskText:
    """The instruction for some washes in a row."""
    return TaskText(WASHING, washing_words(actions), washed(actions))


def agenda(actions: Iterable[Action], menu: Menu, badges: Badges) -> Iterator[tuple[Action, TaskText]]:
    """Each step, and each run of washes by one cook, with the action that it begins with."""
    for first, *others in runs(actions):
        if isinstance(first, StepAction):
            recipe = menu.recipe(first.dish)
            yield first, _step(recipe, recipe.step(first.step), badges)
        else:
            yield first, washing([first, *others])


def _step(recipe: Recipe, step: Step, badges: Badges) -> TaskText:
    # The previous action may be of a dish that has since been dropped.
    badge = badges.get(recipe.id) or Badge(recipe.title, "-", "$quiet")
    return TaskText(badge, step.do, tuple(recipe.all_ingredients))
