"""A whole recipe, as lines to read."""

from __future__ import annotations

from collections.abc import Iterator

from textual.content import Content

from assistant.cookbook.remembered import Remembered, days_ago
from assistant.frontends.terminal.drawing.words import hanging, heading
from assistant.frontends.wording.times import step_times
from assistant.talk.reply import Handout
from recipes.lexicon.durations import readable_duration
from recipes.recipe import MAIN_COURSE, Recipe, Step


def memory_lines(recipe: Recipe, known: Remembered, now: float) -> tuple[Content, ...]:
    """The household's note on it, and when it was last cooked."""
    note, cooked = known.notes.get(recipe.id), known.last_cooked.get(recipe.id)
    return (
        *([Content.styled(f"Your note: {note}", "$accent bold")] if note else []),
        *([Content.styled(f"Last cooked {days_ago(cooked, now)}.", "$quiet")] if cooked else []),
    )


def recipe_lines(recipe: Recipe, width: int) -> Iterator[Content | str]:
    if recipe.description:
        yield recipe.description
    course = [recipe.course] * (recipe.course != MAIN_COURSE)
    yield Content.styled(
        " · ".join(dict.fromkeys([f"Serves {recipe.serves}", *course, *recipe.tags])), "$quiet"
    )
    if recipe.needed_dishes:
        yield f"Needs the {', '.join(dish.replace('-', ' ') for dish in recipe.needed_dishes)}."
    for part, ingredients in recipe.ingredients_by_part.items():
        yield from ("", heading(part or "Ingredients"))
        yield from ingredients
    yield from ("", heading("Steps"))
    for number, step in enumerate(recipe.steps, 1):
        yield from hanging(Content.styled(f"{number:<3}", "$accent"), _step(step), width)
    for extra in filter(None, (recipe.notes, recipe.author, recipe.source)):
        yield from ("", Content.styled(extra, "$quiet"))


def handout_lines(handout: Handout) -> list[Content | str]:
    rows: list[Content | str] = []
    for name, text in handout.sections:
        rows += ["", heading(name)] if name else [""]
        rows += text
    return rows[1:]


def _step(step: Step) -> Content:
    calls = (f"\nAfter {readable_duration(call.at)}: {call.say}" for call in step.calls)
    times = f" ({'about ' * ('wait' in step.assumed)}{step_times(step)})"
    return Content.assemble(
        step.do, (times, "$quiet"), *calls, *((f"\n{one}", "$quiet") for one in step.remarks)
    )
