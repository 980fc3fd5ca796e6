"""The one grammar, which serves the matcher, the recogniser's vocabulary and the help."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum, auto
from functools import cache

from assistant.talk.intent import Kind
from assistant.talk.language import Language
from assistant.talk.understanding.template import Alternatives, Parser

_FILES = ("commands", "timers", "changes", "choosing", "questions", "asides")


class ClauseRole(StrEnum):
    """How a clause bears on the others of its utterance."""

    PLAIN = auto()
    CLAIM = auto()
    """Says that the work is done: "finished"."""
    ONWARD = auto()
    """Asks for the next step, unless something else holds it back: "what now?"."""
    GO_ON = auto()
    """As ONWARD, but it resumes a paused meal: "carry on"."""
    REPORT = auto()
    """Tells of work or its result: "the onions are soft"."""
    FOLLOW_UP = auto()
    """Asks for the next step only beside a report: "anything else?"."""
    UNSURE = auto()
    """Is asked about before it is obeyed: "can I skip this?"."""
    ALONE = auto()
    """Counts only when nothing else is said: "okay"."""
    HOLD = auto()
    """As ALONE, and it casts doubt on moving on: "hang on"."""
    LATER = auto()
    """Puts its sentence in the future, or in another's mouth: "when it boils", "she said"."""
    RETRACT = auto()
    """Takes back what came before: "no wait"."""
    FRAGMENT = auto()
    """A bare name or length of time, which completes another clause or answers a question."""
    FILLER = auto()
    UNKNOWN = auto()


QUIET_ROLES = (ClauseRole.FILLER, ClauseRole.ALONE, ClauseRole.HOLD, ClauseRole.FRAGMENT)


@dataclass(frozen=True, slots=True)
class Phrase:
    """What a group of templates means."""

    kind: Kind | None = None
    role: ClauseRole = ClauseRole.PLAIN
    sign: int = 1
    every: bool = False
    """Whether it is about all: every timer, every cook, or in a report the whole step."""
    subject: str = ""
    before_meal: bool = False
    """Whether it is understood only while no meal is under way."""
    unsure_alone: bool = False
    """Whether it needs other words that are understood beside it to move the meal on."""

    @property
    def is_light(self) -> bool:
        """Whether people run it into the next clause without a pause."""
        return self.role in QUIET_ROLES or self.kind in (Kind.YES, Kind.NO)


class Grammar:
    def __init__(self, language: Language) -> None:
        self.language = language
        self.phrases: list[Phrase] = []
        self.examples: dict[Kind, list[str]] = {}
        parser = Parser(language.file("rules"))
        templates = []
        for entry in (entry for name in _FILES for entry in language.file(name)["phrase"]):
            kind = Kind(entry["means"]) if "means" in entry else None
            extras = {
                key: value for key, value in entry.items() if key not in ("means", "role", "say", "examples")
            }
            phrase = Phrase(kind, ClauseRole(entry.get("role", ClauseRole.PLAIN)), **extras)
            for option in (option for text in entry["say"] for option in parser.parse(text).options):
                self.phrases.append(phrase)
                templates.append(option)
            if kind:
                self.examples.setdefault(kind, []).extend(entry.get("examples", ()))
        self.templates = Alternatives(templates)
        """Its options are in step with `phrases`."""
        self.words = frozenset(parser.words)
        """Those that the templates spell out."""
        words = parser.words.union(
            language.lists["figures"], language.table("places"), language.lists["cautions"]
        )
        self.meant = sorted(words.union(language.table("spellings")))
        """The words that a slip of the finger is mended to."""
        self.known = frozenset(words.union(*language.lists.values()))


@cache
def load_grammar(language: Language) -> Grammar:
    return Grammar(language)
