"""An update as one line of `chat --json`, for any front end that programs talk to."""

from __future__ import annotations

from assistant.meal.interface.view import Heat, Task
from assistant.planning.plan_json import action_json
from assistant.service.snapshot import Update
from assistant.talk.intent import intent_json
from assistant.talk.understanding.meaning import main_intent


def state_json(update: Update) -> dict[str, object]:
    """`Update(snapshot)` gives the line of a moment at which nothing was said."""
    talk, reply = update.snapshot.talk, update.reply
    view, intent = talk.meal, main_intent(reply.intents)
    return {
        "at": int(talk.at) if talk.at == int(talk.at) else talk.at,
        **(intent_json(intent.kind) if intent else {"intent": None}),
        "say": [line.text for line in reply.lines],
        "now": [_in_hand(cook.task) for cook in view.cooks if cook.task] if view else [],
        "timers": [
            {"name": timer.label, "left": timer.left, "ringing": timer.ringing, "paused": timer.paused}
            for timer in talk.timers
        ],
        "next_at": talk.next_at,
        "serve": view.serve if view else None,
        "total": view.total if view else None,
        "finished": view.finished if view else False,
        "paused": view.paused if view else False,
        "heat": [_heat(heat) for heat in view.heat] if view else [],
        "courses": {course.name: course.at for course in view.courses} if view else {},
        "question": talk.question or None,
    }


def _heat(heat: Heat) -> dict[str, object]:
    return {"tool": heat.tool, "temperature": heat.temperature, "vessel": heat.vessel, "foods": heat.foods}


def _in_hand(task: Task) -> dict[str, object]:
    """An action as in a plan, but without an end, which only the cook can tell."""
    action = {key: value for key, value in action_json(task.action).items() if key != "end"}
    return action | {"id": task.id}
