"""Whisper's tokens, from the `tokenizer.json` that is published with it."""

from __future__ import annotations

import json
from pathlib import Path

from tiktoken import Encoding

_WORDS = r"'s|'t|'re|'ve|'m|'ll|'d| ?\p{L}+| ?\p{N}+| ?[^\s\p{L}\p{N}]+|\s+(?!\S)|\s+"


def read_tokens(folder: Path) -> dict[str, int]:
    """The number of each token, as the file spells it."""
    file = json.loads((folder / "tokenizer.json").read_bytes())
    return dict(file["model"]["vocab"]) | {token["content"]: token["id"] for token in file["added_tokens"]}


def encoding(tokens: dict[str, int]) -> Encoding:
    """Text to tokens and back. The file spells each unprintable byte as a letter from U+0100 on."""
    printable = [byte for byte in range(256) if chr(byte).isprintable() and byte != ord(" ")]
    others = [byte for byte in range(256) if byte not in printable]
    to_bytes = {256 + place: byte for place, byte in enumerate(others)}
    end = tokens["<|endoftext|>"]
    ranks = {
        token.translate(to_bytes).encode("latin-1"): rank for token, rank in tokens.items() if rank < end
    }
    return Encoding("whisper", pat_str=_WORDS, mergeable_ranks=ranks, special_tokens={})
