"""Which search does what, and when.

The learning search is best at proofs, and where a chain of steps or a scarce tool is the limit. The beam is
best where the cooks' hands are. Annealing always finds a plan soon, and knows every rule.
"""

from __future__ import annotations

import random
from collections.abc import Callable
from contextlib import ExitStack
from itertools import count

from solver.annealing.engine import Annealing
from solver.annealing.kernels.records import Annealer
from solver.beam import weights
from solver.beam.engine import BeamSearch
from solver.beam.kernels.records import Beam
from solver.beam.scope import can_go_backward
from solver.clauses.engine import LearningSearch
from solver.clauses.kernels.records import Learner
from solver.native import loader
from solver.native.records import borrowed
from solver.scheduling.incumbent import Allowance, Incumbent
from solver.scheduling.kernels.records import FOREVER, SOONEST
from solver.scheduling.lanes import Lane, in_turns, until
from solver.search import stages

SPARE_LANES = 6
SMALL = 35
"""Up to this many steps, the learning search does best by itself."""
MOST_JOBS_TO_LEARN = 130
SECONDS_TO_BOUND = 0.1
"""Like all seconds here, of counted work."""
_MOST_JOBS_TO_NAME_COOKS = 45
_MOST_JOBS_TO_ANNEAL = 250
_SECONDS_ALL_HOT = 0.02
_SECONDS_TO_SERVE_SOONER = 0.005
_NARROW, _WIDEST = 3, 2048
_CELLS = 2 << 20
"""For one layer: 16 MB. A lane has two beams of two layers, and the spare lanes share one lane's worth."""
_NEARLY = 1.01
"""A total within this factor of the floor lacks only the last seconds."""
_GROWTH = 1.3
_REDOS = 8
_TURNS_TO_FIND_A_PLAN = 3


def any_plan(incumbent: Incumbent) -> Lane:
    """Search on this thread until there is a plan, or it is clear that there is none."""
    with ExitStack() as stack:
        learns = len(incumbent.layout.jobs) <= MOST_JOBS_TO_LEARN and loader.is_loaded("clauses")
        finder, prover = (Searcher(incumbent, stack, seed, learns=learns) for seed in (1, 0))
        searches = in_turns(incumbent, [finder.roam(), prover.lead()])
        yield from until(searches, lambda: incumbent.best or incumbent.is_proved)


def bound_at_the_outset(incumbent: Incumbent) -> None:
    """Note the beam's bound before any move. The rules that it does not know could only raise it."""
    layout = incumbent.layout
    if loader.is_loaded("beam") and (layout.goal != SOONEST or layout.is_plain):
        with borrowed(Beam) as record:
            BeamSearch(incumbent, record, backward=False)


class Searcher:
    """The engines of one lane. They borrow their memory for as long as the stack is open.

    An engine holds one search at a time, so two lanes that take turns must not use the same.
    """

    def __init__(self, incumbent: Incumbent, stack: ExitStack, seed: int, *, learns: bool) -> None:
        self.incumbent, self.layout, self._stack, self._seed = incumbent, incumbent.layout, stack, seed
        self._rng, self._jobs = random.Random(seed), len(self.layout.jobs)
        self._learns, self._has_beam = learns, self.layout.is_plain and loader.is_loaded("beam")
        self._retries = 3 + self._jobs // 6
        self._beams: dict[bool, BeamSearch] = {}
        self._learner: LearningSearch | None = None
        self._annealing: Annealing | None = None

    @property
    def learner(self) -> LearningSearch:
        """Made when it is first wanted, as are the other engines."""
        if self._learner is None:
            self._learner = LearningSearch(self.incumbent, self._stack.enter_context(borrowed(Learner)))
        return self._learner

    @property
    def annealing(self) -> Annealing:
        """This lane's annealer."""
        if self._annealing is None:
            record = self._stack.enter_context(borrowed(Annealer))
            self._annealing = Annealing(self.incumbent, record, self._seed)
        return self._annealing

    def first_plan(self) -> Lane:
        """The first bound, and for all but a small menu, some plan."""
        incumbent = self.incumbent
        bound_at_the_outset(incumbent)
        if self._learns and self._jobs <= SMALL:
            return
        if not incumbent.best and self._jobs <= _MOST_JOBS_TO_ANNEAL:
            yield from until(self.annealing.run(100 * self._jobs + 1), lambda: incumbent.best)
        if self._has_beam and self._jobs <= _MOST_JOBS_TO_ANNEAL:
            yield from self._beam(backward=False).sweep(1, weights.usual(self.layout, backward=False))
        if self._has_beam and self._jobs > MOST_JOBS_TO_LEARN:
            yield from stages.in_stages(incumbent, any_plan)

    def lead(self) -> Lane:
        """The lane that proves: every dish hot if that can be done, and otherwise as many as can be."""
        incumbent = self.incumbent
        if self._learns:
            yield from until(self.learner.shortest(incumbent.all_hot), self._needs_another_question)
            if self.layout.hot and (incumbent.cools or not incumbent.best):
                yield from self.learner.warmest()
            for way in self._ways() if self.layout.spans_all_work else ():
                yield from self._wash_least(way)
            for way in self._ways():
                yield from self.learner.shortest(way)
        yield from self.roam()

    def roam(self) -> Lane:
        """The lane that finds: beams and annealing by turns."""
        lanes = [self._sweep()] if self._has_beam else []
        if self._jobs <= MOST_JOBS_TO_LEARN or not (lanes and self.incumbent.best):
            lanes.append(self._anneal())
        return in_turns(self.incumbent, lanes)

    def share_out(self, lane: Lane) -> Lane:
        """The lane; and by turns, once only seconds are left, a search that tells the cooks apart."""
        incumbent = self.incumbent
        if self._learns and len(self.layout.cooks) > 1 and self._jobs <= _MOST_JOBS_TO_NAME_COOKS:
            while not (incumbent.is_warmest and incumbent.limit().span < _NEARLY * incumbent.floor.span):
                yield next(lane)
            lane = in_turns(incumbent, [lane, self._name_cooks()])
        yield from lane

    def _name_cooks(self) -> Lane:
        learner = LearningSearch(
            self.incumbent, self._stack.enter_context(borrowed(Learner)), names_cooks=True
        )
        for way in self._ways():
            yield from learner.shortest(way)

    def break_ties(self) -> Lane:
        """A short search, in step with what the rest took."""
        incumbent = self.incumbent
        if (best := incumbent.best) is None or not self._jobs:
            return
        if self.layout.packs_from < FOREVER:
            for trials in (50, 200):
                yield from self.annealing.run(trials * self._jobs)
        elif best.cost.tie > incumbent.earliest_serve:
            if self._has_beam and not (self._learns and self._jobs <= SMALL):
                beam = self._beam(backward=False)
                beam.allow(incumbent.allowance_of(best.cooling))
                yield from beam.redo(best, 0.6, 2, weights.serving(self.layout), tie=best.cost.tie)
            if self._learns:
                yield from self.learner.sooner(_SECONDS_TO_SERVE_SOONER + incumbent.meter.spent / 20)

    def bound(self, seconds: float) -> Lane:
        """Raise the bound on the plans that keep the same dishes hot as the best, however cold the others."""
        incumbent, best = self.incumbent, self.incumbent.best
        if self._learns and best and best.cooling and incumbent.bound_of(best) < best.cost.span:
            freely = incumbent.allowance_of(best.cooling, freely=True)
            if self.layout.spans_all_work:
                yield from until(self.learner.lightest(freely), self._after(seconds))
            yield from until(self.learner.shortest(freely), self._after(seconds))

    def _after(self, seconds: float) -> Callable[[], bool]:
        meter = self.incumbent.meter
        end = meter.spent + seconds
        return lambda: meter.spent > end

    def _needs_another_question(self) -> bool:
        incumbent = self.incumbent
        is_cold = bool(self.layout.hot) and (incumbent.cools or not incumbent.best)
        is_slow = incumbent.meter.spent > _SECONDS_ALL_HOT and (is_cold or self.layout.spans_all_work)
        return is_slow or incumbent.floor.cooling > 0

    def _wash_least(self, way: Allowance) -> Lane:
        """The plan with least washing has time to spare everywhere. Annealing takes that out."""
        yield from until(self.learner.lightest(way), self._after(SECONDS_TO_BOUND))
        found = self.learner.latest
        if self._jobs > SMALL and found and found.cost[:2] == self.incumbent.limit()[:2]:
            for _ in range(2):
                yield from self.annealing.run(100 * self._jobs, 0.3, found.order)

    def _ways(self) -> list[Allowance]:
        """The allowances in which a shorter plan may lie that is as hot as the best, the best's own first."""
        incumbent, best = self.incumbent, self.incumbent.best
        own = incumbent.allowance_of(best.cooling if best else {})
        ways = dict.fromkeys([own, *incumbent.ways])
        return [way for way in ways if incumbent.lower_bound(way) < incumbent.limit().span]

    def _beam(self, *, backward: bool) -> BeamSearch:
        backward = backward and can_go_backward(self.layout)
        if backward not in self._beams:
            record = self._stack.enter_context(borrowed(Beam))
            cells = _CELLS if self._seed < 2 else _CELLS // SPARE_LANES
            self._beams[backward] = BeamSearch(self.incumbent, record, backward=backward, cells=cells)
        return self._beams[backward]

    def _anneal(self) -> Lane:
        bounded: set[int] = set()
        for turn in count():
            trials = min(1000, 20 * 1.5 ** min(turn, 20)) * self._jobs
            yield from self.annealing.run(1 + int(trials), 1 if turn % 2 else 0.3)
            if turn == _TURNS_TO_FIND_A_PLAN and not self.incumbent.best and self._has_beam:
                yield from stages.in_stages(self.incumbent, any_plan)
            # In case the time runs out, each set of cooling dishes gets its bound as it comes.
            best, is_slow = self.incumbent.best, self.incumbent.meter.spent > 3 * SECONDS_TO_BOUND
            if best and is_slow and self.layout.goal != SOONEST and best.cooling.keys() != bounded:
                bounded = set(best.cooling)
                yield from self.bound(SECONDS_TO_BOUND / 2)

    def _sweep(self) -> Lane:
        """Wider and wider beams, and between them others from parts of the best plan."""
        incumbent, rng, width = self.incumbent, self._rng, _NARROW if self._learns else 0
        for turn in count(self._seed - 1):
            width = min(_WIDEST, int(width * _GROWTH) + 1)
            # What keeps dishes hot happens at the end of the meal, so it is best settled first.
            beam = self._beam(backward=turn % 4 != 3 if self.layout.hot else turn % 4 == 1)
            weighting = weights.varied(self.layout, rng, backward=beam.backward)
            ways = self._ways() if incumbent.best and incumbent.is_warmest else []
            beam.allow(rng.choice(ways) if ways else None)
            is_stuck = not incumbent.best or (beam.backward and not incumbent.is_warmest)
            yield from beam.sweep(
                width, weighting, seed=rng.getrandbits(32), retries=self._retries if is_stuck else 0
            )
            yield from self._redo(width)

    def _redo(self, width: int) -> Lane:
        """Keep one end of the best plan and search the rest again; then the other end."""
        rng = self._rng
        for turn in range(_REDOS):
            beam = self._beam(backward=turn % 2 == 0)
            weighting = weights.varied(self.layout, rng, backward=beam.backward)
            if best := self.incumbent.best:
                keep, seed = rng.uniform(0.1, 0.8), rng.getrandbits(32)
                is_warmest = self.incumbent.is_warmest or turn % 4 > 1
                beam.allow(self.incumbent.allowance_of(best.cooling) if is_warmest else None)
                yield from beam.redo(best, keep, width, weighting, seed=seed)
