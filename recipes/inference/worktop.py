"""The batches that stand about at one moment, and which of them a word points to."""

from __future__ import annotations

from collections.abc import Callable

from recipes.inference.graph import Batch
from recipes.inference.mentions import Food, NamedTool
from recipes.inference.vocabulary import GRAMMAR, GROUPS, MADE, SMALL_WORDS

_OVENWARE = ("tin", "tray", "baking-dish")


class Worktop:
    def __init__(self) -> None:
        self.batches: list[Batch] = []
        """The one used last comes first."""
        self.current: Batch | None = None
        """What "it" means."""

    def use(self, batch: Batch) -> None:
        self.batches = [batch, *(other for other in self.batches if other is not batch)]

    def clear(self, batch: Batch) -> None:
        self.batches = [other for other in self.batches if other is not batch]

    def latest(self, fits: Callable[[Batch], object]) -> Batch | None:
        return next(filter(fits, self.batches), None)

    def holder_of(self, food: Food) -> Batch | None:
        return self.latest(lambda batch: food.key in batch.foods)

    def meant_by(self, food: Food) -> list[Batch]:
        """The batches that a name points to; none if it brings in a new food, or if we cannot tell."""
        if food.is_made:
            found = self._made(food)
        elif food.is_new or not GRAMMAR["further"].isdisjoint(food.before):
            found = self.latest(lambda batch: not batch.vessel and food.key in batch.foods)
        elif food.is_staple and food.key in GROUPS and not food.is_group:
            found = None
        elif food.is_staple:
            found = self._staple(food)
        else:
            found = self.holder_of(food) or self.latest(lambda batch: food.key in batch.names)
        return [found] if found else self._group(food)

    def with_vessel(self, named: NamedTool) -> Batch | None:
        """The batch in "the pan"."""
        if named.is_new:
            return None
        alike = [batch for batch in self.batches if batch.vessel and _is_called(batch, named)]
        if not {"prepared", "greased", "lined", "buttered"}.isdisjoint(named.before):
            return next((batch for batch in alike if batch.is_waiting and not batch.is_cooked), None)
        return next(iter(alike), None)

    def _staple(self, food: Food) -> Batch | None:
        """Butter is in many a bowl, so it points to one only as "the melted butter", or if alone there."""
        is_worked = not GRAMMAR["worked"].isdisjoint(food.before)
        holder = self.holder_of(food)
        if not holder or (food.key == "water" and not holder.is_waiting):
            return None
        is_alone = len(holder.foods) <= 3 and not holder.substance and food.kind not in ("seasoning", "spice")
        is_spent = holder.vessel is not None and holder.vessel.kind in _OVENWARE
        is_definite = "the" in food.before or (holder.vessel is None and not food.before)
        return (
            holder
            if not is_spent and (is_worked or (is_alone and (is_definite or food.kind == "dry")))
            else None
        )

    def _made(self, food: Food) -> Batch | None:
        describing = [word for word in (*food.before, *food.words[:-1]) if word not in SMALL_WORDS]
        for word in reversed(describing):
            if word in ("dry", "wet"):
                return next(iter(self._of_group(word)), None)
            if found := self.latest(lambda batch: any(word in key.split() for key in batch.foods)):  # noqa: B023
                return found
        if food.key not in ("mixture", "mix") and (
            named := self.latest(lambda batch: food.key in batch.names)
        ):
            return named
        kinds = MADE[food.key]
        return self.latest(lambda batch: kinds & batch.kinds and not batch.is_waiting and not _is_side(batch))

    def _group(self, food: Food) -> list[Batch]:
        if food.is_group and food.key not in GROUPS:
            return [batch for batch in self.batches if not batch.vessel]
        if food.key not in GROUPS or (food.is_new and not food.is_group):
            return []
        return self._of_group(food.key)

    def _of_group(self, word: str) -> list[Batch]:
        """Every loose heap of "the vegetables", or else the last vessel that has some."""
        having = [batch for batch in self.batches if GROUPS[word] & batch.kinds and not batch.is_waiting]
        if word in ("wet", "liquid"):
            having = [batch for batch in having if not batch.kinds & {"dry"}] or having
        if word == "dry":
            having = [batch for batch in having if not batch.kinds & GROUPS["wet"]] or having
        if word in ("spice", "seasoning", "herb"):
            having = [batch for batch in having if not batch.substance]
        return [batch for batch in having if not batch.vessel] or having[:1]


def _is_called(batch: Batch, named: NamedTool) -> bool:
    """Authors say "the pan" of a saucepan and of a tin, too."""
    assert batch.vessel
    kind = batch.vessel.kind
    is_plain_pan = named.word == named.kind == "pan"
    return (
        kind == named.kind
        or batch.vessel.word == named.word
        or (is_plain_pan and kind in ("pot", "wok", *_OVENWARE))
        or (kind in _OVENWARE and named.kind in _OVENWARE)
        or (not batch.vessel.word and {kind, named.kind} == {"pan", "pot"})
    )


def _is_side(batch: Batch) -> bool:
    """Pasta or rice in its water, which is no sauce."""
    return bool(batch.substance) and all(food.kind in ("pasta", "grain") for food in batch.substance)
