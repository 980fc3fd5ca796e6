"""`cookalong cook --no-screen` on a virtual sound card."""

import os
import subprocess
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path

from tests.voices.sound_card import wait_for

_QUIET_SECONDS = 1.5


class ScreenlessMeal:
    """Its process, the lines that it has printed, and what its speaker has played."""

    def __init__(self, card, *dishes):
        command = (Path(sys.executable).with_name("cookalong"), "cook", *dishes, "--no-screen")
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        self._card, self.speaker = card, card.record()
        self.process = subprocess.Popen(command, env=os.environ | card.environment, bufsize=0, **pipes)
        self.lines = []
        self._reader = threading.Thread(target=self._read, daemon=True)
        self._reader.start()

    def __enter__(self):
        try:
            wait_for(lambda: "Listening." in self.lines and self.speaker.audible(), "the meal to start", 200)
            self.wait_for_quiet()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_):
        with self.process:
            self.process.kill()
            self._reader.join()

    def is_running(self):
        return self.process.poll() is None

    def obeyed(self):
        """What it has taken as spoken to it."""
        return [line for line in self.lines if line.startswith(">")]

    def type(self, text):
        """Type a line, and let the answer be spoken."""
        began = time.monotonic()
        with suppress(BrokenPipeError):
            self.process.stdin.write(f"{text}\n".encode())
        wait_for(lambda: self.speaker.audible(began) or not self.is_running(), f'an answer to "{text}"')
        self.wait_for_quiet()

    def cut_in(self, text, audio, after=0.8):
        """Type a line, speak over its answer from so many seconds in, and wait for all to be said."""
        began = time.monotonic()
        self.process.stdin.write(f"{text}\n".encode())
        first = wait_for(lambda: self.speaker.audible(began), f'an answer to "{text}"')[0]
        time.sleep(max(first + after - time.monotonic(), 0))
        began = time.monotonic()
        self._card.play(audio)
        assert len(self.speaker.audible(began)) > 20, "its answer was over before the cook spoke"
        self.wait_for_quiet()

    def tell(self, audio):
        """Speak, once it is quiet."""
        self.wait_for_quiet()
        self._card.play(audio)

    def wait_for_quiet(self):
        began = time.monotonic()

        def is_quiet():
            return time.monotonic() - max(self.speaker.audible(began), default=began) > _QUIET_SECONDS

        wait_for(is_quiet, "quiet", timeout=120)

    def _read(self):
        for line in self.process.stdout:
            self.lines.append(line.decode().strip())
