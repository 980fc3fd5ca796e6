"""The hand tools of a step, and what the step leaves on them."""

from __future__ import annotations

from itertools import takewhile

from recipes.importing.building.equipment import Equipment
from recipes.importing.building.graph import Batch, StepNode
from recipes.importing.reading.actions import Action, NamingClause
from recipes.importing.reading.roles import WordRole
from recipes.importing.reading.words import stems_of
from recipes.lexicon.dishes import FOOD_KINDS, PRODUCE_KINDS, RAW_KINDS
from recipes.lexicon.tools import TOOLS
from recipes.lexicon.verbs import SMALL_WORDS, STOVE_ACTS, VERBS, Act
from recipes.library.naming import slug
from recipes.recipe import SHARED_SOIL

_STIRRERS = frozenset({"spoon", "whisk", "mixer", "fork", "spatula", "turner", "tongs", "masher"})
_DO_THE_WORK = frozenset(
    {"fork", "knife", "grater", "peeler", "masher", "whisk", "mixer", "stick-blender", "sieve"}
)
_END_OF_OBJECTS = frozenset({"into", "in", "to", "with", "until", "on", "for"})
_HARMLESS = frozenset({"aside", "up", "off", "out", "end", "stem", "skin", "stalk", "leaf", "floret", "fine"})
_LONGEST_TIED_UP = 300


def hand_tools(node: StepNode, batch: Batch, equipment: Equipment) -> list[str]:
    """Those that the author names, and those that the verbs call for."""
    action = node.action
    named = [
        tool.kind
        for tool in action.tools
        if TOOLS[tool.kind].role == "hand" and tool.role is not WordRole.SOURCE
    ]
    usual = [tool for part in action.doings for tool in usual_tools(part)]
    if action.act in STOVE_ACTS and not node.wait and batch.substance:
        usual.append("turner" if node.skill == "griddle" else "spoon")
    if batch.vessel and batch.vessel.kind in ("blender", "food-processor", "mortar"):
        usual = [tool for tool in usual if tool not in _STIRRERS and tool != "blender"]
    if action.says(r"\b(?:hands|fingers|fingertips)\b"):
        usual = [tool for tool in usual if tool not in _STIRRERS]
    if batch.kinds == {"fish"}:
        usual = [tool for tool in usual if tool != "peeler"]
    if not batch.heat:
        usual = [tool for tool in usual if tool != "turner"]
    if batch.has_mixer and not batch.heat:
        usual = ["mixer" if tool == "whisk" else tool for tool in usual]
    is_handled = action.main.clause.verb and action.act is not Act.SERVE and not node.wait
    if is_handled and batch.has_raw_flesh and not batch.vessel and not batch.heat:
        usual.append("board")
    stirrers = [tool for tool in named if tool in _STIRRERS] or sorted(
        (t for t in usual if t in _STIRRERS), key=lambda t: t == "spoon"
    )
    tools = [*(tool for tool in (*named, *usual) if tool not in _STIRRERS), *stirrers[:1]]
    if node.wait > _LONGEST_TIED_UP:  # A tool is in use for all of a step, and no spoon is needed that long.
        tools = [tool for tool in tools if tool == "lid" or (batch.is_raw and tool in ("knife", "board"))]
    if (
        node.wait
        and batch.is_on_stove
        and action.says(r"\bcover(?:ed)?\b(?! (?:\w+ ){0,2}with)(?!.*\buncover)")
        and not action.says(r"\bto cover")
    ):
        tools.append("lid")
    if action.says(r"\b(?:remove|without|off)\b.{0,12}\blid\b|\blid off"):
        tools = [tool for tool in tools if tool != "lid"]
    return [equipment.kind_for(tool) for tool in dict.fromkeys(tools)]


def usual_tools(part: NamingClause) -> tuple[str, ...]:
    """Those that a verb calls for, unless the author names what does the job: "shred with two forks"."""
    named = {tool.kind for tool in part.tools if tool.role is not WordRole.ASIDE} & _DO_THE_WORK
    if named <= {*part.verb.tools} or part.verb.act not in (Act.PREPARE, Act.MIX, Act.DRAIN):
        return part.verb.tools
    return ("board",) if "knife" in named or "board" in part.verb.tools else ()


def soil_of(action: Action, batch: Batch) -> str:
    """Raw meat, fish and egg have a soil of their own, so a knife is washed before it meets them cooked."""
    named = [] if batch.is_cooked else [food for part in action.parts for food in part.foods]
    raw = {
        food.key
        for food in (*named, *(batch.foods.values() if batch.is_raw else ()))
        if food.kind in RAW_KINDS
    }
    if raw and not batch.is_on_stove and action.act not in STOVE_ACTS:
        return slug(" ".join(("raw", *sorted(raw))))
    is_produce = bool(batch.kinds & PRODUCE_KINDS) and batch.kinds - {"liquid"} <= PRODUCE_KINDS
    if action.act is Act.PREPARE and is_produce and not batch.is_cooked and not _may_be_meat(action):
        return SHARED_SOIL
    name = slug(batch.name)
    return "food" if name in ("", SHARED_SOIL) else name


def _may_be_meat(action: Action) -> bool:
    """Whether any word is one for meat, or stands among the objects and is unknown to us."""
    stems = stems_of(" ".join((action.text, *action.ingredients)))
    if any(part.clause.name == "mince" for part in action.doings) and "mince" in stems:
        stems.remove("mince")
    if any(FOOD_KINDS.get(stem) in RAW_KINDS for stem in stems):
        return True
    known = {word for food in action.foods for word in (*food.words, *food.before)} | SMALL_WORDS | _HARMLESS
    for part in action.doings:
        tokens = (token for token in part.clause.tokens[part.clause.verb_at + 1 :] if not token.bracketed)
        for token in takewhile(lambda token: token.word not in _END_OF_OBJECTS, tokens):
            is_known = (
                token.word in known or token.stem in known or token.word in VERBS or token.stem in FOOD_KINDS
            )
            if token.word.isalpha() and not is_known and not token.word.endswith(("ly", "wise", "ing", "ed")):
                return True
    return False
