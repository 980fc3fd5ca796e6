"""Which answer each question gets. First the subject is found, and then only what is known of it is told."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache

from assistant.meal.interface.view import CookView, View
from assistant.talk.answers import (
    comparing,
    diet,
    equipment,
    food,
    keeping,
    lore,
    method,
    moments,
    plan,
    progress,
    timing,
)
from assistant.talk.answers.asking import Answer, Asking
from assistant.talk.answers.kinds import kind_of
from assistant.talk.answers.passages import Passage
from assistant.talk.answers.subject import Focus, Whereabouts, find_subject
from assistant.talk.intent import TROUBLE, Intent, Kind
from assistant.talk.saying.wording import Wording
from assistant.talk.understanding.classifier import EncoderSource
from recipes.recipe import Recipe
from voices.encoder import Encoder, Vectors

_FRESH = 120
"""Seconds for which "it" may mean what the last answer was about."""
_OF_OVENS = (Kind.ASK_HEAT, Kind.ASK_OTHER, Kind.ASK_CONVERT)

_ANY_TIME: dict[Kind, Callable[[Asking], Answer]] = {
    Kind.ASK_CONVERT: lore.conversion,
    Kind.ASK_SUBSTITUTE: lore.substitute,
    Kind.ASK_TECHNIQUE: lore.technique,
}
_FROM_RECIPES: dict[Kind, Callable[[Asking], Answer]] = {
    Kind.ASK_AMOUNT: food.amount,
    Kind.ASK_INGREDIENTS: food.ingredients,
    Kind.ASK_CONTAINS: diet.contains,
    Kind.ASK_TOOL: equipment.tool,
    Kind.ASK_HEAT: equipment.heat,
    Kind.ASK_DURATION: timing.duration,
    Kind.ASK_DONENESS: timing.doneness,
    Kind.ASK_KEEPING: keeping.keeping,
    Kind.ASK_AHEAD: keeping.ahead,
    Kind.ASK_ABOUT: method.description,
    Kind.ASK_OTHER: method.authors_line,
    Kind.ASK_MENU: progress.menu,
    Kind.ASK_DISHES: progress.menu,
    Kind.ASK_SERVINGS: progress.servings,
}
_FROM_THE_PLAN: dict[Kind, Callable[[Asking], Answer]] = {
    Kind.ASK_TIMER: progress.timers,
    Kind.ASK_COOKING: progress.cooking,
    Kind.ASK_DINNER: progress.dinner,
    Kind.ASK_WHEN: moments.when,
    Kind.ASK_AFTER: plan.after,
    Kind.ASK_BEFORE: plan.before,
    Kind.ASK_PAST: plan.past,
    Kind.ASK_PROGRESS: plan.left,
    Kind.ASK_MEANWHILE: plan.free_time,
    Kind.ASK_COOKS: plan.cooks,
    Kind.ASK_WHY: plan.why,
}


class Answerer:
    """Answers questions, and remembers what the last one was about."""

    def __init__(self, words: Wording, encoder: EncoderSource | None) -> None:
        self._words, self._encoder = words, encoder
        self._last: tuple[Intent, Focus | None, object, float] | None = None

    def answer(
        self,
        intent: Intent,
        recipes: Sequence[Recipe],
        view: View,
        notes: Callable[[], Mapping[str, str]] = dict,
    ) -> Answer:
        """Outside a meal, the view holds only the timers, and `recipes` are the dishes spoken of."""
        if intent.kind is Kind.ASK_LIKEWISE:
            intent = self._likewise(intent, recipes, view)
        if intent.kind in _OF_OVENS and self._words.language.pattern("oven_scale").search(intent.around):
            # "Mine is a fan oven. Does that matter?"
            intent = replace(intent, kind=Kind.ASK_HEAT, said=f"{intent.around} {intent.said}", around="")
        ask = self.asking(intent, recipes, view)
        answer = self._answer(replace(ask, intent=replace(intent, kind=kind_of(ask))), view, notes)
        about = answer.about
        recipe, step = (about.recipe, about.step.id) if isinstance(about, Passage) else (about, "")
        if not recipe and answer.foods and ask.dish:
            recipe = ask.dish.recipe
        focus = Focus(recipe.id, step, answer.foods) if recipe else None
        self._last = (intent, focus, _in_hand(view), view.now)
        return answer

    def asking(self, intent: Intent, recipes: Sequence[Recipe], view: View) -> Asking:
        """An intent with its subject found."""
        language, cook = self._words.language, _asker(intent, view)
        meal = view if view.request.menu.recipes else None
        where = Whereabouts(recipes, language, meal, cook if meal else None)
        subject = find_subject(intent, where, language, self.focus(view))
        return Asking(intent, subject, where, self._words, self._likeness, meal, cook if meal else None)

    def focus(self, view: View) -> Focus | None:
        """What the last answer was about, unless time or a new step has come between."""
        return self._last[1] if self._last and self._is_fresh(view) else None

    def _is_fresh(self, view: View) -> bool:
        return bool(self._last and self._last[2] == _in_hand(view) and view.now - self._last[3] <= _FRESH)

    def _likewise(self, intent: Intent, recipes: Sequence[Recipe], view: View) -> Intent:
        """ "And the potatoes?" asks the last question again, of something else."""
        new = self.asking(intent, recipes, view)
        if not self._last or not self._is_fresh(view):
            is_dish = new.dish and new.subject.things <= new.dish.names
            return replace(
                intent,
                kind=Kind.ASK_PROGRESS
                if is_dish and new.view
                else Kind.ASK_WHEN
                if new.view
                else Kind.ASK_ABOUT,
            )
        last, stem = self._last[0], self._words.language.stem
        old = self.asking(replace(last, around=""), recipes, view).subject
        named = (
            old.things.union(*(map(stem, dish.recipe.title.casefold().split()) for dish in old.titled))
            - old.verbs.keys()
        )
        is_place = new.has("for_another") and last.kind in (Kind.ASK_AMOUNT, Kind.ASK_CONTAINS)
        if is_place or (last.kind is Kind.ASK_CONTAINS and new.subject.titled):
            named = frozenset().union(*(dish.names for dish in old.titled))
        dropped = {*old.strangers, *self._words.language.lists["pointers"]} if not is_place else set()
        kept = [word for word in old.words if stem(word) not in named and word not in dropped]
        own = self._words.language.pattern("likewise").sub("", new.subject.text)
        return Intent(last.kind, intent.cook or last.cook, said=" ".join((*kept, own)))

    def _answer(self, ask: Asking, view: View, notes: Callable[[], Mapping[str, str]]) -> Answer:
        kind = ask.intent.kind
        if ask.intent.subject == TROUBLE:
            return lore.rescue(ask)
        if kind in _ANY_TIME:
            return _ANY_TIME[kind](ask)
        if not ask.view:
            timing_only = replace(ask, view=view, cook=view.cooks[0])
            if kind is Kind.ASK_TIMER or (kind is Kind.ASK_DURATION and progress.named_timers(timing_only)):
                return progress.timers(timing_only)
        if kind is Kind.ASK_HEAT and ask.has("oven_scale") and not ask.where.dishes:
            return equipment.heat(ask)
        if not ask.where.dishes:
            return ask.answer(
                "about.unknown" if kind in (Kind.ASK_OTHER, Kind.ASK_BEYOND) else "choice.nothing_yet"
            )
        if special := comparing.comparison(ask) or food.taste(ask):
            return special
        if kind is Kind.ASK_METHOD:
            if ask.subject.is_absent:
                return ask.absent()
            return (
                method.whole_method(ask, food.ingredient_sections(ask, ask.dish)) if ask.dish else ask.which()
            )
        if kind is Kind.ASK_NOTES:
            return keeping.notes(ask, dict(notes()))
        if kind is Kind.ASK_BEYOND:
            return method.beyond(ask)
        if kind in _FROM_RECIPES:
            return _FROM_RECIPES[kind](ask)
        return _FROM_THE_PLAN[kind](ask) if ask.view else ask.answer("choice.not_started")

    def _likeness(self, one: str, other: str) -> float:
        encoder = self._encoder() if self._encoder else None
        return max(0.0, float(_vector(encoder, one) @ _vector(encoder, other))) if encoder and one else 0.0


def _asker(intent: Intent, view: View) -> CookView:
    """The cook who is named, or else the first who is busy."""
    named = [cook for cook in view.cooks if cook.number == intent.cook]
    return (named or [cook for cook in view.cooks if cook.task] or view.cooks)[0]


def _in_hand(view: View) -> object:
    return [cook.task and (cook.task.action.start, cook.task.id) for cook in view.cooks]


@lru_cache(maxsize=512)
def _vector(encoder: Encoder, text: str) -> Vectors:
    return encoder.encode(text).sentence
