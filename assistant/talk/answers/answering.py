"""Which answer each question gets."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from assistant.meal.interface.view import View
from assistant.talk.answers.food import Foods
from assistant.talk.answers.lore import Lore
from assistant.talk.answers.progress import ProgressAnswers
from assistant.talk.answers.step import Steps
from assistant.talk.intent import Intent, Kind
from assistant.talk.saying.wording import Wording
from assistant.talk.understanding.picking import pick, stems
from assistant.talk.understanding.timer_names import timers_named
from recipes.amounts import Amount, parse_ingredient
from recipes.recipe import Recipe, kind_of


def answer_in_meal(intent: Intent, words: Wording, view: View) -> str:
    """The answer for the cook who is named, or else for the first who is busy."""
    named = [cook for cook in view.cooks if cook.number == intent.cook]
    cook = (named or [cook for cook in view.cooks if cook.task] or view.cooks)[0]
    steps, progress = Steps(words, view, cook), ProgressAnswers(words, view, cook)
    if intent.kind in (Kind.ASK_DURATION, Kind.ASK_WHEN):
        idle = not cook.task and view.timers and not stems(intent.subject, words.language)
        if idle or timers_named(intent.subject, view.timers, words.language):
            return progress.timers(intent)
    answers: dict[Kind, Callable[[Intent], str]] = {
        Kind.ASK_TIMER: progress.timers,
        Kind.ASK_COOKING: progress.cooking,
        Kind.ASK_DINNER: progress.dinner,
        Kind.ASK_MEANWHILE: progress.meanwhile,
        Kind.ASK_PROGRESS: progress.left,
        Kind.ASK_TOOL: steps.tool,
        Kind.ASK_HEAT: steps.heat,
        Kind.ASK_DURATION: steps.duration,
        Kind.ASK_DONENESS: steps.doneness,
        Kind.ASK_AFTER: steps.after,
        Kind.ASK_BEFORE: steps.before,
        Kind.ASK_WHEN: steps.when,
        Kind.ASK_WHY: steps.why,
    }
    if intent.kind in answers:
        return answers[intent.kind](intent)
    step = cook.task.step if cook.task else None
    items = map(parse_ingredient, step.ingredients if step else ())
    at_hand = [(item.amount, item.food) for item in items if item.amount]
    if degrees := steps.temperature(intent) or steps.oven_temperature():
        at_hand.append((degrees, ""))
    return _answer(intent, steps.foods, at_hand) or steps.mention(intent)


def answer_on_timers(intent: Intent, words: Wording, view: View) -> str:
    """Outside a meal: the answer to a question about the timers, or nothing to any other."""
    named = intent.kind is Kind.ASK_DURATION and timers_named(intent.subject, view.timers, words.language)
    if intent.kind is not Kind.ASK_TIMER and not named:
        return ""
    return ProgressAnswers(words, view, view.cooks[0]).timers(intent)


def answer_before_meal(intent: Intent, words: Wording, recipes: Sequence[Recipe]) -> str:
    """The answer from the dishes chosen so far."""
    lore = (Kind.ASK_CONVERT, Kind.ASK_SUBSTITUTE, Kind.ASK_TECHNIQUE)
    if not recipes and intent.kind not in lore:
        return words.say("choice.nothing_yet")
    text = _answer(intent, Foods(words, recipes), [])
    return text or words.say(
        "about.unknown" if intent.kind in (*lore, Kind.ASK_OTHER) else "choice.not_started"
    )


def _answer(intent: Intent, foods: Foods, at_hand: list[tuple[Amount, str]]) -> str:
    """The answer to a question that needs no meal under way, or nothing."""
    words, lore = foods.words, Lore(foods.words)
    match intent.kind:
        case Kind.ASK_AMOUNT:
            return foods.amount(intent)
        case Kind.ASK_INGREDIENTS:
            return foods.ingredients(intent)
        case Kind.ASK_CONVERT:
            return lore.conversion(intent, at_hand)
        case Kind.ASK_SUBSTITUTE:
            return lore.substitute(intent)
        case Kind.ASK_TECHNIQUE:
            return lore.technique(intent)
        case Kind.ASK_MENU | Kind.ASK_DISHES:
            return words.say("progress.menu", dishes=words.dishes([recipe.title for recipe in foods.recipes]))
        case Kind.ASK_TOOL:
            return _tools(intent.subject, words, foods.recipes)
        case Kind.ASK_SERVINGS:
            counts = sorted({recipe.serves for recipe in foods.recipes})
            return words.say("progress.serves", counts=words.language.join(list(map(str, counts)), "or"))
    return ""


def _tools(said: str, words: Wording, recipes: Sequence[Recipe]) -> str:
    """Whether these dishes take the tool that is named, or else all that they take."""
    kinds = list(dict.fromkeys(kind_of(tool) for one in recipes for step in one.steps for tool in step.tools))
    if said:
        said = words.language.table("tool_names").get(said, said)
        kinds = pick(said, [(kind, kind) for kind in kinds], words.language)
    named = [words.say("name.the", name=words.tool(kind)) for kind in kinds]
    return words.say("choice.tools" if named else "choice.no_tools", tools=words.language.join(named))
