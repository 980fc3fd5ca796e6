"""The classifier's say on words that no template fits exactly.

It names the kind of a question, and knows talk that is not for us. The one change that it makes by itself
is to move on; any other that it finds is only asked about.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from assistant.talk.intent import STEP, TROUBLE, Intent, Kind
from assistant.talk.language import Language
from assistant.talk.understanding.classifier import (
    ELSEWHERE,
    REPORT,
    EncoderSource,
    StepNews,
    Vector,
    load_heads,
    load_progress,
)
from assistant.talk.understanding.grammar import ClauseRole, load_grammar
from assistant.talk.understanding.moving_on import MoveOnJudge
from assistant.talk.understanding.slots import Slots
from assistant.talk.understanding.words import Separator, Word, written, written_name

# The chances from which the classifier is believed.
_SURE = 0.8
_PROBABLE = 0.7
_LIKELY = 0.5
_POSSIBLE = 0.3
_UNLIKELY = 0.1
_RULED_OUT = 0.05

_NODS = (Kind.YES, Kind.NO, Kind.THANKS, Kind.HELLO)
_VAGUE = (*_NODS, Kind.NOT_YET, Kind.NEXT, Kind.ASK_OTHER)
_MOVES = (Kind.NEXT, REPORT, Kind.MADE_ALREADY)
_MOST_QUESTIONS = 2


@dataclass(frozen=True)
class SecondOpinion:
    words: Sequence[Word]
    slots: Slots
    judge: MoveOnJudge
    language: Language
    encoder: EncoderSource | None

    def on(self, intents: list[Intent]) -> list[Intent]:
        """The grammar's intents, as they stand once the classifier has been heard."""
        chances, spoken = self._chances, self.judge.topic.spoken
        if chances[ELSEWHERE] >= (_POSSIBLE if spoken and any(one.kind.acts for one in intents) else _LIKELY):
            return self._overheard(intents)
        changes = [one for one in intents if one.kind.acts and not one.doubtful and not self._is_misread(one)]
        if any(one.kind is Kind.NEXT for one in changes) and self._is_held_back:
            return self._held_back(intents)
        if any(one.kind is not Kind.START for one in changes):
            asked = [one for one in intents if one.kind.asks and one.subject != TROUBLE]
            kept = [one for one in intents if one not in asked and not self._is_misread(one)]
            kept = [one for one in kept if one.subject != TROUBLE]
            return kept if chances[Kind.NEXT] >= _SURE else [*kept, *self._beside_a_change(asked)]
        if self._moves_on:
            told = [word for word in self.words if word not in self._asked]
            return [Intent(Kind.NEXT, self._cook, target=self._foods(told))]
        if changes or (self._is_stated and any(map(_is_doubt, intents))):
            return intents
        return self._instead_of([one for one in intents if not self._is_misread(one)])

    def _instead_of(self, intents: list[Intent]) -> list[Intent]:
        """What words mean in which the grammar found no sure change."""
        label, chance = next(iter(self._chances.items()))
        clear = [one for one in intents if one.kind not in _VAGUE and not one.kind.asks]
        asking = sum(share for name, share in self._chances.items() if name.startswith("ask_"))
        is_babble = not intents and not self._asked and not any(map(self.slots.of_the_kitchen, self.words))
        if is_babble and label.startswith("ask_") and (self.judge.topic.spoken or chance < _SURE):
            return []
        if any(one.kind is Kind.ASK_DISHES for one in intents) and not self.judge.scene.cooking:
            return intents
        if clear and (chance < _SURE or any(one.kind == label for one in clear)):
            return intents
        if asking >= _LIKELY or (label == Kind.NEXT and self._asked and not any(map(_is_doubt, intents))):
            return self._questions(intents)
        if chance >= _LIKELY and not label.startswith("ask_") and (request := self._request(label, intents)):
            return [*(one for one in intents if one.kind in (Kind.YES, Kind.NO)), request]
        # "Don't let it catch" is no "not yet".
        intents = [
            one for one in intents if one.kind is not Kind.NOT_YET or self._chances[one.kind] >= _POSSIBLE
        ]
        # Typed words are for us, so a question mark or a food earns the author's line.
        is_lost = (
            not intents and not self.judge.topic.spoken and (self.words[-1].asked or self._foods(self.words))
        )
        asks = any(one.kind.asks for one in intents) or asking >= (_UNLIKELY if is_lost else _POSSIBLE)
        return self._questions(intents) if asks else intents

    def _overheard(self, intents: list[Intent]) -> list[Intent]:
        """What is left of talk that seems to be for someone else."""
        topic, scene = self.judge.topic, self.judge.scene
        names_timer = any(word.text in self.language.lists["timer_words"] for word in self.words)
        kept = [
            one
            for one in intents
            if one.kind in (Kind.YES, Kind.NO)
            or (one.kind.changes_timer and names_timer)
            or (not scene.cooking and (one.kind.chooses or one.kind is Kind.ASK_DISHES))
        ]
        if topic.spoken:
            return kept
        if any(self.language.stem(word.text) in scene.stems for word in self.words) and self._asked:
            return [*kept, *self._questions(intents)]
        if self._chances[ELSEWHERE] < _SURE:
            return intents
        return [*kept, *(replace(one, doubtful=True) for one in intents if one.kind.acts and one not in kept)]

    def _is_misread(self, intent: Intent) -> bool:
        """Whether a loose template has made a change of what is plainly a question."""
        label, chance = next(iter(self._chances.items()))
        if intent.kind is Kind.NEXT:
            return not self._is_stated and sum(self._chances[name] for name in _MOVES) < _UNLIKELY
        about_a_dish = label.startswith("ask_") and label not in (Kind.ASK_DISHES, Kind.ASK_LIKEWISE)
        return (
            intent.kind in (Kind.CHOOSE, Kind.START)
            and about_a_dish
            and chance >= _LIKELY
            and bool(self._asked or label == Kind.ASK_ABOUT)
        )

    @property
    def _is_stated(self) -> bool:
        """Whether a "done" or a "next step" was said in so many words."""
        roles = (ClauseRole.CLAIM, ClauseRole.PLAIN)
        return any(one.role in roles and one.phrase.kind in _MOVES for one in self.judge.clauses)

    # Moving on

    @property
    def _moves_on(self) -> bool:
        """Whether words in which the grammar found no change end the step."""
        onward = any(word.text in self.language.lists["onwards"] for word in self._asked)
        by_head = self._chances[Kind.NEXT]
        chance = (by_head + self._progress.get(StepNews.OVER, by_head)) / 2
        least = _LIKELY if onward else _PROBABLE if self._progress and self._asked else _SURE
        return chance >= least and self.judge.lets_pass(self._asked)

    @property
    def _is_held_back(self) -> bool:
        """Whether what the grammar may take for a report, such as "it has collapsed", is none."""
        return not self._is_stated and bool(self._progress) and self._progress[StepNews.OVER] < _RULED_OUT

    def _held_back(self, intents: list[Intent]) -> list[Intent]:
        others = [one for one in intents if one.kind is not Kind.NEXT]
        if self._progress[StepNews.TROUBLE] >= _SURE and self._asked:
            return [Intent(Kind.ASK_OTHER, subject=TROUBLE, said=written(self.words)), *others]
        return [replace(one, doubtful=True) if one.kind is Kind.NEXT else one for one in intents]

    @cached_property
    def _progress(self) -> dict[str, float]:
        """Empty without the encoder."""
        if self._vector is None:
            return {}
        return load_progress(self.language).chances(self.words, self.slots, self._vector)

    # Questions

    def _questions(self, intents: Sequence[Intent]) -> list[Intent]:
        parts = self._asking_parts
        if parts[1:]:
            each = [(self._kind(self._classify(part), _LIKELY), part) for part in parts]
            clear = {kind: part for kind, part in reversed(each) if kind not in (None, Kind.ASK_OTHER)}
            if len(clear) > 1:
                pairs = list(clear.items())[::-1][:_MOST_QUESTIONS]
                return [self._question(kind, part, intents) for kind, part in pairs if kind]
        by_template = next((one.kind for one in intents if one.kind.asks), None)
        has_figure = any(one.kind is Kind.ASK_CONVERT and one.number for one in intents)
        held_back = by_template not in (None, Kind.ASK_OTHER) and next(iter(self._chances)) in (
            Kind.NEXT,
            Kind.NOT_YET,
        )
        kind = by_template if has_figure or held_back else self._kind(self._chances, _LIKELY)
        if not kind and parts and len(parts[-1]) < len(self.words):
            kind = self._kind(self._classify(parts[-1]), _LIKELY)
        if not kind and by_template and by_template is not Kind.ASK_OTHER:
            kind = by_template if self._chances[by_template] >= _UNLIKELY / 2 else None
        kind = kind or self._kind(self._chances, _POSSIBLE) or Kind.ASK_OTHER
        about_all = kind in (Kind.ASK_SUBSTITUTE, Kind.ASK_CONTAINS)
        return [self._question(kind, self.words if about_all or not parts else self._asked, intents)]

    def _beside_a_change(self, asked: Sequence[Intent]) -> list[Intent]:
        """The questions of "done, and how long does it rest?", each judged by its own words."""
        found = []
        for intent in asked[:_MOST_QUESTIONS]:
            own = next(one.words for one in self.judge.clauses if written(one.words) == intent.said)
            found.append(
                self._question(self._kind(self._classify(own), _LIKELY) or intent.kind, own, [intent])
            )
        return found

    def _question(self, kind: Kind, part: Sequence[Word], intents: Sequence[Intent]) -> Intent:
        """With the slots that a template of the same kind filled, if one did."""
        by_template = next((one for one in intents if one.kind is kind and one.subject != TROUBLE), None)
        intent = by_template or Intent(kind, self._cook, self._seconds, self._foods(part))
        around = [word for word in self.words if word not in part]
        return replace(intent, cook=intent.cook or self._cook, said=written(part), around=written(around))

    @staticmethod
    def _kind(chances: dict[str, float], least: float) -> Kind | None:
        """The likeliest kind of question, if it is likely enough among questions."""
        asking = {name: chance for name, chance in chances.items() if name.startswith("ask_")}
        name = next(iter(asking))
        return Kind(name) if asking[name] >= least * max(sum(asking.values()), _LIKELY) else None

    @cached_property
    def _asking_parts(self) -> list[list[Word]]:
        """Each sentence that asks, with "how much salt and how hot?" as two."""
        lists = self.language.lists
        parts: list[list[Word]] = []
        for at, word in enumerate(self.words):
            joined = word.gap is Separator.COMMA or self.words[at - 1].text in lists["ands"]
            opens = word.text in lists["question_words"] or (
                word.gap is Separator.COMMA and word.text in lists["asking"]
            )
            if not parts or word.gap is Separator.STOP or (joined and opens):
                parts.append([])
            parts[-1].append(word)
        return [part for part in parts if part[-1].asked or (part[0].text in lists["asking"] and part[1:])]

    @cached_property
    def _asked(self) -> list[Word]:
        """The words that ask. In speech no mark sets them off, so the grammar's clauses do."""
        clauses = [word for one in self.judge.clauses if one.is_question for word in one.words]
        return [word for part in self._asking_parts for word in part] or clauses

    # Requests

    def _request(self, label: str, intents: Sequence[Intent]) -> Intent | None:
        said, foods = written(self.words), self._foods(self.words)
        if label in (REPORT, Kind.NEXT):
            found = next((one for one in intents if _is_doubt(one)), None)
            asks = self.judge.scene.cooking and self.judge.lets_pass(())
            return found or (Intent(Kind.NEXT, self._cook, target=foods, doubtful=True) if asks else None)
        if label == TROUBLE:
            overheard = self.judge.topic.spoken and (self._chances[label] < _SURE or not self._asked)
            return None if overheard else Intent(Kind.ASK_OTHER, subject=TROUBLE, said=said)
        if label == STEP:
            return Intent(Kind.REPEAT, self._cook, subject=STEP)
        if label == ELSEWHERE:
            return None
        kind = Kind(label)
        if not kind.acts:
            return next((one for one in intents if one.kind is kind), Intent(kind, said=said))
        if any(one.role is ClauseRole.LATER for one in self.judge.clauses) and not (
            kind.stores or kind.rearranges or kind.needs_yes
        ):
            return None
        subject = {
            **dict.fromkeys((Kind.COOK_JOINS, Kind.COOK_LEAVES, Kind.HAND_OVER), self._name),
            Kind.TOOL_OUT: " ".join(word.text for word in self.words if self.slots.is_tool(word)),
            Kind.NOTE: said,
            Kind.SAVE_MENU: "",
            Kind.SKIP: "",
        }.get(kind, foods)
        clock = (
            self._filled("clock", after=self.language.lists["clock_leads"]) if kind is Kind.SERVE_AT else None
        )
        seconds = self._seconds if kind is not Kind.SERVE_AT else None
        if (
            kind is Kind.TIMER_CHANGE
            and seconds
            and any(word.text in self.language.lists["lesses"] for word in self.words)
        ):
            seconds = -seconds
        # Before a meal the choice is said back, and costs nothing to change.
        is_cheap = kind.chooses and not self.judge.scene.cooking and not self.judge.topic.spoken
        number = float(self._filled("number") or 0) if kind is Kind.SERVES else None
        return Intent(
            kind,
            self._cook,
            seconds,
            subject,
            number=number,
            target=str(clock or ""),
            doubtful=not is_cheap,
            said=said,
        )

    def _foods(self, words: Sequence[Word]) -> str:
        return " ".join(word.text for word in words if self.slots.is_food(word))

    @property
    def _name(self) -> str:
        """A cook's name, or else the first word that is no word of ours."""
        known, stem = load_heads(self.language).vocabulary, self.language.stem
        for word in self.words:
            is_ours = stem(word.text) in known or word.text in load_grammar(self.language).known
            if self.slots.kind_of(word) == "cook" or (not is_ours and not self.slots.kind_of(word)):
                return written_name([word])
        return ""

    @property
    def _cook(self) -> int | None:
        return None if (cook := self._filled("cook")) is None else int(cook)

    @property
    def _seconds(self) -> int | None:
        return None if (seconds := self._filled("duration")) is None else round(float(seconds))

    def _filled(self, slot: str, after: frozenset[str] | None = None) -> str | float | None:
        """The value of the first and longest run of words that fits a slot."""
        for at in range(len(self.words)):
            if (after is None or (at and self.words[at - 1].text in after)) and (
                found := self.slots.fill(slot, at)
            ):
                return max(found, key=lambda filling: filling.end).value
        return None

    @cached_property
    def _chances(self) -> dict[str, float]:
        return load_heads(self.language).chances(self.words, self.slots, self._vector)

    @cached_property
    def _vector(self) -> Vector | None:
        return self._encode(self.words)

    def _classify(self, words: Sequence[Word]) -> dict[str, float]:
        return load_heads(self.language).chances(words, self.slots, self._encode(words))

    def _encode(self, words: Sequence[Word]) -> Vector | None:
        encoder = self.encoder() if self.encoder else None
        return encoder.encode(written(words)).sentence if encoder else None


def _is_doubt(intent: Intent) -> bool:
    return intent.kind is Kind.NEXT and intent.doubtful
