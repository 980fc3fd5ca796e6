"""What was said lately that no step's card shows: a burner to turn off, a pot to stir, a course to serve."""

from __future__ import annotations

from assistant.service.snapshot import Update
from assistant.talk.intent import Kind
from assistant.talk.language import load_language
from assistant.talk.reply import Tone

_SECONDS_SHOWN = 45
_TURNS_SHOWN = 2
_SEEN_AT_ONCE = (Kind.STOP, Kind.REPEAT, Kind.PAUSE, Kind.RESUME)


class RecentNotices:
    def __init__(self) -> None:
        self._said_at: dict[str, float] = {}
        notices = load_language().file("notices")
        evident = (notices["timer"]["waits"], notices["timer"]["guessed"], notices["undone"]["done"])
        self._evident = tuple(line.partition("{")[0] for line in evident)
        """How the lines begin that tell of what shows for itself: a wait's new timer, or a step come back."""

    @property
    def lines(self) -> tuple[str, ...]:
        """One for each turn, the latest first."""
        return tuple(self._said_at)

    def follow(self, update: Update) -> None:
        talk, reply = update.snapshot.talk, update.reply
        # An answer belongs to the chat, a question has a banner, and a changed timer shows for itself.
        kinds = [intent.kind for intent in reply.intents]
        is_answer = kinds and all(kind.asks or kind.changes_timer or kind in _SEEN_AT_ONCE for kind in kinds)
        left_out = (Tone.INSTRUCTION, Tone.ANSWER) if is_answer else (Tone.INSTRUCTION,)
        texts = (line.text for line in reply.lines if line.tone not in left_out)
        new = " ".join(text for text in texts if text != talk.question and not text.startswith(self._evident))
        old = [
            (text, at)
            for text, at in self._said_at.items()
            if text != new and 0 <= talk.at - at < _SECONDS_SHOWN
        ]
        self._said_at = dict(([(new, talk.at)] * bool(new) + old)[:_TURNS_SHOWN]) if talk.meal else {}
