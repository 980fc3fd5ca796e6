"""What is kept for another day: notes on dishes, menus, the shopping list, and what was last cooked."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime

from assistant.cookbook.remembered import LONGEST_NOTE, recall, save_menu, set_note
from assistant.cookbook.shopping import add_line
from assistant.home.folders import Home
from assistant.talk.answers.asking import Asking
from assistant.talk.handlers.dishes import Dishes
from assistant.talk.intent import Intent, Kind
from assistant.talk.saying.turn import Question, Turn
from assistant.talk.understanding.picking import split_list
from recipes.recipe import Recipe

_MOST_RECALLED = 4


class Remembering:
    def __init__(self, home: Home, turn: Turn, dishes: Dishes) -> None:
        self._home, self._turn, self._words, self._dishes = home, turn, turn.words, dishes

    def take(self, ask: Asking) -> None:
        intent, recipes = ask.intent, [dish.recipe for dish in ask.where.dishes]
        if intent.kind is Kind.NOTE:
            self._note(ask)
        elif intent.kind is Kind.SAVE_MENU:
            self._save_menu(intent, recipes)
        elif not (items := split_list(intent.subject, self._words.language)):
            self._turn.tell("kept.name_item")
        elif intent.doubtful:
            self._ask("confirm.shop_add", intent, name=self._words.language.join(items))
        else:
            for item in items:
                add_line(self._home, item)
            self._turn.tell("kept.listed", name=self._words.language.join(items))

    def _note(self, ask: Asking) -> None:
        """A note is added to any that the dish has, as far as there is room."""
        intent, dishes = ask.intent, ask.where.dishes
        note = self._words.language.pattern("note_lead").sub("", intent.subject).strip(" .,:")
        # A dish's name alone is sure; an ingredient or the step in hand may point to the wrong one.
        meant = ask.subject.titled or (ask.subject.dishes if ask.subject.is_named else dishes)
        if not note or not dishes:
            self._turn.tell("kept.name_dish" if note else "kept.name_note")
        elif meant[1:]:
            sure = replace(intent, doubtful=False)
            self._turn.ask_which(
                "ask.note_for", [(ask.name(one.recipe), replace(sure, dish=one.recipe.id)) for one in meant]
            )
        elif intent.doubtful:
            self._ask(
                "confirm.note",
                replace(intent, dish=meant[0].recipe.id),
                dish=ask.name(meant[0].recipe),
                text=note,
            )
        else:
            recipe = meant[0].recipe
            old = recall(self._home).notes.get(recipe.id, "")
            both = (
                old if note.casefold() in old.casefold() else "; ".join(filter(None, (old.rstrip("."), note)))
            )
            fits = len(both) <= LONGEST_NOTE
            set_note(self._home, recipe.id, both if fits else note)
            self._turn.tell("kept.noted" if fits else "kept.noted_instead", dish=ask.name(recipe), text=note)

    def _save_menu(self, intent: Intent, recipes: Sequence[Recipe]) -> None:
        if not recipes:
            self._turn.tell("choice.nothing_yet")
        elif not intent.subject:
            self._turn.tell("kept.name_menu")
        elif intent.doubtful:
            self._ask("confirm.save_menu", intent, name=intent.subject)
        else:
            menu = save_menu(self._home, intent.subject.capitalize(), [recipe.id for recipe in recipes])
            self._turn.tell("kept.menu", name=menu.title)

    def _ask(self, key: str, intent: Intent, **values: object) -> None:
        self._turn.ask(Question(self._words.say(key, **values), replace(intent, doubtful=False)))

    def tell_history(self, ask: Asking, now: datetime) -> None:
        """When a dish was last cooked, or else what was cooked last."""
        cooked, words = recall(self._home).last_cooked, self._words
        titles = {dish.id: dish.title for dish in self._dishes.all()}
        named = {dish.id: dish.title for dish in self._dishes.mentioned(ask.subject.text)}
        if ask.subject.titled and not (len(named) == 1 and ask.subject.strangers):
            named = {
                one.recipe.id: one.recipe.title
                for one in ask.subject.titled
                if one.recipe.id in named or len(named) != 1
            } or named
        if not named and ask.has("pointing") and ask.dish:
            named = {ask.dish.recipe.id: ask.dish.recipe.title}
        if latest := next((dish for dish in cooked if dish in named), None):
            self._turn.tell(
                "kept.last_cooked", dish=words.dish(named[latest]), day=self._day(cooked[latest], now)
            )
        elif named or ask.subject.strangers:
            name = words.dish(next(iter(named.values()))) if len(named) == 1 else ask.intent.subject
            self._turn.tell("kept.never_cooked", dish=name or " ".join(ask.subject.strangers))
        elif cooked:
            last = max(cooked.values())
            dishes = [titles.get(dish, dish) for dish, at in cooked.items() if at == last]
            self._turn.tell(
                "kept.last_meal", dishes=words.dishes(dishes[:_MOST_RECALLED]), day=self._day(last, now)
            )
        else:
            self._turn.tell("kept.no_meals")

    def _day(self, second: float, now: datetime) -> str:
        then = datetime.fromtimestamp(second).astimezone()
        days = (now.date() - then.date()).days
        key = "today" if days < 1 else "yesterday" if days == 1 else "days_ago" if days < 28 else "on_date"
        month = self._words.language.table("calendar")["months"].split()[then.month - 1]
        return self._words.say(f"name.{key}", count=days, day=then.day, month=month, year=then.year)
