"""A plan as a person reads it: the outcome, a chart, and every action in order."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable

from rich.table import Table
from rich.text import Text

from assistant.frontends.output import console, harmless
from assistant.planning.first_plan import Proposal
from assistant.planning.outcome import course_name, outcome
from assistant.planning.timeline import Lane, lanes, runs
from recipes.lexicon.durations import readable_duration
from recipes.recipe import Step
from solver import Action, StepAction, WashAction

_COLOURS = ("yellow", "green", "magenta", "red", "blue", "cyan")
_MARKS = {"work": "█", "wait": "░", "wash": "~"}
_NAME_WIDTH = 22
_LONG_BREAK = 4 * 3600


def print_plan(proposal: Proposal) -> None:
    """Print it all to standard output."""
    out = console()
    recipes = proposal.request.menu.recipes
    colours = {recipe.id: _COLOURS[index % len(_COLOURS)] for index, recipe in enumerate(recipes)}
    out.print(Text(harmless(", ".join(recipe.title for recipe in recipes)), "bold"), end="\n\n")
    for actions in _sittings(proposal):
        if start := proposal.moment(actions[0].start):
            out.print(Text(f"{start:%A}, from {start:%H:%M}", "bold"))
        out.print(_chart(proposal, actions, colours, out.width))
        out.print(Text("  ".join(f"{mark} {kind}" for kind, mark in _MARKS.items()), "dim"), end="\n\n")
        out.print(_actions(proposal, actions, colours))
        out.print()
    for line in outcome(proposal):
        out.print(Text(harmless(line)))


def _sittings(proposal: Proposal) -> list[list[Action]]:
    """The actions, split wherever nobody is at work for hours."""
    sittings: list[list[Action]] = []
    resumes = {sitting.starts for sitting in proposal.request.sittings}
    free = 0
    for action in proposal.plan.actions:
        is_new = action.start > free and proposal.moment(action.start) in resumes
        if not sittings or is_new or (proposal.starts_at and action.start - free > _LONG_BREAK):
            sittings.append([])
        sittings[-1].append(action)
        free = max(free, action.hands_end)
    return sittings


def _chart(proposal: Proposal, actions: list[Action], colours: dict[str, str], width: int) -> Table:
    chart = Table.grid(padding=(0, 1))
    chart.add_column(max_width=_NAME_WIDTH, no_wrap=True)
    chart.add_column(no_wrap=True)
    cells = max(10, min(width, 120) - _NAME_WIDTH - 1)
    is_last = actions[-1] is proposal.plan.actions[-1]
    span = range(actions[0].start, proposal.plan.total if is_last else max(a.hands_end for a in actions))
    for lane in lanes(proposal.request.menu, actions, proposal.request.cooks):
        if lane.kind != "tool" and lane.bars:
            chart.add_row(harmless(lane.name), _strip(lane, colours, cells, span))
    return chart


def _strip(lane: Lane, colours: dict[str, str], cells: int, span: range) -> Text:
    drawn = [(" ", "")] * cells
    for bar in lane.bars:
        first, last = ((second - span.start) * cells // len(span) for second in (bar.start, bar.end))
        for cell in range(first, min(cells, max(first + 1, last))):
            drawn[cell] = (_MARKS[bar.kind], colours.get(bar.dish or "", ""))
    return Text.assemble(*drawn)


def _actions(proposal: Proposal, actions: list[Action], colours: dict[str, str]) -> Table:
    request = proposal.request
    table = Table(box=None, pad_edge=False, header_style="dim")
    table.add_column("At", justify="right", no_wrap=True)
    several = len(request.cooks) > 1
    for heading in ("Who",) * several + ("Dish", "What"):
        table.add_column(heading, overflow="fold", max_width=None if heading == "What" else 16)
    table.add_column("Takes", no_wrap=True)
    clock, courses = _clock(proposal), proposal.plan.courses
    until = proposal.plan.total if actions[-1] is proposal.plan.actions[-1] else actions[-1].start
    due = [(at, name) for name, at in courses.items() if len(courses) > 1 and actions[0].start <= at <= until]

    def serve(by: int) -> None:
        while due and due[0][0] <= by:
            at, name = due.pop(0)
            table.add_row(clock(at), *[""] * several, "", f"Serve the {course_name(name)}.", style="bold")

    for run in runs(actions):
        serve((first := run[0]).start)
        who = [harmless(request.cooks[first.cook - 1])] * several
        takes = readable_duration(run[-1].hands_end - first.start)
        if isinstance(first, StepAction):
            recipe = request.menu.recipe(first.dish)
            takes += f"\n+ wait {readable_duration(wait)}" if (wait := first.end - first.hands_end) else ""
            dish = Text(harmless(recipe.title), colours[recipe.id])
            table.add_row(clock(first.start), *who, dish, _what(recipe.step(first.step)), takes)
        else:
            counts = Counter(action.tool for action in run if isinstance(action, WashAction))
            washed = ", ".join(f"{tool} ({count})" if count > 1 else tool for tool, count in counts.items())
            table.add_row(clock(first.start), *who, "", harmless(f"Wash: {washed}."), takes, style="dim")
    serve(until)
    return table


def _what(step: Step) -> Text:
    calls = (f"After {readable_duration(call.at)}: {call.say}" for call in step.calls)
    return Text(harmless(" ".join((step.do, *step.remarks, *calls))))


def _clock(proposal: Proposal) -> Callable[[int], str]:
    if proposal.starts_at:
        return lambda second: f"{proposal.moment(second):%H:%M}"
    if proposal.plan.total < 3600:
        return lambda second: f"{second // 60}:{second % 60:02}"
    return lambda second: f"{second // 3600}:{second // 60 % 60:02}:{second % 60:02}"
