"""Ready menus: dishes that go well together, under one id."""

from __future__ import annotations

import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path


@dataclass(frozen=True, slots=True)
class ReadyMenu:
    id: str
    title: str
    dishes: tuple[str, ...]
    """Recipe ids."""


@cache
def ready_menus() -> tuple[ReadyMenu, ...]:
    menus = tomllib.loads(Path(__file__).with_name("menus.toml").read_text(encoding="utf-8"))
    return tuple(ReadyMenu(menu_id, menu["title"], tuple(menu["dishes"])) for menu_id, menu in menus.items())
