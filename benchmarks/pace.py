"""How well the profile predicts real cooks' times, and what a large one adds to a plan.

Run with `python -m benchmarks.pace`. It needs ../shared/data/step-times.csv.

A step's planned time is the other people's median. Half of a person's recordings go through the CSV
import as six bare columns; the rest are predicted from the loaded pace, as a plan would.
"""

import csv
import math
import random
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise, product
from pathlib import Path
from statistics import fmean, median

from assistant.home.folders import Home
from assistant.home.store.timings import Timing
from assistant.profile import Pace, load_pace
from assistant.profile.estimating.priors import Priors
from assistant.profile.estimating.timing import slowness
from assistant.profile.exchange.csv_file import import_csv
from assistant.profile.exchange.entries import REQUIRED
from assistant.profile.exchange.sheet import sheet_text
from benchmarks import shared
from recipes.recipe import Recipe, Step

SPLITS = 10
MEALS_SEEN = (0, 1, 2, 4, 8, 16, 24)
LARGE_PROFILE = 100_000
GRID = [
    Priors(skill=Priors().skill._replace(spread=skill), step=Priors().step._replace(spread=step), noise=noise)
    for skill, step, noise in product((0.06, 0.09, 0.14), (0.11, 0.17, 0.25), (0.2, 0.28, 0.4))
]

Recording = list[Timing]
Split = tuple[list[Timing], list[Timing]]
Predict = Callable[[Timing], float]


def read_people(path: Path) -> dict[str, list[Recording]]:
    """Each person's recordings, but for the steps that no one else did."""
    with path.open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    times = defaultdict(list)
    for row in rows:
        times[row["step"]].append((row["person"], float(row["seconds"])))
    people: dict[str, dict[str, Recording]] = defaultdict(lambda: defaultdict(list))
    for row in rows:
        person, dish = row["person"], row["recording"].partition("_")[0]
        if others := [seconds for other, seconds in times[row["step"]] if other != person]:
            timing = Timing(
                person, dish, row["step"], row["verb"], round(median(others)), float(row["seconds"])
            )
            people[person][row["recording"]].append(timing)
    return {person: list(recordings.values()) for person, recordings in sorted(people.items())}


def split(recordings: Sequence[Recording], seed: int, seen: int | None = None) -> Split:
    """Timings to learn from, in random order of recordings, and others to predict.

    That is half and half, or else `seen` recordings and those that are left after the most ever seen.
    """
    shuffled = random.Random(seed).sample(recordings, len(recordings))
    half = len(shuffled) // 2
    past, future = (
        (shuffled[:half], shuffled[half:]) if seen is None else (shuffled[:seen], shuffled[MEALS_SEEN[-1] :])
    )
    return [timing for one in past for timing in one], [timing for one in future for timing in one]


def imported(home: Home, timings: Sequence[Timing]) -> None:
    """Put timings in a home by way of a CSV file."""
    file = home.data / "timings.csv"
    file.write_text(sheet_text(REQUIRED, (map(str, timing[:6]) for timing in timings)), encoding="utf-8")
    import_csv(home, file)


def learnt(past: Sequence[Timing]) -> Pace:
    """The pace of a new user who imports these timings."""
    with tempfile.TemporaryDirectory() as folder:
        imported(home := Home.at(Path(folder)), past)
        return load_pace(home, past[0].user)


def as_recipe(timing: Timing) -> tuple[Recipe, Step]:
    """The step that a timing is of."""
    step = Step(timing.step, "", work=round(timing.planned), skill=timing.skill)
    return Recipe(timing.recipe, "", (step,)), step


def planned_by(pace: Pace) -> Predict:
    """The whole seconds that a plan allows."""
    return lambda timing: max(1, round(pace.work(*as_recipe(timing)).seconds))


def last_time(past: Sequence[Timing]) -> Predict:
    """The paper's rule."""
    last = {timing.step: timing.seconds for timing in past}
    return lambda timing: last.get(timing.step, timing.planned)


def shrinkage(past: Sequence[Timing]) -> Predict:
    """Means of what is left to explain, shrunk towards 0: the cook's, then the skill's, then the step's."""
    levels = (
        (lambda timing: timing.user, 5),
        (lambda timing: timing.skill, 8),
        (lambda timing: timing.step, 3),
    )
    effects: list[dict[str, float]] = []

    def explained(timing: Timing) -> float:
        return sum(found.get(key(timing), 0) for found, (key, _) in zip(effects, levels, strict=False))

    for key, doubt in levels:
        left = defaultdict(list)
        for timing in past:
            left[key(timing)].append(slowness(timing) - explained(timing))
        effects.append({name: sum(logs) / (len(logs) + doubt) for name, logs in left.items()})
    return lambda timing: timing.planned * math.exp(explained(timing))


RIVALS: dict[str, Callable[[Sequence[Timing]], Predict]] = {
    "The recipe's time": lambda _: lambda timing: timing.planned,
    "The paper's rule": last_time,
    "Plain shrinkage": shrinkage,
}


def misses(predict: Predict, future: Iterable[Timing]) -> Iterator[float]:
    """Each absolute log error."""
    return (abs(math.log(timing.seconds / predict(timing))) for timing in future)


def errors(splits: Sequence[Split], paces: Sequence[Pace]) -> dict[str, float]:
    """The mean absolute log error of each rival, and of the paces."""
    predictors = {name: [rival(past) for past, _ in splits] for name, rival in RIVALS.items()}
    predictors["Cookalong"] = list(map(planned_by, paces))
    return {
        name: fmean(
            miss for one, (_, future) in zip(each, splits, strict=True) for miss in misses(one, future)
        )
        for name, each in predictors.items()
    }


def coverage(splits: Sequence[Split], paces: Sequence[Pace]) -> float:
    """The share of real times inside their 80% interval."""
    return fmean(
        least <= timing.seconds <= most
        for pace, (_, future) in zip(paces, splits, strict=True)
        for timing in future
        for least, most in [pace.work(*as_recipe(timing)).likely]
    )


def tuned_without_each(people: dict[str, list[Split]]) -> float:
    """The error when each person is predicted with the priors in `GRID` that suit the other people best."""
    sums = {
        (person, priors): sum(
            sum(misses(planned_by(Pace(past, (), priors)), future)) for past, future in splits
        )
        for person, splits in people.items()
        for priors in GRID
    }
    total = 0.0
    for person in people:
        best = min(GRID, key=lambda priors: sum(sums[other, priors] for other in people if other != person))
        total += sums[person, best]
    return total / sum(len(future) for splits in people.values() for _, future in splits)


def own_scatter(people: dict[str, list[Recording]]) -> float:
    """About the error left if each person's true medians were known: how repeats differ, over √2."""
    repeats = defaultdict(list)
    for recordings in people.values():
        for recording in recordings:
            for timing in {timing.step: timing for timing in recording}.values():
                repeats[timing.user, timing.step].append(slowness(timing))
    return fmean(abs(a - b) for logs in repeats.values() for a, b in pairwise(logs)) / math.sqrt(2)


def load_milliseconds(count: int) -> float:
    """The median time to load a profile of so many timings, and estimate a menu of four dishes."""
    chance = random.Random(0)
    timings = []
    for number in range(count):
        dish, step = number // 10 % 200, number % 10
        seconds = round(60 * chance.lognormvariate(0.2, 0.4), 1)
        timings.append(Timing("Ann", f"dish-{dish}", f"step-{step}", f"skill-{step % 6}", 60, seconds))
    menu = list(map(as_recipe, timings[:40]))
    with tempfile.TemporaryDirectory() as folder:
        imported(home := Home.at(Path(folder)), timings)
        times = []
        for _ in range(9):
            start = time.perf_counter()
            pace = load_pace(home, "Ann", [recipe for recipe, _ in menu[::10]])
            for recipe, step in menu:
                pace.work(recipe, step)
            times.append(time.perf_counter() - start)
    return 1000 * median(times)


def main() -> None:
    """Print the figures as Markdown."""
    people = read_people(shared("data/step-times.csv"))
    halves = {person: [split(own, seed) for seed in range(SPLITS)] for person, own in people.items()}
    splits = [one for own in halves.values() for one in own]
    paces = [learnt(past) for past, _ in splits]
    figures = errors(splits, paces) | {"Cookalong, tuned without that person": tuned_without_each(halves)}
    recipe, paper, *_ = figures.values()
    print("| Estimate | Error | Against the recipe | Against the paper |\n|---|---|---|---|")
    for name, error in figures.items():
        print(f"| {name} | {error:.3f} | {error / recipe - 1:+.1%} | {error / paper - 1:+.1%} |")
    print(f"\nThe 80% intervals hold {coverage(splits, paces):.1%} of the real times.")
    print(f"A person's own repeats of a step put the least possible error near {own_scatter(people):.2f}.\n")
    print(f"| Meals seen | {' | '.join(RIVALS)} | Cookalong | In the 80% interval |\n{'|---' * 6}|")
    for seen in MEALS_SEEN:
        splits = [split(own, seed, seen) for own in people.values() for seed in range(3 * SPLITS)]
        paces = [Pace(past) for past, _ in splits]
        cells = " | ".join(f"{error:.3f}" for error in errors(splits, paces).values())
        print(f"| {seen} | {cells} | {coverage(splits, paces):.0%} |")
    print(
        f"\nA profile of {LARGE_PROFILE:,} timings adds {load_milliseconds(LARGE_PROFILE):.0f} ms to a plan."
    )


if __name__ == "__main__":
    main()
