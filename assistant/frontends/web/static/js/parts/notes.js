// A cook's note on a dish, and an import's questions about it.

import { send } from "../api.js";
import { h } from "../dom.js";
import { button, form, lineForm } from "./controls.js";
import { closeDialog, openDialog } from "./dialog.js";

export function noteButton(dish, note) {
  const save = async (fields) => (await send("note", { dish: dish.id, note: fields.note })) && closeDialog();
  const box = {
    name: "note",
    value: note,
    maxlength: 300,
    autofocus: true,
    placeholder: "Less salt next time",
  };
  const edit = () =>
    openDialog(dish.title, () =>
      form(
        "stack",
        save,
        h("label.field", "Your note, which is said when you next cook it", h("input", box)),
        button("primary", "Save", null, { type: "submit" }),
      ),
    );
  return button(note ? "note" : "text", note ?? "Add a note for next time", edit, { symbol: "note" });
}

export function questions(dish) {
  const question = ({ id, text, choices }) => {
    const answer = (reply) => send("answer", { dish: dish.id, question: id, reply });
    return h(
      "div.doubt",
      { key: `${dish.id}/${id}`, role: "group", "aria-label": text },
      h("p.label", `A question about ${dish.title}`),
      h("p", text),
      choices.length > 0 &&
        h(
          "div.row",
          choices.map((choice) => button("plain", choice, () => answer(choice))),
        ),
      choices.length < 2 || choices.some((choice) => /\d/.test(choice))
        ? lineForm("Your answer", "Answer", answer)
        : null,
    );
  };
  return dish.questions.map(question);
}
