"""A cook's edits to a recipe. Each is saved at once, if the dish still has a plan in their kitchen."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from threading import Event

import solver
from assistant.cookbook.editing.mending import number_of
from assistant.home.folders import Home
from assistant.planning.menu import Menu, load_kitchen
from assistant.planning.problem import build_problem
from assistant.planning.request import MealRequest
from recipes.errors import InputError, did_you_mean, quoted
from recipes.files.editing import with_comments
from recipes.files.recipe_file import parse_recipe, read_recipe, recipe_text, save_recipe
from recipes.files.textfile import read_text, write_atomically
from recipes.kitchen import Kitchen
from recipes.lexicon.durations import readable_duration
from recipes.library import Library
from recipes.library.review import doubts
from recipes.recipe import Recipe, kind_of
from solver.analysis.diagnosis import why_impossible

_SECONDS_TO_PLAN = 2


class Editor:
    """One recipe, open for change. A dish of the library's is saved as the user's own, which hides it."""

    def __init__(self, recipe: Recipe, home: Home) -> None:
        self.recipe, self._home = recipe, home
        is_own = recipe.path and recipe.path.parent == home.recipes
        self._path = recipe.path if recipe.path and is_own else home.recipes / f"{recipe.id}.toml"
        self._history = [(recipe, self._on_disk())]
        """Each state, with the text of the user's file, or None while there was none."""
        self._place = 0

    @property
    def is_own(self) -> bool:
        return self._history[self._place][1] is not None

    @property
    def can_undo(self) -> bool:
        return self._place > 0

    @property
    def can_redo(self) -> bool:
        return self._place < len(self._history) - 1

    def apply(self, change: Callable[[Recipe], Recipe]) -> list[str]:
        """Make a change and save it, and tell what followed from it. On InputError, nothing has changed."""
        self._refuse_if_changed_outside()
        old, new = self.recipe, replace(change(self.recipe), path=self._path)
        if new == old:
            return []
        kitchen = load_kitchen(self._home)
        text = recipe_text(new)
        try:
            new = parse_recipe(text, new.id, self._path)
        except InputError as error:
            raise InputError(error.cause.replace("`", ""), "Nothing was changed.") from None
        check_plannable(new, kitchen)
        self._refuse_orphans(new)
        before, after = ([step.id for step in recipe.steps] for recipe in (old, new))
        if before == after:
            save_recipe(new, self._path)
        else:
            write_atomically(self._path, with_comments(text, after, self._on_disk() or "", before))
        self._history[self._place + 1 :] = [(new, self._on_disk())]
        self._place, self.recipe = self._place + 1, new
        return list(_consequences(old, new, kitchen))

    def undo(self) -> None:
        self._go_to(max(0, self._place - 1))

    def redo(self) -> None:
        self._go_to(min(len(self._history) - 1, self._place + 1))

    def _go_to(self, place: int) -> None:
        self._refuse_if_changed_outside()
        recipe, text = self._history[place]
        if text is None:
            self._path.unlink(missing_ok=True)
        else:
            write_atomically(self._path, text)
        self._place, self.recipe = place, recipe

    def _on_disk(self) -> str | None:
        return read_text(self._path) if self._path.exists() else None

    def _refuse_if_changed_outside(self) -> None:
        if (text := self._on_disk()) != self._history[self._place][1]:
            self.recipe = self.recipe if text is None else read_recipe(self._path)
            self._history, self._place = [(self.recipe, text)], 0
            raise InputError("the recipe was changed elsewhere, and has been read again", "Try once more.")

    def _refuse_orphans(self, new: Recipe) -> None:
        """Another dish may wait for a step of this one, or take over its pan."""
        steps = {step.id for step in self.recipe.steps} - {step.id for step in new.steps}
        tools = _tools(self.recipe) - _tools(new)
        if not steps and not any(":" in tool for tool in tools):
            return
        library = Library(self._home.recipes)
        for entry in library.search():
            if entry.id == new.id or new.id not in read_text(library.path(entry.id)):
                continue
            other = library.get(entry.id)
            waits = {need.step for step in other.steps for need in step.needs if need.recipe == new.id}
            if waits & steps or any(other.borrows.get(tool) == new.id for tool in tools):
                raise InputError(
                    f"{other.title} depends on that step", "Change its words, and keep the step."
                )


def reread(recipe: Recipe, home: Home, question: str = "", reply: str = "") -> Recipe:
    """The change that reads a recipe's original again, with the answer to a question if one is given."""
    from assistant.cookbook import questions  # It loads the importer, which most evenings can spare.

    unsaved, kitchen = replace(recipe, path=None), load_kitchen(home)
    return (
        questions.answer(unsaved, question, reply, kitchen)
        if question
        else questions.read_again(unsaved, kitchen)
    )


def check_plannable(recipe: Recipe, kitchen: Kitchen) -> None:
    """Refuse, in a cook's words, a dish for which no plan is found. Those that it needs count as made."""
    owned = {kind for kind, tool in kitchen.tools.items() if tool.count}
    for kind in sorted(set(map(kind_of, _tools(recipe))) - owned):
        cure = f"{did_you_mean(kind, owned)} Name another tool, or add it to your kitchen.".strip()
        raise InputError(f"your kitchen has no {quoted(kind)}", cure)
    steps = tuple(replace(step, needs=(), keeps=None, reheat=None) for step in recipe.steps)
    alone = replace(recipe, steps=steps, borrows={})
    problem = build_problem(MealRequest(Menu((alone,), kitchen), goal="fastest"))
    if reason := why_impossible(problem):
        cause = _in_plain_words(reason.removeprefix(f"{recipe.id} "), recipe).partition(". ")[0]
        raise InputError(f"that cannot be cooked: it {cause}", "Change the tools, or allow more time.")
    found = Event()
    try:
        solver.solve(
            problem, time_limit=_SECONDS_TO_PLAN, threads=1, on_progress=lambda _: found.set(), stop=found
        )
    except solver.NoPlanError:
        cure = "Allow the steps around it more time, or use other tools."
        raise InputError("no way was found to cook that in your kitchen", cure) from None


def _tools(recipe: Recipe) -> set[str]:
    return {tool for step in recipe.steps for tool in step.tools}


def _consequences(old: Recipe, new: Recipe, kitchen: Kitchen) -> Iterator[str]:
    limits = {(earlier, step.id): limit for step in old.steps for earlier, limit in step.within.items()}
    for step in new.steps:
        for earlier, limit in step.within.items():
            if limit > limits.get((earlier, step.id), limit):
                steps = number_of(new, step.id), readable_duration(limit), number_of(new, earlier)
                yield "Step {} may now start up to {} after step {}.".format(*steps)
    if len(new.loose_ingredients) > len(old.loose_ingredients):
        yield f"In no step: {', '.join(new.ingredients[len(old.ingredients) :])}."
    known = set(doubts(old, kitchen))
    for doubt in doubts(new, kitchen):
        if doubt not in known:
            sentence = _in_plain_words(doubt, new).partition(". Give")[0].rstrip(".")
            yield f"{sentence[0].upper()}{sentence[1:]}."


def _in_plain_words(text: str, recipe: Recipe) -> str:
    """With the steps' numbers in place of their ids."""
    numbers = {step.id: number for number, step in enumerate(recipe.steps, 1)}

    def named(found: re.Match[str]) -> str:
        return f"step {numbers[found[1]]}" if found[1] in numbers else found[0]

    return re.sub(r'(?:(?:the )?step |(?<=of ))"([^"]+)"', named, text)
