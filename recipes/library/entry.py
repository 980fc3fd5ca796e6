"""What a list shows of a recipe, and what a search looks at."""

from __future__ import annotations

from dataclasses import dataclass

from recipes.lexicon.families import plain_line
from recipes.lexicon.foods import usual_name
from recipes.ordering import earlier_steps
from recipes.recipe import Recipe


@dataclass(frozen=True, slots=True)
class RecipeSummary:
    """A recipe without its steps."""

    id: str
    title: str
    description: str
    tags: tuple[str, ...]
    serves: int
    seconds: int
    """About how long one cook takes over this dish alone, washing aside."""
    work: int
    """The hands-on part of that."""
    own: bool
    """Whether it is the user's."""
    name_words: str
    """The id, title and tags, in plain words."""
    food_words: str
    """The ingredient lines, in plain words."""

    @property
    def lines(self) -> list[str]:
        return self.food_words.split(" | ") if self.food_words else []

    @classmethod
    def of(cls, recipe: Recipe, *, own: bool) -> RecipeSummary:
        return cls(
            id=recipe.id,
            title=recipe.title,
            description=recipe.description,
            tags=recipe.tags,
            serves=recipe.serves,
            seconds=cooking_time(recipe),
            work=sum(step.work for step in recipe.steps),
            own=own,
            name_words=usual_name(" ".join((recipe.title, recipe.id, *recipe.tags))),
            food_words=" | ".join(map(plain_line, recipe.all_ingredients)),
        )


def cooking_time(recipe: Recipe) -> int:
    """Seconds for one cook who always takes the ready step with the longest way still to go."""
    steps = {step.id: step for step in recipe.steps}
    to_go = {step.id: step.work + step.wait for step in recipe.steps}
    for step in (steps[step_id] for step_id in reversed(earlier_steps(recipe.steps))):
        for earlier in step.after:
            to_go[earlier] = max(to_go[earlier], steps[earlier].work + steps[earlier].wait + to_go[step.id])
    ends: dict[str, int] = {}
    free = 0
    while steps:
        ready = [step for step in steps.values() if all(earlier in ends for earlier in step.after)]
        starts = {step.id: max([free, *(ends[earlier] for earlier in step.after)]) for step in ready}
        step = steps.pop(min(starts, key=lambda step_id: (starts[step_id], -to_go[step_id])))
        free = starts[step.id] + step.work
        ends[step.id] = free + step.wait
    return max(ends.values())
