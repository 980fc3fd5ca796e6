"""What the README's commands do about the platform, and the system's sound libraries."""

import pytest

from scripts import environment, platforms


@pytest.fixture
def commands(monkeypatch):
    """A Debian machine without the libraries, on which commands are noted and not run."""
    noted = []

    def succeeds(command, quietly=False):
        noted.append(command)
        return command[0] != "sudo"

    monkeypatch.setattr(environment.sys, "platform", "linux")
    monkeypatch.setattr(environment.ctypes.util, "find_library", lambda _: None)
    monkeypatch.setattr(environment.shutil, "which", lambda name: name == "apt-get")
    monkeypatch.setattr(environment, "_succeeds", succeeds)
    return noted


def set_up(monkeypatch, tmp_path, user):
    monkeypatch.setattr(environment.os, "geteuid", lambda: user)
    monkeypatch.setattr(environment, "VENV", tmp_path)
    monkeypatch.setattr(environment, "PROGRAMS", tmp_path)
    (tmp_path / "python").touch()
    (tmp_path / "pip").touch()
    environment.set_up(for_tests=False)


def test_root_installs_them_and_the_project_once(commands, monkeypatch, tmp_path):
    set_up(monkeypatch, tmp_path, user=0)
    assert "libportaudio2" in commands[-3]
    assert "--editable" in commands[-2]
    assert "prepare_in_background" in commands[-1][-1]
    commands.clear()
    set_up(monkeypatch, tmp_path, user=0)
    assert commands == []


def test_another_user_is_told_the_line_and_goes_on(commands, monkeypatch, tmp_path, capsys):
    set_up(monkeypatch, tmp_path, user=1000)
    printed = capsys.readouterr()
    assert "sudo apt-get install -y --no-install-recommends libportaudio2" in printed.err
    assert printed.out == ""
    assert not any("libportaudio2" in command for command in commands)
    assert "--editable" in commands[-2]


DEBIAN = platforms.Platform((3, 11), True, "Linux", "x86_64", 64, (2, 36))


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"python": (3, 10)}, "this is 3.10"),
        ({"python": (3, 15)}, "3.11 to 3.14, and this is 3.15"),
        ({"is_plain_cpython": False}, "another build"),
        ({"processor": "aarch64", "bits": 32}, "32-bit"),
        ({"processor": "riscv64"}, "riscv64"),
        ({"release": ()}, "glibc 2.28"),
        ({"release": (2, 27)}, "glibc 2.28"),
        ({"system": "Darwin", "release": (15, 1)}, "Intel Mac"),
        ({"system": "Windows"}, "Windows"),
    ],
)
def test_a_platform_without_wheels_is_named_before_anything_is_installed(
    commands, monkeypatch, tmp_path, change, said
):
    monkeypatch.setattr(environment, "this_platform", lambda: DEBIAN._replace(**change))
    with pytest.raises(SystemExit, match=said):
        set_up(monkeypatch, tmp_path, user=0)
    assert commands == []


def test_platforms_with_wheels_pass():
    pi = DEBIAN._replace(python=(3, 14), processor="aarch64", release=(2, 28))
    assert [platforms.why_unsupported(one) for one in (DEBIAN, pi, platforms.this_platform())] == [""] * 3
