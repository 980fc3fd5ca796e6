"""How much of something, and what goes in. No amount is ever made up."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import takewhile

from assistant.talk.intent import Intent
from assistant.talk.saying.wording import Wording
from assistant.talk.understanding.picking import pick, shared, split_list, stems, with_families
from recipes.amounts import Amount, add_up, parse_ingredient
from recipes.lexicon.words import plural
from recipes.recipe import Recipe, Step


@dataclass(frozen=True, slots=True)
class Foods:
    words: Wording
    recipes: Sequence[Recipe]
    step: Step | None = None
    """The step in hand."""
    ahead: Sequence[tuple[Recipe, Step]] = ()
    """The steps to come, in order."""

    def amount(self, intent: Intent) -> str:
        language = self.words.language
        said = intent.subject.split()
        named = list(takewhile(lambda word: word not in language.lists["prepositions"], said))
        if not self._food_stems(" ".join(named)):
            named = said
        dishes = self._dishes(" ".join(said[len(named) :]))
        parts = [part for part in split_list(" ".join(named), language) if self._food_stems(part)]
        if not parts:
            return self.ingredients(Intent(intent.kind))
        return " ".join(self._amount_of(part, dishes, in_all=intent.every) for part in parts)

    def ingredients(self, intent: Intent) -> str:
        words = self.words
        named = self._dishes(intent.subject, wholly=True)
        if intent.every or named or not (self.step or self.ahead):
            return " ".join(map(self._of_dish, named or self.recipes))
        steps = [*filter(None, [self.step]), *(step for _, step in self.ahead)]
        if about := pick(
            intent.subject, [(step.do, step) for step in steps if step.ingredients], words.language
        ):
            return words.say("food.list", amounts=words.ingredients(about[0].ingredients))
        wants_next = not words.language.lists["nexts"].isdisjoint(intent.subject.split())
        if self.step and self.step.ingredients and not wants_next:
            return words.say("food.list", amounts=words.ingredients(self.step.ingredients))
        coming = next(((recipe, step) for recipe, step in self.ahead if step.ingredients), None)
        parts = []
        if self.step and self.step.ingredients:
            parts.append(words.say("food.now", amounts=words.ingredients(self.step.ingredients)))
        elif not wants_next or not coming:
            parts.append(words.say("food.nothing"))
        if coming:
            amounts = words.ingredients(coming[1].ingredients)
            parts.append(words.say("food.next", amounts=amounts, dish=words.brief(coming[0], self.recipes)))
        return " ".join(parts)

    def _of_dish(self, recipe: Recipe) -> str:
        words = self.words
        amounts = words.language.join(self._totals(recipe.all_ingredients))
        return words.say(
            "food.dish" if amounts else "food.unlisted", dish=words.dish(recipe.title), amounts=amounts
        )

    def _amount_of(self, said: str, dishes: Sequence[Recipe], *, in_all: bool) -> str:
        words = self.words
        lines = self._lines_of(said, [line for one in dishes or self.recipes for line in one.all_ingredients])
        if not lines:
            name = " ".join(word for word in said.split() if self._food_stems(word))
            return words.say("food.absent_from" if dishes else "food.absent", name=name)
        total = words.language.join(self._totals(lines))
        if not any(parse_ingredient(line).amount for line in lines):
            return words.say("food.unstated", amounts=total)
        here = [line for line in self.step.ingredients if line in lines] if self.step else []
        if dishes:
            return words.say("food.for", amounts=total, dish=words.dishes([one.title for one in dishes]))
        if in_all or not (self.step or self.ahead):
            return words.say("food.in_all", amounts=total)
        rest = f" {words.say('food.meal_takes', amounts=total)}" if len(lines) > max(1, len(here)) else ""
        if here:
            return words.say("food.here" if rest else "food.list", amounts=words.ingredients(here)) + rest
        for recipe, step in self.ahead:
            if later := [line for line in step.ingredients if line in lines]:
                dish = words.brief(recipe, self.recipes)
                return words.say("food.later", amounts=words.ingredients(later), dish=dish) + rest
        return words.say("food.none_now", amounts=total)

    def _lines_of(self, said: str, lines: Sequence[str]) -> list[str]:
        """The lines for a food: olive oil is found by "oil" and "good olive oil", not by "sesame oil"."""
        wanted = self._food_stems(said)
        foods = {line: stems(parse_ingredient(line).food, self.words.language) for line in lines}
        fitting = [line for line in lines if shared(wanted, foods[line]) == len(wanted)]
        by_head = [line for line in fitting if shared(foods[line][-1:], wanted)]
        within = [line for line in lines if foods[line] and shared(foods[line], wanted) == len(foods[line])]
        exact = [line for line in fitting if len(foods[line]) == len(wanted)]
        at_hand = [foods[line] for line in by_head if self.step and line in self.step.ingredients]
        closest = [line for line in by_head if foods[line] in at_hand] if at_hand else exact
        broader = [line for line in within if shared(wanted[-1:], foods[line])]
        return closest or by_head or fitting or broader or self._lines_with(wanted, lines)

    def _lines_with(self, wanted: Sequence[str], lines: Sequence[str]) -> list[str]:
        """Those that have these stems anywhere, as a unit ("cloves") or as a family ("pasta")."""
        language = self.words.language
        own = {line: with_families(stems(line, language), language) for line in lines}
        return [line for line in lines if shared(wanted, own[line]) == len(wanted)]

    def _totals(self, lines: Sequence[str]) -> list[str]:
        """Each food once, with its amounts added up."""
        by_food: dict[tuple[str, ...], list[str]] = {}
        for line in lines:
            item = parse_ingredient(line)
            plain = item.amount and not item.size and not item.per_person
            by_food.setdefault(stems(item.food, self.words.language) if plain else (line,), []).append(line)
        said: list[str] = []
        for same in by_food.values():
            items = [parse_ingredient(line) for line in same]
            if len(same) == 1 or items[0].size or items[0].per_person or not items[0].amount:
                said += map(self.words.ingredient, same if items[0].amount else same[:1])
                continue
            food = items[0].food
            *others, last = add_up([item.amount for item in items if item.amount], food)
            said += [self.words.amount(total) if total.unit else self._of(total, food) for total in others]
            said.append(self._of(last, food))
        return said

    def _of(self, total: Amount, food: str) -> str:
        return self.words.amount(total, plural(food) if total.unit is None and total.most > 1 else food)

    def _food_stems(self, said: str) -> list[str]:
        language = self.words.language
        others = language.stems("verbs") | language.stems("measures") | language.stems("tools")
        return [
            stem for stem in stems(said, language) if stem not in others or stem in language.stems("foods")
        ]

    def _dishes(self, said: str, *, wholly: bool = False) -> list[Recipe]:
        return pick(
            said, [(recipe.title, recipe) for recipe in self.recipes], self.words.language, wholly=wholly
        )
