"""Work in another process, where native code may crash, hang or print without harm.

`multiprocessing` will not do: forking hangs eSpeak, and spawning fails while Textual holds `sys.stderr`.
"""

from __future__ import annotations

import logging
import os
import pickle
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import IO, Any, TypeVar

from voices.errors import VoiceError

_log = logging.getLogger(__name__)
_Result = TypeVar("_Result")

_LAST_WORDS = 2000
"""How many bytes of a crashed child's standard error go to the log."""
_TOO_OLD = VoiceError(
    "This processor lacks instructions that a speech library needs",
    "Update Cookalong with all that it depends on. If that does not help, try the other speech model.",
)


class Channel:
    """Objects to and from the other process. Any thread may send."""

    def __init__(self, incoming: IO[bytes], outgoing: IO[bytes]) -> None:
        self._incoming, self._outgoing = incoming, outgoing
        self._sending = threading.Lock()

    def send(self, message: object) -> None:
        """Send a message, unless the other side has gone."""
        with self._sending, suppress(OSError, ValueError):
            self._outgoing.write(pickle.dumps(message))
            self._outgoing.flush()

    def __iter__(self) -> Iterator[Any]:
        """Each message, until the other side has gone."""
        with suppress(EOFError, OSError, ValueError, pickle.UnpicklingError):
            while True:
                yield pickle.load(self._incoming)


class Child:
    """A new interpreter that waits for functions, and calls each with its end of the channel."""

    def __init__(self) -> None:
        self._errors = tempfile.TemporaryFile()  # noqa: SIM115 - it lives as long as the process
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", "from voices.child import serve; serve()"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._errors,
            # Idle maths threads would spin, and Ctrl-C is for the parent to handle.
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1", "OMP_WAIT_POLICY": "PASSIVE"},
            process_group=0,
        )
        assert self._process.stdin
        assert self._process.stdout
        self._pipes = (self._process.stdout, self._process.stdin)
        self.channel = Channel(*self._pipes)

    def run(self, function: Callable[..., None], *arguments: object) -> None:
        self.channel.send((function, arguments))

    def kill(self) -> None:
        """End the process. Any thread may; the one that reads the channel then calls `close`."""
        self._process.kill()

    def close(self, *, crashed: bool = False) -> int:
        """Returns the exit status."""
        if crashed:
            with suppress(subprocess.TimeoutExpired):
                self._process.wait(1)
        self.kill()
        status = self._process.wait()
        if crashed:
            self._errors.seek(max(self._errors.seek(0, os.SEEK_END) - _LAST_WORDS, 0))
            _log.error("Speech code ended with %s: %s", status, self._errors.read().decode(errors="replace"))
        for file in (*self._pipes, self._errors):
            with suppress(OSError):
                file.close()
        return status


def call(
    function: Callable[..., _Result],
    *arguments: object,
    timeout: float,
    failure: VoiceError,
    child: Child | None = None,
) -> _Result:
    """Call a function in a process of its own, which then ends. If that crashes or hangs, raise `failure`."""
    child = child or Child()
    watchdog = threading.Timer(timeout, child.kill)
    watchdog.daemon = True
    watchdog.start()
    outcome: Any = failure
    try:
        child.run(_answer, function, arguments)
        outcome = next(iter(child.channel), failure)
    finally:
        watchdog.cancel()
        status = child.close(crashed=outcome is failure)
    if status == -signal.SIGILL:
        raise _TOO_OLD
    if isinstance(outcome, VoiceError):
        raise outcome
    result: _Result = outcome
    return result


def _answer(channel: Channel, function: Callable[..., object], arguments: tuple[object, ...]) -> None:
    try:
        channel.send(function(*arguments))
    except VoiceError as error:
        channel.send(error)


def serve() -> None:
    """The child's main program. What libraries print goes to standard error, clear of the channel."""
    channel = Channel(os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb"))
    os.dup2(2, 1)
    threading.excepthook = _end_with_thread
    for function, arguments in channel:
        function(channel, *arguments)
    os._exit(0)  # Sound libraries can hang in their exit handlers.


def _end_with_thread(failure: threading.ExceptHookArgs) -> None:
    threading.__excepthook__(failure)
    os._exit(1)
