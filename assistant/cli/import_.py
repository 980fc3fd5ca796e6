"""`cookalong import`: turn recipes in other formats into recipe files."""

from __future__ import annotations

import sys
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from assistant.cli import BAD_INPUT
from assistant.cli.options import JsonOption, KitchenOption
from assistant.frontends.output import live_status, print_json, say, warn
from recipes.errors import InputError

if TYPE_CHECKING:
    from assistant.cookbook.importing import ImportOutcome

EXAMPLE = "cookalong import soup.md export.paprikarecipes"


def command(
    sources: Annotated[
        list[str],
        typer.Argument(metavar="SOURCE...", help="Files, folders, archives, URLs, or - for standard input."),
    ],
    to: Annotated[
        Path | None, typer.Option("--to", metavar="FOLDER", help="Write here, and not into your library.")
    ] = None,
    kitchen: KitchenOption = None,
    json: JsonOption = False,
) -> None:
    """Import web pages, Markdown, text, Cooklang, and Paprika, Mealie, Tandoor or Nextcloud exports."""
    from assistant.cookbook.importing import import_sources
    from assistant.home.folders import Home
    from assistant.planning.menu import load_kitchen
    from recipes.files.kitchen_file import read_kitchen

    home = Home.current()
    if to and to.exists() and not to.is_dir():
        raise InputError("it is a file", "Give --to a folder; it is made if need be.", file=to)
    tools = read_kitchen(kitchen) if kitchen else load_kitchen(home)
    if "-" in sources and sys.stdin and sys.stdin.isatty():
        warn("Paste the recipe, then press Enter and Ctrl+D.")
    outcomes: list[ImportOutcome] = []
    with live_status() as status:
        for outcome in import_sources(sources, to or home.recipes, tools):
            outcomes.append(outcome)
            status("")
            _report(outcome, quietly=json)
            status(f"Importing… {len(outcomes)} read")
    if json:
        print_json({"format": 1, "recipes": list(map(_as_json, outcomes))})
    if not any(outcome.recipe for outcome in outcomes):
        raise typer.Exit(BAD_INPUT)
    if not json:
        _summarise(outcomes, to)


def _report(outcome: ImportOutcome, *, quietly: bool) -> None:
    if not outcome.recipe:
        warn(str(outcome.error))
    elif not quietly:
        steps = len(outcome.recipe.steps)
        size = f"{steps} step{'s' * (steps != 1)}"
        say(f"{outcome.recipe.id}: {outcome.recipe.title} ({size}), {outcome.fate}")
        for remark in outcome.remarks:
            say(f"  {remark}")


def _summarise(outcomes: list[ImportOutcome], to: Path | None) -> None:
    counts = ", ".join(f"{count} {fate}" for fate, count in Counter(each.fate for each in outcomes).items())
    say(f"\n{counts}. Recipes are in {to or 'your library'}.")
    first = next(outcome.recipe for outcome in outcomes if outcome.recipe)
    say(f"To see the steps and what was guessed: cookalong recipes show {first.path if to else first.id}")


def _as_json(outcome: ImportOutcome) -> dict[str, object]:
    recipe = outcome.recipe
    saved = {"id": recipe.id, "title": recipe.title, "file": str(recipe.path)} if recipe else {}
    told = {"remarks": outcome.remarks} if recipe else {"error": str(outcome.error)}
    return {"origin": outcome.origin, "outcome": outcome.fate, **saved, **told}
