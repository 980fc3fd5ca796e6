"""The cache of compiled kernels. Compiling is slow, so the compiler here hands back the cached code."""

import sys

import pytest

from solver import Claim, Dish, Problem, Step, Tool, prepare, prepare_in_background, solve
from solver.native import building, cache, compiler, linking, loader

PROBLEM = Problem((Dish("a", (Step("b", 5),)),))
COPY = "import shutil, sys; sys.stdout.buffer.write(open(shutil.copy(*sys.argv[1:]), 'rb').read()[32:])"


@pytest.fixture
def compiled(monkeypatch, tmp_path):
    """The engines that get compiled, from an empty cache on."""
    real = {engine: cache.file_of(engine) for engine in cache.ENGINES}
    engines = []

    def command(engine, _):
        engines.append(engine)
        target = cache.file_of(engine) if cache.is_writable() else tmp_path / engine
        return [sys.executable, "-c", COPY, real[engine], target]

    monkeypatch.setattr(building, "command", command)
    monkeypatch.setattr(cache.platformdirs, "user_cache_path", lambda _: tmp_path / "cache")
    monkeypatch.setattr(loader, "_entries", {})
    monkeypatch.setattr(loader, "_background", {})
    return engines


def start_again():
    said = []
    loader._entries.clear()
    prepare(said.append)
    assert solve(PROBLEM, time_limit=60).total == 5
    return said


def test_compiles_once_and_says_so(compiled):
    assert not loader.is_cached()
    assert "once" in start_again()[0]
    assert loader.is_cached()
    assert start_again() == []
    assert sorted(compiled) == sorted(cache.ENGINES)


def test_a_damaged_file_is_compiled_again(compiled):
    start_again()
    file = cache.file_of("beam")
    file.write_bytes(file.read_bytes()[:-9])
    start_again()
    assert compiled[len(cache.ENGINES) :] == ["beam"]


def test_works_where_the_cache_cannot_be_written(compiled, tmp_path):
    (tmp_path / "cache").write_text("a file in the folder's place")
    assert solve(PROBLEM).settled
    assert not loader.is_cached()


def test_a_compiler_that_fails_is_quoted(compiled, monkeypatch):
    monkeypatch.setattr(building, "command", lambda *_: ["sh", "-c", "echo no room >&2; exit 1"])
    with pytest.raises(RuntimeError, match="no room"):
        start_again()


def test_the_background_compiles_each_engine_once_and_a_later_solve_finds_them(compiled):
    assert not prepare_in_background()
    for process in loader._background.values():
        process.wait()
    assert solve(PROBLEM).settled
    assert prepare_in_background()
    assert sorted(compiled) == sorted(cache.ENGINES)


@pytest.mark.parametrize("goal", ["calm", "hot"])
def test_there_is_a_plain_plan_while_nothing_is_compiled(compiled, monkeypatch, first_plan, goal):
    monkeypatch.setattr(building, "command", lambda *_: ["true"])
    monkeypatch.setattr("solver.search.solving._SECONDS_WORTH_A_COMPILE", 1000)
    steps = Step("boil", 10, 300), Step("chop", 400), Step("drain", 30, within={"boil": 20})
    dishes = tuple(Dish(name, steps, (Claim("pot", "pot", ("boil", "drain"), name),), 60) for name in "ab")
    plan = first_plan(Problem(dishes, (Tool("pot", wash=15),), goal=goal))
    assert len(plan.actions) == 8
    assert not plan.settled
    assert not loader.is_loaded("annealing")


def test_a_second_process_leaves_an_engine_to_the_one_that_is_compiling_it(compiled):
    with (
        cache.turn_to_compile("beam", wait=True) as first,
        cache.turn_to_compile("beam", wait=False) as second,
    ):
        assert (first, second) == (True, False)


def test_where_our_compiler_fails_numba_compiles_for_its_own_cache(compiled, monkeypatch):
    monkeypatch.setenv("NUMBA_OPT", "3")
    monkeypatch.setattr(compiler, "object_code", lambda _: 1 / 0)
    monkeypatch.setattr(building, "command", lambda *arguments: compiled.append(arguments) or ["true"])
    assert building.build("beam") == cache.read("beam") == cache.BY_NUMBA
    assert compiled == [("beam", "numba")]


def test_where_our_code_does_not_link_numbas_own_is_used(compiled, monkeypatch):
    link = linking.link
    codes = {}

    def only_others(engine, code):
        if engine == "scheduling":
            codes[engine] = code
            raise RuntimeError("an unknown relocation")
        return link(engine, code)

    monkeypatch.setattr(linking, "link", only_others)
    monkeypatch.setattr("solver.native.fallback.by_numba", lambda engine: link(engine, codes[engine]))
    start_again()
    assert cache.read("scheduling") == cache.BY_NUMBA
    assert start_again() == []
