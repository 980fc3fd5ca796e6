"""Running searches side by side. A search is a generator that pauses every millisecond or so."""

from __future__ import annotations

import os
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import ThreadPoolExecutor
from threading import Event
from typing import TypeVar

Lane = Generator[None, None, None]
_Result = TypeVar("_Result")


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


def in_turns(lanes: Sequence[Lane]) -> Lane:
    """One lane that gives each of these a slice in turn."""
    running = list(lanes)
    try:
        while running:
            for lane in running.copy():
                if next(lane, lane) is lane:
                    running.remove(lane)
                yield
    finally:
        for lane in lanes:
            lane.close()


def run(
    lanes: Sequence[Lane], threads: int, is_over: Callable[[], object], between: Callable[[], None]
) -> None:
    """Run the lanes until they end or all is over. `between` is called on this thread, between slices."""
    cancelled = Event()

    def work(lane: Lane, between: Callable[[], None] = lambda: None) -> None:
        try:
            for _ in until(lane, lambda: cancelled.is_set() or is_over()):
                between()
        except BaseException:
            cancelled.set()
            raise

    own, *others = (in_turns(lanes[first::threads]) for first in range(min(threads, len(lanes))))
    if not others:
        work(own, between)
        return
    with ThreadPoolExecutor(len(others), "solver") as pool:
        workers = [pool.submit(work, lane) for lane in others]
        work(own, between)
        for worker in workers:
            worker.result()
