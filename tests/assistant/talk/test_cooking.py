import random

import pytest

from assistant.talk.intent import Intent, Kind
from assistant.talk.language import load_language
from assistant.talk.reply import Tone
from assistant.talk.understanding.meaning import understand
from assistant.talk.understanding.slots import Context
from tests.assistant.talk.test_understanding import GRAMMAR, SENTENCES, listed


def test_a_whole_meal_is_led_from_first_step_to_summary(cook):
    assert "For the buttered barley, bring 150 grams of barley and 400 millilitres of water" in cook.opening
    heard = cook.works_until(lambda: cook.view.finished)
    for part in (
        "Timing the barley: 20 minutes.",
        "For the baked leeks, slice",
        "Time to eat!",
        "All finished",
    ):
        assert part in heard
    assert heard.count("under way") == 0, "the tip came with the first step, and comes only once"


def test_the_dish_is_named_only_when_it_changes(cook):
    assert "For the baked leeks" in cook.says("ok that's in the pan, what now?")
    assert cook.says("done") == "Bake the leeks at 200 degrees Celsius."


def test_the_likely_next_line_is_the_one_that_comes(cook):
    likely = cook.talk.likely_next()
    cook.says("done")
    assert likely == tuple(line.text for line in cook.reply.lines if line.tone is Tone.INSTRUCTION)


def test_washes_in_a_row_are_one_sentence_and_can_end_together(cook):
    washes = cook.works_until(lambda: cook.view.served).rpartition("eaten, wash ")[2].split(".")[0]
    assert "the pot" in washes
    assert "the spoon" in washes
    assert cook.says("all washed").startswith("All finished")


def test_two_commands_in_one_breath(cook):
    assert "Timer set for 10 minutes." in cook.says("done, and set a timer for ten minutes")
    assert (cook.step, cook.timers) == ("slice", {"": 600, "barley": 1200})


def test_next_while_waiting_asks_before_cutting_short(cook):
    cook.works_until(lambda: cook.step is None)
    timers = set(cook.timers)
    assert cook.says("next").endswith("Cut that short?")
    assert cook.says("no") == "Okay."
    assert set(cook.timers) == timers
    cook.says("next")
    cook.says("yes")
    assert set(cook.timers) < timers


@pytest.mark.parametrize(("answer", "step"), [("yes", "slice"), ("no", "boil")])
def test_a_doubtful_command_is_confirmed(cook, answer, step):
    assert cook.says("next step", spoken=True, doubtful=True) == "Ready for the next step?"
    assert cook.reply.intents == ()
    cook.says(answer, spoken=True)
    assert cook.step == step


def test_an_okay_to_an_answer_confirms_no_earlier_question(cook):
    cook.says("I've added the water")
    cook.says("how much barley")
    cook.says("okay")
    assert cook.step == "boil"


def test_food_that_is_done_ends_its_step_or_its_wait(cook):
    cook.says("done")
    cook.says("the leeks are done")
    assert cook.step == "bake"
    assert cook.says("the water is ready").endswith("Cut that short?")
    assert "barley" in cook.timers


def test_a_report_of_work_after_a_pause_ends_the_step(cook):
    cook.says("pause")
    cook.says("that's in the pot, what now?")
    assert (cook.view.paused, cook.step) == (False, "slice")


def test_a_new_meal_says_that_it_replaces_an_unfinished_one(cook_with):
    cook_with(("test-rice",)).talk.close()
    assert cook_with().opening.startswith("This meal replaces the unfinished buttered barley.")


def test_a_question_lapses(cook):
    cook.says("skip", spoken=True, doubtful=True)
    assert cook.talk.question == "Skip this step?"
    cook.says("okay", after=200, spoken=True)
    assert (cook.step, cook.talk.question) == ("boil", "")


def test_a_doubtful_yes_is_asked_again(cook):
    cook.says("abandon the meal")
    assert cook.says("yes", spoken=True, doubtful=True).endswith("Abandon the whole meal?")
    assert not cook.view.abandoned
    cook.says("yes")
    assert cook.view.abandoned


@pytest.mark.parametrize("text", ["who won the match", "okay", "a large latte", "<b>next</b>", "", "次へ"])
def test_other_talk_gets_silence_but_typing_gets_a_reply(cook, text):
    assert cook.says(text, spoken=True) == ""
    assert not cook.reply.for_us
    assert 0 < len(cook.says(text)) < 60
    assert cook.step == "boil"


def test_asking_to_begin_does_not_end_the_first_step(cook):
    assert "barley" in cook.says("I have everything, what's the first step?")
    assert cook.step == "boil"


def test_a_dish_is_dropped_and_added_after_a_yes(cook):
    assert cook.says("drop the leeks") == "Drop the baked leeks from this meal?"
    assert cook.says("yes").startswith("Dropped the baked leeks.")
    cook.says("add baked leeks to the meal")
    assert cook.says("yes").startswith("Added the baked leeks.")
    assert len(cook.view.request.menu.recipes) == 2


def test_a_tool_goes_out_of_use_unless_a_dish_needs_it(cook):
    assert cook.says("my knife is broken") == "Plan without the knife?"
    assert cook.says("yes") == "Planning without that knife."
    assert [kind for kind, _ in cook.view.out_of_use] == ["knife"]
    cook.says("the oven is broken")
    assert cook.says("yes").startswith("We can't finish the baked leeks without it.")


@pytest.mark.parametrize("words", ["carry on", "what now?", "ok I'm back, what's next?"])
def test_carrying_on_after_a_pause_ends_no_step(cook, words):
    cook.says("hold on")
    assert cook.view.paused
    cook.says(words)
    assert (cook.view.paused, cook.step) == (False, "boil")


def test_pardon_repeats_a_fresh_answer_and_else_the_step(cook):
    answer = cook.says("how much water")
    assert cook.says("pardon?").startswith(answer)
    assert cook.says("repeat", after=60).startswith("For the buttered barley")


def test_several_cooks_are_addressed_and_heard_by_name(cook_with):
    cook = cook_with(users=("Sam", "Alex"))
    assert "Sam, " in cook.opening
    assert "Alex, " in cook.opening
    sams = cook.view.cooks[0].task.step
    cook.says("Alex is done")
    assert cook.view.cooks[0].task.step == sams
    assert cook.view.cooks[1].previous is not None


def test_a_key_is_taken_at_its_word(cook):
    cook.talk.act(Intent(Kind.DISH_DROP, subject="test-leeks"), 5)
    assert [recipe.id for recipe in cook.view.request.menu.recipes] == ["test-rice"]


def test_help_fits_the_moment(cook):
    assert "next step" in cook.says("help")
    cook.says("pause")
    assert "resume" in cook.says("help")


def test_the_recogniser_learns_the_meals_names(cook_with):
    talk = cook_with(users=("Sam",)).talk
    vocabulary = talk.vocabulary()
    assert {"Sam", "Baked leeks", "barley"} <= set(vocabulary.names)
    assert {"next step", "how much barley", "what's next"} <= set(dict(vocabulary.usual))
    assert dict(vocabulary.usual)["next step"] > dict(vocabulary.usual)["how much barley"]
    assert all(phrase.replace("'", "").replace(" ", "").isalpha() for phrase in vocabulary.phrases)
    assert talk.vocabulary() is vocabulary


@pytest.mark.parametrize("seed", range(6))
def test_any_run_of_sentences_gets_finished_replies(cook_with, seed):
    chance = random.Random(seed)
    texts = [text for group in SENTENCES["means"].values() for text in listed(group)]
    texts += [
        text for group in (*SENTENCES["seconds"].values(), *GRAMMAR.examples.values()) for text in group
    ]
    cook = cook_with(users=("Sam", "Alex")[: 1 + seed % 2], time_limit=0.2)
    for _ in range(120):
        text = chance.choice(["yes", *chance.sample(texts, 6)])
        said = cook.says(text, after=chance.choice([0, 3, 90]), doubtful=chance.random() < 0.1)
        assert said[-1:] in (".", "?", "!", ""), text
        assert not any(flaw in said for flaw in ("{", "  ", "None,", " .", "..")), said


def test_going_back_undoes_a_whole_sentence(cook):
    cook.says("done, and set an egg timer for ten minutes")
    assert set(cook.timers) == {"barley", "egg"}
    cook.says("go back")
    assert (cook.step, cook.timers) == ("boil", {})


def test_not_done_on_the_heels_of_done_offers_to_go_back(cook):
    cook.says("done")
    assert cook.says("oops, not done") == "Go back a step?"
    cook.says("yes")
    assert cook.step == "boil"
    assert cook.says("not done yet") == "Take your time."


def test_news_of_a_wait_does_not_end_the_step_in_hand(cook):
    cook.says("done")
    assert cook.says("the barley is soft, what now?").startswith("We're waiting for the barley")
    assert cook.step == "slice"


@pytest.mark.parametrize(
    ("words", "step"),
    [
        ("Ok, they're sliced. Should I bake them?", "bake"),
        ("Ok, that's done. Should I grill them?", "bake"),
        ("The leeks are sliced. What do I add?", "slice"),
        ("Should I bake them?", "slice"),
        ("I have everything. What is the first step?", "slice"),
        ("Ok, I have all the ingredients. What now?", "slice"),
    ],
)
def test_a_guess_moves_on_only_after_a_report_of_the_whole_step(cook_with, words, step):
    cook = cook_with(("test-leeks",))
    cook.says(words)
    assert cook.step == step
    assert (understand(words, load_language(), Context()).main.kind == "next") == (step == "bake")


@pytest.mark.parametrize(
    ("words", "step"),
    [
        ("Ok, the leeks and the salt are in. Should I bake them?", "bake"),
        ("Ok, the leeks are sliced. What do I add?", "slice"),
        ("Ok, the leeks and the salt are out. Should I slice them?", "slice"),
        ("Ok, the oven is hot. Should I bake them?", "slice"),
    ],
)
def test_a_report_that_names_food_must_cover_the_step_in_hand(cook_with, words, step):
    cook = cook_with(("test-leeks",))
    cook.says(words)
    assert cook.step == step


def test_a_guess_is_answered_from_the_steps_ahead(cook_with):
    reply = cook_with(("test-leeks",)).says("should I bake them?")
    assert reply.startswith("A later step of the baked leeks says: bake the leeks")


def test_asking_to_begin_ends_no_step(cook):
    cook.says("done")
    cook.says("what do I do first?")
    assert cook.step == "slice"


def test_skipping_a_dish_offers_to_drop_it(cook):
    assert cook.says("skip the leeks") == "Drop the baked leeks from this meal?"


def test_typed_trouble_gets_an_answer_and_spoken_trouble_none(cook):
    assert cook.says("I dropped an egg").startswith("I can't judge that from here.")
    assert cook.says("I dropped an egg", spoken=True) == ""
