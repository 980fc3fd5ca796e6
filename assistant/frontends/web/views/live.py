"""A snapshot, in parts that change apart. Times are seconds of the meal, so that a page counts down alone."""

from __future__ import annotations

import time
from dataclasses import asdict

from assistant.frontends.agenda import colours_of
from assistant.frontends.alerts import alerts, next_goal
from assistant.frontends.web.views.cooks import cook_json
from assistant.frontends.web.views.dishes import picture_url
from assistant.frontends.web.views.marks import marks_of, plan_mark
from assistant.frontends.wording.heat import heat_lines
from assistant.frontends.wording.times import about, time_of_day
from assistant.meal.interface.view import TimerView, View
from assistant.service.snapshot import Snapshot, Talk
from assistant.talk.choice import Choice

_REMARKS_SHOWN = 30


def live_parts(snapshot: Snapshot) -> dict[str, object]:
    talk, preview, marks = snapshot.talk, snapshot.preview, marks_of(snapshot.talk)
    meal = talk.meal
    return {
        "stage": talk.stage,
        "question": {"text": talk.question, "mark": marks["question"]} if talk.question else None,
        "examples": talk.examples,
        "chat": [asdict(remark) for remark in snapshot.chat[-_REMARKS_SHOWN:]],
        "timers": [_timer(timer, talk) for timer in talk.timers],
        "choice": _choice(talk.choice),
        "plan": {
            "mark": plan_mark(snapshot),
            "progress": preview.progress,
            "fault": preview.fault,
            "takes": about(preview.proposal.plan.serve) if preview.proposal else "",
        },
        "meal": meal and _meal(meal) | {"mark": marks[None]},
        "cooks": [cook_json(cook, meal) | {"mark": marks[cook.number]} for cook in meal.cooks]
        if meal
        else [],
    }


def _timer(timer: TimerView, talk: Talk) -> dict[str, object]:
    meal, runs = talk.meal, not (timer.paused or timer.ringing)
    colours = colours_of(meal.request.menu.recipes) if meal else {}
    return {
        "id": timer.id,
        "name": timer.label,
        "dish": timer.recipe and timer.recipe.title,
        "colour": timer.recipe and colours.get(timer.recipe.id),
        "until": timer.step and timer.step.until,
        "length": timer.length,
        "ends": (meal.now if meal else int(talk.at)) + timer.left if runs else None,
        "left": None if runs else max(0, timer.left),
        "ringing": timer.ringing,
        "paused": timer.paused,
    }


def _choice(choice: Choice) -> dict[str, object]:
    return {
        "dishes": choice.dishes,
        "cooks": choice.users,
        "serves": choice.serves,
        "serve_at": f"{choice.serve_at.astimezone():%Y-%m-%dT%H:%M}" if choice.serve_at else "",
        "serve_clock": time_of_day(choice.serve_at.timestamp(), time.time()) if choice.serve_at else "",
        "wash_later": choice.wash_later,
    }


def _meal(meal: View) -> dict[str, object]:
    def clock(second: int) -> str:
        return time_of_day(meal.clock(second).timestamp(), meal.clock(meal.now).timestamp())

    recipes, summary = meal.request.menu.recipes, meal.summary
    return {
        "heading": next_goal(meal)[1],
        "done": meal.done,
        "of": len(meal.timeline),
        "paused": meal.paused,
        "abandoned": meal.abandoned,
        "dishes": [{"id": one.id, "title": one.title, "picture": picture_url(one.id)} for one in recipes],
        "heat": heat_lines(meal),
        "put_away": [f"{one.food.capitalize()}, until {clock(one.until)}" for one in meal.put_away],
        "urgent": [{"words": one.step.do, "due": one.due_at} for one in meal.deadlines if one.can_switch],
        "alerts": [asdict(alert) for alert in alerts(meal) if alert.kind not in ("switch", "fridge")],
        "summary": summary and {"took": about(summary.serve), "planned": about(summary.planned_serve)},
    }
