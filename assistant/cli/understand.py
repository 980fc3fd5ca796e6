"""`cookalong understand`: what the assistant makes of words or recordings."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING, Annotated

import typer

from assistant.cli.options import JsonOption
from assistant.frontends.output import print_json, say

if TYPE_CHECKING:
    from assistant.talk.intent import Intent

EXAMPLE = 'echo "set a timer for five minutes" | cookalong understand --json'

_LONGEST_ECHO = 1000

Row = dict[str, object]


def command(
    recordings: Annotated[
        list[str] | None,
        typer.Argument(metavar="[WAV]...", help="Recordings. With none, lines are read.", show_default=False),
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """Show what Cookalong makes of each recording or line of input, as if in the middle of a step."""
    for row in _heard(recordings) if recordings else _typed():
        if as_json:
            print_json(row)
        else:
            details = [f"{key}: {value}" for key, value in row.items() if key not in ("text", "intent")]
            say(f"{row['text']} -> {', '.join([str(row['intent'] or 'nothing'), *details])}")


def _typed() -> Iterator[Row]:
    from assistant.frontends.lines.input import read_lines
    from assistant.talk.language import load_language
    from assistant.talk.understanding.meaning import get_ready, understand
    from assistant.talk.understanding.slots import Context
    from voices.encoder import installed_encoder

    get_ready(load_language())
    for line in read_lines(sys.stdin.buffer):
        yield _row(
            line[:_LONGEST_ECHO], understand(line, load_language(), Context(), encoder=installed_encoder).main
        )


def _heard(recordings: list[str]) -> Iterator[Row]:
    from assistant.home.folders import Home
    from assistant.service.voice import Heard
    from assistant.service.voice.recordings import listen_to
    from assistant.talk.language import load_language
    from assistant.talk.understanding.meaning import understand
    from assistant.talk.understanding.slots import Context
    from voices.encoder import installed_encoder

    for file, utterances in listen_to(recordings, Home.current()):
        rows: list[Row] = []
        for words, heard in utterances:
            if not isinstance(heard, Heard):
                rows.append(_row(words, None) | ({"says": heard} if heard else {}))
                continue
            understood = understand(
                heard.text, load_language(), Context(), spoken=True, encoder=installed_encoder
            )
            commands = [one for one in understood.intents if one.kind.changes_meal or one.kind.needs_yes]
            row = partial(_row, heard.text, doubtful=heard.doubtful)
            rows += map(row, commands) if commands else [row(understood.main)]
        yield from ({**row, "file": file} for row in rows or [_row("", None)])


def _row(text: str, intent: Intent | None, *, doubtful: bool = False) -> Row:
    """A change that would only be asked about is no intent yet."""
    from assistant.talk.intent import intent_json

    if intent is None:
        return {"text": text, "intent": None}
    if intent.doubtful or (doubtful and intent.kind.acts):
        return {"text": text, "intent": None, "doubtful": intent.kind.public}
    details = {"seconds": intent.seconds, "cook": intent.cook, "subject": intent.subject or None}
    return {
        "text": text,
        **intent_json(intent.kind),
        **{key: one for key, one in details.items() if one is not None},
    }
