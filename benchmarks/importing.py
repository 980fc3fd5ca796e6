"""How well and how quickly outside recipes import: `python -m benchmarks.importing`."""

from __future__ import annotations

import json
import re
import tempfile
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations
from pathlib import Path
from random import Random
from typing import Any

import solver
from assistant.cookbook.importing import Pasted, import_sources
from assistant.planning.menu import Menu
from assistant.planning.problem import build_problem
from assistant.planning.request import MealRequest
from benchmarks import shared
from recipes.files.kitchen_file import ordinary_kitchen
from recipes.files.recipe_file import read_recipe
from recipes.importing.draft import Draft
from recipes.importing.formats.sources import find_in_path
from recipes.importing.tidying import tidied
from recipes.library.review import doubts
from recipes.ordering import earlier_steps
from recipes.recipe import Recipe

KINDS = ("markdown", "cooklang", "web", "exports")
MENUS = 40
TIME_LIMIT = 2


def imported(source: str | Pasted) -> list[Recipe | None]:
    """Each recipe as it is read back from its file, or None for one that failed."""
    with tempfile.TemporaryDirectory() as folder:
        outcomes = list(import_sources([source], Path(folder), ordinary_kitchen()))
        return [
            read_recipe(each.recipe.path) if each.recipe and each.recipe.path else None for each in outcomes
        ]


def plan_of(recipes: Sequence[Recipe]) -> solver.Plan | None:
    problem = build_problem(MealRequest(Menu(tuple(recipes), ordinary_kitchen())))
    try:
        plan = solver.solve(problem, time_limit=TIME_LIMIT)
    except solver.NoPlanError:
        return None
    return None if list(solver.faults(problem, plan)) else plan


def lost_instructions(draft: Draft, recipe: Recipe) -> int:
    """How many instructions have a word, other than a joining "and", that none of their steps has."""

    def words(text: str) -> Counter[str]:
        return Counter(word for word in re.findall(r"\w+", text.casefold()) if word != "and")

    return sum(
        not (kept := [step.do for step in recipe.steps if step.source == number])
        or bool(words(instruction.text) - words(" ".join(kept)))
        for number, instruction in enumerate(tidied(draft).instructions, 1)
    )


def compare(labelled: dict[str, Any], recipe: Recipe) -> Counter[str]:
    """Counts of right and wrong. An order is kept if the one instruction ends before the other does."""
    steps = labelled["steps"]
    own = [[step for step in recipe.steps if step.source == n + 1] for n in range(len(steps))]
    earlier = earlier_steps(recipe.steps)
    needs: list[set[int]] = []
    for step in steps:
        needs.append({m for n in step["prequisites"] for m in (n, *needs[n])})

    def is_linked(first: int, second: int) -> bool:
        return any(a.id in earlier[b.id] for a in own[first] for b in own[second])

    counts: Counter[str] = Counter()
    for n, step in enumerate(steps):
        counts.update(
            "kept" if own[m][-1].id in earlier[own[n][-1].id] else "broken" for m in step["prequisites"]
        )
        is_unattended = sum(each.wait for each in own[n]) > sum(each.work for each in own[n])
        counts[["attended", "missed", "false", "found"][2 * is_unattended + bool(step["parallel"])]] += 1
    for m, n in combinations(range(len(steps)), 2):
        if m not in needs[n]:
            counts["tied" if is_linked(m, n) or is_linked(n, m) else "freed"] += 1
    return counts


def graph_scores(recipes: Sequence[dict[str, Any]]) -> tuple[float, float, float]:
    """Orders kept, independent pairs freed, and F1 for unattended steps, from the bare prose."""
    counts: Counter[str] = Counter()
    for labelled in recipes:
        [recipe] = imported(Pasted("\n".join(step["text"] for step in labelled["steps"])))
        assert recipe
        counts += compare(labelled, recipe)
    return (
        counts["kept"] / (counts["kept"] + counts["broken"]),
        counts["freed"] / (counts["freed"] + counts["tied"]),
        2 * counts["found"] / (2 * counts["found"] + counts["missed"] + counts["false"]),
    )


def graph_rows() -> Iterator[str]:
    labelled = json.loads(shared("data/labelled-steps.json").read_text(encoding="utf-8"))
    yield "| Labelled recipes | Orders kept (93%) | Pairs freed (40%) | Unattended F1 (0.85) |"
    yield "|---|---|---|---|"
    yield "| {} | {:.1%} | {:.1%} | {:.2f} |".format(len(labelled), *graph_scores(labelled))


def sample_rows(everything: list[Recipe]) -> Iterator[str]:
    yield "| Kind | Imported (98%) | Planned (all) | Instructions lost (0) | Doubts | CPU s a recipe (0.2) |"
    yield "|---|---|---|---|---|---|"
    for kind in KINDS:
        folder = shared(f"data/{kind}")
        start = time.process_time()
        results = imported(str(folder))
        seconds = (time.process_time() - start) / len(results)
        pairs = zip((found.content for found in find_in_path(folder)), results, strict=True)
        lost = sum(
            lost_instructions(draft, recipe) for draft, recipe in pairs if recipe and isinstance(draft, Draft)
        )
        recipes = [recipe for recipe in results if recipe]
        planned = sum(plan_of([recipe]) is not None for recipe in recipes)
        doubted = sum(len(list(doubts(recipe, ordinary_kitchen()))) for recipe in recipes)
        everything += recipes
        share = f"{len(recipes)} of {len(results)}"
        yield f"| {kind} | {share} | {planned} | {lost} | {doubted} | {seconds:.3f} |"


def menu_row(everything: Sequence[Recipe]) -> str:
    recipes = list({recipe.id: recipe for recipe in everything}.values())
    plans = [plan_of(Random(seed).sample(recipes, 3)) for seed in range(MENUS)]
    found = [plan for plan in plans if plan]
    hot = sum(not plan.cooling for plan in found)
    return f"Menus of three: {len(found)} of {MENUS} planned in {TIME_LIMIT} s, {hot} all hot."


def main() -> None:
    everything: list[Recipe] = []
    print(*graph_rows(), sep="\n", end="\n\n")
    for row in sample_rows(everything):
        print(row, flush=True)
    print(f"\n{menu_row(everything)}")


if __name__ == "__main__":
    main()
