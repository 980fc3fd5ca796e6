"""From a recipe file's text to a Recipe whose graph is sound."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import fields, replace
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

from recipes import limits
from recipes.errors import did_you_mean, quoted
from recipes.files.tables import Table
from recipes.recipe import DEFAULT_SERVES, DEFAULT_WORK, Recipe, Step, kind_of, label_of

_RECIPE_KEYS = ("format", *(f.name for f in fields(Recipe) if f.name not in ("id", "steps", "path")), "step")
_STEP_KEYS = tuple(f.name for f in fields(Step))
_STEP_HEADING = re.compile(r"^[ \t]*\[\[[ \t]*steps?[ \t]*\]\]", re.IGNORECASE | re.MULTILINE)


def with_plain_headings(text: str) -> str:
    """Every step's heading as [[step]]: TOML would put [[Step]] in a list of its own, and lose the order."""
    return _STEP_HEADING.sub("[[step]]", text)


def parse_recipe(text: str, recipe_id: str, path: Path | None = None) -> Recipe:
    """The recipe in this text. Messages name `path`, or else the id."""
    top = Table.parse(with_plain_headings(text), path or recipe_id)
    starts = [n for n, line in enumerate(top.lines) if _STEP_HEADING.match(line)]
    head = replace(top, lines=top.lines[: starts[0]]) if starts else top
    if "tools" in top.values and "step" not in top.values:
        raise head.error("tools", "this is a kitchen, not a recipe", "Name it with --kitchen.")
    head.allow(_RECIPE_KEYS)
    return Recipe(
        id=recipe_id,
        title=head.text("title", None),
        steps=_steps(list(_step_tables(top, starts))),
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
    )


def _step_tables(top: Table, starts: list[int]) -> Iterator[Table]:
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
        table.allow(_STEP_KEYS)
        yield table


def _steps(tables: Sequence[Table]) -> tuple[Step, ...]:
    by_id: dict[str, Table] = {}
    for table in tables:
        if (step_id := table.text("id", None)) in by_id:
            raise table.error("id", f"two steps have the id {quoted(step_id)}", "Give each its own.")
        by_id[step_id] = table
    ids = list(by_id)
    steps = tuple(_step(table, ids, above=ids[index - 1 : index]) for index, table in enumerate(tables))
    _refuse_circle(steps, by_id)
    _refuse_stray_empties(steps, by_id)
    return steps


def _step(table: Table, ids: list[str], above: list[str]) -> Step:
    within = {
        _step_named(table, "within", name, ids): table.as_duration("within", gap)
        for name, gap in table.pairs("within", 'within = { boil = "1m" }.')
    }
    after = [_step_named(table, "after", name, ids) for name in table.texts("after")]
    step = Step(
        id=table.text("id"),
        do=table.text("do", None),
        ingredients=table.texts("ingredients"),
        work=table.duration("work", DEFAULT_WORK),
        wait=table.duration("wait"),
        after=tuple(dict.fromkeys([*(after if "after" in table.values else above), *within])),
        within=within,
        tools=_tools(table, "tools"),
        empties=_tools(table, "empties"),
        soil=table.text("soil").casefold(),
        skill=table.text("skill").casefold(),
        temperature=_temperature(table),
        until=table.text("until"),
        timer=table.text("timer"),
        remind=table.text("remind"),
        remind_every=table.duration("remind_every"),
        picture=table.text("picture"),
        source=table.number("source", 0, 0, 10**6) if "source" in table.values else None,
        guessed=table.texts("guessed"),
        unscaled_work=table.duration("unscaled_work") or None,
    )
    if step.work < 1:
        raise table.error("work", "`work` must be at least 1 second", 'Write "1s" or more, or leave it out.')
    return step


def _step_named(table: Table, key: str, name: str, ids: list[str]) -> str:
    if name in ids:
        return name
    folded = {step_id.casefold(): step_id for step_id in ids}
    if found := folded.get(name.strip().casefold()):
        return found
    cure = did_you_mean(name, ids) or "Use the `id` of another step of this recipe."
    raise table.error(key, f"`{key}` names {quoted(name)}, and there is no such step", cure)


def _tools(table: Table, key: str) -> tuple[str, ...]:
    written = table.texts(key)
    if len(written) > limits.TOOLS_IN_STEP:
        raise table.error(key, f"`{key}` names more than {limits.TOOLS_IN_STEP} tools", "Split the step.")
    tools: list[str] = []
    for text in written:
        kind, label = (" ".join(part(text).casefold().split()) for part in (kind_of, label_of))
        if not kind or (":" in text and not label):
            raise table.error(key, f"{quoted(text)} is not a tool", 'Write it as "bowl" or "bowl:sauce".')
        tool = f"{kind}:{label}" if label else kind
        if tool in tools:
            cure = 'Name it once; for two of a kind, give each a label, as in "bowl:whites", "bowl:yolks".'
            raise table.error(key, f"`{key}` names {quoted(tool)} twice", cure)
        tools.append(tool)
    return tuple(tools)


def _temperature(table: Table) -> int | None:
    if "temperature" not in table.values:
        return None
    value = table.values["temperature"]
    if isinstance(value, str) and (
        typed := re.fullmatch(r"(-?\d{1,4}) ?[°º]? ?([cf])", value.strip().lower())
    ):
        celsius = int(typed[1]) if typed[2] == "c" else round((int(typed[1]) - 32) / 1.8)
        table = replace(table, values={"temperature": celsius})
    return table.number("temperature", 0, limits.COLDEST_C, limits.HOTTEST_C)


def _refuse_circle(steps: Sequence[Step], tables: dict[str, Table]) -> None:
    try:
        TopologicalSorter({step.id: step.after for step in steps}).prepare()
    except CycleError as error:
        circle = error.args[1][::-1]
        cause = f"steps wait for each other in a circle: {' after '.join(map(quoted, circle))}"
        cure = "Mend `after` or `within` on one of them; a step with no `after` follows the step above."
        raise tables[circle[0]].error("after", cause, cure) from None


def _refuse_stray_empties(steps: Sequence[Step], tables: dict[str, Table]) -> None:
    held = {tool for step in steps for tool in step.tools if label_of(tool)}
    for step in steps:
        for tool in step.empties:
            if tool not in held:
                cause = f"`empties` names {quoted(tool)}, which no step holds under a label"
                cure = (
                    did_you_mean(tool, held) or 'Name a labelled tool of an earlier step, like "bowl:sauce".'
                )
                raise tables[step.id].error("empties", cause, cure)
