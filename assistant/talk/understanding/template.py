"""Sentence templates, which both match words and yield phrases.

`(a|b)` is a choice, `[a]` may be left out, `<name>` is a rule, and `{name}` is a slot.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from assistant.talk.understanding.words import Gap, Word

_PIECE = re.compile(r"[<{]\w+[>}]|[()\[\]|]|[^\s()\[\]|]+")
_CLOSERS = {"(": ")", "[": "]"}
_ANY = "*"
_NOTHING = ""


@dataclass(frozen=True, slots=True)
class Slot:
    name: str


class Choice:
    """Any one of several runs of nodes, indexed by the words that each can start with."""

    def __init__(self, options: Sequence[Sequence[Node]]) -> None:
        self.options = options
        self.by_first: dict[str, list[int]] = {}
        for index, option in enumerate(options):
            for word in _first_words(option):
                self.by_first.setdefault(word, []).append(index)

    def candidates(self, word: Word | None) -> list[int]:
        """The options that could match from this word on."""
        keys = (_NOTHING, _ANY, *word.readings) if word else (_NOTHING,)
        return sorted({index for key in keys for index in self.by_first.get(key, ())})


Node = str | Slot | Choice


class Filling(NamedTuple):
    """The words in a slot, and their value."""

    slot: str
    start: int
    end: int
    value: str | float


Match = tuple[int, tuple[Filling, ...]]
"""Where it ends, and what is in its slots."""


class Parser:
    def __init__(self, rules: Mapping[str, str]) -> None:
        self._rules = rules
        self._parsed: dict[str, Choice] = {}
        self.words: set[str] = set()
        """Every word that the templates so far hold."""

    def parse(self, template: str) -> Choice:
        return self._choice(iter(_PIECE.findall(template)), None)

    def _choice(self, pieces: Iterable[str], closer: str | None) -> Choice:
        options: list[list[Node]] = [[]]
        for piece in pieces:
            if piece == closer:
                return Choice([*options, []] if closer == "]" else options)
            if piece == "|":
                options.append([])
            else:
                options[-1].append(self._node(piece, pieces))
        if closer:
            raise ValueError(f"a template lacks a {closer}")
        return Choice(options)

    def _node(self, piece: str, pieces: Iterable[str]) -> Node:
        name = piece[1:-1]
        if piece in _CLOSERS:
            return self._choice(pieces, _CLOSERS[piece])
        if piece in _CLOSERS.values():
            raise ValueError(f"a template has a stray {piece}")
        if piece[0] == "{":
            return Slot(name)
        if piece[0] == "<":
            if name not in self._parsed:
                self._parsed[name] = self.parse(self._rules[name])
            return self._parsed[name]
        self.words.add(piece)
        return piece


class Matcher:
    """Matches templates against one utterance, and remembers what it found."""

    def __init__(self, words: Sequence[Word], fill: Callable[[str, int], Iterable[Filling]]) -> None:
        self._words, self._fill = words, fill
        self._found: dict[tuple[Node, int], list[Match]] = {}

    def run(self, nodes: Sequence[Node], start: int) -> list[Match]:
        """Every way in which these nodes match from `start`, within one sentence."""
        matches: list[Match] = [(start, ())]
        for node in nodes:
            matches = [
                (end, fillings + more)
                for at, fillings in matches
                for end, more in self._node(node, at)
                if end == at or at == start or self._words[at].gap is not Gap.STOP
            ]
            if not matches:
                break
        return matches

    def _node(self, node: Node, at: int) -> list[Match]:
        word = self._words[at] if at < len(self._words) else None
        if isinstance(node, str):
            return [(at + 1, ())] if word and (node == word.text or node in word.slips) else []
        if (node, at) not in self._found:
            if isinstance(node, Slot):
                found: list[Match] = [(one.end, (one,)) for one in self._fill(node.name, at)] if word else []
            else:
                found = [one for index in node.candidates(word) for one in self.run(node.options[index], at)]
            self._found[node, at] = list(dict.fromkeys(found))
        return self._found[node, at]


def phrases(node: Node, samples: Mapping[str, Sequence[str]]) -> list[str]:
    """Few phrases that between them take every option of every choice."""
    if isinstance(node, str):
        return [node]
    if isinstance(node, Slot):
        return list(samples.get(node.name) or [""])
    found = []
    for option in node.options:
        parts = [phrases(part, samples) for part in option]
        for turn in range(max(map(len, parts), default=1)):
            found.append(" ".join(filter(None, (part[turn % len(part)] for part in parts))))
    return found


def _first_words(nodes: Sequence[Node]) -> set[str]:
    first: set[str] = set()
    for node in nodes:
        own = set(node.by_first) if isinstance(node, Choice) else {node if isinstance(node, str) else _ANY}
        first |= own - {_NOTHING}
        if _NOTHING not in own:
            return first
    return first | {_NOTHING}
