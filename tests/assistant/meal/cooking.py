"""Small dishes, and a cook who keeps the meal's clock."""

from assistant.home.store import timings
from assistant.home.store.database import reading
from assistant.meal import Meal
from assistant.meal.interface import commands as c
from assistant.planning.menu import Menu
from assistant.planning.request import MealRequest
from assistant.talk.language import load_language
from assistant.talk.saying.narrator import Narrator
from assistant.talk.saying.turn import Turn
from recipes.files.kitchen_file import parse_kitchen
from recipes.files.recipe_file import parse_recipe
from solver import Plan, StepAction

KITCHEN = """
format = 1
[tools]
knife = { count = 1, wash = "20s" }
bowl = { count = 2, wash = "30s" }
pot = { count = 2, wash = "40s" }
colander = { count = 1, wash = "10s" }
stove = { count = 2 }
oven = { count = 1, shelves = 2 }
"""

_STEPS = {
    "potatoes": """
        { id = "boil", do = "Boil.", work = "30s", wait = "10m", timer = "potatoes",
          tools = ["pot:p", "stove:p"] },
        { id = "drain", do = "Drain.", work = "30s", within = { boil = "30s" },
          tools = ["pot:p", "colander"] },
    """,
    "salad": """
        { id = "chop", do = "Chop.", work = "3m", skill = "chop", tools = ["knife", "bowl:salad"] },
        { id = "toss", do = "Toss.", work = "1m", tools = ["bowl:salad"] },
    """,
    "stew": """
        { id = "cut", do = "Cut.", work = "2m", tools = ["knife", "bowl:meat"] },
        { id = "brown", do = "Brown.", work = "2m", tools = ["pot:s", "stove:s"], empties = ["bowl:meat"] },
        { id = "simmer", do = "Simmer.", wait = "10m", within = { brown = "0s" }, remind = "Stir.",
          remind_every = "4m", tools = ["pot:s", "stove:s"] },
    """,
    "bread": """
        { id = "heat", do = "Heat.", wait = "5m", temperature = 200, tools = ["oven:b"] },
        { id = "knead", do = "Knead.", work = "4m", after = [], tools = ["bowl:dough", "colander"] },
        { id = "bake", do = "Bake.", wait = "8m", after = ["heat", "knead"], temperature = 200,
          tools = ["oven:b"], empties = ["bowl:dough"] },
    """,
    "roots": """
        { id = "roast", do = "Roast.", wait = "6m", temperature = 190, tools = ["oven"] },
    """,
    "roast": """
        { id = "heat", do = "Heat.", wait = "5m", temperature = 200, preheat = true, tools = ["oven:r"] },
        { id = "roast", do = "Roast.", wait = "40m", temperature = 200, within = { heat = "15m" },
          timer = "lamb", calls = [{ at = "20m", say = "Baste it." }], tools = ["pot:lamb", "oven:r"] },
        { id = "lift", do = "Lift.", work = "1m", within = { roast = "5m" }, temperature = 200,
          tools = ["pot:lamb", "oven:r"] },
    """,
    "gravy": """
        { id = "boil", do = "Boil.", work = "3m", after = ["roast.lift"], tools = ["pot:lamb", "stove"] },
    """,
    "beans": """
        { id = "steam", do = "Steam.", wait = "5m", tools = ["pot:beans", "stove:beans"] },
        { id = "toss", do = "Toss.", work = "1m", within = { steam = "1m" }, tools = ["pot:beans"] },
    """,
    "custard": """
        { id = "whisk", do = "Whisk.", work = "4m", tools = ["bowl:custard"] },
    """,
    "slaw": """
        { id = "shred", do = "Shred.", work = "4m", tools = ["knife", "bowl:slaw"] },
        { id = "oil", do = "Mix.", work = "1m", tools = ["bowl:dressing"] },
        { id = "season", do = "Season.", keeps = "2d", kept = "fridge", out_before = "20m",
          tools = ["bowl:dressing"] },
        { id = "dress", do = "Dress.", after = ["shred", "season"], tools = ["bowl:slaw"],
          empties = ["bowl:dressing"] },
    """,
    "marinade": """
        { id = "soak", do = "Soak.", work = "1m", wait = "8h", tools = ["bowl:soak"] },
        { id = "fry", do = "Fry.", work = "5m", tools = ["pot", "stove"], empties = ["bowl:soak"] },
    """,
}


_KEYS = {
    "gravy": 'borrows = { "pot:lamb" = "roast" }',
    "beans": 'serve_within = "3m"',
    "custard": 'course = "dessert"\nserve_within = "5m"',
}


def recipe_file(dish):
    steps = " ".join(_STEPS[dish].split())
    return f'format = 2\ntitle = "{dish.title()}"\n{_KEYS.get(dish, "")}\nstep = [{steps}]\n'


DISHES = {dish: parse_recipe(recipe_file(dish), dish) for dish in _STEPS}


def order_of(*dishes, kitchen=KITCHEN, **options):
    return MealRequest(Menu(tuple(DISHES[dish] for dish in dishes), parse_kitchen(kitchen)), **options)


def in_order(*steps):
    """A first plan with these steps, as "dish/step", in this order."""
    return Plan(tuple(StepAction(*step.split("/"), 1, 0, 0, 0, {}) for step in steps), 0, 0, 0)


def name(task):
    return None if task is None else task.step.id if task.step else f"wash {task.action.tool}"


def of(kind, notices):
    return [notice for notice in notices if isinstance(notice, kind)]


def stored_timings(home, *users):
    with reading(home) as connection:
        return [timing for user in users or ["Cook 1"] for timing in timings.latest(connection, user)]


class Cooking:
    """A meal, with all that it has said."""

    def __init__(self, meal):
        self.meal, self.heard = meal, []
        self.first = self.tick(meal.at)

    @classmethod
    def start(cls, home, *dishes, plan=None, **options):
        return cls(Meal.start(order_of(*dishes, **options), home, plan))

    @property
    def view(self):
        return self.meal.view()

    def doing(self, cook=1):
        return name(self.view.cooks[cook - 1].task)

    def timer(self, called):
        return next(timer for timer in (*self.view.timers, *self.view.waits) if timer.name == called)

    def do(self, command, at=None):
        return self._hear(self.meal.do(command, self.meal.at + 1 if at is None else at))

    def tick(self, at):
        return self._hear(self.meal.tick(at))

    def _hear(self, notices):
        self.heard += notices
        return notices

    def step(self):
        """Go on to whatever comes first: the end of an action in hand, or the meal's next word."""
        view = self.view
        ends = [
            (max(cook.task.action.hands_end, view.now + 1), cook.number) for cook in view.cooks if cook.task
        ]
        if ends and (view.next_at is None or min(ends)[0] <= view.next_at):
            return self.do(c.Done(min(ends)[1], sure=True), min(ends)[0])
        assert view.next_at is not None, "the meal has nothing to do and nothing to wait for"
        return self.tick(view.next_at)

    def until(self, reached):
        """Cook at the expected pace until a step is in hand, or a test of the view holds."""
        for _ in range(2000):
            if reached(self.view) if callable(reached) else self.doing() == reached:
                return self
            self.step()
        raise AssertionError(f"never reached {reached}")

    def finish(self):
        return self.until(lambda view: view.finished).view


class Hearing(Cooking):
    """A meal, with all that it has said in words."""

    def __init__(self, meal):
        self.turn, self.said = Turn(load_language()), []
        self.narrator = Narrator(self.turn)
        super().__init__(meal)

    def _hear(self, notices):
        self.narrator.tell(notices, self.view)
        self.said += [line.text for line in self.turn.end(self.meal.at)]
        self.turn.drop_questions()
        return super()._hear(notices)
