"""Train the two heads that tell what a sentence is for, and write them beside the language's data.

Run with `python -m training.talk_heads`. It needs the language model, and ../shared/data/utterances.jsonl, of
which the third that is set aside is never read. With `--validate` it writes nothing: it keeps a fifth of the
rest out of the training, and scores the heads on that.

The public sentences are from CookDial and QookA (MIT), CLINC150 (CC BY 3.0) and Home Assistant's intents
(CC BY 4.0). Those in talk/ are model-written.
"""

import json
import random
import re
import sys
import tempfile
import tomllib
import zlib
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy import optimize, sparse

from assistant.talk.language import load_language
from assistant.talk.understanding.classifier import ELSEWHERE, WEIGHTS, features
from assistant.talk.understanding.picking import stems
from assistant.talk.understanding.slots import Context, Slots
from assistant.talk.understanding.words import split_words, written
from benchmarks import is_set_aside, shared
from voices.encoder import installed_encoder

FOLDER = Path(__file__).with_name("talk")
CACHE = Path(tempfile.gettempdir()) / "cookalong-talk-vectors.npz"
LANGUAGE = load_language()
VARIANTS = 4
VECTOR_GAIN = 7
"""How much the encoder's vector counts beside the words, each of which counts 1."""
PENALTY = 0.25
ROUNDS = 120


@dataclass(frozen=True)
class Sample:
    frame: str
    """What it was made from. All samples of one frame are trained on, or all kept out."""
    text: str
    labels: tuple[str, ...]
    """Any of these is right: the public data says only that a sentence is some question."""
    scene: Context


def listed(text):
    return re.split(r" \| |\n", text.strip())


def read(name):
    tables = tomllib.loads((FOLDER / f"{name}.toml").read_text(encoding="utf-8"))
    return {key: listed(text) for key, text in tables.items()}


FILLINGS = read("fillings")
FRAMES = read("questions") | read("requests") | read("elsewhere")
LABELS = sorted(FRAMES)
QUESTIONS = tuple(label for label in LABELS if label.startswith("ask_"))
DISHES = frozenset(stems(" ".join(FILLINGS["dish"] + FILLINGS["part"]), LANGUAGE))


def variant(frame, label, chance, plain):
    """A frame filled in, and dressed as it might be typed or heard."""
    text = frame
    while "{" in text:
        text = re.sub(r"\{(\w+)\}", lambda found: chance.choice(FILLINGS[found[1]]), text)
    if plain:
        return text
    asks = text.split()[0].lower().removesuffix("'s") in LANGUAGE.lists["asking"]
    if label != ELSEWHERE and chance.random() < 0.15 and label not in ("ask_likewise", "thanks"):
        text = f"{text} {chance.choice(FILLINGS['after'])}".replace(" ,", ",")
    if chance.random() < 0.5:
        leads = FILLINGS["before"] + FILLINGS["before_question"] * (label in QUESTIONS and asks)
        text = variant(f"{chance.choice(leads)} {text}", label, chance, plain=True)
    if chance.random() < 0.4:
        return re.sub(r"[.,?!:](?!\d)", "", text).lower()
    return text[0].upper() + text[1:] + ("" if text[-1] in "?." else "?" if asks else ".")


def written_samples():
    for label, frames in FRAMES.items():
        for frame in frames:
            chance = random.Random(frame)
            texts = [variant(frame, label, chance, plain=not turn) for turn in range(VARIANTS)]
            for text in dict.fromkeys(texts):
                known = label != ELSEWHERE and chance.random() < (0.3 if label == "cook_joins" else 0.8)
                yield Sample(frame, text, (label,), Context(tuple(FILLINGS["name"]) * known, DISHES))


def public_samples():
    for line in shared("data/utterances.jsonl").read_text(encoding="utf-8").splitlines():
        row = json.loads(line)
        if is_set_aside(row["text"]):
            continue
        labels = (row["expect"],)
        if row["expect"] == "no-change":
            labels = (ELSEWHERE, "unable", "ask_beyond") if row["source"] == "CLINC150" else QUESTIONS
        # "Alexa" would teach that words for another assistant are for us.
        text = re.sub(r"(?i)\balexa\b,? ?", "", row["text"])
        for form in dict.fromkeys((text, re.sub(r"[.,?!](?!\d)", "", text).lower())):
            yield Sample(row["text"], form, labels, Context())


def vectors_of(texts):
    known = {}
    if CACHE.exists():
        with np.load(CACHE) as cached:
            known = dict(zip(cached["texts"].tolist(), cached["vectors"], strict=True))
    encoder = installed_encoder() or sys.exit("Run `cookalong model install language` first.")
    known |= {text: encoder.encode(text).sentence for text in texts if text not in known}
    np.savez(CACHE, texts=list(known), vectors=list(known.values()))
    return np.array([known[text] for text in texts])


def frequent(items_by_frame):
    """What two frames or more have. The rest is no evidence of anything."""
    counts = Counter(item for _, item in set(items_by_frame))
    return sorted(item for item, count in counts.items() if count > 1)


def fit(counts, vectors, allowed):
    """The weights that give most chance to each sample's allowed labels: for words, and for the vector."""
    split = counts.shape[1]

    def loss(flat):
        weights = flat.reshape(-1, len(LABELS)).astype(np.float32)
        scores = counts @ weights[:split] + vectors @ weights[split:]
        chances = np.exp(scores - scores.max(axis=1, keepdims=True))
        chances /= chances.sum(axis=1, keepdims=True)
        right = (chances * allowed).sum(axis=1, keepdims=True) + 1e-12
        error = chances - chances * allowed / right
        slope = np.vstack([counts.T @ error, vectors.T @ error]) + PENALTY * weights
        return -np.log(right).sum(dtype=float) + PENALTY / 2 * flat @ flat, slope.ravel().astype(float)

    start = np.zeros((split + vectors.shape[1]) * len(LABELS))
    options = {"maxiter": ROUNDS, "maxcor": 5}
    weights = optimize.minimize(loss, start, jac=True, method="L-BFGS-B", options=options).x
    weights = weights.reshape(-1, len(LABELS))
    return weights[:split], weights[split:]


def packed(lines):
    return np.frombuffer("\n".join(lines).encode(), np.uint8)


def main():
    samples = [*written_samples(), *public_samples()]
    validating = "--validate" in sys.argv
    kept_out = np.array([validating and zlib.crc32(one.frame.encode()) % 5 == 0 for one in samples])
    words = [split_words(one.text, LANGUAGE) for one in samples]
    used = [at for at in range(len(samples)) if not kept_out[at]]
    names = {LANGUAGE.stem(name.lower()) for name in FILLINGS["name"]}
    said = ((samples[at].frame, LANGUAGE.stem(word.text)) for at in used for word in words[at])
    vocabulary = set(frequent(said)) - names
    found = [
        features(own, Slots(own, LANGUAGE, one.scene), LANGUAGE, vocabulary)
        for one, own in zip(samples, words, strict=True)
    ]
    columns = frequent((samples[at].frame, name) for at in used for name in found[at])
    places = {name: column for column, name in enumerate(columns)}
    cells = np.array([(row, places[name]) for row, own in enumerate(found) for name in own if name in places])
    counts = sparse.csr_array((np.ones(len(cells), np.float32), cells.T), (len(samples), len(columns)))
    vectors = VECTOR_GAIN * vectors_of([written(own) for own in words])
    allowed = np.array([[label in one.labels for label in LABELS] for one in samples], np.float32)
    arrays = {"labels": LABELS, "vocabulary": packed(sorted(vocabulary)), "features": packed(columns)}
    print(f"{len(samples)} samples of {len({one.frame for one in samples})} frames; {len(columns)} features")
    for head, dense in (("words", vectors[:, :0]), ("meaning", vectors)):
        by_word, by_vector = fit(counts[used], dense[used], allowed[used])
        scale = np.abs(by_word).max() / 63
        arrays |= {head: np.round(by_word / scale).astype(np.int8), f"{head}_scale": np.float32(scale)}
        arrays["vector"] = (VECTOR_GAIN * by_vector).astype(np.float16)
        if validating:
            guesses = (counts @ by_word + dense @ by_vector).argmax(axis=1)
            right = allowed[np.arange(len(samples)), guesses][kept_out]
            print(f"{head}: {right.mean():.1%} of {len(right)} kept out")
    if not validating:
        np.savez_compressed(LANGUAGE.folder / WEIGHTS, **arrays)


if __name__ == "__main__":
    main()
