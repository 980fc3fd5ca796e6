"""Other recipes that a draft names: "@./Pizza dough{}" in Cooklang, or a linked recipe in an export."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from recipes.errors import InputError
from recipes.files.recipe_file import read_recipe
from recipes.importing.draft import Draft
from recipes.importing.reading.pantry import listed_food
from recipes.library.naming import id_for
from recipes.recipe import Need, Recipe, Step


def linked_titles(draft: Draft) -> dict[str, str]:
    """The title of each recipe that it links to, by the id that such a title gives."""
    links = (*(line.link for line in draft.ingredients), *(one.link for one in draft.instructions))
    return {id_for(link): link for link in links if link}


def relinked(draft: Draft, ids: Mapping[str, str]) -> Draft:
    """A link to a recipe that was saved under another id than its title gives holds that id."""

    def target(link: str) -> str:
        return link if not link or ids.get(id_for(link)) in (None, id_for(link)) else ids[id_for(link)]

    return replace(
        draft,
        ingredients=tuple(replace(line, link=target(line.link)) for line in draft.ingredients),
        instructions=tuple(replace(one, link=target(one.link)) for one in draft.instructions),
    )


def dishes_beside(draft: Draft, folder: Path, own_id: str) -> set[str]:
    """The ids of those of its linked recipes that are in the folder, and that do not need it in turn."""
    return {dish for dish in linked_titles(draft) if _can_be_made(dish, folder, own_id)}


def _can_be_made(dish: str, folder: Path, without: str) -> bool:
    wanted = [dish]
    for name in wanted:  # It grows.
        if name == without:
            return False
        try:
            needed = read_recipe(folder / f"{name}.toml").needed_dishes
        except InputError:
            if name == dish:
                return False
            continue
        wanted += (other for other in needed if other not in wanted)
    return True


def with_links(recipe: Recipe, draft: Draft, dishes: Collection[str]) -> Recipe:
    """Needing these dishes. Its notes tell of any other link."""
    recipe = replace(recipe, steps=_with_needs(recipe.steps, draft, dishes))
    told = set(unlinked(draft, ()))
    notes = [line for line in recipe.notes.split("\n") if line and line not in told]
    return replace(recipe, notes="\n".join((*notes, *unlinked(draft, recipe.needed_dishes))))


def unlinked(draft: Draft, needed: Collection[str]) -> list[str]:
    """A remark for each link that the plan knows nothing of."""
    return [
        f"It needs {title}, which is a recipe of its own: make that first, or add it to your menu."
        for dish, title in linked_titles(draft).items()
        if dish not in needed
    ]


def _with_needs(steps: Sequence[Step], draft: Draft, dishes: Collection[str]) -> tuple[Step, ...]:
    """The first step to use one of these dishes waits for the whole of it."""
    found = list(steps)
    for dish, at in _first_uses(steps, draft):
        if dish in dishes and all(Need(dish) not in step.needs for step in found[: at + 1]):
            step = found[at]
            made = step.do.removeprefix("Make the ").removesuffix(".")
            only_names_it = step.do.startswith("Make the ") and dish.startswith(id_for(made))
            do = f"Have the {made} at hand." if only_names_it else step.do
            found[at] = replace(step, do=do, needs=(*step.needs, Need(dish)))
    return tuple(found)


def _first_uses(steps: Sequence[Step], draft: Draft) -> Iterator[tuple[str, int]]:
    """What is optional, or only served with the dish, is not needed to cook it."""
    for source, paragraph in enumerate(draft.instructions, 1):
        if paragraph.link:
            later = (at for at, step in enumerate(steps) if (step.source or 0) >= source and not step.preheat)
            yield id_for(paragraph.link), next(later, len(steps) - 1)
    for line in draft.ingredients:
        if line.link and not listed_food(line).is_spare:
            takers = (at for at, step in enumerate(steps) if line.text in step.all_ingredients)
            yield id_for(line.link), next(takers, 0)
