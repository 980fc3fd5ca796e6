"""One question with all that may answer it, and the ways in which answers name and quote their subject."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from assistant.meal.interface.view import CookView, Task, TimerView, View
from assistant.talk.answers.passages import COOKING, DishIndex, Passage, actions_in
from assistant.talk.answers.subject import Subject, Whereabouts
from assistant.talk.intent import Intent
from assistant.talk.language import Language
from assistant.talk.reply import Handout
from assistant.talk.saying.wording import Wording
from assistant.talk.understanding.picking import stems
from recipes.recipe import Recipe

MOST_WORDS = 46
"""The most that a cook takes in by ear."""

_SENTENCE_END = re.compile(r"(?<=[.!?])\s+(?=[A-Z(])")
_LONGEST_QUOTE = 36
_A_WHILE = 120
_A_MOMENT = 20


@dataclass(frozen=True, slots=True)
class Answer:
    text: str = ""
    about: Passage | Recipe | None = None
    foods: str = ""
    timer: int | None = None
    """With `about` and `foods`, what the next "it" may stand for."""
    which: tuple[Recipe, ...] = ()
    """The dishes between which the cook must choose first."""
    more: tuple[str, ...] = ()
    """Further lines, which "stop" cuts short."""
    handout: Handout | None = None


@dataclass(frozen=True, slots=True)
class Asking:
    intent: Intent
    subject: Subject
    where: Whereabouts
    words: Wording
    likeness: Callable[[str, str], float]
    """How near two texts are in meaning, from 0 to 1; always 0 without the encoder."""
    view: View | None = None
    cook: CookView | None = None
    """Who asks. Before a meal there is neither."""

    @property
    def language(self) -> Language:
        return self.words.language

    def has(self, name: str) -> bool:
        """Whether the question fits one of the language's patterns."""
        return bool(self.language.pattern(name).search(self.subject.text))

    def answer(self, key: str, about: Passage | Recipe | None = None, /, **values: object) -> Answer:
        """One of the language's sentences. It may name the {dish} that it is `about`."""
        recipe = about.recipe if isinstance(about, Passage) else about
        return Answer(self.words.say(key, **({"dish": self.name(recipe)} if recipe else {}) | values), about)

    def name(self, recipe: Recipe) -> str:
        return self.words.brief(recipe, [dish.recipe for dish in self.where.dishes])

    @property
    def dish(self) -> DishIndex | None:
        """The one dish that is meant, if that is clear."""
        subject = self.subject
        among = (
            [dish for dish in subject.dishes if dish in subject.titled] or subject.titled or subject.dishes
        )
        is_clear = len(among) == 1 or subject.anchor or subject.is_named
        return among[0] if among and is_clear and not subject.rivals else None

    def which(self) -> Answer:
        """Ask which dish is meant."""
        return Answer(which=tuple(dish.recipe for dish in self.subject.rivals or self.where.dishes))

    def absent(self) -> Answer:
        return self.answer("food.absent", name=" ".join(self.subject.strangers))

    def unsaid(self, passage: Passage | None = None) -> Answer:
        """Own that the recipe does not say, and read the nearest thing that it does."""
        passage = passage or next(iter(self.subject.passages), None)
        if passage and (passage is self.where.here or self.subject.things & passage.said):
            return self.answer("line.unsaid_but", passage, text=self.quote(passage))
        return self.answer("line.unsaid_of", passage.recipe) if passage else self.answer("line.unsaid")

    def sentences(self, text: str) -> list[str]:
        return [part.rstrip(" .!") for part in _SENTENCE_END.split(self.words.prose(text))]

    def quote(self, passage: Passage, most: int = _LONGEST_QUOTE) -> str:
        """The author's words, to follow a colon. Of a long step, the sentences that bear most."""
        parts = self.sentences(passage.step.do)
        during = [
            one
            for text in (passage.step.remind, *(call.say for call in passage.step.calls))
            for one in self.sentences(text)
        ]
        asked = (self.subject.verbs.keys() | self.subject.others | self.subject.things) - set(
            stems(passage.step.do, self.language)
        )
        parts += [one for one in during if asked.intersection(stems(one, self.language))]
        kept: set[int] = set()
        for at in sorted(
            range(len(parts)), key=lambda at: (-self.bearing(parts[at]), not self._cooks(parts[at]))
        ):
            if not kept or length(" ".join(parts[one] for one in (*kept, at))) <= most:
                kept.add(at)
        return self.words.continued(". ".join(parts[at] for at in sorted(kept)))

    def _cooks(self, text: str) -> bool:
        return not COOKING.isdisjoint(actions_in(text, self.language).values())

    def gist(self, passage: Passage, *, named: bool = True) -> str:
        """A step in one sentence, with its dish unless that is plain."""
        text = self.quote(passage, 9)
        dish = self.where.dish_of(passage.recipe.id)
        is_plain = not self.where.dishes[1:] or (
            dish and not dish.names.isdisjoint(stems(text, self.language))
        )
        return (
            text
            if is_plain or not named
            else self.words.say("name.for_dish", text=text, dish=self.name(passage.recipe))
        )

    def deed(self, task: Task) -> str:
        """A step or a wash in a few words."""
        passage = self.where.passage_of(task)
        return self.gist(passage) if passage else self.words.task(task, self.meal)

    def bearing(self, text: str) -> float:
        """How much of the question some words take up."""
        subject, own = self.subject, set(stems(text, self.language))
        kinds = set(actions_in(text, self.language).values()) & set(subject.verbs.values())
        return (
            len(own & (subject.things | subject.others))
            + 1.5 * len(own & subject.verbs.keys())
            + 1.2 * len(kinds)
        )

    def when(self, second: float) -> str:
        """A moment ahead: "in about 12 minutes, at 7:05 pm"."""
        view, words = self.meal, self.words
        left = second - view.now
        if left < _A_MOMENT:
            return words.say("name.soon")
        clock = words.clock(view.clock(second), view.clock(view.now))
        key = "name.in" if left < _A_WHILE else "name.at_in" if self.has("by_clock") else "name.in_at"
        return words.say(key, time=words.about(left), clock=clock)

    def kept_cold(self, passages: Sequence[Passage]) -> list[Passage]:
        """Those that use the fridge or the freezer, where the question names one."""
        places = [self.language.pattern(f"in_{place}") for place in ("fridge", "freezer") if self.has(place)]
        return [one for one in passages if any(place.search(one.step.do) for place in places)]

    def timer_of(self, passage: Passage) -> TimerView | None:
        timers = (*self.view.timers, *self.view.waits) if self.view else ()
        own = [
            one for one in timers if one.recipe and one.step and (one.recipe.id, one.step.id) == passage.key
        ]
        return next((one for one in own if one.left > 0 or one.ringing), None)

    def left_on(self, timer: TimerView) -> str:
        key = "rung" if timer.ringing else "held" if timer.paused else "left"
        return self.words.say(f"timer.{key}", thing=self.words.timed(timer), time=self.words.left(timer.left))

    @property
    def meal(self) -> View:
        """For the answers that are only given in a meal."""
        assert self.view
        return self.view

    @property
    def asker(self) -> CookView:
        assert self.cook
        return self.cook


def length(text: str) -> int:
    """In words, as they are heard."""
    return len(re.findall(r"[^\W_]+", text))


def joined(first: Answer, *texts: str) -> Answer:
    """An answer with further sentences, as far as they fit."""
    text = first.text
    for more in filter(None, texts):
        text = f"{text} {more}" if length(f"{text} {more}") <= MOST_WORDS else text
    return Answer(text, first.about, first.foods, first.timer, first.which, first.more, first.handout)


def some(items: Sequence[str], most: int, words: Wording) -> str:
    """A list, cut short where it is long: "a, b and 3 more"."""
    rest = (
        [words.say("name.so_many_more", count=len(items) - most)] if len(items) > most + 1 else items[most:]
    )
    return words.language.join([*items[:most], *rest])
