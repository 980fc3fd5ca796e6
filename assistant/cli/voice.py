"""`cookalong voice`: install a speech model, and try the microphone and the speaker."""

from __future__ import annotations

from typing import Annotated

import typer

from assistant.cli.installing import Again, Source, install_with_progress, model_named
from assistant.frontends.output import live_status, say, warn
from assistant.home.folders import Home

EXAMPLE = "cookalong voice install whisper"

_METER_WIDTH = 30

app = typer.Typer(help="Install a speech model, or try the microphone and speaker.", no_args_is_help=True)


@app.command(epilog="Example: cookalong voice install whisper")
def install(
    model: Annotated[
        str, typer.Argument(help="whisper or vosk to listen; piper, piper-john or piper-cori to speak.")
    ] = "vosk",
    source: Source = None,
    again: Again = False,
    light: Annotated[
        bool, typer.Option("--light", help="Leave out whisper-small, even if this machine could run it.")
    ] = False,
) -> None:
    """Install a speech model and select it. After that, nothing needs a network."""
    from assistant.service.voice.installing import select_model, with_second_opinion
    from voices import models
    from voices.errors import VoiceError

    known = [*models.RECOGNISERS, models.SECOND_OPINION, *models.NATURAL_VOICES]
    name = model_named(model, known, "speech model")
    wanted, *extras = [name] if source or light else with_second_opinion(name)
    if source or again or not _works(wanted):
        install_with_progress(wanted, source)
    select_model(Home.current(), wanted)
    for extra in extras:
        try:
            if again or not models.is_installed(extra):
                install_with_progress(extra, None)
        except VoiceError as error:
            warn(f"{models.MODELS[extra].title}, which helps in noise, was left out. {error}")
    say(f"Installed in {models.folder(name)}: {models.MODELS[name].title}.")
    if name in models.NATURAL_VOICES:
        say("Cookalong now speaks with this voice.")
    elif name in models.RECOGNISERS:
        say("Cookalong now listens with it.")
    elif not models.is_installed("whisper"):
        say("It gives a second opinion to Whisper, so run this too: cookalong voice install whisper")


def _works(name: str) -> bool:
    from voices import models
    from voices.errors import VoiceError
    from voices.survey import try_recogniser, try_voice

    if not models.is_installed(name):
        return False
    try:
        (try_voice if name in models.NATURAL_VOICES else try_recogniser)(name)
    except VoiceError:
        return False
    return True


@app.command("test", epilog="Example: cookalong voice test --seconds 30")
def try_out(
    seconds: Annotated[float, typer.Option(min=0, max=3600, help="How long to listen.")] = 20,
) -> None:
    """Try the sound. It lists the devices and voices, speaks, and shows the level and what is heard."""
    from assistant.service.voice import Heard, SoundStatus
    from assistant.service.voice.rehearsal import rehearse
    from voices.survey import survey

    found = survey()
    for title, names in (
        ("Microphones", found.microphones),
        ("Speakers", found.speakers),
        ("Voices", found.voices),
    ):
        say("\n  ".join((f"{title}:", *(names or ["none"]))))
    last_line, loudest = "", 0.0
    with live_status() as show:
        for event in rehearse(Home.current(), seconds):
            show("")
            if isinstance(event, Heard):
                say(f"Heard: {event.text}{' (not sure)' if event.doubtful else ''}")
            elif not isinstance(event, SoundStatus):
                loudest = max(loudest, event)
                show(f"Level [{'#' * round(event * _METER_WIDTH):{_METER_WIDTH}}]")
            elif event.line != last_line:
                say(last_line := event.line)
    if found.microphones:
        say(f"Highest level: {loudest:.0%}. Speech from where you cook should reach 40% or more.")
