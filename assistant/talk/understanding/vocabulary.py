"""What a recogniser should expect, and what the help offers: both come from the grammar."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache

from assistant.meal.interface.view import View
from assistant.talk.intent import Kind
from assistant.talk.language import Language
from assistant.talk.understanding.grammar import load_grammar
from assistant.talk.understanding.template import phrases
from assistant.talk.understanding.words import plain_words
from recipes.lexicon.numbers import CARDINALS
from voices.words import Vocabulary

_KEY_KINDS = (
    *(Kind.NEXT, Kind.YES, Kind.NO, Kind.STOP, Kind.BACK, Kind.REPEAT, Kind.PAUSE, Kind.RESUME, Kind.SKIP),
    *(Kind.TIMER_SET, Kind.TIMER_CANCEL, Kind.TIMER_PAUSE, Kind.ASK_TIMER, Kind.SWITCH, Kind.HELP),
    *(Kind.TIMER_RESUME, Kind.ASK_AMOUNT, Kind.TIMER_CHANGE),
)
_VOICE_KINDS = (Kind.LOUDER, Kind.SLOWER, Kind.QUIETER)


@lru_cache(maxsize=4)
def vocabulary(language: Language, names: tuple[str, ...]) -> Vocabulary:
    """The grammar's phrases, and these names of dishes, foods and cooks."""
    examples = load_grammar(language).examples
    firsts = [*examples[Kind.NEXT][:3], *(examples[kind][0] for kind in _KEY_KINDS)]
    # A recogniser that expects "start" hears it in too many a "stop".
    kinds = [kind for kind in (*_KEY_KINDS, *_VOICE_KINDS, *examples) if kind is not Kind.START]
    key = dict.fromkeys([*firsts, *(example for kind in kinds for example in examples[kind])])
    frames = language.file("speech")["recogniser"]["name_frames"]
    plain = [" ".join(filter(str.isalpha, plain_words(name, language))) for name in names]
    framed = [frame.format(name) for name in plain if name for frame in frames]
    return Vocabulary(tuple(key), tuple(dict.fromkeys([*_phrases(language), *framed])), names)


def examples_for(view: View, language: Language, *, chosen: bool) -> tuple[str, ...]:
    """A few things to say that fit the moment. Outside a meal, the view is that of a finished one."""
    examples = load_grammar(language).examples
    return tuple(examples[kind][0] for kind in _fitting(view, chosen))


def _fitting(view: View, chosen: bool) -> Sequence[Kind]:
    if any(timer.ringing for timer in view.timers):
        return (Kind.STOP, Kind.TIMER_CHANGE, Kind.REPEAT)
    if chosen:
        return (Kind.START, Kind.SERVES, Kind.SERVE_AT, Kind.COOK_JOINS)
    if view.finished:
        return (Kind.CHOOSE, Kind.ASK_DISHES, Kind.COOK_IS)
    if view.paused:
        return (Kind.RESUME, Kind.ASK_TIMER, Kind.ASK_DINNER)
    if not any(cook.task for cook in view.cooks):
        return (Kind.ASK_TIMER, Kind.ASK_AFTER, Kind.TIMER_CHANGE, Kind.ASK_DINNER)
    urgent = (
        [Kind.SWITCH] if any(one.can_switch and one.ready_at <= view.now for one in view.deadlines) else []
    )
    return (*urgent, Kind.NEXT, Kind.REPEAT, Kind.BACK, Kind.ASK_AMOUNT, Kind.TIMER_SET, Kind.PAUSE)


@cache
def _phrases(language: Language) -> list[str]:
    grammar, speech = load_grammar(language), language.file("speech")
    found = [
        *(example.lower() for examples in grammar.examples.values() for example in examples),
        *phrases(grammar.templates, speech["samples"]),
        *(frame.format(number) for number in _numbers() for frame in speech["recogniser"]["number_frames"]),
    ]
    said = speech["recogniser"]["as_said"]
    pattern = re.compile(rf"\b(?:{'|'.join(said)})\b")
    return [
        form
        for text in found
        if re.fullmatch(r"\D+", text)
        for form in (text, pattern.sub(lambda one: said[one[0]], text))
    ]


def _numbers() -> Iterator[str]:
    yield from CARDINALS
    units = [word for word, value in CARDINALS.items() if 0 < value < 10]
    yield from (f"{tens} {unit}" for tens, value in CARDINALS.items() if value >= 20 for unit in units)
