"""The one door to a meal, for every face."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from functools import lru_cache
from threading import Thread

from assistant.home.folders import Home
from assistant.meal import Meal
from assistant.meal.interface.view import TimerView
from assistant.planning.request import MealRequest
from assistant.talk.choice import Choice
from assistant.talk.handlers.dialogue import Dialogue
from assistant.talk.handlers.session import Session
from assistant.talk.intent import Intent
from assistant.talk.language import Language, load_language
from assistant.talk.reply import Reply
from assistant.talk.saying.turn import Turn
from assistant.talk.saying.wording import foods_of
from assistant.talk.understanding.classifier import EncoderSource
from assistant.talk.understanding.meaning import get_ready, understand
from assistant.talk.understanding.picking import stems
from assistant.talk.understanding.slots import Context
from assistant.talk.understanding.vocabulary import vocabulary
from recipes.amounts import parse_ingredient
from recipes.errors import InputError
from solver import NoPlanError, Plan
from voices.encoder import installed_encoder
from voices.words import Vocabulary


class Conversation:
    """Holds the choice before a meal, then the meal. Call it from one thread at a time; a call may block.

    `at` is a second of the meal's clock. A face that lives by the wall clock leaves it out, and may give
    a `clock` of its own, in seconds since 1970. The `encoder` loads in the background, and a sentence that
    needs it waits for it, so that the same words always get the same answer.
    """

    def __init__(
        self,
        home: Home,
        choice: Choice | None = None,
        clock: Callable[[], float] | None = None,
        encoder: EncoderSource | None = installed_encoder,
    ) -> None:
        self.home = home
        self._language = load_language()
        get_ready(self._language)
        self._encoder, self._is_loading = encoder, False
        self._turn = Turn(self._language)
        self._session = Session(home, choice or Choice(), self._turn, clock, encoder)
        self._dialogue = Dialogue(self._session, self._turn)
        self._library_titles: tuple[str, ...] | None = None

    @property
    def choice(self) -> Choice:
        return self._session.choice

    @choice.setter
    def choice(self, choice: Choice) -> None:
        self._session.choice = choice

    @property
    def meal(self) -> Meal | None:
        """None before a meal. A finished one stays until another is chosen."""
        return self._session.cooking.meal if self._session.cooking else None

    @property
    def question(self) -> str:
        """The question that awaits a yes or a no, if any."""
        question = self._turn.question
        return question.text if question and question.yes else ""

    @property
    def awaits_answer(self) -> bool:
        """Whether any question is open, also "which?" and "how long?"."""
        return self._turn.question is not None

    @property
    def timers(self) -> tuple[TimerView, ...]:
        """Those that run or ring, in a meal or outside one, soonest first."""
        return self._session.keeping.view.timers

    @property
    def next_at(self) -> int | None:
        """The next second at which there will be something to say unasked."""
        return self._session.keeping.view.next_at

    @property
    def ringing(self) -> bool:
        """Whether an alarm awaits an answer."""
        return self._session.ringing

    def await_solver_with(self, wait: Callable[[], object]) -> None:
        """Have `wait` called before a turn needs the solver. It may end the turn by raising InputError."""
        self._session.await_solver = wait

    def greet(self) -> Reply:
        """Open the talk before a meal. An unfinished meal is offered, as a question."""
        self._session.greet()
        return self._reply()

    def start(
        self, request: MealRequest | None = None, plan: Plan | None = None, at: float | None = None
    ) -> Reply:
        """Begin this request, or else the choice. Raises InputError and NoPlanError."""
        self._session.begin_turn(at)
        self._session.start(request, plan)
        return self._reply()

    def resume(self, at: float | None = None) -> Reply:
        """Take up the unfinished meal. Raises InputError where there is none."""
        self._session.begin_turn(at)
        self._session.resume()
        return self._reply()

    def hear(
        self, text: str, at: float | None = None, *, spoken: bool = False, doubtful: bool = False
    ) -> Reply:
        """Answer words. Spoken talk that is not for us gets silence, and a doubtful change a question."""
        self._session.begin_turn(at)
        understood = understand(text, self._language, self.scene, spoken=spoken, encoder=self._encoder)
        if not any(intent.kind.acts for intent in understood.intents):
            self._session.keeping.tick(answering=[intent.kind for intent in understood.intents])
        before, acted = self.choice, []
        with self._one_deed():
            acted = self._dialogue.take_words(understood, spoken=spoken, doubtful=doubtful)
        if not self.meal and self.choice != before:
            self._session.confirm_choice(before)
        if not spoken and not self._turn.has_spoken:
            puzzled = "about.unknown" if understood.asks else "chat.not_understood"
            self._turn.tell("acknowledge.yes" if acted else puzzled if text.strip() else "chat.listening")
        return self._reply(acted, for_us=bool(acted) or self._turn.has_spoken)

    def act(self, intent: Intent, at: float | None = None) -> Reply:
        """Carry out a key or a button, which is taken at its word."""
        self._session.begin_turn(at)
        with self._one_deed():
            self._dialogue.take(intent)
        return self._reply([intent], for_us=True)

    def tick(self, at: float | None = None) -> Reply:
        """Let time pass. It costs little while nothing is due."""
        self._session.begin_turn(at)
        return self._reply()

    def close(self) -> None:
        """Let go of the meal, which can be resumed if it is unfinished."""
        self._session.close()

    def now(self) -> float:
        """The second of the meal that the wall clock shows."""
        return self._session.now()

    def examples(self) -> tuple[str, ...]:
        """A few things to say that fit the moment."""
        return self._session.examples()

    def likely_next(self) -> tuple[str, ...]:
        """The lines that will probably be said next, word for word."""
        cooking = self._session.under_way
        return tuple(cooking.likely_next()) if cooking else ()

    def vocabulary(self) -> Vocabulary:
        """What a recogniser should expect. The same object comes back until the names change."""
        return vocabulary(self._language, self._names())

    @contextmanager
    def _one_deed(self) -> Iterator[None]:
        """What is done in here is undone by one "go back", and what fails is told."""
        try:
            with self.meal.one_change() if self.meal else nullcontext():
                yield
        except (InputError, NoPlanError) as error:
            self._turn.add(str(error))

    def _reply(self, intents: Sequence[Intent] = (), *, for_us: bool = False) -> Reply:
        """End the turn. Time passes last, so that a "done" is never taken for an action not yet heard."""
        cooking = self._session.cooking
        self._session.keeping.tick()
        if self._encoder and not self._is_loading:
            # After the first turn, so as to take nothing from the first plan or the first frame.
            self._is_loading = True
            # No daemon, as it would be by inheritance: a process that ends in mid-load aborts.
            Thread(target=self._encoder, name="encoder", daemon=False).start()
        return Reply(
            self._turn.end(cooking.at if cooking else None), tuple(intents), for_us, self._turn.handout
        )

    def _names(self) -> tuple[str, ...]:
        if cooking := self._session.under_way:
            view = cooking.last_view
            recipes = view.request.menu.recipes
            names = [*view.request.users, *(recipe.title for recipe in recipes)]
            names += [step.timer for recipe in recipes for step in recipe.steps]
            names += [food for recipe in recipes for food in foods_of(recipe)]
            return tuple(dict.fromkeys(filter(None, names)))
        if self._library_titles is None:
            self._library_titles = tuple(dish.title for dish in self._session.dishes.all())
        return (*self.choice.users, *self._library_titles)

    @property
    def scene(self) -> Context:
        """What words are heard against."""
        names, view = _stems(self._names(), self._language), self._session.keeping.last_view
        timers = _stems(tuple(timer.name for timer in view.timers), self._language)
        if not self._session.under_way:
            return Context(stems=names | timers, cooking=False)
        tools = _stems(tuple(view.request.menu.kitchen.tools), self._language)
        cooks = _stems(view.request.users, self._language)
        steps = [cook.task.step for cook in view.cooks if cook.task and cook.task.step]
        foods = (parse_ingredient(line).food for step in steps for line in step.ingredients)
        return Context(
            view.request.cooks,
            (names - cooks) | timers,
            tools,
            paused=view.paused,
            step=_stems(tuple(step.do for step in steps), self._language),
            step_foods=tuple(_stems((food,), self._language) for food in foods),
        )


@lru_cache(maxsize=64)
def _stems(names: tuple[str, ...], language: Language) -> frozenset[str]:
    own = (language.stem(word) for name in names for word in name.casefold().split())
    small = language.stems("small")
    return frozenset({*own, *(stem for name in names for stem in stems(name, language))} - small)
