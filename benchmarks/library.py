"""How quickly a library of 2,000 recipes lists and searches: `python -m benchmarks.library`."""

from __future__ import annotations

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import replace
from itertools import cycle
from pathlib import Path

from assistant.home.folders import Home
from recipes.files.recipe_file import recipe_text
from recipes.library import Library
from recipes.library.shelf import INDEX_FILE

SIZES = (0, 200, 2_000)
RUNS = 3


def fill(folder: Path, size: int) -> None:
    """Copies of the built-in dishes, each with a title and an ingredient of its own."""
    library = Library(folder)
    dishes = [library.get(entry.id) for entry in library.search()]
    folder.mkdir()
    for number, dish in zip(range(size), cycle(dishes), strict=False):
        copy = replace(dish, title=f"{dish.title} no{number}", ingredients=(f"1 pinch herb{number}",))
        (folder / f"{dish.id}-{number}.toml").write_text(recipe_text(copy), encoding="utf-8")


def processor_seconds() -> float:
    used = os.times()
    return time.process_time() + used.children_user + used.children_system


def milliseconds(action: Callable[[], object]) -> float:
    """The median processor time, a command's included. Unlike wall time, other programs barely move it."""
    times = []
    for _ in range(RUNS):
        start = processor_seconds()
        action()
        times.append(processor_seconds() - start)
    return 1000 * statistics.median(times)


def measure(home: Home) -> dict[str, float]:
    def command(*arguments: str) -> None:
        program = Path(sys.executable).with_name("cookalong")
        environment = os.environ | {"COOKALONG_HOME": str(home.data)}
        subprocess.run([program, "recipes", *arguments], env=environment, capture_output=True, check=True)

    def without_index() -> None:
        (home.recipes / INDEX_FILE).unlink(missing_ok=True)
        command()

    library = Library(home.recipes)
    actions: dict[str, Callable[[], object]] = {
        "`recipes`, the first time, with no index": without_index,
        "`recipes`": command,
        "`recipes search`, by time and food": lambda: command(
            "search", "--within", "30m", "--without", "dairy"
        ),
        "In the app: list": library.search,
        "In the app: by name": lambda: library.search("potato sal"),
        "In the app: by a misspelt name": lambda: library.search("spagetti"),
        "In the app: avoiding two families": lambda: library.search(avoided=["meat", "gluten"]),
        "In the app: open one": lambda: library.get("miso-soup"),
    }
    return {name: milliseconds(action) for name, action in actions.items()}


def main() -> None:
    columns = []
    for size in SIZES:
        with tempfile.TemporaryDirectory() as folder:
            home = Home.at(Path(folder))
            fill(home.recipes, size)
            columns.append(measure(home))
    print("| Recipes of the user's | " + " | ".join(f"{size:,}" for size in SIZES) + " |")
    print("|---" * (len(SIZES) + 1) + "|")
    for name in columns[0]:
        print(f"| {name} | " + " | ".join(f"{column[name]:,.0f} ms" for column in columns) + " |")


if __name__ == "__main__":
    main()
