"""The menus for what happens in mid-meal: dinner moves, food is ready or spoilt, cooks come and go."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from functools import partial

from assistant.frontends.terminal.drawing.words import one_line
from assistant.frontends.terminal.screens.changes import MealMenus
from assistant.frontends.terminal.screens.dialogs import TEXT_WIDTH, Choice, Pick
from assistant.frontends.terminal.screens.forms import Field, Form
from assistant.meal.interface.view import Status, Task
from assistant.planning.dinner_time import parse_dinner_time
from assistant.talk.intent import Kind

_TO_DO: tuple[Status, ...] = ("planned", "in hand", "set aside")
_BEGUN: tuple[Status, ...] = ("in hand", "set aside", "waiting", "done")


@dataclass(frozen=True, slots=True)
class LifeChanges(MealMenus):
    def offer_dinner_times(self) -> None:
        def at(time: str) -> None:
            moment = parse_dinner_time(time, self.meal.clock(self.meal.now))
            self.intent(Kind.SERVE_AT, target=f"{moment:%Y-%m-%d %H:%M}")()

        field = Field("Eat at", example="19:30")
        choices: list[Choice] = [
            *((f"{n} minutes later", self.intent(Kind.DINNER_LATER, seconds=60 * n)) for n in (15, 30, 60)),
            ("15 minutes sooner", self.intent(Kind.DINNER_SOONER, seconds=900)),
            ("As soon as can be", self.intent(Kind.DINNER_SOONER)),
            ("At another time…", partial(self.open, Form, "When shall we eat?", [field], at)),
        ]
        self.open(Pick, "Move dinner", choices)

    def offer_made(self) -> None:
        self._offer_dishes(Kind.MADE_ALREADY, "What is made already?", _TO_DO, "All of it")

    def offer_redo(self) -> None:
        self._offer_dishes(Kind.REDO, "What must be done again?", _BEGUN, "All of it, from the start")

    def offer_now(self) -> None:
        self._offer_dishes(Kind.DO_NOW, "What shall be done now?", ("planned", "set aside"), "Its next step")

    def offer_cooks(self) -> None:
        def join(name: str) -> None:
            self.intent(Kind.COOK_JOINS, subject=name)()

        def hand_over(cook: int, name: str) -> None:
            self.intent(Kind.HAND_OVER, cook=cook, subject=name)()

        here = [cook for cook in self.meal.cooks if not (cook.waiting and cook.waiting.reason == "absent")]
        name = [Field("Name", example="Alex")]
        choices: list[Choice] = [("Someone joins…", partial(self.open, Form, "Who joins?", name, join))]
        choices += [
            (f"{cook.name} is here", partial(join, cook.name)) for cook in self.meal.cooks if cook not in here
        ]
        choices += [
            (f"{cook.name} leaves", self.intent(Kind.COOK_LEAVES, cook=cook.number))
            for cook in here
            if here[1:]
        ]
        for cook in (cook for cook in here if cook.task):
            others = ", ".join(other.name for other in here if other is not cook)
            form = partial(
                self.open,
                Form,
                "Who takes over?",
                [Field("Name", example=others)],
                partial(hand_over, cook.number),
            )
            choices.append((f"{cook.name} hands this step over…", form))
        self.open(Pick, "The cooks", choices)

    def _offer_dishes(self, kind: Kind, title: str, statuses: Collection[Status], whole: str) -> None:
        """The dishes in hand come first."""
        tasks = [task for task in self.meal.timeline if task.status in statuses]
        dishes = {
            task.recipe.id: task.recipe.title for task in sorted(tasks, key=_is_not_in_hand) if task.recipe
        }
        choices: list[Choice] = [
            (f"{name}…", partial(self._offer_steps, kind, dish, name, tasks, whole))
            for dish, name in dishes.items()
        ]
        self.open(Pick, title, choices or [("Nothing, at the moment", lambda: None)])

    def _offer_steps(self, kind: Kind, dish: str, title: str, tasks: list[Task], whole: str) -> None:
        steps = {
            task.step.id: task.step.do
            for task in tasks
            if task.step and task.recipe and task.recipe.id == dish
        }
        choices = [
            (one_line(do, TEXT_WIDTH).plain, self.intent(kind, dish=dish, step=step))
            for step, do in steps.items()
        ]
        everything = [(whole, self.intent(kind, dish=dish))]
        self.open(
            Pick, title, [*reversed(choices), *everything] if kind is Kind.REDO else [*everything, *choices]
        )


def _is_not_in_hand(task: Task) -> bool:
    return task.status != "in hand"
