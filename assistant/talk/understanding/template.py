"""Sentence templates, which both match words and yield phrases.

`(a|b)` is a choice, `[a]` may be left out, `<name>` is a rule, and `{name}` is a slot.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple

from assistant.talk.understanding.words import Separator, Word

_PIECE = re.compile(r"[<{]\w+[>}]|[()\[\]|]|[^\s()\[\]|]+")
_CLOSERS = {"(": ")", "[": "]"}
_ANY = "*"
_NOTHING = ""


class Placeholder(NamedTuple):
    name: str


class Alternatives:
    """Any one of several runs of nodes, indexed by the words that each can start with."""

    def __init__(self, options: Sequence[Sequence[Node]]) -> None:
        self.options = options
        firsts = [_first_words(option) for option in options]
        self.first = set().union(*firsts)
        self._always = [index for index, first in enumerate(firsts) if _ANY in first or _NOTHING in first]
        by_word: dict[str, list[int]] = {}
        for index, first in enumerate(firsts):
            for word in first:
                by_word.setdefault(word, []).append(index)
        self._by_word = {word: sorted({*own, *self._always}) for word, own in by_word.items()}
        self._needs = [list(filter(None, map(_keywords, option))) for option in options]
        """For each option, sets of words. It cannot match without a word of every set."""
        telling = [min(needs, key=len) for needs in self._needs if needs]
        self.keywords = set().union(*telling) if len(telling) == len(options) else set()
        """If there are any, no match lacks them all."""

    def possible(self, heard: set[str]) -> set[int]:
        """The options that could match somewhere among these words."""
        return {index for index, needs in enumerate(self._needs) if not any(map(heard.isdisjoint, needs))}

    def candidates(self, readings: Sequence[str]) -> list[int]:
        """The options that could match from a word with these readings on."""
        if len(readings) == 1:
            return self._by_word.get(readings[0], self._always)
        return sorted({index for word in readings for index in self._by_word.get(word, self._always)})


Node = str | Placeholder | Alternatives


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
        self._parsed: dict[str, Alternatives] = {}
        self.words: set[str] = set()
        """Every word that the templates so far hold."""

    def parse(self, template: str) -> Alternatives:
        return self._choice(iter(_PIECE.findall(template)), None)

    def _choice(self, pieces: Iterable[str], closer: str | None) -> Alternatives:
        options: list[list[Node]] = [[]]
        for piece in pieces:
            if piece == closer:
                return Alternatives([*options, []] if closer == "]" else options)
            if piece == "|":
                options.append([])
            else:
                options[-1].append(self._node(piece, pieces))
        if closer:
            raise ValueError(f"a template lacks a {closer}")
        return Alternatives(options)

    def _node(self, piece: str, pieces: Iterable[str]) -> Node:
        name = piece[1:-1]
        if piece in _CLOSERS:
            return self._choice(pieces, _CLOSERS[piece])
        if piece in _CLOSERS.values():
            raise ValueError(f"a template has a stray {piece}")
        if piece[0] == "{":
            return Placeholder(name)
        if piece[0] == "<":
            if name not in self._parsed:
                self._parsed[name] = self.parse(self._rules[name])
            return self._parsed[name]
        self.words.add(piece)
        return piece


class Matcher:
    """Matches templates against one utterance, and remembers what it found."""

    def __init__(self, words: Sequence[Word], fill: Callable[[str, int], Iterable[Filling]]) -> None:
        self._fill = fill
        self._readings = [*(word.readings for word in words), (_NOTHING,)]
        self._stops = {at for at, word in enumerate(words) if word.gap is Separator.STOP}
        self._found: list[dict[Node, list[Match]]] = [{} for _ in self._readings]

    def run(self, nodes: Sequence[Node], start: int) -> list[Match]:
        """Every way in which these nodes match from `start`, within one sentence."""
        matches: list[Match] = [(start, ())]
        for node in nodes:
            longer: list[Match] = []
            for at, fillings in matches:
                if (found := self._found[at].get(node)) is None:
                    found = self._found[at][node] = self._match(node, at)
                for end, more in found:
                    if end == at or at == start or at not in self._stops:
                        longer.append((end, fillings + more))
            if not (matches := longer):
                break
        return matches

    def _match(self, node: Node, at: int) -> list[Match]:
        readings = self._readings[at]
        if isinstance(node, str):
            return [(at + 1, ())] if node in readings else []
        if isinstance(node, Placeholder):
            return [(one.end, (one,)) for one in self._fill(node.name, at)] if readings[0] else []
        if _ANY not in node.first and node.first.isdisjoint(readings):
            return [(at, ())] if _NOTHING in node.first else []
        found = [one for index in node.candidates(readings) for one in self.run(node.options[index], at)]
        return list(dict.fromkeys(found)) if len(found) > 1 else found


def phrases(node: Node, samples: Mapping[str, Sequence[str]]) -> list[str]:
    """Few phrases that between them take every option of every choice."""
    if isinstance(node, str):
        return [node]
    if isinstance(node, Placeholder):
        return list(samples.get(node.name) or [""])
    found = []
    for option in node.options:
        parts = [phrases(part, samples) for part in option]
        for turn in range(max(map(len, parts), default=1)):
            found.append(" ".join(filter(None, (part[turn % len(part)] for part in parts))))
    return found


def _keywords(node: Node) -> set[str]:
    return node.keywords if isinstance(node, Alternatives) else {node} if isinstance(node, str) else set()


def _first_words(nodes: Sequence[Node]) -> set[str]:
    first: set[str] = set()
    for node in nodes:
        own = node.first if isinstance(node, Alternatives) else {node if isinstance(node, str) else _ANY}
        first |= own - {_NOTHING}
        if _NOTHING not in own:
            return first
    return first | {_NOTHING}
