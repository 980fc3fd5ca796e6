import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from assistant.frontends.lines.input import read_lines
from assistant.frontends.lines.json_chat import chat_in_json
from assistant.frontends.lines.plain_chat import chat_in_lines
from assistant.frontends.state_json import state_json
from assistant.service.service import Service
from assistant.talk.reply import Reply
from recipes.errors import InputError
from tests.assistant.talk.kitchen import stock


def lines_of(*messages):
    return "".join(json.dumps(message) + "\n" for message in messages)


def states(process):
    return [json.loads(line) for line in process.stdout.splitlines()]


def test_understand_prints_one_line_for_each(cookalong):
    texts = ["set a timer for five minutes", "", "how much salt? then go back", "done?", "x" * 100_000]
    rows = states(cookalong("understand", "--json", stdin="\n".join(texts)))
    assert rows[0] == {"text": texts[0], "intent": "timer_set", "seconds": 300}
    assert [row["intent"] for row in rows] == ["timer_set", None, "back", None, None]
    assert rows[3]["doubtful"] == "next"


def test_chat_in_json_survives_a_bad_line_and_resumes(cookalong, home):
    stock(home)
    given = lines_of({"at": 60, "text": "done"}, {"at": 100}) + "done\n"
    process = cookalong("chat", "test-rice", "test-leeks", "--json", stdin=given)
    assert (process.returncode, "line 3: it is not JSON" in process.stderr) == (2, True)
    opening, done, later = states(process)
    assert (opening["at"], opening["intent"], opening["now"][0]["step"]) == (0, None, "boil")
    assert (done["intent"], done["now"][0]["step"], done["now"][0]["start"]) == ("next", "slice", 60)
    assert (later["say"], later["timers"][0]["left"], later["finished"]) == ([], 1160, False)
    (resumed,) = states(cookalong("chat", "--json", "--resume"))
    assert (resumed["at"], resumed["now"][0]["step"], resumed["timers"]) == (100, "slice", later["timers"])


@pytest.mark.parametrize(
    "line",
    [
        "[]",
        "{}",
        '{"at": "5"}',
        '{"at": true}',
        '{"at": -1}',
        '{"at": NaN}',
        '{"at": 1, "text": 5}',
        "[" * 9999,
    ],
)
def test_a_malformed_line_names_its_place(cook, line):
    with pytest.raises(InputError, match="standard input, line 2"):
        chat_in_json(Service(cook.talk), ["", line], lambda _: None)


def test_resume_needs_an_unfinished_meal(cookalong):
    process = cookalong("chat", "--resume")
    assert (process.returncode, process.stdout) == (2, "")


def test_in_plain_chat_an_alarm_arrives_unasked(home):
    stock(home)
    # A stalled machine can use up the usual time limit before it has any plan.
    command = [Path(sys.executable).with_name("cookalong"), "chat", "test-rice", "--time-limit", "60"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as chat:
        chat.stdin.write("set an egg timer for one second\n")
        chat.stdin.flush()
        assert next(line for line in chat.stdout if line.startswith("!")) == "! The egg timer is up.\n"
        chat.stdin.write("quit\n")
        chat.stdin.flush()
        assert chat.wait() == 0


def test_plain_chat_outlasts_the_meal_while_the_cooks_own_timer_runs(cook):
    cook.says("set a tea timer for two hours")
    cook.works_until(lambda: cook.view.finished)
    said = []
    with Service(cook.talk, callers_clock=True) as service:
        service.open(lambda _: Reply())
        chat_in_lines(service, service.watch(), ["cancel the tea timer", "help"], said.append)
    assert said == ["Cancelled the tea timer."]


def test_a_timer_without_a_name_goes_by_its_length(cook):
    shown = []
    with Service(cook.talk, callers_clock=True) as service:
        service.open(lambda _: Reply())
        chat_in_json(service, ['{"at": 1, "text": "timer for five minutes"}'], shown.append)
    assert [timer["name"] for timer in state_json(shown[-1])["timers"]] == ["5 min timer"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_lines_are_read_as_people_save_them(encoding, ending):
    reading, writing = os.pipe()
    os.write(writing, ending.join(["that’s done", "", "sauté"]).encode(encoding))
    os.close(writing)
    with os.fdopen(reading, "rb") as stream:
        assert list(read_lines(stream)) == ["that’s done", "", "sauté"]
