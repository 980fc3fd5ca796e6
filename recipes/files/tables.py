"""TOML as people write it: keys in any case, and every fault named with its place and its cure."""

from __future__ import annotations

import re
import tomllib
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from recipes import limits
from recipes.errors import InputError, did_you_mean, quoted
from recipes.lexicon.durations import parse_duration

FORMAT = 1
_STRING_OR_COMMENT = re.compile(
    r'"""(?:\\.|[^\\])*?(?:"{3,5}|\Z)'
    r"|'''.*?(?:'{3,5}|\Z)"
    r'|"(?:\\.|[^\\"\n])*"?'
    r"|'[^'\n]*'?|#[^\n]*",
    re.DOTALL,
)
_FLAGS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


def plain_key(key: str) -> str:
    """A key as the code knows it: "Serve-Within" is "serve_within"."""
    return re.sub(r"[\s-]+", "_", key.strip().casefold())


@dataclass(frozen=True, slots=True)
class Table:
    """One table of a TOML file, read key by key."""

    values: Mapping[str, Any]
    file: Path | str | None
    name: str = ""
    """What a message calls it: 'step "boil"'."""
    lines: tuple[str, ...] = ()
    """The part of the file that holds it, by which a key's line is found."""
    first_line: int = 0

    @classmethod
    def parse(cls, text: str, file: Path | str | None, newest: int = FORMAT) -> Table:
        """The top table of a file, if its format is no later than `newest`."""
        _refuse_deep_nesting(text, file)
        try:
            values = tomllib.loads(text)
        except ValueError as error:
            raise _syntax_error(str(error), text).at(file) from None
        table = cls(values, file, lines=tuple(text.split("\n"))).with_plain_keys()
        if (found := table.number("format", 1, 1, 10**9)) > newest:
            cause = f"it is in format {found}, and this Cookalong reads up to format {newest}"
            raise table.error("format", cause, "Update Cookalong to open it.")
        return table

    def with_plain_keys(self) -> Table:
        values: dict[str, Any] = {}
        for key, value in self.values.items():
            if plain_key(key) in values:
                raise self.error(key, f"{quoted(key)} is given twice", "Keep one of the two.")
            values[plain_key(key)] = value
        return replace(self, values=values)

    def error(self, key: str, cause: str, cure: str) -> InputError:
        """An error at this key."""
        line = self._line_of(key)
        place = ", ".join(filter(None, (f"line {line}" if line else "", self.name)))
        return InputError(cause, cure, file=self.file, place=place)

    def allow(self, keys: Collection[str]) -> None:
        """Refuse any other key, since a mistyped one would be lost in silence."""
        for key in self.values:
            if key not in keys:
                cure = did_you_mean(key, keys) or f"Remove it, or use one of: {', '.join(keys)}."
                raise self.error(key, f"{quoted(key)} is not a key here", cure)

    def text(self, key: str, default: str | None = "") -> str:
        """Text, trimmed. With no default, it must be there."""
        value = self.values.get(key, default or "")
        if isinstance(value, bool) or not isinstance(value, str | int):
            raise self.error(key, f"`{key}` must be text", f'Put it in quotes: {key} = "...".')
        if default is None and not str(value).strip():
            raise self.error(key, f"`{key}` is missing or empty", f'Add a line {key} = "...".')
        return str(value).strip()

    def texts(self, key: str) -> tuple[str, ...]:
        """A list of texts; one text alone counts as a list of one."""
        value = self.values.get(key, [])
        listed = value if isinstance(value, list) else [value]
        if not all(isinstance(text, str) for text in listed):
            raise self.error(key, f"`{key}` must be a list of texts", f'Write it as {key} = ["one", "two"].')
        return tuple(text.strip() for text in listed if text.strip())

    def number(self, key: str, default: int, least: int, most: int) -> int:
        """A whole number within bounds."""
        value = self.values.get(key, default)
        if isinstance(value, str) and re.fullmatch(r"\s*-?[0-9]{1,9}\s*", value):
            value = int(value)
        if (
            isinstance(value, bool)
            or not isinstance(value, int | float)
            or not least <= value <= most
            or value % 1
        ):
            cure = f"Write a whole number from {least} to {most}."
            raise self.error(key, f"`{key}` cannot be {_shown(value)}", cure)
        return int(value)

    def flag(self, key: str, default: bool) -> bool:
        value = self.values.get(key, default)
        if (flag := _FLAGS.get(_shown(value).strip('" ').casefold())) is None:
            raise self.error(key, f"`{key}` cannot be {_shown(value)}", "Write true or false.")
        return flag

    def choice(self, key: str, default: str, choices: Collection[str]) -> str:
        value = self.text(key, default).casefold()
        if value != default and value not in choices:
            cure = did_you_mean(value, choices) or f"Use one of: {', '.join(choices)}."
            raise self.error(key, f"`{key}` cannot be {quoted(value)}", cure)
        return value

    def duration(self, key: str, default: int = 0) -> int:
        """Seconds, from text such as "5 min"."""
        return self.as_duration(key, self.values[key]) if key in self.values else default

    def as_duration(self, key: str, value: object) -> int:
        """Seconds, from a value found at or under this key."""
        try:
            return parse_duration(value if isinstance(value, str) else _shown(value))
        except InputError as error:
            raise self.error(key, f"in `{key}`, {error.cause}", error.cure) from None

    def pairs(self, key: str, example: str) -> Iterator[tuple[str, Any]]:
        """The keys and values of a table whose keys are the user's own names."""
        value = self.values.get(key, {})
        if not isinstance(value, dict):
            raise self.error(key, f"`{key}` must be a table", f"Write it like this: {example}")
        return iter(value.items())

    def inner(self, key: str, values: Mapping[str, Any], name: str) -> Table:
        """The table at this key. Its faults are placed on that key's line."""
        return Table(values, self.file, name, first_line=self._line_of(key)).with_plain_keys()

    def table(self, key: str, keys: Collection[str], example: str) -> Table | None:
        """The table at this key, which may hold only these keys; None where there is none."""
        if key not in self.values:
            return None
        return self._part(key, dict(self.pairs(key, example)), keys)

    def tables(self, key: str, keys: Collection[str], example: str) -> list[Table]:
        """The list of tables at this key; one table alone counts as a list of one."""
        value = self.values.get(key, [])
        listed = value if isinstance(value, list) else [value]
        if not all(isinstance(values, dict) for values in listed):
            raise self.error(key, f"`{key}` must be a list of tables", f"Write it like this: {example}")
        return [self._part(key, values, keys) for values in listed]

    def _part(self, key: str, values: Mapping[str, Any], keys: Collection[str]) -> Table:
        table = self.inner(key, values, ", ".join(filter(None, (self.name, f"in `{key}`"))))
        table.allow(keys)
        return table

    def _line_of(self, key: str) -> int:
        """The line of this key, or else of the table; 0 where neither has one."""
        wanted = plain_key(key)
        for number, line in enumerate(self.lines, self.first_line or 1):
            if plain_key(line.partition("=")[0].rpartition(".")[2].strip(" \t[]\"'")) == wanted:
                return number
        return self.first_line


def _shown(value: object) -> str:
    if isinstance(value, list | dict):
        return "a list" if isinstance(value, list) else "a table"
    if isinstance(value, int) and abs(value) > 10**18:
        return "such a large number"
    return quoted(value) if isinstance(value, str) else str(value).lower()


def _refuse_deep_nesting(text: str, file: Path | str | None) -> None:
    """The TOML parser recurses on brackets, and takes quadratic time over the dots of one key."""
    bare = _STRING_OR_COMMENT.sub(lambda found: "\n" * found[0].count("\n"), text)
    depth, dots, line = 0, 0, 1
    for mark in re.findall(r"[\[\]{}.,=\n]", bare):
        depth += (mark in "[{") - (mark in "]}")
        dots = dots + 1 if mark == "." else 0
        line += mark == "\n"
        if max(depth, dots) > limits.NESTING:
            cause = f"it nests more than {limits.NESTING} levels deep"
            raise InputError(cause, "Check its brackets and keys.", file=file, place=f"line {line}")


def _syntax_error(message: str, text: str) -> InputError:
    lines = text.split("\n")
    found = re.search(r"\(at line (\d+)", message)
    number = int(found[1]) if found else len(text.rstrip().split("\n"))
    line = lines[number - 1].strip()
    if re.search("[“”„‘’]", line):
        cure = 'Use straight quotes (") around text, not curly ones.'
    elif re.search("[\u00a0\u2000-\u200b\u3000]", lines[number - 1]):
        cure = "Type its spaces again: one of them is a special space."
    elif "overwrite" in message or "twice" in message:
        cure = "A key or heading is given twice: keep one, or start a new step with [[step]]."
    elif re.search(r"=\s*(true|false)\b", line, re.IGNORECASE):
        cure = "Write true and false in small letters."
    else:
        cure = 'Write each line as key = "text", with its quotes and brackets closed and commas in its lists.'
    reason = re.split(r" \(at |: value has", message)[0][:100]
    return InputError(f"{quoted(line)} is not valid TOML ({reason})", cure, place=f"line {number}")
