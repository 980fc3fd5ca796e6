"""Which food an action works on, and where that food goes. Where the words leave it open, it is the last."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from recipes.importing.building.flow.worktop import Worktop
from recipes.importing.building.graph import Batch
from recipes.importing.reading.actions import Action
from recipes.importing.reading.mentions import EVERYTHING, Food, NamedTool
from recipes.importing.reading.roles import WordRole
from recipes.lexicon.verbs import STOVE_ACTS, Act

_BRINGING = frozenset({Act.ADD, Act.MOVE})
_CARRYING = frozenset({Act.SERVE, Act.MIX, Act.SHAPE, *_BRINGING, *STOVE_ACTS})
_STARTING = frozenset({Act.PREPARE, Act.DRAIN, Act.BAKE, Act.REST, Act.SHAPE, Act.REMOVE})
_SHARING = frozenset({Act.PREPARE, Act.DRAIN, Act.MIX, Act.ADD, Act.COOK})
"""Verbs that may share the next one's object: "Drain and rinse the beans"."""
_STARCHES = frozenset({"pasta", "grain"})
_IN_ANOTHER = re.compile(r"\b(?:another|separate|(?:in|into|to|an?) (?:\w+ ){0,3}mixer)\b")
_FOR_A_PART = r"^(?:for|to make|to prepare) the (?:\w+ ){0,2}\w+[,:]"
_OFF_THE_HEAT = r"\b(?:from|off) (?:the )?(?:heat|stove|hob|burner)\b"
_ON_THE_WORKTOP = r"\b(?:on|onto|to) (?!its|their)[^.]{0,30}\b(?:surface|counter\w*|board|worktop|bench)\b"


@dataclass(slots=True)
class Route:
    target: Batch | None
    """None if the action starts a batch."""
    sources: list[Batch] = field(default_factory=list)
    """The batches that go into the target."""
    vessel: NamedTool | None = None
    """A vessel that the target moves into."""
    leaves_vessel: bool = False
    implied: Batch | None = None
    """What "it" means, where the words name no food to work on."""


class Router:
    """What one action's words point to."""

    def __init__(self, action: Action, worktop: Worktop, *, opens_section: bool) -> None:
        self.action, self.worktop, self.opens_section = action, worktop, opens_section
        shares_object = action.first.clause.starts_sentence and action.first.verb.act in _SHARING
        self.first = next(
            (part for part in action.doings if not (part.is_bare and shares_object)), action.first
        )
        self.objects = self._batches(WordRole.OBJECT)
        self.others = [batch for batch in self._batches(WordRole.WITH) if batch not in self.objects]
        self.places = self._batches(WordRole.PLACE)
        self.fresh = [food for food in self._foods(WordRole.OBJECT) if worktop.is_fresh(food)]
        in_another = bool(_IN_ANOTHER.search(" ".join(action.first.clause.lead)))
        self.is_apart = action.is_alongside or opens_section or in_another or action.says(_FOR_A_PART)
        self.implied = self._implied()

    def route(self) -> Route:
        named = self.action.vessel
        if self.action.act is Act.LINE:
            return self._lining(named)
        if self.action.only_greases and (tin := self.worktop.lined_tin()):
            return Route(tin)
        if named and Act.SERVE not in self.action.acts:
            route = self._to_vessel(named)
        elif self.places and self.first.verb.act is not Act.REMOVE:
            route = Route(self.places[0], self.places[1:])
        elif self.first.verb.act in (Act.MOVE, Act.SHAPE) and self.action.says(_ON_THE_WORKTOP):
            route = Route(self.implied or next(iter(self.objects), None), leaves_vessel=True)
        else:
            route = self._by_verb()
        carried = [self.implied] if self.implied and self._carries_implied(route) else []
        sources = dict.fromkeys([*carried, *route.sources, *self.objects, *self.others])
        route.sources = [batch for batch in sources if batch is not route.target]
        route.implied = None if self.action.act is Act.HEAT else self.implied
        return route

    def _implied(self) -> Batch | None:
        """The food in hand, where the verb has no object that we know."""
        if self.opens_section and self.fresh:
            return None
        if Act.DRAIN in self.action.acts and self.first.foods and self.first.verb.act is Act.ASIDE:
            # "Reserve some pasta water, then drain."
            return (
                self.worktop.latest(lambda batch: batch.is_on_stove and batch.is_wet) or self.worktop.current
            )
        part = self.first
        if self._readies_a_tool():
            return None
        named = [*part.objects, *(part.places if part.verb.covers else ())]
        if self.action.first.verb.act in (Act.SHAPE, Act.DRAIN, Act.TEND, Act.REMOVE):
            named = [food for food in named if not food.is_staple]
        if not self.action.has_pronoun and any(
            self.worktop.is_fresh(f) or self.worktop.meant_by(f) for f in named
        ):
            return None
        current = next(iter(self._batches(WordRole.CONDITION)), self._left_cooking() or self.worktop.current)
        if part.verb.act in _BRINGING and not part.verb.covers:
            current = self.worktop.current
        if current and current.is_waiting and any(food.is_made for food in named):
            return self.worktop.latest(lambda batch: not batch.is_waiting) or current
        is_elsewhere = current and (current.is_waiting or (part.has_unknown_object and not current.heat))
        if current and current.is_waiting and self.action.act is Act.COOK and not self.action.has_pronoun:
            return self.worktop.latest(lambda batch: batch.substance and not batch.is_cooked) or current
        if is_elsewhere and self.action.act is Act.FRY:  # What is fried, and not named, is what is raw.
            return self.worktop.latest(lambda batch: batch.is_raw) or current
        is_cut_up = current is not None and current.is_heap and not current.is_cooked
        is_served = part.verb.act is Act.SERVE
        if (is_served and is_cut_up) or (
            current in self.others and (is_served or (part.verb.covers and is_cut_up))
        ):
            return self.worktop.host(but=self.others) or current
        return current

    def _left_cooking(self) -> Batch | None:
        """The pot that a bare "Drain" or "Take off the heat" returns to, after other work on the side."""
        current, opening = self.worktop.current, self.action.first
        if not current or not current.last or current.heat or opening.objects:
            return None
        if re.search(_OFF_THE_HEAT, opening.clause.text, re.IGNORECASE):
            return self.worktop.latest(lambda batch: batch.is_on_stove and batch.substance)
        aside = current.last.action.is_alongside or current.last.skill in ("chop", "mix")
        if opening.clause.name == "drain" and aside and "water" not in current.foods:
            return self.worktop.latest(lambda batch: batch.is_on_stove and batch.is_wet and batch.substance)
        return None

    def _readies_a_tool(self) -> bool:
        """As in "Fill a pot with water" and "Put the kettle on", which leave the food in hand where it is."""
        tools, current = self.first.tools, self.worktop.current
        if self.first.clause.name == "fill":
            return any(tool.is_new for tool in tools)
        is_lit = self.action.act in (Act.HEAT, Act.BOIL) and any(
            tool.role is WordRole.OBJECT for tool in tools
        )
        return is_lit and (self.action.appliance == "kettle" or (current is not None and current.is_heap))

    def _lining(self, named: NamedTool | None) -> Route:
        lined = self.worktop.latest(lambda batch: batch.is_lined)
        is_same = lined and (not named or self.worktop.with_vessel(named) is lined)
        return Route(lined) if is_same else Route(None, vessel=named)

    def _to_vessel(self, named: NamedTool) -> Route:
        handled = next((tool for tool in self.first.vessels if tool.role is WordRole.OBJECT), None)
        if handled and handled is not named and (in_hand := self.worktop.with_vessel(handled)):
            if named.kind in ("rack", "tray"):
                return Route(in_hand)  # "Set the tin on a wire rack."
            self.objects.insert(0, in_hand)
            self.implied = None
        place = next((batch for batch in self.places if batch.vessel), None)
        brought = self.implied or next(iter(self.objects), None)
        is_moved = (
            self.first.verb.act in _BRINGING and named.role is WordRole.PLACE and named in self.first.tools
        )
        is_moved &= not (self.first.verb.covers and brought is not None and brought.is_in_ovenware)
        moved = brought if brought and is_moved and not self.fresh and self._is_whole(brought) else None
        if not named.is_new and (shared := [batch for batch in self.others if batch.is_in(named.kind)]):
            return Route(shared[0], self.places)  # "Tip it into the pan with the bacon."
        if found := self.worktop.with_vessel(named, moved):
            return Route(found, self.places)
        if place and not named.is_new:
            return Route(place)
        if handled and not self.objects and self.action.act is not Act.FRY:
            self.implied = brought = None  # "Heat a pan."
        if brought and brought.is_in(named.kind) and not self.action.says("another|separate|clean"):
            return Route(brought)
        ready = self.worktop.ready_pan(wet=self.action.act is Act.BOIL)
        if ready and ready.foods and ready.is_in(named.kind) and self.action.act in STOVE_ACTS - {Act.HEAT}:
            return Route(ready)
        return Route(brought, self.places, vessel=named)

    def _by_verb(self) -> Route:
        act = self.first.verb.act
        if self.action.appliance == "kettle" and not self.objects:
            return Route(None)
        if self.first.verb.covers and any(
            self.worktop.is_fresh(f) and not f.is_staple for f in self.first.places
        ):
            return Route(None)  # "Season the chicken with salt."
        is_brought = act in _BRINGING or (act is Act.MIX and any(food.is_made for food in self.first.places))
        goes_elsewhere = self.action.act in (Act.BAKE, Act.REST, Act.SERVE) and not (
            act is Act.ADD and self.fresh
        )
        if is_brought and not goes_elsewhere:
            return self._bringing()
        if self.action.act in STOVE_ACTS and self.action.appliance in ("", "stove"):
            return self._cooking()
        if self.objects:
            fullest = max(self.objects, key=lambda batch: (bool(batch.heat), bool(batch.vessel)))
            return Route(fullest if act is Act.MIX else self.objects[0])
        if self.implied or not self.fresh:
            return Route(self.implied or self.worktop.current)
        if act is Act.MIX and any(food.key == EVERYTHING for food in self.first.objects):
            return Route(None if self.is_apart else self.worktop.host())
        if act is Act.MIX:
            is_alone = len(
                self.first.objects + self._foods(WordRole.WITH)
            ) == 1 and self.first.clause.name in (
                "mix",
                "stir",
                "combine",
            )
            return Route(self.worktop.host() if is_alone and not self.is_apart else None)
        return Route(None if self.is_apart or act in _STARTING | STOVE_ACTS else self.worktop.current)

    def _bringing(self) -> Route:
        """Where "Add the onions" puts them."""
        is_a_start = len(self.fresh) > 1 or any(not food.is_staple for food in self.fresh)
        if self.is_apart and is_a_start and not any(map(self.worktop.meant_by, self.first.objects)):
            return Route(None)
        if ready := [batch for batch in self._batches(WordRole.CONDITION) if batch not in self.objects]:
            return Route(ready[0])
        goes_on = any(food.is_made for food in self.first.places)
        receives = self.first.verb.covers or (self.first.foods and not self.action.has_pronoun)
        if self.implied and not goes_on and (self.implied.vessel or receives):
            is_poured = not self.first.foods and (
                self.first.verb.act is Act.MOVE or self.first.clause.name == "pour"
            )
            return Route((is_poured and self.worktop.lined_tin()) or self.implied)
        if not self.objects and self.first.verb.covers:
            return Route(self.worktop.current)
        moving = [*filter(self._is_whole, self.objects), *filter(None, [self.implied])]
        host = (moving and self.worktop.lined_tin()) or self.worktop.host(but=moving)
        return Route(host or self.implied or next(iter(self.objects), self.worktop.current))

    def _cooking(self) -> Route:
        """Which pan "Fry the onions" means."""
        act = self.action.act
        subject = self.implied or max(self.objects, key=lambda batch: bool(batch.heat), default=None)
        foods = self.fresh or (subject.substance if subject else [])
        is_boiled = act is Act.BOIL or (act is Act.COOK and any(food.kind in _STARCHES for food in foods))
        ready = self.worktop.ready_pan(wet=is_boiled)
        if subject and (subject.heat or (subject.vessel and subject.vessel.was_heated and not ready)):
            return Route(subject)
        if subject and subject.is_in_ovenware and act is Act.COOK:
            return Route(subject)
        brought = [subject] if subject else []
        if ready and not (act is Act.HEAT and (self.is_apart or (ready.foods and not self.fresh))):
            return Route(ready, brought)
        host = self.worktop.host()
        if host and host.is_on_stove and host.is_wet == is_boiled and not self._cooks_apart(foods, is_boiled):
            return Route(host, brought)
        return Route(subject)

    def _cooks_apart(self, foods: Sequence[Food], is_boiled: bool) -> bool:
        own_water = is_boiled and any(
            food.kind in _STARCHES or food.key in ("water", "egg") for food in foods
        )
        return self.is_apart or self.action.act is Act.HEAT or own_water

    def _carries_implied(self, route: Route) -> bool:
        """Whether the food in hand goes along, as in "Pour over the pasta"."""
        if self.first.verb.covers and any(food.role is WordRole.WITH for food in self.first.foods):
            return False
        if self.implied and not self.implied.vessel:
            return route.target is not None
        moves_vessel = any(tool.role is WordRole.OBJECT for tool in self.first.vessels)
        return self.first.verb.act in _CARRYING and not moves_vessel

    def _is_whole(self, batch: Batch) -> bool:
        """Whether the words move a batch, and do not just name a food that is in the pot already."""
        if batch is not self.worktop.current or not batch.vessel:
            return True
        named = [food for food in self._foods(WordRole.OBJECT) if batch in self.worktop.meant_by(food)]
        if self._foods(WordRole.WITH) or self.fresh:
            return not batch.heat and 0 < len(batch.substance) <= len(named)
        return not named or any(food.is_made for food in named) or 2 * len(named) > len(batch.substance)

    def _foods(self, role: WordRole) -> list[Food]:
        return [food for food in self.action.foods if food.role is role]

    def _batches(self, role: WordRole) -> list[Batch]:
        return list(
            dict.fromkeys(batch for food in self._foods(role) for batch in self.worktop.meant_by(food))
        )
