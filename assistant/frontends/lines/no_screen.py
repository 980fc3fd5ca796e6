"""A meal by voice alone. The terminal gets a transcript, and what is typed there is answered too."""

from __future__ import annotations

import sys
from concurrent.futures import CancelledError
from contextlib import suppress
from threading import Thread

from assistant.frontends.lines.input import read_lines
from assistant.frontends.output import say, warn
from assistant.service.feed import Feed
from assistant.service.service import Service
from assistant.service.voice import SoundState
from assistant.talk.intent import Intent, Kind
from recipes.errors import InputError
from solver import NoPlanError
from voices.models import NO_MODEL

_LAST_WORDS_SECONDS = 60
_HOPELESS = {
    SoundState.OFF: "Turn it on in the settings, or cook with the screen.",
    SoundState.NO_MODEL: NO_MODEL.cure,
}
"""States that will not mend themselves, with their cures."""


def transcribe(service: Service, feed: Feed) -> None:
    """Print the feed until the meal is over, or the cook asks to quit."""
    keyboard = Thread(target=_pass_on_keys, args=(service,), name="keyboard", daemon=True)
    keyboard.start()
    told = ""
    for update in feed:
        sound = update.snapshot.sound
        if sound.line != told:
            warn(told := sound.line)
        if update.spoken and update.reply.for_us:
            say(f"> {update.spoken}")
        try:
            for line in update.checked().reply.lines:
                say(line.text)
        except (InputError, NoPlanError) as error:
            say(str(error))
        if update.over or update.quits:
            break
        # Only a silent tick tells that all that was typed has been shown.
        is_alone = not (keyboard.is_alive() or update.has_news) and update.snapshot is service.snapshot
        if is_alone and (cure := _HOPELESS.get(sound.state)):
            raise InputError("There is no way to hear you, and no keyboard", cure)
    service.wait_until_said(_LAST_WORDS_SECONDS)


def _pass_on_keys(service: Service) -> None:
    """Enter alone means "done"."""
    with suppress(OSError, CancelledError):
        for line in read_lines(sys.stdin.buffer) if sys.stdin else ():
            text = line.strip()
            update = (service.say(text) if text else service.act(Intent(Kind.NEXT))).result()
            if update.over or update.quits:
                break
