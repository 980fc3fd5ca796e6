"""What a cook means, whether it came by key, chat or voice."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import StrEnum, auto


class Kind(StrEnum):
    """Each value is the intent's name in the grammar."""

    # These change the meal.
    NEXT = auto()
    BACK = auto()
    SKIP = auto()
    SWITCH = auto()
    PAUSE = auto()
    RESUME = auto()
    TIMER_SET = auto()
    TIMER_CHANGE = auto()
    TIMER_RESET = auto()
    TIMER_CANCEL = auto()
    TIMER_PAUSE = auto()
    TIMER_RESUME = auto()
    FOOD_READY = auto()
    ALL_WASHED = auto()
    # These rearrange a meal under way. Unless they were typed plainly, they lead to a question.
    MADE_ALREADY = auto()
    REDO = auto()
    DO_NOW = auto()
    DINNER_LATER = auto()
    DINNER_SOONER = auto()
    COOK_LEAVES = auto()
    HAND_OVER = auto()
    TIME_OFF = auto()
    # These lead to a question in mid-meal, when they come as words.
    TOOL_OUT = auto()
    TOOL_BACK = auto()
    DISH_ADD = auto()
    DISH_DROP = auto()
    ABANDON = auto()
    # These make the choice before a meal.
    CHOOSE = auto()
    SERVES = auto()
    SERVE_AT = auto()
    COOK_IS = auto()
    COOK_JOINS = auto()
    WASH_LATER = auto()
    START = auto()
    # These are kept for another day.
    NOTE = auto()
    SAVE_MENU = auto()
    SHOP_ADD = auto()
    SETTLE_DOUBT = auto()
    # These keep the talk going.
    REPEAT = auto()
    YES = auto()
    NO = auto()
    NOT_YET = auto()
    HELP = auto()
    HELLO = auto()
    THANKS = auto()
    UNABLE = auto()
    # A face acts on these, which the conversation only acknowledges. STOP also answers an alarm.
    STOP = auto()
    SLOWER = auto()
    FASTER = auto()
    LOUDER = auto()
    QUIETER = auto()
    STOP_LISTENING = auto()
    START_LISTENING = auto()
    SHOW = auto()
    QUIT = auto()
    # Questions.
    ASK_TIMER = auto()
    ASK_AMOUNT = auto()
    ASK_INGREDIENTS = auto()
    ASK_TOOL = auto()
    ASK_HEAT = auto()
    ASK_DURATION = auto()
    ASK_DONENESS = auto()
    ASK_AFTER = auto()
    ASK_BEFORE = auto()
    ASK_COOKING = auto()
    ASK_DINNER = auto()
    ASK_MEANWHILE = auto()
    ASK_WHY = auto()
    ASK_PROGRESS = auto()
    ASK_WHEN = auto()
    ASK_SERVINGS = auto()
    ASK_CLOCK = auto()
    ASK_CONVERT = auto()
    ASK_SUBSTITUTE = auto()
    ASK_TECHNIQUE = auto()
    ASK_DISHES = auto()
    ASK_MENU = auto()
    ASK_CONTAINS = auto()
    ASK_METHOD = auto()
    ASK_ABOUT = auto()
    ASK_AHEAD = auto()
    ASK_KEEPING = auto()
    ASK_NOTES = auto()
    ASK_HISTORY = auto()
    ASK_PAST = auto()
    ASK_COOKS = auto()
    ASK_LIKEWISE = auto()
    ASK_BEYOND = auto()
    ASK_OTHER = auto()

    @property
    def public(self) -> Kind:
        """What JSON calls it, so that eleven names cover every change to the steps and the timers."""
        return _PUBLIC.get(self, self)

    @property
    def changes_meal(self) -> bool:
        """Whether words alone make this change."""
        return self.public in _CHANGING

    @property
    def changes_timer(self) -> bool:
        return self.startswith("timer_")

    @property
    def needs_yes(self) -> bool:
        """Whether it changes so much of a meal under way that words only lead to a question."""
        return self in (Kind.TOOL_OUT, Kind.TOOL_BACK, Kind.DISH_ADD, Kind.DISH_DROP, Kind.ABANDON)

    @property
    def rearranges(self) -> bool:
        """Whether in mid-meal it changes who does what, or when."""
        return self in _REARRANGING

    @property
    def stores(self) -> bool:
        return self in (Kind.NOTE, Kind.SAVE_MENU, Kind.SHOP_ADD)

    @property
    def chooses(self) -> bool:
        """Whether it is part of the choice before a meal."""
        return self in _CHOOSING

    @property
    def acts(self) -> bool:
        """Whether a mishearing would cost something."""
        others = (Kind.SETTLE_DOUBT, Kind.START, Kind.STOP_LISTENING, Kind.QUIT)
        changes = self.changes_meal or self.needs_yes or self.rearranges
        return changes or self.chooses or self.stores or self in others

    @property
    def asks(self) -> bool:
        return self.startswith("ask_")


_PUBLIC = {
    **dict.fromkeys((Kind.FOOD_READY, Kind.ALL_WASHED, Kind.MADE_ALREADY), Kind.NEXT),
    Kind.TIMER_RESET: Kind.TIMER_SET,
    Kind.REDO: Kind.BACK,
    Kind.DO_NOW: Kind.SWITCH,
}
_REARRANGING = {
    *(Kind.MADE_ALREADY, Kind.REDO, Kind.DO_NOW, Kind.DINNER_LATER, Kind.DINNER_SOONER, Kind.SERVE_AT),
    *(Kind.COOK_JOINS, Kind.COOK_LEAVES, Kind.HAND_OVER, Kind.TIME_OFF),
}
_CHANGING = {
    *(Kind.NEXT, Kind.BACK, Kind.SKIP, Kind.SWITCH, Kind.PAUSE, Kind.RESUME),
    *(Kind.TIMER_SET, Kind.TIMER_CHANGE, Kind.TIMER_CANCEL, Kind.TIMER_PAUSE, Kind.TIMER_RESUME),
}
_CHOOSING = {
    *(Kind.CHOOSE, Kind.DISH_ADD, Kind.DISH_DROP),
    *(Kind.SERVES, Kind.SERVE_AT, Kind.COOK_IS, Kind.COOK_JOINS, Kind.WASH_LATER),
}

STEP = "step"
"""The subject of a REPEAT that wants the step alone, and of a NOT_YET that says the step is not done."""

TROUBLE = "trouble"
"""The subject of an ASK_OTHER from a cook for whom something has gone wrong."""

CANCEL = "cancel"
"""The subject of a NO that may mean the timer last spoken of."""

PAGES = ("cook", "choose", "plan", "shopping", "profile", "kitchen", "settings", "import")
"""The subjects of SHOW."""


@dataclass(frozen=True, slots=True)
class Intent:
    kind: Kind
    cook: int | None = None
    """Who speaks or is meant, counted from 1."""
    seconds: int | None = None
    """A length of time, which is signed for TIMER_CHANGE."""
    subject: str = ""
    """What it is about: a timer's name, a food, a dish's id or title, a tool's kind, a page."""
    timer: int | None = None
    """A timer's id, where a key has picked one."""
    number: float | None = None
    """Servings, an amount to convert, or the place of a thing in a list."""
    every: bool = False
    """Whether all timers, or the whole meal, are meant."""
    old_seconds: int | None = None
    """The length by which a timer is picked, as in "the ten minute timer"."""
    target: str = ""
    """The second thing, where there are two: a unit to convert to, a stand-in, a time to eat.

    For NEXT, what the cook has reported on: the "water" of "the water is boiling".
    """
    doubtful: bool = False
    """Whether to ask before acting on it."""
    task: int | None = None
    """The action that a button ends or skips, by its `Task.id`."""
    dish: str = ""
    """The id of the dish that is meant, once a key or an answer to "which?" has picked it."""
    step: str = ""
    """The id of that dish's step, where a key has picked one."""
    said: str = field(default="", compare=False)
    """The words themselves, as written, in which to find what they are about."""
    around: str = field(default="", compare=False)
    """The rest of the utterance, which may say what "it" is."""


def intent_json(kind: Kind) -> dict[str, object]:
    """An intent's public name, with its own as the `detail` where the two differ."""
    return {"intent": kind} if kind is kind.public else {"intent": kind.public, "detail": kind}
