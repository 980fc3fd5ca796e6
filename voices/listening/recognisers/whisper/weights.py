"""Whisper's weights, in Hugging Face's form or CTranslate2's. Both come out named as the first."""

from __future__ import annotations

import struct
from pathlib import Path
from typing import IO

import numpy as np
from safetensors.numpy import load_file

from voices.audio import Audio

Weights = dict[str, Audio]

_KINDS = {0: np.float32, 1: np.int8, 2: np.int16, 3: np.int32, 4: np.float16}
_RENAMED = {
    "/": ".",
    ".layer_norm.gamma": ".layer_norm.weight",
    ".layer_norm.beta": ".layer_norm.bias",
    "coder.layer_norm": "coder.norm",
    "coder.layer_": "coder.layers.",
    "coder.norm": "coder.layer_norm",
    ".embeddings.": ".embed_tokens.",
    ".position_encodings.encodings": ".embed_positions.weight",
    ".ffn.layer_norm": ".final_layer_norm",
    ".ffn.linear_0": ".fc1",
    ".ffn.linear_1": ".fc2",
    ".self_attention.layer_norm": ".self_attn_layer_norm",
    ".self_attention.linear_0": ".self_attn.q_k_v_proj",
    ".self_attention.linear_1": ".self_attn.out_proj",
    ".attention.layer_norm": ".encoder_attn_layer_norm",
    ".attention.linear_0": ".encoder_attn.q_proj",
    ".attention.linear_1": ".encoder_attn.k_v_proj",
    ".attention.linear_2": ".encoder_attn.out_proj",
}
"""From CTranslate2's names, in this order."""


def read_weights(folder: Path) -> Weights:
    if (folder / "model.bin").exists():
        return _unfused(_read_ctranslate2(folder / "model.bin"))
    published = load_file(folder / "model.safetensors")
    return {name.removeprefix("model."): np.asarray(one, np.float32) for name, one in published.items()}


def _read_ctranslate2(path: Path) -> Weights:
    """A header, then each array with its name, shape and kind. Whole numbers have a scale a row."""
    arrays = {}
    with path.open("rb") as file:
        _numbers(file, "I"), _name(file)
        for _ in range(_numbers(file, "II")[1]):
            name, shape = _name(file), _numbers(file, "I" * _numbers(file, "B")[0])
            kind, size = _numbers(file, "BI")
            arrays[name] = np.frombuffer(file.read(size), _KINDS[kind]).reshape(shape)
    return {
        name: np.asarray((array.T / arrays.get(f"{name}_scale", np.float32(1))).T, np.float32)
        for name, array in arrays.items()
    }


def _unfused(arrays: Weights) -> Weights:
    """CTranslate2 stacks the matrices of queries, keys and values."""
    weights: Weights = {}
    for name, array in arrays.items():
        for theirs, ours in _RENAMED.items():
            name = name.replace(theirs, ours)
        fused = next((letters for letters in ("q_k_v", "k_v") if f".{letters}_proj" in name), None)
        if fused:
            parts = zip(fused.split("_"), np.split(array, fused.count("_") + 1), strict=True)
            weights |= {name.replace(fused, letter): part for letter, part in parts}
        else:
            weights[name] = array
    return weights


def _numbers(file: IO[bytes], layout: str) -> tuple[int, ...]:
    return struct.unpack(f"<{layout}", file.read(struct.calcsize(f"<{layout}")))


def _name(file: IO[bytes]) -> str:
    return file.read(_numbers(file, "H")[0])[:-1].decode()
