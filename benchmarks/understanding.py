"""How well public sentences are understood and public questions answered, with the model and without.

Run with `python -m benchmarks.understanding`. It needs ../shared/data.

A third of each set is put aside, and is scored only with `--set-aside`. `--misses` lists what went
wrong in the rest. `--only sentences|questions|cost` runs one part.
"""

import gc
import json
import runpy
import statistics
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path

from assistant.home.folders import Home
from assistant.talk.language import load_language
from assistant.talk.understanding.meaning import get_ready, understand
from assistant.talk.understanding.slots import Context
from benchmarks import is_set_aside, shared
from benchmarks.mid_meal import Sitting, said
from recipes.lexicon.words import plain_words
from voices.encoder import installed_encoder

TARGETS = {"no-change": 0.998, "next": 0.96, "repeat": 0.97, "timers": 1}
MODELS = {"With the model": installed_encoder, "Without": None}
ASIDE, MISSES = "--set-aside" in sys.argv, "--misses" in sys.argv and "--set-aside" not in sys.argv
MEMORY = """
import time
from assistant.talk.conversation import Conversation
from voices.encoder import installed_encoder
def resident(): return int(open("/proc/self/status").read().partition("VmRSS:")[2].split()[0]) // 1024
before, began = resident(), time.process_time()
installed_encoder().encode("how long does the chicken rest")
print(resident() - before, time.process_time() - began)
"""


def rows_of(name, key):
    rows = map(json.loads, shared(f"data/{name}").read_text(encoding="utf-8").splitlines())
    return [row for row in rows if is_set_aside(row[key]) == ASIDE]


def share(marks):
    return f"{sum(marks) / len(marks):.1%} of {len(marks)}"


def is_right(row, intent):
    """A doubtful intent is only asked about, so it counts as none."""
    if intent is None or intent.doubtful:
        return row["expect"] == "no-change"
    if row["expect"] == "no-change":
        return not intent.kind.changes_meal
    return intent.kind.public == row["expect"] and row.get("seconds") in (None, intent.seconds)


def sentences():
    language, marks = load_language(), defaultdict(list)
    # As `cookalong chat` does before it reads a line.
    get_ready(language)
    gc.freeze()
    for model, encoder in MODELS.items():
        for row in rows_of("utterances.jsonl", "text"):
            intent = understand(row["text"], language, Context(), encoder=encoder).main
            group = "timers" if row["expect"].startswith("timer") else row["expect"]
            marks[group, model].append(right := is_right(row, intent))
            if MISSES and not right:
                print(f"{model}, {row['expect']}: {row['text']} -> {intent and intent.kind}")
    print(f"| Expected | Target | {' | '.join(MODELS)} |\n|---|---|---|---|")
    for group, target in TARGETS.items():
        print(f"| {group} | {target:.1%} | {' | '.join(share(marks[group, model]) for model in MODELS)} |")


def as_markdown(row):
    ingredients = "".join(f"- {line}\n" for line in row["ingredients"])
    steps = "".join(f"{number}. {step}\n" for number, step in enumerate(row["steps"], 1))
    return f"# {row['title']}\n\n## Ingredients\n\n{ingredients}\n## Directions\n\n{steps}"


def step_about(row, span, recipe):
    """The step that has most of the answer's words; none where the ingredient list has as many."""
    wanted = set(plain_words(span.split("\n")[0]).split())

    def overlap(text):
        return len(wanted & set(plain_words(text).split()))

    best = max((step for step in recipe.steps if step.source), key=lambda step: overlap(step.do))
    return (
        best
        if overlap(best.do) > max(map(overlap, row["ingredients"])) or overlap(best.do) == len(wanted)
        else None
    )


def questions():
    """Each recipe is imported and cooked as far as the step that its question is about."""
    answers = runpy.run_path(str(shared("reference/answer_score.py")))["answers"]
    marks, lengths, times = defaultdict(list), defaultdict(list), defaultdict(list)
    with tempfile.TemporaryDirectory() as folder:
        for row in rows_of("questions.jsonl", "title"):
            file = Path(folder, "recipe.md")
            file.write_text(as_markdown(row), encoding="utf-8")
            for model, encoder in MODELS.items():
                sitting = Sitting(Home.at(Path(folder)), [str(file)], encoder=encoder)
                for asked in row["questions"]:
                    # The data writes the breaks of a list as a backslash and an n.
                    span = asked["answer"].replace("\\n", "\n")
                    sitting.begin()
                    target = step_about(row, span, sitting.talk.meal.view().request.menu.recipes[0])
                    while target and (busy := sitting.await_action()) and busy[0].step != target:
                        sitting.finish_action()
                    began = time.thread_time()
                    reply = sitting.talk.hear(asked["question"], sitting.at)
                    times[model].append(1000 * (time.thread_time() - began))
                    marks[model].append(right := answers(asked["question"], span, said(reply)))
                    lengths[model].append(len(said(reply).split()))
                    if MISSES and not right and encoder:
                        kinds = " ".join(one.kind for one in reply.intents)
                        print(f"{asked['question']} <{kinds}>\n  wanted: {span[:90]!r}\n  got: {said(reply)}")
                sitting.close()
    print(f"\n| Questions | Target | {' | '.join(MODELS)} |\n|---|---|---|---|")
    print(f"| Answered | 80% | {' | '.join(share(marks[model]) for model in MODELS)} |")
    print(f"| Words, median | | {' | '.join(f'{statistics.median(lengths[one]):.0f}' for one in MODELS)} |")
    spans = (
        f"{statistics.median(own):.0f}; {statistics.quantiles(own, n=20)[-1]:.0f}" for own in times.values()
    )
    print(f"| CPU ms for a reply: median; 95% | 30 | {' | '.join(spans)} |")


def cost():
    megabytes, seconds = subprocess.check_output([sys.executable, "-c", MEMORY], text=True).split()
    print(f"\nThe model adds {megabytes} MB (target 150), and loads in {float(seconds):.2f} s of CPU.")


def main():
    if not installed_encoder():
        sys.exit("Run `cookalong model install language` first.")
    for part in (sentences, questions, cost):
        if "--only" not in sys.argv or part.__name__ in sys.argv:
            part()


if __name__ == "__main__":
    main()
