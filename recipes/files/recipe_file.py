"""Recipe files: read, written tidily, and saved with the user's comments kept."""

from __future__ import annotations

from pathlib import Path

from recipes.errors import InputError
from recipes.files.editing import apply_changes, open_document, toml_lines
from recipes.files.recipe_reader import parse_recipe, with_plain_headings
from recipes.files.tables import FORMAT
from recipes.files.textfile import read_text, write_atomically
from recipes.lexicon.durations import format_duration
from recipes.recipe import Recipe, Step

__all__ = ["parse_recipe", "read_recipe", "recipe_text", "save_recipe"]


def read_recipe(path: Path) -> Recipe:
    """The recipe in a file, whose stem is its id."""
    return parse_recipe(read_text(path), path.stem, path)


def recipe_text(recipe: Recipe) -> str:
    """A file's text, from which `parse_recipe` gives this recipe back."""
    steps = "".join(f"\n[[step]]\n{toml_lines(values)}" for values in _values_of_steps(recipe))
    return toml_lines(_head_values(recipe)) + steps


def save_recipe(recipe: Recipe, path: Path) -> None:
    """Write a recipe, unless it is unsound. Where a file with the same steps is there, its comments stay."""
    text = recipe_text(recipe)
    parse_recipe(text, recipe.id, path)
    try:
        old = read_recipe(path)
    except InputError:
        old = None
    if old and [step.id for step in old.steps] == [step.id for step in recipe.steps]:
        text = _edited(path, old, recipe)
    write_atomically(path, text)


def _edited(path: Path, old: Recipe, new: Recipe) -> str:
    document = open_document(path, tidy=with_plain_headings)
    apply_changes(document, _head_values(old), _head_values(new))
    for table, before, after in zip(
        document["step"], _values_of_steps(old), _values_of_steps(new), strict=True
    ):
        if before.get("within") != after.get("within") or before.get("after") != after.get("after"):
            before = before | {"after": None}  # `within` implies `after`, so the two are rewritten together.
        apply_changes(table, before, after)
    return str(document.as_string())


def _head_values(recipe: Recipe) -> dict[str, object]:
    return _without_blanks(
        format=FORMAT,
        title=recipe.title,
        description=recipe.description,
        serves=recipe.serves,
        serve_within=None if recipe.serve_within is None else format_duration(recipe.serve_within),
        tags=recipe.tags,
        author=recipe.author,
        source=recipe.source,
        picture=recipe.picture,
        ingredients=recipe.ingredients,
        notes=recipe.notes,
    )


def _values_of_steps(recipe: Recipe) -> list[dict[str, object]]:
    ids = [step.id for step in recipe.steps]
    return [_step_values(step, above=ids[index - 1 : index]) for index, step in enumerate(recipe.steps)]


def _step_values(step: Step, above: list[str]) -> dict[str, object]:
    implied = tuple(dict.fromkeys([*above, *step.within]))
    return _without_blanks(
        id=step.id,
        do=step.do,
        ingredients=step.ingredients,
        until=step.until,
        work=format_duration(step.work),
        unscaled_work=format_duration(step.unscaled_work) if step.unscaled_work else None,
        wait=format_duration(step.wait) if step.wait else None,
        timer=step.timer,
        remind=step.remind,
        remind_every=format_duration(step.remind_every) if step.remind_every else None,
        after=None if tuple(step.after) == implied else list(step.after),
        within={name: format_duration(gap) for name, gap in step.within.items()},
        tools=step.tools,
        empties=step.empties,
        soil=step.soil,
        skill=step.skill,
        temperature=step.temperature,
        picture=step.picture,
        source=step.source,
        guessed=step.guessed,
    )


def _without_blanks(**values: object) -> dict[str, object]:
    """An empty list is no blank: `after = []` says that a step waits for none."""
    return {key: value for key, value in values.items() if value not in (None, "", (), {})}
