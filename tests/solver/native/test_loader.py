"""The cache of compiled kernels. Compiling is slow, so the compiler here hands back the cached code."""

import pytest

from solver import Dish, Problem, Step, prepare, solve
from solver.native import loader


@pytest.fixture
def compiled(monkeypatch, tmp_path):
    """The engines that get compiled, from an empty cache on."""
    prepare()
    for engine in loader.ENGINES:
        (tmp_path / engine).write_bytes(loader._read(loader.cache_file(engine)))
    engines = []

    def command(engine):
        engines.append(engine)
        return ["cat", tmp_path / engine]

    monkeypatch.setattr(loader, "_command", command)
    monkeypatch.setattr(loader.platformdirs, "user_cache_path", lambda _: tmp_path / "cache")
    monkeypatch.setattr(loader, "_entries", {})
    return engines


def start_again():
    said = []
    loader._entries.clear()
    prepare(said.append)
    assert solve(Problem((Dish("a", (Step("b", 5),)),)), time_limit=60).total == 5
    return said


def test_compiles_once_and_says_so(compiled):
    assert not loader.is_cached()
    assert "once" in start_again()[0]
    assert loader.is_cached()
    assert start_again() == []
    assert sorted(compiled) == sorted(loader.ENGINES)


def test_a_damaged_file_is_compiled_again(compiled):
    start_again()
    file = loader.cache_file("beam")
    file.write_bytes(file.read_bytes()[:-9])
    start_again()
    assert compiled[len(loader.ENGINES) :] == ["beam"]


def test_works_where_the_cache_cannot_be_written(compiled, tmp_path):
    (tmp_path / "cache").write_text("a file in the folder's place")
    start_again()
    assert not loader.is_cached()


def test_a_compiler_that_fails_is_quoted(compiled, monkeypatch):
    monkeypatch.setattr(loader, "_command", lambda _: ["sh", "-c", "echo no room >&2; exit 1"])
    with pytest.raises(RuntimeError, match="no room"):
        start_again()
