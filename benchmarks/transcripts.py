"""Each original beside what the cook is told: `python -m benchmarks.transcripts --help`.

The cook does each action in its planned time, says "done", stops an alarm when idle, and answers no question.
"""

from __future__ import annotations

import argparse
import os
import tempfile
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path

from assistant.cli import options
from assistant.frontends.state_json import state_json
from assistant.home.folders import Home
from assistant.service.service import Service
from assistant.talk.conversation import Conversation
from benchmarks.samples import SETS, chosen
from recipes.files.kitchen_file import ordinary_kitchen
from recipes.files.recipe_file import recipe_text
from recipes.importing.building.infer import infer
from recipes.recipe import Recipe

_MOST_TURNS = 1500


def transcript(recipes: Sequence[Recipe]) -> Iterator[str]:
    """All that is said in one meal, with the time."""
    with tempfile.TemporaryDirectory() as folder:
        os.environ["COOKALONG_HOME"] = folder
        files = [Path(folder, f"{recipe.id}.toml") for recipe in recipes]
        for file, recipe in zip(files, recipes, strict=True):
            file.write_text(recipe_text(recipe), encoding="utf-8")
        choice = options.make_choice(list(map(str, files)), goal=options.Goal.CALM, time_limit=1)
        with Service(Conversation(Home.current(), choice), callers_clock=True) as service:
            update = service.open(partial(Conversation.start, at=0)).result().checked()
            silenced = False
            for _ in range(_MOST_TURNS):
                state = state_json(update)
                if state["say"]:
                    yield f"{_clock(state['at'])}  {' '.join(state['say'])}"
                meal = service.snapshot.talk.meal
                task = meal.cooks[0].task if meal else None
                done_at = max(task.action.start + task.expected, state["at"] + 1) if task else None
                if state["finished"] or (done_at is None and state["next_at"] is None):
                    return
                if task is None and meal and any(timer.ringing for timer in meal.timers) and not silenced:
                    update, silenced = service.say("stop", state["at"]).result().checked(), True
                    continue
                silenced = False
                if done_at is not None and (state["next_at"] is None or done_at <= state["next_at"]):
                    update = service.say("done", done_at).result().checked()
                else:
                    update = service.tick(state["next_at"]).result().checked()


def _clock(second: float) -> str:
    return f"{int(second) // 60}:{int(second) % 60:02}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "recipes", nargs="+", help=f"a file, or SET:FROM-TO as in web:0-5; the sets are {SETS}"
    )
    parser.add_argument("--set-aside", action="store_true", help="take them from the third that is set aside")
    parser.add_argument("--menu", type=int, default=1, metavar="N", help="cook so many together")
    arguments = parser.parse_args()
    drafts = [sample.draft for sample in chosen(arguments.recipes, set_aside=arguments.set_aside)]
    recipes = [infer(draft, ordinary_kitchen()).recipe for draft in drafts]
    for start in range(0, len(recipes), arguments.menu):
        menu = recipes[start : start + arguments.menu]
        for recipe in menu:
            assert recipe.original
            print(f"\n{'=' * 30}\n{recipe.original.text}")
            print(*(f"Question: {one.text} {one.choices}\n" for one in recipe.questions), sep="", end="")
        print("\n--- The cook is told (minutes:seconds) ---", *transcript(menu), sep="\n", flush=True)


if __name__ == "__main__":
    main()
