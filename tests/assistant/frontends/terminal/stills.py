"""A meal held still, its plan and its words written out, so that a snapshot depends on the screen alone."""

from dataclasses import replace
from datetime import datetime
from types import SimpleNamespace

from assistant.meal.interface.view import CookView, Learnt, Summary, Task, TimerView, View, Waiting
from assistant.talk.choice import Choice
from assistant.talk.conversation import Conversation
from assistant.talk.reply import Line, Reply
from scripts.driving import SIX_PM, SMALL, Clock, driving
from solver import Plan, StepAction, WashAction
from tests.assistant.frontends.terminal.samples import DISHES, stock

CARROTS, NOODLES, SALAD = DISHES
PLAN = Plan(
    (
        StepAction(CARROTS, "slice", 1, 0, 180, 180, {"knife": 1, "board": 1, "pan:carrots": 1}),
        StepAction(CARROTS, "glaze", 1, 180, 240, 960, {"pan:carrots": 1, "stove": 1}),
        StepAction(NOODLES, "boil", 1, 240, 300, 780, {"pot:noodles": 1, "stove": 2}),
        StepAction(SALAD, "slice", 1, 300, 540, 540, {"knife": 1, "board": 1, "bowl:salad": 1}),
        StepAction(SALAD, "dress", 1, 540, 600, 600, {"bowl:salad": 1}),
        WashAction("knife", 1, 1, 600, 620),
        WashAction("board", 1, 1, 620, 660),
        WashAction("bowl", 1, 1, 660, 690),
        StepAction(NOODLES, "drain", 1, 780, 900, 900, {"pot:noodles": 1, "colander": 1}),
        WashAction("pot", 1, 1, 900, 960),
        WashAction("pan", 1, 1, 960, 1020),
        WashAction("colander", 1, 1, 1020, 1050),
    ),
    serve=960,
    total=1050,
    lower_bound=1050,
)


def view_at(request, now):
    """The meal at this second, had the first cook kept to PLAN. Any other cook has the next action too."""
    tasks = [_task(request, action, now) for action in PLAN.actions]
    timers = sorted(
        (
            TimerView(
                index,
                t.step.timer,
                t.step.wait,
                t.action.end - now,
                t.action.end == now,
                False,
                t.recipe,
                t.step,
            )
            for index, t in enumerate(tasks)
            if t.step and t.step.wait and t.action.hands_end <= now <= t.action.end
        ),
        key=lambda timer: timer.left,
    )
    past = [task for task in tasks if task.status in ("done", "waiting")]
    ahead = tasks[len(past) :]
    busy = bool(ahead) and ahead[0].status == "in hand"
    waiting = (
        None
        if busy
        else Waiting("timer", now + timers[0].left, timers[0])
        if timers
        else Waiting("nothing left")
    )
    cooks = tuple(
        CookView(
            n + 1,
            name,
            ahead[n] if busy else None,
            waiting,
            past[-1] if past else None,
            tuple(ahead[n + busy :]),
        )
        for n, name in enumerate(request.cooks)
    )
    learnt = (Learnt("Sam", "", 1.08), Learnt("Sam", "chop", 1.15))
    summary = None if ahead else Summary(840, 930, PLAN.serve, PLAN.total, 12, 0, learnt)
    return View(
        now=now, began=datetime.fromtimestamp(SIX_PM).astimezone(), request=request, cooks=cooks,
        timers=tuple(timers), waits=(), deadlines=(), timeline=tuple(tasks), why=(), serve=PLAN.serve,
        total=PLAN.total, late=0, cooling=(), heat=(), out_of_use=(), next_at=None, paused=False,
        served=now >= PLAN.serve, finished=not ahead, abandoned=False, saved=True, summary=summary,
    )  # fmt: skip


def _task(request, action, now):
    recipe = request.menu.recipe(action.dish) if isinstance(action, StepAction) else None
    moments = {"planned": action.start, "in hand": action.hands_end, "waiting": action.end}
    status = next((status for status, until in moments.items() if now < until), "done")
    expected = action.hands_end - action.start
    worked = max(0, min(expected, now - action.start))
    return Task(action, recipe, recipe and recipe.step(action.step), status, expected, worked)


class StillConversation(Conversation):
    meal, question, timers, next_at = None, "", (), None

    def examples(self):
        return ("done", "how much salt?", "set a timer for five minutes")

    def tick(self, at=None):
        return Reply()

    def now(self):
        return 0

    def close(self):
        pass


def still(home, second=None, size=SMALL, terminal=None, users=("Sam",), **changes):
    """The app at this second of the meal, or with None before it."""
    stock(home)
    clock, conversation = Clock(), StillConversation(home, Choice(DISHES, users))
    if second is not None:
        clock.now += second
        view = replace(view_at(conversation.choice.request(home), second), **changes)
        conversation.timers = view.timers
        conversation.meal = SimpleNamespace(view=lambda at: view)
    return driving(
        conversation, lambda _: Reply((Line("What the assistant said last."),)), clock, size, terminal
    )
