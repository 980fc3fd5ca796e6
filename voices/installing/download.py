"""Fetching a file over a connection that may break."""

from __future__ import annotations

import errno
import hashlib
import ssl
from collections.abc import Callable
from http import HTTPStatus
from http.client import HTTPException, IncompleteRead
from pathlib import Path
from threading import Event
from urllib.error import HTTPError, URLError
from urllib.parse import urlsplit
from urllib.request import Request, urlopen

from voices.errors import VoiceError
from voices.models.catalogue import Remote

_WAITS = (1, 3, 8)
"""Seconds before each new try of a download that fails without getting any further."""
_LONGEST_WAIT = 60
_OF_THE_DISK = (errno.ENOSPC, errno.EDQUOT, errno.EROFS, errno.EFBIG)
_PASSING = (
    HTTPStatus.REQUEST_TIMEOUT,
    HTTPStatus.REQUESTED_RANGE_NOT_SATISFIABLE,
    HTTPStatus.TOO_MANY_REQUESTS,
)
_TIMEOUT = 60
_BLOCK = 1 << 18
_LARGEST = 4 << 30
STOPPED = VoiceError("The download was stopped", "Install again to go on from where it was.")

Progress = Callable[[int, int], None]
"""Told the bytes so far, and the bytes in all."""


def download(remote: Remote, folder: Path, on_progress: Progress, stop: Event) -> None:
    """Fetch a file into the folder, going on from whatever part of it an earlier try left there."""
    whole, part = folder / remote.name, folder / f"{remote.name}.part"
    if whole.exists() and _is_sound(whole, remote):
        return
    for _ in range(2):
        _fetch_patiently(remote, part, on_progress, stop)
        if _is_sound(part, remote):
            part.replace(whole)
            return
        part.unlink()
    raise VoiceError(f"{remote.name} arrived damaged, twice", "Try again later, or from another network.")


def _fetch_patiently(remote: Remote, part: Path, on_progress: Progress, stop: Event) -> None:
    """A fault of the disk comes out as the OSError that it is."""
    part.touch()
    host = urlsplit(remote.url).hostname or remote.url
    failures, furthest = 0, part.stat().st_size
    while True:
        try:
            return _fetch(remote.url, part, on_progress, stop)
        except (OSError, HTTPException, ValueError) as error:
            if isinstance(error, OSError) and error.errno in _OF_THE_DISK:
                raise
            reason = error.reason if isinstance(error, URLError) else error
            if cure := _lasting(error, remote):
                raise VoiceError(f"The download from {host} was refused ({reason})", cure) from error
            if (size := part.stat().st_size) > furthest:
                failures, furthest = 0, size
            if failures == len(_WAITS):
                cure = "Check the network and try again: it goes on from where it stopped."
                raise VoiceError(f"The download from {host} failed ({reason})", cure) from error
            if stop.wait(max(_WAITS[failures], _asked_to_wait(error))):
                raise STOPPED from error
            failures += 1


def _lasting(error: Exception, remote: Remote) -> str:
    """The cure for a fault that another try would not mend."""
    if isinstance(getattr(error, "reason", None), ssl.SSLCertVerificationError):
        return "Check this machine's date and time, and whether the network wants you to sign in."
    is_refusal = isinstance(error, HTTPError) and error.code < 500 and error.code not in _PASSING
    if is_refusal or isinstance(error, ValueError):
        return (
            f"Try another network, or set {remote.source[0]} to a mirror. Or fetch the model elsewhere, "
            "and name its folder or archive after the model in the install command."
        )
    return ""


def _asked_to_wait(error: Exception) -> int:
    seconds = error.headers.get("Retry-After", "") if isinstance(error, HTTPError) else ""
    return min(int(seconds), _LONGEST_WAIT) if seconds.isdecimal() else 0


def _fetch(url: str, part: Path, on_progress: Progress, stop: Event) -> None:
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
            if stop.is_set():
                raise STOPPED
    if done < size:
        raise IncompleteRead(b"", size - done)


def _is_sound(path: Path, remote: Remote) -> bool:
    with path.open("rb") as file:
        return not remote.is_known or hashlib.file_digest(file, "sha256").hexdigest() == remote.sha256
