import json
import socket
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

from assistant.cookbook import remembered
from assistant.home.logs import log_file
from assistant.home.store.habits import Habit
from assistant.meal import find_unfinished
from tests.assistant.frontends.web.client import Client

HERE = ("--host", "127.0.0.1", "--port")


@contextmanager
def serve(*arguments):
    command = [Path(sys.executable).with_name("cookalong"), "serve", *arguments, *HERE, "0", "--json"]
    with subprocess.Popen(
        command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        try:
            yield Client(**json.loads(process.stdout.readline()))
        finally:
            process.terminate()
        assert (process.communicate(timeout=60), process.returncode) == ((b"", b""), 0)


def test_a_program_cooks_stops_and_resumes_with_the_same_key(home, cookalong):
    remembered.set_usual(home, Habit(("Sam", "Ada"), 8))
    with serve("miso-soup", "--time-limit", "0.2") as ask:
        assert len(ask.live()["cooks"]) == 1
        assert ask("/api/say", {"text": "quit"}).status == 200
        now = ask("/api/say", {"text": "done"}).json["now"]
    with socket.create_server(("127.0.0.1", 0)) as taken:
        refused = cookalong("serve", "pancakes", *HERE, taken.getsockname()[1])
    assert (refused.returncode, refused.stdout, "is in use" in refused.stderr) == (2, "", True)
    assert find_unfinished(home).titles == ("Miso soup",)
    with serve("--resume") as again:
        assert (again.key, again("/api/state").json["now"]) == (ask.key, now)
        assert cookalong("forget", "phones").returncode == 0
        assert again("/api/state").status == 401
    assert not log_file(home).exists() or ask.key not in log_file(home).read_text()
