"""The sound process: the devices, the listener and the mouth, run by messages from the program."""

from __future__ import annotations

import faulthandler
import threading
from contextlib import suppress
from dataclasses import replace
from functools import partial
from queue import Empty, SimpleQueue
from time import monotonic

from voices.child import Channel
from voices.devices import Loudspeaker, Microphone, look_again, portaudio
from voices.errors import VoiceError
from voices.listening.listener import Listener
from voices.messages import Condition, Controls, Say, Setup
from voices.speaking.playback import Playback
from voices.speaking.player import Player
from voices.speaking.renderer import Renderer
from voices.speaking.speakers import load_speaker
from voices.words import Vocabulary

_TICK_SECONDS = 0.25
_HUNG_SECONDS = 30
_LOOK_FOR_MICROPHONE = 3
"""Seconds between looks for a missing device."""
_LOOK_FOR_OTHER = 20
"""Looking closes the microphone for a moment, so it is rarer while there is one."""
_LOUDNESS_CURVE = 2
"""Ears take equal steps of amplitude as ever smaller ones."""


def run_station(channel: Channel, setup: Setup) -> None:
    """Run until the program goes away."""
    try:
        portaudio()
    except VoiceError as error:
        condition = Condition(deaf=str(error), dumb=str(error))
        channel.send(condition)
        for message in channel:
            channel.send(condition := replace(condition, said=condition.said + isinstance(message, Say)))
    else:
        station = _Station(channel, setup)
        threading.Thread(target=station.run, daemon=True).start()
        for message in channel:
            station.inbox.put(message)


class _Station:
    def __init__(self, channel: Channel, setup: Setup) -> None:
        self.inbox: SimpleQueue[Controls | Say | Vocabulary | None] = SimpleQueue()
        wake = partial(self.inbox.put, None)
        self._channel = channel
        self._listener = listener = Listener(setup.recogniser, channel.send)
        self._player = player = Player(wake, listener.reference.add)
        self._renderer = Renderer(partial(load_speaker, setup.voice), wake)
        self._mouth = Playback(player, self._renderer)
        self._microphone = Microphone(setup.microphone, listener.take)
        self._speaker = Loudspeaker(setup.speaker, player)
        self._devices = (self._microphone, self._speaker)
        self._controls = Controls()
        self._said = 0
        self._last_look = monotonic()

    def run(self) -> None:
        for device in self._devices:
            device.open()
        reported = None
        while True:
            # A driver that hangs ends the process, which is then started afresh.
            faulthandler.dump_traceback_later(_HUNG_SECONDS, exit=True)
            self._mind_devices()
            if self._speaker.name:
                self._mouth.step()
            else:
                self._mouth.hush()
            if (condition := self._condition()) != reported:
                self._channel.send(reported := condition)
            with suppress(Empty):
                self._obey(self.inbox.get(timeout=_TICK_SECONDS))
                while True:
                    self._obey(self.inbox.get_nowait())

    def _obey(self, message: Controls | Say | Vocabulary | None) -> None:
        match message:
            case Vocabulary():
                self._listener.vocabulary = message
            case Controls():
                if message.ringing != self._controls.ringing:
                    self._mouth.ring(message.ringing)
                self._mouth.speed, self._mouth.likely = message.speed, message.likely
                self._player.volume = message.volume**_LOUDNESS_CURVE
                self._listener.muted = message.muted
                self._controls = message
            case Say():
                self._said += 1
                if message.hush:
                    self._mouth.hush()
                self._mouth.say(message.sentences, message.cut_in)
                if message.tone:
                    self._mouth.acknowledge()

    def _mind_devices(self) -> None:
        """Let go of a device that has failed, and look for missing ones when that disturbs nothing."""
        for device in self._devices:
            if device.has_failed:
                device.close()
                device.open()
        if all(device.is_as_wanted for device in self._devices):
            return
        interval = _LOOK_FOR_OTHER if self._microphone.name else _LOOK_FOR_MICROPHONE
        busy = (self._speaker.name and self._player.busy) or (
            self._microphone.name and self._listener.in_utterance
        )
        if not busy and monotonic() - self._last_look > interval:
            for device in self._devices:
                device.close()
            look_again()
            for device in self._devices:
                device.open()
            self._last_look = monotonic()

    def _condition(self) -> Condition:
        return Condition(
            microphone=self._microphone.name,
            speaker=self._speaker.name,
            loading=self._listener.loading,
            speaking=self._mouth.speaking,
            said=self._said,
            deaf=str(self._listener.fault or ""),
            dumb=str(self._renderer.fault or ""),
        )
