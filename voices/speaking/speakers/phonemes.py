"""Text as the phonemes that Piper's voices were trained on: eSpeak's, with punctuation."""

from __future__ import annotations

import re
import subprocess
import unicodedata

from voices.errors import VoiceError

_CLAUSE = re.compile(r"(.+?)(?:([,;:.?!])[,;:.?!\"')]*(?:\s+|$)|$)")
_OTHER_LANGUAGE = re.compile(r"\([\w-]+\)")
_TIMEOUT = 20
_NO_ESPEAK = VoiceError(
    "The natural voices need eSpeak NG, to know how words are said",
    "Install it: sudo apt install espeak-ng, or on a Mac brew install espeak-ng",
)


def phonemes_of(text: str, accent: str) -> str:
    """Each letter of the result is one symbol. Raises VoiceError."""
    # Between double brackets, eSpeak would read phonemes.
    clauses = _CLAUSE.findall(" ".join(re.sub(r"[\[\]]", " ", text).split()))
    spelt = " ".join(_spell(words, accent) + mark for words, mark in clauses)
    return unicodedata.normalize("NFD", spelt)


def _spell(words: str, accent: str) -> str:
    command = ("espeak-ng", "-q", "--ipa", "-b", "1", "-v", accent, "--stdin")
    try:
        run = subprocess.run(
            command,
            input=f"{words}\n".encode(errors="replace"),
            capture_output=True,
            check=True,
            timeout=_TIMEOUT,
        )
    except (OSError, subprocess.SubprocessError) as error:
        raise _NO_ESPEAK from error
    return " ".join(_OTHER_LANGUAGE.sub("", run.stdout.decode(errors="replace")).split())
