"""Which waits ring. One does only where something must be done; the rest end quietly."""

from __future__ import annotations

from assistant.meal.forecast.moment import Moment
from assistant.meal.forecast.sequence import deadlines_of, steps_before
from assistant.meal.journal.state import Stint, identity
from assistant.meal.parts import only_heats
from assistant.meal.telling.heat import uses
from assistant.planning.links import StepKey

_A_MOMENT = 30
_TIGHT = 120
"""After a looser deadline, a busy cook is given the step next, or told once it is due."""


def is_pressing(moment: Moment, stint: Stint) -> bool:
    """Whether a step's food needs a cook as its wait ends, whatever they are doing."""
    assert stint.step
    if only_heats(stint.step):
        return False
    followers = _followers(moment, stint)
    tight = [key for key, limit in followers.items() if limit is not None and limit <= _TIGHT]
    if not moment.uses_heat(stint):
        return any(is_ready(moment, key, moment.now) for key in tight)
    lit = {flame.key for flame in moment.state.flames}
    goes_off = any(use.flame.key not in lit for use in uses(moment, stint.action))
    unwatched = (key for key, limit in followers.items() if limit is None)
    return bool(goes_off or tight or not followers) or any(
        is_ready(moment, key, moment.now) for key in unwatched
    )


def _followers(moment: Moment, stint: Stint) -> dict[StepKey, int | None]:
    """The steps that come straight after a stint's, each with its deadline."""
    found = {}
    for key, step in moment.forecast.sequence.steps.items():
        for earlier in steps_before(key[0], step):
            if earlier == identity(stint.action):
                found[key] = deadlines_of(key[0], step).get(earlier)
    return found


def is_ready(moment: Moment, key: StepKey, at: int) -> bool:
    """Whether all that a step follows will be over at about this time."""
    earlier = steps_before(key[0], moment.forecast.sequence.steps[key])
    return all(moment.forecast.action(one).end <= at + _A_MOMENT for one in earlier)
