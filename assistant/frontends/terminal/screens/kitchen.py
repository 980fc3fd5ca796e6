"""The kitchen's tools, to count and to time."""

from __future__ import annotations

from typing import Any, ClassVar

from textual.binding import Binding, BindingType

from assistant.frontends.terminal.faults import reported
from assistant.frontends.terminal.messages import Saved
from assistant.frontends.terminal.screens.forms import Field, Form
from assistant.frontends.terminal.widgets.table import RowTable
from assistant.frontends.typed import duration_or_none, whole_number
from assistant.home.folders import Home
from assistant.planning.menu import load_kitchen
from assistant.upkeep.preferences import add_tool, count_tool, set_tool
from recipes import limits
from recipes.kitchen import Tool
from recipes.lexicon.durations import format_duration, readable_duration


class KitchenTable(RowTable):
    """A row for each kind of tool."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("plus", "count(1)", "More"),
        Binding("minus", "count(-1)", "Fewer"),
        Binding("equals_sign,right", "count(1)", show=False),
        Binding("left", "count(-1)", show=False),
        Binding("enter", "select_cursor", "Change"),
        Binding("a", "add", "Add", tooltip="Add a kind of tool"),
    ]

    def __init__(self, home: Home) -> None:
        super().__init__("Your tools", ("Tool", "Have", "Washing one"), elastic=2)
        self._home = home
        self._tools: dict[str, Tool] = {}

    def action_count(self, change: int) -> None:
        if self._tools:
            with reported(self):
                count_tool(self._home, list(self._tools)[self.cursor_row], change)
                self._saved()

    def on_data_table_row_selected(self) -> None:
        kind, tool = list(self._tools.items())[self.cursor_row]

        def change(*values: Any) -> None:
            set_tool(self._home, kind, _tool(*values))
            self._saved()

        self.app.push_screen(Form(kind, _fields(tool), change))

    def action_add(self) -> None:
        def add(name: str, *values: Any) -> None:
            add_tool(self._home, name, _tool(*values))
            self._saved()
            self.move_cursor(row=len(self._tools) - 1)

        self.app.push_screen(Form("A new tool", [Field("Name", example="wok"), *_fields(Tool(wash=30))], add))

    def _saved(self) -> None:
        self.reload()
        self.post_message(Saved())

    def reload(self) -> None:
        """Read the kitchen again."""
        with reported(self):
            self._tools = dict(load_kitchen(self._home).tools)
            self.show((kind, f"{tool.count:>3}", _washing(tool)) for kind, tool in self._tools.items())


def _washing(tool: Tool) -> str:
    if not tool.wash:
        return "-"
    return "dishwasher" if tool.dishwasher else readable_duration(tool.wash)


def _fields(tool: Tool) -> list[Field]:
    return [
        Field("How many", str(tool.count)),
        Field("Washing one takes", format_duration(tool.wash) if tool.wash else "", "never washed"),
        Field("Dishwasher", tool.dishwasher),
        Field("Shelves", str(tool.shelves)),
        Field("Must be turned off", tool.heat),
    ]


def _tool(count: str, wash: str, dishwasher: bool, shelves: str, heat: bool) -> Tool:
    return Tool(
        count=whole_number(count, "a count", 0, limits.ITEMS_OF_TOOL),
        wash=duration_or_none(wash),
        dishwasher=dishwasher,
        shelves=whole_number(shelves, "a number of shelves", 1, limits.SHELVES),
        heat=heat,
    )
