"""The journal's formats are released: these lines must always be read, and read alike."""

import json
from typing import get_args

from assistant.meal.journal import codec, events
from assistant.meal.journal.history import History

RICE = (
    'format = 1\ntitle = "Rice"\nserves = 2\n\n[[step]]\nid = "boil"\ndo = "Boil."\n'
    'work = "30s"\nwait = "10m"\ntools = ["pot"]\n'
)
OPENING = {
    "recipes": [{"id": "rice", "text": RICE, "path": None}],
    "kitchen": 'format = 1\n[tools]\npot = { count = 3, wash = "1m" }\n',
    "users": ["Ann"],
    "goal": "hot",
    "wash_later": False,
    "serve_at": "2031-03-30T19:00:00+02:00",
    "time_limit": 2.0,
    "began": "2031-03-29T22:00:00+01:00",
    "serve": 630,
    "total": 690,
    "margin": 60,
}
BOIL = {
    "dish": "rice",
    "step": "boil",
    "tools": {"pot": 1},
    "cook": 1,
    "start": 0,
    "end": 630,
    "hands_end": 30,
}
WASH = {"wash": "pot", "item": 1, "cook": 1, "start": 630, "end": 690}
EVENTS = [
    {"event": "planned", "actions": [BOIL, WASH]},
    {"event": "began", "action": BOIL},
    {"event": "withdrawn", "stint": 1},
    {"event": "began", "action": BOIL},
    {"event": "set aside", "stint": 3},
    {"event": "taken up", "stint": 3},
    {"event": "interrupted"},
    {"event": "ended", "stint": 3, "skipped": False},
    {"event": "timer set", "name": "rice", "seconds": 600, "stint": 3},
    {"event": "timer moved", "timer": 8, "left": 700},
    {"event": "timer paused", "timer": 8, "on": True},
    {"event": "timer silenced", "timer": 8},
    {"event": "dish added", "recipe": {"id": "more", "text": RICE, "path": None}},
    {"event": "dish dropped", "dish": "more"},
    {"event": "out of use", "tool": "pot", "items": [2, 3]},
    {"event": "paused", "on": True},
    {"event": "abandoned"},
    {"event": "struck", "entries": [16]},
]
FLAME = {"tool": "stove", "item": 1, "under": "rice/pot", "dish": "rice", "step": "boil", "until": None}
EVENTS_OF_FORMAT_2 = [
    {"event": "interrupted", "boot": "a-boot"},
    {"event": "joined", "name": "Bo"},
    {"event": "favoured", "cook": 1, "dish": "rice", "steps": ["boil"]},
    {"event": "began", "action": BOIL},
    {"event": "handed over", "stint": 3, "cook": 2},
    {"event": "left", "cook": 1},
    {"event": "timer set", "name": "rice", "seconds": 600, "stint": 3},
    {"event": "called", "timer": 6},
    {"event": "heated", "flames": [FLAME]},
    {"event": "spoilt", "stints": [3]},
    {"event": "made", "dish": "rice", "step": "boil"},
    {"event": "dinner moved", "second": 600, "course": ""},
    {"event": "course served", "course": "main"},
    {"event": "hurried"},
]


def stored(events):
    return [
        {"at": 10.0 * n, "cause": None, "cook": None, "sentence": None, "events": [event]}
        for n, event in enumerate(events)
    ]


def replayed(events):
    entries = [codec.parse_entry(json.dumps(entry)) for entry in stored(events)]
    return History.replay(codec.parse_opening(json.dumps(OPENING)), entries).state


def test_a_stored_meal_replays_to_the_state_that_it_had():
    state = replayed(EVENTS)
    assert state.dinner_time == 20 * 3600
    assert [(s.id, s.status, s.banked, s.doubt) for s in state.stints.values()] == [
        (3, "done", 30, "switched")
    ]
    assert [(t.name, t.length, t.ends, t.silent) for t in state.timers.values()] == [("rice", 710, 800, True)]
    assert (state.paused, state.abandoned, state.out_of_use) == (True, False, {("pot", 2), ("pot", 3)})
    assert [action.tool for action in state.to_do] == ["pot"]


def test_a_meal_of_format_2_replays_to_the_state_that_it_had():
    state = replayed(EVENTS_OF_FORMAT_2)
    assert [(s.id, s.cook, s.dropped, s.made) for s in state.stints.values()] == [
        (3, 2, True, False),
        (10, 1, False, True),
    ]
    assert (state.request.cooks, state.gone, state.dinner_time) == (("Ann", "Bo"), {1}, 600)
    assert (state.served, state.hurried, state.boot, state.timers) == ({"main": 120}, True, "a-boot", {})
    assert state.flames == (events.LitHeat(**FLAME),)


def test_every_kind_of_event_is_written_as_it_is_read():
    lines = stored([*(event for event in EVENTS if event["event"] != "interrupted"), *EVENTS_OF_FORMAT_2])
    entries = [codec.parse_entry(json.dumps(line)) for line in lines]
    assert {type(entry.events[0]) for entry in entries} == set(get_args(events.Event))
    assert [json.loads(codec.entry_text(entry)) for entry in entries] == lines
