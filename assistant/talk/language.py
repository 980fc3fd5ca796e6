"""A language: its templates, replies and classes of words, read from one folder of data."""

from __future__ import annotations

import re
import tomllib
from collections.abc import Sequence
from functools import cache, cached_property, lru_cache
from pathlib import Path
from typing import Any

from recipes.lexicon.durations import TIME_UNITS
from recipes.lexicon.foods import spoken_foods
from recipes.lexicon.numbers import CARDINALS, PARTS, SCALES
from recipes.lexicon.tools import SPOKEN_TOOLS
from recipes.lexicon.units import MEASURE_WORDS
from recipes.lexicon.verbs import SPOKEN_VERBS

_SENTENCE_FILES = ("replies", "answers", "notices")
"""Those whose sections hold what is said. A section may be spread over several."""


class Language:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._files = {
            path.stem: tomllib.loads(path.read_text(encoding="utf-8"))
            for path in sorted(folder.glob("*.toml"))
        }
        self._sentences: dict[str, str] = {
            f"{section}.{name}": text
            for file in _SENTENCE_FILES
            for section, texts in self._files.get(file, {}).items()
            for name, text in texts.items()
        }
        self.stem = lru_cache(maxsize=8192)(self._stem)
        self._patterns: dict[str, re.Pattern[str]] = {}
        self._stems: dict[str, frozenset[str]] = {}

    def file(self, name: str) -> dict[str, Any]:
        """One of the folder's files."""
        return self._files[name]

    @cached_property
    def lists(self) -> dict[str, frozenset[str]]:
        """Classes of words, by name: the folder's own, and the lexicon's."""
        own = {name: frozenset(words.split()) for name, words in self.file("words")["lists"].items()}
        times = frozenset(word for word, seconds in TIME_UNITS.items() if seconds <= 3600)
        figures = times.union(CARDINALS, SCALES, PARTS, ("thirds", "quarters", "eighths", "couple", "few"))
        kitchen = {"foods": spoken_foods(), "tools": SPOKEN_TOOLS, "verbs": SPOKEN_VERBS}
        return own | kitchen | {"time_units": times, "figures": figures, "measures": MEASURE_WORDS}

    def table(self, name: str) -> dict[str, Any]:
        """A table of words, such as the contractions."""
        table: dict[str, Any] = self.file("words")[name]
        return table

    def pattern(self, name: str) -> re.Pattern[str]:
        """What matches any of a list of patterns, or one of the cues by which answers read a question."""
        if name not in self._patterns:
            cue = self.file("cues").get(name)
            text = rf"\b(?:{cue})\b" if cue else "|".join(self.table("patterns")[name])
            self._patterns[name] = re.compile(text, re.IGNORECASE)
        return self._patterns[name]

    def say(self, key: str, /, **values: object) -> str:
        """The reply called "section.name", filled in, and with a capital first letter if it is a sentence."""
        text = self._sentences[key].format(**values)
        return text[:1].upper() + text[1:] if text.endswith((".", "?", "!")) else text

    def can_say(self, key: str) -> bool:
        return key in self._sentences

    def join(self, items: Sequence[str], last: str = "and") -> str:
        """A list as it is said: "a, b and c"."""
        if len(items) < 2:
            return "".join(items)
        return self.say(f"list.{last}", most=", ".join(items[:-1]), last=items[-1])

    def one(self, noun: str) -> str:
        """A noun with its indefinite article."""
        before = self.file("speech")["article"]
        return str(before["special" if re.match(before["special_before"], noun, re.I) else "usual"]).format(
            noun
        )

    def _stem(self, word: str) -> str:
        """What the forms of a word have in common, such as "chop" for "chopped"."""
        for ending, replacement in self.table("endings").items():
            if word.endswith(ending) and len(word) - len(ending) >= 2 + (not replacement):
                word = word.removesuffix(ending) + replacement
                break
        return word[:-1] if len(word) > 3 and word[-1] == word[-2] else word

    def stems(self, name: str) -> frozenset[str]:
        """The stems of a class of words."""
        if name not in self._stems:
            self._stems[name] = frozenset(map(self.stem, self.lists[name]))
        return self._stems[name]


@cache
def load_language(code: str = "en") -> Language:
    """The language in the folder of this name."""
    return Language(Path(__file__).with_name(code))
