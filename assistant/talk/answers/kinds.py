"""A question's kind, checked against its subject and its own words."""

from __future__ import annotations

import re

from assistant.talk.answers.asking import Asking
from assistant.talk.answers.progress import named_timers
from assistant.talk.intent import TROUBLE, Kind
from assistant.talk.understanding.picking import stems

_NEEDING_A_CUE = (
    Kind.ASK_KEEPING,
    Kind.ASK_AHEAD,
    Kind.ASK_SUBSTITUTE,
    Kind.ASK_MEANWHILE,
    Kind.ASK_DISHES,
    Kind.ASK_WHEN,
)
"""Their answers are beside the point of any other question, so one of their own words must bear them out."""
_SETTLED_BY = {"made_ahead": Kind.ASK_AHEAD, "any_work": Kind.ASK_MEANWHILE}
"""Cues that leave no doubt, where the question was taken for one about the steps."""
_OF_STEPS = (Kind.ASK_AFTER, Kind.ASK_COOKING, Kind.ASK_PROGRESS, Kind.ASK_PAST, Kind.ASK_OTHER)
_OF_TIME = (Kind.ASK_TIMER, Kind.ASK_DURATION, Kind.ASK_WHEN, Kind.ASK_DONENESS, Kind.ASK_DINNER)
_VAGUE = (Kind.ASK_CONVERT, Kind.ASK_OTHER, Kind.ASK_TECHNIQUE, Kind.ASK_BEYOND, Kind.ASK_HEAT)


def kind_of(ask: Asking) -> Kind:
    kind, subject = ask.intent.kind, ask.subject
    if ask.intent.subject == TROUBLE:
        return kind
    if kind in _OF_STEPS and (cue := next(filter(ask.has, _SETTLED_BY), None)):
        return _SETTLED_BY[cue]
    if kind is Kind.ASK_ABOUT and subject.verbs and ask.view:
        return Kind.ASK_HEAT if ask.has("at_what") else Kind.ASK_OTHER
    if kind in _NEEDING_A_CUE and not ask.has(kind) and ask.where.dishes:
        return Kind.ASK_KEEPING if kind is Kind.ASK_AHEAD and ask.has(Kind.ASK_KEEPING) else Kind.ASK_OTHER
    if kind is Kind.ASK_AMOUNT and ask.has("how_big"):
        return Kind.ASK_OTHER
    if kind is Kind.ASK_DONENESS and ask.has("reaching"):
        return Kind.ASK_HEAT
    names_tool = not ask.language.lists["tools"].isdisjoint(subject.words)
    if kind is Kind.ASK_SUBSTITUTE and names_tool and ask.has("using") and not ask.has("lacking"):
        return Kind.ASK_TOOL
    if kind in _OF_TIME:
        return _of_time(ask)
    if kind in _VAGUE:
        return _less_vague(ask)
    if kind is Kind.ASK_INGREDIENTS and ask.has("to_wash") and not subject.is_named:
        return Kind.ASK_PROGRESS
    sort = re.search(r"(?:what|which) (\w+)", subject.text)
    if (
        kind is Kind.ASK_INGREDIENTS
        and sort
        and sort[1] not in ask.language.lists["small"]
        and _is_ingredient(ask, sort[1])
    ):
        return Kind.ASK_OTHER
    if kind is Kind.ASK_ABOUT and subject.is_named and not subject.titled:
        return Kind.ASK_INGREDIENTS if subject.part else Kind.ASK_OTHER
    return kind


def _of_time(ask: Asking) -> Kind:
    """A timer's time, the recipe's and the plan's are three things."""
    kind, subject = ask.intent.kind, ask.subject
    if kind is Kind.ASK_DINNER:
        return Kind.ASK_WHEN if subject.titled and not (ask.view and ask.view.courses[1:]) else kind
    if not subject.verbs and any(not timer.step for timer in named_timers(ask)):
        return Kind.ASK_TIMER
    if kind is Kind.ASK_TIMER and subject.is_named and ask.has("how_long") and not ask.has("to_go"):
        return Kind.ASK_DURATION
    is_bare = not (subject.is_named or subject.verbs or subject.strangers or ask.has("pointing"))
    is_waiting = ask.cook and not ask.cook.task and ask.meal.timers
    return Kind.ASK_TIMER if kind is Kind.ASK_DURATION and is_bare and is_waiting else kind


def _less_vague(ask: Asking) -> Kind:
    kind, subject = ask.intent.kind, ask.subject
    if ask.has("oven_scale") and kind is not Kind.ASK_BEYOND:
        return Kind.ASK_HEAT
    if kind is Kind.ASK_HEAT and ask.has("in_degrees"):
        return Kind.ASK_CONVERT
    in_recipe = any(not subject.verbs.keys().isdisjoint(one.said) for one in subject.passages)
    if kind is Kind.ASK_OTHER and ask.has("how_to") and subject.verbs and not in_recipe:
        return Kind.ASK_TECHNIQUE
    # "How much sugar" is a matter of nutrition only in a meal that has none.
    counted = re.search(r"how (?:much|many) (\w+)", subject.text)
    if kind is Kind.ASK_BEYOND and counted and _is_ingredient(ask, counted[1]):
        return Kind.ASK_AMOUNT
    return Kind.ASK_SUBSTITUTE if kind is Kind.ASK_BEYOND and ask.has("using") and subject.things else kind


def _is_ingredient(ask: Asking, word: str) -> bool:
    own = set(stems(word, ask.language)) - ask.language.stems("food_kinds")
    return any(own & dish.foods for dish in ask.where.dishes)
