"""What some words are about: a dish, a part of one, an ingredient or a step, and what "it" stands for."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from assistant.meal.interface.view import CookView, Task, View
from assistant.talk.answers.naming import NameReader
from assistant.talk.answers.passages import DishIndex, Passage, index_of
from assistant.talk.intent import Intent
from assistant.talk.language import Language
from assistant.talk.understanding.picking import stems
from recipes.recipe import Recipe

AHEAD = ("planned", "set aside")
TO_DO = ("in hand", *AHEAD)
OVER = ("done", "skipped")

_NEARNESS = {"in hand": 1.2, "waiting": 1.2, "planned": 0.5, "set aside": 0.5}
_ANCHOR, _SAME_DISH, _TITLED = 1.0, 0.8, 1.0
_LEVEL = 0.6
"""Scores within this of each other are a tie."""


@dataclass(frozen=True, slots=True)
class Focus:
    """What the last answer was about."""

    dish: str
    step: str = ""
    foods: str = ""


class Whereabouts:
    """The dishes, and where one cook stands among their steps. Before a meal there are only the dishes."""

    def __init__(
        self,
        recipes: Sequence[Recipe],
        language: Language,
        view: View | None = None,
        cook: CookView | None = None,
    ) -> None:
        timeline = view.timeline if view else ()
        self.tasks: Mapping[tuple[str, str], Task] = {
            (task.recipe.id, task.step.id): task for task in timeline if task.recipe and task.step
        }
        self.dishes = [index_of(recipe, language) for recipe in recipes]
        self.passages = {one.key: one for dish in self.dishes for one in dish.passages}
        self.here = self.passage_of(cook.task) if cook else None
        """The step in hand."""
        timers = [timer for timer in (view.timers if view else ()) if timer.recipe and timer.step]
        timed = [self.passages.get((one.recipe.id, one.step.id)) for one in timers if one.recipe and one.step]
        rung = timed[:1] if timers and timers[0].ringing else []
        last = self.passage_of(cook.previous) if cook else None
        coming = map(self.passage_of, cook.upcoming if cook else ())
        nearest = (self.here, *rung, last if last in timed else None, *timed, *coming, last)
        self.nearest = next(filter(None, nearest), None)
        """The step that is on the cook's mind, if they name none."""

    def passage_of(self, task: Task | None) -> Passage | None:
        return (
            self.passages.get((task.recipe.id, task.step.id)) if task and task.recipe and task.step else None
        )

    def status(self, passage: Passage) -> str:
        return self.tasks[passage.key].status if passage.key in self.tasks else ""

    def dish_of(self, recipe_id: str) -> DishIndex | None:
        return next((dish for dish in self.dishes if dish.recipe.id == recipe_id), None)


@dataclass(frozen=True, slots=True)
class Subject:
    words: tuple[str, ...]
    things: frozenset[str]
    """The stems that name this meal's food."""
    strangers: tuple[str, ...]
    """The words that name food which the meal lacks."""
    verbs: Mapping[str, str]
    """The kitchen work that is named: each stem, with its kind of action."""
    others: frozenset[str]
    """The other stems that say something."""
    titled: tuple[DishIndex, ...]
    """The dishes that are called by name."""
    part: str
    """The word for a part of a dish, such as "dressing"."""
    anchor: Passage | None
    """The step that "it" stands for."""
    dishes: tuple[DishIndex, ...] = ()
    """Those that it may be about, the likeliest first."""
    scores: tuple[tuple[Passage, float], ...] = ()
    """The steps that it may be about, the likeliest first."""
    rivals: tuple[DishIndex, ...] = ()
    """Two or more dishes that fit equally well, if there are such."""

    @property
    def text(self) -> str:
        return " ".join(self.words)

    @property
    def is_named(self) -> bool:
        return bool(self.things or self.titled)

    @property
    def is_absent(self) -> bool:
        return bool(self.strangers) and not self.is_named

    @property
    def passages(self) -> list[Passage]:
        return [passage for passage, _ in self.scores]

    @property
    def doing(self) -> list[Passage]:
        """Those of its steps that do the work that is named, or all of them if none is."""
        kinds = set(self.verbs.values())
        kinds = kinds - {"cook"} or kinds
        return [one for one in self.passages if not kinds or kinds & one.actions]

    def names_food_of(self, passage: Passage) -> bool:
        """Whether the step itself names what is asked about."""
        return not self.things.isdisjoint(passage.said | passage.takes)


def find_subject(
    intent: Intent, where: Whereabouts, language: Language, focus: Focus | None = None
) -> Subject:
    """The subject of an intent's words; failing that, of the words around them, or of the last answer."""
    subject = _read(intent.said or intent.subject, where, language)
    points_back = not language.lists["pointers"].isdisjoint(subject.words)
    if not subject.is_named and not subject.strangers and intent.around:
        around = _read(intent.around, where, language)
        subject = replace(subject, things=around.things, titled=around.titled, part=around.part)
    if (
        focus
        and (dish := where.dish_of(focus.dish))
        and (points_back or subject.words[:1] == ("and",) or not where.here)
    ):
        anchor = where.passages.get((focus.dish, focus.step))
        if not anchor and (not where.nearest or where.nearest.recipe is not dish.recipe):
            live = [one for one in dish.passages if where.status(one) not in OVER]
            anchor = next(iter(live or dish.passages), None)
        subject = replace(subject, anchor=anchor or where.nearest)
        if points_back and not subject.is_named and not subject.strangers:
            subject = replace(subject, things=frozenset(stems(focus.foods, language)))
    if chosen := where.dish_of(intent.dish):
        subject = replace(subject, titled=(chosen,))
    return _ranked(subject, where, only=bool(chosen))


def _read(text: str, where: Whereabouts, language: Language) -> Subject:
    one = NameReader(where.dishes, language).read(text)
    things, others = frozenset(one.things), frozenset(one.others)
    return Subject(
        one.words, things, tuple(one.strangers), one.verbs, others, one.titled, one.part, where.nearest
    )


def _ranked(subject: Subject, where: Whereabouts, *, only: bool) -> Subject:
    """The subject with the steps and dishes that fit it. A step must have all the food that is named."""
    anchor = subject.anchor
    by_title = only or (subject.titled and subject.things.isdisjoint(subject.titled[0].names))
    pool = [(dish, one) for dish in (subject.titled if by_title else where.dishes) for one in dish.passages]
    covered = {one: _coverage(subject, dish, one) for dish, one in pool}
    most = max((len(found) for found in covered.values()), default=0)
    fit = {
        one: sum(covered[one]) + _agreement(subject, one) + _TITLED * (dish in subject.titled)
        for dish, one in pool
        if len(covered[one]) == most
    }
    if anchor and not subject.is_named:
        own = {one: score for one, score in fit.items() if one.recipe is anchor.recipe}
        points = not {"it", "this", "that", "them", "they", "these"}.isdisjoint(subject.words)
        fit = own if points or any(own.values()) or not any(fit.values()) else fit
    scores = sorted(
        ((one, score + _nearness(one, anchor, where)) for one, score in fit.items()),
        key=lambda pair: -pair[1],
    )
    ids = dict.fromkeys(one.recipe.id for one, _ in scores)
    dishes = tuple(filter(None, map(where.dish_of, ids)))
    live = {one: score for one, score in fit.items() if where.status(one) not in OVER} or fit
    level = {one.recipe.id for one, score in live.items() if score >= max(live.values()) - _LEVEL}
    is_tie = len(level) > 1 and not (anchor and anchor.recipe.id in level)
    rivals = tuple(dish for dish in dishes if dish.recipe.id in level) if is_tie else ()
    return replace(subject, dishes=dishes, scores=tuple(scores), rivals=rivals)


def _coverage(subject: Subject, dish: DishIndex, passage: Passage) -> list[float]:
    """How surely a step has each thing. The garlic of "garlic spaghetti" is not in every step."""
    by_title = dish.names if len(subject.things) > 1 else dish.names - dish.foods
    sources = (
        (passage.said, 3),
        (passage.takes, 2.7),
        (passage.holds | passage.beside, 1.5),
        (by_title, 1.2),
    )
    found = (next((weight for own, weight in sources if thing in own), 0) for thing in subject.things)
    return [weight for weight in found if weight]


def _agreement(subject: Subject, passage: Passage) -> float:
    """The work and the other words that a step shares with the question. Its own words count most."""
    asked, own = subject.others | subject.verbs.keys(), passage.said | passage.takes
    kinds = passage.actions & set(subject.verbs.values())
    return 2.4 * len(asked & own) + len(asked & passage.beside - own) + 2 * len(kinds)


def _nearness(passage: Passage, anchor: Passage | None, where: Whereabouts) -> float:
    near = _ANCHOR * (passage is anchor) + _SAME_DISH * bool(anchor and anchor.recipe is passage.recipe)
    return near + _NEARNESS.get(where.status(passage), 0)
