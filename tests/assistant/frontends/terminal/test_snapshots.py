"""The main pages, cell for cell and in colour. To renew, run with UPDATE_SNAPSHOTS=1 and read the diff."""

import os
from itertools import groupby
from pathlib import Path

import pytest

from assistant.planning.first_plan import Proposal
from assistant.service import preview
from recipes.library import library
from recipes.library.shelf import Shelf
from scripts.driving import LARGE, SMALL
from scripts.terminal_picture import screen_lines
from solver.insight import Bottleneck
from tests.assistant.frontends.terminal.stills import CARROTS, PLAN, still

SNAPSHOTS = Path(__file__).with_name("snapshots")
PAGES = {
    "choose": {},
    "plan": {"keys": ["enter"]},
    "cook": {"second": 400},
    "wait": {"second": 700},
    "alarm": {"second": 780},
    "two-cooks": {"second": 400, "users": ("Sam", "Alex")},
    "many-cooks": {"second": 400, "users": ("Sam", "Alex", "Kim", "Jo")},
    "after": {"second": 1050},
}


def colours(app):
    """A key of the styles, then each row as runs of `style*cells`."""
    styles, rows = {}, []
    for line in screen_lines(app):
        runs = (
            f"{styles.setdefault(style, len(styles))}*{sum(part.cell_length for part in parts)}"
            for style, parts in groupby(line, lambda part: str(part.style))
        )
        rows.append(" ".join(runs))
    return "\n".join([*(f"{number}: {style}" for style, number in styles.items()), "", *rows])


@pytest.fixture(autouse=True)
def _only_the_samples(monkeypatch, tmp_path):
    def propose(request, home, stop):
        return Proposal(request, None, PLAN, 2000, Bottleneck("dish", CARROTS, 0.9))

    monkeypatch.setattr(preview, "propose", propose)
    monkeypatch.setattr(Proposal, "limited_by", "the carrots")
    monkeypatch.setattr(library, "_BUILT_IN", Shelf(tmp_path, own=False))


@pytest.mark.parametrize("size", [SMALL, LARGE], ids=lambda size: "{}x{}".format(*size))
@pytest.mark.parametrize("name", PAGES)
async def test_snapshot(home, name, size):
    options = dict(PAGES[name])
    keys = options.pop("keys", [])
    async with still(home, size=size, **options) as app:
        await app.press(*keys)
        await app.hear_status("listening", "Listening.")
        text = f"{app.text}\n\n{colours(app.app)}\n"
    file = SNAPSHOTS / "{}-{}x{}.txt".format(name, *size)
    if os.environ.get("UPDATE_SNAPSHOTS"):
        file.write_text(text, encoding="utf-8")
    assert text == file.read_text(encoding="utf-8")
