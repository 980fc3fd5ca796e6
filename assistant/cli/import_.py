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
    from recipes.kitchen import Kitchen
    from recipes.recipe import Recipe

EXAMPLE = "cookalong import soup.md export.paprikarecipes"
_MOST_ASKED_ABOUT = 5
"""With more recipes than this, each one's questions wait until it is first cooked."""


def command(
    sources: Annotated[
        list[str],
        typer.Argument(metavar="SOURCE...", help="Files, folders, archives, URLs, or - for standard input."),
    ],
    to: Annotated[
        Path | None, typer.Option("--to", metavar="FOLDER", help="Write here, and not into your library.")
    ] = None,
    again: Annotated[
        bool,
        typer.Option(
            "--again", help="Name imported recipes, to read their originals again. Your edits stay."
        ),
    ] = False,
    kitchen: KitchenOption = None,
    json: JsonOption = False,
) -> None:
    """Import web pages, Markdown, text, Cooklang, and Paprika, Mealie, Tandoor or Nextcloud exports."""
    from assistant.cookbook.importing import Fate, import_again, import_sources
    from assistant.cookbook.questions import open_questions
    from assistant.home.folders import Home
    from assistant.planning.menu import load_kitchen
    from recipes.files.kitchen_file import read_kitchen

    home = Home.current()
    if to and to.exists() and not to.is_dir():
        raise InputError("it is a file", "Give --to a folder; it is made if need be.", file=to)
    tools = read_kitchen(kitchen) if kitchen else load_kitchen(home)
    if "-" in sources and not again and sys.stdin and sys.stdin.isatty():
        warn("Paste the recipe, then press Enter and Ctrl+D.")
    outcomes: list[ImportOutcome] = []
    with live_status() as status:
        for outcome in (import_again if again else import_sources)(sources, to or home.recipes, tools):
            outcomes.append(outcome)
            status("")
            _report(outcome, quietly=json)
            status(f"Importing… {len(outcomes)} read")
    if json:
        print_json({"format": 1, "recipes": list(map(_as_json, outcomes))})
    if not any(outcome.recipe for outcome in outcomes):
        raise typer.Exit(BAD_INPUT)
    if not json:
        fresh = [one.recipe for one in outcomes if one.recipe and one.fate is not Fate.ALREADY_THERE]
        if len(fresh) <= _MOST_ASKED_ABOUT and "-" not in sources and _is_attended():
            fresh = [_with_answers(recipe, tools) for recipe in fresh]
        _summarise(outcomes, to, sum(len(open_questions(recipe)) for recipe in fresh))


def _is_attended() -> bool:
    return bool(sys.stdin and sys.stdin.isatty() and sys.stdout.isatty())


def _with_answers(recipe: Recipe, kitchen: Kitchen) -> Recipe:
    """Asks each of its questions until it is answered or passed over."""
    from assistant.cookbook.questions import answer, open_questions

    for question in open_questions(recipe):
        say(f"\n{recipe.title}: {question.text}")
        while reply := _reply(f"  {' / '.join(question.choices)} (Enter to leave it open): "):
            try:
                recipe = answer(recipe, question.id, reply, kitchen)
                break
            except InputError as error:
                warn(str(error))
    return recipe


def _reply(prompt: str) -> str:
    try:
        return input(prompt).strip()
    except EOFError:
        return ""


def _report(outcome: ImportOutcome, *, quietly: bool) -> None:
    if not outcome.recipe:
        warn(str(outcome.error))
    elif not quietly:
        steps = len(outcome.recipe.steps)
        size = f"{steps} step{'s' * (steps != 1)}"
        say(f"{outcome.recipe.id}: {outcome.recipe.title} ({size}), {outcome.fate}")
        if needed := outcome.recipe.needed_dishes:
            say(f"  It is cooked together with {', '.join(needed)}.")
        for remark in outcome.remarks:
            say(f"  {remark}")


def _summarise(outcomes: list[ImportOutcome], to: Path | None, questions: int) -> None:
    counts = ", ".join(f"{count} {fate}" for fate, count in Counter(each.fate for each in outcomes).items())
    say(f"\n{counts}. Recipes are in {to or 'your library'}.")
    if questions:
        say(f"{questions} question{'s' * (questions != 1)} will be asked before you cook.")
    first = next(outcome.recipe for outcome in outcomes if outcome.recipe)
    say(f"To see the steps: cookalong recipes show {first.path if to else first.id}")


def _as_json(outcome: ImportOutcome) -> dict[str, object]:
    recipe = outcome.recipe
    saved = {"id": recipe.id, "title": recipe.title, "file": str(recipe.path)} if recipe else {}
    asked = [question.text for question in recipe.questions if not question.answer] if recipe else []
    told = {"remarks": outcome.remarks, "questions": asked} if recipe else {"error": str(outcome.error)}
    return {"origin": outcome.origin, "outcome": outcome.fate, **saved, **told}
