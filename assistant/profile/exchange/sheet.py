"""A table in a CSV file, as spreadsheets save it. Knows no cooking."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import TYPE_CHECKING, NamedTuple

from recipes.errors import InputError, did_you_mean, quoted

if TYPE_CHECKING:
    from _csv import Reader

_DELIMITERS = ",;\t|"
_LINES_ABOVE_HEADER = 50
_FORMULA = re.compile(r"['\s]*[-=+@＝＋－＠]")
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]|\r(?!\n)")
_SECONDS_UNIT = re.compile(r"[(\[](s|sec|secs|seconds)[)\]]$")


class Row(NamedTuple):
    """A row's cells by column, and the line on which it starts."""

    line: int
    cells: dict[str, str]


class Sheet:
    """The rows under the first line that names all the required columns, in any order and letter case."""

    def __init__(self, text: str, required: Sequence[str]) -> None:
        self._text = text
        self._header_line, self.delimiter, self._columns = _find_header(text, required)

    def __iter__(self) -> Iterator[Row]:
        line = self._header_line + 1
        reader = _reader(islice(io.StringIO(self._text), self._header_line, None), self.delimiter)
        try:
            for cells in reader:
                texts = [_unguarded(cell.strip()) for cell in cells]
                if any(texts) and not self._is_header(texts):
                    yield self._row(line, texts)
                line = self._header_line + reader.line_num + 1
        except csv.Error as error:
            cure = "Check the quotation marks in that row."
            raise InputError(f"it is not CSV ({error})", cure, place=f"line {line}") from None

    def _is_header(self, texts: Sequence[str]) -> bool:
        """Files that were joined end to end repeat it."""
        return all(_column(text) == column for text, column in zip(texts, self._columns, strict=False))

    def _row(self, line: int, texts: Sequence[str]) -> Row:
        if any(texts[len(self._columns) :]):
            cause = f"the row has {len(texts)} cells, but the header has {len(self._columns)}"
            cure = f"Put quotation marks around any cell that holds {quoted(self.delimiter)}."
            raise InputError(cause, cure, place=f"line {line}")
        if found := next(filter(_CONTROL.search, texts), None):
            cause = f"{quoted(found)} holds a control code, which a terminal would obey"
            raise InputError(cause, "Type that cell again.", place=f"line {line}")
        return Row(line, dict(zip(self._columns, texts, strict=False)))


def sheet_text(columns: Sequence[str], rows: Iterable[Iterable[str]]) -> str:
    """A CSV in which no cell can run as a formula: such a one gets an apostrophe, which `Sheet` takes off.

    Control codes, which a database may hold from its recipes, become spaces.
    """
    text = io.StringIO()
    plain = ([_CONTROL.sub(" ", cell) for cell in row] for row in rows)
    guarded = ([f"'{cell}" if _FORMULA.match(cell) else cell for cell in row] for row in plain)
    csv.writer(text, lineterminator="\n").writerows(chain([columns], guarded))
    return text.getvalue()


def _unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def _reader(lines: Iterable[str], delimiter: str) -> Reader:
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)


def _column(heading: str) -> str:
    return "_".join(_SECONDS_UNIT.sub("", heading.strip().casefold()).split())


def _find_header(text: str, required: Sequence[str]) -> tuple[int, str, list[str]]:
    """The header's line, delimiter and columns."""
    candidates = [
        (number, delimiter, _headings(line, delimiter))
        for number, line in enumerate(islice(io.StringIO(text), _LINES_ABOVE_HEADER), 1)
        for delimiter in _DELIMITERS
    ]
    number, delimiter, columns = max(
        candidates, key=lambda candidate: len({*required} & {*candidate[2]}), default=(1, ",", [])
    )
    missing = [column for column in required if column not in columns]
    place, cure = f"line {number}", f"The header must name these columns: {','.join(required)}"
    if len(missing) == len(required):
        raise InputError("there is no header", cure, place=place)
    if missing:
        hints = (
            f"It has {quoted(other)}. {hint}" for other in columns if (hint := did_you_mean(other, missing))
        )
        raise InputError(f"the header has no column {quoted(missing[0])}", next(hints, cure), place=place)
    if twice := [column for column in required if columns.count(column) > 1]:
        raise InputError(f"two columns are called {quoted(twice[0])}", "Rename or delete one.", place=place)
    return number, delimiter, columns


def _headings(line: str, delimiter: str) -> list[str]:
    try:
        return [_column(cell) for cell in next(_reader([line.rstrip()], delimiter), [])]
    except csv.Error:
        return []
