"""Changes to a menu's steps that keep its graph sound."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from assistant.planning.links import StepGraph, StepKey
from assistant.planning.menu import Menu
from recipes.recipe import Need, Recipe, Step


class MenuRewrite:
    """A menu being changed. Order is kept apart from the steps, alike within and across dishes."""

    def __init__(self, menu: Menu) -> None:
        graph = StepGraph(menu.recipes)
        self._recipes, self._kitchen = graph.recipes, menu.kitchen
        self.steps, self._earlier = graph.steps, graph.earlier

    def change(self, key: StepKey, **values: Any) -> None:
        self.steps[key] = replace(self.steps[key], **values)

    def add(self, beside: StepKey, step: Step, *, before: bool = False) -> StepKey:
        """Write a step next to another, in that one's dish. It follows none until it is told to."""
        key = beside[0], step.id
        while key in self.steps:
            key = key[0], f"{key[1]}~"
        listed = list(self.steps.items())
        listed.insert(list(self.steps).index(beside) + (not before), (key, replace(step, id=key[1])))
        self.steps, self._earlier[key] = dict(listed), {}
        return key

    def remove(self, key: StepKey) -> None:
        """What followed the step follows what it followed."""
        del self.steps[key]
        inherited = dict.fromkeys(self._earlier.pop(key))
        for later, earlier in self._earlier.items():
            if key in earlier:
                del earlier[key]
                self._earlier[later] = inherited | earlier

    def remove_dish(self, dish: str) -> None:
        del self._recipes[dish]
        self.steps = {key: step for key, step in self.steps.items() if key[0] != dish}
        self._earlier = {
            key: {other: gap for other, gap in self._earlier[key].items() if other[0] != dish}
            for key in self.steps
        }

    def follow(self, key: StepKey, earlier: StepKey, gap: int | None = None) -> None:
        self._earlier[key][earlier] = gap

    def unfollow(self, key: StepKey, earlier: StepKey) -> None:
        del self._earlier[key][earlier]

    def follows(self, key: StepKey, earlier: StepKey) -> bool:
        return earlier in self._earlier[key]

    def gap(self, key: StepKey, earlier: StepKey) -> int | None:
        return self._earlier[key].get(earlier)

    def split_tool(self, kind: str, names: Sequence[str]) -> None:
        """Make each item of a tool a kind of its own, so that a step can say which one it uses."""
        one = replace(self._kitchen.tools[kind], count=1)
        self._kitchen = replace(
            self._kitchen, tools=dict.fromkeys(names, one) | {**self._kitchen.tools, kind: one}
        )

    def graph(self) -> StepGraph:
        return StepGraph(map(self._recipe, self._recipes.values()))

    def menu(self) -> Menu:
        return Menu(tuple(map(self._recipe, self._recipes.values())), self._kitchen)

    def _recipe(self, recipe: Recipe) -> Recipe:
        steps = [self._step(key) for key in self.steps if key[0] == recipe.id]
        used = {tool for step in steps for tool in step.tools}
        borrows = {tool: lender for tool, lender in recipe.borrows.items() if lender in self._recipes}
        steps = [replace(s, empties=tuple(t for t in s.empties if t in used or t in borrows)) for s in steps]
        holds = {tool: most for tool, most in recipe.holds.items() if tool in used}
        return replace(recipe, steps=tuple(steps), borrows=borrows, holds=holds)

    def _step(self, key: StepKey) -> Step:
        own = {name: gap for (dish, name), gap in self._earlier[key].items() if dish == key[0]}
        needs = (Need(dish, name, gap) for (dish, name), gap in self._earlier[key].items() if dish != key[0])
        return replace(
            self.steps[key],
            after=tuple(own),
            within={name: gap for name, gap in own.items() if gap is not None},
            needs=tuple(sorted(needs, key=lambda need: need.within is not None)),
        )
