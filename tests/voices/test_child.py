import os
import signal
import time

import pytest

from voices.child import call
from voices.errors import VoiceError
from voices.listening.recognisers import load_recogniser

FAILURE = VoiceError("It broke", "Mend it.")


def test_a_result_comes_back_whatever_is_printed():
    assert call(os.write, 1, b"noise", timeout=60, failure=FAILURE) == 5


def test_a_voice_error_comes_back_whole(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    with pytest.raises(VoiceError, match="Vosk model does not load"):
        call(load_recogniser, "vosk", timeout=60, failure=FAILURE)


@pytest.mark.parametrize(("function", "argument", "timeout"), [(os._exit, 134, 60), (time.sleep, 600, 0.2)])
def test_a_crash_or_a_hang_is_an_error_here(function, argument, timeout):
    with pytest.raises(VoiceError, match="It broke"):
        call(function, argument, timeout=timeout, failure=FAILURE)


def test_an_instruction_that_the_processor_lacks_is_not_blamed_on_the_model():
    with pytest.raises(VoiceError, match="processor lacks"):
        call(signal.raise_signal, signal.SIGILL, timeout=60, failure=FAILURE)
