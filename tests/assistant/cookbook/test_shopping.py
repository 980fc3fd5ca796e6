import time

import pytest

from assistant.cookbook import shopping
from assistant.cookbook.shopping import ShoppingList, stored_list
from assistant.planning.menu import load_recipes
from recipes.errors import InputError


def needed(home, *names, serves=None):
    return ShoppingList.needed_for(load_recipes(names, home, serves=serves))


def line(home, food):
    return next(line for line in stored_list(home).lines if food in line.food)


def test_staples_are_left_out_until_wanted(home):
    shopping.shop_for(home, needed(home, "pancakes"))
    salt = line(home, "salt")
    assert salt in stored_list(home).staples
    assert "\n- salt" not in stored_list(home).text()
    shopping.want_staple(home, salt.id)
    assert "\n- salt" in stored_list(home).text()


def test_a_tick_holds_only_for_the_same_amount_and_for_days(home, monkeypatch):
    shopping.add_line(home, "2 l orange juice")
    shopping.shop_for(home, needed(home, "pancakes"))
    shopping.tick(home, (milk := line(home, "milk")).id, True)
    assert "milk" not in stored_list(home).text()
    shopping.shop_for(home, both := needed(home, "pancakes", "guacamole"))
    assert line(home, "milk").ticked
    assert stored_list(home).is_for(both)

    later = time.time() + 7 * 24 * 3600
    monkeypatch.setattr(time, "time", lambda: later)
    assert not stored_list(home).is_for(both)
    shopping.shop_for(home, both)
    assert not line(home, "milk").ticked
    with pytest.raises(InputError, match="no longer"):
        shopping.tick(home, milk.id, True)

    shopping.tick(home, line(home, "milk").id, True)
    shopping.shop_for(home, needed(home, "pancakes", serves=12))
    assert not line(home, "milk").ticked
    assert line(home, "orange").food == "2 l orange juice"


def test_an_own_line_is_there_once_and_in_its_aisle(home):
    shopping.add_line(home, "3 Carrots")
    shopping.tick(home, line(home, "Carrots").id, True)
    shopping.add_line(home, "3 carrots")
    assert [(one.food, one.ticked) for one in stored_list(home).lines] == [("3 carrots", False)]
    assert line(home, "carrots").aisle == next(
        one.aisle for one in needed(home, "guacamole").lines if "avocado" in one.food
    )
    with pytest.raises(InputError, match="empty"):
        shopping.add_line(home, " \n")
