"""The batches that stand about at one moment, and which of them a word points to."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from recipes.importing.building.graph import Batch, Held
from recipes.importing.reading.mentions import Food, NamedTool
from recipes.importing.reading.roles import WordRole
from recipes.lexicon.dishes import DRESSINGS, GROUPS, MADE
from recipes.lexicon.tools import OVENWARE
from recipes.lexicon.verbs import GRAMMAR, SMALL_WORDS, Act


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

    def host(self, but: Sequence[Batch] = ()) -> Batch | None:
        """The batch that things were last put into, which a heap on the board is not."""
        others = (batch for batch in self.batches if batch not in but and not batch.is_lined)
        return next((batch for batch in others if not batch.is_heap and not _is_put_away(batch)), None)

    def ready_pan(self, *, wet: bool) -> Batch | None:
        """Boiling water, or else a pan that is hot or has just been emptied."""
        waiting = (batch for batch in self.batches if batch.is_waiting and batch.is_wet == wet)
        heated = (batch for batch in waiting if batch.vessel and batch.vessel.was_heated)
        return next((batch for batch in heated if not batch.is_in_ovenware), None)

    def lined_tin(self) -> Batch | None:
        """One that was lined just now."""
        return next((batch for batch in self.batches[:1] if batch.is_lined), None)

    def is_fresh(self, food: Food) -> bool:
        """Whether a name brings in a food that is in no batch yet."""
        return not food.is_made and (food.is_new or not food.is_group) and not self.meant_by(food)

    def meant_by(self, food: Food) -> list[Batch]:
        """The batches that a name points to; none if it brings in a new food, or if we cannot tell."""
        if food.said in ("mixtures", "mixes"):
            return [batch for batch in self.batches if batch.vessel and not batch.is_waiting][:2]
        if food.is_made:
            found = self._made(food)
        elif food.is_new or food.is_further:
            loose = [batch for batch in self.batches if not batch.vessel and food.key in batch.foods]
            spare = (batch for batch in loose if batch.is_heap or not batch.is_cooked)
            found = next((batch for batch in spare if not (food.is_staple and batch.substance)), None)
        elif food.is_staple and food.key in GROUPS and not food.is_group:
            found = None
        elif food.is_staple:
            found = self._staple(food)
        else:
            found = self.holder_of(food) or self.latest(lambda batch: food.key in batch.names)
        return [found] if found else self._group(food)

    def with_vessel(self, named: NamedTool, brought: Batch | None = None) -> Batch | None:
        """The batch in "the pan". It is another than the one that is brought to it, if there is another."""
        if named.is_new:
            return None
        alike = [batch for batch in self.batches if batch.vessel and _is_called(batch.vessel, named)]
        if not {"prepared", "greased", "lined", "buttered"}.isdisjoint(named.before):
            alike = [batch for batch in alike if batch.is_waiting and not batch.is_cooked]
        return min(alike, key=lambda batch: batch is brought, default=None)

    def _staple(self, food: Food) -> Batch | None:
        """Butter is in many a bowl, so it points to one only as "the melted butter", or if alone there."""
        if food.key == "water" and "boiling" in food.before:
            return self.latest(_is_boiling_water)
        is_worked = not GRAMMAR["worked"].isdisjoint(food.before)
        holder = self.holder_of(food)
        if not holder or (food.key == "water" and not holder.is_waiting):
            return None
        if "reserved" in food.before and holder.heat and holder.substance:
            return None
        if holder.is_heap:
            return holder
        is_alone = len(holder.foods) <= 3 and not holder.substance and food.kind != "seasoning"
        is_alone |= food.kind == "liquid" and next(iter(holder.foods)) == food.key
        is_kept_hot = food.key == "stock" and holder.is_on_stove
        is_meant = is_worked or (is_alone and ("the" in food.before or food.kind == "dry" or is_kept_hot))
        return holder if is_meant and not holder.is_in_ovenware else None

    def _made(self, food: Food) -> Batch | None:
        if food.before[:1] in (("a",), ("an",)) and "of" not in food.before:
            return None  # "Thin to a smooth sauce" makes one.
        describing = [word for word in (*food.before, *food.words[:-1]) if word not in SMALL_WORDS]
        for word in reversed(describing):
            if group := word in GROUPS and self._of_group(word):
                return group[0]
            for batch in self.batches:
                if any(word in key.split() for key in (*batch.foods, *batch.names)):
                    return batch
        if food.key not in ("mixture", "mix") and (
            named := self.latest(lambda batch: food.key in (*batch.names, *batch.parts))
        ):
            return named
        if food.key in DRESSINGS:
            return self.latest(_may_be_dressing)
        kinds = MADE.get(food.key) or MADE.get(food.words[0], frozenset())
        fitting = [b for b in self.batches if kinds & b.kinds and not b.is_waiting and not b.is_starch]
        if "liquid" in kinds and food.role is WordRole.PLACE:  # "Stir it into the sauce".
            fitting = sorted([*fitting, *filter(_is_stewing, self.batches)], key=lambda batch: not batch.heat)
        if "dry" in kinds:
            likeliest = [batch for batch in fitting if batch.has_flour]
        elif "vegetable" in kinds:
            likeliest = [batch for batch in fitting if not _may_be_dressing(batch)]
        else:  # A dough has milk in it, and is no stew.
            likeliest = [batch for batch in fitting if batch.is_cooked or not batch.has_flour]
        # "The sauce" may be the bowl in which soy sauce was mixed with other things.
        namesakes = [
            batch
            for batch in self.batches
            if batch.vessel
            and not batch.is_cooked
            and any(key.endswith(f" {food.key}") for key in batch.foods)
        ]
        return next(iter(likeliest or fitting or namesakes), None)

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


def _is_boiling_water(batch: Batch) -> bool:
    return batch.is_hot and not batch.substance and ("water" in batch.foods or batch.appliance == "kettle")


def _may_be_dressing(batch: Batch) -> bool:
    is_mixed = batch.vessel is not None and batch.last is not None and Act.MIX in batch.last.action.acts
    is_thin = 2 * len(batch.substance) <= len(batch.foods) and not batch.has_flour and not batch.is_raw
    return is_mixed and is_thin and not batch.is_cooked and not batch.names


def _is_stewing(batch: Batch) -> bool:
    return batch.is_on_stove and batch.is_wet and bool(batch.substance) and not batch.is_starch


def _is_put_away(batch: Batch) -> bool:
    """A pan that has been emptied, and taken off the heat."""
    return batch.is_cooked and not batch.foods and not batch.heat and not batch.names and batch.is_in("pan")


def _is_called(vessel: Held, named: NamedTool) -> bool:
    """Authors say "the pan" of a saucepan and of a tin, too."""
    kind = vessel.kind
    is_plain_pan = named.word == named.kind == "pan"
    return (
        kind == named.kind
        or vessel.word == named.word != "pan"
        or (is_plain_pan and kind in ("pot", "wok", *OVENWARE))
        or (named.word == "bowl" and kind in ("blender", "food-processor"))
        or (kind in OVENWARE and named.kind in OVENWARE)
        or (not vessel.word and {kind, named.kind} == {"pan", "pot"})
    )
