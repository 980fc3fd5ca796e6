"""How well and how quickly outside recipes import: `python -m benchmarks.importing [--tuned]`.

Every figure is of the third of each data set that nobody reads or tunes on; `--tuned` takes the rest instead.
"""

from __future__ import annotations

import json
import re
import sys
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from random import Random
from statistics import median

import solver
from assistant.planning.menu import Menu
from assistant.planning.problem import build_problem
from assistant.planning.request import MealRequest
from benchmarks import is_set_aside, shared
from benchmarks.samples import SETS, samples
from recipes.files.kitchen_file import ordinary_kitchen
from recipes.files.recipe_file import parse_recipe, recipe_text
from recipes.importing.building import checks
from recipes.importing.building.infer import infer
from recipes.importing.draft import Draft, Paragraph
from recipes.importing.tidying import tidied
from recipes.ordering import earlier_steps
from recipes.recipe import Recipe, Step

MENUS = 30
TIME_LIMIT = 1
ONE_SITTING = 3 * 3600
KITCHEN = ordinary_kitchen()


def imported(draft: Draft) -> Recipe:
    """As it is read back from its file."""
    recipe = infer(draft, KITCHEN).recipe
    return parse_recipe(recipe_text(recipe), recipe.id)


def from_prose(lines: Sequence[str]) -> Recipe:
    return imported(Draft("Dish", tuple(map(Paragraph, lines))))


def plan_of(recipes: Sequence[Recipe], seconds: float = TIME_LIMIT) -> solver.Plan | None:
    problem = build_problem(MealRequest(Menu(tuple(recipes), KITCHEN)))
    try:
        plan = solver.solve(problem, time_limit=seconds)
    except solver.NoPlanError:
        return None
    return None if list(solver.faults(problem, plan)) else plan


def words_of(text: str) -> Counter[str]:
    return Counter(word for word in re.findall(r"\w+", text.casefold()) if word != "and")


def said_in(step: Step) -> str:
    return " ".join((step.do, *step.remarks, *(call.say for call in step.calls)))


def loses_words(draft: Draft, recipe: Recipe) -> bool:
    method = " ".join(paragraph.text for paragraph in tidied(draft).instructions)
    return bool(words_of(method) - words_of(" ".join(map(said_in, recipe.steps))))


def steps_by_line(lines: Sequence[str], recipe: Recipe) -> list[list[Step]]:
    """The steps that say each line: its own, or else the one that has it as a remark or a call."""
    found = []
    for number, line in enumerate(lines, 1):
        own = [step for step in recipe.steps if step.source == number]
        saying = [step for step in recipe.steps if not words_of(line) - words_of(said_in(step))]
        found.append(own or [step for step in saying if step.source < number][-1:] or saying[:1])
    return found


def is_kept(first: Sequence[Step], second: Sequence[Step], earlier: dict[str, set[str]]) -> bool:
    """Whether the one line's last step ends before the other's starts, or both are said in one step."""
    return bool(first and second) and (first[-1] is second[-1] or first[-1].id in earlier[second[-1].id])


def flow_rows(set_aside: bool) -> Iterator[str]:
    whole, freed = [], []
    for line in shared("data/flow-graphs.jsonl").read_text(encoding="utf-8").splitlines():
        graph = json.loads(line)
        if is_set_aside(" ".join(graph["sentences"])) == set_aside:
            recipe = from_prose(graph["sentences"])
            own, earlier = steps_by_line(graph["sentences"], recipe), earlier_steps(recipe.steps)
            whole.append(all(is_kept(own[a], own[b], earlier) for a, b in graph["before"]))
            pairs = combinations(sorted(graph["acts"]), 2)
            freed += ([a, b] not in graph["before"] for a, b in pairs if not is_kept(own[a], own[b], earlier))
    yield f"| Flow graphs with every order kept (97%) | {share(whole)} |"
    yield f"| Claim: these two sentences need not keep their order | {share(freed)} |"


def amounts_row(set_aside: bool) -> str:
    """Cooklang says which step takes each line. That is hidden from the import, and then checked."""
    right = []
    for _, draft in samples("cooklang", set_aside=set_aside):
        hidden = tuple(replace(line, instruction=0) for line in draft.ingredients)
        owners = {(line.text, line.instruction) for line in tidied(draft).ingredients}
        for step in imported(replace(draft, ingredients=hidden)).steps:
            whole = (line for line in step.all_ingredients if step.source and line not in step.divided)
            right += ((line, step.source) in owners for line in whole)
    return f"| Claim: this step takes this amount, against Cooklang's own marks | {share(right)} |"


def unattended_row() -> str:
    counts: Counter[tuple[bool, bool]] = Counter()
    for labelled in json.loads(shared("data/labelled-steps.json").read_text(encoding="utf-8")):
        recipe = from_prose([step["text"] for step in labelled["steps"]])
        for number, step in enumerate(labelled["steps"], 1):
            own = [one for one in recipe.steps if one.source == number]
            counts[sum(one.wait - one.work for one in own) > 0, bool(step["parallel"])] += 1
    found, false, missed = counts[True, True], counts[True, False], counts[False, True]
    figures = f"{2 * found / (2 * found + false + missed):.2f}; precision {found / (found + false):.0%}"
    return f"| F1 for unattended steps, on all 15 labelled recipes (0.85) | {figures} |"


def stated(recipe: Recipe) -> int:
    """The longest chain of the times that the author gives."""
    ends: dict[str, int] = {}
    for step in map(recipe.step, earlier_steps(recipe.steps)):
        own = step.work * ("work" not in step.assumed) + step.wait * ("wait" not in step.assumed)
        ends[step.id] = own + max((ends[other] for other in step.after), default=0)
    return max(ends.values())


def share(results: Sequence[bool]) -> str:
    return f"{sum(results)} of {len(results)}, {sum(results) / len(results):.0%}"


def sample_rows(set_aside: bool) -> Iterator[str]:
    drafts = [sample.draft for kind in SETS for sample in samples(kind, set_aside=set_aside)]
    start = time.process_time()
    recipes = list(map(imported, drafts))
    yield f"| CPU seconds a recipe (0.3) | {(time.process_time() - start) / len(drafts):.3f} |"
    yield f"| Recipes that lose a word of the method (0) | {sum(map(loses_words, drafts, recipes))} |"
    plans = [plan_of([recipe], 0.3) or plan_of([recipe]) for recipe in recipes]
    yield f"| Planned (all) | {share([plan is not None for plan in plans])} |"
    timed = [(checks.page_total(one), plan) for one, plan in zip(drafts, plans, strict=True)]
    near = [abs(plan.serve / total - 1) <= 0.25 for total, plan in timed if total and plan]
    yield f"| Total within 25% of the page's own (80%) | {share(near)} |"
    pages = [(total, plan, one) for (total, plan), one in zip(timed, recipes, strict=True) if total and plan]
    near = [abs(plan.serve / total - 1) <= 0.25 for total, plan, one in pages if stated(one) <= total]
    yield f"| The same, where the method's own times fit in that total | {share(near)} |"
    asked = Counter(len(recipe.questions) for recipe in recipes)
    yield f"| Recipes with 0, 1, 2 and 3 questions | {', '.join(str(asked[n]) for n in range(4))} |"
    yield f"| Steps marked `guessed` | {share([bool(s.guessed) for one in recipes for s in one.steps])} |"
    alone = {
        one.id: (one, plan.total)
        for one, plan in zip(recipes, plans, strict=True)
        if plan and plan.total <= ONE_SITTING
    }
    saved, sooner, hot = [], [], []
    for seed in range(MENUS):
        menu = Random(seed).sample(list(alone.values()), 3)
        if plan := plan_of([recipe for recipe, _ in menu]):
            saved.append(1 - plan.total / sum(total for _, total in menu))
            serial = sum(step.work + step.wait for recipe, _ in menu for step in recipe.steps)
            sooner.append(1 - plan.serve / serial)
            hot.append(not plan.cooling)
    yield f"| Menus of three planned in {TIME_LIMIT} s | {len(saved)} of {MENUS}, {sum(hot)} with all hot |"
    yield f"| Saved by three together, over one step after another, median (40%) | {median(sooner):.0%} |"
    yield f"| The same over three plans of one dish each, washing-up included | {median(saved):.0%} |"


def main() -> None:
    set_aside = "--tuned" not in sys.argv
    print("| Measure (target) | Result |", "|---|---|", *flow_rows(set_aside), sep="\n")
    print(unattended_row(), amounts_row(set_aside), sep="\n")
    for row in sample_rows(set_aside):
        print(row, flush=True)


if __name__ == "__main__":
    main()
