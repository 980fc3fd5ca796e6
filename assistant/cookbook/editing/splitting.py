"""One step made two, and two made one. The id stays with the end, which is what other steps wait for."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import replace

from assistant.cookbook.editing.steps import new_id, with_steps
from recipes.amounts import parse_ingredient, plain_words
from recipes.errors import InputError
from recipes.lexicon.durations import durations_in, plain_text
from recipes.recipe import SHARED_SOIL, Recipe, Step, kind_of, label_of

_BETWEEN_CLAUSES = re.compile(r"(?<=[.!?;,])\s+(?=\S)|\s+(?=(?:and|then) \S)(?<!and )")
_BETWEEN_WORDS = re.compile(r"(?<=\S)\s+(?=\S)")
_STRAIGHT_AWAY = 60


def split_places(step: Step) -> list[int]:
    """Where its words may be parted: between clauses, or between any two where it has only one."""
    return [gap.end() for gap in [*_BETWEEN_CLAUSES.finditer(step.do)] or _BETWEEN_WORDS.finditer(step.do)]


def split_step(recipe: Recipe, step_id: str, at: int) -> Recipe:
    """With a step's words parted at this place. Ingredients and the wait go with the words that name them."""
    whole = recipe.step(step_id)
    start, end = whole.do[:at].strip(), whole.do[at:].strip()
    later = [line for line in whole.ingredients if _names(end, line) and not _names(start, line)]
    wait = _first_wait(whole.wait, start, end)
    shared = replace(
        whole,
        tools=_held_tools(recipe, whole),
        soil=whole.soil or whole.id,
        unscaled_work=None,
        preheat=False,
    )
    first = replace(
        shared if wait else _without_wait(shared),
        id=new_id(recipe, start),
        do=start,
        ingredients=tuple(line for line in whole.ingredients if line not in later),
        work=max(1, whole.work // 2),
        wait=wait,
        remarks=(),
        keeps=None,
        reheat=None,
    )
    second = replace(
        _without_wait(shared) if wait else shared,
        do=end[:1].upper() + end[1:],
        ingredients=tuple(later),
        work=max(1, whole.work - first.work),
        wait=whole.wait - wait,
        after=(first.id,),
        within={first.id: _STRAIGHT_AWAY},
        needs=(),
        empties=(),
    )
    return with_steps(
        recipe, (part for step in recipe.steps for part in ((first, second) if step is whole else (step,)))
    )


def join_steps(recipe: Recipe, step_id: str) -> Recipe:
    """With a step and the one below it as one, which takes as long as both."""
    place = recipe.steps.index(recipe.step(step_id))
    if place == len(recipe.steps) - 1:
        raise InputError("there is no step below it", "Join the step above with this one.")
    first, second = recipe.steps[place : place + 2]
    if len({first.temperature, second.temperature} - {None}) > 1:
        raise InputError("the two steps have different temperatures", "Make them the same first.")
    joined = _joined(first, second)
    steps = (joined if step is second else step for step in recipe.steps if step is not first)
    return with_steps(recipe, (_renamed(step, first.id, second.id) for step in steps))


def _joined(first: Step, second: Step) -> Step:
    reminding = first if first.remind else second
    displaced = (second.remind if first.remind else "", first.reheat.do if first.reheat else "")
    return replace(
        second,
        do=f"{first.do}{'' if first.do[-1] in '.!?,;:' else '.'} {second.do}",
        ingredients=(*first.ingredients, *second.ingredients),
        work=first.work + second.work,
        wait=first.wait + second.wait,
        heat_up=first.heat_up + second.heat_up,
        after=tuple(one for one in (*first.after, *second.after) if one not in (first.id, second.id)),
        within={**second.within, **first.within},
        needs=(*second.needs, *first.needs),
        tools=(*first.tools, *second.tools),
        empties=(*first.empties, *second.empties),
        soil=_joined_soil(first, second),
        skill=first.skill if first.work > second.work else second.skill,
        temperature=first.temperature if second.temperature is None else second.temperature,
        until=", then ".join(filter(None, (first.until, second.until))),
        timer=second.timer or first.timer,
        remind=reminding.remind,
        remind_every=reminding.remind_every,
        calls=(*first.calls, *(replace(call, at=first.wait + call.at) for call in second.calls)),
        remarks=(*first.remarks, *second.remarks, *displaced),
        picture=first.picture or second.picture,
        source=first.source or second.source,
        guessed=_union(first.guessed, second.guessed),
        assumed=_union(first.assumed, second.assumed),
        divided=_union(first.divided, second.divided),
        unscaled_work=None,
        preheat=False,
    )


def _joined_soil(first: Step, second: Step) -> str:
    """A knife is spared its wash only if it is spared it after each."""
    soils = {step.soil for step in (first, second) if not all(map(label_of, step.tools))}
    return max(soils, key=lambda soil: (soil != SHARED_SOIL, soil), default="")


def _renamed(step: Step, old: str, new: str) -> Step:
    after = tuple(new if one == old else one for one in step.after)
    return replace(
        step, after=after, within={new if one == old else one: s for one, s in step.within.items()}
    )


def _union(*groups: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(item for group in groups for item in group))


def _names(words: str, line: str) -> bool:
    return not set(plain_words(words).split()).isdisjoint(
        plain_words(parse_ingredient(line).food).split()[-2:]
    )


def _first_wait(wait: int, start: str, end: str) -> int:
    """The first part's share of the wait: what it states, or all if the second states none."""
    first, second = (sum(one.seconds for one in durations_in(plain_text(words))) for words in (start, end))
    if first and not second:
        return wait
    return first if first + second == wait else 0


def _without_wait(step: Step) -> Step:
    return replace(step, until="", timer="", remind="", calls=(), heat_up=0)


def _held_tools(recipe: Recipe, step: Step) -> tuple[str, ...]:
    """Food on the heat stays in the same pan, on the same burner, from one part to the next."""
    if not step.wait and "stove" not in map(kind_of, step.tools):
        return step.tools
    taken = {tool for other in recipe.steps for tool in other.tools}

    def held(tool: str) -> str:
        labelled = f"{tool}:{' '.join(step.id.casefold().split())}"
        return tool if label_of(tool) or tool in recipe.holds or labelled in taken else labelled

    return tuple(map(held, step.tools))
