"""Which search does what, and when.

The beam is quick to a good plan, and best where the cooks' hands are the limit. The learning search is best
at proofs, and where a chain of steps or a scarce tool is the limit. They share the best plan and bound.
"""

from __future__ import annotations

import random
from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from itertools import count

from solver.beam import weights
from solver.beam.engine import BeamSearch
from solver.beam.kernels.records import Beam
from solver.clauses.engine import LearningSearch
from solver.clauses.kernels.records import Learner
from solver.native.records import borrowed
from solver.scheduling.incumbent import Incumbent
from solver.scheduling.schedule import Schedule
from solver.scheduling.threads import Lane, in_turns, run, until
from solver.search import stages

_MOST_THREADS = 8
_SMALL = 35
"""Up to this many steps, the learning search does best by itself."""
_MOST_JOBS_TO_NAME_COOKS = 45
_MOST_JOBS_TO_LEARN = 110
_MOST_JOBS_TO_BEAM_FIRST = 250
_SECONDS_TO_ENCODE_A_HOLD = 1e-4
_SECONDS_ALONE = 0.025
_NARROW, _WIDEST = 3, 2048
_CELLS_IN_ALL = 16 << 20
"""For the layers of every beam: 128 MB. A lane has two beams of two layers."""
_TIE_BREAK_SHARE = 0.04
_NEARLY = 1.01
"""A total within this factor of the floor lacks only the last seconds."""
_GROWTH = 1.3
_REDOS = 8


class Strategy:
    """The searches of one solve. They borrow their memory for as long as the stack is open."""

    def __init__(self, incumbent: Incumbent, stack: ExitStack, threads: int) -> None:
        self.incumbent, self.layout, self.clock, self._stack = (
            incumbent,
            incumbent.layout,
            incumbent.clock,
            stack,
        )
        self._threads = min(threads, _MOST_THREADS)
        self._beams: dict[tuple[int, bool], BeamSearch] = {}
        self._is_small = len(self.layout.jobs) <= _SMALL
        self._retries = 3 + len(self.layout.jobs) // 6
        self._learner: LearningSearch | None = None
        self._encoding_seconds = len(self.layout.holds) * _SECONDS_TO_ENCODE_A_HOLD
        if 0 < len(self.layout.jobs) <= _MOST_JOBS_TO_LEARN and 3 * self._encoding_seconds < self.clock.limit:
            self._learner = LearningSearch(incumbent, stack.enter_context(borrowed(Learner)))

    def search(self, between: Callable[[], None]) -> None:
        """Find a plan; improve it and its bound on all threads; then serve it as early as may be."""
        incumbent, clock = self.incumbent, self.clock

        def is_over() -> bool:
            return incumbent.is_settled or clock.is_up(1 - _TIE_BREAK_SHARE if incumbent.best else 1)

        run([self._first_plan()], 1, is_over, between)
        if not self._learner:
            run([self._dish_by_dish()], 1, is_over, between)
        searches = self.searches()
        # Most small menus are settled sooner than a second thread would pay for itself.
        while self._is_small and clock.elapsed < min(_SECONDS_ALONE, clock.limit / 3) and not is_over():
            next(searches[0])
        if not is_over():
            run(searches, self._threads, is_over, between)
        run([self._break_ties()], 1, clock.is_up, between)

    def searches(self) -> list[Lane]:
        """One for each thread, and at least one of each engine. The first is the best for a small menu."""
        if not self._learner:
            return [self._roam(lane) for lane in range(self._threads)]
        searches = [self._learn(self._learner), *map(self._roam, range(max(1, self._threads - 1)))]
        if len(self.layout.cooks) > 1 and len(self.layout.jobs) <= _MOST_JOBS_TO_NAME_COOKS:
            searches[1] = in_turns([searches[1], self._share_out()])
        return searches

    def _beam(self, lane: int, *, backward: bool) -> BeamSearch:
        backward = backward and self.layout.is_fresh and bool(self.layout.jobs)
        if (lane, backward) not in self._beams:
            record, cells = self._stack.enter_context(borrowed(Beam)), _CELLS_IN_ALL // (4 * self._threads)
            self._beams[lane, backward] = BeamSearch(self.incumbent, record, backward=backward, cells=cells)
        return self._beams[lane, backward]

    def _first_plan(self) -> Lane:
        """Making the forward beam brings the first lower bound, so it is made even if it does not run."""
        beam = self._beam(0, backward=False)
        if (self._learner and self._is_small) or len(self.layout.jobs) > _MOST_JOBS_TO_BEAM_FIRST:
            return
        retries = 0 if self.incumbent.best or self._learner else self._retries
        yield from beam.sweep(1, weights.usual(self.layout, backward=False), retries=retries)

    def _dish_by_dish(self) -> Lane:
        return stages.dish_by_dish(self.incumbent, any_plan)

    def _roam(self, lane: int) -> Lane:
        """Wider and wider beams, and between them others from parts of the best plan."""
        incumbent, rng, width = self.incumbent, random.Random(lane), _NARROW if self._learner else 0
        for turn in count(lane):
            incumbent.is_given_up |= incumbent.is_proved and not self._learner
            width = min(_WIDEST, int(width * _GROWTH) + 1)
            # What keeps dishes hot happens at the end of the meal, so it is best settled first.
            beam = self._beam(lane, backward=turn % 4 != 3 if self.layout.hot else turn % 4 == 1)
            weighting = weights.varied(self.layout, rng, backward=beam.backward)
            is_stuck = not incumbent.best or (beam.backward and incumbent.best.cooling)
            yield from beam.sweep(
                width, weighting, seed=rng.getrandbits(32), retries=self._retries if is_stuck else 0
            )
            if turn > lane:
                yield from self._dish_by_dish()
            yield from self._redo(lane, width, rng)

    def _redo(self, lane: int, width: int, rng: random.Random) -> Lane:
        """Keep one end of the best plan and search the rest again; then the other end."""
        for turn in range(_REDOS):
            beam = self._beam(lane, backward=turn % 2 == 0)
            weighting = weights.varied(self.layout, rng, backward=beam.backward)
            if best := self.incumbent.best:
                keep, seed = rng.uniform(0.1, 0.8), rng.getrandbits(32)
                yield from beam.redo(best, keep, self.incumbent.limit(), width, weighting, seed)

    def _learn(self, learner: LearningSearch) -> Lane:
        """Keep every dish hot if that can be done, and otherwise as many as can be."""
        incumbent, clock = self.incumbent, self.clock
        yield from until(learner.shortest(), lambda: incumbent.cools and clock.has_used(0.1))
        yield from until(learner.warmest(), lambda: incumbent.is_warmest or clock.has_used(0.4))
        if not self._is_small:
            yield from self._tighten()
        if incumbent.best and incumbent.cools:
            bounded = yield from until(learner.shortest(incumbent.best.cooling), partial(clock.has_used, 0.5))
            shortened = None
            while shortened is None and incumbent.cools:
                shortened = yield from until(
                    learner.shorter(incumbent.best), partial(self._is_warmer, incumbent.best)
                )
            incumbent.is_given_up = bool(bounded and shortened and incumbent.is_warmest)
        if not incumbent.cools:
            yield from learner.shortest()
        yield from self._roam(_MOST_THREADS)

    def _tighten(self) -> Lane:
        """A plan that was made for warmth alone is loose. Keep its end, and search the rest again."""
        incumbent, rng, failures = self.incumbent, random.Random(0), 0
        while failures < _REDOS and (best := incumbent.best):
            beam = self._beam(_MOST_THREADS, backward=True)
            weighting, keep = weights.varied(self.layout, rng, backward=beam.backward), rng.uniform(0.2, 0.6)
            found = yield from beam.redo(
                best, keep, incumbent.limit(), _NARROW, weighting, rng.getrandbits(32)
            )
            failures = 0 if found else failures + 1

    def _share_out(self) -> Lane:
        """Where the last seconds turn on how the cooks split the work, it pays to tell them apart."""
        while self.incumbent.limit() > (0, 0, _NEARLY * self.incumbent.floor.total):
            yield
        record = self._stack.enter_context(borrowed(Learner))
        yield from LearningSearch(self.incumbent, record, names_cooks=True).shortest()

    def _is_warmer(self, earlier: Schedule) -> bool:
        return self.incumbent.limit()[:2] < earlier.cost[:2]

    def _break_ties(self) -> Lane:
        """A short search, in step with what the rest took."""
        incumbent, clock = self.incumbent, self.clock
        if incumbent.best is None or incumbent.best.cost.serve <= incumbent.earliest_serve:
            return
        if not (self._learner and self._is_small):
            yield from self._beam(0, backward=False).redo(
                incumbent.best, 0.6, incumbent.best.cost, 2, weights.SERVING
            )
        if self._learner and clock.elapsed + self._encoding_seconds < clock.limit:
            yield from self._learner.sooner(incumbent.best)


def any_plan(incumbent: Incumbent) -> Lane:
    """Search on this thread until there is a plan, or it is clear that there is none."""
    with ExitStack() as stack:
        searches = in_turns(Strategy(incumbent, stack, 1).searches()[::-1])
        yield from until(searches, lambda: incumbent.best or incumbent.is_settled)
