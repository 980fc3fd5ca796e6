"""The questions that an import leaves, their answers, and reading a recipe's original again."""

from __future__ import annotations

from collections.abc import Mapping

from recipes.errors import InputError, quoted
from recipes.files.recipe_file import save_recipe
from recipes.importing.building import doubts
from recipes.importing.building.corrections import with_corrections
from recipes.importing.building.infer import infer
from recipes.importing.original import read_original
from recipes.importing.reading.measures import temperature_in, time_in
from recipes.kitchen import Kitchen
from recipes.lexicon.durations import readable_duration
from recipes.lexicon.words import plain_words
from recipes.recipe import OpenQuestion, Recipe


def open_questions(recipe: Recipe) -> tuple[OpenQuestion, ...]:
    """Three at most, the weightiest first. The recipe can be cooked without their answers."""
    return tuple(question for question in recipe.questions if not question.answer)


def answer(recipe: Recipe, question_id: str, reply: str, kitchen: Kitchen) -> Recipe:
    """Saves the recipe as this answer makes it. A reply is a choice, or any time or temperature."""
    question = next((one for one in recipe.questions if one.id == question_id), None)
    if not question:
        raise InputError(
            f"{quoted(recipe.title)} has no question {quoted(question_id)}", "Open the recipe again."
        )
    return _read(recipe, {**_answers(recipe), question_id: _understood(question, reply)}, kitchen)


def read_again(recipe: Recipe, kitchen: Kitchen) -> Recipe:
    """Saves the recipe as this release reads its original, with the user's answers and corrections."""
    return _read(recipe, _answers(recipe), kitchen)


def _answers(recipe: Recipe) -> dict[str, str]:
    return {question.id: question.answer for question in recipe.questions if question.answer}


def _read(recipe: Recipe, answers: Mapping[str, str], kitchen: Kitchen) -> Recipe:
    if not (recipe.original and recipe.original.text):
        raise InputError("it has no original to read", "Import it again from its source.", file=recipe.path)
    fresh = infer(read_original(recipe.original.text), kitchen, answers).recipe
    merged = with_corrections(fresh, recipe)
    if merged.path:
        save_recipe(merged, merged.path)
    return merged


def _understood(question: OpenQuestion, reply: str) -> str:
    """The reply as it is saved."""
    words, topic = plain_words(reply), doubts.topic_of(question)
    if topic == doubts.OVEN and (heat := temperature_in(f"heat to {reply}")):
        return heat.written
    if topic == doubts.TIME and (time := time_in(reply)):
        return readable_duration(time.value)
    if topic not in (doubts.OVEN, doubts.TIME) and words:
        words = {"y": doubts.YES, "n": doubts.NO}.get(words, words)
        exact = [choice for choice in question.choices if plain_words(choice) == words]
        fitting = exact or [
            choice for choice in question.choices if f" {words} " in f" {plain_words(choice)} "
        ]
        if len(fitting) == 1:
            return fitting[0]
    cure = f"Say, for example, {' or '.join(map(quoted, question.choices[:2]))}."
    raise InputError(f"{quoted(reply)} does not answer the question", cure)
