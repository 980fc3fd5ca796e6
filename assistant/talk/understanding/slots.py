"""What each kind of slot in a template accepts."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import takewhile

from assistant.talk.language import Language
from assistant.talk.understanding.template import Filling
from assistant.talk.understanding.words import Separator, Word, plain_words, written_name
from recipes.lexicon.durations import FILLERS, whole_duration
from recipes.lexicon.numbers import CARDINALS, NUMBER, NUMBER_WORDS, ROUGH_COUNTS, WHOLE_WORDS, read_number
from recipes.lexicon.units import find_unit

FREE = ("subject", "target", "rest", "dishes", "thing", "avoiding")
"""Slots that take any words."""
NAMING = ("label", "food", "dish", "tool", "name", "partner")
"""Slots that take a few words which name something."""

_LONGEST_FREE = 18
_LONGEST_NAME = 4
_LONGEST_TITLE = 9
_LONGEST_NUMBER = 12
_WHOLE = re.compile(rf"[0-9]{{1,7}}(?:[.,/][0-9]{{1,3}})?|\.[0-9]+|{WHOLE_WORDS}")
_QUANTITY = re.compile(
    rf"(?:(?:a )?({'|'.join(ROUGH_COUNTS)})(?: of)?|({NUMBER}|{NUMBER_WORDS}|another)((?: of)? an?)?)"
)
_JOINTS = frozenset({*FILLERS, "and", "plus", "point", "another", "rd", "th"})

Values = Iterator[tuple[int, str | float]]
Readings = Iterator[tuple[int, float]]


@dataclass(frozen=True, slots=True)
class Context:
    """What the words are heard against. The default is the middle of a step of some meal."""

    cooks: tuple[str, ...] = ()
    stems: frozenset[str] = frozenset()
    """Of the words for this meal's dishes, foods, tools and timers."""
    tools: frozenset[str] = frozenset()
    cooking: bool = True
    paused: bool = False
    step: frozenset[str] = frozenset()
    """The stems of the words of the steps in hand."""
    step_foods: tuple[frozenset[str], ...] = ()
    """The stems of each of their ingredients."""

    @property
    def is_real(self) -> bool:
        """Whether there is a meal to hold words against. Without one, a report is taken to cover the step."""
        return bool(self.cooks)


class Slots:
    """Fills slots from one utterance."""

    def __init__(self, words: Sequence[Word], language: Language, scene: Context) -> None:
        self._words, self._language, self._scene = words, language, scene
        self._cook_names = [plain_words(name, language) for name in scene.cooks]
        self._cook_words = {word for name in self._cook_names for word in name} - language.lists[
            "cook_titles"
        ]
        self._figures = cache(lambda at: list(self._figures_from(at)))

    def fill(self, slot: str, at: int) -> list[Filling]:
        """Every way to fill a slot from this word on."""
        return [Filling(slot, at, end, value) for end, value in self._values(slot, at)]

    def of_the_kitchen(self, word: Word) -> bool:
        """Whether it is a word for food, a tool, a measure or kitchen work."""
        stem = self._language.stem(word.text)
        is_work = stem in self._language.stems("verbs") or stem in self._language.stems("measures")
        return is_work or stem in _lore_stems(self._language) or self.is_food(word) or self.is_tool(word)

    def kind_of(self, word: Word) -> str:
        """ "number", "cook", "food" or "tool", for a word that could as well be any other of its kind."""
        language, stem = self._language, self._language.stem(word.text)
        if word.text[-1].isdigit() or (word.text in CARDINALS and word.text != "one"):
            return "number"
        if word.text in self._cook_words:
            return "cook"
        if stem in language.stems("verbs") or stem in language.stems("appliances"):
            return ""
        return "food" if self.is_food(word) else "tool" if self.is_tool(word) else ""

    def _values(self, slot: str, at: int) -> Values:
        match slot:
            case "subject" | "target" | "rest":
                yield from self._runs(at, _LONGEST_FREE, Separator.COMMA)
            case "dishes":
                for end, _ in self._runs(at, _LONGEST_FREE, Separator.STOP):
                    marked = (
                        ", " * (word.gap is Separator.COMMA) + word.text for word in self._words[at:end]
                    )
                    yield end, " ".join(marked)
            case "avoiding":
                marks = self._language.lists["withouts"] | self._language.lists["frees"]
                yield from (run for run in self._values("dishes", at) if marks & set(str(run[1]).split()))
            case "thing":
                yield from self._things(at)
            case "label" | "food" | "tool":
                yield from self._names(slot, at)
            case "dish":
                yield from self._titles(at)
            case "duration" | "length":
                yield from self._duration(at)
            case "more":
                yield from self._extra_times(at)
            case "minutes" | "number":
                yield from self._whole(at)
            case "quantity":
                yield from self._quantity(at)
            case "cook":
                yield from self._cooks(at)
            case "clock":
                yield from self._clock_times(at)
            case _:
                yield from self._single(slot, at)

    def _figures_from(self, at: int) -> Iterator[tuple[int, str]]:
        """Each run of words from here that may be a number or a time, with its slips mended."""
        lists, said = self._language.lists, ""
        for end, word in enumerate(self._words[at : at + _LONGEST_NUMBER], at + 1):
            known = (one for one in word.readings if one in lists["figures"] or one in _JOINTS)
            text = word.text if word.text[-1] in "0123456789" else next(known, "")
            if not text or (
                said and word.gap is Separator.STOP and not said.endswith((" hr", " hrs", " min"))
            ):
                return
            said += text if not said or text in ("rd", "th") else f" {'and' if text == 'plus' else text}"
            yield end, said

    def _whole(self, at: int) -> Readings:
        """A plain number: "12", "2.5", "twenty five", "a hundred and eighty"."""
        for end, said in self._figures(at):
            if _WHOLE.fullmatch(said) and _QUANTITY.fullmatch(said):
                yield end, read_number(said)

    def _quantity(self, at: int) -> Readings:
        """A number of something: also "a", "a couple of", "half an", "one and a half"."""
        for end, said in self._figures(at):
            if found := _QUANTITY.fullmatch(said):
                unit = find_unit(self._words[end].text) if end < len(self._words) else None
                value = ROUGH_COUNTS[found[1]] if found[1] else read_number(found[2], unit)
                if value < 1 or not found[3]:
                    yield end, value

    def _duration(self, at: int) -> Readings:
        """Seconds: "an hour and a half", "about three more minutes", "2 hours 30"."""
        if at < len(self._words) and not self._language.lists["hedges"].isdisjoint(self._words[at].readings):
            yield from self._duration(at + 1)
        for end, said in self._figures(at):
            if found := whole_duration(said):
                yield end, found.seconds

    def _single(self, slot: str, at: int) -> Values:
        word, lists = self._words[at].text, self._language.lists
        is_past = word in lists["pasts"] or (len(word) > 4 and word.endswith(tuple(lists["past_endings"])))
        if slot == "place":
            if word in self._language.table("places"):
                yield at + 1, self._language.table("places")[word]
        elif slot in ("name", "partner"):
            ends = (end for end, _ in self._runs(at, 2, Separator.JOINT))
            for end in takewhile(lambda end: self._may_be_name(end - 1), ends):
                yield end, written_name(self._words[at:end])
        elif is_past if slot == "did" else self._language.stem(word) in self._language.stems(slot + "s"):
            yield at + 1, word

    def _may_be_name(self, at: int) -> bool:
        word, lists = self._words[at].text, self._language.lists
        common = any(word in lists[kind] for kind in ("small", "moods", "cautions"))
        return word[0].isalpha() and not common and not self._is_number(at)

    def _extra_times(self, at: int) -> Values:
        extras = self._language.lists["extras"]
        for end, seconds in self._duration(at):
            for last in (end, end + 1):
                said = [word.text for word in self._words[at:last]]
                if last <= len(self._words) and not extras.isdisjoint(said if last == end else said[-1:]):
                    yield last, float(seconds)

    def _runs(self, at: int, longest: int, until: Separator) -> Values:
        for end in range(at + 1, min(at + longest, len(self._words)) + 1):
            yield end, " ".join(word.text for word in self._words[at:end])
            if end < len(self._words) and self._words[end].gap >= until:
                return

    def _things(self, at: int) -> Values:
        """What a statement is about, which holds no word that opens a clause."""
        for end, text in self._runs(at, _LONGEST_FREE, Separator.COMMA):
            last = self._words[end - 1].text
            if last in self._language.lists["joints"] and last not in self._language.lists["ands"]:
                return
            yield end, text

    def _names(self, slot: str, at: int) -> Values:
        lists = self._language.lists
        for end, text in self._runs(at, _LONGEST_NAME, Separator.COMMA):
            last = self._words[end - 1]
            if last.text in lists["ands"] and end > at + 1:
                continue
            if last.text in lists["small"] or last.text in lists["cautions"] or self._is_number(end - 1):
                return
            if slot == "label" or (self.is_tool(last) if slot == "tool" else self.is_food(last)):
                yield end, text

    def _titles(self, at: int) -> Values:
        """A dish or a part of one, whose name may hold small words: "mushrooms on toast"."""
        for end, text in self._runs(at, _LONGEST_TITLE, Separator.STOP):
            if self.is_food(last := self._words[end - 1]):
                yield end, text
            elif end == at + 1 or last.text not in self._language.lists["title_joints"]:
                return

    def _is_number(self, at: int) -> bool:
        return any(self._whole(at)) or self._words[at].text in self._language.lists["time_units"]

    def is_food(self, word: Word) -> bool:
        stem = self._language.stem(word.text)
        return stem in self._scene.stems or stem in self._language.stems("foods")

    def is_tool(self, word: Word) -> bool:
        stem = self._language.stem(word.text)
        return stem in self._scene.tools or stem in self._language.stems("tools")

    def _cooks(self, at: int) -> Values:
        if self._words[at].text in self._language.lists["cook_titles"]:
            yield from ((end, int(number)) for end, number in self._whole(at + 1))
        names = self._cook_names
        for number, name in enumerate(names, 1):
            alone = sum(other[:1] == name[:1] for other in names) == 1
            for said in (name, name[:1]) if alone and name[1:] and name[-1].isalpha() else (name,):
                if said and said == [word.text for word in self._words[at : at + len(said)]]:
                    yield at + len(said), number

    def _clock_times(self, at: int) -> Values:
        """Each as "7:30", or "07:30" where the hour was written so."""
        if written := re.fullmatch(r"([0-9]{1,2})[:.]([0-9]{2})", self._words[at].text):
            yield at + 1, f"{written[1]}:{written[2]}"
            return
        for end, hour in self._whole(at):
            yield end, f"{int(hour)}:00"
            yield from ((last, f"{int(hour)}:{int(minute):02}") for last, minute in self._whole(end))
        sides = self._language.table("clock_sides")
        for end, count in self._quantity(at):
            if end < len(self._words) and (side := sides.get(self._words[end].text)):
                for last, hour in self._whole(end + 1):
                    whole, minute = divmod(int(hour * 60 + side * (count * 60 if count < 1 else count)), 60)
                    yield last, f"{whole or 12}:{minute:02}"


@cache
def _lore_stems(language: Language) -> frozenset[str]:
    """Of the last word of each name in the tables of substitutes and techniques."""
    names = [name for table in language.file("lore").values() for key in table for name in key.split(", ")]
    return frozenset(language.stem(name.split()[-1]) for name in names)
