"""Making the choice before a meal, in words."""

from __future__ import annotations

from dataclasses import replace
from datetime import datetime, timedelta
from functools import partial
from pathlib import Path

from assistant.planning.dinner_time import parse_dinner_time
from assistant.planning.request import DEFAULT_USER
from assistant.talk.choice import Choice
from assistant.talk.handlers.dishes import MOST_OFFERED, Dishes, NamedDish
from assistant.talk.intent import Intent, Kind
from assistant.talk.language import Language
from assistant.talk.saying.turn import Turn
from assistant.talk.understanding.picking import stems
from recipes import limits
from recipes.errors import InputError
from recipes.lexicon.families import avoided_as, families, is_known
from recipes.lexicon.foods import known_foods, usual_name
from recipes.library.search import unsure_foods


class Chooser:
    def __init__(self, turn: Turn, dishes: Dishes) -> None:
        self._turn, self._words, self._dishes = turn, turn.words, dishes

    def change(self, choice: Choice, intent: Intent, now: datetime, host: str) -> Choice:
        """The choice after an intent that `chooses`. `host` cooks where no one has been named."""
        name = intent.subject
        others = tuple(user for user in choice.users if user.casefold() != name.casefold())
        match intent.kind:
            case Kind.COOK_IS:
                self._turn.tell("choice.hello", name=name)
                return (
                    choice if len(others) < len(choice.users) else replace(choice, users=(name, *others[1:]))
                )
            case Kind.COOK_JOINS if not name:
                self._turn.tell("choice.name_cook")
                return choice
            case Kind.COOK_JOINS:
                named = (name, intent.target)
                users = tuple(dict.fromkeys(named if intent.every else (*(others or (host,)), name)))
                users = users[: limits.COOKS]
                names = [self._words.say("choice.you") if user == DEFAULT_USER else user for user in users]
                self._turn.tell("choice.cooks", names=self._words.language.join(names))
                return replace(choice, users=users)
            case Kind.WASH_LATER:
                self._turn.tell("choice.wash_later")
                return replace(choice, wash_later=True)
            case Kind.DISH_DROP:
                dropped = {
                    dish.id for dish in self._dishes.settle(intent, self.chosen(choice), "choice.not_chosen")
                }
                return replace(choice, dishes=tuple(dish for dish in choice.dishes if dish not in dropped))
        return self._timed(self._sized(self._with_dishes(choice, intent), intent), intent, now)

    def chosen(self, choice: Choice) -> list[NamedDish]:
        titles = {dish.id: dish.title for dish in (*self._dishes.menus(), *self._dishes.all())}
        return [NamedDish(name, titles.get(name) or Path(name).stem) for name in choice.dishes]

    def describe(self, choice: Choice, now: datetime) -> str:
        """The choice so far, in one sentence."""
        words = self._words
        parts = [words.dishes([dish.title for dish in self.chosen(choice)]) or words.say("choice.no_dishes")]
        if choice.serves:
            parts.append(words.say("choice.serves", count=choice.serves))
        if choice.serve_at:
            parts.append(words.say("choice.at", clock=words.clock(choice.serve_at, now)))
        return words.say("choice.is", parts=", ".join(parts))

    def suggest(self, intent: Intent) -> None:
        """Name some dishes that fit a time, or hold some foods and not others."""
        words, language = self._words, self._words.language
        said, avoided = self._conditions(intent.subject)
        wanted = [word for word in said if stems(word, language) and word not in language.lists["quick"]]
        search = partial(self._dishes.library.search, within=intent.seconds, avoided=avoided)
        entries = search(" ".join(wanted)) or search(wanted=wanted)
        if not language.lists["quick"].isdisjoint(said):
            entries.sort(key=lambda entry: entry.seconds)
        elif intent.seconds:
            entries.sort(key=lambda entry: -entry.seconds)
        entries.sort(key=lambda entry: bool(unsure_foods(entry, avoided)))
        for food in avoided:
            if not is_known(food):
                self._turn.tell("choice.unknown_food", name=food)
        for entry in entries[:MOST_OFFERED]:
            if unsure := unsure_foods(entry, avoided):
                self._turn.tell("choice.unsure", foods=language.join(unsure), dish=words.dish(entry.title))
        offers = [
            (words.dish(one.title), Intent(Kind.CHOOSE, subject=one.id)) for one in entries[:MOST_OFFERED]
        ]
        if offers:
            key = "choice.many" if entries[MOST_OFFERED:] else "choice.few"
            self._turn.ask_which(key, offers, count=len(entries))
        else:
            self._turn.tell("choice.none_fit")

    def _conditions(self, subject: str) -> tuple[list[str], list[str]]:
        """The words that a dish should have, and the foods that it must not."""
        lists = self._words.language.lists
        wanted: list[str] = []
        avoided: list[str] = []
        into = wanted
        for word in subject.split():
            if word in lists["withouts"] or word in lists["withs"]:
                into = wanted if word in lists["withs"] else avoided
            elif word in lists["frees"]:
                avoided += [into.pop()] if into else []
                while wanted and avoided_as(wanted[-1]) in families():  # "Gluten and dairy free".
                    avoided.append(wanted.pop())
            elif word.isalpha() and not any(word in lists[name] for name in ("small", "ands", "searching")):
                if into and usual_name(name := f"{into[-1]} {word}") in (*known_foods(), *families()):
                    into[-1] = name
                else:
                    into.append(word)
        return wanted, avoided

    def _with_dishes(self, choice: Choice, intent: Intent) -> Choice:
        kept = () if intent.every else choice.dishes
        if not intent.subject:
            return replace(choice, dishes=kept)
        menus = self._dishes.named(intent.subject, self._dishes.menus())
        dishes = self._dishes.all()
        is_title = any(menu.title.casefold() == intent.subject.casefold() for menu in menus)
        among = menus if is_title or (menus and not self._dishes.named(intent.subject, dishes)) else dishes
        found = self._dishes.settle(intent, among, "choice.unknown_dish")
        ids = [one for dish in found for one in self._dishes.ids_of(dish.id)]
        names = tuple(dict.fromkeys((*kept, *ids)))
        needed = self._dishes.needed_beside(names) if ids else []
        if needed:
            self._turn.tell("choice.needs", needed=self._words.dishes([one.title for _, one in needed]))
        return replace(choice, dishes=(*names, *(name for name, _ in needed))) if ids else choice

    def _sized(self, choice: Choice, intent: Intent) -> Choice:
        if intent.number is None:
            return choice
        if not 1 <= intent.number <= limits.SERVINGS:
            self._turn.tell("choice.bad_servings", most=limits.SERVINGS)
            return choice
        return replace(choice, serves=int(intent.number))

    def _timed(self, choice: Choice, intent: Intent, now: datetime) -> Choice:
        if intent.seconds:
            return replace(choice, serve_at=now + timedelta(seconds=min(intent.seconds, limits.SECONDS)))
        if ":" in intent.target:
            try:
                return replace(choice, serve_at=moment_of(intent.target, now, self._words.language))
            except InputError:
                self._turn.tell("choice.bad_time")
                return choice
        return replace(choice, serve_at=None) if intent.kind is Kind.SERVE_AT else choice


def moment_of(text: str, now: datetime, language: Language) -> datetime:
    """The next moment that fits a time such as "7:30", with any words for its day and its half."""
    said = text.split()
    marks = {language.file("speech")["clock"]["words"].get(word) for word in said}
    if not (clock := next((word for word in said if ":" in word), "")):
        raise InputError("no time of day is named", "Say one such as half past seven.")
    hour = int(clock.partition(":")[0])
    halves = [half for half in ("am", "pm") if half in marks] or ["am", "pm"]
    if not 0 < hour <= 12:
        halves = [""]
    elif "tomorrow" in marks and halves[1:]:
        halves = ["am" if 9 < hour < 12 else "pm"]
    day = "tomorrow " * ("tomorrow" in marks)
    return min(parse_dinner_time(f"{day}{clock}{half}", now) for half in halves)
