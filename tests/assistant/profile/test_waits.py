from dataclasses import replace

import pytest

from assistant.home.store.database import reading
from assistant.home.store.kept_waits import KeptWait
from assistant.profile import load_pace
from assistant.profile.editing import keep_wait
from assistant.profile.waits import wait_offers
from recipes.errors import InputError
from tests.assistant.profile.cooks import SIMMER, STEW, meal, store

OFFER = KeptWait("stew", "s2", 600, 780)


def offers_after(home, *waits, about=None):
    for number, waited in enumerate(waits):
        store(home, [meal()[2]], f"meal-{number}", waited=waited)
    with reading(home) as connection:
        return wait_offers(connection, "Ann", about)


@pytest.mark.parametrize("waits", [(780,), (300, 300), (780, 780, None), (780, None, None, 780), (605, 610)])
def test_nothing_is_offered_without_a_habit(home, waits):
    assert offers_after(home, *waits) == []


def test_a_habit_is_offered_after_its_own_meal_and_changes_nothing_unasked(home):
    assert offers_after(home, 780, None, 900, about="meal-2") == [OFFER]
    assert offers_after(home, about="another meal") == []
    assert load_pace(home, "Ann").wait(STEW, SIMMER) == 600


def test_an_accepted_wait_holds_until_the_recipes_is_edited(home):
    keep_wait(home, "Ann", *offers_after(home, 780, 780))
    pace = load_pace(home, "Ann")
    assert pace.wait(STEW, SIMMER) == 780
    assert pace.wait(STEW, replace(SIMMER, wait=700)) == 700
    assert offers_after(home) == []
    assert offers_after(home, 780, 780, 960, 960) == [OFFER._replace(seconds=960)]


def test_a_refused_offer_is_not_made_again(home):
    keep_wait(home, "Ann", *offers_after(home, 780, 780), accepted=False)
    assert offers_after(home, 780, 780, 780) == []
    assert load_pace(home, "Ann").wait(STEW, SIMMER) == 600


def test_a_shorter_wait_is_refused(home):
    with pytest.raises(InputError, match="shorter than the recipe's"):
        keep_wait(home, "Ann", OFFER._replace(seconds=300))
