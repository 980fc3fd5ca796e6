"""From a recipe file's text to a Recipe whose graph is sound."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

from recipes import limits
from recipes.errors import did_you_mean, quoted
from recipes.files import recipe_keys as keys
from recipes.files.provenance import read_original, read_questions
from recipes.files.step_reader import read_step, tool_named
from recipes.files.tables import Table
from recipes.recipe import COURSES, DEFAULT_SERVES, MAIN_COURSE, KeepWarm, Part, Recipe, Step, label_of

_STEP_HEADING = re.compile(r"^[ \t]*\[\[[ \t]*steps?[ \t]*\]\]", re.IGNORECASE | re.MULTILINE)


def with_plain_headings(text: str) -> str:
    """Every step's heading as [[step]]: TOML would put [[Step]] in a list of its own, and lose the order."""
    return _STEP_HEADING.sub("[[step]]", text)


def parse_recipe(text: str, recipe_id: str, path: Path | None = None) -> Recipe:
    """The recipe in this text. Messages name `path`, or else the id."""
    top = Table.parse(with_plain_headings(text), path or recipe_id, keys.NEWEST_FORMAT)
    version = top.number("format", 1, 1, keys.NEWEST_FORMAT)
    starts = [n for n, line in enumerate(top.lines) if _STEP_HEADING.match(line)]
    head = replace(top, lines=top.lines[: starts[0]]) if starts else top
    if "tools" in top.values and "step" not in top.values:
        raise head.error("tools", "this is a kitchen, not a recipe", "Name it with --kitchen.")
    keys.allow_keys(head, version, keys.FIRST_RECIPE_KEYS, keys.LATER_RECIPE_KEYS)
    title = head.text("title", None)
    borrows = _borrows(head, recipe_id)
    steps = _steps(list(_step_tables(top, starts, version)), recipe_id, version, borrows)
    _refuse_unused(head, "borrows", borrows, steps)
    return Recipe(
        id=recipe_id,
        title=title,
        steps=steps,
        serves=head.number("serves", DEFAULT_SERVES, 1, limits.SERVINGS),
        serve_within=head.duration("serve_within") if "serve_within" in head.values else None,
        ingredients=head.texts("ingredients"),
        description=head.text("description"),
        tags=head.texts("tags"),
        author=head.text("author"),
        source=head.text("source"),
        notes=head.text("notes"),
        picture=head.text("picture"),
        path=path,
        course=head.choice("course", MAIN_COURSE, COURSES),
        keep_warm=_keep_warm(head),
        borrows=borrows,
        holds=_holds(head, steps),
        parts=tuple(
            Part(part.text("name", None), part.texts("ingredients"))
            for part in head.tables("parts", ("name", "ingredients"), 'parts = [{ name = "For the sauce" }].')
        ),
        original=read_original(top),
        questions=read_questions(top),
    )


def _keep_warm(head: Table) -> KeepWarm | None:
    example = 'keep_warm = { do = "Cover the pot.", up_to = "20m" }.'
    if not (table := head.table("keep_warm", ("do", "up_to"), example)):
        return None
    if not table.duration("up_to"):
        raise table.error("up_to", "`up_to` must say for how long", f"Write it like this: {example}")
    return KeepWarm(table.text("do", None), table.duration("up_to"))


def _borrows(head: Table, recipe_id: str) -> dict[str, str]:
    example = 'borrows = { "tin:lamb" = "roast-lamb" }.'
    borrows = {}
    for written, dish in head.pairs("borrows", example):
        tool = tool_named(head, "borrows", written)
        if not label_of(tool) or not isinstance(dish, str) or dish.strip() in ("", recipe_id):
            cause = f"`borrows` must give a labelled tool and another dish, not {quoted(written)}"
            raise head.error("borrows", cause, f"Write it like this: {example}")
        borrows[tool] = dish.strip()
    return borrows


def _holds(head: Table, steps: Sequence[Step]) -> dict[str, int]:
    holds = {}
    for written, servings in head.pairs("holds", 'holds = { "pan:steak" = 4 }.'):
        count = replace(head, values={"holds": servings}).number("holds", 0, 1, limits.SERVINGS)
        holds[tool_named(head, "holds", written)] = count
    _refuse_unused(head, "holds", holds, steps)
    return holds


def _refuse_unused(head: Table, key: str, tools: Iterable[str], steps: Sequence[Step]) -> None:
    used = {tool for step in steps for tool in (*step.tools, *step.empties)}
    for tool in tools:
        if tool not in used:
            cure = did_you_mean(tool, used) or "Name a tool as a step's `tools` does."
            raise head.error(key, f"`{key}` names {quoted(tool)}, which no step uses", cure)


def _step_tables(top: Table, starts: list[int], version: int) -> Iterator[Table]:
    listed = top.values.get("step")
    if not listed or not isinstance(listed, list) or not all(isinstance(step, dict) for step in listed):
        cure = "Start each step with a line [[step]], in double brackets, and give it an `id` and a `do`."
        raise top.error("step", "the recipe has no list of steps", cure)
    if len(listed) > limits.STEPS_IN_RECIPE:
        cause = f"it has {len(listed)} steps, and the limit is {limits.STEPS_IN_RECIPE}"
        raise top.error("step", cause, "Split it into several recipes.")
    for index, values in enumerate(listed):
        table = Table(values, top.file, f"step {index + 1}")
        if len(starts) == len(listed):
            end = starts[index + 1] if index + 1 < len(starts) else None
            table = replace(table, lines=top.lines[starts[index] : end], first_line=starts[index] + 1)
        table = table.with_plain_keys()
        if name := table.text("id"):
            table = replace(table, name=f"step {quoted(name)}")
        keys.allow_keys(table, version, keys.FIRST_STEP_KEYS, keys.LATER_STEP_KEYS)
        yield table


def _steps(
    tables: Sequence[Table], recipe_id: str, version: int, borrowed: Iterable[str]
) -> tuple[Step, ...]:
    by_id: dict[str, Table] = {}
    for table in tables:
        if (step_id := table.text("id", None)) in by_id:
            raise table.error("id", f"two steps have the id {quoted(step_id)}", "Give each its own.")
        by_id[step_id] = table
    ids = list(by_id)
    steps = tuple(read_step(table, ids, recipe_id, version) for table in tables)
    _refuse_circle(steps, by_id)
    _refuse_stray_empties(steps, by_id, borrowed)
    return steps


def _refuse_circle(steps: Sequence[Step], tables: dict[str, Table]) -> None:
    try:
        TopologicalSorter({step.id: step.after for step in steps}).prepare()
    except CycleError as error:
        circle = error.args[1][::-1]
        cause = f"steps wait for each other in a circle: {' after '.join(map(quoted, circle))}"
        cure = "Mend `after` or `within` on one of them; a step with no `after` follows the step above."
        raise tables[circle[0]].error("after", cause, cure) from None


def _refuse_stray_empties(steps: Sequence[Step], tables: dict[str, Table], borrowed: Iterable[str]) -> None:
    held = {*borrowed, *(tool for step in steps for tool in step.tools if label_of(tool))}
    for step in steps:
        for tool in step.empties:
            if tool not in held:
                cause = f"`empties` names {quoted(tool)}, which no step holds under a label"
                cure = (
                    did_you_mean(tool, held) or 'Name a labelled tool of an earlier step, like "bowl:sauce".'
                )
                raise tables[step.id].error("empties", cause, cure)
