from dataclasses import replace

import pytest

from assistant.meal.replanning import planner
from tests.assistant.meal.cooking import Cooking, in_order


@pytest.fixture(autouse=True)
def unhurried(monkeypatch):
    """The small dishes are solved in milliseconds, and a loaded machine must not cut that short.

    Nothing is found in the background, since when that is taken up depends on the machine.
    """
    monkeypatch.setattr(planner, "BACKGROUND_SECONDS", 0)
    monkeypatch.setattr(planner, "REPLY_SECONDS", 1)
    monkeypatch.setattr(planner, "UPHEAVAL_SECONDS", 0.2)
    monkeypatch.setattr(planner, "LIVE_REPLY_SECONDS", 1)


@pytest.fixture
def cook(home):
    """Start a meal of some of the small dishes. It is let go when the test ends."""
    started = []

    def start(*dishes, **options):
        started.append(Cooking.start(home, *dishes, **options))
        return started[-1]

    yield start
    for cooking in started:
        cooking.meal.close()


@pytest.fixture
def boiling(cook):
    """Second 30: the potatoes boil until 630, and the salad's chopping has just been handed out."""
    cooking = cook("potatoes", "salad", plan=in_order("potatoes/boil", "salad/chop", "salad/toss"))
    return cooking.until("chop")


@pytest.fixture
def chopping(cook):
    """Second 0 of the salad alone: chop, toss, and only then wash."""
    return cook("salad", plan=replace(in_order("salad/chop", "salad/toss"), serve=240, total=290))
