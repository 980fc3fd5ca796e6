"""From one [[step]] of a recipe file to a Step."""

from __future__ import annotations

import re
from dataclasses import replace

from recipes import limits
from recipes.errors import did_you_mean, quoted
from recipes.files.tables import Table
from recipes.recipe import DEFAULT_WORK, PLACES, Call, Need, Reheat, Step, kind_of, label_of


def read_step(table: Table, ids: list[str], recipe_id: str, version: int) -> Step:
    """The step in this table. `ids` are those of all the recipe's steps, in order."""
    after, within, needs = _order(table, ids, recipe_id, version)
    step = Step(
        id=table.text("id"),
        do=table.text("do", None),
        ingredients=table.texts("ingredients"),
        work=_work(table),
        wait=table.duration("wait"),
        after=after,
        within=within,
        tools=_tools(table, "tools"),
        empties=_tools(table, "empties"),
        soil=table.text("soil").casefold(),
        skill=table.text("skill").casefold(),
        temperature=_temperature(table),
        until=table.text("until"),
        timer=table.text("timer"),
        remind=table.text("remind"),
        remind_every=table.duration("remind_every"),
        picture=table.text("picture"),
        source=table.number("source", 0, 0, 10**6) if "source" in table.values else None,
        guessed=table.texts("guessed"),
        unscaled_work=table.duration("unscaled_work") or None,
        needs=needs,
        keeps=table.duration("keeps") if "keeps" in table.values else None,
        kept=table.choice("kept", "", PLACES),
        out_before=table.duration("out_before"),
        reheat=_reheat(table),
        preheat=table.flag("preheat", False),
        heat_up=min(table.duration("heat_up"), table.duration("wait")),
        calls=_calls(table),
        remarks=table.texts("remarks"),
        part=table.text("part"),
        assumed=table.texts("assumed"),
        divided=table.texts("divided"),
    )
    _refuse_half_said(table, step)
    return step


def tool_named(table: Table, key: str, text: str) -> str:
    """A tool as the code knows it: "Pot: Eggs" is "pot:eggs"."""
    kind, label = (" ".join(part(text).casefold().split()) for part in (kind_of, label_of))
    if not kind or (":" in text and not label):
        raise table.error(key, f"{quoted(text)} is not a tool", 'Write it as "bowl" or "bowl:sauce".')
    return f"{kind}:{label}" if label else kind


def _work(table: Table) -> int:
    if (work := table.duration("work", DEFAULT_WORK)) < 1:
        raise table.error("work", "`work` must be at least 1 second", 'Write "1s" or more, or leave it out.')
    return work


def _order(
    table: Table, ids: list[str], recipe_id: str, version: int
) -> tuple[tuple[str, ...], dict[str, int], tuple[Need, ...]]:
    """The step's `after` and `within` in its own recipe, and its needs of others."""
    gaps = {
        _step_named(table, "within", name, ids, recipe_id, version): table.as_duration("within", gap)
        for name, gap in _deadlines(table, version)
    }
    place = ids.index(table.text("id"))
    named = [_step_named(table, "after", name, ids, recipe_id, version) for name in table.texts("after")]
    earlier = dict.fromkeys([*(named if "after" in table.values else ids[place - 1 : place]), *gaps])
    needs = (replace(one, within=gaps.get(one)) for one in earlier if isinstance(one, Need))
    return (
        tuple(one for one in earlier if isinstance(one, str)),
        {one: gap for one, gap in gaps.items() if isinstance(one, str)},
        tuple(sorted(needs, key=lambda need: need.within is not None)),
    )


def _deadlines(table: Table, version: int) -> list[tuple[str, object]]:
    """Without quotes, TOML reads `roast-lamb.lift = "5m"` as a table in a table. It means the same."""
    found: list[tuple[str, object]] = []
    for name, gap in table.pairs("within", 'within = { boil = "1m" }.'):
        is_dotted = version > 1 and isinstance(gap, dict) and gap
        found += [(f"{name}.{step}", own) for step, own in gap.items()] if is_dotted else [(name, gap)]
    return found


def _step_named(
    table: Table, key: str, name: str, ids: list[str], recipe_id: str, version: int
) -> str | Need:
    if name in ids:
        return name
    folded = {step_id.casefold(): step_id for step_id in ids}
    if found := folded.get(name.strip().casefold()):
        return found
    dish, _, step = (part.strip() for part in name.rpartition("."))
    cure = "Use the `id` of another step of this recipe."
    if dish and step and version == 1:
        cure = "To name a step of another dish, write format = 2 at the top of the file."
    elif dish == recipe_id and step:
        return _step_named(table, key, step, ids, recipe_id, version)
    elif dish and step:
        return Need(dish, step)
    cause = f"`{key}` names {quoted(name)}, and there is no such step"
    raise table.error(key, cause, did_you_mean(name, ids) or cure)


def _tools(table: Table, key: str) -> tuple[str, ...]:
    written = table.texts(key)
    if len(written) > limits.TOOLS_IN_STEP:
        raise table.error(key, f"`{key}` names more than {limits.TOOLS_IN_STEP} tools", "Split the step.")
    tools: list[str] = []
    for tool in (tool_named(table, key, text) for text in written):
        if tool in tools:
            cure = 'Name it once; for two of a kind, give each a label, as in "bowl:whites", "bowl:yolks".'
            raise table.error(key, f"`{key}` names {quoted(tool)} twice", cure)
        tools.append(tool)
    return tuple(tools)


def _temperature(table: Table) -> int | None:
    if "temperature" not in table.values:
        return None
    value = table.values["temperature"]
    if isinstance(value, str) and (
        typed := re.fullmatch(r"(-?\d{1,4}) ?[°º]? ?([cf])", value.strip().lower())
    ):
        celsius = int(typed[1]) if typed[2] == "c" else round((int(typed[1]) - 32) / 1.8)
        table = replace(table, values={"temperature": celsius})
    return table.number("temperature", 0, limits.COLDEST_C, limits.HOTTEST_C)


def _reheat(step: Table) -> Reheat | None:
    example = 'reheat = { do = "Warm the soup through.", wait = "8m", tools = ["pot", "stove"] }.'
    if not (table := step.table("reheat", ("do", "until", "work", "wait", "tools", "temperature"), example)):
        return None
    return Reheat(
        table.text("do", None),
        _work(table),
        table.duration("wait"),
        _tools(table, "tools"),
        _temperature(table),
        table.text("until"),
    )


def _calls(step: Table) -> tuple[Call, ...]:
    calls = []
    example = 'calls = [{ at = "20m", say = "Turn them." }].'
    for table in step.tables("calls", ("at", "say", "ingredients"), example):
        calls.append(Call(table.duration("at"), table.text("say", None), table.texts("ingredients")))
        if not 0 < calls[-1].at < step.duration("wait"):
            raise table.error("at", "a call must fall inside the step's `wait`", "Give it an earlier `at`.")
    return tuple(sorted(calls, key=lambda call: call.at))


def _refuse_half_said(table: Table, step: Step) -> None:
    """A key that means nothing without another would be lost in silence."""
    for key in ("kept", "out_before", "reheat"):
        if getattr(step, key) and not step.keeps:
            raise table.error(key, f"`{key}` needs `keeps`", 'Say how long it keeps, as in keeps = "2d".')
    if step.out_before and step.kept != "fridge":
        raise table.error("out_before", "`out_before` is for food in the fridge", 'Add kept = "fridge".')
    if step.preheat and (step.temperature is None or not step.tools or step.ingredients):
        cure = "Give it a `temperature` and the oven in `tools`, and no ingredients; or remove `preheat`."
        raise table.error("preheat", "a preheat only brings a tool to a temperature", cure)
