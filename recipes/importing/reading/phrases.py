"""A sentence, cut wherever a new action could start."""

from __future__ import annotations

from dataclasses import dataclass

from recipes.importing.reading.words import Token, tokens_of

_MARKS = frozenset(",;:–—-")
JOINERS = frozenset({"and", "then", "&", "but"})


@dataclass(frozen=True, slots=True)
class ProsePhrase:
    """The phrases of a sentence cover all of it."""

    start: int
    end: int
    tokens: tuple[Token, ...]
    """Its words and numbers, less those in brackets."""

    @property
    def words(self) -> list[str]:
        return [token.word for token in self.tokens]


def phrases_of(sentence: str) -> list[ProsePhrase]:
    """A phrase ends with its comma, and starts with its "and"."""
    tokens = tokens_of(sentence)
    groups: list[list[Token]] = [[]]
    for token in [token for token in tokens if not token.bracketed] or tokens:
        has_words = any(other.word not in JOINERS for other in groups[-1])
        if has_words and (token.word in _MARKS or token.word in JOINERS):
            groups.append([])
        if token.word not in _MARKS:
            groups[-1].append(token)
    groups = [group for group in groups if group] or [[]]
    starts = [0, *(group[0].start for group in groups[1:])]
    ends = [*starts[1:], len(sentence)]
    return [ProsePhrase(*place) for place in zip(starts, ends, map(tuple, groups), strict=True)]
