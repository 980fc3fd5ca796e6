import pytest

AT_THE_FIRST_STEP = {
    "how much water?": "400 millilitres of water.",
    "how much barley and water": "150 grams of barley. 400 millilitres of water.",
    "how much salt goes in next?": "A quarter of a teaspoon of salt for the buttered barley. None of it goes",
    "how much salt in total": "Three quarters of a teaspoon of salt in all.",
    "how much salt for the barley": "A quarter of a teaspoon of salt for the buttered barley.",
    "how much saffron": "I find no saffron in this meal.",
    "how much batter": "I find no batter in this meal.",
    "what goes in": "150 grams of barley and 400 millilitres of water.",
    "which pot?": "Use a clean pot.",
    "how hot": "Low heat.",
    "how hot should the oven be": "The oven is to be at 200 degrees Celsius, for the baked leeks.",
    "how long does this take": "About 1 minute of work, then 20 minutes by itself.",
    "how do I know it's ready": "Go on until the grains are tender.",
    "how long is left": "This step's timer starts when you say done, and runs for 20 minutes.",
    "it's burning, what now?": "Take it off the heat now.",
    "add salt": "A quarter of a teaspoon of salt for the buttered barley.",
    "when do I start the leeks": "In about 1 minute: slice",
    "what is cooking": "On now: the burner under the barley pot.",
    "what was the last step": "This is the first step.",
    "how many people is this for": "It serves 2.",
    "what is that in cups": "400 millilitres of water is about one and two thirds cups.",
    "what comes after this": "After this, for the baked leeks: slice the leeks into 2 centimetre rounds",
    "when do I bake the leeks": "In about 3 minutes, at ",
    "when do we eat": "We eat in about 2",
    "why this order": "This one then looks after itself",
    "how many steps are left": "Still to do: 4 steps and 5 things to wash.",
    "do I need a lid": "No lid for this step. Use a clean pot",
}
AT_ANY_TIME = {
    "how many grams is eight ounces": "8 ounces is about 227 grams.",
    "what's 180 C in F": "180 degrees Celsius is 356 degrees Fahrenheit.",
    "350 degrees in celsius": "350 degrees Fahrenheit is about 177 degrees Celsius.",
    "how many teaspoons in a tablespoon": "A tablespoon is 3 teaspoons.",
    "how many grams in a cup": "That depends on the food",
    "what is 2 cups in celsius": "I can't convert that.",
    "what does fold mean?": "To fold, ",
    "how do I blanch the beans": "To blanch, ",
    "what does spatchcock mean": "I don't know that.",
    "I'm out of unsalted butter": "For butter, ",
    "what can I use instead of peanut butter": "I don't know a substitute for peanut butter.",
    "can I use lard instead of butter": "I can't vouch for lard. ",
}


def wrong_answers(cook, expected):
    answers = {question: cook.says(question, after=0) for question in expected}
    return {question: said for question, said in answers.items() if not said.startswith(expected[question])}


def test_questions_are_answered_from_the_meal_and_change_nothing(cook):
    assert wrong_answers(cook, AT_THE_FIRST_STEP | AT_ANY_TIME) == {}
    assert (cook.step, cook.timers) == ("boil", {})


def test_lore_needs_no_meal(cook_with):
    assert wrong_answers(cook_with(()), AT_ANY_TIME) == {}


def test_amounts_are_scaled(cook_with):
    assert cook_with(serves=4).says("how much water") == "800 millilitres of water."


def test_an_amount_is_given_for_the_step_and_in_all(cook):
    cook.says("done")
    expected = (
        "Half a teaspoon of salt for this step. In all, the meal takes three quarters of a teaspoon of salt."
    )
    assert cook.says("how much salt") == expected


@pytest.mark.parametrize("question", ["how long for the barley", "how long is left on the barley"])
def test_a_running_timer_answers_how_long(cook, question):
    cook.says("done")
    assert cook.says(question, after=300).startswith("15 minutes left on the barley.")


def test_what_is_cooking_gives_the_heat_and_the_running_timer(cook):
    cook.says("done")
    expected = "On now: the burner under the barley pot. 15 minutes left on the barley."
    assert cook.says("what's cooking", after=300).startswith(expected)


def test_a_waiting_cook_hears_how_long_they_are_free(cook):
    cook.works_until(lambda: cook.step is None)
    assert cook.says("what can I do while I wait").startswith("Nothing is needed for about")


def test_a_food_that_names_its_dish_is_not_said_twice(cook_with):
    cook = cook_with(("spaghetti-pomodoro", "green-salad"))
    amount, gluten = cook.says("how much spaghetti do I need"), cook.says("is there any gluten in this meal")
    assert amount.startswith("200 grams of spaghetti.")
    assert gluten.startswith("There's gluten in this: spaghetti.")
