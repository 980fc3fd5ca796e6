"""A recipe's steps in a cook's words, for whoever is checking or changing them."""

from __future__ import annotations

from collections.abc import Iterator

from assistant.cookbook.editing.mending import number_of
from assistant.frontends.typed import tools_as_typed
from assistant.frontends.wording.times import step_times
from recipes.importing.original import read_original
from recipes.lexicon.durations import readable_duration
from recipes.recipe import Recipe, Step

_GUESSES = {
    "work": "the hands-on time",
    "wait": "the wait",
    "tools": "the tools",
    "temperature": "the oven's heat",
    "after": "the order",
    "within": "the gap before it",
}


def step_facts(recipe: Recipe, step: Step) -> Iterator[tuple[str, str]]:
    """All that a step holds beside its words, each with a short label. That of a guess is "?"."""
    heat = "" if step.temperature is None else f"{step.temperature} °C"
    reminder = step.remind and f"every {readable_duration(step.remind_every)}: {step.remind}"
    facts = (
        ("?", step.guessed and f"The import guessed {', '.join(_GUESSES.get(k, k) for k in step.guessed)}."),
        ("Take", " · ".join(step.ingredients)),
        ("Time", ", ".join(filter(None, (step_times(step), step.until and f"until {step.until}")))),
        ("Order", _order(recipe, step)),
        ("Tools", " · ".join(filter(None, (tools_as_typed(step.tools), heat)))),
        ("Say", reminder),
        *(("Say", f"after {readable_duration(call.at)}: {call.say}") for call in step.calls),
        ("Keeps", step.keeps and readable_duration(step.keeps)),
        *(("Note", remark) for remark in step.remarks),
    )
    return ((label, words) for label, words in facts if words)


def original_instruction(recipe: Recipe, step: Step) -> str:
    """The author's words that a step was made from, if it was imported."""
    written = read_original(recipe.original.text).instructions if recipe.original else ()
    return written[step.source - 1].text if step.source and step.source <= len(written) else ""


def _order(recipe: Recipe, step: Step) -> str:
    def after(name: str, limit: int | None) -> str:
        if limit is None:
            return f"after {name}"
        return f"at most {readable_duration(limit)} after {name}" if limit else f"straight after {name}"

    earlier = [after(f"step {number_of(recipe, one)}", step.within.get(one)) for one in step.after]
    others = [after(f"the {need.recipe.replace('-', ' ')}", need.within) for need in step.needs]
    return "; ".join(earlier + others) or "it can come first"
