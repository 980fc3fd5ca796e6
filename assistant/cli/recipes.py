"""`cookalong recipes`: find, read, start, check and remove the library's recipes."""

from __future__ import annotations

import time
from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated

import typer

from assistant.cli.options import JsonOption, KitchenOption, MenuArgument, ServesOption, UnitsOption
from assistant.frontends.output import live_status, print_json, say, warn
from recipes.errors import InputError

if TYPE_CHECKING:
    from assistant.cookbook.remembered import Remembered
    from recipes.library import Library, RecipeSummary
    from recipes.recipe import Recipe

EXAMPLE = "cookalong recipes search soup --within 30m --without dairy"
_JSON_FORMAT = 1

app = typer.Typer(help="List, search and show the library's dishes, and keep your own.")


@app.callback(invoke_without_command=True)
def _list_unless_asked(context: typer.Context, as_json: JsonOption = False) -> None:
    if context.invoked_subcommand is None:
        list_(as_json)
    elif as_json:
        name = context.invoked_subcommand
        raise InputError("--json stands too early", f"Write it last: cookalong recipes {name} --json")


@app.command("list", epilog="Example: cookalong recipes list --json")
def list_(as_json: JsonOption = False) -> None:
    """List every dish."""
    search(as_json=as_json)


@app.command(epilog=f"Example: {EXAMPLE}")
def search(
    words: Annotated[list[str] | None, typer.Argument(help="Words of a name, tag or ingredient.")] = None,
    within: Annotated[
        str | None, typer.Option(metavar="TIME", help="Ready in this time, such as 30m.")
    ] = None,
    wanted: Annotated[
        list[str] | None, typer.Option("--with", metavar="FOOD", help="A food that it must have.")
    ] = None,
    avoided: Annotated[
        list[str] | None,
        typer.Option("--without", metavar="FOOD", help="A food to avoid, or a family such as dairy or nuts."),
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """Find dishes by name, time and ingredients."""
    from assistant.cli.recipe_text import entry_lines
    from recipes.lexicon.durations import parse_duration
    from recipes.lexicon.families import is_known
    from recipes.library.search import unsure_foods

    library = _library()
    seconds = None if within is None else parse_duration(within)
    with live_status() as show_status:
        show_status("Reading your recipes…")  # Seen only while many new files are indexed.
        entries = library.search(
            " ".join(words or ()), within=seconds, wanted=_foods(wanted), avoided=_foods(avoided)
        )
    if as_json:
        print_json({"format": _JSON_FORMAT, "recipes": [_entry_json(entry) for entry in entries]})
    else:
        say("\n".join(entry_lines(entries)) if entries else "No dish fits. Try fewer words or conditions.")
    for food in _foods(avoided):
        if not is_known(food):
            warn(
                f'"{food}" is an unknown food, so only dishes that name it are left out. Check its spelling.'
            )
    for entry in entries:
        if unsure := unsure_foods(entry, _foods(avoided)):
            warn(f"{entry.id}: it is unknown what is in {', '.join(unsure)}. Check the label.")
    if faults := library.faults():
        warn(f"Left out, as unreadable: {len(faults)} of your recipes. `cookalong recipes check` says why.")


@app.command(epilog="Example: cookalong recipes menus")
def menus(as_json: JsonOption = False) -> None:
    """List the saved and the ready menus. A menu's id stands for its dishes in every command."""
    from dataclasses import asdict

    from assistant.cli.recipe_text import columns

    ready = _library().menus()
    if as_json:
        print_json({"format": _JSON_FORMAT, "menus": [asdict(menu) for menu in ready]})
    else:
        menus = (*_remembered().menus, *ready)
        say("\n".join(columns([(menu.id, ", ".join(menu.dishes)) for menu in menus])))


@app.command(epilog="Example: cookalong recipes show hamburg-steak --serves 4 --units us")
def show(
    menu: MenuArgument = None,
    serves: ServesOption = None,
    units: UnitsOption = None,
    as_json: JsonOption = False,
) -> None:
    """Show a recipe. Its steps are drawn as a graph, and what an import had to guess is listed."""
    import shutil

    from assistant.cli.recipe_json import recipe_json
    from assistant.cli.recipe_text import recipe_lines

    recipes = named_recipes(menu, serves, units)
    if as_json:
        print_json({"format": _JSON_FORMAT, "recipes": [recipe_json(recipe) for recipe in recipes]})
    else:
        width = shutil.get_terminal_size().columns
        known = _remembered()
        say("\n\n\n".join("\n".join([*recipe_lines(one, width), *_recalled(one, known)]) for one in recipes))


@app.command(epilog='Example: cookalong recipes new "Lentil soup" --from tomato-soup')
def new(
    title: Annotated[list[str], typer.Argument(help="The dish's name.", show_default=False)],
    like: Annotated[str, typer.Option("--from", metavar="ID", help="Start from a copy of this dish.")] = "",
) -> None:
    """Start a recipe of your own, as a file to edit."""
    path = _library().create(" ".join(title), like)
    say(f"Started {path}\nEdit it, then run: cookalong recipes check {path.stem}")


@app.command(epilog="Example: cookalong recipes check miso-soup")
def check(menu: MenuArgument = None, kitchen: KitchenOption = None) -> None:
    """Check that recipes are sound and suit your kitchen. With none named, check all of your own."""
    from assistant.cli import BAD_INPUT
    from assistant.home.folders import Home
    from assistant.planning.checking import check_recipes

    names = menu or [str(path) for path in _library().own_files()]
    if not names:
        say("You have no recipes of your own yet. `cookalong import` and `cookalong recipes new` add some.")
    verdicts = list(check_recipes(names, Home.current(), kitchen))
    for verdict in verdicts:
        if verdict.fault:
            warn(str(verdict.fault))
        else:
            say(
                "\n  ".join(
                    [f"{verdict.name}: {'sound, but' if verdict.doubts else 'sound'}", *verdict.doubts]
                )
            )
    if any(verdict.fault for verdict in verdicts):
        raise typer.Exit(BAD_INPUT)


@app.command(epilog="Example: cookalong recipes remove lentil-soup")
def remove(recipe_id: Annotated[str, typer.Argument(metavar="ID", help="One of your own recipes.")]) -> None:
    """Take a recipe of your own out of the library. Its file is kept aside."""
    kept = _library().remove(recipe_id)
    say(f"Removed {recipe_id}. Its file is now {kept}")


def named_recipes(names: list[str] | None, serves: int | None, units: str | None) -> list[Recipe]:
    """The recipes of a MENU, scaled, in the units asked for or else in those of the user's settings."""
    from assistant.home.folders import Home
    from assistant.home.settings import load_settings
    from assistant.planning.menu import load_recipes

    home = Home.current()
    return load_recipes(names or (), home, serves=serves, units=units or load_settings(home).units)


def _remembered() -> Remembered:
    from assistant.cookbook.remembered import recall
    from assistant.home.folders import Home

    return recall(Home.current())


def _recalled(recipe: Recipe, known: Remembered) -> Iterator[str]:
    from assistant.cookbook.remembered import days_ago

    if recipe.id in known.notes:
        yield f"Your note: {known.notes[recipe.id]}"
    if recipe.id in known.last_cooked:
        yield f"Last cooked {days_ago(known.last_cooked[recipe.id], time.time())}."


def _library() -> Library:
    from assistant.home.folders import Home
    from recipes.library import Library

    return Library(Home.current().recipes)


def _foods(options: list[str] | None) -> list[str]:
    return [food for option in options or () for food in option.split(",")]


def _entry_json(entry: RecipeSummary) -> dict[str, object]:
    keys = ("id", "title", "description", "tags", "serves", "seconds", "work", "own")
    return {key: getattr(entry, key) for key in keys}
