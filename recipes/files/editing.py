"""Saving into a TOML file that a user may have commented: only what changed is touched."""

from __future__ import annotations

import json
import re
from collections import defaultdict
from collections.abc import Callable, Mapping, MutableMapping, Sequence
from pathlib import Path
from typing import Any

from recipes.files.tables import plain_key
from recipes.files.textfile import read_text

_LINE_LENGTH = 100
_TOKEN = re.compile(
    r"(?P<comment>#.*)|(?P<heading>^[ \t]*\[\[[ \t]*steps?[ \t]*\]\])"
    r'|"""(?:[^\\]|\\[\s\S])*?"{3,5}|"(?:[^"\\\n]|\\.)*"' + r"|'{3}[\s\S]*?'{3,5}|'[^'\n]*'|[^\s#\"']+",
    re.IGNORECASE | re.MULTILINE,
)


def toml_value(value: object) -> str:
    """A value as TOML, tables inline."""
    if isinstance(value, Mapping):
        return "{ " + ", ".join(f"{_toml_key(key)} = {toml_value(v)}" for key, v in value.items()) + " }"
    if isinstance(value, list | tuple):
        parts = [toml_value(part) for part in value]
        if sum(len(part) + 2 for part in parts) <= _LINE_LENGTH:
            return f"[{', '.join(parts)}]"
        return "[\n" + "".join(f"    {part},\n" for part in parts) + "]"
    # JSON's escapes are TOML's too, but TOML also forbids a bare DEL and half a surrogate pair.
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f").encode(errors="replace").decode()


def toml_lines(values: Mapping[str, object]) -> str:
    """One line of TOML for each key."""
    return "".join(f"{_toml_key(key)} = {toml_value(value)}\n" for key, value in values.items())


def without_blanks(**values: object) -> dict[str, object]:
    """An empty list is no blank: `after = []` says that a step waits for none."""
    return {key: value for key, value in values.items() if value not in (None, "", (), {})}


def open_document(path: Path, fallback: str = "", tidy: Callable[[str], str] = str) -> Any:
    """A file as a tomlkit document, which remembers comments; `fallback` where there is no file yet."""
    import tomlkit

    return tomlkit.parse(tidy(read_text(path)) if path.exists() else fallback)


def find_key(table: Mapping[str, Any], key: str) -> str:
    """This key, as the user spelt it in this table."""
    return next((spelt for spelt in table if plain_key(spelt) == plain_key(key)), key)


def apply_changes(
    table: MutableMapping[str, Any], old: Mapping[str, object], new: Mapping[str, object]
) -> None:
    """Make a document's table, which now means `old`, mean `new`."""
    import tomlkit

    for key in old.keys() - new.keys():
        table.pop(find_key(table, key), None)
    for key, value in new.items():
        if key not in old or old[key] != value:
            table[find_key(table, key)] = tomlkit.value(toml_value(value))


def with_comments(text: str, ids: Sequence[str], old_text: str, old_ids: Sequence[str]) -> str:
    """A recipe's fresh text, with each comment of its old one above the step that it was in or above.

    The ids are those of each text's steps. The comments of a step that is gone go to the top.
    """
    comments: defaultdict[str, str] = defaultdict(str)
    owners, owner, waiting = iter(old_ids), "", ""
    for token in _TOKEN.finditer(old_text + "\n."):
        if token["comment"]:
            waiting += f"{token['comment']}\n"
        if token["heading"]:
            owner = next(owners, "")
        if (
            not token["comment"]
            or old_text[old_text.rfind("\n", 0, token.start()) + 1 : token.start()].strip()
        ):
            comments[owner if owner in ids else ""] += waiting
            waiting = ""
    places = iter(ids)
    return comments[""] + _TOKEN.sub(
        lambda token: (comments[next(places)] if token["heading"] else "") + token[0], text
    )


def _toml_key(key: str) -> str:
    return key if re.fullmatch(r"[A-Za-z0-9_-]+", key) else toml_value(key)
