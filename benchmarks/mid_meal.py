"""Put sentences to meals under way, and print the replies for a reader to judge.

Run with `python -m benchmarks.mid_meal FILE`; `--no-model` leaves the sentence encoder out. In the file:

    = roast-chicken-thighs green-salad @ 7 with Sam, Alex     a menu, so many actions in, and its cooks
    what's in the dressing                                    a sentence
    + yes                                                     one that follows on from the last
    ~ well done, everyone                                     one that is spoken, not typed

A menu is as `cookalong chat` takes it, so it may name files to import. After a sentence that changes the
meal, the next begins from the same point again, unless it follows on.
"""

import shlex
import statistics
import sys
import tempfile
import time
from pathlib import Path

from assistant.home.folders import Home
from assistant.planning.first_plan import propose
from assistant.talk.choice import Choice
from assistant.talk.conversation import Conversation
from voices.encoder import installed_encoder


def said(reply):
    return " ".join(line.text for line in reply.lines)


class Sitting:
    """One meal, on a made-up clock, that can be begun again."""

    def __init__(self, home, dishes, users=(), encoder=installed_encoder):
        self._home, self._choice, self._encoder = (
            home,
            Choice(tuple(dishes), tuple(users), time_limit=0.5),
            encoder,
        )
        self._proposal = propose(self._choice.request(home), home) if dishes else None
        self.talk, self.at = None, 0

    def begin(self, actions=0):
        """Cook so many actions at the planned pace, and return what was said last."""
        self.close()
        self.talk, self.at = Conversation(self._home, self._choice, encoder=self._encoder), 0
        if not self._proposal:
            return said(self.talk.tick(0))
        last = said(self.talk.start(self._proposal.request, self._proposal.plan, at=0))
        for _ in range(actions):
            last = self.finish_action()
        return last

    def await_action(self):
        """Let time pass until a cook has something in hand. Nothing is, once the meal is over."""
        while not (busy := self.in_hand()) and not self.talk.meal.view(self.at).finished:
            self.at = max(self.at + 1, self.talk.next_at or 0)
            self.talk.tick(self.at)
        return busy

    def finish_action(self):
        if not (busy := self.await_action()):
            return ""
        task = min(busy, key=lambda one: one.action.start + one.expected)
        self.at = max(self.at + 1, task.action.start + task.expected)
        return said(self.talk.hear(f"cook {task.action.cook} done", self.at))

    def in_hand(self):
        return [cook.task for cook in self.talk.meal.view(self.at).cooks if cook.task]

    def close(self):
        if self.talk:
            self.talk.close()


def main():
    encoder = None if "--no-model" in sys.argv else installed_encoder
    path = next(name for name in sys.argv[1:] if not name.startswith("--"))
    lengths, times, sitting, actions, changed = [], [], None, 0, False
    with tempfile.TemporaryDirectory() as folder:
        for line in filter(None, map(str.strip, Path(path).read_text(encoding="utf-8").splitlines())):
            if line.startswith("="):
                menu, _, rest = line[1:].partition("@")
                count, _, cooks = rest.partition("with")
                if sitting:
                    sitting.close()
                users = [name.strip() for name in cooks.split(",") if name.strip()]
                sitting = Sitting(Home.at(Path(folder)), shlex.split(menu), users, encoder)
                actions, changed = int(count or 0), False
                print(f"\n{line}\n  [{sitting.begin(actions)}]")
                continue
            if not line.startswith("+") and changed:
                sitting.begin(actions)
                changed = False
            elif not line.startswith("+") and sitting.talk.awaits_answer:
                sitting.talk.hear("never mind", sitting.at)
            sitting.at += 1
            began = time.thread_time()
            reply = sitting.talk.hear(line.lstrip("+~ "), sitting.at, spoken="~" in line[:3])
            changed |= any(one.kind.acts or one.kind == "yes" for one in reply.intents)
            if not changed:
                times.append(1000 * (time.thread_time() - began))
            lengths.append(len(said(reply).split()))
            print(f"{line}  <{' '.join(one.kind for one in reply.intents)}>\n    {said(reply)}")
        if sitting:
            sitting.close()
    high = statistics.quantiles(times, n=20)[-1] if times[1:] else 0
    print(f"\n{len(lengths)} sentences; median reply {statistics.median(lengths):.0f} words.")
    print(f"CPU for an answer: median {statistics.median(times or [0]):.0f} ms, 95% under {high:.0f} ms")


if __name__ == "__main__":
    main()
