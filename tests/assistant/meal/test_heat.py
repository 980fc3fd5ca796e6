"""Heat is never ambiguous: a cook who does only as told lights and turns off the right burner, every time."""

import random
import re
from contextlib import closing

import pytest

from assistant.meal import Meal
from assistant.meal.interface import commands as c
from assistant.meal.interface import notices as n
from assistant.meal.replanning import planner
from assistant.planning.menu import load_menu
from assistant.planning.request import MealRequest
from assistant.talk.saying.heat import whats_on
from recipes.lexicon.words import plain_words
from recipes.recipe import kind_of, label_of
from tests.assistant.meal.cooking import Cooking, Hearing, in_order, of

HOT_DISHES = """sesame-spinach spaghetti-carbonara spaghetti-pomodoro mushroom-risotto beef-tacos
hamburg-steak red-lentil-dal mashed-potatoes potato-salad roast-potatoes roast-chicken-thighs miso-soup
salt-grilled-mackerel tomato-soup shakshuka steamed-rice garlic-bread chocolate-pudding garlic-green-beans"""
HEAT = r"(the oven|the grill|the burner under the .+?)"
TOLD = re.compile(rf"[Tt]urn (off|on) {HEAT}\.|Turn {HEAT} back on\.")
BURNER = re.compile(r"the burner under the (.+?) (pan|pot)(?: for the (.+))?")


@pytest.fixture(autouse=True)
def no_searching(monkeypatch):
    for name in ("REPLY_SECONDS", "UPHEAVAL_SECONDS"):
        monkeypatch.setattr(planner, name, 0.01)


class Listener(Hearing):
    """Knows a burner only as the one under some pan, and knows a pan by its kind and what has been in it."""

    def __init__(self, meal):
        self.lit, self.known = set(), {}
        super().__init__(meal)

    def _hear(self, notices):
        before = len(self.said)
        super()._hear(notices)
        lines = self.said[before:]
        given = [heat for told in of(n.Instruction, notices) for heat in self._heats(told.task)]
        for way, name, again in TOLD.findall(" ".join(lines)):
            if way == "off":
                self.lit.remove(self._meant(name, self.lit))
            else:
                running = [h for t in self.view.timeline if t.status == "waiting" for h in self._heats(t)]
                self.lit.add(self._meant(name or again, {*given, *running, "oven", "grill"} - self.lit))
        self.lit.update(given)
        cooking = {heat for t in self.view.timeline if t.status == "waiting" for heat in self._heats(t)}
        assert cooking <= self.lit or self.view.abandoned, self.said[-8:]
        assert len(self.lit) == len(self.view.heat), self.said[-8:]
        return notices

    def _heats(self, task):
        tools = task.step.tools if task.step and task.action.tools else ()
        pans = [tool for tool in tools if kind_of(tool) in ("pan", "pot")]
        for tool in tools:
            if kind_of(tool) in ("oven", "grill"):
                yield kind_of(tool)
            elif kind_of(tool) == "stove":
                pan = next((pan for pan in pans if label_of(pan) == label_of(tool)), pans[0])
                steps = [
                    step
                    for step in task.recipe.steps
                    if step is task.step or (":" in pan and pan in step.tools)
                ]
                words = " ".join([pan, *(f"{s.do} {s.timer} {' '.join(s.ingredients)}" for s in steps)])
                self.known[burner := (task.recipe.title, pan)] = plain_words(words)
                yield burner

    def _meant(self, name, among):
        if not (found := BURNER.fullmatch(name)):
            fitting = among & {name.removeprefix("the ")}
        else:
            food, kind, dish = plain_words(found[1]), found[2], found[3] or ""
            burners = [one for one in among if one in self.known and dish in one[0].lower()]
            fitting = [one for one in burners if kind_of(one[1]) == kind and food in self.known[one]]
            fitting = [one for one in fitting if plain_words(label_of(one[1])) == food] or fitting
        assert len(fitting) == 1, (name, among, self.said[-8:])
        return next(iter(fitting))


@pytest.fixture
def listen(home):
    meals = []

    def start(*dishes, **options):
        meals.append(Meal.start(MealRequest(load_menu(dishes, home), time_limit=0.05, **options), home))
        return Listener(meals[-1])

    yield start
    for meal in meals:
        meal.close()


def mishap(luck, view):
    dish = luck.choice(view.request.menu.recipes).id
    tool = luck.choice(["pan", "pot", "stove"])
    often = [
        c.Back(),
        c.Back(),
        c.Skip(sure=True),
        c.Switch(),
        c.DropDish(dish),
        c.ToolOut(tool),
        c.ToolBack(tool),
    ]
    return luck.choice([*often, c.Redo(dish), c.DoNow(dish), c.AlreadyDone(dish), c.MoveDinner(2400)])


@pytest.mark.parametrize("seed", range(8))
def test_whatever_befalls_a_meal_its_cook_knows_what_is_on_and_ends_with_all_off(home, seed):
    luck = random.Random(seed)
    menu = load_menu(luck.sample(HOT_DISHES.split(), luck.randint(2, 3)), home)
    users, goal = ("Ann", "Bo")[: luck.randint(1, 2)], luck.choice(["hot", "calm"])
    with closing(Meal.start(MealRequest(menu, users, goal, wash_later=True, time_limit=0.1), home)) as meal:
        cook, patience = Listener(meal), luck.choice([12, 25, 1000])
        for _ in range(patience):
            if cook.view.finished:
                break
            cook.do(mishap(luck, cook.view)) if luck.random() < 0.25 else cook.step()
        cook.do(c.Abandon())
        assert cook.lit == set()


@pytest.mark.parametrize(
    ("dish", "burners"),
    [
        ("sesame-spinach", {"sesame seed pan", "spinach pot"}),
        ("spaghetti-carbonara", {"pancetta pan", "pasta pot"}),
        ("mushroom-risotto", {"mushroom pan", "stock pot", "risotto pan"}),
    ],
)
def test_a_burner_is_named_by_what_stands_on_it(listen, dish, burners):
    cook = listen(dish)
    cook.finish()
    assert set(re.findall(r"urn off the burner under the (.+?)\.", " ".join(cook.said))) == burners


def test_abandoning_turns_off_both_burners_of_one_dish(listen):
    cook = listen("spaghetti-pomodoro").until(lambda view: len(view.heat) == 2)
    on = whats_on(cook.view, cook.turn.words)
    assert "the burner under the pasta pot" in on
    assert "the burner under the sauce pan" in on
    cook.do(c.Abandon())
    assert (cook.lit, whats_on(cook.view, cook.turn.words)) == (set(), "No heat is on.")


def test_food_in_a_pan_that_goes_out_of_use_is_told_to_move(listen):
    cook = listen("shakshuka").until("spices")
    cook.do(c.ToolOut("pan"))
    assert "First move the sauce to a clean pan." in cook.said


def test_a_pot_is_told_to_move_off_a_burner_that_goes_out_of_use(listen):
    cook = listen("tomato-soup").until(lambda view: view.timers)
    cook.do(c.ToolOut("stove", cook.view.heat[0].item))
    assert cook.said[-1] == "Move the soup to another burner, and turn off the one it was on."
    cook.finish()


def test_a_pause_and_a_restart_say_what_is_on(boiling, home):
    assert [heat.vessel for heat in of(n.StillOn, boiling.do(c.Pause()))[0].heat] == ["pot"]
    boiling.meal.close()
    with closing(Meal.resume(home)) as meal:
        assert of(n.StillOn, Cooking(meal).first)


def test_an_oven_that_is_kept_on_is_told_and_outlasts_a_restart(cook, home, monkeypatch):
    monkeypatch.setattr(planner.Search, "run", lambda *_: None)
    monkeypatch.setattr(planner.Search, "fill_idle_time", lambda *_: None)
    order = ("roast/heat", "roast/roast", "roast/lift", "salad/chop", "roots/roast")
    cooking = cook("roast", "salad", "roots", plan=in_order(*order)).until("chop")
    assert [kept.task.recipe.id for kept in of(n.HeatKept, cooking.heard)] == ["roots"]
    cooking.meal.close()
    with closing(Meal.resume(home)) as meal:
        (off,) = of(n.HeatOff, Cooking(meal).do(c.DropDish("roots")))
    assert off.heat.tool == "oven"


def test_a_pan_that_is_set_aside_comes_off_the_heat(cook, monkeypatch):
    monkeypatch.setattr(planner.Search, "run", lambda *_: None)
    cooking = cook("potatoes", "stew", plan=in_order("stew/cut", "potatoes/boil", "stew/brown")).until(
        "brown"
    )
    cooking.tick(cooking.view.deadlines[0].due_at)
    assert [off.heat.recipe.id for off in of(n.HeatOff, cooking.do(c.Switch()))] == ["stew"]
    assert [on.heat.recipe.id for on in of(n.HeatOn, cooking.do(c.Done()))] == ["stew"]
