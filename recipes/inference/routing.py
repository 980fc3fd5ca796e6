"""Which food an action works on, and where that food goes. Where the words leave it open, it is the last."""

from __future__ import annotations

from dataclasses import dataclass, field

from recipes.inference.actions import Action
from recipes.inference.graph import Batch
from recipes.inference.mentions import Food, NamedTool, Role
from recipes.inference.vocabulary import STOVE_ACTS, Act
from recipes.inference.worktop import Worktop

_BRINGING = (Act.ADD, Act.MOVE)
_STARTING = frozenset({Act.PREPARE, Act.DRAIN, Act.LINE, Act.BAKE, Act.REST, Act.SHAPE, *STOVE_ACTS})
_BOILED_APART = frozenset({"pasta", "grain", "egg"})


@dataclass(slots=True)
class Route:
    target: Batch | None
    """None if the action starts a batch."""
    sources: list[Batch] = field(default_factory=list)
    """The batches that go into the target."""
    vessel: NamedTool | None = None
    """A vessel that the target moves into."""


class Router:
    """What one action's words point to."""

    def __init__(self, action: Action, worktop: Worktop, *, opens_section: bool) -> None:
        self.action, self.worktop = action, worktop
        self.first = (action.doings or action.parts)[0]
        self.objects = self._batches(Role.OBJECT)
        self.others = [batch for batch in self._batches(Role.WITH) if batch not in self.objects]
        self.places = self._batches(Role.PLACE)
        self.fresh = [food for food in self._foods(Role.OBJECT) if self._is_fresh(food)]
        self.is_apart = action.is_alongside or opens_section
        names_object = any(self._is_fresh(food) or worktop.meant_by(food) for food in self._own_objects())
        self.implied = None if names_object and not action.has_pronoun else worktop.current

    def route(self) -> Route:
        named = self.action.vessel
        if self.action.act is Act.LINE:
            return self._lining(named)
        if named and self.action.act is not Act.SERVE:
            route = self._to_vessel(named)
        elif self.places and self.first.verb.act is not Act.REMOVE:
            route = Route(self.places[0], self.places[1:])
        else:
            route = self._by_verb()
        moving = [self.implied] if self.implied and self._moves_implied(route) else []
        sources = dict.fromkeys([*moving, *route.sources, *self.objects, *self.others])
        route.sources = [batch for batch in sources if batch is not route.target]
        return route

    def _lining(self, named: NamedTool | None) -> Route:
        lined = self.worktop.latest(lambda batch: batch.last and batch.last.action.act is Act.LINE)
        is_same = lined and (not named or self.worktop.with_vessel(named) is lined)
        return Route(lined) if is_same else Route(None, vessel=named)

    def _to_vessel(self, named: NamedTool) -> Route:
        brought = self.implied or next(iter(self.objects), None)
        if named.role is Role.OBJECT and not self.objects and self.first.vessels:  # "Heat a pan."
            brought = None
        if found := self.worktop.with_vessel(named):
            return Route(self.places[0] if self.places and self.places[0].vessel else found)
        if self.places and self.places[0].vessel and not named.is_new:
            return Route(self.places[0])
        if (
            brought
            and brought.vessel
            and brought.vessel.kind == named.kind
            and not self.action.says("another|separate|clean")
        ):
            return Route(brought)
        if (
            brought
            and self.action.act in STOVE_ACTS
            and (ready := self._ready_pan())
            and ready.vessel
            and ready.vessel.kind == named.kind
        ):
            return Route(ready, [brought])
        return Route(brought, self.places, vessel=named)

    def _by_verb(self) -> Route:
        act = self.first.verb.act
        if any(self._is_fresh(food) and not food.is_staple for food in self._foods(Role.PLACE)):
            return Route(None)  # "Season the chicken with salt."
        if (act in _BRINGING and self.action.act not in (Act.BAKE, Act.REST, Act.SERVE)) or (
            act is Act.ADD and self.fresh
        ):
            return self._bringing()
        if self.action.act in STOVE_ACTS:
            return self._cooking()
        if self.objects:
            return Route(max(self.objects, key=lambda batch: (bool(batch.heat), bool(batch.vessel))))
        if self.implied or not self.fresh:
            return Route(self.worktop.current)
        is_mixture = act is Act.MIX and (
            len(self.fresh) + len(self.others) > 1 or self.first.clause.name not in ("mix", "stir", "combine")
        )
        if self.is_apart or is_mixture or act in _STARTING:
            return Route(None)
        return Route(self._host([]) if act is Act.MIX else self.worktop.current)

    def _bringing(self) -> Route:
        """Where "Add the onions" puts them."""
        if self.is_apart and self.fresh and not self.objects:
            return Route(None)
        conditions = [batch for batch in self._batches(Role.CONDITION) if batch.vessel]
        if conditions and conditions[0] not in self.objects and not self.implied:
            return Route(conditions[0])
        if self.implied and (self.implied.vessel or self.first.verb.covers or self.first.foods):
            has_tin = self.first.verb.act is Act.MOVE or self.first.clause.name == "pour"
            return Route((has_tin and not self.first.foods and self._lined_tin()) or self.implied)
        moving = [batch for batch in self.objects if self._is_whole(batch)]
        if not self.objects and self.first.verb.covers:
            return Route(self.worktop.current)
        host = (moving and self._lined_tin()) or self._host([*moving, *filter(None, [self.implied])])
        return Route(host or self.implied or next(iter(self.objects), self.worktop.current))

    def _cooking(self) -> Route:
        """Which pan "Fry the onions" means."""
        subject = self.implied or max(self.objects, key=lambda batch: bool(batch.heat), default=None)
        if subject and (
            subject.heat or (subject.vessel and subject.vessel.was_heated and not self._ready_pan())
        ):
            return Route(subject)
        foods = self.fresh or (subject.substance if subject else [])
        is_boiled = self.action.act is Act.BOIL or (
            self.action.act is Act.COOK and any(food.kind in ("pasta", "grain") for food in foods)
        )
        ready = self._ready_pan(wet=is_boiled)
        if ready and not (self.action.act is Act.HEAT and (ready.foods or self.is_apart)):
            return Route(ready, [subject] if subject else [])
        host = self._host([])
        stays_apart = (
            self.is_apart
            or self.action.act is Act.HEAT
            or (is_boiled and any(food.kind in _BOILED_APART or food.key == "water" for food in foods))
        )
        if host and host.is_on_stove and not stays_apart and not host.is_waiting and host.is_wet == is_boiled:
            return Route(host, [subject] if subject else [])
        return Route(subject)

    def _moves_implied(self, route: Route) -> bool:
        """Whether the food in hand goes along, as in "Pour over the pasta"."""
        if self.first.verb.covers and any(food.role is Role.WITH for food in self.first.foods):
            return False
        if self.implied and not self.implied.vessel:
            return route.target is not None
        return self.first.verb.act in (*_BRINGING, Act.SERVE, Act.MIX, Act.SHAPE, *STOVE_ACTS) and not any(
            tool.role is Role.OBJECT for tool in self.first.vessels
        )

    def _host(self, but: list[Batch]) -> Batch | None:
        """The batch that things were last put into."""
        return self.worktop.latest(
            lambda batch: (
                batch not in but
                and batch.last
                and batch.last.action.act is not Act.LINE
                and (batch.vessel or batch.last.action.act not in (Act.PREPARE, Act.DRAIN))
            )
        )

    def _ready_pan(self, *, wet: bool = False) -> Batch | None:
        return self.worktop.latest(
            lambda batch: (
                batch.is_waiting and batch.vessel and batch.vessel.was_heated and batch.is_wet == wet
            )
        )

    def _lined_tin(self) -> Batch | None:
        latest = self.worktop.batches[0] if self.worktop.batches else None
        return latest if latest and latest.last and latest.last.action.act is Act.LINE else None

    def _is_whole(self, batch: Batch) -> bool:
        """Whether the words name a batch, and not just one food that is in the pot already."""
        named = [food for food in self._foods(Role.OBJECT) if batch in self.worktop.meant_by(food)]
        is_named = any(food.is_made or food.is_group for food in named)
        return (
            is_named
            or not batch.is_on_stove
            or len(named) * 2 > len(batch.substance)
            or batch is not self.worktop.current
        )

    def _own_objects(self) -> list[Food]:
        """What the first verb with an object works on: in "Peel and dice the onion", the onion."""
        for part in self.action.doings:
            is_bare = (
                not part.foods
                and not part.tools
                and len(part.clause.tokens) <= 2
                and part.verb.act in (Act.PREPARE, Act.DRAIN, Act.MIX, Act.ADD)
            )
            if not is_bare:
                roles = (Role.OBJECT, Role.PLACE) if part.verb.covers else (Role.OBJECT,)
                return [food for food in part.foods if food.role in roles]
        return []

    def _is_fresh(self, food: Food) -> bool:
        return not food.is_made and (food.is_new or not food.is_group) and not self.worktop.meant_by(food)

    def _foods(self, role: Role) -> list[Food]:
        return [food for food in self.action.foods if food.role is role]

    def _batches(self, role: Role) -> list[Batch]:
        return list(
            dict.fromkeys(batch for food in self._foods(role) for batch in self.worktop.meant_by(food))
        )
