"""Train the network that tells whether a report and a question end the step in hand.

Run with `python -m training.talk_moves`. It needs what `talk_heads` needs, and learns from the same
sentences, from talk/moving_on.toml, and from the reports and questions of talk/halves.toml, put together in
pairs. With `--validate` it writes nothing, and scores each fold by a network that saw none of its
sentences or halves.
"""

import random
import re
import sys
import warnings
import zlib

import numpy as np
from scipy import sparse
from sklearn.exceptions import ConvergenceWarning
from sklearn.neural_network import MLPClassifier

from assistant.talk.understanding.classifier import PROGRESS_WEIGHTS, REPORT, StepNews, features
from assistant.talk.understanding.slots import Context, Slots
from assistant.talk.understanding.words import split_words, written
from training.talk_heads import (
    FRAMES,
    LANGUAGE,
    VECTOR_GAIN,
    frequent,
    packed,
    public_samples,
    read,
    variant,
    vectors_of,
)

FOLDS = 4
HIDDEN = 32
ROUNDS = 10
PENALTY = 0.2
HALVES = read("halves")
LEADS = (
    "",
    "",
    "",
    "Ok. ",
    "Ok. ",
    "Ok ",
    "Okay, ",
    "Ok good, ",
    "Alright, ",
    "Yes, ",
    "Thanks. ",
    "Right, ",
)
PAIRINGS = (
    ("finished", "onward", 7, StepNews.OVER),
    ("finished", "guess", 2, StepNews.OVER),
    ("finished", "detail", 4, StepNews.UNTOLD),
    ("unfinished", "onward", 6, StepNews.UNDER_WAY),
    ("unfinished", "guess", 2, StepNews.UNDER_WAY),
    ("trouble", "onward", 6, StepNews.TROUBLE),
    ("trouble", "guess", 1, StepNews.TROUBLE),
    ("elsewhere", "onward", 6, StepNews.UNTOLD),
)
"""Kinds of report and of question, how many questions each report gets, and what the pair tells."""
TOLD_BY = {"next": StepNews.OVER, "not_yet": StepNews.UNDER_WAY, "trouble": StepNews.TROUBLE}


def fold_of(frame):
    return zlib.crc32(frame.encode()) % FOLDS


def as_heard(text):
    return re.sub(r"[.,?!](?!\d)", "", text).lower()


def samples():
    """The frame that decides its fold, the text, and what it tells."""
    for reports, questions, count, told in PAIRINGS:
        for report in HALVES[reports]:
            chance = random.Random(report + questions)
            own = [one for one in HALVES[questions] if fold_of(one) == fold_of(report)]
            for question in chance.choices(own, k=count):
                frame = f"{chance.choice(LEADS)}{report}{chance.choice('..,!')} {question}?"
                text = variant(frame, None, chance, plain=True)
                yield report, as_heard(text) if chance.random() < 0.25 else text, told
    for label, frames in (*FRAMES.items(), *read("moving_on").items()):
        # A report alone is the grammar's to weigh, against the step.
        for frame in frames * (label != REPORT):
            text = variant(frame, label, random.Random(frame), plain=True)
            yield frame, text, TOLD_BY.get(label, StepNews.UNTOLD)
    for one in public_samples():
        yield one.frame, one.text, TOLD_BY.get(one.labels[0], StepNews.UNTOLD)


def matrix(frames, texts):
    """A row for each text, of its features and then its vector; the vocabulary; and the features' names."""
    words = [split_words(text, LANGUAGE) for text in texts]
    said = (
        (frame, LANGUAGE.stem(word.text)) for frame, own in zip(frames, words, strict=True) for word in own
    )
    vocabulary = set(frequent(said))
    found = [features(own, Slots(own, LANGUAGE, Context()), LANGUAGE, vocabulary) for own in words]
    columns = frequent((frame, name) for frame, own in zip(frames, found, strict=True) for name in own)
    places = {name: column for column, name in enumerate(columns)}
    cells = np.array([(row, places[name]) for row, own in enumerate(found) for name in own if name in places])
    counts = sparse.csr_array((np.ones(len(cells), np.float32), cells.T), (len(texts), len(columns)))
    vectors = sparse.csr_array(VECTOR_GAIN * vectors_of([written(own) for own in words]))
    return sparse.hstack([counts, vectors], format="csr", dtype=np.float32), vocabulary, columns


def fit(rows, told):
    network = MLPClassifier(
        (HIDDEN,), alpha=PENALTY, learning_rate_init=0.003, max_iter=ROUNDS, random_state=0
    )
    with warnings.catch_warnings(action="ignore", category=ConvergenceWarning):
        return network.fit(rows, told)


def validate(rows, told, folds):
    over = np.zeros(len(told))
    for fold in range(FOLDS):
        network = fit(rows[folds != fold], told[folds != fold])
        over[folds == fold] = network.predict_proba(rows[folds == fold])[
            :, list(network.classes_).index("over")
        ]
    for least in (0.1, 0.5, 0.8, 0.9, 0.98):
        shares = (f"{kind} {(over[told == kind] >= least).mean():.1%}" for kind in StepNews)
        print(f"Taken as over at {least}: {', '.join(shares)}")


def main():
    frames, texts, told = zip(*samples(), strict=True)
    rows, vocabulary, columns = matrix(frames, texts)
    print(f"{len(texts)} samples of {len(set(frames))} frames; {len(columns)} features")
    if "--validate" in sys.argv:
        validate(rows, np.array(told), np.array([fold_of(frame) for frame in frames]))
        return
    network = fit(rows, np.array(told))
    by_word, by_vector = np.split(network.coefs_[0], [len(columns)])
    scale = np.abs(by_word).max() / 31
    np.savez_compressed(
        LANGUAGE.folder / PROGRESS_WEIGHTS,
        labels=network.classes_,
        vocabulary=packed(sorted(vocabulary)),
        features=packed(columns),
        words=np.round(by_word / scale).astype(np.int8),
        words_scale=np.float32(scale),
        vector=(VECTOR_GAIN * by_vector).astype(np.float16),
        hidden_bias=network.intercepts_[0],
        output=network.coefs_[1],
        output_bias=network.intercepts_[1],
    )


if __name__ == "__main__":
    main()
