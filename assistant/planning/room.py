"""Room in the pan: more servings than a vessel holds go in several vessels, or in batches."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from math import ceil

from assistant.planning.links import last_steps, owner_of
from assistant.planning.menu import Menu
from assistant.planning.problem import COPY_MARK
from recipes import limits
from recipes.amounts import scale_recipe
from recipes.amounts.effort import side_by_side
from recipes.errors import InputError
from recipes.kitchen import Kitchen
from recipes.ordering import earlier_steps
from recipes.recipe import Recipe, Step, kind_of, label_of

_MOST_SIDE_BY_SIDE = 4
_PATIENT = 10 * 60
"""What may wait this long for the first batch is prepared once, for all of them."""
_SHARES = {2: "half", 3: "a third", 4: "a quarter", 5: "a fifth", 6: "a sixth"}


def with_room(menu: Menu) -> Menu:
    """The menu with every dish fitted to the kitchen's vessels."""
    recipes = [fitted(recipe, menu.kitchen) for recipe in menu.recipes]
    return Menu(tuple(_with_all_it_borrows(recipe, recipes) for recipe in recipes), menu.kitchen)


def fitted(recipe: Recipe, kitchen: Kitchen) -> Recipe:
    """The recipe with as many vessels side by side as the kitchen allows, and batches for the rest."""
    wanted = {tool: ceil(recipe.serves / most) for tool, most in recipe.holds.items() if recipe.serves > most}
    if not wanted:
        return recipe
    at_once = {tool: _at_once(recipe, tool, count, kitchen) for tool, count in wanted.items()}
    batches = max(ceil(count / at_once[tool]) for tool, count in wanted.items())
    repeated = _repeated(recipe, [tool for tool in wanted if wanted[tool] > at_once[tool]], kitchen)
    if len(recipe.steps) + len(repeated) * (batches - 1) > limits.STEPS_IN_RECIPE // 2:
        cause = f"{recipe.serves} servings of {recipe.title} would take {batches} batches in this kitchen"
        raise InputError(cause, "Cook fewer servings, or add pans to your kitchen.", file=recipe.path)
    for tool, count in wanted.items():
        is_batched = all(step.id in repeated for step in recipe.steps if tool in step.tools)
        recipe = _in_vessels(
            recipe, tool, min(at_once[tool], ceil(count / batches) if is_batched else count), kitchen
        )
    return replace(_in_batches(recipe, repeated, batches, wanted) if repeated else recipe, holds={})


def batches_of(recipe: Recipe) -> int:
    """How many batches a fitted recipe is cooked in."""
    numbers = (step.id.rpartition("~")[2] for step in recipe.steps if "~" in step.id)
    return 1 + max((int(number) for number in numbers if number.isdecimal()), default=0)


def _companions(recipe: Recipe, vessel: str, kitchen: Kitchen) -> list[str]:
    """The burner or shelf under a vessel and the lid on it, of which a second vessel needs its own."""
    lists = [step.tools for step in recipe.steps if not step.preheat]
    lists += [step.reheat.tools for step in recipe.steps if step.reheat]
    return [
        tool
        for tool in dict.fromkeys(tool for tools in lists if vessel in tools for tool in tools)
        if (kind_of(tool) == "lid" or kitchen.tools[kind_of(tool)].heat)
        and (not label_of(tool) or all(vessel in tools for tools in lists if tool in tools))
    ]


def _at_once(recipe: Recipe, vessel: str, wanted: int, kitchen: Kitchen) -> int:
    """How many can be in use together, beside what the recipe's other steps may hold of the same kinds."""
    own = [vessel, *_companions(recipe, vessel, kitchen)]
    others = {tool for step in recipe.steps for tool in step.tools if tool not in own and label_of(tool)}
    most = min(wanted, _MOST_SIDE_BY_SIDE)
    for kind in map(kind_of, own):
        tool, rivals = kitchen.tools[kind], [other for other in others if kind_of(other) == kind]
        places = tool.shelves if tool.shelves > 1 else tool.count
        most = min(most, places // (1 + len(rivals)))
    return max(1, most)


def _copy(tool: str, mark: object, soil: str) -> str:
    return f"{kind_of(tool)}:{label_of(tool) or soil}{COPY_MARK}{mark}"


def _in_vessels(recipe: Recipe, vessel: str, count: int, kitchen: Kitchen) -> Recipe:
    if count == 1:
        return recipe
    own = [vessel, *_companions(recipe, vessel, kitchen)]
    name = kind_of(vessel).replace("-", " ")
    several = f"{count} {name}{'es' if name.endswith(('sh', 'ch', 's')) else 's'}"
    advice = f"Use {several}, and share everything evenly."

    def more(tools: tuple[str, ...], step: str) -> tuple[str, ...]:
        copies = (
            _copy(tool, number, step) for tool in tools if tool in own for number in range(2, count + 1)
        )
        return (*tools, *copies)

    steps, is_told = [], False
    users = {step.id for step in recipe.steps if vessel in step.tools}
    for step in side_by_side(recipe.steps, users, count):
        changed = replace(step, empties=more(step.empties, step.id))
        if step.id in users:
            says = not is_told or not label_of(vessel)
            adds = step.ingredients and step.skill != "plate"
            reminder = (f"These amounts are for the {several} together.",) if adds else ()
            remarks = (*((advice,) if says else reminder), *step.remarks)
            changed, is_told = replace(changed, tools=more(step.tools, step.id), remarks=remarks), True
        if step.reheat and vessel in step.reheat.tools:
            again = replace(
                step.reheat, do=f"{step.reheat.do} {advice}", tools=more(step.reheat.tools, "reheat")
            )
            changed = replace(changed, reheat=again)
        steps.append(changed)
    return replace(recipe, steps=tuple(steps))


def _with_all_it_borrows(recipe: Recipe, recipes: Sequence[Recipe]) -> Recipe:
    """Where the roast took two tins, the gravy gets the juices of both."""
    for tool, lender in recipe.borrows.items():
        owner = next(one for one in recipes if one.id == owner_of(tool, recipe, recipes))
        held = dict.fromkeys(name for step in owner.steps for name in step.tools)
        copies = [
            name for name in held if name.startswith(tool + COPY_MARK) and "batch" not in name[len(tool) :]
        ]
        taker = next((step for step in recipe.steps if tool in (*step.tools, *step.empties)), None)
        if copies and taker and lender == owner.id:
            first = f"Scrape the other {kind_of(tool).replace('-', ' ')} into the first."
            more = tuple(copy for copy in copies if copy not in (*taker.tools, *taker.empties))
            told = replace(taker, do=f"{first} {taker.do}", tools=(*taker.tools, *more)) if more else taker
            steps = tuple(told if step is taker else step for step in recipe.steps)
            recipe = replace(recipe, steps=steps, borrows={**recipe.borrows, **dict.fromkeys(copies, lender)})
    return recipe


def _repeated(recipe: Recipe, vessels: Sequence[str], kitchen: Kitchen) -> set[str]:
    """The steps of one batch: those at these vessels, those that cannot wait for them, and all between."""
    earlier = earlier_steps(recipe.steps)
    steps = [step for step in recipe.steps if not step.preheat]
    found = {step.id for step in steps if not {*step.tools, *step.empties}.isdisjoint(vessels)}
    while True:
        inside = [step for step in steps if step.id in found]
        lit = {t for step in inside for t in step.tools if label_of(t) and kitchen.tools[kind_of(t)].heat}
        tied = {
            step.id
            for step in steps
            if not found.isdisjoint(step.within)
            or any(other.within.get(step.id, _PATIENT) < _PATIENT for other in inside)
            or not lit.isdisjoint((*step.tools, *step.empties))
            or (not found.isdisjoint(earlier[step.id]) and any(step.id in earlier[name] for name in found))
        }
        if tied <= found:
            return found
        found |= tied


def _in_batches(recipe: Recipe, repeated: set[str], count: int, vessels: Iterable[str]) -> Recipe:
    """The last batch keeps the steps' ids and tools, so that whatever follows them follows it."""
    part = scale_recipe(replace(recipe, serves=count), 1)
    outside = {tool for step in recipe.steps if step.id not in repeated for tool in step.tools}
    outside |= recipe.borrows.keys()
    earlier = earlier_steps(recipe.steps)
    turn: dict[str, list[str]] = {}  # A vessel's first steps wait until the batch before is done with it.
    for vessel in vessels:
        users = {step.id for step in recipe.steps if vessel in step.tools} & repeated
        turn |= {name: sorted(users) for name in users if users.isdisjoint(earlier[name])}
    ends = last_steps(recipe) if recipe.serve_within is not None else []
    prepared = {step.id for step in recipe.steps if step.id not in repeated and not step.preheat}
    batches = [
        _of_batch(step, _Batch(number, count, repeated, outside), turn, prepared, ends)
        for number in range(1, count + 1)
        for step in part.steps
        if step.id in repeated
    ]
    before = [
        step for step in recipe.steps if step.id not in repeated and repeated.isdisjoint(earlier[step.id])
    ]
    rest = [step for step in recipe.steps if step.id not in repeated and step not in before]
    return replace(recipe, steps=(*before, *batches, *rest))


class _Batch:
    def __init__(self, number: int, count: int, repeated: set[str], outside: set[str]) -> None:
        self.number, self.count, self.repeated, self._outside = number, count, repeated, outside

    def id(self, step: str, back: int = 0) -> str:
        number = self.number - back
        return f"{step}~{number}" if step in self.repeated and number < self.count else step

    def tools(self, tools: tuple[str, ...]) -> tuple[str, ...]:
        """What only this batch uses is its own. The bowl that all batches draw from is not."""
        return tuple(
            _copy(tool, f"batch {self.number}", "")
            if label_of(tool) and tool not in self._outside and self.number < self.count
            else tool
            for tool in tools
        )


def _of_batch(
    step: Step, batch: _Batch, turn: Mapping[str, Sequence[str]], prepared: set[str], ends: Sequence[str]
) -> Step:
    is_first = batch.number == 1
    previous = () if is_first else (batch.id(name, back=1) for name in (step.id, *turn.get(step.id, ())))
    remarks = [f"This is batch {batch.number} of {batch.count}."]
    if not prepared.isdisjoint(step.after):
        share = _SHARES.get(batch.count, f"1/{batch.count}")
        remarks.append(
            f"Take {share} of what you have prepared." if batch.number < batch.count else "Use the rest."
        )
    if step.id in ends and batch.number < batch.count:
        remarks.append("Serve it now, or cover it and keep it warm until the last is done.")
    return replace(
        step,
        id=batch.id(step.id),
        after=tuple(dict.fromkeys((*map(batch.id, step.after), *previous))),
        within={
            batch.id(name): gap for name, gap in step.within.items() if is_first or name in batch.repeated
        },
        needs=step.needs if is_first else tuple(replace(need, within=None) for need in step.needs),
        tools=batch.tools(step.tools),
        empties=batch.tools(step.empties),
        reheat=step.reheat and replace(step.reheat, tools=batch.tools(step.reheat.tools)),
        remarks=(*remarks, *step.remarks),
    )
