"""Kinds of tool, and what recipes and cooks call them."""

from __future__ import annotations

from dataclasses import dataclass

from recipes.lexicon.data import load


@dataclass(frozen=True, slots=True)
class ToolKind:
    """One entry of tools.toml."""

    role: str
    heat: tuple[str, ...] = ()
    stand_ins: tuple[str, ...] = ()
    matters: bool = False
    """Whether the cook should be told when the kitchen has none."""


_TOOLS = {kind: tool for kind, tool in load("tools").items() if kind != "others"}
TOOLS = {
    kind: ToolKind(
        tool["role"], tuple(tool.get("heat", ())), tuple(tool.get("stand_ins", ())), "matters" in tool
    )
    for kind, tool in _TOOLS.items()
}
TOOL_NAMES = {name: kind for kind, tool in _TOOLS.items() for name in tool["words"].split(", ")}
SPOKEN_TOOLS = frozenset(
    [*(name for name in TOOL_NAMES if " " not in name), *load("tools")["others"].split()]
)
OVENWARE = frozenset({"tin", "tray", "baking-dish"})
