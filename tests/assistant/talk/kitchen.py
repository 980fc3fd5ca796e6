"""Two small dishes of the tests' own, and a cook who talks to them on a made-up clock."""

from assistant.talk.choice import Choice
from assistant.talk.conversation import Conversation

# The leeks must go straight into the oven, so that no wash can come between in an equally short plan.
DISHES = {
    "test-rice": """
        format = 1
        title = "Buttered barley"

        [[step]]
        id = "boil"
        do = "Bring the barley and water to the boil, then simmer on low."
        ingredients = ["150 g barley", "400 ml water"]
        until = "the grains are tender"
        work = "1m"
        wait = "20m"
        timer = "barley"
        tools = ["pot:barley", "stove:barley"]

        [[step]]
        id = "season"
        do = "Stir in the butter and salt."
        ingredients = ["1 tbsp butter", "1/4 tsp salt"]
        work = "30s"
        tools = ["pot:barley", "spoon"]
    """,
    "test-leeks": """
        format = 1
        title = "Baked leeks"

        [[step]]
        id = "slice"
        do = "Slice the leeks into 2 cm rounds, and sprinkle with the salt."
        ingredients = ["2 leeks", "1/2 tsp salt"]
        work = "2m"
        tools = ["knife", "board", "tray:leeks"]

        [[step]]
        id = "bake"
        do = "Bake the leeks at 200 °C."
        within = { slice = "0s" }
        work = "30s"
        wait = "10m"
        timer = "leeks"
        temperature = 200
        tools = ["tray:leeks", "oven"]
    """,
}


def stock(home):
    home.recipes.mkdir(parents=True, exist_ok=True)
    for name, text in DISHES.items():
        (home.recipes / f"{name}.toml").write_text(text, encoding="utf-8")


class Cook:
    def __init__(self, home, dishes=tuple(DISHES), encoder=None, **choice):
        stock(home)
        self.at = 0
        self.talk = Conversation(home, Choice(dishes, **choice), encoder=encoder)
        self.opening = words(self.talk.start(at=0) if dishes else self.talk.greet())

    @property
    def view(self):
        return self.talk.meal.view(self.at)

    @property
    def step(self):
        """The id of the first cook's step, "wash", or None."""
        task = self.view.cooks[0].task
        return task and (task.step.id if task.step else "wash")

    @property
    def timers(self):
        return {timer.name: timer.left for timer in self.view.timers}

    def says(self, text, after=5, **how):
        self.at += after
        self.reply = self.talk.hear(text, self.at, **how)
        return words(self.reply)

    def waits(self, seconds):
        self.at += seconds
        self.reply = self.talk.tick(self.at)
        return words(self.reply)

    def works_until(self, reached):
        """Cook on, and return all that was said."""
        heard = []
        while not reached():
            assert len(heard) < 100
            busy = [cook.task for cook in self.view.cooks if cook.task]
            if busy:
                heard.append(self.says(f"cook {busy[0].action.cook} done", after=busy[0].expected))
            else:
                heard.append(self.waits(self.view.next_at - self.at))
        return " ".join(heard)


def words(reply):
    return " ".join(line.text for line in reply.lines)
