"""Keeping the machine and its screen awake while a meal is cooked."""

from __future__ import annotations

import logging
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from threading import Event, Thread

_log = logging.getLogger(__name__)

# Each holds its lock while `cat` runs, and `cat` ends when our end of its pipe closes: even after a kill.
_INHIBITORS = (
    ("systemd-inhibit", "--what=idle", "--who=Cookalong", "--why=A meal is being cooked", "cat"),
    ("systemd-inhibit", "--what=sleep", "--who=Cookalong", "--why=A meal is being cooked", "cat"),
    ("gnome-session-inhibit", "--inhibit", "idle:suspend", "--reason", "A meal is being cooked", "cat"),
    # This one gives its command a pipe of its own, which never closes, so `cat` is pointed at ours.
    ("kde-inhibit", "--power", "--screenSaver", "--", "sh", "-c", 'exec cat "/proc/$PPID/fd/0"'),
    ("caffeinate", "-di", "cat"),
)
_SECONDS_BETWEEN_NUDGES = 45
_CONSOLE_BLANK_SECONDS = Path("/sys/module/kernel/parameters/consoleblank")


@contextmanager
def stay_awake() -> Iterator[None]:
    """Hold off sleep and blanking by every means that this machine has. None of them can fail the meal."""
    with ExitStack() as stack:
        for command in _INHIBITORS:
            if shutil.which(command[0]):
                stack.enter_context(_holding(command))
        if os.environ.get("DISPLAY") and shutil.which("xset"):
            stack.enter_context(_nudging_x11())
        if on_linux_console():
            stack.enter_context(_console_unblanked())
        yield


def means_to_stay_awake() -> list[str]:
    """The programs here that can hold off sleep."""
    return sorted({command[0] for command in _INHIBITORS if shutil.which(command[0])})


def on_linux_console() -> bool:
    """Whether the screen is the kernel's own text console."""
    try:
        return re.fullmatch(r"/dev/tty\d+", os.ttyname(1)) is not None
    except (OSError, AttributeError):
        return False


@contextmanager
def _holding(command: tuple[str, ...]) -> Iterator[None]:
    try:
        holder = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
        )
    except OSError as error:
        _log.warning("%s did not start: %s", command[0], error)
        yield
        return
    try:
        yield
    finally:
        try:
            holder.communicate(timeout=2)
        except subprocess.TimeoutExpired:
            holder.kill()
            holder.wait()


@contextmanager
def _nudging_x11() -> Iterator[None]:
    """Restart the screen saver's countdown, which changes no setting that would need putting back."""
    done = Event()

    def nudge() -> None:
        while not done.wait(_SECONDS_BETWEEN_NUDGES):
            with suppress(OSError, subprocess.TimeoutExpired):
                subprocess.run(("xset", "s", "reset"), capture_output=True, timeout=5, check=False)

    Thread(target=nudge, name="stay-awake", daemon=True).start()
    try:
        yield
    finally:
        done.set()


@contextmanager
def _console_unblanked() -> Iterator[None]:
    """ESC [ 9 ; n ] sets the console's blanking time to n minutes, and 0 turns it off."""
    try:
        minutes = int(_CONSOLE_BLANK_SECONDS.read_text()) // 60
    except (OSError, ValueError):
        minutes = 0
    print("\x1b[9;0]", end="", file=sys.__stdout__, flush=True)
    try:
        yield
    finally:
        print(f"\x1b[9;{minutes}]", end="", file=sys.__stdout__, flush=True)
