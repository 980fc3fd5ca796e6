"""What holds in any meal: conversions, substitutes and techniques. What the tables lack is not guessed."""

from __future__ import annotations

import math
from dataclasses import dataclass

from assistant.talk.intent import Intent
from assistant.talk.saying.wording import Wording
from assistant.talk.understanding.picking import pick, shared, stems
from recipes.amounts import Amount, Unit, convert, find_unit

_LEAST = 0.12
"""A smaller part of a unit is no use to a cook who did not ask for it."""


@dataclass(frozen=True, slots=True)
class Lore:
    words: Wording

    def conversion(self, intent: Intent, at_hand: list[tuple[Amount, str]]) -> str:
        """An amount in another unit. With none named, those of the step, each with its food."""
        words, unit = self.words, self._unit(intent.target)
        given = at_hand if intent.number is None else self._given(intent, unit)
        answers = [
            self._equals(amount, food, result)
            for amount, food in given
            if unit
            and (result := convert(amount, unit, food))
            and (intent.number is not None or result.quantity >= _LEAST)
        ]
        weighs = unit and unit.is_measure and any(one.unit and one.unit.is_measure for one, _ in given)
        return " ".join(answers) or words.say("lore.depends" if weighs else "lore.no_conversion")

    def substitute(self, intent: Intent) -> str:
        words = self.words
        found = self._look_up("substitutes", intent.subject, by_head=True)
        if not found:
            return words.say("lore.no_substitute")
        wanted = stems(intent.target, words.language)
        if wanted and shared(wanted, stems(found, words.language)) < len(wanted):
            return f"{words.say('lore.unsure_substitute')} {found}"
        return found

    def technique(self, intent: Intent) -> str:
        """Nothing, if the table lacks it."""
        return self._look_up("techniques", intent.subject, by_head=False)

    def _equals(self, amount: Amount, food: str, result: Amount) -> str:
        words, said = self.words, _round(result).rounded()
        key = "lore.equals" if math.isclose(said.quantity, result.quantity) else "lore.about"
        return words.say(key, given=words.amount(amount, food), result=words.amount(said))

    def _look_up(self, table: str, said: str, *, by_head: bool) -> str:
        """The entry whose whole name was said. `by_head`, little else may be: peanut butter is no butter."""
        language = self.words.language
        heard = stems(said, language)
        if by_head:
            heard = tuple(stem for stem in heard if stem not in language.stems("qualities"))
        entries = [
            (name, text)
            for names, text in language.file("lore")[table].items()
            for name in names.split(", ")
            if shared(own := stems(name, language), heard) == len(own)
            and (not by_head or len(own) == len(heard))
        ]
        return next(iter(pick(said, entries, language)), "")

    def _given(self, intent: Intent, target: Unit | None) -> list[tuple[Amount, str]]:
        """The amount and food of "2 cups of flour". Bare degrees are in the scale that is not asked for."""
        lists = self.words.language.lists
        said = [word for word in intent.subject.split() if word not in lists["degrees"]]
        if not said and target and target.dimension == "temperature":
            said = ["°C" if target.system == "us" else "°F"]
        for cut in (2, 1):
            if said[cut - 1 :] and (unit := self._unit(" ".join(said[:cut]), target)):
                food = " ".join(word for word in said[cut:] if word not in lists["small"])
                return [(Amount(intent.number or 0, unit), food)]
        return []

    def _unit(self, said: str, beside: Unit | None = None) -> Unit | None:
        name = self.words.language.table("unit_names").get(said, said)
        return find_unit(said if name == "°C" and beside and beside.is_measure else name)


def _round(amount: Amount) -> Amount:
    whole = amount.quantity >= 10 or (amount.unit and amount.unit.dimension == "temperature")
    return (
        Amount(round(amount.quantity), amount.unit, amount.up_to and round(amount.up_to)) if whole else amount
    )
