"""Questions that lie close to another question, or whose food is in two places."""

import pytest

from assistant.home.folders import Home
from assistant.talk.intent import Intent, Kind
from tests.assistant.talk.kitchen import Cook, words

FEAST = ("roast-turkey", "goose-fat-potatoes", "buttered-sprouts", "turkey-gravy")
SUPPER = ("baked-salmon", "mashed-potatoes", "chicken-curry")
IMPORTS = {
    "carrots": """# Roast carrots
## Ingredients
- 8 carrots
- 1 tsp cumin seeds
- 1 tbsp honey
## Method
1. Toss the carrots with the cumin seeds on a tray.
2. Roast at 200 C for 40 minutes.
3. After 20 minutes, turn the carrots and drizzle with the honey.
""",
    "leeks": """# Baked leeks
## Ingredients
- 4 leeks
## Method
1. Bake the leeks at 200 C for 35 minutes.
""",
    "ice": """# Lemon ice
## Ingredients
- 300 ml cream
- 2 lemons
## Method
1. Whip the cream with the juice of the lemons.
2. Freeze for 90 minutes.
3. Let stand for 10 minutes.
""",
}


def sitting(folder, dishes):
    cook = Cook(Home.at(folder), dishes, time_limit=0.3)
    yield cook
    cook.talk.close()


@pytest.fixture(scope="module")
def feast(tmp_path_factory):
    yield from sitting(tmp_path_factory.mktemp("feast"), FEAST)


@pytest.fixture(scope="module")
def supper(tmp_path_factory):
    yield from sitting(tmp_path_factory.mktemp("supper"), SUPPER)


@pytest.fixture(scope="module")
def imported(tmp_path_factory):
    folder = tmp_path_factory.mktemp("imports")
    for name, text in IMPORTS.items():
        (folder / f"{name}.md").write_text(text, encoding="utf-8")
    yield from sitting(folder, tuple(str(folder / f"{name}.md") for name in IMPORTS))


@pytest.mark.parametrize(
    ("meal", "question", "said", "unsaid"),
    [
        ("feast", "what time does the turkey come out", "roast turkey crown", "gravy"),
        ("feast", "how do I carve it", "carve the turkey", "gravy"),
        ("feast", "what could I get done ahead", "ahead", "After this"),
        ("feast", "which dish takes longest", "roast turkey crown in all", "sprouts"),
        ("feast", "what needs the oven", "turkey crown at 180 degrees", "sprouts"),
        ("feast", "can I use olive oil rather than goose fat", "olive oil", "rather"),
        ("feast", "when is my next break", "Your next break starts", "Not just now"),
        ("feast", "are we running late", "No time was set", "on time"),
        ("feast", "read me the turkey recipe", "After an hour, baste the turkey", "gravy"),
        ("supper", "read me the chicken curry recipe", "minutes, stir the curry", "salmon"),
        ("supper", "mine's a fan oven, does that change anything", "180 degrees Celsius in a fan", "salmon"),
        ("supper", "does the salmon go skin side up or down", "skin down", "doesn't say"),
        ("supper", "how much salt goes in the potato water", "A teaspoon of salt", "quarter"),
        ("supper", "when does the salt go in the curry", "salt into the chicken", "simmer"),
        ("supper", "is the curry very spicy", "chilli powder", "serves"),
        ("supper", "is the mash spicy", "I see nothing", "chilli"),
        ("supper", "can I use wholegrain mustard instead", "Any other mustard", "vouch"),
        ("supper", "which shelf does the salmon go on", "doesn't say", "calls for"),
        ("supper", "which dish will be ready first", "should be ready first", "says"),
        ("supper", "how long have we been cooking", "We began", "step"),
        ("supper", "what's the salmon seasoned with", "salmon", "doesn't say"),
        ("imported", "when does the honey go on", "after 20 minutes, turn the carrots", "That's now"),
        ("imported", "read me the roast carrots recipe", "drizzle with", "leeks"),
        ("imported", "can the carrots and the leeks share the oven", "in the oven together", "preheat"),
        ("imported", "how long does the lemon ice go in the freezer", "90 minutes", "40 minutes"),
        ("imported", "can I use ground cumin", "less ground cumin", "coriander"),
        ("imported", "I only have three leeks", "calls for 4 leeks", "vouch"),
    ],
)
def test_the_question_that_was_put_is_answered(request, meal, question, said, unsaid):
    answer = request.getfixturevalue(meal).says(question, after=0)
    assert said in answer
    assert unsaid not in answer


def test_spoilt_food_is_the_one_named_in_the_clause_before(cook):
    cook.works_until(lambda: {"barley", "leeks"} <= cook.timers.keys())
    assert "barley" in cook.says("I burnt the barley, start it again")
    assert set(cook.timers) == {"leeks"}


def test_spoilt_food_that_the_meal_lacks_restarts_nothing(cook):
    cook.works_until(lambda: cook.timers)
    timers = set(cook.timers)
    assert "no sausages" in cook.says("I burnt the sausages, start them again")
    assert set(cook.timers) == timers


def test_a_dish_that_is_not_in_hand_is_not_handed_over(cook):
    assert cook.step == "boil"
    reply = cook.talk.act(Intent(Kind.HAND_OVER, subject="Alex", said="let Alex do the leeks"), cook.at)
    assert words(reply).startswith("I can only hand over")
    assert not cook.talk.awaits_answer


def test_each_of_two_cooks_has_their_own_work(cook_with):
    cook = cook_with(("mushroom-risotto",), users=("Jo", "Max"), time_limit=0.3)
    assert cook.says("how many steps are left for Max").startswith("Max has")
    assert "beat in the cheese" in cook.says("when does the cheese go in")
    assert "keep it there" not in cook.says("how much stock at a time")
