"""Joins the voices to a conversation."""

from assistant.service.voice.link import HandsFree
from assistant.service.voice.status import SoundState, SoundStatus
from voices.words import Heard

__all__ = ["HandsFree", "Heard", "SoundState", "SoundStatus"]
