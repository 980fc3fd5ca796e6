"""The manual's commands and examples work as written."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from assistant.home.settings import Settings, load_settings
from recipes.files.kitchen_file import parse_kitchen
from recipes.files.recipe_file import parse_recipe

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.DOTALL | re.MULTILINE)


def pages_with(language):
    return pytest.mark.parametrize(
        "page", [p for p in PAGES if blocks(p, language)], ids=lambda page: page.name
    )


def run(command, folder):
    path = {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    return subprocess.run(
        command, cwd=folder, env=os.environ | path, input="", capture_output=True, text=True
    )


@pages_with("console")
def test_commands_succeed_in_order(page, tmp_path):
    commands = [
        line[2:] for block in blocks(page, "console") for line in block.split("\n") if line[:2] == "$ "
    ]
    assert commands
    for command in commands:
        done = run(["bash", "-o", "pipefail", "-c", command], tmp_path)
        assert done.returncode == 0, f"{command}\n{done.stderr}"


@pages_with("python")
def test_python_examples_run(page, tmp_path):
    done = run([sys.executable, "-c", "\n".join(blocks(page, "python"))], tmp_path)
    assert done.returncode == 0, done.stderr


@pages_with("toml")
def test_files_can_be_read(page, home):
    for text in blocks(page, "toml"):
        if "[[step]]" in text:
            assert parse_recipe(text, "example").steps
        elif "[tools]" in text:
            assert parse_kitchen(text).tools
        else:
            home.settings.write_text(text)
            assert load_settings(home) != Settings()


def test_links_lead_somewhere():
    links = [
        (page, link) for page in PAGES for link in re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text())
    ]
    assert links
    assert [(page.name, link) for page, link in links if not (page.parent / link).exists()] == []
