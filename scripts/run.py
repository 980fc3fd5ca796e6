"""Set up what is missing, then run Cookalong. Arguments are passed on: `run.py plan miso-soup`."""

import os
import sys

from environment import PROGRAMS, set_up

if __name__ == "__main__":
    set_up(for_tests=False)
    os.execv(PROGRAMS / "cookalong", ["cookalong", *sys.argv[1:]])
