"""`cookalong doctor`."""

from __future__ import annotations

from dataclasses import asdict

import typer

from assistant.cli.options import JsonOption
from assistant.frontends.output import print_json, say, warn

EXAMPLE = "cookalong doctor"


def command(json: JsonOption = False) -> None:
    """Check the sound, the speech model, the solver, your data and the terminal."""
    from assistant.home.folders import Home
    from assistant.home.logs import log_file
    from assistant.upkeep.doctor import examine

    home, checks = Home.current(), []
    for check in examine(home, warn):
        checks.append(check)
        if not json:
            say(f"{'ok' if check.ok else 'FAULT':<6}{check.name}: {check.detail}")
        if not json and check.cure:
            say(f"{'':<6}{check.cure}")
    if json:
        print_json({"format": 1, "checks": [asdict(check) for check in checks]})
    else:
        say(f"The log is {log_file(home)}.")
    raise typer.Exit(0 if all(check.ok for check in checks) else 1)
