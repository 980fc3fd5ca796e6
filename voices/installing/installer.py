"""Installing a model, such that it is either there whole and working, or not at all."""

from __future__ import annotations

import errno
import shutil
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Event

from voices.child import call
from voices.errors import VoiceError
from voices.installing.preparing import prepare, try_libraries
from voices.models.catalogue import MODELS, RECOGNISERS, STAMP, Model, folder

_PREPARING_SECONDS = 600
_ROOM_NEEDED = 1.6
"""Times the download, which is kept until the model has been made from it."""
_NO_LIBRARIES = VoiceError("The libraries that run this model do not load", "Install Cookalong again.")


class _UnusableError(VoiceError):
    """The files are all there, but are no working model."""


def install(
    name: str,
    source: Path | None = None,
    on_progress: Callable[[int, int], None] | None = None,
    stop: Event | None = None,
) -> None:
    """Install a model from its publisher, or from a folder or an archive.

    `on_progress` is told the bytes downloaded and the bytes in all. Setting `stop` ends the download
    with a VoiceError, and keeps what has arrived for the next try.
    """
    call(try_libraries, name, timeout=_PREPARING_SECONDS, failure=_NO_LIBRARIES)
    try:
        folder(name).parent.mkdir(parents=True, exist_ok=True)
        if source:
            _put_in_place(name, source)
        else:
            _install_from_publisher(name, on_progress or (lambda *_: None), stop or Event())
    except OSError as error:
        raise _not_saved(name, error) from error


def _not_saved(name: str, error: OSError) -> VoiceError:
    model, place = MODELS[name], folder(name).parent
    elsewhere = "or set XDG_CACHE_HOME to a folder on another disk."
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        room = round(model.megabytes * _ROOM_NEEDED)
        return VoiceError(f"The disk of {place} is full", f"Make room for {room} MB, {elsewhere}")
    cause = f"{model.title} cannot be saved in {place} ({error.strerror})"
    return VoiceError(cause, f"Give your user write access, {elsewhere}")


def _install_from_publisher(name: str, report: Callable[[int, int], None], stop: Event) -> None:
    downloads = folder(name).with_name(f"{name}.download")
    for is_last_try in (False, True):
        downloads.mkdir(exist_ok=True)
        room = shutil.disk_usage(downloads).free + sum(path.stat().st_size for path in downloads.iterdir())
        if room < MODELS[name].megabytes * 10**6 * _ROOM_NEEDED:
            raise OSError(errno.ENOSPC, "Too little room")
        try:
            _download(MODELS[name], downloads, report, stop)
        except VoiceError as error:
            raise error if stop.is_set() else _with_other_source(name, error) from error.__cause__
        try:
            _put_in_place(name, downloads / "model.zip" if name == "vosk" else downloads)
        except _UnusableError as error:
            shutil.rmtree(downloads)
            if is_last_try:
                damaged = VoiceError("The download arrived damaged, twice", "Try again later.")
                raise _with_other_source(name, damaged) from error
        else:
            shutil.rmtree(downloads)
            return


def _with_other_source(name: str, error: VoiceError) -> VoiceError:
    if name not in RECOGNISERS:
        return error
    other = "whisper" if name == "vosk" else "vosk"
    offer = f"Or use {MODELS[other].title}, from another source: cookalong voice install {other}"
    return VoiceError(error.cause, f"{error.cure} {offer}")


def _download(model: Model, downloads: Path, report: Callable[[int, int], None], stop: Event) -> None:
    from voices.installing.download import download

    earlier = 0

    def report_all(done: int, size: int) -> None:
        report(earlier + done, max(earlier + size, earlier + done, model.megabytes * 10**6))

    for remote in model.files:
        download(remote, downloads, report_all, stop)
        earlier += (downloads / remote.name).stat().st_size
    report(earlier, earlier)


def _put_in_place(name: str, source: Path) -> None:
    if not source.exists():
        raise VoiceError(f"{source} does not exist", "Name the model's folder or archive.")
    unusable = _UnusableError(
        f"{source} holds no {MODELS[name].title} model that works",
        "Name the model's folder, or a whole .zip or .tar archive of it.",
    )
    with TemporaryDirectory(prefix=f".{name}-", dir=folder(name).parent) as scratch:
        ready = Path(scratch, "ready")
        if fault := call(prepare, name, source, ready, timeout=_PREPARING_SECONDS, failure=unusable):
            raise fault
        (ready / STAMP).touch()
        if folder(name).exists():
            folder(name).rename(Path(scratch, "old"))
        ready.rename(folder(name))
