"""Order that the words state or leave in doubt, though no food is seen to pass from step to step."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import takewhile

from recipes.importing.building.flow.routing import Route
from recipes.importing.building.flow.worktop import Worktop
from recipes.importing.building.graph import Batch, StepNode
from recipes.importing.reading.actions import Action
from recipes.importing.reading.mentions import Food
from recipes.importing.reading.roles import WordRole
from recipes.lexicon.dishes import PRODUCE_KINDS
from recipes.lexicon.verbs import COOKING_ACTS, Act

_CONDITIONS = frozenset({"when", "once"})
_IN_SEQUENCE = _CONDITIONS | {"after", "finally", "lastly", "before", "afterwards", "last"}
_FINISHING = (Act.PREPARE, Act.SHAPE, Act.REST, Act.REMOVE)
_GARNISHES = PRODUCE_KINDS | {"cheese", "nut"}
_SELF_CONTAINED = frozenset({Act.PREPARE, Act.LINE, Act.HEAT, Act.BOIL, Act.COOK})


class WrittenOrder:
    def __init__(self, worktop: Worktop, actions: Sequence[Action]) -> None:
        self.worktop = worktop
        cooking = (action.source for action in actions if action.act in COOKING_ACTS)
        self.last_cooking = max(cooking, default=len(actions))

    def needed_by(self, action: Action, route: Route, previous: StepNode | None) -> Iterator[StepNode | None]:
        """The steps that an action must wait for, besides those whose food it takes."""
        batches = [*self._spoken_of(action), *self._unnamed(action, route)]
        yield from (batch.last for batch in batches)
        if previous and not action.is_alongside and self._follows_on(action, route, previous):
            yield previous

    def _spoken_of(self, action: Action) -> Iterator[Batch]:
        """The batch of every food that is named, even in passing, but for "while the rice cooks"."""
        for part in action.parts:
            is_meanwhile = any(token.word in ("while", "whilst") for token in part.clause.tokens)
            for food in part.foods:
                is_passing = food.role is WordRole.ASIDE or part.clause.is_remark
                if (
                    food.is_new
                    or food.is_further
                    or (is_passing and (is_meanwhile or food.is_staple or food.is_made))
                ):
                    continue
                holder = None if food.is_staple else self.worktop.holder_of(food)
                yield from self.worktop.meant_by(food) or filter(None, [holder])

    def _unnamed(self, action: Action, route: Route) -> Iterator[Batch]:
        """The batches that may be meant where we cannot tell which one is."""
        worktop = self.worktop
        if route.implied and not action.is_alongside and worktop.current:
            yield worktop.current
            if action.act is not Act.PREPARE:  # "Put in a bowl" may mean all that has just been cut up.
                yield from takewhile(lambda batch: batch.is_heap, worktop.batches)
        is_finishing = Act.SERVE in action.acts or action.main.clause.name in ("rest", "carve")
        if is_finishing and route.target and route.target.has_raw_flesh:
            # It has been cooked under a name that we did not know.
            yield from filter(None, [worktop.latest(lambda batch: batch.is_cooked)])
        conditions = [food for food in action.first.foods if food.role is WordRole.CONDITION]
        if not _CONDITIONS.isdisjoint(action.first.clause.lead) and not any(
            map(worktop.meant_by, conditions)
        ):
            yield from filter(None, [worktop.latest(lambda batch: batch.is_cooked)])
        brought = [
            food for food in action.foods if food.is_made and food.role in (WordRole.OBJECT, WordRole.WITH)
        ]
        if (
            route.target
            and action.act in (Act.ADD, Act.MOVE, Act.MIX)
            and not all(map(worktop.meant_by, brought))
        ):
            others = (batch for batch in worktop.batches if batch.vessel and not batch.is_waiting)
            yield from [batch for batch in others if batch is not route.target][:1]

    def _follows_on(self, action: Action, route: Route, previous: StepNode) -> bool:
        first = action.first
        if not action.main.clause.verb or not _IN_SEQUENCE.isdisjoint(first.clause.lead):
            return True
        if route.vessel and "the" in route.vessel.before and previous.batch and previous.batch.is_cooked:
            return True  # "Put the tin on the hob" may mean the one that the roast has just left.
        if action.act not in _SELF_CONTAINED and previous.action.act is not Act.LINE:
            starts_on_nothing = route.target is None and not action.foods
            if starts_on_nothing or not first.clause.starts_sentence:
                return True
        return any(self._may_be_the_dish(food, action) for food in first.objects)

    def _may_be_the_dish(self, food: Food, action: Action) -> bool:
        """Whether a food that seems new may be another word for what has been made: "Slice the bread"."""
        if food.is_new or food.is_staple:
            return False
        is_late = (
            action.source >= self.last_cooking and action.act in _FINISHING and food.kind not in _GARNISHES
        )
        return food.is_unlisted or (is_late and not self.worktop.meant_by(food))
