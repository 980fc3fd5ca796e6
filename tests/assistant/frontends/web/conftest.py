import time
from types import SimpleNamespace

import pytest

from assistant.talk.choice import Choice
from scripts.browsing import serving
from scripts.driving import Clock
from tests.assistant.frontends.terminal.samples import DISHES, stock
from tests.assistant.frontends.web.client import Client


@pytest.fixture
def kitchen(home):
    """A service before any meal, its server, and a program that has the key."""
    stock(home)
    clock = Clock(time.time())
    with serving(home, clock, Choice(time_limit=0.2)) as (service, server):
        yield SimpleNamespace(service=service, server=server, clock=clock, ask=Client(server.url, server.key))


@pytest.fixture
def cooking(kitchen):
    """The same, with two cooks at work."""
    kitchen.service.choose(lambda _: Choice(DISHES, ("Sam", "Ada"), time_limit=0.2))
    kitchen.service.say("start").result().checked()
    return kitchen
