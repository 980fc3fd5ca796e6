"""Recipe files: read, written tidily, and saved with the user's comments kept."""

from __future__ import annotations

from pathlib import Path

from recipes.errors import InputError
from recipes.files.editing import apply_changes, find_key, open_document, toml_lines, without_blanks
from recipes.files.provenance import provenance_text
from recipes.files.recipe_keys import LATER_RECIPE_KEYS, LATER_STEP_KEYS
from recipes.files.recipe_reader import parse_recipe, with_plain_headings
from recipes.files.textfile import read_text, write_atomically
from recipes.lexicon.durations import format_duration
from recipes.recipe import MAIN_COURSE, Recipe, Reheat, Step

__all__ = ["parse_recipe", "read_recipe", "recipe_text", "save_recipe"]


def read_recipe(path: Path) -> Recipe:
    """The recipe in a file, whose stem is its id."""
    return parse_recipe(read_text(path), path.stem, path)


def recipe_text(recipe: Recipe) -> str:
    """A file's text, from which `parse_recipe` gives this recipe back."""
    steps = "".join(f"\n[[step]]\n{toml_lines(values)}" for values in _values_of_steps(recipe))
    return toml_lines(_head_values(recipe)) + steps + provenance_text(recipe)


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
    foot = ""
    if (old.original, old.questions) != (new.original, new.questions):
        foot = provenance_text(new)
        for key in ("question", "original"):
            document.pop(find_key(document, key), None)
    for table, before, after in zip(
        document["step"], _values_of_steps(old), _values_of_steps(new), strict=True
    ):
        if before.get("within") != after.get("within") or before.get("after") != after.get("after"):
            before = before | {"after": None}  # `within` implies `after`, so the two are rewritten together.
        apply_changes(table, before, after)
    text = str(document.as_string())
    return f"{text.rstrip()}\n{foot}" if foot else text


def _head_values(recipe: Recipe) -> dict[str, object]:
    """A recipe that uses nothing of format 2 is written as format 1, which every release reads."""
    values = _recipe_values(recipe)
    is_later = (
        recipe.original
        or recipe.questions
        or recipe.needed_dishes
        or values.keys() & LATER_RECIPE_KEYS
        or any(step.keys() & LATER_STEP_KEYS for step in _values_of_steps(recipe))
    )
    return {"format": 2 if is_later else 1} | values


def _recipe_values(recipe: Recipe) -> dict[str, object]:
    warm = recipe.keep_warm
    return without_blanks(
        title=recipe.title,
        description=recipe.description,
        serves=recipe.serves,
        serve_within=None if recipe.serve_within is None else format_duration(recipe.serve_within),
        course=None if recipe.course == MAIN_COURSE else recipe.course,
        keep_warm=warm and {"do": warm.do, "up_to": format_duration(warm.up_to)},
        borrows=dict(recipe.borrows),
        holds=dict(recipe.holds),
        tags=recipe.tags,
        author=recipe.author,
        source=recipe.source,
        picture=recipe.picture,
        ingredients=recipe.ingredients,
        parts=tuple(without_blanks(name=part.name, ingredients=part.ingredients) for part in recipe.parts),
        notes=recipe.notes,
    )


def _values_of_steps(recipe: Recipe) -> list[dict[str, object]]:
    ids = [step.id for step in recipe.steps]
    return [_step_values(step, above=ids[index - 1 : index]) for index, step in enumerate(recipe.steps)]


def _step_values(step: Step, above: list[str]) -> dict[str, object]:
    implied = tuple(dict.fromkeys([*above, *step.within]))
    needed = [need.name for need in step.needs if need.within is None]
    within = {**step.within, **{need.name: need.within for need in step.needs if need.within is not None}}
    return without_blanks(
        id=step.id,
        part=step.part,
        do=step.do,
        remarks=step.remarks,
        ingredients=step.ingredients,
        until=step.until,
        work=format_duration(step.work),
        unscaled_work=format_duration(step.unscaled_work) if step.unscaled_work else None,
        wait=format_duration(step.wait) if step.wait else None,
        heat_up=format_duration(step.heat_up) if step.heat_up else None,
        timer=step.timer,
        remind=step.remind,
        remind_every=format_duration(step.remind_every) if step.remind_every else None,
        calls=tuple(
            without_blanks(at=format_duration(call.at), say=call.say, ingredients=call.ingredients)
            for call in step.calls
        ),
        after=None if tuple(step.after) == implied and not needed else [*step.after, *needed],
        within={name: format_duration(gap) for name, gap in within.items()},
        tools=step.tools,
        empties=step.empties,
        soil=step.soil,
        skill=step.skill,
        temperature=step.temperature,
        preheat=step.preheat or None,
        keeps=None if step.keeps is None else format_duration(step.keeps),
        kept=step.kept,
        out_before=format_duration(step.out_before) if step.out_before else None,
        reheat=step.reheat and _reheat_values(step.reheat),
        picture=step.picture,
        source=step.source,
        guessed=step.guessed,
        assumed=step.assumed,
        divided=step.divided,
    )


def _reheat_values(reheat: Reheat) -> dict[str, object]:
    return without_blanks(
        do=reheat.do,
        until=reheat.until,
        work=format_duration(reheat.work),
        wait=format_duration(reheat.wait) if reheat.wait else None,
        tools=reheat.tools,
        temperature=reheat.temperature,
    )
