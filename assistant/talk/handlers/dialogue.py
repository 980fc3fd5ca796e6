"""From what was understood to what is done: answers to our questions, and asking before a doubtful change."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from assistant.talk.handlers.cooking import Cooking
from assistant.talk.handlers.dishes import NamedDish
from assistant.talk.handlers.session import Session
from assistant.talk.intent import TROUBLE, Intent, Kind
from assistant.talk.saying.turn import Deed, Question, Turn
from assistant.talk.saying.wording import foods_of
from assistant.talk.understanding.meaning import Understood
from assistant.talk.understanding.picking import at_place, pick, stems
from recipes.recipe import Recipe

_NODS = (Kind.YES, Kind.NO, Kind.NOT_YET, Kind.THANKS)
_CHEAP = (
    *(Kind.STOP, Kind.NO, Kind.REPEAT, Kind.HELP),
    *(Kind.SLOWER, Kind.FASTER, Kind.LOUDER, Kind.QUIETER, Kind.START_LISTENING),
)


class Dialogue:
    def __init__(self, session: Session, turn: Turn) -> None:
        self._session, self._turn, self._words = session, turn, turn.words

    def take_words(self, understood: Understood, *, spoken: bool, doubtful: bool) -> list[Intent]:
        """Act on an utterance, and return the intents that were acted on."""
        if doubtful:
            return self._doubt(understood.intents)
        if chosen := self._chosen(understood):
            self._turn.answered()
            for intent in chosen:
                self._weigh(intent)
            return chosen
        intents = self._telling(understood.intents or self._bare_dishes(understood.bare), spoken=spoken)
        return [intent for intent in intents if self._weigh(intent)]

    def take(self, intent: Intent) -> None:
        """Act on an intent at its word. A change or a question of the cook's drops ours."""
        question = self._turn.question
        if question and intent.kind in (Kind.YES, Kind.NO, Kind.NOT_YET, Kind.STOP):
            self._reply_to(question, intent)
            return
        if intent.kind.acts or intent.kind.asks:
            self._turn.answered()
        self._session.do(intent)

    def _telling(self, intents: Sequence[Intent], *, spoken: bool) -> Sequence[Intent]:
        """Those that say something: a vague question or an "okay" gives way to whatever is beside it."""
        if self._turn.question and any(one.kind is Kind.YES for one in intents):
            intents = [one for one in intents if one.kind is not Kind.NEXT]
        clear = [one for one in intents if one.kind is not Kind.ASK_OTHER or one.subject == TROUBLE]
        intents = clear or intents[:1]
        if self._turn.question:
            return intents
        overheard = spoken and not self._session.ringing
        weighty = [one for one in intents if one.kind not in _NODS]
        return weighty or [one for one in intents[:1] if not overheard or one.kind is Kind.NOT_YET]

    def _weigh(self, intent: Intent) -> bool:
        """Act on an intent that came as words, unless it must be asked about first."""
        cooking = self._session.under_way
        if (
            cooking
            and intent.kind is Kind.SKIP
            and self._session.dishes.named(intent.subject, _dishes_of(cooking))
        ):
            intent = replace(intent, kind=Kind.DISH_DROP)
        if cooking and intent.kind in (Kind.DISH_ADD, Kind.DISH_DROP):
            self._confirm_dishes(intent, cooking)
        elif intent.doubtful or (cooking and intent.kind.needs_yes):
            self._confirm(intent)
            return not intent.doubtful
        else:
            self.take(intent)
        return True

    def _doubt(self, intents: Sequence[Intent]) -> list[Intent]:
        """Words that were hardly heard: a change is asked about, and only what is harmless is done."""
        choice = [one for one in intents if one.kind.chooses]
        adds = any(one.kind is Kind.CHOOSE for one in choice) and not any(one.every for one in choice)
        if adds and not self._session.cooking:
            # The choice is said back, and a question would cover only its first clause.
            return [intent for intent in choice if self._weigh(intent)]
        if change := next((one for one in intents if one.kind.acts and not one.doubtful), None):
            self._weigh(replace(change, doubtful=True))
            return []
        if self._turn.question and any(one.kind is Kind.YES for one in intents):
            self._turn.tell("ask.again", question=self._turn.question.text)
            return []
        cheap = [one for one in intents if one.kind in _CHEAP or one.kind.asks]
        cheap = [one for one in cheap if one.kind not in (Kind.ASK_OTHER, Kind.ASK_TECHNIQUE)]
        return self.take_words(Understood(tuple(cheap)), spoken=True, doubtful=False)

    def _confirm(self, intent: Intent) -> None:
        words, cooking = self._words, self._session.under_way
        if intent.kind in (Kind.NEXT, Kind.ALL_WASHED):
            if cooking:
                cooking.ask_if_done(intent)
            elif self._session.choice.dishes and not self._session.cooking:
                self._turn.ask(Question(words.say("confirm.start"), Intent(Kind.START)))
            return
        sure = replace(intent, doubtful=False)
        key = "timer_shorten" if (intent.seconds or 0) < 0 else str(intent.kind)
        if intent.kind in (Kind.TIMER_SET, Kind.TIMER_CHANGE) and intent.seconds is None:
            self.take(sure)  # It will ask how long.
        elif words.language.can_say(f"confirm.{key}"):
            text = words.say(f"confirm.{key}", time=words.length(intent.seconds or 0), name=intent.subject)
            cook = (intent.cook or 1) if intent.kind is Kind.SKIP else None
            self._turn.ask(Question(text, sure, cook=cook))
        else:
            self._turn.tell("chat.not_caught")

    def _confirm_dishes(self, intent: Intent, cooking: Cooking) -> None:
        """Adding or dropping a dish in mid-meal is always asked about."""
        dishes, view, adding = self._session.dishes, cooking.view, intent.kind is Kind.DISH_ADD
        if not intent.subject and not adding:
            in_hand = [cook.task.recipe.id for cook in view.cooks if cook.task and cook.task.recipe]
            intent = replace(intent, subject=next(iter(in_hand), ""))
        if not intent.subject:
            self._turn.tell("choice.name_dish")
        elif adding and self._is_ingredient(intent.subject, view.request.menu.recipes):
            self._session.do(Intent(Kind.ASK_AMOUNT, subject=intent.subject))
        else:
            among = dishes.all() if adding else _dishes_of(cooking)
            for dish in dishes.settle(
                intent, among, "choice.unknown_dish" if adding else "choice.not_chosen"
            ):
                text = self._words.say(f"confirm.{intent.kind}", name=self._words.dish(dish.title))
                self._turn.ask(Question(text, Intent(intent.kind, subject=dish.id)))

    def _is_ingredient(self, said: str, recipes: Sequence[Recipe]) -> bool:
        """Whether "add the salt" speaks of one of this meal's foods, and not of the salt-grilled mackerel."""
        foods = [(food, food) for recipe in recipes for food in foods_of(recipe)]
        titles = [stems(dish.title, self._words.language) for dish in self._session.dishes.all()]
        is_title = stems(said, self._words.language) in titles
        return not is_title and bool(pick(said, foods, self._words.language, wholly=True))

    def _reply_to(self, question: Question, intent: Intent) -> None:
        deed: Deed | None = question.yes if intent.kind is Kind.YES else question.no
        if intent.kind is Kind.YES and not deed:
            self._turn.add(question.text)
            return
        self._turn.answered()
        if intent.kind is Kind.STOP:
            self._session.do(intent)
        elif deed:
            self._session.do(deed)
        if not self._turn.has_spoken and intent.kind is not Kind.STOP:
            self._turn.tell("acknowledge.no")

    def _chosen(self, understood: Understood) -> list[Intent]:
        """What an utterance picks, as the answer to "which?" or "how long?"."""
        question, bare = self._turn.question, understood.bare
        changes = any(one.kind.acts and not one.doubtful for one in understood.intents)
        if not question or not bare or changes:
            return []
        if question.lacks_length:
            seconds = bare.seconds or round(60 * (bare.number or 0))
            return [replace(question.lacks_length, seconds=seconds)] if seconds > 0 else []
        options = [intent for _, intent in question.options]
        if bare.every:
            return options
        if bare.number:
            return at_place(bare.number, options)
        if bare.cook:
            return [intent for intent in options if intent.cook == bare.cook]
        if any(one.kind.asks or one.kind in (Kind.NO, Kind.NOT_YET) for one in understood.intents):
            return []
        # Before a meal, "tomato soup" is a dish of its own, and no way to pick the miso soup.
        picked = pick(bare.subject, question.options, self._words.language, wholly=not self._session.cooking)
        literal = [
            intent for name, intent in question.options if set(bare.subject.split()) <= set(name.split())
        ]
        return picked if len(picked) == 1 else literal if len(literal) == 1 else []

    def _bare_dishes(self, bare: Intent | None) -> list[Intent]:
        """Before a meal, a dish's name alone chooses it."""
        session = self._session
        if session.cooking or not bare or not session.dishes.are_named(bare.subject):
            return []
        return [Intent(Kind.CHOOSE, subject=bare.subject)]


def _dishes_of(cooking: Cooking) -> list[NamedDish]:
    return [NamedDish(recipe.id, recipe.title) for recipe in cooking.view.request.menu.recipes]
