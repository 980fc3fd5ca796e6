"""Running Whisper's two graphs."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import onnxruntime

from voices.audio import RATE, Audio
from voices.listening.recognisers.whisper.spectrogram import log_mel

_ENCODER, _DECODER, _PADDING = "encoder.onnx", "decoder.onnx", "padding.npz"
_BANDS = 80
"""As in every size but the largest."""
_WINDOW_SECONDS = 30
_FRAMES_A_SECOND = 50
_EVERY = 3
"""One frame of the padding in so many is enough."""
_MARGIN_SECONDS = 1
_MOST_THREADS = 4
_UNSEEN = -1e4


def is_built(folder: Path) -> bool:
    return (folder / _PADDING).exists()


def build(weights: Path, folder: Path) -> None:
    """Write all that `WhisperNetwork` loads, from a folder of weights. Several may do so at once."""
    from voices.listening.recognisers.whisper.graphs import decoder_graph, encoder_graph
    from voices.listening.recognisers.whisper.weights import read_weights

    arrays = read_weights(weights)
    with TemporaryDirectory(dir=folder) as name:
        scratch = Path(name)
        (scratch / _ENCODER).write_bytes(encoder_graph(arrays))
        (scratch / _DECODER).write_bytes(decoder_graph(arrays))
        np.savez(scratch / _PADDING, *_padding(_session(scratch / _ENCODER)))
        for file in (_ENCODER, _DECODER, _PADDING):
            (scratch / file).replace(folder / file)


def _padding(encoder: onnxruntime.InferenceSession) -> list[Audio]:
    """The keys and values of a whole window that holds nothing but a little hiss."""
    hiss = np.random.default_rng(0).normal(size=RATE).astype(np.float32)
    nothing = [np.zeros([size or 0 for size in one.shape], np.float32) for one in encoder.get_inputs()[1:]]
    spectrogram = log_mel(hiss, _BANDS, _WINDOW_SECONDS * RATE)
    return _rows(_run(encoder, spectrogram[None], *nothing), slice(None, None, _EVERY))


class WhisperNetwork:
    """Whisper was trained on 30 seconds, padded with silence, and repeats itself when it is given less.

    That padding is nearly the same for any sound. So it is worked out once, and each sound, with a margin,
    only attends to it. This is as accurate as the whole window, at a tenth of the cost.
    """

    def __init__(self, folder: Path) -> None:
        self._encoder, self._decoder = _session(folder / _ENCODER), _session(folder / _DECODER)
        with np.load(folder / _PADDING) as padding:
            self._padding = list(padding.values())
        self._layers = len(self._decoder.get_outputs()) - 1

    def listen(self, audio: Audio) -> TokenTree:
        samples = min(len(audio) + _MARGIN_SECONDS * RATE, (_WINDOW_SECONDS - 1) * RATE)
        padding = _rows(self._padding, slice(samples * _FRAMES_A_SECOND // RATE // _EVERY + 1, None))
        sound = _run(self._encoder, log_mel(audio, _BANDS, samples)[None], *padding)
        return TokenTree(self._decoder, sound[-self._layers :])


class TokenTree:
    """The transcripts of one sound tried so far. A node is a token, and is known by its number."""

    def __init__(self, decoder: onnxruntime.InferenceSession, sound: list[Audio]) -> None:
        self._decoder, self._sound = decoder, sound
        self._past = _rows(sound, slice(0))
        self._paths: list[list[int]] = []

    def __len__(self) -> int:
        return len(self._paths)

    def grow(
        self, tokens: Sequence[int], parents: Sequence[int], wanted: Sequence[int] | None = None
    ) -> Audio:
        """Add a node for each token, under its parent or under -1. Returns the log chances of the token after
        each, or after the `wanted` among them."""
        first = len(self._paths)
        mask = np.full((len(tokens), first + len(tokens)), _UNSEEN, np.float32)
        for row, parent in enumerate(parents):
            self._paths.append([*(self._paths[parent] if parent >= 0 else ()), first + row])
            mask[row, self._paths[-1]] = 0
        places = np.array([len(path) - 1 for path in self._paths[first:]], np.int64)
        rows = np.array(range(len(tokens)) if wanted is None else wanted, np.int64)
        inputs: list[np.ndarray] = [np.array(tokens, np.int64), places, rows, mask, *self._sound, *self._past]
        chances, *self._past = _run(self._decoder, *inputs)
        return chances


def _session(path: Path) -> onnxruntime.InferenceSession:
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = min(max((os.cpu_count() or 1) // 2, 1), _MOST_THREADS)
    options.add_session_config_entry("session.intra_op.allow_spinning", "0")
    options.log_severity_level = 3
    return onnxruntime.InferenceSession(path, options, ["CPUExecutionProvider"])


def _run(session: onnxruntime.InferenceSession, *inputs: np.ndarray) -> list[Audio]:
    return list(session.run(None, dict(zip((one.name for one in session.get_inputs()), inputs, strict=True))))


def _rows(arrays: list[Audio], some: slice) -> list[Audio]:
    """Of keys and values in turn. The keys are kept transposed."""
    return [one[:, some] if index % 2 else one[:, :, some] for index, one in enumerate(arrays)]
