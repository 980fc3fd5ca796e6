"""Whether what cooks were told could really be done, judged from the view alone."""

from assistant.planning.problem import claims_of
from recipes.recipe import SHARED_SOIL
from solver.analysis.graph import may_share
from tests.assistant.meal.cooking import DISHES


def faults(view, task):
    """What stands in the way of an action that has just been handed out."""
    others = [other for other in view.timeline if other.status != "planned" and other.action != task.action]
    found = [f"{item} is out of use" for item in _taken(task, others) if item in view.out_of_use]
    if task.step:
        over = {o.step.id for o in others if _dish(o) == _dish(task) and o.status in ("done", "skipped")}
        found += [f"{earlier} is not over" for earlier in task.step.after if earlier not in over]
    for item, claim in _taken(task, others).items():
        tool = view.request.menu.kitchen.tools[item[0]]
        holders = list(_holders(view, others, item, task))
        if len(holders) >= tool.shelves or not all(claim and may_share(claim, other) for other in holders):
            found.append(f"{item} is held")
        last = [o for o in others if item in _items(o) and (o.status != "skipped" or not o.step)][-1:]
        if last and not last[0].step and last[0].status in ("in hand", "set aside"):
            found.append(f"{item} is being washed")
        if (
            claim
            and tool.wash
            and last
            and last[0].step
            and _claims(last[0])[item].soil not in (claim.soil, SHARED_SOIL)
        ):
            found.append(f"{item} is dirty")
    return found


def _dish(task):
    return task.recipe and task.recipe.id


def _claims(task):
    claims = [claim for claim in claims_of(task.recipe, DISHES.values()) if task.step.id in claim.users]
    return {
        (claim.tool, task.action.tools[claim.name]): claim
        for claim in claims
        if claim.name in task.action.tools
    }


def _items(task):
    return _claims(task) if task.step else {(task.action.tool, task.action.item): None}


def _taken(task, others):
    """The items that an action takes anew."""
    own = [other for other in others if other.step and _dish(other) == _dish(task)]
    held = [pair for other in own for pair in _claims(other).items()]
    return {item: claim for item, claim in _items(task).items() if (item, claim) not in held}


def _holders(view, others, item, taker):
    for recipe in view.request.menu.recipes:
        begun = {other.step.id: other for other in others if _dish(other) == recipe.id}
        emptied = {*begun, taker.step.id} if _dish(taker) == recipe.id else set(begun)
        for claim in claims_of(recipe):
            users = [begun[user] for user in claim.users if user in begun]
            ended = sum(user.status in ("done", "skipped") for user in users) == len(claim.users)
            here = users and (claim.tool, users[-1].action.tools.get(claim.name)) == item
            moved = item in view.out_of_use
            if here and not moved and not (ended and emptied >= set(claim.emptiers)):
                yield claim
