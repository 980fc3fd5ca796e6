"""What was said lately that no step's card shows: a burner to turn off, a pot to stir, a course to serve."""

from __future__ import annotations

from assistant.service.snapshot import Update
from assistant.talk.reply import Tone

_SECONDS_SHOWN = 60
_MOST_LINES = 3


class RecentNotices:
    def __init__(self) -> None:
        self._said_at: dict[str, float] = {}
        self.lines: tuple[str, ...] = ()
        """Oldest first. The last turn's are all there, however many."""

    def follow(self, update: Update) -> None:
        talk, reply = update.snapshot.talk, update.reply
        # An answer belongs to the chat, and a question has a banner of its own.
        answers = bool(reply.intents) and all(intent.kind.asks for intent in reply.intents)
        told = (Tone.ALARM, Tone.ASIDE) if answers else (Tone.ALARM, Tone.ASIDE, Tone.ANSWER)
        new = {line.text: talk.at for line in reply.lines if line.tone in told and line.text != talk.question}
        old = [pair for pair in self._said_at.items() if 0 <= talk.at - pair[1] < _SECONDS_SHOWN]
        room = max(0, _MOST_LINES - len(new)) if new else len(old)
        self._said_at = (dict(old[max(0, len(old) - room) :]) | new) if talk.meal else {}
        self.lines = tuple(self._said_at)
