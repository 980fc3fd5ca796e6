import json

import numpy as np
import pytest

from voices import models
from voices.encoder import installed_encoder
from voices.models.catalogue import STAMP


def test_like_meanings_lie_close(encoder):
    asked, alike, other = (
        encoder.encode(text).sentence
        for text in ("How hot should the oven be?", "What temperature do I bake at?", "Chop the onion.")
    )
    assert asked @ asked == pytest.approx(1)
    assert asked @ alike > asked @ other + 0.3


def test_tokens_point_into_the_text(encoder):
    text = "Stir in the crème."
    encoded = encoder.encode(text)
    assert "".join(text[start:end] for start, end in encoded.spans) == text.replace(" ", "")
    assert len(encoded.tokens) == len(encoded.spans)


@pytest.mark.parametrize("text", ["", "\x00", "\ud800", "stir " * 100_000], ids=range(4))
def test_any_text_has_a_vector(encoder, text):
    assert np.isfinite(encoder.encode(text).sentence).all()


def test_a_missing_or_damaged_model_is_none(monkeypatch, tmp_path):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    assert installed_encoder() is None
    folder = models.folder(models.LANGUAGE)
    folder.mkdir(parents=True)
    for name in (STAMP, "model.onnx", "tokenizer.json"):
        (folder / name).write_text(json.dumps("damaged"))
    assert installed_encoder() is None


def test_installs_from_a_folder(encoder, cookalong, tmp_path):
    cache = {"XDG_CACHE_HOME": str(tmp_path)}
    refused = cookalong("model", "install", "language", tmp_path, env=cache)
    assert (refused.returncode, "holds no" in refused.stderr) == (2, True)
    assert cookalong("model", "install", "language", models.folder("language"), env=cache).returncode == 0
    assert (tmp_path / "cookalong" / "models" / "language" / STAMP).exists()
