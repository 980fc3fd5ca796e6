"""An answer is about what was asked, with the sentence encoder and without."""

import pytest

from assistant.home.folders import Home
from tests.assistant.talk.kitchen import Cook

ROAST = ("roast-chicken-thighs", "roast-potatoes", "green-salad", "chocolate-pudding")
STEW = """# Squash stew

Serves 4

## Ingredients

- 1 squash
- 2 cloves garlic, crushed
- 200 g spaghetti
- 1 tbsp zhoug

## Method

1. Boil the spaghetti for 9 minutes.
2. Fry the garlic until golden.
3. Add the squash and zhoug, and simmer for 20 to 25 minutes.
"""


@pytest.fixture(scope="module", params=["words", "meaning"])
def model(request):
    encoder = request.getfixturevalue("encoder") if request.param == "meaning" else None
    return lambda: encoder


@pytest.fixture(scope="module")
def host(tmp_path_factory, model):
    """With the potatoes on the boil. Questions change nothing, so one meal serves them all."""
    cook = Cook(Home.at(tmp_path_factory.mktemp("roast")), ROAST, encoder=model, time_limit=0.5)
    cook.works_until(lambda: "potatoes" in cook.timers)
    yield cook
    cook.talk.close()


@pytest.mark.parametrize(
    ("question", "said", "unsaid"),
    [
        ("what time do the potatoes go in", "put the potatoes in the oven", "pot."),
        ("what do I still have to do for the pudding", "for the chocolate pudding", "potatoes"),
        ("what's in the dressing", "Dijon mustard", "vegetable oil"),
        ("how long does the chicken rest", "5 minutes: leave the chicken to rest", "left"),
        ("how long does the salad rest", "doesn't say", "minutes"),
        ("how long do I roast the potatoes", "43 minutes in the oven", "13"),
        ("how long is left on the potatoes", "left on the potatoes", "oven"),
        ("how long is left on the salad", "No timer is running for the salad", "left on"),
        ("what gas mark is that", "Gas mark 6", "fan"),
        ("what's that for a fan oven", "180 degrees Celsius in a fan oven", "mark"),
        ("what temperature should the chicken be inside", "74 degrees", "200"),
        ("I've got no cream", "crème fraîche", "Okay"),
        ("is there any dairy in this", "milk in the chocolate pudding", "unknown"),
        ("is there any dairy in this", "can't be sure of the dark chocolate", "unknown"),
        ("is the salad vegan", "I find no meat, seafood, dairy or egg in the green salad", "milk"),
        ("how much oil goes in the dressing", "2 tablespoons of olive oil", "vegetable"),
        ("when do I add the chocolate", "whisk in the chocolate", "chop"),
        ("did I put salt in the water", "Yes", "Not yet"),
        ("do I peel the cucumber", "doesn't say", "potatoes"),
        ("how big should the potato chunks be", "4 centimetre chunks", "doesn't"),
        ("how long do I cook the leeks", "no leeks in this meal", "minutes"),
        ("what can I make ahead", "chocolate pudding", "chicken"),
        ("do I have time to walk the dog", "break", "don't know"),
        ("does the chicken go skin up", "skin up", "oven"),
        ("what heat for the pudding", "whisk on medium", "off the heat"),
        ("what wine goes with this", "don't say", "vinegar"),
        ("turn the oven off for me", "I can't do that", "Okay"),
    ],
)
def test_an_answer_keeps_to_its_subject(host, question, said, unsaid):
    before = host.step, set(host.timers)
    answer = host.says(question, after=0)
    assert said in answer
    assert unsaid not in answer
    assert (host.step, set(host.timers)) == before


def test_it_means_what_was_last_spoken_of(host):
    host.says("when does the pudding go on", after=0)
    assert "cocoa" in host.says("what's in it", after=0)
    host.says("how long do I roast the potatoes", after=0)
    assert "40 minutes" in host.says("and the chicken?", after=0)


def test_a_method_is_read_a_step_at_a_time_and_given_to_the_screen(host):
    assert "Say stop" in host.says("read me the green salad recipe", after=0)
    sections = dict(host.reply.handout.sections)
    assert [line.text for line in host.reply.lines[1:]] == list(sections["Method"])
    assert "1 small lettuce" in sections["Ingredients"]
    host.says("when do we eat", after=0)
    assert host.reply.handout is None


def test_it_asks_which_of_two_dishes(cook_with, model):
    cook = cook_with(("test-rice", "green-salad", "fruit-salad"), encoder=model, time_limit=0.3)
    cook.works_until(lambda: cook.step == "boil")
    assert cook.says("what's in the salad").startswith("Do you mean")
    assert "mango" in cook.says("the fruit one")


def test_an_import_is_answered_in_its_authors_words(cook_with, tmp_path, model):
    (tmp_path / "stew.md").write_text(STEW, encoding="utf-8")
    cook = cook_with((str(tmp_path / "stew.md"),), encoder=model)
    cook.works_until(lambda: cook.timers)
    assert "gives no time. It says: fry the garlic until golden" in cook.says("how long do I cook the garlic")
    assert cook.says("how long does the squash simmer").startswith("20 to 25 minutes.")
    assert cook.says("how long can the squash be stored").startswith("The recipe says nothing of keeping")
    assert "can't be sure of the zhoug" in cook.says("are there nuts in this")


def test_a_dish_is_described_and_not_chosen(cook_with, model):
    cook = cook_with((), encoder=model)
    assert cook.says("tell me more about guacamole").startswith("Guacamole: chunky avocado")
    assert "avocados" in cook.says("what's in it")
    assert cook.talk.choice.dishes == ()


@pytest.mark.parametrize(
    "text", ["okay, water the plants", "cancel the order", "no, book a table", "cancel that"]
)
def test_a_request_that_is_not_carried_out_gets_no_okay(cook_with, model, text):
    assert not cook_with(encoder=model).says(text).startswith(("Okay", "Take your time"))


def test_fetching_ingredients_ends_no_step(cook_with, model):
    cook = cook_with(encoder=model)
    for text in (
        "Ok, I have all the ingredients. What should I do now?",
        "I have the barley now. Are there any other ingredients?",
        "Everything is ready! How do we start?",
    ):
        assert "barley" in cook.says(text)
        assert cook.step == "boil"


def test_household_talk_changes_nothing(cook_with, model):
    cook = cook_with(encoder=model)
    for text in (
        "Pause it, I need the loo.",
        "Two more minutes, please, Dad.",
        "All done, good girl.",
        "The washing is done.",
        "Keep going, you're nearly there.",
        "Dinner in twenty minutes, everyone.",
        "Pop it in the oven for forty minutes.",
        "Next question.",
    ):
        for form in (text, text.lower().replace(",", "").rstrip(".")):
            cook.says(form, spoken=True)
            assert (cook.step, cook.timers, cook.view.paused) == ("boil", {}, False), form
