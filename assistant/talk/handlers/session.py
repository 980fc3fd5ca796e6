"""Where the talk stands, and what each intent does there: before a meal, in one, and after it."""

from __future__ import annotations

import time
from collections.abc import Callable
from dataclasses import replace
from datetime import datetime, timedelta

from assistant.home.folders import Home
from assistant.home.settings import load_settings
from assistant.meal import KitchenTimers, Meal, WallClock, find_unfinished
from assistant.planning.first_plan import propose
from assistant.planning.request import DEFAULT_USER, MealRequest
from assistant.talk.answers.asking import Asking
from assistant.talk.choice import Choice
from assistant.talk.handlers.choosing import Chooser
from assistant.talk.handlers.confirming import Confirming, dishes_of
from assistant.talk.handlers.cooking import Cooking
from assistant.talk.handlers.dishes import Dishes
from assistant.talk.handlers.doubts import ImportDoubts
from assistant.talk.handlers.rearranging import Rearranging
from assistant.talk.handlers.remembering import Remembering
from assistant.talk.handlers.replying import Replying
from assistant.talk.handlers.timekeeping import Timekeeping
from assistant.talk.intent import CANCEL, STEP, TROUBLE, Intent, Kind
from assistant.talk.reply import Tone
from assistant.talk.saying.turn import Deed, Question, Turn
from assistant.talk.understanding.classifier import EncoderSource
from assistant.talk.understanding.vocabulary import examples_for
from recipes.errors import InputError
from solver import Plan


class Session:
    def __init__(
        self,
        home: Home,
        choice: Choice,
        turn: Turn,
        clock: Callable[[], float] | None,
        encoder: EncoderSource | None,
    ) -> None:
        self.choice = choice
        self.keeping = Timekeeping(KitchenTimers(), turn)
        """The meal, or outside one the timers alone."""
        self.dishes = Dishes(home, turn)
        self.chooser = Chooser(turn, self.dishes)
        self.told_at: float | None = None
        """The caller's second for this turn, if it keeps the time itself."""
        self.await_solver: Callable[[], object] = lambda: None
        self._home, self._turn, self._words, self._clock = home, turn, turn.words, clock
        self._replying, self._confirming = (
            Replying(home, turn, self.dishes, encoder),
            Confirming(turn, self.dishes),
        )
        self._doubts = ImportDoubts(turn)
        self._rearranging, self._remembering = Rearranging(turn), Remembering(home, turn, self.dishes)
        self._seconds = self._counting_from(0) if clock else WallClock(0, time.time()).now

    @property
    def cooking(self) -> Cooking | None:
        return self.keeping if isinstance(self.keeping, Cooking) else None

    @property
    def under_way(self) -> Cooking | None:
        return self.cooking if self.cooking and not self.cooking.last_view.finished else None

    @property
    def ringing(self) -> bool:
        return any(timer.ringing for timer in self.keeping.view.timers)

    def now(self) -> float:
        return self._seconds()

    def begin_turn(self, at: float | None) -> None:
        """Move on to the caller's second, or else to the clock's."""
        self.told_at = at
        self.keeping.at = max(self.keeping.at, self.now() if at is None else at)
        self._turn.begin(self.keeping.at if self.cooking else None)
        if at is None:
            self.keeping.keep_in(self._home, self._clock or time.time)

    def wall_time(self) -> datetime:
        if self.cooking:
            return self.cooking.view.clock(self.cooking.at)
        return datetime.fromtimestamp((self._clock or time.time)()).astimezone()

    def start(self, request: MealRequest | None = None, plan: Plan | None = None) -> None:
        """A cook who is there in person is first asked what the imports left in doubt."""
        if request is None:
            request = self.choice.request(self._home)
            if self.told_at is None and self._doubts.ask_next(request.menu.recipes):
                return
        self.await_solver()
        # The meal in hand holds the lock, and is only let go of once the new one has a plan.
        if plan is None:
            proposal = propose(request, self._home)
            request, plan = proposal.request, proposal.plan
        self.close()
        try:
            unfinished = find_unfinished(self._home)
        except InputError:
            unfinished = None  # A new meal is the cure for one that cannot be read.
        meal = Meal.start(request, self._home, plan)
        if unfinished:
            self._turn.tell("meal.replaces", dishes=self._words.dishes(unfinished.titles))
            for heat in unfinished.heat:
                self._turn.tell("heat.left_on", tool=self._words.tool(heat.tool))
        self._take_up(meal)

    def resume(self) -> None:
        self.await_solver()
        self.close()
        self._take_up(Meal.resume(self._home))

    def close(self) -> None:
        """Let go of the meal. If it is over, the cook's own timers run on."""
        if cooking := self.cooking:
            self.keeping = Timekeeping(KitchenTimers(), self._turn, cooking.at)
            if cooking.view.finished:
                if self.told_at is None:
                    self.keeping.keep_in(self._home, self._clock or time.time)
                self.keeping.take_over(cooking.own_timers)
            cooking.meal.close()

    def greet(self) -> None:
        try:
            unfinished = find_unfinished(self._home)
        except InputError as error:
            unfinished = None
            self._turn.tell("meal.unreadable", cause=error.cause.rstrip("."))
        if unfinished and not unfinished.running:
            text = self._words.say("ask.resume", dishes=self._words.dishes(unfinished.titles))
            self._turn.ask(Question(text, Intent(Kind.RESUME), Intent(Kind.HELLO)))
        else:
            self._turn.tell("chat.welcome")

    def confirm_choice(self, before: Choice) -> None:
        """Say the choice back, if its dishes, servings or time have changed."""
        choice = self.choice
        changed = replace(choice, users=before.users, wash_later=before.wash_later) != before
        if changed and (choice.dishes or not self._turn.has_spoken):
            self._turn.add(self.chooser.describe(choice, self.wall_time()))
            if choice.dishes and not before.dishes and not self._turn.is_asking:
                self._turn.tell("choice.ready")

    def examples(self) -> tuple[str, ...]:
        chosen = bool(self.choice.dishes) and not self.cooking
        return examples_for(self.keeping.view, self._words.language, chosen=chosen)

    def do(self, deed: Deed, *, misheard: bool = False) -> None:
        """Carry out an intent, or ask about it if it is doubtful; or what a question held in store."""
        cooking = self.under_way
        if isinstance(deed, Question):
            self._turn.ask(deed)
        elif not isinstance(deed, Intent):
            if self.cooking:
                self.cooking.do(deed)
        elif deed.kind.asks:
            self._answer(deed)
        elif deed.kind.stores:
            self._remembering.take(self._asking(deed))
        elif cooking and deed.kind.rearranges:
            if command := self._rearranging.command(self._asking(deed)):
                cooking.do(command)
        elif deed.doubtful:
            self._confirm(deed, misheard=misheard)
        elif not deed.kind.acts or deed.kind in (Kind.STOP_LISTENING, Kind.QUIT):
            self._chat(deed)
        elif meant := self._for_a_timer(deed):
            self.keeping.change_timers(meant)
        elif self.cooking and (
            cooking or not (deed.kind.chooses or deed.kind in (Kind.START, Kind.SETTLE_DOUBT))
        ):
            self._cook(deed, self.cooking)
        else:
            self._choose(deed)

    def _confirm(self, intent: Intent, *, misheard: bool) -> None:
        cooking, kind, sure = self.under_way, intent.kind, replace(intent, doubtful=False)
        if cooking and kind is Kind.SKIP and self.dishes.named(intent.subject, dishes_of(cooking.view)):
            kind = Kind.DISH_DROP
        if kind in (Kind.NEXT, Kind.ALL_WASHED):
            if cooking:
                cooking.ask_if_done(intent)
            elif self.choice.dishes and not self.cooking:
                self._turn.ask(Question(self._words.say("confirm.start"), Intent(Kind.START)))
        elif (
            cooking
            and kind is Kind.DISH_ADD
            and self._confirming.is_ingredient(intent.subject, cooking.view.request.menu.recipes)
        ):
            self._answer(Intent(Kind.ASK_AMOUNT, subject=intent.subject))
        elif cooking and kind in (Kind.DISH_ADD, Kind.DISH_DROP):
            self._confirming.ask_of_dishes(replace(sure, kind=kind), cooking)
        elif (
            not cooking
            and (kind.rearranges or kind.changes_meal)
            and not kind.changes_timer
            and not kind.chooses
            and not misheard
        ):
            self._turn.tell("choice.not_started" if self.choice.dishes else "choice.nothing_yet")
        elif question := self._confirming.question(intent, self.keeping.view, misheard=misheard):
            self._turn.ask(question)
        elif kind.changes_timer or (cooking and kind.chooses):
            self.do(sure)  # It only leads to a question or a refusal.
        else:
            self._turn.tell("chat.not_caught")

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
        self._turn.drop_questions()
        timers = self.keeping.own_timers
        if self.told_at is not None:
            self._seconds = lambda: self.keeping.at
        else:
            self._seconds = self._counting_from(meal.at) if self._clock else meal.wall_clock().now
        at = max(meal.at, self.now() if self.told_at is None else self.told_at)
        self.keeping = Cooking(meal, self._turn, self.dishes, at)
        self.keeping.take_over(timers)
        self.keeping.tick()

    def _cook(self, intent: Intent, cooking: Cooking) -> None:
        if intent.kind is Kind.START:
            cooking.get_going(intent.cook)
        elif intent.kind.rearranges:
            self._turn.tell("refused.meal_over")
        elif intent.kind.chooses and not intent.kind.needs_yes:
            self._turn.tell("choice.too_late_for_more" if intent.kind is Kind.SERVES else "choice.too_late")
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
        elif intent.kind is Kind.SETTLE_DOUBT:
            menu = self.choice.request(self._home).menu
            if self._doubts.settle(intent, menu.recipes, menu.kitchen):
                self.start()
        elif (
            intent.kind in (Kind.DINNER_LATER, Kind.DINNER_SOONER) and self.choice.serve_at and intent.seconds
        ):
            by = timedelta(seconds=intent.seconds * (1 if intent.kind is Kind.DINNER_LATER else -1))
            self.choice = replace(self.choice, serve_at=max(self.choice.serve_at + by, self.wall_time()))
        elif intent.kind not in (Kind.START, Kind.NEXT):
            self._turn.tell("choice.not_started" if self.choice.dishes else "choice.nothing_yet")
        elif self.choice.dishes:
            self.start()
        else:
            self._turn.tell("choice.nothing_yet")

    def _answer(self, intent: Intent) -> None:
        kind, now, language = intent.kind, self.wall_time(), self._words.language
        if kind is Kind.ASK_HISTORY and self.under_way and not language.pattern(kind).search(intent.said):
            self._answer(replace(intent, kind=Kind.ASK_PAST))
        elif kind is Kind.ASK_CLOCK:
            self._turn.tell("chat.clock", clock=self._words.clock(now, now))
        elif kind is Kind.ASK_HISTORY:
            self._remembering.tell_history(self._asking(intent), now)
        elif not self.under_way and (
            kind is Kind.ASK_DISHES or (kind is Kind.ASK_MENU and not self.choice.dishes)
        ):
            self.chooser.suggest(intent)
        elif not self.cooking and self.choice.dishes and self._is_about_the_whole(intent):
            self._tell_length()
        else:
            intent = self.keeping.pointed_at(intent) if kind is Kind.ASK_TIMER else intent
            self.keeping.mention(self._replying.answer(intent, self.keeping.view, self.choice).timer)
            if (
                intent.subject == TROUBLE
                and self.under_way
                and language.pattern("spoilt").search(intent.said)
            ):
                self.do(Intent(Kind.REDO, intent.cook, doubtful=True, said=intent.said))

    def _is_about_the_whole(self, intent: Intent) -> bool:
        """Whether, before a meal, it asks how long all that is chosen will take."""
        if intent.kind not in (Kind.ASK_DINNER, Kind.ASK_DURATION, Kind.ASK_WHEN):
            return False
        ask = self._asking(intent)
        timed = self.keeping.view.timers and intent.kind is not Kind.ASK_DINNER and intent.subject
        return not ask.subject.is_named and not ask.subject.verbs.keys() - {"cook"} and not timed

    def _tell_length(self) -> None:
        self.await_solver()
        plan = propose(self.choice.request(self._home), self._home).plan
        serve, total = self._words.about(plan.serve), self._words.about(plan.total)
        self._turn.tell("choice.takes" if serve != total else "choice.takes_in_all", serve=serve, total=total)
        if self.choice.serve_at:
            self._turn.tell("choice.start_now")

    def _asking(self, intent: Intent) -> Asking:
        return self._replying.asking(intent, self.keeping.view, self.choice)

    def _chat(self, intent: Intent) -> None:
        turn, kind, cooking = self._turn, intent.kind, self.under_way
        if kind in (Kind.STOP, Kind.YES, Kind.THANKS) and self.ringing:
            self.keeping.silence()
        elif kind is Kind.REPEAT:
            self._repeat(intent)
        elif kind is Kind.HELP:
            quoted = [self._words.say("chat.quoted", text=example) for example in self.examples()]
            turn.tell("chat.help", examples=self._words.language.join(quoted, "or"))
        elif kind is Kind.NOT_YET and intent.subject == STEP and cooking and cooking.just_moved_on:
            turn.ask(Question(self._words.say("confirm.back"), Intent(Kind.BACK, intent.cook)))
        elif kind is Kind.HELLO and not cooking:
            turn.tell("chat.welcome")
        elif intent.subject == CANCEL:
            turn.tell("chat.nothing_to_cancel")
        elif kind is not Kind.STOP:
            turn.tell(f"acknowledge.{kind}")

    def _repeat(self, intent: Intent) -> None:
        """Say the open question again, or else the step, after any answer that has just been given."""
        turn, cooking = self._turn, self.under_way
        if turn.question and not intent.subject:
            turn.add(turn.question.text)
            return
        if not cooking or (turn.answered_lately and not intent.subject):
            for line in turn.last_said:
                turn.add(line.text, Tone.ANSWER)
        if cooking:
            turn.answered()
            cooking.repeat(intent.cook)
