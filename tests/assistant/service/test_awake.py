import sys

from assistant.service.awake import means_to_stay_awake, stay_awake


def test_the_lock_is_held_for_the_meal_and_no_longer(tmp_path, monkeypatch):
    inhibitor = tmp_path / "systemd-inhibit"
    inhibitor.write_text(f'#!/bin/sh\n/bin/cat\necho "$1" >> {tmp_path}/released\n')
    inhibitor.chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    assert means_to_stay_awake() == ["systemd-inhibit"]
    with stay_awake():
        assert not (tmp_path / "released").exists()
    assert sorted((tmp_path / "released").read_text().split()) == ["--what=idle", "--what=sleep"]


def test_an_inhibitor_that_keeps_its_input_to_itself_lets_go_too(tmp_path, monkeypatch):
    inhibitor = tmp_path / "kde-inhibit"
    inhibitor.write_text(
        f"#!{sys.executable} -S\nimport os, subprocess, sys\n"
        "command = sys.argv[sys.argv.index('--') + 1 :]\n"
        "ended = subprocess.call(command, stdin=os.pipe()[0], env={'PATH': os.defpath})\n"
        f"open('{tmp_path}/released', 'w').write(str(ended))\n"
    )
    inhibitor.chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    with stay_awake():
        assert not (tmp_path / "released").exists()
    assert (tmp_path / "released").read_text() == "0"
