"""Set up what is missing, then run every check. With arguments, run only pytest, with those."""

import os
import subprocess
import sys

from environment import PROGRAMS, ROOT, set_up

LINTERS = (("ruff", "check", "."), ("ruff", "format", "--check", "."), ("mypy",), ("lint-imports",))
MODELS = (("voice", "install", "whisper", "--light"), ("model", "install", "language"))
# Compiled once here, the kernels are not compiled again by every test process.
COMPILE = ("python", "-c", "import solver; solver.prepare()")
# The tests by sound mostly wait, so one worker more than there are cores keeps those busy.
TESTS = ("pytest", "-q", "-n", str(min((os.cpu_count() or 1) + 1, 8)), "--dist", "worksteal")


def passes(program: str, *arguments: str) -> bool:
    print("$", program, *arguments, flush=True)
    return subprocess.call([PROGRAMS / program, *arguments], cwd=ROOT) == 0


if __name__ == "__main__":
    set_up(for_tests=True)
    for model in MODELS:
        if not passes("cookalong", *model):
            print("Going on without that model: the tests that need it will skip.")
    chosen = sys.argv[1:]
    checks = [COMPILE, ("pytest", *chosen)] if chosen else [*LINTERS, COMPILE, TESTS]
    failed = [check for check in checks if not passes(*check)]
    sys.exit(f"Failed: {'; '.join(map(' '.join, failed))}" if failed else 0)
