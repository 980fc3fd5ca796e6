"""Telling a user's corrections from what the import wrote, so that a new reading can keep them.

A recipe holds a fingerprint of each value as it was imported. A value that no longer fits is the
user's, whether it was changed in the app or in a text editor.
"""

from __future__ import annotations

import zlib
from collections.abc import Mapping, Sequence
from dataclasses import replace
from graphlib import CycleError
from typing import Any

from recipes.importing.building.links import with_links
from recipes.importing.original import read_original
from recipes.ordering import earlier_steps
from recipes.recipe import Recipe, Step

# Stored fingerprints go by place in these lists, so add only at their ends.
# Keys that must agree form one group.
_STEP_GROUPS = (
    ("do", "remarks", "until"),
    ("ingredients", "divided"),
    ("work",),
    ("wait", "calls", "remind", "remind_every", "timer"),
    ("after", "within", "needs"),
    ("tools", "empties", "soil", "temperature", "preheat"),
    ("keeps", "kept", "out_before", "reheat"),
    ("skill", "picture", "part"),
)
_RECIPE_GROUPS = (
    ("title",),
    ("serves",),
    ("serve_within", "keep_warm"),
    ("ingredients", "parts"),
    ("description", "tags", "author", "source", "picture"),
    ("notes",),
    ("course",),
    ("borrows", "holds"),
)
_OF_RECIPE = "*"
_Groups = Sequence[Sequence[str]]


def fingerprinted(recipe: Recipe) -> Recipe:
    """The recipe, with a record of all that it now holds."""
    assert recipe.original
    marks = {
        _OF_RECIPE: _marks(recipe, _RECIPE_GROUPS),
        **{step.id: _marks(step, _STEP_GROUPS) for step in recipe.steps},
    }
    return replace(recipe, original=replace(recipe.original, fingerprints=marks))


def with_corrections(fresh: Recipe, corrected: Recipe) -> Recipe:
    """A new reading with the user's changes to an earlier one.

    Where the user has added or removed steps, or changed one that the new reading lacks, their steps stay,
    and take from the new reading only the values that they left alone.
    """
    assert corrected.original
    if corrected.needed_dishes:  # The links that it has stay, whatever the new reading knew of other dishes.
        dishes = {*corrected.needed_dishes, *fresh.needed_dishes}
        fresh = fingerprinted(with_links(fresh, read_original(corrected.original.text), dishes))
    marks = corrected.original.fingerprints
    own = _changed(corrected, _RECIPE_GROUPS, marks.get(_OF_RECIPE, ""))
    changes = {step.id: _changed(step, _STEP_GROUPS, marks.get(step.id, "")) for step in corrected.steps}
    news = {step.id: step for step in fresh.steps}
    matched = {step.id for step in corrected.steps if step.id in news and news[step.id].source == step.source}
    is_same_shape = changes.keys() == marks.keys() - {_OF_RECIPE}
    # A line may be with another step in the new reading, and would then go in twice.
    moved_lines = "ingredients" in own or any(
        {"ingredients", "calls"} & changed.keys() for changed in changes.values()
    )
    moved_lines &= any(
        step.all_ingredients != news[step.id].all_ingredients
        for step in corrected.steps
        if step.id in matched and "ingredients" not in changes[step.id]
    )
    if (
        is_same_shape
        and not moved_lines
        and all(name in matched for name, changed in changes.items() if changed)
    ):
        steps = tuple(_with(step, changes.get(step.id, {})) for step in fresh.steps)
        if _is_sound(steps):
            return replace(fresh, **own, steps=steps, id=corrected.id, path=corrected.path)
    steps = tuple(
        _updated(step, news[step.id], changes[step.id]) if step.id in matched else step
        for step in corrected.steps
    )
    kept = dict(marks)
    for step in steps:
        if step.id in matched and step.id in marks:
            pairs = zip(
                _STEP_GROUPS, _marks(step, _STEP_GROUPS).split(), marks[step.id].split(), strict=False
            )
            kept[step.id] = " ".join(
                old if group[0] in changes[step.id] else new for group, new, old in pairs
            )
    return replace(
        corrected,
        steps=steps,
        questions=fresh.questions,
        original=replace(corrected.original, fingerprints=kept),
    )


def _with(step: Step, changes: Mapping[str, Any]) -> Step:
    """What the user has set is neither assumed nor guessed."""
    return replace(
        step,
        **changes,
        assumed=tuple(key for key in step.assumed if key not in changes),
        guessed=tuple(key for key in step.guessed if key not in changes),
    )


def _updated(step: Step, new: Step, changes: Mapping[str, Any]) -> Step:
    """The user's step, with those new values that concern no other step."""
    if "do" in changes:
        return step
    keys = ["do", "remarks", "until"]
    keys += ["temperature"] if "temperature" not in changes and new.temperature and step.temperature else []
    keys += ["wait"] if "wait" not in changes and new.wait and not step.calls else []
    if new.do != step.do and new.source == step.source and new.temperature == step.temperature:
        return step
    return replace(
        step,
        **{key: getattr(new, key) for key in keys},
        assumed=tuple(key for key in step.assumed if key not in keys or key in new.assumed),
        guessed=tuple(key for key in step.guessed if key in new.guessed),
    )


def _is_sound(steps: Sequence[Step]) -> bool:
    ids = {step.id for step in steps}
    held = {tool for step in steps for tool in step.tools}
    if not all(ids.issuperset(step.after) and held.issuperset(step.empties) for step in steps):
        return False
    try:
        earlier_steps(steps)
    except CycleError:
        return False
    return True


def _changed(thing: Recipe | Step, groups: _Groups, marks: str) -> dict[str, Any]:
    """The values of each group that differs from its fingerprint. A group that has none is the user's."""
    old = marks.split()
    now = enumerate(zip(groups, _marks(thing, groups).split(), strict=True))
    return {
        key: getattr(thing, key)
        for place, (group, mark) in now
        if old[place : place + 1] != [mark]
        for key in group
    }


def _marks(thing: Recipe | Step, groups: _Groups) -> str:
    texts = (repr([_plain(getattr(thing, key), key) for key in group]) for group in groups)
    return " ".join(f"{zlib.crc32(text.encode(errors='replace')) >> 8:06x}" for text in texts)


def _plain(value: Any, key: str = "") -> object:
    """The same for any two values that a file holds alike, and for a type that later gains an empty field."""
    if isinstance(value, Mapping):
        return sorted(value.items())
    if isinstance(value, tuple):
        return sorted(value) if key == "after" else [_plain(one) for one in value]
    if hasattr(value, "__dataclass_fields__"):
        return [_plain(one) for name in value.__dataclass_fields__ if (one := getattr(value, name))]
    return value
