// Importing from a pasted address or text.

import { ask, resource } from "../api.js";
import { h } from "../dom.js";
import { button, form, link, picture, recipeLink } from "../parts/controls.js";
import { questions } from "../parts/notes.js";
import { isChosen, toggle, tray } from "../parts/picking.js";
import { redraw } from "../state.js";

let outcomes = [];
let revealed = outcomes;
let isBusy = false;

async function bringIn({ text }) {
  if (isBusy) return false;
  [isBusy, outcomes] = [true, []];
  redraw();
  outcomes = await ask("import", { text }, { seconds: 90 }).catch((error) => [{ error: error.message }]);
  isBusy = false;
  redraw();
  return outcomes.some((outcome) => outcome.id);
}

export function importPage() {
  const box = {
    name: "text",
    rows: 7,
    required: true,
    placeholder: "https://…\n\nor a title, the ingredients and the method",
  };
  return [
    h("h1", "Import a recipe"),
    form(
      "stack",
      bringIn,
      h("label.field", "Paste its web address, or its whole text", h("textarea", box)),
      button("primary", isBusy ? "Reading…" : "Import", null, { type: "submit", off: isBusy }),
    ),
    h("div.stack", { "aria-live": "polite", drawn: reveal }, outcomes.map(outcome)),
    tray(),
  ];
}

function reveal(list) {
  if (revealed !== outcomes && outcomes.length) list.scrollIntoView({ block: "center" });
  revealed = outcomes;
}

function outcome(one) {
  if (one.error) return h("p.banner.warning", one.error);
  const recipe = resource(`recipe?${new URLSearchParams({ dish: one.id })}`).data;
  const chosen = isChosen(one.id);
  return h(
    "section.imported",
    picture(one.picture),
    h("p.label", one.fate === "written" ? "Added to your library" : "Already in your library"),
    h("h2", one.title),
    one.remarks.map((remark) => h("p.quiet", remark)),
    recipe && questions(recipe),
    h(
      "div.row",
      link("plain", "Read it", recipeLink(one.id)),
      button("primary", chosen ? "On the menu" : "Add to the menu", () => toggle(one), {
        symbol: chosen ? "check" : "plus",
      }),
    ),
  );
}
