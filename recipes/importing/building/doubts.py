"""The doubts that matter, as plain questions, and what the cook has answered."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from textwrap import shorten

from recipes.importing.building.move import text_of
from recipes.importing.reading.record import ReadClause
from recipes.recipe import OpenQuestion

OVEN, TIME, AMOUNT, DRAIN, HEAT = TOPICS = ("oven", "time", "amount", "drain", "heat")
"""What a question's id starts with, the weightiest first."""
YES, NO = "yes", "no"
_MOST_OPEN = 3
_LONGEST_QUOTATION = 60


class Doubts:
    def __init__(self, answers: Mapping[str, str]) -> None:
        self._answers = answers
        self._asked: dict[str, OpenQuestion] = {}

    def ask(self, topic: str, about: object, text: str, choices: Sequence[str]) -> str:
        """The cook's answer, or nothing while there is none. The first choice is assumed till then."""
        key = f"{topic}-{about}"
        answer = self._answers.get(key, "")
        self._asked.setdefault(key, OpenQuestion(key, text, tuple(dict.fromkeys(choices)), answer))
        return answer

    @property
    def questions(self) -> tuple[OpenQuestion, ...]:
        """Three at most, answered or not, so that an answer brings on no further question."""
        ranked = sorted(self._asked.values(), key=lambda one: (not one.answer, TOPICS.index(topic_of(one))))
        return tuple(ranked[:_MOST_OPEN])


def topic_of(question: OpenQuestion) -> str:
    return question.id.partition("-")[0]


def quotation(clause: ReadClause) -> str:
    return f'"{shorten(text_of([clause]).rstrip("."), _LONGEST_QUOTATION, placeholder="…")}"'
