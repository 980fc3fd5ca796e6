"""The one door to a meal, for every face."""

from __future__ import annotations

from typing import TYPE_CHECKING

from assistant.home import Home
from assistant.order import Order
from assistant.talk.choice import Choice
from assistant.talk.intent import Intent
from assistant.talk.reply import Reply
from solver import Plan
from voices.words import Vocabulary

if TYPE_CHECKING:
    from assistant.meal import Meal


class Conversation:
    """Holds the choice before a meal, then the meal. Call it from one thread at a time; a call may block.

    `at` is a second of the meal's clock. A face that lives by the wall clock leaves it out.
    """

    def __init__(self, home: Home, choice: Choice | None = None) -> None:
        self.home = home
        self.choice = choice or Choice()
        self.meal: Meal | None = None

    def greet(self) -> Reply:
        """Open the talk before a meal. An unfinished meal is offered, as a question."""
        return Reply()

    def start(self, order: Order | None = None, plan: Plan | None = None, at: float | None = None) -> Reply:
        """Begin this order, or else the choice. Raises InputError and NoPlanError."""
        return Reply()

    def resume(self, at: float | None = None) -> Reply:
        """Take up the unfinished meal. Raises InputError where there is none."""
        return Reply()

    def hear(
        self, text: str, at: float | None = None, *, spoken: bool = False, doubtful: bool = False
    ) -> Reply:
        """Answer words. Spoken talk that is not for us gets silence, and a doubtful change a question."""
        return Reply()

    def act(self, intent: Intent, at: float | None = None) -> Reply:
        """Carry out a key or a button, which is taken at its word."""
        return Reply()

    def tick(self, at: float | None = None) -> Reply:
        """Let time pass. It costs little while nothing is due."""
        return Reply()

    def close(self) -> None:
        """Let go of the meal, which can be resumed if it is unfinished."""

    def now(self) -> float:
        """The second of the meal that the wall clock shows."""
        return 0

    @property
    def question(self) -> str:
        """The question that awaits an answer, if any."""
        return ""

    @property
    def ringing(self) -> bool:
        """Whether an alarm awaits an answer."""
        return False

    def examples(self) -> tuple[str, ...]:
        """A few things to say that fit the moment."""
        return ()

    def likely_next(self) -> tuple[str, ...]:
        """The lines that will probably be said next, word for word."""
        return ()

    def vocabulary(self) -> Vocabulary:
        """What a recogniser should expect. The same object comes back until the names change."""
        return Vocabulary()
