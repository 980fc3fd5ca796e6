"""Fetching a file over a connection that may break."""

from __future__ import annotations

import hashlib
from collections.abc import Callable
from http import HTTPStatus
from http.client import HTTPException, IncompleteRead
from pathlib import Path
from urllib.error import HTTPError, URLError
from urllib.parse import urlsplit
from urllib.request import Request, urlopen

from voices.errors import VoiceError
from voices.models.catalogue import Remote

_ATTEMPTS = 3
"""How often a download may fail without getting any further."""
_TIMEOUT = 60
_BLOCK = 1 << 18
_LARGEST = 4 << 30

Progress = Callable[[int, int], None]
"""Told the bytes so far, and the bytes in all."""


def download(remote: Remote, folder: Path, on_progress: Progress) -> None:
    """Fetch a file into the folder, going on from whatever part of it an earlier try left there."""
    whole, part = folder / remote.name, folder / f"{remote.name}.part"
    if whole.exists() and _is_sound(whole, remote):
        return
    for _ in range(2):
        _fetch_patiently(remote.url, part, on_progress)
        if _is_sound(part, remote):
            part.replace(whole)
            return
        part.unlink()
    raise VoiceError(f"{remote.name} arrived damaged, twice", "Try again later.")


def _fetch_patiently(url: str, part: Path, on_progress: Progress) -> None:
    part.touch()
    failures = furthest = 0
    while True:
        try:
            return _fetch(url, part, on_progress)
        except (OSError, HTTPException, ValueError) as error:
            size = part.stat().st_size
            failures, furthest = (0, size) if size > furthest else (failures + 1, furthest)
            if failures == _ATTEMPTS:
                reason = error.reason if isinstance(error, URLError) else error
                raise VoiceError(
                    f"The download from {urlsplit(url).hostname or url} failed ({reason})",
                    "Check the network and try again: it goes on from where it stopped.",
                ) from error


def _fetch(url: str, part: Path, on_progress: Progress) -> None:
    done = part.stat().st_size
    headers = {"User-Agent": "cookalong"} | ({"Range": f"bytes={done}-"} if done else {})
    try:
        response = urlopen(Request(url, headers=headers), timeout=_TIMEOUT)
    except HTTPError as error:
        if error.code == HTTPStatus.REQUESTED_RANGE_NOT_SATISFIABLE:
            part.write_bytes(b"")
        raise
    if response.status != HTTPStatus.PARTIAL_CONTENT:
        done = 0
    size = done + int(response.headers.get("Content-Length", 0))
    with response, part.open("ab" if done else "wb") as file:
        while block := response.read1(_BLOCK):
            done += file.write(block)
            if done > _LARGEST:
                raise VoiceError("The download is far too large for a speech model", "Check the address.")
            on_progress(done, size)
    if done < size:
        raise IncompleteRead(b"", size - done)


def _is_sound(path: Path, remote: Remote) -> bool:
    with path.open("rb") as file:
        return not remote.sha256 or hashlib.file_digest(file, "sha256").hexdigest() == remote.sha256
