"""What one cook's pane says, worked out from the meal's view."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import takewhile

from assistant.meal.view import CookView, Task, View, Waiting
from assistant.ui.art.key_words import key_words
from assistant.ui.dishes import Badge, Badges
from assistant.ui.tasks import badge_of, task_words, timer_name, wash_words
from assistant.ui.widgets.picture import Subject
from assistant.ui.words import countdown
from recipes.durations import readable_duration
from recipes.recipe import Step, kind_of, label_of

_WAITING = Badge("Nothing to do", "-", "$steel")


@dataclass(frozen=True, slots=True)
class Card:
    """An action, or a wait for one."""

    badge: Badge
    headline: tuple[str, ...]
    """Wordings for the large letters, the fullest first."""
    sentence: str
    facts: tuple[tuple[str, tuple[str, ...]], ...]
    """Each heading, with what stands under it."""
    subject: Subject
    emphasis: tuple[str, ...] = ()
    """What else to draw large, where there is room."""


def card_of(cook: CookView, meal: View, badges: Badges) -> Card:
    """The card of this cook's action in hand, or of what they wait for."""
    if not (task := cook.task):
        return _waiting_card(cook.waiting or Waiting("nothing left"), cook.next, meal)
    badge = badge_of(task.action, badges)
    foods = task.recipe.all_ingredients if task.recipe else ()
    headline = ("paused",) if meal.paused else key_words(task_words(task), foods)
    if not (task.recipe and task.step):
        return Card(
            badge, headline, task_words(task), tuple(_further_washes(cook)), Subject("wash", badge.colour)
        )
    subject = Subject.of(task.recipe, task.step, badge.colour)
    amounts = tuple(re.sub(r"\s*\([^()]*\)|,\s.*", "", line) for line in task.step.ingredients)
    return Card(badge, headline, task.step.do, tuple(_facts(task.step)), subject, amounts)


def _facts(step: Step) -> Iterator[tuple[str, tuple[str, ...]]]:
    if step.ingredients:
        yield "Take", step.ingredients
    if step.until:
        yield "Until", (step.until,)
    if step.temperature is not None:
        yield "Heat", (f"{step.temperature} °C",)
    if step.tools:
        yield "Tools", (", ".join(map(_tool_words, step.tools)),)
    if step.wait:
        yield "Then", (f"leave it for {readable_duration(step.wait)}",)


def _tool_words(tool: str) -> str:
    kind, label = kind_of(tool), label_of(tool)
    return (f"{kind} ({label})" if label and kind != "stove" else kind).replace("-", " ")


def _further_washes(cook: CookView) -> Iterator[tuple[str, tuple[str, ...]]]:
    washes: list[Task] = list(takewhile(lambda task: not task.step, cook.upcoming))
    if washes:
        yield "Then", (wash_words(task.action for task in washes),)


def _waiting_card(waiting: Waiting, after: Task | None, meal: View) -> Card:
    left = None if waiting.until is None else countdown(waiting.until - meal.now)
    sentences = {
        "timer": f"Waiting for the {timer_name(waiting.timer) if waiting.timer else 'timer'}.",
        "cook": f"Waiting for {meal.cooks[(waiting.cook or 1) - 1].name} to finish.",
        "timing": "The next step waits a little, so that nothing burns or cools.",
        "dinner time": "It is too early to start.",
        "paused": "The meal is paused, and the timers run on. Press p to go on.",
        "nothing left": "Your part is done.",
    }
    headline = {"paused": ("paused",), "nothing left": ("all done", "done")}.get(waiting.reason)
    facts = [] if waiting.until is None else [("Until", (f"{meal.clock(waiting.until):%H:%M}, in {left}",))]
    facts += [("Then", (task_words(after),))] if after else []
    wait = (f"wait {left}", left) if left else ("wait",)
    emphasis = (f"for the {timer_name(waiting.timer)}",) if waiting.timer else ()
    picture = Subject("wait", "$accent")
    return Card(_WAITING, headline or wait, sentences[waiting.reason], tuple(facts), picture, emphasis)
