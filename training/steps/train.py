"""Whether heads on the encoder tag phrases better than the lexicon: `python -m training.steps.train`.

They do not, so no weights ship and an import needs no model. The heads see the lexicon's tag too, and need
only learn when to overrule it.

The labels are model-made, by correcting the lexicon's tags. Those of ../shared/data/markdown are in
markdown-labels.jsonl: each sentence by its CRC-32, and each act by the offset of its phrase in that sentence.
written.txt holds model-written sentences. Scores are from five folds by recipe, so each is of unread recipes.
"""

from __future__ import annotations

import json
import re
import sys
import tempfile
import zlib
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from sklearn.linear_model import LogisticRegression
from sklearn.model_selection import GroupKFold

from benchmarks import is_set_aside, shared
from recipes.importing.draft import Draft
from recipes.importing.formats.sources import find_in_path
from recipes.importing.reading.phrases import ProsePhrase, phrases_of
from recipes.importing.reading.plain_tags import first_telling, leading_verb, plain_tags
from recipes.importing.reading.sentences import sentences_of
from recipes.importing.tidying import tidied
from recipes.lexicon.verbs import VERBS, Act
from voices.encoder import Encoded, Encoder, installed_encoder

HERE = Path(__file__).parent
CACHE = Path(tempfile.gettempdir()) / "cookalong-step-vectors"
ACTS = list(Act)
STRENGTH = 0.3
PLAIN_WEIGHT = 3.0
"""The length of the lexicon's part of the features, beside vectors of length about 3."""
HANDS_ON = [ACTS.index(act) for act in (Act.CUT, Act.HANDLE, Act.ADD, Act.SERVE)]


class Labelled(NamedTuple):
    recipe: str
    """Empty for a model-written sentence, which is trained on and never scored."""
    sentence: str
    acts: dict[int, str]


def outside_sentences() -> Iterator[Labelled]:
    for line in (HERE / "markdown-labels.jsonl").read_text(encoding="utf-8").splitlines():
        entry = json.loads(line)
        assert not is_set_aside(entry["file"])
        labels = {one["crc"]: one["acts"] for one in entry["sentences"]}
        draft = next(find_in_path(shared(f"data/markdown/{entry['file']}.md"))).content
        assert isinstance(draft, Draft)
        for sentence in (one for step in tidied(draft).instructions for one in sentences_of(step.text)):
            if (acts := labels.get(zlib.crc32(sentence.encode()))) is not None:
                yield Labelled(entry["file"], sentence, {int(at): act for at, act in acts.items()})


def written_sentences() -> Iterator[Labelled]:
    for line in (HERE / "written.txt").read_text(encoding="utf-8").splitlines()[1:]:
        sentence, *rest = re.split(r"\[(\w+)\]", line)
        acts = {}
        for act, words in zip(rest[::2], rest[1::2], strict=True):
            acts[len(sentence)] = act
            sentence += words
        yield Labelled("", sentence, acts)


def encoded(sentence: str, encoder: Encoder) -> Encoded:
    path = CACHE / f"{zlib.crc32(sentence.encode())}-{len(sentence)}.npz"
    if not path.exists():
        CACHE.mkdir(exist_ok=True)
        found = encoder.encode(sentence)
        np.savez(path, sentence=found.sentence, tokens=found.tokens, spans=found.spans)
    with np.load(path) as saved:
        return Encoded(saved["sentence"], saved["tokens"], tuple(map(tuple, saved["spans"])))


def features(phrases: Sequence[ProsePhrase], plain: Sequence[Act], encoded: Encoded) -> np.ndarray:
    """A row for each phrase: the vectors of its lead word, itself and its sentence, and the lexicon's tag."""
    starts = np.array([start for start, _ in encoded.spans])
    rows = []
    for index, (phrase, act) in enumerate(zip(phrases, plain, strict=True)):
        verb = leading_verb(phrase, is_first=True)
        lead = verb or next(iter(phrase.tokens[first_telling(phrase.words) :]), None)
        first = min(int(np.searchsorted(starts, lead.start if lead else phrase.start)), len(starts) - 1)
        own = encoded.tokens[first : max(first + 1, int(np.searchsorted(starts, phrase.end)))]
        usual = VERBS[verb.word].act if verb else Act.NONE
        signs = [*(act is one for one in ACTS), *(usual is one for one in ACTS), not any(plain[:index])]
        vectors = (own[0] / 2, own.mean(axis=0) / 2, encoded.tokens.mean(axis=0) / 2)
        rows.append(np.concatenate([*vectors, PLAIN_WEIGHT * np.array(signs)]))
    return np.array(rows, np.float32)


def table(samples: list[Labelled], encoder: Encoder) -> tuple[np.ndarray, ...]:
    """For each phrase: its features, its label, its plain tag, and the number of its sentence."""
    rows, labels, plain, numbers = [], [], [], []
    for number, sample in enumerate(samples):
        phrases = phrases_of(sample.sentence)
        tags = plain_tags(sample.sentence, phrases)
        rows.append(features(phrases, tags, encoded(sample.sentence, encoder)))
        plain += map(ACTS.index, tags)
        for phrase in phrases:
            act = next((act for at, act in sample.acts.items() if phrase.start <= at < phrase.end), "")
            labels.append(ACTS.index(Act(act)))
            numbers.append(number)
    return np.concatenate(rows), np.array(labels), np.array(plain), np.array(numbers)


def fit(rows: np.ndarray, labels: np.ndarray) -> LogisticRegression:
    return LogisticRegression(C=STRENGTH, max_iter=200, tol=1e-3).fit(rows, labels)


def scores(name: str, tags: np.ndarray, labels: np.ndarray, numbers: np.ndarray) -> str:
    """A slip is grave unless it only takes one kind of hands-on work for another."""
    grave = (tags != labels) & ~(np.isin(tags, HANDS_ON) & np.isin(labels, HANDS_ON))
    every, acting, tagged = set(numbers), set(numbers[labels > 0]), set(numbers[tags > 0])
    sound = 1 - len(set(numbers[grave])) / len(every)
    slips = f"{len(acting - tagged)} | {len(tagged - acting)}"
    return f"| {name} | {(tags == labels).mean():.1%} | {sound:.1%} | {slips} |"


def main() -> None:
    encoder = installed_encoder() or sys.exit("Run `cookalong model install language` first.")
    samples = [*outside_sentences(), *written_sentences()]
    rows, labels, plain, numbers = table(samples, encoder)
    recipes = np.array([samples[number].recipe for number in numbers])
    outside, written = np.flatnonzero(recipes != ""), np.flatnonzero(recipes == "")
    tags, alone, vectors = np.zeros_like(labels), np.zeros_like(labels), rows[:, : -2 * len(ACTS) - 1] * 3
    for known, unread in GroupKFold(5).split(outside, groups=recipes[outside]):
        taught = np.concatenate([outside[known], written])
        tags[outside[unread]] = fit(rows[taught], labels[taught]).predict(rows[outside[unread]])
        alone[outside[unread]] = fit(vectors[taught], labels[taught]).predict(vectors[outside[unread]])
    print(
        f"{len(samples)} sentences, {len(set(numbers[written]))} of them model-written; {len(labels)} phrases"
    )
    print("| Tagger | Phrases right | Sentences with no grave slip | Actions missed | Remarks as actions |")
    for name, guess in (("Lexicon", plain), ("Encoder and lexicon", tags), ("Encoder alone", alone)):
        print(scores(name, guess[outside], labels[outside], numbers[outside]))


if __name__ == "__main__":
    main()
