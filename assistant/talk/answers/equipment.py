"""Which tool, and how hot: flames, ovens, fan ovens and gas marks."""

from __future__ import annotations

import re

from assistant.meal.interface.view import Task
from assistant.talk.answers.asking import Answer, Asking, joined
from assistant.talk.answers.method import authors_line
from assistant.talk.answers.passages import COOKING, PREHEAT, ROAST, Passage
from assistant.talk.answers.subject import AHEAD, OVER
from assistant.talk.saying.wording import washed_item
from recipes.amounts import Amount, convert
from recipes.amounts.mentions import is_difference, mentions
from recipes.lexicon.tools import TOOL_NAMES, TOOLS
from recipes.lexicon.units import UNITS
from recipes.lexicon.words import plain_words, plural
from recipes.recipe import kind_of, label_of
from solver import StepAction

_CELSIUS, _FAHRENHEIT = UNITS["°C"], UNITS["°F"]
_COOLEST_OVEN = 100
"""In °C. A lower figure is the heat inside the food."""
_FAN_IS_COOLER = {_CELSIUS.name: 20, _FAHRENHEIT.name: 25}
_GAS_MARK_1, _GAS_MARK_STEP = 275, 25
"""In °F."""
_SAME_SETTING = 8
_APPLIANCES = {"oven", "stove", "fridge", "refrigerator"}


def heat(ask: Asking) -> Answer:
    subject = ask.subject
    if ask.has("oven_scale") and (given := _given_setting(ask)):
        return Answer(_in_scale(ask, given))
    if subject.is_absent:
        return ask.absent()
    wants_oven = ask.has("oven") or ask.has("oven_scale") or ROAST in subject.verbs.values()
    dish = ask.dish
    passages = [one for one in subject.doing or subject.passages if dish and one.recipe is dish.recipe]
    if dish and (inside := _inside(ask, list(dish.passages))) and ask.has("inside"):
        return inside
    if ask.has("inside"):
        return ask.answer("heat.no_inside", dish.recipe if dish else None)
    if not wants_oven and subject.rivals:
        return ask.which()
    heated = [one for one in passages if one.actions & {*COOKING, PREHEAT} or oven_setting(ask, one)]
    if ask.has("hob"):
        heated = [one for one in heated if not oven_setting(ask, one)]
    elif subject.is_named and not subject.verbs and ask.has("degrees") and ask.where.here not in heated:
        heated.sort(key=lambda one: not oven_setting(ask, one))
    if heated and not wants_oven and not oven_setting(ask, heated[0]):
        return _flame(ask, heated[0])
    among = (
        list(dish.passages)
        if dish and (subject.is_named or any(oven_setting(ask, one) for one in dish.passages))
        else list(ask.where.passages.values())
    )
    ovens = [one for one in (*heated, *among) if oven_setting(ask, one)]
    if ask.has("hob") or not ovens:
        if wants_oven:
            return (
                ask.answer("heat.no_oven_for", dish.recipe)
                if dish and subject.is_named
                else ask.answer("heat.no_oven")
            )
        return (
            ask.answer("heat.unstated_but", passages[0], text=ask.quote(passages[0]))
            if passages
            else ask.answer("heat.unstated")
        )
    best = next((one for one in ovens if ask.where.status(one) not in OVER), ovens[-1])
    degrees = oven_setting(ask, best)
    assert degrees
    if ask.has("oven_scale"):
        if ask.has("fan") and ask.language.pattern("fan").search(best.step.do):
            return ask.answer("line.says", best, text=ask.quote(best))
        return Answer(_in_scale(ask, degrees), best)
    answer = ask.answer(
        "heat.oven_for" if ask.where.dishes[1:] else "heat.oven", best, degrees=ask.words.amount(degrees)
    )
    other = next(
        (
            one
            for one in among
            if ask.where.status(one) in AHEAD
            and (own := oven_setting(ask, one))
            and abs(_celsius(own) - _celsius(degrees)) > _SAME_SETTING
        ),
        None,
    )
    later = (
        ask.words.say(
            "heat.later",
            degrees=ask.words.amount(oven_setting(ask, other) or degrees),
            dish=ask.name(other.recipe),
        )
        if other
        else ""
    )
    return joined(answer, later)


def oven_setting(ask: Asking, passage: Passage) -> Amount | None:
    """As the recipe's words give it, which are in the cook's own units."""
    step = passage.step
    if written := [one for one in _degrees_in(step.do) if _celsius(one) >= _COOLEST_OVEN]:
        is_oven = step.temperature is not None or passage.actions & {ROAST, PREHEAT} or "oven" in passage.said
        return written[0] if is_oven else None
    if step.temperature is None or "temperature" in (*step.assumed, *step.guessed):
        return None
    every = (one for other in passage.recipe.steps for one in _degrees_in(other.do))
    own = next((one for one in every if abs(_celsius(one) - step.temperature) <= _SAME_SETTING), None)
    return own or (Amount(step.temperature, _CELSIUS) if step.source is None else None)


def _degrees_in(text: str) -> list[Amount]:
    return [
        one.amount
        for one in mentions(text)
        if one.dimension == "temperature" and not is_difference(text, one)
    ]


def _celsius(degrees: Amount) -> float:
    return (convert(degrees, _CELSIUS) or degrees).quantity


def _given_setting(ask: Asking) -> Amount | None:
    """The "180" or the "gas mark 4" that the question itself gives."""
    if mark := re.search(r"(?:mark|gas) (\d)\b", ask.subject.text):
        return Amount(_GAS_MARK_1 + _GAS_MARK_STEP * (int(mark[1]) - 1), _FAHRENHEIT)
    figure = re.search(r"\b\d{3}\b", ask.subject.text)
    return next(iter(_degrees_in(ask.intent.said) or _degrees_in(f"{figure[0]}°" if figure else "")), None)


def _in_scale(ask: Asking, degrees: Amount) -> str:
    words = ask.words
    if re.search(r"(?:mark|gas) \d", ask.subject.text):
        celsius = Amount(round(_celsius(degrees), -1), _CELSIUS)
        return words.say("heat.both_scales", degrees=words.amount(celsius), other=words.amount(degrees))
    said = words.amount(degrees)
    if ask.has("fan") and degrees.unit:
        cooler = Amount(degrees.quantity - _FAN_IS_COOLER[degrees.unit.name], degrees.unit)
        return words.say("heat.fan", degrees=words.amount(cooler), usual=said)
    mark = round(1 + (_celsius(degrees) * 1.8 + 32 - _GAS_MARK_1) / _GAS_MARK_STEP)
    key = "heat.gas" if 1 <= mark <= 9 else "heat.gas_low" if mark < 1 else "heat.gas_high"
    return words.say(key, mark=mark, usual=said)


def _inside(ask: Asking, passages: list[Passage]) -> Answer | None:
    for one in reversed(passages):
        if low := [
            found
            for found in _degrees_in(f"{one.step.until}. {one.step.do}")
            if _celsius(found) < _COOLEST_OVEN
        ]:
            return ask.answer("heat.inside", one, degrees=ask.words.amount(low[0]))
    return None


def _flame(ask: Asking, passage: Passage) -> Answer:
    """The level that a step names, or that an earlier one left its burner at."""
    levels, step = ask.language.pattern("heat_level"), passage.step
    if (
        (found := [one[1].lower() for one in levels.finditer(step.do)])
        and not found[1:]
        and step.source is None
    ):
        key = "heat.level" if passage is ask.where.here else "heat.level_for"
        setting = next(filter(levels.search, ask.sentences(step.do)), step.do)
        return ask.answer(key, passage, level=found[0], task=ask.words.continued(setting))
    if found or _degrees_in(step.do):
        return ask.answer("line.says", passage, text=ask.quote(passage))
    burners = {tool for tool in step.tools if kind_of(tool) == "stove"}
    before = passage.recipe.steps[: passage.recipe.steps.index(step)] if step in passage.recipe.steps else ()
    for other in reversed(before):
        if burners.intersection(other.tools) and (
            found := [one[1].lower() for one in levels.finditer(other.do)]
        ):
            return joined(
                ask.answer("heat.level_before", passage, level=found[-1]),
                ask.words.say("line.it_says", text=ask.quote(passage)),
            )
    return ask.answer("heat.unstated_but", passage, text=ask.quote(passage))


def tool(ask: Asking) -> Answer:
    subject, words, where = ask.subject, ask.words, ask.where
    asked = _kinds_in(ask, ask.language.pattern("this_dish_itself").sub("", subject.text))
    if subject.is_absent:
        return ask.absent()
    if not ask.view or ask.has("all_tools") or (asked and ask.has("again")):
        return _all_tools(ask, asked)
    if subject.rivals:
        return ask.which()
    if asked and not where.here and not subject.is_named and not subject.verbs:
        passages = [one for one in where.passages.values() if where.status(one) in AHEAD]
    elif not where.here and not subject.is_named and not subject.verbs:
        task = ask.asker.task or ask.asker.next
        if task and not task.step:
            return ask.answer("about.wash", things=words.washed([task], ask.meal))
        passages = list(filter(None, [where.passage_of(task)]))
    else:
        passages = subject.doing or subject.passages
    if not passages:
        return ask.answer("about.no_step")
    alike = asked.union(*(TOOLS[kind].stand_ins for kind in asked if kind in TOOLS))
    if passages[0].step.source is not None:
        # An import's tools are our own guess, so only the author's words count.
        naming = [
            one
            for one in passages
            if (own := _kinds_in(ask, one.step.do) - (_APPLIANCES - asked))
            and (not asked or own & alike or one is where.here)
        ]
        return ask.answer("line.says", naming[0], text=ask.quote(naming[0])) if naming else authors_line(ask)
    using = [one for one in passages if alike.intersection(map(kind_of, one.step.tools))]
    if not subject.verbs:
        order = list(where.tasks)
        using = [one for one in using if one.recipe is using[0].recipe and one.key in order]
        using.sort(key=lambda one: (where.status(one) in OVER, order.index(one.key)))
    is_for_now = passages[0] is where.here and not subject.is_named and not subject.verbs
    best = passages[0] if is_for_now else next(iter(using or passages))
    task = where.tasks.get(best.key)
    if not task or not isinstance(task.action, StepAction):
        return authors_line(ask)
    claims = task.action.tools
    named = [claim for claim in claims if kind_of(claim) in asked] or [
        claim for claim in claims if kind_of(claim) in alike
    ]
    shown = (
        named
        or [claim for claim in claims if ask.meal.request.menu.kitchen.tools[kind_of(claim)].wash]
        or list(claims)
    )
    tools = words.language.join([_item(ask, claim, claims[claim], task) for claim in shown])
    key = "no_tools" if not claims else "tools" if best is where.here else "tools_for"
    key = "other_tools" if claims and asked and not named and best is where.here else key
    return ask.answer(
        f"about.{key}",
        best,
        tools=tools,
        name=words.tool(min(asked, default="")),
        task=ask.gist(best, named=False),
    )


def _kinds_in(ask: Asking, text: str) -> set[str]:
    plain = f" {plain_words(text)} "
    known = {name: name for name in ask.language.lists["tools"]} | TOOL_NAMES | {"dish": "baking-dish"}
    names = [name for name in known if f" {name} " in plain]
    return {known[name] for name in names if not any(name != other and name in other for other in names)}


def _all_tools(ask: Asking, asked: set[str]) -> Answer:
    """Whether what is still to do takes the tool that is named, or else all that it takes."""
    words = ask.words
    dishes = ask.subject.titled or ask.where.dishes
    passages = [one for dish in dishes for one in dish.passages if ask.where.status(one) not in OVER]
    kinds = list(dict.fromkeys(kind_of(tool) for one in passages for tool in one.step.tools))
    if asked and ask.view and ask.has("how_many"):
        actions = [ask.where.tasks[one.key].action for one in passages if one.key in ask.where.tasks]
        claims = [claim for one in actions if isinstance(one, StepAction) for claim in one.tools.items()]
        items = {(kind_of(claim), item) for claim, item in claims if kind_of(claim) in asked}
        if items:
            name = words.tool(min(items)[0])
            return ask.answer(
                "about.tool_count", count=len(items), name=plural(name) if len(items) > 1 else name
            )
    if asked and ask.view:
        using = [one for one in passages if asked.intersection(map(kind_of, one.step.tools))]
        using.sort(key=lambda one: (one is ask.where.here, ask.where.status(one) not in AHEAD))
        name = words.tool(min(asked))
        return (
            ask.answer("about.tool_again", using[0], name=name, task=ask.gist(using[0]))
            if using
            else ask.answer("about.tool_free", name=name)
        )
    named = [words.say("name.the", name=words.tool(kind)) for kind in kinds if not asked or kind in asked]
    return ask.answer("about.all_tools" if named else "about.no_such_tools", tools=words.language.join(named))


def _item(ask: Asking, claim: str, item: int, task: Task) -> str:
    """A tool by what it holds, as the same one where it goes on unwashed, or else as a clean one."""
    words, kind, last = ask.words, kind_of(claim), ""
    for before in ask.meal.timeline:
        if before is task:
            break
        if washed_item(before) == (kind, item):
            last = ""
        elif isinstance(before.action, StepAction):
            uses = before.action.tools.items()
            last = next((one for one, used in uses if (kind_of(one), used) == (kind, item)), last)
    if not ask.meal.request.menu.kitchen.tools[kind].wash:
        return words.say("name.the", name=words.tool(kind))
    name = words.tool(last or kind)
    steps = (
        [step for step in task.recipe.steps if step is task.step or (label_of(claim) and claim in step.tools)]
        if task.recipe
        else []
    )
    sized = words.language.pattern("tool_size").pattern.format(re.escape(words.tool(kind)))
    if size := re.search(sized, " ".join(step.do for step in steps)):
        name = words.say("name.sized", size=size[1], name=name)
    if last:
        return words.say("name.the" if label_of(last) else "name.same", name=name)
    return words.say("name.clean_pair" if kind in words.language.lists["pairs"] else "name.clean", name=name)
