"""The screen's speed, its cost while waiting, and its memory: `python -m benchmarks.screen`.

Speed and cost are those of the installed command in a pseudo-terminal. Memory is that of the app in this
process, on a simulated clock. Sound is off. It needs Linux, and takes about ten minutes.
"""

import argparse
import asyncio
import fcntl
import gc
import os
import pty
import re
import select
import statistics
import struct
import subprocess
import sys
import tempfile
import termios
import time
from contextlib import contextmanager
from pathlib import Path

import solver
from assistant.home.folders import Home
from assistant.talk.choice import Choice
from assistant.talk.conversation import Conversation
from scripts.driving import LARGE, SMALL, Clock, driving

MENU = "hamburg-dinner"
SPACE, ENTER, LEFT, UP, END = b" ", b"\r", b"\x1b[D", b"\x1b[A", b"\x1b[F"
KEYS = [SPACE, SPACE, LEFT] * 2 + [LEFT, LEFT]
ROUNDS = 6
SECONDS_BETWEEN_KEYS = 0.83
SECONDS_WAITING = 30
HOURS = 4
SECONDS_A_FRAME = 4
END_OF_FRAME = b"\x1b[?2026l"


class RunningApp:
    """`cookalong cook` in a pseudo-terminal."""

    def __init__(self, process, terminal):
        self.process, self.terminal = process, terminal

    def read_until(self, pattern):
        output, end = b"", time.monotonic() + 120
        while not re.search(pattern, output, re.DOTALL):
            if not select.select([self.terminal], [], [], max(0, end - time.monotonic()))[0]:
                raise TimeoutError(f"The app never drew {pattern}")
            output += os.read(self.terminal, 1 << 20)

    def read_for(self, seconds):
        end = time.monotonic() + seconds
        while (left := end - time.monotonic()) > 0:
            if select.select([self.terminal], [], [], left)[0]:
                os.read(self.terminal, 1 << 20)

    def press(self, keys):
        os.write(self.terminal, keys)

    def cpu_seconds(self):
        fields = Path(f"/proc/{self.process.pid}/stat").read_text().rpartition(")")[2].split()
        return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


@contextmanager
def running(size, *arguments):
    ours, theirs = pty.openpty()
    fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", size[1], size[0], 9 * size[0], 18 * size[1]))
    command = [Path(sys.executable).with_name("cookalong"), "cook", *arguments]
    with tempfile.TemporaryDirectory() as home:
        environment = os.environ | {
            "COOKALONG_HOME": home,
            "TERM": "xterm-256color",
            "COLORTERM": "truecolor",
        }
        process = subprocess.Popen(command, stdin=theirs, stdout=theirs, stderr=theirs, env=environment)
        app = RunningApp(process, ours)
        try:
            app.read_until(rb"0 of \d+ done")
            # Say that whole frames are understood, so that the app marks where each one ends.
            app.press(b"\x1b[?2026;2$y")
            yield app
        finally:
            process.kill()
            process.wait()
            os.close(ours)
            os.close(theirs)


def key_to_repaint(size):
    """Milliseconds from each key to the end of the frame that shows the meal moved on, or back."""
    times, done = [], 0
    with running(size, MENU) as app:
        app.read_for(3)
        for key in KEYS * ROUNDS:
            done += 1 if key == SPACE else -1
            began = time.perf_counter()
            app.press(key)
            app.read_until(rb"(?<!\d)%d of \d+ done.*%s" % (done, re.escape(END_OF_FRAME)))
            times.append(1000 * (time.perf_counter() - began))
            app.read_for(SECONDS_BETWEEN_KEYS)
    return times


def share_of_a_core(size):
    """While the rice comes to the boil, with the countdown and two timers running."""
    with running(size, "steamed-rice") as app:
        for keys in (SPACE, SPACE, b"t", END, UP):
            app.press(keys)
            app.read_for(1)
        app.press(ENTER)
        app.read_until(rb"10 min timer")
        app.read_for(3)
        before = app.cpu_seconds()
        app.read_for(SECONDS_WAITING)
        return (app.cpu_seconds() - before) / SECONDS_WAITING


def resident_megabytes():
    gc.collect()
    return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 1e6


async def memory_by_hour(home):
    """A cook so slow that the meal takes all evening, who asks something every five minutes."""
    clock, readings = Clock(), []
    async with driving(Conversation(home, Choice((MENU,)), clock), Conversation.start, clock, LARGE) as app:
        for second in range(0, HOURS * 3600 + 1, SECONDS_A_FRAME):
            await app.wait(SECONDS_A_FRAME)
            if second % 300 == 0:
                await app.say("when do we eat?")
                await app.go_on()
            if second % 1800 == 0:
                readings.append(resident_megabytes())
    return readings


def main():
    sizes = {"{}x{}".format(*size): size for size in (SMALL, LARGE)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=("keys", "waiting", "memory"))
    parser.add_argument("--size", choices=sizes)
    wanted = parser.parse_args()
    os.environ["COOKALONG_SOUND"] = "off"
    solver.prepare(print)
    for name in [wanted.size] if wanted.size else sizes:
        if wanted.only in (None, "keys"):
            times = key_to_repaint(sizes[name])
            median, slow = statistics.median(times), statistics.quantiles(times, n=20, method="inclusive")[-1]
            print(f"{name}, key to repaint: median {median:.0f} ms, 95th percentile {slow:.0f} ms")
        if wanted.only in (None, "waiting"):
            print(f"{name}, while waiting: {share_of_a_core(sizes[name]):.1%} of a core")
    if wanted.only in (None, "memory"):
        with tempfile.TemporaryDirectory() as folder:
            readings = asyncio.run(memory_by_hour(Home.at(Path(folder))))
        print(f"Memory at each half hour of {HOURS}, in MB:", *(f"{reading:.0f}" for reading in readings))


if __name__ == "__main__":
    main()
