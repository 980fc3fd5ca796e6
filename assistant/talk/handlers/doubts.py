"""The questions that an import left, put to the cook before a dish is first cooked."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from assistant.cookbook.questions import answer, open_questions
from assistant.talk.intent import Intent, Kind
from assistant.talk.saying.turn import Question, Turn
from recipes.errors import InputError
from recipes.files.recipe_file import read_recipe
from recipes.kitchen import Kitchen
from recipes.recipe import OpenQuestion, Recipe


class ImportDoubts:
    """Each is put once. One that is passed over stays open for another day."""

    def __init__(self, turn: Turn) -> None:
        self._turn, self._words = turn, turn.words
        self._put: set[tuple[str, str]] = set()

    def ask_next(self, recipes: Sequence[Recipe]) -> bool:
        """Whether there was one to ask. Only a recipe of our own format can keep its answer."""
        for recipe in (one for one in recipes if one.path and one.path.suffix == ".toml"):
            for doubt in open_questions(recipe):
                if (recipe.id, doubt.id) not in self._put:
                    self._ask(recipe, doubt)
                    return True
        return False

    def settle(self, intent: Intent, recipes: Sequence[Recipe], kitchen: Kitchen) -> bool:
        """Save an answer, or pass the question over. False if it must be asked for anew."""
        if intent.every:
            self._put |= {(one.id, doubt.id) for one in recipes for doubt in open_questions(one)}
        recipe = next((one for one in recipes if one.id == intent.dish), None)
        if not intent.subject or not recipe or not recipe.path:
            return True
        try:
            # The dish in hand is scaled, and the file must stay as it was written.
            answer(read_recipe(recipe.path), intent.target, intent.subject, kitchen)
        except InputError as error:
            self._turn.add(error.cure)
            self._put.discard((recipe.id, intent.target))
            return not self.ask_next([recipe])
        return True

    def _ask(self, recipe: Recipe, doubt: OpenQuestion) -> None:
        words, taker = self._words, Intent(Kind.SETTLE_DOUBT, dish=recipe.id, target=doubt.id)
        options = tuple((choice, replace(taker, subject=choice)) for choice in doubt.choices)
        text = words.say("ask.doubt", dish=words.dish(recipe.title), question=words.prose(doubt.text))
        if not self._put:
            self._turn.tell("choice.doubts")
        self._put.add((recipe.id, doubt.id))
        by_nod = dict(options)
        self._turn.ask(Question(text, by_nod.get("yes"), by_nod.get("no"), options, takes_words=taker))
