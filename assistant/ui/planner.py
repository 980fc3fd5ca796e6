"""The plan for the dishes that are ticked, sought in the background."""

from __future__ import annotations

from collections.abc import Callable
from threading import Event, Lock

import solver
from assistant.home import Home
from assistant.planning import propose
from assistant.talk.choice import Choice
from assistant.ui.scene import Preview
from recipes.errors import InputError

PLANNING = "Planning…"


class Planner:
    """One search at a time. Its methods block, so they belong in workers."""

    def __init__(self, home: Home) -> None:
        self._home = home
        self._busy = Lock()

    def prepare(self, on_progress: Callable[[str], None]) -> None:
        """Compile the solver, or load it."""
        with self._busy:
            solver.prepare(on_progress)

    def preview(self, choice: Choice, stop: Event) -> Preview | None:
        """The choice's plan, or why it has none. None once it was told to stop."""
        with self._busy:
            try:
                found = (
                    None
                    if stop.is_set()
                    else Preview(propose(choice.order(self._home), self._home, stop=stop))
                )
            except (InputError, solver.NoPlanError) as error:
                found = Preview(fault=str(error))
        return None if stop.is_set() else found
