"""Cost against the size of the input, and past the limits: `python -m benchmarks.limits`."""

from __future__ import annotations

import io
import json
import tempfile
import time
import tracemalloc
import zipfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from assistant.cookbook.importing import Pasted, import_sources
from assistant.home.folders import Home
from assistant.profile.exchange.csv_file import import_csv
from recipes import limits
from recipes.amounts import parse_ingredient, scale_line, scale_recipe
from recipes.amounts.roles import roles
from recipes.errors import InputError
from recipes.files.kitchen_file import ordinary_kitchen
from recipes.files.recipe_file import parse_recipe, read_recipe
from recipes.recipe import Recipe, Step

USUAL_STEPS = 12
USUAL_TIMINGS = 1_000
REPEATS = 5
METHOD = ("Chop {} onions.", "Fry the onions in a pan for {} minutes.", "Add {} cups of stock and simmer.")
HEADER = "user,recipe,step,skill,planned,seconds\n"

Work = Callable[[Path], object]
"""What is measured. It is given an empty folder."""


def method(steps: int) -> list[str]:
    return [METHOD[n % len(METHOD)].format(n + 2) for n in range(steps)]


def ingredients(count: int) -> list[str]:
    return [f"{n + 100} g carrots" for n in range(count)]


def as_toml(steps: int) -> str:
    tables = (
        f'[[step]]\nid = "s{n}"\ndo = "{text}"\ningredients = ["{line}"]\n'
        for n, (text, line) in enumerate(zip(method(steps), ingredients(steps), strict=True))
    )
    return 'format = 1\ntitle = "Soup"\nserves = 2\n' + "".join(tables)


def as_markdown(steps: int) -> str:
    listed = (f"- {line}" for line in ingredients(steps))
    numbered = (f"{n}. {text}" for n, text in enumerate(method(steps), 1))
    return "\n".join(["# Soup", "## Ingredients", *listed, "## Method", *numbered])


def as_prose(steps: int) -> str:
    return " ".join(method(steps))


def as_cooklang(steps: int) -> str:
    return "\n\n".join(
        f"{text} Top with @carrots{{{n + 100}%g}}." for n, text in enumerate(method(steps // 2))
    )


def as_json(steps: int) -> str:
    fields = {"recipeIngredient": ingredients(steps), "recipeInstructions": method(steps)}
    return json.dumps({"@context": "https://schema.org", "@type": "Recipe", "name": "Soup", **fields})


def as_page(steps: int) -> str:
    chatter = "<div><p>My aunt made this every winter.</p></div>" * 20 * steps
    return f'<html><script type="application/ld+json">{as_json(steps)}</script>{chatter}</html>'


def as_csv(timings: int) -> str:
    return HEADER + "".join(f"Ann,dish-{n % 30},s{n % 7},chop,60,{40 + n % 53}.5\n" for n in range(timings))


def import_recipe(source: str | Pasted, folder: Path) -> None:
    for outcome in list(import_sources([source], folder, ordinary_kitchen())):
        if outcome.error:
            raise outcome.error


def import_timings(text: str, folder: Path) -> None:
    (folder / "timings.csv").write_text(text, encoding="utf-8")
    import_csv(Home.at(folder), folder / "timings.csv")


def workloads(times: int) -> Iterator[tuple[str, Work]]:
    """Each kind of work, on an input of so many times the usual size."""
    steps = times * USUAL_STEPS
    text = as_toml(steps)
    recipe = parse_recipe(text, "soup", Path("soup.toml"))
    yield "Read a recipe file", lambda _: parse_recipe(text, "soup", Path("soup.toml"))
    yield "Scale and convert", lambda _: scale_recipe(recipe, 6, "us")
    forms = {
        "Markdown": as_markdown,
        "prose": as_prose,
        "Cooklang": as_cooklang,
        "JSON": as_json,
        "a page": as_page,
    }
    for name, form in forms.items():
        yield f"Import {name}", partial(import_recipe, Pasted(form(steps)))
    yield "Import timings", partial(import_timings, as_csv(times * USUAL_TIMINGS))


def cpu_seconds(work: Work) -> float:
    for cached in (parse_ingredient, roles, scale_line):
        cached.cache_clear()
    with tempfile.TemporaryDirectory() as folder:
        start = time.process_time()
        work(Path(folder))
        return time.process_time() - start


def growth_rows() -> Iterator[str]:
    yield "| Work | Usual size, ms | Ten times, ms | Ratio (about 10) |"
    yield "|---|---|---|---|"
    for (name, usual), (_, large) in zip(workloads(1), workloads(10), strict=True):
        short, long = (min(cpu_seconds(work) for _ in range(REPEATS)) for work in (usual, large))
        yield f"| {name} | {short * 1000:.1f} | {long * 1000:.0f} | {long / short:.1f} |"


def zipped(files: dict[str, bytes]) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return packed.getvalue()


def json_list(item: bytes, count: int) -> bytes:
    return b"[" + (item + b",") * count + item + b"]"


def too_large() -> Iterator[tuple[str, str, bytes]]:
    """What each input is, its file's name and its content."""
    yield "A recipe file of 20 MB", "a.toml", b"# soup\n" * 3_000_000
    yield "A recipe file nested 100,000 deep", "a.toml", b"a = " + b"[" * 100_000
    yield "A recipe file of 2,000 steps", "a.toml", as_toml(2_000).encode()
    yield "A recipe file of 300,000 empty lists", "a.toml", b"a = " + json_list(b"[]", 300_000)
    yield "Markdown of 20 MB", "a.md", b"Stir well.\n" * 2_000_000
    yield "Markdown of 19,000 lines", "a.md", b"Stir the soup in the pot, and add more of it.\n" * 19_000
    yield "Markdown of 1 MB of brackets", "a.md", (b"[" * 4_000 + b"\n") * 240
    yield "Markdown of 19,000 brackets", "a.md", (b"[" * 3_800 + b"\n") * 5
    yield "Other text of 190 kB", "a.txt", b"Dear Sir, thank you. We will write. " * 5_200
    yield "Other text of 1,900 lines", "a.txt", b"Dear Sir, thank you for the salt. We will write.\n" * 1_900
    yield "Prose of 1,000 steps", "a.txt", as_prose(1_000).encode()
    yield "Cooklang of 300,000 ingredients", "a.cook", b"@a " * 300_000
    yield "Cooklang of 19,000 ingredients", "a.cook", b"@a{1} " * 19_000
    yield "JSON nested 100,000 deep", "a.json", b"[" * 100_000
    yield "JSON of 16 million empty lists", "a.json", json_list(b"[]", 16_000_000)
    yield "JSON of 290,000 objects", "a.json", json_list(b'{"a":1,"b":2,"c":3,"d":4,"e":"fg"}', 290_000)
    yield "JSON of 100,000 recipes", "a.json", json_list(b'{"@type":"Recipe"}', 100_000)
    yield (
        "JSON with a million instructions",
        "a.json",
        b'{"recipeInstructions":%s}' % json_list(b'"a"', 10**6),
    )
    yield "A page of 3 million tags", "a.html", b"<p>" * 3_000_000
    yield "A page of 39,000 tags", "a.html", b"<p>Hello there" * 39_000
    yield "A page of 30,000 open comments", "a.html", (b"<!--" + b" " * 300) * 30_000
    yield "A zip with a file of 60 MB", "a.zip", zipped({"a.json": b" " * 60_000_000})
    yield "A zip with 16 million empty lists", "a.zip", zipped({"a.json": json_list(b"[]", 16_000_000)})
    many = {f"{n}.json": json_list(b"[]", 250_000) for n in range(200)}
    yield "A zip of 200 files of 250,000 empty lists", "a.zip", zipped(many)
    yield "A zip of 5,000 other texts", "a.zip", zipped({f"{n}.txt": b"Hello." for n in range(5_000)})


def refuse(path: Path, folder: Path) -> None:
    try:
        read_recipe(path) if path.suffix == ".toml" else import_recipe(str(path), folder)
    except InputError:
        return
    raise AssertionError(f"{path.name} was not refused")


def refusal_rows(folder: Path) -> Iterator[str]:
    yield "| Refused | CPU ms | Most memory, MB |"
    yield "|---|---|---|"
    for what, name, content in too_large():
        (folder / name).write_bytes(content)
        seconds = cpu_seconds(partial(refuse, folder / name))
        tracemalloc.start()
        refuse(folder / name, folder)
        _, peak = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        yield f"| {what} | {seconds * 1000:.0f} | {peak / 1e6:.1f} |"


def crowded_recipes() -> Iterator[tuple[str, Recipe]]:
    """All but the first fill most of the largest recipe file that is read."""

    def dish(step: Callable[[int], Step]) -> Recipe:
        return Recipe("soup", "Soup", tuple(map(step, range(limits.STEPS_IN_RECIPE))))

    def prose(n: int) -> str:
        return " ".join(f"Add {k + n} g of flour and {k % 9 + 1} eggs, and stir well." for k in range(100))

    yield (
        "The longest import: 200 steps, 40 kB",
        dish(lambda n: Step(f"s{n}", prose(n)[:200], (f"{n + 1} g salt",))),
    )
    yield "40,000 amounts in 200 steps", dish(lambda n: Step(f"s{n}", prose(n), ("2 eggs",)))
    lines = [f"{n + 1} g carrots, cut small" for n in range(30_000)]
    yield "30,000 ingredients", dish(lambda n: Step(f"s{n}", "Stir.", tuple(lines[n::200])))
    yield "20,000 amounts in one step", Recipe("soup", "Soup", (Step("a", " ".join(map(prose, range(100)))),))


def scaling_rows() -> Iterator[str]:
    yield "| Scaled and converted | CPU ms |"
    yield "|---|---|"
    for what, recipe in crowded_recipes():
        yield f"| {what} | {cpu_seconds(lambda _, recipe=recipe: scale_recipe(recipe, 6, 'us')) * 1000:.0f} |"


def main() -> None:
    print(*growth_rows(), sep="\n", end="\n\n", flush=True)
    print(*scaling_rows(), sep="\n", end="\n\n", flush=True)
    with tempfile.TemporaryDirectory() as folder:
        print(*refusal_rows(Path(folder)), sep="\n")


if __name__ == "__main__":
    main()
