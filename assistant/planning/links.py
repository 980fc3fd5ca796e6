"""Dishes that need each other, and the order of a whole menu's steps."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter

from recipes.errors import InputError, did_you_mean, quoted
from recipes.recipe import COURSES, WHOLE_DISH, Need, Recipe, Step

StepKey = tuple[str, str]
"""A recipe's id and a step's."""


class MissingDishError(InputError):
    """A dish needs another that is not on the menu."""

    def __init__(self, recipe: Recipe, missing: str) -> None:
        cause = f"{recipe.title} needs the dish {quoted(missing)}, which is not on the menu"
        cure = f"Add {missing} to the menu; if you lack it, import it or take it out of this recipe."
        super().__init__(cause, cure, file=recipe.path)
        self.recipe, self.missing = recipe, missing


class StepGraph:
    """Which steps wait for which, across dishes. A need of a dish that is not there is passed over."""

    def __init__(self, recipes: Iterable[Recipe]) -> None:
        self.recipes = {recipe.id: recipe for recipe in recipes}
        self.steps = {(dish, step.id): step for dish, recipe in self.recipes.items() for step in recipe.steps}
        self.earlier = {key: dict(self._waits_for(key[0], step)) for key, step in self.steps.items()}
        """For each step, those that it follows directly, each with its deadline or None."""
        self.later: dict[StepKey, list[StepKey]] = {key: [] for key in self.steps}
        for key, earlier in self.earlier.items():
            for other in earlier:
                self.later[other].append(key)

    def _waits_for(self, dish: str, step: Step) -> Iterator[tuple[StepKey, int | None]]:
        yield from (((dish, name), step.within.get(name)) for name in step.after)
        for need in step.needs:
            if other := self.recipes.get(need.recipe):
                names = last_steps(other) if need.step == WHOLE_DISH else [need.step]
                yield from (
                    ((other.id, name), need.within) for name in names if (other.id, name) in self.steps
                )

    def in_order(self) -> list[StepKey]:
        """Every step, after all that it waits for. Raises CycleError."""
        return list(TopologicalSorter(self.earlier).static_order())

    def before(self, keys: Iterable[StepKey]) -> set[StepKey]:
        """These steps, and all that they wait for."""
        found, open_ = set(), list(keys)
        while open_:
            if (key := open_.pop()) not in found:
                found.add(key)
                open_ += self.earlier[key]
        return found

    def is_ingredient(self, dish: str) -> bool:
        """Whether a dish only goes into others, as pastry does, and never comes to the table itself."""
        recipe = self.recipes[dish]
        takers = (
            [key for key in self.later[dish, name] if not self.steps[key].preheat]
            for name in last_steps(recipe)
        )
        return recipe.serve_within is None and all(takers)

    def course(self, dish: str) -> str:
        """A dish that only goes into others is due with the first of them."""
        takers, seen = [dish], {dish}
        courses = []
        while takers:
            recipe = self.recipes[takers.pop()]
            if self.is_ingredient(recipe.id):
                ends = (self.later[recipe.id, name] for name in last_steps(recipe))
                takers += (new := {other for later in ends for other, _ in later} - seen)
                seen |= new
            else:
                courses.append(recipe.course)
        return min(courses, key=COURSES.index, default=self.recipes[dish].course)


def last_steps(recipe: Recipe) -> list[str]:
    """The steps that no other of its own follows."""
    followed = {name for step in recipe.steps for name in step.after}
    return [step.id for step in recipe.steps if step.id not in followed]


def linked(recipes: Sequence[Recipe]) -> tuple[Recipe, ...]:
    """The recipes, naming each other exactly. Raises InputError where a need cannot be met."""
    found = tuple(_linked(recipe, recipes) if recipe.needed_dishes else recipe for recipe in recipes)
    if any(recipe.needed_dishes for recipe in found):
        _refuse_circle(StepGraph(found))
    return found


def dependants(recipes: Sequence[Recipe], dish: str) -> list[Recipe]:
    """The dishes that cannot be made without this one. Sharing its oven does not count."""
    graph = StepGraph(recipes)
    takers = {
        later[0]
        for key, step in graph.steps.items()
        if key[0] == dish and not step.preheat
        for later in graph.later[key]
        if not graph.steps[later].preheat
    }
    return [one for one in recipes if one.id != dish and (one.id in takers or dish in one.borrows.values())]


def owner_of(tool: str, recipe: Recipe, recipes: Iterable[Recipe]) -> str:
    """The dish whose item a labelled tool is, through any number of borrowings."""
    lenders = {one.id: one.borrows.get(tool) for one in recipes}
    chain = [recipe.id]
    while (lender := lenders.get(chain[-1])) in lenders and lender and lender not in chain:
        chain.append(lender)
    return chain[-1]


def _linked(recipe: Recipe, recipes: Sequence[Recipe]) -> Recipe:
    steps = tuple(
        replace(step, needs=tuple(_need(recipe, step, need, recipes) for need in step.needs))
        for step in recipe.steps
    )
    borrows = {}
    for tool, name in recipe.borrows.items():
        lender = _dish(recipe, name, recipes)
        if tool not in (held := {tool for step in lender.steps for tool in step.tools}):
            cause = f"`borrows` names {quoted(tool)}, which no step of {quoted(lender.id)} uses"
            cure = did_you_mean(tool, held) or "Give it the name and label that it has there."
            raise InputError(cause, cure, file=recipe.path or recipe.id)
        borrows[tool] = lender.id
    return replace(recipe, steps=steps, borrows=borrows)


def _dish(recipe: Recipe, name: str, recipes: Sequence[Recipe]) -> Recipe:
    named = (one for one in recipes if one.id.casefold() == name.casefold() and one is not recipe)
    if found := max(named, key=lambda one: one.id == name, default=None):
        return found
    raise MissingDishError(recipe, name)


def _need(recipe: Recipe, step: Step, need: Need, recipes: Sequence[Recipe]) -> Need:
    # A step's id may hold a dot too, so the name is split where it gives a dish of this menu.
    owners = (one.id for one in recipes if need.name.startswith(f"{one.id}.") and one is not recipe)
    other = _dish(recipe, max(owners, key=len, default=need.recipe), recipes)
    name = need.name[len(other.id) + 1 :]
    ids = [one.id for one in other.steps]
    if name != WHOLE_DISH and name not in ids:
        if not (alike := [one for one in ids if one.casefold() == name.casefold()]):
            cause = f"it waits for {quoted(need.name)}, and {quoted(other.id)} has no such step"
            cure = did_you_mean(name, ids) or f"Name one of its steps, or all of it as {other.id}.*"
            raise InputError(cause, cure, file=recipe.path or recipe.id, place=f"step {quoted(step.id)}")
        name = alike[0]
    return Need(other.id, name, need.within)


def _refuse_circle(graph: StepGraph) -> None:
    try:
        graph.in_order()
    except CycleError as error:
        circle = error.args[1][::-1]
        names = " after ".join(quoted(".".join(key)) for key in circle)
        recipe = graph.recipes[circle[0][0]]
        cure = "Mend `after` or `within` on one of them."
        cause = f"dishes wait for each other in a circle: {names}"
        raise InputError(cause, cure, file=recipe.path or recipe.id) from None
