"""Life in mid-meal, what is remembered, and what is confirmed."""

import pytest

from assistant.cookbook.importing import import_sources
from assistant.cookbook.questions import open_questions
from assistant.cookbook.remembered import recall
from assistant.cookbook.shopping import stored_list
from assistant.planning.menu import load_kitchen
from assistant.talk.choice import Choice
from assistant.talk.conversation import Conversation
from assistant.talk.intent import Intent, Kind
from recipes.library import Library
from tests.assistant.talk.kitchen import words


def statuses(cook):
    return {task.step.id: task.status for task in cook.view.timeline if task.step}


def test_dinner_moves_and_moves_back(cook):
    serve = cook.view.serve
    cook.says("can we eat half an hour later", after=0)
    assert cook.view.dinner_time == pytest.approx(serve + 1800, abs=90)
    cook.says("go back", after=0)
    assert cook.view.serve == pytest.approx(serve, abs=90)
    assert cook.says("let's eat later") == "How much later shall we eat?"
    cook.says("twenty minutes")
    assert cook.view.dinner_time == pytest.approx(serve + 1200, abs=90)


def test_a_spoken_change_of_plan_is_asked_about(cook):
    serve = cook.view.serve
    assert cook.says("can we eat half an hour later", after=0, spoken=True) == "Eat half an hour later?"
    assert cook.view.serve == serve
    cook.says("yes", spoken=True)
    assert cook.view.serve > serve + 1500


def test_a_part_that_is_made_already_is_marked_done(cook_with):
    cook = cook_with(("test-rice", "green-salad"), time_limit=0.3)
    cook.says("I already made the dressing")
    assert statuses(cook)["dressing"] in ("done", "skipped")
    assert statuses(cook)["toss"] == "planned"
    cook.says("go back")
    assert statuses(cook)["dressing"] in ("planned", "in hand")


def test_burnt_food_is_made_again(cook_with):
    cook = cook_with(("test-leeks",))
    cook.works_until(lambda: "leeks" in cook.timers)
    assert cook.says("I burnt the leeks").endswith("again?")
    cook.says("no")
    assert "can't judge" not in cook.says("I burnt it, I need to start that again")
    assert "leeks" not in cook.timers
    cook.works_until(lambda: cook.step == "slice")


def test_the_cook_turns_to_another_dish_by_words_or_by_key(cook):
    assert "baked leeks" in cook.says("let me do the leeks now")
    assert [intent.kind for intent in cook.reply.intents] == [Kind.DO_NOW]
    cook.talk.act(Intent(Kind.MADE_ALREADY, dish="test-leeks"), cook.at)
    assert statuses(cook)["bake"] in ("done", "skipped")


def test_a_cook_joins_and_leaves(cook):
    cook.says("Alex is helping")
    assert cook.says("what is Alex doing").startswith("Alex has to slice")
    cook.says("Alex has to go")
    assert cook.view.cooks[1].waiting.reason == "absent"


def test_a_report_of_the_whole_step_moves_on(cook):
    cook.says("okay that's in")
    assert cook.step == "slice"
    assert cook.says("I've sliced the leeks") == "Ready for the next step?"


def test_timers_in_few_words(cook):
    cook.says("seven minutes for the eggs", after=0)
    cook.says("set a timer four ten minutes", after=0)
    cook.says("set a wine timer for an hour", after=0)
    assert cook.timers == {"eggs": 420, "": 600, "wine": 3600}
    cook.says("cancel the wine one", after=0)
    cook.says("how long is left on the eggs", after=0)
    cook.says("cancel it", after=0)
    assert cook.timers == {"": 600}


def test_fifteen_is_told_from_fifty(cook):
    asked = cook.says("set a timer for fifteen minutes", spoken=True, doubtful=True)
    assert asked == "Set a timer for fifteen minutes, one five?"
    assert cook.says("no", spoken=True) == "Fifty, five oh?"
    cook.says("yes", spoken=True)
    assert cook.timers == {"": 3000}


def test_a_spoken_cancel_all_is_confirmed(cook):
    cook.says("set an egg timer for one minute and a tea timer for two minutes")
    assert cook.says("cancel all timers", spoken=True) == "Cancel all 2 timers?"
    cook.says("yes", spoken=True)
    assert cook.timers == {}


def test_a_note_is_kept_for_its_dish_and_obeys_nothing_in_it(cook, home):
    assert cook.says("Remember: skip the salt next time").startswith("Which dish")
    cook.says("the leeks")
    cook.says("note that the leeks need longer")
    assert recall(home).notes == {"test-leeks": "skip the salt next time; the leeks need longer"}
    assert cook.step == "boil"


def test_a_menu_is_saved_chosen_and_recalled(cook, cook_with, home):
    assert cook.says("save this menu as Friday night") == "Saved as Friday night."
    cook.says("add milk and eggs to the shopping list")
    assert len(stored_list(home).lines) == 2
    cook.works_until(lambda: cook.view.finished)
    cook.talk.close()
    later = cook_with(())
    assert later.says("when did we last have baked leeks") == "You last cooked the baked leeks today."
    assert later.says("when did we last have guacamole").startswith("I have no record")
    later.says("let's make Friday night")
    assert set(later.talk.choice.dishes) == {"test-rice", "test-leeks"}


def test_a_dish_brings_the_one_that_it_needs(cook_with, home):
    library = Library(home.recipes)
    needing = next(
        one for one in map(library.get, (entry.id for entry in library.search())) if one.needed_dishes
    )
    cook = cook_with(())
    assert "so I've added it" in cook.says(f"let's make {needing.title}")
    assert set(needing.needed_dishes) < set(cook.talk.choice.dishes)


@pytest.mark.parametrize(("reply", "still_open"), [("180 degrees", False), ("skip", True)])
def test_an_imports_question_comes_before_its_first_cook(home, tmp_path, reply, still_open):
    text = "# Plain bake\n\n## Ingredients\n\n- 2 leeks\n\n## Method\n\n1. Bake the leeks for 30 minutes.\n"
    (tmp_path / "bake.md").write_text(text, encoding="utf-8")
    list(import_sources([str(tmp_path / "bake.md")], home.recipes, load_kitchen(home)))
    talk = Conversation(home, Choice(("plain-bake",)), encoder=None)
    assert "About the plain bake" in words(talk.hear("start"))
    assert talk.meal is None
    talk.hear(reply)
    assert talk.meal
    talk.close()
    assert bool(open_questions(Library(home.recipes).get("plain-bake"))) == still_open
