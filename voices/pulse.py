"""What PulseAudio, or PipeWire in its place, really records for us. PortAudio cannot tell."""

from __future__ import annotations

import os
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class PulseSource:
    name: str
    is_monitor: bool
    """Whether it carries what is played to some output."""
    is_speaker: bool
    """Whether that output is a real one, or the one that we speak through."""


def recorded_source() -> PulseSource | None:
    """What this process records from, if it does so through such a server, and the user has not named it."""
    try:
        import pulsectl
    except OSError:  # There is no libpulse.
        return None
    try:
        with pulsectl.Pulse("cookalong", connect=False) as server:
            server.connect(autospawn=False)
            for stream in server.source_output_list():
                if stream.proplist.get("application.process.id") == str(os.getpid()):
                    source = server.source_info(stream.source)
                    if source.name == os.environ.get("PULSE_SOURCE"):
                        return PulseSource(source.name, is_monitor=False, is_speaker=False)
                    sink = source.monitor_of_sink_name
                    ours = os.environ.get("PULSE_SINK") or server.server_info().default_sink_name
                    is_real = "device.api" in source.proplist or "device.bus" in source.proplist
                    return PulseSource(source.name, bool(sink), bool(sink) and (is_real or sink == ours))
    except (pulsectl.PulseError, pulsectl.PulseDisconnected):
        pass
    return None
