"""What is being said in this turn, and the question that is open."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from assistant.meal.interface.commands import Command
from assistant.talk.intent import Intent
from assistant.talk.language import Language
from assistant.talk.reply import Handout, Line, Tone
from assistant.talk.saying.wording import Wording

_ECHO = 15
_PATIENCE = 90
"""Seconds after which a question lapses, so that a stray "okay" does not answer it."""


@dataclass(frozen=True, slots=True)
class Question:
    """It has a `yes`, or `options`, or an intent that `lacks_length` or `takes_words`."""

    text: str
    yes: Deed | None = None
    no: Deed | None = None
    options: tuple[tuple[str, Intent], ...] = ()
    """Each with the name that picks it."""
    lacks_length: Intent | None = None
    cook: int | None = None
    """The cook whose present action it is about. It lapses with that action."""
    asked_at: float | None = None
    takes_words: Intent | None = None
    """Whatever is said in answer becomes its subject."""


Deed = Intent | Command | Question


class Turn:
    def __init__(self, language: Language) -> None:
        self.words = Wording(language)
        self.question: Question | None = None
        self.last_said: tuple[Line, ...] = ()
        self.handout: Handout | None = None
        """What this turn gives a screen to show."""
        self._lines: list[Line] = []
        self._said_at = self._now = 0.0
        self._queue: list[Question] = []

    @property
    def has_spoken(self) -> bool:
        """Whether this turn has anything to say yet."""
        return bool(self._lines) or self.is_asking

    @property
    def is_asking(self) -> bool:
        """Whether this turn will end with a question."""
        return bool(self._queue) and not self.question

    @property
    def answered_lately(self) -> bool:
        """Whether the last thing said was no instruction, and is fresh enough to be what "pardon?" means."""
        is_answer = all(line.tone is not Tone.INSTRUCTION for line in self.last_said)
        return bool(self.last_said) and is_answer and self._now - self._said_at <= _ECHO

    def tell(self, key: str, /, **values: object) -> None:
        """Say one of the language's replies."""
        self.add(self.words.say(key, **values))

    def add(self, text: str, tone: Tone = Tone.ANSWER, cook: int | None = None) -> None:
        if text and (line := Line(text, tone, cook)) not in self._lines:
            self._lines.append(line)

    def read_out(self, texts: Sequence[str]) -> None:
        """Lines of one answer, of which two may well be the same."""
        self._lines += map(Line, texts)

    def ask(self, question: Question) -> None:
        """Put a question at the end of this turn, or once those before it are answered."""
        self.question = None
        self._queue.append(question)

    def ask_which(self, key: str, options: Sequence[tuple[str, Intent]], **values: object) -> None:
        """Ask for one of these by its name. A single one can also be taken with a yes."""
        text = self.words.say(
            key, names=self.words.language.join([name for name, _ in options], "or"), **values
        )
        self.ask(Question(text, options[0][1] if len(options) == 1 else None, options=tuple(options)))

    def answered(self) -> None:
        self.question = None

    def drop_questions(self, cook: int | None = None) -> None:
        """Forget every question, or those about what this cook was doing."""
        self._queue = [one for one in self._queue if cook not in (None, one.cook)]
        if self.question and cook in (None, self.question.cook):
            self.question = None

    def begin(self, at: float | None) -> None:
        self._now, self.handout = at or 0, None
        asked_at = self.question.asked_at if self.question else None
        if at is not None and asked_at is not None and at - asked_at > _PATIENCE:
            self.drop_questions()

    def end(self, at: float | None) -> tuple[Line, ...]:
        """Close the turn, and return all that it has to say."""
        if self._queue and not self.question:
            self.question = replace(self._queue.pop(0), asked_at=at)
            self.add(self.question.text)
        lines, self._lines = tuple(self._lines), []
        if lines:
            self.last_said, self._said_at = lines, at or 0
        return lines
