"""Life in mid-meal: food that is made already or spoilt, a new time to eat, and cooks who come and go."""

from __future__ import annotations

from dataclasses import replace

from assistant.meal.interface import commands as c
from assistant.talk.answers import plan
from assistant.talk.answers.asking import Asking, joined
from assistant.talk.answers.passages import PREHEAT, DishIndex, Passage
from assistant.talk.answers.subject import AHEAD, OVER
from assistant.talk.handlers.choosing import moment_of
from assistant.talk.intent import Intent, Kind
from assistant.talk.saying.turn import Question, Turn
from assistant.talk.understanding.picking import stems
from recipes.errors import InputError

Proposed = tuple[c.Command, str]
"""A command, and the question that asks leave for it."""


class Rearranging:
    def __init__(self, turn: Turn) -> None:
        self._turn, self._words = turn, turn.words

    def command(self, ask: Asking) -> c.Command | None:
        """The command to carry out now. Otherwise the cook has been asked something, or told why not."""
        kind = ask.intent.kind
        if kind in (Kind.MADE_ALREADY, Kind.REDO, Kind.DO_NOW):
            proposed = self._for_food(ask)
        elif kind in (Kind.COOK_JOINS, Kind.COOK_LEAVES, Kind.HAND_OVER):
            proposed = self._for_cooks(ask)
        else:
            proposed = self._for_time(ask)
        if proposed and ask.intent.doubtful:
            self._turn.ask(Question(proposed[1], proposed[0]))
        return proposed[0] if proposed and not ask.intent.doubtful else None

    def _for_food(self, ask: Asking) -> Proposed | None:
        subject, intent, say = ask.subject, ask.intent, self._words.say
        if intent.dish and not intent.said:
            return _for_step(intent, intent.dish, intent.step), ""
        if subject.is_absent:
            self._turn.add(ask.absent().text)
            return None
        if subject.rivals:
            options = [(ask.name(one.recipe), replace(intent, dish=one.recipe.id)) for one in subject.rivals]
            self._turn.ask_which("ask.which", options)
            return None
        heating = [
            one
            for one in ask.where.passages.values()
            if PREHEAT in one.actions and ask.where.status(one) not in (*OVER, "")
        ]
        if intent.kind is Kind.MADE_ALREADY and ask.has("oven") and heating and not subject.is_named:
            return c.AlreadyDone(heating[0].recipe.id, (heating[0].step.id,)), say("confirm.oven_hot")
        if intent.kind is Kind.REDO and not subject.is_named:
            return c.Redo(cook=intent.cook), say("confirm.redo_it")
        if not (dish := ask.dish) or not (
            subject.is_named or (ask.where.here and intent.kind is Kind.MADE_ALREADY)
        ):
            self._turn.tell("choice.name_food")
            return None
        is_whole = subject.is_named and subject.things <= dish.names and not subject.verbs.keys() - {"cook"}
        is_whole = is_whole and not (
            subject.part
            and dish.passages_of(subject.part)
            and subject.part not in dish.recipe.title.casefold()
        )
        worked = _step_worked(ask, dish) if intent.kind is Kind.MADE_ALREADY else None
        is_whole = is_whole and not worked
        passage = None if is_whole else worked or self._step_meant(ask)
        if not is_whole and not passage:
            self._turn.tell("plan.no_such_step")
            return None
        name = subject.part if subject.part and passage else ask.name(dish.recipe)
        by_step = "_step" if passage and (worked or subject.verbs or not subject.part) else ""
        text = say(f"confirm.{intent.kind}{by_step}", name=name, task=ask.gist(passage) if passage else "")
        return _for_step(intent, dish.recipe.id, passage.step.id if passage else ""), text

    def _step_meant(self, ask: Asking) -> Passage | None:
        """The step that finishes a part, or that does the work which is named."""
        subject, dish, status = ask.subject, ask.dish, ask.where.status
        assert dish
        if not subject.is_named:
            return ask.where.here
        part = (
            dish.passages_of(subject.part)
            if subject.part and not subject.verbs.keys() - {"cook", "mix"}
            else []
        )
        own = part or [one for one in dish.passages if one in subject.doing and subject.names_food_of(one)]
        if ask.intent.kind is Kind.REDO:
            own = part or [one for one in dish.passages if one in subject.passages]
            return next((one for one in reversed(own) if status(one) not in (*AHEAD, "")), None)
        exact = [one for one in own if subject.verbs.keys() & one.said] or own
        return (
            part[-1]
            if part
            else next((one for one in exact if status(one) not in OVER), next(iter(exact), None))
        )

    def _for_cooks(self, ask: Asking) -> Proposed | None:
        intent, say, cooks = ask.intent, self._words.say, ask.meal.cooks
        said = stems(intent.subject, ask.language)
        named = next(
            (one for one in cooks if said and stems(one.name, ask.language)[: len(said)] == said), None
        )
        name = named.name if named else intent.subject
        if intent.kind is Kind.COOK_JOINS:
            return c.Join(name), say("confirm.cook_joins" if name else "confirm.helper_joins", name=name)
        present = [one for one in cooks if not (one.waiting and one.waiting.reason == "absent")]
        if intent.kind is Kind.HAND_OVER:
            if not name:
                self._turn.tell("choice.name_cook")
                return None
            held = [one.task.recipe for one in cooks if one.task and one is not named]
            if ask.subject.titled and not any(
                dish.recipe is one for dish in ask.subject.titled for one in held
            ):
                self._turn.add(joined(ask.answer("plan.only_in_hand"), plan.cooks(ask).text).text)
                return None
            giver = intent.cook if not named or intent.cook != named.number else None
            leaving = intent.every and len(present) == 1
            return c.HandOver(name, giver, leaving), say("confirm.hand_over", name=name)
        if leaver := next((one for one in cooks if one.number == intent.cook), named):
            return c.Leave(leaver.number), say("confirm.cook_leaves", name=leaver.name)
        if present[1:]:
            self._turn.ask_which(
                "ask.who_leaves", [(one.name, Intent(Kind.COOK_LEAVES, one.number)) for one in present]
            )
        else:
            self._turn.tell("plan.only_cook")
        return None

    def _for_time(self, ask: Asking) -> Proposed | None:
        intent, words, view = ask.intent, self._words, ask.meal
        time = words.length(intent.seconds or 0)
        if intent.kind is Kind.TIME_OFF:
            return c.TimeOff(intent.seconds or 0), words.say("confirm.time_off", time=time)
        if intent.kind is Kind.SERVE_AT:
            now = view.clock(view.now)
            try:
                moment = moment_of(intent.target, now, words.language)
            except InputError:
                self._turn.tell("choice.bad_time")
                return None
            return c.MoveDinner(to=moment), words.say("confirm.serve_at", clock=words.clock(moment, now))
        if intent.seconds:
            sign = 1 if intent.kind is Kind.DINNER_LATER else -1
            return c.MoveDinner(sign * intent.seconds), words.say(f"confirm.{intent.kind}", time=time)
        if intent.kind is Kind.DINNER_SOONER:
            return c.MoveDinner(), words.say("confirm.soonest")
        self._turn.ask(
            Question(words.say("ask.how_much_later"), lacks_length=replace(intent, doubtful=False))
        )
        return None


def _step_worked(ask: Asking, dish: DishIndex) -> Passage | None:
    """The step of "I've smashed the cucumber", which does not finish the smashed cucumber salad."""
    found = ask.language.pattern("worked").search(ask.subject.text)
    verb = stems(found[0], ask.language)[:1] if found else ()
    own = [
        one
        for one in dish.passages
        if verb and verb[0] in one.said | one.beside and ask.subject.names_food_of(one)
    ]
    return next((one for one in own if ask.where.status(one) not in OVER), next(iter(own), None))


def _for_step(intent: Intent, dish: str, step: str) -> c.Command:
    """With no step, it is for the whole dish."""
    if intent.kind is Kind.MADE_ALREADY:
        return c.AlreadyDone(dish, (step,) if step else ())
    return (c.Redo if intent.kind is Kind.REDO else c.DoNow)(dish, step or None, intent.cook)
