"""Text to words, with the pauses between them and what a mistyped one may stand for."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum

from rapidfuzz import process
from rapidfuzz.distance import OSA

from assistant.talk.language import Language

LONGEST_TEXT = 400
MOST_WORDS = 60

_MARKUP = re.compile(r"[<>\[\]{}\\|`\x00-\x08\x0e-\x1f\x7f-\x9f]")
_TOKEN = re.compile(r"\d+(?:[.,:/]\d+)?|\.\d+|[^\W\d_]+(?:'[^\W\d_]+)?|[.!?;,:\n—–…&+]|(?<!\w)-")
_WRITTEN = re.compile(r"[^\W\d_]+(?:(?:-|['’](?=\w\w))[^\W\d_]+)*")
_LONG_WORD = 6
_VERY_LONG_WORD = 9


class Separator(IntEnum):
    """What comes before a word."""

    NONE = 0
    JOINT = 1
    """No mark, but a word that may open a clause."""
    COMMA = 2
    STOP = 3


@dataclass(frozen=True, slots=True)
class Word:
    text: str
    gap: Separator = Separator.NONE
    asked: bool = False
    """Whether a question mark follows."""
    slips: tuple[str, ...] = ()
    """Known words of which it may be a mistyping."""
    source: tuple[int, str] = (0, "")
    """The place and the spelling of the run of letters and marks that it came from."""

    @property
    def readings(self) -> tuple[str, ...]:
        return (self.text, *self.slips)


def heard_words(
    text: str, language: Language, meant: Sequence[str], is_known: Callable[[Word], bool]
) -> list[Word]:
    """The words, with their slips for any of `meant`. Markup and floods of text have none."""
    words = split_words(text, language) if len(text) <= LONGEST_TEXT and not _MARKUP.search(text) else []
    return _with_slips(words, meant, is_known, language) if len(words) <= MOST_WORDS else []


def split_words(text: str, language: Language) -> list[Word]:
    """The words in lower case, with contractions spelt out and without hesitations or stutters."""
    words: list[Word] = []
    gap, lists = Separator.STOP, language.lists
    for place, chunk in enumerate(re.findall(r"\S+\s*", text)):
        for token in _tokens(chunk, language):
            if token in ".!?;\n":
                gap = Separator.STOP
                if token == "?" and words:
                    words[-1] = replace(words[-1], asked=True)
            elif token in ",:—–…-":
                gap = max(gap, Separator.COMMA)
            elif token not in lists["hesitations"] and not (words and not gap and token == words[-1].text):
                after_state = bool(words) and words[-1].text in lists["states"]
                opens = token in lists["joints"] or (after_state and token in lists["openers"])
                words.append(Word(token, max(gap, Separator(opens)), source=(place, chunk.strip())))
                gap = Separator.NONE
    return words


def plain_words(text: str, language: Language) -> list[str]:
    """The words alone."""
    return [word.text for word in split_words(text, language)]


def written(words: Sequence[Word]) -> str:
    """These words as they were written, with their marks."""
    return " ".join(chunk for _, chunk in dict.fromkeys(word.source for word in words))


def written_name(words: Sequence[Word]) -> str:
    """A name with the accents and capitals that it was written with, or else with the usual capital."""
    own = " ".join(_WRITTEN.findall(re.sub(r"['’]s\b", "", unicodedata.normalize("NFC", written(words)))))
    return own.title() if own.islower() or own.isupper() else own


def _with_slips(
    words: Sequence[Word], meant: Sequence[str], is_known: Callable[[Word], bool], language: Language
) -> list[Word]:
    """The words, each unknown one with those of `meant` that a slip of the finger would turn into it."""
    mended = []
    for word in words:
        if not meant or is_known(word):
            mended.append(word)
            continue
        slips = _near(word.text, meant)
        spelt = next(filter(None, map(language.table("spellings").get, slips)), "").split()
        if len(spelt) > 1 and len(word.text) > 4:
            mended.append(Word(spelt[0], max(word.gap, Separator.JOINT), source=word.source))
            mended += [Word(text, source=word.source) for text in spelt[1:]]
        else:
            opens = any(slip in language.lists["joints"] for slip in slips)
            mended.append(replace(word, slips=slips, gap=max(word.gap, Separator(opens))))
    return mended


def _near(word: str, meant: Sequence[str]) -> tuple[str, ...]:
    if len(word) < 3 or not word.isalpha():
        return ()
    edits = 2 if len(word) >= _VERY_LONG_WORD else 1
    found = process.extract(word, meant, scorer=OSA.distance, score_cutoff=edits, limit=None)
    return tuple(other for other, _, _ in found if _is_slip(word, other))


def _is_slip(word: str, other: str) -> bool:
    """Short words lie close together, so fewer kinds of slip count for them."""
    if sorted(word) == sorted(other) or len(other) >= _LONG_WORD:
        return True
    return word[0] == other[0] and max(len(word), len(other)) > 3


def _tokens(text: str, language: Language) -> Iterator[str]:
    spaced = re.sub(r"[¼-¾⅐-⅞]", r" \g<0>", re.sub("[’‘´ʼ]", "'", text))
    plain = unicodedata.normalize("NFKD", spaced).replace("⁄", "/").casefold().replace("...", "…")
    plain = "".join(char for char in plain if not unicodedata.combining(char))
    plain = re.sub(r"\b([ap])\.m\b\.?", r"\1m", plain)
    spellings, clitics = language.table("spellings"), language.table("clitics")
    for token in _TOKEN.findall(re.sub(r"(\w)\1{2,}(?<!\d)", r"\1\1", plain)):
        if token in spellings:
            yield from spellings[token].split()
        elif clitic := next((ending for ending in clitics if token.endswith(ending)), ""):
            yield from filter(None, (token.removesuffix(clitic), clitics[clitic]))
        else:
            yield token
