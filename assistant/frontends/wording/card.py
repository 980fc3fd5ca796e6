"""What one cook's pane says, worked out from the meal's view."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path

from assistant.frontends.wording.key_words import key_words
from assistant.frontends.wording.tasks import kind_of_work, task_words, washed, washing_words
from assistant.frontends.wording.times import countdown
from assistant.meal.interface.view import CookView, Task, View, Waiting
from recipes.files.picture_file import picture_path
from recipes.lexicon.durations import readable_duration
from recipes.recipe import Step, kind_of, label_of

_LITTLE_MORE = 5
_HEADLINES = {
    "paused": ("paused",),
    "nothing left": ("all done", "done"),
    "eating": ("time to eat", "eat"),
    "away": ("see you later", "later"),
    "absent": ("away",),
}


@dataclass(frozen=True)
class CardText:
    """An action, or a wait for one."""

    headline: tuple[str, ...]
    """Wordings for the large letters, the fullest first."""
    sentence: str
    facts: tuple[tuple[str, tuple[str, ...]], ...]
    """Each heading, with what stands under it."""
    pictogram: str
    emphasis: tuple[str, ...] = ()
    """What else to draw large where there is room: the first of these wordings that fits."""
    photograph: Path | None = None


def card_text(cook: CookView, meal: View) -> CardText:
    """The words for this cook's action in hand, or for what they wait for."""
    if not (task := cook.task):
        return _waiting_card(cook.waiting or Waiting("nothing left"), cook.next, meal)
    words, things = task_words(task), task.recipe.all_ingredients if task.recipe else washed([task.action])
    headline = ("paused",) if meal.paused else key_words(words, tuple(things))
    if not (task.recipe and task.step):
        return CardText(headline, words, tuple(_further_washes(cook)), "wash")
    return CardText(
        headline,
        words,
        tuple(_facts(task.step)),
        kind_of_work(task.step),
        () if meal.paused else _emphasis(task.step, headline),
        picture_path(task.recipe, task.step),
    )


def _emphasis(step: Step, headline: tuple[str, ...]) -> tuple[str, ...]:
    """The amounts; else the sentence, if it says much more than the headline; else the sign of doneness."""
    amounts = "\n".join(re.sub(r"\s*\([^()]*\)|,\s.*", "", line) for line in _own_amounts(step))
    says_more = headline and len(step.do.split()) > len(headline[0].split()) + _LITTLE_MORE
    return amounts, step.do if says_more else "", step.until and f"until {step.until}"


def _facts(step: Step) -> Iterator[tuple[str, tuple[str, ...]]]:
    """Nothing that an import only assumed is among them."""
    if own := _own_amounts(step):
        yield "Take", own
    if step.divided:
        yield "Some of", step.divided
    if step.until:
        yield "Until", (step.until,)
    if step.temperature is not None and "temperature" not in step.assumed:
        yield "Heat", (f"{step.temperature} °C",)
    if step.tools and "tools" not in step.assumed:
        yield "Tools", (", ".join(map(_tool_words, step.tools)),)
    if step.wait:
        what = "check it in about" if "wait" in step.assumed else "leave it for"
        yield "Then", (f"{what} {readable_duration(step.wait)}",)
    if step.remarks:
        yield "Note", step.remarks


def _own_amounts(step: Step) -> tuple[str, ...]:
    return tuple(line for line in step.ingredients if line not in step.divided)


def _tool_words(tool: str) -> str:
    kind, label = kind_of(tool), label_of(tool)
    return (f"{kind} ({label})" if label and kind != "stove" else kind).replace("-", " ")


def _further_washes(cook: CookView) -> Iterator[tuple[str, tuple[str, ...]]]:
    washes: list[Task] = list(takewhile(lambda task: not task.step, cook.upcoming))
    if washes:
        yield "Then", (washing_words(task.action for task in washes),)


def _waiting_card(waiting: Waiting, after: Task | None, meal: View) -> CardText:
    left = None if waiting.until is None else countdown(waiting.until - meal.now)
    sentences = {
        "timer": f"Waiting for the {waiting.timer.label if waiting.timer else 'timer'}.",
        "cook": f"Waiting for {meal.cooks[(waiting.cook or 1) - 1].name} to finish.",
        "timing": "The next step waits a little, so that nothing burns or cools.",
        "dinner time": "Nothing is due yet." if meal.done else "It is too early to start.",
        "eating": "Enjoy your meal.",
        "away": "Nothing needs you until you are back.",
        "absent": "Not in the kitchen.",
        "paused": "The meal is paused.",
        "nothing left": "Your part is done.",
    }
    headline = _HEADLINES.get(waiting.reason)
    facts = [] if waiting.until is None else [("Until", (f"{meal.clock(waiting.until):%H:%M}, in {left}",))]
    facts += [("Then", (task_words(after),))] if after else []
    wait = (f"wait {left}", left) if left else ("wait",)
    emphasis = (f"for the {waiting.timer.label}",) if waiting.timer else ()
    return CardText(headline or wait, sentences[waiting.reason], tuple(facts), "wait", emphasis)
