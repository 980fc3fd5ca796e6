"""`cookalong profile`: see, mend and carry away what was learnt of each cook."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from assistant.cli.options import ServesOption
from assistant.frontends.output import say, warn
from assistant.home.folders import Home
from recipes.errors import InputError, did_you_mean, quoted

if TYPE_CHECKING:
    from recipes.recipe import Recipe, Step

EXAMPLE = "cookalong profile --user Ann"
app = typer.Typer()

_User = Annotated[str | None, typer.Option("--user", metavar="NAME", help="Whose profile.")]
_Name = Annotated[str, typer.Argument(metavar="NAME", help="A user.")]
_Number = Annotated[
    int, typer.Argument(metavar="NUMBER", min=1, max=2**62, help="As `cookalong profile timings` lists it.")
]
_Time = Annotated[str, typer.Argument(metavar="TIME", help="Such as 90s or 2m30s.")]
_Recipe = Annotated[str, typer.Argument(metavar="RECIPE", help="A library id or a recipe file.")]


@app.callback(invoke_without_command=True)
def show(context: typer.Context, user: _User = None) -> None:
    """Show a cook's pace and past meals, or mend their timings."""
    context.obj = user
    if context.invoked_subcommand is None:
        from assistant.cli.profile_text import print_report
        from assistant.profile.editing import list_users
        from assistant.profile.report import load_report

        print_report(load_report(Home.current(), _cook(context, user)), list_users(Home.current()))


@app.command(epilog="Example: cookalong profile timings --recipe miso-soup")
def timings(
    context: typer.Context,
    user: _User = None,
    recipe: Annotated[str | None, typer.Option("--recipe", metavar="ID", help="Only this recipe's.")] = None,
    doubtful: Annotated[bool, typer.Option("--doubtful", help="Only those that are left out.")] = False,
    last: Annotated[int, typer.Option("--last", min=1, metavar="N", help="How many to list.")] = 40,
) -> None:
    """List the latest timings, with their numbers."""
    from assistant.cli.profile_text import print_timings
    from assistant.profile.estimating.doubts import counts
    from assistant.profile.report import load_timings

    listed = load_timings(Home.current(), _cook(context, user))
    wanted = [one for one in listed if recipe in (None, one.recipe) and not (doubtful and counts(one))]
    print_timings(wanted[-last:])


@app.command(epilog="Example: cookalong profile why miso-soup")
def why(
    context: typer.Context,
    recipe: _Recipe,
    step: Annotated[str | None, typer.Argument(metavar="STEP", help="A step's id; else all of them.")] = None,
    user: _User = None,
    serves: ServesOption = None,
) -> None:
    """Say why a step is estimated as it is."""
    from assistant.cli.profile_text import print_estimates
    from assistant.profile import load_pace
    from assistant.profile.reasons import explain

    dish = _dish(recipe, serves)
    pace = load_pace(Home.current(), _cook(context, user), [dish])
    if step is None:
        print_estimates(pace, dish)
    else:
        found = _step(dish, step)
        say("\n".join([found.do, "", *explain(pace, dish, found)]))


@app.command(epilog="Example: cookalong profile correct 12 2m30s")
def correct(number: _Number, time: _Time) -> None:
    """Give a timing its true time."""
    from assistant.profile.editing import correct_timing
    from recipes.lexicon.durations import parse_duration, readable_duration

    correct_timing(Home.current(), number, seconds := parse_duration(time))
    say(f"Timing {number} is now {readable_duration(seconds)}.")


@app.command(epilog="Example: cookalong profile delete 12")
def delete(number: _Number) -> None:
    """Delete a timing."""
    from assistant.profile.editing import delete_timing

    delete_timing(Home.current(), number)
    say(f"Timing {number} is deleted.")


@app.command(epilog="Example: cookalong profile wait my-stew.toml simmer 50m")
def wait(
    context: typer.Context,
    recipe: _Recipe,
    step: Annotated[str, typer.Argument(metavar="STEP", help="A step's id.")],
    time: _Time,
    user: _User = None,
) -> None:
    """Remember a longer wait for a step. The recipe's own time undoes that."""
    from assistant.home.store.kept_waits import KeptWait
    from assistant.profile.editing import keep_wait
    from recipes.lexicon.durations import parse_duration, readable_duration

    dish, cook, seconds = _dish(recipe), _cook(context, user), parse_duration(time)
    found = _step(dish, step)
    keep_wait(Home.current(), cook, KeptWait(dish.id, found.id, found.wait, seconds))
    say(f"For {cook}, that wait is now {readable_duration(seconds)}.")


@app.command(epilog="Example: cookalong profile users")
def users() -> None:
    """List everyone who has a profile."""
    from assistant.profile.editing import list_users

    if names := list_users(Home.current()):
        say("\n".join(names))
    else:
        warn("No one has a profile yet.")


@app.command(epilog='Example: cookalong profile rename "Cook 1" Ann')
def rename(name: _Name, new: Annotated[str, typer.Argument(metavar="NEW", help="Their new name.")]) -> None:
    """Give a user another name."""
    from assistant.profile.editing import rename_user

    rename_user(Home.current(), name, new)
    say(f"{name} is now {new}.")


@app.command(epilog="Example: cookalong profile forget Ann")
def forget(
    name: _Name, yes: Annotated[bool, typer.Option("--yes", "-y", help="Do not ask.")] = False
) -> None:
    """Erase all that is stored about a user."""
    from assistant.profile.editing import forget_user

    if not yes:
        typer.confirm(f"Erase the timings and past meals of {quoted(name)} for good?", abort=True)
    forget_user(Home.current(), name)
    say(f"{name} is forgotten.")


@app.command(epilog="Example: cookalong profile export --user Ann > ann.csv")
def export(
    context: typer.Context,
    user: Annotated[str | None, typer.Option("--user", metavar="NAME", help="Only this user's.")] = None,
) -> None:
    """Print everyone's timings as CSV, the doubtful ones flagged."""
    from assistant.profile.exchange.csv_file import export_csv

    user = user or context.obj
    text = export_csv(Home.current(), user and _cook(context, user))
    if sys.stdout.isatty():
        say(text.rstrip("\n"))
    else:  # UTF-8 whatever the locale, which might otherwise lose letters
        sys.stdout.buffer.write(text.encode())
        sys.stdout.flush()
    if text.count("\n") == 1:
        warn(f"{quoted(user)} has no timings." if user else "There are no timings yet.")


@app.command("import", epilog="Example: cookalong profile import ann.csv")
def import_(
    file: Annotated[Path, typer.Argument(metavar="CSV", help="With user,recipe,step,skill,planned,seconds.")],
) -> None:
    """Add timings from a CSV file, oldest first. Those already there are not added again."""
    from assistant.profile.exchange.csv_file import import_csv
    from assistant.profile.report import counted

    added, known = import_csv(Home.current(), file)
    say(f"Added {counted(added, 'timing')}." + (f" Already there: {known:,}." if known else ""))


def _cook(context: typer.Context, user: str | None) -> str:
    """The user named after the subcommand, before it or in the settings."""
    from assistant.home.settings import load_settings
    from assistant.home.store.users import checked_name
    from assistant.planning.request import DEFAULT_USER

    return checked_name(user or context.obj or load_settings(Home.current()).user or DEFAULT_USER)


def _dish(name: str, serves: int | None = None) -> Recipe:
    from assistant.planning.menu import load_recipes

    recipes = load_recipes([name], Home.current(), serves=serves)
    if len(recipes) > 1:
        raise InputError(f"{quoted(name)} holds {len(recipes)} recipes", "Name one of them.")
    return recipes[0]


def _step(recipe: Recipe, name: str) -> Step:
    ids = [step.id for step in recipe.steps]
    if name not in ids:
        cure = did_you_mean(name, ids) or f"Its steps are: {', '.join(ids)}."
        raise InputError(f"{recipe.id} has no step {quoted(name)}", cure)
    return recipe.step(name)
