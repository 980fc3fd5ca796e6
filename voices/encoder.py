"""The sentence encoder: text to vectors that lie close where the meanings do."""

from __future__ import annotations

import logging
from dataclasses import dataclass
from pathlib import Path
from threading import Lock

import numpy as np
from numpy.typing import NDArray

from voices import models

Vectors = NDArray[np.float32]

_MOST_TOKENS = 128
"""The length that the model was trained on. The rest of a longer text is left unread."""
_MOST_CHARACTERS = 20 * _MOST_TOKENS


@dataclass(frozen=True, slots=True)
class Encoded:
    """What the encoder makes of one text."""

    sentence: Vectors
    """Of length 1, so that the product of two is their cosine."""
    tokens: Vectors
    """A row for each word or piece of a word, as read among the others."""
    spans: tuple[tuple[int, int], ...]
    """Where each of those stands in the text."""


class Encoder:
    """Safe to use from several threads."""

    def __init__(self, folder: Path) -> None:
        import onnxruntime
        from tokenizers import Tokenizer

        self._tokenizer = Tokenizer.from_file(str(folder / "tokenizer.json"))
        self._tokenizer.no_padding()
        self._tokenizer.enable_truncation(_MOST_TOKENS)
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = options.inter_op_num_threads = 1
        options.log_severity_level = 3
        self._session = onnxruntime.InferenceSession(folder / "model.onnx", options, ["CPUExecutionProvider"])

    def encode(self, text: str) -> Encoded:
        """One text at a time: the model scales its numbers by the batch, so a batch would alter them."""
        pieces = self._tokenizer.encode(text[:_MOST_CHARACTERS].encode(errors="replace").decode())
        ids = np.array([pieces.ids], np.int64)
        inputs = {"input_ids": ids, "attention_mask": np.ones_like(ids), "token_type_ids": np.zeros_like(ids)}
        vectors = self._session.run(None, inputs)[0][0]
        mean = vectors.mean(axis=0)
        # The first and last tokens only mark the text's ends.
        return Encoded(mean / np.linalg.norm(mean), vectors[1:-1], tuple(pieces.offsets[1:-1]))


_loading = Lock()
_loaded: dict[Path, Encoder] = {}


def installed_encoder() -> Encoder | None:
    """The process's one encoder, or None where none is installed that loads. The first call is slow."""
    if not models.is_installed(models.LANGUAGE):
        return None
    folder = models.folder(models.LANGUAGE)
    with _loading:
        if folder not in _loaded:
            try:
                _loaded[folder] = Encoder(folder)
            except Exception:  # Both libraries raise the bare type for a damaged file.
                logging.getLogger(__name__).exception("The language model does not load")
        return _loaded.get(folder)
