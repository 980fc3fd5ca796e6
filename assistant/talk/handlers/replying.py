"""A question's way to its answer: which dishes it may be about, and how the answer is told."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from assistant.cookbook.remembered import recall
from assistant.home.folders import Home
from assistant.home.settings import load_settings
from assistant.meal.interface.view import View
from assistant.planning.menu import load_recipes
from assistant.talk.answers.answering import Answerer
from assistant.talk.answers.asking import Answer, Asking
from assistant.talk.choice import Choice
from assistant.talk.handlers.dishes import MOST_OFFERED, Dishes
from assistant.talk.intent import Intent, Kind
from assistant.talk.saying.turn import Turn
from assistant.talk.understanding.classifier import EncoderSource
from recipes.recipe import Recipe


class Replying:
    def __init__(self, home: Home, turn: Turn, dishes: Dishes, encoder: EncoderSource | None) -> None:
        self._home, self._turn, self._dishes = home, turn, dishes
        self._answerer = Answerer(turn.words, encoder)

    def answer(self, intent: Intent, view: View, choice: Choice) -> Answer:
        """Tell the answer, or ask which dish is meant."""
        turn, words, recipes = self._turn, self._turn.words, self._recipes(intent, view, choice)
        answer = self._answerer.answer(intent, recipes, view, lambda: recall(self._home).notes)
        if answer.which:
            names = {
                one.id: words.say("name.the", name=words.brief(one, answer.which)) for one in answer.which
            }
            turn.ask_which("ask.which", [(name, replace(intent, dish=dish)) for dish, name in names.items()])
        turn.add(answer.text)
        turn.read_out(answer.more)
        turn.handout = answer.handout or turn.handout
        return answer

    def asking(self, intent: Intent, view: View, choice: Choice) -> Asking:
        """An intent with its subject found."""
        return self._answerer.asking(intent, self._recipes(intent, view, choice), view)

    def _recipes(self, intent: Intent, view: View, choice: Choice) -> Sequence[Recipe]:
        if view.request.menu.recipes:
            return view.request.menu.recipes
        names, units = self._names(intent, view, choice), choice.units or load_settings(self._home).units
        return load_recipes(names, self._home, serves=choice.serves, units=units) if names else ()

    def _names(self, intent: Intent, view: View, choice: Choice) -> Sequence[str]:
        """Before a meal: the library's dishes that are named, or the one just spoken of, or those chosen."""
        kind, said = intent.kind, intent.said or intent.subject
        if intent.dish or kind in (Kind.SAVE_MENU, Kind.ASK_MENU):
            return [intent.dish] if intent.dish else choice.dishes
        named = [dish.id for dish in self._dishes.mentioned(said)]
        # The "beans" of "how do I blanch beans?" are no dish.
        is_general = kind in (Kind.ASK_CONVERT, Kind.ASK_TECHNIQUE, Kind.ASK_SUBSTITUTE)
        is_clear = kind in (Kind.ASK_ABOUT, Kind.ASK_METHOD) or not (choice.dishes or is_general)
        if named and set(named).isdisjoint(choice.dishes) and (is_clear or self._dishes.spelt_out(said)):
            return named[:MOST_OFFERED]
        focus = self._answerer.focus(view)
        is_other = focus and not named and focus.dish not in choice.dishes
        return (
            [focus.dish]
            if focus and is_other and any(one.id == focus.dish for one in self._dishes.all())
            else choice.dishes
        )
