"""The choice before a meal, its plan, and the start."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from starlette.responses import HTMLResponse

from assistant.cookbook import remembered
from assistant.frontends.agenda import Agenda
from assistant.frontends.sheet import sheet_html
from assistant.frontends.web.routes.asking import Asked
from assistant.frontends.web.views.dishes import chosen_json
from assistant.frontends.web.views.marks import plan_mark
from assistant.frontends.web.views.plan import agenda_json
from assistant.home.settings import load_settings
from assistant.home.store import users
from assistant.home.store.database import reading
from assistant.home.store.habits import Habit
from assistant.planning.dinner_time import parse_dinner_time
from assistant.planning.menu import load_recipes, needed_beside
from assistant.service.turns import FromPhone
from assistant.talk.choice import Choice
from assistant.talk.intent import Intent, Kind
from recipes import limits
from recipes.errors import InputError
from recipes.recipe import Recipe


def choose(asked: Asked) -> None:
    """Change what the request names, and leave the rest to whoever else is choosing."""
    changes, service = _changes(asked), asked.service
    # Only the library's own ids get into the choice, which would take a path as well.
    added = [
        recipe.id
        for name in (asked.texts("add") if asked.has("add") else ())
        for recipe in asked.library.recipes_named(name)
    ]
    added += [name for name, _ in needed_beside(added, asked.home)] if added else []
    dropped = asked.text("drop", "")

    def change(choice: Choice) -> Choice:
        kept = () if asked.flag("afresh") else tuple(dish for dish in choice.dishes if dish != dropped)
        return replace(choice, dishes=tuple(dict.fromkeys((*kept, *added))), **changes)

    if service.snapshot.talk.stage == "cooking":
        raise InputError("a meal is under way", "Finish it first, or add the dish to it.")
    after = FromPhone(lambda snapshot: snapshot.talk.stage == "after")
    service.act(Intent(Kind.CHOOSE), remote=after).result().checked()
    service.choose(change).result().checked()


def _changes(asked: Asked) -> dict[str, Any]:
    changes: dict[str, Any] = {}
    if asked.has("serves"):
        changes["serves"] = asked.number("serves", 1, limits.SERVINGS)
    if asked.has("cooks"):
        changes["users"] = users.checked_names(asked.texts("cooks"))
    if asked.has("serve_at"):
        changes["serve_at"] = parse_dinner_time(when) if (when := asked.text("serve_at").strip()) else None
    if asked.has("wash_later"):
        changes["wash_later"] = asked.flag("wash_later")
    return changes


def start(asked: Asked) -> object:
    """Cook the plan that the page showed, unless someone has changed it since."""
    mark = asked.text("mark")
    shown = FromPhone(lambda snapshot: bool(mark) and not snapshot.talk.meal and plan_mark(snapshot) == mark)
    if not shown.is_current(asked.service.snapshot):  # With no plan, the solver may be far from ready.
        return {"stale": True}
    return {"stale": asked.service.start(remote=shown).result().checked().stale}


def plan(asked: Asked) -> object:
    """The dishes, who may cook them, and the plan: of the meal, or else of the choice."""
    snapshot, known = asked.service.snapshot, remembered.recall(asked.home)
    with reading(asked.home) as connection:
        names = users.names(connection)
    agenda = Agenda.of(snapshot, asked.service.clock())
    if meal := snapshot.talk.meal:
        dishes = [(recipe.id, recipe) for recipe in meal.request.menu.recipes]
    else:
        dishes = [(name, one) for name in snapshot.talk.choice.dishes for one in _readable(asked, name)]
    return {
        "mark": plan_mark(snapshot),
        "dishes": [chosen_json(name, recipe, known) for name, recipe in dishes],
        "missing": [] if meal else list(_missing(asked, [recipe for _, recipe in dishes])),
        "known_cooks": names,
        "host": load_settings(asked.home).user,
        "usual": known.usual._asdict(),
        "agenda": agenda and agenda_json(agenda),
    }


def _missing(asked: Asked, recipes: Sequence[Recipe]) -> Iterator[dict[str, str]]:
    """The library's dishes that the chosen ones need, and the choice lacks."""
    chosen = {recipe.id for recipe in recipes}
    needed = {dish: recipe.title for recipe in recipes for dish in recipe.needed_dishes if dish not in chosen}
    for dish, title in needed.items():
        with suppress(InputError):
            yield {"id": dish, "title": asked.library.get(dish).title, "needed_by": title}


def _readable(asked: Asked, name: str) -> Sequence[Recipe]:
    """A dish that cannot be read is still listed, to be dropped. The preview says what is wrong."""
    with suppress(InputError):
        return load_recipes([name], asked.home, serves=asked.service.snapshot.talk.choice.serves)
    return [Recipe(name, name, ())]


def sheet(asked: Asked) -> object:
    if not (agenda := Agenda.of(asked.service.snapshot, asked.service.clock())):
        raise InputError("there is no plan yet", "Choose some dishes first.")
    return HTMLResponse(sheet_html(agenda, remembered.recall(asked.home).notes))


def keep_as_usual(asked: Asked) -> None:
    choice = asked.service.snapshot.talk.choice
    remembered.set_usual(asked.home, Habit(choice.users, choice.serves))


def keep_menu(asked: Asked) -> None:
    """Save some dishes as a menu, or forget one."""
    if asked.has("forget"):
        remembered.forget_menu(asked.home, asked.text("forget"))
    else:
        remembered.save_menu(asked.home, asked.text("title"), asked.texts("dishes"))
