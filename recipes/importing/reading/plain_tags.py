"""Which phrases start an action, and of what kind, by the lexicon."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from recipes.importing.reading.phrases import ProsePhrase, phrases_of
from recipes.importing.reading.sentences import sentences_of
from recipes.importing.reading.words import Token, folded, stems_of, verb_of
from recipes.lexicon.dishes import FOOD_KINDS, MADE
from recipes.lexicon.tools import TOOL_NAMES
from recipes.lexicon.verbs import GRAMMAR, SENSES, VERBS, Act

_LOOKED_AT = 400
_SUBJECTS = GRAMMAR["subjects"]
_HELPERS = frozenset({"start", "begin", "continue", "keep", "finish"})


def plain_tags(sentence: str, phrases: Sequence[ProsePhrase]) -> list[Act]:
    """One act for each phrase; `Act.NONE` for one that only goes on with another."""
    heads: dict[int, Token] = {}
    is_led_in = bool(GRAMMAR["lead_ins"].intersection(phrases[0].words[:2]))
    is_waiting = False
    for index, phrase in enumerate(phrases):
        verb = leading_verb(phrase, is_first=not heads)
        is_sign = is_waiting and verb and verb.word in GRAMMAR["looks"] and _goes_on_describing(phrase)
        is_waiting = bool({"until", "till", "so"}.intersection(phrase.words)) or (
            is_waiting and (not verb or bool(is_sign))
        )
        if verb and not is_sign:
            heads[index] = verb
        elif not heads and not is_led_in and _is_statement(phrase):
            break
    tags = [Act.NONE] * len(phrases)
    ends = [*(phrases[index].start for index in heads), len(sentence)][1:]
    for (index, verb), end in zip(heads.items(), ends, strict=True):
        said = verb.word + folded(sentence[verb.end : end])
        tags[index] = next((act for act, sense in SENSES if sense.search(said)), VERBS[verb.word].act)
    return tags


def leading_verb(phrase: ProsePhrase, *, is_first: bool) -> Token | None:
    """The known verb with which a phrase gives an order: "fry" in "and then start frying"."""
    words = phrase.words
    at = first_telling(words)
    places = (
        [at] if words[:1] != ["to"] and at < len(words) and _is_order(words, at, is_sure=is_first) else []
    )
    leads = GRAMMAR["lead_ins"].intersection(words[: at + 1])
    if leads and (is_first or leads & {"once", "when", "after"}):  # "In a bowl mix the flour"
        later = range(at + 1, len(words) - 1)
        places += (n for n in later if words[n - 1] not in _SUBJECTS and _is_order(words, n, is_sure=False))
    if not places:
        return None
    verb, following = phrase.tokens[places[0]], phrase.tokens[places[0] + 1 :]
    if (
        verb.word in ("start", "begin")
        and following[1:]
        and following[0].word == "to"
        and following[1].word in VERBS
    ):
        return following[1]
    if verb.word in _HELPERS and following and following[0].word.endswith("ing"):
        return replace(following[0], word=meant) if (meant := verb_of(following[0].word)) else verb
    return replace(verb, word="air-fry") if words[: places[0] + 1][-2:] == ["air", "fry"] else verb


def first_telling(words: Sequence[str]) -> int:
    """The place of the first word after any "and then gently"."""
    for at, word in enumerate(words):
        is_opener = word in GRAMMAR["openers"] or word.endswith("ly") or not word[0].isalpha()
        if not is_opener or (word in VERBS and VERBS.keys().isdisjoint(words[at + 1 : at + 2])):
            return at
    return len(words)


def is_instruction(text: str) -> bool:
    """Whether a text starts by telling the cook to do something."""
    sentence = next(sentences_of(text[:_LOOKED_AT]), "")
    return any(plain_tags(sentence, phrases_of(sentence)))


def is_about_cooking(text: str) -> bool:
    """Whether a text has both a cooking verb and a food or a tool."""
    has_noun = any(stem in FOOD_KINDS or stem in TOOL_NAMES or stem in MADE for stem in stems_of(text))
    return has_noun and any(map(is_instruction, sentences_of(text)))


def _is_order(words: Sequence[str], at: int, *, is_sure: bool) -> bool:
    word, following = words[at], "".join(words[at + 1 : at + 2])
    if word not in VERBS or following in GRAMMAR["states"]:
        return False
    if is_sure or word not in GRAMMAR["doubtful"]:
        return True
    if word in ("zest", "juice") or (word in FOOD_KINDS and word != "toast"):  # "and salt to taste"
        return following in ("the", "it", "them", "your", "a")
    is_noun = word in TOOL_NAMES or word in MADE or following in ("sugar", "rice", "water", "milk", "peas")
    has_object = (
        following in FOOD_KINDS or following in ("ground", "minced") or following in MADE or not following
    )
    return following in GRAMMAR["verb_signs"] or following[:1].isdigit() or (has_object and not is_noun)


def _goes_on_describing(phrase: ProsePhrase) -> bool:
    return phrase.words[0] == "and" and {"then", "the", "for"}.isdisjoint(phrase.words)


def _is_statement(phrase: ProsePhrase) -> bool:
    words = phrase.words
    return "".join(words[first_telling(words) :][:1]) in GRAMMAR["remarks"]
