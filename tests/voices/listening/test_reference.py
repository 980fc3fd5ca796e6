"""The two streams, each of which counts its own samples, so that a slip shows as a change of difference."""

import numpy as np

from voices.listening.reference import Played, Reference

BLOCK = 320


def differences(order):
    """Give a block of the speaker for each "s", and of the microphone for each "m"."""
    reference, counts, found = Reference(), {"s": 0, "m": 0}, []
    for side in order:
        block = np.arange(counts[side], counts[side] + BLOCK, dtype=np.float32)
        counts[side] += BLOCK
        if side == "s":
            reference.add(Played(block))
        else:
            heard, played = reference.pair(block)
            found += (played.audio - heard).tolist()
    return found


def test_neither_stream_slips_when_the_other_is_merely_late():
    jitter = "ssmm" + "mmmsss" + "s" * 9 + "m" * 9 + "m" * 12 + "s" * 12 + "sm" * 5
    found = differences("sssss" + "sm" * 60 + jitter * 20)
    assert len(set(found[60 * BLOCK :])) == 1


def test_the_copy_catches_up_after_the_microphone_has_lost_sound():
    assert differences("sm" * 60 + "s" * 12 + "sm" * 110)[-1] == 12 * BLOCK


def test_the_microphone_is_not_held_back_after_the_speaker_has_lost_sound():
    assert len(differences("sm" * 60 + "m" * 12 + "sm" * 110)) == 182 * BLOCK


def test_without_a_speaker_the_microphone_is_heard():
    assert len(differences("m" * 3)) == 3 * BLOCK
    assert len(differences("sm" * 60 + "m" * 40)) == 100 * BLOCK
