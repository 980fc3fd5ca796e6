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
from recipes.amounts import parse_ingredient, scale_recipe
from recipes.errors import InputError
from recipes.files.kitchen_file import ordinary_kitchen
from recipes.files.recipe_file import parse_recipe, read_recipe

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
    for outcome in import_sources([source], folder, ordinary_kitchen()):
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
    parse_ingredient.cache_clear()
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


def swollen_zip() -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive, archive.open("a.json", "w") as entry:
        entry.writelines(b" " * 1_000_000 for _ in range(60))
    return packed.getvalue()


def too_large() -> Iterator[tuple[str, str, bytes]]:
    """What each input is, its file's name and its content."""
    yield "A recipe file of 20 MB", "a.toml", b"# soup\n" * 3_000_000
    yield "A recipe file nested 100,000 deep", "b.toml", b"a = " + b"[" * 100_000
    yield "A recipe file of 2,000 steps", "c.toml", as_toml(2_000).encode()
    yield "Markdown of 20 MB", "d.md", b"Stir well.\n" * 2_000_000
    yield "Prose of 1,000 steps", "e.txt", as_prose(1_000).encode()
    yield "JSON nested 100,000 deep", "f.json", b"[" * 100_000
    yield "A zip with a file of 60 MB", "g.zip", swollen_zip()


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


def main() -> None:
    print(*growth_rows(), sep="\n", end="\n\n", flush=True)
    with tempfile.TemporaryDirectory() as folder:
        print(*refusal_rows(Path(folder)), sep="\n")


if __name__ == "__main__":
    main()
