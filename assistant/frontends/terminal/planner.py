"""The plan for the dishes that are ticked, sought in the background."""

from __future__ import annotations

import asyncio
from collections.abc import Callable
from functools import partial
from threading import Event, Lock, Thread

from textual.app import App

import solver
from assistant.frontends.terminal.scene import Preview
from assistant.home.folders import Home
from assistant.planning.first_plan import propose
from assistant.talk.choice import Choice
from recipes.errors import InputError

PLANNING = "Planning…"


class PlanPreview:
    """One search at a time: a new choice stops the search for the last. `show` is told how it goes."""

    def __init__(self, app: App[None], home: Home, show: Callable[[Preview], object]) -> None:
        self._app, self._home, self._show = app, home, show
        self._busy, self._stop = Lock(), Event()
        self._choice: Choice | None = None
        self._preview = Preview()
        self._compiling = ""
        self._settled, self._closed = Event(), False
        self.ready = asyncio.Event()
        """Set once a search can begin at once."""

    def prepare(self) -> None:
        """Compile the solver, or load it, on a thread that quitting need not wait for."""
        Thread(target=self._prepare, name="prepare", daemon=True).start()

    def wait(self) -> None:
        """Hold this thread until the solver is ready. Raises InputError if the app closes first."""
        self._settled.wait()
        if self._closed and not self.ready.is_set():
            raise InputError("Cookalong closed before its solver was ready", "Open it again.")

    def close(self) -> None:
        """Stop any search, and let go of those who wait."""
        self.plan(None)
        self._closed = True
        self._settled.set()

    def plan(self, choice: Choice | None) -> None:
        """Seek this choice's plan, and show the last one meanwhile. None stands for no choice."""
        self._stop.set()
        self._choice, self._stop = choice, Event()
        if not (choice and choice.dishes):
            self._tell(Preview())
            return
        self._tell(Preview(self._preview.proposal, PLANNING))
        if self.ready.is_set():
            search = partial(self._seek, choice, self._stop)
            self._app.run_worker(search, thread=True, exclusive=True, group="plan")

    def _prepare(self) -> None:
        def note(sentence: str) -> None:
            self._app.call_later(self._note_compiling, sentence)

        try:
            solver.prepare(note)
        finally:
            note("")

    def _note_compiling(self, sentence: str) -> None:
        self._compiling = sentence
        if not sentence:
            self.ready.set()
            self._settled.set()
        self.plan(self._choice)

    def _seek(self, choice: Choice, stop: Event) -> None:
        with self._busy:
            if stop.is_set():
                return
            try:
                found = Preview(propose(choice.request(self._home), self._home, stop=stop))
            except (InputError, solver.NoPlanError) as error:
                found = Preview(fault=str(error))
        self._app.call_later(self._found, found, stop)

    def _found(self, preview: Preview, stop: Event) -> None:
        if not stop.is_set():
            self._tell(preview)

    def _tell(self, preview: Preview) -> None:
        self._preview = preview
        self._show(Preview(progress=self._compiling) if self._compiling else preview)
