"""A request's occasion and sittings as plain values, for the journal of its meal."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from datetime import datetime, time
from typing import Any

from assistant.planning.occasion import USUAL_GAP, Away, CookTerms, Occasion
from assistant.planning.request import MealRequest, Sitting


def timing_json(request: MealRequest) -> dict[str, object]:
    """These names are stored, and so released."""
    occasion = request.occasion
    return {
        "away": [[away.start.isoformat(), away.end.isoformat()] for away in occasion.away],
        "spare_nights": occasion.spare_nights,
        "course_gap": list(occasion.course_gap),
        "terms": [
            {"name": one.name, "arrives": _text(one.arrives), "leaves": _text(one.leaves), "child": one.child}
            for one in occasion.terms
        ],
        "sittings": [
            {"starts": _text(one.starts), "steps": sorted(map(list, one.steps))} for one in request.sittings
        ],
    }


def with_timing(request: MealRequest, found: Mapping[str, Any]) -> MealRequest:
    """The request with what `timing_json` gave. A key that is missing has its default."""
    least, most = found.get("course_gap", USUAL_GAP)
    occasion = Occasion(
        tuple(Away(*map(time.fromisoformat, hours)) for hours in found.get("away", ())),
        found.get("spare_nights", False),
        tuple(
            CookTerms(one["name"], _moment(one["arrives"]), _moment(one["leaves"]), one["child"])
            for one in found.get("terms", ())
        ),
        (least, most),
    )
    sittings = tuple(
        Sitting(datetime.fromisoformat(one["starts"]), frozenset(map(tuple, one["steps"])))
        for one in found.get("sittings", ())
    )
    return replace(request, occasion=occasion, sittings=sittings)


def _text(moment: datetime | None) -> str | None:
    return moment.isoformat() if moment else None


def _moment(text: str | None) -> datetime | None:
    return datetime.fromisoformat(text) if text else None
