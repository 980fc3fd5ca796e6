"""How often public sentences get the intent that their labels call for, and how long one takes.

Run with `python -m benchmarks.understanding`. It needs ../shared/data/utterances.jsonl.

A hash of its text puts a third of the sentences aside. Only their score is ever shown: `--misses`
lists the others that went wrong.
"""

import gc
import hashlib
import json
import sys
import time
from collections import defaultdict
from typing import Any

from assistant.talk.intent import Intent
from assistant.talk.language import load_language
from assistant.talk.understanding.meaning import get_ready, understand
from assistant.talk.understanding.slots import Context
from benchmarks import shared

TARGETS = {"no-change": 0.99, "next": 0.90, "repeat": 0.90, "timers": 0.97}

Row = dict[str, Any]


def is_held_out(row: Row) -> bool:
    return hashlib.sha256(row["text"].casefold().encode()).digest()[0] % 3 == 0


def is_right(row: Row, intent: Intent | None) -> bool:
    """A doubtful intent is only asked about, so it counts as none."""
    if intent is None or intent.doubtful:
        return bool(row["expect"] == "no-change")
    if row["expect"] == "no-change":
        return not intent.kind.changes_meal
    return bool(intent.kind.public == row["expect"] and row.get("seconds") in (None, intent.seconds))


def main() -> None:
    data = shared("data/utterances.jsonl")
    language, scene = load_language(), Context()
    rows = [json.loads(line) for line in data.read_text(encoding="utf-8").splitlines()]
    # As `cookalong chat` does before it reads a line.
    get_ready(language)
    gc.freeze()
    marks: dict[tuple[str, bool], list[bool]] = defaultdict(list)
    times = []
    for row in rows:
        began = time.process_time()
        intent = understand(row["text"], language, scene).main
        times.append(1000 * (time.process_time() - began))
        group = "timers" if row["expect"].startswith("timer") else row["expect"]
        marks[group, is_held_out(row)].append(right := is_right(row, intent))
        if "--misses" in sys.argv and not right and not is_held_out(row):
            print(f"{row['expect']}: {row['text']} -> {intent and intent.kind}")
    print("| Expected | Target | Working set | Held out |\n|---|---|---|---|")
    for group, target in TARGETS.items():
        cells = [f"{sum(m) / len(m):.1%} of {len(m)}" for m in (marks[group, False], marks[group, True])]
        print(f"| {group} | {target:.0%} | {' | '.join(cells)} |")
    times.sort()
    median, high = times[len(times) // 2], times[len(times) * 99 // 100]
    print(f"\nCPU for a sentence: median {median:.1f} ms, 99% under {high:.1f} ms, worst {times[-1]:.1f} ms")


if __name__ == "__main__":
    main()
