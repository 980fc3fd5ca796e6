"""The plan for the dishes that are ticked, sought in the background."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Future
from threading import Event, Lock, RLock, Thread

import solver
from assistant.home.folders import Home
from assistant.planning.first_plan import propose
from assistant.service.snapshot import Preview
from assistant.talk.choice import Choice
from recipes.errors import InputError

PLANNING = "Planning…"


class PlanPreview:
    """One search at a time: a new choice stops the search for the last. Any thread may call it.

    `show` is told how it goes, and `fail` of a fault of our own.
    """

    def __init__(
        self, home: Home, show: Callable[[Preview], object], fail: Callable[[Exception], object]
    ) -> None:
        self._home, self._show, self._fail = home, show, fail
        self._lock, self._searching, self._stop = RLock(), Lock(), Event()
        self._choice: Choice | None = None
        self._preview = Preview()
        self.ready: Future[None] = Future()
        """Done once a search can begin at once. It holds an InputError if closing came first."""

    def prepare(self) -> None:
        """Compile the solver, or load it, on a thread that quitting need not wait for."""
        Thread(target=self._prepare, name="preview", daemon=True).start()

    def close(self) -> None:
        """Stop any search, and let go of those who wait."""
        with self._lock:
            self.plan(None)
            if not self.ready.done():
                early = InputError("Cookalong closed before its solver was ready", "Open it again.")
                self.ready.set_exception(early)
        with self._searching:
            pass

    def plan(self, choice: Choice | None) -> None:
        """Seek this choice's plan, and show the last one meanwhile. None stands for no choice."""
        with self._lock:
            self._stop.set()
            self._choice, self._stop = choice, Event()
            if not (choice and choice.dishes):
                self._tell(Preview())
                return
            self._tell(Preview(self._preview.proposal, PLANNING))
            if self.ready.done() and not self.ready.exception():
                Thread(target=self._seek, args=(choice, self._stop), name="preview", daemon=True).start()

    def _prepare(self) -> None:
        """While the solver is compiled, plain plans are to be had. They give way once it is there."""
        try:
            solver.prepare(lambda _: self._take_up_solver())
        finally:
            self._take_up_solver()

    def _take_up_solver(self) -> None:
        with self._lock:
            if not self.ready.done():
                self.ready.set_result(None)
            self.plan(self._choice)

    def _seek(self, choice: Choice, stop: Event) -> None:
        with self._searching:
            if stop.is_set():
                return
            try:
                found = Preview(propose(choice.request(self._home), self._home, stop=stop))
            except (InputError, solver.NoPlanError) as error:
                found = Preview(fault=str(error))
            except Exception as error:
                self._fail(error)
                return
        with self._lock:
            if not stop.is_set():
                self._tell(found)

    def _tell(self, preview: Preview) -> None:
        self._preview = preview
        self._show(preview)
