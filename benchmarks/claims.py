"""Each claim of one kind in its context, to be judged: `python -m benchmarks.claims KIND SET:FROM-TO`."""

from __future__ import annotations

import argparse
from collections.abc import Iterator

from benchmarks.importing import imported, words_of
from benchmarks.samples import chosen
from recipes.recipe import Recipe, kind_of


def heat_off(recipe: Recipe) -> Iterator[str]:
    """Where the cook is told to turn off a burner, with the steps on either side."""
    last = {
        tool: at for at, step in enumerate(recipe.steps) for tool in step.tools if kind_of(tool) == "stove"
    }
    for at in last.values():
        if "heat" not in recipe.steps[at].assumed:
            following = " ".join(step.do for step in recipe.steps[at + 1 :][:2] if step.source)
            yield f"{recipe.steps[at].do[-90:]} [OFF] {following[:130]}"


def added(recipe: Recipe) -> Iterator[str]:
    """The steps whose words are ours."""
    assert recipe.original
    for at, step in enumerate(recipe.steps):
        if step.source and words_of(step.do) - words_of(recipe.original.text.partition("## Method")[2]):
            before, after = recipe.steps[at - 1].do if at else "", recipe.steps[at + 1 :][:1]
            yield f"{before[-60:]} [{step.do}] {''.join(one.do for one in after)[:90]}"


def amounts(recipe: Recipe) -> Iterator[str]:
    """The lines that a step is said to take whole."""
    for step in recipe.steps:
        if step.source and (lines := [line for line in step.ingredients if line not in step.divided]):
            yield f"{step.do} {lines}"


def main() -> None:
    kinds = {kind.__name__: kind for kind in (heat_off, added, amounts)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kind", choices=kinds)
    parser.add_argument("recipes", nargs="+")
    parser.add_argument("--set-aside", action="store_true")
    arguments = parser.parse_args()
    recipes = (imported(sample.draft) for sample in chosen(arguments.recipes, set_aside=arguments.set_aside))
    claims = (f"{recipe.id[:12]}: {claim}" for recipe in recipes for claim in kinds[arguments.kind](recipe))
    for number, claim in enumerate(claims, 1):
        print(number, claim)


if __name__ == "__main__":
    main()
