"""Installing a model, such that it is either there whole and working, or not at all."""

from __future__ import annotations

import shutil
from collections.abc import Callable
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Event

from voices.errors import VoiceError
from voices.models.catalogue import MODELS, NATURAL_VOICES, RECOGNISERS, STAMP, Model, folder

_PREPARING_SECONDS = 600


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
    if name in NATURAL_VOICES and not find_spec("piper"):
        raise VoiceError("Piper is not part of a plain install", "Add it with: pip install piper-tts")

    def report(done: int, total: int) -> None:
        if stop and stop.is_set():
            raise VoiceError("The download was stopped", "Install again to go on from where it was.")
        if on_progress:
            on_progress(done, total)

    try:
        folder(name).parent.mkdir(parents=True, exist_ok=True)
        if source:
            _put_in_place(name, source)
        else:
            _install_from_publisher(name, report)
    except OSError as error:
        raise VoiceError(
            f"{MODELS[name].title} cannot be saved in {folder(name).parent} ({error.strerror})",
            "Check that the disk has room, and that the folder is yours.",
        ) from error
    except VoiceError as error:
        if source or name not in RECOGNISERS or (stop and stop.is_set()):
            raise
        (other,) = set(RECOGNISERS) - {name}
        offer = f"Or use {MODELS[other].title}, from another source: cookalong voice install {other}"
        raise VoiceError(error.cause, f"{error.cure} {offer}") from error


def _install_from_publisher(name: str, report: Callable[[int, int], None]) -> None:
    downloads = folder(name).with_name(f"{name}.download")
    for is_last_try in (False, True):
        downloads.mkdir(exist_ok=True)
        _download(MODELS[name], downloads, report)
        try:
            _put_in_place(name, downloads / "model.zip" if name == "vosk" else downloads)
        except _UnusableError as error:
            shutil.rmtree(downloads)
            if is_last_try:
                raise VoiceError("The download arrived damaged, twice", "Try again later.") from error
        else:
            shutil.rmtree(downloads)
            return


def _download(model: Model, downloads: Path, report: Callable[[int, int], None]) -> None:
    from voices.installing.download import download

    earlier = 0

    def report_all(done: int, size: int) -> None:
        report(earlier + done, max(earlier + size, earlier + done, model.megabytes * 10**6))

    for remote in model.files:
        download(remote, downloads, report_all)
        earlier += (downloads / remote.name).stat().st_size
    report(earlier, earlier)


def _put_in_place(name: str, source: Path) -> None:
    from voices.child import call
    from voices.installing.preparing import prepare

    if not source.exists():
        raise VoiceError(f"{source} does not exist", "Name the model's folder or archive.")
    unusable = _UnusableError(
        f"{source} holds no {MODELS[name].title} model that works",
        "Name the model's folder, or a whole .zip or .tar archive of it.",
    )
    with TemporaryDirectory(prefix=f".{name}-", dir=folder(name).parent) as scratch:
        ready = Path(scratch, "ready")
        call(prepare, name, source, ready, timeout=_PREPARING_SECONDS, failure=unusable)
        (ready / STAMP).touch()
        if folder(name).exists():
            folder(name).rename(Path(scratch, "old"))
        ready.rename(folder(name))
