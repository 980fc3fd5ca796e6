"""A recipe as a question meets it: the words that each step answers to, and the parts of the dish."""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache

from assistant.meal.parts import made_from, only_heats, parts_of
from assistant.talk.language import Language
from assistant.talk.understanding.picking import stems, with_families
from recipes.amounts import parse_ingredient
from recipes.lexicon.durations import Duration, durations_in, plain_text
from recipes.lexicon.foods import describing_words, known_foods
from recipes.lexicon.words import plain_words
from recipes.ordering import earlier_steps
from recipes.recipe import MAIN_COURSE, Recipe, Step, kind_of, label_of

COOK, ROAST, REST, PREHEAT = "cook", "roast", "rest", "preheat"
COOKING = frozenset({COOK, ROAST, "boil", "fry"})
"""Actions, as the language's table names them."""
_FLAVOURS = ("spice", "herb", "seasoning", "fat")
_STAPLES = ("grain", "pasta", "meat", "fish")


@dataclass(frozen=True, slots=True, eq=False)
class Passage:
    """A step, with the stems by which it is known, the surest first."""

    recipe: Recipe
    step: Step
    said: frozenset[str]
    """Of its own words."""
    takes: frozenset[str]
    """Of its ingredients and its timer."""
    holds: frozenset[str]
    """Of the food that earlier steps left in its vessel, and of that vessel's label."""
    beside: frozenset[str]
    """Of its id, tools, remarks and sign of doneness."""
    actions: frozenset[str]

    @property
    def key(self) -> tuple[str, str]:
        return self.recipe.id, self.step.id

    @property
    def cooks(self) -> bool:
        return COOK in self.actions

    @property
    def written_times(self) -> list[Duration]:
        return [one for one in durations_in(plain_text(self.step.do)) if not one.is_doubtful]

    @property
    def stated_wait(self) -> int:
        """Its wait, if that is the author's. An import's is so only where the words give a time."""
        step = self.step
        is_ours = "wait" in (*step.assumed, *step.guessed) or (
            step.source is not None and not self.written_times
        )
        return 0 if is_ours else step.wait

    @property
    def is_timed(self) -> bool:
        return bool(self.stated_wait or self.written_times)


@dataclass(frozen=True, slots=True, eq=False)
class DishIndex:
    recipe: Recipe
    passages: tuple[Passage, ...]
    names: frozenset[str]
    """The stems that name it by themselves: "chicken", but not "roast"."""
    foods: frozenset[str]
    """The stems of its ingredients."""
    staples: frozenset[str]
    """Those of its grain, pasta, meat and fish."""

    def is_mainly(self, things: frozenset[str]) -> bool:
        """Whether these are the dish itself, or what it is chiefly made of, as rice is of a risotto."""
        return things <= self.names | self.staples

    def passages_of(self, part: str) -> list[Passage]:
        """The steps that make a part, such as the "dressing"; none unless the recipe marks it."""
        headed = [one for one in self.passages if part in plain_words(one.step.part).split()]
        if headed or not part or any(one.step.source is not None for one in self.passages):
            return headed
        ends = {step.id: step.id for step in self.recipe.steps} | parts_of(self.recipe)
        last = next(
            (step for name, step in reversed(ends.items()) if plain_words(name).split()[-1:] == [part]), ""
        )
        ids = made_from(self.recipe, self.recipe.step(last)) if last else set()
        return [one for one in self.passages if one.step.id in ids]

    def lines_of(self, part: str) -> list[str]:
        headed = self.recipe.ingredients_by_part.items()
        lines = [line for name, lines in headed if part in plain_words(name).split() for line in lines]
        return lines or [line for one in self.passages_of(part) for line in one.step.all_ingredients]


_indexed: deque[DishIndex] = deque(maxlen=32)


def index_of(recipe: Recipe, language: Language) -> DishIndex:
    """A recipe cannot be hashed, so the last few are remembered by identity."""
    found = next((one for one in _indexed if one.recipe is recipe), None)
    if not found:
        _indexed.append(found := _index(recipe, language))
    return found


def _index(recipe: Recipe, language: Language) -> DishIndex:
    edible = language.stems("foods")
    foods = _food_stems(recipe.all_ingredients, language)
    passages: dict[str, Passage] = {}
    for step in map(recipe.step, earlier_steps(recipe.steps)):
        words = " ".join((step.do, step.remind, *(call.say for call in step.calls)))
        said = frozenset(with_families(stems(words, language), language))
        takes = _food_stems(step.all_ingredients, language).union(stems(step.timer, language)[-1:])
        actions = _actions(step, words, language)
        labels = {label_of(tool) for tool in (*step.tools, *step.empties)} - {""}
        holds = set(stems(" ".join((step.part, *labels)), language))
        names_none = not step.ingredients and (said & (foods | edible)) <= language.stems("vague_foods")
        for before in filter(None, map(passages.get, step.after)):
            if names_none or labels & {label_of(tool) for tool in before.step.tools}:
                holds |= (before.said | before.takes | before.holds) & (foods | edible)
        kinds = [kind_of(tool) for tool in step.tools if "tools" not in step.assumed]
        beside = stems(" ".join((step.id, step.timer, step.until, *step.remarks, *kinds)), language)
        holds = set() if PREHEAT in actions else holds
        passages[step.id] = Passage(recipe, step, said, takes, frozenset(holds), frozenset(beside), actions)
    ordered = tuple(passages[step.id] for step in recipe.steps)
    return DishIndex(recipe, ordered, _names(recipe, language), foods, foods & _of_kinds(_STAPLES, language))


def actions_in(text: str, language: Language) -> dict[str, str]:
    """The stem of each verb of kitchen work in some words, with the kind of action that it is."""
    plain = language.pattern("no_action").sub(" ", text.casefold())
    kinds = _action_kinds(language)
    return {stem: kinds[stem] for stem in map(language.stem, re.findall(r"[^\W\d]+", plain)) if stem in kinds}


def _actions(step: Step, words: str, language: Language) -> frozenset[str]:
    if only_heats(step) or (language.pattern("preheat").match(step.do) and not step.ingredients):
        return frozenset({PREHEAT})
    found = set(actions_in(f"{words}. {step.timer}", language).values()) - {PREHEAT}
    if step.source is None:
        # A recipe written for us says by its tools what its words leave out.
        in_oven = step.temperature is not None
        if not _burner(step) and not (in_oven and step.wait):
            found -= COOKING
        found |= {ROAST} if in_oven and step.wait else {COOK} if _burner(step) else set()
        found |= {step.skill} & COOKING if _burner(step) else set()
        found |= {REST} if step.wait and not found & COOKING else set()
    elif step.wait:
        found |= {REST} if language.pattern("leaving").search(words) else set()
        found |= {ROAST} if step.temperature is not None else {COOK} if _burner(step) else {REST}
    return frozenset(found | ({COOK} if found & COOKING else set()))


def _burner(step: Step) -> bool:
    return any(kind_of(tool) in ("stove", "grill", "microwave") for tool in step.tools)


def _food_stems(lines: Iterable[str], language: Language) -> frozenset[str]:
    own = [stem for line in lines for stem in stems(parse_ingredient(line).food, language)]
    return frozenset(with_families(own, language))


def _names(recipe: Recipe, language: Language) -> frozenset[str]:
    """Not the garlic of "garlic bread", nor the basil of "spaghetti with basil"."""
    title = stems(re.sub(language.file("speech")["recipes"]["title_tail"], "", recipe.title), language)
    weak = language.stems("verbs").union(
        map(language.stem, describing_words()), _of_kinds(_FLAVOURS, language)
    )
    own = [stem for stem in title if stem not in weak or stem == title[-1]]
    courses = {recipe.course, *recipe.tags} - {MAIN_COURSE}
    called = language.table("courses")
    by_course = stems(
        " ".join(called.get(course, course * (course in language.lists["dishes"])) for course in courses),
        language,
    )
    return frozenset((*with_families(own, language), *by_course)) - language.stems("food_kinds")


@cache
def _action_kinds(language: Language) -> dict[str, str]:
    return {
        language.stem(verb): kind
        for kind, verbs in language.table("actions").items()
        for verb in verbs.split()
    }


@cache
def _of_kinds(kinds: tuple[str, ...], language: Language) -> frozenset[str]:
    return frozenset(language.stem(name) for name, food in known_foods().items() if food.kind in kinds)
