import pytest

from assistant.home.store.database import writing
from assistant.meal import find_unfinished
from assistant.talk.intent import Intent, Kind
from recipes.errors import InputError
from recipes.library import Library


@pytest.fixture
def chooser(cook_with):
    return cook_with(())


def test_a_whole_evening_needs_no_key(chooser):
    assert chooser.opening == "What shall we make?"
    assert chooser.says("I'm Sam") == "Hello, Sam."
    chooser.says("Alex is helping")
    said = chooser.says("let's make baked leeks and buttered barley for four", spoken=True)
    assert said == "Baked leeks and buttered barley, for 4. Say start when you're ready."
    assert chooser.says("how many leeks do I need") == "4 leeks in all."
    assert "Sam, " in chooser.says("start")
    assert chooser.view.request.cooks == ("Sam", "Alex")
    assert "All finished" in chooser.works_until(lambda: chooser.view.finished)
    chooser.says("let's make miso soup")
    assert (chooser.talk.meal, chooser.talk.choice.dishes) == (None, ("miso-soup",))


def test_a_hardly_heard_menu_is_taken_whole_and_said_back(chooser):
    hardly = {"spoken": True, "doubtful": True}
    said = chooser.says("Let's make miso soup, potato salad and steamed rice for four. Start.", **hardly)
    assert said.startswith("Miso soup, potato salad and steamed rice, for 4.")
    assert chooser.talk.meal is None
    chooser.says("start over", **hardly)
    assert chooser.talk.choice.dishes == ("miso-soup", "potato-salad", "steamed-rice")


def test_dishes_servings_and_time_come_in_one_sentence(chooser):
    chooser.says("let's make miso soup and potato salad for four, at seven")
    choice = chooser.talk.choice
    assert (choice.dishes, choice.serves, choice.serve_at.hour % 12) == (("miso-soup", "potato-salad"), 4, 7)


@pytest.mark.parametrize(
    ("texts", "dishes"),
    [
        (
            ["make beef and broccoli, guacamole and steamed rice"],
            ("beef-and-broccoli", "guacamole", "steamed-rice"),
        ),
        (["let's have miso soup potato salad"], ("miso-soup", "potato-salad")),
        (["let's make beef and broccoli and garlic bread for 3"], ("beef-and-broccoli", "garlic-bread")),
        (["miso soup and guacamole for two", "there are three of us tonight"], ("miso-soup", "guacamole")),
        (["miso soup"], ("miso-soup",)),
        (["I'd like guacamoole"], ("guacamole",)),
        (["make a soup", "the miso one"], ("miso-soup",)),
        (["make miso soup and potato salad", "drop the salad"], ("miso-soup",)),
        (["make miso soup", "let's make guacamole instead"], ("guacamole",)),
        (["make the japanese breakfast", "start over"], ()),
        (["let's make dragon soup", "no"], ()),
    ],
)
def test_dishes_are_chosen_by_name(chooser, texts, dishes):
    for text in texts:
        chooser.says(text)
    assert chooser.talk.choice.dishes == dishes


def test_two_cooks_can_be_named_at_once(chooser):
    assert chooser.says("Sam and Alex are cooking", spoken=True) == "Sam and Alex are cooking."
    assert chooser.talk.choice.users == ("Sam", "Alex")


def test_suggestions_fit_the_time_and_the_food(chooser):
    assert chooser.says("what can I make with barley") == "You could make buttered barley."
    assert chooser.says("what can I make with barley in ten minutes") == "I have no dish that fits."


@pytest.mark.parametrize("text", ["dinner at 25", "for 900 people", "start", "go back"])
def test_what_cannot_be_done_gets_a_reason(chooser, text):
    before = chooser.talk.choice
    assert chooser.says(text) != ""
    assert (chooser.talk.choice, chooser.talk.meal) == (before, None)


def test_other_talk_chooses_nothing(chooser):
    assert chooser.says("have a seat", spoken=True) == ""


def test_an_unfinished_meal_is_offered_back(cook_with):
    first = cook_with()
    first.says("done")
    first.talk.close()
    second = cook_with(())
    assert second.opening.endswith("Carry on with that?")
    assert "slice" in second.says("yes")


def test_a_new_meal_replaces_one_that_cannot_be_read(cook_with, home):
    cook_with().talk.close()
    with writing(home) as connection:
        connection.execute("UPDATE meals SET opening = '[]'")
    assert cook_with().talk.meal
    assert find_unfinished(home).running


def test_a_key_clears_a_finished_meal(cook):
    cook.talk.act(Intent(Kind.ABANDON), 5)
    cook.talk.act(Intent(Kind.CHOOSE), 6)
    assert (cook.talk.meal, cook.talk.choice.dishes) == (None, ())


def test_a_suggestion_can_be_picked_by_its_place(cook_with):
    cook = cook_with(())
    assert "buttered barley" in cook.says("what can I make with barley?").lower()
    cook.says("the first one")
    assert len(cook.talk.choice.dishes) == 1


def test_another_dish_is_not_taken_for_one_that_was_offered(cook_with):
    cook = cook_with(())
    cook.says("what can I make with miso?")
    cook.says("tomato soup")
    assert cook.talk.choice.dishes == ("tomato-soup",)


def test_a_meal_that_cannot_be_read_is_told_of_and_the_talk_goes_on(home, cook_with):
    home.database.parent.mkdir(parents=True, exist_ok=True)
    home.database.write_bytes(b"no database" * 100)
    opening = cook_with(()).opening
    assert opening.startswith("I can't read the last meal")
    assert opening.endswith("What shall we make?")


def test_a_meal_goes_on_where_the_next_one_has_no_plan(cook, monkeypatch):
    def refuse(*_):
        raise InputError("there is no plan", "Choose again.")

    monkeypatch.setattr("assistant.talk.handlers.session.propose", refuse)
    with pytest.raises(InputError):
        cook.talk.start(at=0)
    assert cook.step == "boil"


def test_timers_work_before_a_meal(cook_with):
    cook = cook_with(())
    assert cook.says("set an egg timer for ten minutes") == "Egg timer set for 10 minutes."
    assert cook.says("take two minutes off", after=60) == "Now 7 minutes left on the egg timer."
    assert cook.says("how long is left?", after=60) == "6 minutes left on the egg timer."
    cook.says("pause the timer", after=0)
    assert cook.says("resume").startswith("Resumed the egg timer")
    assert cook.talk.next_at == cook.at + 360
    assert cook.waits(360) == "The egg timer is up."
    assert cook.talk.ringing
    assert cook.says("okay", spoken=True) == "Alarm off."
    assert cook.says("timer status") == "No timer is running."


def test_a_timer_runs_on_into_a_meal_and_out_of_it(cook_with):
    cook = cook_with(())
    cook.says("set a timer for an hour", after=0)
    for words in (
        "let's make baked leeks",
        "start",
        "go back",
        "abandon the meal",
        "yes",
        "make baked leeks",
    ):
        cook.says(words, after=10)
        assert [(timer.length, timer.left) for timer in cook.talk.timers] == [(3600, 3600 - cook.at)]
    assert cook.talk.meal is None
    assert cook.waits(3600 - cook.at) == "The 1 hour timer is up."


def test_an_alarm_is_answered_after_the_meal(cook_with):
    cook = cook_with(("test-leeks",))
    cook.works_until(lambda: cook.view.finished)
    cook.says("set a timer for two minutes")
    cook.waits(120)
    assert cook.says("stop") == "Alarm off."


@pytest.mark.parametrize(
    "text",
    [
        "something without dairy",
        "something dairy-free",
        "what can I make without milk?",
        "I want something with no nuts or dairy",
        "something without eggs, nuts and dairy",
        "any recipes without dairy",
        "something dairy and gluten free",
    ],
)
def test_a_food_to_avoid_is_left_out(cook_with, home, text):
    cook = cook_with(())
    assert "fit" in cook.says(text)
    cook.says("the first one")
    [chosen] = cook.talk.choice.dishes
    free = Library(home.recipes).search(avoided=["dairy"])
    assert chosen in [entry.id for entry in free]
    assert int(cook.says(text).split()[0]) <= len(free)


def test_a_condition_after_and_is_kept(cook_with):
    cook = cook_with(())
    assert "teriyaki" in cook.says("something with chicken")
    offered = cook.says("something with chicken and no soy")
    assert "chicken curry" in offered
    assert "teriyaki" not in offered
