"""Whatever is asked of a meal, it stays cookable, can be finished, and replays from disk as it was."""

import math
import tempfile
from pathlib import Path

from hypothesis import Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, rule

from assistant.home.folders import Home
from assistant.meal import Meal, record
from assistant.meal.interface import commands as c
from assistant.meal.interface import notices as n
from assistant.meal.journal.events import Planned
from tests.assistant.meal.cooking import DISHES, Cooking, of, stored_timings
from tests.assistant.meal.physics import faults

NAMES = st.sampled_from(sorted(DISHES))
STEPS = [(dish.id, step.id) for dish in DISHES.values() for step in dish.steps]
COOKS = st.sampled_from([None, 1, 2])
TOOLS = st.sampled_from(["knife", "bowl", "pot", "stove", "oven", "wok"])
PAUSES = st.sampled_from([0, 0.4, 1, 20, 90, 400])
COMMANDS = st.one_of(
    *(st.builds(kind, COOKS) for kind in (c.Done, c.Skip, c.Switch, c.Back)),
    st.builds(c.StartNow, st.integers(1, 2)),
    st.sampled_from([c.Pause(), c.Resume(), c.Silence(), c.SetTimer(45, "tea"), c.SetTimer(0)]),
    st.builds(c.AddDish, NAMES.map(DISHES.get)),
    st.builds(c.DropDish, NAMES),
    st.builds(c.DropDish, NAMES, st.just(True)),
    st.sampled_from(STEPS).map(lambda key: c.AlreadyDone(key[0], key[1:])),
    st.sampled_from(STEPS).map(lambda key: c.DoNow(*key)),
    *(st.builds(kind, NAMES) for kind in (c.AlreadyDone, c.Redo, c.DoNow)),
    st.sampled_from([c.Redo(), c.MoveDinner(), c.MoveDinner(1800), c.MoveDinner(-600), c.Join("Bo")]),
    st.sampled_from([c.Leave(1), c.Leave(2), c.HandOver("Ann"), c.HandOver("Bo", leaving=True)]),
    st.builds(c.ToolOut, TOOLS),
    st.builds(c.ToolBack, TOOLS),
)
TIMER_COMMANDS = st.sampled_from(
    [
        *(c.PauseTimer, c.ResumeTimer, c.CancelTimer, c.FoodReady),
        lambda timer: c.ChangeTimer(timer, 180),
        lambda timer: c.ChangeTimer(timer, -100),
    ]
)


class Checked(Cooking):
    def _hear(self, notices):
        for told in of(n.Instruction, notices):
            assert told.again or not faults(self.view, told.task)
        return super()._hear(notices)


class AnyCommands(RuleBasedStateMachine):
    cooking = None

    @initialize(
        dishes=st.sets(NAMES, min_size=1, max_size=3),
        cooks=st.integers(1, 2),
        later=st.booleans(),
        goal=st.sampled_from(["hot", "calm"]),
    )
    def start(self, dishes, cooks, later, goal):
        self.folder = tempfile.TemporaryDirectory()
        self.home = Home.at(Path(self.folder.name))
        users = ("Ann", "Bo")[:cooks]
        dishes = sorted(dishes | {needed for dish in dishes for needed in DISHES[dish].needed_dishes})
        self.cooking = Checked.start(self.home, *dishes, users=users, wash_later=later, goal=goal)

    @rule(command=COMMANDS, pause=PAUSES, agree=st.booleans())
    def command(self, command, pause, agree):
        notices = self.cooking.do(command, self.cooking.meal.at + pause)
        for question in of(n.AskCutShort | n.AskDoubled | n.AskDropAll, notices)[:agree]:
            assert not of(n.Refused, self.cooking.do(question.yes, self.cooking.meal.at))
        for question in of(n.AskWaitOver, notices):
            self.cooking.do(question.yes if agree else question.no)

    @rule(commands=st.lists(COMMANDS, min_size=2, max_size=3), undone=st.booleans())
    def sentence(self, commands, undone):
        with self.cooking.meal.one_change():
            for command in commands:
                self.cooking.do(command, self.cooking.meal.at)
        if undone:
            self.cooking.do(c.Back())

    @rule(command=TIMER_COMMANDS, which=st.integers(0, 3))
    def timer(self, command, which):
        timers = (*self.cooking.view.waits, *self.cooking.view.timers)
        self.cooking.do(command(timers[which % len(timers)].id if timers else which))

    @rule(steps=st.integers(1, 4))
    def cook_on(self, steps):
        for _ in range(steps):
            view = self.cooking.view
            if not view.finished and (view.next_at or any(cook.task for cook in view.cooks)):
                self.cooking.step()

    @rule(pause=PAUSES)
    def time_passes(self, pause):
        before, entries = self.cooking.view, len(self.cooking.meal._moment.history.entries)
        notices = self.cooking.tick(self.cooking.meal.at + pause)
        since = self.cooking.meal._moment.history.entries[entries:]
        replanned = any(isinstance(entry.events[0], Planned) for entry in since)
        if len(before.cooks) == 1 and self.cooking.view.now < (before.next_at or math.inf):
            assert replanned or notices == (), "it spoke before the time that it gave"
        for was, now in zip(before.cooks, self.cooking.view.cooks, strict=True):
            assert was.task is None or was.task.action.start == now.task.action.start

    @rule()
    def restart(self):
        before = self.cooking.view
        if not before.finished:
            self.cooking.meal.close()
            self.cooking = Checked(Meal.resume(self.home))
            after = self.cooking.view
            assert (after.now, after.timers, after.paused) == (before.now, before.timers, before.paused)
            busy = [cook.number - 1 for cook in before.cooks if cook.task]
            stood = [[(v.cooks[i].task.id, v.cooks[i].task.worked) for i in busy] for v in (before, after)]
            assert (stood[0], before.heat) == (stood[1], after.heat)

    @invariant()
    def the_disk_is_level(self):
        found = record.load(self.home)
        assert (found is None) == self.cooking.view.finished
        assert found is None or found[1].history == self.cooking.meal._moment.history
        stints = self.cooking.meal._moment.state.stints.values()
        stored = sorted(int(timing.event) for timing in stored_timings(self.home, "Ann", "Bo"))
        assert stored == [stint.id for stint in stints if stint.status == "done" and not stint.made]

    def teardown(self):
        if not (cooking := self.cooking):
            return
        try:
            cooking.do(c.Resume())
            for timer in cooking.view.timers:
                cooking.do(c.ResumeTimer(timer.id) if timer.step else c.CancelTimer(timer.id))
            view = cooking.finish()
            steps = sorted((task.recipe.id, task.step.id) for task in view.timeline if task.step)
            assert steps == sorted(
                (dish.id, step.id) for dish in view.request.menu.recipes for step in dish.steps
            )
            assert not view.heat
        finally:
            cooking.meal.close()
            self.folder.cleanup()


TestAnyCommands = AnyCommands.TestCase
TestAnyCommands.settings = settings(max_examples=20, stateful_step_count=25, phases=[Phase.generate])
