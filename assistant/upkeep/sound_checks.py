"""Whether this machine can listen and speak, and if not, the cure."""

from __future__ import annotations

from dataclasses import dataclass

from assistant.home.folders import Home
from assistant.home.settings import Settings, load_settings
from voices.errors import VoiceError
from voices.models import MODELS, NO_MODEL, SECOND_OPINION, choose_recogniser, is_installed
from voices.survey import try_microphone, try_recogniser, try_speaker, try_voice


@dataclass(frozen=True, slots=True)
class Check:
    name: str
    ok: bool
    detail: str
    cure: str = ""


def check_sound(home: Home) -> list[Check]:
    """Really open the devices, render a sentence and load the model. Nothing is heard or said."""
    settings = load_settings(home)
    checks = []
    for name, trial in (("Sound in", _sound_in), ("Sound out", _sound_out), ("Speech model", _model)):
        try:
            checks.append(Check(name, True, trial(settings)))
        except VoiceError as error:
            checks.append(Check(name, False, error.cause, error.cure))
    return checks


def _sound_in(settings: Settings) -> str:
    return try_microphone(settings.microphone)


def _sound_out(settings: Settings) -> str:
    speaker = try_speaker(settings.speaker)
    try_voice(settings.voice)
    return speaker


def _model(settings: Settings) -> str:
    if not (name := choose_recogniser(settings.recogniser)):
        raise NO_MODEL
    try_recogniser(name)
    if name == "whisper" and is_installed(SECOND_OPINION):
        try_recogniser(SECOND_OPINION)
        return f"{MODELS[name].title}, with {MODELS[SECOND_OPINION].title}"
    return MODELS[name].title
