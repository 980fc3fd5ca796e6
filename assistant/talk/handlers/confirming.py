"""Asking before a change that may not have been meant, or that costs much."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from assistant.meal.interface.view import View
from assistant.talk.handlers.cooking import Cooking
from assistant.talk.handlers.dishes import Dishes, NamedDish
from assistant.talk.intent import Intent, Kind
from assistant.talk.saying.turn import Question, Turn
from assistant.talk.saying.wording import foods_of
from assistant.talk.understanding.picking import pick, stems
from assistant.talk.understanding.timer_names import timers_meant
from recipes.lexicon.numbers import CARDINALS
from recipes.recipe import Recipe

_TWINS = {teen: 10 * (teen - 10) for teen in range(13, 20)}
_TWINS |= {tens: teen for teen, tens in _TWINS.items()}
"""Numbers that sound alike: fifteen and fifty."""


class Confirming:
    def __init__(self, turn: Turn, dishes: Dishes) -> None:
        self._turn, self._words, self._dishes = turn, turn.words, dishes

    def question(self, intent: Intent, view: View, *, misheard: bool) -> Question | None:
        """The question that stands for an intent; none where it would ask something else in any case."""
        words, sure, kind = self._words, replace(intent, doubtful=False), intent.kind
        if kind in (Kind.TIMER_SET, Kind.TIMER_CHANGE) and intent.seconds is None:
            return None
        key = "timer_shorten" if (intent.seconds or 0) < 0 else str(kind)
        if not words.language.can_say(f"confirm.{key}"):
            return None
        timers = timers_meant(intent, view.timers, words.language) if kind.changes_timer else []
        timer = words.timer(timers[0]) if len(timers) == 1 else words.say("name.unnamed_timer")
        if kind is Kind.TIMER_CANCEL and not timers:
            return None
        if kind is Kind.TIMER_CANCEL and intent.every and timers[1:]:
            return Question(words.say("confirm.cancel_all", count=len(timers)), sure)
        if kind is Kind.TIMER_RESET and intent.seconds:
            key = "timer_remake"
        if kind is Kind.TIMER_SET and intent.subject:
            key = "named_timer_set"
        time, twin = words.length(intent.seconds or 0), None
        minutes, odd = divmod(abs(intent.seconds or 0), 60)
        if misheard and minutes in _TWINS and not odd:
            other = replace(sure, seconds=(intent.seconds or 0) // minutes * _TWINS[minutes])
            time = words.say("name.spelt_minutes", **_spelt(minutes))
            twin = Question(words.say("confirm.twin", **_spelt(_TWINS[minutes])), other)
        text = words.say(f"confirm.{key}", time=time, name=intent.subject, timer=timer)
        return Question(text, sure, twin, cook=(intent.cook or 1) if kind is Kind.SKIP else None)

    def ask_of_dishes(self, intent: Intent, cooking: Cooking) -> None:
        """Adding or dropping a dish in mid-meal is always asked about."""
        view, adding = cooking.view, intent.kind is Kind.DISH_ADD
        if not intent.subject and not adding:
            in_hand = [cook.task.recipe.id for cook in view.cooks if cook.task and cook.task.recipe]
            intent = replace(intent, subject=next(iter(in_hand), ""))
        if not intent.subject:
            self._turn.tell("choice.name_dish")
            return
        among = self._dishes.all() if adding else dishes_of(view)
        for dish in self._dishes.settle(
            intent, among, "choice.unknown_dish" if adding else "choice.not_chosen"
        ):
            name = self._words.dish(dish.title)
            needs = self._dishes.needed_by(dish.id, view.request) if adding else []
            key = "confirm.dishes_add" if needs else f"confirm.{intent.kind}"
            text = self._words.say(key, name=name, needs=self._words.dishes([one.title for one in needs]))
            self._turn.ask(Question(text, Intent(intent.kind, subject=dish.id)))

    def is_ingredient(self, said: str, recipes: Sequence[Recipe]) -> bool:
        """Whether "add the salt" speaks of one of this meal's foods, and not of the salt-grilled mackerel."""
        language = self._words.language
        foods = [(food, food) for recipe in recipes for food in foods_of(recipe)]
        is_title = stems(said, language) in [stems(dish.title, language) for dish in self._dishes.all()]
        return not is_title and bool(pick(said, foods, language, wholly=True))


def dishes_of(view: View) -> list[NamedDish]:
    return [NamedDish(one.id, one.title, (one.course, *one.tags)) for one in view.request.menu.recipes]


def _spelt(minutes: int) -> dict[str, str]:
    names = {value: word for word, value in CARDINALS.items()} | {0: "oh"}
    return {"number": names[minutes], "figures": " ".join(names[int(digit)] for digit in str(minutes))}
