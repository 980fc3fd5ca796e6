"""One word has one meaning: no two public classes share a name."""

import ast
from collections import defaultdict
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PACKAGES = ("assistant", "recipes", "solver", "voices")
# The solver imports no recipe, so it has its own types for the same two things.
SAME_THING = {
    "Step": ["recipes/recipe.py", "solver/problem.py"],
    "Tool": ["recipes/kitchen.py", "solver/problem.py"],
}


def test_no_class_name_has_two_meanings():
    homes = defaultdict(list)
    for path in sorted(path for package in PACKAGES for path in (ROOT / package).rglob("*.py")):
        for node in ast.parse(path.read_text()).body:
            if isinstance(node, ast.ClassDef) and not node.name.startswith("_"):
                homes[node.name].append(path.relative_to(ROOT).as_posix())
    assert {name: paths for name, paths in homes.items() if len(paths) > 1} == SAME_THING
