"""The work that hides in the ingredient list: "2 onions, diced"."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from recipes.importing.building.equipment import Equipment
from recipes.importing.building.fitting.loose_ends import ANOTHER_SITTING
from recipes.importing.building.flow.handling import hand_tools, soil_of
from recipes.importing.building.graph import Batch, Held, Patience, StepNode
from recipes.importing.building.ingredients.items import ListedIngredient
from recipes.importing.building.ingredients.pantry import Pantry
from recipes.importing.reading.actions import Action, NamingClause
from recipes.importing.reading.clauses import WrittenClause, verb_for
from recipes.importing.reading.grouping import added_action
from recipes.importing.reading.mentions import Food
from recipes.importing.reading.roles import WordRole
from recipes.importing.reading.words import roots_of, stems_of
from recipes.lexicon.dishes import GROUPS, PRODUCE_KINDS, VARIETIES
from recipes.lexicon.verbs import VERBS, Act, Verb

_PACKAGED = re.compile(
    r"\b(?:cans?|canned|tins?|tinned|jars?|frozen|dried|ground|flakes|pre-\w+|packages?|bags?)\b"
    r"|crushed (?!garlic)|juice|(?:oz|ounces?|\dg|\bg)\W+(?:diced|chopped) tomatoes"
)
_WORDS = re.compile(
    r"(?:(\w+ly) )?\b(?!and\b|then\b)([a-z]+)\b"
    r"((?: (?:into|in|lengthwise|crosswise|\w+ly)\b(?:(?! and )[^,;()])*)?)"
)
_OTHER_WORK = ("melt", "beat", "whisk", "mash")
_CUTS = ("dice", "julienne", "chiffonade")
_BEFORE_CUTTING = ("wash", "rinse", "scrub", "drain", "peel")
_NO_WORK = ("separate", "dry", "measure", "pack", "crack", "skin", "shell", "pick", "open", "split", "weigh")


class _Doing(NamedTuple):
    word: str
    verb: Verb
    head: str
    """The words before the food: "finely chop"."""
    tail: str
    """Those after it: " into cubes"."""


def preparing_nodes(pantry: Pantry, method: Sequence[StepNode], equipment: Equipment) -> list[StepNode]:
    """The method's nodes, with one for each food to be readied, which takes over that food's line.

    They come first, but after any rest of hours that comes before the food is needed.
    """
    actions = [node.action for node in method]
    sittings = [0, *(index + 1 for index, node in enumerate(method) if node.wait >= ANOTHER_SITTING)]
    before: dict[int, dict[str, StepNode]] = defaultdict(dict)
    for item in pantry.items:
        if not (action := _preparation(item, actions) or _boiling(item, method)):
            continue
        user = _user(item, method)
        sitting = before[max(start for start in sittings if start <= method.index(user))]
        node = sitting.setdefault(action.text, _node(action, item, equipment))  # Parsley is chopped once.
        if action.ingredients:  # Water from the kettle is measured where it is used.
            _hand_over(item, node.action)
        if node.action is not action:
            node.action.ingredients += action.ingredients
        user.take_over(node)
        user.empties += node.holds
        for later in method[method.index(user) + 1 :]:
            if any(food.key == item.key and food.is_further for food in later.action.foods):
                later.follow(node)
    return [node for index, written in enumerate(method) for node in (*before[index].values(), written)]


def _hand_over(item: ListedIngredient, action: Action) -> None:
    if item.taken_by:
        item.taken_by.ingredients.remove(item.listed.text)
    item.taken_by = action


def _user(item: ListedIngredient, method: Sequence[StepNode]) -> StepNode:
    """The step that needs a food. One that no step names is ready from the start, unless it is a garnish."""
    if item.taken_by:
        return next(node for node in method if node.action is item.taken_by)
    takes_food = (node for node in method if node.batch and node.action.act not in (Act.PREPARE, Act.LINE))
    return method[-1] if item.is_garnish else next(takes_food, method[-1])


def _node(action: Action, item: ListedIngredient, equipment: Equipment) -> StepNode:
    batch = Batch()
    batch.add(action.foods)
    node = StepNode(action, action.text, batch, soil=soil_of(action, batch), guessed={"work"})
    node.skill = action.main.verb.skill
    node.work = max(15, round(_base_work(action) * item.effort / 15) * 15)
    node.tools = hand_tools(node, batch, equipment)
    if action.act is Act.HEAT:
        node.work, node.wait, node.timer, node.guessed = 20, 40, batch.name, {"wait"}
        node.tools.append(equipment.kind_for("microwave"))
        node.patience = Patience(15 * 60, is_firm=False)
    if action.act is Act.BOIL:
        node.work, node.wait, node.timer, node.guessed = 20, action.main.verb.time, "kettle", {"wait"}
        node.tools.append(equipment.kind_for("kettle"))
        node.patience = Patience(5 * 60, is_firm=False)
    if action.act in (Act.HEAT, Act.MIX):
        node.holds.append(Held(equipment.kind_for("bowl"), label=batch.label))
    return node


def _base_work(action: Action) -> float:
    """A second verb adds less than its own time, since the food is in hand already."""
    works = [part.verb.work for part in action.parts]
    return (sum(works) + max(works)) / 2


def _preparation(item: ListedIngredient, actions: Sequence[Action]) -> Action | None:
    """The action that readies a listed food, unless it is bought ready or the method does it."""
    name = item.parsed.food.lower()
    in_name, in_note = _doings(name, name), _doings(item.parsed.note.lower(), name)
    asked = [doing for doing in in_name if not _is_bought_so(doing.word, item)] + in_note
    doings = [doing for doing in asked if not _is_in_method(doing.word, item, actions)]
    doings.sort(key=lambda doing: doing.word not in _BEFORE_CUTTING)
    for word in (*(doing.word for doing in in_name), "cool", "soften"):
        name = re.sub(rf"(?:\w+ly )?\b{word[:-1]}\w*e[dn]\b(?:,| and| or)? ?", "", name).strip()
    if not doings or {item.key.split()[-1], *VARIETIES}.isdisjoint(stems_of(name)):
        return None
    food = Food((item.key,), (), WordRole.OBJECT, item.key, item.kind, said=item.key, is_new=True)
    parts = []
    for index, doing in enumerate(doings):
        left = len(doings) - 1 - index
        words = f"{doing.head}{doing.tail}{', ' if left > 1 else ' and '}"
        text = words if left else f"{doing.head} the {name}{doing.tail}"
        parts.append(
            NamingClause(
                WrittenClause(text, (), doing.verb, doing.word, starts_sentence=not index), [food], [], None
            )
        )
    return Action(0, parts=parts, ingredients=[item.listed.text])


def _boiling(item: ListedIngredient, method: Sequence[StepNode]) -> Action | None:
    """The kettle that "1 cup boiling water" takes for granted."""
    if "boiling water" not in item.listed.text.lower() or not item.taken_by:
        return None
    until_used = method[: method.index(_user(item, method)) + 1]
    if any(node.action.act is Act.BOIL for node in until_used) or until_used[-1].skill == "boil":
        return None
    return added_action(0, "Boil the kettle.")


def _is_bought_so(word: str, item: ListedIngredient) -> bool:
    """Whether a participle is part of a product's name: "minced beef", "a can of chopped tomatoes"."""
    is_fresh = item.kind in (*PRODUCE_KINDS, "nut", "fat") and not _PACKAGED.search(item.listed.text.lower())
    return word == "pit" or (not is_fresh and word not in ("grate", "beat"))


def _doings(text: str, name: str) -> list[_Doing]:
    """The work that the participles of a text ask for."""
    doings = []
    for found in _WORDS.finditer(re.split(r"\b(?:or|if|plus|for|not)\b", text)[0]):
        manner, participle, tail = found.groups(default="")
        roots = [participle] if participle in _CUTS else roots_of(participle)
        word = next((root for root in roots if root in VERBS and root not in _NO_WORK), "")
        verb = verb_for(word, f"{word} {name}")
        if verb and (tail or word != "cut") and (verb.act in (Act.PREPARE, Act.DRAIN) or word in _OTHER_WORK):
            doings.append(_Doing(word, verb, f"{manner} {word}".strip().removeprefix("freshly "), tail))
    return doings


def _is_in_method(word: str, item: ListedIngredient, actions: Sequence[Action]) -> bool:
    """Whether the method does this to the food, or to "the vegetables"."""
    is_cutting = "knife" in VERBS[word][-1].tools
    return any(
        part.clause.name == word or (is_cutting and "knife" in part.verb.tools)
        for action in actions
        for part in action.doings
        if action is item.taken_by
        or (part.clause.name == word and any(food.key == item.key for food in action.foods))
        or any(food.is_group and item.kind in GROUPS.get(food.key, ()) for food in part.objects)
    )
