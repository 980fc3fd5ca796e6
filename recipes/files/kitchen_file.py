"""Kitchen files: read, written, and saved with the user's comments kept."""

from __future__ import annotations

from dataclasses import replace
from functools import cache
from pathlib import Path

from recipes import limits
from recipes.errors import quoted
from recipes.files.editing import apply_changes, find_key, open_document, toml_lines
from recipes.files.tables import FORMAT, Table
from recipes.files.textfile import read_text, write_atomically
from recipes.kitchen import Kitchen, Tool
from recipes.lexicon.durations import format_duration

_ORDINARY = Path(__file__).with_name("ordinary-kitchen.toml")
_HEAT = frozenset({"stove", "burner", "hob", "oven", "grill", "broiler", "griddle", "fryer", "air-fryer"})
_EXAMPLE = 'a line [tools], then lines such as knife = { count = 1, wash = "30s" }.'


@cache
def ordinary_kitchen() -> Kitchen:
    """The built-in kitchen."""
    return replace(read_kitchen(_ORDINARY), path=None)


def read_kitchen(path: Path) -> Kitchen:
    """The kitchen in a file."""
    return parse_kitchen(read_text(path), path)


def parse_kitchen(text: str, path: Path | None = None) -> Kitchen:
    """The kitchen in this text. Messages name `path`."""
    top = Table.parse(text, path)
    top.allow(("format", "cooks", "strict_washing", "tools"))
    if "tools" not in top.values:
        raise top.error("tools", "the kitchen lists no tools", f"Add {_EXAMPLE}")
    tools: dict[str, Tool] = {}
    for name, values in top.pairs("tools", _EXAMPLE):
        kind = " ".join(name.casefold().split())
        if kind in tools or not kind or ":" in kind:
            cause = f"{quoted(name)} is listed twice, or is no name for a tool"
            raise top.error(name, cause, "List each tool once, by a name without a colon.")
        if len(tools) == limits.TOOL_KINDS:
            cause = f"it lists more than {limits.TOOL_KINDS} kinds of tool"
            raise top.error(name, cause, "Leave out those that no recipe needs.")
        tools[kind] = _tool(top, kind, values)
    return Kitchen(tools, top.number("cooks", 1, 1, limits.COOKS), top.flag("strict_washing", False), path)


def kitchen_text(kitchen: Kitchen) -> str:
    """A file's text, from which `parse_kitchen` gives this kitchen back."""
    return f"{toml_lines(_head_values(kitchen))}\n[tools]\n{toml_lines(_values_of_tools(kitchen))}"


def save_kitchen(kitchen: Kitchen, path: Path) -> None:
    """Write a kitchen, unless it is unsound. A new file starts from the built-in one, with its comments."""
    parse_kitchen(kitchen_text(kitchen), path)
    old = read_kitchen(path) if path.exists() else ordinary_kitchen()
    document = open_document(path, fallback=read_text(_ORDINARY))
    apply_changes(document, _head_values(old), _head_values(kitchen))
    tools = document[find_key(document, "tools")]
    before, after = _values_of_tools(old), _values_of_tools(kitchen)
    for kind in before.keys() & after.keys():
        # A tool under a heading of its own may have a comment on each line.
        if hasattr(table := tools[find_key(tools, kind)], "is_super_table"):
            apply_changes(table, before.pop(kind), after.pop(kind))
    apply_changes(tools, before, after)
    write_atomically(path, document.as_string())


def _tool(top: Table, kind: str, values: object) -> Tool:
    values = values if isinstance(values, dict) else {"count": values}
    table = top.inner(kind, values, f"tool {quoted(kind)}")
    table.allow(("count", "wash", "shelves", "dishwasher", "heat"))
    tool = Tool(
        count=table.number("count", 1, 0, limits.ITEMS_OF_TOOL),
        wash=table.duration("wash"),
        shelves=table.number("shelves", 1, 1, limits.SHELVES),
        dishwasher=table.flag("dishwasher", False),
        heat=table.flag("heat", kind in _HEAT),
    )
    if tool.wash and tool.shelves > 1:
        raise table.error("shelves", "a tool has `shelves` or `wash`, not both", "Remove one of the two.")
    return tool


def _head_values(kitchen: Kitchen) -> dict[str, object]:
    return {"format": FORMAT, "cooks": kitchen.cooks, "strict_washing": kitchen.strict_washing}


def _values_of_tools(kitchen: Kitchen) -> dict[str, dict[str, object]]:
    return {kind: _tool_values(kind, tool) for kind, tool in kitchen.tools.items()}


def _tool_values(kind: str, tool: Tool) -> dict[str, object]:
    values: dict[str, object] = {"count": tool.count}
    if tool.wash:
        values["wash"] = format_duration(tool.wash)
    if tool.shelves != 1:
        values["shelves"] = tool.shelves
    if tool.dishwasher:
        values["dishwasher"] = True
    if tool.heat != (kind in _HEAT):
        values["heat"] = tool.heat
    return values
