"""The `cookalong` command. Each subcommand has a module, which loads what it needs only when it runs."""

from __future__ import annotations

import io
import logging
import os
import sys
from importlib import import_module
from typing import Annotated

import typer

from assistant.frontends.output import say, warn
from recipes.errors import InputError

FAULT = 1
BAD_INPUT = 2
NO_PLAN = 3
INTERRUPTED = 130

COMMANDS = (
    *("cook", "chat", "serve", "plan", "print", "advise", "shop"),
    *("recipes", "import", "kitchen", "profile", "remember", "forget"),
    *("voice", "model", "understand", "doctor", "backup", "restore"),
)


def main() -> None:
    """Run the command line, and turn every failure into one message and an exit status."""
    from assistant.home.folders import Home
    from assistant.home.logs import log_file, start_logging
    from assistant.home.staging import clear_staging
    from solver import NoPlanError
    from voices.errors import VoiceError

    home = Home.current()
    start_logging(home)
    clear_staging(home)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    try:
        build_app(sys.argv[1:2])(prog_name="cookalong")
    except (InputError, VoiceError) as error:
        warn(str(error))
        sys.exit(BAD_INPUT)
    except NoPlanError as error:
        warn(str(error))
        sys.exit(NO_PLAN)
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        logging.getLogger(__name__).exception("The system refused")
        cure = "Check the name, that the disk has room, and that you have permission."
        warn(str(InputError(error.strerror or str(error), cure, file=error.filename)))
        sys.exit(BAD_INPUT)
    except Exception as error:
        logging.getLogger(__name__).exception("Unexpected fault")
        warn(f"Cookalong met a fault of its own ({error!r}). The details are in {log_file(home)}.")
        sys.exit(FAULT)


def build_app(wanted: list[str]) -> typer.Typer:
    """The command with the wanted subcommand alone, which starts sooner, or else with all of them."""
    app = typer.Typer(
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback(invoke_without_command=True, epilog="Example: cookalong cook miso-soup potato-salad")(_root)
    for name in [name for name in COMMANDS if name in wanted] or COMMANDS:
        module = import_module(f"{__name__}.{'import_' if name == 'import' else name}")
        epilog = f"Example: {module.EXAMPLE}"
        if hasattr(module, "app"):
            app.add_typer(module.app, name=name, epilog=epilog, short_help=module.app.info.help)
        else:
            app.command(name, epilog=epilog, short_help=module.command.__doc__.splitlines()[0])(
                module.command
            )
    return app


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        say(f"cookalong {version('cookalong')}")
        raise typer.Exit


def _root(
    context: typer.Context,
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Plan several dishes at once, and be talked through them. With no command, the app opens."""
    if context.invoked_subcommand is None:
        from assistant.cli import cook

        cook.command()
