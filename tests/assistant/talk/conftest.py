import pytest

from tests.assistant.talk.kitchen import Cook


@pytest.fixture
def cook_with(home):
    cooks = []

    def begin(*dishes, **choice):
        cooks.append(Cook(home, *dishes, **choice))
        return cooks[-1]

    yield begin
    for cook in cooks:
        cook.talk.close()


@pytest.fixture
def cook(cook_with):
    """At the first step of both dishes, which is to boil the barley."""
    cook = cook_with()
    assert cook.step == "boil"
    return cook
