"""Which of an utterance's intents count, in the light of the question that we have put, if any."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from assistant.talk.handlers.session import Session
from assistant.talk.intent import CANCEL, TROUBLE, Intent, Kind
from assistant.talk.saying.turn import Question, Turn
from assistant.talk.understanding.meaning import Understood
from assistant.talk.understanding.picking import at_place, pick
from assistant.talk.understanding.words import plain_words

_NODS = (Kind.YES, Kind.NO, Kind.NOT_YET, Kind.THANKS)
_CHEAP = (
    *(Kind.STOP, Kind.NO, Kind.REPEAT, Kind.HELP),
    *(Kind.SLOWER, Kind.FASTER, Kind.LOUDER, Kind.QUIETER, Kind.START_LISTENING),
)
_VAGUE = (Kind.ASK_OTHER, Kind.ASK_TECHNIQUE, Kind.ASK_BEYOND, Kind.ASK_LIKEWISE, Kind.ASK_ABOUT)


class Dialogue:
    def __init__(self, session: Session, turn: Turn) -> None:
        self._session, self._turn, self._language = session, turn, turn.words.language

    def take_words(self, understood: Understood, *, spoken: bool, doubtful: bool) -> list[Intent]:
        """Act on an utterance, and return the intents that were acted on."""
        if doubtful:
            intents = self._hardly_heard(understood.intents)
        elif intents := self._chosen(understood):
            self._turn.answered()
        else:
            intents = self._telling(understood, spoken=spoken)
        intents = [self._with_its_food(one, understood) for one in intents]
        for intent in intents:
            self.take(self._to_be_asked(intent, spoken=spoken), misheard=doubtful)
        return [one for one in intents if not one.doubtful or one.kind.needs_yes]

    def take(self, intent: Intent, *, misheard: bool = False) -> None:
        """Act on an intent. A change or a question of the cook's drops ours."""
        question = self._turn.question
        if question and intent.kind in (Kind.YES, Kind.NO, Kind.NOT_YET, Kind.STOP):
            self._reply_to(question, intent)
            return
        if (intent.kind.acts and not intent.doubtful) or intent.kind.asks:
            self._turn.answered()
        self._session.do(intent, misheard=misheard)

    def _with_its_food(self, intent: Intent, understood: Understood) -> Intent:
        """The "them" of "I burnt the potatoes, start them again" is named in another clause."""
        if intent.kind is not Kind.REDO or intent.dish or not understood.bare:
            return intent
        points = not self._language.lists["pointers"].isdisjoint(plain_words(intent.said, self._language))
        return replace(intent, said=understood.bare.said) if points else intent

    def _to_be_asked(self, intent: Intent, *, spoken: bool) -> Intent:
        """Some changes cost too much to make on words alone."""
        session = self._session
        cancels_all = (
            spoken and intent.kind is Kind.TIMER_CANCEL and intent.every and session.keeping.view.timers
        )
        return (
            replace(intent, doubtful=True)
            if cancels_all or (session.under_way and intent.kind.needs_yes)
            else intent
        )

    def _telling(self, understood: Understood, *, spoken: bool) -> list[Intent]:
        """Those that say something: a vague question or an "okay" gives way to whatever is beside it."""
        session, intents, bare = self._session, list(understood.intents), understood.bare
        may_name = not session.cooking and not understood.asks and not (intents and understood.exact)
        if bare and may_name and session.dishes.are_named(bare.subject):
            return [Intent(Kind.CHOOSE, subject=bare.subject)]
        if self._turn.question and any(one.kind is Kind.YES for one in intents):
            intents = [one for one in intents if one.kind is not Kind.NEXT]
        acts = any(one.kind.acts for one in intents)
        clear = [
            one for one in intents if one.kind is not Kind.ASK_OTHER or (one.subject == TROUBLE and not acts)
        ]
        intents = clear if any(one.kind not in _NODS for one in clear) else intents
        if self._turn.question:
            return intents
        if weighty := [one for one in intents if one.kind not in _NODS]:
            return weighty
        if intents and intents[0].subject == CANCEL and understood.exact and session.keeping.spoken_of:
            return [Intent(Kind.TIMER_CANCEL, timer=session.keeping.spoken_of)]
        if session.ringing:
            return intents[:1]
        # An "okay" to "okay, water the plants" would pass for a promise.
        heard = (Kind.NOT_YET,) if spoken else _NODS if understood.exact else (Kind.NOT_YET, Kind.THANKS)
        return [one for one in intents if one.kind in heard][:1]

    def _hardly_heard(self, intents: Sequence[Intent]) -> list[Intent]:
        """A change is asked about, and only what is harmless is done."""
        choice = [one for one in intents if one.kind.chooses]
        adds = any(one.kind is Kind.CHOOSE for one in choice) and not any(one.every for one in choice)
        if adds and not self._session.cooking:
            # The choice is said back, and a question would cover only its first clause.
            return choice
        if change := next((one for one in intents if one.kind.acts), None):
            return [] if change.doubtful and not change.kind.rearranges else [replace(change, doubtful=True)]
        if self._turn.question and any(one.kind is Kind.YES for one in intents):
            self._turn.tell("ask.again", question=self._turn.question.text)
            return []
        cheap = tuple(
            one for one in intents if one.kind in _CHEAP or (one.kind.asks and one.kind not in _VAGUE)
        )
        return self._telling(Understood(cheap), spoken=True)

    def _reply_to(self, question: Question, intent: Intent) -> None:
        deed = question.yes if intent.kind is Kind.YES else question.no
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
        question, bare, intents = self._turn.question, understood.bare, understood.intents
        if not question or not bare:
            return []
        if question.takes_words:
            return self._in_words(question, question.takes_words, understood)
        if any(one.kind.acts and not one.doubtful for one in intents):
            return []
        if question.lacks_length:
            seconds = bare.seconds or round(60 * (bare.number or 0))
            seconds = seconds or next((one.seconds for one in intents if one.seconds and one.doubtful), 0)
            return [replace(question.lacks_length, seconds=seconds)] if seconds > 0 else []
        options = [intent for _, intent in question.options]
        if bare.every:
            return options
        if bare.number:
            return at_place(bare.number, options)
        if bare.cook:
            return [intent for intent in options if intent.cook == bare.cook]
        if understood.asks or any(one.kind in (Kind.NO, Kind.NOT_YET) for one in intents):
            return []
        # Before a meal, "tomato soup" is a dish of its own, and no way to pick the miso soup.
        picked = pick(bare.subject, question.options, self._language, wholly=not self._session.cooking)
        literal = [
            intent for name, intent in question.options if set(bare.subject.split()) <= set(name.split())
        ]
        return picked if len(picked) == 1 else literal if len(literal) == 1 else []

    def _in_words(self, question: Question, taker: Intent, understood: Understood) -> list[Intent]:
        """The answer to a question that takes any words. With none, the cook has passed it over."""
        bare, kinds = understood.bare, [one.kind for one in understood.intents if not one.doubtful]
        assert bare
        if self._language.pattern("passing").search(bare.subject) or Kind.SKIP in kinds or Kind.NEXT in kinds:
            return [taker]
        if Kind.START in kinds:
            return [replace(taker, every=True)]
        if nod := next((kind for kind in kinds if kind in (Kind.YES, Kind.NO) and understood.exact), None):
            return [replace(taker, subject=nod)]
        if understood.asks or (understood.exact and kinds):
            return []
        by_place = (
            at_place(bare.number, question.options) if bare.number and not bare.subject.isdigit() else []
        )
        return [by_place[0][1] if by_place else replace(taker, subject=bare.said)]
