"""Joins the voices to a conversation."""

from assistant.handsfree.link import HandsFree
from assistant.handsfree.status import State, Status
from voices.words import Heard

__all__ = ["HandsFree", "Heard", "State", "Status"]
