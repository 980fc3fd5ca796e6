"""What a recogniser should expect, and what the help offers: both come from the grammar."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, lru_cache
from itertools import chain, product
from math import prod

from assistant.meal.interface.view import View
from assistant.talk.intent import Kind
from assistant.talk.language import Language
from assistant.talk.understanding.grammar import load_grammar
from assistant.talk.understanding.template import Alternatives, Node, Parser, phrases
from assistant.talk.understanding.words import plain_words
from recipes.lexicon.numbers import CARDINALS
from voices.words import Vocabulary

_EXAMPLE_WEIGHT = 1
"""Of each example of the grammar, on the scale of the usual phrases."""


@lru_cache(maxsize=4)
def vocabulary(language: Language, names: tuple[str, ...]) -> Vocabulary:
    """The grammar's phrases, and these names of dishes, foods and cooks."""
    recogniser = language.file("speech")["recogniser"]
    plain = [" ".join(filter(str.isalpha, plain_words(name, language))) for name in names]
    plain = list(dict.fromkeys(filter(None, plain)))
    framed = [frame.format(name) for name in plain for frame in recogniser["name_frames"]]
    usual = _usual(language, [*plain, *recogniser["staples"].split()])
    return Vocabulary(tuple(usual.items()), tuple(dict.fromkeys([*_phrases(language), *framed])), names)


def _usual(language: Language, names: list[str]) -> dict[str, float]:
    speech, grammar = language.file("speech"), load_grammar(language)
    samples, parser = speech["samples"] | {"name": names}, Parser(language.file("rules"))
    usual: defaultdict[str, float] = defaultdict(float)
    for example in chain.from_iterable(grammar.examples.values()):
        usual[example.lower()] += _EXAMPLE_WEIGHT
    for weight, lines in speech["recogniser"]["usual"].items():
        for line in lines:
            for phrase, share in _with_shares(parser.parse(line), samples):
                usual[phrase] += int(weight) * share
    for frame, share in speech["recogniser"]["courtesies"].items():
        usual |= {frame.format(phrase): share * weight for phrase, weight in usual.items() if weight >= 1}
    return usual


def _with_shares(node: Node, samples: Mapping[str, Sequence[str]]) -> Iterator[tuple[str, float]]:
    """Every phrase of a template, with its chance if each choice is made at random."""
    if isinstance(node, Alternatives):
        for option in node.options:
            for parts in product(*(_with_shares(part, samples) for part in option)):
                share = prod(share for _, share in parts) / len(node.options)
                yield " ".join(words for words, _ in parts if words), share
    else:
        options = phrases(node, samples)
        yield from ((words, 1 / len(options)) for words in options)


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
