"""A meal's actions and timers, as the screen names them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import groupby

from textual.content import Content

from assistant.meal.view import Task
from assistant.menu import Menu
from assistant.ui.dishes import WASHING, Badge, Badges
from assistant.ui.words import joined
from solver import Action, StepAction, WashAction


def badge_of(action: Action, badges: Badges) -> Badge:
    """The look of the action's dish, or that of washing up."""
    return badges.get(action.dish, WASHING) if isinstance(action, StepAction) else WASHING


def task_words(task: Task) -> str:
    """What to do, in a sentence."""
    return task.step.do if task.step else wash_words([task.action])


def wash_words(actions: Iterable[Action]) -> str:
    """The sentence for some washes in a row."""
    tools = dict.fromkeys(action.tool for action in actions if isinstance(action, WashAction))
    return f"Wash the {joined([tool.replace('-', ' ') for tool in tools])}."


def agenda(actions: Iterable[Action], menu: Menu, badges: Badges) -> Iterator[tuple[Action, Content]]:
    """A line for each step, and for each run of washes by one cook, with the action that it begins with."""
    for _, grouped in groupby(
        actions, lambda action: action if isinstance(action, StepAction) else action.cook
    ):
        first, *others = grouped
        words = (
            menu.recipe(first.dish).step(first.step).do
            if isinstance(first, StepAction)
            else wash_words([first, *others])
        )
        yield first, Content.assemble(badge_of(first, badges).mark, " ", words)
