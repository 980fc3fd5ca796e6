"""The kitchen and the settings, changed one value at a time and saved at once."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from assistant.home.folders import Home
from assistant.home.settings import change_settings, load_settings
from assistant.planning.menu import load_kitchen
from recipes import limits
from recipes.errors import InputError, quoted
from recipes.files.kitchen_file import save_kitchen
from recipes.kitchen import Tool

KITCHEN_KEYS = ("cooks", "strict_washing")
"""The preferences that the kitchen's file holds. The others are settings."""
HEARD_KEYS = ("speaker", "voice", "rate", "volume")


def preferences(home: Home, keys: Iterable[str]) -> dict[str, Any]:
    kitchen, settings = load_kitchen(home), load_settings(home)
    return {key: getattr(kitchen if key in KITCHEN_KEYS else settings, key) for key in keys}


def set_preference(home: Home, key: str, value: Any) -> None:
    if key in KITCHEN_KEYS:
        save_kitchen(replace(load_kitchen(home), **{key: value}), home.kitchen)
    else:
        change_settings(home, **{key: value})


def set_tool(home: Home, kind: str, tool: Tool) -> None:
    kitchen = load_kitchen(home)
    save_kitchen(replace(kitchen, tools={**kitchen.tools, kind: tool}), home.kitchen)


def add_tool(home: Home, name: str, tool: Tool) -> None:
    kind = " ".join(name.casefold().split())
    if kind in load_kitchen(home).tools:
        raise InputError(f"{quoted(kind)} is in the list already", "Change it there.")
    set_tool(home, kind, tool)


def count_tool(home: Home, kind: str, more: int) -> None:
    tool = load_kitchen(home).tools.get(kind, Tool(0))
    set_tool(home, kind, replace(tool, count=min(limits.ITEMS_OF_TOOL, max(0, tool.count + more))))
