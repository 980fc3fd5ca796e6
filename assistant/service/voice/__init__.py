"""Joins the voices to a conversation."""

from assistant.service.voice.attention import Heard
from assistant.service.voice.link import HandsFree
from assistant.service.voice.status import SoundState, SoundStatus

__all__ = ["HandsFree", "Heard", "SoundState", "SoundStatus"]
