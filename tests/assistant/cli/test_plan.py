import json
import os
import pty
import signal
import subprocess
import sys
from pathlib import Path

import pytest

TOAST = 'title = "[bold]Toast\\u001b[2J"\n[[step]]\nid = "toast"\ndo = "Toast [/] it."\ntools = ["toaster"]\n'


def reference(shared, program, *arguments):
    command = [sys.executable, "-B", shared / "reference" / program, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True).stdout.strip()


def checked_plan(cookalong, shared, tmp_path, menu, *flags):
    done = cookalong("plan", menu, "--json", *flags)
    assert done.returncode == 0, done.stderr
    (tmp_path / "plan.json").write_text(done.stdout)
    assert reference(shared, "check_plan.py", menu, tmp_path / "plan.json") == "valid"
    return json.loads(done.stdout)


@pytest.mark.parametrize("goal", ["hot", "fastest"])
@pytest.mark.parametrize(("menu", "total"), [("paper-1", 2160), ("paper-2", 3300)])
def test_the_papers_menus_are_proved(cookalong, shared, tmp_path, menu, total, goal):
    plan = checked_plan(
        cookalong, shared, tmp_path, shared / "menus" / menu, "--goal", goal, "--time-limit", 60
    )
    assert (plan["total"], plan["optimal"], plan["cooling"]) == (total, True, [])
    assert plan["saving"] > 0


@pytest.mark.parametrize(("dishes", "cooks"), [(3, 1), (4, 2), (8, 3), (12, 1)])
def test_generated_menus_get_valid_plans(cookalong, shared, tmp_path, dishes, cooks):
    reference(shared, "make_menu.py", tmp_path / "menu", dishes, cooks, 7)
    checked_plan(cookalong, shared, tmp_path, tmp_path / "menu", "--time-limit", 1)


def test_ctrl_c_prints_the_best_plan_so_far():
    menu = ("hamburg-dinner", "pasta-night", "curry-night", "taco-night", "sunday-roast")
    command = [Path(sys.executable).with_name("cookalong"), "plan", *menu, "--json", "--time-limit", "1000"]
    screen, terminal = pty.openpty()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=terminal) as process:
        os.close(terminal)
        shown = b""
        while b"Best so far" not in shown:
            shown += os.read(screen, 1000)
        process.send_signal(signal.SIGINT)
        plan = json.loads(process.communicate()[0])
    os.close(screen)
    assert (process.returncode, plan["optimal"]) == (0, False)


def test_the_timeline_shows_a_recipes_text_as_text(cookalong, tmp_path):
    (tmp_path / "toast.toml").write_text(TOAST)
    shown = cookalong("plan", tmp_path / "toast.toml").stdout
    assert "[bold]Toast" in shown
    assert "Toast [/] it." in shown
    assert "\x1b" not in shown
    assert "Dinner is ready after 15 s." in shown


def test_people_get_a_calm_plan_and_programs_a_hot_one(cookalong):
    assert "turns from one dish to another" in cookalong("plan", "pasta-night", "--time-limit", 0.3).stdout
    assert json.loads(cookalong("plan", "miso-soup", "--json").stdout)["goal"] == "hot"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [(("turkey-gravy",), "Add roast-turkey to the menu"), (("porridge", "--away", "22-8"), "--serve-at")],
)
def test_what_a_plan_lacks_is_named(cookalong, arguments, message):
    done = cookalong("plan", *arguments)
    assert (done.returncode, message in done.stderr) == (2, True)


def test_a_broken_recipe_gets_one_line_and_status_2(cookalong, tmp_path):
    (tmp_path / "toast.toml").write_text(TOAST + "work = 5\n")
    done = cookalong("plan", tmp_path / "toast.toml", "--json")
    (message,) = done.stderr.splitlines()
    assert (done.returncode, done.stdout) == (2, "")
    assert message.startswith(f'{tmp_path / "toast.toml"}, line 6, step "toast": ')
    assert '"5m"' in message


def test_no_plan_gets_its_cause_and_status_3(cookalong, tmp_path):
    (tmp_path / "toast.toml").write_text(TOAST.replace('"toaster"', '"toaster:white", "toaster:brown"'))
    done = cookalong("plan", tmp_path / "toast.toml", "--json")
    assert (done.returncode, done.stdout) == (3, "")
    assert done.stderr.startswith("No plan exists: toast holds two toasters at once")


def test_advice_is_best_first(cookalong):
    menu = ("hamburg-steak", "miso-soup", "potato-salad", "--json", "--goal", "fastest")
    advice = json.loads(cookalong("advise", *menu).stdout)["advice"]
    total = json.loads(cookalong("plan", *menu).stdout)["total"]
    assert advice[0]["tool"] is None
    assert advice[0]["saving"] == total - advice[0]["total"] > 300
