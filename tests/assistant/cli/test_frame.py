import json
from importlib.metadata import version

import pytest
import typer

from assistant.cli import build_app
from assistant.home.logs import log_file


def commands(command=None, path=()):
    command = command or typer.main.get_command(build_app([]))
    yield pytest.param(command, id=" ".join(path) or "cookalong")
    for name, inner in getattr(command, "commands", {}).items():
        yield from commands(inner, (*path, name))


@pytest.mark.parametrize("command", list(commands()))
def test_every_command_has_help_and_an_example(command):
    assert command.help
    assert "cookalong" in command.epilog


@pytest.mark.parametrize("group", [(), ("recipes",), ("profile",), ("voice",)])
def test_no_summary_in_the_help_is_cut_short(cookalong, group):
    summaries = cookalong(*group, "--help").stdout.partition("Commands:")[2].splitlines()
    assert summaries
    assert not [line for line in summaries if line.endswith("...")]


def test_help_loads_nothing_heavy(cookalong):
    done = cookalong("--help", env={"PYTHONPROFILEIMPORTTIME": "1"})
    loaded = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "typer" in loaded
    assert not loaded & {"numba", "numpy", "textual", "sounddevice"}


def test_version(cookalong):
    assert cookalong("--version").stdout == f"cookalong {version('cookalong')}\n"


@pytest.mark.parametrize(
    ("words", "offered"),
    [("ad", ["advise"]), ("plan miso-soup hamb", ["hamburg-steak", "hamburg-dinner"]), ("cook ./", [])],
)
def test_the_shell_can_complete_a_command_and_a_dish(cookalong, words, offered):
    typed = {"COMP_WORDS": f"cookalong {words}", "COMP_CWORD": str(len(words.split()))}
    assert cookalong(env={"_COOKALONG_COMPLETE": "complete_bash", **typed}).stdout.split() == offered


def test_the_doctor_gives_a_cure_for_each_fault(cookalong, home):
    home.database.write_text("not a database, though long enough to be taken for one")
    home.settings.write_text("volume = 900")
    done = cookalong("doctor", "--json")
    faults = {check["name"]: check["cure"] for check in json.loads(done.stdout)["checks"] if not check["ok"]}
    assert (done.returncode, list(faults)) == (1, ["Database", "Settings"])
    assert "cookalong restore" in faults["Database"]
    assert "from 10 to 100" in faults["Settings"]


def test_a_kitchen_file_is_made_once(cookalong, home):
    assert cookalong("kitchen", "--create").returncode == 0
    assert cookalong("kitchen", "--create").returncode == 2
    assert str(home.kitchen) in cookalong("kitchen").stderr


def test_a_fault_of_our_own_goes_to_the_log_and_not_the_screen(home, monkeypatch, capsys):
    from assistant import cli

    monkeypatch.setattr(cli, "build_app", lambda _: 1 / 0)
    monkeypatch.setattr("logging.root.handlers", [])
    with pytest.raises(SystemExit, match="1"):
        cli.main()
    assert "Traceback" not in capsys.readouterr().err
    assert "Traceback" in log_file(home).read_text()
