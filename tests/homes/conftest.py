"""What a release stored opens whole in every later one. The numbered folders here are never changed."""

import shutil

import pytest

from assistant.upkeep.backup import restore


@pytest.fixture(params=["folder", "backup"])
def stored(request, home):
    """The home in the test module's `STORED`, copied or restored."""
    if request.param == "folder":
        shutil.copytree(request.module.STORED / "home", home.data, dirs_exist_ok=True)
    else:
        restore(home, request.module.STORED / "backup.zip")
    return home
