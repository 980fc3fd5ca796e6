"""Whisper: larger than Vosk, and better at free speech and in noise."""

from voices.listening.recognisers.whisper.recogniser import Whisper

__all__ = ["Whisper"]
