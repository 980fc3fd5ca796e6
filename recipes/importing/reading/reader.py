"""Each sentence of a method, read once into clauses."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from recipes.importing.draft import Paragraph
from recipes.importing.reading.foods import FoodFinder
from recipes.importing.reading.measures import flame_in, oven_setting_in, time_after, time_in
from recipes.importing.reading.midway import calls_in, midway_of, tending_in
from recipes.importing.reading.pantry import ListedFood
from recipes.importing.reading.phrases import JOINERS, ProsePhrase, phrases_of
from recipes.importing.reading.plain_tags import first_telling, leading_verb, plain_tags
from recipes.importing.reading.record import ReadClause
from recipes.importing.reading.sentences import sentences_of
from recipes.importing.reading.words import folded, stems_of
from recipes.lexicon.dishes import FOOD_KINDS
from recipes.lexicon.hints import Hint, hints_in
from recipes.lexicon.tools import TOOL_NAMES, TOOLS
from recipes.lexicon.verbs import GRAMMAR, TIMED_ACTS, VERBS, Act

_TURNING_POINTS = frozenset({"when", "once", "after", "while", "meanwhile", "if", "in", "using"})
_SAID_OF_FOOD = frozenset({"works", "makes", "adds", "gives", "tastes", "helps", "would", "pairs"})
_REASON = re.compile(
    r"\b(?:because|since|as (?:it|they|this|these|you|the \w+)(?:['’]ll| will)?"
    r" (?:needs?|takes?|requires?|must))\b",
    re.IGNORECASE,
)
_UNTIL = re.compile(
    r"\b(?:until|till) ([^;(!]{3,140}?)(?:[;(!]|\W*$|, (?:\w+ly )?\w+ing\b|,? (?:or |and )?"
    r"(?:[-–—] |(?:about|approx\w*|around|at least|another|for|before|then|while)\b"
    r"|[\d½][\d/½ ]*(?:-|–|to |min|hour|sec)))"
)
_BRACKETED_ASIDE = re.compile(
    r"\((?:if|or|alternat\w+|unless|see|note|you can|for an?)\b[^()]*\)", re.IGNORECASE
)
_INLINE_HEADING = re.compile(r"((?:[^\W\d]+ ){0,3}[^\W\d]+): ")
_PURPOSE = re.compile(r"(?:(?:To )?[Mm]ake|For) the ((?:[^\W\d]+ ){0,2}[^\W\d]+)[,.]")
_WAY_OF_COOKING = re.compile(r"To (grill|bake|broil|fry|microwave|steam)(?: (?:the )?(\w+))?[,:]")
_NOTES_HEADING = re.compile(
    r"\W*(?:\w+ )?(?:notes?|tips?|variations?|storage|storing|nutrition)\W*", re.IGNORECASE
)


def read_method(method: Sequence[Paragraph], pantry: Sequence[ListedFood]) -> Iterator[ReadClause]:
    """In any language but English, each sentence is one action."""
    finder, english = FoodFinder(pantry), is_english(method)
    second_way = _second_way(method)
    for source, paragraph in enumerate(method, 1):
        is_note = source >= second_way or (source > 1 and bool(_NOTES_HEADING.fullmatch(paragraph.section)))
        inline = _INLINE_HEADING.match(paragraph.text) or _PURPOSE.match(paragraph.text)
        section = paragraph.section or (inline[1] if inline and inline[1].lower() not in VERBS else "")
        for sentence in sentences_of(paragraph.text):
            phrases = phrases_of(sentence)
            acts = [Act.NONE] * len(phrases)
            # These hold for the whole sentence.
            opening = hints_in(folded(sentence[:30])) & {Hint.NOTE, Hint.CONDITIONAL}
            if Hint.VARIATION in hints_in(folded(sentence[:60])):
                opening |= {Hint.VARIATION, Hint.CONDITIONAL}
            is_note |= Hint.NOTE in opening and bool(_INLINE_HEADING.match(sentence) or sentence[:3] == "To ")
            opening |= {Hint.NOTE} if is_note else set()
            if not english:
                acts[0] = Act.HANDLE
            elif Hint.NOTE not in opening:
                acts = _acts(sentence, phrases)
            for span, head in _spans(sentence, phrases, acts):
                clause = _clause(sentence, span, phrases[head], acts[head], source, section, finder)
                yield replace(clause, hints=clause.hints | opening)


def _second_way(method: Sequence[Paragraph]) -> int:
    """The instruction at which another method for the same dish starts. Only the first is cooked."""
    ways: dict[str, set[str]] = defaultdict(set)
    for source, paragraph in enumerate(method, 1):
        inline = _INLINE_HEADING.match(paragraph.text)
        headings = (paragraph.section, inline[1] if inline else "")
        ways[""].update(heading for heading in headings if Hint.ANOTHER_WAY in hints_in(folded(heading)))
        if way := _WAY_OF_COOKING.match(paragraph.text):  # "To grill the bread,", then "To bake the bread,"
            ways[way[2] or ""].add(way[1])
        if any(len(named) > 1 for named in ways.values()):
            return source
    return len(method) + 1


def is_english(method: Sequence[Paragraph]) -> bool:
    words = [word for paragraph in method for word in stems_of(paragraph.text)]
    known = sum(word in GRAMMAR["english"] or word in VERBS or word in FOOD_KINDS for word in words)
    return 6 * known >= len(words) > 0


def _acts(sentence: str, phrases: Sequence[ProsePhrase]) -> list[Act]:
    acts = plain_tags(sentence, phrases)
    opens_timed = time_in(sentence[: phrases[0].end]) and GRAMMAR["lead_ins"].isdisjoint(phrases[0].words[:2])
    if not acts[0] and (opens_timed or not any(acts)) and _may_be_order(sentence, phrases[0]):
        acts[0] = Act.ADD
    # "Bake for 30 minutes covered, then 20 uncovered" has a second action with no verb.
    timed = Act.NONE
    for index, phrase in enumerate(phrases):
        has_time = bool(time_in(sentence[phrase.start : phrase.end]))
        if acts[index]:
            timed = acts[index] if acts[index] in TIMED_ACTS and has_time else Act.NONE
        elif has_time and "then" in phrase.words[:2]:
            acts[index] = timed
    return acts


def _may_be_order(sentence: str, first: ProsePhrase) -> bool:
    """An order with a verb that the lexicon lacks is still an order."""
    words = first.words[first_telling(first.words) :]
    is_talk = (
        not words
        or words[0] in GRAMMAR["remarks"]
        or words[0] in VERBS
        or first.words[0] in ("i", "we")
        or not _SAID_OF_FOOD.isdisjoint(words[:4])
        or sentence.startswith("(")
        or len(first.words) < 2
    )
    return (
        not is_talk
        and GRAMMAR["states"].difference(["of", "time"]).isdisjoint(words)
        and "need" not in first.words
    )


def _spans(sentence: str, phrases: Sequence[ProsePhrase], acts: Sequence[Act]) -> Iterator[tuple[slice, int]]:
    """Each clause's place, and its phrase with the verb. "And when it boils," leads into a clause."""
    heads = [index for index, act in enumerate(acts) if act] or [0]
    starts = [0]
    for earlier, head in pairwise(heads):
        leads = (
            n
            for n in range(earlier + 1, head)
            if _leads_in(phrases[n], phrases[n + 1]) or sentence[: phrases[n].start].endswith("; ")
        )
        starts.append(phrases[next(leads, head)].start)
    return zip(map(slice, starts, [*starts[1:], None]), heads, strict=True)


def _leads_in(phrase: ProsePhrase, following: ProsePhrase) -> bool:
    words = [word for word in phrase.words if word not in JOINERS]
    if words in (["butter"], ["oil"]) and following.words[1:2] in (["flour"], ["line"]):
        return True
    is_joined = len(words) < len(phrase.words)
    return not words or (
        words[0] in _TURNING_POINTS and (is_joined or words[0] not in ("in", "if", "using", "while"))
    )


def _clause(
    sentence: str,
    span: slice,
    head: ProsePhrase,
    act: Act,
    source: int,
    section: str,
    finder: FoodFinder,
) -> ReadClause:
    text = sentence[span]
    verb = leading_verb(head, is_first=True) if act else None
    verb_at = verb.start - span.start if verb else -1
    # The time of "While the rice cooks for 20 minutes, chop" is not the chopping's.
    meant = _BRACKETED_ASIDE.sub(lambda aside: " " * len(aside[0]), text) if act else text
    doing = meant[max(verb_at, 0) :]
    calls = tuple(calls_in(doing)) if act in TIMED_ACTS else ()
    vessel, is_new, appliance, tools = _tools_in(meant, verb.word if verb else "")
    until = _UNTIL.search(doing)
    timed = doing if verb_at and not text.lower().startswith("for ") else meant
    if act not in TIMED_ACTS:  # "Start early, as it needs six hours" is no wait.
        timed = _REASON.split(timed)[0]
    return ReadClause(
        text,
        source,
        act,
        verb=verb.word if verb else "",
        starts_sentence=not span.start,
        section=section,
        hints=hints_in(folded(meant)),
        foods=tuple(finder.foods_in(text, verb_at)),
        vessel=vessel,
        is_new_vessel=is_new,
        appliance=appliance,
        tools=tools,
        time=time_in(timed),
        until=until[1].strip() if until else "",
        temperature=oven_setting_in(text),
        flame=flame_in(text),
        every=time_after("every", text),
        tending=tending_in(doing),
        midway=None if calls else midway_of(text),
        calls=calls,
    )


def _tools_in(text: str, verb: str) -> tuple[str, bool, str, tuple[str, ...]]:
    """The last vessel named, whether it is "a" and not "the" one, the appliance, and the hand tools."""
    words = stems_of(text.replace("-", " "))
    vessel, is_new, appliance, tools, at = "", False, "", [], 0
    while at < len(words):
        size = next((n for n in (3, 2, 1) if " ".join(words[at : at + n]) in TOOL_NAMES), 0)
        kind = TOOL_NAMES.get(" ".join(words[at : at + size]), "")
        is_adjective = words[at + size : at + size + 1] in (["safe"], ["proof"], ["sauce"])
        if kind and not is_adjective and (words[at] != verb or TOOLS[kind].role == "appliance"):
            if TOOLS[kind].role == "vessel":
                articles = [
                    word
                    for word in words[max(at - 7, 0) : at]
                    if word in GRAMMAR["new_vessel"] | {"the", "same", "your"}
                ]
                vessel, is_new = kind, not articles or articles[-1] in GRAMMAR["new_vessel"]
                is_new &= bool(articles) or bool({"large", "medium", "small"}.intersection(words[:at]))
            elif TOOLS[kind].role == "hand":
                tools.append(kind)
            else:
                appliance = kind
        at += size or 1
    return vessel, is_new, appliance, tuple(tools)
