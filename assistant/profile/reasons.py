"""Why a step is estimated as it is, in sentences."""

from __future__ import annotations

from collections.abc import Iterator

from assistant.home.store.timings import Timing
from assistant.profile.estimating.doubts import counts
from assistant.profile.estimating.timing import SINK, same_work, skill_of, step_key, step_timing
from assistant.profile.pace import Pace
from assistant.profile.report import counted, pace_words
from recipes.lexicon.durations import readable_duration
from recipes.recipe import Recipe, Step

_TIMES_QUOTED = 3


def explain(pace: Pace, recipe: Recipe, step: Step) -> list[str]:
    """From the recipe's time, through the evidence, to the estimate."""
    return explain_timing(pace, step_timing("", recipe, step, 0))


def explain_timing(pace: Pace, timing: Timing) -> list[str]:
    """The same, for the step or wash that a timing describes."""
    source = "kitchen" if timing.recipe == SINK else "recipe"
    servings = "" if timing.scale == 1 else " for these servings"
    estimate = pace.estimate(timing)
    least, most = map(readable_duration, estimate.likely)
    return [
        f"The {source} allows {readable_duration(timing.expected)}{servings}.",
        *_general(pace, timing),
        *_own(pace, timing),
        f"So the plan allows {readable_duration(estimate.seconds)}.",
        f"Four times in five, it should take between {least} and {most}.",
        *_wait(pace, timing),
    ]


def _general(pace: Pace, timing: Timing) -> Iterator[str]:
    if not pace.trusted:
        yield "Nothing is known of your pace yet."
        return
    yield f"Overall you are {pace_words(pace.overall)}, going by {counted(len(pace.trusted), 'timing')}."
    skill = skill_of(timing)
    if skill in pace.skills:
        practice = counted(sum(skill_of(other) == skill for other in pace.trusted), "timing")
        yield f'At "{skill}" you are {pace_words(pace.skills[skill])}, going by {practice}.'


def _own(pace: Pace, timing: Timing) -> Iterator[str]:
    namesakes = [other for other in pace.timings if step_key(other)[:2] == step_key(timing)[:2]]
    same = [
        other
        for other in namesakes
        if step_key(other) == step_key(timing) and same_work(other.words, timing.words)
    ]
    trusted = list(filter(counts, same))
    if trusted:
        latest = [other.took * timing.scale / other.scale for other in trusted[-_TIMES_QUOTED:]]
        times = ", then ".join(map(readable_duration, latest))
        yield f"You have done it {counted(len(trusted), 'time')}, most lately in {times}."
    elif pace.trusted:
        yield "It has no timing of its own to go by."
    if doubtful := len(same) - len(trusted):
        yield f"Left out as doubtful: {counted(doubtful, 'timing')}."
    if edited := len(namesakes) - len(same):
        yield f"Set aside since it was edited: {counted(edited, 'timing')}."


def _wait(pace: Pace, timing: Timing) -> Iterator[str]:
    kept = pace.kept_wait(timing)
    if kept > timing.wait:
        yield f"Its wait is {readable_duration(kept)}, as you asked, not {readable_duration(timing.wait)}."
    elif kept:
        yield f"Its wait stays {readable_duration(kept)}, whatever your pace."
