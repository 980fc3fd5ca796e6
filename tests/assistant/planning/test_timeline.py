from assistant.planning.menu import Menu
from assistant.planning.timeline import lanes
from recipes.kitchen import Kitchen, Tool
from recipes.recipe import Recipe, Step
from solver import StepAction


def test_a_tool_gets_lanes_only_if_it_heats_or_more_dishes_want_it_than_there_are():
    tools = ("knife", "bowl", "stove")
    recipes = tuple(Recipe(name, name, (Step("make", "Make it.", tools=tools),)) for name in ("soup", "stew"))
    kitchen = Kitchen({"knife": Tool(1), "bowl": Tool(2), "stove": Tool(4, heat=True)})
    actions = [
        StepAction("soup", "make", 1, 0, 15, 15, {"knife": 1, "bowl": 1, "stove": 1}),
        StepAction("stew", "make", 1, 15, 30, 30, {"knife": 1, "bowl": 2, "stove": 2}),
    ]
    found = lanes(Menu(recipes, kitchen), actions, ["Sam"])
    assert [lane.name for lane in found] == ["Sam", "soup", "stew", "knife", "stove 1", "stove 2"]
