from concurrent.futures import ThreadPoolExecutor
from threading import Event

import pytest

import solver
from assistant.cookbook.remembered import recall
from assistant.frontends.state_json import state_json
from assistant.service.service import Service
from assistant.service.snapshot import Update
from assistant.talk.choice import Choice
from assistant.talk.conversation import Conversation


@pytest.fixture
def service(home):
    with Service(Conversation(home), callers_clock=True) as service:
        service.open().result().checked()
        yield service


def test_every_watcher_gets_the_reply_whoever_spoke(service):
    feeds = service.watch(), service.watch()
    update = service.say("set an egg timer for one minute", 5).result()
    assert [feed.read() for feed in feeds] == [[update], [update]]
    assert [(timer["name"], timer["left"]) for timer in state_json(update)["timers"]] == [("egg", 60)]


def test_a_watcher_that_never_reads_holds_nothing_up_and_keeps_the_latest(service):
    feed = service.watch(keep=3)
    for second in range(10):
        service.say("help", second)
    for second in range(10, 20):
        last = service.tick(second)
    last.result()
    assert [update.snapshot.talk.at for update in feed.read()] == [8, 9, 19]


def test_words_from_many_threads_are_each_taken_once(service):
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda n: service.say(f"set a timer for {n} minutes").result(), range(2, 8)))
    assert [timer.left for timer in service.snapshot.talk.timers] == [60 * n for n in range(2, 8)]


def test_the_callers_clock_never_goes_back(service):
    service.tick(30)
    service.tick(10).result()
    assert state_json(Update(service.snapshot))["at"] == 30


def test_a_failed_turn_is_told_and_the_next_is_taken(service):
    assert isinstance(service.choose(lambda _: 1 / 0).result().error, ZeroDivisionError)
    assert service.say("help").result().checked().reply.lines


def test_closing_ends_the_feeds_and_refuses_input(service):
    feed = service.watch()
    service.close()
    assert (len(list(feed)), service.say("help").cancelled()) == (1, True)


def test_on_the_wall_clock_an_alarm_comes_unasked(home):
    with Service(Conversation(home), tick_seconds=0.05) as service:
        feed = service.watch()
        service.open()
        service.say("set an egg timer for one second")
        assert next(update for update in feed if update.snapshot.talk.ringing).reply.lines


@pytest.mark.parametrize(("for_programs", "usual"), [(False, (("Sam",), 3)), (True, ((), None))])
def test_only_peoples_meals_teach_the_usual(home, for_programs, usual):
    choice = Choice(("green-salad",), ("Sam",), 3, time_limit=0.1)
    for _ in range(2):
        with Service(Conversation(home, choice), for_programs=for_programs) as service:
            service.open(Conversation.start).result().checked()
    assert recall(home).usual == usual


def test_a_plan_is_previewed_while_the_solver_compiles(home, monkeypatch):
    compiled = Event()
    monkeypatch.setattr(solver, "prepare", lambda tell: (tell("Compiling."), compiled.wait(60)))
    with Service(Conversation(home, Choice(("green-salad",), time_limit=0.1)), previews=True) as service:
        feed = service.watch()
        service.open()
        preview = next(update.snapshot.preview for update in feed if update.snapshot.preview.proposal)
        compiled.set()
    assert preview.proposal.plan.actions
