"""The editor's forms. Each turns what was typed into a change, and hands that on."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from textwrap import shorten
from typing import Any

from assistant.cookbook.editing import dish, splitting, steps
from assistant.cookbook.editing.mending import number_of
from assistant.frontends import typed
from assistant.frontends.step_facts import original_instruction
from assistant.frontends.terminal.drawing.words import one_line
from assistant.frontends.terminal.screens.dialogs import TEXT_WIDTH, Pick
from assistant.frontends.terminal.screens.forms import Field, Form
from recipes import limits
from recipes.lexicon.durations import parse_duration
from recipes.recipe import COURSES, Call, Recipe, Step

Change = Callable[[Recipe], Recipe]
_SAME_TOOL = "Steps that name the same “pot (soup)” keep to one pot."
_MOST_CALLS = 4


@dataclass(frozen=True, slots=True)
class RecipeForms:
    """`apply` keeps a form open by raising InputError."""

    recipe: Recipe
    apply: Callable[[Change], object]

    def dish(self) -> Form:
        recipe = self.recipe

        def accept(
            title: str, serves: str, scale: bool, course: str, hot: str, about: str, notes: str
        ) -> None:
            values: dict[str, Any] = {"title": title, "course": course, "description": about, "notes": notes}
            count = typed.whole_number(serves, "the servings", 1, limits.SERVINGS)
            within = typed.duration_or_nothing(hot)
            self.apply(partial(dish.change_dish, serves=count, scale=scale, serve_within=within, **values))

        fields = [
            Field("Title", recipe.title),
            Field("Serves", str(recipe.serves)),
            Field("Scale the amounts", False),
            Field("Course", recipe.course, options=COURSES),
            Field("Serve within", typed.as_typed(recipe.serve_within), "any time: it is not a hot dish"),
            Field("Description", recipe.description, long=True),
            Field("Notes", recipe.notes, long=True),
        ]
        return Form("The dish", fields, accept)

    def step(self, step: Step) -> Form:
        def accept(*texts: str) -> None:
            remarks = tuple(filter(None, map(str.strip, texts[-1].split("\n")))) if step.remarks else ()
            self._change(step, remarks=remarks, **_step_values(*texts[:6]))

        remarks = [Field("Remarks", "\n".join(step.remarks), long=True)] * bool(step.remarks)
        return Form(
            self._named(step), [*_step_fields(step), *remarks], accept, self._written(step) or _SAME_TOOL
        )

    def new_step(self, place: int) -> Form:
        def accept(*texts: str) -> None:
            self.apply(partial(steps.add_step, place=place, **_step_values(*texts)))

        return Form(f"A new step {place + 1}", _step_fields(Step("", "")), accept, _SAME_TOOL)

    def timer(self, step: Step) -> Form:
        shown = (*step.calls, Call(0, ""))[:_MOST_CALLS]

        def accept(wait: str, name: str, remind: str, every: str, *texts: str) -> None:
            calls = [
                Call(parse_duration(at) if say else 0, say, old.ingredients)
                for old, say, at in zip(shown, texts[::2], texts[1::2], strict=True)
                if say or old.ingredients
            ]
            self._change(
                step,
                wait=typed.duration_or_none(wait),
                timer=name,
                remind=remind,
                remind_every=parse_duration(every) if remind else 0,
                calls=(*calls, *step.calls[_MOST_CALLS:]),
            )

        fields = [
            Field("Wait", typed.as_typed(step.wait or None), "no wait, so no timer"),
            Field("Call the timer", step.timer, "after the dish"),
            Field("Keep reminding me", step.remind, "Stir the sauce."),
            Field("  every", typed.as_typed(step.remind_every or None), "5 min"),
        ]
        for call in shown:
            at = typed.as_typed(call.at or None)
            fields += [Field("Tell me once", call.say, "Turn them over."), Field("  after", at, "20 min")]
        return Form(f"{self._named(step)}: its timer", fields, accept)

    def order(self, step: Step) -> Form:
        def accept(after: str, *texts: str) -> None:
            *gaps, keeps = map(typed.duration_or_nothing, texts)
            within = {one: gap for one, gap in zip(step.after, gaps, strict=True) if gap is not None}
            earlier = tuple(self._numbered(number) for number in typed.listed_numbers(after))
            self._change(step, after=earlier, within=within, keeps=keeps)

        numbers = [number_of(self.recipe, one) for one in step.after]
        fields = [
            Field("Comes after steps", ", ".join(map(str, numbers)), "none: it can come first"),
            *(
                Field(f"Longest gap after step {number}", typed.as_typed(step.within.get(one)), "any time")
                for number, one in zip(numbers, step.after, strict=True)
            ),
            Field("Can be made ahead by", typed.as_typed(step.keeps), "it cannot; or 2 days"),
        ]
        note = "A short gap keeps food from burning or going cold."
        return Form(f"{self._named(step)}: its order", fields, accept, note)

    def split(self, step: Step, attempt: Callable[[Change], object]) -> Pick:
        choices = [
            (_parted(step.do, at), partial(attempt, partial(splitting.split_step, step_id=step.id, at=at)))
            for at in splitting.split_places(step)
        ]
        return Pick(f"{self._named(step)}: where shall it be split?", choices)

    def ingredient(self, index: int | None, step: str = "") -> Form:
        """For the line at this index, or else for a new one of this step."""
        old = dish.IngredientUse("", step) if index is None else dish.ingredient_uses(self.recipe)[index]

        def accept(line: str, number: str) -> None:
            use = dish.IngredientUse(line, number and self._numbered(number))
            if index is None:
                self.apply(partial(dish.add_ingredient, use=use))
            else:
                self.apply(partial(dish.change_ingredient, index=index, use=use))

        fields = [
            Field("Ingredient", old.line, "2 onions"),
            Field("Goes in at step", old.step and str(number_of(self.recipe, old.step)), "none"),
        ]
        return Form("A new ingredient" if index is None else "An ingredient", fields, accept)

    def _change(self, step: Step, **values: Any) -> None:
        self.apply(partial(steps.change_step, step_id=step.id, **values))

    def _written(self, step: Step) -> str:
        """On a small screen, a form hides the original."""
        words = original_instruction(self.recipe, step)
        return words and shorten(f"The original: {words}", 3 * TEXT_WIDTH - 20, placeholder="…")

    def _named(self, step: Step) -> str:
        return f"Step {number_of(self.recipe, step.id)}"

    def _numbered(self, number: str) -> str:
        return self.recipe.steps[typed.whole_number(number, "a step", 1, len(self.recipe.steps)) - 1].id


def _parted(words: str, at: int) -> str:
    """The words on each side of a cut."""
    half = TEXT_WIDTH // 2 - 3
    before = words[:at] if at <= half else f"…{words[at - half + 1 : at]}"
    return f"{before:>{half}} |  {one_line(words[at:], half).plain}"


def _step_fields(step: Step) -> list[Field]:
    return [
        Field("What to do", step.do, long=True),
        Field("Hands on", typed.as_typed(step.work)),
        Field("Then wait", typed.as_typed(step.wait or None), "no wait"),
        Field("Until", step.until, "it is golden"),
        Field("Tools", typed.tools_as_typed(step.tools), "knife, board, pot (soup), stove (soup)"),
        Field("Oven, in °C", "" if step.temperature is None else str(step.temperature), "none; or 350 F"),
    ]


def _step_values(do: str, work: str, wait: str, until: str, tools: str, heat: str) -> dict[str, Any]:
    return {
        "do": " ".join(do.split()),
        "work": parse_duration(work),
        "wait": typed.duration_or_none(wait),
        "until": until,
        "tools": typed.tools(tools),
        "temperature": typed.temperature(heat),
    }
