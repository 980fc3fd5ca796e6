"""A plan as a person reads it: the outcome, a chart, and every action in order."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from datetime import timedelta

from rich.table import Table
from rich.text import Text

from assistant.frontends.output import console, harmless
from assistant.planning.first_plan import Proposal
from assistant.planning.timeline import Lane, lanes, runs
from recipes.lexicon.durations import readable_duration
from solver import StepAction, WashAction

_COLOURS = ("yellow", "green", "magenta", "red", "blue", "cyan")
_MARKS = {"work": "█", "wait": "░", "wash": "~"}
_NAME_WIDTH = 22


def print_plan(proposal: Proposal) -> None:
    """Print it all to standard output."""
    out = console()
    recipes = proposal.request.menu.recipes
    colours = {recipe.id: _COLOURS[index % len(_COLOURS)] for index, recipe in enumerate(recipes)}
    out.print(Text(harmless(", ".join(recipe.title for recipe in recipes)), "bold"), end="\n\n")
    out.print(_chart(proposal, colours, out.width))
    out.print(Text("  ".join(f"{mark} {kind}" for kind, mark in _MARKS.items()), "dim"), end="\n\n")
    out.print(_actions(proposal, colours), end="\n")
    out.print()
    for line in _outcome(proposal):
        out.print(harmless(line))


def _outcome(proposal: Proposal) -> Iterator[str]:
    plan, request = proposal.plan, proposal.request
    dinner = f"Dinner is ready after {readable_duration(plan.serve)}"
    yield (
        f"{dinner}, and all is done after {readable_duration(plan.total)}."
        if plan.total > plan.serve
        else f"{dinner}."
    )
    if request.serve_at:
        start = (request.serve_at - timedelta(seconds=plan.serve)).astimezone()
        served = request.serve_at.astimezone()
        yield f"To eat at {served:%H:%M}, start by {start:%A %H:%M} at the very latest."
    if plan.optimal:
        yield "It is proved that no plan is shorter."
    else:
        gap = readable_duration(plan.total - plan.lower_bound)
        yield f"No plan is shorter by more than {gap}; a longer --time-limit may find or rule out the rest."
    if proposal.saving:
        yield f"It saves {readable_duration(proposal.saving)} over cooking the dishes one after another."
    yield f"What limits it: {proposal.limited_by}."
    for dish in plan.cooling:
        waits = readable_duration(plan.serve - proposal.ready[dish])
        yield f"{request.menu.recipe(dish).title} will cool: it is ready {waits} before dinner."


def _chart(proposal: Proposal, colours: dict[str, str], width: int) -> Table:
    chart = Table.grid(padding=(0, 1))
    chart.add_column(max_width=_NAME_WIDTH, no_wrap=True)
    chart.add_column(no_wrap=True)
    cells = max(10, min(width, 120) - _NAME_WIDTH - 1)
    for lane in lanes(proposal.request.menu, proposal.plan.actions, proposal.request.cooks):
        if lane.kind != "tool":
            chart.add_row(harmless(lane.name), _strip(lane, colours, cells, proposal.plan.total))
    return chart


def _strip(lane: Lane, colours: dict[str, str], cells: int, total: int) -> Text:
    drawn = [(" ", "")] * cells
    for bar in lane.bars:
        first = bar.start * cells // total
        for cell in range(first, max(first + 1, bar.end * cells // total)):
            drawn[cell] = (_MARKS[bar.kind], colours.get(bar.dish or "", ""))
    return Text.assemble(*drawn)


def _actions(proposal: Proposal, colours: dict[str, str]) -> Table:
    request = proposal.request
    table = Table(box=None, pad_edge=False, header_style="dim")
    table.add_column("At", justify="right", no_wrap=True)
    several = len(request.cooks) > 1
    for heading in ("Who",) * several + ("Dish", "What"):
        table.add_column(heading, overflow="fold", max_width=None if heading == "What" else 16)
    table.add_column("Takes", no_wrap=True)
    clock = _clock(proposal.plan.total)
    for run in runs(proposal.plan.actions):
        first = run[0]
        who = [harmless(request.cooks[first.cook - 1])] * several
        takes = readable_duration(run[-1].hands_end - first.start)
        if isinstance(first, StepAction):
            recipe = request.menu.recipe(first.dish)
            takes += f"\n+ wait {readable_duration(wait)}" if (wait := first.end - first.hands_end) else ""
            dish = Text(harmless(recipe.title), colours[recipe.id])
            table.add_row(clock(first.start), *who, dish, harmless(recipe.step(first.step).do), takes)
        else:
            washed = ", ".join(action.tool for action in run if isinstance(action, WashAction))
            table.add_row(clock(first.start), *who, "", harmless(f"Wash: {washed}."), takes, style="dim")
    return table


def _clock(total: int) -> Callable[[int], str]:
    if total < 3600:
        return lambda second: f"{second // 60}:{second % 60:02}"
    return lambda second: f"{second // 3600}:{second // 60 % 60:02}:{second % 60:02}"
