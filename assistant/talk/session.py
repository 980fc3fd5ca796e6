"""Where the talk stands, and what each intent does there: before a meal, in one, and after it."""

from __future__ import annotations

import time
from collections.abc import Callable
from dataclasses import replace
from datetime import datetime

from assistant.home import Home
from assistant.meal import KitchenTimers, Meal, WallClock, find_unfinished
from assistant.order import DEFAULT_USER, Order
from assistant.planning import propose
from assistant.settings import load_settings
from assistant.talk.answers.answering import answer_before_meal, answer_in_meal, answer_on_timers
from assistant.talk.choice import Choice
from assistant.talk.choosing import Chooser
from assistant.talk.cooking import Cooking
from assistant.talk.dishes import Dishes
from assistant.talk.floor import Deed, Floor, Question
from assistant.talk.intent import STEP, TROUBLE, Intent, Kind
from assistant.talk.reply import Tone
from assistant.talk.timekeeping import Timekeeping
from assistant.talk.vocabulary import examples_for
from recipes.errors import InputError
from solver import Plan


class Session:
    def __init__(self, home: Home, choice: Choice, floor: Floor, clock: Callable[[], float] | None) -> None:
        self.choice = choice
        self.keeping = Timekeeping(KitchenTimers(), floor)
        """The meal, or outside one the timers alone."""
        self.dishes = Dishes(home, floor)
        self.chooser = Chooser(floor, self.dishes)
        self.told_at: float | None = None
        """The caller's second for this turn, if it keeps the time itself."""
        self.await_solver: Callable[[], object] = lambda: None
        self._home, self._floor, self._words, self._clock = home, floor, floor.words, clock
        self._seconds = self._counting_from(0) if clock else WallClock(0, time.time()).now

    @property
    def cooking(self) -> Cooking | None:
        return self.keeping if isinstance(self.keeping, Cooking) else None

    @property
    def under_way(self) -> Cooking | None:
        return self.cooking if self.cooking and not self.cooking.view.finished else None

    @property
    def ringing(self) -> bool:
        return any(timer.ringing for timer in self.keeping.view.timers)

    def now(self) -> float:
        return self._seconds()

    def begin_turn(self, at: float | None) -> None:
        """Move on to the caller's second, or else to the clock's."""
        self.told_at = at
        self.keeping.at = max(self.keeping.at, self.now() if at is None else at)
        self._floor.begin(self.keeping.at if self.cooking else None)

    def wall_time(self) -> datetime:
        if self.cooking:
            return self.cooking.view.clock(self.cooking.at)
        return datetime.fromtimestamp((self._clock or time.time)()).astimezone()

    def start(self, order: Order | None = None, plan: Plan | None = None) -> None:
        order = order or self.choice.order(self._home)
        self.await_solver()
        # The meal in hand holds the lock, and is only let go of once the new one has a plan.
        plan = plan or propose(order, self._home).plan
        self.close()
        try:
            unfinished = find_unfinished(self._home)
        except InputError:
            unfinished = None  # A new meal is the cure for one that cannot be read.
        meal = Meal.start(order, self._home, plan)
        if unfinished:
            self._floor.tell("meal.replaces", dishes=self._words.dishes(unfinished.titles))
            for heat in unfinished.heat:
                self._floor.tell("heat.left_on", tool=self._words.tool(heat.tool))
        self._take_up(meal)

    def resume(self) -> None:
        self.await_solver()
        self.close()
        self._take_up(Meal.resume(self._home))

    def close(self) -> None:
        """Let go of the meal. If it is over, the cook's own timers run on."""
        if cooking := self.cooking:
            self.keeping = Timekeeping(KitchenTimers(), self._floor, cooking.at)
            if cooking.view.finished:
                self.keeping.take_over(cooking.own_timers)
            cooking.meal.close()

    def greet(self) -> None:
        try:
            unfinished = find_unfinished(self._home)
        except InputError as error:
            unfinished = None
            self._floor.tell("meal.unreadable", cause=error.cause.rstrip("."))
        if unfinished and not unfinished.running:
            text = self._words.say("ask.resume", dishes=self._words.dishes(unfinished.titles))
            self._floor.ask(Question(text, Intent(Kind.RESUME), Intent(Kind.HELLO)))
        else:
            self._floor.tell("chat.welcome")

    def confirm_choice(self, before: Choice) -> None:
        """Say the choice back, if its dishes, servings or time have changed."""
        choice = self.choice
        changed = replace(choice, users=before.users, wash_later=before.wash_later) != before
        if changed and (choice.dishes or not self._floor.has_spoken):
            self._floor.add(self.chooser.describe(choice, self.wall_time()))
            if choice.dishes and not before.dishes and not self._floor.is_asking:
                self._floor.tell("choice.ready")

    def examples(self) -> tuple[str, ...]:
        chosen = bool(self.choice.dishes) and not self.cooking
        return examples_for(self.keeping.view, self._words.language, chosen=chosen)

    def do(self, deed: Deed) -> None:
        """Carry out an intent at its word, or a command that a question held."""
        if not isinstance(deed, Intent):
            if self.cooking:
                self.cooking.do(deed)
        elif deed.kind.asks:
            self._answer(deed)
        elif not deed.kind.acts or deed.kind in (Kind.STOP_LISTENING, Kind.QUIT):
            self._chat(deed)
        elif meant := self._for_a_timer(deed):
            self.keeping.change_timers(meant)
        elif self.cooking and (self.under_way or not (deed.kind.chooses or deed.kind is Kind.START)):
            self._cook(deed, self.cooking)
        else:
            self._choose(deed)

    def _for_a_timer(self, intent: Intent) -> Intent | None:
        """The change to a timer that an intent comes to. "Resume" is one, where only a timer is paused."""
        view = self.keeping.view
        if intent.kind is Kind.RESUME and not view.paused and any(timer.paused for timer in view.timers):
            return Intent(Kind.TIMER_RESUME)
        only_timers = view.timers and not self.cooking
        return (
            intent if intent.kind.changes_timer or (intent.kind is Kind.FOOD_READY and only_timers) else None
        )

    def _counting_from(self, second: float) -> Callable[[], float]:
        """The face's own clock, set to show this second now."""
        clock = self._clock or time.time
        zero = clock() - second
        return lambda: clock() - zero

    def _take_up(self, meal: Meal) -> None:
        self._floor.drop_questions()
        timers = self.keeping.own_timers
        if self.told_at is not None:
            self._seconds = lambda: self.keeping.at
        else:
            self._seconds = self._counting_from(meal.at) if self._clock else meal.wall_clock().now
        at = max(meal.at, self.now() if self.told_at is None else self.told_at)
        self.keeping = Cooking(meal, self._floor, self.dishes, at)
        self.keeping.take_over(timers)
        self.keeping.tick()

    def _cook(self, intent: Intent, cooking: Cooking) -> None:
        if intent.kind is Kind.START:
            cooking.get_going(intent.cook)
        elif intent.kind.chooses and not intent.kind.needs_yes:
            self._floor.tell("choice.too_late")
        else:
            cooking.carry_out(intent)

    def _choose(self, intent: Intent) -> None:
        if self.cooking:
            self.close()
            self.choice = replace(self.choice, dishes=(), serve_at=None)
        if intent.kind.chooses:
            host = load_settings(self._home).user or DEFAULT_USER
            self.choice = self.chooser.change(self.choice, intent, self.wall_time(), host)
        elif intent.kind is Kind.RESUME:
            self.resume()
        elif intent.kind not in (Kind.START, Kind.NEXT):
            self._floor.tell("choice.not_started" if self.choice.dishes else "choice.nothing_yet")
        elif self.choice.dishes:
            self.start()
        else:
            self._floor.tell("choice.nothing_yet")

    def _answer(self, intent: Intent) -> None:
        words, floor, now = self._words, self._floor, self.wall_time()
        lacks_menu = intent.kind is Kind.ASK_MENU and not self.choice.dishes
        if intent.kind is Kind.ASK_CLOCK:
            floor.tell("chat.clock", clock=words.clock(now, now))
        elif not self.under_way and (intent.kind is Kind.ASK_DISHES or lacks_menu):
            self.chooser.suggest(intent)
        elif intent.subject == TROUBLE and intent.kind is Kind.ASK_OTHER:
            floor.tell("about.trouble")
        elif self.cooking:
            floor.add(answer_in_meal(intent, words, self.cooking.view))
        elif text := answer_on_timers(intent, words, self.keeping.view):
            floor.add(text)
        elif not self.choice.dishes:
            floor.add(answer_before_meal(intent, words, ()))
        elif intent.kind in (Kind.ASK_DINNER, Kind.ASK_DURATION, Kind.ASK_WHEN):
            self.await_solver()
            plan = propose(self.choice.order(self._home), self._home).plan
            serve, total = words.about(plan.serve), words.about(plan.total)
            floor.tell("choice.takes" if serve != total else "choice.takes_in_all", serve=serve, total=total)
            if self.choice.serve_at:
                floor.tell("choice.start_now")
        else:
            floor.add(answer_before_meal(intent, words, self.choice.order(self._home).menu.recipes))

    def _chat(self, intent: Intent) -> None:
        floor, kind, cooking = self._floor, intent.kind, self.under_way
        if kind in (Kind.STOP, Kind.YES, Kind.THANKS) and self.ringing:
            self.keeping.silence()
        elif kind is Kind.REPEAT:
            self._repeat(intent)
        elif kind is Kind.HELP:
            quoted = [self._words.say("chat.quoted", text=example) for example in self.examples()]
            floor.tell("chat.help", examples=self._words.language.join(quoted, "or"))
        elif kind is Kind.NOT_YET and intent.subject == STEP and cooking and cooking.just_moved_on:
            floor.ask(Question(self._words.say("confirm.back"), Intent(Kind.BACK, intent.cook)))
        elif kind is Kind.HELLO and not cooking:
            floor.tell("chat.welcome")
        elif kind is not Kind.STOP:
            floor.tell(f"acknowledge.{kind}")

    def _repeat(self, intent: Intent) -> None:
        """Say the open question again, or else the step, after any answer that has just been given."""
        floor, cooking = self._floor, self.under_way
        if floor.question and not intent.subject:
            floor.add(floor.question.text)
            return
        if not cooking or (floor.answered_lately and not intent.subject):
            for line in floor.last_said:
                floor.add(line.text, Tone.ANSWER)
        if cooking:
            floor.answered()
            cooking.repeat(intent.cook)
