"""Running searches side by side, so that the outcome is the same on any number of threads.

A lane is a generator that pauses every millisecond or so. Lanes run in rounds of equal work, each on its own
incumbent, and tell each other what they have found between rounds, in a fixed order.
"""

from __future__ import annotations

import os
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from threading import Event
from typing import TypeVar

from solver.scheduling.incumbent import Incumbent

Lane = Generator[None, None, None]
Search = Callable[[Incumbent], Lane]
_Result = TypeVar("_Result")

_SHORTEST_ROUND, _LONGEST_ROUND, _ROUND_SHARE = 0.005, 0.05, 0.2


def cores() -> int:
    """How many this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def until(
    search: Generator[None, None, _Result], enough: Callable[[], object]
) -> Generator[None, None, _Result | None]:
    """The search, cut short with None once there is enough."""
    try:
        while not enough():
            next(search)
            yield
    except StopIteration as end:
        result: _Result = end.value
        return result
    finally:
        search.close()
    return None


def in_turns(incumbent: Incumbent, lanes: Sequence[Lane]) -> Lane:
    """One lane that shares its work evenly among these."""
    spent = dict.fromkeys(lanes, 0.0)
    try:
        while spent:
            lane, before = min(spent, key=spent.__getitem__), incumbent.meter.spent
            incumbent.meter.charge_for_python(1)
            if next(lane, lane) is lane:
                del spent[lane]
            else:
                spent[lane] += incumbent.meter.spent - before
            yield
    finally:
        for lane in lanes:
            lane.close()


class Stall:
    """Says when a search has gained nothing for so much work, nor for half as much as it had taken before."""

    def __init__(self, incumbent: Incumbent, seconds: float, margin: int = 0) -> None:
        """A tie that is better by no more than the margin is no gain."""
        self._incumbent, self._seconds, self._margin = incumbent, seconds, margin
        self._best, self._since = incumbent.best, incumbent.meter.spent

    def __call__(self, known: Incumbent) -> bool:
        """Only the incumbent that it was made with can stall: the other lanes follow that one."""
        if known is not self._incumbent or known.best is None:
            return False
        if known.best.beats(self._best, self._margin):
            self._best, self._since = known.best, known.meter.spent
        return known.meter.spent > self._since + max(self._seconds, self._since / 2)


class Rounds:
    """Runs searches until they are done or the time is up, and remembers whether that ever cut one short."""

    def __init__(self, threads: int, is_up: Callable[[], bool], between: Callable[[Incumbent], None]) -> None:
        """`between` is called on this thread, with what is known."""
        self.threads, self.is_up, self._between = threads, is_up, between
        self.is_cut_short = False

    def alone(self, incumbent: Incumbent, lane: Lane, is_done: Callable[[], object] = bool) -> None:
        """Run one lane on this thread. It stays open, and can be run on."""
        while not is_done():
            if self.is_up():
                self.is_cut_short = True
                return
            if next(lane, lane) is lane:
                return
            self._between(incumbent)

    def together(
        self,
        incumbent: Incumbent,
        first: Lane,
        others: Sequence[Search],
        spares: Sequence[Search],
        is_done: Callable[[Incumbent], object],
    ) -> None:
        """`first` works on the incumbent itself, and the others on copies.

        Spares run where there are threads to spare. They are only heard once the time is up.
        """
        searches = [*others, *spares[: max(0, self.threads - 1 - len(others))]]
        known = [incumbent, *(incumbent.fork() for _ in searches)]
        lanes = [first, *(search(own) for search, own in zip(searches, known[1:], strict=True))]
        heard, failed, ended = known[1 : 1 + len(others)], Event(), set[int]()

        def play(number: int, goal: float) -> None:
            own, lane = known[number], lanes[number]
            while own.meter.spent < goal and number not in ended and not (is_done(own) or failed.is_set()):
                if self.is_up():
                    self.is_cut_short = True
                    return
                own.meter.charge_for_python(1)
                if next(lane, lane) is lane:
                    ended.add(number)

        with ExitStack() as stack:
            for lane in lanes:
                stack.callback(lane.close)
            helpers = min(self.threads, len(lanes)) - 1
            pool = stack.enter_context(ThreadPoolExecutor(max(1, helpers), "solver"))
            stack.callback(failed.set)
            goal = incumbent.meter.spent
            while not (is_done(incumbent) or self.is_cut_short or ended.issuperset(range(1 + len(heard)))):
                goal += min(max(_SHORTEST_ROUND, _ROUND_SHARE * goal), _LONGEST_ROUND)
                playing = [pool.submit(play, number, goal) for number in range(1, 1 + helpers)]
                for number in (0, *range(1 + helpers, len(lanes))):
                    play(number, goal)
                for future in playing:
                    future.result()
                for other in heard:
                    incumbent.absorb(other)
                for other in known[1:]:
                    other.absorb(incumbent)
                self._between(incumbent)
        for other in known[1:] if self.is_cut_short else ():
            incumbent.absorb(other)
