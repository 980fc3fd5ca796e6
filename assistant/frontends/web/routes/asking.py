"""A request as its handler sees it: fields that are checked as they are read."""

from __future__ import annotations

import asyncio
import json
from collections.abc import Mapping
from dataclasses import dataclass

from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request

from assistant.frontends.typed import whole_number
from assistant.home.folders import Home
from assistant.service.service import Service
from recipes.errors import InputError
from recipes.library import Library

_SECONDS_FOR_BODY = 20
_LONGEST_TEXT = 1000
_LARGEST = 10**9 - 1


@dataclass(frozen=True, slots=True)
class Asked:
    """The fields are those of a JSON body, or else of the query."""

    service: Service
    library: Library
    fields: Mapping[str, object]

    @property
    def home(self) -> Home:
        return self.service.home

    def has(self, name: str) -> bool:
        return name in self.fields

    def text(self, name: str, default: str | None = None, longest: int = _LONGEST_TEXT) -> str:
        return _text(name, self.fields.get(name, default), longest)

    def texts(self, name: str) -> tuple[str, ...]:
        if not isinstance(values := self.fields.get(name), list):
            raise InputError(f"`{name}` must be a list of strings", "Send it as one.")
        return tuple(_text(name, value, _LONGEST_TEXT) for value in values)

    def number(self, name: str, least: int = 0, most: int = _LARGEST) -> int | None:
        """A whole number; None where there is none."""
        value = self.fields.get(name)
        return None if value in (None, "") else whole_number(str(value), f"`{name}`", least, most)

    def flag(self, name: str) -> bool:
        return self.fields.get(name) is True


async def read_asked(request: Request, service: Service, library: Library, most_bytes: int) -> Asked:
    if request.method != "POST":
        return Asked(service, library, request.query_params)
    try:
        fields = json.loads(await _body(request, most_bytes))
    except (ValueError, RecursionError):
        fields = None
    if not isinstance(fields, dict):
        raise HTTPException(400, 'The body is not a JSON object. Send one, such as {"text": "done"}.')
    return Asked(service, library, fields)


async def _body(request: Request, most_bytes: int) -> bytes:
    body = bytearray()
    try:
        async with asyncio.timeout(_SECONDS_FOR_BODY):
            async for chunk in request.stream():
                body += chunk
                if len(body) > most_bytes:
                    raise HTTPException(413, f"That is too long. Send at most {most_bytes // 1000} kB.")
    except (TimeoutError, ClientDisconnect):
        raise HTTPException(408, "The request did not arrive whole. Send it again.") from None
    return bytes(body)


def _text(name: str, value: object, longest: int) -> str:
    if not isinstance(value, str):
        raise InputError(f"`{name}` must be a string", "Send it as one.")
    if len(value) > longest:
        raise InputError("the text is too long", f"Keep it to {longest:,} characters.")
    return value.encode(errors="replace").decode()  # JSON can hold half a character.
