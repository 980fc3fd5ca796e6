"""Fixtures for every test: an empty home, the outside data, and the installed command."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

import solver
from assistant.home.folders import Home
from voices.encoder import installed_encoder

SHARED = Path(__file__).resolve().parents[2] / "shared"

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_make_parametrize_id(val, argname):
    """Keep bytes out of a test's name: an archive holds the time, and all workers must agree on the names."""
    return argname if isinstance(val, bytes) else None


@pytest.fixture(scope="session", autouse=True)
def _compiled_solver():
    """With an empty cache, the first tests would get the plain plan that a new user gets."""
    solver.prepare()


@pytest.fixture(autouse=True)
def home(tmp_path_factory, monkeypatch):
    """An empty home and no sound, so that no test touches the real ones, or Vosk's publisher."""
    monkeypatch.setenv("COOKALONG_SOUND", "off")
    monkeypatch.setenv("COOKALONG_VOSK_URL", "file:///nonexistent")
    folder = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("COOKALONG_HOME", str(folder))
    return Home.at(folder)


@pytest.fixture(scope="session")
def shared():
    """The folder of outside menus, data and reference programs."""
    if not SHARED.is_dir():
        pytest.skip("the folder ../shared, with outside menus and data, is absent")
    return SHARED


@pytest.fixture(scope="session")
def encoder():
    """The installed language model."""
    return installed_encoder() or pytest.skip("no language model: run `cookalong model install language`")


@pytest.fixture
def cookalong():
    """Run the installed command, and return the finished process."""

    def run(*arguments, stdin="", env=None):
        command = [Path(sys.executable).with_name("cookalong"), *map(str, arguments)]
        environment = os.environ | (env or {})
        return subprocess.run(command, input=stdin, capture_output=True, text=True, env=environment)

    return run
