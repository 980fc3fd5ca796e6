"""Whisper's tokens, from the `tokenizer.json` that is published with it."""

from __future__ import annotations

import re
from functools import lru_cache
from pathlib import Path

import numpy as np
from tokenizers import Tokenizer

_TASK = ("<|startoftranscript|>", "<|en|>", "<|transcribe|>", "<|notimestamps|>")
_MULTILINGUAL = 50_257
"""The end's number in the models that know other languages, which must be told this one."""
_WORD = re.compile(r" ?['’]?[0-9A-Za-zÀ-ɏ]+| ?[/:°'½¼¾]")
_FIGURES = dict(
    zip(
        [
            "one",
            "two",
            "three",
            "four",
            "five",
            "six",
            "seven",
            "eight",
            "nine",
            "ten",
            "eleven",
            "twelve",
            "thirteen",
            "fourteen",
            "fifteen",
            "sixteen",
            "seventeen",
            "eighteen",
            "nineteen",
            "twenty",
            "thirty",
            "forty",
            "fifty",
            "sixty",
            "seventy",
            "eighty",
            "ninety",
        ],
        map(str, (*range(1, 20), *range(20, 100, 10))),
        strict=True,
    )
)
_MARK = re.compile(r"[.,?!-]|\.\.\.")


class Tokens:
    def __init__(self, folder: Path) -> None:
        self._tokenizer = tokenizer = Tokenizer.from_file(str(folder / "tokenizer.json"))
        number = tokenizer.get_vocab()
        self.end: int = number["<|endoftext|>"]
        self.task: list[int] = [number[name] for name in _TASK[:: 1 if self.end == _MULTILINGUAL else 3]]
        """What every transcript opens with."""
        self.no_speech: int = number["<|notimestamps|>"] - 1
        texts = tokenizer.decode_batch([[token] for token in range(self.end)])
        self.texts = [text if _WORD.fullmatch(text) else "" for text in texts]
        """The text of each that can be part of an English word or number, and none for the rest."""
        self.words = [_as_one_spelling(text.lower()) for text in self.texts]
        """The same in lower case, with numbers in figures."""
        self.marks = np.flatnonzero([bool(_MARK.fullmatch(text)) for text in texts])
        """Punctuation."""
        self.barred = np.where(list(map(bool, self.texts)), 0, -np.inf).astype(np.float32)
        """Added to log chances, it leaves only words."""
        self._of_word = lru_cache(maxsize=4096)(self._encode_word)

    def encode(self, text: str) -> list[int]:
        return [token for word in text.split() for token in self._of_word(word)]

    def decode(self, tokens: tuple[int, ...]) -> str:
        return str(self._tokenizer.decode(list(tokens))).strip().lstrip(".,?!- ")

    def _encode_word(self, word: str) -> list[int]:
        text = f" {word}".encode(errors="replace").decode()
        return [
            token for token in self._tokenizer.encode(text, add_special_tokens=False).ids if token < self.end
        ]


def _as_one_spelling(text: str) -> str:
    return f" {_FIGURES[text[1:]]}" if text[:1] == " " and text[1:] in _FIGURES else text
