from threading import Event

import pytest

from solver import prepare, solve


@pytest.fixture(scope="session", autouse=True)
def compiled_solver():
    prepare()


@pytest.fixture
def first_plan():
    """Solve until there is any plan, however slow the machine."""

    def run(problem, **options):
        stop = Event()
        return solve(problem, time_limit=200, on_progress=lambda _: stop.set(), stop=stop, **options)

    return run
