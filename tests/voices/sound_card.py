"""A private PulseAudio, with a virtual microphone to play into and a virtual speaker to record."""

import shutil
import subprocess
import tempfile
import threading
import time
from bisect import bisect_left
from contextlib import suppress
from pathlib import Path

import numpy as np

from voices.audio import RATE

PROGRAMS = ("pulseaudio", "pactl", "pacat", "parec", "espeak-ng")
_RAW = ("--raw", "--format=float32le", f"--rate={RATE}", "--channels=1")
_AUDIBLE = 0.01
_TRIES = 4


def missing_programs():
    return [program for program in PROGRAMS if not shutil.which(program)]


def wait_for(condition, what, timeout=60):
    """Return the condition's value as soon as it is true."""
    deadline = time.monotonic() + timeout
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"waited {timeout} s for {what}")
        time.sleep(0.02)
    return value


def try_until(act, condition, what):
    """Act, and return the condition's value once it is true. An overloaded machine drops sound, as a noisy
    kitchen does, so the act is repeated if nothing comes of it."""
    for _ in range(_TRIES - 1):
        act()
        with suppress(TimeoutError):
            return wait_for(condition, what, timeout=15)
    act()
    return wait_for(condition, what)


class SoundCard:
    """Programs that are given `environment` use it. It can be stopped and started, like a USB device."""

    def __init__(self, rate=RATE, channels=1):
        self._folder = Path(tempfile.mkdtemp(prefix="pulse-"))
        self._format = f"rate={rate} channels={channels} norewinds=1"
        self._server = f"unix:{self._folder}/socket"
        self._processes = []
        self.environment = {"PULSE_SERVER": self._server, "PULSE_SOURCE": "mic.monitor", "PULSE_SINK": "spk"}

    def __enter__(self):
        self.plug_in()
        return self

    def __exit__(self, *_):
        self.pull_out()
        shutil.rmtree(self._folder)

    def plug_in(self):
        modules = (
            f"module-native-protocol-unix socket={self._folder}/socket auth-anonymous=1",
            *(f"module-null-sink sink_name={name} {self._format}" for name in ("mic", "spk")),
        )
        options = ("-n", "--exit-idle-time=-1", "--use-pid-file=no", "--disable-shm", "--realtime=no")
        home = {"HOME": str(self._folder), "XDG_RUNTIME_DIR": str(self._folder)}
        loads = [f"--load={module}" for module in modules]
        self._start(shutil.which("pulseaudio"), *options, *loads, env=home)
        wait_for(lambda: "spk" in self._control("list", "short", "sinks"), "PulseAudio")

    def pull_out(self):
        while self._processes:
            with self._processes.pop() as process:
                process.kill()

    def play(self, audio):
        """Make this sound at the microphone, and return when it is over."""
        command = ("pacat", "-s", self._server, "-d", "mic", "--latency-msec=100", *_RAW)
        subprocess.run(command, input=audio.astype("<f4").tobytes(), check=True)

    def loop_speaker_into_microphone(self):
        loop = ("source=spk.monitor", "sink=mic", "latency_msec=40", "adjust_time=0")
        assert self._control("load-module", "module-loopback", *loop)

    def add_microphone(self):
        """One that is no monitor, as the default. Without it, PulseAudio falls back on a monitor."""
        self._control("set-default-sink", "spk")
        module = self._control("load-module", "module-null-source", "source_name=usb").strip()
        self._control("set-default-source", "usb")
        return module

    def remove(self, module):
        self._control("unload-module", module)

    def record(self, sink="spk"):
        options = ("-s", self._server, "-d", f"{sink}.monitor", "--latency-msec=20", *_RAW)
        return Recording(self._start("parec", *options, stdout=subprocess.PIPE).stdout)

    def _start(self, *command, **options):
        self._processes.append(subprocess.Popen(command, stderr=subprocess.DEVNULL, **options))
        return self._processes[-1]

    def _control(self, *arguments):
        return subprocess.run(
            ("pactl", "-s", self._server, *arguments), capture_output=True, text=True
        ).stdout


class Recording:
    """All that a sink has played, in blocks of 10 ms, each with the time at which it arrived and its peak."""

    def __init__(self, stream):
        self.blocks = []
        threading.Thread(target=self._read, args=(stream,), daemon=True).start()

    def audio(self):
        return np.concatenate([samples for _, _, samples in self.blocks])

    def audible(self, since=0):
        """The times of the blocks that hold sound."""
        first = bisect_left(self.blocks, since, key=lambda block: block[0])
        return [at for at, peak, _ in self.blocks[first:] if peak > _AUDIBLE]

    def _read(self, stream):
        size = 4 * RATE // 100
        with suppress(ValueError):
            while len(block := stream.read(size)) == size:
                samples = np.frombuffer(block, "<f4")
                self.blocks.append((time.monotonic(), np.abs(samples).max(), samples))
