"""Installing from a server on this machine, a folder and an archive. No test reaches a publisher."""

import hashlib
import io
import tarfile
import threading
import zipfile
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from types import SimpleNamespace

import pytest

from assistant.home.settings import change_settings, load_settings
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
        status = {"down": 503, "busy": 429, "refused": 403}.get(fault)
        body = b"" if status else server.content[start:]
        self.send_response(status or (416 if not body else 206 if start else 200))
        if fault == "busy":
            self.send_header("Retry-After", "20")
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


class Patience(threading.Event):
    """Notes each wait, and makes none."""

    def __init__(self):
        super().__init__()
        self.waits = []

    def wait(self, timeout=None):
        self.waits.append(timeout)
        return False


def fetch(folder, stop=None):
    remote = Remote("file", ("HF_ENDPOINT", ""), "", hashlib.sha256(CONTENT).hexdigest())
    download(remote, folder, lambda *_: None, stop or Patience())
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


def test_retries_wait_longer_each_time_and_as_long_as_the_host_asks(server, tmp_path):
    server.faults, patience = ["down", "busy", "down", "down"], Patience()
    with pytest.raises(VoiceError, match=r"Service Unavailable.*Check the network"):
        fetch(tmp_path, patience)
    assert patience.waits == [1, 20, 8]


@pytest.mark.parametrize(("name", "other"), [("vosk", "whisper"), ("whisper", "vosk")])
def test_a_refusal_is_not_tried_again_and_the_other_source_is_offered(server, cookalong, name, other):
    server.faults = ["refused"]
    result = cookalong("voice", "install", name)
    assert (result.returncode, len(server.starts)) == (2, 1)
    assert all(words in result.stderr for words in ("refused", "mirror", f"cookalong voice install {other}"))
    assert not models.is_installed(name)


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="this system has no /dev/full")
def test_a_disk_that_fills_is_not_blamed_on_the_network(server):
    downloads = models.folder("vosk").with_name("vosk.download")
    downloads.mkdir(parents=True)
    (downloads / "model.zip.part").symlink_to("/dev/full")
    with pytest.raises(VoiceError, match=r"is full\. Make room for 66 MB, [^.]*\.$"):
        installer.install("vosk")
    assert len(server.starts) == 1


def test_too_little_room_is_known_before_the_download(server, monkeypatch):
    monkeypatch.setattr("shutil.disk_usage", lambda _: SimpleNamespace(free=300_000_000))
    with pytest.raises(VoiceError, match="is full"):
        installer.install("whisper")
    assert not server.starts


def test_a_missing_system_library_is_known_before_the_download(server, tmp_path, monkeypatch):
    (tmp_path / "vosk.py").write_text("raise OSError('libatomic.so.1: cannot open shared object file')")
    monkeypatch.setenv("PYTHONPATH", f"{tmp_path}:{Path(installer.__file__).parents[2]}")
    with pytest.raises(VoiceError, match="apt install libatomic1"):
        installer.install("vosk")
    assert not server.starts


def test_vosks_english_model_must_match_its_checksum(server, monkeypatch):
    address = f"http://127.0.0.1:{server.server_port}/vosk-model-small-en-us-0.15.zip"
    monkeypatch.setenv("COOKALONG_VOSK_URL", address)
    with pytest.raises(VoiceError, match=r"model\.zip arrived damaged"):
        installer.install("vosk")


def test_every_file_has_a_checksum_and_those_of_the_hub_a_revision():
    for remote in (remote for model in models.MODELS.values() for remote in model.files):
        assert len(remote.sha256) == 64
        assert not remote.path or len(remote.path.split("/resolve/")[1].partition("/")[0]) == 40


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


def test_a_folder_installs_and_is_selected_and_a_bad_source_leaves_it_be(server, cookalong, tmp_path, home):
    change_settings(home, recogniser="whisper")
    assert cookalong("voice", "install", "vosk", korean_model()).returncode == 0
    assert load_settings(home).recogniser == "vosk"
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
