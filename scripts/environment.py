"""Sets up what Cookalong needs, with nothing but Python: a private environment, and system packages."""

from __future__ import annotations

import ctypes.util
import hashlib
import importlib.util
import os
import shutil
import subprocess
import sys
from pathlib import Path

from platforms import this_platform, why_unsupported

ROOT = Path(__file__).resolve().parents[1]
VENV = ROOT / ".venv"
PROGRAMS = VENV / "bin"

# For each package manager: how it installs, the packages for sound, and those that the tests need.
_MANAGERS = {
    "apt-get": (
        "install -y --no-install-recommends",
        "libportaudio2 espeak-ng libespeak-ng1 libasound2-plugins libatomic1",
        "pulseaudio pulseaudio-utils chromium qemu-user",
    ),
    "dnf": ("install -y", "portaudio espeak-ng", ""),
    "pacman": ("-S --needed --noconfirm", "portaudio espeak-ng", ""),
    "zypper": ("--non-interactive install", "libportaudio2 espeak-ng", ""),
}
# A sound card, a voice, a browser and an old processor.
_TEST_PROGRAMS = ("pulseaudio", "paplay", "espeak-ng", "chromium", "qemu-x86_64")
# The compilers outlive the call, and work while the user chooses a first meal.
_START_COMPILING = "import solver; solver.prepare_in_background()"


def set_up(*, for_tests: bool) -> None:
    """Install whatever is missing. With all in place, this takes a moment and needs no network."""
    stamp = VENV / ("set-up-for-tests" if for_tests else "set-up")
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    fresh = not (stamp.exists() and stamp.read_text() == wanted and (PROGRAMS / "python").exists())
    if fresh and (refusal := why_unsupported(this_platform())):
        sys.exit(refusal)
    _set_up_system(for_tests=for_tests, may_install=fresh or for_tests)
    if fresh:
        _install_project(".[dev]" if for_tests else ".")
        stamp.write_text(wanted)
        _succeeds([str(PROGRAMS / "python"), "-c", _START_COMPILING], quietly=True)


def _install_project(target: str) -> None:
    _tell("Installing Cookalong into .venv. This takes a minute or two, once.")
    if not (PROGRAMS / "pip").exists() or not (PROGRAMS / "python").exists():
        if not importlib.util.find_spec("ensurepip") and shutil.which("apt-get"):
            _install_system_packages("apt-get", ["python3-venv"], may_install=True)
        if not _succeeds([sys.executable, "-m", "venv", "--clear", str(VENV)]):
            sys.exit("Python could not make an environment. Install its venv module, and run this again.")
    if not _succeeds([str(PROGRAMS / "python"), "-m", "pip", "install", "--quiet", "--editable", target]):
        sys.exit("The install failed: see above. Check the network, and run this again.")


def _set_up_system(*, for_tests: bool, may_install: bool) -> None:
    if sys.platform != "linux":
        return  # Elsewhere the wheels bring PortAudio, and the system has a voice.
    manager = next(filter(shutil.which, _MANAGERS), None)
    _, sound, test_packages = _MANAGERS.get(manager or "", ("", "", ""))
    packages = []
    if not all(map(ctypes.util.find_library, ("portaudio", "espeak-ng"))):
        packages = sound.split()
        if not manager:
            _tell("For sound, install PortAudio and eSpeak NG. Going on without.")
    if for_tests and test_packages and not all(map(shutil.which, _TEST_PROGRAMS)):
        packages = [*sound.split(), *test_packages.split()]
    if manager and packages and not _install_system_packages(manager, packages, may_install=may_install):
        _tell("Going on without sound.")


def _install_system_packages(manager: str, packages: list[str], *, may_install: bool) -> bool:
    """Install them if that needs no password; otherwise print the line to run."""
    install = [manager, *_MANAGERS[manager][0].split(), *packages]
    sudo = [] if os.geteuid() == 0 else ["sudo", "-n"]
    if may_install and _succeeds([*sudo, "true"], quietly=True):
        _tell(f"Installing {', '.join(packages)}.")
        unasked = [*sudo, "env", "DEBIAN_FRONTEND=noninteractive"]
        if manager == "apt-get":
            _succeeds([*unasked, manager, "update"], quietly=True)
        if _succeeds([*unasked, *install], quietly=True):
            return True
    _tell(f"Some system packages are missing. To add them, run:\n    sudo {' '.join(install)}")
    return False


def _succeeds(command: list[str], *, quietly: bool = False) -> bool:
    """Standard output is left to Cookalong itself, whose JSON may be on its way to another program."""
    output = subprocess.DEVNULL if quietly else sys.stderr
    try:
        return subprocess.call(command, cwd=ROOT, stdin=subprocess.DEVNULL, stdout=output, stderr=output) == 0
    except OSError:
        return False


def _tell(text: str) -> None:
    print(text, file=sys.stderr, flush=True)
