"""Marks name what a screen shows. A tap sends its mark back, and counts only while that still holds."""

from __future__ import annotations

import hashlib

from assistant.meal.interface.view import CookView, Task
from assistant.service.snapshot import Snapshot, Talk
from solver import StepAction


def marks_of(talk: Talk) -> dict[int | str | None, str]:
    """The mark of each cook by number, of all cooks together as None, and of the "question"."""
    marks: dict[int | str | None, str] = {}
    if meal := talk.meal:
        places = {cook.number: (meal.began.timestamp(), meal.finished, _place(cook)) for cook in meal.cooks}
        marks |= {number: _mark(place) for number, place in places.items()}
        marks[None] = _mark(places)
    if talk.question:
        marks["question"] = _mark((talk.question, marks.get(None)))
    return marks


def plan_mark(snapshot: Snapshot) -> str:
    """It changes when the plan is worth drawing again. It is empty while there is none to start."""
    if meal := snapshot.talk.meal:
        dishes = [recipe.id for recipe in meal.request.menu.recipes]
        return _mark((marks_of(snapshot.talk)[None], dishes, meal.serve // 30, meal.total // 30))
    proposal = None if snapshot.preview.progress else snapshot.preview.proposal
    return _mark((snapshot.talk.choice, proposal.plan.actions)) if proposal else ""


def _place(cook: CookView) -> object:
    return _name(cook.task), None if cook.task else _name(cook.previous)


def _name(task: Task | None) -> object:
    if not task:
        return None
    action = task.action
    return task.id, (action.dish, action.step) if isinstance(action, StepAction) else (
        action.tool,
        action.item,
    )


def _mark(thing: object) -> str:
    return hashlib.blake2s(repr(thing).encode(), digest_size=8).hexdigest()
