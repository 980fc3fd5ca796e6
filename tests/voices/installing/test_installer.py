"""Installing from a server on this machine, a folder and an archive. No test reaches a publisher."""

import hashlib
import io
import tarfile
import threading
import zipfile
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from tests.voices.samples import korean_model, needs_whisper
from voices import models
from voices.errors import VoiceError
from voices.installing import installer
from voices.installing.download import download
from voices.models.catalogue import STAMP, Remote

CONTENT = bytes(range(256)) * 4000


class Handler(BaseHTTPRequestHandler):
    """Serves the server's `content`, spoilt by the next of its `faults`."""

    def do_GET(self):
        server, asked = self.server, self.headers["Range"]
        fault = server.faults.pop(0) if server.faults else ""
        start = int(asked[6:-1]) if asked and fault != "no ranges" else 0
        server.starts.append(start)
        body = b"" if fault == "down" else server.content[start:]
        self.send_response(503 if fault == "down" else 416 if not body else 206 if start else 200)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write({"cut": body[:1000], "corrupt": bytes(len(body))}.get(fault, body))

    def log_message(self, *_):
        pass


@pytest.fixture(autouse=True)
def server(monkeypatch, tmp_path):
    """A publisher of every model, and an empty cache."""
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.content, server.faults, server.starts = CONTENT, [], []
        server.handle_error = lambda *_: None
        for variable in ("COOKALONG_VOSK_URL", "HF_ENDPOINT"):
            monkeypatch.setenv(variable, f"http://127.0.0.1:{server.server_port}/model")
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture(scope="module")
def vosk_zip():
    source, buffer = korean_model(), io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for path in source.rglob("*"):
            archive.write(path, f"vosk-model-small/{path.relative_to(source)}")
    return buffer.getvalue()


@pytest.fixture(scope="module")
def installed_whisper():
    return models.folder("whisper")


def fetch(folder):
    download(
        Remote("file", ("HF_ENDPOINT", ""), sha256=hashlib.sha256(CONTENT).hexdigest()),
        folder,
        lambda *_: None,
    )
    return (folder / "file").read_bytes()


@pytest.mark.parametrize(
    ("faults", "starts"),
    [
        (["cut"] * 4, [0, 1000, 2000, 3000, 4000]),
        (["cut", "no ranges"], [0, 0]),
        (["down", "down"], [0, 0, 0]),
        (["corrupt"], [0, 0]),
    ],
)
def test_a_download_survives(server, tmp_path, faults, starts):
    server.faults = faults
    assert fetch(tmp_path) == CONTENT
    assert server.starts == starts


@pytest.mark.parametrize("left", [CONTENT[:5000], CONTENT, CONTENT * 2, b"rubbish"], ids=len)
def test_whatever_an_earlier_try_left_is_no_harm(tmp_path, left):
    (tmp_path / "file.part").write_bytes(left)
    assert fetch(tmp_path) == CONTENT


def test_a_download_that_is_always_corrupt_is_refused(server, tmp_path):
    server.faults = ["corrupt"] * 9
    with pytest.raises(VoiceError, match="damaged"):
        fetch(tmp_path)
    assert not list(tmp_path.glob("file*"))


@pytest.mark.parametrize(("name", "other"), [("vosk", "whisper"), ("whisper", "vosk")])
def test_when_one_source_fails_the_other_is_offered(server, cookalong, name, other):
    server.faults = ["down"] * 9
    result = cookalong("voice", "install", name)
    assert result.returncode == 2
    assert "Service Unavailable" in result.stderr
    assert f"cookalong voice install {other}" in result.stderr
    assert not models.is_installed(name)


def test_vosk_installs_after_a_stop_and_a_corrupt_download(server, vosk_zip):
    server.content, stop, progress = vosk_zip, threading.Event(), []
    with pytest.raises(VoiceError, match="stopped"):
        installer.install("vosk", on_progress=lambda *_: stop.set(), stop=stop)
    assert models.choose_recogniser() is None

    server.faults = ["corrupt"]
    installer.install("vosk", on_progress=lambda *report: progress.append(report))
    assert [start > 0 for start in server.starts] == [False, True, False]
    assert progress[-1] == (len(vosk_zip), len(vosk_zip))
    assert models.choose_recogniser() == "vosk"
    assert [path.name for path in models.folder("vosk").parent.iterdir()] == ["vosk"]


def test_a_folder_installs_and_a_bad_source_leaves_it_be(server, cookalong, tmp_path):
    assert cookalong("voice", "install", "vosk", korean_model()).returncode == 0
    (tmp_path / "broken/conf").mkdir(parents=True)
    (tmp_path / "broken/conf/mfcc.conf").touch()
    (tmp_path / "text.zip").write_text("not an archive")
    for source in ("broken", "text.zip", "absent"):
        with pytest.raises(VoiceError, match=source):
            installer.install("vosk", tmp_path / source)
    assert cookalong("voice", "install", "Vosk").returncode == 0
    assert server.starts == []


@needs_whisper
def test_whisper_installs_from_a_tar_archive(installed_whisper, tmp_path):
    with tarfile.open(tmp_path / "whisper.tar", "w") as archive:
        archive.add(installed_whisper, "some/folder")
    installer.install("whisper", tmp_path / "whisper.tar")
    assert models.choose_recogniser("vosk") == "whisper"


def test_no_entry_of_an_archive_lands_outside(tmp_path):
    with (
        zipfile.ZipFile(tmp_path / "model.zip", "w") as zipped,
        tarfile.open(tmp_path / "model.tar", "w") as tarred,
    ):
        for name in ("../../../escaped", str(tmp_path / "escaped")):
            zipped.writestr(name, "")
            tarred.addfile(tarfile.TarInfo(name))
    for archive in ("model.zip", "model.tar"):
        with pytest.raises(VoiceError, match="holds no Vosk model"):
            installer.install("vosk", tmp_path / archive)
    assert not list(tmp_path.rglob("escaped"))


def test_an_archive_of_too_many_files_is_refused(tmp_path):
    with zipfile.ZipFile(tmp_path / "model.zip", "w") as zipped:
        for number in range(10_001):
            zipped.writestr(str(number), "")
    with pytest.raises(VoiceError, match="10000 files"):
        installer.install("vosk", tmp_path / "model.zip")


def test_with_both_installed_vosk_listens_unless_whisper_is_wanted():
    for name in models.RECOGNISERS:
        models.folder(name).mkdir(parents=True)
        (models.folder(name) / STAMP).touch()
    assert (models.choose_recogniser(), models.choose_recogniser("whisper")) == ("vosk", "whisper")


def test_a_mistyped_model_gets_a_suggestion(cookalong):
    result = cookalong("voice", "install", "wisper")
    assert (result.returncode, 'Did you mean "whisper"?' in result.stderr) == (2, True)
