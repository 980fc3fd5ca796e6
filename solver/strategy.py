"""Which search does what, and when.

The beam is quick to a good plan, and best where the cooks' hands are the limit. The learning search is best
at proofs, and where a chain of steps or a scarce tool is the limit. They share the best plan and bound.
"""

from __future__ import annotations

import random
from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import replace
from itertools import count

from solver import hints, lanes, tastes
from solver.beam import BeamSearch
from solver.kernels.beam.records import Beam
from solver.kernels.learning.records import Learner
from solver.kernels.records import borrowed
from solver.lanes import Lane, until
from solver.layout import Layout
from solver.learning import LearningSearch
from solver.plan import Action
from solver.race import Race
from solver.schedule import WORST, as_plan

_MOST_THREADS = 8
_MOST_JOBS_TO_LEARN = 110
_MOST_JOBS_TO_BEAM_FIRST = 250
_SECONDS_TO_ENCODE_A_HOLD = 4e-4
"""The least time limit that is worth it, for each hold: encoding takes about a fifth of this."""
_WIDEST = 1024
_TIE_BREAK_SHARE = 0.06
_TIE_BREAK_SLICES = 4


class Strategy:
    """The searches of one solve. Leaving the `with` block gives their memory back."""

    def __init__(self, race: Race, stack: ExitStack) -> None:
        self.race, self.layout, self.clock, self._stack = race, race.layout, race.clock, stack
        self._beams: dict[tuple[int, bool], BeamSearch] = {}
        layout = self.layout
        in_time = len(layout.holds) * _SECONDS_TO_ENCODE_A_HOLD < self.clock.limit
        self._learner = None
        if in_time and 0 < len(layout.jobs) <= _MOST_JOBS_TO_LEARN:
            self._learner = LearningSearch(race, stack.enter_context(borrowed(Learner)))

    def search(self, threads: int, between: Callable[[], None]) -> None:
        """Find a plan; improve it and its bound on all threads; then serve it as early as may be."""
        race, clock = self.race, self.clock

        def is_over() -> bool:
            return race.is_settled or clock.is_up(1 - _TIE_BREAK_SHARE if race.best else 1)

        lanes.run([self._first_plan()], 1, is_over, between)
        if not is_over():
            lanes.run(self._lanes(min(threads, _MOST_THREADS)), threads, is_over, between)
        lanes.run([self._break_ties()], 1, clock.is_up, between)

    def _lanes(self, threads: int) -> list[Lane]:
        learning = [self._learn(self._learner)] if self._learner else []
        return learning + [self._roam(lane) for lane in range(max(1, threads - len(learning)))]

    def _beam(self, lane: int, backward: bool) -> BeamSearch:
        backward = backward and self.layout.is_fresh and bool(self.layout.jobs)
        if (lane, backward) not in self._beams:
            record = self._stack.enter_context(borrowed(Beam))
            self._beams[lane, backward] = BeamSearch(self.race, record, backward=backward)
        return self._beams[lane, backward]

    def _first_plan(self) -> Lane:
        forward = self._beam(0, False)
        if len(self.layout.jobs) <= _MOST_JOBS_TO_BEAM_FIRST:
            beam = self._beam(0, True) if self.layout.hot else forward
            yield from beam.sweep(
                2, tastes.usual(self.layout, beam.backward), retries=0 if self.race.best else 6
            )
        if (
            not self.race.best
            and self.layout.is_fresh
            and len(self.layout.problem.dishes) > 1
            and not self._learner
        ):
            yield from self._dish_by_dish()

    def _dish_by_dish(self) -> Lane:
        """Dishes that can each be cooked can be cooked one after another; and if one cannot, none is a menu."""
        problem, actions = self.layout.problem, list[Action]()
        for dish in problem.dishes:
            race = Race(Layout(replace(problem, dishes=(dish,), goal="fastest")), self.clock)
            with ExitStack() as stack:
                alone = Strategy(race, stack)
                both = lanes.in_turns([alone._first_plan(), *alone._lanes(1)])
                yield from until(both, lambda race=race: race.best or race.is_settled)
            if race.best is None:
                self.race.prove(WORST if race.is_proved else self.race.floor)
                return
            actions += as_plan(race.layout, race.best, 0, 0).actions
        if order := hints.order_of(self.layout, actions):
            self.race.offer(order)

    def _roam(self, lane: int) -> Lane:
        """Wider and wider beams, each way in turn, and between them narrow ones from parts of the best plan."""
        race, rng = self.race, random.Random(lane)
        width = 3
        for turn in count(lane):
            race.is_given_up |= race.is_proved and not self._learner
            width = min(_WIDEST, int(width * GROW))
            beam = self._beam(lane, self._goes_backward(turn))
            taste = tastes.varied(self.layout, beam.backward, rng, 0.5 if lane or turn > 1 else 0)
            yield from beam.sweep(width, taste, seed=rng.getrandbits(32), retries=1 if race.best else 8)
            if not race.best and self.layout.is_fresh and len(self.layout.problem.dishes) > 1 and turn == 1:
                yield from self._dish_by_dish()
            for _ in range(REDO):
                beam = self._beam(lane, rng.random() < 0.5)
                taste = tastes.varied(self.layout, beam.backward, rng, 0.5)
                keep = rng.uniform(0.15, 0.85)
                yield from beam.sweep(max(4, int(width * NARROW)), taste, seed=rng.getrandbits(32), keep=keep)

    def _goes_backward(self, turn: int) -> bool:
        """What keeps dishes hot happens at the end of the meal, so it is best settled first."""
        return turn % 4 != 3 if self.layout.hot else turn % 2 == 0

    def _learn(self, learner: LearningSearch) -> Lane:
        race, clock = self.race, self.clock

        def cools() -> bool:
            return bool(race.best and race.best.cooling)

        yield from until(learner.shortest(), lambda: cools() and clock.has_used(0.1))
        warmest = yield from until(learner.warmest(), lambda: not self._may_warm() or clock.has_used(0.6))
        if not cools():
            yield from learner.shortest()
        if cools() and (best := race.best):
            bounded = yield from until(learner.shortest(best.cooling), lambda: clock.has_used(0.75))
            shortened = False
            while not shortened and cools() and (best := race.best):
                shortened = yield from until(
                    learner.shorter(best), lambda best=best: race.limit()[:2] < best.cost[:2]
                )
                if shortened is False:
                    break
            race.is_given_up = bool(
                warmest is not False and bounded and shortened and race.floor[:2] >= race.limit()[:2]
            )
            if not cools():
                yield from learner.shortest()
        yield from self._roam(_MOST_THREADS)

    def _may_warm(self) -> bool:
        return self.race.floor[:2] < self.race.limit()[:2]

    def _break_ties(self) -> Lane:
        best = self.race.best
        if best is None or best.cost.serve == self.layout.serve:
            return
        yield from self._beam(0, False).sweep(4, tastes.SERVING, keep=0.5, ties=True)
        if self._learner and (best := self.race.best):
            slices = count(-_TIE_BREAK_SLICES - int(self.clock.elapsed * 0.3 / self.clock.slice))
            yield from until(self._learner.sooner(best), lambda: next(slices) >= 0)


GROW, REDO, NARROW = 1.5, 3, 0.5
